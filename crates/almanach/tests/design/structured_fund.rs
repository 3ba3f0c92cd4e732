//! With no equity premium, every wrapper is worth what was paid for it.

use crate::common::assert_close;
use crate::{design, put, run};

const FUNDS: &str = "
kind: structured_fund
term: 5
steps_per_year: 4
market: {rate: 0.04, volatility: 0.25, dividend_yield: 0.02}
funds:
  formula: {type: formula, guarantee: 0.9, strike: 0.95, cap: 0.5, fee: 0.01}
  cushion: {type: cppi, multiplier: 6, tolerance: 0.2, lock_in: 0.7, fee: 0.01}
  protected: {type: protected}
  invested: {type: cppi, guarantee: 0, multiplier: 1, fee: 0.01}
  direct: {type: direct, fee: 0.01}
";

#[test]
fn discounted_payoffs_are_the_investment_net_of_fees() {
    let (summary, growth, net) = (
        design(FUNDS, &["funds.cushion.max_exposure=1.5"]),
        0.2f64.exp(),
        (-0.05f64).exp(),
    );
    summary.estimates("funds.formula.payoff.mean", net * growth);
    summary.estimates("funds.direct.payoff.mean", net * growth);
    summary.estimates("funds.protected.payoff.mean", growth);
    assert!(summary.number("funds.cushion.gap_probability") > 0.1);
    summary.estimates(
        "funds.cushion.payoff.mean",
        net * growth + summary.number("funds.cushion.gap_mean"),
    );
    summary.is(
        "funds.invested.payoff.mean",
        summary.number("funds.direct.payoff.mean"),
    );
    summary.is("funds.invested.trades", 1.0);
}

#[test]
fn the_option_has_one_price_in_closed_form_and_by_simulation_whatever_the_premium() {
    let summary = design(FUNDS, &["market.equity_premium=0.05"]);
    let at = |strike: f64| put(strike, 0.1f64.exp(), 0.25 * 5f64.sqrt());
    let price = (-0.2f64).exp() * (0.5 + at(0.95) - at(1.45));
    assert_close(
        summary.number("funds.formula.option_price"),
        price,
        1e-8,
        "call spread",
    );
    summary.estimates("funds.formula.simulated_option_price", price);
}

#[test]
fn with_no_volatility_the_average_is_that_of_the_forwards() {
    let summary = design(
        FUNDS,
        &[
            "market.volatility=0",
            "paths=2",
            "funds.formula.averaging={count: 3, per_year: 2}",
        ],
    );
    let average = [4.0, 4.5, 5.0]
        .map(|t: f64| (0.02 * t).exp())
        .iter()
        .sum::<f64>()
        / 3.0;
    summary.is(
        "funds.formula.option_price",
        (-0.2f64).exp() * (average - 0.95),
    );
}

#[test]
fn an_offer_that_costs_more_than_is_invested_says_so() {
    run(FUNDS, &["funds.formula.participation=4", "paths=2"])
        .ok()
        .says("this offer cannot be funded");
}
