//! The values of a settings file, on one line.

use formats::yaml::write::{bare, flow};
use serde_json::Value;

use crate::{Language, Unit};

/// A value as it would be typed: text without quotes, whole numbers without decimals, blocks between braces.
pub fn typed(value: &Value) -> String {
    flow(value, &plain)
}

/// A value as it would be typed, but with the thousands of an amount set apart as in `language`.
pub fn legible(value: &Value, language: Language) -> String {
    flow(value, &|value| match value.as_f64() {
        Some(amount) if value.is_f64() && amount.abs() >= 1e4 => language.show(
            amount,
            if amount.fract() == 0.0 {
                Unit::Amount
            } else {
                Unit::Decimal(2)
            },
        ),
        _ => plain(value),
    })
}

/// A very large or very small number keeps its exponent.
fn plain(value: &Value) -> String {
    match value {
        Value::Number(number) => number.to_string().trim_end_matches(".0").to_owned(),
        _ => bare(value),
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
