//! What a reader of the figures must be told: doubts, choices, and parameters that are not confirmed.

use basis::{Problem, show::amount};

use crate::{
    Facts, Regime, Sampling, Summary,
    curves::{Basis, method_2027},
    own_funds::{FLAT_SURPLUS_SHARE, surplus_method},
    pool::Pool,
    requirement::euro_premiums,
    risk::interest::{DOWN, UP},
    settings::{LongEnd, SurplusFunds},
    stored::Runs,
    summary::{Capital, Unconfirmed},
};

/// The leakage that is tolerated, as a share of assets.
const LEAKAGE: f64 = 0.005;
/// The reserves that may be left at the horizon, deflated, as a share of the best estimate.
const LEFT_AT_HORIZON: f64 = 0.05;
/// How far the run's curve may lie from its extrapolation by the method of 2027 before its shocks are in doubt.
const EXTRAPOLATION_GAP: f64 = 0.0025;

/// Interest charges this close, as a share of the larger, may change places with a small move of the inputs.
const INTEREST_SHOCKS_CLOSE: f64 = 0.05;

fn percent(rate: f64) -> String {
    basis::show::percent(rate, 2)
}

/// An amount, as a share of another where that makes sense.
fn share_of(part: f64, whole: f64, name: &str) -> String {
    if whole > 0.0 { format!("{} of {name}", percent(part / whole)) } else { amount(part) }
}

/// The capital of the whole under each regime shown.
fn capitals(summary: &Summary) -> Vec<&Capital> {
    let compared = summary.regimes.values().filter_map(|closing| closing.capital.as_ref());
    if summary.regimes.is_empty() { summary.capital.iter().collect() } else { compared.collect() }
}

/// Reasons to doubt a figure.
pub fn warnings(summary: &Summary, pool: &Pool, base: usize) -> Vec<String> {
    let mut warnings = Vec::new();
    let funds = summary.funds.iter().map(|(name, fund)| (format!("fund {name}: "), &fund.values));
    let places: Vec<_> = [(String::new(), &summary.values)].into_iter().chain(funds).collect();
    let leaking = places.iter().find(|(_, values)| values.leakage.abs() > LEAKAGE * values.assets.abs() + 1e-6);
    if let Some((place, values)) = leaking {
        let size = share_of(values.leakage, values.assets, "assets");
        warnings.push(format!(
            "{place}leakage is {size}, beyond 0.5%: the scenarios are too few, or not risk-neutral on this curve; use \
             more of them, or check them with `almanach scenarios validate`"
        ));
    }
    let last = pool.deflated(base)[summary.horizon];
    let left = last.savings_reserve + last.annuity_reserve + last.unit_reserve;
    if left > LEFT_AT_HORIZON * summary.values.best_estimate.abs() {
        let size = share_of(left, summary.values.best_estimate, "the best estimate");
        warnings.push(format!(
            "the reserves left at the horizon are worth {size}, beyond 5%, and only longevity and revision reach past it; raise `horizon`"
        ));
    }
    for capital in capitals(summary) {
        let place = if summary.regimes.is_empty() { String::new() } else { format!("rules of {}: ", capital.regime) };
        warnings.extend(capital_warnings(capital, pool.facts).into_iter().map(|warning| format!("{place}{warning}")));
    }
    for (name, fund) in &summary.funds {
        warnings
            .extend(fund.capital.as_ref().and_then(net_above_gross).map(|warning| format!("fund {name}: {warning}")));
    }
    warnings.extend(
        extrapolation_gap(summary, pool.facts).filter(|(gap, _)| *gap > EXTRAPOLATION_GAP).map(|(_, text)| text),
    );
    warnings
}

fn net_above_gross(capital: &Capital) -> Option<String> {
    let (gross, net) = (capital.scr.gross.basic, capital.scr.net.basic);
    (net - gross > 1e-12 * capital.balance_sheet.assets.total().abs()).then(|| {
        format!(
            "the net basic SCR ({}) exceeds the gross ({}): discretionary benefits rise under the shocks, and the SCR \
             leaves that cost out; set `solvency.floor_gross_at_net: true` to count it",
            amount(net),
            amount(gross)
        )
    })
}

