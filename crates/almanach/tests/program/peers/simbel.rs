//! SimBEL 3.3.3, the open ALM model of Prim'Act.

use super::{Case, assert_agree, peers};
use crate::common::{assert_close, shared};

/// A case that needs none of SimBEL's own inputs.
fn standing_alone(name: &str) -> Case {
    Case::close(peers(), &format!("simbel/{name}"), "--no-shocks")
}

/// A case that reads SimBEL's tables or scenarios.
fn on_its_data(name: &str, options: &str) -> Case {
    let scratch = peers();
    for path in [
        "simbel/input/parametres/tables",
        "simbel/input/parametres/esg/ESG",
        "eiopa/eur-2016-12-31.csv",
    ] {
        scratch.copy(
            &shared(&format!("data/{path}")),
            &format!("simbel/data/{path}"),
        );
    }
    Case::close(scratch, &format!("simbel/{name}"), options)
}

impl Case {
    /// A column of one of SimBEL's files, under one of its shocks.
    fn under(&self, file: &str, shock: &str, column: &str) -> Vec<f64> {
        let rows = self.their_rows(file);
        rows.iter()
            .filter(|row| row["shock"] == shock)
            .map(|row| row[column].parse().unwrap())
            .collect()
    }

    #[track_caller]
    fn assert_reserves(&self, share: f64) {
        let ours = self.yearly(&["savings_reserve", "annuity_reserve"]);
        assert_agree(
            &ours,
            &self.theirs("simbel_years.csv", "reserve"),
            share,
            &format!("{}: reserve", self.folder),
        );
    }

    /// Scenario by scenario. Where nothing is random, SimBEL ran one.
    #[track_caller]
    fn assert_best_estimates(&self, our_shock: &str, their_shock: &str) {
        let theirs = self.under("simbel_values.csv", their_shock, "be");
        let ours = self.values(our_shock, "best_estimate");
        assert_agree(
            &ours[..theirs.len()],
            &theirs,
            1e-9,
            &format!("{}: best estimate", self.folder),
        );
    }
}

#[test]
fn a_guarantee_with_no_exits_has_the_same_reserves_and_best_estimate() {
    let case = standing_alone("no_exits");
    case.assert_reserves(1e-9);
    case.assert_best_estimates("base", "central");
}

#[test]
fn the_profit_reserve_the_margin_and_dynamic_lapses_give_the_same_reserves() {
    for name in ["profit_reserve", "dynamic_lapses", "margin"] {
        standing_alone(name).assert_reserves(1e-7);
    }
}

#[test]
fn the_liquidity_reserve_builds_up_alike_over_three_years() {
    let case = standing_alone("liquidity_reserve");
    let years = case
        .yearly(&["liquidity_reserve"])
        .into_iter()
        .zip(case.theirs("simbel_years.csv", "pre"));
    for (ours, theirs) in years.take(3) {
        assert!(theirs > 1e6);
        assert_close(ours, theirs, 1.0, "liquidity reserve");
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn savings_have_the_same_best_estimate_at_a_rate_of_0_and_in_each_of_30_scenarios() {
    for name in ["zero_rate", "no_sharing"] {
        let case = on_its_data(name, "--no-shocks");
        case.assert_reserves(1e-9);
        case.assert_best_estimates("base", "central");
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn annuities_have_the_same_best_estimate_before_and_after_the_longevity_shock() {
    let case = on_its_data("annuities", "");
    case.assert_reserves(1e-9);
    case.assert_best_estimates("base", "central");
    case.assert_best_estimates("longevity", "longevite");
}

/// SimBEL adds half a year's guaranteed interest to an exit, and discounts it from the year's end.
#[test]
#[ignore = "needs ../shared/data"]
fn exits_differ_by_their_timing_alone() {
    for (name, guaranteed_rate) in [("exits", 0.0f64), ("guarantee", 0.015)] {
        let case = on_its_data(name, "--no-shocks");
        case.assert_reserves(1e-9);
        let exits = case.yearly(&["deaths", "lapses"]);
        let last = case.yearly(&["final_policyholders"]);
        let deflators = case.theirs("simbel_years.csv", "deflator");
        let present =
            |t: usize| (exits[t] * (1.0 + guaranteed_rate).sqrt() + last[t]) * deflators[t];
        let retimed: f64 = (0..deflators.len()).map(present).sum();
        assert_agree(
            &[retimed],
            &case.under("simbel_values.csv", "central", "be"),
            1e-9,
            name,
        );
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn a_whole_fund_loses_as_much_to_the_equity_and_property_shocks() {
    let case = on_its_data("full", "");
    for (ours, theirs) in [
        ("base", "central"),
        ("equity_type1", "action_type1"),
        ("property", "immo"),
    ] {
        assert_close(
            case.values(ours, "assets")[0],
            case.under("simbel_shocks.csv", theirs, "assets")[0],
            1.0,
            ours,
        );
    }
    // The gap that the manual states.
    let gap = crate::figure(&case.summary, "best_estimate")
        / case.under("simbel_shocks.csv", "central", "be")[0]
        - 1.0;
    assert_close(gap, 0.0074, 0.0001, "gap between the best estimates");
}

/// The net longevity charge of SimBEL's annuitants, summed directly on its tables. Payments bear 1% of expenses and are
/// discounted at 2%; past the horizon they bear none, and are discounted to it at the technical rate.
fn longevity_charge(case: &Case, horizon: i32) -> f64 {
    let value = |sex: &str, age: usize, technical_rate: f64, factor: f64| {
        let table = case.scratch.read(&format!(
            "simbel/data/simbel/input/parametres/tables/Table_Exp_{sex}.csv"
        ));
        let lives = table
            .lines()
            .skip(1 + age)
            .map(|line| line.rsplit(';').next().unwrap().replace(',', "."));
        let lives: Vec<f64> = lives
            .map(|count| count.parse().unwrap())
            .take_while(|count| *count > 0.0)
            .collect();
        let (mut alive, mut value) = (1.0, 0.0);
        for (pair, year) in lives.windows(2).zip(1..) {
            alive *= 1.0 - factor * (1.0 - pair[1] / pair[0]);
            value += if year <= horizon {
                1.01 * alive / 1.02f64.powi(year)
            } else {
                alive / 1.02f64.powi(horizon) / (1.0 + technical_rate).powi(year - horizon)
            };
        }
        value
    };
    let rise = |sex, age, technical_rate| {
        value(sex, age, technical_rate, 0.8) - value(sex, age, technical_rate, 1.0)
    };
    500.0 * (4_000.0 * rise("H", 65, 0.01) + 3_000.0 * rise("F", 75, 0.02))
}

/// Version 0.1.0 stopped the shock at the horizon, and at 33 years missed a fifth of the charge.
#[test]
#[ignore = "needs ../shared/data"]
fn a_horizon_of_33_years_keeps_the_longevity_charge_of_one_that_outlives_everyone() {
    let [short, whole] = [33, 57].map(|horizon| {
        let case = on_its_data("annuities", &format!("--set horizon={horizon}"));
        let charge = case.summary["scr"]["net"]["longevity"].as_f64().unwrap();
        assert_agree(
            &[charge],
            &[longevity_charge(&case, horizon)],
            1e-6,
            "charge",
        );
        charge
    });
    assert!(
        (1.0..1.02).contains(&(short / whole)),
        "{short} against {whole}"
    );
}
