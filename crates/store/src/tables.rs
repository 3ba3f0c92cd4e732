//! The Parquet files of a run, to and from what a projection gives. Every float is kept to the bit.

mod paths;
mod valuation;
mod values;

pub use paths::{TableStream, ledger_table, scenario_table};
pub use valuation::{LATER_COLUMNS, Labels, read_valuation, write_valuation};
pub use values::{read_side_runs, write_side_runs};

/// Per fund, shock and scenario: opening assets and present values.
pub const VALUES: &str = "values.parquet";
/// The same for the base valuations on other scenarios than the run's.
pub const SIDE_VALUES: &str = "side_values.parquet";
/// Per fund, shock and year: mean flows, plain and deflated.
pub const CASHFLOWS: &str = "cashflows.parquet";
/// Per fund, shock and product: its share of the values.
pub const PRODUCTS: &str = "products.parquet";
/// Per fund: its opening balance sheet.
pub const FUNDS: &str = "funds.parquet";
/// Per fund and vintage: the opening profit reserve.
pub const VINTAGES: &str = "vintages.parquet";
/// Per model point: its values.
pub const MODEL_POINTS: &str = "model_points.parquet";
/// Per scenario and year: the base run's accounts.
pub const LEDGER: &str = "ledger.parquet";
/// Per scenario and year: the scenario set.
pub const SCENARIOS: &str = "scenarios.parquet";
