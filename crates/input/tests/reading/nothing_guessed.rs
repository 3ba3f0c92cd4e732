//! What could be read in two ways, or is left out, is settled by the file or else said.

use crate::{ASSETS, Case, POINTS, edit, listed, points};

/// The warnings about its tables.
fn warnings(case: &Case) -> String {
    let mut all = case.load().warnings;
    all.retain(|warning| warning.place.key.is_none());
    listed(&all)
}

/// The same run, with these keys beside the file of model points.
fn with_keys(case: Case, keys: &str) -> Case {
    case.edit(
        "run.yaml",
        "points.csv",
        &format!("{{file: points.csv, {keys}}}"),
    )
}

/// A table with one more column: its header, and then its cells.
fn with_column(table: &str, cells: &[&str]) -> String {
    let lines = table.lines().zip(cells);
    lines
        .map(|(line, cell)| format!("{line},{cell}\n"))
        .collect()
}

#[test]
fn a_name_with_a_sign_is_another_name() {
    for name in ["PER+", "per -", "+per", "per*", "<per"] {
        edit("points.csv", ",per,", &format!(",{name},"))
            .is_refused(&format!("no product \"{name}\""));
    }
    edit("points.csv", ",F,", ",F+,").is_refused("\"F+\" is not a known code");
    let named = |ours: &str, theirs: &str| {
        edit("run.yaml", "  euro:", &format!("  {ours}:")).edit(
            "points.csv",
            ",euro,",
            &format!(",{theirs},"),
        )
    };
    named("tmg_15", "TMG 1.5").is_refused("no product \"TMG 1.5\"");
    named("A+", "A-").is_refused("no product \"A-\"");
    named("per+", "Per+")
        .points()
        .iter()
        .zip(0..)
        .for_each(|(point, product)| assert_eq!(point.product, product));
    assert_eq!(named("tmg_1_5", "TMG 1.5%").points()[1].product, 1);
    points(with_column(POINTS, &["glide_path", "steady+", ""]))
        .is_refused("no glide path \"steady+\"");
}

#[test]
fn a_header_with_a_sign_is_another_header() {
    for header in ["PM - €", "PM - 31/12/2024", "Provision-mathématique *"] {
        edit("points.csv", "reserve", header).is_clean();
    }
    let case = edit("points.csv", "premium", "premium+");
    assert_eq!(
        case.warns("column `premium+`: looks like money").points()[0].premium,
        0.0
    );
}

/// Two savers who were born, and whose contracts began, on these days. They are valued in the middle of a year.
fn dated(born: [&str; 2], began: [&str; 2]) -> Case {
    let row = |at: usize| format!("p{at},per,F,{},{},1,1000000\n", born[at], began[at]);
    let text = format!(
        "id,product,sex,birth_date,start_date,policies,reserve\n{}{}",
        row(0),
        row(1)
    );
    points(text).edit("run.yaml", "2024-12-31", "2024-06-30")
}

/// The completed years of each age and seniority.
fn ages(case: &Case) -> Vec<(u32, u32)> {
    case.points()
        .iter()
        .map(|point| (point.age as u32, point.seniority as u32))
        .collect()
}

#[test]
fn a_column_of_dates_is_read_in_the_order_that_it_proves() {
    let iso = ["2020-01-01"; 2];
    let month_first = dated(["12/01/1980", "01/25/1980"], iso);
    assert_eq!(ages(&month_first), [(43, 4), (44, 4)]);
    assert_eq!(warnings(&month_first), "");
    let unproven = dated(["12/01/1980", "01/02/1980"], iso);
    assert_eq!(ages(&unproven), [(44, 4), (44, 4)]);
    assert_eq!(warnings(&unproven), "");
    assert_eq!(
        ages(&with_keys(unproven, "dates: month_first")),
        [(43, 4), (44, 4)]
    );
    dated(["25/01/1980", "01/25/1980"], iso).is_refused(
        "column `birth_date`: has the day first on line 2, but the month first on line 3",
    );
    with_keys(month_first, "dates: day_first")
        .is_refused("points.csv:3: column `birth_date`: \"01/25/1980\" has its month first");
}

#[test]
fn dates_that_prove_nothing_follow_the_files_others_with_a_warning() {
    let case = dated(["12/01/1980", "01/25/1980"], ["12/01/2020", "01/01/2020"]);
    assert_eq!(ages(&case), [(43, 3), (44, 4)]);
    case.warns("points.csv:2: column `start_date`: \"12/01/2020\" is read as 2020-12-01");
}

#[test]
fn a_bond_may_mature_month_first() {
    let maturing = |day: &str| edit("assets.csv", ",10,", &format!(",{day},")).assets();
    assert_eq!(maturing("11/25/2034"), maturing("2034-11-25"));
}

