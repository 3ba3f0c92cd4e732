//! The first page: the ratio, the balance sheet and the warnings.

use indexmap::IndexSet;
use solvency::summary::{Assets, Capital, Liabilities};

use super::entry::{Entry, entries, entry, row};
use super::reader::{RATIO, Reader};
use crate::{Bars, CellUnit, KeyFigure, Page, Row, Table, Tone, Unit, cells};

/// More warnings than this would push the rest off the page.
const MOST_WARNINGS: usize = 30;

const SHEET: &str = "/balance_sheet";

pub(super) fn title(r: &Reader) -> String {
    let kind = match r.summary.capital {
        Some(_) => r.say("Solvency closing at", "Arrêté de solvabilité au"),
        None => r.say("Valuation at", "Évaluation au"),
    };
    format!("{kind} {}", r.date())
}

pub(super) fn write(page: &mut Page, r: &Reader) {
    page.subtitle(subtitle(r));
    let warnings: IndexSet<String> = r
        .summary
        .remarks
        .warnings
        .iter()
        .map(|warning| r.message(warning))
        .collect();
    let caution = match warnings.len() {
        0 => "",
        1 => r.say(
            " Read the warning below.",
            " Lire l’avertissement ci-dessous.",
        ),
        _ => r.say(
            " Read the warnings below.",
            " Lire les avertissements ci-dessous.",
        ),
    };
    match &r.summary.capital {
        Some(capital) => with_capital(
            page.lead(verdict(r, capital) + &other_regime(r, capital) + caution),
            r,
            capital,
        ),
        None => without_capital(page, r, caution),
    }
    let mut listed: Vec<String> = warnings.iter().take(MOST_WARNINGS).cloned().collect();
    if warnings.len() > MOST_WARNINGS {
        let more = r.say(
            "more are in `summary.json`.",
            "autres figurent dans `summary.json`.",
        );
        listed.push(format!("{} {more}", warnings.len() - MOST_WARNINGS));
    }
    if listed.is_empty() {
        page.callout(
            Tone::Good,
            r.say(
                "The run raised no warning.",
                "Le calcul n’a émis aucun avertissement.",
            ),
            &[],
        );
    }
    page.warnings(listed);
    if !r.summary.unconfirmed.is_empty() {
        page.note(r.say(
            "Some regulatory parameters were not confirmed against the official texts; they are listed with the assumptions.",
            "Certains paramètres réglementaires n’ont pas été vérifiés sur les textes officiels\u{a0}; ils figurent avec les hypothèses.",
        ));
    }
    page.new_sheet();
}

fn subtitle(r: &Reader) -> String {
    let count = |number: usize, one, many| {
        format!(
            "{}\u{a0}{}",
            r.language.show(number, Unit::Count),
            if number == 1 { one } else { many }
        )
    };
    let mut parts = vec![r.run.name.to_owned()];
    if let Some(capital) = &r.summary.capital {
        parts.push(format!(
            "{} {}",
            r.say("Standard formula, rules of", "Formule standard, règles de"),
            capital.regime
        ));
    }
    parts.push(count(
        r.summary.scenarios,
        r.say("scenario", "scénario"),
        r.say("scenarios", "scénarios"),
    ));
    parts.push(count(
        r.summary.horizon,
        r.say("year", "an"),
        r.say("years", "ans"),
    ));
    parts.push(count(
        r.run.valuation.points.len(),
        "model point",
        "model points",
    ));
    parts.push(format!(
        "{} {}",
        r.say("Amounts in", "Montants en"),
        r.currency()
    ));
    parts.retain(|part| !part.is_empty());
    parts.join(" · ")
}

/// Whether the requirements are met, and by how much.
fn verdict(r: &Reader, capital: &Capital) -> String {
    let surplus = capital.own_funds - capital.scr.total;
    let [funds, scr, gap, mcr] = [
        capital.own_funds,
        capital.scr.total,
        surplus.abs(),
        capital.mcr,
    ]
    .map(|x| r.money(x));
    let first = if surplus >= 0.0 {
        r.language.pick(
            format!("Own funds of {funds} cover the solvency capital requirement (SCR) of {scr}, with {gap} to spare."),
            format!("Les fonds propres, de {funds}, couvrent le capital de solvabilité requis (SCR), de {scr}, avec un excédent de {gap}."),
        )
    } else {
        r.language.pick(
            format!("Own funds of {funds} do not cover the solvency capital requirement (SCR) of {scr}: {gap} is missing."),
            format!("Les fonds propres, de {funds}, ne couvrent pas le capital de solvabilité requis (SCR), de {scr}\u{a0}: il manque {gap}."),
        )
    };
    let met = capital.tiers.eligible_for_mcr.total() >= capital.mcr;
    let state = if met {
        r.say("is met", "est couvert")
    } else {
        r.say("is not met", "n’est pas couvert")
    };
    r.language.pick(
        format!("{first} The legal minimum (MCR) of {mcr} {state}."),
        format!("{first} Le minimum légal (MCR), de {mcr}, {state}."),
    )
}

