//! The figures of `kind: structured_fund`.

use basis::statistics::{self, Estimate};
use indexmap::IndexMap;
use serde::Serialize;

use super::{
    settings::Type,
    structure::{Budget, FundingFault, Outlay, Structure},
};
use crate::maths::{paths::Paths, sample::Deciles};

#[derive(Serialize)]
pub struct Figures {
    pub funds: IndexMap<String, FundFigures>,
    /// The total-return index at term, by path.
    #[serde(skip)]
    pub index: Vec<f64>,
    /// What each fund keeps when it is traced.
    #[serde(skip)]
    pub traces: Vec<Paths>,
}

#[derive(Serialize)]
pub struct FundFigures {
    pub r#type: Type,
    #[serde(flatten)]
    pub terms: Option<Terms>,
    pub payoff: Deciles,
    pub r#return: Deciles,
    pub loss_probability: Estimate,
    #[serde(skip)]
    pub payoffs: Vec<f64>,
    #[serde(skip)]
    pub returns: Vec<f64>,
}

/// The figures of one type of fund.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Terms {
    Static(Outlay),
    Formula(Budget),
    Cppi {
        gap_probability: Estimate,
        gap_mean: Estimate,
        trades: Estimate,
    },
}

impl FundFigures {
    /// A fund's figures, from the index at term, and what the fund itself kept and averaged.
    pub fn new(
        r#type: Type,
        structure: &Structure,
        index: &[f64],
        own: Paths,
        annualise: impl Fn(&[f64]) -> Vec<f64>,
    ) -> Result<Self, FundingFault> {
        let (terms, payoffs): (_, Vec<f64>) = match structure {
            Structure::Static {
                least,
                fixed,
                units,
                outlay,
            } => (
                outlay.map(Terms::Static),
                index
                    .iter()
                    .map(|index| least.max(fixed + units * index))
                    .collect(),
            ),
            Structure::Formula(formula) => {
                let budget = formula.budget(own.means[0])?;
                let payoffs = own.kept[0]
                    .iter()
                    .map(|gain| formula.guarantee + budget.participation.value * gain);
                (Some(Terms::Formula(budget)), payoffs.collect())
            }
            Structure::Cppi(_) => {
                let terms = Terms::Cppi {
                    gap_probability: own.means[0],
                    gap_mean: own.means[1],
                    trades: own.means[2],
                };
                (Some(terms), own.kept[0].clone())
            }
        };
        let returns = annualise(&payoffs);
        let loss_probability = statistics::share(&payoffs, |payoff| payoff < 1.0 - 1e-9);
        Ok(Self {
            r#type,
            terms,
            payoff: Deciles::of(&payoffs),
            r#return: Deciles::of(&returns),
            loss_probability,
            payoffs,
            returns,
        })
    }
}
