//! A variant, and its changes to the keys of a run file.

use std::fmt;

use input::RunFile;
use input::yaml::Document;
use message::{Message, Place, Problem, suggest};
use report::typed;
use serde::Serialize;
use serde_json::Value;

use crate::messages::{Advice, ChangeFault, Lookup, Subject};

/// In a key, the name that stands for every other.
pub(crate) const ALL: &str = "*";

/// What is done to a key, a column or a market.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub(crate) enum Operation {
    Set,
    Scale,
    Shift,
    Shock,
}

impl Operation {
    pub const ALL: [Self; 4] = [Self::Set, Self::Scale, Self::Shift, Self::Shock];

    /// The operand that leaves any value as it is.
    pub fn neutral(self) -> Option<f64> {
        match self {
            Self::Set => None,
            Self::Scale => Some(1.0),
            Self::Shift | Self::Shock => Some(0.0),
        }
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["set", "scale", "shift", "shock"][*self as usize])
    }
}

/// One change, to a key of the run file, to a column of a table or to a market.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Change {
    pub operation: Operation,
    pub key: String,
    /// The new value, the factor, the amount to add or the size of the move.
    pub value: Value,
    /// Its own dotted key in the study file.
    #[serde(skip)]
    pub at: String,
}

impl Change {
    pub fn set(key: &str, value: Value, at: String) -> Self {
        Self {
            operation: Operation::Set,
            key: key.to_owned(),
            value,
            at,
        }
    }

    /// Whether it moves a market.
    pub fn is_shock(&self) -> bool {
        self.operation == Operation::Shock
    }

    /// Its value as a number; NaN if it is none.
    pub fn operand(&self) -> f64 {
        self.value.as_f64().unwrap_or(f64::NAN)
    }

    /// Whether it scales by 1, or shifts or shocks by 0.
    pub fn is_neutral(&self) -> bool {
        self.operation
            .neutral()
            .is_some_and(|neutral| self.value.as_f64() == Some(neutral))
    }

    /// An error in it.
    pub fn refusal(&self, message: impl Into<Message>) -> Problem {
        Problem::error(Place::key(&self.key), message)
    }

    /// What a number becomes, to 15 digits, as one would type it: 1.1 × 50 years is 55, not 55.00000000000001.
    pub fn apply(&self, old: f64) -> f64 {
        let operand = self.operand();
        let new = match self.operation {
            Operation::Set => return operand,
            _ if self.is_neutral() => return old,
            Operation::Scale => old * operand,
            Operation::Shift | Operation::Shock => old + operand,
        };
        format!("{new:.14e}").parse().unwrap_or(new)
    }

    /// What a key that names a file was probably meant for.
    fn advice(&self) -> Option<Message> {
        let advice = match self.key.split('.').next()? {
            "curve" => Advice::UseCurveRate,
            "tables" => Advice::UseMortalityFactor,
            "model_points" => Advice::UseColumnName {
                example: "model_points.premium",
            },
            "assets" => Advice::UseColumnName {
                example: "assets.market_value",
            },
            _ => return None,
        };
        Some(advice.into())
    }

    /// Its key, after its operation unless that is `set`.
    pub fn subject(&self) -> String {
        if self.operation == Operation::Set {
            self.key.clone()
        } else {
            format!("{} {}", self.operation, self.key)
        }
    }

    /// The same change to each key that a `*` in its own stands for; itself alone if there is none.
    fn expanded(&self, run: &Document) -> Vec<Self> {
        let parts: Vec<&str> = self.key.split('.').collect();
        let star = parts.iter().position(|part| *part == ALL);
        let names = star.map_or(Vec::new(), |star| run.keys(&parts[..star].join(".")));
        let Some(star) =
            star.filter(|_| !names.is_empty() && !names.iter().any(|name| name == ALL))
        else {
            return vec![self.clone()];
        };
        let named = |name: &String| Self {
            key: [&parts[..star], &[name.as_str()], &parts[star + 1..]]
                .concat()
                .join("."),
            ..self.clone()
        };
        names
            .iter()
            .flat_map(|name| named(name).expanded(run))
            .collect()
    }

    /// The new value of its key, given the whole run file.
    fn applied_to(&self, resolved: &Value) -> Result<Value, Problem> {
        let absent = |missing| {
            self.refusal(ChangeFault::ChangedKeyWithoutValue {
                missing,
                advice: self.advice(),
            })
        };
        let mut value = find(resolved, &self.key).map_err(absent)?.clone();
        if change_numbers(&mut value, &|old| self.apply(old)) == 0 {
            let value = &typed(&value);
            let operation = &self.operation;
            return Err(self.refusal(ChangeFault::ChangedKeyWithoutNumber {
                value,
                operation,
                advice: self.advice(),
            }));
        }
        Ok(value)
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}: {}", self.operation, self.key, typed(&self.value))
    }
}

/// A named list of changes. The base has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Variant {
    pub name: String,
    pub changes: Vec<Change>,
    /// Its dotted key in the study file.
    pub at: String,
    pub on_grid: bool,
}

