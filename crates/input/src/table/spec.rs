//! The `model_points` and `assets` keys of the run file.

use std::fmt;

use basis::{Checks, Shorthand, problem::suggest, schema::FilePath};
use formats::Field;
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize, de};

use super::formula::operands;
use crate::messages::TableMessage;

/// A file, a file with its layout, or a list of either.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[serde(untagged)]
pub enum TableSpec {
    /// One file, or files of one layout.
    One(#[schemars(with = "Shorthand<FilePath, Layout>")] Shorthand<String, Box<Layout>>),
    /// Files read one after the other.
    Several(
        #[schemars(with = "Vec<Shorthand<FilePath, Layout>>")] Vec<Shorthand<String, Box<Layout>>>,
    ),
}

/// How to read a file that another system wrote.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Layout {
    /// The file, as `points.csv` or `book.xlsx#Sheet`, or a list of files alike.
    #[schemars(with = "Shorthand<FilePath, Vec<FilePath>>")]
    pub file: Shorthand<String, Vec<String>>,
    /// The header of each of our columns; a formula, as `units * price`; a list, multiplied or for text joined; or none.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub columns: IndexMap<String, Shorthand<String, Vec<String>>>,
    /// One value for every row. For a column that `columns` names too, the value of its empty cells.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub constants: IndexMap<String, String>,
    /// For each of our columns, the value that each of the file's codes stands for.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub codes: IndexMap<String, IndexMap<String, String>>,
    /// Put before each id, to tell apart files that number their rows alike.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub id_prefix: String,
}

impl TableSpec {
    /// Each layout, with its dotted key when this value stands at `key`.
    pub(super) fn layouts(&self, key: &str) -> Vec<(String, Layout)> {
        let full = |entry: &Shorthand<String, Box<Layout>>| match entry {
            Shorthand::Full(layout) => (**layout).clone(),
            Shorthand::Short(file) => Layout {
                file: Shorthand::Short(file.clone()),
                columns: IndexMap::new(),
                constants: IndexMap::new(),
                codes: IndexMap::new(),
                id_prefix: String::new(),
            },
        };
        match self {
            Self::One(entry) => vec![(key.to_owned(), full(entry))],
            Self::Several(entries) => entries
                .iter()
                .enumerate()
                .map(|(at, entry)| (format!("{key}.{at}"), full(entry)))
                .collect(),
        }
    }

    /// Records what is wrong with it, for a table of these columns.
    pub(crate) fn check(&self, checks: &mut Checks, key: &str, fields: &[Field<'_>]) {
        let layouts = self.layouts(key);
        if layouts.is_empty() || layouts.iter().any(|(_, layout)| layout.files().is_empty()) {
            checks.error(key, TableMessage::EmptyFileList);
        }
        let known = || fields.iter().map(|field| field.name);
        for (key, layout) in &layouts {
            let named = layout.columns.keys().map(|name| ("columns", name));
            let named = named.chain(layout.constants.keys().map(|name| ("constants", name)));
            for (block, name) in named.chain(layout.codes.keys().map(|name| ("codes", name))) {
                if !known().any(|known| known == name) {
                    let hint = suggest(name, known());
                    checks.error(
                        &format!("{key}.{block}.{name}"),
                        TableMessage::UnknownLayoutColumn { hint },
                    );
                }
            }
        }
    }
}

impl Layout {
    pub(super) fn files(&self) -> &[String] {
        as_list(&self.file)
    }

    /// All that `columns` may mean as a header.
    pub(super) fn headers(&self) -> impl Iterator<Item = &str> {
        self.columns
            .values()
            .flat_map(as_list)
            .flat_map(|text| operands(text).map(|(name, _)| name).chain([text.as_str()]))
    }
}

pub(super) fn as_list(texts: &Shorthand<String, Vec<String>>) -> &[String] {
    match texts {
        Shorthand::Short(one) => std::slice::from_ref(one),
        Shorthand::Full(several) => several,
    }
}

impl<'de> Deserialize<'de> for TableSpec {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ByShape)
    }
}

struct ByShape;

impl<'de> de::Visitor<'de> for ByShape {
    type Value = TableSpec;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the path of a file")
    }

    fn visit_str<E: de::Error>(self, file: &str) -> Result<TableSpec, E> {
        Ok(TableSpec::One(Shorthand::Short(file.to_owned())))
    }

    fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<TableSpec, A::Error> {
        Shorthand::deserialize(de::value::MapAccessDeserializer::new(map)).map(TableSpec::One)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, list: A) -> Result<TableSpec, A::Error> {
        Vec::deserialize(de::value::SeqAccessDeserializer::new(list)).map(TableSpec::Several)
    }
}
