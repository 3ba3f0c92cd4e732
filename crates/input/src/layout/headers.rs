//! A file's headers, as the names that a formula under `columns` may use.

use std::{cell::RefCell, collections::HashSet};

use basis::{Place, Problem};
use formats::{Field, Sheet, text::number};
use formula::{Formula, Names};

use super::keys::code;
use crate::messages::LayoutMessage;

/// The signs that never stand for a space in a header, as a dash or a bracket may.
const OPERATORS: [char; 4] = ['*', '×', '/', '+'];

/// What `columns` says of one of our columns.
#[derive(Clone, Debug)]
pub(super) enum Recipe {
    Nothing,
    Column(usize),
    Formula(Formula),
}

/// The headers of a file.
pub(super) struct Headers<'a> {
    sheet: &'a Sheet,
    /// The [`code`] of each header, and of each `Group / Header`.
    codes: HashSet<String>,
    /// The problems met in looking names up.
    problems: RefCell<Vec<Problem>>,
}

impl<'a> Headers<'a> {
    pub fn new(sheet: &'a Sheet) -> Self {
        let mut codes: HashSet<String> =
            sheet.headers().iter().map(|header| code(header)).collect();
        let grouped = |(column, header): (usize, &String)| {
            // Under a title that is also a header, the slash divides.
            let group = Some(sheet.group(column))
                .filter(|group| !group.is_empty() && !codes.contains(&code(group)))?;
            Some([" / ", "/"].map(|slash| code(&format!("{group}{slash}{header}"))))
        };
        let groups: Vec<_> = sheet
            .headers()
            .iter()
            .enumerate()
            .filter_map(grouped)
            .collect();
        codes.extend(groups.into_iter().flatten());
        codes.remove("");
        Self {
            sheet,
            codes,
            problems: RefCell::default(),
        }
    }

    /// The column or the formula that `factors` give once multiplied, and its errors and warnings.
    pub fn recipe(&self, factors: &[&str]) -> (Recipe, Vec<Problem>) {
        let operand = |factor: &&str| {
            if number::is_number(factor) && self.codes.contains(&code(factor)) {
                format!("\"{factor}\"")
            } else if factor.contains(['+', '-', '−', '–', '<', '>', '=']) {
                format!("({factor})")
            } else {
                (*factor).to_owned()
            }
        };
        let recipe = match factors {
            [] => Recipe::Nothing,
            [text] => self.parse(text),
            _ => self.parse(&factors.iter().map(operand).collect::<Vec<_>>().join(" * ")),
        };
        (recipe, self.problems.take())
    }

    fn parse(&self, text: &str) -> Recipe {
        let sheet = self.sheet;
        let mistake = match Formula::parse(text, self) {
            Ok(formula) => {
                let doubt =
                    |doubt: &_| Problem::warning(Place::file(sheet.name()), Clone::clone(doubt));
                self.problems
                    .borrow_mut()
                    .extend(formula.warnings().iter().map(doubt));
                return formula
                    .as_name()
                    .map_or(Recipe::Formula(formula), Recipe::Column);
            }
            Err(mistake) => mistake,
        };
        // What is no formula may still be a header in another spelling, as `PM (unit)` for `PM unit`.
        let is_name = !text.contains(OPERATORS) && !text.contains(" - ");
        if (is_name || !sheet.in_group(text).is_empty())
            && let Some(column) = self.loose(text)
        {
            return Recipe::Column(column);
        }
        let mut problems = self.problems.borrow_mut();
        if !problems.iter().any(Problem::is_error) {
            let is_word = is_name && !text.contains(['(', ')']);
            problems.push(sheet.file_error(if is_word {
                sheet.missing(text)
            } else {
                mistake
            }));
        }
        Recipe::Nothing
    }

    /// Whether a text is a header without its unit or its date, or one whose words it joins with dashes. Otherwise
    /// `rate N-1` would be a subtraction under the headers `Rate N (%)` and `Rate N-1 (%)`.
    fn is_nearly_exact(&self, text: &str) -> bool {
        let is_word = |word: &str| {
            let is_plain = |c: char| c.is_alphanumeric() || " _'’.".contains(c);
            !word.is_empty() && word == word.trim() && word.chars().all(is_plain)
        };
        let is_hyphenated = text.contains('-') && text.split('-').all(is_word);
        let found = self.sheet.find(&Field::new(text, &[])).ok().flatten();
        found.is_some_and(|column| {
            is_hyphenated || code(&self.sheet.headers()[column]).starts_with(&code(text))
        })
    }

    /// A name such as `PM` that is no header, and so is taken for a letter, is easily a slip.
    fn doubt_letters(&self, text: &str, column: usize) -> Option<Problem> {
        let is_header = self.sheet.find(&Field::new(text, &[])) != Ok(None);
        (text.len() > 1 && !is_header && !text.contains('/')).then(|| {
            let doubt = LayoutMessage::NameTakenForLetters { text };
            Problem::warning(self.sheet.column_place(column), doubt)
        })
    }
}

impl Names for Headers<'_> {
    fn exact(&self, text: &str) -> Option<usize> {
        (self.codes.contains(&code(text)) || self.is_nearly_exact(text))
            .then(|| self.loose(text))?
    }

    fn loose(&self, text: &str) -> Option<usize> {
        let mut problems = self.problems.borrow_mut();
        let found = self.sheet.locate(text);
        let column = found.map_err(|rivals| problems.push(rivals)).ok()??;
        problems.extend(self.doubt_letters(text, column));
        Some(column)
    }

    fn number(&self, text: &str) -> Option<f64> {
        number::typed(text)
    }

    fn known(&self) -> Vec<&str> {
        let headers = self.sheet.headers().iter().map(String::as_str);
        headers.filter(|header| !header.is_empty()).collect()
    }
}

/// The parts of a formula that may be headers, by which the header row is known.
pub(super) fn candidates(text: &str) -> impl Iterator<Item = &str> {
    let operands = text.split(OPERATORS);
    let words = text.split(|c| OPERATORS.contains(&c) || "-(),;<>=".contains(c));
    // A capital alone is more often a column's letter, and a code in the rows, than a header.
    let is_letter = |name: &&str| name.len() == 1 && !name.contains(char::is_lowercase);
    let parts = operands.chain(words).chain([text]).map(str::trim);
    parts.filter(move |name| !is_letter(name))
}

/// Whether the row taken for the header is one of data: it names nothing sought, and has numbers where the next does.
pub(super) fn are_data(sheet: &Sheet, sought: &[Field<'_>]) -> bool {
    let is_like_next = |(column, header): (usize, &String)| {
        let next = sheet.cell(0, column).text();
        column > 0 && (header.is_empty() || next.is_empty())
            || number::is_number(header) == number::is_number(&next)
    };
    sheet
        .headers()
        .iter()
        .any(|header| number::is_number(header))
        && sought.iter().all(|field| sheet.find(field) == Ok(None))
        && (sheet.is_empty() || sheet.headers().iter().enumerate().all(is_like_next))
}
