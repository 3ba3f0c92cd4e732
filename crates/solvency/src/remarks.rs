//! What a reader of the figures must be told: doubts, choices, and parameters that are not confirmed.

use basis::Problem;
use message::Message;

use crate::{
    Facts, Regime, Sampling, Summary,
    curves::{Basis, method_2027},
    messages::{Note, Parameter, Phrase, Warning},
    own_funds::{FLAT_SURPLUS_SHARE, surplus_method},
    pool::Pool,
    requirement::euro_premiums,
    risk::interest::{DOWN, UP},
    settings::{LongEnd, SurplusFunds},
    stored::Runs,
    summary::{Capital, Unconfirmed, Values},
};

/// The leakage that is tolerated, as a share of assets.
const LEAKAGE: f64 = 0.005;
/// The reserves that may be left at the horizon, deflated, as a share of the best estimate.
const LEFT_AT_HORIZON: f64 = 0.05;
/// How far the run's curve may lie from its extrapolation by the method of 2027 before its shocks are in doubt.
const EXTRAPOLATION_GAP: f64 = 0.0025;

/// Interest charges this close, as a share of the larger, may change places with a small move of the inputs.
const INTEREST_SHOCKS_CLOSE: f64 = 0.05;

/// An amount, as a share of another where that makes sense.
fn share_of(part: f64, whole: f64, phrase: fn(f64) -> Phrase<'static>) -> Message {
    if whole > 0.0 {
        phrase(part / whole)
    } else {
        Phrase::AmountWithoutShare { amount: part }
    }
    .into()
}

/// The capital of the whole under each regime shown.
fn capitals(summary: &Summary) -> Vec<&Capital> {
    let compared = summary
        .regimes
        .values()
        .filter_map(|closing| closing.capital.as_ref());
    if summary.regimes.is_empty() {
        summary.capital.iter().collect()
    } else {
        compared.collect()
    }
}

/// Reasons to doubt a figure.
pub fn warnings(summary: &Summary, pool: &Pool, base: usize) -> Vec<Message> {
    let in_a_fund = || {
        let mut funds = summary.funds.iter();
        funds.find_map(|(name, fund)| {
            Some(leakage(&fund.values)?.within(Phrase::FiguresOfFund { name }))
        })
    };
    let mut warnings = Vec::from_iter(leakage(&summary.values).or_else(in_a_fund));
    warnings.extend(reserves_at_horizon(summary, pool, base));
    for capital in capitals(summary) {
        let rules = || Phrase::FiguresUnderRules {
            year: capital.regime.into(),
        };
        let placed = |warning: Message| {
            if summary.regimes.is_empty() {
                warning
            } else {
                warning.within(rules())
            }
        };
        warnings.extend(
            capital_warnings(capital, pool.facts)
                .into_iter()
                .map(placed),
        );
    }
    for (name, fund) in &summary.funds {
        let warning = fund.capital.as_ref().and_then(net_above_gross);
        warnings.extend(warning.map(|warning| warning.within(Phrase::FiguresOfFund { name })));
    }
    warnings.extend(
        extrapolation_gap(summary, pool.facts)
            .filter(|gap| *gap > EXTRAPOLATION_GAP)
            .map(off_curve),
    );
    warnings
}

fn leakage(values: &Values) -> Option<Message> {
    (values.leakage.abs() > LEAKAGE * values.assets.abs() + 1e-6).then(|| {
        let size = share_of(values.leakage, values.assets, |share| {
            Phrase::ShareOfAssets { share }
        });
        Warning::Leakage { size }.into()
    })
}

fn reserves_at_horizon(summary: &Summary, pool: &Pool, base: usize) -> Option<Message> {
    let last = pool.deflated(base)[summary.horizon];
    let left = last.savings_reserve + last.annuity_reserve + last.unit_reserve;
    let best_estimate = summary.values.best_estimate;
    (left > LEFT_AT_HORIZON * best_estimate.abs()).then(|| {
        let size = share_of(left, best_estimate, |share| Phrase::ShareOfBestEstimate {
            share,
        });
        Warning::ReservesAtHorizon { size }.into()
    })
}

