//! An illegal or senseless product is refused with the rule that it breaks.

use crate::common::{Ran, Scratch};
use crate::small;

/// Checks the three-compartment plan with one key changed.
fn check(scratch: &Scratch, change: &str) -> Ran {
    scratch.run_with(&[
        "check",
        "assumptions/per_compartments.yaml",
        "--set",
        change,
    ])
}

fn refused(changes: &[(&str, &str)]) {
    let scratch = small();
    for (change, rule) in changes {
        let key = change.split('=').next().unwrap();
        check(&scratch, change).exits(2).says(key).says(rule);
    }
}

#[test]
fn a_per_is_held_to_the_law() {
    refused(&[
        (
            "products.company_per.annuity.technical_rate=0.005",
            "A142-1",
        ),
        ("products.company_per.guaranteed_rate=0.001", "A142-1"),
        (
            "products.company_per.lapse.penalty={0: 0.011, 5: 0}",
            "L224-6",
        ),
        (
            "products.company_per.lapse.penalty={0: 0.01, 6: 0}",
            "L224-6",
        ),
        (
            "products.company_per.compartments.3.exits=[{weight: 1, annuity: 0.9}]",
            "L224-5",
        ),
        (
            "products.company_per.compartments.3.lapse={home_purchase: {0: 0.01}}",
            "L224-4",
        ),
    ]);
}

#[test]
fn senseless_exits_and_units_are_refused() {
    refused(&[
        (
            "products.company_per.exits=[{weight: 0.5, annuity: 0}, {weight: 0.4, annuity: 1}]",
            "add up to 0.9",
        ),
        (
            "products.company_per.retirement_age={62: 0.5, 67: 0.6}",
            "add up to 1.1",
        ),
        (
            "products.company_per.exits=[{weight: 1, annuity: 1, instalments: 5}]",
            "leaves no capital",
        ),
        (
            "products.company_per.exits=[{weight: 1, annuity: 0, options: {certain_years: 5}}]",
            "buys no annuity",
        ),
        ("products.company_per.annuity.frequency=5", "12"),
        (
            "products.company_per.unit_linked.rebate=0.02",
            "a part of the fee",
        ),
    ]);
}

/// The balanced profile holds at least 70%, 50% and 20% in low-risk assets within 2, 5 and 10 years of retirement.
#[test]
fn a_grid_may_touch_its_profile_s_limit_and_not_pass_it() {
    let scratch = small();
    let grid = |steps: &str| {
        check(
            &scratch,
            &format!("glide_paths.balanced={{profile: balanced, {steps}}}"),
        )
    };
    grid("0: 0.3, 3: 0.5, 6: 0.8, 11: 1").ok();
    for steps in [
        "0: 0.31, 3: 0.5, 6: 0.8, 11: 1",
        "0: 0.3, 2: 0.5, 6: 0.8, 11: 1",
        "0: 0.3, 3: 0.5, 6: 0.8, 10: 1",
    ] {
        grid(steps)
            .exits(2)
            .says("glide_paths.balanced")
            .says("low-risk");
    }
}

#[test]
fn a_rate_above_the_cap_of_the_state_bond_yield_is_a_warning_for_other_products() {
    let scratch = small();
    let line = "check small.yaml --set products.per.kind=other --set products.per.tme=0.03";
    let rate = |rate: f64| {
        scratch
            .run(&format!(
                "{line} --set products.per.annuity.technical_rate={rate}"
            ))
            .ok()
    };
    assert!(!rate(0.0175).stderr.contains("A132-1"));
    rate(0.02).says("A132-1");
}
