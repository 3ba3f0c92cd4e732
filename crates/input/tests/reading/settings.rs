//! The run file.

use crate::{ASSETS, Case, POINTS, RUN, assert_says, edit, listed};

fn run(text: impl Into<Vec<u8>>) -> Case {
    Case::clean().with("run.yaml", text)
}

#[test]
fn marks_tabs_and_line_ends_change_nothing() {
    run(format!("\u{feff}{}", RUN.replace('\n', "\r\n"))).is_clean();
    run(format!("\u{feff}---\n{RUN}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect::<Vec<_>>())
    .is_clean();
    run(RUN.replace("  ", "\t").replace(": ", ":\t")).is_clean();
    run(RUN.replace("    ", "\t")).is_clean();
    run(RUN.replace(": ", "\u{a0}: ")).is_clean();
}

#[test]
fn every_spelling_of_a_value_is_the_same_value() {
    for rate in [
        "1%", "1 %", "1e-2", "1.0E-02", "\"0.01\"", "0,01", "'1,0%'", ".01",
    ] {
        edit("run.yaml", "reserve: 0.01", &format!("reserve: {rate}")).is_clean();
    }
    edit("run.yaml", "{0: 0.02, 5: 0.04}", "{'0': 2%, 5: '4%'}").is_clean();
    edit("run.yaml", "retirement_age: 67", "retirement_age: '67.0'").is_clean();
    edit("run.yaml", "2024-12-31", "31/12/2024").is_clean();
    edit(
        "run.yaml",
        "{table: TGF05}",
        "{table: TGF05, revision_risk: No, target: Competitor}",
    )
    .is_clean();
}

#[test]
fn none_is_an_absent_key_unless_it_is_one_of_its_words() {
    edit(
        "run.yaml",
        "  euro:\n",
        "  euro:\n    retirement_age: none\n    lapse: none\n    annuity:\n    loadings: none\n",
    )
    .is_clean();
    let inputs = edit("run.yaml", "{table: TGF05}", "{table: TGF05, target: none}").load();
    assert_eq!(
        inputs.run_file.products["per"]
            .annuity
            .as_ref()
            .unwrap()
            .target,
        liability::settings::Target::None
    );
    edit("run.yaml", "5: 0.04", "5: none").is_refused("structural.5: \"none\" is not a number");
    edit("run.yaml", "reserve: 0.01", "reserve:")
        .is_refused("run.yaml:17: products.per.loadings.reserve: has no value");
}

#[test]
fn windows_paths_are_followed() {
    for path in [
        r"data\new.csv",
        r#""data\new.csv""#,
        r#""data\\new.csv""#,
        r"'.\data\new.csv'",
    ] {
        edit("run.yaml", "points.csv", path)
            .with("points.csv", "")
            .with("data/new.csv", POINTS)
            .is_clean();
    }
}

#[test]
fn anchors_lend_their_keys() {
    let case = edit("run.yaml", "  per:\n", "  per: &per\n").edit(
        "run.yaml",
        "glide_paths:",
        "  late: {<<: *per, retirement_age: 70}\nglide_paths:",
    );
    let products = case.load().run_file.products;
    assert_eq!(
        (
            &products["late"].lapse,
            products["late"].retirement_ages().next()
        ),
        (&products["per"].lapse, Some((70, 1.0)))
    );
}

fn child(text: &str) -> Case {
    let case = Case(Default::default())
        .with("base/run.yaml", RUN)
        .with("base/points.csv", POINTS)
        .with("base/assets.csv", ASSETS);
    case.with("run.yaml", text)
}

#[test]
fn a_file_that_extends_another_merges_blocks_and_keeps_the_others_paths() {
    child("extends: base\\run.yaml").is_clean();
    let changes = "extends: [base/run.yaml, more.yaml]\nassets: mine.csv\nproducts:\n  per: {lapse: {structural: {0: 0.1}}, annuity: none}";
    let inputs = child(changes)
        .with("more.yaml", "horizon: 9")
        .with("mine.csv", ASSETS.replace("cac", "dax"))
        .load();
    let per = &inputs.run_file.products["per"];
    assert_eq!(
        (
            inputs.run_file.horizon,
            per.loadings.reserve,
            per.annuity.is_none()
        ),
        (9, 0.01, true)
    );
    assert_eq!(per.lapse.as_ref().unwrap().structural.steps(), [(0, 0.1)]);
    assert_eq!(inputs.business.assets[1].id, "dax");
}

#[test]
fn a_name_that_looks_like_a_path_is_left_alone_in_an_extended_file() {
    let base = RUN
        .replace("steady", "grid.txt")
        .replace("{table: TGF05}", "{table: own.csv}");
    let inputs = child("extends: base/run.yaml")
        .with("base/run.yaml", base + "tables: {own.csv: TGF05}")
        .load();
    let per = serde_json::json!(inputs.run_file.products["per"]);
    assert_eq!(
        [&per["glide_path"], &per["annuity"]["table"]],
        ["grid.txt", "own.csv"]
    );
    assert_eq!(inputs.run_file.tables["own.csv"].name(), "TGF05");
}

#[test]
fn every_path_of_an_extended_file_starts_in_its_folder() {
    let paths = [
        ("curve: a", "/curve"),
        ("curve: {file: a}", "/curve/file"),
        ("curve: {swaps: a}", "/curve/swaps"),
        ("assets: [b, a]", "/assets/1"),
        ("assets: {file: a}", "/assets/file"),
        ("model_points: [{file: [a]}]", "/model_points/0/file/0"),
        ("tables: {men: a}", "/tables/men"),
        ("tables: {men: {file: a}}", "/tables/men/file"),
        ("scenarios: a", "/scenarios"),
        ("scenarios: {file: a}", "/scenarios/file"),
        ("scenarios: {file: {folder: a}}", "/scenarios/file/folder"),
        ("scenarios: {file: {cpi: a}}", "/scenarios/file/cpi"),
        (
            "scenarios: {file: {zc: {file: a}}}",
            "/scenarios/file/zc/file",
        ),
        (
            "scenarios: {inflation: {swaps: a}}",
            "/scenarios/inflation/swaps",
        ),
    ];
    let read = |text: &str, pointer: &str| {
        let document = child("extends: base/run.yaml")
            .with("base/run.yaml", text)
            .document()
            .unwrap();
        document
            .as_typed::<almanach_input::RunFile>()
            .pointer(pointer)
            .unwrap()
            .clone()
    };
    paths
        .iter()
        .for_each(|(text, pointer)| assert_eq!(read(text, pointer), "base/a", "{text}"));
    let by_sex = "products: {p: {mortality: {table: {male: a.csv}}}}";
    assert_eq!(
        read(by_sex, "/products/p/mortality/table/male"),
        "base/a.csv"
    );
    assert_eq!(
        read(
            "scenarios: {file: {folder: a, cpi: b.csv}}",
            "/scenarios/file/cpi"
        ),
        "b.csv"
    );
    assert_eq!(
        read("assets: {file: a, id_prefix: b.csv}", "/assets/id_prefix"),
        "b.csv"
    );
}

#[test]
fn a_key_is_read_under_its_other_name_but_not_under_both() {
    edit(
        "run.yaml",
        "150: 0.02}",
        "20: 0.02}, ufr: 0.033, first_smoothing_point: 20",
    )
    .try_load()
    .unwrap();
    edit(
        "run.yaml",
        "150: 0.02}",
        "150: 0.02}, first_smoothing_point: 20, last_liquid_point: 20",
    )
    .is_refused("`last_liquid_point` is given twice, under two names");
}

#[test]
fn a_refusal_has_its_code_and_its_french_whether_the_schema_or_the_type_makes_it() {
    let slips = [
        ("horizon", "horizn", "setting_unknown", "clé inconnue"),
        ("horizon: 5", "", "setting_missing", "clé obligatoire"),
        (
            "count: 8",
            "count: many",
            "setting_of_wrong_type",
            "n’est pas un nombre entier",
        ),
        (
            "model: fisher",
            "model: random_walk",
            "setting_choice_unknown",
            "n’est pas un choix",
        ),
        ("{0: 0.2}", "[0.2]", "setting_is_list", "des parts risquées"),
        (
            "{0: 0.02, 5: 0.04}",
            "{}",
            "step_table_empty",
            "exige un palier",
        ),
        (
            "150: 0.02",
            "long: 0.02",
            "setting_key_of_wrong_type",
            "une maturité supérieure à 0",
        ),
    ];
    for (from, to, code, french) in slips {
        let problems = edit("run.yaml", from, to).try_load().unwrap_err();
        assert_eq!(
            problems
                .iter()
                .map(basis::Problem::code)
                .collect::<Vec<_>>(),
            [code],
            "{to}"
        );
        assert_says(problems[0].message.text(message::Language::French), french);
    }
}

#[test]
fn a_fault_in_an_extended_file_is_placed_there() {
    child("extends: base/run.yaml")
        .edit("base/run.yaml", "0.01\n", "7\n")
        .is_refused("base/run.yaml:17: products.per.loadings.reserve: 7");
    child("extends: run.yaml").is_refused("in a circle");
    child("horizon: 1\nextends: gone.yaml")
        .is_refused("run.yaml:2: extends: gone.yaml: no such file");
}

#[test]
fn set_takes_dotted_keys_list_indices_and_yaml_values() {
    let mut document = edit(
        "run.yaml",
        "  euro:\n",
        "  euro:\n    premium_pattern: [1, 1]\n",
    )
    .document()
    .unwrap();
    let assignments = [
        "products.per.loadings.reserve=1.5%",
        "products.euro.premium_pattern.1=0.5",
        "products.per.lapse.structural.8=0.1",
        "profit_sharing.levers=[margin, gains]",
        "products.per.annuity=none",
        "model_points.constants.premium=3",
    ];
    assignments
        .iter()
        .for_each(|assignment| document.set(assignment).unwrap());
    let inputs = almanach_input::load(&document).unwrap();
    let (per, euro) = (
        &inputs.run_file.products["per"],
        &inputs.run_file.products["euro"],
    );
    assert_eq!(
        (
            per.loadings.reserve,
            &euro.premium_pattern[..],
            per.annuity.is_none()
        ),
        (0.015, &[1.0, 0.5][..], true)
    );
    assert_eq!(
        per.lapse.as_ref().unwrap().structural.steps(),
        [(0, 0.02), (5, 0.04), (8, 0.1)]
    );
    assert_eq!(
        (
            inputs.run_file.profit_sharing.levers.len(),
            inputs.business.portfolio.points[1].premium
        ),
        (2, 3.0)
    );
    assert_says(
        &document
            .set("products.euro.premium_pattern.5=1")
            .unwrap_err()
            .to_string(),
        "the list has 2 items",
    );
    assert_says(
        &document.set("horizon").unwrap_err().to_string(),
        "write key=value",
    );
    document.set("horizn=3").unwrap();
    assert_says(
        &listed(&almanach_input::load(&document).unwrap_err()),
        "--set: horizn: unknown key; did you mean \"horizon\"?",
    );
}

#[test]
fn every_problem_of_the_run_file_and_its_tables_is_listed_at_once_and_no_other() {
    let case = edit("run.yaml", "horizon", "horizn")
        .edit("run.yaml", "count: 8", "count: many")
        .edit(
            "run.yaml",
            "    retirement_age: 67",
            "    retirement_age: 67.5",
        )
        .edit("run.yaml", "reserve: 0.01", "reserve: 1.5")
        .edit(
            "run.yaml",
            "{table: TF00-02}",
            "{table: TF0002, colour: red}",
        )
        .edit("run.yaml", "{table: TGF05}", "{target: inflaton}")
        .edit("run.yaml", "{equity_share: 0.5}", "[0.5]")
        .edit("points.csv", "765432.1", "-1")
        .edit("assets.csv", "equity", "gold");
    let expected = [
        "run.yaml:2: horizn: unknown key; did you mean \"horizon\"?",
        "run.yaml:7: scenarios.count: \"many\" is not a whole number",
        "run.yaml:14: products.per.retirement_age: \"67.5\" is not a whole number",
        "run.yaml:17: products.per.loadings.reserve: 1.5 is out of range",
        "run.yaml:18: products.per.mortality.colour: unknown key; use one of table, factor",
        "run.yaml:18: products.per.mortality.table: no table \"TF0002\"; did you mean \"TF00-02\"?",
        "run.yaml:21: products.per.annuity.target: \"inflaton\" is not a choice; did you mean \"inflation\"?",
        "run.yaml:21: products.per.annuity.table: is missing",
        "run.yaml:27: investment: is a list; give a block of keys",
        "points.csv:3: column `reserve`: -1 is negative",
        "assets.csv:3: column `class`: \"gold\" is not a known code",
    ];
    let errors = case.errors();
    expected.iter().for_each(|line| assert_says(&errors, line));
    assert_eq!(errors.lines().count(), expected.len(), "{errors}");
}

#[test]
fn each_required_key_that_is_missing_is_named() {
    let errors = run("horizon: 5").errors();
    let keys = [
        "valuation_date",
        "curve",
        "model_points",
        "assets",
        "scenarios",
        "products",
        "investment",
    ];
    keys.iter()
        .for_each(|key| assert_says(&errors, &format!("run.yaml: {key}: is missing")));
    assert_eq!(errors.lines().count(), keys.len(), "{errors}");
}

#[test]
fn slips_of_syntax_say_why() {
    let slips = [
        (
            "horizon: 5\n",
            "horizon: 5\nhorizon: 6\n",
            "run.yaml:3: horizon: duplicate key: \"horizon\" is given twice, first on line 2",
        ),
        ("5: 0.04", "5: 0.04, 05: 0.1", "duplicate key"),
        ("0: 0.02,", "0: 0,02,", "0,02 is not one number; write 0.02"),
        (
            "  euro:\n",
            "  euro:\n    premium_pattern: [1, 0,95]\n",
            "0,95 is not one number; write 0.95",
        ),
        ("reserve: 0.01", "reserve: 1,000", "\"1,000\" is ambiguous"),
        ("reserve: 0.01", "reserve: .nan", "\".nan\" is not a number"),
        (
            "equity_share: 0.5",
            "equity_share:0.5",
            "put a space after the colon",
        ),
        (
            "2024-12-31",
            "12/31/2024",
            "valuation_date: \"12/31/2024\" has its month first",
        ),
        ("{0: 0.2}", "{0: 0.2", "not valid YAML"),
        (
            "5: 0.04",
            "five: 0.04",
            "structural.five: a key here must be a whole number",
        ),
        (
            "points.csv",
            "point.csv",
            "run.yaml:4: model_points: point.csv: no such file",
        ),
        (
            "horizon: 5",
            "horizon: 151",
            "horizon: 151 is out of range; give 1 to 150 years",
        ),
        ("investment:", "---\ninvestment:", "a second document"),
    ];
    slips
        .iter()
        .for_each(|(from, to, expected)| edit("run.yaml", from, to).is_refused(expected));
    run("").is_refused("run.yaml: is empty");
    run(POINTS).is_refused("run.yaml: is not a settings file");
}

#[test]
fn deep_nesting_and_alias_bombs_are_refused() {
    run(format!("a: {}1{}", "[".repeat(200), "]".repeat(200))).is_refused("nested too deep");
    let levels: String = (1..12)
        .map(|level| {
            format!(
                "a{level}: &a{level} [{}]\n",
                format!("*a{},", level - 1).repeat(9)
            )
        })
        .collect();
    run(format!("a0: &a0 x\n{levels}")).is_refused("too many values");
}

#[test]
fn an_override_of_a_misspelt_name_does_not_pass_in_silence() {
    let said = |assignment: &str| {
        let mut document = Case::clean().document().unwrap();
        document.set(assignment).unwrap();
        listed(
            &almanach_input::load(&document)
                .map_or_else(|problems| problems, |inputs| inputs.warnings),
        )
    };
    assert_says(
        &said("products.pre.profit_share=0.9"),
        "the file has no `products.pre`; did you mean \"per\"?",
    );
    assert_says(
        &said("glide_paths.stedy.0=0.9"),
        "--set: glide_paths.stedy: changes nothing",
    );
    assert_eq!(said("glide_paths.steady.0=0.9"), "");
}
