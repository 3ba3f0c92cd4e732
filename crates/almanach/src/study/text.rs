//! A study, for the terminal.

use basis::{Place, Problem};
use report::study::{Case, Figure, Findings};
use report::{Language, Unit};

use super::Results;
use crate::Error;
use crate::context::Context;
use crate::terminal::{amount, percent, table};

/// A longer name stands on a line of its own.
const LONGEST_NAME: usize = 28;

impl Results {
    /// Prints the warnings, and the result.
    pub fn present(&self, context: &Context) -> Result<(), Error> {
        let warnings: Vec<_> =
            self.findings.warnings.iter().map(|text| Problem::warning(Place::default(), text)).collect();
        context.report(&warnings);
        context.present(&self.summary, || text(&self.findings))
    }
}

fn text(findings: &Findings) -> String {
    let (figures, language) = (findings.figures(), Language::English);
    let row = |label: &str, cell: &dyn Fn(usize, Figure) -> String| -> Vec<String> {
        [label.to_owned()].into_iter().chain(figures.iter().map(|(at, figure)| cell(*at, *figure))).collect()
    };
    let base = row("Base", &|at, figure| shown(findings.base.figures.to_array()[at], figure.unit(Unit::Amount)));
    let mut rows = vec![row("", &|_, figure| figure.label(language).to_owned()), base];
    let is_long = |case: &Case| case.name.chars().count() > LONGEST_NAME;
    for case in &findings.variants {
        let differences = case.differences.to_array();
        rows.push(row(if is_long(case) { "" } else { &case.name }, &|at, figure| {
            let sign = if differences[at].value > Some(0.0) { "+" } else { "" };
            format!("{sign}{}", shown(differences[at].value, figure.change_unit(Unit::Amount)))
        }));
        rows.push(row("", &|at, f| {
            format!("({})", shown(differences[at].standard_error, f.change_unit(Unit::Amount)))
        }));
    }
    let laid_out =
        table(&rows.iter().map(|row| row.iter().map(|cell| cell.replace('\n', " ")).collect()).collect::<Vec<_>>());
    let mut lines: Vec<&str> = laid_out.lines().collect();
    for (k, case) in findings.variants.iter().enumerate().rev().filter(|(_, case)| is_long(case)) {
        lines.insert(2 + 2 * k, &case.name);
    }
    let legend = "Each variant less the base, with the standard error of that difference in brackets.";
    let title = format!("Study {}: {} on {} scenarios", findings.name, findings.run, findings.scenarios);
    let mut paragraphs = vec![title, lines.join("\n")];
    paragraphs.extend((!findings.variants.is_empty()).then(|| legend.to_owned()));
    paragraphs.extend(findings.optimum.iter().map(|optimum| optimum.answer(language)));
    paragraphs.extend(findings.solution.iter().map(|solution| solution.answer(language)));
    paragraphs.join("\n\n").replace('−', "-")
}

fn shown(value: Option<f64>, unit: Unit) -> String {
    match (value, unit) {
        (None, _) => "n/a".to_owned(),
        (Some(value), Unit::Percent(decimals)) => percent(value, decimals.into()),
        (Some(value), Unit::Points(decimals)) => percent(value, decimals.into()).replace('%', " pt"),
        (Some(value), _) => amount(value),
    }
}
