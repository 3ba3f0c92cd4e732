//! The page of `kind: guarantee_fee`.

use message::{Language, Unit};
use report::{CellUnit, Chart, Page, Table, cells};

use super::{figures::Figures, price::Row, settings::Settings};
use crate::{
    messages::guarantee_fee::FeeMessage,
    page_parts::{figure, verdict},
    tool::Headline,
};

pub fn headline(settings: &Settings, figures: &Figures, language: Language) -> Headline {
    let first = &figures.rows[0];
    let last = &figures.rows[figures.rows.len() - 1];
    let floor = FeeMessage::FloorOfPremium {
        guarantee: settings.guarantee,
    }
    .into();
    let Figures {
        unpriced, failures, ..
    } = *figures;
    let years = last.years;
    let answer = match (settings.fee_cap, figures.max_fee) {
        (Some(cap), _) if failures > 0 => FeeMessage::NoGlidePathUnderCap { floor, cap },
        (Some(cap), _) => FeeMessage::GlidePathUnderCap {
            cap,
            floor,
            first_share: last.share,
            years,
            last_share: first.share,
        },
        (None, None) => FeeMessage::NoFeeAtAnyTerm { floor },
        (None, Some(highest)) if unpriced > 0 => FeeMessage::NoFeeAtSomeTerms {
            floor,
            unpriced,
            highest,
        },
        (None, Some(highest)) => FeeMessage::CostOfFloor { floor, highest },
    };
    let figures = vec![
        figure(
            language.pick("Highest fee", "Frais les plus élevés"),
            Unit::Percent(2).of(figures.max_fee),
        ),
        figure(
            language.pick(
                format!("Fee over {years} years"),
                format!("Frais sur {years} an(s)"),
            ),
            Unit::Percent(2).of(last.fee),
        ),
        figure(
            language.pick("Years of de-risking", "Années de désensibilisation"),
            Unit::Count.of(figures.derisking_years),
        ),
        figure(
            language.pick("Terms that no fee pays for", "Durées non finançables"),
            Unit::Count.of(figures.unpriced),
        ),
    ];
    Headline {
        answer: vec![answer.into()],
        figures,
    }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    let language = page.language();
    let years = || 1..=settings.horizon;
    let by_year = |figure: fn(&Row) -> Option<f64>| figures.rows.iter().map(figure);
    let chart = |title, label| {
        Chart::new(title)
            .x(
                language.pick("Years to retirement", "Années avant la retraite"),
                Unit::Year,
            )
            .y(label, Unit::Percent(2))
    };
    let shares = chart(
        language.pick("Glide path", "Grille de désensibilisation"),
        language.pick("Share in the risky fund", "Part du support risqué"),
    )
    .y_range(0.0, 1.0)
    .columns(
        language.pick("Share", "Part"),
        years(),
        by_year(|row| (row.within_cap != Some(false)).then_some(row.share)),
    )
    .dashed(
        language.pick("Limit", "Limite"),
        years(),
        by_year(|row| Some(row.limit)),
    );
    let costs = chart(
        language.pick("Yearly cost of the guarantee", "Coût annuel de la garantie"),
        language.pick("Share of savings", "Part de l’épargne"),
    )
    .line(
        language.pick("Fee", "Frais"),
        years(),
        by_year(|row| row.fee),
    )
    .line(
        language.pick("First order", "Premier ordre"),
        years(),
        by_year(|row| row.first_order),
    )
    .line(
        language.pick("Put per year", "Put par an"),
        years(),
        by_year(|row| Some(row.put_per_year)),
    );
    let excess = language.show(settings.outperformance, Unit::Percent(1));
    let outperformances = chart(
        language.pick(
            "Outperformance of the risky fund",
            "Surperformance du support risqué",
        ),
        language.pick("A year", "Par an"),
    )
    .line(
        language.pick("To break even", "Au point mort"),
        years(),
        by_year(|row| row.break_even),
    )
    .line(
        language.pick(
            "To break even with the margin",
            "Au point mort, marge comprise",
        ),
        years(),
        by_year(|row| row.break_even_with_margin),
    )
    .line(
        language.pick("Left to the saver", "Laissée à l’épargnant"),
        years(),
        by_year(|row| row.net_outperformance),
    )
    .note(language.pick(
        format!("The risky fund is taken to beat the safe one by {excess} a year."),
        format!("Le support risqué est supposé battre le support sûr de {excess} par an."),
    ));
    page.chart(shares)
        .chart(settings.fee_cap.into_iter().fold(costs, |chart, cap| {
            chart.y_rule(language.pick("Cap", "Plafond"), cap)
        }));
    page.chart(outperformances)
        .section(language.pick("By term", "Par durée"))
        .table(terms(&figures.rows, language));
}

fn terms(rows: &[Row], language: Language) -> Table {
    let headers = [
        language.pick("Years", "Années"),
        language.pick("Share", "Part"),
        "Put",
        language.pick("Fee", "Frais"),
        language.pick("First order", "Premier ordre"),
        language.pick("Put per year", "Put par an"),
        language.pick("Break-even", "Point mort"),
        language.pick("Net", "Nette"),
        language.pick("Allowed", "Admis"),
    ];
    Table::new("", headers)
        .note(language.pick(
            "Allowed: within the limit and the cap.",
            "Admis\u{a0}: dans la limite et sous le plafond.",
        ))
        .rows(rows.iter().map(|row| {
            let rates = [
                Some(row.put),
                row.fee,
                row.first_order,
                Some(row.put_per_year),
                row.break_even,
                row.net_outperformance,
            ];
            let mut cells = cells![Unit::Year.of(row.years), Unit::Percent(1).of(row.share)];
            cells.extend(rates.map(|rate| Unit::Percent(2).of(rate)));
            cells.push(verdict(
                row.within_limit && row.within_cap != Some(false),
                language,
            ));
            cells
        }))
}
