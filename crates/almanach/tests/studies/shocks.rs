//! A shock moves all that the market prices, by the amounts of closed forms.

use serde_json::Value;

use crate::common::{Scratch, assert_close, repository};
use crate::fixture::{assert_as_by_hand, close, fund, number, study, use_a_file};

/// Zero-coupon debts of each kind, and a fund that holds equity and bonds.
const DEBTS: &str =
    "id,class,market_value,book_value,nominal,coupon,maturity,rating,sector,duration
state,bond,400000,400000,450000,0,5,BBB,government,
firm,bond,200000,200000,250000,0,8,BBB,corporate,
lent,loan,100000,100000,110000,0,3,,corporate,
credit,collective,150000,150000,,,,A,corporate,4
mixed,collective,200000,200000,,,,,,
bank,cash,50000,,,,,,,
";

const HOLDINGS: &str = "parent,id,class,weight,duration,rating,sector
mixed,shares,equity,0.6,,,
mixed,states,bond,0.4,6,AA,government
";

fn fund_of_debts() -> Scratch {
    let scratch = fund();
    scratch
        .write("assets.csv", DEBTS)
        .write("holdings.csv", HOLDINGS)
        .edit(
            "run.yaml",
            "products:",
            "look_through: holdings.csv\nproducts:",
        );
    scratch
}

/// The fund, with a product that holds units under a death floor.
fn fund_with_units() -> Scratch {
    let scratch = fund();
    let units = "    support: unit_linked\n    unit_linked: {death_floor: true}\n    profit_share";
    scratch
        .edit("run.yaml", "    profit_share", units)
        .edit("run.yaml", "{0: 0.15, 5: 0.3}", "{0: 0.25}")
        .edit(
            "assets.csv",
            "bond,800000,790000,800000",
            "bond,500000,490000,500000",
        )
        .edit("assets.csv", "equity,200000,", "equity,200000,200000");
    scratch
}

/// The summary of a study, without the standard formula.
fn valued(scratch: &Scratch, sections: &str) -> Value {
    scratch.write("study.yaml", format!("run: run.yaml\n{sections}\n"));
    let line = "study study.yaml --out out --force --json --no-shocks";
    scratch.run(line).ok().json()
}

/// Requires a variant to add this much to the assets, units included.
#[track_caller]
fn assert_gain(summary: &Value, variant: &str, expected: f64) {
    let assets = number(summary, &format!("/variants/{variant}/assets"));
    assert_close(
        assets - number(summary, "/base/assets"),
        expected,
        1e-4,
        variant,
    );
}

/// The share of its value that a flow of this year gains when the fixture's curve shifts.
fn by_rates(year: i32, shift: f64) -> f64 {
    let growth = 1.02 + 0.0002 * f64::from(year);
    (growth / (growth + shift)).powi(year) - 1.0
}

/// The same when its spread widens.
fn by_spread(year: i32, widening: f64) -> f64 {
    (1.0 + widening).powi(-year) - 1.0
}

#[test]
fn each_market_moves_bonds_loans_funds_and_their_holdings() {
    let summary = valued(
        &fund_of_debts(),
        "variants:
  equity: {shock: {equity: -25%, property: -10%}}
  rates: {shock: {rates: 0.5%}}
  all: {shock: {spreads: 1%}}
  named: {shock: {spreads: {government: 0.5%, BBB: 2%, '*': 1%}}}
  both: {shock: {rates: -1%, spreads.unrated: 3%}}
  corrected: {shift: {curve.rate: 1%}, shock: {rates: -1%}}",
    );
    let debts = [(400e3, 5), (200e3, 8), (100e3, 3), (150e3, 4), (80e3, 6)];
    let total = |gain: &dyn Fn(i32) -> f64| -> f64 {
        debts.iter().map(|(value, year)| value * gain(*year)).sum()
    };
    assert_gain(&summary, "equity", -0.25 * 120e3);
    assert_gain(&summary, "rates", total(&|year| by_rates(year, 0.005)));
    assert_gain(&summary, "all", total(&|year| by_spread(year, 0.01)));
    let named = |year| match year {
        5 | 6 => by_spread(year, 0.005),
        8 => by_spread(year, 0.02),
        _ => by_spread(year, 0.01),
    };
    assert_gain(&summary, "named", total(&named));
    let on_the_loan = 100e3 * (1.0 + by_rates(3, -0.01)) * by_spread(3, 0.03);
    assert_gain(
        &summary,
        "both",
        total(&|year| by_rates(year, -0.01)) + on_the_loan,
    );
    // The market values of the file stand on the shifted curve, from which the shock starts.
    let back = |year| 1.0 / (1.0 + by_rates(year, 0.01)) - 1.0;
    assert_gain(&summary, "corrected", total(&back));
}

