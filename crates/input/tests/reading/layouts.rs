//! Tables in another system's layout.

use crate::{Case, edit};

const FOREIGN: &str = "\
police;genre;ans;mois;nb;pm_unit;cot;tx
0100;2;45;47;1200;1000;1500;2,44
100;1;60;144;35;20000,5;;
";

fn foreign(keys: &str) -> Case {
    let columns = "id: police, age: ans, seniority: mois / 12, policies: nb, premium: cot, served_rate: tx * 0.01";
    let layout =
        format!("{{file: other.csv, columns: {{{columns}, reserve: [nb, pm_unit]}}, {keys}}}");
    edit("run.yaml", "points.csv", &layout).with("other.csv", FOREIGN)
}

#[test]
fn columns_come_from_other_headers_formulas_codes_and_constants() {
    let points = foreign(
        "constants: {product: euro, guaranteed_rate: 1%, premium: 7}, codes: {sex: {1: F, 2: M}}",
    )
    .points();
    let found: Vec<_> = points
        .iter()
        .map(|point| {
            (
                point.product,
                point.sex.unwrap(),
                point.seniority,
                point.reserve,
                point.premium,
            )
        })
        .collect();
    assert_eq!(
        found,
        [
            (1, basis::Sex::Male, 47.0 / 12.0, 1.2e6, 1500.0),
            (1, basis::Sex::Female, 12.0, 700017.5, 7.0)
        ]
    );
    assert_eq!(
        (points[0].guaranteed_rate.get(), points[0].served_rate.get()),
        (Some(0.01), Some(2.44 * 0.01))
    );
}

#[test]
fn a_faulty_layout_is_placed_in_the_run_file_once() {
    let errors = foreign("constants: {product: euros}").errors();
    assert_eq!(
        errors,
        "run.yaml:4: model_points.constants.product: no product \"euros\" in the run file; did you mean \"euro\"?\n"
    );
    foreign("constants: {produt: euro}")
        .is_refused("model_points.constants.produt: unknown column; did you mean \"product\"?");
    let case = foreign("constants: {product: euro}");
    case.clone()
        .edit("run.yaml", "cot,", "cotis,")
        .is_refused("model_points.columns.premium: other.csv: no column `cotis`");
    case.clone()
        .edit("run.yaml", "/ 12", "/ 0")
        .is_refused("other.csv:2: column `seniority`: its formula divides by 0");
    case.edit("other.csv", ";45;", ";-45;")
        .is_refused("other.csv:2: column `ans`: -45 is negative");
}

#[test]
fn a_formula_with_an_empty_operand_is_an_empty_cell() {
    let case = foreign("constants: {product: euro, reserve: 5}");
    assert_eq!(
        case.edit("other.csv", "20000,5", "").points()[1].reserve,
        5.0
    );
}

#[test]
fn several_files_are_read_in_order_each_in_its_layout() {
    let list = "\n  - bonds.csv\n  - {file: shares.csv, constants: {class: equity}, id_prefix: c}\n  - file: [cash.csv]";
    let case = edit("run.yaml", " assets.csv", list)
        .with(
            "bonds.csv",
            crate::ASSETS
                .split_inclusive('\n')
                .take(2)
                .collect::<String>(),
        )
        .with("shares.csv", "id;vm;vnc\nac;500000;400000\n")
        .with("cash.csv", "id,class,market_value\nbank,cash,200000\n");
    case.is_clean();
    case.edit("cash.csv", "bank", "oat")
        .warns("cash.csv:2: column `id`: duplicate id \"oat\", as on line 2 of bonds.csv");
}

fn two_funds() -> Case {
    let funds = "profit_sharing: {competitor: {term: 5, spread: 1%}}\nfunds:\n  general:\n  per:\n    profit_reserve: 100\n    investment: {cash: 0.1}\n    profit_sharing: {competitor: {term: 7}}\ninvestment:";
    let column = |table: &str, names: [&str; 4]| {
        table
            .lines()
            .zip(names)
            .map(|(line, name)| format!("{line},{name}\n"))
            .collect::<String>()
    };
    edit("run.yaml", "investment:", funds)
        .with(
            "points.csv",
            column(crate::POINTS, ["fund", "PER", "general", ""]),
        )
        .with(
            "assets.csv",
            column(crate::ASSETS, ["fund", "per", "general", "general"]),
        )
}

#[test]
fn a_fund_replaces_the_top_level_rules_key_by_key() {
    let business = two_funds().load().business;
    let rules = |fund: &projection::Fund| {
        let competitor = &fund.profit_sharing.competitor;
        (
            fund.investment.equity_share,
            fund.investment.cash,
            competitor.term,
            competitor.spread,
        )
    };
    assert_eq!(
        business.funds.iter().map(rules).collect::<Vec<_>>(),
        [(0.5, 0.0, 5, 0.01), (0.5, 0.1, 7, 0.01)]
    );
    assert_eq!(
        business
            .portfolio
            .points
            .iter()
            .map(|point| point.fund)
            .collect::<Vec<_>>(),
        [1, 0]
    );
    assert_eq!(
        business
            .assets
            .iter()
            .map(|line| line.fund)
            .collect::<Vec<_>>(),
        [1, 0, 0]
    );
}

#[test]
fn funds_need_their_column_and_report_an_inherited_fault_once() {
    two_funds()
        .with("points.csv", crate::POINTS)
        .is_refused("points.csv: no column `fund`");
    two_funds()
        .edit("assets.csv", ",per", ",")
        .is_refused("assets.csv:2: column `fund`: is empty");
    assert_eq!(
        two_funds()
            .edit("run.yaml", "equity_share: 0.5", "equity_share: 50")
            .errors()
            .lines()
            .count(),
        1
    );
    two_funds()
        .with("run.yaml", crate::RUN)
        .warns("column `fund`: is ignored, as the run file has no `funds`");
}

#[test]
fn the_resolved_run_file_reads_back_the_same() {
    for case in [
        two_funds(),
        foreign("constants: {product: euro, premium: 1%}, codes: {sex: {1: F}}"),
    ] {
        let inputs = case.load();
        let json = serde_json::to_value(&inputs.run_file).unwrap();
        let again = almanach_input::load(
            &formats::yaml::Document::from_json("manifest.json", &json, &inputs.files).unwrap(),
        )
        .unwrap();
        assert_eq!(again.run_file, inputs.run_file);
        assert_eq!(
            again.business.portfolio.points,
            inputs.business.portfolio.points
        );
        assert_eq!(
            serde_json::from_value::<almanach_input::RunFile>(json).unwrap(),
            inputs.run_file
        );
    }
}

#[test]
fn a_sum_passes_over_its_empty_terms_and_none_leaves_a_column_unread() {
    let case = foreign("constants: {product: per}").edit(
        "run.yaml",
        "[nb, pm_unit]",
        "nb * pm_unit + cot, sex: none",
    );
    let found: Vec<_> = case
        .points()
        .iter()
        .map(|point| (point.reserve, point.sex))
        .collect();
    assert_eq!(found, [(1_201_500.0, None), (700_017.5, None)]);
}
