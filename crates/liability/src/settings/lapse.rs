//! How savings leave before retirement.

use basis::{Checks, StepTable};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::messages::ProductMessage;

/// Lapses (rachats), transfers and early releases.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Lapse {
    /// The yearly rate of surrenders or transfers out, by seniority.
    pub structural: StepTable,
    /// The share kept on those, by seniority.
    pub penalty: StepTable,
    /// Extra lapses when the rate served departs from the competitor's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dynamic: Option<DynamicLapse>,
    /// The yearly rate of release for hardship (accidents de la vie), by age.
    pub hardship: StepTable,
    /// The yearly rate of release to buy the main home, by age.
    pub home_purchase: StepTable,
}

/// The line through (alpha, max), (beta, 0), (gamma, 0) and (delta, min), flat outside (rachats conjoncturels).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct DynamicLapse {
    /// The gap, rate served less competitor rate, below which extra lapses are at their most.
    pub alpha: f64,
    /// The gap below which they start.
    pub beta: f64,
    /// The gap above which lapses start to fall.
    pub gamma: f64,
    /// The gap above which they fall no more.
    pub delta: f64,
    /// The largest fall, 0 or below.
    pub min: f64,
    /// The largest rise, 0 or above.
    pub max: f64,
}

impl Lapse {
    pub(crate) fn check(&self, checks: &mut Checks) {
        self.structural.check(checks, "structural", 0.0, 1.0);
        self.penalty.check(checks, "penalty", 0.0, 1.0);
        self.hardship.check_values(checks, "hardship", 0.0, 1.0);
        self.home_purchase
            .check_values(checks, "home_purchase", 0.0, 1.0);
        if let Some(law) = &self.dynamic {
            checks.within("dynamic", |checks| law.check(checks));
        }
    }
}

impl DynamicLapse {
    fn check(&self, checks: &mut Checks) {
        for (key, gap) in [
            ("alpha", self.alpha),
            ("beta", self.beta),
            ("gamma", self.gamma),
            ("delta", self.delta),
        ] {
            checks.rate(key, gap, -1.0, 1.0);
        }
        checks.rate("min", self.min, -1.0, 0.0);
        checks.share("max", self.max);
        if !(self.alpha < self.beta && self.beta <= self.gamma && self.gamma < self.delta) {
            checks.error("", ProductMessage::LapseGapsOutOfOrder);
        }
    }
}
