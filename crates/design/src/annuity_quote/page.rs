//! The page of `kind: annuity_quote`.

use report::{CellUnit, Chart, Page, Table, Unit, cells};

use super::{Figures, Settings, Year};
use crate::{
    show::{figure, show},
    tool::Headline,
};

pub fn headline(settings: &Settings, figures: &Figures) -> Headline {
    let [capital, annuity] = [settings.capital, figures.annuity].map(|amount| show(amount, Unit::Decimal(2)));
    let answer = if figures.paid_as_capital {
        format!(
            "At {}, a capital of {capital} would buy {annuity} a year, under the minimum: it is paid as capital.",
            settings.age
        )
    } else {
        format!("At {}, a capital of {capital} buys an annuity of {annuity} a year.", settings.age)
    };
    let mut shown = vec![
        figure("Annuity factor", Unit::Decimal(4).of(figures.factor)),
        figure("Conversion rate", Unit::Percent(4).of(figures.conversion_rate)),
        figure("Annuity", Unit::Decimal(2).of(figures.annuity)),
    ];
    let frequency = settings.frequency.filter(|frequency| *frequency > 1);
    shown.extend(
        frequency.map(|m| figure(format!("Each of {m} payments"), Unit::Decimal(2).of(figures.annuity / f64::from(m)))),
    );
    Headline { answer, figures: shown }
}

pub fn write(settings: &Settings, figures: &Figures, page: &mut Page) {
    let ages = || figures.years.iter().map(|year| year.age);
    let by_age = |figure: fn(&Year) -> f64| figures.years.iter().map(figure);
    let chart = |title| Chart::new(title).x("Age of the annuitant", Unit::Year).y("Amount", Unit::Amount);
    let paid = by_age(|year| year.payment).scan(0.0, |total, payment| {
        *total += payment;
        Some(*total)
    });
    page.chart(chart("Expected payments").columns("", ages(), by_age(|year| year.payment)));
    let reserve = chart("Expected reserve and payments to date").line("Reserve", ages(), by_age(|year| year.reserve));
    page.chart(reserve.line("Paid", ages(), paid).y_rule("Capital", settings.capital));
    let rows = figures.years.iter().map(|year| {
        let [payment, reserve] = [year.payment, year.reserve].map(|amount| Unit::Decimal(2).of(amount));
        cells![Unit::Year.of(year.age), Unit::Percent(1).of(year.alive), payment, reserve]
    });
    page.section("By year")
        .table(Table::new("", ["Age", "Annuitant alive", "Expected payment", "Expected reserve"]).rows(rows));
}
