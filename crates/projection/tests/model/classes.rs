//! Bond funds, loans and derivatives, against closed forms and QuantLib.

use almanach_projection::Business;
use asset::{
    AssetClass, AssetLine, Bond, BondFund, CouponType, Derivative, Loan, Maturity, Payoff, Security,
};
use basis::{Curve, ScenarioSet, ScenarioSource, shock::Effect, time::Grid};

use crate::{
    bonds::{shifts, sloped},
    fixture::*,
    random::Dice,
};

fn holding_one(horizon: usize, class: AssetClass, (market, book): (f64, f64)) -> Business {
    holding(
        horizon,
        "glide_path: safe",
        vec![AssetLine::new("line", class, market, book)],
    )
}

/// 100 of cash, and a derivative of this value on 100 of the one-year rate for 8 years.
fn hedged(horizon: usize, payoff: Payoff, strike: f64, value: f64) -> Business {
    let derivative = Derivative {
        payoff,
        nominal: 100.0,
        strike,
        term: 1,
        maturity: Maturity::Years(8.0),
    };
    let mut business = holding_one(horizon, AssetClass::Derivative(derivative), (value, value));
    business.assets.push(cash(100.0));
    business
}

/// The scenarios of `scripts/quantlib_holdings.py`.
fn hull_white(horizon: usize) -> ScenarioSet {
    let settings = yaml(
        "{count: 2048, seed: 1, sampling: sobol, rates: {model: hull_white, mean_reversion: 0.03, volatility: 0.008}, \
          equity: {volatility: 0.2}, property: {volatility: 0.1}, \
          inflation: {model: fisher, mean_reversion: 0.2, long_term: 0.01, initial: 0.01, volatility: 0}}",
    );
    let generator =
        esg::Generator::new(&settings, &sloped(0.0), Default::default(), horizon, 10).unwrap();
    generator.slice(0..2048).unwrap()
}

#[test]
fn caps_floors_and_swaps_have_quantlib_s_values_under_shocks() {
    let scenarios = hull_white(8);
    let cases = [
        (Payoff::Cap, 0.03, [2.225998, 6.404764, 0.698411]),
        (Payoff::Floor, 0.02, [2.376654, 0.529221, 8.873654]),
        (Payoff::Payer, 0.025, [-0.813809, 8.136369, -10.815419]),
        (Payoff::Receiver, 0.025, [0.813809, -8.136369, 10.815419]),
    ];
    for (payoff, strike, values) in cases {
        let business = hedged(8, payoff, strike, values[0]);
        assert_eq!(business.check_derivatives(&scenarios), Ok(Vec::new()));
        let valuation = value(&business, &scenarios, &shifts());
        for (shock, expected) in valuation.funds[0].shocks.iter().zip(values) {
            assert_near(shock.assets - 100.0, expected, 0.01 * expected.abs());
            assert_near(mean(shock, |values| values.gain_derivatives), 0.0, 1e-12);
        }
        // The value that needs no scenarios has one volatility for all dates.
        let derivative = business.assets[0].class.derivative().unwrap();
        for (shift, expected) in [(0.01, values[1]), (-0.01, values[2])] {
            let repriced = derivative.repriced(values[0], &sloped(0.0), &sloped(shift));
            assert_near(repriced, expected, 0.05);
        }
    }
}

#[test]
fn a_market_value_far_from_the_scenarios_is_kept_with_a_warning() {
    let scenarios = hull_white(8);
    let business = hedged(8, Payoff::Cap, 0.03, 2.0 * 2.225998);
    let doubts = business.check_derivatives(&scenarios).unwrap();
    assert!(
        doubts[0]
            .to_string()
            .contains("but the scenarios value it at 2"),
        "{doubts:?}"
    );
    let risen = &value(&business, &scenarios, &shifts()[..1]).funds[0].shocks[1];
    assert_near(risen.assets - 100.0, 2.0 * 6.404764, 0.13);
}

#[test]
fn a_cap_pays_into_income_less_its_amortisation_and_is_not_sold() {
    // On a flat 5%, it pays 2 a year.
    let worth = |years: i32| 2.0 * (1.0 - 1.05f64.powi(-years)) / 0.05;
    let rows = ledger(&hedged(3, Payoff::Cap, 0.03, worth(8)), &flat(0.05, 3));
    assert_near(rows[1].financial_income, 5.0 + 2.0 - worth(8) / 8.0, 1e-11);
    assert_near(rows[3].derivatives, worth(5), 1e-11);
}

