//! The SCR: its tree, its waterfall and its shocks.

use solvency::summary::{Capital, Charges, Scr, ShockResult};

use super::entry::{Entry, entries, entry, row};
use super::reader::Reader;
use crate::{Bars, Cell, CellUnit, Page, Row, Table, Tone, Unit, cells, pointer_part};

/// A risk or a module: its key, and its amount among the charges.
#[derive(Clone, Copy)]
struct Charge {
    key: &'static str,
    amount: fn(&Charges) -> f64,
}

macro_rules! charge {
    ($field:ident) => {
        Charge {
            key: stringify!($field),
            amount: |charges| charges.$field,
        }
    };
}

impl Charge {
    /// Its gross and its net amount.
    fn entries(self, scr: &Scr) -> [Entry; 2] {
        [("/scr/gross", &scr.gross), ("/scr/net", &scr.net)]
            .map(|(parent, charges)| Entry::new(parent, self.key, (self.amount)(charges)))
    }

    /// What aggregating `parts` into this charge saves, as a negative amount.
    fn diversification(self, parts: &[Self], charges: &Charges) -> f64 {
        (self.amount)(charges) - parts.iter().map(|part| (part.amount)(charges)).sum::<f64>()
    }
}

const BASIC: Charge = charge!(basic);

/// The modules of the basic SCR, each with its risks.
const MODULES: [(Charge, &[Charge]); 6] = [
    (
        charge!(market),
        &[
            charge!(interest),
            charge!(equity),
            charge!(property),
            charge!(spread),
            charge!(concentration),
            charge!(currency),
        ],
    ),
    (charge!(default), &[]),
    (
        charge!(life),
        &[
            charge!(mortality),
            charge!(longevity),
            charge!(disability),
            charge!(expense),
            charge!(revision),
            charge!(lapse),
            charge!(catastrophe),
        ],
    ),
    (charge!(health), &[]),
    (charge!(non_life), &[]),
    (charge!(intangible), &[]),
];

/// What leads from the basic SCR to the SCR.
fn beyond_basic(scr: &Scr) -> [Entry; 3] {
    entries!("/scr" => scr { adjustment_provisions, adjustment_tax, operational })
}

pub(super) fn write(page: &mut Page, r: &Reader, capital: &Capital) {
    let scr = &capital.scr;
    page.section(r.say("Capital requirement", "Capital requis")).text(r.say(
        "Each charge is the fall in own funds under one shock. The gross charge holds future profit sharing fixed; the net charge lets it absorb part of the loss.",
        "Chaque charge est la baisse des fonds propres sous un choc. La charge brute fige la participation aux bénéfices future\u{a0}; la charge nette la laisse absorber une partie de la perte.",
    ));
    page.table(tree(r, scr)).bars(charges(r, scr));
    if scr.without_issuer > 0.0 {
        let worth = r.money(scr.without_issuer);
        let title = r.language.pick(
            format!("Asset lines worth {worth} name no issuer, and so carry no concentration or default charge."),
            format!("Des lignes d’actif valant {worth} n’ont pas d’émetteur\u{a0}: elles ne portent aucune charge de concentration ni de défaut."),
        );
        page.callout(Tone::Doubtful, title, &[]);
    }
    page.bars(waterfall(r, scr).wide())
        .table(shocks(r, capital));
}

fn tree(r: &Reader, scr: &Scr) -> Table {
    let saved = |whole: Charge, parts: &[Charge]| {
        let [gross, net] =
            [&scr.gross, &scr.net].map(|charges| r.unit.of(whole.diversification(parts, charges)));
        Row::new(cells![r.name("diversification"), gross, net])
    };
    let headers = [r.currency(), r.say("Gross", "Brut"), r.say("Net", "Net")];
    let reasons = Scr::exemptions().map(|(_, reason)| r.message(&reason));
    let note = format!(
        "{} {}.",
        r.say("Not applicable:", "Sans objet\u{a0}:"),
        reasons.join(r.say("; ", "\u{a0}; "))
    );
    let mut table = Table::new(
        r.say("The SCR, risk by risk", "Le SCR, risque par risque"),
        headers,
    )
    .note(note)
    .half();
    for (module, risks) in MODULES {
        let applies = !scr.not_applicable.contains_key(module.key);
        let heading = branch(r, scr, module).into_iter();
        table.push(
            heading
                .map(|cell| if applies { cell.bold() } else { cell })
                .collect::<Vec<_>>(),
        );
        if !risks.is_empty() {
            let rows = risks
                .iter()
                .map(|risk| Row::new(branch(r, scr, *risk)))
                .chain([saved(module, risks)]);
            table = table.rows(rows.map(|row| row.indent(1)));
        }
    }
    table
        .row(saved(BASIC, &MODULES.map(|module| module.0)))
        .row(Row::total(branch(r, scr, BASIC)))
        .rows(beyond_basic(scr).map(|entry| r.line(entry, r.unit)))
        .row(Row::total(r.line(entry!("/scr" => scr.total), r.unit)))
}

