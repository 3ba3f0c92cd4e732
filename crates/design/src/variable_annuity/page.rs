//! The page of `kind: variable_annuity`.

use message::{Language, Unit};
use report::{CellUnit, Chart, Page, Table, cells};

use super::{
    contract::ContractFigures,
    figures::{Figures, Row},
    hedge::HedgeFigures,
    settings::Settings,
    tariff::{QuotedFee, Volatilities},
};
use crate::{
    messages::variable_annuity::TariffMessage,
    page_parts::{binned, errors_note, figure, with_error},
    tool::Headline,
};

pub fn headline(settings: &Settings, figures: &Figures, language: Language) -> Headline {
    let quote = settings
        .quote
        .as_ref()
        .zip(figures.quote.as_ref())
        .map(|(asked, quoted)| match quoted.fee {
            Some(fee) => TariffMessage::FeeForVolatility {
                volatility: asked.volatility,
                fee,
            },
            None => TariffMessage::NoFeeForVolatility {
                volatility: asked.volatility,
            },
        });
    let tariff = match figures
        .rows
        .iter()
        .find_map(|row| Some((row.terms.fee, row.terms.volatility.net?)))
    {
        Some((fee, volatility)) => Some(TariffMessage::VolatilityForFee { fee, volatility }),
        None => (!figures.rows.is_empty()).then_some(TariffMessage::NoVolatilityForAnyFee),
    };
    let mut shown = vec![
        figure(
            language.pick("Value of a fee of 1", "Valeur de frais de 1"),
            Unit::Decimal(3).of(figures.annuity),
        ),
        figure(
            language.pick("Interest of the euro fund", "Intérêts du fonds en euros"),
            Unit::Auto.of(figures.euro_interest),
        ),
    ];
    shown.extend(figures.contract.as_ref().map(|contract| {
        figure(
            language.pick("Cost of the promise", "Coût de l’engagement"),
            with_error(contract.cost, Unit::Decimal(2)),
        )
    }));
    shown.extend(figures.hedge().map(|hedge| {
        figure(
            language.pick("Hedged loss at 99.5%", "Perte couverte à 99,5\u{a0}%"),
            with_error(hedge.dynamic.var_995, Unit::Decimal(2)),
        )
    }));
    Headline {
        answer: quote.into_iter().chain(tariff).map(Into::into).collect(),
        figures: shown,
    }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    let language = page.language();
    if !figures.rows.is_empty() {
        page.section(language.pick("Tariff", "Tarif"))
            .table(tariffs(figures, language))
            .chart(allowed(settings, figures, language));
    }
    if figures.exits().next().is_some() {
        let mut chart = Chart::new(language.pick("Contracts in force", "Contrats en cours"))
            .x(language.pick("Year", "Année"), Unit::Year)
            .y(
                language.pick("Share of those sold", "Part des contrats vendus"),
                Unit::Percent(0),
            );
        let mut table = Table::new(
            language.pick("Exits", "Sorties"),
            [
                language.pick("Fee", "Frais"),
                language.pick("Gone by the term", "Sortis avant le terme"),
                language.pick("Result, of the budget", "Résultat, en part du budget"),
            ],
        )
        .note(errors_note(language));
        for (fee, exits) in figures.exits() {
            let in_force = [1.0]
                .into_iter()
                .chain(exits.in_force.iter().map(|share| share.value));
            let label = format!(
                "{} {}",
                language.pick("Fee of", "Frais de"),
                language.show(fee, Unit::Percent(2))
            );
            chart = chart.line(label, 0..=settings.term, in_force);
            let [rate, result] =
                [exits.rate, exits.result].map(|figure| with_error(figure, Unit::Percent(2)));
            table.push(cells![Unit::Percent(2).of(fee), rate, result]);
        }
        page.chart(chart).table(table);
    }
    if let Some((quote, contract)) = figures.quote.as_ref().zip(figures.contract.as_ref()) {
        page.section(language.pick("Quote", "Cotation"))
            .table(put(quote, language))
            .table(promise(contract, language));
    }
    if let Some(hedge) = figures.hedge() {
        write_hedge(hedge, page);
    }
}

fn tariffs(figures: &Figures, language: Language) -> Table {
    let headers = [
        language.pick("Fee", "Frais"),
        language.pick("Charges", "Prélèvements"),
        language.pick("Strike", "Prix d’exercice"),
        "Budget",
        "Base",
        language.pick("After exits", "Après sorties"),
        language.pick("After euros", "Après euros"),
        language.pick("Net", "Nette"),
        language.pick("Profile", "Profil"),
        language.pick("Funds", "Supports"),
    ];
    let note = language.pick(
        "From Base to Profile: the highest volatility of the units, as each allowance is made.",
        "De Base à Profil\u{a0}: la volatilité maximale des unités de compte, après chaque abattement.",
    );
    Table::new("", headers)
        .note(note)
        .rows(figures.rows.iter().map(|Row { terms, .. }| {
            let Volatilities {
                base,
                after_exits,
                after_euro,
                net,
                profile,
            } = terms.volatility;
            let mut cells = cells![Unit::Percent(2).of(terms.fee)];
            cells.extend(
                [terms.charges, terms.strike, terms.budget]
                    .map(|amount| Unit::Decimal(2).of(amount)),
            );
            cells.extend(
                [base, after_exits, after_euro, net, profile.flatten()]
                    .map(|most| Unit::Percent(2).of(most)),
            );
            cells.push(Unit::Count.of(terms.eligible_count));
            cells
        }))
}

