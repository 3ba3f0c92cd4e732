//! Marks that the JSON schema of a settings type carries for the reader of settings files.
//!
//! A field that holds a path says so with `#[schemars(with = "FilePath")]`. The reader then takes
//! the path as relative to the file in which it is written, whichever file extends that one.

use std::{borrow::Cow, marker::PhantomData};

use message::Message;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

/// The keyword that holds a [`PathKind`].
pub const PATH: &str = "x-path";
/// The keyword that lists a key's other names. Schemars leaves out those of `#[serde(alias)]`, so a
/// field repeats them, as `#[schemars(extend("x-aliases" = ["optimize"]))]`.
pub const ALIASES: &str = "x-aliases";
/// The keyword that holds the words for what a value should be. See [`described`].
pub const WANTED: &str = "x-wanted";
/// The keyword that holds the schema into which a block's keys lead. See [`DottedKeys`].
pub const DOTTED_KEYS: &str = "x-dotted-keys";

/// When a text is a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PathKind {
    /// Always.
    File,
    /// Always, and the other paths of its block lie inside it.
    Folder,
    /// Unless it names a built-in table.
    TableFile,
    /// If it has a file's extension, and is not a name defined under the top-level `tables`.
    TableNameOrFile,
}

macro_rules! path_types {
    ($($(#[$doc:meta])* $name:ident: $kind:ident;)+) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name;

        impl JsonSchema for $name {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!({"type": "string", PATH: PathKind::$kind})
            }
        }
    )+};
}

path_types! {
    /// The path of a file.
    FilePath: File;
    /// The path of a folder, in which lie the files that the keys beside it name.
    FolderPath: Folder;
    /// A built-in mortality table, or else the path of one.
    TableFile: TableFile;
    /// The name of a mortality table, built in or defined under `tables`, or else the path of one.
    TableNameOrFile: TableNameOrFile;
}

/// A schema with the words that a refusal uses for it, as in `"x" is not ...`.
pub fn described(mut schema: Schema, wanted: impl Into<Message>) -> Schema {
    schema.insert(WANTED.into(), serde_json::json!(wanted.into()));
    schema
}

/// A block whose keys are dotted keys of the settings `Root`, each with a value for that key or a
/// list of such values.
#[derive(Debug)]
pub struct DottedKeys<Root, Value>(PhantomData<(Root, Value)>);

impl<Root: JsonSchema, Value: JsonSchema> JsonSchema for DottedKeys<Root, Value> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        format!("{}_by_key_of_{}", Value::schema_name(), Root::schema_name()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "type": "object",
            "additionalProperties": generator.subschema_for::<Value>(),
            DOTTED_KEYS: generator.subschema_for::<Root>(),
        })
    }
}
