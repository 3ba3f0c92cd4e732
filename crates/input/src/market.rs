//! Curves, scenario sets and market quotes.

mod cells;
mod curve;
mod curve_spec;
mod curve_table;
mod eiopa;
mod forwards;
mod history;
mod index_quotes;
mod market_blocks;
mod market_file;
mod prices;
mod published;
mod rate_quotes;
mod rebase;
mod scenario_file;
mod scenario_parquet;
mod scenario_table;
mod scenarios;
mod scenarios_spec;
mod stacked;
mod stored_set;
mod variable_files;
mod variable_matrix;

pub(crate) use self::eiopa::has_spot_sheet;
pub use curve::{Curves, load_curve, load_curve_with};
pub use curve_spec::{CurveKeys, CurveSpec, VolatilityAdjustment};
pub use forwards::forward_rates;
pub use market_file::{MarketFile, load_market};
pub use scenario_file::ScenarioFile;
pub use scenario_table::measure_column;
pub use scenarios::{Scenarios, Span, load_model, load_scenarios, open_scenarios, read_scenarios};
pub use scenarios_spec::{Holds, ScenarioKeys, ScenariosSpec, TableHolds, Variable, VariableFiles};