#[test]
fn a_shock_of_rates_is_a_shift_with_bonds_repriced_and_one_of_nothing_is_the_base() {
    let scratch = fund();
    let shocked = study(
        &scratch,
        "variants:
  v: {shock: {rates: -1%}, set: {horizon: 9}}
  nil: {shock: {equity: 0, rates: 0, spreads: 0, volatility: 0}}",
    );
    let shifted = study(
        &scratch,
        "reprice_bonds: true\nvariants: {v: {shift: {curve.rate: -1%}, set: {horizon: 9}}}",
    );
    assert_eq!(shocked["variants"]["v"], shifted["variants"]["v"]);
    assert_eq!(shocked["variants"]["nil"], shocked["base"]);
    assert!(!shocked["warnings"].to_string().contains("reprice_bonds"));
}

/// Units are half equity and half property, so they lose 20%.
const CRASH: &str = "{shock: {equity: -30%, property: -10%}}";

/// The files of [`fund_with_units`] after [`CRASH`], with these model points.
fn crashed<'a>(files: &'a Scratch, points: &str) -> &'a Scratch {
    files
        .write("points.csv", points)
        .edit("assets.csv", "equity,200000,", "equity,140000,")
        .edit("assets.csv", "property,100000,", "property,90000,")
}

#[test]
fn a_point_s_own_share_in_units_drifts_and_its_death_floor_stays() {
    let scratch = fund_with_units();
    let header = "id,product,age,policies,reserve,unit_linked_share,net_premiums";
    scratch.write(
        "points.csv",
        format!("{header}\na,per,45,100,400000,1,\nb,per,60,100,900000,0.25,950000\n"),
    );
    let share = 180_000.0 / 855_000.0;
    let points =
        format!("{header}\na,per,45,100,320000,1,400000\nb,per,60,100,855000,{share},950000\n");
    assert_as_by_hand(&scratch, CRASH, |files| crashed(files, &points));
}

/// 250,000 of units become 200,000, and a quarter of 950,000 is 37,500 more.
#[test]
fn a_glide_path_is_restored_with_the_euro_fund_s_cash() {
    let points = "id,product,age,policies,reserve,premium,net_premiums
young,per,45,100,380000,600,400000
old,per,60,100,570000,,600000
";
    assert_as_by_hand(&fund_with_units(), CRASH, |files| {
        crashed(files, points).edit("assets.csv", "cash,50000", "cash,12500")
    });
    let without_cash = fund_with_units();
    without_cash.edit("assets.csv", "bank,cash,50000,,,,,,\n", "");
    let summary = valued(&without_cash, &format!("variants: {{v: {CRASH}}}"));
    assert_gain(&summary, "v", -60e3 - 10e3 - 50e3);
}

#[test]
fn units_move_as_their_mix_does_and_free_management_switches_nothing() {
    let scratch = fund_with_units();
    let terms = "death_floor: true, rebalance: false, mix: {equity: 0.3, equity_type2: 0.1, bonds: 0.5, \
                 cash: 0.1, duration: 5, rating: BBB, currencies: {USD: 0.2}}";
    scratch.edit("run.yaml", "death_floor: true", terms);
    let summary = valued(
        &scratch,
        "variants:\n  spreads: {shock: {spreads: {BBB: 1%}}}\n  rates: {shock: {rates: 1%}}",
    );
    assert_gain(&summary, "spreads", 125e3 * by_spread(5, 0.01));
    let euro_fund = valued(
        fund().edit("assets.csv", "800000,790000,800000", "500000,490000,500000"),
        "variants: {rates: {shock: {rates: 1%}}}",
    );
    let on_the_bond =
        number(&euro_fund, "/variants/rates/assets") - number(&euro_fund, "/base/assets");
    assert_gain(&summary, "rates", on_the_bond + 125e3 * by_rates(5, 0.01));

    // Units lose 12%, and they were a quarter of the savings.
    let share = 0.22 / 0.97;
    let points = format!(
        "id,product,age,policies,reserve,premium,net_premiums,unit_linked_share
young,per,45,100,388000,600,400000,{share}
old,per,60,100,582000,,600000,{share}\n"
    );
    assert_as_by_hand(&scratch, CRASH, |files| crashed(files, &points));
}

