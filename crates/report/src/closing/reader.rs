//! The words, units and blank tables that every section of the report shares.

use basis::valuation::ShockValuation;
use chrono::Datelike;
use message::Message;
use solvency::Summary;

use super::entry::Entry;
use super::run::Run;
use crate::{Bars, Cell, Chart, KeyFigure, Language, Row, Table, Unit, cells, glossary};

/// A solvency ratio or a return.
pub(super) const RATIO: Unit = Unit::Percent(1);

/// A run, read in one language.
pub(super) struct Reader<'a> {
    pub run: &'a Run<'a>,
    pub summary: &'a Summary,
    pub language: Language,
    /// The unit of amounts: whole units, unless the business is so small that cents matter.
    pub unit: Unit,
}

impl<'a> Reader<'a> {
    pub fn new(run: &'a Run<'a>, language: Language) -> Self {
        let unit = if run.summary.values.assets.abs() < 1e5 {
            Unit::Decimal(2)
        } else {
            Unit::Amount
        };
        Self {
            run,
            summary: run.summary,
            language,
            unit,
        }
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

    /// One figure under its name.
    pub fn line(&self, entry: Entry, unit: Unit) -> Vec<Cell> {
        cells![self.name(entry.key()), entry.cell(unit)]
    }

    /// The lines of the entries that are not nil.
    pub fn lines(&self, entries: impl IntoIterator<Item = Entry>, unit: Unit) -> Vec<Row> {
        entries
            .into_iter()
            .filter(|entry| !entry.is_nil())
            .map(|entry| self.line(entry, unit).into())
            .collect()
    }

    /// A key figure, under its name.
    pub fn figure(&self, entry: Entry, unit: Unit) -> KeyFigure {
        KeyFigure::new(self.name(entry.key()), entry.cell(unit))
    }

    /// An amount in a sentence.
    pub fn money(&self, amount: f64) -> String {
        format!(
            "{}\u{a0}{}",
            self.language.show(amount, Unit::Compact),
            self.currency()
        )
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
            .x(
                self.say("Projection year", "Année de projection"),
                Unit::Year,
            )
            .y(self.currency(), Unit::Amount)
    }

    /// The valuation date, in words.
    pub fn date(&self) -> String {
        let months = self.say(
            "January February March April May June July August September October November December",
            "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        );
        let date = self.summary.valuation_date;
        let month = months
            .split(' ')
            .nth(date.month0() as usize)
            .unwrap_or_default();
        let first = if date.day() == 1 {
            self.say("", "er")
        } else {
            ""
        };
        format!("{}{first}\u{a0}{month} {}", date.day(), date.year())
    }

    /// Each fund's part of the projection that the summary's values come from.
    pub fn base(&self) -> impl Iterator<Item = &'a ShockValuation> {
        let funds = self.run.valuation.funds.iter();
        funds.filter_map(|fund| {
            fund.shocks
                .iter()
                .find(|shock| shock.name == self.summary.valued_on)
        })
    }
}
