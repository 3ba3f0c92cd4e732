//! The keys of a layout, as the run file has them.

use basis::{Checks, Place, Problem, Shorthand, problem::suggest};
use formats::{
    Field,
    text::{self, date::Order, number::Mark, unit::Unit},
};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::messages::LayoutMessage;

/// How to read a file that another system wrote.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Layout {
    /// For each of our columns: its header, letter or `Group / Header`; a formula, as `units * price`; a list, multiplied or for text joined; or none.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub columns: IndexMap<String, Shorthand<String, Vec<String>>>,
    /// One value for every row. For a column that `columns` names too, the value of its empty cells.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub constants: IndexMap<String, String>,
    /// For each of our columns, the value that each of the file's codes stands for.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub codes: IndexMap<String, IndexMap<String, String>>,
    /// The rows to read: for any of the file's headers, the value that they have under it, or a list of values.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub rows: IndexMap<String, Shorthand<String, Vec<String>>>,
    /// For each of our columns, the unit of the file's numbers: `%`, `‰`, `bp`, `per 100000`, `k€`, `months`, or a factor.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub units: IndexMap<String, String>,
    /// Which comes first in a date; by default what its column proves, or else the day.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dates: Option<Order>,
    /// The decimal mark, for a number such as `1,234`; by default what the file's other numbers prove.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimal: Option<Mark>,
}

/// What a reader asks of a file.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// The dotted key of the block that holds the layout, as `curve`.
    pub key: &'a str,
    /// Our columns: all the names that the layout may use.
    pub fields: &'a [Field<'a>],
    /// Those of them that a wide table spreads over columns headed by numbers, which then take their unit.
    pub across: &'a [&'a str],
    /// The most rows that may be left once the filter is applied.
    pub most_rows: usize,
}

impl Layout {
    /// Whether it has no key.
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Records the names that are none of our columns, and the units that are unknown.
    pub(crate) fn check(&self, checks: &mut Checks, key: &str, fields: &[Field<'_>]) {
        let known = || fields.iter().map(|field| field.name);
        for (block, name) in self.names() {
            if !known().any(|known| known == name) {
                let hint = suggest(name, known());
                checks.error(
                    &format!("{key}.{block}.{name}"),
                    LayoutMessage::UnknownLayoutColumn { hint },
                );
            }
        }
        for (name, text) in &self.units {
            if Unit::read(text).is_none() {
                checks.error(
                    &format!("{key}.units.{name}"),
                    LayoutMessage::UnknownColumnUnit { text },
                );
            }
        }
    }

    /// Each of our columns that it speaks of, after the key under which it does.
    pub(crate) fn names(&self) -> impl Iterator<Item = (&'static str, &String)> {
        let columns = self.columns.keys().map(|name| ("columns", name));
        columns
            .chain(self.constants.keys().map(|name| ("constants", name)))
            .chain(self.codes.keys().map(|name| ("codes", name)))
            .chain(self.units.keys().map(|name| ("units", name)))
    }
}

/// What `columns` says of a column that is not to be read.
pub(crate) const NONE: &str = "none";

/// One text or several, as a list.
pub(crate) fn as_list(texts: &Shorthand<String, Vec<String>>) -> &[String] {
    match texts {
        Shorthand::Short(one) => std::slice::from_ref(one),
        Shorthand::Full(several) => several,
    }
}

/// A code as it is compared: without case or accents, but with all its punctuation.
pub(super) fn code(text: &str) -> String {
    let text = text::whole_code(text.trim());
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    text::without_accents(text)
        .flat_map(char::to_lowercase)
        .collect()
}

/// A problem met in a file, placed at the key of the run file that led to it.
pub(super) fn at_key(key: String, problem: &Problem) -> Problem {
    Problem {
        severity: problem.severity,
        place: Place::key(key).into(),
        message: problem.located(),
    }
}
