//! The `profit_sharing` section of the run file.

use basis::Checks;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::messages::ProductMessage;

/// A way to credit more than is due.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Lever {
    /// Release more of the profit reserve.
    Reserve,
    /// Give up some of the shareholders' result.
    Margin,
    /// Realise gains on equity and property.
    Gains,
}

/// The rate that savers could get elsewhere (taux concurrent).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Competitor {
    /// The term of the zero rate that it follows.
    pub term: u32,
    /// The number of year-ends over which that rate is averaged.
    pub average_years: u32,
    /// What is added to the average.
    pub spread: f64,
}

impl Default for Competitor {
    fn default() -> Self {
        Self {
            term: 10,
            average_years: 1,
            spread: 0.0,
        }
    }
}

/// How a fund shares its profits (participation aux bénéfices).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct ProfitSharing {
    /// The legal share of financial income.
    pub financial_share: f64,
    /// The legal share of a technical profit; a loss enters whole.
    pub technical_share: f64,
    /// The years within which a vintage of the profit reserve is credited: 8, or 15 in a ring-fenced PER.
    pub reserve_years: u32,
    /// The least share of the profit reserve released each year.
    pub minimum_release: f64,
    /// Whether the contracts carry financial losses forward.
    pub carry_losses: bool,
    /// The levers, in the order in which they are pulled.
    pub levers: Vec<Lever>,
    /// The share of their result that shareholders will give up.
    pub margin_limit: f64,
    /// The rate aimed at.
    pub competitor: Competitor,
}

impl Default for ProfitSharing {
    fn default() -> Self {
        Self {
            financial_share: 0.85,
            technical_share: 0.9,
            reserve_years: 8,
            minimum_release: 0.0,
            carry_losses: true,
            levers: vec![Lever::Reserve, Lever::Gains],
            margin_limit: 1.0,
            competitor: Competitor::default(),
        }
    }
}

impl ProfitSharing {
    /// Records what is wrong with these settings.
    pub fn check(&self, checks: &mut Checks) {
        checks.share("financial_share", self.financial_share);
        checks.share("technical_share", self.technical_share);
        checks.between("reserve_years", self.reserve_years.into(), 1.0, 150.0);
        checks.share("minimum_release", self.minimum_release);
        checks.share("margin_limit", self.margin_limit);
        if (1..self.levers.len()).any(|k| self.levers[..k].contains(&self.levers[k])) {
            checks.error("levers", ProductMessage::LeverListedTwice);
        }
        checks.between("competitor.term", self.competitor.term.into(), 1.0, 150.0);
        checks.between(
            "competitor.average_years",
            self.competitor.average_years.into(),
            1.0,
            150.0,
        );
        checks.rate("competitor.spread", self.competitor.spread, -0.2, 0.2);
    }
}
