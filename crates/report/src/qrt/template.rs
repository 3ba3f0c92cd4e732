//! A template: numbers at the crossings of coded rows and columns.

use crate::label::{Label, worded};
use crate::{Cell, CellUnit, Language, Row, Sheet, Unit, address, cells};

/// The rows of a sheet above its first figure, and the columns to the left of it.
const TOP: usize = 5;
const LEFT: usize = 2;

/// One coded row.
struct Line {
    code: String,
    /// In English, then in French.
    label: (String, String),
    depth: u8,
    total: bool,
    ratio: bool,
    /// By column; `None` where the template has no cell.
    values: Vec<Option<f64>>,
}

/// A template, filled from top to bottom.
pub struct Template {
    pub code: &'static str,
    pub title: Label,
    /// Codes and labels.
    columns: Vec<(&'static str, Label)>,
    lines: Vec<Line>,
    /// The column at which the values of the next rows start.
    start: usize,
    notes: Vec<Label>,
}

impl Template {
    pub fn new(code: &'static str, title: Label, columns: &[(&'static str, Label)]) -> Self {
        Self {
            code,
            title,
            columns: columns.to_vec(),
            lines: Vec::new(),
            start: 0,
            notes: Vec::new(),
        }
    }

    /// Makes the values of the next rows start at this column.
    pub fn starting_at(&mut self, column: &str) -> &mut Self {
        self.start = self.column(column).unwrap_or(0);
        self
    }

    /// A row. Each two spaces before its English label indent it by a step.
    pub fn row(
        &mut self,
        code: &str,
        (english, french): (&str, &str),
        values: impl IntoIterator<Item = impl Into<Option<f64>>>,
    ) -> &mut Self {
        let values =
            std::iter::repeat_n(None, self.start).chain(values.into_iter().map(Into::into));
        let depth = (english.len() - english.trim_start().len()) as u8 / 2;
        let code = code.to_owned();
        let label = (english.trim_start().to_owned(), french.to_owned());
        self.lines.push(Line {
            code,
            label,
            depth,
            total: false,
            ratio: false,
            values: values.collect(),
        });
        self
    }

    /// Marks the last row as a total.
    pub fn total(&mut self) -> &mut Self {
        self.lines
            .last_mut()
            .into_iter()
            .for_each(|line| line.total = true);
        self
    }

    /// Marks the last row as a ratio.
    pub fn ratio(&mut self) -> &mut Self {
        self.lines
            .last_mut()
            .into_iter()
            .for_each(|line| line.ratio = true);
        self
    }

    /// Small print under the rows.
    pub fn note(&mut self, note: Label) -> &mut Self {
        self.notes.push(note);
        self
    }

    fn column(&self, code: &str) -> Option<usize> {
        self.columns.iter().position(|(known, _)| *known == code)
    }

    /// A cell's value, and its address in a formula.
    pub fn cell(&self, row: &str, column: &str) -> Option<(f64, String)> {
        let line = self.lines.iter().position(|line| line.code == row)?;
        let column = self.column(column)?;
        let value = (*self.lines[line].values.get(column)?)?;
        Some((
            value,
            format!("'{}'!{}", self.code, address(TOP + line, LEFT + column)),
        ))
    }

    pub fn write(&self, sheet: &mut Sheet, scope: &str, amounts: Unit, language: Language) {
        sheet
            .title(format!("{} {}", self.code, worded(self.title, language)))
            .note(scope)
            .skip();
        sheet.headers(
            ["", ""].into_iter().chain(
                self.columns
                    .iter()
                    .map(|(_, label)| worded(*label, language)),
            ),
        );
        sheet.headers(
            ["", ""]
                .into_iter()
                .chain(self.columns.iter().map(|(code, _)| *code)),
        );
        for line in &self.lines {
            let unit = if line.ratio {
                Unit::Percent(1)
            } else {
                amounts
            };
            let mut row: Vec<Cell> =
                cells![language.pick(&line.label.0, &line.label.1), &line.code];
            row.extend(
                (0..self.columns.len())
                    .map(|column| unit.of(line.values.get(column).copied().flatten())),
            );
            sheet.row(
                if line.total {
                    Row::total(row)
                } else {
                    Row::new(row)
                }
                .indent(line.depth),
            );
        }
        sheet.skip();
        for note in &self.notes {
            sheet.note(worded(*note, language));
        }
        sheet.freeze(TOP, LEFT);
    }
}
