//! Funds, products, the allocation of the SCR, and profitability.

use solvency::summary::Capital;

use super::reader::{RATIO, Reader, step};
use crate::{Bars, Chart, Page, Row, Table, Unit};

/// More names than this are shown as a distribution.
const MOST_BARS: usize = 16;

pub(super) fn write(page: &mut Page, r: &Reader) {
    page.section(r.say("Funds and products", "Fonds et produits"));
    if !r.summary.funds.is_empty() {
        page.table(funds(r));
    }
    page.table(products(r)).table(lines_of_business(r));
    let durations = r.lines("/durations", &["assets", "liabilities", "bonds", "outgo"], Unit::Decimal(1));
    if !durations.is_empty() {
        page.table(Table::new(r.say("Durations", "Durations"), ["", r.say("Years", "Années")]).rows(durations).half());
    }
    if let Some(capital) = &r.summary.capital {
        page.section(r.say("Allocation of the SCR", "Répartition du SCR")).text(r.say(
            "The SCR is shared out by Euler’s rule, so the parts add up to it. A part that hedges the others is negative.",
            "Le SCR est réparti par la méthode d’Euler\u{a0}: la somme des parts lui est égale. Une part qui couvre les autres est négative.",
        ));
        allocation(page, r, capital);
    }
    profitability(page.section(r.say("Profitability", "Rentabilité")), r);
}

/// The main figures of several closings: a column for each (name, pointer).
pub(super) fn side_by_side(r: &Reader, title: &str, columns: Vec<(String, String)>) -> Table {
    let row = |key: &str, path: &str, unit| {
        r.cells(r.name(key), &columns.iter().map(|column| format!("{}/{path}", column.1)).collect::<Vec<_>>(), unit)
    };
    let headers = [r.currency()].into_iter().chain(columns.iter().map(|column| column.0.as_str()));
    let table = Table::new(title, headers)
        .rows(["assets", "best_estimate", "fdb", "vif", "first_year_result"].map(|key| row(key, key, r.unit)));
    if r.summary.capital.is_none() {
        return table;
    }
    table
        .rows(["risk_margin", "deferred_tax", "own_funds"].map(|key| row(key, key, r.unit)))
        .row(row("scr", "scr/total", r.unit))
        .row(Row::total(row("solvency_ratio", "solvency_ratio", RATIO)))
}

fn funds(r: &Reader) -> Table {
    let columns = r.summary.funds.keys().map(|name| (name.clone(), format!("/funds/{}", step(name))));
    let columns = columns.chain([(r.name("total"), String::new())]).collect();
    let table =
        side_by_side(r, r.say("Each fund alone, and all together", "Chaque fonds seul, puis l’ensemble"), columns);
    if r.summary.capital.as_ref().is_none_or(|capital| capital.scr.notional.is_empty()) {
        return table;
    }
    let notional =
        r.summary.funds.keys().map(|name| format!("/scr/notional/{}", step(name))).chain(["/scr/total".to_owned()]);
    let cells = notional.map(|pointer| if r.number(&pointer).is_some() { r.amount(&pointer) } else { "".into() });
    table.row([r.say("Notional SCR", "SCR notionnel").into()].into_iter().chain(cells).collect::<Vec<_>>()).note(r.say(
        "Risks do not diversify between ring-fenced funds: the SCR is the sum of their notional SCRs.",
        "Les risques ne se diversifient pas entre fonds cantonnés\u{a0}: le SCR est la somme de leurs SCR notionnels.",
    ))
}

fn products(r: &Reader) -> Table {
    let amounts = ["reserves", "best_estimate", "fdb"];
    let row = |label: &str, parent: &str| r.cells(label, &amounts.map(|key| format!("{parent}/{key}")), r.unit);
    let rows = r.summary.products.keys().map(|name| {
        let parent = format!("/products/{}", step(name));
        [row(name, &parent), vec![r.cell(&format!("{parent}/served_rate"), Unit::Percent(2))]].concat()
    });
    let headers =
        [r.currency().to_owned()].into_iter().chain(amounts.iter().chain(&["served_rate"]).map(|key| r.name(key)));
    Table::new(r.say("By product", "Par produit"), headers).rows(rows).row(Row::total(row(&r.name("total"), "")))
}

