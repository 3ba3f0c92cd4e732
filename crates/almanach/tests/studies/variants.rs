//! A variant is the same change made by hand.

use crate::common::{Scratch, assert_close, repository};
use crate::fixture::{
    assert_as_by_hand, assert_same_figures, close, curve, fund, number, study, use_a_file,
};

#[test]
fn the_base_and_a_variant_are_each_the_summary_of_a_run() {
    let scratch = fund();
    let summary = study(
        &scratch,
        "variants:\n  loading 1.5%: {set: {products.per.loadings.reserve: 1.5%}}",
    );
    assert_eq!(summary, scratch.json("out/summary.json"));
    assert_eq!(summary["base"], close(&scratch, "base"));
    assert_eq!(
        summary["variants"]["loading 1.5%"],
        close(
            scratch.edit("run.yaml", "reserve: 0.01", "reserve: 0.015"),
            "hand"
        )
    );
}

#[test]
fn a_variant_that_changes_nothing_is_the_base_exactly() {
    let summary = study(
        &fund(),
        "variants:
  empty:
  neutral: {scale: {model_points.premium: 1, investment.equity_share: 1}, shift: {curve.rate: 0}}
  restated: {set: {horizon: 10, model_points.policies: 100, assets.state.coupon: 0.025}}
  undone: {scale: {assets.market_value: 2}, set: {assets.bank.market_value: 25000, assets.shares.market_value: 100000,
    assets.offices.market_value: 50000, assets.state.market_value: 400000}}",
    );
    for name in ["empty", "neutral", "restated", "undone"] {
        assert_eq!(summary["variants"][name], summary["base"], "{name}");
        assert_eq!(
            summary["differences"][name]["scr"],
            serde_json::json!({"value": 0.0, "standard_error": 0.0})
        );
    }
}

#[test]
fn keys_are_scaled_and_shifted_from_their_values_or_defaults() {
    let variant = "{scale: {products.per.lapse.structural: 1.5, products.per.mortality.factor: 0.8}, \
                   shift: {investment.equity_share: 0.1}, set: {investment.equity_share: 0.2}}";
    assert_as_by_hand(&fund(), variant, |files| {
        files
            .edit("run.yaml", "{0: 0.02, 5: 0.04}", "{0: 0.03, 5: 0.06}")
            .edit("run.yaml", "share: 0.5", "share: 0.3");
        files.edit("run.yaml", "TF00-02}", "TF00-02, factor: 0.8}")
    });
}

#[test]
fn columns_change_as_cells_do_and_an_empty_one_starts_from_its_default() {
    let variant = "{scale: {model_points.young.reserve: 1.1}, shift: {model_points.premium: 100, model_points.age: 1}}";
    assert_as_by_hand(&fund(), variant, |files| {
        files
            .edit("points.csv", "45,100,400000,600", "46,100,440000,700")
            .edit("points.csv", "60,100,600000,", "61,100,600000,100")
    });
    let scratch = fund();
    scratch.edit(
        "run.yaml",
        "    profit_share",
        "    guaranteed_rate: 0.005\n    profit_share",
    );
    assert_as_by_hand(
        &scratch,
        "{shift: {model_points.guaranteed_rate: 0.01}}",
        |files| files.edit("run.yaml", "rate: 0.005", "rate: 0.015"),
    );
}

#[test]
fn a_book_value_follows_the_market_value_only_where_it_was_left_empty() {
    let variant = "{scale: {assets.equity.market_value: 0.8, assets.property.market_value: 0.8}}";
    assert_as_by_hand(&fund(), variant, |files| {
        files
            .edit("assets.csv", "200000", "160000")
            .edit("assets.csv", "100000", "80000")
    });
}

#[test]
fn a_longer_bond_gets_the_zero_coupon_terms_that_it_needs() {
    let variant = "{shift: {assets.maturity: 9}, set: {assets.state.sector: corporate, assets.state.rating: BBB}}";
    assert_as_by_hand(&fund(), variant, |files| {
        files.edit("assets.csv", "5,AA,government", "14,BBB,corporate")
    });
}

#[test]
fn a_shifted_curve_generates_its_scenarios_from_the_same_draws() {
    assert_as_by_hand(&fund(), "{shift: {curve.rate: 0.005}}", |files| {
        files.write("curve.csv", curve(0.005))
    });
}

