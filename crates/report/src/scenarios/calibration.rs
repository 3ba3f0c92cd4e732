//! The fit of the models to the market.

use esg::{
    Validation,
    calibration::{Calibration, Fit, Instrument},
    validation::Fan,
};
use message::Message;

use super::{
    block::run_file_block,
    names,
    validation::{write_fans, write_tests},
};
use crate::{CellUnit, Chart, KeyFigure, Language, Page, Table, Unit};

/// The most swaption tenors that get a chart of their own.
const TENORS_DRAWN: usize = 4;

/// The page of the market file called `name`. `sample` is a set drawn from the fitted models, if they can make one.
pub fn calibration_page(
    language: Language,
    name: &str,
    calibration: &Calibration,
    sample: Option<(&Validation, &[Fan])>,
    warnings: &[Message],
) -> String {
    let say = |english, french| language.pick::<&str>(english, french);
    let mut page = Page::new(language, say("Calibration", "Calibrage"));
    page.subtitle(name)
        .figures(calibration.quality.iter().map(|quality| {
            let note = language.pick(
                format!("RMS gap, {} quotes", quality.quotes),
                format!("écart quadratique, {} cotations", quality.quotes),
            );
            KeyFigure::new(
                names::instruments(quality.instrument, language),
                gap_unit(quality.instrument).of(quality.rmse),
            )
            .note(note)
        }));
    page.warnings(warnings.iter().map(|warning| warning.text(language)))
        .section(say("Parameters", "Paramètres"))
        .code(run_file_block(&calibration.scenarios));
    let groups: Vec<&[Fit]> = calibration
        .fit
        .chunk_by(|a, b| a.instrument == b.instrument)
        .collect();
    if !groups.is_empty() {
        page.section(say("Model against market", "Modèle et marché"));
        if calibration
            .fit
            .windows(2)
            .any(|rows| rows[0].name() == rows[1].name())
        {
            page.note(say(
                "The models have no smile. Where an expiry has several strikes, the fit follows those near the money, and \
                 the gaps above count them all.",
                "Les modèles n'ont pas de smile. Quand une échéance a plusieurs prix d'exercice, le calibrage suit ceux \
                 proches de la monnaie, et les écarts ci-dessus les comptent tous.",
            ));
        }
        groups.iter().for_each(|rows| write_charts(&mut page, rows));
    }
    if let Some((validation, fans)) = sample {
        page.section(say(
            "Scenarios from these parameters",
            "Scénarios issus de ces paramètres",
        ));
        write_fans(&mut page, fans);
        write_tests(&mut page, validation);
    }
    if !groups.is_empty() {
        page.section(say("Every quote", "Toutes les cotations"));
        for rows in groups {
            page.table(quotes_table(rows, language));
        }
    }
    page.html()
}

fn on_an_index(instrument: Instrument) -> bool {
    matches!(
        instrument,
        Instrument::EquityCall | Instrument::PropertyCall
    )
}

fn gap_unit(instrument: Instrument) -> Unit {
    if on_an_index(instrument) {
        Unit::Points(2)
    } else {
        Unit::BasisPoints(1)
    }
}

/// What model and market are compared in.
fn measure(instrument: Instrument, language: Language) -> (&'static str, Unit) {
    match instrument {
        Instrument::InflationSwap => (language.pick("Swap rate", "Taux du swap"), Unit::Percent(3)),
        Instrument::Swaption | Instrument::Cap => (
            language.pick("Normal volatility", "Volatilité normale"),
            Unit::BasisPoints(1),
        ),
        _ => (
            language.pick("Implied volatility", "Volatilité implicite"),
            Unit::Percent(2),
        ),
    }
}

fn write_charts(page: &mut Page, rows: &[Fit]) {
    let language = page.language();
    let instrument = rows[0].instrument;
    let (name, (label, unit)) = (
        names::instruments(instrument, language),
        measure(instrument, language),
    );
    let mut tenors: Vec<Option<usize>> = rows.iter().map(|row| row.tenor).collect();
    tenors.sort_unstable();
    tenors.dedup();
    let mut drawn: Vec<Option<usize>> = (0..TENORS_DRAWN)
        .map(|k| tenors[k * (tenors.len() - 1) / (TENORS_DRAWN - 1)])
        .collect();
    drawn.dedup();
    for tenor in drawn {
        let mut rows: Vec<&Fit> = rows.iter().filter(|row| row.tenor == tenor).collect();
        rows.sort_by(|a, b| a.expiry.total_cmp(&b.expiry));
        // The model has no smile, so its line takes one point an expiry: the middle strike's.
        let line: Vec<&Fit> = rows
            .chunk_by(|a, b| a.expiry == b.expiry)
            .map(|same| same[same.len() / 2])
            .collect();
        let title = tenor.map_or_else(
            || name.to_owned(),
            |t| {
                language.pick(
                    format!("{name}, {t}-year tenor"),
                    format!("{name}, ténor {}", names::years(t)),
                )
            },
        );
        page.chart(
            Chart::new(title)
                .x(
                    language.pick("Expiry, years", "Échéance, années"),
                    Unit::Auto,
                )
                .y(label, unit)
                .points(
                    language.pick("Market", "Marché"),
                    rows.iter().map(|row| row.expiry),
                    rows.iter().map(|row| row.compared().0),
                )
                .line(
                    language.pick("Model", "Modèle"),
                    line.iter().map(|row| row.expiry),
                    line.iter().map(|row| row.compared().1),
                ),
        );
    }
}

fn quotes_table(rows: &[Fit], language: Language) -> Table {
    let instrument = rows[0].instrument;
    let (label, unit) = measure(instrument, language);
    let headers = language.pick(
        [
            "Expiry",
            "Tenor",
            "Strike",
            "Market",
            "Model",
            "Gap",
            "Market price",
            "Model price",
            "Weight",
        ],
        [
            "Échéance",
            "Ténor",
            "Prix d'exercice",
            "Marché",
            "Modèle",
            "Écart",
            "Prix de marché",
            "Prix du modèle",
            "Poids",
        ],
    );
    let (strike, price) = if on_an_index(instrument) {
        (Unit::Auto, Unit::Auto)
    } else {
        (Unit::Percent(2), Unit::Percent(3))
    };
    let is_option = instrument != Instrument::InflationSwap;
    let shown = [
        true,
        instrument == Instrument::Swaption,
        is_option,
        true,
        true,
        true,
        is_option,
        is_option,
        is_option,
    ];
    let row = |fit: &Fit| {
        let (market, model) = fit.compared();
        let cells = [
            Unit::Decimal(2).of(fit.expiry),
            Unit::Year.of(fit.tenor),
            strike.of(fit.strike),
            unit.of(market),
            unit.of(model),
            gap_unit(instrument).of(model - market).signed(),
            price.of(fit.option.map(|option| option.market_price)),
            price.of(fit.option.map(|option| option.model_price)),
            Unit::Decimal(1).of(fit.weight),
        ];
        keep(cells, shown)
    };
    let title = format!(
        "{} ({})",
        names::instruments(instrument, language),
        label.to_lowercase()
    );
    Table::new(title, keep(headers, shown)).rows(rows.iter().map(row))
}

fn keep<T, const N: usize>(items: [T; N], shown: [bool; N]) -> Vec<T> {
    items
        .into_iter()
        .zip(shown)
        .filter_map(|(item, shown)| shown.then_some(item))
        .collect()
}