#[test]
fn a_fall_of_the_euro_fund_s_equity_alone_warns_if_there_are_units() {
    let variants = "variants:
  alone: {scale: {assets.equity.market_value: 0.75}}
  bonds: {scale: {assets.bond.market_value: 0.95}}
  by hand: {scale: {assets.equity.market_value: 0.75, model_points.reserve: 0.97}}
  shock: {shock: {equity: -25%}}";
    let warned = |scratch: &Scratch| {
        let summary = valued(scratch, variants);
        ["alone", "bonds", "by hand", "shock"].map(|name| {
            let warnings = summary["variant_warnings"][name].to_string();
            warnings.contains("`shock: {equity: -25%}`")
        })
    };
    assert_eq!(warned(&fund_with_units()), [true, false, false, false]);
    assert_eq!(warned(&fund()), [false; 4]);
}

#[test]
fn volatilities_change_in_proportion() {
    let variant = "{shock: {volatility: {'*': 25%, property: -50%}}}";
    assert_as_by_hand(&fund(), variant, |files| {
        files
            .edit("run.yaml", "volatility: 0.007}", "volatility: 0.00875}")
            .edit("run.yaml", "volatility: 0.2}", "volatility: 0.25}")
            .edit("run.yaml", "volatility: 0.12}", "volatility: 0.06}")
    });
}

/// On a flat curve a cap struck at that rate is at the money, where Bachelier's value is in proportion to the volatility.
#[test]
fn a_cap_follows_the_volatility_of_rates_and_a_swap_their_level() {
    let scratch = fund();
    let assets = "id,class,market_value,book_value,nominal,maturity,kind,strike,term,rating
cap,derivative,15000,15000,1000000,5,cap,0.02,1,A
bank,cash,1100000,,,,,,,
";
    scratch
        .write("curve.csv", "maturity,rate\n1,0.02\n40,0.02\n")
        .write("assets.csv", assets);
    let summary = valued(
        &scratch,
        "variants:\n  rates: {shock: {volatility: 20%}}\n  equity: {shock: {volatility.equity: 20%}}",
    );
    assert_gain(&summary, "rates", 3000.0);
    assert_gain(&summary, "equity", 0.0);
    scratch.edit(
        "assets.csv",
        "15000,15000,1000000,5,cap",
        "0,0,1000000,5,payer",
    );
    let summary = valued(&scratch, "variants: {up: {shock: {rates: 1%}}}");
    assert_gain(&summary, "up", 1e6 * 0.01 * (1.0 - 1.03f64.powi(-5)) / 0.03);
}

#[test]
fn shocks_stand_in_grids_and_searches_and_their_study_is_verified() {
    let scratch = fund();
    let summary = study(
        &scratch,
        "variants: {v: {shock: {equity: -25%, spreads: {government: 1%}}}}
grid: {shock: {equity: [-25%, 0], spreads.government: [0, 1%]}}
solve: {vary: {shock: {equity: [-100%, 0]}}, figure: assets, target: 1100000}",
    );
    let point = |equity, spread| {
        &summary["variants"][format!("shock equity={equity}, shock spreads.government={spread}")]
    };
    assert_eq!(point("-0.25", "0.01"), &summary["variants"]["v"]);
    assert_eq!(point("0", "0"), &summary["base"]);
    assert_close(number(&summary, "/solve/value"), -0.25, 1e-4, "the fall");
    scratch.run("verify out").ok();
}

