//! What a source of risk-free rates gives, before any extrapolation.

use chrono::NaiveDate;

/// Rates as their source gives them, with whatever parameters it states.
#[derive(Debug, Default)]
pub(super) struct Published {
    /// Zero rates, or the par rates of `swaps`.
    pub basic: Vec<(f64, f64)>,
    pub adjusted: Option<Vec<(f64, f64)>>,
    pub spread: Option<f64>,
    pub ufr: Option<f64>,
    pub last_liquid_point: Option<f64>,
    pub convergence: Option<f64>,
    pub alpha: Option<f64>,
    pub date: Option<NaiveDate>,
}
