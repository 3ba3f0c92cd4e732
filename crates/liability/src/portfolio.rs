//! All the contracts of a run.

use basis::{StepTable, Tables, time::Grid, unit_mix::UnitMix};
use indexmap::IndexMap;

use crate::{ModelPoint, settings::Product};

/// The contracts, with their terms and tables.
#[derive(Clone, Debug, Default)]
pub struct Portfolio {
    /// The year of the valuation date, which gives each model point its birth year.
    pub valuation_year: i32,
    /// Where the points of the projection lie, on which annuities are paid and reserved.
    pub grid: Grid,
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
    /// By product, what its units hold, if it says. The list is empty if none does.
    pub fn unit_mixes(&self) -> Vec<Option<UnitMix>> {
        let mixes = self
            .products
            .values()
            .map(|product| &product.unit_linked.mix);
        let has_any = mixes.clone().any(Option::is_some);
        mixes.filter(|_| has_any).cloned().collect()
    }
}
