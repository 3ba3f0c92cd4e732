//! The `model_points` and `assets` keys of the run file.

use std::fmt;

use basis::{Checks, Shorthand, schema::FilePath};
use formats::Field;
use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize, de};

use crate::{
    layout::{Layout, as_list},
    messages::TableMessage,
};

/// A file, a file with its layout, or a list of either.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[serde(untagged)]
pub enum TableSpec {
    /// One file, or files of one layout.
    One(#[schemars(with = "Shorthand<FilePath, TableKeys>")] Shorthand<String, Box<TableKeys>>),
    /// Files read one after the other.
    Several(
        #[schemars(with = "Vec<Shorthand<FilePath, TableKeys>>")]
        Vec<Shorthand<String, Box<TableKeys>>>,
    ),
}

/// A file that another system wrote, and how to read it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct TableKeys {
    /// The file, as `points.csv` or `book.xlsx#Sheet`, or a list of files alike.
    #[schemars(with = "Shorthand<FilePath, Vec<FilePath>>")]
    pub file: Shorthand<String, Vec<String>>,
    /// How its columns and rows are read.
    #[serde(flatten)]
    pub layout: Layout,
    /// Put before each id, to tell apart files that number their rows alike.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub id_prefix: String,
}

impl TableSpec {
    /// The keys of each entry, with its dotted key when this value stands at `key`.
    pub(super) fn entries(&self, key: &str) -> Vec<(String, TableKeys)> {
        let full = |entry: &Shorthand<String, Box<TableKeys>>| match entry {
            Shorthand::Full(keys) => (**keys).clone(),
            Shorthand::Short(file) => TableKeys {
                file: Shorthand::Short(file.clone()),
                layout: Layout::default(),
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
        let entries = self.entries(key);
        if entries.is_empty() || entries.iter().any(|(_, keys)| keys.files().is_empty()) {
            checks.error(key, TableMessage::EmptyFileList);
        }
        for (key, keys) in &entries {
            keys.layout.check(checks, key, fields);
        }
    }
}

impl TableKeys {
    pub(super) fn files(&self) -> &[String] {
        as_list(&self.file)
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
