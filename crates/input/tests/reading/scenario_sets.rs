//! One set of scenarios, as other generators would write it in one table.

use basis::ScenarioSource;
use proptest::prelude::*;
use rust_xlsxwriter::Workbook;

use crate::{Case, RUN, assert_says, listed};

const OURS: &str = "scenario,year,deflator,equity,property,cpi,zc_1,zc_2,zc_3";
const COUNT: usize = 3;
const HORIZON: usize = 5;

/// The closed forms of a scenario, counted from 0, at a time in years. Each starts on a flat curve at 2%.
#[derive(Clone, Copy)]
struct At(usize, f64);

impl At {
    /// The continuous rate of every term, which drifts by 10 bp a year for each scenario after the first.
    fn rate(self) -> f64 {
        1.02f64.ln() + 0.001 * self.0 as f64 * self.1
    }

    fn cash(self) -> f64 {
        (self.1 * (At(self.0, 0.0).rate() + self.rate()) / 2.0).exp()
    }

    fn indices(self) -> [f64; 3] {
        [0.04, 0.02, 0.01].map(|growth| (growth * self.1 * self.0 as f64).exp())
    }

    fn bond(self, term: f64) -> f64 {
        (-self.rate() * term).exp()
    }

    fn row(self) -> Vec<f64> {
        let bonds = [1.0, 2.0, 3.0].map(|term| self.bond(term));
        [&[1.0 / self.cash()][..], &self.indices(), &bonds].concat()
    }
}

fn joined(values: impl IntoIterator<Item = f64>) -> String {
    let cells: Vec<String> = values.into_iter().map(|it| it.to_string()).collect();
    cells.join(",")
}

/// A table with a line for each scenario and each of `per_year` steps a year; an empty line is left out by the reader.
fn table(header: &str, per_year: usize, line: impl Fn(At, usize) -> String) -> String {
    let mut text = format!("{header}\n");
    for scenario in 0..COUNT {
        for step in 0..=HORIZON * per_year {
            text += &(line(At(scenario, step as f64 / per_year as f64), step) + "\n");
        }
    }
    text
}

/// The set under any header, with its scenarios numbered from 1 and its years from 0.
fn yearly(header: &str, values: impl Fn(At) -> Vec<f64>) -> String {
    table(header, 1, |at, year| {
        format!("{},{year},{}", at.0 + 1, joined(values(at)))
    })
}

/// Our variables, with the times that `time` gives to each step under the header `name`.
fn timed(name: &str, per_year: usize, time: impl Fn(usize) -> Option<String>) -> String {
    table(&OURS.replace("year", name), per_year, |at, step| {
        time(step).map_or(String::new(), |time| {
            format!("{},{time},{}", at.0 + 1, joined(at.row()))
        })
    })
}

fn labelled(label: impl Fn(usize) -> String) -> String {
    table(OURS, 1, |at, year| {
        format!("{},{year},{}", label(at.0), joined(at.row()))
    })
}

/// The clean case, with these keys in place of its generator's.
fn stored(keys: &str) -> Case {
    let generator = &RUN[RUN.find("scenarios:").unwrap()..RUN.find("products:").unwrap()];
    crate::edit("run.yaml", generator, &format!("scenarios: {{{keys}}}\n"))
}

fn set(keys: &str, table: impl Into<Vec<u8>>) -> Case {
    stored(&format!("file: set.csv, {keys}")).with("set.csv", table)
}

