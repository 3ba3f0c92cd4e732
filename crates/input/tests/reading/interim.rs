//! A closing inside the accounting year.

use basis::{
    ScenarioSource,
    scenario::{CPI, DEFLATOR},
};

use crate::{Case, POINTS, assert_says, listed};

const JUNE: f64 = 184.0 / 365.0;
const TO_DATE: &str = "fund: {year_to_date: {financial_income: 30000, technical_result: -2000}}";

fn on(date: &str, keys: &str) -> Case {
    let head = format!("valuation_date: {date}\ncalendar: {{year_end: 12-31}}\n{keys}");
    Case::clean().edit("run.yaml", "valuation_date: 2024-12-31", &head)
}

fn notes(case: &Case) -> String {
    let notes = case.load().notes;
    notes.iter().map(|note| format!("{note}\n")).collect()
}

/// The case with one path that earns 2% a year and whose prices grow by 3%, at these times.
fn with_set(case: Case, time: impl Fn(i32) -> f64, with_time: bool) -> Case {
    let price = |point: i32| 1.02f64.powf(-time(point));
    let terms: String = (1..=12).map(|term| format!(",zc_{term}")).collect();
    let header = if with_time { "time," } else { "" };
    let mut set = format!("scenario,year,{header}deflator,equity,property,cpi{terms}\n");
    for point in 0..=5 {
        let when = if with_time {
            format!("{:.9},", time(point))
        } else {
            String::new()
        };
        let index = 1.0 / price(point);
        let bonds: String = (1..=12)
            .map(|term| format!(",{}", price(point + term) * index))
            .collect();
        set += &format!(
            "1,{point},{when}{},{index},{index},{}{bonds}\n",
            price(point),
            1.03f64.powf(time(point))
        );
    }
    let run = String::from_utf8(case.0["run.yaml"].clone()).unwrap();
    let (head, rest) = run.split_once("scenarios:").unwrap();
    let (_, tail) = rest.split_once("products:").unwrap();
    case.with(
        "run.yaml",
        format!("{head}scenarios: {{file: set.csv}}\nproducts:{tail}"),
    )
    .with("set.csv", set)
}

fn from_june(point: i32) -> f64 {
    (JUNE + f64::from(point - 1)).max(0.0)
}

#[test]
fn the_year_to_date_is_required_inside_a_year_and_only_there() {
    assert_eq!(listed(&on("2025-06-30", TO_DATE).load().warnings), "");
    on("2025-06-30", "").is_refused("fund.year_to_date: is required");
    on("2024-12-31", TO_DATE).warns("fund.year_to_date: is ignored");
    on("2025-06-30", TO_DATE)
        .edit("run.yaml", "year_end: 12-31", "flows: even")
        .is_refused("add `calendar: {year_end: 12-31}`");
    on("2025-06-30", TO_DATE)
        .edit("run.yaml", "30000", "30000000")
        .warns("financial_income: is a yield of");
}

#[test]
fn a_birth_date_gives_the_age_to_the_month_and_the_generation() {
    let read = |column: &str, cell: &str| {
        let points = POINTS
            .replace(",age,", &format!(",{column},"))
            .replace(",45,", &format!(",{cell},"))
            .replace(",60,", &format!(",{cell},"));
        let point = on("2025-06-30", TO_DATE)
            .with("points.csv", points)
            .points()
            .remove(0);
        (12.0 * point.age, point.birth_year)
    };
    assert_eq!(read("birth_date", "1979-09-29"), (549.0, Some(1979)));
    assert_eq!(read("birth_date", "1980-07-05"), (540.0, Some(1980)));
    assert_eq!(read("age", "45.75"), (549.0, Some(1979)));
    assert_eq!(read("age", "45.25"), (543.0, Some(1980)));
    assert_eq!(read("age", "45"), (540.0, Some(1980)));
}

#[test]
fn a_set_of_whole_years_is_moved_to_what_the_same_market_gives_on_the_grid() {
    let own = with_set(on("2025-06-30", TO_DATE), from_june, true);
    let moved = with_set(on("2025-06-30", TO_DATE), f64::from, false);
    assert_eq!(
        (listed(&own.load().warnings), notes(&own)),
        Default::default()
    );
    assert_says(&notes(&moved), "keeps the volatility of 1");
    let [own, moved] = [own, moved].map(|case| case.load().scenarios.slice(0..1).unwrap());
    assert_eq!(own.grid(), moved.grid());
    assert!((own.row(0, 1)[DEFLATOR] - 1.02f64.powf(-JUNE)).abs() < 1e-14);
    assert!((own.row(0, 1)[CPI] - 1.03f64.powf(JUNE)).abs() < 1e-14);
    for (own, moved) in own.values().iter().zip(moved.values()) {
        assert!((own - moved).abs() < 1e-13);
    }
}

#[test]
fn a_set_of_another_date_is_refused_unless_it_is_rebased() {
    let march = with_set(on("2025-03-31", TO_DATE), from_june, true);
    march
        .clone()
        .is_refused("generate the set for this valuation date");
    with_set(Case::clean(), from_june, true).is_refused("generate the set for this valuation date");
    let rebased = march.edit("run.yaml", "file: set.csv", "file: set.csv, rebase: true");
    let set = rebased.load().scenarios.slice(0..1).unwrap();
    assert!((set.row(0, 1)[DEFLATOR] - 1.02f64.powf(-275.0 / 365.0)).abs() < 1e-13);
}