/// A risk's name, with the shock or adjustment behind it, and its two charges.
fn branch(r: &Reader, scr: &Scr, risk: Charge) -> Vec<Cell> {
    let name = r.name(risk.key);
    if scr.not_applicable.contains_key(risk.key) {
        let none = r.say("not applicable", "sans objet");
        return cells![name, none]
            .into_iter()
            .map(|cell| cell.tone(Tone::Muted))
            .collect();
    }
    let label = match risk.key {
        "interest" => format!("{name} ({})", r.name(&scr.interest_shock).to_lowercase()),
        "lapse" => format!("{name} ({})", r.name(&scr.lapse_shock).to_lowercase()),
        "equity" if scr.symmetric_adjustment != 0.0 => {
            let adjustment = Unit::Percent(2)
                .of(scr.symmetric_adjustment)
                .signed()
                .shown(r.language);
            format!(
                "{name} ({} {adjustment})",
                r.say("adjustment", "ajustement")
            )
        }
        _ => name,
    };
    row(label, risk.entries(scr), r.unit)
}

fn waterfall(r: &Reader, scr: &Scr) -> Bars {
    let modules = MODULES.map(|module| module.0);
    let add = |bars: Bars, entry: Entry| match entry.is_nil() {
        true => bars,
        false => bars
            .step(r.name(entry.key()), entry.value)
            .key(entry.pointer),
    };
    let bars = r.bars(r.say(
        "From the gross charges to the SCR",
        "Des charges brutes au SCR",
    ));
    let bars = modules
        .iter()
        .map(|module| module.entries(scr))
        .fold(bars, |bars, [gross, _]| add(bars, gross));
    let bars = bars
        .step(
            r.name("diversification"),
            BASIC.diversification(&modules, &scr.gross),
        )
        .total(r.name("basic"), scr.gross.basic)
        .key("/scr/gross/basic");
    beyond_basic(scr)
        .into_iter()
        .fold(bars, add)
        .total(r.name("scr"), scr.total)
        .key("/scr/total")
}

fn charges(r: &Reader, scr: &Scr) -> Bars {
    let bars = r.bars(r.say(
        "Charges, before diversification",
        "Charges, avant diversification",
    ));
    let risks = MODULES.iter().flat_map(|(module, risks)| {
        if risks.is_empty() {
            std::slice::from_ref(module)
        } else {
            risks
        }
    });
    let both = risks.map(|risk| (risk.key, [&scr.gross, &scr.net].map(risk.amount)));
    both.filter(|(_, charges)| charges.iter().any(|charge| *charge > 0.0))
        .fold(bars, |bars, (risk, charges)| {
            bars.group(r.name(risk), charges)
        })
        .series([r.say("Gross", "Brut"), r.say("Net", "Net")])
        .sorted()
}

fn shocks(r: &Reader, capital: &Capital) -> Table {
    let values = &r.summary.values;
    let base = entries!("" => values { assets, best_estimate, fdb });
    let charges = [
        r.say("Gross charge", "Charge brute"),
        r.say("Net charge", "Charge nette"),
    ]
    .map(str::to_owned);
    let names = base.each_ref().map(|entry| r.name(entry.key()));
    let headers = [r.currency().to_owned()]
        .into_iter()
        .chain(names)
        .chain(charges);
    let shocked = |(name, shock): (&String, &ShockResult)| {
        let parent = format!("/shocks/{}", pointer_part(name));
        row(
            r.name(name),
            entries!(&parent => shock { assets, best_estimate, fdb, gross, net }),
            r.unit,
        )
    };
    Table::new(
        r.say(
            "The balance sheet after each shock",
            "Le bilan après chaque choc",
        ),
        headers,
    )
    .row(Row::total(row(r.name("base"), base, r.unit)))
    .rows(capital.shocks.iter().map(shocked))
    .note(r.say("The projected funds alone.", "Fonds projetés seuls."))
}