/// The ratio under the other rules, if both were asked for.
fn other_regime(r: &Reader, capital: &Capital) -> String {
    let mut others = r
        .summary
        .regimes
        .values()
        .filter_map(|closing| closing.capital.as_ref());
    let Some(other) = others.find(|other| other.regime != capital.regime) else {
        return String::new();
    };
    let year = other.regime;
    let ratio = r.language.show(other.solvency_ratio, RATIO);
    r.language.pick(
        format!(" Under the rules of {year}, the solvency ratio would be {ratio}."),
        format!(" Avec les règles de {year}, le ratio de solvabilité serait de {ratio}."),
    )
}

fn with_capital(page: &mut Page, r: &Reader, capital: &Capital) {
    let values = &r.summary.values;
    let ratio = |entry: Entry, note: String| {
        let tone = match entry.value {
            ratio if ratio.is_nan() => Tone::Muted,
            ratio if ratio >= 1.0 => Tone::Good,
            _ => Tone::Bad,
        };
        KeyFigure::new(r.name(entry.key()), entry.cell(RATIO).tone(tone)).note(note)
    };
    let error = match r.summary.standard_errors.solvency_ratio {
        Some(error) => {
            format!(
                "{} {}",
                r.say("standard error", "erreur type"),
                r.language.show(error, Unit::Points(1))
            )
        }
        None => r
            .say("own funds over SCR", "fonds propres sur SCR")
            .to_owned(),
    };
    page.figures([
        ratio(entry!(capital.solvency_ratio), error),
        r.figure(entry!(capital.own_funds), Unit::Compact)
            .note(r.say("eligible for the SCR", "éligibles au SCR")),
        r.figure(entry!(capital.scr.total), Unit::Compact)
            .note(r.say("a 1-in-200-year loss", "une perte bicentennale")),
        ratio(
            entry!(capital.mcr_ratio),
            r.say("own funds over MCR", "fonds propres sur MCR")
                .to_owned(),
        ),
        r.figure(entry!(values.best_estimate), Unit::Compact)
            .note(r.say("of liabilities", "des engagements")),
        r.figure(entry!(capital.rorac), RATIO)
            .note(r.say("year’s result over SCR", "résultat annuel sur SCR")),
    ]);
    page.table(balance_sheet(r, capital))
        .bars(coverage(r, capital));
}

fn balance_sheet(r: &Reader, capital: &Capital) -> Table {
    let sheet = &capital.balance_sheet;
    let headers = [
        r.currency(),
        r.say("Solvency II", "Solvabilité II"),
        r.say("Accounts", "Comptes"),
    ];
    let item = |label: String, both: [Entry; 2]| {
        (!both.iter().all(Entry::is_nil)).then(|| row(label, both, r.unit))
    };
    let named = |market: Vec<Entry>, book: Vec<Entry>| {
        market
            .into_iter()
            .zip(book)
            .filter_map(|(market, book)| item(r.name(market.key()), [market, book]))
    };
    let total = |label: &str, values: [f64; 2]| {
        Row::total(cells![label, r.unit.of(values[0]), r.unit.of(values[1])])
    };
    let assets = |side: &str, assets: &Assets| {
        Entry::record(&format!("{SHEET}/{side}"), Assets::NAMES, assets.to_array())
    };
    let provisions = [
        (
            r.say("Provisions, with profits", "Provisions avec participation"),
            [
                entry!(SHEET => sheet.liabilities.provisions.with_profits),
                entry!(SHEET => sheet.statutory_liabilities.provisions.with_profits),
            ],
        ),
        (
            r.say("Provisions, unit-linked", "Provisions en unités de compte"),
            [
                entry!(SHEET => sheet.liabilities.provisions.unit_linked),
                entry!(SHEET => sheet.statutory_liabilities.provisions.unit_linked),
            ],
        ),
    ];
    let others = |side: &str, liabilities: &Liabilities| entries!(&format!("{SHEET}/{side}") => liabilities { deferred_tax, derivatives, subordinated_debt, other });
    let beyond_excess = capital.own_funds - sheet.excess_of_assets;
    let beyond = r.say(
        "Eligible debt, less deductions",
        "Dettes éligibles, moins déductions",
    );
    let book_excess = sheet.statutory_assets.total() - sheet.statutory_liabilities.total();
    let mut note = r
        .say(
            "Solvency II provisions are the best estimate",
            "En Solvabilité II, les provisions sont la meilleure estimation",
        )
        .to_owned();
    if capital.surplus_funds != 0.0 {
        note += &format!(
            "{} {}",
            r.say(
                ", less surplus funds of",
                ", moins des fonds excédentaires de"
            ),
            r.money(capital.surplus_funds)
        );
    }
    Table::new(r.say("Balance sheet", "Bilan"), headers)
        .rows(named(
            assets("assets", &sheet.assets).into(),
            assets("statutory_assets", &sheet.statutory_assets).into(),
        ))
        .row(total(
            &r.name("assets"),
            [sheet.assets.total(), sheet.statutory_assets.total()],
        ))
        .rows(
            provisions
                .into_iter()
                .filter_map(|(label, both)| item(label.to_owned(), both)),
        )
        .row(r.line(entry!(capital.risk_margin), r.unit))
        .rows(named(
            others("liabilities", &sheet.liabilities).into(),
            others("statutory_liabilities", &sheet.statutory_liabilities).into(),
        ))
        .row(total(
            &r.name("liabilities"),
            [
                sheet.liabilities.total(),
                sheet.statutory_liabilities.total(),
            ],
        ))
        .row(Row::total(cells![
            r.name("excess_of_assets"),
            entry!(SHEET => sheet.excess_of_assets).cell(r.unit),
            r.unit.of(book_excess)
        ]))
        .rows(
            (beyond_excess.abs() > 1e-9 * sheet.assets.total().abs())
                .then(|| cells![beyond, r.unit.of(beyond_excess)]),
        )
        .row(Row::total(r.line(entry!(capital.own_funds), r.unit)))
        .note(note + ".")
        .half()
}

