//! The labels of a column that says where each row belongs: its scenario, its time or its variable.

use std::borrow::Cow;

use basis::{Place, Problem};
use formats::{Problems, Sheet};
use indexmap::IndexMap;

use super::times::{Time, Unit};
use crate::messages::{ScenarioMessage, TableSetMessage};

/// The distinct labels of a table's rows, in order.
pub(super) struct Labels<T> {
    /// Each label as it is first written, and what it stands for.
    pub distinct: Vec<(String, T)>,
    /// The place in `distinct` of each row's label.
    pub of_row: Vec<u32>,
}

impl<T: PartialEq> Labels<T> {
    /// `read` is asked once for each text, with the first row that has it; `order` sorts what it gives.
    fn read<'s>(
        texts: impl Iterator<Item = Cow<'s, str>>,
        read: impl Fn(&str, usize) -> Result<T, Problem>,
        order: impl Fn(&T, &T) -> std::cmp::Ordering,
        problems: &mut Problems,
    ) -> Option<Self> {
        let mut first_rows = IndexMap::new();
        let mut of_row: Vec<u32> = Vec::new();
        for (row, text) in texts.enumerate() {
            let entry = first_rows.entry(text);
            of_row.push(entry.index() as u32);
            entry.or_insert(row);
        }
        let mut found = Vec::new();
        for (met, (text, row)) in first_rows.iter().enumerate() {
            found.extend(problems.take(read(text, *row)).map(|it| (met, text, it)));
        }
        if found.len() < first_rows.len() {
            return None;
        }
        found.sort_by(|a, b| order(&a.2, &b.2));
        let mut distinct: Vec<(String, T)> = Vec::new();
        let mut places = vec![0; found.len()];
        for (met, text, label) in found {
            if distinct.last().is_none_or(|(_, last)| *last != label) {
                distinct.push((text.to_string(), label));
            }
            places[met] = distinct.len() as u32 - 1;
        }
        for label in &mut of_row {
            *label = places[*label as usize];
        }
        Some(Self { distinct, of_row })
    }
}

/// What orders scenarios: `Sim 2` comes before `Sim 10`.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Scenario {
    Number(i64),
    /// The label less the number that ends it, and that number.
    Name(String, Option<u64>),
}

impl Scenario {
    fn of(sheet: &Sheet, row: usize, column: usize) -> Result<Self, Problem> {
        let text = sheet.cell(row, column).text();
        match sheet.whole(row, column) {
            Ok(Some(number)) => Ok(Self::Number(number)),
            Ok(None) => {
                Err(sheet.error(row, column, empty(ScenarioMessage::ScenariosCountFromOne)))
            }
            Err(problem) if text.starts_with('#') || !text.contains(char::is_alphabetic) => {
                Err(problem)
            }
            Err(_) => {
                let name = text.trim_end_matches(|c: char| c.is_ascii_digit());
                Ok(match text[name.len()..].parse() {
                    Ok(number) => Self::Name(name.to_owned(), Some(number)),
                    Err(_) => Self::Name(text.to_string(), None),
                })
            }
        }
    }
}

fn empty(advice: ScenarioMessage<'_>) -> ScenarioMessage<'static> {
    ScenarioMessage::ScenarioOrYearEmpty {
        advice: advice.into(),
    }
}

fn texts(sheet: &Sheet, column: usize) -> impl Iterator<Item = Cow<'_, str>> {
    (0..sheet.len()).map(move |row| sheet.cell(row, column).text())
}

