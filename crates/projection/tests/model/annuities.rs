//! Annuity factors on the built-in tables against commutation columns, and annuities in the projection.

use std::sync::Arc;

use basis::{MortalityTable, mortality::LifeTable};
use liability::{
    ModelPoint,
    annuity::{Contract, Life},
    settings::AnnuityOptions,
};

use crate::fixture::*;

fn generation(name: &str, birth_year: i32) -> LifeTable {
    basis::builtin::table(name)
        .unwrap()
        .born_in(birth_year)
        .clone()
}

/// A man of 65 born in 1960, with a survivor of 62.
fn factor(options: &str, technical_rate: f64) -> f64 {
    let (man, woman) = (generation("TGH05", 1960), generation("TGF05", 1963));
    let (options, survivor) = (
        &yaml::<AnnuityOptions>(options),
        Some(Life::new(&woman, 62)),
    );
    Contract {
        annuitant: Life::new(&man, 65),
        survivor,
        options,
        technical_rate,
        loading: 0.03,
        grid: Default::default(),
    }
    .factor()
        / 1.03
}

/// D(x + k) / D(x) of the man, the woman and both, and v^k, for k from 0.
fn columns(rate: f64) -> [Vec<f64>; 4] {
    let (man, woman) = (generation("TGH05", 1960), generation("TGF05", 1963));
    let column = |alive: &dyn Fn(u32) -> f64| {
        (0..70)
            .map(|k| alive(k) * libm::pow(1.0 + rate, -f64::from(k)))
            .collect()
    };
    let (x, y) = (|k| man.survival(65, k), |k| woman.survival(62, k));
    [
        column(&x),
        column(&y),
        column(&|k| x(k) * y(k)),
        column(&|_| 1.0),
    ]
}

/// N(x + from) − N(x + to).
fn between(column: &[f64], from: usize, to: usize) -> f64 {
    column[from..to].iter().sum()
}

#[test]
fn tgf05_converts_at_3_60_percent_at_65() {
    let table = generation("TGF05", 1955);
    let contract = Contract {
        annuitant: Life::new(&table, 65),
        survivor: None,
        options: &AnnuityOptions::default(),
        technical_rate: 0.0,
        loading: 0.0,
        grid: Default::default(),
    };
    assert_near(1.0 / contract.factor(), 0.036024, 5e-7);
}

#[test]
fn each_option_equals_its_commutation_formula() {
    let [x, y, xy, v] = columns(0.015);
    let life = between(&x, 1, 70);
    assert_near(factor("{}", 0.015), life, 1e-12);
    assert_near(
        factor("{reversion: {rate: 0.6}}", 0.015),
        life + 0.6 * (between(&y, 1, 70) - between(&xy, 1, 70)),
        1e-12,
    );
    assert_near(
        factor("{certain_years: 10}", 0.015),
        between(&v, 1, 11) + between(&x, 11, 70),
        1e-12,
    );
    assert_near(
        factor("{steps: {0: 1.3, 5: 1}}", 0.015),
        life + 0.3 * between(&x, 1, 6),
        1e-12,
    );
    assert_near(factor("{frequency: 12}", 0.015), life + 11.0 / 24.0, 1e-12);
    assert_eq!(
        factor(
            "{reversion: {rate: 0}, steps: {0: 1}, certain_years: 0, frequency: 1}",
            0.015
        ),
        factor("{}", 0.015)
    );
}

#[test]
fn all_options_together_equal_the_commutation_formula_and_monthly_payments() {
    let all = "reversion: {rate: 0.6}, certain_years: 10, steps: {0: 1.3, 5: 1}";
    let [x, y, xy, v] = columns(0.015);
    let deferred = between(&x, 11, 70) + 0.6 * (between(&y, 11, 70) - between(&xy, 11, 70));
    assert_near(
        factor(&format!("{{{all}}}"), 0.015),
        between(&v, 1, 11) + 0.3 * between(&v, 1, 6) + deferred,
        1e-12,
    );

    // Month by month, with deaths spread evenly over each year. Woolhouse's second term is what is left.
    let [x, y, ..] = columns(0.0);
    let payment = |month: usize| {
        let (year, part) = ((month - 1) / 12, ((month - 1) % 12 + 1) as f64 / 12.0);
        let alive = |lives: &[f64]| lives[year] * (1.0 - part) + lives[year + 1] * part;
        let due = if year < 10 {
            1.0
        } else {
            alive(&x) + 0.6 * alive(&y) * (1.0 - alive(&x))
        };
        (if year < 5 { 1.3 } else { 1.0 }) * due / 12.0 * libm::pow(1.015, -(month as f64) / 12.0)
    };
    assert_near(
        factor(&format!("{{{all}, frequency: 12}}"), 0.015),
        (1..=12 * 68).map(payment).sum(),
        0.003,
    );
}

#[test]
fn a_table_keeps_its_last_year() {
    let mut business = business(
        3,
        vec![product("annuity: {table: gompertz}")],
        vec![ModelPoint {
            age: 100.0,
            policies: 1.0,
            annuity: 1.0,
            ..ModelPoint::default()
        }],
    );
    business.portfolio.tables["gompertz"] = Arc::new(MortalityTable::period(
        LifeTable::from_survivors(100, &[100.0, 50.0, 25.0]).unwrap(),
    ));
    assert_eq!(business.portfolio.opening_reserves(), [0.75]);
    assert_near(
        best_estimate(&without_profits(business), &flat(0.0, 3)),
        0.75,
        1e-15,
    );
}

#[test]
fn an_annuity_with_options_is_worth_its_factor_at_the_market_rate() {
    let options = "table: light, reversion: {rate: 0.6, age_gap: -3}, certain_years: 10, steps: {0: 1.3, 5: 1}, frequency: 4";
    let holding = |rate: f64| {
        let annuitant = ModelPoint {
            age: 70.0,
            policies: 1.0,
            annuity: 100.0,
            ..ModelPoint::default()
        };
        without_profits(business(
            60,
            vec![product(&format!(
                "annuity: {{{options}, technical_rate: {rate}}}"
            ))],
            vec![annuitant],
        ))
    };
    assert_near(
        best_estimate(&holding(0.0), &flat(0.03, 60)),
        holding(0.03).portfolio.opening_reserves()[0],
        1e-9,
    );
    assert!(
        ledger(&holding(0.01), &flat(0.03, 60))
            .iter()
            .all(|year| year.mortality_gain.abs() < 1e-11)
    );
}
