//! Mortality tables: built in, or read from a file in any of the layouts that are published.

mod axis;
mod columns;
mod conversion;
mod in_use;
mod layout;
mod measure;
mod series;
mod soa;
mod spec;
mod summary;
mod values;
mod words;

pub(crate) use self::in_use::TablesInUse;
pub use self::{
    axis::Axis,
    measure::Measure,
    spec::{MortalityFile, MortalitySpec, load},
    summary::{TableSummary, Years},
};
