//! The table of histories: dates, and columns that may start late but have no gaps.

use indexmap::IndexMap;
use input::{Field, Problems, Sheet, text::date};

use super::{extension::Returns, settings::Settings};
use crate::{messages::estimate::SeriesMessage, sources::Sources};

/// The fewest values from which a variance or a regression says anything.
const FEWEST_VALUES: usize = 3;

const DATE: Field = Field::new(
    "date",
    &["period", "periode", "month", "mois", "year", "annee"],
);

pub struct History {
    /// The label of each row.
    pub dates: Vec<String>,
    pub returns: Returns,
    pub rates: IndexMap<String, Vec<f64>>,
}

impl History {
    pub fn read(settings: &Settings, sources: &mut Sources) -> Option<Self> {
        let names = settings
            .prices
            .iter()
            .chain(&settings.rates)
            .map(|name| Field::new(name, &[]));
        let fields: Vec<Field> = [DATE].into_iter().chain(names).collect();
        let problems = &mut sources.problems;
        let sheet = problems.take(Sheet::open(&sources.files, &settings.series, &fields))?;
        let dates = dates(&sheet, settings.periods_per_year, problems);
        let mut columns = |names: &[String], fault: fn(f64) -> Option<SeriesMessage<'static>>| {
            let columns = names
                .iter()
                .map(|name| Some((name.clone(), column(&sheet, name, fault, problems)?)));
            columns
                .collect::<Vec<_>>()
                .into_iter()
                .collect::<Option<IndexMap<_, _>>>()
        };
        let prices = columns(&settings.prices, |value| {
            (value <= 0.0).then_some(SeriesMessage::SeriesPriceNotPositive { value })
        });
        let rates = columns(&settings.rates, |value| {
            (value.abs() > 1.0).then_some(SeriesMessage::SeriesRateTooLarge { value })
        });
        problems.extend(sheet.warnings());
        let returns = |prices: Vec<f64>| {
            prices
                .windows(2)
                .map(|pair| libm::log(pair[1] / pair[0]))
                .collect()
        };
        let returns = prices?
            .into_iter()
            .map(|(name, prices)| (name, returns(prices)))
            .collect();
        Some(Self {
            dates: dates?,
            returns,
            rates: rates?,
        })
    }

    /// The dates of a column's prices, those filled in included.
    pub fn dates_of(&self, name: &str) -> &[String] {
        &self.dates[self.dates.len() - 1 - self.returns[name].len()..]
    }
}

/// The values of a column, from its first on.
fn column(
    sheet: &Sheet,
    name: &str,
    fault: fn(f64) -> Option<SeriesMessage<'static>>,
    problems: &mut Problems,
) -> Option<Vec<f64>> {
    let column = problems.take(sheet.require(&Field::new(name, &[])))?;
    let mut values = Vec::new();
    let errors = problems.errors();
    for row in 0..sheet.len() {
        match problems.take(sheet.number(row, column)) {
            Some(Some(value)) => {
                problems.extend(fault(value).map(|fault| sheet.error(row, column, fault)));
                values.push(value);
            }
            Some(None) if !values.is_empty() => {
                problems.push(sheet.error(row, column, SeriesMessage::SeriesHasGap));
            }
            _ => {}
        }
    }
    if values.len() < FEWEST_VALUES && problems.errors() == errors {
        let fault = SeriesMessage::SeriesHasTooFewValues {
            name,
            count: values.len(),
            fewest: FEWEST_VALUES,
        };
        problems.push(sheet.file_error(fault));
    }
    (problems.errors() == errors).then_some(values)
}

/// The day of a label such as `2024-12-31`, `2024-12` or `2024`.
fn day(label: &str) -> Option<chrono::NaiveDate> {
    ["", "-01", "-01-01"]
        .iter()
        .find_map(|rest| date::read(&format!("{label}{rest}")).ok())
}

/// The labels of the rows. Any will do if they differ; those that are dates must rise, and should do so evenly.
fn dates(sheet: &Sheet, per_year: f64, problems: &mut Problems) -> Option<Vec<String>> {
    let column = problems.take(sheet.require(&DATE))?;
    let labels: Vec<String> = (0..sheet.len())
        .map(|row| sheet.cell(row, column).text().into_owned())
        .collect();
    let mut seen = std::collections::HashSet::new();
    for (row, label) in labels.iter().enumerate() {
        if label.is_empty() {
            problems.push(sheet.error(row, column, SeriesMessage::SeriesDateEmpty));
        } else if !seen.insert(label) {
            problems.push(sheet.error(
                row,
                column,
                SeriesMessage::SeriesDateRepeated { date: label },
            ));
        }
    }
    // Labels that are not all dates have no order to check.
    let days: Vec<_> = labels
        .iter()
        .map(|label| day(label))
        .collect::<Option<_>>()
        .unwrap_or_default();
    for (pair, row) in days.windows(2).zip(1..) {
        let days = (pair[1] - pair[0]).num_days() as f64;
        let expected = 365.25 / per_year;
        // Five days allow for a weekend and its holidays in a daily series.
        if days < 0.0 {
            problems.push(sheet.error(
                row,
                column,
                SeriesMessage::SeriesDateOutOfOrder { date: &labels[row] },
            ));
        } else if days > 0.0 && (days - expected).abs() > (0.3 * expected).max(5.0) {
            let doubt = SeriesMessage::SeriesDatesUneven {
                days,
                per_year,
                expected,
            };
            problems.push(basis::Problem::warning(sheet.place(row, column), doubt));
        }
    }
    Some(labels)
}
