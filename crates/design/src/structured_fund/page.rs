//! The page of `kind: structured_fund`.

use message::{Language, Unit};
use report::{Bars, CellUnit, Chart, Page, Table, cells, quantiles};

use super::{
    figures::{Figures, FundFigures, Terms},
    settings::Settings,
    structure::Outlay,
};
use crate::{
    messages::structured_fund::StructureMessage,
    page_parts::{MOST_DOTS, errors_note, figure, percentiles, with_error},
    tool::Headline,
};

pub fn headline(settings: &Settings, figures: &Figures, language: Language) -> Headline {
    let best = |of: fn(&FundFigures) -> f64| {
        let best = figures
            .funds
            .iter()
            .max_by(|a, b| of(a.1).total_cmp(&of(b.1)));
        best.map(|(name, fund)| (name, of(fund)))
    };
    let bests = best(|fund| fund.r#return.median.value).zip(best(|fund| fund.r#return.p10.value));
    let answer = bests.map(|((best, median), (safest, worst_case))| {
        StructureMessage::BestStructuredFunds {
            term: settings.term,
            best,
            median,
            safest,
            worst_case,
        }
        .into()
    });
    let label = language.pick("Mean payoff", "Remboursement moyen");
    let payoffs = figures.funds.iter().take(6);
    let payoffs = payoffs.map(|(name, fund)| {
        figure(
            format!("{label}, {name}"),
            with_error(fund.payoff.mean, Unit::Decimal(3)),
        )
    });
    Headline {
        answer: answer.into_iter().collect(),
        figures: payoffs.collect(),
    }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    let language = page.language();
    let mut payoffs =
        Chart::new(language.pick("Payoff against the index", "Remboursement selon l’indice"))
            .x(
                language.pick("Index at term", "Indice au terme"),
                Unit::Decimal(1),
            )
            .y(language.pick("Payoff", "Remboursement"), Unit::Decimal(1));
    let mut returns =
        Chart::new(language.pick("Distribution of returns", "Distribution des rendements"))
            .x(
                language.pick("Return a year", "Rendement annuel"),
                Unit::Percent(0),
            )
            .y(
                language.pick("Probability of less", "Probabilité cumulée"),
                Unit::Percent(0),
            );
    for (name, fund) in &figures.funds {
        let (levels, rates) = percentiles(&fund.returns);
        payoffs = payoffs.points(name, figures.index.iter().take(MOST_DOTS), &fund.payoffs);
        returns = returns.line(name, rates, levels);
    }
    page.section(language.pick("What the saver gets", "Ce que reçoit l’épargnant"))
        .table(outcomes(figures, language))
        .chart(payoffs)
        .chart(returns);
    page.section(language.pick("What each fund buys", "Ce qu’achète chaque fonds"))
        .table(terms(figures, language));
    let budgets = figures
        .funds
        .iter()
        .filter_map(|(name, fund)| match &fund.terms {
            Some(Terms::Formula(budget)) => Some((
                name,
                [
                    budget.bond,
                    1.0 - budget.bond - budget.margin.value,
                    budget.margin.value,
                ],
            )),
            _ => None,
        });
    if budgets.clone().next().is_some() {
        let bars = Bars::new(
            language.pick("Formula funds", "Fonds à formule"),
            language.pick("Share of the investment", "Part de l’investissement"),
            Unit::Percent(0),
        )
        .series([
            language.pick("Bond", "Obligation"),
            "Option",
            language.pick("Margin", "Marge"),
        ]);
        page.bars(budgets.fold(bars, |bars, (name, parts)| bars.stack(name, parts)));
    }
    for (name, trace) in figures
        .funds
        .keys()
        .zip(&figures.traces)
        .filter(|(_, trace)| trace.kept.len() > 1)
    {
        let fan = |first: usize| {
            trace.kept[first..]
                .iter()
                .step_by(2)
                .map(|year| quantiles(year.iter().copied()))
                .collect::<Vec<_>>()
        };
        let chart = Chart::new(language.pick(
            format!("{name}: value and floor"),
            format!("{name}\u{a0}: valeur et plancher"),
        ))
        .x(language.pick("Year", "Année"), Unit::Year)
        .y(
            language.pick("For 1 invested", "Pour 1 investi"),
            Unit::Decimal(1),
        );
        page.chart(
            chart
                .fan(language.pick("Value", "Valeur"), 1..=settings.term, &fan(1))
                .fan(
                    language.pick("Floor", "Plancher"),
                    1..=settings.term,
                    &fan(2),
                ),
        );
    }
}

fn outcomes(figures: &Figures, language: Language) -> Table {
    let headers = [
        language.pick("Fund", "Fonds"),
        "Type",
        language.pick("Mean payoff", "Remboursement moyen"),
        language.pick("Return: 10%", "Rendement\u{a0}: 10\u{a0}%"),
        language.pick("Median", "Médiane"),
        language.pick("90%", "90\u{a0}%"),
        language.pick("Probability of a loss", "Probabilité de perte"),
    ];
    Table::new("", headers)
        .note(errors_note(language))
        .rows(figures.funds.iter().map(|(name, fund)| {
            let rates = [
                fund.r#return.p10,
                fund.r#return.median,
                fund.r#return.p90,
                fund.loss_probability,
            ];
            let mut cells = cells![
                name,
                fund.r#type.name(),
                with_error(fund.payoff.mean, Unit::Decimal(3))
            ];
            cells.extend(rates.map(|rate| with_error(rate, Unit::Percent(2))));
            cells
        }))
}

fn terms(figures: &Figures, language: Language) -> Table {
    let mut table = Table::new(
        "",
        [
            language.pick("Fund", "Fonds"),
            language.pick("Figure", "Grandeur"),
            language.pick("Value", "Valeur"),
        ],
    )
    .note(errors_note(language));
    let percent = Unit::Percent(2);
    for (name, fund) in &figures.funds {
        let lines = match &fund.terms {
            None => vec![(
                language.pick("In the index", "Dans l’indice"),
                percent.of(1.0),
            )],
            Some(Terms::Static(Outlay::Pm(pm))) => {
                vec![(
                    language.pick("Mathematical provision", "Provision mathématique"),
                    percent.of(pm),
                )]
            }
            Some(Terms::Static(Outlay::Invested(invested))) => {
                vec![(
                    language.pick("In the index, after the put", "Dans l’indice, après le put"),
                    percent.of(invested),
                )]
            }
            Some(Terms::Formula(budget)) => vec![
                (language.pick("Bond", "Obligation"), percent.of(budget.bond)),
                (
                    language.pick("Price of the option", "Prix de l’option"),
                    with_error(budget.option_price, percent),
                ),
                ("Participation", with_error(budget.participation, percent)),
                (
                    language.pick("Margin", "Marge"),
                    with_error(budget.margin, percent),
                ),
            ],
            Some(Terms::Cppi {
                gap_probability,
                gap_mean,
                trades,
            }) => vec![
                (
                    language.pick("Probability of a gap", "Probabilité de percer le plancher"),
                    with_error(*gap_probability, percent),
                ),
                (
                    language.pick("Mean gap", "Insuffisance moyenne"),
                    with_error(*gap_mean, Unit::Percent(4)),
                ),
                (
                    language.pick("Trades", "Rééquilibrages"),
                    with_error(*trades, Unit::Decimal(1)),
                ),
            ],
        };
        for (rank, (label, value)) in lines.into_iter().enumerate() {
            table.push(cells![
                if rank == 0 { name.as_str() } else { "" },
                label,
                value
            ]);
        }
    }
    table.half()
}