/// Requires the closed forms, with indices from any level, and gives the warnings on how the set was read.
#[track_caller]
fn is_the_set(case: &Case) -> String {
    let mut inputs = case.load();
    let scenarios = &inputs.scenarios;
    assert_eq!(
        (scenarios.count(), scenarios.horizon, scenarios.terms),
        (COUNT, HORIZON, 3)
    );
    let read = scenarios.slice(0..COUNT).unwrap();
    for (scenario, year) in (0..COUNT).flat_map(|it| (0..=HORIZON).map(move |year| (it, year))) {
        for (place, expected) in At(scenario, year as f64).row().into_iter().enumerate() {
            let base = if (1..4).contains(&place) {
                read.row(scenario, 0)[place]
            } else {
                1.0
            };
            let found = read.row(scenario, year)[place] / base;
            let at = format!("scenario {scenario}, year {year}, variable {place}");
            assert!(
                (found - expected).abs() < 1e-12,
                "{at}: {found} for {expected}"
            );
        }
    }
    inputs
        .warnings
        .retain(|warning| warning.code() != "zero_coupon_prices_end_early");
    listed(&inputs.warnings)
}

#[test]
fn our_own_table_is_read_to_the_bit_with_no_note() {
    let case = set("", yearly(OURS, At::row));
    assert_eq!(is_the_set(&case), "");
    assert_eq!(
        case.load().scenarios.slice(2..3).unwrap().row(0, 4),
        At(2, 4.0).row()
    );
}

#[test]
fn a_vendors_headers_need_no_key_and_its_other_variables_are_listed() {
    let header = "Trial,Timestep,Deflator,Equity.TotalReturnIndex,Property.TotalReturnIndex,Inflation.Index,\
        \"NominalZCBP(Govt, 1, 3)\",\"NominalZCBP(Govt, 2, 3)\",\"NominalZCBP(Govt, 3, 3)\",\
        \"RealZCBP(Govt, 1, 3)\",Equity.DividendYield,Equity.CapitalIndex";
    let said = is_the_set(&set(
        "",
        yearly(header, |at| [at.row(), vec![0.99, 0.03, 1.0]].concat()),
    ));
    assert_says(
        &said,
        "\"Equity.TotalReturnIndex\" as `equity` (a total-return index)",
    );
    assert_says(&said, "Equity.DividendYield");
}

#[test]
fn two_variables_that_could_each_be_ours_are_refused() {
    let header = OURS.replace("equity", "Equity EUR") + ",Equity USD";
    set("", yearly(&header, |at| [at.row(), vec![1.5]].concat()))
        .is_refused("\"Equity EUR\" and \"Equity USD\" could each be `equity`");
}

#[test]
fn a_cash_account_and_spot_rates_are_read_in_the_way_that_meets_the_curve() {
    let header =
        "Simulation,Period,Cash account,Stocks,Real estate,CPI index,Spot 1Y,Spot 2Y,Spot 3Y";
    let quoted = |quote: fn(f64) -> f64| {
        let values = |at: At| {
            let indices = at.indices().map(|index| 100.0 * index);
            [&[100.0 * at.cash()][..], &indices, &[quote(at.rate()); 3]].concat()
        };
        is_the_set(&set("", yearly(header, values)))
    };
    assert_says(&quoted(f64::exp_m1), "`zc_1` (annually compounded rates)");
    assert_says(
        &quoted(|rate| rate),
        "`zc_1` (continuously compounded rates)",
    );
    assert_says(
        &quoted(|rate| 100.0 * rate.exp_m1()),
        "(annually compounded rates, in percent)",
    );
}

#[test]
fn returns_are_compounded_over_every_step() {
    let table = |header: &str, per_year: usize, scale: f64| {
        table(header, per_year, |at, step| {
            let mut row = at.row();
            let growth = At(
                at.0,
                if step == 0 {
                    0.0
                } else {
                    1.0 / per_year as f64
                },
            )
            .indices();
            row[1..4].copy_from_slice(&growth.map(|growth| growth - 1.0));
            row[3] *= scale;
            format!("{},{},{}", at.0 + 1, at.1, joined(row))
        })
    };
    let header =
        "Path,Time,Discount factor,Equity return,Property return,Inflation,ZCB 1,ZCB 2,ZCB 3";
    for per_year in [1, 4] {
        assert_says(
            &is_the_set(&set("", table(header, per_year, 1.0))),
            "the return of the step just ended",
        );
    }
    is_the_set(&set(
        "as: {equity: returns, property: returns, cpi: returns}",
        table(OURS, 1, 1.0),
    ));
    set("", table(header, 1, 100.0)).is_refused("if it holds rates in percent");
    set(
        "",
        table(&header.replace("Inflation", "Inflation rate"), 4, 1.0),
    )
    .is_refused("could be the rate of a step or of a year");
}

