//! A sheet with a row a figure and a column a year.

use basis::valuation::LedgerRow;
use indexmap::IndexMap;

use super::formula::{Formula, Range};
use super::scenario::Years;
use crate::label::{Label, worded};
use crate::{Cell, CellUnit, Language, Row, Tone, Unit, Workbook, address, cells};

/// The row under the headers, and the column of year 0.
const FIRST_ROW: usize = 1;
const FIRST_COLUMN: usize = 2;

/// How a row of formulas looks, and its first year.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// An amount of each year from 1.
    Flow,
    /// An amount in bold of each year from 1.
    Total,
    /// An amount in bold at each time from 0.
    Stock,
    /// A rate of each year from 1.
    Rate,
}

/// Rows of figures, to which formulas refer by key.
pub(super) struct Grid<'a> {
    pub language: Language,
    name: &'static str,
    years: &'a Years,
    rows: Vec<Row>,
    lines: IndexMap<&'static str, (usize, Vec<f64>)>,
    /// The key and label of each row that should be nil.
    pub checks: Vec<(&'static str, &'static str)>,
}

/// One year's column.
pub(super) struct Year<'a> {
    grid: &'a Grid<'a>,
    pub number: usize,
}

impl Year<'_> {
    /// This year's cell of a row above.
    pub fn of(&self, key: &str) -> Formula {
        self.grid.cell(key, self.number, "")
    }

    /// Last year's cell of a row above.
    pub fn before(&self, key: &str) -> Formula {
        self.grid.cell(key, self.number - 1, "")
    }

    /// The sum of some rows, less that of others.
    pub fn net(&self, plus: &[&str], minus: &[&str]) -> Formula {
        minus.iter().fold(
            plus.iter().map(|key| self.of(key)).sum(),
            |net: Formula, key| net - self.of(key),
        )
    }
}

impl<'a> Grid<'a> {
    pub fn new(name: Label, years: &'a Years, language: Language) -> Self {
        let (rows, lines, checks) = Default::default();
        Self {
            language,
            name: worded(name, language),
            years,
            rows,
            lines,
            checks,
        }
    }

