//! Calibrated models, as the YAML to paste into a run file.

use esg::calibration::Fitted;
use formats::yaml::write::{bare, block};
use serde_json::{Value, json};

/// The `scenarios:` block, a line a model, with six significant digits.
pub fn run_file_block(fitted: &Fitted) -> String {
    let Ok(Value::Object(mut models)) = serde_json::to_value(fitted) else {
        return String::new();
    };
    if let Some(Value::Object(correlations)) = models.get_mut("correlations") {
        correlations.retain(|_, value| value.as_f64() != Some(0.0));
    }
    block(&json!({"scenarios": models}), 2, &rounded)
}

/// Keys and names here are our own, and need no quotes.
fn rounded(value: &Value) -> String {
    let rounded = value
        .as_f64()
        .and_then(|number| format!("{number:.5e}").parse::<f64>().ok());
    rounded.map_or_else(|| bare(value), |number| number.to_string())
}