#[test]
fn an_extrapolated_curve_shifts_its_liquid_rates_and_keeps_its_ultimate_rate() {
    let scratch = fund();
    scratch.edit(
        "run.yaml",
        "curve.csv",
        "{rates: {1: 0.02, 5: 0.025}, ufr: 0.033, volatility_adjustment: 0.002}",
    );
    assert_as_by_hand(&scratch, "{shift: {curve.rate: -0.01}}", |files| {
        files.edit("run.yaml", "{1: 0.02, 5: 0.025}", "{1: 0.01, 5: 0.015}")
    });
}

/// Hull-White paths on a new curve are the old ones times the ratio of prices, so the generator is the authority.
#[test]
fn a_file_of_scenarios_moves_with_the_curve_even_by_half_a_basis_point() {
    for shift in [0.005, 0.000_05] {
        let (stored, generated) = (fund(), fund());
        // A shock leaves the price index as it is, where the generator's follows nominal rates.
        for files in [&stored, &generated] {
            files.edit("run.yaml", ", per_policy: 10", "");
        }
        use_a_file(&stored);
        let summary = study(
            &stored,
            &format!("variants:\n  v: {{shift: {{curve.rate: {shift}}}}}"),
        );
        assert_same_figures(
            &summary["variants"]["v"],
            &close(generated.write("curve.csv", curve(shift)), "hand"),
        );
    }
}

/// The authority is the five-year bond, priced by hand on each curve.
#[test]
fn bonds_follow_the_curve_if_the_study_says_so_and_a_warning_comes_if_it_is_silent() {
    let (scratch, variants) = (fund(), "variants:\n  v: {shift: {curve.rate: -0.01}}");
    let worth = |shift: f64, survival: f64| {
        let price = |year: i32| (survival / (1.02 + 0.0002 * f64::from(year) + shift)).powi(year);
        800_000.0 * (0.025 * (1..=5).map(price).sum::<f64>() + price(5))
    };
    // The yearly survival rate that gives the market value stands for the spread, which the bond keeps.
    let survival = (0..200).fold(1.0, |survival: f64, _| {
        survival * (800_000.0 / worth(0.0, survival)).powf(0.2)
    });
    let warns = |choice: &str| {
        study(&scratch, &[choice, variants].concat())["warnings"]
            .to_string()
            .contains("reprice")
    };
    assert_eq!(
        ["", "reprice_bonds: false\n", "reprice_bonds: true\n"].map(warns),
        [true, false, false]
    );
    assert_as_by_hand(
        &scratch,
        "{shift: {curve.rate: -0.01}}\nreprice_bonds: true",
        |files| {
            let value = worth(-0.01, survival);
            files.write("curve.csv", curve(-0.01)).edit(
                "assets.csv",
                "bond,800000",
                &format!("bond,{value}"),
            )
        },
    );
}

#[test]
fn a_floating_bond_with_no_margin_keeps_its_price_on_any_curve() {
    let scratch = fund();
    let rows = scratch
        .read("assets.csv")
        .replace('\n', ",\n")
        .replacen(",\n", ",coupon_type\n", 1);
    scratch.write(
        "assets.csv",
        rows.replace("0.025,5,AA,government,", "0,5,AA,government,floating"),
    );
    let summary = study(
        &scratch,
        "reprice_bonds: true\nvariants: {v: {shift: {curve.rate: 0.02}}}",
    );
    assert_close(
        number(&summary, "/variants/v/assets"),
        number(&summary, "/base/assets"),
        1e-6,
        "assets",
    );
}

#[test]
fn a_grid_may_shift_and_scale() {
    let scratch = fund();
    let summary = study(
        &scratch,
        "grid: {shift: {curve.rate: [-0.5%, 0]}, scale: {assets.equity.market_value: [0.7, 1]}}
variants: {both: {shift: {curve.rate: -0.005}, scale: {assets.equity.market_value: 0.7}}}",
    );
    let point = |shift, factor| {
        &summary["variants"]
            [format!("shift curve.rate={shift}, scale assets.equity.market_value={factor}")]
    };
    assert_eq!(
        (point("-0.005", "0.7"), point("0", "1")),
        (&summary["variants"]["both"], &summary["base"])
    );
    scratch
        .edit("study.yaml", "[0.7, 1]", "[low]")
        .run("study study.yaml")
        .exits(2)
        .says("takes numbers alone");
}

