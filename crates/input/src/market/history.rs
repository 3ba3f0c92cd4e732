//! Past series: a column of dates, and a column for each quantity.

use basis::{Place, Problem};
use chrono::Datelike;
use esg::{
    calibration::{History, Series},
    settings::Driver,
};
use formats::{Field, Files, Problems, Sheet, text::fold};

use super::cells;
use crate::messages::QuoteMessage;

const DATE: Field = Field::new(
    "date",
    &[
        "year",
        "année",
        "month",
        "mois",
        "quarter",
        "trimestre",
        "time",
        "period",
    ],
);
const LEVEL: Field = Field::new(
    "index",
    &[
        "level", "price", "value", "close", "indice", "niveau", "cours", "valeur",
    ],
);
const RETURN: Field = Field::new("return", &["returns", "rendement"]);
const RATES: Field = Field::new("rates", &["rate", "yield", "taux"]);
const EQUITY: Field = Field::new("equity", &["action", "actions"]);
const PROPERTY: Field = Field::new("property", &["immobilier"]);
const INFLATION: Field = Field::new("inflation", &[]);
const REAL_RATE: Field = Field::new("real_rate", &["taux réel"]);
const PAST_RATES: (f64, f64) = (-0.25, 0.5);

/// The history of one index: its levels, or its returns.
pub(super) fn index(files: &Files, path: &str, problems: &mut Problems) -> Option<Series> {
    let sheet = problems.take(cells::open_quotes(files, path, &[DATE, LEVEL, RETURN]))?;
    let levels = problems.take(sheet.find(&LEVEL))?;
    let returns = problems.take(sheet.find(&RETURN))?;
    let second = (sheet.headers().len() == 2).then_some(1);
    let column = problems.take(
        levels
            .or(returns)
            .or(second)
            .map_or_else(|| sheet.require(&LEVEL), Ok),
    )?;
    let table = Dated::new(&sheet, &[column], problems)?;
    if levels.is_some() || returns.is_none() {
        return table.series(column, |row| log_level(&sheet, row, column), problems);
    }
    let growth = |&(_, row): &(f64, usize)| {
        cells::rate(&sheet, row, column, (-0.9999, 3.0)).map(libm::log1p)
    };
    let changes = problems.take(table.rows.iter().map(growth).collect())?;
    // A return stands at the end of its period, and the first period is as long as the second.
    let periods = table.periods();
    let periods = periods
        .first()
        .into_iter()
        .chain(&periods)
        .copied()
        .collect();
    Some(Series {
        periods,
        changes,
        place: table.place(column),
    })
}

/// The histories of several risks, over the dates that they share.
pub(super) fn several(files: &Files, path: &str, problems: &mut Problems) -> Option<History> {
    let fields = [RATES, EQUITY, PROPERTY, INFLATION, REAL_RATE];
    let sheet = problems.take(cells::open_quotes(
        files,
        path,
        &[&[DATE], &fields[..]].concat(),
    ))?;
    let found: Vec<Option<usize>> =
        problems.take(fields.iter().map(|field| sheet.find(field)).collect())?;
    let rates = found[0];
    let inflation = found[3].filter(|_| found[0].is_some() && found[4].is_none());
    let used: Vec<usize> = [rates, found[1], found[2], inflation, found[4]]
        .into_iter()
        .flatten()
        .collect();
    if used.len() < 2 {
        return problems.take(Err(sheet.file_error(QuoteMessage::HistoryNeedsTwoRisks)));
    }
    let table = Dated::new(&sheet, &used, problems)?;
    problems.extend(sheet.unused(&[&used[..], &[table.dates]].concat()));
    let rate = |row: usize, column: usize| cells::rate(&sheet, row, column, PAST_RATES);
    let mut history = History::new();
    for (driver, column) in [(Driver::Rates, rates), (Driver::Inflation, found[4])] {
        history.extend(
            column
                .and_then(|c| table.series(c, |row| rate(row, c), problems))
                .map(|series| (driver, series)),
        );
    }
    for (driver, column) in [(Driver::Equity, found[1]), (Driver::Property, found[2])] {
        history.extend(
            column
                .and_then(|c| table.series(c, |row| log_level(&sheet, row, c), problems))
                .map(|series| (driver, series)),
        );
    }
    if let Some((rates, inflation)) = rates.zip(inflation) {
        let real = table.series(
            inflation,
            |row| Ok(rate(row, rates)? - rate(row, inflation)?),
            problems,
        );
        history.extend(real.map(|series| (Driver::Inflation, series)));
    }
    Some(history)
}