fn net_above_gross(capital: &Capital) -> Option<Message> {
    let gross = capital.scr.gross.basic;
    let net = capital.scr.net.basic;
    let rounding = 1e-12 * capital.balance_sheet.assets.total().abs();
    (net - gross > rounding).then(|| Warning::NetScrAboveGross { net, gross }.into())
}

fn capital_warnings(capital: &Capital, facts: &Facts) -> Vec<Message> {
    let mut warnings = Vec::from_iter(net_above_gross(capital));
    let given = facts.settings.symmetric_adjustment;
    let applied = capital.scr.symmetric_adjustment;
    if given != applied {
        warnings.push(Warning::SymmetricAdjustmentBounded { given, applied }.into());
    }
    let ratios = [
        (capital.solvency_ratio, Warning::ZeroScr),
        (capital.mcr_ratio, Warning::ZeroMcr),
        (capital.capital_need, Warning::NoOpeningReserve),
    ];
    warnings.extend(
        ratios
            .into_iter()
            .filter(|(ratio, _)| ratio.is_none())
            .map(|(_, warning)| warning.into()),
    );
    warnings
}

/// How far the curve that the rules of 2027 are applied on lies from their own extrapolation, if by
/// a basis point or more.
fn extrapolation_gap(summary: &Summary, facts: &Facts) -> Option<f64> {
    let applies = capitals(summary)
        .iter()
        .any(|capital| capital.regime == Regime::Of2027);
    let theirs = Basis::of_2027(facts)
        .ok()
        .filter(|_| applies && !facts.settings.curve_2027.revalue)?;
    let ours = Basis::of_run(facts);
    let gaps = (1..=summary.horizon)
        .map(|m| (theirs.basic().rate(m as f64) - ours.basic().rate(m as f64)).abs());
    Some(gaps.fold(0.0, f64::max)).filter(|gap| *gap >= 1e-4)
}

fn off_curve(gap: f64) -> Message {
    Warning::CurveOffExtrapolationOf2027 {
        basis_points: 1e4 * gap,
    }
    .into()
}

/// Choices and omissions that a reader should know of.
pub fn notes(summary: &Summary, pool: &Pool, runs: Option<&Runs>) -> Vec<Message> {
    let facts = pool.facts;
    let mut notes = first_model_notes(pool, runs);
    if pool.plain(0).premiums > 0.0 {
        let worth = match summary.future_premiums.map(|premiums| premiums.worth) {
            None => Phrase::FuturePremiumsNotValued,
            Some(worth) if worth < 0.0 => {
                Phrase::FuturePremiumsRaiseBestEstimate { amount: -worth }
            }
            Some(worth) => Phrase::FuturePremiumsLowerBestEstimate { amount: worth },
        };
        notes.push(Note::FuturePremiumsCounted {
            worth: worth.into(),
        });
    }
    if facts.grid.is_interim() {
        notes.push(Note::FirstYearIsTheAccountingYear);
    }
    if facts.flows == basis::time::FlowTiming::Even {
        notes.push(Note::FirstPeriodHoldsHalfItsFlows);
    }
    if summary.standard_error.is_none() {
        notes.push(match facts.sampling {
            Sampling::Sobol => Note::NoStandardErrorWithoutScramblings,
            _ => Note::NoStandardErrorOnFewScenarios,
        });
    }
    notes.extend(
        summary
            .capital
            .iter()
            .flat_map(|capital| capital_notes(capital, pool)),
    );
    let small_gap = extrapolation_gap(summary, facts).filter(|gap| *gap <= EXTRAPOLATION_GAP);
    notes
        .into_iter()
        .map(Message::from)
        .chain(small_gap.map(off_curve))
        .collect()
}

/// What a folder of version 0.1.0 lacks for the corrections made since.
fn first_model_notes(pool: &Pool, runs: Option<&Runs>) -> Vec<Note> {
    if !pool.facts.is_first_model() {
        return Vec::new();
    }
    let mut notes = vec![Note::ClosedWithoutCorrections];
    if runs.is_some_and(|runs| runs.reference.is_some()) {
        notes.push(Note::RiskMarginCorrected);
    }
    notes
}

