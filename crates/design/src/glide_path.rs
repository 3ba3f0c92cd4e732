//! Which mix at each age earns most while keeping, with a given probability, most of the euro fund's interest.

mod closed_form;
mod figures;
mod market;
mod page;
mod paths;
mod search;
mod settings;
mod simulation;

use basis::{Checks, Problem, lanes::InstructionSet};
use columnar::{Column, Table};
use message::Language;
use report::Page;

pub use self::settings::Settings;
use self::{closed_form::Lognormal, figures::Figures, settings::Method, simulation::Simulated};
use crate::{
    keys::tidy,
    sources::Sources,
    summary,
    tool::{Headline, Tables, Tool},
};

impl Tool for Settings {
    type Inputs = ();
    type Figures = Figures;

    fn title(language: Language) -> &'static str {
        language.pick("Glide path", "Grille de désensibilisation")
    }

    fn check(&self, checks: &mut Checks) {
        self.check_keys(checks);
    }

    fn read(&self, _: &mut Sources) -> Option<()> {
        Some(())
    }

    fn compute(
        &self,
        (): (),
        instructions: InstructionSet,
        checks: &mut Checks,
    ) -> Option<Figures> {
        let figures = match self.method {
            Method::ClosedForm => Figures::new(self, &Lognormal::new(self, self.euro.rate?)),
            Method::Simulation => {
                let market = Simulated::new(self, instructions)?;
                market.check_tails(checks);
                Figures::new(self, &market)
            }
        };
        figures.warn(self.allocations.is_empty(), checks);
        Some(figures)
    }

    fn tables(&self, figures: &Figures) -> Result<Tables, Problem> {
        let named = |column: Column| match column
            .name
            .strip_prefix("weights_")
            .map(str::parse::<usize>)
        {
            Some(Ok(fund)) => Column {
                name: format!("weight_{}", self.funds[fund].name),
                ..column
            },
            _ => column,
        };
        let rows = Table::new(
            summary::table(&figures.rows)?
                .into_columns()
                .into_iter()
                .map(named),
        );
        Ok(vec![
            ("rows", rows),
            ("funds", summary::named_table(&figures.funds)?),
        ])
    }

    fn export(&self, figures: &Figures) -> Option<(&'static str, String)> {
        let shares = figures.rows.iter().rev().map(|row| tidy(1.0 - row.euro));
        (self.allocations.is_empty() && !figures.is_all_euros())
            .then(|| self.limit.export(shares.collect()))
    }

    fn headline(&self, figures: &Figures, language: Language) -> Headline {
        page::headline(self, figures, language)
    }

    fn write_page(&self, figures: &Figures, page: &mut Page) {
        page::write(self, figures, page);
    }
}
