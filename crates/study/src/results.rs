//! What a study found, put together from the parts that its tasks give.

use closing::Error;
use columnar::{Column, Table};
use indexmap::IndexMap;
use report::{Figure, typed};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::change::Variant;
use crate::closed::Closed;
use crate::findings::{Case, Crossing, Estimate, Findings, Optimum, Solution};
use crate::recipe::Recipe;

const IDLE: &str = "gives exactly the figures of the base; if it should not, check its keys";

/// What one task gives. The first is the base.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Part {
    pub entry: Option<Entry>,
    pub optimum: Option<Optimum>,
    pub solution: Option<Solution>,
    pub warnings: Vec<String>,
}

/// A variant, closed.
#[derive(Serialize, Deserialize)]
pub(crate) struct Entry {
    name: String,
    changes: Vec<String>,
    coordinates: Vec<(String, String)>,
    closed: Closed,
}

impl Part {
    pub fn of(variant: &Variant, closed: Closed) -> Self {
        let on_grid = variant.changes.iter().filter(|_| variant.on_grid);
        let coordinates = on_grid.map(|change| (change.subject(), typed(&change.value))).collect();
        let entry = Entry { name: variant.name.clone(), changes: variant.described(), coordinates, closed };
        Self { entry: Some(entry), ..Self::default() }
    }
}

impl Entry {
    fn case(&self, base: &Closed) -> Case {
        let each = |estimate: &dyn Fn(&str) -> Estimate| Figure::MAIN.iter().map(|f| (f.0, estimate(f.0))).collect();
        Case {
            name: self.name.clone(),
            changes: self.changes.clone(),
            coordinates: self.coordinates.clone(),
            figures: each(&|name| self.closed.estimate(name)),
            differences: each(&|name| self.closed.difference(base, name)),
        }
    }
}

/// A whole study.
pub struct Results {
    /// `summary.json`.
    pub summary: Value,
    pub(crate) findings: Findings,
}

impl Results {
    /// From the parts of all its tasks, in order.
    pub(crate) fn new(recipe: &Recipe, parts: Vec<Part>) -> Result<Self, Error> {
        let (mut entries, mut optimum, mut solution, mut doubts) = (Vec::new(), None, None, Vec::new());
        for part in parts {
            entries.extend(part.entry);
            (optimum, solution) = (optimum.or(part.optimum), solution.or(part.solution));
            doubts.extend(part.warnings);
        }
        let (base, variants) = entries.split_first().ok_or_else(|| Error::usage("the study has no base"))?;
        let findings = Findings {
            name: recipe.name().to_owned(),
            run: recipe.run_file.clone(),
            scenarios: base.closed.figure("scenarios").unwrap_or_default() as usize,
            currency: base.closed.summary["currency"].as_str().unwrap_or_default().to_owned(),
            base: base.case(&base.closed),
            variants: variants.iter().map(|entry| entry.case(&base.closed)).collect(),
            warnings: [warnings(base, variants), doubts].concat(),
            optimum,
            solution,
        };
        let by_name = |value: &dyn Fn(&Entry, &Case) -> Value| -> Map<String, Value> {
            variants
                .iter()
                .zip(&findings.variants)
                .map(|(entry, case)| (case.name.clone(), value(entry, case)))
                .collect()
        };
        let summary = json!({
            "base": base.closed.summary,
            "variants": by_name(&|entry, _| entry.closed.summary.clone()),
            "differences": by_name(&|_, case| json!(case.differences)),
            "changes": by_name(&|_, case| json!(case.changes)),
            "optimise": findings.optimum,
            "solve": findings.solution,
            "warnings": findings.warnings,
        });
        Ok(Self { summary, findings })
    }

    /// The study as text for the terminal.
    pub fn text(&self) -> String {
        crate::look::terminal::text(&self.findings)
    }

    /// The reasons to doubt a figure.
    pub fn warnings(&self) -> &[String] {
        &self.findings.warnings
    }

    /// Whether every search found an answer.
    pub fn is_answered(&self) -> bool {
        let infeasible = self.findings.optimum.as_ref().is_some_and(|optimum| optimum.best.is_none());
        let unsolved = self.findings.solution.as_ref().is_some_and(|s| !matches!(s.crossing, Crossing::Solved { .. }));
        !infeasible && !unsolved
    }

    /// `variants.parquet`: a row for the base, then one a variant.
    pub(crate) fn table(&self) -> Table {
        let cases = || [&self.findings.base].into_iter().chain(&self.findings.variants);
        let mut columns = vec![
            Column::texts("variant", cases().map(|case| &case.name)),
            Column::texts("changes", cases().map(|case| case.changes.join("; "))),
        ];
        for Figure(name) in Figure::MAIN {
            let differences = || cases().map(|case| case.differences[name]);
            columns.extend([
                Column::optional_floats(name, cases().map(|case| case.figures[name].value)),
                Column::optional_floats(format!("{name}_difference"), differences().map(|change| change.value)),
                Column::optional_floats(format!("{name}_difference_error"), differences().map(|d| d.standard_error)),
            ]);
        }
        Table::new(columns)
    }
}

/// The base's warnings, then each kind that only variants have, once. Warnings of a kind differ in numbers alone.
fn warnings(base: &Entry, variants: &[Entry]) -> Vec<String> {
    let kind = |warning: &str| warning.replace(|c: char| !c.is_alphabetic(), "");
    let known: Vec<String> = base.closed.warnings().map(kind).collect();
    let mut own: IndexMap<String, (&str, &str, usize)> = IndexMap::new();
    for entry in variants {
        let meant_to_differ = !entry.changes.is_empty() && entry.coordinates.is_empty();
        let idle = (meant_to_differ && entry.closed.summary == base.closed.summary).then_some(IDLE);
        for warning in entry.closed.warnings().filter(|warning| !known.contains(&kind(warning))).chain(idle) {
            own.entry(kind(warning)).or_insert((&entry.name, warning, 0)).2 += 1;
        }
    }
    let named = |(name, warning, count): (&str, &str, usize)| match count - 1 {
        0 => format!("variant \"{name}\": {warning}"),
        more => format!("variant \"{name}\", and {more} more: {warning}"),
    };
    base.closed.warnings().map(str::to_owned).chain(own.into_values().map(named)).collect()
}
