//! What differs between two tables of model points or of assets, whose rows are matched by id.

use std::collections::{BTreeMap, VecDeque};

use closing::cells::Cells;
use indexmap::IndexMap;
use serde_json::{Value, json};

use crate::changes::Changes;
use crate::comparison::Group;
use crate::messages::Input;

/// Up to so many cells of a column, or ids, are named; more are counted.
const MOST_NAMED: usize = 5;
/// The columns whose totals mean something, and whether each is given for one policy.
const SUMMED: [(&str, bool); 6] = [
    ("policies", false),
    ("reserve", false),
    ("premium", true),
    ("annuity", true),
    ("market_value", false),
    ("book_value", false),
];

/// The model points or the asset lines of one closing.
pub(crate) struct Rows<'a> {
    pub ids: Vec<&'a str>,
    pub cells: Box<dyn Fn(usize) -> Cells + 'a>,
}

impl Rows<'_> {
    fn totals(&self) -> [f64; SUMMED.len()] {
        let mut totals = [0.0; SUMMED.len()];
        for cells in (0..self.ids.len()).map(&self.cells) {
            let number = |name| {
                cells
                    .iter()
                    .find(|(column, _)| *column == name)
                    .and_then(|(_, value)| value.as_f64())
            };
            for (total, (name, each)) in totals.iter_mut().zip(SUMMED) {
                // Cash has no book value of its own.
                let amount = number(name)
                    .or(number("market_value").filter(|_| name == "book_value"))
                    .unwrap_or(0.0);
                *total += if each {
                    amount * number("policies").unwrap_or(0.0)
                } else {
                    amount
                };
            }
        }
        totals.map(|total| (total * 100.0).round() / 100.0)
    }
}

/// The rows of one column that differ: how many, and the first few.
#[derive(Default)]
struct ChangedCells<'a> {
    count: usize,
    first: Vec<(&'a str, [Value; 2])>,
}

/// Records the totals, the ids and the cells that differ.
pub(crate) fn compare(found: &mut Changes, group: Group, table: &str, [old, new]: &[Rows; 2]) {
    let before = found.count();
    found.add(
        group,
        Input::ComparedRowCount { table },
        [old, new].map(|rows| json!(rows.ids.len())),
    );
    for ((column, _), (old, new)) in SUMMED
        .into_iter()
        .zip(old.totals().into_iter().zip(new.totals()))
    {
        found.add(
            group,
            Input::ComparedColumnTotal { table, column },
            [json!(old), json!(new)],
        );
    }
    let mut unmatched: BTreeMap<&str, VecDeque<usize>> = BTreeMap::new();
    old.ids
        .iter()
        .enumerate()
        .for_each(|(row, id)| unmatched.entry(id).or_default().push_back(row));
    let (mut added, mut columns) = (Vec::new(), IndexMap::<&str, ChangedCells>::new());
    for (row, id) in new.ids.iter().enumerate() {
        let Some(twin) = unmatched.get_mut(id).and_then(VecDeque::pop_front) else {
            added.push(*id);
            continue;
        };
        for ((column, was), (_, is)) in (old.cells)(twin)
            .into_iter()
            .zip((new.cells)(row))
            .filter(|(a, b)| a != b)
        {
            let changed = columns.entry(column).or_default();
            changed.count += 1;
            changed
                .first
                .extend((changed.count <= MOST_NAMED).then_some((*id, [was, is])));
        }
    }
    let removed: Vec<&str> = unmatched
        .iter()
        .flat_map(|(id, rows)| rows.iter().map(move |_| *id))
        .collect();
    found.add(
        group,
        Input::ComparedIdsRemoved { table },
        [named(&removed), Value::Null],
    );
    found.add(
        group,
        Input::ComparedIdsAdded { table },
        [Value::Null, named(&added)],
    );
    for (column, ChangedCells { count, first }) in columns {
        if count > MOST_NAMED {
            found.add(
                group,
                Input::ComparedDifferingRows { table, column },
                [Value::Null, count.into()],
            );
        } else {
            for (id, pair) in first {
                found.add(
                    group,
                    Input::ComparedKey {
                        key: &format!("{table}.{id}.{column}"),
                    },
                    pair,
                );
            }
        }
    }
    if let Some((was, is)) = old
        .ids
        .iter()
        .zip(&new.ids)
        .find(|(a, b)| a != b)
        .filter(|_| found.count() == before)
    {
        found.add(
            group,
            Input::ComparedRowOrder { table },
            [json!(was), json!(is)],
        );
    }
}

fn named(ids: &[&str]) -> Value {
    match ids.len() {
        0 => Value::Null,
        1..=MOST_NAMED => ids.join(", ").into(),
        count => format!("{}, … ({count})", ids[..MOST_NAMED].join(", ")).into(),
    }
}
