//! The values of a settings file, on one line.

use serde_json::{Number, Value};

use crate::{Language, Unit};

/// A value as it would be typed: text without quotes, whole numbers without decimals, blocks between braces.
pub fn typed(value: &Value) -> String {
    flow(value, &plain)
}

/// The same, with the thousands of an amount set apart as in `language`.
pub fn legible(value: &Value, language: Language) -> String {
    flow(value, &|number| match number.as_f64() {
        Some(amount) if number.is_f64() && amount.abs() >= 1e4 => {
            language.show(amount, if amount.fract() == 0.0 { Unit::Amount } else { Unit::Decimal(2) })
        }
        _ => plain(number),
    })
}

fn plain(number: &Number) -> String {
    number.to_string().trim_end_matches(".0").to_owned()
}

fn flow(value: &Value, number: &dyn Fn(&Number) -> String) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(value) => number(value),
        Value::Array(items) => format!("[{}]", items.iter().map(|x| flow(x, number)).collect::<Vec<_>>().join(", ")),
        Value::Object(map) => {
            let set = map.iter().filter(|(_, value)| !value.is_null());
            let entries: Vec<_> = set.map(|(key, value)| format!("{key}: {}", flow(value, number))).collect();
            format!("{{{}}}", entries.join(", "))
        }
        Value::Bool(_) | Value::Null => value.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_reads_as_yaml() {
        let value = serde_json::json!({"a": [1.0, 0.25], "b": "text", "c": null, "d": 1_200_000.5});
        assert_eq!(typed(&value), "{a: [1, 0.25], b: text, d: 1200000.5}");
        assert_eq!(legible(&value["d"], Language::English), "1,200,000.50");
    }
}
