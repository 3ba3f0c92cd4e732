//! The page of `kind: pension_outcome`.

use report::{CellUnit, Chart, Page, Table, Unit, cells};

use super::{Figures, Pension, Settings};
use crate::{
    show::{ERRORS, binned, figure, percentiles, show, with_error},
    tool::Headline,
};

/// Densities are drawn for this many strategies at most.
const MOST_CHARTED: usize = 12;
const QUANTILES: [&str; 5] = ["q01", "q25", "q50", "q75", "q99"];

fn label(name: &str, hedged: bool) -> String {
    if hedged { format!("{name}, hedged") } else { name.to_owned() }
}

pub fn headline(figures: &Figures) -> Headline {
    let best = |key: &str| {
        let pensions = figures.strategies.iter().map(|(name, pension)| (name, pension.annuity.0[key].value));
        let best = pensions.max_by(|a, b| a.1.total_cmp(&b.1));
        best.map(|(name, annuity)| format!("{name} ({})", show(annuity, Unit::Auto))).unwrap_or_default()
    };
    let answer = format!(
        "In today's money and with no put, the highest median pension is that of {}; the highest in the worst case in a hundred is that of {}.",
        best("q50"),
        best("q01")
    );
    let mut shown = vec![
        figure("Paid in", Unit::Amount.of(figures.paid)),
        figure("Annuity factor", Unit::Decimal(2).of(figures.annuity_factor)),
        figure("Pension of what was paid", Unit::Auto.of(figures.paid / figures.annuity_factor)),
    ];
    shown.extend(figures.hedge_cost.map(|cost| figure("Yearly cost of the put", with_error(cost, Unit::Percent(2)))));
    Headline { answer, figures: shown }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    page.section("Pensions").table(pensions(figures));
    let mut quantiles = Chart::new("Quantiles").x("Probability", Unit::Percent(0)).y("Yearly pension", Unit::Auto);
    let mut risks =
        Chart::new("Mean against deviation").x("Standard deviation", Unit::Auto).y("Mean pension", Unit::Auto);
    let mut performances = Chart::new("Mean performance").x("Year", Unit::Year).y("Since the start", Unit::Percent(0));
    for (name, hedged, Pension { annuity, performance, capitals, .. }) in figures.pensions() {
        let (levels, capitals) = percentiles(capitals);
        let amounts: Vec<f64> = capitals.iter().map(|capital| capital / figures.annuity_factor).collect();
        let draw = if hedged { Chart::dashed } else { Chart::line };
        quantiles = draw(quantiles, name, levels, amounts);
        let draw = if hedged { Chart::dashed } else { Chart::line };
        performances = draw(performances, name, 1..=settings.years, performance);
        risks = risks.mark(label(name, hedged), annuity.0["sd"], annuity.0["mean"]);
    }
    let dashes = if figures.hedged.is_empty() { "" } else { "Dashed: with the put." };
    page.chart(quantiles.note(dashes)).chart(risks).section("Densities");
    for (name, pension) in figures.strategies.iter().take(MOST_CHARTED) {
        let mut chart = Chart::new(name).x("Yearly pension", Unit::Auto).y("Density", Unit::Auto);
        for (label, pension) in [("No put", pension)].into_iter().chain(figures.hedged.get(name).map(|p| ("Hedged", p)))
        {
            chart =
                chart.density(label, binned(&pension.capitals).iter().map(|capital| capital / figures.annuity_factor));
        }
        page.chart(chart.x_rule("Paid in", figures.paid / figures.annuity_factor));
    }
    let returns = Chart::new("Mean returns").x("Year", Unit::Year).y("A year", Unit::Percent(1));
    let returns =
        figures.returns.iter().fold(returns, |chart, (asset, means)| chart.line(*asset, 1..=settings.years, means));
    page.section("Markets").chart(returns).chart(performances.note(dashes));
}

fn pensions(figures: &Figures) -> Table {
    let headers = ["Strategy", "Mean", "Deviation", "1%", "25%", "Median", "75%", "99%", "Capital below paid"];
    let unit = if figures.paid / figures.annuity_factor < 1000.0 { Unit::Decimal(2) } else { Unit::Amount };
    Table::new("Yearly pension, in today's money", headers).note(ERRORS).rows(figures.pensions().map(
        |(name, hedged, pension)| {
            let mut cells = cells![label(name, hedged)];
            cells.extend(
                ["mean", "sd"].into_iter().chain(QUANTILES).map(|key| with_error(pension.annuity.0[key], unit)),
            );
            cells.push(with_error(pension.below_paid, Unit::Percent(1)));
            cells
        },
    ))
}
