//! What a study found, put together from the parts that its tasks give.

use closing::Error;
use columnar::{Column, Table};
use message::{Language, Message};
use report::{Figure, typed};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::change::Variant;
use crate::closed::Closing;
use crate::findings::{Case, Crossing, Estimate, Findings, Optimum, Solution};
use crate::messages::{FileFault, Warning};
use crate::recipe::Recipe;
use crate::warnings::{self, WarningGroup};

/// What one task gives. The first is the base.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct TaskResult {
    pub entry: Option<ClosedVariant>,
    pub optimum: Option<Optimum>,
    pub solution: Option<Solution>,
    pub warnings: Vec<Message>,
}

/// A variant as the study file names it, with its closing.
#[derive(Serialize, Deserialize)]
pub(crate) struct ClosedVariant {
    name: String,
    changes: Vec<String>,
    coordinates: Vec<(String, String)>,
    closed: Closing,
}

impl TaskResult {
    pub fn of(variant: &Variant, closed: Closing) -> Self {
        let on_grid = variant.changes.iter().filter(|_| variant.on_grid);
        let coordinates = on_grid
            .map(|change| (change.subject(), typed(&change.value)))
            .collect();
        let entry = ClosedVariant {
            name: variant.name.clone(),
            changes: variant.described(),
            coordinates,
            closed,
        };
        Self {
            entry: Some(entry),
            ..Self::default()
        }
    }
}

impl ClosedVariant {
    fn case(&self, base: &Closing) -> Case {
        let each = |estimate: &dyn Fn(&str) -> Estimate| {
            Figure::MAIN.iter().map(|f| (f.0, estimate(f.0))).collect()
        };
        Case {
            name: self.name.clone(),
            changes: self.changes.clone(),
            coordinates: self.coordinates.clone(),
            figures: each(&|name| self.closed.estimate(name)),
            differences: each(&|name| self.closed.difference(base, name)),
            warnings: self.warnings(base),
        }
    }

    /// The warnings of its closing, and one more if its changes had no effect.
    fn warnings(&self, base: &Closing) -> Vec<Message> {
        // A grid often passes through the base on purpose.
        let meant_to_differ = !self.changes.is_empty() && self.coordinates.is_empty();
        let idle = meant_to_differ && self.closed.summary == base.summary;
        self.closed
            .warnings
            .iter()
            .cloned()
            .chain(idle.then(|| Warning::VariantEqualsBase.into()))
            .collect()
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
    pub(crate) fn new(recipe: &Recipe, parts: Vec<TaskResult>) -> Result<Self, Error> {
        let mut entries = Vec::new();
        let mut optimum = None;
        let mut solution = None;
        let mut doubts = Vec::new();
        for part in parts {
            entries.extend(part.entry);
            (optimum, solution) = (optimum.or(part.optimum), solution.or(part.solution));
            doubts.extend(part.warnings);
        }
        let no_base = || Error::usage(FileFault::StudyWithoutBase);
        let (base, variants) = entries.split_first().ok_or_else(no_base)?;
        let cases: Vec<Case> = variants
            .iter()
            .map(|entry| entry.case(&base.closed))
            .collect();
        let own_warnings = cases
            .iter()
            .map(|case| (case.name.as_str(), case.warnings.as_slice()));
        let groups = warnings::group(&base.closed.warnings, own_warnings);
        let headlines = groups.iter().filter_map(WarningGroup::headline);
        let warnings = base
            .closed
            .warnings
            .iter()
            .cloned()
            .chain(headlines)
            .chain(doubts)
            .collect();
        let worst_warnings = json!(groups);
        let findings = Findings {
            name: recipe.name().to_owned(),
            run: recipe.run_file.clone(),
            scenarios: base.closed.figure("scenarios").ok_or_else(no_base)? as usize,
            currency: base.closed.summary["currency"]
                .as_str()
                .ok_or_else(no_base)?
                .to_owned(),
            base: base.case(&base.closed),
            variants: cases,
            warnings,
            optimum,
            solution,
        };
        let by_name = |value: &dyn Fn(&ClosedVariant, &Case) -> Value| -> Map<String, Value> {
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
            "warnings": findings.warnings.iter().map(Message::english).collect::<Vec<_>>(),
            "coded_warnings": findings.warnings,
            "worst_warnings": worst_warnings,
            "variant_warnings": by_name(&|_, case| json!(case.warnings)),
        });
        Ok(Self { summary, findings })
    }

    /// The study as text for the terminal.
    pub fn text(&self, language: Language) -> String {
        crate::look::terminal::text(&self.findings, language)
    }

    /// The reasons to doubt a figure.
    pub fn warnings(&self) -> &[Message] {
        &self.findings.warnings
    }

    /// Whether every search found an answer.
    pub fn is_answered(&self) -> bool {
        let infeasible = self
            .findings
            .optimum
            .as_ref()
            .is_some_and(|optimum| optimum.best.is_none());
        let unsolved = self
            .findings
            .solution
            .as_ref()
            .is_some_and(|s| !matches!(s.crossing, Crossing::Solved { .. }));
        !infeasible && !unsolved
    }

    /// `variants.parquet`: a row for the base, then one a variant.
    pub(crate) fn table(&self) -> Table {
        let cases = || {
            [&self.findings.base]
                .into_iter()
                .chain(&self.findings.variants)
        };
        let mut columns = vec![
            Column::texts("variant", cases().map(|case| &case.name)),
            Column::texts("changes", cases().map(|case| case.changes.join("; "))),
        ];
        for Figure(name) in Figure::MAIN {
            let differences = || cases().map(|case| case.differences[name]);
            columns.extend([
                Column::optional_floats(name, cases().map(|case| case.figures[name].value)),
                Column::optional_floats(
                    format!("{name}_difference"),
                    differences().map(|change| change.value),
                ),
                Column::optional_floats(
                    format!("{name}_difference_error"),
                    differences().map(|d| d.standard_error),
                ),
            ]);
        }
        Table::new(columns)
    }
}
