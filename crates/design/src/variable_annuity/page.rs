//! The page of `kind: variable_annuity`.

use report::{CellUnit, Chart, Page, Table, Unit, cells};

use super::{
    Figures, Settings,
    contract::ContractFigures,
    hedge::HedgeFigures,
    tariff::{Quoted, Volatilities},
};
use crate::{
    show::{ERRORS, binned, figure, percent, with_error},
    tool::Headline,
};

pub fn headline(settings: &Settings, figures: &Figures) -> Headline {
    let quote = settings.quote.as_ref().zip(figures.quote.as_ref()).map(|(asked, quoted)| match quoted.fee {
        Some(fee) => format!(
            "Units with a volatility of {} need a fee of {} a year.",
            percent(asked.volatility, 1),
            percent(fee, 2)
        ),
        None => format!("No fee funds the guarantee on units with a volatility of {}.", percent(asked.volatility, 1)),
    });
    let tariff = match figures.rows.iter().find_map(|row| Some((row.terms.fee, row.terms.volatility.net?))) {
        Some((fee, net)) => {
            Some(format!("A fee of {} a year pays for a volatility of {}.", percent(fee, 2), percent(net, 1)))
        }
        None => (!figures.rows.is_empty()).then(|| "None of the fees gives a volatility.".to_owned()),
    };
    let mut shown = vec![
        figure("Value of a fee of 1", Unit::Decimal(3).of(figures.annuity)),
        figure("Interest of the euro fund", Unit::Auto.of(figures.euro_interest)),
    ];
    shown.extend(
        figures
            .contract
            .as_ref()
            .map(|contract| figure("Cost of the promise", with_error(contract.cost, Unit::Decimal(2)))),
    );
    shown.extend(
        figures
            .hedge()
            .map(|hedge| figure("Hedged loss at 99.5%", with_error(hedge.dynamic.var_995, Unit::Decimal(2)))),
    );
    Headline { answer: quote.into_iter().chain(tariff).collect::<Vec<_>>().join(" "), figures: shown }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    if !figures.rows.is_empty() {
        page.section("Tariff").table(tariffs(figures)).chart(allowed(settings, figures));
    }
    if figures.exits().next().is_some() {
        let mut chart =
            Chart::new("Contracts in force").x("Year", Unit::Year).y("Share of those sold", Unit::Percent(0));
        let mut table = Table::new("Exits", ["Fee", "Gone by the term", "Result, of the budget"]).note(ERRORS);
        for (fee, exits) in figures.exits() {
            let in_force = [1.0].into_iter().chain(exits.in_force.iter().map(|share| share.value));
            chart = chart.line(format!("Fee of {}", percent(fee, 2)), 0..=settings.term, in_force);
            let [rate, result] = [exits.rate, exits.result].map(|figure| with_error(figure, Unit::Percent(2)));
            table.push(cells![Unit::Percent(2).of(fee), rate, result]);
        }
        page.chart(chart).table(table);
    }
    if let Some((quote, contract)) = figures.quote.as_ref().zip(figures.contract.as_ref()) {
        page.section("Quote").table(put(quote)).table(promise(contract));
    }
    if let Some(hedge) = figures.hedge() {
        write_hedge(hedge, page);
    }
}

fn tariffs(figures: &Figures) -> Table {
    let headers =
        ["Fee", "Charges", "Strike", "Budget", "Base", "After exits", "After euros", "Net", "Profile", "Funds"];
    let note = "From Base to Profile: the highest volatility of the units, as each allowance is made.";
    Table::new("", headers).note(note).rows(figures.rows.iter().map(|super::Row { terms, .. }| {
        let Volatilities { base, after_exits, after_euro, net, profile } = terms.volatility;
        let mut cells = cells![Unit::Percent(2).of(terms.fee)];
        cells.extend([terms.charges, terms.strike, terms.budget].map(|amount| Unit::Decimal(2).of(amount)));
        cells.extend([base, after_exits, after_euro, net, profile.flatten()].map(|most| Unit::Percent(2).of(most)));
        cells.push(Unit::Count.of(terms.eligible_count));
        cells
    }))
}

