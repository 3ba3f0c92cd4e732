//! The real pension that each strategy gives, and what a put changes.

mod annuity;
mod figures;
mod page;
mod rates;
mod savings;
mod settings;

use basis::{Checks, Problem, lanes::InstructionSet};
use message::Language;
use rayon::prelude::*;
use report::Page;

pub use self::settings::Settings;
use self::{
    figures::{Figures, Pension},
    savings::{Returns, Savings},
};
use crate::{
    maths::paths::Plan,
    sources::Sources,
    tool::{Headline, Tables, Tool},
};

impl Tool for Settings {
    /// The annuity factor.
    type Inputs = f64;
    type Figures = Figures;

    fn title(language: Language) -> &'static str {
        language.pick("Pension outcomes", "Rentes obtenues")
    }

    fn check(&self, checks: &mut Checks) {
        self.check_keys(checks);
    }

    fn read(&self, sources: &mut Sources) -> Option<f64> {
        annuity::factor(&self.annuity, sources)
    }

    fn compute(
        &self,
        annuity_factor: f64,
        instructions: InstructionSet,
        checks: &mut Checks,
    ) -> Option<Figures> {
        let savings = Savings::new(self);
        let paid = self.paid();
        let mut paths = Plan {
            paths: self.paths,
            seed: self.seed,
            instructions,
        }
        .simulate(&savings);
        let (returns, performances, cost) = savings.split(&mut paths.means);
        let pension =
            |(capitals, performance)| Pension::new(capitals, performance, paid, annuity_factor);
        let pensions = paths
            .kept
            .into_par_iter()
            .zip(performances.par_chunks(self.years as usize))
            .map(pension);
        let mut pensions = pensions.collect::<Vec<_>>().into_iter();
        let assets = Returns::NAMES
            .into_iter()
            .enumerate()
            .filter(|(_, name)| *name != "hedge_cost");
        let figures = Figures {
            annuity_factor,
            paid,
            hedge_cost: self.hedge.as_ref().map(|_| *cost),
            returns: assets
                .map(|(asset, name)| (name, returns.iter().map(|year| year[asset]).collect()))
                .collect(),
            strategies: self
                .strategies
                .keys()
                .cloned()
                .zip(pensions.by_ref())
                .collect(),
            hedged: self.strategies.keys().cloned().zip(pensions).collect(),
        };
        figures.warn(checks);
        Some(figures)
    }

    fn tables(&self, figures: &Figures) -> Result<Tables, Problem> {
        Ok(vec![
            ("outcomes", figures.outcomes(self.paths)),
            ("years", figures.years(self.years as usize)),
        ])
    }

    fn headline(&self, figures: &Figures, language: Language) -> Headline {
        page::headline(figures, language)
    }

    fn write_page(&self, figures: &Figures, page: &mut Page) {
        page::write(self, figures, page);
    }
}
