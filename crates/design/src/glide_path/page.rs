//! The page of `kind: glide_path`.

use report::{CellUnit, Chart, Page, Table, Unit, cells};

use super::{CHARTED, Figures, Row, Settings, settings::Method};
use crate::{
    show::{ERRORS, figure, percent, verdict, with_error},
    tool::Headline,
};

pub fn headline(settings: &Settings, figures: &Figures) -> Headline {
    let (first, last) = (&figures.rows[0], &figures.rows[figures.rows.len() - 1]);
    let test = format!("the test at {}", percent(settings.probability, 2));
    let answer = match (settings.allocations.is_empty(), figures.failures) {
        (true, _) if figures.is_all_euros() => {
            format!("No grid with a fund in it passes {test} and earns more than euros.")
        }
        (true, _) => format!(
            "The best grid that passes {test} holds {} outside the euro fund at {}, and {} at {}.",
            percent(1.0 - first.euro, 0),
            first.age,
            percent(1.0 - last.euro, 0),
            last.age
        ),
        (false, 0) => format!("The grid passes {test} and keeps to the limit at every age given."),
        (false, failures) => {
            format!("The grid misses {test} or the limit at {failures} of its {} ages.", figures.rows.len())
        }
    };
    let lowest = figures.rows.iter().map(|row| row.standing.probability).min_by(|a, b| a.value.total_cmp(&b.value));
    let figures = vec![
        figure(
            format!("Expected return at {}", first.age),
            with_error(first.standing.expected_return, Unit::Percent(2)),
        ),
        figure("Return of the euro fund", with_error(first.standing.euro_return, Unit::Percent(2))),
        figure("Lowest probability", with_error(lowest, Unit::Percent(2))),
        figure("Ages that fail", Unit::Count.of(figures.failures)),
    ];
    Headline { answer, figures }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    let ages = || figures.rows.iter().map(|row| row.age);
    let by_age = |figure: fn(&Row) -> f64| figures.rows.iter().map(figure);
    let chart = |title, label| Chart::new(title).x("Age", Unit::Year).y(label, Unit::Percent(2));
    let mut grid = chart("Grid", "Share outside the euro fund").y_range(0.0, 1.0);
    for (rank, fund) in settings.funds.iter().enumerate() {
        grid = grid.stacked(&fund.name, ages(), figures.rows.iter().map(|row| row.weights[rank]));
    }
    let probabilities = chart("Probability", "Of keeping the interest")
        .line("Within the tolerance", ages(), by_age(|row| row.standing.probability.value))
        .line("Above the euro fund", ages(), by_age(|row| row.standing.beats_euro.value))
        .y_rule("Required", settings.probability);
    let returns = chart("Expected return", "A year, to the horizon")
        .line("The mix", ages(), by_age(|row| row.standing.expected_return.value))
        .line("The euro fund", ages(), by_age(|row| row.standing.euro_return.value));
    let mut funds =
        Chart::new("Funds").x("Variance of the yearly return", Unit::Auto).y("Mean return", Unit::Percent(1));
    for (name, fund) in &figures.funds {
        funds = funds.mark(name, fund.moments.variance, fund.moments.mean);
    }
    page.chart(grid.dashed("Limit", ages(), by_age(|row| row.limit))).chart(probabilities).chart(returns);
    page.chart(funds.mark("Euro fund", 0.0, figures.rows[0].standing.euro_return));
    write_first_mix(settings, figures, page);
    page.section("By age").table(by_age_table(settings, &figures.rows));
}

fn write_first_mix(settings: &Settings, figures: &Figures, page: &mut Page) {
    let (first, years) = (&figures.rows[0], || figures.losses.iter().map(|(years, _)| *years));
    let mut losses = Chart::new("Loss against the horizon").x("Years", Unit::Year);
    losses = losses.y("Share of the euro fund's interest", Unit::Percent(0)).y_rule("Tolerance", first.tolerance);
    let others =
        CHARTED.iter().enumerate().filter(|(_, p)| [0.9, 0.95, 0.99].contains(*p) && **p != settings.probability);
    for (rank, probability) in others.chain([(CHARTED.len(), &settings.probability)]) {
        losses = losses.line(percent(probability, 1), years(), figures.losses.iter().map(|(_, losses)| losses[rank]));
    }
    // Far below zero a loss is a gain, which would squeeze the part that matters.
    let worst = figures.losses.iter().filter_map(|(_, losses)| losses[CHARTED.len()]).map(|loss| loss.value);
    let worst = worst.fold(first.tolerance.max(0.01), f64::max) * 1.1;
    let needed = (0..CHARTED.len()).map(|rank| {
        let passes =
            |losses: &[Option<_>]| losses[rank].is_some_and(|loss: super::Estimate| loss.value <= first.tolerance);
        figures.losses.iter().find(|(_, losses)| passes(losses)).map(|(years, _)| *years)
    });
    let horizons =
        Chart::new("Horizon against the probability").x("Probability", Unit::Percent(1)).y("Years", Unit::Year);
    let note = format!(
        "The first of the horizons computed, up to {} years, at which the loss is tolerated.",
        years().max().unwrap_or(0)
    );
    page.section(format!("The mix at {}", first.age)).chart(losses.y_range(-0.5 * worst, worst));
    page.chart(horizons.line("", CHARTED, needed.clone()).points("", CHARTED, needed).note(note));
}

fn by_age_table(settings: &Settings, rows: &[Row]) -> Table {
    let funds = settings.funds.iter().map(|fund| fund.name.as_str());
    let control = format!("Loss at {} years", settings.control_years);
    let figures = ["Euros", "Probability", "Loss", &control, "Return", "Passes"];
    let table =
        Table::new("", ["Age", "Horizon"].into_iter().chain(funds).chain(figures)).rows(rows.iter().map(|row| {
            let mut cells = cells![Unit::Year.of(row.age), Unit::Year.of(row.horizon)];
            cells.extend(row.weights.iter().chain([&row.euro]).map(|weight| Unit::Percent(1).of(weight)));
            cells.push(with_error(row.standing.probability, Unit::Percent(2)));
            cells.extend([row.loss, row.control_loss].map(|loss| with_error(loss, Unit::Percent(1))));
            cells.extend([
                with_error(row.standing.expected_return, Unit::Percent(2)),
                verdict(row.holds && row.within_limit),
            ]);
            cells
        }));
    if settings.method == Method::Simulation { table.note(ERRORS) } else { table }
}
