//! The keys that a grid or a search varies, each with its values or its bounds.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use basis::schema::DottedKeys;
use indexmap::IndexMap;
use input::RunFile;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};

use crate::change::{Change, Operation};

/// One key.
#[derive(Debug)]
pub(crate) struct Axis<T> {
    pub operation: Operation,
    pub key: String,
    pub values: T,
    /// Whether it stands under the name of its operation.
    nested: bool,
}

impl<T> Axis<T> {
    /// Its dotted key in the study file, given that of its section.
    pub fn at(&self, section: &str) -> String {
        let Self { operation, key, .. } = self;
        if self.nested {
            format!("{section}.{operation}.{key}")
        } else {
            format!("{section}.{key}")
        }
    }

    /// The change that gives it this value.
    pub fn change(&self, value: serde_json::Value, section: &str) -> Change {
        Change {
            operation: self.operation,
            key: self.key.clone(),
            value,
            at: self.at(section),
        }
    }
}

/// In the order typed. A key stands under `set`, `scale`, `shift` or `shock`; or alone, and is then set.
#[derive(Debug)]
pub(crate) struct Axes<T>(pub Vec<Axis<T>>);

impl<T> Default for Axes<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Axes<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Reader(PhantomData))
    }
}

impl<T: JsonSchema> JsonSchema for Axes<T> {
    fn schema_name() -> Cow<'static, str> {
        format!("Axes_of_{}", T::schema_name()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let mut schema = DottedKeys::<RunFile, T>::json_schema(generator);
        let nested =
            Operation::ALL.map(|operation| (operation.to_string(), schema.clone().to_value()));
        schema.insert("properties".into(), nested.into_iter().collect());
        schema
    }
}

struct Reader<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for Reader<T> {
    type Value = Axes<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a block of keys")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut axes = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            match Operation::ALL
                .into_iter()
                .find(|operation| operation.to_string() == key)
            {
                Some(operation) => {
                    let block: IndexMap<String, T> = map.next_value()?;
                    axes.extend(block.into_iter().map(|(key, values)| Axis {
                        operation,
                        key,
                        values,
                        nested: true,
                    }));
                }
                None => axes.push(Axis {
                    operation: Operation::Set,
                    key,
                    values: map.next_value()?,
                    nested: false,
                }),
            }
        }
        Ok(Axes(axes))
    }
}
