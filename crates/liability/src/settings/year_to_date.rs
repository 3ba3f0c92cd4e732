//! A fund's `year_to_date`: its accounts from the last year-end to the valuation date.

use basis::Checks;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What a fund has earned since the last year-end, before tax and before any profit sharing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct YearToDate {
    /// On all the fund's assets, net of investment expenses, and after the moves of RC and PRE.
    pub financial_income: f64,
    /// The euro fund's, without its reserve loading, and after the interest paid to those who left.
    pub technical_result: f64,
    /// The rise in consumer prices, for annuities that aim at inflation.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub inflation: Option<f64>,
    /// The margin on units, which is not shared.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit_result: Option<f64>,
}

impl YearToDate {
    /// Whether nothing has been earned.
    pub fn is_nil(&self) -> bool {
        let figures = [
            Some(self.financial_income),
            Some(self.technical_result),
            self.inflation,
            self.unit_result,
        ];
        figures.into_iter().flatten().all(|figure| figure == 0.0)
    }

    /// Records what is wrong with these figures.
    pub fn check(&self, checks: &mut Checks) {
        checks.amount("financial_income", self.financial_income.abs());
        checks.amount("technical_result", self.technical_result.abs());
        checks.amount("unit_result", self.unit_result.unwrap_or(0.0).abs());
        checks.rate("inflation", self.inflation.unwrap_or(0.0), -0.2, 0.3);
    }
}
