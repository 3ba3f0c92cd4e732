//! What differs between the regimes, as data. What they share stands with its risk, under its article.
//!
//! Articles are those of Delegated Regulation 2015/35.

use crate::{Regime, Settings, risk::interest::InterestShocks};

/// The parameters that the review of 2027 changes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rules {
    /// The regime that they belong to, or that a bridge leads to.
    pub regime: Regime,
    /// Articles 166 and 167.
    pub interest: InterestShocks,
    /// The correlation of interest and spread risks when the downward shock is kept (Article 164).
    pub interest_spread_correlation: f64,
    /// The bound on the symmetric adjustment, either way (Article 172).
    pub symmetric_adjustment_bound: f64,
    /// Articles 37 and 39.
    pub cost_of_capital: CostOfCapital,
}

/// What holding a year's SCR costs in the risk margin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CostOfCapital {
    /// The yearly rate.
    pub rate: f64,
    /// The factor by which the weight of a year's SCR falls each year.
    pub taper: f64,
    /// The lowest that this weight gets.
    pub lowest_weight: f64,
}

const RULES_2015: Rules = Rules {
    regime: Regime::Of2015,
    interest: InterestShocks::Relative,
    interest_spread_correlation: 0.5,
    symmetric_adjustment_bound: 0.10,
    cost_of_capital: CostOfCapital {
        rate: 0.06,
        taper: 1.0,
        lowest_weight: 1.0,
    },
};

const RULES_2027: Rules = Rules {
    regime: Regime::Of2027,
    interest: InterestShocks::Shifted,
    interest_spread_correlation: 0.25,
    symmetric_adjustment_bound: 0.13,
    cost_of_capital: CostOfCapital {
        rate: 0.0475,
        taper: 0.96,
        lowest_weight: 0.5,
    },
};

impl Rules {
    /// The rules of a regime, with what the run file replaces.
    pub fn new(regime: Regime, settings: &Settings) -> Self {
        let mut rules = if regime == Regime::Of2015 {
            RULES_2015
        } else {
            RULES_2027
        };
        rules.cost_of_capital.rate = settings
            .parameters
            .cost_of_capital
            .unwrap_or(rules.cost_of_capital.rate);
        rules
    }

    /// The run file's symmetric adjustment, within its bound.
    pub fn symmetric_adjustment(&self, settings: &Settings) -> f64 {
        settings.symmetric_adjustment.clamp(
            -self.symmetric_adjustment_bound,
            self.symmetric_adjustment_bound,
        )
    }

    /// The rules after each change from these to `next`, with its name. The last are `next`.
    pub fn steps_to(self, next: Self) -> [(&'static str, Self); 4] {
        let shocks = Self {
            regime: next.regime,
            interest: next.interest,
            ..self
        };
        let correlation = Self {
            interest_spread_correlation: next.interest_spread_correlation,
            ..shocks
        };
        let equity = Self {
            symmetric_adjustment_bound: next.symmetric_adjustment_bound,
            ..correlation
        };
        [
            ("interest_shocks", shocks),
            ("correlation", correlation),
            ("symmetric_adjustment", equity),
            ("risk_margin", next),
        ]
    }
}
