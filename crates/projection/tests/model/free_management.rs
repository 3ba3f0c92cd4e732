//! Euros and units that each run their own course.

use almanach_projection::Business;
use liability::ModelPoint;

use crate::{
    fixture::{
        assert_near, best_estimate, business, flat, ledger, product, saver, without_profits,
    },
    random::Dice,
};

fn holding(share: f64, reserve: f64) -> ModelPoint {
    ModelPoint {
        unit_linked_share: Some(share).into(),
        ..saver(55, reserve)
    }
}

/// 600 in euros that earn nothing, and 400 in units.
fn contract(units: &str, keys: &str) -> Business {
    let keys = format!("support: unit_linked, unit_linked: {{rebalance: false, {units}}}, {keys}");
    without_profits(business(
        12,
        vec![product(&keys)],
        vec![holding(0.4, 1000.0)],
    ))
}

#[test]
fn a_contract_is_worth_its_euros_and_its_units_apart() {
    let terms = |rebalance: bool| {
        product(&format!(
            "support: unit_linked, unit_linked: {{fee: 0.015, rebate: 0.006, rebalance: {rebalance}}}, profit_share: 0.9, \
             retirement_age: 64, annuity: {{table: light, share: 0.5}}, loadings: {{reserve: 0.007}}, expenses: {{per_policy: 5}}, \
             lapse: {{structural: 0.04, dynamic: {{alpha: -0.04, beta: 0, gamma: 0.01, delta: 0.04, min: -0.03, max: 0.3}}}}"
        ))
    };
    let part = |unit_share: f64, share: f64, served_rate: Option<f64>| ModelPoint {
        policies: 10.0 * share,
        premium: 20.0,
        served_rate: served_rate.into(),
        ..holding(unit_share, 1e4 * share)
    };
    let whole = business(20, vec![terms(false)], vec![part(0.4, 1.0, Some(0.0))]);
    let apart = business(
        20,
        vec![terms(true)],
        vec![part(0.0, 0.6, Some(0.0)), part(1.0, 0.4, None)],
    );
    let scenarios = Dice::new(3).scenarios(4, 20);
    assert_near(
        best_estimate(&whole, &scenarios),
        best_estimate(&apart, &scenarios),
        1e-8,
    );
}

#[test]
fn a_switch_moves_its_share_each_year_either_way() {
    let first_year = |switch: f64| {
        let fund = contract(&format!("switch: {switch}"), "mortality: {table: immortal}");
        let row = ledger(&fund, &flat(0.1, 12))[1];
        [row.savings_reserve, row.unit_reserve]
    };
    for (switch, expected) in [
        (0.0, [600.0, 440.0]),
        (0.1, [540.0, 506.0]),
        (-0.5, [800.0, 220.0]),
    ] {
        for (found, expected) in first_year(switch).into_iter().zip(expected) {
            assert_near(found, expected, 1e-10);
        }
    }
}

#[test]
fn a_death_floor_is_on_the_whole_contract() {
    let mut fund = contract(
        "death_floor: true",
        "mortality: {table: tenth}, guaranteed_rate: 0.05",
    );
    let deaths = |fund: &Business, rate: f64| ledger(fund, &flat(rate, 12))[2].deaths;
    // The euros gain 30, which makes up for a loss of 20 on the units, and not for one of 80.
    assert_near(deaths(&fund, -0.05), 0.09 * 1010.0, 1e-10);
    assert_near(deaths(&fund, -0.2), 0.09 * 1000.0, 1e-10);
    fund.portfolio.products[0].unit_linked.death_floor = false;
    assert_near(deaths(&fund, -0.2), 0.09 * 950.0, 1e-10);
}

#[test]
fn a_minimum_annuity_is_tested_on_the_whole_contract() {
    let capital = |minimum: f64| {
        let keys = format!(
            "mortality: {{table: immortal}}, retirement_age: 56, annuity: {{table: tenth, minimum: {minimum}}}"
        );
        ledger(&contract("", &keys), &flat(0.5, 12))[2].capital
    };
    // Each of the ten policies holds 60 + 60, which buy 120 / 9 a year.
    assert_eq!(capital(13.0), 0.0);
    assert_near(capital(13.5), 1200.0, 1e-9);
}