/// The scenarios of a table that has a row, with a note unless they are numbered from 1.
pub(super) fn scenarios(
    sheet: &Sheet,
    column: usize,
    problems: &mut Problems,
) -> Option<Labels<Scenario>> {
    let has_digit = |text: &str| text.contains(|c: char| c.is_ascii_digit());
    let are_numbered = texts(sheet, column).any(|text| has_digit(&text));
    let read = |text: &str, row: usize| match Scenario::of(sheet, row, column)? {
        // Such as the mean that some generators add under their scenarios.
        Scenario::Name(..) if are_numbered && !has_digit(text) => {
            Err(sheet.error(row, column, TableSetMessage::SetLabelUnlikeOthers { text }))
        }
        scenario => Ok(scenario),
    };
    let labels = Labels::read(texts(sheet, column), read, Ord::cmp, problems)?;
    let count = labels.distinct.len();
    let (first, lowest) = labels.distinct.first()?;
    let (last, highest) = labels.distinct.last()?;
    let note = match (lowest, highest) {
        // A numbering with few gaps has lost scenarios; one with many is a selection.
        (Scenario::Number(from @ 0..=1), Scenario::Number(to))
            if (count..2 * count).contains(&((to - from) as usize)) =>
        {
            let mut numbers = (*from..).zip(&labels.distinct);
            let (lost, _) = numbers.find(|(number, (_, it))| *it != Scenario::Number(*number))?;
            let scenario = lost as usize;
            problems.push(sheet.file_error(ScenarioMessage::StoredScenarioMissing { scenario }));
            return None;
        }
        (Scenario::Number(1), Scenario::Number(to)) if *to as usize == count => {
            return Some(labels);
        }
        (Scenario::Number(0), _) => TableSetMessage::SetNumberedFromZero { count },
        _ => TableSetMessage::SetRenumbered { first, last, count },
    };
    problems.push(Problem::warning(Place::file(sheet.name()), note));
    Some(labels)
}

/// The times of a column whose header says that they count `unit`.
pub(super) fn times(
    sheet: &Sheet,
    column: usize,
    unit: Unit,
    problems: &mut Problems,
) -> Option<Labels<Time>> {
    let read = |text: &str, row: usize| {
        let time = match sheet.number(row, column) {
            Ok(None) => {
                return Err(sheet.error(row, column, empty(ScenarioMessage::YearsCountFromZero)));
            }
            Ok(Some(count)) if count < 10_000.0 => {
                return Time::of_number(count, unit).ok_or_else(|| unreadable(sheet, row, column));
            }
            Ok(Some(count)) => Time::of_number(count, unit),
            Err(_) => None,
        };
        let day = || sheet.date(row, column).ok()?.map(Time::of_date);
        time.or_else(day)
            .or_else(|| Time::of_label(text, unit))
            .ok_or_else(|| unreadable(sheet, row, column))
    };
    let order = |a: &Time, b: &Time| a.count.total_cmp(&b.count);
    Labels::read(texts(sheet, column), read, order, problems)
}

fn unreadable(sheet: &Sheet, row: usize, column: usize) -> Problem {
    let text = &sheet.cell(row, column).text();
    sheet.error(row, column, TableSetMessage::SetTimeUnreadable { text })
}

/// The variables that the cells of these columns name together, as `ZCB`, `PRICE` and `10` do.
pub(super) fn variables(
    sheet: &Sheet,
    columns: &[usize],
    problems: &mut Problems,
) -> Option<Labels<String>> {
    // A column with one value, such as the economy that `rows` chose, tells no variable from another.
    let varies = |column: &usize| {
        (1..sheet.len()).any(|row| sheet.cell(row, *column) != sheet.cell(0, *column))
    };
    let columns: Vec<usize> = columns.iter().copied().filter(varies).collect();
    let name = |row: usize| match &columns[..] {
        [column] => sheet.cell(row, *column).text(),
        _ => {
            let cells = columns.iter().map(|column| sheet.cell(row, *column));
            // A variable that has no term is given one of 0, or none.
            let parts = cells.filter(|cell| !cell.is_missing() && cell.text() != "0");
            parts
                .map(|cell| cell.text())
                .collect::<Vec<_>>()
                .join(" ")
                .into()
        }
    };
    let read = |text: &str, _| Ok(text.to_owned());
    Labels::read((0..sheet.len()).map(name), read, Ord::cmp, problems)
}