    pub fn say(&self, label: Label) -> &'static str {
        worded(label, self.language)
    }

    pub fn horizon(&self) -> usize {
        self.years[0].len() - 1
    }

    pub fn heading(&mut self, label: Label) -> &mut Self {
        if !self.rows.is_empty() {
            self.rows.push(Row::default());
        }
        self.rows.push(Row::heading(self.say(label)));
        self
    }

    /// A projected amount of each year from 1.
    pub fn flow(&mut self, key: &'static str, label: Label) -> &mut Self {
        self.given(key, label, Unit::Amount, 1)
    }

    /// Whether the first period closes an accounting year that began before the valuation date.
    fn is_interim(&self) -> bool {
        let to_date = [
            "income_to_date",
            "technical_to_date",
            "interest_taken_back",
            "units_to_date",
        ];
        to_date
            .iter()
            .any(|key| self.years[*key].iter().any(|amount| *amount != 0.0))
    }

    /// A projected amount of each year from 1, which only an interim closing shows. It joins the
    /// `keys` of a sum.
    pub fn interim(
        &mut self,
        key: &'static str,
        label: Label,
        keys: &mut Vec<&'static str>,
    ) -> &mut Self {
        if self.is_interim() {
            keys.push(key);
            self.flow(key, label);
        }
        self
    }

    /// A projected amount at each time from 0.
    pub fn stock(&mut self, key: &'static str, label: Label) -> &mut Self {
        self.given(key, label, Unit::Amount, 0)
    }

    /// A projected figure from the year `first`.
    pub fn given(
        &mut self,
        key: &'static str,
        label: Label,
        unit: Unit,
        first: usize,
    ) -> &mut Self {
        let cells = self.years[key][first..]
            .iter()
            .map(|value| unit.of(value))
            .collect();
        self.add(key, self.say(label), cells, Row::new)
    }

    /// A figure to which no formula refers.
    pub fn aside(&mut self, label: &str, values: &[f64], unit: Unit) -> &mut Self {
        self.add(
            "",
            label,
            values.iter().map(|value| unit.of(value)).collect(),
            Row::new,
        )
    }

    /// A row of formulas.
    pub fn live(
        &mut self,
        kind: Kind,
        key: &'static str,
        label: Label,
        formula: impl Fn(&Year) -> Formula,
    ) -> &mut Self {
        let unit = if kind == Kind::Rate {
            Unit::Percent(2)
        } else {
            Unit::Amount
        };
        let cells = self.cells(usize::from(kind != Kind::Stock), unit, formula);
        self.add(
            key,
            self.say(label),
            cells,
            if matches!(kind, Kind::Total | Kind::Stock) {
                Row::total
            } else {
                Row::new
            },
        )
    }

    /// A row of formulas that should be nil from the year `first`.
    pub fn check(
        &mut self,
        key: &'static str,
        label: Label,
        first: usize,
        gap: impl Fn(&Year) -> Formula,
    ) -> &mut Self {
        self.checks.push((key, self.say(label)));
        let cells = self
            .cells(first, Unit::Decimal(2), gap)
            .into_iter()
            .map(|cell| cell.tone(Tone::Muted))
            .collect();
        self.add(
            key,
            &format!(
                "{} {}",
                self.say(("Check:", "Contrôle\u{a0}:")),
                self.say(label)
            ),
            cells,
            Row::new,
        )
    }

    /// A row that repeats one of another sheet.
    pub fn link(&mut self, key: &'static str, label: Label, unit: Unit, other: &Grid) -> &mut Self {
        let cells = self.cells(0, unit, |year| other.at(key, year.number));
        self.add(key, self.say(label), cells, Row::new)
    }

    /// A cell, as another sheet refers to it.
    pub fn at(&self, key: &str, year: usize) -> Formula {
        self.cell(key, year, &format!("'{}'!", self.name))
    }

    /// A whole row, as another sheet refers to it.
    pub fn range(&self, key: &str) -> Range {
        let (row, values) = &self.lines[key];
        let [first, last] = [0, self.horizon()].map(|year| address(*row, FIRST_COLUMN + year));
        Range {
            address: format!("'{}'!{first}:{last}", self.name),
            values: values.clone(),
        }
    }

    pub fn write(self, book: &mut Workbook) {
        let labels = cells![
            self.say(("Year", "Année")),
            self.say(("In the ledger", "Au journal"))
        ];
        let years = (0..=self.horizon()).map(|year| Unit::Year.of(year));
        let sheet = book
            .sheet(self.name)
            .headers(labels.into_iter().chain(years));
        for row in self.rows {
            sheet.row(row);
        }
    }

    fn cell(&self, key: &str, year: usize, sheet: &str) -> Formula {
        let (row, values) = &self.lines[key];
        Formula::whole(
            format!("{sheet}{}", address(*row, FIRST_COLUMN + year)),
            values[year],
        )
    }

    fn cells(&self, first: usize, unit: Unit, formula: impl Fn(&Year) -> Formula) -> Vec<Cell> {
        (first..=self.horizon())
            .map(|number| formula(&Year { grid: self, number }).cell(unit))
            .collect()
    }

    /// Adds a row that ends at the horizon. Only the names of stored columns are shown.
    fn add(
        &mut self,
        key: &'static str,
        label: &str,
        figures: Vec<Cell>,
        row: fn(Vec<Cell>) -> Row,
    ) -> &mut Self {
        let blanks = vec![Unit::Amount.of(f64::NAN); self.horizon() + 1 - figures.len()];
        let figures = [blanks, figures].concat();
        let values = figures
            .iter()
            .map(|cell| cell.value().unwrap_or(0.0))
            .collect();
        self.lines
            .insert(key, (FIRST_ROW + self.rows.len(), values));
        let is_stored = LedgerRow::NAMES.contains(&key);
        let name = Cell::from(if is_stored { key } else { "" }).tone(Tone::Muted);
        self.rows.push(row([cells![label, name], figures].concat()));
        self
    }
}
