//! Figures as JSON and as tables. The standard error of `key` stands beside it, as `key_standard_error`.

use basis::{Place, Problem};
use columnar::{Column, Table};
use indexmap::IndexMap;
use serde::Serialize;
use serde_json::{Map, Value};

use crate::messages::common::DesignMessage;

/// The figures as JSON; an error if one is infinite or not a number, which JSON would pass off as undefined.
pub fn json(figures: &impl Serialize) -> Result<Value, Problem> {
    let exact = serde_yaml::to_value(figures).map_err(unwritable)?;
    if let Some(key) = overflow(&exact) {
        let message = DesignMessage::DesignFigureOverflows {
            key: key.trim_end_matches('.'),
        };
        return Err(Problem::error(Place::default(), message));
    }
    to_json(figures)
}

/// The dotted key of the first figure that is not finite.
fn overflow(value: &serde_yaml::Value) -> Option<String> {
    use serde_yaml::Value::{Mapping, Number, Sequence};
    match value {
        Number(number) => (!number.is_finite()).then(String::new),
        Sequence(items) => items
            .iter()
            .enumerate()
            .find_map(|(rank, item)| Some(format!("{rank}.{}", overflow(item)?))),
        Mapping(map) => map.iter().find_map(|(key, item)| {
            Some(format!(
                "{1}.{0}",
                overflow(item)?,
                key.as_str().unwrap_or("")
            ))
        }),
        _ => None,
    }
}

fn to_json(figures: &impl Serialize) -> Result<Value, Problem> {
    serde_json::to_value(figures)
        .map(set_errors_beside)
        .map_err(unwritable)
}

fn unwritable(cause: impl std::fmt::Display) -> Problem {
    Problem::error(
        Place::default(),
        DesignMessage::DesignFiguresUnwritable { cause: &cause },
    )
}

/// The value and the error of a serialised `Estimate`, or of a list of them.
fn estimate(value: &Value) -> Option<(Value, Value)> {
    match value {
        Value::Object(map) if map.len() == 2 && map.get("value")?.is_number() => {
            Some((map["value"].clone(), map.get("standard_error")?.clone()))
        }
        Value::Array(items) if !items.is_empty() => {
            let (values, errors): (Vec<_>, Vec<_>) =
                items.iter().map(estimate).collect::<Option<_>>()?;
            Some((
                values.into(),
                if errors.iter().all(Value::is_null) {
                    Value::Null
                } else {
                    errors.into()
                },
            ))
        }
        _ => None,
    }
}

fn set_errors_beside(value: Value) -> Value {
    match value {
        Value::Array(items) => items.into_iter().map(set_errors_beside).collect(),
        Value::Object(entries) => {
            let mut map = Map::new();
            for (key, item) in entries {
                let (figure, error) =
                    estimate(&item).unwrap_or_else(|| (set_errors_beside(item), Value::Null));
                let error = (!error.is_null()).then(|| (format!("{key}_standard_error"), error));
                map.extend([(key, figure)].into_iter().chain(error));
            }
            map.into()
        }
        plain => plain,
    }
}

/// A row with the name that it has in a map.
#[derive(Serialize)]
pub struct Named<'a, T> {
    pub name: &'a str,
    #[serde(flatten)]
    pub row: T,
}

/// The table of a map's values, after a column of their names.
pub fn named_table<T: Serialize>(rows: &IndexMap<String, T>) -> Result<Table, Problem> {
    table(rows.iter().map(|(name, row)| Named { name, row }))
}

/// The table of these rows. Nested keys are joined by `_`, and a list of names by commas.
pub fn table(rows: impl IntoIterator<Item: Serialize>) -> Result<Table, Problem> {
    let (mut columns, mut count) = (IndexMap::<String, Vec<Value>>::new(), 0);
    for row in rows {
        flatten(String::new(), to_json(&row)?, &mut |name, cell| {
            let column = columns.entry(name).or_default();
            column.resize(count, Value::Null);
            column.push(cell);
        });
        count += 1;
    }
    // A block that is null in some rows has its figures' columns, and needs none of its own.
    let is_block = |name: &str| {
        columns.keys().any(|other| {
            other
                .strip_prefix(name)
                .is_some_and(|rest| rest.starts_with('_'))
        })
    };
    let wanted = columns
        .iter()
        .filter(|(name, cells)| !(cells.iter().all(Value::is_null) && is_block(name)));
    Ok(Table::new(
        wanted.map(|(name, cells)| column(name, cells, count)),
    ))
}

fn flatten(name: String, value: Value, put: &mut impl FnMut(String, Value)) {
    let under = |key: &dyn std::fmt::Display| {
        if name.is_empty() {
            key.to_string()
        } else {
            format!("{name}_{key}")
        }
    };
    match value {
        Value::Object(entries) => entries
            .into_iter()
            .for_each(|(key, item)| flatten(under(&key), item, put)),
        Value::Array(items) if items.iter().all(Value::is_string) => {
            put(
                name,
                items
                    .iter()
                    .filter_map(Value::as_str)
                    .collect::<Vec<_>>()
                    .join(", ")
                    .into(),
            );
        }
        Value::Array(items) => items
            .into_iter()
            .enumerate()
            .for_each(|(rank, item)| flatten(under(&rank), item, put)),
        cell => put(name, cell),
    }
}

fn column(name: &str, cells: &[Value], rows: usize) -> Column {
    let all = || {
        cells
            .iter()
            .chain(std::iter::repeat(&Value::Null))
            .take(rows)
    };
    match cells.iter().find(|cell| !cell.is_null()) {
        Some(Value::Bool(_)) => Column::booleans(name, all().map(|cell| cell == true)),
        Some(Value::String(_)) => Column::optional_texts(name, all().map(Value::as_str)),
        Some(Value::Number(number)) if !number.is_f64() => {
            Column::optional_integers(name, all().map(Value::as_i64))
        }
        _ => Column::optional_floats(name, all().map(Value::as_f64)),
    }
}

/// The column `path`, from 1, for `repeats` sets of `paths` paths.
pub fn path_column(paths: usize, repeats: usize) -> Column {
    Column::integers("path", (0..repeats).flat_map(|_| 1..=paths as i64))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use basis::statistics::Estimate;

    #[test]
    fn an_error_stands_beside_its_figure_and_leaves_its_shape_alone() {
        let noisy = Estimate {
            value: 2.0,
            standard_error: Some(0.5),
        };
        let figures = json!({"a": noisy, "b": [noisy], "c": {"d": Estimate::exact(1.0)}});
        let expected = json!({"a": 2.0, "a_standard_error": 0.5, "b": [2.0], "b_standard_error": [0.5], "c": {"d": 1.0}});
        assert_eq!(json(&figures).unwrap(), expected);
    }

    #[test]
    fn an_infinite_figure_is_an_error_and_not_a_null() {
        let figures = IndexMap::from([("rows", [1.0, f64::INFINITY])]);
        assert!(
            json(&figures)
                .unwrap_err()
                .message
                .english()
                .contains("`rows.1` overflows")
        );
    }
}
