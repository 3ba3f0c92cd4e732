//! A whole closing, from the stored values.

use basis::{Problem, valuation::Valuation};
use indexmap::IndexMap;

use crate::{
    Facts, Regime, Regimes, SideRuns, Summary,
    capital::capital,
    curves::Basis,
    plan::{DURATION, Frame, NO_FUTURE_PREMIUMS},
    pool::{Pool, Undertaking},
    precision::standard_errors,
    remarks,
    rules::Rules,
    stored::{Runs, Stored},
    summary::{BridgeStep, Capital, Closing, Figures, Remarks, VolatilityAdjustment},
    values,
};

/// The figures of a run, under the regimes of its run file.
pub fn close(
    facts: &Facts,
    valuation: &Valuation,
    side_runs: &SideRuns,
) -> Result<Summary, Problem> {
    let regimes = if facts.with_shocks {
        facts.settings.regimes(facts.valuation_date)
    } else {
        Vec::new()
    };
    summarise(&Stored::new(facts, valuation)?, &regimes, side_runs)
}

/// The figures of a run under other regimes. It is an error if they need shocks that were not run.
pub fn close_under(
    regimes: Regimes,
    facts: &Facts,
    valuation: &Valuation,
    side_runs: &SideRuns,
) -> Result<Summary, Problem> {
    summarise(
        &Stored::new(facts, valuation)?,
        &regimes.at(facts.valuation_date),
        side_runs,
    )
}

/// The first of `regimes` gives the headline figures; with none, there is only the base valuation.
fn summarise(
    stored: &Stored,
    regimes: &[Regime],
    side_runs: &SideRuns,
) -> Result<Summary, Problem> {
    let facts = stored.facts;
    let undertaking = Undertaking::new(stored);
    let resolve = |regime: &Regime| stored.resolve(Frame::new(facts, *regime)?);
    let all_runs = regimes
        .iter()
        .map(resolve)
        .collect::<Result<Vec<Runs>, _>>()?;
    let runs = all_runs.first();
    let whole = &undertaking.whole;
    let base = runs.map_or(0, |runs| runs.base);
    let Closing { values, capital } = closing(&undertaking, runs);
    let standard_errors = standard_errors(&undertaking, runs, side_runs);
    let mut summary = Summary {
        valuation_date: facts.valuation_date,
        currency: facts.settings.currency.clone(),
        scenarios: stored.runs()[base].scenarios.len(),
        horizon: stored.runs()[base].flows.len() - 1,
        estimator: facts.settings.estimator,
        valued_on: stored.runs()[base].name.clone(),
        values,
        standard_error: standard_errors.best_estimate,
        capital,
        standard_errors,
        lines_of_business: values::lines_of_business(whole, base),
        products: values::products(stored, base),
        served_rate: values::served_rate(stored),
        annuitants_served_rate: values::annuitants_served_rate(whole),
        served_rates: values::served_rates(stored),
        time_value: side_runs
            .certainty_equivalent
            .as_ref()
            .and_then(|path| values::time_value(whole, path)),
        durations: values::durations(whole, base, impact(stored, runs, DURATION)),
        future_premiums: impact(stored, runs, NO_FUTURE_PREMIUMS)
            .and_then(|run| values::future_premiums(whole, base, run)),
        funds: funds_alone(stored, runs),
        regimes: side_by_side(&undertaking, &all_runs),
        bridge: if all_runs.len() > 1 {
            bridge(&undertaking)?
        } else {
            Vec::new()
        },
        unconfirmed: remarks::unconfirmed(whole, regimes)?,
        remarks: Remarks::default(),
    };
    summary.remarks.warnings = remarks::warnings(&summary, whole, base);
    summary.remarks.notes = remarks::notes(&summary, whole, runs);
    Ok(summary)
}

/// The position of the run that measures an impact, if it was made.
fn impact(stored: &Stored, runs: Option<&Runs>, name: &str) -> Option<usize> {
    let frame = &runs?.frame;
    let (_, effect) = frame
        .impacts(stored.facts)
        .ok()?
        .into_iter()
        .find(|(known, _)| *known == name)?;
    stored.position(frame, name, &effect)
}

fn closing(undertaking: &Undertaking, runs: Option<&Runs>) -> Closing {
    let whole_capital = |runs| Capital {
        volatility_adjustment: volatility_adjustment(undertaking, runs),
        ..capital(undertaking, runs)
    };
    let values = values::values(&undertaking.whole, runs.map_or(0, |runs| runs.base));
    Closing {
        values,
        capital: runs.map(whole_capital),
    }
}

fn volatility_adjustment(undertaking: &Undertaking, runs: &Runs) -> Option<VolatilityAdjustment> {
    let basic = undertaking
        .whole
        .stored
        .resolve(runs.frame.without_adjustment()?)
        .ok();
    let without = basic.map(|basic| capital(undertaking, &basic).figures());
    Some(VolatilityAdjustment {
        rate: runs.frame.basis.volatility_adjustment()?,
        without,
    })
}

fn funds_alone(stored: &Stored, runs: Option<&Runs>) -> IndexMap<String, Closing> {
    let funds = if stored.funds.len() > 1 {
        &stored.funds[..]
    } else {
        &[]
    };
    let alone = |fund| closing(&Undertaking::alone(Pool::new(stored, [fund])), runs);
    funds
        .iter()
        .map(|fund| (fund.valuation.name.clone(), alone(fund)))
        .collect()
}

fn side_by_side(undertaking: &Undertaking, all_runs: &[Runs]) -> IndexMap<String, Closing> {
    let compared = if all_runs.len() > 1 { all_runs } else { &[] };
    let entry = |runs: &Runs| {
        (
            runs.frame.rules.regime.to_string(),
            closing(undertaking, Some(runs)),
        )
    };
    let mut regimes: IndexMap<String, Closing> = compared.iter().map(entry).collect();
    regimes.sort_keys();
    regimes
}

/// From the rules of 2015 to those of 2027. Each step keeps the changes before it, so the steps add up.
fn bridge(undertaking: &Undertaking) -> Result<Vec<BridgeStep>, Problem> {
    let stored = undertaking.whole.stored;
    let facts = undertaking.whole.facts;
    let first = Rules::new(Regime::Of2015, &facts.settings);
    let last = Frame::new(facts, Regime::Of2027)?;
    let on_run_curve = |(step, rules)| {
        (
            step,
            Frame {
                rules,
                basis: Basis::of_run(facts),
            },
        )
    };
    let mut frames: Vec<_> = [("rules_2015", first)]
        .into_iter()
        .chain(first.steps_to(last.rules))
        .map(on_run_curve)
        .collect();
    if !last.basis.prefix.is_empty() {
        frames.push(("extrapolation", last));
    }
    let mut before: Option<Figures> = None;
    let step = |(step, frame): (&str, Frame)| {
        let after = capital(undertaking, &stored.resolve(frame)?).figures();
        let before = before.replace(after).unwrap_or(after);
        let own_funds_change = after.own_funds - before.own_funds;
        let scr_change = after.scr - before.scr;
        Ok(BridgeStep {
            step: step.to_owned(),
            after,
            own_funds_change,
            scr_change,
        })
    };
    frames.into_iter().map(step).collect()
}
