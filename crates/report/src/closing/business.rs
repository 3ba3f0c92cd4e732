//! Funds, products, the allocation of the SCR, and profitability.

use solvency::summary::{Capital, Contribution, Line, Values};

use super::entry::{Entry, entries, entry, row};
use super::reader::{RATIO, Reader};
use crate::{Bars, Chart, Page, Row, Table, Unit, pointer_part};

/// More names than this are shown as a distribution.
const MOST_BARS: usize = 16;

pub(super) fn write(page: &mut Page, r: &Reader) {
    page.section(r.say("Funds and products", "Fonds et produits"));
    if !r.summary.funds.is_empty() {
        page.table(funds(r));
    }
    page.table(products(r)).table(lines_of_business(r));
    let durations = &r.summary.durations;
    let durations = r.lines(
        entries!("/durations" => durations { assets, liabilities, bonds, outgo }),
        Unit::Decimal(1),
    );
    if !durations.is_empty() {
        page.table(
            Table::new(
                r.say("Durations", "Durations"),
                ["", r.say("Years", "Années")],
            )
            .rows(durations)
            .half(),
        );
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

/// One of several closings that are set side by side.
pub(super) struct Column<'a> {
    pub title: String,
    /// Where its figures stand in `summary.json`.
    pub pointer: String,
    pub values: &'a Values,
    pub capital: Option<&'a Capital>,
}

impl Column<'_> {
    fn amounts(&self) -> Vec<Entry> {
        let Self {
            pointer,
            values,
            capital,
            ..
        } = self;
        let mut amounts = Vec::from(
            entries!(pointer => values { assets, best_estimate, fdb, vif, first_year_result }),
        );
        if let Some(capital) = capital {
            amounts.extend(entries!(pointer => capital { risk_margin, deferred_tax, own_funds }));
            amounts.push(entry!(pointer => capital.scr.total));
        }
        amounts
    }

    fn ratio(&self) -> Option<Entry> {
        self.capital
            .map(|capital| entry!(&self.pointer => capital.solvency_ratio))
    }
}

/// The main figures of several closings, which all have their capital or all lack it.
pub(super) fn side_by_side(r: &Reader, title: &str, columns: &[Column]) -> Table {
    let headers = [r.currency()]
        .into_iter()
        .chain(columns.iter().map(|column| column.title.as_str()));
    let amounts: Vec<Vec<Entry>> = columns.iter().map(Column::amounts).collect();
    let rows = amounts
        .first()
        .into_iter()
        .flatten()
        .enumerate()
        .map(|(rank, first)| {
            row(
                r.name(first.key()),
                amounts
                    .iter()
                    .filter_map(|column| column.get(rank).cloned()),
                r.unit,
            )
        });
    let ratios = || {
        Row::total(row(
            r.name("solvency_ratio"),
            columns.iter().filter_map(Column::ratio),
            RATIO,
        ))
    };
    Table::new(title, headers)
        .rows(rows)
        .rows(r.summary.capital.is_some().then(ratios))
}

fn funds(r: &Reader) -> Table {
    let summary = r.summary;
    let alone = summary.funds.iter().map(|(name, fund)| Column {
        title: name.clone(),
        pointer: format!("/funds/{}", pointer_part(name)),
        values: &fund.values,
        capital: fund.capital.as_ref(),
    });
    let capital = summary.capital.as_ref();
    let together = Column {
        title: r.name("total"),
        pointer: String::new(),
        values: &summary.values,
        capital,
    };
    let columns: Vec<Column> = alone.chain([together]).collect();
    let table = side_by_side(
        r,
        r.say(
            "Each fund alone, and all together",
            "Chaque fonds seul, puis l’ensemble",
        ),
        &columns,
    );
    let Some(capital) = capital.filter(|capital| !capital.scr.notional.is_empty()) else {
        return table;
    };
    let mut notional = vec![r.say("Notional SCR", "SCR notionnel").into()];
    notional.extend(
        summary
            .funds
            .keys()
            .map(|name| match capital.scr.notional.get(name) {
                Some(scr) => Entry::new("/scr/notional", &pointer_part(name), scr).cell(r.unit),
                None => "".into(),
            }),
    );
    notional.push(entry!(capital.scr.total).cell(r.unit));
    table.row(notional).note(r.say(
        "Risks do not diversify between ring-fenced funds: the SCR is the sum of their notional SCRs.",
        "Les risques ne se diversifient pas entre fonds cantonnés\u{a0}: le SCR est la somme de leurs SCR notionnels.",
    ))
}

fn products(r: &Reader) -> Table {
    let rows = r.summary.products.iter().map(|(name, product)| {
        let parent = format!("/products/{}", pointer_part(name));
        let mut cells = row(
            name,
            entries!(&parent => product { reserves, best_estimate, fdb }),
            r.unit,
        );
        cells.push(entry!(&parent => product.served_rate).cell(Unit::Percent(2)));
        cells
    });
    let values = &r.summary.values;
    let totals = entries!("" => values { reserves, best_estimate, fdb });
    let names = totals
        .iter()
        .map(Entry::key)
        .chain(["served_rate"])
        .map(|key| r.name(key));
    Table::new(
        r.say("By product", "Par produit"),
        [r.currency().to_owned()].into_iter().chain(names),
    )
    .rows(rows)
    .row(Row::total(row(r.name("total"), totals, r.unit)))
}