/// The volatilities against the fee, with each fund marked at the lowest fee that allows it.
fn allowed(settings: &Settings, figures: &Figures) -> Chart {
    let mut rows: Vec<_> = figures.rows.iter().map(|row| &row.terms).collect();
    rows.sort_by(|a, b| a.fee.total_cmp(&b.fee));
    let fees = || rows.iter().map(|terms| terms.fee);
    let mut chart = Chart::new("Volatility allowed").x("Fee", Unit::Percent(2)).y("Volatility", Unit::Percent(0));
    chart = chart.line("Base", fees(), rows.iter().map(|terms| terms.volatility.base));
    chart = chart.line("Net", fees(), rows.iter().map(|terms| terms.volatility.net));
    if settings.profile.is_some() {
        chart = chart.line("Beside the calm units", fees(), rows.iter().map(|terms| terms.volatility.profile));
    }
    for (name, volatility) in &settings.funds {
        chart = match rows.iter().find(|terms| terms.eligible.contains(name)) {
            Some(terms) => chart.mark(name, terms.fee, volatility),
            None => chart.mark(format!("{name} (too volatile)"), fees().next_back(), volatility),
        };
    }
    if settings.funds.is_empty() { chart } else { chart.note("Each fund stands at the lowest fee that allows it.") }
}

fn put(quote: &Quoted) -> Table {
    let Quoted { delta, gamma, vega, rho, theta, .. } = *quote;
    let greeks = [("Delta", delta), ("Gamma", gamma), ("Vega", vega), ("Rho", rho), ("Theta", theta)];
    Table::new("The put", ["", ""])
        .half()
        .row(cells!["Fee", Unit::Percent(3).of(quote.fee)])
        .row(cells!["Volatility priced", Unit::Percent(2).of(quote.volatility)])
        .rows(
            [("Strike", quote.strike), ("Price", quote.put)]
                .map(|(name, value)| cells![name, Unit::Decimal(2).of(value)]),
        )
        .rows(greeks.map(|(name, value)| cells![name, Unit::Auto.of(value)]))
}

fn promise(contract: &ContractFigures) -> Table {
    Table::new("The promise, with its fee paid on top", ["", ""])
        .half()
        .note(ERRORS)
        .row(cells!["Cost", with_error(contract.cost, Unit::Decimal(3))])
        .rows(contract.closed_form_cost.map(|cost| cells!["Cost in closed form", Unit::Decimal(3).of(cost)]))
        .row(cells!["Fee", with_error(contract.fee, Unit::Percent(3))])
        .row(cells!["Probability of a claim", with_error(contract.claim_probability, Unit::Percent(2))])
}

fn write_hedge(hedge: &HedgeFigures, page: &mut Page) {
    let policies =
        [("Delta hedge", &hedge.dynamic), ("Put bought on the index", &hedge.r#static), ("No hedge", &hedge.none)];
    let rows = policies.map(|(name, risk)| {
        let [mean, sd, var] = [risk.mean, risk.sd, risk.var_995].map(|figure| with_error(figure, Unit::Decimal(3)));
        cells![name, mean, sd, var]
    });
    page.section("Hedge")
        .table(Table::new("", ["Result today", "Mean", "Deviation", "Loss at 99.5%"]).rows(rows).note(ERRORS));
    for ((name, risk), results) in policies.into_iter().zip(&hedge.results) {
        let chart = Chart::new(name).x("Result today", Unit::Auto).y("Share of paths", Unit::Percent(0));
        // Most paths end out of the money, in one bar that would flatten the tails.
        let chart = chart.y_range(0.0, 0.03).note("Bars are cut at 3%, to show the tails.");
        page.chart(chart.histogram("", binned(results)).x_rule("0.5%", -risk.var_995.value));
    }
}