#[test]
fn scenarios_take_any_labels_but_a_lost_one_is_refused() {
    assert_says(
        &is_the_set(&set("", labelled(|it| it.to_string()))),
        "numbered from 0",
    );
    for labels in [
        ["Sim 9", "Sim 10", "Sim 11"],
        ["1", "17", "243"],
        ["a", "b", "c"],
    ] {
        let said = is_the_set(&set("", labelled(|it| labels[it].to_owned())));
        assert_says(&said, "are numbered 1 to 3 here");
    }
    set("", labelled(|it| ["1", "2", "4"][it].to_owned())).is_refused("scenario 3 is missing");
    set("", labelled(|it| ["1", "2", "Mean"][it].to_owned())).is_refused("is not numbered like");
}

#[test]
fn time_is_counted_in_any_way() {
    type Time = fn(usize) -> Option<String>;
    let cases: [(&str, usize, Time, &str); 10] = [
        (
            "Period",
            1,
            |step| Some((step + 1).to_string()),
            "\"1\", is read as 0.00 years",
        ),
        (
            "Year",
            1,
            |step| Some((2024 + step).to_string()),
            "\"2024\", is read as 0.00 years",
        ),
        (
            "Year",
            1,
            |step| (step > 0).then(|| (2024 + step).to_string()),
            "has no year 0",
        ),
        (
            "Year",
            1,
            |step| (step > 0).then(|| step.to_string()),
            "has no year 0",
        ),
        (
            "Date",
            1,
            |step| Some(format!("31/12/{}", 2024 + step)),
            "is read as 0.00 years",
        ),
        (
            "Period",
            1,
            |step| Some(format!("{}12", 2024 + step)),
            "is read as 0.00 years",
        ),
        (
            "Timestep",
            1,
            |step| Some((12 * step).to_string()),
            "12 make a year",
        ),
        (
            "Month",
            12,
            |step| Some(step.to_string()),
            "taken at whole years",
        ),
        (
            "Timestep",
            12,
            |step| Some(step.to_string()),
            "12 make a year",
        ),
        ("t", 4, |step| Some((step + 1).to_string()), "4 make a year"),
    ];
    for (name, per_year, time, note) in cases {
        assert_says(&is_the_set(&set("", timed(name, per_year, time))), note);
    }
}

#[test]
fn without_year_0_an_index_must_start_near_a_round_number() {
    let from = |base: f64| {
        table(OURS, 1, |at, year| {
            let mut row = at.row();
            row[3] *= base;
            if year == 0 {
                String::new()
            } else {
                format!("{},{year},{}", at.0 + 1, joined(row))
            }
        })
    };
    assert_says(&is_the_set(&set("", from(100.0))), "start from 1, 1, 100");
    set("", from(119.0)).is_refused("does not tell its level at the valuation date");
    set("rebase: true", from(1.0)).is_refused("`rebase` cannot move it");
}

#[test]
fn sparse_terms_are_interpolated() {
    let sparse = |terms: [f64; 2]| {
        let header = format!(
            "scenario,year,deflator,equity,property,cpi,zc_{},zc_{}",
            terms[0], terms[1]
        );
        yearly(&header, |at| {
            [&at.row()[..4], &terms.map(|term| at.bond(term))].concat()
        })
    };
    assert_says(
        &is_the_set(&set("", sparse([1.0, 3.0]))),
        "gives the zero-coupon terms 1, 3;",
    );
    is_the_set(&set("terms: 3", sparse([0.5, 10.0])));
}