fn log_level(sheet: &Sheet, row: usize, column: usize) -> Result<f64, Problem> {
    let level = cells::number(sheet, row, column)?;
    let fault = || sheet.error(row, column, QuoteMessage::PastLevelNotPositive { level });
    if level > 0.0 {
        Ok(libm::log(level))
    } else {
        Err(fault())
    }
}

/// The rows of a table that have all the values wanted, by rising time in years.
struct Dated<'a> {
    sheet: &'a Sheet,
    dates: usize,
    rows: Vec<(f64, usize)>,
}

impl<'a> Dated<'a> {
    fn new(sheet: &'a Sheet, wanted: &[usize], problems: &mut Problems) -> Option<Self> {
        let first = (!wanted.contains(&0)).then_some(0);
        let dates = problems.take(sheet.find(&DATE))?.or(first);
        let dates = problems.take(dates.map_or_else(|| sheet.require(&DATE), Ok))?;
        let before = problems.errors();
        let full = (0..sheet.len()).filter(|row| {
            wanted
                .iter()
                .all(|column| !sheet.cell(*row, *column).is_missing())
        });
        let mut rows: Vec<(f64, usize)> = full
            .filter_map(|row| Some((problems.take(time(sheet, row, dates))?, row)))
            .collect();
        rows.sort_by(|a, b| a.0.total_cmp(&b.0));
        for pair in rows.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
            problems.push(sheet.error(
                pair[1].1,
                dates,
                QuoteMessage::DuplicateHistoryDate {
                    line: sheet.line(pair[0].1),
                },
            ));
        }
        (problems.errors() == before).then_some(Self { sheet, dates, rows })
    }

    fn periods(&self) -> Vec<f64> {
        self.rows
            .windows(2)
            .map(|pair| pair[1].0 - pair[0].0)
            .collect()
    }

    fn place(&self, column: usize) -> Place {
        Place {
            line: None,
            ..self.sheet.place(0, column)
        }
    }

    /// The changes of `value` from each date to the next.
    fn series(
        &self,
        column: usize,
        value: impl Fn(usize) -> Result<f64, Problem>,
        problems: &mut Problems,
    ) -> Option<Series> {
        let values: Vec<Option<f64>> = self
            .rows
            .iter()
            .map(|(_, row)| problems.take(value(*row)))
            .collect();
        let changes = values
            .windows(2)
            .map(|pair| Some(pair[1]? - pair[0]?))
            .collect::<Option<_>>()?;
        problems.extend(self.sheet.warnings());
        Some(Series {
            periods: self.periods(),
            changes,
            place: self.place(column),
        })
    }
}

/// A time in years, from `2024`, `2024-12`, `2024-Q4`, a date, or a count of the periods that the header names.
fn time(sheet: &Sheet, row: usize, column: usize) -> Result<f64, Problem> {
    let text = sheet.cell(row, column).text().to_uppercase();
    let per_year = match fold(&sheet.headers()[column]).as_str() {
        "month" | "mois" => 12.0,
        "quarter" | "trimestre" => 4.0,
        _ => 1.0,
    };
    let part_of_year = |mark: &str, parts: u32| {
        let (year, part) = text.split_once(mark)?;
        let year = year.trim_end_matches(['-', ' ']).parse::<u32>().ok()?;
        let part = part.parse::<u32>().ok()?;
        (year >= 1000 && (1..=parts).contains(&part))
            .then(|| f64::from(year) + f64::from(part) / f64::from(parts))
    };
    let periodic = [("Q", 4), ("T", 4), ("M", 12), ("-", 12), ("/", 12)]
        .iter()
        .find_map(|(mark, parts)| part_of_year(mark, *parts));
    let number = sheet
        .number(row, column)
        .ok()
        .flatten()
        .filter(|n| *n < 10_000.0);
    match periodic.or(number.map(|number| number / per_year)) {
        Some(years) => Ok(years),
        None => match sheet.date(row, column) {
            Ok(Some(day)) => Ok(f64::from(day.num_days_from_ce()) / 365.25),
            _ => Err(sheet.error(
                row,
                column,
                QuoteMessage::UnreadableHistoryTime { text: &text },
            )),
        },
    }
}
