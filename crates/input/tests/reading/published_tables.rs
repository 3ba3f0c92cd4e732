//! Mortality tables as statistics offices, libraries and other models publish them.

use almanach_input::{
    Inputs,
    mortality::{Axis, Measure},
};
use basis::{MortalityTable, Sex};
use proptest::{prelude::*, test_runner::RngSeed};

use crate::{Case, assert_says, edit, listed};

const LAST_AGE: u32 = 110;

/// A made-up law, in millionths, so that every unit writes it exactly.
fn millionths(sex: Sex, age: u32) -> u32 {
    let level = if sex == Sex::Male { 30.0 } else { 20.0 };
    match age {
        LAST_AGE => 1_000_000,
        _ => (level * 1.1_f64.powi(age as i32)).min(600_000.0) as u32,
    }
}

fn q(sex: Sex, age: u32) -> f64 {
    f64::from(millionths(sex, age)) / 1e6
}

fn men(age: u32) -> f64 {
    q(Sex::Male, age)
}

fn women(age: u32) -> f64 {
    q(Sex::Female, age)
}

fn per_100000(sex: Sex, age: u32) -> f64 {
    f64::from(millionths(sex, age)) / 10.0
}

fn survivors(sex: Sex, age: u32) -> f64 {
    (0..age).map(|age| 1.0 - q(sex, age)).product()
}

/// A line for each age.
fn lines(line: impl Fn(u32) -> String) -> String {
    (0..=LAST_AGE).map(|age| line(age) + "\n").collect()
}

/// The clean case, whose euro product reads the table `t` as `usage` says.
fn used_as(usage: &str, keys: &str, text: &str) -> Case {
    let tables = format!("tables: {{t: {{file: t.txt, {keys}}}}}\nproducts:");
    edit("run.yaml", "products:", &tables)
        .edit("run.yaml", "{male: TH00-02, female: TF00-02}", usage)
        .with("t.txt", text)
}

fn case(keys: &str, text: &str) -> Case {
    used_as("t", keys, text)
}

/// The table that the euro product reads for a sex.
fn table(inputs: &Inputs, sex: Sex) -> &MortalityTable {
    let portfolio = &inputs.business.portfolio;
    let name = portfolio.products["euro"].mortality.table.as_ref().unwrap();
    &portfolio.tables[name.of(Some(sex))]
}

#[track_caller]
fn assert_rates(table: &MortalityTable, born: i32, expected: impl Fn(u32) -> f64) {
    let lives = table.born_in(born);
    assert_eq!(lives.ages(), 0..=LAST_AGE);
    for age in lives.ages() {
        let (found, expected) = (lives.q(age), expected(age));
        assert!(
            (found - expected).abs() < 1e-12,
            "{found} for {expected} at {age}"
        );
    }
}

/// Requires the women's rates for everyone, and gives the warnings.
#[track_caller]
fn gives_women(keys: &str, text: &str) -> String {
    let inputs = case(keys, text).load();
    assert_rates(table(&inputs, Sex::Male), 1960, women);
    listed(&inputs.warnings)
}

fn column(header: &str, value: impl Fn(u32) -> f64) -> String {
    format!("{header}\n{}", lines(|age| format!("{age},{}", value(age))))
}

#[test]
fn ages_and_rates_are_known_in_six_languages() {
    for header in [
        "Alter,qx",
        "Vollendetes Alter,Sterbewahrscheinlichkeit",
        "Edad,Riesgo de muerte",
        "Età,Probabilità di morte",
        "Leeftijd (op 31 december),Sterftekans",
        "Âge atteint dans l'année,Quotient de mortalité à l'âge x",
        "Attained age,q(x)",
        "age,tx_mortalite",
    ] {
        assert_eq!(gives_women("", &column(header, women)), "", "{header}");
    }
    let unknown = column("Wiek,P", women);
    case("", &unknown).is_refused("`columns: {age: ...}`");
    assert_eq!(gives_women("columns: {age: Wiek, qx: B}", &unknown), "");
}

#[test]
fn a_unit_is_taken_from_the_header_the_title_or_the_run_file() {
    let scaled = |header| column(header, |age| per_100000(Sex::Female, age));
    for header in [
        "age,Quotient de mortalité pour 100 000",
        "age,Quotient de mortalité pour 100 000 survivants à l'âge x",
        "Quotients pour 100 000 survivants\n\nage,qx",
    ] {
        assert_says(&gives_women("", &scaled(header)), "100000");
    }
    case("", &scaled("age,qx")).is_refused("`units: {qx: per 100000}`");
    for header in ["age,qx", "age,TF", "age,2020", "age,qx pour 100 000"] {
        assert_eq!(gives_women("units: {qx: per 100000}", &scaled(header)), "");
    }
}

