//! The answer of a search, tried on scenarios that the search never saw.

use closing::Error;
use input::Inputs;

use crate::change::{Change, Variant};
use crate::findings::{Confirmation, Estimate, Optimum, Trial, Verdict};
use crate::runner::Runner;

/// A shortfall within so many standard errors is put down to sampling: two sets differ by √2 of them.
const ERRORS_ALLOWED: f64 = 3.0;
/// Two sets whose best estimates are this close, as a share of one, are the same set in another file.
const SAME_SET: f64 = 1e-9;

/// The change to fresh scenarios: those of a file, or else the next seed. `None` if the run reads its own from a file.
pub(super) fn fresh_scenarios(file: Option<&str>, base: &Inputs) -> Option<Change> {
    let at = "optimise.confirm_on".to_owned();
    let keys = &base.run_file.scenarios.0;
    match (file, keys.seed.filter(|_| keys.file.is_none())) {
        (Some(file), _) => Some(Change::set(
            "scenarios",
            serde_json::json!({"file": file}),
            at,
        )),
        (None, Some(seed)) => Some(Change::set(
            "scenarios.seed",
            seed.wrapping_add(1).into(),
            at,
        )),
        (None, None) => None,
    }
}

/// A variant, on other scenarios.
pub(super) fn on(scenarios: &Change, variant: &Variant) -> Variant {
    let changes = [std::slice::from_ref(scenarios), &variant.changes].concat();
    Variant {
        changes,
        at: scenarios.at.clone(),
        ..Variant::default()
    }
}

/// Closes the base and the answer on fresh scenarios, and judges the answer there. `None` if they are the run's own.
pub(super) fn confirm(
    optimum: &Optimum,
    (best, answer): (&Trial, &Variant),
    scenarios: &Change,
    runner: &Runner,
) -> Result<Option<Confirmation>, Error> {
    let base = runner.close(&on(scenarios, &Variant::default()))?;
    let best_estimates = base
        .figure("best_estimate")
        .zip(runner.base()?.figure("best_estimate"));
    if best_estimates.is_some_and(|(fresh, own)| (fresh - own).abs() <= SAME_SET * own.abs()) {
        return Ok(None);
    }
    let fresh = runner.close(&on(scenarios, answer))?;
    let objective = &optimum.objective;
    let sense = if optimum.maximise { 1.0 } else { -1.0 };
    let gain = fresh.difference(&base, objective);
    let led = best
        .figure(objective)
        .zip(optimum.base[objective])
        .is_some_and(|(best, base)| sense * (best - base) > 0.0);
    // A figure with no standard error is judged by how far the base's own moves from one set to the other.
    let error = |estimate: Estimate, name: &str| {
        let moved = base
            .figure(name)
            .zip(optimum.base[name])
            .map(|(fresh, first)| (fresh - first).abs());
        estimate.standard_error.or(moved).unwrap_or(0.0)
    };
    let holds = |errors: f64| {
        let still_leads = !led
            || gain
                .value
                .is_some_and(|value| sense * value >= -errors * error(gain, objective));
        let mut constraints = optimum
            .constraints
            .iter()
            .map(|(name, limits)| (name, fresh.estimate(name), limits));
        still_leads
            && constraints
                .all(|(name, found, limits)| limits.admit(found.value, errors * error(found, name)))
    };
    let verdict = match (holds(0.0), holds(ERRORS_ALLOWED)) {
        (true, _) => Verdict::Confirmed,
        (false, true) => Verdict::WithinError,
        (false, false) => Verdict::NotConfirmed,
    };
    let figures = optimum
        .base
        .keys()
        .map(|name| (name.clone(), fresh.estimate(name)))
        .collect();
    Ok(Some(Confirmation {
        scenarios: scenarios.to_string(),
        figures,
        gain,
        verdict,
    }))
}
