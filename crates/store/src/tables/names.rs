//! The names of a run's Parquet files.

/// Per fund, shock and scenario: opening assets and present values.
pub const VALUES: &str = "values.parquet";
/// Opening assets and present values of the base valuations on other scenarios than the run's.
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