#[test]
fn yearly_survival_rates_are_never_read_as_survivors() {
    let rates = |header| column(header, |age| 1.0 - women(age));
    assert_eq!(gives_women("", &rates("age,px_femmes")), "");
    assert_eq!(gives_women("column: px", &rates("age,px")), "");
    assert_eq!(gives_women("measure: px", &rates("age,lx")), "");
    for header in ["age,value", "age,Probabilité de survie"] {
        assert_says(
            &gives_women("", &rates(header)),
            "taken for yearly survival rates",
        );
        let on_radix_one = column(header, |age| survivors(Sex::Female, age));
        assert_eq!(gives_women("", &on_radix_one), "");
    }
    let in_percent = column("age,Taux de survie", |age| 100.0 * (1.0 - women(age)));
    assert_says(
        &gives_women("", &in_percent),
        "taken for yearly survival rates",
    );
    case("", &rates("age,lx")).warns("is headed as survivors");
    case("", &column("age,px", |_| 99.0)).is_refused("no yearly survival rate");
}

#[test]
fn central_rates_give_the_rates_of_deaths_spread_over_the_year() {
    let central = |age| women(age) / (1.0 - women(age) / 2.0);
    assert_eq!(gives_women("", &column("age,mx", central)), "");
    let rows = lines(|age| format!("  2020   {age}   {}   0.5   0.5", central(age)));
    let title = "Utopia, Death rates (period 1x1), \tLast modified: 01 Jan 2024";
    let text = format!("{title}\n\n  Year  Age  Female  Male  Total\n{rows}");
    assert_eq!(gives_women("column: Female", &text), "");
    case("", &column("age,mx", |age| 1e3 * central(age))).is_refused("too high for a central");
}

/// The women's rate, which falls by 1% a year until 2024.
fn improving(year: i32, age: u32) -> f64 {
    match age {
        LAST_AGE => 1.0,
        _ => women(age) * 1.01_f64.powi(2024 - year).min(1.6),
    }
}

fn human_mortality_database(kind: &str, years: std::ops::RangeInclusive<i32>) -> String {
    let of_year = |year| {
        lines(|age| {
            let open = if age == LAST_AGE { "+" } else { "" };
            let rate = improving(year, age);
            format!(
                "  {year}    {age}{open}    0.5  {rate}  0.50  {}  7  {}  9  1.25",
                200 - age,
                199 - age
            )
        })
    };
    format!(
        "Utopia, Life tables ({kind} 1x1), Females\tLast modified: 12 Aug 2024;  Methods Protocol: v6 (2017)\n\n  \
         Year   Age   mx   qx   ax   lx   dx   Lx   Tx   ex\n{}",
        years.map(of_year).collect::<String>()
    )
}

#[test]
fn the_human_mortality_database_is_read_by_period_or_by_cohort() {
    let one_year = human_mortality_database("period", 2024..=2024);
    gives_women("", &one_year);
    assert_eq!(gives_women("column: qx", &one_year), "");
    let lives = case("column: lx", &one_year).load();
    assert_eq!(
        table(&lives, Sex::Male).born_in(0).q(0),
        1.0 - 199.0 / 200.0
    );

    let periods = human_mortality_database("period", 2020..=2024);
    gives_women("rows: {Year: 2024}", &periods);
    let inputs = case("", &periods)
        .warns("years after 2024 take the rates of 2024")
        .load();
    let diagonal = |age| improving((1960 + age as i32).clamp(2020, 2024), age);
    assert_rates(table(&inputs, Sex::Male), 1960, diagonal);

    let inputs = case("", &human_mortality_database("cohort", 1990..=1992)).load();
    assert_rates(table(&inputs, Sex::Male), 1991, |age| improving(1991, age));
}

fn wide(title: &str, years: std::ops::RangeInclusive<i32>) -> String {
    let cells = |cell: &dyn Fn(i32) -> String| {
        years
            .clone()
            .map(|year| format!(",{}", cell(year)))
            .collect::<String>()
    };
    let rows = lines(|age| format!("{age}{}", cells(&|year| improving(year, age).to_string())));
    format!("{title}age{}\n{rows}", cells(&|year| year.to_string()))
}

