//! Ways to hold one index with a floor under it, compared on the same paths.

mod page;
mod paths;
mod settings;
mod wrapper;

use basis::{Checks, Problem, lanes::InstructionSet};
use columnar::{Column, Table};
use indexmap::IndexMap;
use message::Language;
use rayon::prelude::*;
use report::Page;
use serde::Serialize;

pub use self::settings::Settings;
use self::{
    paths::Funds,
    settings::Type,
    wrapper::{Bought, Budget, Unfunded, Wrapper},
};
use crate::messages::common::SimulatedFigure;
use crate::messages::structured_fund::StructureMessage;
use crate::{
    maths::{
        elementary::Annualised,
        paths::{Paths, Plan},
        sample::{self, Estimate, Spread},
    },
    sources::Sources,
    summary,
    tool::{Headline, Tables, Tool},
};

/// A CPPI's value and floor are kept by year, for their chart, on this many of the first paths.
const TRACED_PATHS: usize = 500;

#[derive(Serialize)]
pub struct Figures {
    funds: IndexMap<String, FundFigures>,
    /// The total-return index at term, by path.
    #[serde(skip)]
    index: Vec<f64>,
    /// What each fund keeps when it is traced.
    #[serde(skip)]
    traces: Vec<Paths>,
}

#[derive(Serialize)]
struct FundFigures {
    r#type: Type,
    #[serde(flatten)]
    terms: Option<Terms>,
    payoff: Spread,
    r#return: Spread,
    loss_probability: Estimate,
    #[serde(skip)]
    payoffs: Vec<f64>,
    #[serde(skip)]
    returns: Vec<f64>,
}

/// The figures of one type of fund.
#[derive(Serialize)]
#[serde(untagged)]
enum Terms {
    Static(Bought),
    Formula(Budget),
    Cppi { gap_probability: Estimate, gap_mean: Estimate, trades: Estimate },
}

impl FundFigures {
    /// From the index at term, and what the fund itself kept and averaged.
    fn new(
        r#type: Type,
        wrapper: &Wrapper,
        index: &[f64],
        own: Paths,
        annualise: impl Fn(&[f64]) -> Vec<f64>,
    ) -> Result<Self, Unfunded> {
        let (terms, payoffs): (_, Vec<f64>) = match wrapper {
            Wrapper::Static { least, fixed, units, bought } => {
                (bought.map(Terms::Static), index.iter().map(|index| least.max(fixed + units * index)).collect())
            }
            Wrapper::Formula(formula) => {
                let budget = formula.budget(own.means[0])?;
                let payoffs = own.kept[0].iter().map(|gain| formula.guarantee + budget.participation.value * gain);
                (Some(Terms::Formula(budget)), payoffs.collect())
            }
            Wrapper::Cppi(_) => {
                let terms = Terms::Cppi { gap_probability: own.means[0], gap_mean: own.means[1], trades: own.means[2] };
                (Some(terms), own.kept[0].clone())
            }
        };
        let returns = annualise(&payoffs);
        let loss_probability = sample::share(&payoffs, |payoff| payoff < 1.0 - 1e-9);
        Ok(Self {
            r#type,
            terms,
            payoff: Spread::of(&payoffs),
            r#return: Spread::of(&returns),
            loss_probability,
            payoffs,
            returns,
        })
    }
}

impl Tool for Settings {
    type Inputs = Vec<Wrapper>;
    type Figures = Figures;

    fn title(language: Language) -> &'static str {
        language.pick("Structured funds", "Fonds structurés")
    }

    fn check(&self, checks: &mut Checks) {
        self.check_keys(checks);
    }

    fn read(&self, sources: &mut Sources) -> Option<Vec<Wrapper>> {
        let wrappers = self.funds.iter().map(|(name, fund)| {
            Wrapper::new(self, fund).map_err(|(key, fault)| sources.error(&format!("funds.{name}.{key}"), fault)).ok()
        });
        wrappers.collect::<Vec<_>>().into_iter().collect()
    }

    fn compute(&self, wrappers: Vec<Wrapper>, instructions: InstructionSet, checks: &mut Checks) -> Option<Figures> {
        let (model, plan) = (
            Funds { settings: self, wrappers: &wrappers, traced: false },
            Plan { paths: self.paths, seed: self.seed, instructions },
        );
        let (index, simulated) = model.simulate(plan);
        let annualise = |payoffs: &[f64]| instructions.run(Annualised(payoffs, self.term.into()));
        let figures = self.funds.values().collect::<Vec<_>>().into_par_iter().zip(&wrappers).zip(simulated);
        let figures =
            figures.map(|((fund, wrapper), own)| FundFigures::new(fund.r#type, wrapper, &index, own, annualise));
        let mut funds = IndexMap::new();
        for (name, fund) in self.funds.keys().zip(figures.collect::<Vec<_>>()) {
            let fund = fund.map_err(|(key, fault)| checks.error(&format!("funds.{name}.{key}"), fault)).ok()?;
            if let Some(Terms::Formula(Budget { margin, .. })) = fund.terms
                && margin.value < -1e-12
            {
                let fault = StructureMessage::OfferCostsMoreThanInvested { excess: -margin.value };
                checks.warning(&format!("funds.{name}.participation"), fault);
            }
            sample::check_tail(checks, &format!("funds.{name}"), SimulatedFigure::ThePayoff, &fund.payoffs);
            funds.insert(name.clone(), fund);
        }
        let traced = Funds { traced: true, ..model }.simulate(Plan { paths: self.paths.min(TRACED_PATHS), ..plan });
        Some(Figures { funds, index, traces: traced.1 })
    }

    fn tables(&self, figures: &Figures) -> Result<Tables, Problem> {
        let each = || figures.funds.iter();
        let payoffs = Table::new([
            summary::path_column(self.paths, figures.funds.len()),
            Column::texts("fund", each().flat_map(|(name, _)| std::iter::repeat_n(name, self.paths))),
            Column::floats("index", each().flat_map(|_| figures.index.iter().copied())),
            Column::floats("payoff", each().flat_map(|(_, fund)| fund.payoffs.iter().copied())),
        ]);
        Ok(vec![("funds", summary::named_table(&figures.funds)?), ("payoffs", payoffs)])
    }

    fn headline(&self, figures: &Figures, language: Language) -> Headline {
        page::headline(self, figures, language)
    }

    fn write_page(&self, figures: &Figures, page: &mut Page) {
        page::write(self, figures, page);
    }
}
