//! Variants beside their base: tornadoes, tables and grids.

use indexmap::IndexSet;
use report::{
    Bars, Cell, CellUnit, Figure, Language, Number, Page, Row, Table, Tone, Unit, cells,
    pointer_part,
};

use crate::findings::{Case, Findings};

/// A tornado shows the variants that move its figure most, up to this many.
const MOST_BARS: usize = 30;
/// A wider grid is left to the table of all variants.
const MOST_GRID_COLUMNS: usize = 12;

/// How far the variants take the solvency ratio, or without one the VIF.
pub(super) fn lead(findings: &Findings, language: Language) -> String {
    let figure = Figure(if findings.base.figures["solvency_ratio"].value.is_some() {
        "solvency_ratio"
    } else {
        "vif"
    });
    let label = figure.label(language);
    let base = findings.base.figures[figure.0].value;
    let mut moved: Vec<&Case> = findings
        .variants
        .iter()
        .filter(|case| size(case, figure) > 0.0)
        .collect();
    moved.sort_by(|a, b| {
        a.figures[figure.0]
            .value
            .get()
            .total_cmp(&b.figures[figure.0].value.get())
    });
    let under = |case: &Case| {
        let value = figure.show(case.figures[figure.0].value, language);
        let name = &case.name;
        language.pick(
            format!("{value} under “{name}”"),
            format!("{value} avec «\u{a0}{name}\u{a0}»"),
        )
    };
    let others = match moved[..] {
        [] => language
            .pick("and in every variant", "et dans toutes les variantes")
            .to_owned(),
        [case] => format!("{} {}", language.pick("and", "et"), under(case)),
        [low, .., high] => {
            let (from, to) = language.pick(("and from", "to"), ("et de", "à"));
            format!("{from} {} {to} {}", under(low), under(high))
        }
    };
    let base = figure.show(base, language);
    language.pick(
        format!("{label}: {base} in the base, {others}."),
        format!("{label}\u{a0}: {base} en référence, {others}."),
    )
}

pub(super) fn write(findings: &Findings, page: &mut Page) {
    let language = page.language();
    if findings.variants.is_empty() {
        return;
    }
    let grids = grids(findings, language);
    if !grids.is_empty() {
        page.section(language.pick("The grid", "La grille"));
    }
    grids
        .into_iter()
        .for_each(|table| _ = page.table(table.half()));
    page.section(language.pick("Differences from the base", "Écarts à la référence"));
    if findings.variants.len() > 1 {
        page.note(language.pick(
            "The line on a bar spans two standard errors of the difference to each side.",
            "Le trait d’une barre couvre deux erreurs types de l’écart de chaque côté.",
        ));
        let figures = findings.figures();
        for (rank, figure) in figures.iter().enumerate() {
            let bars = tornado(findings, *figure, language);
            page.bars(if rank == 0 && figures.len() % 2 == 1 {
                bars.wide()
            } else {
                bars
            });
        }
    }
    page.table(differences(findings, language).note(language.pick(
        "A grey difference lies within two standard errors of zero. The rate served has no standard error.",
        "Un écart en gris est à moins de deux erreurs types de zéro. Le taux servi n’a pas d’erreur type.",
    )));
    page.section(language.pick("Figures", "Résultats"))
        .table(levels(findings, language));
    page.section(language.pick("What each variant changes", "Ce que change chaque variante"));
    page.table(changes(findings, language));
    if let Some(table) = warnings(findings, language) {
        page.section(language.pick("Warnings by variant", "Avertissements par variante"))
            .table(table);
    }
}

fn size(case: &Case, figure: Figure) -> f64 {
    case.differences[figure.0].value.map_or(0.0, f64::abs)
}

fn tornado(findings: &Findings, figure: Figure, language: Language) -> Bars {
    let unit = figure.change_unit(Unit::Compact);
    let measure = if unit == Unit::Compact {
        &findings.currency
    } else {
        "points"
    };
    let axis = format!(
        "{} ({measure})",
        language.pick("Difference from the base", "Écart à la référence")
    );
    let mut bars = Bars::new(figure.label(language), axis, unit);
    // The names of a grid's points are long, and would drown the variants that have names of their own.
    let named: Vec<&Case> = findings
        .variants
        .iter()
        .filter(|case| case.coordinates.is_empty())
        .collect();
    let mut cases = if named.len() > 1 {
        named
    } else {
        findings.variants.iter().collect()
    };
    cases.sort_by(|a, b| size(b, figure).total_cmp(&size(a, figure)));
    for case in cases.iter().take(MOST_BARS) {
        let difference = case.differences[figure.0];
        let values: Vec<&str> = case
            .coordinates
            .iter()
            .map(|(_, value)| value.as_str())
            .collect();
        let name = if values.is_empty() {
            case.name.clone()
        } else {
            values.join(" | ")
        };
        bars = bars
            .change(name, difference.value)
            .error(difference.standard_error.map(|error| 2.0 * error));
    }
    let keys = cases
        .iter()
        .find(|case| !case.coordinates.is_empty())
        .map(|case| {
            case.coordinates
                .iter()
                .map(|(key, _)| key.as_str())
                .collect::<Vec<_>>()
                .join(" | ")
                + "."
        });
    let largest = format!(
        "{MOST_BARS} {}.",
        language.pick("largest differences", "plus grands écarts")
    );
    bars.note(
        keys.into_iter()
            .chain((cases.len() > MOST_BARS).then_some(largest))
            .collect::<Vec<_>>()
            .join(" "),
    )
}