#[test]
fn the_axis_is_stated_named_or_guessed_aloud() {
    let (birth, calendar) = (Axis::BirthYear, Axis::CalendarYear);
    for (keys, title, years, axis, warning) in [
        (
            "",
            "Observed death rates by calendar year\n",
            1958..=2024,
            calendar,
            "along its diagonal",
        ),
        ("axis: calendar_year", "", 1958..=2024, calendar, ""),
        ("", "", 1958..=2024, birth, "taken for birth years"),
        (
            "axis: birth_year",
            "By calendar year\n",
            1958..=2030,
            birth,
            "",
        ),
        ("", "Par année de naissance\n", 1958..=2024, birth, ""),
        ("", "", 1940..=2005, birth, ""),
        (
            "",
            "",
            1958..=2030,
            birth,
            "up to 2030, when no one is yet born",
        ),
        ("", "", 2020..=2070, calendar, "if they are birth years"),
    ] {
        let inputs = case(keys, &wide(title, years.clone())).load();
        let said = listed(&inputs.warnings);
        assert_says(&said, warning);
        assert_eq!(said.is_empty(), warning.is_empty(), "{said}");
        assert_eq!(
            inputs.mortality[0].years.unwrap().axis,
            axis,
            "{title} {years:?}"
        );
        let year = |age| {
            if axis == birth {
                1959
            } else {
                1959 + age as i32
            }
        };
        let rate = |age| improving(year(age).clamp(*years.start(), *years.end()), age);
        assert_rates(table(&inputs, Sex::Male), 1959, rate);
    }
    assert_eq!(gives_women("column: 2024", &wide("", 2020..=2024)), "");
}

#[test]
fn old_years_that_nothing_names_are_taken_for_birth_years_with_a_note() {
    let notes = |keys, title, years| case(keys, &wide(title, years)).load().notes;
    let [note] = &notes("", "", 2000..=2009)[..] else {
        panic!("one note is due")
    };
    assert_says(
        note.english(),
        "tables.t: its years, 2000 to 2009, are taken for birth years",
    );
    assert!(notes("axis: birth_year", "", 2000..=2009).is_empty());
    assert!(notes("", "By birth year\n", 2000..=2009).is_empty());
    // Later years get a warning instead.
    assert!(notes("", "", 1990..=2010).is_empty());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 16, rng_seed: RngSeed::Fixed(65), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_generation_meets_each_calendar_year_at_its_age(first in 1950..2040_i32, more in 1..12_i32, born in 1800..2100_i32) {
        let inputs = case("axis: calendar_year", &wide("", first..=first + more)).load();
        let rate = |age| improving((born + age as i32).clamp(first, first + more), age);
        assert_rates(table(&inputs, Sex::Male), born, rate);
    }
}

fn sexes_in_rows(header: &str, [male, female]: [&str; 2]) -> String {
    let rows = |code, sex| lines(|age| format!("{age},{code},{}", q(sex, age)));
    format!(
        "{header}\n{}{}",
        rows(male, Sex::Male),
        rows(female, Sex::Female)
    )
}

fn sexes_in_groups() -> String {
    let group = |sex, age| format!("{:.0},{}", 1e5 * survivors(sex, age), q(sex, age));
    let rows = lines(|age| {
        format!(
            "{age},{},{}",
            group(Sex::Male, age),
            group(Sex::Female, age)
        )
    });
    format!(",Hommes,,Femmes,\nAge,Lx,qx,Lx,qx\n{rows}")
}

fn insee() -> String {
    let group = |sex, age| {
        format!(
            "{:.0};{};1,5",
            1e5 * survivors(sex, age),
            per_100000(sex, age)
        )
    };
    let rows = lines(|age| {
        let groups = [Sex::Male, Sex::Female, Sex::Male].map(|sex| group(sex, age));
        format!("{age};{}", groups.join(";").replace('.', ","))
    });
    format!(
        "TABLE DE MORTALITÉ DES ANNÉES 2017 - 2019;;;;;;;;;\nSurvivants S(x) à l'âge x;;;;;;;;;\n\
         Quotient de mortalité Q(x, x+1) pour 100 000 survivants à l'âge x;;;;;;;;;\n;;;;;;;;;\n\
         Âge x;Sexe masculin;;;Sexe féminin;;;Les deux sexes;;\n{}\n{rows}Champ : Utopie;;;;;;;;;\n",
        ";S(x);Q(x, x+1);E(x)".repeat(3)
    )
}

