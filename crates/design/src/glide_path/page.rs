//! The page of `kind: glide_path`.

use basis::statistics::Estimate;
use message::{Language, Unit};
use report::{CellUnit, Chart, Page, Table, cells};

use super::{
    figures::{CHARTED, Figures, Row},
    settings::{Method, Settings},
};
use crate::{
    messages::glide_path::GridMessage,
    page_parts::{errors_note, figure, verdict, with_error},
    tool::Headline,
};

pub fn headline(settings: &Settings, figures: &Figures, language: Language) -> Headline {
    let first = &figures.rows[0];
    let last = &figures.rows[figures.rows.len() - 1];
    let probability = settings.probability;
    let first_age = first.age;
    let answer = match (settings.allocations.is_empty(), figures.failures) {
        (true, _) if figures.is_all_euros() => GridMessage::NoGridBeatsEuros { probability },
        (true, _) => GridMessage::BestGrid {
            probability,
            first_share: 1.0 - first.euro,
            first_age,
            last_share: 1.0 - last.euro,
            last_age: last.age,
        },
        (false, 0) => GridMessage::GridPasses { probability },
        (false, failures) => GridMessage::GridFails {
            probability,
            failures,
            ages: figures.rows.len(),
        },
    };
    let lowest = figures
        .rows
        .iter()
        .map(|row| row.result.probability)
        .min_by(|a, b| a.value.total_cmp(&b.value));
    let figures = vec![
        figure(
            language.pick(
                format!("Expected return at {first_age}"),
                format!("Rendement espéré à {first_age} ans"),
            ),
            with_error(first.result.expected_return, Unit::Percent(2)),
        ),
        figure(
            language.pick("Return of the euro fund", "Rendement du fonds en euros"),
            with_error(first.result.euro_return, Unit::Percent(2)),
        ),
        figure(
            language.pick("Lowest probability", "Probabilité la plus basse"),
            with_error(lowest, Unit::Percent(2)),
        ),
        figure(
            language.pick("Ages that fail", "Âges en échec"),
            Unit::Count.of(figures.failures),
        ),
    ];
    Headline {
        answer: vec![answer.into()],
        figures,
    }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    let language = page.language();
    let ages = || figures.rows.iter().map(|row| row.age);
    let by_age = |figure: fn(&Row) -> f64| figures.rows.iter().map(figure);
    let chart = |title, label| {
        Chart::new(title)
            .x(language.pick("Age", "Âge"), Unit::Year)
            .y(label, Unit::Percent(2))
    };
    let mut grid = chart(
        language.pick("Grid", "Grille"),
        language.pick("Share outside the euro fund", "Part hors du fonds en euros"),
    )
    .y_range(0.0, 1.0);
    for (rank, fund) in settings.funds.iter().enumerate() {
        grid = grid.stacked(
            &fund.name,
            ages(),
            figures.rows.iter().map(|row| row.weights[rank]),
        );
    }
    let probabilities = chart(
        language.pick("Probability", "Probabilité"),
        language.pick("Of keeping the interest", "De conserver les intérêts"),
    )
    .line(
        language.pick("Within the tolerance", "Dans la tolérance"),
        ages(),
        by_age(|row| row.result.probability.value),
    )
    .line(
        language.pick("Above the euro fund", "Au-dessus du fonds en euros"),
        ages(),
        by_age(|row| row.result.beats_euro.value),
    )
    .y_rule(language.pick("Required", "Exigée"), settings.probability);
    let returns = chart(
        language.pick("Expected return", "Rendement espéré"),
        language.pick("A year, to the horizon", "Par an, jusqu’à l’horizon"),
    )
    .line(
        language.pick("The mix", "L’allocation"),
        ages(),
        by_age(|row| row.result.expected_return.value),
    )
    .line(
        language.pick("The euro fund", "Le fonds en euros"),
        ages(),
        by_age(|row| row.result.euro_return.value),
    );
    let mut funds = Chart::new(language.pick("Funds", "Supports"))
        .x(
            language.pick(
                "Variance of the yearly return",
                "Variance du rendement annuel",
            ),
            Unit::Auto,
        )
        .y(
            language.pick("Mean return", "Rendement moyen"),
            Unit::Percent(1),
        );
    for (name, fund) in &figures.funds {
        funds = funds.mark(name, fund.moments.variance, fund.moments.mean);
    }
    page.chart(grid.dashed(
        language.pick("Limit", "Limite"),
        ages(),
        by_age(|row| row.limit),
    ))
    .chart(probabilities)
    .chart(returns);
    page.chart(funds.mark(
        language.pick("Euro fund", "Fonds en euros"),
        0.0,
        figures.rows[0].result.euro_return,
    ));
    write_first_mix(settings, figures, page);
    page.section(language.pick("By age", "Par âge"))
        .table(by_age_table(settings, &figures.rows, language));
}

