//! The standard formula, and the defaults that decide the ratio.

use super::{assert_figure, at, close, example, remarks};
use crate::common::assert_close;

/// The mass lapse is 40% of 1,000 − 820.35 on the basic curve, whatever the adjustment (Article 38(1)).
#[test]
fn the_risk_margin_has_no_volatility_adjustment() {
    let scratch = example("law/risk_margin_with_va");
    let summary = close(&scratch, "run.yaml");
    assert_figure(&summary, "risk_margin", 48.93, 5e-3);
    assert_figure(
        &summary,
        "volatility_adjustment.without.risk_margin",
        48.93,
        5e-3,
    );
    assert_figure(
        &close(&scratch, "run.yaml --set solvency.impacts=false"),
        "risk_margin",
        48.93,
        5e-3,
    );
}

/// Policyholders take all the income, so they bear both losses (Article 206(2)), and the operational charge is left.
#[test]
fn profit_sharing_absorbs_concentration_and_default() {
    let summary = close(
        &example("law/concentration_and_default_absorption"),
        "run.yaml",
    );
    assert_figure(&summary, "scr.gross.concentration", 23.355, 5e-4);
    assert_figure(&summary, "scr.gross.default", 14.679, 5e-4);
    for key in ["scr.net.concentration", "scr.net.default"] {
        assert_figure(&summary, key, 0.0, 1e-9);
    }
    assert_figure(&summary, "scr.total", 4.5, 1e-9);
}

/// 40% of ten loadings of 5 are lost.
#[test]
fn the_mass_lapse_stops_premiums_by_default() {
    let scratch = example("law/mass_lapse_paid_up_default");
    for options in ["", "--set solvency.selection=phase"] {
        assert_figure(
            &close(&scratch, &format!("run.yaml {options}")),
            "shocks.lapse_mass.net",
            20.0,
            1e-9,
        );
    }
}

#[test]
fn allowing_policies_to_stop_their_premiums_never_lowers_the_mass_lapse() {
    let scratch = example("model");
    scratch.run("init .").ok();
    let charge = |allowed: bool| {
        let options =
            format!("--set scenarios.count=512 --set solvency.mass_lapse_paid_up={allowed}");
        at(
            &close(
                &scratch,
                &format!("assumptions/per_compartments.yaml {options}"),
            ),
            "shocks.lapse_mass.net",
        )
    };
    assert!(charge(true) >= charge(false));
}

/// A tenth of the premiums cease in year 2; 15% do when lapses rise. Nine loadings of 5 are then 5% lower.
#[test]
fn the_lapse_shocks_move_the_rate_at_which_premiums_cease() {
    let summary = close(
        &example("law/mass_lapse_paid_up_default"),
        "run.yaml --set products.p.premium_pattern=[1,0.9]",
    );
    assert_figure(&summary, "shocks.lapse_up.net", 9.0 * 5.0 * 0.05, 1e-9);
    assert_figure(&summary, "shocks.lapse_down.net", 0.0, 1e-9);
}

/// A BB bond with a duration of 7.0236 loses 22.5 + 2.5 · 2.0236, and 73% of its excess over 1.5.
#[test]
fn a_state_s_bond_in_a_foreign_currency_is_charged_as_a_company_s() {
    let scratch = example("law/sovereign_foreign_currency");
    for (assets, warnings) in [
        ("assets.csv", 1),
        ("assets_other_state.csv", 1),
        ("assets_corporate.csv", 0),
    ] {
        let summary = close(&scratch, &format!("run.yaml --set assets={assets}"));
        assert_figure(&summary, "scr.gross.spread", 27.559, 5e-4);
        assert_figure(&summary, "scr.gross.concentration", 71.905, 5e-4);
        assert_eq!(
            remarks(&summary, "warnings", "`sector`").len(),
            warnings,
            "{assets}"
        );
    }
}

/// 25% of the administration expenses, which are 0.2% of 1,950 (recital 67).
#[test]
fn the_operational_charge_leaves_out_the_acquisition_expenses_of_units() {
    assert_figure(
        &close(&example("law/operational_unit_acquisition"), "run.yaml"),
        "scr.operational",
        0.975,
        1e-9,
    );
}

