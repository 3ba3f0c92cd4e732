//! Variants beside their base: tornadoes, tables and grids.

use indexmap::IndexSet;

use super::figure::pointer_part;
use super::{Case, Figure, Findings};
use crate::{Bars, Cell, Language, Page, Row, Table, Tone, Unit, cells};

/// A tornado shows the variants that move its figure most, up to this many.
const MOST_BARS: usize = 30;
/// A wider grid is left to the table of all variants.
const MOST_GRID_COLUMNS: usize = 12;

/// Which variant matters most: to the solvency ratio, or without one to the VIF.
pub(super) fn lead(findings: &Findings, language: Language) -> String {
    let figures = findings.figures();
    let chosen = ["solvency_ratio", "vif"].into_iter().find_map(|name| figures.iter().find(|(_, f)| f.0 == name));
    let largest = chosen.and_then(|&(at, figure)| Some((at, figure, *by_size(findings, at).first()?)));
    let Some((at, figure, case)) = largest.filter(|(at, _, case)| size(case, *at) > 0.0) else {
        return language.pick("No variant moves the main figure.", "Aucune variante ne change le résultat.").to_owned();
    };
    let [from, to] = [&findings.base, case].map(|case| figure.show(case.figures.to_array()[at], language));
    let (name, label) = (&case.name, figure.label(language));
    language.pick(
        format!("{label}: the largest move is from {from} to {to}, under “{name}”."),
        format!("{label} : le plus grand écart mène de {from} à {to}, avec « {name} »."),
    )
}

pub(super) fn write(findings: &Findings, page: &mut Page) {
    let language = page.language();
    if findings.variants.is_empty() {
        return;
    }
    page.section(language.pick("Differences from the base", "Écarts à la référence"));
    page.note(language.pick(
        "The line on a bar spans two standard errors of the difference to each side. In the table, a grey \
         difference lies within that span of zero.",
        "Le trait d'une barre couvre deux erreurs types de l'écart de chaque côté. Dans le tableau, un écart en \
         gris ne se distingue pas de zéro.",
    ));
    if findings.variants.len() > 1 {
        findings.figures().into_iter().for_each(|(at, figure)| _ = page.bars(tornado(findings, at, figure, language)));
    }
    page.table(differences(findings, language));
    page.section(language.pick("Figures", "Résultats")).table(levels(findings, language, Unit::Compact));
    let grids = grids(findings, language, Unit::Compact);
    if !grids.is_empty() {
        page.section(language.pick("The grid", "La grille"));
    }
    grids.into_iter().for_each(|(_, table)| _ = page.table(table.half()));
    page.section(language.pick("What each variant changes", "Ce que change chaque variante"));
    page.table(changes(findings, language));
}

fn size(case: &Case, at: usize) -> f64 {
    case.differences.to_array()[at].value.map_or(0.0, f64::abs)
}

fn by_size(findings: &Findings, at: usize) -> Vec<&Case> {
    let mut cases: Vec<&Case> = findings.variants.iter().collect();
    cases.sort_by(|a, b| size(b, at).total_cmp(&size(a, at)));
    cases
}

fn tornado(findings: &Findings, at: usize, figure: Figure, language: Language) -> Bars {
    let unit = figure.change_unit(Unit::Compact);
    let measure = if unit == Unit::Compact { &findings.currency } else { "points" };
    let axis = format!("{} ({measure})", language.pick("Difference from the base", "Écart à la référence"));
    let mut bars = Bars::new(figure.label(language), axis, unit);
    for case in by_size(findings, at).into_iter().take(MOST_BARS) {
        let difference = case.differences.to_array()[at];
        bars = bars.change(&case.name, difference.value).error(difference.standard_error.map(|error| 2.0 * error));
    }
    if findings.variants.len() <= MOST_BARS {
        return bars;
    }
    bars.note(format!("{MOST_BARS} {}.", language.pick("largest differences", "plus grands écarts")))
}

fn headers(findings: &Findings, language: Language) -> Vec<&'static str> {
    let figures = findings.figures().into_iter().map(|(_, figure)| figure.label(language));
    [language.pick("Variant", "Variante")].into_iter().chain(figures).collect()
}