#[test]
fn a_bond_fund_moves_with_rates_as_a_zero_coupon_bond_and_is_booked_as_equity() {
    let fund = BondFund::of_duration(4.2);
    let business = holding_one(2, AssetClass::BondFund(fund), (100.0, 90.0));
    let [Effect::Curve(ratios), _] = shifts() else {
        panic!()
    };
    let expected = sloped(0.01).price(4.2) / sloped(0.0).price(4.2);
    let valuation = value(&business, &on_curve(&sloped(0.0), 2), &shifts());
    assert_near(valuation.funds[0].shocks[1].assets, 100.0 * expected, 1e-12);
    assert_near(fund.interest_factor(Grid::YEARS, &ratios), expected, 1e-14);

    let year = ledger(&business, &flat(0.03, 2))[1];
    assert_near(year.bond_funds, 103.0, 1e-12);
    assert_near(year.financial_income, 0.0, 1e-12);

    let mut selling = business;
    selling.funds[0].investment = yaml("{equity_share: 1, cash: 0.5}");
    let year = ledger(&selling, &flat(0.0, 2))[1];
    assert_near(year.financial_income, 5.0, 1e-12);
    assert_eq!(year.capitalisation_reserve, 0.0);
}

#[test]
fn a_bond_fund_s_gains_have_mean_0_on_a_tree() {
    let business = holding_one(
        12,
        AssetClass::BondFund(BondFund::of_duration(6.7)),
        (100.0, 100.0),
    );
    let valuation = value(&business, &Dice::new(3).tree(12), &[]);
    let base = &valuation.funds[0].shocks[0];
    assert_near(mean(base, |values| values.gain_bond_funds), 0.0, 1e-11);
    assert!(mean(base, |values| values.gain_bond_funds.abs()) > 0.5);
}

#[test]
fn a_loan_is_held_to_maturity_whatever_the_targets() {
    let loan = Loan {
        terms: Bond::yearly(100.0, 0.03, 2, CouponType::Fixed),
        security: Security::None,
    };
    let mut business = holding_one(2, AssetClass::Loan(loan), (100.0, 100.0));
    business.funds[0].investment = yaml("{equity_share: 1, cash: 1}");
    let rows = ledger(&business, &flat(0.03, 2));
    assert_near(rows[1].loans, 100.0, 1e-12);
    assert_near(rows[1].financial_income, 3.0, 1e-12);
    assert_near(rows[2].cash, 100.0, 1e-12);
}

#[test]
fn over_a_short_first_period_every_class_earns_its_part_of_the_year() {
    let grid = Grid::new(0.25).unwrap();
    let curve = Curve::yearly([0.04]).unwrap();
    let scenarios = ScenarioSet::certainty_equivalent(&curve, grid, &[1.0; 4], 60);
    let first_period = |mut business: Business| {
        business.portfolio.grid = grid;
        ledger(&business, &scenarios)[1]
    };
    let growth = libm::pow(1.04, 0.25);

    let fund = AssetClass::BondFund(BondFund::of_duration(4.2));
    assert_near(
        first_period(holding_one(3, fund, (100.0, 100.0))).bond_funds,
        100.0 * growth,
        1e-12,
    );

    // Its flows are worth 100 together, so what is paid and what is left have grown as cash does.
    let loan = AssetClass::Loan(Loan {
        terms: Bond::yearly(100.0, 0.04, 1, CouponType::Fixed),
        security: Security::None,
    });
    let period = first_period(holding_one(3, loan, (100.0, 100.0)));
    assert_near(period.loans, 75.0 * growth, 1e-12);
    assert_near(period.financial_income, 100.0 * (growth - 1.0), 1e-12);

    let bought = first_period(holding(3, "glide_path: safe", vec![cash(100.0)]));
    let price = |point: usize| curve.price(grid.time(point));
    let annuity: f64 = (1..=10)
        .map(|point| grid.length(point) * price(point))
        .sum();
    let coupon = 100.0 * (1.0 - price(10)) / annuity;
    assert_near(bought.financial_income, 0.25 * coupon, 1e-12);

    // A swap with a strike of 0 pays the floating rate until its maturity, 8 years on.
    let floating_leg = 100.0 * (1.0 - price(8) + 0.75 * 0.04 * price(9));
    let swapped = first_period(hedged(3, Payoff::Payer, 0.0, floating_leg));
    assert_near(
        swapped.derivatives,
        floating_leg * growth - 100.0 * (growth - 1.0),
        1e-11,
    );
}
