//! Calibrated models, as the YAML to paste into a run file.

use esg::calibration::Fitted;
use serde_json::Value;

/// The `scenarios:` block, a line a model, with six significant digits.
pub fn run_file_block(fitted: &Fitted) -> String {
    let Ok(Value::Object(mut models)) = serde_json::to_value(fitted) else { return String::new() };
    if let Some(Value::Object(correlations)) = models.get_mut("correlations") {
        correlations.retain(|_, value| value.as_f64() != Some(0.0));
    }
    models.iter().fold("scenarios:\n".to_owned(), |block, (key, model)| format!("{block}  {key}: {}\n", flow(model)))
}

/// Keys and names here are our own, and need no quotes.
fn flow(value: &Value) -> String {
    match value {
        Value::Object(map) => {
            format!(
                "{{{}}}",
                map.iter().map(|(key, value)| format!("{key}: {}", flow(value))).collect::<Vec<_>>().join(", ")
            )
        }
        Value::Array(list) => format!("[{}]", list.iter().map(flow).collect::<Vec<_>>().join(", ")),
        Value::String(name) => name.clone(),
        other => {
            let rounded = other.as_f64().and_then(|number| format!("{number:.5e}").parse::<f64>().ok());
            rounded.map_or_else(|| other.to_string(), |number| number.to_string())
        }
    }
}