fn capital_warnings(capital: &Capital, facts: &Facts) -> Vec<String> {
    let mut warnings = Vec::from_iter(net_above_gross(capital));
    let (given, applied) = (facts.settings.symmetric_adjustment, capital.scr.symmetric_adjustment);
    if given != applied {
        let (given, applied) = (percent(given), percent(applied));
        warnings.push(format!("the symmetric adjustment of {given} is beyond its bound, and {applied} is applied"));
    }
    let ratios = [
        (capital.solvency_ratio, "the SCR is 0, so the solvency ratio, RoRAC and VIF over SCR are undefined"),
        (capital.mcr_ratio, "the MCR is 0, so its ratio is undefined"),
        (capital.capital_need, "there is no opening reserve, so the capital need is undefined"),
    ];
    warnings.extend(ratios.into_iter().filter(|(ratio, _)| ratio.is_none()).map(|(_, warning)| warning.to_owned()));
    warnings
}

/// How far the curve that the rules of 2027 are applied on lies from their own extrapolation, and what follows.
fn extrapolation_gap(summary: &Summary, facts: &Facts) -> Option<(f64, String)> {
    let applies = capitals(summary).iter().any(|capital| capital.regime == Regime::Of2027);
    let theirs = Basis::of_2027(facts).ok().filter(|_| applies && !facts.settings.curve_2027.revalue)?;
    let ours = Basis::of_run(facts);
    let gaps = (1..=summary.horizon).map(|m| (theirs.basic().rate(m as f64) - ours.basic().rate(m as f64)).abs());
    let gap = gaps.fold(0.0, f64::max);
    let text = format!(
        "the figures of 2027 stand on the run's curve, up to {:.0} basis points from its extrapolation by the method of \
         2027; `solvency.curve_2027.revalue: true` values them on that one",
        1e4 * gap
    );
    (gap >= 1e-4).then_some((gap, text))
}

/// Choices and omissions that a reader should know of.
pub fn notes(summary: &Summary, pool: &Pool, runs: Option<&Runs>) -> Vec<String> {
    let (facts, mut notes) = (pool.facts, first_model_notes(pool, runs));
    if pool.plain(0).premiums > 0.0 {
        let worth = summary.future_premiums.map_or_else(
            || "a run with shocks and `solvency.impacts: true` gives its worth".to_owned(),
            |premiums| {
                let way = if premiums.worth < 0.0 { "raises" } else { "lowers" };
                format!("it {way} the best estimate by {}", amount(premiums.worth.abs()))
            },
        );
        notes.push(format!(
            "counting future premiums is a choice of contract boundary (Article 18): {worth}; `premiums: none` on a \
             product leaves them out"
        ));
    }
    if summary.standard_error.is_none() {
        let cause =
            if facts.sampling == Sampling::Sobol { "no other scrambling was run" } else { "the scenarios are too few" };
        notes.push(format!("there is no standard error, as {cause}"));
    }
    notes.extend(summary.capital.iter().flat_map(|capital| capital_notes(capital, pool)));
    notes.extend(extrapolation_gap(summary, facts).filter(|(gap, _)| *gap <= EXTRAPOLATION_GAP).map(|(_, text)| text));
    notes
}

/// What a folder of version 0.1.0 lacks for the corrections made since.
fn first_model_notes(pool: &Pool, runs: Option<&Runs>) -> Vec<String> {
    if !pool.facts.is_first_model() {
        return Vec::new();
    }
    let mut notes = vec![
        "this folder was projected by version 0.1.0, and lacks the projections that the later corrections need, so it \
         is closed as it was; `almanach verify` lists them, and gives the corrected figures"
            .to_owned(),
    ];
    if runs.is_some_and(|runs| runs.reference.is_some()) {
        notes.push(
            "the risk margin is corrected, as the folder holds the shocks without the volatility adjustment".to_owned(),
        );
    }
    notes
}

/// The shock that is kept decides a correlation, so the SCR jumps where the two change places (Article 164).
fn interest_shocks_close(up: f64, down: f64, assets: f64) -> Option<String> {
    let counts = up.min(down) > 1e-9 * assets.abs();
    (counts && (up - down).abs() <= INTEREST_SHOCKS_CLOSE * up.max(down)).then(|| {
        format!(
            "the net charges for rising rates ({}) and falling rates ({}) are within 5% of each other; the correlation \
             of interest with the other market risks flips when they change places, and the SCR jumps",
            amount(up),
            amount(down)
        )
    })
}

