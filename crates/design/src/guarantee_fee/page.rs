//! The page of `kind: guarantee_fee`.

use report::{CellUnit, Chart, Page, Table, Unit, cells};

use super::{Figures, Settings, price::Row};
use crate::{
    show::{figure, percent, verdict},
    tool::Headline,
};

pub fn headline(settings: &Settings, figures: &Figures) -> Headline {
    let (first, last) = (&figures.rows[0], &figures.rows[figures.rows.len() - 1]);
    let floor = format!("a floor of {} of the premium", percent(settings.guarantee, 1));
    let answer = match settings.fee_cap {
        Some(cap) if figures.failures > 0 => {
            format!("No glide path was found that keeps {floor} under a cap of {} a year.", percent(cap, 2))
        }
        Some(cap) => format!(
            "Under a cap of {} a year, {floor} allows {} in the risky fund {} years from retirement, and {} in the last year.",
            percent(cap, 2),
            percent(last.share, 1),
            last.years,
            percent(first.share, 1),
        ),
        None if figures.max_fee.is_none() => format!("No fee pays for {floor}, at any term."),
        None if figures.unpriced > 0 => format!(
            "No fee pays for {floor} at {} of the terms; at the others it costs up to {} a year.",
            figures.unpriced,
            percent(figures.max_fee, 2)
        ),
        None => format!("On this glide path, {floor} costs up to {} a year.", percent(figures.max_fee, 2)),
    };
    let figures = vec![
        figure("Highest fee", Unit::Percent(2).of(figures.max_fee)),
        figure(format!("Fee over {} years", last.years), Unit::Percent(2).of(last.fee)),
        figure("Years of de-risking", Unit::Count.of(figures.derisking_years)),
        figure("Terms that no fee pays for", Unit::Count.of(figures.unpriced)),
    ];
    Headline { answer, figures }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    let years = || 1..=settings.horizon;
    let by_year = |figure: fn(&Row) -> Option<f64>| figures.rows.iter().map(figure);
    let chart = |title, label| Chart::new(title).x("Years to retirement", Unit::Year).y(label, Unit::Percent(2));
    let shares = chart("Glide path", "Share in the risky fund")
        .y_range(0.0, 1.0)
        .columns("Share", years(), by_year(|row| (row.within_cap != Some(false)).then_some(row.share)))
        .dashed("Limit", years(), by_year(|row| Some(row.limit)));
    let costs = chart("Yearly cost of the guarantee", "Share of savings")
        .line("Fee", years(), by_year(|row| row.fee))
        .line("First order", years(), by_year(|row| row.first_order))
        .line("Put per year", years(), by_year(|row| Some(row.put_per_year)));
    let outperformances = chart("Outperformance of the risky fund", "A year")
        .line("To break even", years(), by_year(|row| row.break_even))
        .line("To break even with the margin", years(), by_year(|row| row.break_even_with_margin))
        .line("Left to the saver", years(), by_year(|row| row.net_outperformance))
        .note(format!(
            "The risky fund is taken to beat the safe one by {} a year.",
            percent(settings.outperformance, 1)
        ));
    page.chart(shares).chart(settings.fee_cap.into_iter().fold(costs, |chart, cap| chart.y_rule("Cap", cap)));
    page.chart(outperformances).section("By term").table(terms(&figures.rows));
}

fn terms(rows: &[Row]) -> Table {
    let headers = ["Years", "Share", "Put", "Fee", "First order", "Put per year", "Break-even", "Net", "Allowed"];
    Table::new("", headers).note("Allowed: within the limit and the cap.").rows(rows.iter().map(|row| {
        let rates =
            [Some(row.put), row.fee, row.first_order, Some(row.put_per_year), row.break_even, row.net_outperformance];
        let mut cells = cells![Unit::Year.of(row.years), Unit::Percent(1).of(row.share)];
        cells.extend(rates.map(|rate| Unit::Percent(2).of(rate)));
        cells.push(verdict(row.within_limit && row.within_cap != Some(false)));
        cells
    }))
}
