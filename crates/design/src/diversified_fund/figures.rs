//! The figures of `kind: diversified_fund`.

use indexmap::IndexMap;
use serde::Serialize;

use super::{
    allocation::AllocatedHolder,
    levers::LeverFigures,
    portfolio::{Entry, IllustratedBenefit, ScheduleRow},
    settings::Lever,
    simulation::{Outcomes, YearRow},
};

#[derive(Serialize)]
pub struct Figures {
    pub entry: Entry,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub illustration: Option<IllustratedBenefit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub allocation: Option<IndexMap<String, Vec<AllocatedHolder>>>,
    #[serde(flatten)]
    pub simulated: Option<Simulated>,
    pub schedule: Vec<ScheduleRow>,
}

#[derive(Serialize)]
pub struct Simulated {
    #[serde(flatten)]
    pub outcomes: Outcomes,
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub levers: IndexMap<Lever, LeverFigures>,
    /// The levers by falling swing.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ranking: Vec<Lever>,
    #[serde(skip)]
    pub years: Vec<YearRow>,
}
