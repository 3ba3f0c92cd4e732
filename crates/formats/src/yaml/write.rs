//! Settings written as YAML. A key without a value is left out.

use serde_json::Value;

/// How to spell a key or a single value: [`bare`], [`exact`], or the caller's own way.
pub type Spelling<'a> = &'a dyn Fn(&Value) -> String;

/// Text without quotes, and a whole number without decimals: for our own names, or for people.
pub fn bare(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(number) if number.is_f64() => {
            number.as_f64().iter().map(f64::to_string).collect()
        }
        _ => value.to_string(),
    }
}

/// As any reader of YAML reads it back: text that would pass for something else is quoted.
pub fn exact(value: &Value) -> String {
    let written = serde_yaml::to_string(value).ok();
    let line = written
        .as_deref()
        .map(str::trim_end)
        .filter(|written| !written.contains('\n'));
    // JSON is YAML too, and keeps a text of several lines on one.
    line.map_or_else(|| value.to_string(), str::to_owned)
}

/// On one line, with brackets and braces.
pub fn flow(value: &Value, spell: Spelling<'_>) -> String {
    match value {
        Value::Array(items) => {
            let items: Vec<String> = items.iter().map(|item| flow(item, spell)).collect();
            format!("[{}]", items.join(", "))
        }
        Value::Object(_) => {
            let entry = |(key, value)| format!("{key}: {}", flow(value, spell));
            format!(
                "{{{}}}",
                entries(value, spell)
                    .map(entry)
                    .collect::<Vec<_>>()
                    .join(", ")
            )
        }
        _ => spell(value),
    }
}

/// A line for each key and each item, down to `depth` levels. What lies deeper is in [`flow`].
pub fn block(value: &Value, depth: usize, spell: Spelling<'_>) -> String {
    lines(value, depth, spell)
        .into_iter()
        .map(|line| line + "\n")
        .collect()
}

fn lines(value: &Value, depth: usize, spell: Spelling<'_>) -> Vec<String> {
    if !is_unfolded(value, depth) {
        return vec![flow(value, spell)];
    }
    let mut all = Vec::new();
    for item in value.as_array().into_iter().flatten() {
        let margins = std::iter::once("- ").chain(std::iter::repeat("  "));
        all.extend(
            margins
                .zip(lines(item, depth - 1, spell))
                .map(|(margin, line)| format!("{margin}{line}")),
        );
    }
    for (key, inner) in entries(value, spell) {
        if is_unfolded(inner, depth - 1) {
            // The dashes of a list stand under its key.
            let margin = if inner.is_array() { "" } else { "  " };
            all.push(format!("{key}:"));
            all.extend(
                lines(inner, depth - 1, spell)
                    .iter()
                    .map(|line| format!("{margin}{line}")),
            );
        } else {
            all.push(format!("{key}: {}", flow(inner, spell)));
        }
    }
    all
}

fn is_unfolded(value: &Value, depth: usize) -> bool {
    match value {
        Value::Array(items) => depth > 0 && !items.is_empty(),
        Value::Object(entries) => depth > 0 && !entries.values().all(Value::is_null),
        _ => false,
    }
}

fn entries<'a>(block: &'a Value, spell: Spelling<'a>) -> impl Iterator<Item = (String, &'a Value)> {
    let given = block
        .as_object()
        .into_iter()
        .flatten()
        .filter(|(_, value)| !value.is_null());
    given.map(move |(key, value)| (spell(&key.as_str().into()), value))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn exact_blocks_are_those_of_the_yaml_library() {
        let value = json!({
            "funds": [{"name": "2020", "mean": [1.0, 1e-7], "inner": {"a: b": "true"}}, {"name": "plain"}],
            "matrix": [[1.0, 0.5], [0.5, null]],
            "empty": [],
            "euro": {"initial": -0.02, "count": 3},
        });
        assert_eq!(
            block(&value, usize::MAX, &exact),
            serde_yaml::to_string(&value).unwrap()
        );
    }

    #[test]
    fn what_lies_below_the_depth_is_on_one_line_and_absent_keys_are_left_out() {
        let value = json!({"top": {"model": {"name": "a", "sizes": [1.0, 0.25], "gone": null}, "gone": null}});
        assert_eq!(
            block(&value, 2, &bare),
            "top:\n  model: {name: a, sizes: [1, 0.25]}\n"
        );
    }
}
