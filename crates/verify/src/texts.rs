//! The texts and verdicts that differ between two versions of `summary.json`.

use std::collections::BTreeSet;

use serde::Serialize;
use serde_json::Value;

/// A text or a truth value that differs, or an entry that only one of two lists has.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct TextDifference {
    pub key: String,
    pub stored: Value,
    pub recomputed: Value,
}

impl TextDifference {
    /// Whether a yes became a no, or the reverse, which no change of wording explains.
    pub fn is_turned(&self) -> bool {
        self.stored.is_boolean() && self.recomputed.is_boolean()
    }
}

/// The differences. A key that only the new summary has does not count, but every version gives `warnings`.
pub(crate) fn compare(stored: &Value, fresh: &Value) -> Vec<TextDifference> {
    const WARNINGS: &str = "warnings";
    let mut found = Vec::new();
    walk("", stored, fresh, &mut found);
    if let (None, Some(warnings)) = (stored.get(WARNINGS), fresh.get(WARNINGS)) {
        walk(WARNINGS, &Value::Array(Vec::new()), warnings, &mut found);
    }
    found
}

fn walk(key: &str, stored: &Value, fresh: &Value, found: &mut Vec<TextDifference>) {
    let within = |part: &str| format!("{key}.{part}").trim_start_matches('.').to_owned();
    let difference = |stored: Value, recomputed: Value| TextDifference {
        key: key.to_owned(),
        stored,
        recomputed,
    };
    if let Some((before, after)) = sentences(stored).zip(sentences(fresh)) {
        let gone = before.difference(&after);
        let come = after.difference(&before);
        found.extend(gone.map(|text| difference((*text).into(), Value::Null)));
        found.extend(come.map(|text| difference(Value::Null, (*text).into())));
        return;
    }
    match (stored, fresh) {
        (Value::Object(entries), _) => {
            for (name, value) in entries {
                walk(&within(name), value, &fresh[name], found);
            }
        }
        (Value::Array(items), _) => {
            let length = items.len().max(fresh.as_array().map_or(0, Vec::len));
            for k in 0..length {
                walk(&within(&k.to_string()), &stored[k], &fresh[k], found);
            }
        }
        // Figures have their own comparison.
        (Value::Number(_), _) | (_, Value::Number(_)) => {}
        _ if stored == fresh => {}
        _ => found.push(difference(stored.clone(), fresh.clone())),
    }
}

/// The entries of a list of texts. Their order does not count, so that one more does not shift all the others.
fn sentences(list: &Value) -> Option<BTreeSet<&str>> {
    list.as_array()?.iter().map(Value::as_str).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_lost_warning_and_a_turned_verdict_count_but_no_figure_or_new_key_does() {
        let fresh =
            json!({"vif": 1, "new": "key", "warnings": ["a", "b"], "tests": {"passed": false}});
        let found = compare(
            &json!({"vif": 2, "warnings": ["b"], "tests": {"passed": true}}),
            &fresh,
        );
        let lost = json!({"key": "warnings", "stored": null, "recomputed": "a"});
        let turned = json!({"key": "tests.passed", "stored": true, "recomputed": false});
        assert_eq!(json!(found), json!([lost, turned]));
        assert_eq!(compare(&json!({"vif": 1}), &fresh).len(), 2);
        assert_eq!(compare(&fresh, &fresh), []);
    }
}
