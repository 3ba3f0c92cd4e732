//! The page of `kind: diversified_fund`.

use report::{Bars, CellUnit, Chart, Page, Table, Unit, cells};

use super::{Figures, Settings, Simulated, settings::Lever, simulation::YearRow};
use crate::{
    maths::sample::Spread,
    show::{ERRORS, figure, percent, with_error},
    tool::Headline,
};

pub fn headline(settings: &Settings, figures: &Figures) -> Headline {
    let mut answer =
        format!("The guarantee takes {} of a premium at entry.", percent(figures.entry.pm / settings.premium, 1));
    let mut shown = vec![
        figure("PM at entry", Unit::Decimal(2).of(figures.entry.pm)),
        figure("PD at entry", Unit::Decimal(2).of(figures.entry.pd)),
        figure("Solvency I margin", Unit::Decimal(2).of(figures.entry.solvency_margin)),
    ];
    shown.extend(
        figures.illustration.as_ref().map(|shown| figure("Return illustrated", Unit::Percent(2).of(shown.r#return))),
    );
    if let Some(Simulated { outcomes, levers, ranking, .. }) = &figures.simulated {
        let (median, calls) = (outcomes.benefit_return.median, outcomes.calls.probability);
        answer += &format!(
            " Savers earn a median {} a year, and shareholders pay in on {} of paths.",
            percent(median, 2),
            percent(calls, 1)
        );
        let tied = |first: &Lever, second: &Lever| {
            let (first, second) = (levers[first].swing, levers[second].swing);
            first.value - second.value <= 2.0 * libm::hypot(first.error(), second.error())
        };
        answer += &match &ranking[..] {
            [first, second, ..] if tied(first, second) => {
                format!(" The levers {} and {} matter most, too alike to rank.", first.name(), second.name())
            }
            [first, ..] => format!(" The lever that matters most is {}.", first.name()),
            [] => String::new(),
        };
        shown.push(figure("Median return", with_error(median, Unit::Percent(2))));
    }
    Headline { answer, figures: shown }
}

pub fn write(figures: &Figures, page: &mut Page) {
    let (rows, years) = (&figures.schedule, || figures.schedule.iter().map(|row| row.year));
    let chart = |title| Chart::new(title).x("Year", Unit::Year).y("Amount", Unit::Auto);
    let provisions = chart("Provisions").stacked("PM", years(), rows.iter().map(|row| row.pm));
    let flows = chart("Flows").columns("Premiums", years(), rows.iter().map(|row| row.premium));
    page.section("With no lapse or return").chart(provisions.stacked("PD", years(), rows.iter().map(|row| row.pd)));
    page.chart(flows.columns("Guarantees maturing", years(), rows.iter().map(|row| row.guaranteed)));
    if let Some(rules) = &figures.allocation {
        let rows = rules.iter().flat_map(|(name, holders)| {
            holders.iter().zip(1..).map(move |(holder, rank)| {
                let [pm, pd] = [holder.pm, holder.pd].map(|amount| Unit::Decimal(2).of(amount));
                cells![name, Unit::Count.of(rank), pm, pd, Unit::Percent(2).of(holder.growth)]
            })
        });
        page.section("Handing out a profit").table(Table::new("", ["Rule", "Holder", "PM", "PD", "Growth"]).rows(rows));
    }
    if let Some(simulated) = &figures.simulated {
        write_outcomes(simulated, page);
        write_levers(simulated, page);
    }
}

/// Adds the median of each spread as a line, in a band from its first decile to its last.
fn deciles(chart: Chart, points: impl Iterator<Item = (f64, Spread)>) -> Chart {
    let (x, spreads): (Vec<f64>, Vec<Spread>) = points.unzip();
    let chart = chart.band("", &x, spreads.iter().map(|spread| spread.p10), spreads.iter().map(|spread| spread.p90));
    chart
        .line("", &x, spreads.iter().map(|spread| spread.median))
        .note("The median, between the first and the last decile.")
}

fn write_outcomes(Simulated { outcomes, years, .. }: &Simulated, page: &mut Page) {
    let spreads = [
        ("Benefit", outcomes.benefit, Unit::Decimal(2)),
        ("Return of the benefit", outcomes.benefit_return, Unit::Percent(2)),
        ("Return of the fund", outcomes.fund_return, Unit::Percent(2)),
    ];
    let spreads = spreads.map(|(name, spread, unit)| {
        let [p10, median, p90, mean] =
            [spread.p10, spread.median, spread.p90, spread.mean].map(|x| with_error(x, unit));
        cells![name, p10, median, p90, mean]
    });
    let fan = |title, unit, of: fn(&YearRow) -> Option<Spread>| {
        let points = years.iter().filter_map(|row| Some((f64::from(row.year), of(row)?)));
        deciles(Chart::new(title).x("Year", Unit::Year).y("", unit), points)
    };
    page.section("Savers").table(Table::new("", ["", "10%", "Median", "90%", "Mean"]).rows(spreads).note(ERRORS));
    page.chart(fan("Value of a unit", Unit::Auto, |row| Some(row.unit_value)));
    page.chart(fan("Return of the fund", Unit::Percent(0), |row| row.r#return));
    page.chart(fan("Assets", Unit::Auto, |row| Some(row.assets)));
    page.chart(fan("Risky share of the assets", Unit::Percent(0), |row| row.r#return.and(Some(row.exposure))));
    let (calls, amount) = (&outcomes.calls, Unit::Decimal(2));
    let table = Table::new("", ["A path's", "Mean", "Deviation"])
        .note(ERRORS)
        .row(cells!["Probability of any call", with_error(calls.probability, Unit::Percent(1)), ""])
        .row(cells!["Number of calls", with_error(calls.count_mean, amount), with_error(calls.count_sd, amount)])
        .row(cells!["Amount called", with_error(calls.amount_mean, amount), with_error(calls.amount_sd, amount)])
        .row(cells!["Number of trades", with_error(outcomes.trades, amount), ""]);
    let by_year = |title, unit| Chart::new(title).x("Year", Unit::Year).y("", unit);
    let (times, chances) = (years.iter().map(|row| row.year), years.iter().map(|row| row.call_probability));
    page.section("Shareholders").table(table);
    page.chart(by_year("Mean amount called", Unit::Auto).columns(
        "",
        times.clone(),
        years.iter().map(|row| row.calls.mean),
    ));
    page.chart(by_year("Probability of a call", Unit::Percent(0)).columns("", times, chances));
}

fn write_levers(Simulated { levers, ranking, .. }: &Simulated, page: &mut Page) {
    if levers.is_empty() {
        return;
    }
    let swings =
        Bars::new("Swing of the median return", "A year", Unit::Points(2)).note("Whiskers are two standard errors.");
    let swing = |bars: Bars, lever: &Lever| {
        bars.bar(lever.name(), levers[lever].swing).error(2.0 * levers[lever].swing.error())
    };
    page.section("Levers").bars(ranking.iter().fold(swings, swing));
    for lever in ranking {
        let mut points: Vec<_> =
            levers[lever].rows.iter().map(|row| (row.value, row.outcomes.benefit_return)).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        let unit = if matches!(lever, Lever::Term | Lever::Multiplier) { Unit::Auto } else { Unit::Percent(1) };
        let chart =
            Chart::new(format!("Return against {}", lever.name())).x(lever.name(), unit).y("A year", Unit::Percent(1));
        page.chart(deciles(chart, points.into_iter()));
    }
}
