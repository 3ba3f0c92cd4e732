//! What yearly charge pays for a floor at retirement, and how much risk fits under a cap on it.

mod figures;
mod page;
mod price;
mod settings;

use basis::{Checks, Curve, Problem, lanes::InstructionSet, mortality::LifeTable};
use message::Language;
use report::Page;

pub use self::settings::Settings;
use self::{figures::Figures, price::Pricer};
use crate::{
    sources::{Person, Sources},
    summary,
    tool::{Headline, Tables, Tool},
};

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
        let Some((table, retirement)) = self.exits.table.as_ref().zip(self.exits.retirement_age)
        else {
            return Some((curve?, Vec::new()));
        };
        let born = |age: u32| (self.exits.year.map(|year| year - age as i32), "exits.year");
        let ages = (1..=self.horizon).map(|term| retirement - term);
        let lives = ages.map(|age| {
            sources.lives(Person {
                table: (table, "exits.table"),
                age,
                born: born(age),
            })
        });
        curve.zip(lives.collect())
    }

    fn compute(
        &self,
        (curve, lives): Self::Inputs,
        _: InstructionSet,
        checks: &mut Checks,
    ) -> Option<Figures> {
        let pricer = Pricer::new(self, &curve, &lives);
        let shares = match &self.glide_path {
            Some(path) => (1..=self.horizon).map(|years| path.at(years)).collect(),
            None => pricer.find_shares(self.fee_cap?),
        };
        let figures = Figures::new(
            (1..=shares.len())
                .map(|term| pricer.row(&shares[..term]))
                .collect(),
        );
        figures.warn(self.fee_cap, checks);
        Some(figures)
    }

    fn tables(&self, figures: &Figures) -> Result<Tables, Problem> {
        Ok(vec![("rows", summary::table(&figures.rows)?)])
    }

    fn export(&self, figures: &Figures) -> Option<(&'static str, String)> {
        let found = self.fee_cap.is_some() && figures.failures == 0;
        found.then(|| {
            self.limit
                .export(figures.rows.iter().map(|row| row.share).collect())
        })
    }

    fn headline(&self, figures: &Figures, language: Language) -> Headline {
        page::headline(self, figures, language)
    }

    fn write_page(&self, figures: &Figures, page: &mut Page) {
        page::write(self, figures, page);
    }
}