fn lines_of_business(r: &Reader) -> Table {
    let both = &r.summary.lines_of_business;
    let has_units = both.unit_linked.flows != Default::default();
    let lines = [
        ("with_profits", &both.with_profits),
        ("unit_linked", &both.unit_linked),
    ];
    let lines = &lines[..if has_units { 2 } else { 1 }];
    let across = |label: String, key: &str, amount: fn(&Line) -> f64| {
        let entry = |(name, line): &(&str, &Line)| {
            Entry::new(&format!("/lines_of_business/{name}"), key, amount(line))
        };
        row(label, lines.iter().map(entry), r.unit)
    };
    let named = |key, amount| across(r.name(key), key, amount);
    let less = |key, amount| {
        across(
            format!(
                "{} {}",
                r.say("Less", "Moins\u{a0}:"),
                r.name(key).to_lowercase()
            ),
            key,
            amount,
        )
    };
    let headers = [r.currency().to_owned()]
        .into_iter()
        .chain(lines.iter().map(|(name, _)| r.name(name)));
    Table::new(
        r.say(
            "What the best estimate is made of",
            "Composition de la meilleure estimation",
        ),
        headers,
    )
    .row(named("guaranteed_benefits", |line| {
        line.flows.guaranteed_benefits
    }))
    .row(named("fdb", |line| line.flows.fdb))
    .row(named("expenses", |line| line.flows.expenses))
    .row(less("premiums", |line| line.flows.premiums))
    .rows(has_units.then(|| less("transfers_in", |line| line.flows.transfers_in)))
    .row(Row::total(named("best_estimate", |line| {
        line.best_estimate
    })))
    .half()
}

fn allocation(page: &mut Page, r: &Reader, capital: &Capital) {
    let add = |bars: Bars, label: String, parent: String, part: &Contribution| {
        let entry = entry!(&parent => part.scr);
        if entry.is_nil() {
            bars
        } else {
            bars.bar(label, entry.value).key(entry.pointer)
        }
    };
    let mut risks = r.bars(r.say("SCR by risk", "SCR par risque"));
    for (risk, part) in &capital.allocation.risks {
        risks = add(
            risks,
            r.name(risk),
            format!("/allocation/risks/{risk}"),
            part,
        );
    }
    let mut products = r.bars(r.say("SCR by product", "SCR par produit"));
    for (name, part) in &capital.allocation.products {
        products = add(
            products,
            name.clone(),
            format!("/allocation/products/{}", pointer_part(name)),
            part,
        );
    }
    page.bars(risks.sorted()).bars(products.sorted());
}

fn profitability(page: &mut Page, r: &Reader) {
    let values = &r.summary.values;
    let mut value = r
        .amounts(r.say("Value to shareholders", "Valeur pour les actionnaires"))
        .rows(
            entries!("" => values { book_own_funds, vif, first_year_result })
                .map(|entry| r.line(entry, r.unit)),
        )
        .note(r.say(
            "The VIF is before tax, and the result after it.",
            "La VIF est avant impôt, le résultat après impôt.",
        ));
    if let Some(capital) = &r.summary.capital {
        value = value.rows(r.lines(
            entries!("" => capital { rorac, vif_to_scr, capital_need }),
            RATIO,
        ));
    }
    page.table(value);
    let mut worths = Vec::new();
    if let Some(options) = &r.summary.time_value {
        worths.extend(
            entries!("/time_value" => options { certainty_equivalent, options_and_guarantees }),
        );
    }
    if let Some(premiums) = &r.summary.future_premiums {
        worths.extend(
            entries!("/future_premiums" => premiums { present_value, best_estimate_without, vif_without, worth }),
        );
    }
    let worths = r.lines(worths, r.unit);
    if !worths.is_empty() {
        page.table(
            r.amounts(r.say("Options and future premiums", "Options et primes futures"))
                .rows(worths),
        );
    }
    if let Some(years) = r
        .summary
        .capital
        .as_ref()
        .map(|capital| &capital.run_off)
        .filter(|years| !years.is_empty())
    {
        let x = || years.iter().map(|year| year.year);
        page.chart(
            r.by_year(r.say(
                "Run-off of the SCR, and the result it earns",
                "Écoulement du SCR et résultat",
            ))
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
    let title = r.say(
        "Mean rate served while saving, by model point",
        "Taux servi moyen en phase d’épargne, par model point",
    );
    let axis = r.say("Rate a year", "Taux annuel");
    let rates = &r.summary.served_rates;
    if (1..=MOST_BARS).contains(&rates.len()) {
        let bar = |bars: Bars, (id, rate): (&String, &f64)| {
            bars.bar(id, rate)
                .key(format!("/served_rates/{}", pointer_part(id)))
        };
        page.bars(
            rates
                .iter()
                .fold(Bars::new(title, axis, Unit::Percent(2)), bar),
        );
        return;
    }
    let points = &r.run.valuation.points;
    let stride = points.len().div_ceil(SAMPLED).max(1);
    let savers = points
        .iter()
        .step_by(stride)
        .filter(|point| point.saving_years > 0.0);
    let sample: Vec<f64> = savers.map(|point| point.served_rate).collect();
    if !sample.is_empty() {
        let share = r.say("Share of model points", "Part des model points");
        let note = r.language.pick(
            format!("One model point in {stride}."),
            format!("Un model point sur {stride}."),
        );
        let chart = Chart::new(title)
            .x(axis, Unit::Percent(2))
            .y(share, Unit::Percent(0))
            .histogram("", sample);
        page.chart(if stride > 1 { chart.note(note) } else { chart });
    }
}