fn lines_of_business(r: &Reader) -> Table {
    let has_units = r.summary.lines_of_business.unit_linked.flows != Default::default();
    let lines = &["with_profits", "unit_linked"][..if has_units { 2 } else { 1 }];
    let row = |label: String, key: &str| {
        let pointers: Vec<String> = lines.iter().map(|line| format!("/lines_of_business/{line}/{key}")).collect();
        r.cells(label, &pointers, r.unit)
    };
    let inflows = &["premiums", "transfers_in"][..lines.len()];
    let headers = [r.currency().to_owned()].into_iter().chain(lines.iter().map(|line| r.name(line)));
    Table::new(r.say("What the best estimate is made of", "Composition de la meilleure estimation"), headers)
        .rows(["guaranteed_benefits", "fdb", "expenses"].map(|key| row(r.name(key), key)))
        .rows(
            inflows
                .iter()
                .map(|key| row(format!("{} {}", r.say("Less", "Moins\u{a0}:"), r.name(key).to_lowercase()), key)),
        )
        .row(Row::total(row(r.name("best_estimate"), "best_estimate")))
        .half()
}

fn allocation(page: &mut Page, r: &Reader, capital: &Capital) {
    let part = |bars: Bars, label: String, pointer: String| match r.is_nil(&pointer) {
        true => bars,
        false => bars.bar(label, r.number(&pointer)).key(pointer),
    };
    let risks = capital.allocation.risks.keys().fold(r.bars(r.say("SCR by risk", "SCR par risque")), |bars, risk| {
        part(bars, r.name(risk), format!("/allocation/risks/{risk}/scr"))
    });
    let products =
        capital.allocation.products.keys().fold(r.bars(r.say("SCR by product", "SCR par produit")), |bars, name| {
            part(bars, name.clone(), format!("/allocation/products/{}/scr", step(name)))
        });
    page.bars(risks.sorted()).bars(products.sorted());
}

fn profitability(page: &mut Page, r: &Reader) {
    let mut value = r
        .amounts(r.say("Value to shareholders", "Valeur pour les actionnaires"))
        .rows(["/book_own_funds", "/vif", "/first_year_result"].map(|pointer| r.line(pointer, r.unit)))
        .note(r.say(
            "The VIF is before tax, and the result after it.",
            "La VIF est avant impôt, le résultat après impôt.",
        ));
    if r.summary.capital.is_some() {
        value = value.rows(r.lines("", &["rorac", "vif_to_scr", "capital_need"], RATIO));
    }
    page.table(value);
    let options = r.lines("/time_value", &["certainty_equivalent", "options_and_guarantees"], r.unit);
    let premiums =
        r.lines("/future_premiums", &["present_value", "best_estimate_without", "vif_without", "worth"], r.unit);
    if !(options.is_empty() && premiums.is_empty()) {
        let title = r.say("Options and future premiums", "Options et primes futures");
        page.table(r.amounts(title).rows(options).rows(premiums));
    }
    if let Some(years) = r.summary.capital.as_ref().map(|capital| &capital.run_off).filter(|years| !years.is_empty()) {
        let x = || years.iter().map(|year| year.year);
        page.chart(
            r.by_year(r.say("Run-off of the SCR, and the result it earns", "Écoulement du SCR et résultat"))
                .line(
                    r.say("SCR at the start of the year", "SCR en début d’année"),
                    x(),
                    years.iter().map(|year| year.scr),
                )
                .columns(
                    r.say("Mean result after tax", "Résultat moyen après impôt"),
                    x(),
                    years.iter().map(|year| year.result),
                ),
        );
    }
    served_rates(page, r);
}

fn served_rates(page: &mut Page, r: &Reader) {
    const SAMPLED: usize = 5000;
    let title =
        r.say("Mean rate served while saving, by model point", "Taux servi moyen en phase d’épargne, par model point");
    let axis = r.say("Rate a year", "Taux annuel");
    let rates = &r.summary.served_rates;
    if (1..=MOST_BARS).contains(&rates.len()) {
        let bar =
            |bars: Bars, (id, rate): (&String, &f64)| bars.bar(id, rate).key(format!("/served_rates/{}", step(id)));
        page.bars(rates.iter().fold(Bars::new(title, axis, Unit::Percent(2)), bar));
        return;
    }
    let points = &r.run.valuation.points;
    let stride = points.len().div_ceil(SAMPLED).max(1);
    let savers = points.iter().step_by(stride).filter(|point| point.saving_years > 0.0);
    let sample: Vec<f64> = savers.map(|point| point.served_rate).collect();
    if !sample.is_empty() {
        let share = r.say("Share of model points", "Part des model points");
        let note = r.language.pick(format!("One model point in {stride}."), format!("Un model point sur {stride}."));
        let chart = Chart::new(title).x(axis, Unit::Percent(2)).y(share, Unit::Percent(0)).histogram("", sample);
        page.chart(if stride > 1 { chart.note(note) } else { chart });
    }
}
