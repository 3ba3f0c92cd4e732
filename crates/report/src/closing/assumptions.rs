//! What the closing rests on: notes, unconfirmed parameters, the curve, the run file and the hashes.

use serde_json::{Map, Value};

use super::reader::Reader;
use crate::typed::legible;
use crate::{Cell, Chart, Language, Page, Table, Tone, Unit, cells};

/// A setting longer than this is cut; `manifest.json` has it whole.
const LONGEST_VALUE: usize = 300;

/// So many products or funds have their settings shown.
const MOST_BLOCKS: usize = 12;

pub(super) fn write(page: &mut Page, r: &Reader) {
    page.section(r.say("Assumptions", "Hypothèses"));
    let notes: Vec<String> = r
        .summary
        .remarks
        .notes
        .iter()
        .map(|note| r.message(note))
        .collect();
    if !notes.is_empty() {
        page.callout(
            Tone::Plain,
            r.say("Choices and omissions", "Choix et omissions"),
            &notes,
        );
    }
    if !r.summary.unconfirmed.is_empty() {
        page.table(unconfirmed(r));
    }
    page.chart(curve(r));
    if let Some(keys) = r.run.run_file.as_object() {
        run_file(page, r, keys);
    }
    page.section(r.say("Hashes", "Empreintes")).text(r.say(
        "The BLAKE3 hash of each file that this report rests on. “almanach verify” checks them, runs the closing again from the folder’s own copies, and compares every figure.",
        "L’empreinte BLAKE3 de chaque fichier dont ce rapport est tiré. «\u{a0}almanach verify\u{a0}» les contrôle, refait le calcul à partir des copies du dossier et compare chaque chiffre.",
    ));
    let rows = r
        .run
        .hashes
        .iter()
        .map(|(name, hash)| cells![Cell::code(name), Cell::code(hash)]);
    page.table(Table::new("", [r.say("File", "Fichier"), r.say("Hash", "Empreinte")]).rows(rows));
}

fn unconfirmed(r: &Reader) -> Table {
    let title = r.say(
        "Parameters not confirmed against the official texts",
        "Paramètres non vérifiés sur les textes officiels",
    );
    let headers = [
        r.say("Parameter", "Paramètre"),
        r.say("In use", "Valeur retenue"),
        r.say("To replace it", "Pour le remplacer"),
    ];
    Table::new(title, headers).rows(r.summary.unconfirmed.iter().map(|entry| {
        cells![
            Cell::from(r.message(&entry.parameter)).tone(Tone::Doubtful),
            r.message(&entry.value),
            Cell::code(&entry.key)
        ]
    }))
}

fn curve(r: &Reader) -> Chart {
    let maturities = 1..=r.summary.horizon.max(30);
    let rates = maturities
        .clone()
        .map(|maturity| r.run.curve.rate(maturity as f64));
    Chart::new(r.say("Risk-free curve", "Courbe des taux sans risque"))
        .x(r.say("Maturity, years", "Maturité, en années"), Unit::Year)
        .y(
            r.say("Zero-coupon rate", "Taux zéro-coupon"),
            Unit::Percent(1),
        )
        .line("", maturities, rates)
}

/// Every setting under its key, a list a section. Defaults are filled in.
fn run_file(page: &mut Page, r: &Reader, keys: &Map<String, Value>) {
    let is_section = |value: &Value| value.as_object().is_some_and(|section| !section.is_empty());
    let general = keys
        .iter()
        .filter(|(_, value)| !is_section(value))
        .map(|(key, value)| (key.clone(), value.clone()));
    let mut lists = vec![(
        r.say("General", "Général").to_owned(),
        entries("", &general.collect()),
    )];
    for (key, section) in keys.iter().filter(|(_, value)| is_section(value)) {
        match section
            .as_object()
            .filter(|_| key == "products" || key == "funds")
        {
            Some(blocks) => lists.extend(
                blocks
                    .iter()
                    .take(MOST_BLOCKS)
                    .map(|(name, block)| (format!("{} {name}", r.name(key)), entries("", block))),
            ),
            None => lists.push((r.name(key), entries("", section))),
        }
    }
    page.heading(r.say(
        "The run file, with its defaults",
        "Le fichier de calcul, valeurs par défaut comprises",
    ))
    .listings(&lists);
    let beyond = |key| {
        keys.get(key)
            .and_then(Value::as_object)
            .is_some_and(|blocks| blocks.len() > MOST_BLOCKS)
    };
    if beyond("products") || beyond("funds") {
        page.note(r.say(
            "The other products and funds are in manifest.json.",
            "Les autres produits et fonds figurent dans manifest.json.",
        ));
    }
}

/// One (dotted key, text) for each value, or for each map that holds only plain values.
fn entries(path: &str, value: &Value) -> Vec<(String, String)> {
    match value {
        Value::Null => Vec::new(),
        Value::Object(map)
            if path.is_empty() || map.is_empty() || map.values().any(Value::is_object) =>
        {
            let within = |key: &String| {
                if path.is_empty() {
                    key.clone()
                } else {
                    format!("{path}.{key}")
                }
            };
            map.iter()
                .flat_map(|(key, value)| entries(&within(key), value))
                .collect()
        }
        _ => {
            // French thousands, set apart by thin spaces, cannot be taken for the commas of a list.
            let mut text = legible(value, Language::French).replace(": ", ":\u{a0}");
            if let Some((end, _)) = text.char_indices().nth(LONGEST_VALUE) {
                text.replace_range(end.., "…");
            }
            vec![(path.to_owned(), text)]
        }
    }
}
