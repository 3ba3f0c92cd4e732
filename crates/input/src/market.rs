//! Curves, scenario sets and market quotes.

mod curve_spec;
mod scenarios_spec;

pub use curve_spec::{CurveKeys, CurveSpec, VolatilityAdjustment};
pub use scenarios_spec::{Holds, ScenarioKeys, ScenariosSpec, Variable, VariableFiles};
