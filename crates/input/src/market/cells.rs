//! The cells that market tables share: required numbers, terms, and rates by maturity.

use basis::{Problem, problem::suggest};
use esg::settings::parse_term;
use formats::{
    Field, Files, Problems, Sheet,
    text::{fold, unit::Unit},
};
use message::{
    Message,
    format::{Formatted, Quoted},
};

use super::stacked;
use crate::messages::QuoteMessage;

pub(super) const MATURITY: Field = Field::new(
    "maturity",
    &[
        "maturité",
        "maturities",
        "maturités",
        "term",
        "tenor",
        "échéance",
        "durée",
        "year",
        "années",
        "année",
        "t",
    ],
);
pub(super) const RATE: Field = Field::new(
    "rate",
    &[
        "rates",
        "taux",
        "spot",
        "spot rate",
        "zero rate",
        "taux zc",
        "taux zéro coupon",
        "yield",
    ],
);
pub(super) const STRIKE: Field = Field::new("strike", &["prix d'exercice", "k"]);
pub(super) const WEIGHT: Field = Field::new("weight", &["poids"]);
pub(super) const PRICE: Field = Field::new("price", &["prix", "premium"]);
/// The most rows in a table of quotes, or in a history.
pub(super) const MOST_QUOTES: usize = 100_000;
const INDEX: Field = Field::new("index", &["indice"]);
/// The longest maturity of a quote or of a curve's point.
const LONGEST: f64 = 200.0;

/// The names and the aliases of these fields.
pub(super) fn headers<'a>(fields: &[Field<'a>]) -> Vec<&'a str> {
    let headers = fields
        .iter()
        .flat_map(|field| field.aliases.iter().chain([&field.name]));
    headers.copied().collect()
}

/// The first of these fields that the table has: its place among them, and its column.
pub(super) fn first_found(
    sheet: &Sheet,
    fields: &[Field],
) -> Result<Option<(usize, usize)>, Problem> {
    let found = |(place, field)| Some(sheet.find(field).transpose()?.map(|column| (place, column)));
    fields.iter().enumerate().find_map(found).transpose()
}

/// The error for a table with no such `header`, with the key that maps another to our column `name`.
pub(super) fn missing(sheet: &Sheet, header: &str, name: &str) -> Problem {
    let advice = QuoteMessage::OrNameMarketColumn { name };
    sheet.file_error(sheet.missing(header).followed_by(advice))
}

/// A number that must be there.
pub(super) fn number(sheet: &Sheet, row: usize, column: usize) -> Result<f64, Problem> {
    number_in(sheet, row, column, None)
}

/// A number that must be there, and that is written in `unit` if one is given.
pub(super) fn number_in(
    sheet: &Sheet,
    row: usize,
    column: usize,
    unit: Option<Unit>,
) -> Result<f64, Problem> {
    let number = match unit {
        Some(unit) => sheet.number_in(row, column, unit),
        None => sheet.number(row, column),
    };
    number?.ok_or_else(|| sheet.error(row, column, QuoteMessage::MarketCellEmpty))
}

/// The number of a column that may be absent or empty.
pub(super) fn optional(
    sheet: &Sheet,
    row: usize,
    column: Option<usize>,
) -> Result<Option<f64>, Problem> {
    column.map_or(Ok(None), |column| sheet.number(row, column))
}

/// Years from 0, written as a number or as a label such as `10Y`.
pub(super) fn term(sheet: &Sheet, row: usize, column: usize) -> Result<f64, Problem> {
    let text = sheet.cell(row, column).text();
    let years = match number(sheet, row, column) {
        Err(problem) if text.contains(char::is_alphabetic) => parse_term(&text).ok_or(problem)?,
        other => other?,
    };
    if !(0.0..=LONGEST).contains(&years) {
        return Err(sheet.error(
            row,
            column,
            QuoteMessage::QuotedTermOutOfRange {
                text: &text,
                longest: LONGEST,
            },
        ));
    }
    // A computed 10.000000000000002 is 10.
    Ok(if (years - years.round()).abs() < 1e-9 {
        years.round()
    } else {
        years
    })
}

/// `rate`, if it is from `low` to `high`.
pub(super) fn rate_within(rate: f64, (low, high): (f64, f64)) -> Result<f64, Message> {
    if (low..=high).contains(&rate) {
        return Ok(rate);
    }
    Err(QuoteMessage::QuotedRateOutOfRange { rate, low, high }.into())
}

/// The rate of a cell, within `range`.
pub(super) fn rate(
    sheet: &Sheet,
    row: usize,
    column: usize,
    range: (f64, f64),
) -> Result<f64, Problem> {
    rate_within(number(sheet, row, column)?, range).map_err(|fault| sheet.error(row, column, fault))
}

