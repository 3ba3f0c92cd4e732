//! All the contracts of a run.

use basis::{StepTable, Tables};
use indexmap::IndexMap;

use crate::{ModelPoint, settings::Product};

/// The contracts, with their terms and tables.
#[derive(Clone, Debug, Default)]
pub struct Portfolio {
    /// The year of the valuation date, which gives each model point its birth year.
    pub valuation_year: i32,
    /// By name, in the order of the run file.
    pub products: IndexMap<String, Product>,
    /// The risky share by years to retirement: those of the run file, then the built-in ones.
    pub glide_paths: IndexMap<String, StepTable>,
    /// Every table that a product names.
    pub tables: Tables,
    /// In the order of the input.
    pub points: Vec<ModelPoint>,
}

impl Portfolio {
    /// What a model point would be paid today if all its lives died, and if it lapsed. An annuity pays neither.
    pub fn exit_values(&self, index: usize) -> (f64, f64) {
        let (policy, point) = (self.policy(index), &self.points[index]);
        if point.in_payment() {
            return (0.0, 0.0);
        }
        let surrender = policy.lapse().map_or(0.0, |lapse| point.reserve * (1.0 - lapse.penalty.at(point.seniority)));
        (point.reserve.max(policy.death_floor()), surrender)
    }
}
