//! Ways of leaving, at retirement and before.

use almanach_projection::Business;
use basis::{
    shock::{Effect, LifeShock},
    valuation::{PresentValues, Valuation},
};
use liability::ModelPoint;

use crate::{fixture::*, random::Dice};

const PLAN: &str =
    "profit_share: 0.9, loadings: {premium: 0.01, reserve: 0.01}, expenses: {per_policy: 10}";

fn plan(keys: &str) -> Business {
    business(
        30,
        vec![product(&format!("{PLAN}, {keys}"))],
        vec![ModelPoint {
            premium: 600.0,
            ..saver(55, 3e5)
        }],
    )
}

#[track_caller]
fn assert_same(a: &Business, b: &Business) {
    let scenarios = Dice::new(7).scenarios(4, a.horizon);
    let figures = |business| {
        value(business, &scenarios, &[]).funds[0].shocks[0]
            .scenarios
            .iter()
            .flat_map(PresentValues::to_array)
            .collect::<Vec<_>>()
    };
    figures(a)
        .into_iter()
        .zip(figures(b))
        .for_each(|(a, b)| assert_near(a, b, 1e-7));
}

#[test]
fn twelve_exits_give_the_figures_of_their_mean_share() {
    let exits: Vec<_> = (0..12)
        .map(|k| ((k + 1) as f64 / 78.0, k as f64 / 11.0))
        .collect();
    let list: Vec<_> = exits
        .iter()
        .map(|(weight, annuity)| format!("{{weight: {weight}, annuity: {annuity}}}"))
        .collect();
    let share: f64 = exits.iter().map(|(weight, annuity)| weight * annuity).sum();
    let twelve = plan(&format!(
        "retirement_age: 64, annuity: {{table: light}}, exits: [{}]",
        list.join(", ")
    ));
    assert_same(
        &twelve,
        &plan(&format!(
            "retirement_age: 64, annuity: {{table: light, share: {share}}}"
        )),
    );
}

#[test]
fn options_that_say_nothing_change_nothing() {
    let plain = plan("retirement_age: 64, annuity: {table: light}");
    let mut said = plan(
        "retirement_age: {64: 1}, annuity: {table: light, reversion: {rate: 0}, steps: {0: 1}, minimum: 0}",
    );
    said.portfolio.points[0].unit_linked_share = Some(0.0).into();
    assert_same(&plain, &said);

    let mut no_units = plan(
        "retirement_age: 64, glide_path: safe, support: unit_linked, unit_linked: {fee: 0.02}",
    );
    no_units.portfolio.points[0].unit_linked_share = Some(0.0).into();
    assert_same(&no_units, &plan("retirement_age: 64, glide_path: safe"));
}

#[test]
fn several_retirement_ages_equal_as_many_products() {
    let ages = [(54, 0.1), (62, 0.2), (64, 0.4), (67, 0.3)];
    // Later annuities join the first ones' pool, unless they have options or almost none of the first is alive.
    for annuity in [
        "table: light",
        "table: light, frequency: 12, technical_rate: 0.01, minimum: 1900, mortality: {factor: 1.3}",
        "table: tenth, mortality: {factor: 4}",
        "table: light, certain_years: 5",
        "table: light, steps: {0: 1.3, 5: 1}",
        "table: light, reversion: {rate: 0.6}",
    ] {
        let exits = format!(
            "annuity: {{{annuity}}}, exits: [{{weight: 0.5, annuity: 1}}, {{weight: 0.3, instalments: 4}}, \
             {{weight: 0.2, instalments: 6}}]"
        );
        let mixed = plan(&format!(
            "retirement_age: {{54: 0.1, 62: 0.2, 64: 0.4, 67: 0.3}}, {exits}"
        ));
        let products =
            ages.map(|(age, _)| product(&format!("{PLAN}, retirement_age: {age}, {exits}")));
        let part = |(k, (_, weight)): (usize, &(u32, f64))| ModelPoint {
            product: k as u32,
            policies: 10.0 * weight,
            premium: 600.0,
            ..saver(55, 3e5 * weight)
        };
        assert_same(
            &mixed,
            &business(
                30,
                products.to_vec(),
                ages.iter().enumerate().map(part).collect(),
            ),
        );
    }
}

#[test]
fn instalments_pay_equal_shares_of_a_balance_that_keeps_its_interest() {
    let keys = "retirement_age: 64, guaranteed_rate: 0.02, exits: [{weight: 1, instalments: 4}]";
    let rows = ledger(
        &without_profits(business(6, vec![product(keys)], vec![saver(64, 100.0)])),
        &flat(0.03, 6),
    );
    for (row, paid) in rows[1..].iter().zip([25.0, 25.5, 26.01, 26.5302, 0.0, 0.0]) {
        assert_near(row.capital, paid, 1e-12);
    }
}

#[test]
fn an_annuity_under_the_minimum_is_paid_as_capital_policy_by_policy() {
    let keys = "retirement_age: 64, annuity: {table: tenth, minimum: 100}";
    // The annuity factor is 9, less 1e-3 for the end of the table.
    let rows = ledger(
        &without_profits(business(
            2,
            vec![product(keys)],
            vec![saver(64, 8900.0), saver(64, 9100.0)],
        )),
        &flat(0.0, 2),
    );
    assert_eq!(rows[1].capital, 8900.0);
    assert_near(rows[1].annuities, 9100.0 / 9.0 * 0.9, 0.2);
}