#[test]
fn check_reads_a_study_file_and_run_points_to_study() {
    let scratch = fund();
    scratch.write(
        "study.yaml",
        "run: run.yaml\nvariants: {v: {shift: {investment.equity_share: 0.1}}}",
    );
    scratch
        .run("check study.yaml")
        .ok()
        .says("no problem found");
    scratch
        .run("run study.yaml")
        .exits(2)
        .says("almanach study");
    scratch
        .edit("study.yaml", "0.1", "0.6")
        .run("check study.yaml")
        .exits(2)
        .says("study.yaml:2: variants.v.shift");
}

#[test]
fn a_grid_is_every_combination() {
    let scratch = fund();
    let summary = study(
        &scratch,
        "grid: {investment.equity_share: [0.3, 0.5, 0.7], products.per.profit_share: [0.85, 0.9]}",
    );
    let points = summary["variants"].as_object().unwrap();
    assert_eq!(points.len(), 6);
    assert_eq!(
        points["investment.equity_share=0.5, products.per.profit_share=0.9"],
        summary["base"]
    );
    scratch.edit("run.yaml", "share: 0.5", "share: 0.7").edit(
        "run.yaml",
        "share: 0.9",
        "share: 0.85",
    );
    assert_eq!(
        points["investment.equity_share=0.7, products.per.profit_share=0.85"],
        close(&scratch, "hand")
    );
}

#[test]
fn every_bad_variant_is_named_before_anything_runs() {
    let scratch = fund();
    scratch.write(
        "study.yaml",
        "run: run.yaml
variants:
  good: {set: {horizon: 8}}
  typo: {scale: {products.per.loading.reserve: 2}}
  range: {shift: {investment.equity_share: 0.6}}
  column: {scale: {model_points.premum: 2}}
  negative: {scale: {assets.market_value: -1}}
  nobody: {scale: {model_points.middle.reserve: 2}}
  text: {scale: {products.per.glide_path: 2}}
  file: {set: {assets: absent.csv}}
  percent: {shift: {curve.rate: 5}}
grid: {investment.cash: [0, 7]}
",
    );
    let ran = scratch
        .run("study study.yaml --out results/out --timings")
        .exits(2);
    for line in 4..=12 {
        assert!(
            ran.stderr.contains(&format!("study.yaml:{line}: ")),
            "line {line}: {}",
            ran.stderr
        );
    }
    assert!(!ran.stderr.contains("first_round") && scratch.list("results").is_empty());
    ran.says("did you mean \"loadings\"?")
        .says("did you mean \"premium\"?");
}

/// The authority is the spread of the difference itself over independent seeds.
#[test]
fn the_error_of_a_difference_is_its_spread_over_seeds() {
    for sampling in ["random", "sobol"] {
        let scratch = fund();
        scratch.write(
            "study.yaml",
            "run: run.yaml\nvariants: {v: {set: {products.per.profit_share: 0.95}}}",
        );
        let one = |seed: u32| {
            let set = format!(
                "--set scenarios.seed={seed} --set scenarios.sampling={sampling} --set scenarios.count=64"
            );
            let summary = scratch
                .run(&format!(
                    "study study.yaml --no-shocks --force --json {set}"
                ))
                .ok()
                .json();
            [
                "/differences/v/vif/value",
                "/differences/v/vif/standard_error",
                "/base/standard_errors/vif",
            ]
            .map(|at| number(&summary, at))
        };
        let samples: Vec<[f64; 3]> = (1..=16).map(one).collect();
        let mean = |value: &dyn Fn(&[f64; 3]) -> f64| samples.iter().map(value).sum::<f64>() / 16.0;
        let centre = mean(&|sample| sample[0]);
        let spread =
            (mean(&|sample| (sample[0] - centre) * (sample[0] - centre)) * 16.0 / 15.0).sqrt();
        // A deviation from 16 draws is itself known to 18%.
        assert_close(mean(&|sample| sample[1]) / spread, 1.0, 0.5, sampling);
        assert!(
            mean(&|sample| sample[1]) < 0.3 * mean(&|sample| sample[2]),
            "common scenarios cancel most of the error"
        );
    }
}

#[test]
fn the_shipped_sensitivities_are_nine_and_each_moves_the_vif() {
    let file = repository().join("assumptions/sensitivities.yaml");
    let arguments = [
        "study",
        file.to_str().unwrap(),
        "--json",
        "--no-shocks",
        "--set",
        "scenarios.count=16",
    ];
    let summary = Scratch::new().run_with(&arguments).ok().json();
    let differences = summary["differences"].as_object().unwrap();
    assert_eq!(differences.len(), 9);
    assert!(
        differences
            .values()
            .all(|difference| number(difference, "/vif/value") != 0.0)
    );
}
