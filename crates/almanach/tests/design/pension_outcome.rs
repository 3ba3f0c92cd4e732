//! Pensions against hand sums and the models' own moments.

use crate::annuity_quote::alive;
use crate::common::assert_close;
use crate::{design, put, run};

const SAVER: &str = "
kind: pension_outcome
years: 3
capital: 1000
paths: 8000
equity: [{drift: 0.06, volatility: 0.2}]
rates: 0.02
strategies: {cash: {}, bonds: {bonds: 1}, shares: {equity: 1}, late: {equity: {0: 0, 3: 1}}}
annuity: {table: TF00-02, age: 65}
";

#[test]
fn with_no_risk_the_capital_is_the_recursion_by_hand() {
    let terms = [
        "contribution=100",
        "growth=0.1",
        "inflation=0.03",
        "loadings={premium: 0.05, reserve: 0.01}",
    ];
    let summary = design(
        SAVER,
        &[&terms[..], &["equity.0.volatility=0", "paths=3"]].concat(),
    );
    let year =
        |capital: f64, (growth, paid): (f64, f64)| capital * growth * 0.99 / 1.03 + 0.95 * paid;
    let capital = [(0.06f64.exp(), 100.0), (1.02, 110.0), (1.02, 121.0)]
        .into_iter()
        .fold(1000.0, year);
    summary.is("strategies.late.capital.q01", capital);
    summary.is(
        "strategies.late.annuity.mean",
        capital / summary.number("annuity_factor"),
    );
    summary.is("paid", 1331.0);
    assert_close(
        summary.number("annuity_factor"),
        20.9235,
        5e-5,
        "the curtate expectation of TF00-02 at 65",
    );
}

#[test]
fn the_reversion_waits_for_the_spouse_s_age() {
    let spouse = "annuity.spouse={share: 0.6, table: TH00-02, age: 50, from_age: 55}";
    let summary = design(
        SAVER,
        &[
            spouse,
            "annuity.indexation=0.01",
            "annuity.technical_rate=0.02",
            "annuity.loading=0.03",
            "paths=1",
        ],
    );
    let due = |k: u32| {
        let (a, b) = (
            alive("TF00-02", 0, 65, k),
            if k < 5 {
                0.0
            } else {
                alive("TH00-02", 0, 50, k)
            },
        );
        (1.01f64 / 1.02).powi(k as i32) * (a + 0.6 * (1.0 - a) * b)
    };
    summary.is("annuity_factor", 1.03 * (1..90).map(due).sum::<f64>());
}

#[test]
fn a_put_at_its_mean_payoff_keeps_the_mean_and_is_called_too_cheap() {
    let regimes = "equity=[{probability: 0.8, drift: 0.1, volatility: 0.1}, {probability: 0.2, drift: -0.2, volatility: 0.3}]";
    let summary = crate::Summary(
        run(SAVER, &[regimes, "hedge.floor=-0.05"])
            .ok()
            .says("too cheap")
            .json(),
    );
    let (up, down) = (0.1f64.exp(), (-0.2f64).exp());
    assert_close(
        summary.number("hedge_cost"),
        0.8 * put(0.95, up, 0.1) + 0.2 * put(0.95, down, 0.3),
        1e-9,
        "cost",
    );
    summary.estimates(
        "strategies.shares.capital.mean",
        1000.0 * (0.8 * up + 0.2 * down).powi(3),
    );
    summary.estimates(
        "hedged.shares.capital.mean",
        1000.0 * (0.8 * up + 0.2 * down).powi(3),
    );
    assert_eq!(summary.at("hedged.bonds"), summary.at("strategies.bonds"));
}

#[test]
fn an_implied_volatility_prices_the_put_on_the_short_rate() {
    let summary = design(
        SAVER,
        &[
            "hedge={floor: -0.1, loading: 0.1, volatility: 0.25}",
            "paths=1",
        ],
    );
    assert_close(
        summary.number("hedge_cost"),
        1.1 * put(0.9, 1.02, 0.25),
        1e-9,
        "cost",
    );
}

#[test]
fn a_put_that_costs_more_than_the_savings_is_warned_of() {
    let ran = run(
        SAVER,
        &["hedge={floor: 0.4, loading: 4, volatility: 0.2}", "paths=9"],
    )
    .ok();
    ran.says("strategies.shares: the hedged capital falls below 0");
}

#[test]
fn the_two_factor_rate_has_the_variance_of_its_equations() {
    let rates = "rates={short: 0.01, long: 0.04, long_term: 0.03, speeds: [0.9, 0.2], volatilities: [0.004, 0.03]}";
    let summary = design(SAVER, &[rates]);
    // Small Euler steps of the mean and covariance of (r, m), over two years.
    let (mut r, mut m, mut rr, mut rm, mut mm, dt) = (0.01, 0.04, 0.0, 0.0, 0.0, 1e-5);
    for _ in 0..200_000 {
        (r, m) = (r + 0.9 * (m - r) * dt, m + 0.2 * (0.03 - m) * dt);
        (rr, rm, mm) = (
            rr + (1.8 * (rm - rr) + 1.6e-5) * dt,
            rm + (0.9 * mm - 1.1 * rm) * dt,
            mm + (9e-4 - 0.4 * mm) * dt,
        );
    }
    summary.estimates("returns.cash.2", r);
    assert_close(
        summary.error("returns.cash.2") * 8000f64.sqrt() / f64::sqrt(rr),
        1.0,
        0.03,
        "deviation",
    );
}

#[test]
fn with_no_volatility_a_bond_earns_the_short_rate() {
    let rates = "rates={short: 0.01, long: 0.04, long_term: 0.03, speeds: [0.9, 0.2], volatilities: [0, 0]}";
    let summary = design(SAVER, &[rates, "paths=1"]);
    // It earns the integral of r = 0.03 + a·e^(−0.2t) + b·e^(−0.9t) over the year.
    let a = 0.01 * 0.9 / 0.7;
    let integral = 0.03 - a * (-0.2f64).exp_m1() / 0.2 - (-0.02 - a) * (-0.9f64).exp_m1() / 0.9;
    summary.is("returns.bonds.0", integral.exp_m1());
}

#[test]
fn a_black_karasinski_rate_is_lognormal_once_shifted() {
    let rates = "rates={model: black_karasinski, shift: 0.02, short: -0.01, long: 0.03, volatilities: [0.4, 0]}";
    let (log_mean, variance) = (
        0.2f64.ln() * (-0.6f64).exp(),
        0.16 * -(-1.2f64).exp_m1() / 0.6,
    );
    design(SAVER, &[rates]).estimates(
        "returns.cash.2",
        0.05 * (log_mean + 0.5 * variance).exp() - 0.02,
    );
}
