//! The page of `kind: annuity_quote`.

use message::{Language, Unit};
use report::{CellUnit, Chart, Page, Table, cells};

use super::{
    figures::{Figures, Year},
    settings::Settings,
};
use crate::{messages::annuity::QuoteMessage, page_parts::figure, tool::Headline};

pub fn headline(settings: &Settings, figures: &Figures, language: Language) -> Headline {
    let Settings { age, capital, .. } = *settings;
    let annuity = figures.annuity;
    let answer = if figures.paid_as_capital {
        QuoteMessage::CapitalBuysTooSmallAnnuity {
            age,
            capital,
            annuity,
        }
    } else {
        QuoteMessage::CapitalBuysAnnuity {
            age,
            capital,
            annuity,
        }
    };
    let mut shown = vec![
        figure(
            language.pick("Annuity factor", "Coefficient de rente"),
            Unit::Decimal(4).of(figures.factor),
        ),
        figure(
            language.pick("Conversion rate", "Taux de conversion"),
            Unit::Percent(4).of(figures.conversion_rate),
        ),
        figure(
            language.pick("Annuity", "Rente"),
            Unit::Decimal(2).of(figures.annuity),
        ),
    ];
    if let Some(count) = settings.frequency.filter(|frequency| *frequency > 1) {
        let label = language.pick(
            format!("Each of {count} payments"),
            format!("Chacun des {count} arrérages"),
        );
        shown.push(figure(
            label,
            Unit::Decimal(2).of(annuity / f64::from(count)),
        ));
    }
    Headline {
        answer: vec![answer.into()],
        figures: shown,
    }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    let language = page.language();
    let ages = || figures.years.iter().map(|year| year.age);
    let by_age = |figure: fn(&Year) -> f64| figures.years.iter().map(figure);
    let chart = |title| {
        Chart::new(title)
            .x(
                language.pick("Age of the annuitant", "Âge du rentier"),
                Unit::Year,
            )
            .y(language.pick("Amount", "Montant"), Unit::Amount)
    };
    let paid = by_age(|year| year.payment).scan(0.0, |total, payment| {
        *total += payment;
        Some(*total)
    });
    page.chart(
        chart(language.pick("Expected payments", "Arrérages probables")).columns(
            "",
            ages(),
            by_age(|year| year.payment),
        ),
    );
    let reserve = chart(language.pick(
        "Expected reserve and payments to date",
        "Provision probable et arrérages cumulés",
    ))
    .line(
        language.pick("Reserve", "Provision"),
        ages(),
        by_age(|year| year.reserve),
    );
    page.chart(
        reserve
            .line(language.pick("Paid", "Versé"), ages(), paid)
            .y_rule("Capital", settings.capital),
    );
    let rows = figures.years.iter().map(|year| {
        let [payment, reserve] =
            [year.payment, year.reserve].map(|amount| Unit::Decimal(2).of(amount));
        cells![
            Unit::Year.of(year.age),
            Unit::Percent(1).of(year.alive),
            payment,
            reserve
        ]
    });
    page.section(language.pick("By year", "Par année")).table(
        Table::new(
            "",
            [
                language.pick("Age", "Âge"),
                language.pick("Annuitant alive", "Rentier en vie"),
                language.pick("Expected payment", "Arrérage probable"),
                language.pick("Expected reserve", "Provision probable"),
            ],
        )
        .rows(rows),
    );
}
