//! Assets and accounting reserves against figures worked out by hand.

use asset::{AssetClass, AssetLine, CouponType, EquityType};
use basis::{
    Curve, ScenarioSet,
    scenario::EQUITY,
    shock::{Effect, LONGEST_MATURITY},
};

use crate::{fixture::*, random::Dice};

#[test]
fn with_no_volatility_nothing_leaks_on_a_humped_negative_or_zero_curve() {
    let humped = Curve::new([(1.0, 0.03), (2.0, 0.01), (10.0, 0.025), (50.0, 0.033)]).unwrap();
    for (seed, curve) in [
        humped,
        Curve::yearly([-0.005]).unwrap(),
        Curve::yearly([0.0]).unwrap(),
    ]
    .iter()
    .cycle()
    .take(12)
    .enumerate()
    {
        let business = Dice::new(seed as u64).business();
        for fund in value(&business, &on_curve(curve, business.horizon), &[]).funds {
            let (assets, values) = (fund.shocks[0].assets, fund.shocks[0].scenarios[0]);
            assert_near(
                values.best_estimate() + values.shareholders,
                assets,
                1e-11 * (assets + values.benefits),
            );
        }
    }
}

#[test]
fn bonds_bought_at_negative_rates_have_a_negative_coupon() {
    let rows = ledger(
        &holding(2, "glide_path: safe", vec![cash(100.0)]),
        &flat(-0.005, 2),
    );
    assert_near(rows[1].financial_income, -0.5, 1e-12);
}

#[test]
fn extreme_yields_amortise_at_their_own_rate() {
    let zero_coupon = |value| bond(0.0, 1, CouponType::Fixed, (100.0, value));
    let income = |line| {
        ledger(&holding(1, "glide_path: safe", vec![line]), &flat(0.0, 1))[1].financial_income
    };
    assert_near(income(zero_coupon(5.0)), 95.0, 1e-12);
    assert_near(income(zero_coupon(101.0)), -1.0, 1e-12);
    assert_near(
        income(bond(0.0, 50, CouponType::Fixed, (100.0, 50.0))),
        50.0 * (libm::pow(2.0, 0.02) - 1.0),
        1e-12,
    );
}

#[test]
fn a_floating_bond_ignores_an_interest_shock_and_earns_the_short_rate() {
    let business = holding(
        3,
        "glide_path: safe",
        vec![bond(0.0, 5, CouponType::Floating, (100.0, 100.0))],
    );
    let up = Effect::Curve(
        (0..=LONGEST_MATURITY)
            .map(|m| libm::pow(1.03 / 1.04, m as f64))
            .collect(),
    );
    let shocked = &value(&business, &flat(0.03, 3), &[up]).funds[0].shocks[1];
    assert_near(shocked.assets, 100.0, 1e-12);
    assert_near(shocked.scenarios[0].first_year_result, 4.0, 1e-12);
}

#[test]
fn a_linked_bond_repays_its_nominal_times_prices() {
    let business = holding(
        1,
        "glide_path: safe",
        vec![bond(0.0, 1, CouponType::InflationLinked, (102.0, 102.0))],
    );
    let rows = |cpi| [[1.0, 1.0, 1.0, 1.0, 1.0], [1.0, 1.0, 1.0, cpi, 1.0]];
    let scenarios = ScenarioSet::new(
        1,
        1,
        [rows(1.05), rows(0.99)]
            .as_flattened()
            .as_flattened()
            .to_vec(),
    );
    assert_near(
        ledger(&business, &scenarios)[1].financial_income,
        105.0 - 102.0,
        1e-12,
    );
}

#[test]
fn the_capitalisation_reserve_moves_net_of_tax_when_asked() {
    let mut business = holding(
        1,
        "glide_path: safe",
        vec![bond(0.0, 5, CouponType::Fixed, (120.0, 100.0))],
    );
    business.funds[0].investment = yaml("{equity_share: 1, cash: 1}");
    assert_near(
        ledger(&business, &flat(0.0, 1))[1].capitalisation_reserve,
        20.0,
        1e-12,
    );
    business.funds[0].investment.capitalisation_net_of_tax = true;
    let year = ledger(&business, &flat(0.0, 1))[1];
    assert_near(year.capitalisation_reserve, 15.0, 1e-12);
    assert_near(year.result, 5.0, 1e-12);
    assert_eq!(year.financial_income, 0.0);
}

#[test]
fn a_loss_beyond_a_fifth_is_impaired_whole_and_a_smaller_one_reserved_by_thirds() {
    let shares = AssetLine::new(
        "shares",
        AssetClass::Equity(EquityType::Type1),
        100.0,
        100.0,
    );
    let mut business = holding(1, "glide_path: safe", vec![shares]);
    business.portfolio.glide_paths["safe"] = basis::StepTable::flat(1.0);
    business.funds[0].investment.impairment = true;
    let after = |index: f64| {
        let mut values = flat(0.0, 1).values().to_vec();
        values[flat(0.0, 1).width() + EQUITY] = index;
        ledger(&business, &ScenarioSet::new(1, 60, values))[1]
    };
    let (deep, shallow) = (after(0.7), after(0.85));
    [
        (deep.impairment, 30.0),
        (deep.liquidity_reserve, 0.0),
        (deep.financial_income, -30.0),
        (shallow.impairment, 0.0),
        (shallow.liquidity_reserve, 5.0),
    ]
    .into_iter()
    .for_each(|(found, expected)| assert_near(found, expected, 1e-12));
}

#[test]
fn two_funds_each_give_what_they_give_alone() {
    let business = (0..)
        .map(|seed| Dice::new(seed).business())
        .find(|business| business.funds.len() == 2)
        .unwrap();
    let scenarios = Dice::new(1).scenarios(3, business.horizon);
    let mut alone = business.clone();
    alone.funds.truncate(1);
    alone.assets.retain(|line| line.fund == 0);
    alone.portfolio.points.retain(|point| point.fund == 0);
    assert_eq!(
        value(&business, &scenarios, &[]).funds[0],
        value(&alone, &scenarios, &[]).funds[0]
    );
}

#[test]
fn a_reserve_that_rounding_left_has_no_gains_realised() {
    // The savers leave at once. Cash then costs 1%, and the shares hold a gain.
    let income = |profit_reserve: f64| {
        let mut business = business(
            1,
            vec![product("retirement_age: 64")],
            vec![saver(64, 100.0)],
        );
        business.assets = vec![
            cash(600.0),
            AssetLine::new(
                "shares",
                AssetClass::Equity(EquityType::Type1),
                500.0,
                300.0,
            ),
        ];
        business.funds[0].settings = yaml(&format!("{{profit_reserve: {profit_reserve:?}}}"));
        business.funds[0].investment = yaml("{equity_share: 1, cash: 0.5, payout_risky: 1}");
        ledger(&business, &flat(-0.01, 1))[1].financial_income
    };
    assert_near(income(0.0), -5.0, 1e-9);
    assert_near(income(1e-13), -5.0, 1e-9);
    assert_near(income(1.0), 0.0, 1e-9);
}
