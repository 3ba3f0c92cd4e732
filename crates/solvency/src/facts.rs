//! All that a closing needs besides projected values.

use asset::AssetLine;
use basis::{
    Curve,
    extrapolation::Extrapolation,
    time::{Calendar, FlowTiming, Grid, Period},
    unit_mix::UnitMix,
    valuation::Valuation,
};
use chrono::NaiveDate;
use compact_str::CompactString;
use serde::{Deserialize, Serialize};

use crate::Settings;

/// How the scenarios were drawn, which decides how their error is measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sampling {
    /// Each on its own. A set from elsewhere is taken to be so.
    #[default]
    Independent,
    /// In adjacent pairs.
    Antithetic,
    /// As one scrambled Sobol sequence.
    Sobol,
}

/// Where a model point belongs.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PointFact {
    /// Its id, which takes no allocation up to 24 bytes.
    pub id: CompactString,
    /// Its product, by position in [`Facts::products`].
    pub product: u32,
    /// Its fund, by position among the run's funds.
    pub fund: u32,
}

/// All that a closing needs besides projected values.
#[derive(Clone, Debug, PartialEq)]
pub struct Facts {
    /// The edition of the model that made the projections: [`Self::MODEL`], but in the folder of an earlier version.
    pub model: u32,
    /// The `solvency` section of the run file.
    pub settings: Settings,
    /// The valuation date.
    pub valuation_date: NaiveDate,
    /// Where the points of the projections lie.
    pub grid: Grid,
    /// When their premiums and exits take place.
    pub flows: FlowTiming,
    /// False for a run that stops after the base valuation.
    pub with_shocks: bool,
    /// How the scenarios were drawn.
    pub sampling: Sampling,
    /// The run's curve, with its volatility adjustment if it has one.
    pub curve: Curve,
    /// The curve without the volatility adjustment, if the run's has one.
    pub basic_curve: Option<Curve>,
    /// What is known of how the curve was extrapolated; nothing, for a plain table.
    pub extrapolation: Option<Extrapolation>,
    /// The names of the products, in the order of the run file.
    pub products: Vec<String>,
    /// By product, what its units hold, if it says. The list is empty if none does.
    pub unit_mixes: Vec<Option<UnitMix>>,
    /// Whether any model point pays premiums inside the contract boundary.
    pub future_premiums: bool,
    /// The asset lines, in the order of the input.
    pub assets: Vec<AssetLine>,
    /// The model points, in the order of the input.
    pub points: Vec<PointFact>,
}

impl Facts {
    /// Today's edition of the model. The first was that of version 0.1.0.
    pub const MODEL: u32 = 2;

    /// Whether the projections were made before the corrections of version 0.2.0, some of which need more of them.
    pub fn is_first_model(&self) -> bool {
        self.model < 2
    }

    /// A run with shocks and default settings on this curve, as yet with no asset and no contract.
    pub fn new(valuation_date: NaiveDate, curve: Curve) -> Self {
        Self {
            model: Self::MODEL,
            settings: Settings::default(),
            valuation_date,
            grid: Grid::YEARS,
            flows: FlowTiming::Start,
            with_shocks: true,
            sampling: Sampling::default(),
            curve,
            basic_curve: None,
            extrapolation: None,
            products: Vec::new(),
            unit_mixes: Vec::new(),
            future_premiums: false,
            assets: Vec::new(),
            points: Vec::new(),
        }
    }

    /// The first period of the projections.
    pub(crate) fn first_period(&self) -> Period {
        Calendar::new(self.grid, self.flows, 1).periods()[0]
    }

    /// By fund, its asset lines, each with its position among the run's. The list ends with the last fund that has any.
    pub(crate) fn lines_by_fund(&self) -> Vec<Vec<(usize, &AssetLine)>> {
        let mut funds = Vec::new();
        for (position, line) in self.assets.iter().enumerate() {
            let fund = line.fund as usize;
            funds.resize_with(funds.len().max(fund + 1), Vec::new);
            funds[fund].push((position, line));
        }
        funds
    }
}

/// Base valuations on other scenarios than the run's.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SideRuns {
    /// On other scramblings of a Sobol set, each of the run's size. They give its standard error.
    pub scramblings: Vec<Valuation>,
    /// On the certainty-equivalent path. It gives the time value of options and guarantees.
    pub certainty_equivalent: Option<Valuation>,
}