fn headers(findings: &Findings, language: Language) -> Vec<&'static str> {
    let figures = findings
        .figures()
        .into_iter()
        .map(|figure| figure.label(language));
    [language.pick("Variant", "Variante")]
        .into_iter()
        .chain(figures)
        .collect()
}

/// A difference and its standard error.
fn difference(case: &Case, figure: Figure, money: Unit) -> [Cell; 2] {
    let estimate = case.differences[figure.0];
    let unit = figure.change_unit(money);
    let place = format!("/differences/{}/{}", pointer_part(&case.name), figure.0);
    let tone = if estimate.is_noise() {
        Tone::Muted
    } else {
        Tone::Plain
    };
    [
        unit.of(estimate.value)
            .signed()
            .tone(tone)
            .key(format!("{place}/value")),
        unit.of(estimate.standard_error)
            .tone(Tone::Muted)
            .key(format!("{place}/standard_error")),
    ]
}

/// For a page: each standard error under its difference.
fn differences(findings: &Findings, language: Language) -> Table {
    let mut table = Table::new("", headers(findings, language));
    let figures = findings.figures();
    for case in &findings.variants {
        let error = Cell::from(language.pick("standard error", "erreur type")).tone(Tone::Muted);
        let mut rows = (cells![&case.name], vec![error]);
        rows.extend(
            figures
                .iter()
                .map(|figure| <(_, _)>::from(difference(case, *figure, findings.money()))),
        );
        table = table.row(rows.0).row(Row::new(rows.1).indent(1));
    }
    table
}

/// For a workbook: one row a variant, with each standard error beside its difference.
pub(super) fn differences_abreast(findings: &Findings, language: Language) -> Table {
    let names = headers(findings, language);
    let figures = findings.figures();
    let error = language.pick("Standard error", "Erreur type");
    let headers = [names[0]]
        .into_iter()
        .chain(names[1..].iter().flat_map(|name| [*name, error]));
    let row = |case: &Case| {
        let pairs = figures
            .iter()
            .flat_map(|figure| difference(case, *figure, findings.money()));
        cells![&case.name]
            .into_iter()
            .chain(pairs)
            .collect::<Vec<_>>()
    };
    Table::new(
        language.pick(
            "Each variant less the base",
            "Chaque variante moins la référence",
        ),
        headers,
    )
    .rows(findings.variants.iter().map(row))
}

/// The figures of the base and of each variant.
pub(super) fn levels(findings: &Findings, language: Language) -> Table {
    let row = |name: &str, place: String, case: &Case| {
        let level = |figure: Figure| {
            figure
                .unit(findings.money())
                .of(case.figures[figure.0].value)
                .key(format!("{place}/{}", figure.pointer()))
        };
        cells![name]
            .into_iter()
            .chain(findings.figures().into_iter().map(level))
            .collect::<Vec<_>>()
    };
    let base = row(
        language.pick("Base", "Référence"),
        "/base".to_owned(),
        &findings.base,
    );
    let variant = |case: &Case| {
        row(
            &case.name,
            format!("/variants/{}", pointer_part(&case.name)),
            case,
        )
    };
    Table::new("", headers(findings, language))
        .row(base.into_iter().map(Cell::bold).collect::<Vec<_>>())
        .rows(findings.variants.iter().map(variant))
}

/// For a grid of two keys, a table of each figure: the first key down, and the second across.
pub(super) fn grids(findings: &Findings, language: Language) -> Vec<Table> {
    let points: Vec<&Case> = findings
        .variants
        .iter()
        .filter(|case| case.coordinates.len() == 2)
        .collect();
    let across: IndexSet<&str> = points
        .iter()
        .map(|case| case.coordinates[1].1.as_str())
        .collect();
    let Some(first) = points.first().filter(|_| across.len() <= MOST_GRID_COLUMNS) else {
        return Vec::new();
    };
    let rows = &first.coordinates[0].0;
    let columns = &first.coordinates[1].0;
    let note = language.pick(
        format!("Down: {rows}. Across: {columns}."),
        format!("Lignes : {rows}. Colonnes : {columns}."),
    );
    let table = |figure: Figure| {
        let row = |cases: &[&Case]| {
            let values = cases.iter().map(|case| {
                figure
                    .unit(findings.money())
                    .of(case.figures[figure.0].value)
            });
            cells![&cases[0].coordinates[0].1]
                .into_iter()
                .chain(values)
                .collect::<Vec<_>>()
        };
        let headers = [""].into_iter().chain(across.iter().copied());
        Table::new(figure.label(language), headers)
            .rows(points.chunks(across.len()).map(row))
            .note(&note)
    };
    findings.figures().into_iter().map(table).collect()
}

pub(super) fn changes(findings: &Findings, language: Language) -> Table {
    let row = |case: &Case| cells![&case.name, Cell::code(case.changes.join("; "))];
    Table::new(
        "",
        language.pick(["Variant", "Changes"], ["Variante", "Modifications"]),
    )
    .rows(findings.variants.iter().map(row))
}

/// Every warning of every variant; `None` if there is none.
pub(super) fn warnings(findings: &Findings, language: Language) -> Option<Table> {
    let mut rows = Vec::new();
    for case in &findings.variants {
        rows.extend(
            case.warnings
                .iter()
                .map(|warning| cells![&case.name, warning.text(language)]),
        );
    }
    let headers = language.pick(["Variant", "Warning"], ["Variante", "Avertissement"]);
    (!rows.is_empty()).then(|| Table::new("", headers).rows(rows))
}
