//! The study file.

use basis::Checks;
use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::Value;

use super::change::{Change, Operation, Variant, plain};
use super::{optimise, solve};

const MOST_GRID_POINTS: usize = 10_000;

/// A study file, as typed.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StudyFile {
    /// The run file of the base.
    pub run: String,
    #[serde(default)]
    variants: IndexMap<String, Option<Changes<Value, f64>>>,
    /// The values of each key, of which every combination is a variant.
    #[serde(default)]
    grid: IndexMap<String, Vec<Value>>,
    #[serde(default, alias = "optimize")]
    pub optimise: Option<optimise::Settings>,
    #[serde(default)]
    pub solve: Option<solve::Settings>,
}

/// By key: what to set, what to multiply by and what to add, in that order.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, bound = "S: Deserialize<'de>, N: Deserialize<'de>")]
pub(super) struct Changes<S, N> {
    #[serde(default)]
    pub set: IndexMap<String, S>,
    #[serde(default)]
    pub scale: IndexMap<String, N>,
    #[serde(default)]
    pub shift: IndexMap<String, N>,
}

impl<S, N> Changes<S, N> {
    /// Each `scale`, then each `shift`.
    pub fn relative(&self) -> impl Iterator<Item = (Operation, &String, &N)> {
        let scaled = self.scale.iter().map(|(key, by)| (Operation::Scale, key, by));
        scaled.chain(self.shift.iter().map(|(key, by)| (Operation::Shift, key, by)))
    }
}

impl StudyFile {
    /// Whether a dotted key belongs to the study file, rather than to its run file.
    pub fn owns(key: &str) -> bool {
        let section = key.split(['.', '=']).next().unwrap_or_default().trim();
        ["run", "variants", "grid", "optimise", "optimize", "solve"].contains(&section)
    }

    /// The named variants, then the points of the grid. Records what is wrong with the file itself.
    pub fn variants(&self, checks: &mut Checks) -> Vec<Variant> {
        let variants: Vec<Variant> = self.named().chain(self.grid_points(checks)).collect();
        if self.variants.is_empty() && self.grid.is_empty() && self.optimise.is_none() && self.solve.is_none() {
            checks.error("", "there is nothing to study; give `variants`, `grid`, `optimise` or `solve`");
        }
        let answers = [self.optimise.as_ref().map(|_| optimise::ANSWER), self.solve.as_ref().map(|_| solve::ANSWER)];
        let mut taken: std::collections::BTreeSet<&str> = answers.into_iter().flatten().collect();
        for variant in &variants {
            if variant.name.trim().is_empty() {
                checks.error("variants", "a variant has an empty name; give it one");
            } else if !taken.insert(&variant.name) {
                let fault = format!("two variants would be named \"{}\"", variant.name);
                checks.error(&variant.at, format!("{fault}; rename one, or remove the repeated value"));
            }
        }
        variants
    }

    fn named(&self) -> impl Iterator<Item = Variant> {
        self.variants.iter().map(|(name, changes)| {
            let at = format!("variants.{name}");
            let set = changes.iter().flat_map(|c| &c.set).map(|(key, value)| (Operation::Set, key, value.clone()));
            let relative =
                changes.iter().flat_map(Changes::relative).map(|(how, key, by)| (how, key, Value::from(*by)));
            let change = |(operation, key, value): (Operation, &String, Value)| Change {
                operation,
                key: key.clone(),
                value,
                at: format!("{at}.{operation}.{key}"),
            };
            let changes = set.chain(relative).map(change).collect();
            Variant { name: name.clone(), changes, at, on_grid: false }
        })
    }

    /// Every combination, the last key varying fastest.
    fn grid_points(&self, checks: &mut Checks) -> Vec<Variant> {
        for (key, _) in self.grid.iter().filter(|(_, values)| values.is_empty()) {
            checks.error(&format!("grid.{key}"), "has no value; list some, as [0.3, 0.5]");
        }
        if self.grid.values().fold(1, |count, values| values.len().saturating_mul(count)) > MOST_GRID_POINTS {
            checks.error("grid", format!("has more than {MOST_GRID_POINTS} points; thin it, or use `optimise`"));
        }
        if self.grid.is_empty() || checks.failed() {
            return Vec::new();
        }
        let mut points: Vec<Vec<Change>> = vec![Vec::new()];
        for (key, values) in &self.grid {
            let change = |value: &Value| Change::set(key, value.clone(), format!("grid.{key}"));
            let longer = |point: &[Change], value| point.iter().cloned().chain([change(value)]).collect();
            points = points.iter().flat_map(|point| values.iter().map(|value| longer(point, value))).collect();
        }
        let variant = |changes: Vec<Change>| {
            let parts: Vec<String> = changes.iter().map(|c| format!("{}={}", c.key, plain(&c.value))).collect();
            Variant { name: parts.join(", "), changes, at: "grid".to_owned(), on_grid: true }
        };
        points.into_iter().map(variant).collect()
    }
}