/// The shock that is kept decides a correlation, so the SCR jumps where the two change places (Article 164).
fn interest_shocks_close(up: f64, down: f64, assets: f64) -> Option<Note> {
    let counts = up.min(down) > 1e-9 * assets.abs();
    let are_close = (up - down).abs() <= INTEREST_SHOCKS_CLOSE * up.max(down);
    (counts && are_close).then_some(Note::InterestChargesClose { up, down })
}

fn capital_notes(capital: &Capital, pool: &Pool) -> Vec<Note> {
    let settings = &pool.facts.settings;
    let [up, down] = [UP, DOWN].map(|name| capital.shocks.get(name).map_or(0.0, |shock| shock.net));
    let mut notes = Vec::from_iter(interest_shocks_close(
        up,
        down,
        capital.balance_sheet.assets.total(),
    ));
    if capital.scr.without_issuer > 0.0 {
        notes.push(Note::AssetsWithoutIssuer {
            value: capital.scr.without_issuer,
        });
    }
    if settings.earned_premiums.is_none() && euro_premiums(&pool.flows(0)[1]) > 0.0 {
        notes.push(Note::EarnedPremiumsFromFirstYear);
    }
    if capital.surplus_funds > 0.0 {
        notes.push(Note::SurplusFundsInOwnFunds {
            value: capital.surplus_funds,
        });
    }
    if !capital.scr.notional.is_empty() {
        notes.push(Note::NotionalScrsAdded);
    }
    if capital.mcr > capital.scr.total && settings.parameters.mcr_floor.is_none() {
        notes.push(Note::McrAtAbsoluteFloor { floor: capital.mcr });
    }
    notes
}

/// The parameters in use that were not confirmed against the official texts.
pub fn unconfirmed(pool: &Pool, regimes: &[Regime]) -> Result<Vec<Unconfirmed>, Problem> {
    if regimes.is_empty() {
        return Ok(Vec::new());
    }
    let mut list = if regimes.contains(&Regime::Of2027) {
        curve_parameters(pool.facts)?
    } else {
        Vec::new()
    };
    let methods: Vec<SurplusFunds> = pool
        .funds
        .iter()
        .map(|fund| surplus_method(pool, fund))
        .collect();
    if methods.iter().any(|method| *method != SurplusFunds::None) {
        list.push(entry(
            Parameter::SurplusFundsValuation,
            Parameter::SurplusFundsCounted,
            "surplus_funds",
        ));
    }
    if methods.contains(&SurplusFunds::Flat) {
        let rate = pool
            .facts
            .settings
            .parameters
            .flat_surplus_share
            .unwrap_or(FLAT_SURPLUS_SHARE);
        let share = Parameter::ParameterInPercent { rate };
        list.push(entry(
            Parameter::FlatSurplusShare,
            share,
            "parameters.flat_surplus_share",
        ));
    }
    Ok(list)
}

/// A parameter that `key` of the `solvency` section replaces.
fn entry(parameter: Parameter, value: Parameter, key: &str) -> Unconfirmed {
    Unconfirmed {
        parameter: parameter.into(),
        value: value.into(),
        key: format!("solvency.{key}"),
    }
}

fn curve_parameters(facts: &Facts) -> Result<Vec<Unconfirmed>, Problem> {
    let given = &facts.settings.curve_2027;
    let method = method_2027(facts)?;
    if !given.revalue && given.long_end != LongEnd::Extrapolated {
        return Ok(Vec::new());
    }
    let weights = method
        .weights
        .iter()
        .map(|&(maturity, weight)| Parameter::WeightAtMaturity { weight, maturity });
    let weights = weights
        .reduce(|earlier, next| Parameter::WeightsInTurn {
            earlier: earlier.into(),
            next: next.into(),
        })
        .unwrap_or(Parameter::WeightAtMaturity {
            weight: 1.0,
            maturity: method.first_smoothing_point,
        });
    let ufr = Parameter::ParameterInPercent { rate: method.ufr };
    Ok(vec![
        entry(Parameter::UltimateForwardRateOf2027, ufr, "curve_2027.ufr"),
        entry(
            Parameter::LastLiquidForwardWeights,
            weights,
            "curve_2027.weights",
        ),
    ])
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
