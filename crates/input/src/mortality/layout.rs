//! Which cells of a mortality file hold which age of which generation.

use std::{collections::BTreeMap, ops::RangeInclusive};

use basis::Problem;
use formats::{Field, Problems, Sheet, text::fold};
use message::format::{Formatted, Quoted};

use super::series::{Entry, Generations, Measure};
use crate::{limits, messages::MortalityMessage};

const AGE: Field<'_> = Field::new(
    "age",
    &[
        "x",
        "age x",
        "ages",
        "age atteint",
        "age / generation",
        "age / annee",
    ],
);
const SURVIVORS: Field<'_> = Field::new(
    "lx",
    &[
        "l",
        "survivors",
        "lives",
        "survivants",
        "nombre de survivants",
    ],
);
const RATES: Field<'_> = Field::new(
    "qx",
    &[
        "q",
        "qx dc",
        "mortality rate",
        "death rate",
        "taux de mortalite",
        "taux de deces",
        "quotient de mortalite",
    ],
);
const BIRTH_YEAR: Field<'_> = Field::new(
    "birth_year",
    &[
        "generation",
        "gen",
        "cohort",
        "year of birth",
        "annee de naissance",
        "annee naissance",
    ],
);
const VALUE: Field<'_> = Field::new("value", &["valeur"]);

pub(super) const FIELDS: [Field<'_>; 5] = [AGE, SURVIVORS, RATES, BIRTH_YEAR, VALUE];

/// Every age of every generation of some centuries, in long form.
pub(super) const MOST_ROWS: usize = 200_000;
/// What a life table may hold besides, and is not read.
const OTHER_MEASURES: [&str; 5] = ["px", "dx", "ex", "mux", "mx"];

/// The values of a file by generation; `None` once its problems are recorded.
pub(super) fn read(
    sheet: &Sheet,
    chosen: Option<&str>,
    problems: &mut Problems,
) -> Option<Generations> {
    let errors = problems.errors();
    let age = problems.take(sheet.find(&AGE))?;
    let birth_year = problems.take(sheet.find(&BIRTH_YEAR))?;
    let years = numbered(sheet, Axis::BirthYear);
    let ages = numbered(sheet, Axis::Age);
    // Above the ages of a wide table, the corner is often empty or names the other axis.
    let corner = years.first().and_then(|(column, _)| column.checked_sub(1));
    // With its ages across, a table has a birth year at the start of each row, or else is one row.
    let label = ages
        .first()
        .and_then(|(column, _)| column.checked_sub(1))
        .filter(|_| !sheet.is_empty() && !has_values(sheet));
    let is_year = |column: &usize| Key::Cell(*column).at(sheet, 0, Axis::BirthYear).is_ok();
    let by_row = birth_year
        .filter(|_| age.is_none())
        .or(label.filter(is_year));
    let (measure, axis, columns): (_, _, Vec<(usize, Key, Key)>) = match by_row {
        _ if ages.len() > 1 && (by_row.is_some() || label.is_some() && sheet.len() == 1) => {
            let name = label
                .map(|label| fold(&sheet.cell(0, label).text()))
                .unwrap_or_default();
            if OTHER_MEASURES.contains(&name.as_str()) {
                return problems.take(Err(
                    sheet.file_error(MortalityMessage::OtherLifeTableMeasure { name: &name })
                ));
            }
            let birth_year = by_row.map_or(Key::Period, Key::Cell);
            let columns = ages
                .iter()
                .map(|(column, age)| (*column, birth_year, Key::Fixed(*age)));
            (
                None,
                by_row.or(label).into_iter().collect(),
                columns.collect(),
            )
        }
        _ if chosen.is_none()
            && !years.is_empty()
            && age.or(corner).is_some()
            && !has_values(sheet) =>
        {
            let by_row = age.or(corner)?;
            (
                None,
                vec![by_row],
                years
                    .iter()
                    .map(|(column, year)| (*column, Key::Fixed(*year), Key::Cell(by_row)))
                    .collect(),
            )
        }
        _ => {
            let age = problems.take(sheet.require(&AGE))?;
            let axis: Vec<usize> = birth_year.into_iter().chain([age]).collect();
            let (column, measure) = problems.take(values(sheet, chosen, &axis))?;
            (
                measure,
                axis,
                vec![(
                    column,
                    birth_year.map_or(Key::Period, Key::Cell),
                    Key::Cell(age),
                )],
            )
        }
    };
    let used: Vec<usize> = axis
        .into_iter()
        .chain(columns.iter().map(|(column, ..)| *column))
        .collect();
    problems.extend(sheet.unused(&used).filter(|_| chosen.is_none()));
    let mut series = BTreeMap::<Option<i32>, Vec<Entry>>::new();
    for row in 0..sheet.len() {
        for (column, birth_year, age) in columns.iter().copied() {
            let birth_year = problems.take(birth_year.at(sheet, row, Axis::BirthYear));
            let age = problems.take(age.at(sheet, row, Axis::Age)).flatten();
            let Some((birth_year, age)) = birth_year.zip(age) else {
                break;
            };
            let value = problems.take(sheet.number(row, column)).flatten();
            series
                .entry(birth_year.map(|year| year as i32))
                .or_default()
                .push(Entry {
                    age: age as u32,
                    value,
                    row,
                    column,
                });
        }
    }
    (problems.errors() == errors).then_some(Generations { measure, series })
}

/// One of the two things by which a table's values are looked up.
#[derive(Clone, Copy)]
enum Axis {
    Age,
    BirthYear,
}

impl Axis {
    fn range(self) -> RangeInclusive<i64> {
        match self {
            Self::Age => 0..=limits::YEARS.into(),
            Self::BirthYear => 1800..=2300,
        }
    }

    /// The error for a cell that is empty, or out of range.
    fn refusal(self, value: Option<i64>) -> MortalityMessage<'static> {
        let (low, high) = self.range().into_inner();
        match (self, value) {
            (Self::Age, Some(value)) => MortalityMessage::TableAgeOutOfRange { value, low, high },
            (Self::Age, None) => MortalityMessage::TableAgeEmpty,
            (Self::BirthYear, Some(value)) => {
                MortalityMessage::TableBirthYearOutOfRange { value, low, high }
            }
            (Self::BirthYear, None) => MortalityMessage::TableBirthYearEmpty,
        }
    }
}

