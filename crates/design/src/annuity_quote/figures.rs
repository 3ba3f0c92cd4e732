//! The figures of `kind: annuity_quote`.

use serde::Serialize;

#[derive(Serialize)]
pub struct Figures {
    /// The price of 1 a year, loading included.
    pub factor: f64,
    pub conversion_rate: f64,
    /// A year, at a step of 1.
    pub annuity: f64,
    /// Whether it is under the `minimum`, so that the capital is paid instead.
    pub paid_as_capital: bool,
    #[serde(skip)]
    pub years: Vec<Year>,
}

/// One year of the annuity, as expected at its start.
#[derive(Serialize)]
pub struct Year {
    pub year: u32,
    /// The annuitant's age at the end of the year.
    pub age: u32,
    /// The probability that the annuitant is alive at the end of the year.
    pub alive: f64,
    pub payment: f64,
    pub reserve: f64,
}