impl Variant {
    /// Moves a problem of the changed run to the key of the study file that caused it.
    pub fn blame(&self, problem: Problem) -> Problem {
        let key = problem.place.key.as_deref().unwrap_or_default();
        let under = |outer: &str, inner: &str| {
            inner
                .strip_prefix(outer)
                .is_some_and(|rest| rest.starts_with('.'))
        };
        let related = |change: &&Change| {
            change.key == key || under(&change.key, key) || under(key, &change.key)
        };
        let (at, message) = match self.changes.iter().rfind(related) {
            Some(change) if change.key == key => (&change.at, problem.message.clone()),
            Some(change) => (&change.at, problem.message.clone().at(key)),
            None if self.at.starts_with("variants.") => (&self.at, problem.located()),
            None => (
                &self.at,
                problem.located().within(Subject::WithChanges {
                    changes: &self.described(),
                }),
            ),
        };
        Problem {
            place: Place::key(at).into(),
            message,
            ..problem
        }
    }

    /// Each change in words.
    pub fn described(&self) -> Vec<String> {
        self.changes.iter().map(Change::to_string).collect()
    }
}

/// Makes changes to the keys of a run file, in order. `scale` and `shift` start from a key's default if it is absent.
pub(crate) fn make<'a>(
    changes: impl Iterator<Item = &'a Change>,
    run: &mut Document,
) -> Result<(), Vec<Problem>> {
    let (set, relative): (Vec<_>, Vec<_>) =
        changes.partition(|change| change.operation == Operation::Set);
    let mut problems = Vec::new();
    for change in set {
        for change in change.expanded(run) {
            problems.extend(run.set_value(&change.key, &change.value).err());
        }
    }
    if problems.is_empty() && !relative.is_empty() {
        let mut resolved = Document::from_json(
            run.name(),
            &serde_json::json!(RunFile::read(run)?.0),
            run.files(),
        )?;
        let relative = relative
            .iter()
            .flat_map(|change| change.expanded(&resolved));
        let relative: Vec<Change> = relative.collect();
        let mut make = |change: &Change| {
            let value = change.applied_to(&resolved.get("").unwrap_or_default())?;
            resolved.set_value(&change.key, &value)?;
            if change.is_neutral() {
                Ok(())
            } else {
                run.set_value(&change.key, &value)
            }
        };
        problems.extend(relative.iter().filter_map(|change| make(change).err()));
    }
    if problems.is_empty() {
        Ok(())
    } else {
        Err(problems)
    }
}

/// The value at a dotted key, whose names may themselves hold dots; or else what is missing.
pub fn find<'a>(tree: &'a Value, dotted: &str) -> Result<&'a Value, Message> {
    let child = |name: &str| {
        tree.get(name)
            .or_else(|| tree.get(name.parse::<usize>().ok()?))
    };
    if let Some(value) = child(dotted) {
        return Ok(value);
    }
    match dotted
        .rmatch_indices('.')
        .find_map(|(dot, _)| Some((child(&dotted[..dot])?, &dotted[dot + 1..])))
    {
        Some((branch, rest)) => find(branch, rest),
        None => {
            let name = dotted.split('.').next().unwrap_or_default();
            let hint = tree
                .as_object()
                .map(|keys| suggest(name, keys.keys().map(String::as_str)));
            Err(hint
                .map_or(Lookup::DottedKeyAbsent { name }, |hint| {
                    Lookup::DottedKeyUnknown { name, hint }
                })
                .into())
        }
    }
}

/// Changes every number in a value, be it a list, a step table or a block, and counts them.
fn change_numbers(value: &mut Value, change: &dyn Fn(f64) -> f64) -> usize {
    match value {
        Value::Number(number) => {
            let new = change(number.as_f64().unwrap_or_default());
            *value = serde_json::Number::from_f64(new)
                .map_or_else(|| new.to_string().into(), Value::Number);
            1
        }
        Value::Array(items) => items
            .iter_mut()
            .map(|item| change_numbers(item, change))
            .sum(),
        Value::Object(entries) => entries
            .values_mut()
            .map(|item| change_numbers(item, change))
            .sum(),
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_key_finds_names_that_hold_dots_and_items_of_lists() {
        let tree = json!({"products": {"per 1.5": {"pattern": [1, 2]}}});
        assert_eq!(find(&tree, "products.per 1.5.pattern.1"), Ok(&json!(2)));
        let missing = find(&tree, "product.x").unwrap_err();
        assert_eq!(
            missing.english(),
            "there is no `product`; did you mean \"products\"?"
        );
    }

    #[test]
    fn scaled_numbers_are_those_that_one_would_type() {
        let mut value = json!({"horizon": 50, "steps": {"0": 0.02}, "table": "TF00-02"});
        let change = Change {
            operation: Operation::Scale,
            ..Change::set("", json!(1.1), String::new())
        };
        assert_eq!(change_numbers(&mut value, &|old| change.apply(old)), 2);
        assert_eq!(
            value,
            json!({"horizon": 55.0, "steps": {"0": 0.022}, "table": "TF00-02"})
        );
    }
}
