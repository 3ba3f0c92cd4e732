//! The Parquet files of a run, to and from what a projection gives. Every float is kept to the bit.

mod later;
mod names;
mod paths;
mod valuation;
mod values;

pub use later::LATER_COLUMNS;
pub use names::{
    CASHFLOWS, FUNDS, LEDGER, MODEL_POINTS, PRODUCTS, SCENARIOS, SIDE_VALUES, VALUES, VINTAGES,
};
pub use paths::{TableStream, ledger_table, scenario_table};
pub use valuation::{Labels, read_valuation, write_valuation};
pub use values::{read_side_runs, write_side_runs};
