//! A study, for the terminal.

use report::terminal::table;
use report::{Cell, CellUnit, Figure, Language};

use crate::findings::{Case, Findings};

/// A longer name stands on a line of its own.
const LONGEST_NAME: usize = 28;

/// The differences from the base as a table, then the answer of each search.
pub(crate) fn text(findings: &Findings, language: Language) -> String {
    let Findings {
        name,
        run,
        scenarios,
        ..
    } = findings;
    let title = language.pick(
        format!("Study {name}: {run} on {scenarios} scenarios"),
        format!("Étude {name} : {run} sur {scenarios} scénarios"),
    );
    let mut paragraphs = vec![title, differences(findings, language)];
    if !findings.variants.is_empty() {
        let legend = language.pick(
            "Each variant less the base, with the standard error of that difference in brackets.",
            "Chaque variante moins la référence, avec l’erreur type de cet écart entre parenthèses.",
        );
        paragraphs.push(legend.to_owned());
    }
    for (answer, case) in findings.answers(language) {
        let changes = case.into_iter().flat_map(|case| &case.changes);
        paragraphs.push(changes.fold(answer, |text, change| format!("{text}\n  {change}")));
    }
    paragraphs
        .join("\n\n")
        .replace('−', "-")
        .replace('\u{a0}', " ")
}

fn differences(findings: &Findings, language: Language) -> String {
    let figures = findings.figures();
    let money = findings.money();
    let row = |label: &str, cell: &dyn Fn(Figure) -> String| -> Vec<String> {
        [label.replace('\n', " ")]
            .into_iter()
            .chain(figures.iter().map(|figure| cell(*figure)))
            .collect()
    };
    let shown = |cell: Cell| {
        if cell.value().is_some() {
            cell.shown(language)
        } else {
            language.pick("n/a", "n.d.").to_owned()
        }
    };
    let base = row(language.pick("Base", "Référence"), &|figure| {
        shown(figure.unit(money).of(findings.base.figures[figure.0].value))
    });
    let mut rows = vec![row("", &|figure| figure.label(language).to_owned()), base];
    let is_long = |case: &Case| case.name.chars().count() > LONGEST_NAME;
    for case in &findings.variants {
        let label = if is_long(case) { "" } else { &case.name };
        rows.push(row(label, &|f| {
            shown(
                f.change_unit(money)
                    .of(case.differences[f.0].value)
                    .signed(),
            )
        }));
        rows.push(row("", &|figure| {
            let error = case.differences[figure.0].standard_error;
            error.map_or(String::new(), |error| {
                format!("({})", language.show(error, figure.change_unit(money)))
            })
        }));
    }
    let laid_out = table(&rows);
    let mut lines: Vec<&str> = laid_out.split('\n').collect();
    for (k, case) in findings
        .variants
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, case)| is_long(case))
    {
        lines.insert(2 + 2 * k, &case.name);
    }
    lines.retain(|line| !line.is_empty());
    lines.join("\n")
}
