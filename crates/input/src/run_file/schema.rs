//! The JSON Schema of the run file, widened to all that the loader takes.

use basis::schema::WANTED;
use serde_json::{Map, Value, json};

use super::RunFile;

/// A number as text: `1%`, `1,5 %`, `1e-2`, `2 400 000 €`.
const NUMBER: &str =
    "^[-+]?[0-9.,][0-9.,_' \u{a0}\u{202f}]*([eE][-+]?[0-9]+)? ?(%|‰|bp|[kKM]?€|EUR)?$";

impl RunFile {
    /// The schema that editors use to complete and check a run file.
    pub fn schema() -> Value {
        let generator = schemars::generate::SchemaSettings::draft07().into_generator();
        let mut schema = generator.into_root_schema_for::<Self>().to_value();
        let required = schema["required"].clone();
        let required: Vec<&Value> = required
            .as_array()
            .into_iter()
            .flatten()
            .filter(|key| *key != "investment")
            .collect();
        // Only what every file must have on its own can be required, and a file that extends another needs nothing.
        let mut whole = json!({"required": required, "anyOf": [{"required": ["funds"]}, {"required": ["investment"]}]});
        whole["properties"]["products"]["additionalProperties"]["required"] =
            schema["definitions"]["Product"]["required"].clone();
        widen(&mut schema);
        schema["title"] = "Almanach run file".into();
        schema["properties"]["extends"] = json!({
            "description": "Another run file, or a list of them, whose keys apply wherever this one is silent.",
            "type": ["string", "array"],
            "items": {"type": "string"},
        });
        schema["if"] = json!({"required": ["extends"]});
        schema["else"] = whole;
        schema
    }
}

/// Makes a schema and all inside it take numbers as text, `none` for any key, and blocks given in part.
fn widen(schema: &mut Value) {
    let Value::Object(schema) = schema else {
        return;
    };
    // The words of our refusals are of no use to an editor.
    schema.remove(WANTED);
    let required = schema.remove("required").unwrap_or_default();
    for (keyword, inner) in schema.iter_mut() {
        match (keyword.as_str(), inner) {
            ("properties", Value::Object(keys)) => {
                for (key, value) in keys {
                    widen(value);
                    if !required
                        .as_array()
                        .is_some_and(|required| required.contains(&key.as_str().into()))
                    {
                        allow_none(value);
                    }
                }
            }
            ("definitions" | "patternProperties", Value::Object(named)) => {
                named.values_mut().for_each(widen)
            }
            ("anyOf" | "oneOf" | "allOf" | "items", Value::Array(choices)) => {
                choices.iter_mut().for_each(widen)
            }
            ("items", inner) => widen(inner),
            ("additionalProperties", inner) => {
                widen(inner);
                allow_none(inner);
            }
            _ => {}
        }
    }
    if let Some(choices) = schema.remove("oneOf") {
        schema.insert("anyOf".into(), choices);
    }
    widen_type(schema);
}

fn widen_type(schema: &mut Map<String, Value>) {
    // Formats such as `uint32` are unknown to editors, and a date may be written day first.
    schema.remove("format");
    let mut types = match schema.get("type") {
        Some(Value::Array(types)) => types.clone(),
        Some(one) => vec![one.clone()],
        None => return,
    };
    let has = |name: &str| types.contains(&name.into());
    if schema.contains_key("enum") || schema.contains_key("const") {
        return;
    }
    if has("string") && !has("number") && !schema.contains_key("pattern") {
        types.push("number".into());
    } else if (has("number") || has("integer")) && !has("string") {
        types.push("string".into());
        schema.insert("pattern".into(), NUMBER.into());
    }
    schema.insert("type".into(), types.into());
}

fn allow_none(schema: &mut Value) {
    let Value::Object(inner) = schema else { return };
    let mut outer: Map<String, Value> = ["description", "default"]
        .into_iter()
        .filter_map(|key| Some((key.to_owned(), inner.remove(key)?)))
        .collect();
    outer.insert("anyOf".into(), json!([inner, {"enum": ["none", null]}]));
    *schema = outer.into();
}
