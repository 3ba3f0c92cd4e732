//! A comparison, for the terminal.

use report::terminal::{amount, percent, table};
use report::{Figure, Language};

use crate::comparison::{Bridged, Comparison};

impl Comparison {
    /// What differs in the inputs, the bridge, and the notes.
    pub fn text(&self) -> String {
        let text = [inputs(self), bridge(self), self.notes.join("\n")].join("\n\n");
        text.trim_end().replace('−', "-")
    }
}

fn inputs(comparison: &Comparison) -> String {
    let mut lines = Vec::new();
    for changes in comparison.differences.chunk_by(|a, b| a.group == b.group) {
        lines.push(changes[0].group.label(Language::English).to_owned());
        for change in changes {
            let [old, new] = change.shown(Language::English);
            lines.push(match (change.old.is_null(), change.new.is_null()) {
                (true, _) => {
                    format!("  {}: {}{new}", change.input, if change.new.is_object() { "added, " } else { "" })
                }
                (_, true) => format!("  {}: was {old}", change.input),
                _ => format!("  {}: {old} -> {new}", change.input),
            });
        }
    }
    if lines.is_empty() { "The inputs are the same.".to_owned() } else { lines.join("\n") }
}

fn bridge(comparison: &Comparison) -> String {
    let row = |label: String, amounts: [String; 3], after: &Bridged| -> Vec<String> {
        let ratio = after.solvency_ratio().map_or("n/a".to_owned(), |ratio| percent(ratio, 1));
        [label].into_iter().chain(amounts).chain([ratio]).collect()
    };
    let signed = |change: f64| match change {
        0.0 => "0".to_owned(),
        _ => format!("{}{}", if change > 0.0 { "+" } else { "" }, amount(change)),
    };
    let end =
        |at: usize, figures: &Bridged| row(comparison.closings[at].clone(), figures.to_array().map(amount), figures);
    let names = Bridged::NAMES.map(|name| Figure(name).label(Language::English));
    let mut rows =
        vec![[""].into_iter().chain(names).chain(["Ratio"]).map(str::to_owned).collect(), end(0, &comparison.old)];
    for step in &comparison.steps {
        rows.push(row(
            format!("  {}", step.step.label(Language::English)),
            step.change.to_array().map(signed),
            &step.after,
        ));
    }
    rows.push(end(1, &comparison.new));
    table(&rows)
}