/// `expected-curves.csv` holds results of EIOPA's workbook of 19 May 2026, rounded to a tenth of a basis point.
#[test]
fn the_shocked_curves_of_2027_are_eiopa_s() {
    let scratch = example("law/eiopa_2027_shocked_curves");
    close(&scratch, "run.yaml");
    let curves = scratch.table("out/curve.parquet");
    let (names, rows) = (
        curves.texts("curve").unwrap(),
        curves.float_rows(&["maturity", "rate"]).unwrap(),
    );
    let ours = [
        "without_va/interest_up",
        "interest_up",
        "without_va/interest_down",
        "interest_down",
    ];
    let expected = scratch.read("expected-curves.csv");
    assert_eq!(expected.lines().count(), 13);
    for line in expected.lines().skip(1) {
        let cells: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        for (name, rate) in ours.into_iter().zip(&cells[1..]) {
            let (_, [_, found]) = names
                .iter()
                .zip(&rows)
                .find(|(curve, row)| *curve == name && row[0] == cells[0])
                .unwrap();
            assert_close(
                *found,
                *rate,
                1e-5,
                &format!("{name} at {} years", cells[0]),
            );
        }
    }
}

/// 1,000 due in 40 years, on the curve with the volatility adjustment of EIOPA's example.
#[test]
fn the_default_extrapolation_follows_the_valuation_date() {
    for (name, tolerance) in [
        ("smith_wilson_in_2027", 5e-3),
        ("own_va_on_published_2027_curve", 0.06),
    ] {
        // The published curve is rounded to a tenth of a basis point, which is worth up to 0.05 here.
        let summary = close(&example(&format!("law/{name}")), "run.yaml");
        assert_figure(&summary, "best_estimate", 262.23, tolerance);
        assert_figure(&summary, "volatility_adjustment.rate", 0.0034, 1e-12);
    }
    let before = close(
        &example("law/smith_wilson_in_2027"),
        "run.yaml --set valuation_date=2027-01-29",
    );
    assert_figure(&before, "best_estimate", 254.16, 5e-3);
}

/// The bond's flows, on the shocked curve, with the continuous spread that gives its price on a flat 3%.
#[test]
fn a_bond_keeps_its_spread_when_rates_move() {
    let scratch = example("law/bond_spread_under_rate_shock");
    let summary = close(&scratch, "run.yaml");
    let curves = scratch.table("out/curve.parquet");
    for shock in ["interest_up", "interest_down"] {
        let rows = curves
            .texts("curve")
            .unwrap()
            .iter()
            .zip(curves.floats("price").unwrap());
        let prices = rows
            .filter(|(curve, _)| *curve == shock)
            .map(|(_, price)| price);
        let flow =
            |year: i32| (if year == 20 { 105.5 } else { 5.5 }) * (1.03f64 / 1.055).powi(year);
        let value: f64 = (1..=20)
            .zip(prices)
            .map(|(year, price)| flow(year) * price)
            .sum();
        assert_figure(
            &summary,
            &format!("shocks.{shock}.assets"),
            1000.0 + value,
            1e-9,
        );
    }
}

#[test]
fn a_life_shock_keeps_the_worse_of_its_two_runs() {
    assert_figure(
        &close(&example("law/life_shock_selection"), "run.yaml"),
        "shocks.longevity.net",
        14.798,
        5e-4,
    );
}

#[test]
fn a_default_that_decides_the_ratio_is_warned_of_with_its_amount() {
    let scratch = example("law/symmetric_adjustment_default");
    let silent = close(&scratch, "run.yaml");
    assert_figure(&silent, "scr.gross.equity", 39.0, 1e-9);
    for (key, amount) in [
        ("symmetric_adjustment", "100.00"),
        ("tax_rate", "1,100"),
        ("valuation_date", "1,000"),
    ] {
        assert!(
            remarks(&silent, "warnings", key)[0].contains(amount),
            "{key}"
        );
    }
    let keys = "--set solvency.symmetric_adjustment=0.079 --set solvency.tax_rate=0 --set valuation_date=2026-12-31";
    let stated = close(&scratch, &format!("run.yaml {keys}"));
    assert_figure(&stated, "scr.gross.equity", 46.9, 1e-9);
    assert_eq!(stated["warnings"], serde_json::json!([]));

    scratch.write(
        "bonds.csv",
        "id,class,market_value,nominal,maturity\nb,bond,1200,1200,5\n",
    );
    let summary = close(&scratch, "run.yaml --set assets=bonds.csv");
    assert!(remarks(&summary, "warnings", "no `sector` column")[0].contains("1,200"));
    assert!(remarks(&summary, "warnings", "symmetric_adjustment").is_empty());
}
