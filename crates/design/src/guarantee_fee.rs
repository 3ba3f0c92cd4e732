//! What yearly charge pays for a floor at retirement, and how much risk fits under a cap on it.

mod page;
mod price;
mod settings;

use basis::{Checks, Curve, Problem, lanes::InstructionSet, mortality::LifeTable};
use message::Language;
use report::Page;
use serde::Serialize;

use self::price::{Pricer, Row};
pub use self::settings::Settings;
use crate::messages::common::YearRanges;
use crate::messages::guarantee_fee::FeeMessage;
use crate::{
    sources::{Person, Sources},
    summary,
    tool::{Headline, Tables, Tool},
};

#[derive(Serialize)]
pub struct Figures {
    rows: Vec<Row>,
    max_fee: Option<f64>,
    /// The number of terms that no fee pays for.
    unpriced: usize,
    /// The number of terms that miss the cap.
    failures: usize,
    derisking_years: u32,
}

impl Figures {
    fn new(rows: Vec<Row>) -> Self {
        let last_share = rows[rows.len() - 1].share;
        Self {
            max_fee: rows.iter().filter_map(|row| row.fee).reduce(f64::max),
            unpriced: rows.iter().filter(|row| row.fee.is_none()).count(),
            failures: rows.iter().filter(|row| row.within_cap == Some(false)).count(),
            derisking_years: rows.iter().rfind(|row| row.share < last_share - 1e-6).map_or(0, |row| row.years),
            rows,
        }
    }

    /// The terms that pass a test, if any does.
    fn terms(&self, test: impl Fn(&Row) -> bool) -> Option<YearRanges> {
        YearRanges::of(self.rows.iter().filter(|row| test(row)).map(|row| row.years))
    }

    fn warn(&self, cap: Option<f64>, checks: &mut Checks) {
        if let Some(terms) = self.terms(|row| row.fee.is_none()) {
            checks.warning("guarantee", FeeMessage::NoFeeCoversGuarantee { terms });
        }
        if let Some(terms) = self.terms(|row| row.within_cap == Some(false)) {
            checks.warning("fee_cap", FeeMessage::NoShareUnderFeeCap { terms });
        }
        let passes_cap = |row: &Row| row.fee.zip(cap).is_some_and(|(fee, cap)| fee > cap + 1e-12);
        let over_cap = self.terms(|row| row.within_cap == Some(true) && passes_cap(row));
        if let Some((terms, highest)) = over_cap.zip(self.max_fee) {
            checks.warning("measure", FeeMessage::GuaranteeFeePassesCap { terms, highest });
        }
        if let Some(terms) = self.terms(|row| !row.within_limit) {
            checks.warning("glide_path", FeeMessage::RiskyShareAboveLimit { terms });
        }
    }
}

impl Tool for Settings {
    /// The curve, and the lives of those who retire in 1, 2, ... years.
    type Inputs = (Curve, Vec<LifeTable>);
    type Figures = Figures;

    fn title(language: Language) -> &'static str {
        language.pick("Guarantee fee", "Frais de garantie")
    }

    fn check(&self, checks: &mut Checks) {
        self.check_keys(checks);
    }

    fn read(&self, sources: &mut Sources) -> Option<Self::Inputs> {
        let curve = sources.curve(&self.curve, self.horizon);
        let Some((table, retirement)) = self.exits.table.as_ref().zip(self.exits.retirement_age) else {
            return Some((curve?, Vec::new()));
        };
        let born = |age: u32| (self.exits.year.map(|year| year - age as i32), "exits.year");
        let ages = (1..=self.horizon).map(|term| retirement - term);
        let lives = ages.map(|age| sources.lives(Person { table: (table, "exits.table"), age, born: born(age) }));
        curve.zip(lives.collect())
    }

    fn compute(&self, (curve, lives): Self::Inputs, _: InstructionSet, checks: &mut Checks) -> Option<Figures> {
        let pricer = Pricer::new(self, &curve, &lives);
        let shares = match &self.glide_path {
            Some(path) => (1..=self.horizon).map(|years| path.at(years)).collect(),
            None => pricer.find_shares(self.fee_cap?),
        };
        let figures = Figures::new((1..=shares.len()).map(|term| pricer.row(&shares[..term])).collect());
        figures.warn(self.fee_cap, checks);
        Some(figures)
    }

    fn tables(&self, figures: &Figures) -> Result<Tables, Problem> {
        Ok(vec![("rows", summary::table(&figures.rows)?)])
    }

    fn export(&self, figures: &Figures) -> Option<(&'static str, String)> {
        let found = self.fee_cap.is_some() && figures.failures == 0;
        found.then(|| self.limit.export(figures.rows.iter().map(|row| row.share).collect()))
    }

    fn headline(&self, figures: &Figures, language: Language) -> Headline {
        page::headline(self, figures, language)
    }

    fn write_page(&self, figures: &Figures, page: &mut Page) {
        page::write(self, figures, page);
    }
}
