//! The SCR: its tree, its waterfall and its shocks.

use solvency::summary::{Capital, Scr};

use super::reader::{Reader, step};
use crate::{Bars, Cell, CellUnit, Page, Row, Table, Tone, Unit, cells};

/// The modules of the basic SCR, each with its risks.
const MODULES: [(&str, &[&str]); 6] = [
    ("market", &["interest", "equity", "property", "spread", "concentration", "currency"]),
    ("default", &[]),
    ("life", &["mortality", "longevity", "disability", "expense", "revision", "lapse", "catastrophe"]),
    ("health", &[]),
    ("non_life", &[]),
    ("intangible", &[]),
];

/// What leads from the basic SCR to the SCR.
const BEYOND_BASIC: [&str; 3] = ["adjustment_provisions", "adjustment_tax", "operational"];

pub(super) fn write(page: &mut Page, r: &Reader, capital: &Capital) {
    let scr = &capital.scr;
    page.section(r.say("Capital requirement", "Capital requis")).text(r.say(
        "Each charge is the fall in own funds under one shock. The gross charge holds future profit sharing fixed; the net charge lets it absorb part of the loss.",
        "Chaque charge est la baisse des fonds propres sous un choc. La charge brute fige la participation aux bénéfices future\u{a0}; la charge nette la laisse absorber une partie de la perte.",
    ));
    page.table(tree(r, scr)).bars(charges(r));
    if scr.without_issuer > 0.0 {
        let worth = r.money(scr.without_issuer);
        let title = r.language.pick(
            format!("Asset lines worth {worth} name no issuer, and so carry no concentration or default charge."),
            format!("Des lignes d’actif valant {worth} n’ont pas d’émetteur\u{a0}: elles ne portent aucune charge de concentration ni de défaut."),
        );
        page.callout(Tone::Doubtful, title, &[]);
    }
    page.bars(waterfall(r, scr).wide()).table(shocks(r, capital));
}

fn charge(r: &Reader, basis: &str, risk: &str) -> f64 {
    r.number(&format!("/scr/{basis}/{risk}")).unwrap_or(0.0)
}

/// What aggregating `parts` into `whole` saves, as a negative amount.
fn diversification(r: &Reader, basis: &str, whole: &str, parts: &[&str]) -> f64 {
    charge(r, basis, whole) - parts.iter().map(|part| charge(r, basis, part)).sum::<f64>()
}

fn tree(r: &Reader, scr: &Scr) -> Table {
    let saved = |whole: &str, parts: &[&str]| {
        let [gross, net] = ["gross", "net"].map(|basis| r.unit.of(diversification(r, basis, whole, parts)));
        Row::new(cells![r.name("diversification"), gross, net])
    };
    let headers = [r.currency(), r.say("Gross", "Brut"), r.say("Net", "Net")];
    let reasons = Scr::exemptions().map(|(_, reason)| r.message(&reason));
    let note = format!("{} {}.", r.say("Not applicable:", "Sans objet\u{a0}:"), reasons.join(r.say("; ", "\u{a0}; ")));
    let mut table = Table::new(r.say("The SCR, risk by risk", "Le SCR, risque par risque"), headers).note(note).half();
    for (module, risks) in MODULES {
        let applies = !scr.not_applicable.contains_key(module);
        let heading = branch(r, scr, module).into_iter();
        table.push(heading.map(|cell| if applies { cell.bold() } else { cell }).collect::<Vec<_>>());
        if !risks.is_empty() {
            let rows = risks.iter().map(|risk| Row::new(branch(r, scr, risk))).chain([saved(module, risks)]);
            table = table.rows(rows.map(|row| row.indent(1)));
        }
    }
    table
        .row(saved("basic", &MODULES.map(|module| module.0)))
        .row(Row::total(branch(r, scr, "basic")))
        .rows(BEYOND_BASIC.map(|key| r.line(&format!("/scr/{key}"), r.unit)))
        .row(Row::total(r.cells(r.name("scr"), &["/scr/total"], r.unit)))
}

/// A risk's name, with the shock or adjustment behind it, and its two charges.
fn branch(r: &Reader, scr: &Scr, risk: &str) -> Vec<Cell> {
    let name = r.name(risk);
    if scr.not_applicable.contains_key(risk) {
        let none = r.say("not applicable", "sans objet");
        return cells![name, none].into_iter().map(|cell| cell.tone(Tone::Muted)).collect();
    }
    let label = match risk {
        "interest" => format!("{name} ({})", r.name(&scr.interest_shock).to_lowercase()),
        "lapse" => format!("{name} ({})", r.name(&scr.lapse_shock).to_lowercase()),
        "equity" if scr.symmetric_adjustment != 0.0 => {
            let adjustment = Unit::Percent(2).of(scr.symmetric_adjustment).signed().shown(r.language);
            format!("{name} ({} {adjustment})", r.say("adjustment", "ajustement"))
        }
        _ => name,
    };
    r.cells(label, &["gross", "net"].map(|basis| format!("/scr/{basis}/{risk}")), r.unit)
}

fn waterfall(r: &Reader, scr: &Scr) -> Bars {
    let modules = MODULES.map(|module| module.0);
    let add = |bars: Bars, key: &str, pointer: String| match r.is_nil(&pointer) {
        true => bars,
        false => bars.step(r.name(key), r.number(&pointer)).key(pointer),
    };
    let bars = r.bars(r.say("From the gross charges to the SCR", "Des charges brutes au SCR"));
    let bars = modules.iter().fold(bars, |bars, key| add(bars, key, format!("/scr/gross/{key}")));
    let bars = bars
        .step(r.name("diversification"), diversification(r, "gross", "basic", &modules))
        .total(r.name("basic"), scr.gross.basic)
        .key("/scr/gross/basic");
    let bars = BEYOND_BASIC.iter().fold(bars, |bars, key| add(bars, key, format!("/scr/{key}")));
    bars.total(r.name("scr"), scr.total).key("/scr/total")
}

fn charges(r: &Reader) -> Bars {
    let bars = r.bars(r.say("Charges, before diversification", "Charges, avant diversification"));
    let risks =
        MODULES.iter().flat_map(|(module, risks)| if risks.is_empty() { std::slice::from_ref(module) } else { risks });
    let both = risks.map(|risk| (risk, ["gross", "net"].map(|basis| charge(r, basis, risk))));
    both.filter(|(_, charges)| charges.iter().any(|charge| *charge > 0.0))
        .fold(bars, |bars, (risk, charges)| bars.group(r.name(risk), charges))
        .series([r.say("Gross", "Brut"), r.say("Net", "Net")])
        .sorted()
}

fn shocks(r: &Reader, capital: &Capital) -> Table {
    let values = ["assets", "best_estimate", "fdb"];
    let charges = [r.say("Gross charge", "Charge brute"), r.say("Net charge", "Charge nette")].map(str::to_owned);
    let headers = [r.currency().to_owned()].into_iter().chain(values.map(|key| r.name(key))).chain(charges);
    let row = |name: &String| {
        let keys = values.iter().chain(&["gross", "net"]).map(|key| format!("/shocks/{}/{key}", step(name)));
        r.cells(r.name(name), &keys.collect::<Vec<_>>(), r.unit)
    };
    Table::new(r.say("The balance sheet after each shock", "Le bilan après chaque choc"), headers)
        .row(Row::total(r.cells(r.name("base"), &values.map(|key| format!("/{key}")), r.unit)))
        .rows(capital.shocks.keys().map(row))
        .note(r.say("The projected funds alone.", "Fonds projetés seuls."))
}
