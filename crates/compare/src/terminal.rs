//! A comparison, for the terminal.

use report::terminal::table;
use report::{Figure, Language, Unit};

use crate::comparison::{BridgeFigures, Comparison, InputChange};

impl Comparison {
    /// What differs in the inputs, the bridge, and the notes.
    pub fn text(&self, language: Language) -> String {
        let notes: Vec<&str> = self.notes.iter().map(|note| note.text(language)).collect();
        let text = [
            inputs(self, language),
            bridge(self, language),
            notes.join("\n"),
        ]
        .join("\n\n");
        text.trim_end().replace('−', "-")
    }
}

fn inputs(comparison: &Comparison, language: Language) -> String {
    if comparison.differences.is_empty() {
        return language
            .pick("The inputs are the same.", "Les données sont les mêmes.")
            .to_owned();
    }
    let mut lines = Vec::new();
    for changes in comparison.differences.chunk_by(|a, b| a.group == b.group) {
        lines.push(changes[0].group.label(language).to_owned());
        lines.extend(changes.iter().map(|change| input_line(change, language)));
    }
    lines.join("\n")
}

fn input_line(change: &InputChange, language: Language) -> String {
    let [old, new] = change.shown(language);
    let values = match (change.old.is_null(), change.new.is_null()) {
        (true, _) if change.new.is_object() => {
            format!("{}, {new}", language.pick("added", "ajout"))
        }
        (true, _) => new,
        (_, true) => format!("{} {old}", language.pick("was", "auparavant")),
        _ => format!("{old} -> {new}"),
    };
    format!(
        "  {}{}{values}",
        change.input.text(language),
        language.colon()
    )
}

fn bridge(comparison: &Comparison, language: Language) -> String {
    let amount = |value: f64| language.plain(value, Unit::Amount);
    let row = |label: String, amounts: [String; 3], after: &BridgeFigures| -> Vec<String> {
        let ratio = match after.solvency_ratio() {
            Some(ratio) => language.plain(ratio, Unit::Percent(1)),
            None => language.pick("n/a", "n.d.").to_owned(),
        };
        [label].into_iter().chain(amounts).chain([ratio]).collect()
    };
    let signed = |change: f64| match change {
        0.0 => "0".to_owned(),
        _ => format!("{}{}", if change > 0.0 { "+" } else { "" }, amount(change)),
    };
    let end = |at: usize, figures: &BridgeFigures| {
        row(
            comparison.closings[at].clone(),
            figures.to_array().map(amount),
            figures,
        )
    };
    let names = BridgeFigures::NAMES.map(|name| Figure(name).label(language));
    let mut rows = vec![
        [""].into_iter()
            .chain(names)
            .chain(["Ratio"])
            .map(str::to_owned)
            .collect(),
        end(0, &comparison.old),
    ];
    for step in &comparison.steps {
        let label = format!("  {}", step.step.label(language));
        rows.push(row(label, step.change.to_array().map(signed), &step.after));
    }
    rows.push(end(1, &comparison.new));
    table(&rows)
}
