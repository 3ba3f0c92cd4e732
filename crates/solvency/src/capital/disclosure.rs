//! What is shown of the shocks, besides the charges that they give.

use asset::{AssetClass, EquityType};
use basis::shock::Effect;
use indexmap::IndexMap;

use crate::{
    pool::{Pool, Undertaking, total},
    requirement::{Kept, Side, charge},
    risk::{Risk, concentration::lacks_issuer, equity},
    stored::Runs,
    summary::{EquityHolding, Scr, ShockResult},
};

/// The outcome of each stress. Its charges are the sums of those of the ring-fenced parts.
pub fn shocks(undertaking: &Undertaking, runs: &Runs) -> IndexMap<String, ShockResult> {
    let whole = &undertaking.whole;
    let result = |run: usize, effect: &Effect| {
        let charge = |side| {
            total(
                undertaking
                    .parts
                    .iter()
                    .map(|part| charge(part, runs.base, run, side)),
            )
        };
        ShockResult {
            assets: whole.assets(run),
            best_estimate: whole.values(run).best_estimate(),
            fdb: whole.values(run).fdb(),
            gross: charge(Side::Gross),
            net: charge(Side::Net),
            exposed_assets: exposed_lines(whole, effect)
                + exposed_units(whole, runs.base, run, effect),
        }
    };
    runs.stresses
        .iter()
        .map(|(stress, run)| (stress.name.clone(), result(*run, &stress.effect)))
        .collect()
}

fn exposed_lines(pool: &Pool, effect: &Effect) -> f64 {
    let moves = |position: usize, class: AssetClass| match effect {
        Effect::Curve(_) => class.follows_rates(),
        Effect::MarketValues { lines, .. } => lines[position] != 1.0,
        _ => false,
    };
    total(
        pool.lines
            .iter()
            .filter(|(position, line)| moves(*position, line.class))
            .map(|(_, line)| line.market_value),
    )
}

/// The units that a stress moves.
fn exposed_units(pool: &Pool, base: usize, run: usize, effect: &Effect) -> f64 {
    let mix = |product: usize| pool.facts.unit_mixes.get(product).and_then(Option::as_ref);
    let exposed = |(product, (before, after)): (usize, (f64, f64))| match (effect, mix(product)) {
        (Effect::Curve(_), Some(mix)) => before * mix.classes().bond_funds,
        (Effect::MarketValues { unit_mixes, .. }, Some(_)) => unit_mixes
            .get(product)
            .map_or(0.0, |fall| before * fall.exposed),
        // They are read back from their fall: no stress moves both their equity and their property.
        (
            Effect::MarketValues {
                unit_equity,
                unit_property,
                ..
            },
            None,
        ) => basis::ratio(before - after, 1.0 - unit_equity * unit_property),
        _ => 0.0,
    };
    let units = |run| {
        pool.products(run)
            .into_iter()
            .map(|product| product.unit_assets)
    };
    total(units(base).zip(units(run)).enumerate().map(exposed))
}

/// An SCR with all but its amounts.
pub fn described(pool: &Pool, kept: &Kept) -> Scr {
    let symmetric_adjustment = kept
        .runs
        .frame
        .rules
        .symmetric_adjustment(&pool.facts.settings);
    let unnamed = pool.lines.iter().filter(|(_, line)| lacks_issuer(line));
    Scr {
        interest_shock: kept.name(&Risk::Interest).to_owned(),
        lapse_shock: kept.name(&Risk::Lapse).to_owned(),
        symmetric_adjustment,
        equity_holdings: equity_holdings(pool, kept, symmetric_adjustment),
        without_issuer: total(unnamed.map(|(_, line)| line.market_value)),
        not_applicable: Scr::exemptions()
            .map(|(name, reason)| (name.to_owned(), reason.english().to_owned()))
            .into(),
        ..Scr::default()
    }
}

fn equity_holdings(
    pool: &Pool,
    kept: &Kept,
    symmetric_adjustment: f64,
) -> IndexMap<String, EquityHolding> {
    let units = |kind: EquityType| {
        let risk = Risk::Equity(equity::bucket(kind));
        let is_in_units = matches!(kind, EquityType::Type1 | EquityType::Type2);
        let stresses = kept
            .stresses
            .iter()
            .filter(|(stress, _)| is_in_units && stress.risk == risk);
        total(
            stresses.map(|(stress, run)| exposed_units(pool, kept.runs.base, *run, &stress.effect)),
        )
    };
    let holding = |(kind, name): (EquityType, &str)| {
        let lines = pool
            .lines
            .iter()
            .filter(|(_, line)| line.class == AssetClass::Equity(kind));
        let before = total(lines.map(|(_, line)| line.market_value)) + units(kind);
        let after = before * (1.0 - equity::fall(kind, symmetric_adjustment));
        (before != 0.0).then(|| (name.to_owned(), EquityHolding { before, after }))
    };
    equity::EQUITY_TYPES
        .into_iter()
        .filter_map(holding)
        .collect()
}
