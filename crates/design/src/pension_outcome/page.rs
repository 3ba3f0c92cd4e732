//! The page of `kind: pension_outcome`.

use message::{Language, Unit};
use report::{CellUnit, Chart, Page, Table, cells};

use super::{
    figures::{Figures, Pension},
    settings::Settings,
};
use crate::{
    messages::annuity::PensionMessage,
    page_parts::{binned, errors_note, figure, percentiles, with_error},
    tool::Headline,
};

/// Densities are drawn for this many strategies at most.
const MOST_CHARTED: usize = 12;
const QUANTILES: [&str; 5] = ["q01", "q25", "q50", "q75", "q99"];

fn label(name: &str, hedged: bool, language: Language) -> String {
    if hedged {
        language.pick(format!("{name}, hedged"), format!("{name}, avec put"))
    } else {
        name.to_owned()
    }
}

/// An asset, by its key in the summary.
fn asset(key: &str, language: Language) -> &str {
    let french = match key {
        "cash" => "monétaire",
        "bonds" => "obligations",
        "equity" => "actions",
        other => other,
    };
    language.pick(key, french)
}

pub fn headline(figures: &Figures, language: Language) -> Headline {
    let best = |key: &str| {
        let pensions = figures
            .strategies
            .iter()
            .map(|(name, pension)| (name, pension.annuity.0[key].value));
        pensions.max_by(|a, b| a.1.total_cmp(&b.1))
    };
    let answer = best("q50")
        .zip(best("q01"))
        .map(|((best, median), (safest, worst_case))| {
            PensionMessage::BestPensions {
                best,
                median,
                safest,
                worst_case,
            }
            .into()
        });
    let mut shown = vec![
        figure(
            language.pick("Paid in", "Versements"),
            Unit::Amount.of(figures.paid),
        ),
        figure(
            language.pick("Annuity factor", "Coefficient de rente"),
            Unit::Decimal(2).of(figures.annuity_factor),
        ),
        figure(
            language.pick("Pension of what was paid", "Rente des seuls versements"),
            Unit::Auto.of(figures.paid / figures.annuity_factor),
        ),
    ];
    shown.extend(figures.hedge_cost.map(|cost| {
        figure(
            language.pick("Yearly cost of the put", "Coût annuel du put"),
            with_error(cost, Unit::Percent(2)),
        )
    }));
    Headline {
        answer: answer.into_iter().collect(),
        figures: shown,
    }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    let language = page.language();
    page.section(language.pick("Pensions", "Rentes"))
        .table(pensions(figures, language));
    let mut quantiles = Chart::new("Quantiles")
        .x(
            language.pick("Probability", "Probabilité"),
            Unit::Percent(0),
        )
        .y(
            language.pick("Yearly pension", "Rente annuelle"),
            Unit::Auto,
        );
    let mut risks =
        Chart::new(language.pick("Mean against deviation", "Moyenne selon l’écart type"))
            .x(
                language.pick("Standard deviation", "Écart type"),
                Unit::Auto,
            )
            .y(language.pick("Mean pension", "Rente moyenne"), Unit::Auto);
    let mut performances = Chart::new(language.pick("Mean performance", "Performance moyenne"))
        .x(language.pick("Year", "Année"), Unit::Year)
        .y(
            language.pick("Since the start", "Depuis l’origine"),
            Unit::Percent(0),
        );
    for (
        name,
        hedged,
        Pension {
            annuity,
            performance,
            capitals,
            ..
        },
    ) in figures.pensions()
    {
        let (levels, capitals) = percentiles(capitals);
        let amounts: Vec<f64> = capitals
            .iter()
            .map(|capital| capital / figures.annuity_factor)
            .collect();
        let draw = if hedged { Chart::dashed } else { Chart::line };
        quantiles = draw(quantiles, name, levels, amounts);
        let draw = if hedged { Chart::dashed } else { Chart::line };
        performances = draw(performances, name, 1..=settings.years, performance);
        risks = risks.mark(
            label(name, hedged, language),
            annuity.0["sd"],
            annuity.0["mean"],
        );
    }
    let dashes = if figures.hedged.is_empty() {
        ""
    } else {
        language.pick("Dashed: with the put.", "En pointillé\u{a0}: avec le put.")
    };
    page.chart(quantiles.note(dashes))
        .chart(risks)
        .section(language.pick("Densities", "Densités"));
    for (name, pension) in figures.strategies.iter().take(MOST_CHARTED) {
        let mut chart = Chart::new(name)
            .x(
                language.pick("Yearly pension", "Rente annuelle"),
                Unit::Auto,
            )
            .y(language.pick("Density", "Densité"), Unit::Auto);
        for (label, pension) in [(language.pick("No put", "Sans put"), pension)]
            .into_iter()
            .chain(
                figures
                    .hedged
                    .get(name)
                    .map(|p| (language.pick("Hedged", "Avec put"), p)),
            )
        {
            chart = chart.density(
                label,
                binned(&pension.capitals)
                    .iter()
                    .map(|capital| capital / figures.annuity_factor),
            );
        }
        page.chart(chart.x_rule(
            language.pick("Paid in", "Versements"),
            figures.paid / figures.annuity_factor,
        ));
    }
    let returns = Chart::new(language.pick("Mean returns", "Rendements moyens"))
        .x(language.pick("Year", "Année"), Unit::Year)
        .y(language.pick("A year", "Par an"), Unit::Percent(1));
    let returns = figures.returns.iter().fold(returns, |chart, (key, means)| {
        chart.line(asset(key, language), 1..=settings.years, means)
    });
    page.section(language.pick("Markets", "Marchés"))
        .chart(returns)
        .chart(performances.note(dashes));
}

fn pensions(figures: &Figures, language: Language) -> Table {
    let headers = [
        language.pick("Strategy", "Stratégie"),
        language.pick("Mean", "Moyenne"),
        language.pick("Deviation", "Écart type"),
        language.pick("1%", "1\u{a0}%"),
        language.pick("25%", "25\u{a0}%"),
        language.pick("Median", "Médiane"),
        language.pick("75%", "75\u{a0}%"),
        language.pick("99%", "99\u{a0}%"),
        language.pick("Capital below paid", "Capital inférieur aux versements"),
    ];
    let unit = if figures.paid / figures.annuity_factor < 1000.0 {
        Unit::Decimal(2)
    } else {
        Unit::Amount
    };
    Table::new(
        language.pick(
            "Yearly pension, in today's money",
            "Rente annuelle, en monnaie constante",
        ),
        headers,
    )
    .note(errors_note(language))
    .rows(figures.pensions().map(|(name, hedged, pension)| {
        let mut cells = cells![label(name, hedged, language)];
        cells.extend(
            ["mean", "sd"]
                .into_iter()
                .chain(QUANTILES)
                .map(|key| with_error(pension.annuity.0[key], unit)),
        );
        cells.push(with_error(pension.below_paid, Unit::Percent(1)));
        cells
    }))
}
