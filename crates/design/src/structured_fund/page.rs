//! The page of `kind: structured_fund`.

use report::{Bars, CellUnit, Chart, Page, Table, Unit, cells, quantiles};

use super::{Figures, FundFigures, Settings, Terms, wrapper::Bought};
use crate::{
    show::{ERRORS, MOST_DOTS, figure, percent, percentiles, with_error},
    tool::Headline,
};

pub fn headline(settings: &Settings, figures: &Figures) -> Headline {
    let best = |of: fn(&FundFigures) -> f64| {
        let best = figures.funds.iter().max_by(|a, b| of(a.1).total_cmp(&of(b.1)));
        best.map(|(name, fund)| format!("{name} ({} a year)", percent(of(fund), 2))).unwrap_or_default()
    };
    let answer = format!(
        "Over {} years, the highest median return is that of {}; the highest in the worst case in ten is that of {}.",
        settings.term,
        best(|fund| fund.r#return.median.value),
        best(|fund| fund.r#return.p10.value)
    );
    let payoffs = figures.funds.iter().take(6);
    let payoffs = payoffs
        .map(|(name, fund)| figure(format!("Mean payoff, {name}"), with_error(fund.payoff.mean, Unit::Decimal(3))));
    Headline { answer, figures: payoffs.collect() }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    let mut payoffs =
        Chart::new("Payoff against the index").x("Index at term", Unit::Decimal(1)).y("Payoff", Unit::Decimal(1));
    let mut returns = Chart::new("Distribution of returns")
        .x("Return a year", Unit::Percent(0))
        .y("Probability of less", Unit::Percent(0));
    for (name, fund) in &figures.funds {
        let (levels, rates) = percentiles(&fund.returns);
        payoffs = payoffs.points(name, figures.index.iter().take(MOST_DOTS), &fund.payoffs);
        returns = returns.line(name, rates, levels);
    }
    page.section("What the saver gets").table(outcomes(figures)).chart(payoffs).chart(returns);
    page.section("What each fund buys").table(terms(figures));
    let budgets = figures.funds.iter().filter_map(|(name, fund)| match &fund.terms {
        Some(Terms::Formula(budget)) => {
            Some((name, [budget.bond, 1.0 - budget.bond - budget.margin.value, budget.margin.value]))
        }
        _ => None,
    });
    if budgets.clone().next().is_some() {
        let bars = Bars::new("Formula funds", "Share of the investment", Unit::Percent(0))
            .series(["Bond", "Option", "Margin"]);
        page.bars(budgets.fold(bars, |bars, (name, parts)| bars.stack(name, parts)));
    }
    for (name, trace) in figures.funds.keys().zip(&figures.traces).filter(|(_, trace)| trace.kept.len() > 1) {
        let fan = |first: usize| {
            trace.kept[first..].iter().step_by(2).map(|year| quantiles(year.iter().copied())).collect::<Vec<_>>()
        };
        let chart =
            Chart::new(format!("{name}: value and floor")).x("Year", Unit::Year).y("For 1 invested", Unit::Decimal(1));
        page.chart(chart.fan("Value", 1..=settings.term, &fan(1)).fan("Floor", 1..=settings.term, &fan(2)));
    }
}

fn outcomes(figures: &Figures) -> Table {
    let headers = ["Fund", "Type", "Mean payoff", "Return: 10%", "Median", "90%", "Probability of a loss"];
    Table::new("", headers).note(ERRORS).rows(figures.funds.iter().map(|(name, fund)| {
        let rates = [fund.r#return.p10, fund.r#return.median, fund.r#return.p90, fund.loss_probability];
        let mut cells = cells![name, fund.r#type.name(), with_error(fund.payoff.mean, Unit::Decimal(3))];
        cells.extend(rates.map(|rate| with_error(rate, Unit::Percent(2))));
        cells
    }))
}

fn terms(figures: &Figures) -> Table {
    let (mut table, percent) = (Table::new("", ["Fund", "Figure", "Value"]).note(ERRORS), Unit::Percent(2));
    for (name, fund) in &figures.funds {
        let lines = match &fund.terms {
            None => vec![("In the index", percent.of(1.0))],
            Some(Terms::Static(Bought::Pm(pm))) => vec![("Mathematical provision", percent.of(pm))],
            Some(Terms::Static(Bought::Invested(invested))) => {
                vec![("In the index, after the put", percent.of(invested))]
            }
            Some(Terms::Formula(budget)) => vec![
                ("Bond", percent.of(budget.bond)),
                ("Price of the option", with_error(budget.option_price, percent)),
                ("Participation", with_error(budget.participation, percent)),
                ("Margin", with_error(budget.margin, percent)),
            ],
            Some(Terms::Cppi { gap_probability, gap_mean, trades }) => vec![
                ("Probability of a gap", with_error(*gap_probability, percent)),
                ("Mean gap", with_error(*gap_mean, Unit::Percent(4))),
                ("Trades", with_error(*trades, Unit::Decimal(1))),
            ],
        };
        for (rank, (label, value)) in lines.into_iter().enumerate() {
            table.push(cells![if rank == 0 { name.as_str() } else { "" }, label, value]);
        }
    }
    table.half()
}