/// Where a value's age or birth year is found.
#[derive(Clone, Copy)]
enum Key {
    /// Nowhere: all generations are alike.
    Period,
    /// In its header.
    Fixed(i64),
    /// In this column of its row.
    Cell(usize),
}

impl Key {
    fn at(self, sheet: &Sheet, row: usize, axis: Axis) -> Result<Option<i64>, Problem> {
        match self {
            Self::Period => Ok(None),
            Self::Fixed(value) => Ok(Some(value)),
            Self::Cell(column) => match sheet.whole(row, column)? {
                Some(value) if axis.range().contains(&value) => Ok(Some(value)),
                value => Err(sheet.error(row, column, axis.refusal(value))),
            },
        }
    }
}

/// The columns whose header is a number on this axis: `1955`, `1955.0`, R's `X1955`, or `lx 1955`.
fn numbered(sheet: &Sheet, axis: Axis) -> Vec<(usize, i64)> {
    let number = |header: &str| {
        let header = fold(header.trim_end_matches(".0").trim_end_matches(",0"));
        let digits = header.trim_start_matches(char::is_alphabetic);
        let known = [
            "",
            "x",
            "g",
            "gen",
            "generation",
            "lx",
            "qx",
            "l",
            "q",
            "age",
            "y",
        ]
        .contains(&&header[..header.len() - digits.len()]);
        digits
            .parse()
            .ok()
            .filter(|number| known && axis.range().contains(number))
    };
    sheet
        .headers()
        .iter()
        .enumerate()
        .filter_map(|(column, header)| Some((column, number(header)?)))
        .collect()
}

fn has_values(sheet: &Sheet) -> bool {
    [SURVIVORS, RATES]
        .iter()
        .any(|field| !matches!(sheet.find(field), Ok(None)))
}

/// The one column of values, and what its header says that they are.
fn values(
    sheet: &Sheet,
    chosen: Option<&str>,
    axis: &[usize],
) -> Result<(usize, Option<Measure>), Problem> {
    let by_prefix = |column: usize| match fold(&sheet.headers()[column]).get(..2) {
        Some("lx") => (column, Some(Measure::Survivors)),
        Some("qx") => (column, Some(Measure::Rates)),
        _ => (column, None),
    };
    if let Some(chosen) = chosen {
        return sheet.require(&Field::new(chosen, &[])).map(by_prefix);
    }
    for (field, measure) in [
        (SURVIVORS, Some(Measure::Survivors)),
        (RATES, Some(Measure::Rates)),
        (VALUE, None),
    ] {
        if let Some(column) = sheet.find(&field)? {
            return Ok((column, measure));
        }
    }
    let named = sheet
        .headers()
        .iter()
        .enumerate()
        .filter(|(column, header)| !axis.contains(column) && !header.is_empty());
    let others: Vec<(usize, Option<Measure>)> =
        named.map(|(column, _)| by_prefix(column)).collect();
    let prefixed: Vec<_> = others
        .iter()
        .copied()
        .filter(|(_, measure)| measure.is_some())
        .collect();
    let is_other_measure =
        |column: usize| OTHER_MEASURES.contains(&fold(&sheet.headers()[column]).as_str());
    match (&prefixed[..], &others[..]) {
        ([only], _) => Ok(*only),
        (_, [only]) if !is_other_measure(only.0) => Ok(*only),
        (_, [] | [_]) => Err(sheet.file_error(
            sheet
                .missing("lx")
                .followed_by(MortalityMessage::GiveSurvivorsOrRates),
        )),
        _ => {
            let headers = others
                .iter()
                .take(12)
                .map(|(column, _)| Formatted(sheet.headers()[*column].as_str(), Quoted));
            Err(sheet.file_error(MortalityMessage::SeveralMortalityColumns {
                headers: headers.collect(),
            }))
        }
    }
}