#[test]
fn a_file_of_both_sexes_gives_each_its_own() {
    let side_by_side = |header: &str, start: &str| {
        let rows = lines(|age| format!("{start}{age},{},{}", men(age), women(age)));
        format!("{header}\n{rows}")
    };
    for text in [
        sexes_in_rows("age,sexe,qx", ["H", "F"]),
        sexes_in_rows("Alter,Geschlecht,qx", ["männlich", "weiblich"]),
        sexes_in_rows("edad,sexo,qx", ["H", "M"]),
        sexes_in_rows("edad,sexo,qx", ["V", "M"]),
        sexes_in_rows("leeftijd,geslacht,qx", ["M", "V"]),
        sexes_in_rows("età,sesso,qx", ["1", "2"]),
        sexes_in_groups(),
        insee(),
        side_by_side("age,qx_m,qx_f", ""),
        side_by_side("3\n!2,AGE,MALE,FEMALE", "*,"),
    ] {
        for usage in ["t", "{male: t, female: t}"] {
            let inputs = used_as(usage, "", &text).load();
            assert_rates(table(&inputs, Sex::Male), 1960, men);
            assert_rates(table(&inputs, Sex::Female), 1960, women);
            assert_eq!(
                listed(&inputs.warnings).contains("holds both sexes"),
                usage == "t"
            );
        }
        let inputs = used_as("{male: TH00-02, female: t}", "", &text).load();
        assert_rates(&inputs.business.portfolio.tables["t"], 1960, women);
        assert_eq!(inputs.mortality[0].sex, Some(Sex::Female));
    }
}

#[test]
fn one_sex_may_be_chosen_for_all() {
    gives_women("rows: {sexe: F}", &sexes_in_rows("age,sexe,qx", ["H", "F"]));
    for keys in [
        "column: Femmes",
        "column: Femmes / qx",
        "column: E",
        "columns: {qx: Femmes / qx}",
    ] {
        assert_eq!(gives_women(keys, &sexes_in_groups()), "", "{keys}");
    }
    gives_women("column: Sexe féminin", &insee());
}

#[test]
fn sexes_coded_0_and_1_are_not_guessed() {
    let text = sexes_in_rows("age,sex,qx", ["0", "1"]);
    case("", &text).is_refused("with `rows`");
    let inputs = case("codes: {sex: {0: M, 1: F}}", &text).load();
    assert_rates(table(&inputs, Sex::Female), 1960, women);
}

fn export_table(
    number: u32,
    scaling: u32,
    axes: &str,
    columns: &str,
    row: impl Fn(u32) -> String,
) -> String {
    format!(
        "\nTable # ,{number}\nScaling Factor:,{scaling}\n\"Row, Column (if applicable)->id:\",{axes}\n\n\
         Row\\Column,{columns}\n{}",
        lines(|age| format!("{age},{}", row(age)))
    )
}

#[test]
fn the_society_of_actuaries_export_gives_its_ultimate_table() {
    let notes = "Table Name:,\"Made up; for a test\"\nContent Type:,Annuitant Mortality\n";
    let ultimate = |number| export_table(number, 0, "Age", "1", |age| women(age).to_string());
    let select = export_table(1, 0, "Age,Duration", "1,2,3", |_| "0.1,0.2,0.3".into());
    assert_eq!(gives_women("", &format!("{notes}{}", ultimate(1))), "");
    let scaled = export_table(1, 5, "Age", "1", |age| {
        per_100000(Sex::Female, age).to_string()
    });
    assert_says(&gives_women("", &scaled), "so 100000 is 1");

    let both = format!("{notes}{select}{}", ultimate(2));
    assert_says(&gives_women("", &both), "only its ultimate table, number 2");
    assert_eq!(gives_women("column: 2", &both), "");
    case("", &select).is_refused("a select table, by duration, is not read");
    case("", &(ultimate(1) + &ultimate(2))).is_refused("numbered 1, 2");
    let scale = format!("Content Type:,Projection Scale\n{}", ultimate(1));
    case("", &scale).is_refused("\"Projection Scale\", not of mortality");
}

fn xtbml(values: &str) -> String {
    format!(
        "\u{feff}<?xml version=\"1.0\"?>\n<XTbML><Table><Values>\n{values}</Values></Table></XTbML>"
    )
}