/// Own funds beside the requirements, and the risks that make up the SCR.
fn coverage(r: &Reader, capital: &Capital) -> Bars {
    const NAMED: usize = 5;
    let mut risks: Vec<(&String, f64)> = capital
        .allocation
        .risks
        .iter()
        .map(|(risk, part)| (risk, part.scr))
        .collect();
    risks.retain(|(_, part)| *part != 0.0);
    risks.sort_by(|a, b| b.1.total_cmp(&a.1));
    let title = r.say(
        "Own funds, and the risks they must cover",
        "Les fonds propres et les risques à couvrir",
    );
    let mut bars = r.bars(title);
    for (risk, part) in risks.iter().take(NAMED) {
        bars = bars
            .step(r.name(risk), part)
            .key(format!("/allocation/risks/{risk}/scr"));
    }
    if risks.len() > NAMED {
        bars = bars.step(
            r.say("Other risks", "Autres risques"),
            risks[NAMED..].iter().map(|risk| risk.1).sum::<f64>(),
        );
    }
    let surplus = capital.own_funds - capital.scr.total;
    bars.total(r.name("scr"), capital.scr.total)
        .key("/scr/total")
        .step(
            if surplus < 0.0 {
                r.say("Shortfall", "Insuffisance")
            } else {
                r.say("Surplus", "Excédent")
            },
            surplus,
        )
        .total(r.name("own_funds"), capital.own_funds)
        .key("/own_funds")
        .note(r.say(
            "Each risk’s part of the SCR, after diversification and loss absorbency.",
            "Part de chaque risque dans le SCR, après diversification et absorption des pertes.",
        ))
}

fn without_capital(page: &mut Page, r: &Reader, caution: &str) {
    let values = &r.summary.values;
    let [assets, best_estimate] =
        [values.assets, values.best_estimate].map(|amount| r.money(amount));
    page.lead(r.language.pick(
        format!("Assets of {assets} stand against a best estimate of {best_estimate}. No shock was run, so there is no capital requirement or solvency ratio.{caution}"),
        format!("Les actifs, de {assets}, font face à une meilleure estimation de {best_estimate}. Aucun choc n’a été calculé\u{a0}: il n’y a ni capital requis ni ratio de solvabilité.{caution}"),
    ));
    let figures = entries!("" => values { assets, best_estimate, vif, first_year_result });
    page.figures(figures.map(|entry| r.figure(entry, Unit::Compact)));
    let shareholders = values.vif + values.book_own_funds;
    let rest = values.assets - values.best_estimate - shareholders;
    let table = r
        .amounts(r.say(
            "Balance sheet, before risk margin and tax",
            "Bilan, avant marge de risque et impôts",
        ))
        .row(Row::total(r.line(entry!(values.assets), r.unit)))
        .row(r.line(entry!(values.best_estimate), r.unit))
        .row(Row::new(r.line(entry!(values.fdb), r.unit)).indent(1))
        .rows(entries!("" => values { book_own_funds, vif }).map(|entry| r.line(entry, r.unit)))
        .row(cells![
            r.say("Sampling error", "Erreur d’échantillonnage"),
            r.unit.of(rest)
        ]);
    let bars = r
        .bars(r.say("To whom the assets will go", "À qui iront les actifs"))
        .step(
            r.say(
                "Guaranteed, net of premiums",
                "Part garantie, nette des primes",
            ),
            values.best_estimate - values.fdb,
        )
        .step(r.name("fdb"), values.fdb)
        .step(r.say("Shareholders", "Actionnaires"), shareholders)
        .step(r.say("Sampling error", "Erreur d’échantillonnage"), rest)
        .total(r.name("assets"), values.assets);
    page.table(table).bars(bars);
}