#[test]
fn compartment_3_takes_an_annuity_and_never_buys_a_home() {
    let in_compartment = |number, keys| {
        let mut business = plan(keys);
        business.portfolio.points[0].compartment = Some(number);
        business
    };
    let offered = "retirement_age: 64, annuity: {table: light}, exits: [{weight: 1}], lapse: {home_purchase: 0.1, hardship: 0.01}";
    assert_same(
        &in_compartment(3, offered),
        &plan("retirement_age: 64, annuity: {table: light}, lapse: {hardship: 0.01}"),
    );
    let own =
        "retirement_age: 64, compartments: {2: {premium_pattern: [0], lapse: {structural: 0.1}}}";
    assert_same(
        &in_compartment(2, own),
        &plan("retirement_age: 64, premiums: none, lapse: {structural: 0.1}"),
    );
}

fn first_year_lapses(keys: &str, shock: LifeShock) -> [f64; 2] {
    let product = product(&format!("mortality: {{table: immortal}}, {keys}"));
    let Valuation { funds, .. } = value(
        &business(1, vec![product], vec![saver(40, 1000.0)]),
        &flat(0.0, 1),
        &[Effect::Life {
            shock,
            selective: false,
        }],
    );
    [0, 1].map(|shock| (funds[0].shocks[shock].flows[1].lapses * 1e9).round() / 1e9)
}

#[test]
fn only_transfers_bear_the_penalty_and_every_exit_takes_the_lapse_shock() {
    let keys =
        "lapse: {structural: 0.04, penalty: 0.01, hardship: 0.01, home_purchase: {0: 0.02, 50: 0}}";
    assert_eq!(
        first_year_lapses(
            keys,
            LifeShock::Lapse {
                factor: 1.5,
                largest_fall: 0.2,
                paid_up: false
            }
        ),
        [69.6, 104.4]
    );
    assert_eq!(
        first_year_lapses(
            "lapse: {structural: 0.6}",
            LifeShock::Lapse {
                factor: 0.5,
                largest_fall: 0.2,
                paid_up: false
            }
        ),
        [600.0, 400.0]
    );
}

#[test]
fn a_group_pension_fund_takes_the_mass_lapse_of_70_percent() {
    let mass = LifeShock::MassLapse {
        share: 0.4,
        group_pension_share: 0.7,
        paid_up: false,
    };
    assert_eq!(
        first_year_lapses("lapse: {penalty: 0.01}", mass),
        [0.0, 396.0]
    );
    assert_eq!(
        first_year_lapses("lapse: {}, group_pension_fund: true", mass),
        [0.0, 700.0]
    );
    assert_eq!(first_year_lapses("guaranteed_rate: 0", mass), [0.0, 0.0]);
}

#[test]
fn a_mass_lapse_stops_premiums_where_that_costs_more_than_a_surrender() {
    // Savings at 4% when the market gives 3% are a loss, and premiums loaded at 30% a profit.
    let keys =
        "mortality: {table: immortal}, guaranteed_rate: 0.04, loadings: {premium: 0.3}, lapse: {}";
    let business = without_profits(business(
        5,
        vec![product(keys)],
        vec![ModelPoint {
            premium: 10.0,
            ..saver(40, 1000.0)
        }],
    ));
    let mass = |paid_up| Effect::Life {
        shock: LifeShock::MassLapse {
            share: 0.4,
            group_pension_share: 0.7,
            paid_up,
        },
        selective: true,
    };
    let fund = &value(
        &business,
        &flat(0.03, 5),
        &[mass(false), mass(true), Effect::NoFuturePremiums],
    )
    .funds[0];
    let [base, surrender, worst, no_premiums] =
        [0, 1, 2, 3].map(|shock| mean(&fund.shocks[shock], PresentValues::best_estimate));
    assert!(base < surrender && surrender < worst);
    assert_near(worst, base + 0.4 * (no_premiums - base), 1e-9);
}

#[test]
fn the_social_levy_comes_off_the_interest_and_is_a_guaranteed_benefit() {
    let keys = "mortality: {table: immortal}, guaranteed_rate: 0.02, social_levy: 0.172";
    let business = without_profits(business(1, vec![product(keys)], vec![saver(40, 1000.0)]));
    let year = ledger(&business, &flat(0.02, 1))[1];
    assert_near(year.social_levy, 3.44, 1e-12);
    assert_near(year.savings_reserve, 1016.56, 1e-12);
    assert_near(year.guaranteed_benefits, 1020.0, 1e-12);
    assert_near(best_estimate(&business, &flat(0.02, 1)), 1000.0, 1e-12);
}

/// The first saver's premiums are level, so only the second's can cease.
#[test]
fn the_lapse_shock_reaches_a_falling_premium_pattern_in_any_compartment() {
    let product = product(
        "retirement_age: 64, loadings: {premium: 0.05}, compartments: {2: {premium_pattern: [1, 0.9]}}",
    );
    let in_compartment = |compartment| ModelPoint {
        premium: 100.0,
        compartment: Some(compartment),
        ..saver(40, 1e4)
    };
    let mut business = business(2, vec![product], vec![in_compartment(1), in_compartment(2)]);
    business.portfolio.products[0].mortality.factor = 0.0;
    let shock = LifeShock::Lapse {
        factor: 1.5,
        largest_fall: 0.2,
        paid_up: true,
    };
    let valuation = value(
        &business,
        &flat(0.0, 2),
        &[Effect::Life {
            shock,
            selective: false,
        }],
    );
    assert_near(
        valuation.funds[0].shocks[1].scenarios[0].premiums,
        2000.0 + 1000.0 + 850.0,
        1e-9,
    );
}
