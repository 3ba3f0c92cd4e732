//! Unit-linked savings against closed forms.

use almanach_projection::Business;
use basis::{ScenarioSet, shock::Effect, valuation::PresentValues};
use liability::ModelPoint;

use crate::fixture::*;

const RATE: f64 = 0.03;
const VOLATILITY: f64 = 0.2;

/// Equity takes evenly spaced quantiles of its lognormal law in year 1, and then grows at the rate.
fn lognormal(count: usize, horizon: usize) -> ScenarioSet {
    let path = |k: usize| {
        let z = esg::random::normal_quantile((k as f64 + 0.5) / count as f64);
        (0..=horizon).flat_map(move |t| {
            let noise = if t == 0 {
                0.0
            } else {
                VOLATILITY * z - VOLATILITY * VOLATILITY / 2.0
            };
            [
                -RATE * t as f64,
                RATE * t as f64 + noise,
                RATE * t as f64,
                0.0,
                -RATE,
            ]
            .map(libm::exp)
        })
    };
    ScenarioSet::new(horizon, 1, (0..count).flat_map(path).collect())
}

fn all_in_units(horizon: usize, keys: &str) -> Business {
    let point = ModelPoint {
        unit_linked_share: Some(1.0).into(),
        ..saver(60, 1000.0)
    };
    Business {
        assets: Vec::new(),
        ..business(
            horizon,
            vec![product(&format!("support: unit_linked, {keys}"))],
            vec![point],
        )
    }
}

#[test]
fn units_with_no_charge_are_worth_their_value_and_take_no_profit() {
    let business = all_in_units(
        8,
        "retirement_age: 65, profit_share: 1, lapse: {structural: 0.05}",
    );
    let base = &value(&business, &lognormal(2000, 8), &[]).funds[0].shocks[0];
    assert_eq!(base.assets, 1000.0);
    assert_near(mean(base, PresentValues::best_estimate), 1000.0, 0.05);
    assert_near(
        mean(base, PresentValues::unit_best_estimate),
        mean(base, PresentValues::best_estimate),
        1e-9,
    );
    assert_near(mean(base, PresentValues::fdb), 0.0, 1e-9);
}

#[test]
fn a_one_year_death_floor_is_worth_its_put() {
    let worth = |floor| {
        best_estimate(
            &all_in_units(
                2,
                &format!("mortality: {{table: tenth}}, unit_linked: {{death_floor: {floor}}}"),
            ),
            &lognormal(4000, 2),
        )
    };
    let (d, normal) = (RATE / VOLATILITY + VOLATILITY / 2.0, |x: f64| {
        0.5 * libm::erfc(-x / 2f64.sqrt())
    });
    let put = 1000.0 * (libm::exp(-RATE) * normal(VOLATILITY - d) - normal(-d));
    assert_near(
        worth(true) - worth(false),
        0.9 * 0.1 * put,
        2e-4 * 0.09 * put,
    );
}

#[test]
fn the_insurer_keeps_the_loading_and_the_rebate() {
    let keys = "mortality: {table: immortal}, loadings: {reserve: 0.008}, unit_linked: {fee: 0.015, rebate: 0.006}";
    let base = &value(&all_in_units(1, keys), &flat(0.03, 1), &[]).funds[0].shocks[0];
    assert_near(base.scenarios[0].shareholders, 14.0, 1e-10);
    assert_near(base.scenarios[0].expenses, 9.0, 1e-10);
    assert_near(base.flows[1].unit_reserve, 1030.0 * (1.0 - 0.023), 1e-10);
}

#[test]
fn units_follow_the_glide_path_and_fall_with_the_market_shocks() {
    let mut business = business(
        3,
        vec![product(
            "mortality: {table: immortal}, support: unit_linked, retirement_age: 63",
        )],
        vec![saver(60, 1000.0)],
    );
    business.funds[0].investment.equity_share = 0.75;
    let fall = Effect::MarketValues {
        by_spread: false,
        lines: vec![1.0],
        unit_equity: 0.6,
        unit_property: 1.0,
        unit_mixes: Vec::new(),
    };
    let fund = &value(&without_profits(business), &flat(0.0, 3), &[fall]).funds[0];
    assert_near(fund.shocks[0].flows[0].unit_reserve, 300.0, 1e-10);
    assert_near(fund.shocks[0].flows[2].unit_reserve, 100.0, 1e-10);
    assert_near(fund.shocks[0].flows[2].unit_transfers, 200.0, 1e-10);
    assert_near(fund.shocks[0].assets - fund.shocks[1].assets, 90.0, 1e-10);
    assert_near(fund.shocks[1].scenarios[0].best_estimate(), 910.0, 1e-10);
}
