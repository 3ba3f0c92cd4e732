//! One cell.

use std::borrow::Cow;

use chrono::NaiveDate;
use message::Message;

use crate::messages::Unusable;

// What a `Cell::Error` holds for values that have no error code in a spreadsheet.
pub(super) const UNCALCULATED: &str = "#FORMULA";
pub(super) const DURATION: &str = "#DURATION";
pub(super) const FAR_DAY: &str = "#DATE";
pub(super) const NESTED: &str = "#TYPE";

/// What a [`Cell::Error`] holds, in words.
pub(super) fn describe_error(error: &str) -> Message {
    Message::from(match error {
        UNCALCULATED => Unusable::UncalculatedFormula,
        DURATION => Unusable::DurationOrFarDay,
        FAR_DAY => Unusable::DayBeyondCalendar,
        NESTED => Unusable::NestedOrDuration,
        _ => Unusable::SpreadsheetError { error },
    })
}

/// What a cell holds. Every cell of a text file is text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<'a> {
    /// Nothing.
    Empty,
    /// Text, trimmed and not empty.
    Text(&'a str),
    /// A float of a workbook or of Parquet.
    Number(f64),
    /// A whole number of Parquet.
    Integer(i64),
    /// A date of a workbook or of Parquet.
    Date(NaiveDate),
    /// A spreadsheet's error, such as `#N/A`, or a value of a type that no table takes.
    Error(&'a str),
}

impl<'a> Cell<'a> {
    /// A cell of this text, less the spaces, quotes and `="..."` that exports wrap around it.
    pub(super) fn of_text(text: &'a str) -> Self {
        const ERRORS: &str = "#N/A #REF! #DIV/0! #VALUE! #VALEUR! #NAME? #NOM? #NUM! #NOMBRE! #NULL! #NUL! #SPILL! #CALC!";
        let mut text = crate::text::trim(text);
        if text.ends_with('"') {
            let inside = text
                .strip_prefix('=')
                .unwrap_or(text)
                .strip_prefix('"')
                .and_then(|text| text.strip_suffix('"'));
            text = inside.map_or(text, crate::text::trim);
        }
        match text.as_bytes().first() {
            None => Self::Empty,
            Some(b'#') if ERRORS.split(' ').any(|error| error == text) => Self::Error(text),
            Some(_) => Self::Text(text),
        }
    }

    /// Whether it is empty, or says so as R, SAS, SQL or a person would.
    pub fn is_missing(self) -> bool {
        match self {
            Self::Text(text) => {
                matches!(
                    text,
                    "NA" | "N/A"
                        | "n/a"
                        | "<NA>"
                        | "NULL"
                        | "null"
                        | "None"
                        | r"\N"
                        | "."
                        | "-"
                        | "–"
                        | "—"
                )
            }
            cell => cell == Self::Empty,
        }
    }

    /// It as text: empty for an empty cell, and with no `.0` for a whole number.
    pub fn text(self) -> Cow<'a, str> {
        match self {
            Self::Empty => "".into(),
            Self::Text(text) | Self::Error(text) => text.into(),
            Self::Number(number) => number.to_string().into(),
            Self::Integer(whole) => whole.to_string().into(),
            Self::Date(day) => day.to_string().into(),
        }
    }
}

/// A column's letters in a spreadsheet.
pub(super) fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 {
        last.into()
    } else {
        format!("{}{last}", letters(column / 26 - 1))
    }
}

/// The column that these capital letters name in a spreadsheet.
pub(super) fn lettered(letters: &str) -> Option<usize> {
    let is_sound = letters.len() <= 3 && letters.bytes().all(|byte| byte.is_ascii_uppercase());
    let count = |sum: usize, letter: u8| 26 * sum + usize::from(letter - b'A') + 1;
    is_sound
        .then(|| letters.bytes().fold(0, count))?
        .checked_sub(1)
}