/// A line for each scenario and variable, with the years across.
fn variables_in_rows(header: &str, names: [&str; 7]) -> String {
    let mut text = format!("{header}\n");
    for (place, name) in names.iter().enumerate() {
        for scenario in 0..COUNT {
            let values = (0..=HORIZON).map(|year| At(scenario, year as f64).row()[place]);
            text += &format!("{},{name},{}\n", scenario + 1, joined(values));
        }
    }
    text
}

#[test]
fn variables_may_be_in_rows_with_years_across() {
    let names = [
        "deflator", "equity", "property", "cpi", "zc_1", "zc_2", "zc_3",
    ];
    let plain = variables_in_rows("Trial,Parameter,0,1,2,3,4,5", names);
    assert_eq!(is_the_set(&set("", plain.as_str())), "");
    set("", plain.replace("2,cpi", "2,other")).is_refused("scenario 2 has no \"cpi\" at year 0");
    set("", plain.replace("2,cpi", "2,equity")).is_refused("scenario 2 has \"equity\" twice");
    is_the_set(&set(
        "",
        variables_in_rows("Trial,Variable,Y0,Y1,Y2,Y3,Y4,Y5", names),
    ));
    let header = "SIMULATION,CLASS,MEASURE,OS_TERM,2024,2025,2026,2027,2028,2029";
    let classes = [
        "VALN,DEF,0",
        "EQUITY,RET_IDX,0",
        "PROPERTY,RET_IDX,0",
        "INFLN,INFLN_IDX,0",
        "ZCB,PRICE,1",
        "ZCB,PRICE,2",
        "ZCB,PRICE,3",
    ];
    is_the_set(&set("", variables_in_rows(header, classes)));
}

#[test]
fn a_table_may_have_one_value_a_row() {
    let names = [
        "deflator,",
        "equity,",
        "property,",
        "cpi,",
        "zc,1",
        "zc,2",
        "zc,3",
    ];
    let tidy = table("scenario,year,variable,term,value", 1, |at, year| {
        let lines = names.iter().zip(at.row());
        let lines = lines.map(|(name, value)| format!("{},{year},{name},{value}\n", at.0 + 1));
        lines.collect()
    });
    assert_eq!(is_the_set(&set("", tidy)), "");
}

#[test]
fn a_layout_names_what_no_header_tells() {
    let line = |at: At, step: usize| {
        let values = [&[at.cash()][..], &at.indices(), &[100.0 * at.rate(); 3]].concat();
        let line = format!("{},{step},{}", at.0 + 1, joined(values));
        format!("EUR,{line}\nUSD,{line}")
    };
    let table = table("Economy,Lauf,Schritt,MMA,SX5T,IPD,VPX,K1,K2,K3", 12, line);
    let columns = "columns: {scenario: Lauf, year: C, cash: MMA, equity: SX5T, property: IPD, cpi: 2 * VPX, zc: 'K{term}'}";
    let read = |keys: &str| set(&format!("{columns}, {keys}"), table.as_str());
    let said = is_the_set(&read("rows: {Economy: EUR}"));
    assert_says(
        &said,
        "\"K1\" as `zc_1` (continuously compounded rates, in percent)",
    );
    let stated = "rows: {Economy: EUR}, units: {year: months, zc: '%'}, as: {zc: continuous_rates}";
    assert!(!is_the_set(&read(stated)).contains("read by their names"));
    read("").is_refused("`rows: {Economy: EUR}`");
    read("units: {bonds: '%'}").is_refused("scenarios.units.bonds");
    read("rows: {Economy: EUR}")
        .edit("run.yaml", "K{term}", "K")
        .is_refused("with {term} in place of the term");
    let cash = yearly(&OURS.replace("deflator", "Cash"), |at| {
        [&[at.cash()][..], &at.row()[1..]].concat()
    });
    assert_says(
        &is_the_set(&set("columns: {deflator: Cash}", cash)),
        "whose inverse is the deflator",
    );
}

