//! Units, and each way of leaving, under the shocks, the operational charge and the MCR.

use crate::fixture::{close, insurer, insurer_with_units, same, year_1};

#[test]
fn units_fall_with_their_markets_and_stay_out_of_concentration() {
    let (euro, units) = (close(&insurer(), &[]), close(&insurer_with_units(), &[]));
    units.is("assets", 1100.0 + 140.0).is(
        "scr.gross.concentration",
        euro.get("scr.gross.concentration"),
    );
    units
        .is("shocks.equity_type1.assets", 1240.0 - 0.39 * (80.0 + 70.0))
        .is("shocks.equity_type1.exposed_assets", 150.0);
    units
        .is("shocks.property.assets", 1240.0 - 0.25 * (70.0 + 70.0))
        .is("shocks.equity_type2.assets", 1240.0);
    assert!(
        units.get("shocks.equity_type1.gross") < 0.39 * (80.0 + 0.2 * 70.0),
        "savers bear the fall of their units"
    );
}

#[test]
fn the_operational_charge_takes_a_quarter_of_the_insurer_s_own_expenses_on_units() {
    let folder = insurer_with_units();
    let figures = close(&folder, &["products.plan.unit_linked.fee=0.015"]);
    let provisions = 0.0045 * figures.get("lines_of_business.with_profits.best_estimate");
    let left_out =
        year_1(&folder, "base", "unit_fees") + year_1(&folder, "base", "unit_acquisition_expenses");
    let expenses = year_1(&folder, "base", "unit_expenses") - left_out;
    assert!(expenses > 0.003 * 100.0 && expenses < 0.004 * 150.0);
    figures.is("scr.operational", provisions + 0.25 * expenses);
    let given = close(
        &folder,
        &[
            "products.plan.unit_linked.fee=0.015",
            "solvency.unit_linked_expenses=2",
        ],
    );
    given.is("scr.operational", provisions + 0.5);
}

#[test]
fn the_mcr_weighs_units_at_0_7_percent_and_counts_a_death_floor_at_risk() {
    let folder = insurer_with_units();
    folder.write(
        "points.csv",
        "id,product,age,policies,reserve,net_premiums\nsaver,plan,50,10,900,1500\n",
    );
    let figures = close(
        &folder,
        &[
            "products.plan.unit_linked.death_floor=true",
            "solvency.estimator=mean",
        ],
    );
    let [euro, units] = ["with_profits", "unit_linked"]
        .map(|line| figures.get(&format!("lines_of_business.{line}.best_estimate")));
    let (fdb, at_risk) = (figures.get("fdb"), 1500.0 - figures.get("best_estimate"));
    figures.is("minimum_capital.capital_at_risk", at_risk);
    figures.is(
        "minimum_capital.linear",
        0.037 * (euro - fdb) - 0.052 * fdb + 0.007 * units + 0.0007 * at_risk,
    );
}

#[test]
fn lapse_shocks_reach_every_early_exit_and_only_transfers_bear_the_penalty() {
    let folder = insurer_with_units();
    folder.write(
        "points.csv",
        "id,product,age,policies,reserve\nsaver,plan,40,10,1000\n",
    );
    let exits = "products.plan.lapse={structural: {0: 0}, penalty: {0: 0.01}, hardship: {0: 0.02}}";
    close(
        &folder,
        &[
            exits,
            "products.plan.mortality.factor=0",
            "solvency.selection=phase",
        ],
    );
    let expected = [
        ("base", 20.0),
        ("lapse_up", 30.0),
        ("lapse_down", 10.0),
        ("lapse_mass", 0.99 * 400.0 + 12.0),
    ];
    for (shock, paid) in expected {
        same(year_1(&folder, shock, "lapses"), paid, shock);
    }
}
