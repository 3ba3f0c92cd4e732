//! Ways to hold one index with a floor under it, compared on the same paths.

mod figures;
mod page;
mod paths;
mod settings;
mod structure;

use basis::{
    Checks, Problem,
    lanes::{InstructionSet, elementary::Annualised},
};
use columnar::{Column, Table};
use indexmap::IndexMap;
use message::Language;
use rayon::prelude::*;
use report::Page;

pub use self::settings::Settings;
use self::{
    figures::{Figures, FundFigures, Terms},
    paths::Funds,
    structure::{Budget, Structure},
};
use crate::{
    maths::{paths::Plan, sample},
    messages::{common::SimulatedFigure, structured_fund::StructureMessage},
    sources::Sources,
    summary,
    tool::{Headline, Tables, Tool},
};

/// A CPPI's value and floor are kept by year, for their chart, on this many of the first paths.
const TRACED_PATHS: usize = 500;

impl Tool for Settings {
    type Inputs = Vec<Structure>;
    type Figures = Figures;

    fn title(language: Language) -> &'static str {
        language.pick("Structured funds", "Fonds structurés")
    }

    fn check(&self, checks: &mut Checks) {
        self.check_keys(checks);
    }

    fn read(&self, sources: &mut Sources) -> Option<Vec<Structure>> {
        let structures = self.funds.iter().map(|(name, fund)| {
            Structure::new(self, fund)
                .map_err(|(key, fault)| sources.error(&format!("funds.{name}.{key}"), fault))
                .ok()
        });
        structures.collect::<Vec<_>>().into_iter().collect()
    }

    fn compute(
        &self,
        structures: Vec<Structure>,
        instructions: InstructionSet,
        checks: &mut Checks,
    ) -> Option<Figures> {
        let model = Funds {
            settings: self,
            structures: &structures,
            traced: false,
        };
        let plan = Plan {
            paths: self.paths,
            seed: self.seed,
            instructions,
        };
        let (index, simulated) = model.simulate(plan);
        let annualise = |payoffs: &[f64]| instructions.run(Annualised(payoffs, self.term.into()));
        let figures = self
            .funds
            .values()
            .collect::<Vec<_>>()
            .into_par_iter()
            .zip(&structures)
            .zip(simulated);
        let figures = figures.map(|((fund, structure), own)| {
            FundFigures::new(fund.r#type, structure, &index, own, annualise)
        });
        let mut funds = IndexMap::new();
        for (name, fund) in self.funds.keys().zip(figures.collect::<Vec<_>>()) {
            let fund = fund
                .map_err(|(key, fault)| checks.error(&format!("funds.{name}.{key}"), fault))
                .ok()?;
            if let Some(Terms::Formula(Budget { margin, .. })) = fund.terms
                && margin.value < -1e-12
            {
                let fault = StructureMessage::OfferCostsMoreThanInvested {
                    excess: -margin.value,
                };
                checks.warning(&format!("funds.{name}.participation"), fault);
            }
            sample::check_tail(
                checks,
                &format!("funds.{name}"),
                SimulatedFigure::ThePayoff,
                &fund.payoffs,
            );
            funds.insert(name.clone(), fund);
        }
        let traced = Funds {
            traced: true,
            ..model
        }
        .simulate(Plan {
            paths: self.paths.min(TRACED_PATHS),
            ..plan
        });
        Some(Figures {
            funds,
            index,
            traces: traced.1,
        })
    }

    fn tables(&self, figures: &Figures) -> Result<Tables, Problem> {
        let each = || figures.funds.iter();
        let payoffs = Table::new([
            summary::path_column(self.paths, figures.funds.len()),
            Column::texts(
                "fund",
                each().flat_map(|(name, _)| std::iter::repeat_n(name, self.paths)),
            ),
            Column::floats("index", each().flat_map(|_| figures.index.iter().copied())),
            Column::floats(
                "payoff",
                each().flat_map(|(_, fund)| fund.payoffs.iter().copied()),
            ),
        ]);
        Ok(vec![
            ("funds", summary::named_table(&figures.funds)?),
            ("payoffs", payoffs),
        ])
    }

    fn headline(&self, figures: &Figures, language: Language) -> Headline {
        page::headline(self, figures, language)
    }

    fn write_page(&self, figures: &Figures, page: &mut Page) {
        page::write(self, figures, page);
    }
}
