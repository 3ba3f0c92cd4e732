//! The SCR: its tree, its waterfall and its shocks.

use solvency::summary::{Capital, Scr};

use super::reader::{Reader, step};
use crate::{Bars, Cell, Page, Row, Table, Tone, Unit, cells};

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
    page.table(tree(r, scr));
    if scr.without_issuer > 0.0 {
        let worth = r.money(scr.without_issuer);
        let title = r.language.pick(
            format!("Asset lines worth {worth} name no issuer, and so carry no concentration or default charge."),
            format!("Des lignes d’actif valant {worth} n’ont pas d’émetteur\u{a0}: elles ne portent aucune charge de concentration ni de défaut."),
        );
        page.callout(Tone::Doubtful, title, &[]);
    }
    page.bars(waterfall(r, scr)).bars(charges(r)).table(shocks(r, capital));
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
        let [gross, net] = ["gross", "net"].map(|basis| Unit::Amount.of(diversification(r, basis, whole, parts)));
        Row::new(cells![r.name("diversification"), gross, net])
    };
    let headers = [r.currency(), r.say("Gross", "Brut"), r.say("Net", "Net"), ""];
    let mut table = Table::new(r.say("The SCR, risk by risk", "Le SCR, risque par risque"), headers);
    for (module, risks) in MODULES {
        let applies = !scr.not_applicable.contains_key(module);
        let heading = branch(r, scr, module).into_iter().enumerate();
        table.push(
            heading.map(|(column, cell)| if applies && column < 3 { cell.bold() } else { cell }).collect::<Vec<_>>(),
        );
        if !risks.is_empty() {
            let rows = risks.iter().map(|risk| Row::new(branch(r, scr, risk))).chain([saved(module, risks)]);
            table = table.rows(rows.map(|row| row.indent(1)));
        }
    }
    table
        .row(saved("basic", &MODULES.map(|module| module.0)))
        .row(Row::total(branch(r, scr, "basic")))
        .rows(BEYOND_BASIC.map(|key| r.line(&format!("/scr/{key}"), Unit::Amount)))
        .row(Row::total(r.cells(r.name("scr"), &["/scr/total"], Unit::Amount)))
}

/// A risk's name, its two charges and a remark.
fn branch(r: &Reader, scr: &Scr, risk: &str) -> Vec<Cell> {
    if let Some(reason) = scr.not_applicable.get(risk) {
        let remark = format!("{} {}", r.say("Not applicable:", "Sans objet\u{a0}:"), r.message(reason));
        let none = r.say("n/a", "s.\u{a0}o.");
        return cells![r.name(risk), none, none, remark].into_iter().map(|cell| cell.tone(Tone::Muted)).collect();
    }
    let kept = |shock: &str| format!("{} {}", r.say("Shock kept:", "Choc retenu\u{a0}:"), r.name(shock).to_lowercase());
    let remark = match risk {
        "interest" => kept(&scr.interest_shock),
        "lapse" => kept(&scr.lapse_shock),
        "equity" => format!(
            "{} {}",
            r.name("symmetric_adjustment"),
            r.language.show(scr.symmetric_adjustment, Unit::Percent(2))
        ),
        _ => String::new(),
    };
    let mut cells = r.cells(r.name(risk), &["gross", "net"].map(|basis| format!("/scr/{basis}/{risk}")), Unit::Amount);
    cells.push(Cell::from(remark).tone(Tone::Muted));
    cells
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
        r.cells(r.name(name), &keys.collect::<Vec<_>>(), Unit::Amount)
    };
    Table::new(r.say("The balance sheet after each shock", "Le bilan après chaque choc"), headers)
        .row(Row::total(r.cells(r.name("base"), &values.map(|key| format!("/{key}")), Unit::Amount)))
        .rows(capital.shocks.keys().map(row))
}
