//! Units that have a mix of their own, and a fund that has no policy.

use almanach_projection::{Business, Fund};
use asset::AssetLine;
use basis::shock::{Effect, LONGEST_MATURITY};
use liability::ModelPoint;

use crate::{
    fixture::{assert_near, best_estimate, business, cash, flat, ledger, product, saver, value},
    random::Dice,
};

fn all_in(mix: &str, horizon: usize) -> Business {
    let keys = format!(
        "mortality: {{table: immortal}}, support: unit_linked, unit_linked: {{mix: {{{mix}}}}}"
    );
    let point = ModelPoint {
        unit_linked_share: Some(1.0).into(),
        ..saver(40, 1000.0)
    };
    business(horizon, vec![product(&keys)], vec![point])
}

#[test]
fn units_earn_the_mean_of_what_their_classes_earn() {
    let fund = all_in(
        "equity: 0.3, equity_type2: 0.1, property: 0.1, bonds: 0.3, cash: 0.2, duration: 5, rating: A",
        1,
    );
    let set = Dice::new(1).scenarios(1, 1);
    let index = |variable: usize| set.row(0, 1)[variable];
    let bonds = set.zero_coupon(0, 1, 4) / set.zero_coupon(0, 0, 5);
    let expected = 0.4 * index(1) + 0.1 * index(2) + 0.3 * bonds + 0.2 / set.zero_coupon(0, 0, 1);
    assert_near(
        ledger(&fund, &set)[1].unit_reserve,
        1000.0 * expected,
        1e-10,
    );
}

#[test]
fn units_with_no_charge_are_worth_their_value_on_exact_risk_neutral_paths() {
    let fund = all_in(
        "equity: 0.4, bonds: 0.5, cash: 0.1, duration: 6.5, rating: A",
        15,
    );
    assert_near(best_estimate(&fund, &Dice::new(2).tree(15)), 1000.0, 1e-9);
}

#[test]
fn bond_units_fall_by_their_duration_when_rates_rise() {
    let fund = all_in("equity: 0.4, bonds: 0.6, duration: 5, rating: A", 10);
    let up = Effect::Curve(
        (0..=LONGEST_MATURITY)
            .map(|m| (-0.01 * m as f64).exp())
            .collect(),
    );
    let valuation = value(&fund, &flat(0.02, 10), &[up]);
    let shocked = &valuation.funds[0].shocks[1];
    let expected = 400.0 + 600.0 * (-0.05f64).exp();
    assert_near(shocked.products[0].unit_assets, expected, 1e-10);
    assert_near(shocked.scenarios[0].best_estimate(), expected, 1e-9);
}

#[test]
fn a_fund_with_no_policy_belongs_to_the_shareholders() {
    let mut insurer = business(
        10,
        vec![product("profit_share: 0.9")],
        vec![saver(40, 1000.0)],
    );
    insurer.funds.push(Fund {
        name: "own".into(),
        ..insurer.funds[0].clone()
    });
    let is_refused = |insurer: &Business| {
        insurer
            .check(&insurer.opening_balance_sheets())
            .iter()
            .any(|problem| problem.is_error())
    };
    assert!(is_refused(&insurer));
    insurer.assets.push(AssetLine {
        fund: 1,
        ..cash(500.0)
    });
    assert!(!is_refused(&insurer));
    assert_eq!(insurer.notes().len(), 1);
    let valuation = value(&insurer, &flat(0.03, 10), &[]);
    let own = valuation.funds[1].shocks[0].scenarios[0];
    assert_eq!(own.best_estimate(), 0.0);
    assert_near(own.shareholders, 500.0, 1e-9);
}