/// A difference and its standard error.
fn difference(case: &Case, at: usize, figure: Figure, money: Unit) -> [Cell; 2] {
    let (estimate, unit) = (case.differences.to_array()[at], figure.change_unit(money));
    let place = format!("/differences/{}/{}", pointer_part(&case.name), figure.0);
    let tone = if estimate.is_noise() { Tone::Muted } else { Tone::Plain };
    [
        unit.of(estimate.value).signed().tone(tone).key(format!("{place}/value")),
        unit.of(estimate.standard_error).tone(Tone::Muted).key(format!("{place}/standard_error")),
    ]
}

/// For a page: each standard error under its difference.
fn differences(findings: &Findings, language: Language) -> Table {
    let (mut table, figures) = (Table::new("", headers(findings, language)), findings.figures());
    for case in &findings.variants {
        let error = Cell::from(language.pick("standard error", "erreur type")).tone(Tone::Muted);
        let mut rows = (cells![&case.name], vec![error]);
        rows.extend(figures.iter().map(|&(at, figure)| <(_, _)>::from(difference(case, at, figure, Unit::Compact))));
        table = table.row(rows.0).row(Row::new(rows.1).indent(1));
    }
    table
}

/// For a workbook: one row a variant, with each standard error beside its difference.
pub(super) fn differences_abreast(findings: &Findings, language: Language) -> Table {
    let (names, figures) = (headers(findings, language), findings.figures());
    let error = language.pick("Standard error", "Erreur type");
    let headers = [names[0]].into_iter().chain(names[1..].iter().flat_map(|name| [*name, error]));
    let row = |case: &Case| {
        let pairs = figures.iter().flat_map(|&(at, figure)| difference(case, at, figure, Unit::Amount));
        cells![&case.name].into_iter().chain(pairs).collect::<Vec<_>>()
    };
    Table::new(language.pick("Each variant less the base", "Chaque variante moins la référence"), headers)
        .rows(findings.variants.iter().map(row))
}

/// The figures of the base and of each variant.
pub(super) fn levels(findings: &Findings, language: Language, money: Unit) -> Table {
    let row = |name: &str, place: String, case: &Case| {
        let level = |(at, figure): (usize, Figure)| {
            figure.unit(money).of(case.figures.to_array()[at]).key(format!("{place}/{}", figure.pointer()))
        };
        let served = Figure::SERVED_RATE.unit(money).of(case.served_rate);
        cells![name].into_iter().chain(findings.figures().into_iter().map(level)).chain([served]).collect::<Vec<_>>()
    };
    let base = row(language.pick("Base", "Référence"), "/base".to_owned(), &findings.base);
    let variant = |case: &Case| row(&case.name, format!("/variants/{}", pointer_part(&case.name)), case);
    Table::new("", headers(findings, language).into_iter().chain([Figure::SERVED_RATE.label(language)]))
        .row(base.into_iter().map(Cell::bold).collect::<Vec<_>>())
        .rows(findings.variants.iter().map(variant))
}

/// For a grid of two keys, a table of each figure: the first key down, and the second across.
pub(super) fn grids(findings: &Findings, language: Language, money: Unit) -> Vec<(Figure<'static>, Table)> {
    let points: Vec<&Case> = findings.variants.iter().filter(|case| case.coordinates.len() == 2).collect();
    let across: IndexSet<&str> = points.iter().map(|case| case.coordinates[1].1.as_str()).collect();
    let Some(first) = points.first().filter(|_| across.len() <= MOST_GRID_COLUMNS) else { return Vec::new() };
    let (rows, columns) = (&first.coordinates[0].0, &first.coordinates[1].0);
    let note =
        language.pick(format!("Down: {rows}. Across: {columns}."), format!("Lignes : {rows}. Colonnes : {columns}."));
    let table = |(at, figure): (usize, Figure<'static>)| {
        let row = |cases: &[&Case]| {
            let values = cases.iter().map(|case| figure.unit(money).of(case.figures.to_array()[at]));
            cells![&cases[0].coordinates[0].1].into_iter().chain(values).collect::<Vec<_>>()
        };
        let headers = [""].into_iter().chain(across.iter().copied());
        (figure, Table::new(figure.label(language), headers).rows(points.chunks(across.len()).map(row)).note(&note))
    };
    findings.figures().into_iter().map(table).collect()
}

pub(super) fn changes(findings: &Findings, language: Language) -> Table {
    let row = |case: &Case| cells![&case.name, Cell::code(case.changes.join("; "))];
    Table::new("", language.pick(["Variant", "Changes"], ["Variante", "Modifications"]))
        .rows(findings.variants.iter().map(row))
}