#[test]
fn every_bad_shock_is_refused_at_its_line() {
    let scratch = fund();
    use_a_file(&scratch);
    scratch.write(
        "study.yaml",
        "run: run.yaml
variants:
  market: {shock: {equities: -25%}}
  percent: {shock: {equity: -25}}
  points: {shock: {spreads: 50}}
  sector: {shock: {spreads: {goverment: 1%}}}
  split: {shock: {rates: {10: 1%}}}
  file: {shock: {volatility: 25%}}
",
    );
    let ran = scratch.run("check study.yaml").exits(2);
    let ran = (3..=8).fold(ran, |ran, line| ran.says(&format!("study.yaml:{line}: ")));
    ran.says("did you mean \"government\"?")
        .says("takes one number")
        .says("read from a file");
}

#[test]
fn rows_are_picked_by_sector_rating_or_star_unless_the_name_is_their_own() {
    let scratch = fund_of_debts();
    let variants = "variants:
  sector: {scale: {assets.government.market_value: 0.9}}
  rating: {scale: {assets.BBB.market_value: 0.9}}
  unrated: {scale: {assets.unrated.market_value: 0.9}}
  all: {scale: {assets.*.market_value: 0.9}}";
    let summary = valued(&scratch, variants);
    assert_gain(&summary, "sector", -40e3);
    assert_gain(&summary, "rating", -60e3);
    assert_gain(&summary, "unrated", -10e3);
    assert_gain(&summary, "all", -110e3);
    scratch.edit("assets.csv", "bank,", "BBB,");
    assert_gain(&valued(&scratch, variants), "rating", -5e3);
}

#[test]
fn a_star_stands_for_every_product_and_a_layout_s_keys_are_no_columns() {
    let scratch = fund();
    scratch.edit("run.yaml", "points.csv", "{file: points.csv}");
    let variant = "{scale: {products.*.loadings.reserve: 2}, shift: {model_points.*.age: 0.5}, \
                   set: {products.*.profit_share: 0.95, model_points.rows.id: old, model_points.decimal: point}}";
    assert_as_by_hand(&scratch, variant, |files| {
        files
            .edit("run.yaml", "reserve: 0.01", "reserve: 0.02")
            .edit("run.yaml", "share: 0.9", "share: 0.95")
            .edit(
                "points.csv",
                "young,per,45,100,400000,600\nold,per,60,",
                "old,per,60.5,",
            )
    });
}

/// The authority is each dated flow, priced by hand on a flat curve.
#[test]
fn dated_bonds_are_repriced_inside_the_year() {
    let scratch = Scratch::with(&repository().join("crates/almanach/tests/program/cases/quarter"));
    let base = close(&scratch, "base");
    let summary = study(
        &scratch,
        "variants: {v: {shock: {equity: -25%, rates: -0.5%}}}",
    );
    assert_eq!(summary["base"], base);
    assert!(number(&summary, "/differences/v/own_funds/value") < 0.0);

    // Coupons fall on 30 September and on 30 March, and 184 days of 2025 are left.
    let times = [92.0, 184.0 + 89.0, 184.0 + 273.0].map(|days| days / 365.0);
    let worth = |growth: f64| {
        let flows = [1.5e6, 1.5e6, 101.5e6].into_iter().zip(times);
        flows
            .map(|(flow, time)| flow * growth.powf(-time))
            .sum::<f64>()
    };
    let clean = worth(1.03) - 750e3;
    let assets = format!(
        "id,class,market_value,book_value,nominal,coupon,maturity,rating,sector,frequency,accrued_interest
dated,bond,{clean},1e8,1e8,0.03,2026-09-30,AA,government,2,750000\n"
    );
    scratch
        .write("assets.csv", assets)
        .write("curve.csv", "maturity,rate\n1,0.03\n150,0.03\n")
        .edit("run.yaml", "scenarios.csv}", "scenarios.csv, rebase: true}");
    let summary = valued(
        &scratch,
        "reprice_bonds: true
variants:
  shift: {shift: {curve.rate: 1%}}
  shock: {shock: {rates: 1%, spreads: 2%}}",
    );
    assert_gain(&summary, "shift", worth(1.04) - worth(1.03));
    assert_gain(&summary, "shock", worth(1.04 * 1.02) - worth(1.03));
}