/// The volatilities against the fee, with each fund marked at the lowest fee that allows it.
fn allowed(settings: &Settings, figures: &Figures, language: Language) -> Chart {
    let mut rows: Vec<_> = figures.rows.iter().map(|row| &row.terms).collect();
    rows.sort_by(|a, b| a.fee.total_cmp(&b.fee));
    let fees = || rows.iter().map(|terms| terms.fee);
    let mut chart = Chart::new(language.pick("Volatility allowed", "Volatilité admise"))
        .x(language.pick("Fee", "Frais"), Unit::Percent(2))
        .y(language.pick("Volatility", "Volatilité"), Unit::Percent(0));
    chart = chart.line(
        "Base",
        fees(),
        rows.iter().map(|terms| terms.volatility.base),
    );
    chart = chart.line(
        language.pick("Net", "Nette"),
        fees(),
        rows.iter().map(|terms| terms.volatility.net),
    );
    if settings.profile.is_some() {
        chart = chart.line(
            language.pick("Beside the calm units", "À côté des unités prudentes"),
            fees(),
            rows.iter().map(|terms| terms.volatility.profile),
        );
    }
    for (name, volatility) in &settings.funds {
        chart = match rows.iter().find(|terms| terms.eligible.contains(name)) {
            Some(terms) => chart.mark(name, terms.fee, volatility),
            None => chart.mark(
                language.pick(
                    format!("{name} (too volatile)"),
                    format!("{name} (trop volatil)"),
                ),
                fees().next_back(),
                volatility,
            ),
        };
    }
    if settings.funds.is_empty() {
        chart
    } else {
        chart.note(language.pick(
            "Each fund stands at the lowest fee that allows it.",
            "Chaque support est placé aux frais les plus bas qui l’admettent.",
        ))
    }
}

fn put(quote: &QuotedFee, language: Language) -> Table {
    let QuotedFee {
        delta,
        gamma,
        vega,
        rho,
        theta,
        ..
    } = *quote;
    let greeks = [
        ("Delta", delta),
        ("Gamma", gamma),
        ("Vega", vega),
        ("Rho", rho),
        ("Theta", theta),
    ];
    Table::new(language.pick("The put", "Le put"), ["", ""])
        .half()
        .row(cells![
            language.pick("Fee", "Frais"),
            Unit::Percent(3).of(quote.fee)
        ])
        .row(cells![
            language.pick("Volatility priced", "Volatilité tarifée"),
            Unit::Percent(2).of(quote.volatility)
        ])
        .rows(
            [
                (language.pick("Strike", "Prix d’exercice"), quote.strike),
                (language.pick("Price", "Prix"), quote.put),
            ]
            .map(|(name, value)| cells![name, Unit::Decimal(2).of(value)]),
        )
        .rows(greeks.map(|(name, value)| cells![name, Unit::Auto.of(value)]))
}

fn promise(contract: &ContractFigures, language: Language) -> Table {
    Table::new(
        language.pick(
            "The promise, with its fee paid on top",
            "L’engagement, frais payés en sus",
        ),
        ["", ""],
    )
    .half()
    .note(errors_note(language))
    .row(cells![
        language.pick("Cost", "Coût"),
        with_error(contract.cost, Unit::Decimal(3))
    ])
    .rows(contract.closed_form_cost.map(|cost| {
        cells![
            language.pick("Cost in closed form", "Coût en formule fermée"),
            Unit::Decimal(3).of(cost)
        ]
    }))
    .row(cells![
        language.pick("Fee", "Frais"),
        with_error(contract.fee, Unit::Percent(3))
    ])
    .row(cells![
        language.pick("Probability of a claim", "Probabilité de mise en jeu"),
        with_error(contract.claim_probability, Unit::Percent(2))
    ])
}

fn write_hedge(hedge: &HedgeFigures, page: &mut Page) {
    let language = page.language();
    let policies = [
        (
            language.pick("Delta hedge", "Couverture en delta"),
            &hedge.dynamic,
        ),
        (
            language.pick("Put bought on the index", "Put acheté sur l’indice"),
            &hedge.r#static,
        ),
        (language.pick("No hedge", "Sans couverture"), &hedge.none),
    ];
    let rows = policies.map(|(name, risk)| {
        let [mean, sd, var] =
            [risk.mean, risk.sd, risk.var_995].map(|figure| with_error(figure, Unit::Decimal(3)));
        cells![name, mean, sd, var]
    });
    page.section(language.pick("Hedge", "Couverture")).table(
        Table::new(
            "",
            [
                language.pick("Result today", "Résultat actualisé"),
                language.pick("Mean", "Moyenne"),
                language.pick("Deviation", "Écart type"),
                language.pick("Loss at 99.5%", "Perte à 99,5\u{a0}%"),
            ],
        )
        .rows(rows)
        .note(errors_note(language)),
    );
    for ((name, risk), results) in policies.into_iter().zip(&hedge.results) {
        let chart = Chart::new(name)
            .x(
                language.pick("Result today", "Résultat actualisé"),
                Unit::Auto,
            )
            .y(
                language.pick("Share of paths", "Part des trajectoires"),
                Unit::Percent(0),
            );
        // Most paths end out of the money, in one bar that would flatten the tails.
        let chart = chart.y_range(0.0, 0.03).note(language.pick(
            "Bars are cut at 3%, to show the tails.",
            "Les barres sont coupées à 3\u{a0}%, pour montrer les queues.",
        ));
        page.chart(
            chart
                .histogram("", binned(results))
                .x_rule(language.pick("0.5%", "0,5\u{a0}%"), -risk.var_995.value),
        );
    }
}