fn capital_notes(capital: &Capital, pool: &Pool) -> Vec<String> {
    let settings = &pool.facts.settings;
    let [up, down] = [UP, DOWN].map(|name| capital.shocks.get(name).map_or(0.0, |shock| shock.net));
    let mut notes = Vec::from_iter(interest_shocks_close(up, down, capital.balance_sheet.assets.total()));
    if capital.scr.without_issuer > 0.0 {
        let value = amount(capital.scr.without_issuer);
        notes.push(format!("assets worth {value} name no `issuer`, and so bear no concentration or default charge"));
    }
    if settings.earned_premiums.is_none() && euro_premiums(&pool.flows(0)[1]) > 0.0 {
        notes.push(
            "the premiums of year 1 stand in for `solvency.earned_premiums` in the operational charge".to_owned(),
        );
    }
    if capital.surplus_funds > 0.0 {
        let value = amount(capital.surplus_funds);
        notes.push(format!("surplus funds of {value} are taken out of the best estimate, and count as own funds"));
    }
    if !capital.scr.notional.is_empty() {
        notes.push(
            "the SCR adds up the funds' notional SCRs, with no diversification between them (Article 217)".to_owned(),
        );
    }
    if capital.mcr > capital.scr.total && settings.parameters.mcr_floor.is_none() {
        notes.push(format!(
            "the MCR is its absolute floor of EUR {}, above the SCR; if amounts are not in euros, set \
             `solvency.parameters.mcr_floor`",
            amount(capital.mcr)
        ));
    }
    notes
}

/// The parameters in use that were not confirmed against the official texts.
pub fn unconfirmed(pool: &Pool, regimes: &[Regime]) -> Result<Vec<Unconfirmed>, Problem> {
    let (facts, parameters, mut list) = (pool.facts, &pool.facts.settings.parameters, Vec::new());
    let mut add = |in_use: bool, parameter: &str, value: String, key: &str| {
        if in_use && !regimes.is_empty() {
            list.push(Unconfirmed { parameter: parameter.to_owned(), value, key: key.to_owned() });
        }
    };
    if regimes.contains(&Regime::Of2027) {
        for (parameter, value, key) in curve_parameters(facts)? {
            add(true, parameter, value, &format!("solvency.curve_2027.{key}"));
        }
    }
    let methods: Vec<SurplusFunds> = pool.funds.iter().map(|fund| surplus_method(pool, fund)).collect();
    let counted = methods.iter().any(|method| *method != SurplusFunds::None);
    let parameter = "The valuation of surplus funds, and whether a ring-fenced PER's profit reserve qualifies";
    add(counted, parameter, "counted".to_owned(), "solvency.surplus_funds");
    let share = percent(parameters.flat_surplus_share.unwrap_or(FLAT_SURPLUS_SHARE));
    let key = "solvency.parameters.flat_surplus_share";
    add(methods.contains(&SurplusFunds::Flat), "The flat share of surplus funds, after 2019", share, key);
    Ok(list)
}

fn curve_parameters(facts: &Facts) -> Result<Vec<(&'static str, String, &'static str)>, Problem> {
    let (given, method) = (&facts.settings.curve_2027, method_2027(facts)?);
    let weights = if method.weights.is_empty() { vec![(method.first_smoothing_point, 1.0)] } else { method.weights };
    let weights: Vec<String> =
        weights.iter().map(|(maturity, weight)| format!("{weight} at {maturity} years")).collect();
    let extrapolation = [
        ("The ultimate forward rate of 2027", percent(method.ufr), "ufr"),
        ("The weights of the last liquid forward rate", weights.join(", "), "weights"),
    ];
    let in_use = given.revalue || given.long_end == LongEnd::Extrapolated;
    Ok(if in_use { extrapolation.to_vec() } else { Vec::new() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_note_says_when_the_two_interest_charges_are_within_5_percent() {
        let charges = [(100.0, 96.0), (96.0, 100.0), (100.0, 94.0), (0.0, 0.0)];
        assert_eq!(
            charges.map(|(up, down)| interest_shocks_close(up, down, 1e4).is_some()),
            [true, true, false, false]
        );
    }
}