#[test]
fn xtbml_is_read_on_one_axis_or_two() {
    let by_age = lines(|age| format!("<Y t=\"{age}\">{}</Y>", women(age)));
    let text = xtbml(&format!("<Axis>{by_age}</Axis>"));
    assert_eq!(gives_women("", &text), "");
    case("", &text.replace(">0.00002<", ">x<")).is_refused("t.txt:3: \"x\" is not a number");
    case("", text.trim_end_matches("</XTbML>")).is_refused("ends before its last element");
    case("", &text.replace("</Axis>", "")).is_refused("not well-formed XML");
    case("rows: {a: b}", &text).is_refused("whose layout is fixed");

    let by_year = xtbml(&lines(|age| {
        let cell = |year| format!("<Y t=\"{year}\">{}</Y>", improving(year, age));
        format!(
            "<Axis t=\"{age}\"><Axis>{}{}</Axis></Axis>",
            cell(1990),
            cell(1991)
        )
    }));
    let inputs = case("axis: birth_year", &by_year).load();
    assert_rates(table(&inputs, Sex::Male), 1990, |age| improving(1990, age));
    case("", &by_year).warns("taken for calendar years");

    // As the library gives TGH05: survivors on a radix of 1, from the age that each generation had in one year.
    let generations = xtbml(&lines(|age| {
        let cell = |year: u32| match 1991 - year {
            first if age < first => format!("<Y t=\"{year}\"/>"),
            first => {
                let lives = survivors(Sex::Female, age) / survivors(Sex::Female, first);
                format!("<Y t=\"{year}\">{lives}</Y>")
            }
        };
        format!(
            "<Axis t=\"{age}\"><Axis>{}{}</Axis></Axis>",
            cell(1990),
            cell(1991)
        )
    }));
    let inputs = case("", &generations).load();
    assert_rates(table(&inputs, Sex::Male), 1991, women);
    assert_eq!(listed(&inputs.warnings), "");
}

#[test]
fn the_long_series_of_insee_has_a_row_for_each_calendar_year() {
    let row = |start: &str, cell: &dyn Fn(u32) -> String| {
        let cells: String = (0..=LAST_AGE)
            .map(|age| format!(",{}", cell(age)))
            .collect();
        format!("{start}{cells}\n")
    };
    let text = [
        "Quotients de mortalité pour 100 000 survivants\n\n".to_owned(),
        row("Année", &|age| format!("{age} ans")),
        row("1990", &|age| per_100000(Sex::Female, age).to_string()),
        row("1991 (p)", &|age| per_100000(Sex::Female, age).to_string()),
    ];
    assert_says(
        &gives_women("", &text.concat()),
        "1990 to 1991, are taken for calendar years",
    );
}

#[test]
fn a_column_of_labels_is_no_rival_and_one_of_deaths_is_no_table() {
    let rows = lines(|age| format!("Y{age},final,{}", women(age)));
    let said = gives_women("", &format!("age,status,OBS_VALUE\n{rows}"));
    assert_says(&said, "status");
    case("", &column("age,Deaths", women)).is_refused("no column `lx`");
}

#[test]
fn an_abridged_table_is_refused_as_such() {
    case("", "age,qx\n0,0.004\n1-4,0.001\n5-9,0.001\n").is_refused("\"1-4\" is a group of ages");
}

#[test]
fn each_table_in_use_is_summed_up() {
    let inputs = Case::clean().load();
    let described: Vec<String> = (inputs.mortality.iter())
        .map(|table| format!("{}: {}", table.name, table.description()))
        .collect();
    assert_eq!(
        described[0],
        "TF00-02: lx by age (period table); life expectancy at 65: 21.4 years"
    );
    assert_says(&described[1], "TGF05: lx by birth year, 1900 to 2005; life");
    assert_eq!(described.len(), 3);

    // At a constant rate q, the whole years left are (1 − q) / q, less those past the table's end.
    let inputs = case("", &column("age,qx", |_| 0.2))
        .warns("life expectancy at 65 of 4.5 years")
        .load();
    let summary = &inputs.mortality[0];
    let expected = 0.5 + 4.0 * (1.0 - 0.8_f64.powi(46));
    assert!((summary.life_expectancy_at_65.unwrap() - expected).abs() < 1e-12);
    assert_eq!(summary.measure, Measure::DeathRates);
}