/// `(maturity, rate)` of these rows, by rising maturity. A maturity of 0 says nothing, and is left out.
pub(super) fn rates_by_maturity(
    sheet: &Sheet,
    rows: impl Iterator<Item = usize>,
    [maturities, rates]: [usize; 2],
    range: (f64, f64),
    problems: &mut Problems,
) -> Option<Vec<(f64, f64)>> {
    let before = problems.errors();
    let mut points = Vec::new();
    for row in rows {
        let maturity = problems.take(term(sheet, row, maturities));
        if maturity != Some(0.0) {
            points.extend(
                maturity
                    .zip(problems.take(rate(sheet, row, rates, range)))
                    .map(|point| (point, row)),
            );
        }
    }
    points.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
    for pair in points.windows(2).filter(|pair| pair[0].0.0 == pair[1].0.0) {
        let message = QuoteMessage::DuplicateMaturity {
            maturity: pair[0].0.0,
            line: sheet.line(pair[0].1),
        };
        let rows = [pair[0].1, pair[1].1];
        let message = stacked::with_advice(message.into(), sheet, rows, &[maturities, rates]);
        problems.push(sheet.error(pair[1].1, maturities, message));
    }
    if points.is_empty() && problems.errors() == before {
        problems.push(sheet.file_error(QuoteMessage::TableWithoutRates));
    }
    (problems.errors() == before).then(|| points.into_iter().map(|(point, _)| point).collect())
}

/// The rates of a table of swaps; if it quotes several indices, those of `index`.
pub(super) fn swap_rates(
    files: &Files,
    path: &str,
    index: Option<&str>,
    range: (f64, f64),
    problems: &mut Problems,
) -> Option<Vec<(f64, f64)>> {
    let sheet = problems.take(Sheet::open(files, path, &[MATURITY, RATE, INDEX]))?;
    let columns = [MATURITY, RATE].map(|field| problems.take(sheet.require(&field)));
    let rows = problems.take(rows_of_index(&sheet, index))?;
    let points = rates_by_maturity(
        &sheet,
        rows.into_iter(),
        [columns[0]?, columns[1]?],
        range,
        problems,
    );
    problems.extend(sheet.warnings());
    points
}

fn rows_of_index(sheet: &Sheet, index: Option<&str>) -> Result<Vec<usize>, Problem> {
    let Some(column) = sheet.find(&INDEX)? else {
        return Ok((0..sheet.len()).collect());
    };
    let names: Vec<_> = (0..sheet.len())
        .map(|row| sheet.cell(row, column).text())
        .collect();
    let distinct: indexmap::IndexSet<&str> = names.iter().map(AsRef::as_ref).collect();
    let rows: Vec<usize> = (0..names.len())
        .filter(|row| index.is_none_or(|i| fold(i) == fold(&names[*row])))
        .collect();
    match index {
        None if distinct.len() > 1 => {
            let indices = distinct
                .iter()
                .take(10)
                .map(|name| Formatted(*name, Quoted))
                .collect();
            Err(sheet.file_error(QuoteMessage::SeveralSwapIndices { indices }))
        }
        Some(index) if rows.is_empty() => Err(sheet.file_error(QuoteMessage::UnknownSwapIndex {
            index,
            hint: suggest(index, distinct),
        })),
        _ => Ok(rows),
    }
}

/// A quote's weight; 1 if it has none.
pub(super) fn weight(sheet: &Sheet, row: usize, column: Option<usize>) -> Result<f64, Problem> {
    match (optional(sheet, row, column)?, column) {
        (Some(weight), Some(column)) if !(0.0..=1e12).contains(&weight) => {
            Err(sheet.error(row, column, QuoteMessage::UnusableQuoteWeight { weight }))
        }
        (weight, _) => Ok(weight.unwrap_or(1.0)),
    }
}

/// The first of these columns that has a value in this row: its unit, its column, and the value.
pub(super) fn quoted<U: Copy>(
    sheet: &Sheet,
    row: usize,
    columns: &[(U, usize)],
) -> Result<(U, usize, f64), Problem> {
    let filled = columns
        .iter()
        .find(|(_, column)| !sheet.cell(row, *column).is_missing());
    let &(unit, column) = filled
        .or(columns.first())
        .ok_or_else(|| sheet.file_error(QuoteMessage::QuoteWithoutValue))?;
    Ok((unit, column, number(sheet, row, column)?))
}

/// Opens a table of quotes or a history, which must have a row.
pub(super) fn open_quotes(files: &Files, path: &str, fields: &[Field]) -> Result<Sheet, Problem> {
    let sheet = Sheet::open_at_most(files, path, fields, MOST_QUOTES)?;
    if sheet.is_empty() {
        Err(sheet.file_error(QuoteMessage::QuoteTableEmpty))
    } else {
        Ok(sheet)
    }
}
