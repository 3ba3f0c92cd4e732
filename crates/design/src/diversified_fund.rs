//! A ring-fenced fund (euro-croissance) that owes a discounted guarantee, the PM (provision mathématique), holds the
//! rest, the PD (provision de diversification), as units, and is run as a CPPI with the PM as its floor.

mod allocation;
mod figures;
mod fund;
mod levers;
mod market;
mod page;
mod portfolio;
mod settings;
mod simulation;

use basis::{Checks, Problem, lanes::InstructionSet};
use indexmap::IndexMap;
use message::Language;
use report::Page;

pub use self::settings::Settings;
use self::{
    allocation::Allocation,
    figures::{Figures, Simulated},
    levers::{LeverFigures, LeverRow},
    portfolio::{Portfolio, Terms},
    settings::{Lever, Market},
};
use crate::{
    maths::paths::Plan,
    sources::Sources,
    summary::{self, Named},
    tool::{Headline, Tables, Tool},
};

impl Settings {
    /// The fund as set, and then each different fund that a lever makes of it.
    fn portfolios(&self) -> Vec<Portfolio> {
        let mut portfolios = vec![Portfolio::new(self, Terms::new(self))];
        for (lever, values) in &self.levers {
            for terms in values
                .iter()
                .map(|value| Terms::moved(self, *lever, *value))
            {
                if !portfolios.iter().any(|portfolio| portfolio.terms == terms) {
                    portfolios.push(Portfolio::new(self, terms));
                }
            }
        }
        portfolios
    }

    fn simulate(
        &self,
        market: &Market,
        portfolios: &[Portfolio],
        plan: Plan,
        checks: &mut Checks,
    ) -> Simulated {
        let (mut outcomes, years) = simulation::simulate(self, market, portfolios, plan, checks);
        let row = |lever: Lever, value: f64| {
            let terms = Terms::moved(self, lever, value);
            let (_, outcomes) = portfolios
                .iter()
                .zip(&outcomes)
                .find(|(portfolio, _)| portfolio.terms == terms)?;
            Some(LeverRow {
                value,
                outcomes: outcomes.clone(),
            })
        };
        let figures = |(lever, values): (&Lever, &Vec<f64>)| {
            (
                *lever,
                LeverFigures::new(
                    values
                        .iter()
                        .filter_map(|value| row(*lever, *value))
                        .collect(),
                ),
            )
        };
        let levers: IndexMap<Lever, LeverFigures> = self.levers.iter().map(figures).collect();
        let mut ranking: Vec<Lever> = levers.keys().copied().collect();
        ranking.sort_by(|a, b| levers[b].swing.value.total_cmp(&levers[a].swing.value));
        Simulated {
            outcomes: outcomes.swap_remove(0),
            levers,
            ranking,
            years,
        }
    }
}

impl Tool for Settings {
    type Inputs = ();
    type Figures = Figures;

    fn title(language: Language) -> &'static str {
        language.pick("Diversified fund", "Fonds diversifié")
    }

    fn check(&self, checks: &mut Checks) {
        self.check_keys(checks);
        if !checks.failed() {
            Portfolio::new(self, Terms::new(self)).check(checks, "guarantee_level");
        }
        for (lever, values) in self
            .levers
            .iter()
            .take(if checks.failed() { 0 } else { usize::MAX })
        {
            for (rank, value) in values.iter().enumerate() {
                Portfolio::new(self, Terms::moved(self, *lever, *value))
                    .check(checks, &format!("levers.{}.{rank}", lever.name()));
            }
        }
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
        let portfolios = self.portfolios();
        let plan = Plan {
            paths: self.paths,
            seed: self.seed,
            instructions,
        };
        Some(Figures {
            entry: portfolios[0].entry(self.unit_floor),
            illustration: self
                .illustration
                .as_ref()
                .map(|illustration| portfolios[0].illustrate(illustration.pd_return)),
            allocation: self.allocation.as_ref().map(Allocation::served),
            simulated: self
                .market
                .as_ref()
                .map(|market| self.simulate(market, &portfolios, plan, checks)),
            schedule: (1..=self.last_year())
                .map(|year| portfolios[0].schedule_row(year))
                .collect(),
        })
    }

    fn tables(&self, figures: &Figures) -> Result<Tables, Problem> {
        let mut tables = vec![("schedule", summary::table(&figures.schedule)?)];
        if let Some(Simulated { years, levers, .. }) = &figures.simulated {
            let rows = levers.iter().flat_map(|(lever, moved)| {
                moved.rows.iter().map(|row| Named {
                    name: lever.name(),
                    row,
                })
            });
            tables.extend([
                ("years", summary::table(years)?),
                ("levers", summary::table(rows)?),
            ]);
        }
        Ok(tables)
    }

    fn headline(&self, figures: &Figures, language: Language) -> Headline {
        page::headline(self, figures, language)
    }

    fn write_page(&self, figures: &Figures, page: &mut Page) {
        page::write(figures, page);
    }
}
