//! The study file.

use basis::{
    Checks, Shorthand,
    schema::{DottedKeys, FilePath},
};
use indexmap::IndexMap;
use report::typed;
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use crate::axes::Axes;
use crate::change::{Change, Operation, Variant};
use crate::messages::FileFault;
use crate::{optimise, solve};

const MOST_GRID_POINTS: usize = 10_000;

/// A study file, as typed.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct StudyFile {
    /// The run file of the base.
    #[schemars(with = "FilePath")]
    pub run: String,
    /// Whether the market values of bonds follow a change of the curve.
    #[serde(default)]
    pub reprice_bonds: Option<bool>,
    #[serde(default)]
    variants: IndexMap<String, Option<Changes>>,
    /// The values of each key, of which every combination is a variant.
    #[serde(default)]
    grid: Axes<Vec<Value>>,
    #[serde(default, alias = "optimize")]
    #[schemars(extend("x-aliases" = ["optimize"]))]
    pub optimise: Option<optimise::Settings>,
    #[serde(default)]
    pub solve: Option<solve::Settings>,
}

/// By key: what to set, what to multiply by, what to add and how the market moves, in that order.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Changes {
    #[serde(default)]
    #[schemars(with = "DottedKeys<input::RunFile, Value>")]
    set: IndexMap<String, Value>,
    #[serde(default)]
    scale: IndexMap<String, f64>,
    #[serde(default)]
    shift: IndexMap<String, f64>,
    /// An instant move of `equity`, `property`, `rates`, `spreads` or `volatility`.
    #[serde(default)]
    shock: IndexMap<String, Shorthand<f64, IndexMap<String, f64>>>,
}

impl Changes {
    fn in_order(&self) -> Vec<(Operation, String, Value)> {
        let mut changes = Vec::new();
        for (key, value) in &self.set {
            changes.push((Operation::Set, key.clone(), value.clone()));
        }
        let mut add = |operation, key: &str, by: &f64| {
            changes.push((operation, key.to_owned(), Value::from(*by)));
        };
        for (key, by) in &self.scale {
            add(Operation::Scale, key, by);
        }
        for (key, by) in &self.shift {
            add(Operation::Shift, key, by);
        }
        for (market, moves) in &self.shock {
            match moves {
                Shorthand::Short(by) => add(Operation::Shock, market, by),
                Shorthand::Full(parts) => {
                    for (part, by) in parts {
                        add(Operation::Shock, &format!("{market}.{part}"), by);
                    }
                }
            }
        }
        changes
    }
}

impl StudyFile {
    /// Whether a dotted key belongs to the study file, rather than to its run file.
    pub fn owns(key: &str) -> bool {
        let section = key.split(['.', '=']).next().unwrap_or_default().trim();
        [
            "run",
            "reprice_bonds",
            "variants",
            "grid",
            "optimise",
            "optimize",
            "solve",
        ]
        .contains(&section)
    }

    /// The named variants, then the points of the grid. Records what is wrong with the file itself.
    pub fn variants(&self, checks: &mut Checks) -> Vec<Variant> {
        let variants: Vec<Variant> = self.named().chain(self.grid_points(checks)).collect();
        if self.variants.is_empty()
            && self.grid.0.is_empty()
            && self.optimise.is_none()
            && self.solve.is_none()
        {
            checks.error("", FileFault::NothingToStudy);
        }
        let answers = [
            self.optimise.as_ref().map(|_| optimise::ANSWER),
            self.solve.as_ref().map(|_| solve::ANSWER),
        ];
        let mut taken: std::collections::BTreeSet<&str> = answers.into_iter().flatten().collect();
        for variant in &variants {
            if variant.name.trim().is_empty() {
                checks.error("variants", FileFault::VariantUnnamed);
            } else if !taken.insert(&variant.name) {
                checks.error(
                    &variant.at,
                    FileFault::VariantNameRepeated {
                        name: &variant.name,
                    },
                );
            }
        }
        variants
    }

    fn named(&self) -> impl Iterator<Item = Variant> {
        self.variants.iter().map(|(name, changes)| {
            let at = format!("variants.{name}");
            let change = |(operation, key, value): (Operation, String, Value)| Change {
                at: format!("{at}.{operation}.{key}"),
                operation,
                key,
                value,
            };
            let changes = changes
                .iter()
                .flat_map(Changes::in_order)
                .map(change)
                .collect();
            Variant {
                name: name.clone(),
                changes,
                at,
                on_grid: false,
            }
        })
    }

    /// Every combination, the last key varying fastest.
    fn grid_points(&self, checks: &mut Checks) -> Vec<Variant> {
        let axes = &self.grid.0;
        for axis in axes {
            if axis.values.is_empty() {
                checks.error(&axis.at("grid"), FileFault::GridKeyWithoutValues);
            } else if axis.operation != Operation::Set && !axis.values.iter().all(Value::is_number)
            {
                checks.error(
                    &axis.at("grid"),
                    FileFault::GridKeyNotNumeric {
                        operation: &axis.operation,
                    },
                );
            }
        }
        if axes
            .iter()
            .fold(1, |count, axis| axis.values.len().saturating_mul(count))
            > MOST_GRID_POINTS
        {
            checks.error(
                "grid",
                FileFault::GridTooLarge {
                    most: MOST_GRID_POINTS,
                },
            );
        }
        if axes.is_empty() || checks.failed() {
            return Vec::new();
        }
        let mut points: Vec<Vec<Change>> = vec![Vec::new()];
        for axis in axes {
            let longer = |point: &[Change], value: &Value| {
                [point, &[axis.change(value.clone(), "grid")]].concat()
            };
            points = points
                .iter()
                .flat_map(|point| axis.values.iter().map(|value| longer(point, value)))
                .collect();
        }
        let variant = |changes: Vec<Change>| {
            let parts: Vec<String> = changes
                .iter()
                .map(|c| format!("{}={}", c.subject(), typed(&c.value)))
                .collect();
            Variant {
                name: parts.join(", "),
                changes,
                at: "grid".to_owned(),
                on_grid: true,
            }
        };
        points.into_iter().map(variant).collect()
    }
}