#[test]
fn a_layout_names_variables_that_are_in_rows() {
    let table = variables_in_rows(
        "Trial,Code,0,1,2,3,4,5",
        ["D", "S", "H", "cpi", "B1", "B2", "B3"],
    );
    let read = |keys: &str| set(keys, table.as_str());
    let columns = "columns: {deflator: D, equity: S, property: H, zc_1: B1, zc_2: B2, zc_3: B3}";
    assert_eq!(is_the_set(&read(columns)), "");
    is_the_set(&read(
        "columns: {variable: Code, zc: 'B{term}'}, codes: {variable: {D: deflator, S: equity, H: property}}",
    ));
    read("").is_refused("has no rows for `deflator`, `equity`, `property`, `zc_1`");
    read("columns: {equity: SS}").is_refused("set.csv has no variable \"SS\"");
}

/// The years of one variable in a scenario.
fn path(scenario: usize, variable: usize) -> impl Iterator<Item = f64> {
    (0..=HORIZON).map(move |year| At(scenario, year as f64).row()[variable])
}

/// The set with a file for each variable, and `equity` as the run file's entry for that index.
fn one_file_each(equity: &str) -> Case {
    let others =
        "deflator: deflator.csv, property: property.csv, cpi: cpi.csv, zc: 'zc_{term}.csv'";
    let case = stored(&format!("file: {{equity: {equity}, {others}}}"));
    OURS.split(',')
        .skip(2)
        .enumerate()
        .fold(case, |case, (variable, name)| {
            let rows = (0..COUNT).map(|scenario| joined(path(scenario, variable)) + "\n");
            case.with(&format!("{name}.csv"), rows.collect::<String>())
        })
}

#[test]
fn a_hidden_row_in_a_variable_s_file_is_read_and_named() {
    assert_eq!(is_the_set(&one_file_each("equity.csv")), "");
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    for scenario in 0..COUNT {
        sheet
            .write_row(scenario as u32, 0, path(scenario, 1))
            .unwrap();
    }
    sheet.set_row_hidden(1).unwrap();
    let case = one_file_each("equity.xlsx").with("equity.xlsx", book.save_to_buffer().unwrap());
    assert_says(&is_the_set(&case), "(1 in all: line 2)");
}

#[test]
fn a_decimal_mark_guessed_in_a_variable_s_file_is_said_once_until_it_is_stated() {
    let guesses = |equity, start: &str| {
        let levels = format!("{start};1,020;1,040;1,061;1,082;1,104\n").repeat(COUNT);
        let inputs = one_file_each(equity).with("equity.csv", levels).load();
        assert!((inputs.scenarios.slice(0..1).unwrap().row(0, 1)[1] - 1.02).abs() < 1e-12);
        listed(&inputs.warnings)
            .matches("proves its decimal mark")
            .count()
    };
    assert_eq!(guesses("equity.csv", "1"), 1);
    // An index from 1,000 to 1,104 gains as much under either mark.
    assert_eq!(guesses("equity.csv", "1,000"), 0);
    assert_eq!(guesses("{file: equity.csv, decimal: comma}", "1"), 0);
}

#[test]
fn a_row_that_is_lost_or_given_twice_is_refused() {
    let clean = yearly(OURS, At::row);
    let line = clean.lines().nth(9).unwrap();
    set("", clean.replace(line, "")).is_refused("scenario 2 has no year 2");
    set("", format!("{clean}{line}\n")).is_refused(
        "set.csv:20: column `scenario`: scenario 2, year 2 is given twice, first on line 10",
    );
    set(
        "",
        timed("year", 1, |step| (step != 3).then(|| step.to_string())),
    )
    .is_refused("has no year 3");
    set("", format!("{OURS}\n")).is_refused("has no scenario");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 16, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn rows_come_in_any_order(order in Just((1..=COUNT * (HORIZON + 1)).collect::<Vec<_>>()).prop_shuffle()) {
        let clean = labelled(|scenario| format!("S{}", scenario + 9));
        let lines: Vec<&str> = clean.lines().collect();
        let shuffled: Vec<&str> = [0].iter().chain(&order).map(|line| lines[*line]).collect();
        is_the_set(&set("", shuffled.join("\n")));
    }
}
