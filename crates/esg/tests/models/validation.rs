//! How often validation rejects a correct set, and whether it finds each fault.

use almanach_esg::{Reference, Settings, Validation, validate, validation::Verdict};
use basis::{
    ScenarioSet,
    scenario::{CPI, DEFLATOR, EQUITY, PROPERTY, ZC},
};

use message::Language;

use crate::{RICH, generate, humped, settings};

fn test(set: &ScenarioSet, model: Option<&Settings>) -> Validation {
    validate(
        set,
        Reference {
            curve: &humped(),
            model,
            market: None,
        },
        usize::MAX,
    )
    .unwrap()
}

/// The set with one variable growing by `drift` a year more than it should.
fn drifting(set: &ScenarioSet, variable: usize, drift: f64) -> ScenarioSet {
    let mut values = set.values().to_vec();
    for (row, time) in values
        .chunks_mut(set.width())
        .zip((0..=set.horizon() as i32).cycle())
    {
        row[variable] *= (1.0 + drift).powi(time);
    }
    ScenarioSet::new(set.horizon(), set.terms(), values)
}

#[test]
fn a_correct_set_of_1000_random_scenarios_passes_at_least_95_times_in_100() {
    for model in [settings("{}"), settings(RICH)] {
        let passes = |seed: &u64| {
            let model = Settings {
                seed: *seed,
                ..model.clone()
            };
            test(&generate(&model, &humped(), 50, 30), Some(&model)).passed
        };
        let passed = (1..=100).filter(passes).count();
        assert!(passed >= 95, "{passed}");
    }
}

#[test]
fn equity_that_drifts_by_1_percent_or_a_deflator_by_0_3_percent_fails_with_no_model() {
    for seed in 1..=10 {
        let set = generate(
            &Settings {
                seed,
                ..settings("{}")
            },
            &humped(),
            50,
            2,
        );
        for (variable, drift, named) in [
            (EQUITY, 0.01, "equity"),
            (PROPERTY, 0.01, "property"),
            (DEFLATOR, 0.003, "cash"),
        ] {
            for sign in [1.0, -1.0] {
                let found = test(&drifting(&set, variable, sign * drift), None);
                assert!(
                    !found.passed
                        && found
                            .failures
                            .iter()
                            .any(|failure| failure.english().contains(named)),
                    "{seed} {named}"
                );
            }
        }
    }
}

#[test]
fn a_drift_of_one_bond_or_of_prices_is_found() {
    let model = settings("{}");
    let set = generate(&model, &humped(), 30, 20);
    for (variable, named) in [(ZC + 6, "7-year zero-coupon bond"), (CPI, "deflated cpi")] {
        let failures = test(&drifting(&set, variable, 0.01), Some(&model)).failures;
        assert!(failures[0].english().contains(named), "{failures:?}");
    }
}

#[test]
fn a_failure_is_worded_in_french_and_stored_in_english() {
    let found = test(
        &drifting(&generate(&settings("{}"), &humped(), 50, 2), EQUITY, 0.01),
        None,
    );
    let warning = found.warning().unwrap();
    assert_eq!(warning.code(), "scenarios_fail_validation");
    assert!(
        warning.message.text(Language::French).contains("déflaté"),
        "{warning:?}"
    );
    let stored = serde_yaml::to_value(&found).unwrap();
    assert_eq!(stored["failures"][0], found.failures[0].english());
}

#[test]
fn a_set_from_another_model_than_it_claims_fails() {
    let set = generate(&settings("{}"), &humped(), 30, 20);
    for (claim, named) in [
        (
            "rates: {mean_reversion: 0.025, volatility: 0.01}",
            "swaption",
        ),
        ("equity: {volatility: 0.3}", "equity option"),
        ("correlations: {rates_equity: 0.1}", "rates_equity"),
        ("correlations: {rates_inflation: 0.3}", "rates_inflation"),
    ] {
        let failures = test(&set, Some(&settings(claim))).failures;
        assert!(
            failures
                .iter()
                .any(|failure| failure.english().contains(named)),
            "{claim}: {failures:?}"
        );
    }
}

#[test]
fn a_test_with_no_power_says_that_it_can_tell_nothing() {
    let found = test(
        &generate(
            &settings("rates: {mean_reversion: 0.025, volatility: 0.02}"),
            &humped(),
            50,
            10,
        ),
        None,
    );
    assert_eq!(found.verdict, Verdict::Inconclusive);
    assert!(
        found.inconclusive[0]
            .english()
            .contains("can tell nothing about the deflator at 50 years"),
        "{:?}",
        found.inconclusive
    );
}

#[test]
fn odd_but_legal_settings_do_not_fail() {
    for odd in [
        "count: 1",
        "count: 2",
        "{count: 7, sampling: antithetic}",
        "{rates: {mean_reversion: 0, volatility: 0}, equity: {volatility: 0}, property: {volatility: 0}}",
        "rates: {mean_reversion: 10, volatility: 0.02}",
        "rates: {model: g2, mean_reversion: [0.1, 0.1], volatility: [0.01, 0.01], correlation: -1}",
        "rates: {model: g2, mean_reversion: [0, 0.5], volatility: [0, 0.01], correlation: 1}",
        "correlations: {rates_equity: 1, rates_property: 1, equity_property: 1}",
        "correlations: {equity_property: 0.999999, rates_inflation: -0.999999}",
    ] {
        let model = settings(odd);
        let found = test(&generate(&model, &humped(), 25, 10), Some(&model));
        assert!(
            found.passed && !format!("{found:?}").contains("NaN"),
            "{odd}: {:?}",
            found.failures
        );
    }
}
