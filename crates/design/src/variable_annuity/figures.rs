//! The figures of `kind: variable_annuity`.

use serde::Serialize;

use super::{
    contract::ContractFigures,
    exits::ExitFigures,
    hedge::HedgeFigures,
    tariff::{QuotedFee, Terms},
};

#[derive(Serialize)]
pub struct Figures {
    pub annuity: f64,
    pub euro_interest: f64,
    pub solvency_margin: SolvencyMargin,
    pub rows: Vec<Row>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub quote: Option<QuotedFee>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contract: Option<ContractFigures>,
    /// The hedge: absent if not asked for, and null if the quote has no fee.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hedge: Option<Option<HedgeFigures>>,
}

/// The Solvency I margin, as the units count as the saver's risk or as the insurer's.
#[derive(Serialize)]
pub struct SolvencyMargin {
    pub low: f64,
    pub high: f64,
}

#[derive(Serialize)]
pub struct Row {
    #[serde(flatten)]
    pub terms: Terms,
    /// The exits: absent if not asked for, and null if the row has no volatility.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exits: Option<Option<ExitFigures>>,
}

impl Figures {
    pub fn hedge(&self) -> Option<&HedgeFigures> {
        self.hedge.as_ref()?.as_ref()
    }

    /// Each fee whose exits were simulated.
    pub fn exits(&self) -> impl Iterator<Item = (f64, &ExitFigures)> {
        self.rows
            .iter()
            .filter_map(|row| Some((row.terms.fee, row.exits.as_ref()?.as_ref()?)))
    }
}
