//! The run's figures, each read by its place in `summary.json` and marked with it.

use basis::valuation::ShockValuation;
use chrono::Datelike;
use message::Message;
use serde_json::Value;
use solvency::Summary;

use super::run::Run;
use crate::{Bars, Cell, CellUnit, Chart, KeyFigure, Language, Row, Table, Unit, glossary};

/// A solvency ratio or a return.
pub(super) const RATIO: Unit = Unit::Percent(1);

/// A name as one step of a JSON pointer.
pub(super) fn step(name: &str) -> String {
    name.replace('~', "~0").replace('/', "~1")
}

/// A run, read in one language.
pub(super) struct Reader<'a> {
    pub run: &'a Run<'a>,
    pub summary: &'a Summary,
    pub language: Language,
    /// That of amounts: whole units, unless the business is so small that cents matter.
    pub unit: Unit,
    json: Value,
}

impl<'a> Reader<'a> {
    pub fn new(run: &'a Run<'a>, language: Language) -> Self {
        let unit = if run.summary.values.assets.abs() < 1e5 { Unit::Decimal(2) } else { Unit::Amount };
        Self { run, summary: run.summary, language, unit, json: serde_json::to_value(run.summary).unwrap_or_default() }
    }

    /// The wording in the report's language.
    pub fn say(&self, english: &'static str, french: &'static str) -> &'static str {
        self.language.pick(english, french)
    }

    /// What people call the figure, risk or shock of this key.
    pub fn name(&self, key: &str) -> String {
        glossary::name(key, self.language)
    }

    /// A message of another part of the program.
    pub fn message(&self, message: &Message) -> String {
        message.text(self.language).to_owned()
    }

    pub fn number(&self, pointer: &str) -> Option<f64> {
        self.json.pointer(pointer).and_then(Value::as_f64)
    }

    /// Whether the figure is 0 or undefined, and so not worth a row.
    pub fn is_nil(&self, pointer: &str) -> bool {
        let mut places = pointer.match_indices('/').map(|(end, _)| &pointer[..end]).chain([pointer]);
        self.number(pointer) == Some(0.0) || places.any(|place| self.json.pointer(place).is_some_and(Value::is_null))
    }

    pub fn cell(&self, pointer: &str, unit: Unit) -> Cell {
        unit.of(self.number(pointer)).key(pointer)
    }

    pub fn amount(&self, pointer: &str) -> Cell {
        self.cell(pointer, self.unit)
    }

    /// A label, then the figures at these pointers.
    pub fn cells(&self, label: impl Into<Cell>, pointers: &[impl AsRef<str>], unit: Unit) -> Vec<Cell> {
        [label.into()].into_iter().chain(pointers.iter().map(|pointer| self.cell(pointer.as_ref(), unit))).collect()
    }

    /// One figure under the name of its last key.
    pub fn line(&self, pointer: &str, unit: Unit) -> Vec<Cell> {
        self.cells(self.name(pointer.rsplit('/').next().unwrap_or(pointer)), &[pointer], unit)
    }

    /// The lines of those of these keys of `parent` that are not nil.
    pub fn lines(&self, parent: &str, keys: &[&str], unit: Unit) -> Vec<Row> {
        let pointers = keys.iter().map(|key| format!("{parent}/{key}")).filter(|pointer| !self.is_nil(pointer));
        pointers.map(|pointer| self.line(&pointer, unit).into()).collect()
    }

    /// A key figure, under the name of `key`.
    pub fn figure(&self, key: &str, pointer: &str, unit: Unit) -> KeyFigure {
        KeyFigure::new(self.name(key), self.cell(pointer, unit))
    }

    /// An amount in a sentence.
    pub fn money(&self, amount: f64) -> String {
        format!("{}\u{a0}{}", self.language.show(amount, Unit::Compact), self.currency())
    }

    pub fn currency(&self) -> &str {
        &self.summary.currency
    }

    /// A narrow table of names and amounts.
    pub fn amounts(&self, title: &str) -> Table {
        Table::new(title, ["", self.currency()]).half()
    }

    /// A chart of named amounts.
    pub fn bars(&self, title: &str) -> Bars {
        Bars::new(title, self.currency(), Unit::Compact)
    }

    /// A chart of amounts by year of the projection.
    pub fn by_year(&self, title: &str) -> Chart {
        Chart::new(title)
            .x(self.say("Projection year", "Année de projection"), Unit::Year)
            .y(self.currency(), Unit::Amount)
    }

    /// The valuation date, in words.
    pub fn date(&self) -> String {
        let months = self.say(
            "January February March April May June July August September October November December",
            "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        );
        let date = self.summary.valuation_date;
        let month = months.split(' ').nth(date.month0() as usize).unwrap_or_default();
        let first = if date.day() == 1 { self.say("", "er") } else { "" };
        format!("{}{first}\u{a0}{month} {}", date.day(), date.year())
    }

    /// Each fund's part of the projection that the summary's values come from.
    pub fn base(&self) -> impl Iterator<Item = &'a ShockValuation> {
        let funds = self.run.valuation.funds.iter();
        funds.filter_map(|fund| fund.shocks.iter().find(|shock| shock.name == self.summary.valued_on))
    }
}
