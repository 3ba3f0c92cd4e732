//! The directions of the nine sensitivities in Marine Octavia's dissertation on the individual PER, section 8.

use serde_json::Value;

use crate::common::Scratch;

const INDICATORS: [&str; 6] = [
    "best estimate",
    "VIF",
    "SCR",
    "ratio",
    "RoRAC",
    "rate served",
];

/// As printed: the best estimate and the SCR in millions; VIF/SCR, the ratio, RoRAC and the rate served to the oldest
/// savers in percent.
type Printed = [f64; 6];

const BASE: Printed = [98.29, 20.17, 5.33, 142.10, 27.50, 2.52];
/// For the inflation target it prints the rate served to annuitants, 1.45% against 1.86%.
const BASE_OF_ANNUITANTS: Printed = [98.29, 20.17, 5.33, 142.10, 27.50, 1.86];
const NO_INFLATION: &str = "no inflation target";
const VARIANTS: [(&str, Printed); 9] = [
    ("premiums +30%", [98.58, 21.99, 5.87, 132.81, 26.98, 2.54]),
    ("loading 0.5%", [100.87, -33.93, 4.42, 113.37, 28.33, 2.94]),
    ("loading 1.5%", [98.11, 35.67, 5.78, 148.15, 27.38, 2.48]),
    (NO_INFLATION, [96.71, 45.53, 5.84, 156.82, 25.10, 1.45]),
    (
        "equity -15 points",
        [96.30, 49.16, 6.24, 153.23, 23.47, 2.37],
    ),
    (
        "equity +15 points",
        [99.85, -7.16, 6.75, 89.20, 21.73, 2.63],
    ),
    ("dynamic path", [99.27, 1.49, 6.47, 101.82, 28.59, 2.66]),
    ("prudent path", [94.51, 60.26, 8.06, 140.92, 16.62, 1.81]),
    (
        "alternative balanced path",
        [96.85, 41.44, 6.06, 148.63, 24.37, 2.12],
    ),
];

fn theirs([best_estimate, vif_to_scr, scr, ratio, rorac, served]: Printed) -> [f64; 6] {
    [best_estimate, vif_to_scr * scr, scr, ratio, rorac, served]
}

/// The same indicators, as the dissertation defines them.
fn ours(summary: &Value, served: &str) -> [f64; 6] {
    let figure = |pointer: &str| summary.pointer(pointer).unwrap().as_f64().unwrap();
    let scr = figure("/scr/net/basic");
    let rorac = figure("/time_value/first_year_result") / scr;
    [
        figure("/best_estimate"),
        figure("/vif"),
        scr,
        figure("/net_assets_to_basic_scr"),
        rorac,
        figure(served),
    ]
}

/// Not a target: it keeps the table of `docs/validation.md` true.
#[test]
fn on_its_own_market_43_of_its_54_directions_are_ours() {
    let scratch = Scratch::new();
    scratch.run("init .").ok();
    let study = scratch
        .run("study assumptions/sensitivities.yaml --set run=paper.yaml --json --scramblings 0")
        .ok()
        .json();
    let mut differing = Vec::new();
    for (name, printed) in VARIANTS {
        let (base, served) = if name == NO_INFLATION {
            (BASE_OF_ANNUITANTS, "/annuitants_served_rate")
        } else {
            (BASE, "/served_rate")
        };
        for (rank, indicator) in INDICATORS.iter().enumerate() {
            let their_move = theirs(printed)[rank] - theirs(base)[rank];
            let our_move =
                ours(&study["variants"][name], served)[rank] - ours(&study["base"], served)[rank];
            if their_move * our_move <= 0.0 {
                differing.push(format!("{name}: {indicator}"));
            }
        }
    }
    let stated = [
        "premiums +30%: VIF",
        "premiums +30%: rate served",
        "loading 0.5%: SCR",
        "loading 0.5%: RoRAC",
        "loading 1.5%: SCR",
        "loading 1.5%: RoRAC",
        "equity -15 points: SCR",
        "equity -15 points: RoRAC",
        "prudent path: SCR",
        "prudent path: ratio",
        "alternative balanced path: SCR",
    ];
    assert_eq!(differing, stated);
}