fn write_first_mix(settings: &Settings, figures: &Figures, page: &mut Page) {
    let language = page.language();
    let (first, years) = (&figures.rows[0], || {
        figures.losses.iter().map(|(years, _)| *years)
    });
    let mut losses = Chart::new(language.pick("Loss against the horizon", "Perte selon l’horizon"))
        .x(language.pick("Years", "Années"), Unit::Year);
    losses = losses
        .y(
            language.pick(
                "Share of the euro fund's interest",
                "Part des intérêts du fonds en euros",
            ),
            Unit::Percent(0),
        )
        .y_rule(language.pick("Tolerance", "Tolérance"), first.tolerance);
    let others = CHARTED
        .iter()
        .enumerate()
        .filter(|(_, p)| [0.9, 0.95, 0.99].contains(*p) && **p != settings.probability);
    for (rank, probability) in others.chain([(CHARTED.len(), &settings.probability)]) {
        losses = losses.line(
            language.show(probability, Unit::Percent(1)),
            years(),
            figures.losses.iter().map(|(_, losses)| losses[rank]),
        );
    }
    // Far below zero a loss is a gain, which would squeeze the part that matters.
    let worst = figures
        .losses
        .iter()
        .filter_map(|(_, losses)| losses[CHARTED.len()])
        .map(|loss| loss.value);
    let worst = worst.fold(first.tolerance.max(0.01), f64::max) * 1.1;
    let needed = (0..CHARTED.len()).map(|rank| {
        let passes = |losses: &[Option<_>]| {
            losses[rank].is_some_and(|loss: Estimate| loss.value <= first.tolerance)
        };
        figures
            .losses
            .iter()
            .find(|(_, losses)| passes(losses))
            .map(|(years, _)| *years)
    });
    let horizons = Chart::new(language.pick(
        "Horizon against the probability",
        "Horizon selon la probabilité",
    ))
    .x(
        language.pick("Probability", "Probabilité"),
        Unit::Percent(1),
    )
    .y(language.pick("Years", "Années"), Unit::Year);
    let longest = years().max().unwrap_or(0);
    let note = language.pick(
        format!("The first of the horizons computed, up to {longest} years, at which the loss is tolerated."),
        format!("Le premier des horizons calculés, jusqu’à {longest} ans, où la perte est tolérée."),
    );
    let title = language.pick(
        format!("The mix at {}", first.age),
        format!("L’allocation à {} ans", first.age),
    );
    page.section(title)
        .chart(losses.y_range(-0.5 * worst, worst));
    page.chart(
        horizons
            .line("", CHARTED, needed.clone())
            .points("", CHARTED, needed)
            .note(note),
    );
}

fn by_age_table(settings: &Settings, rows: &[Row], language: Language) -> Table {
    let funds = settings.funds.iter().map(|fund| fund.name.as_str());
    let years = settings.control_years;
    let control = language.pick(
        format!("Loss at {years} years"),
        format!("Perte à {years} an(s)"),
    );
    let figures = [
        "Euros",
        language.pick("Probability", "Probabilité"),
        language.pick("Loss", "Perte"),
        &control,
        language.pick("Return", "Rendement"),
        language.pick("Passes", "Réussi"),
    ];
    let table = Table::new(
        "",
        [language.pick("Age", "Âge"), "Horizon"]
            .into_iter()
            .chain(funds)
            .chain(figures),
    )
    .rows(rows.iter().map(|row| {
        let mut cells = cells![Unit::Year.of(row.age), Unit::Year.of(row.horizon)];
        cells.extend(
            row.weights
                .iter()
                .chain([&row.euro])
                .map(|weight| Unit::Percent(1).of(weight)),
        );
        cells.push(with_error(row.result.probability, Unit::Percent(2)));
        cells.extend([row.loss, row.control_loss].map(|loss| with_error(loss, Unit::Percent(1))));
        cells.extend([
            with_error(row.result.expected_return, Unit::Percent(2)),
            verdict(row.holds && row.within_limit, language),
        ]);
        cells
    }));
    if settings.method == Method::Simulation {
        table.note(errors_note(language))
    } else {
        table
    }
}