#[test]
fn a_guessed_decimal_mark_is_named_until_it_is_declared_or_proven() {
    let text = "id;product;sex;age;policies;reserve;premium\na;per;F;45;10;1500000;1,200\nb;per;M;58;8;500000;2,400\n";
    let premium = |case: &Case| case.points()[0].premium;
    let guessed = points(text);
    assert_eq!(premium(&guessed), 1.2);
    assert_eq!(
        warnings(&guessed),
        "points.csv:2: column `premium`: \"1,200\" is read as 1.2, but no number of the file proves its decimal mark; \
         beside `file`, write `decimal: comma` to confirm it, or `decimal: point` for 1200\n"
    );
    for (case, expected) in [
        (with_keys(points(text), "decimal: point"), 1200.0),
        (with_keys(points(text), "decimal: comma"), 1.2),
        (
            with_keys(points(text.replace(';', "\t")), "decimal: point"),
            1200.0,
        ),
        (points(text.replace("1500000", "1500000.5")), 1200.0),
        (
            points(
                text.replace(",200", ".125")
                    .replace(",400", "")
                    .replace(';', ","),
            ),
            1.125,
        ),
    ] {
        assert_eq!((premium(&case), warnings(&case)), (expected, String::new()));
    }
    let grouped = text.replace("2,400", "950");
    points(grouped.as_str()).is_refused("or write `decimal: point` or `decimal: comma`");
    points(grouped.replace(';', "\t")).warns("\"1,200\" is read as 1200");
    points(text.replace(',', ".").replace(';', ",")).warns("\"1.200\" is read as 1.2");
}

#[test]
fn rows_worth_nothing_are_named_in_one_warning() {
    let case = points(format!(
        "{POINTS}closed,per,F,50,3,0,0,900,\nblank,per,F,50,0,12,,,\nnew,per,F,30,0,5,,900,\n"
    ));
    assert_eq!(
        warnings(&case),
        "points.csv:4: rows worth nothing, with no policies or with no reserve, premium or annuity (2 in all): \
         \"closed\" on line 4, \"blank\" on line 5; fill them in, or remove them\n"
    );
}

#[test]
fn an_ignored_column_of_money_has_its_own_warning_with_its_total() {
    for cells in [
        ["PM UC", "120001", "29999"],
        ["Fondsguthaben", "120000.25", "29999.75"],
        ["autre (k€)", "120", "30"],
        ["autre", "120001 €", "29999 €"],
    ] {
        let said = warnings(&points(with_column(POINTS, &cells)));
        let expected = format!(
            "points.csv: column `{}`: looks like money, 150,000 in all",
            cells[0]
        );
        assert!(
            said.starts_with(&expected) && said.lines().count() == 1,
            "{said}"
        );
    }
    let with_total = format!("{POINTS}Total,,,,,1235,1999999.99,,\n");
    points(with_column(&with_total, &["PM UC", "100", "200", "300"]))
        .warns("looks like money, 300.00 in all");
    points(with_column(POINTS, &["", "100.5", "200.5"])).warns("column `J`: looks like money");
    for cells in [
        ["code postal", "75000", "13100"],
        ["millésime", "2000", "2019"],
        ["taux de prime", "0.02", "0.03"],
        ["montant", "0", "0"],
        ["agence", "4817", "90211"],
        ["nom", "Martin", "Durand"],
    ] {
        let said = warnings(&points(with_column(POINTS, &cells)));
        assert_eq!(
            said,
            format!("points.csv: ignored columns: \"{}\"\n", cells[0])
        );
    }
}

#[test]
fn an_ignored_column_of_ratings_has_its_own_warning_with_the_value_rated() {
    let said =
        |cells: &[&str]| warnings(&Case::clean().with("assets.csv", with_column(ASSETS, cells)));
    for cells in [["S&P", "AA-", "", "A"], ["Note Moody's", "Aa2", "", "P-1"]] {
        let expected = format!(
            "assets.csv: column `{}`: looks like ratings, of lines worth 1,700,000",
            cells[0]
        );
        assert!(said(&cells).starts_with(&expected), "{}", said(&cells));
    }
    assert_eq!(
        said(&["desk", "A", "B", "A"]),
        "assets.csv: ignored columns: \"desk\"\n"
    );
}

#[test]
fn a_line_of_facts_above_the_header_names_no_column() {
    let rows = POINTS.lines().zip(["", "1", "2"]);
    let numbered: String = rows.map(|(row, name)| format!("{name},{row}\n")).collect();
    for facts in [
        "Fonds :,général",
        "Date,31/12/2024",
        ",Extraction,,,,,,,,,,Page une",
    ] {
        let case = points(format!("{facts}\n{numbered}"));
        case.is_clean();
        assert_eq!(warnings(&case), "", "{facts}");
    }
}

#[test]
fn more_currencies_than_there_are_in_the_world_are_refused() {
    let in_currencies = |count: u8| {
        let line = |number: u8| {
            let [second, third] = [number / 26, number % 26].map(|place| char::from(b'A' + place));
            format!("e{number},equity,11000,Q{second}{third}\n")
        };
        let lines: String = (0..count).map(line).collect();
        Case::clean().with(
            "assets.csv",
            format!("id,class,market_value,currency\n{lines}"),
        )
    };
    assert_eq!(in_currencies(200).assets().len(), 200);
    in_currencies(201).is_refused("201 foreign currencies, above the limit of 200");
}
