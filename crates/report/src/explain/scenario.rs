//! What the workbook of one scenario is made from.

use basis::valuation::PresentValues;
use indexmap::IndexMap;

/// Figures by name, each by year from 0 to the horizon.
pub type Years = IndexMap<String, Vec<f64>>;

/// One scenario of a run, all funds together.
#[derive(Clone, Debug)]
pub struct Scenario {
    /// The run's name.
    pub run: String,
    /// Its number, from 1.
    pub number: usize,
    /// The market variables, the ledger and its workings, as projected anew.
    pub years: Years,
    /// The competitor rate, by the name of its fund.
    pub competitor: Years,
    /// The columns of the ledger, as the run stored them.
    pub stored: Years,
    /// Whether that ledger is older than corrections of the model, so that the accounts are not checked against it.
    pub stored_before_corrections: bool,
    /// Its present values.
    pub values: PresentValues,
    /// The gap that a check allows, as a share of the largest amount at stake.
    pub tolerance: f64,
    /// The model point to follow.
    pub point: Option<Point>,
}

/// One model point in one scenario.
#[derive(Clone, Debug)]
pub struct Point {
    /// Its id.
    pub id: String,
    /// The name of its product.
    pub product: String,
    /// Its age, in years.
    pub age: f64,
    /// Its seniority, in years.
    pub seniority: f64,
    /// How many policies it stands for.
    pub policies: f64,
    /// Its opening savings.
    pub reserve: f64,
    /// Its yearly premium.
    pub premium: f64,
    /// Its yearly annuity in payment.
    pub annuity: f64,
    /// Its own ledger and workings.
    pub years: Years,
    /// Its deflated part of what the fund pays by opening policies.
    pub by_policies: f64,
    /// Its best estimate, as the projection found it.
    pub best_estimate: f64,
}
