//! The defaults that decide the solvency ratio. None is silent where the user holds what it applies to.

use asset::AssetClass;
use basis::{Place, Problem, show::amount, valuation::LedgerRow};
use chrono::{Datelike, NaiveDate};
use projection::Business;

/// A warning for each such default that is in use. `is_given` says whether the run file has a dotted key.
pub(crate) fn warnings(
    business: &Business,
    opening: &[LedgerRow],
    date: NaiveDate,
    is_given: impl Fn(&str) -> bool,
) -> Vec<Problem> {
    let equity_stated = is_given("solvency.symmetric_adjustment");
    let tax_stated = is_given("solvency.tax_rate");
    let year_end = (date.month(), date.day()) == (12, 31);
    let mut warnings = Vec::new();
    let mut warn = |key: &str, message: String| warnings.push(Problem::warning(Place::key(key), message));

    let units = business.funds.iter().zip(opening).map(|(fund, row)| row.unit_reserve * fund.investment.equity_share);
    let lines = business.assets.iter().filter(|line| matches!(line.class, AssetClass::Equity(_)));
    let equity: f64 = lines.map(|line| line.market_value).chain(units).sum();
    if !equity_stated && equity > 0.0 {
        let held = amount(equity);
        let advice = "give EIOPA's figure for the valuation date, or 0 to confirm it";
        warn(
            "solvency.symmetric_adjustment",
            format!("is not given, so the shock on equity of {held} has none; {advice}"),
        );
    }
    let units: f64 = opening.iter().map(|row| row.unit_reserve).sum();
    let assets = business.assets.iter().map(|line| line.market_value).sum::<f64>() + units;
    if !tax_stated {
        let fault = format!("is not given, so a balance sheet of {} bears no deferred tax", amount(assets));
        warn("solvency.tax_rate", format!("{fault}, and none absorbs the SCR; give the rate, or 0 to confirm it"));
    }
    let reserves: f64 = opening.iter().map(|row| row.savings_reserve + row.annuity_reserve).sum();
    if !year_end && reserves > 0.0 {
        let fault = format!("{date} is taken for the end of the accounting year");
        let effect =
            format!("the profits earned since January on reserves of {} go to the shareholders", amount(reserves));
        warn("valuation_date", format!("{fault}, so {effect}; add the policyholders' part to `fund.profit_reserve`"));
    }
    warnings
}

/// The warning on bonds of this market value, read from a file that has no `sector` column.
pub(crate) fn no_sector(value: f64) -> Option<Problem> {
    let fault = format!("there is no `sector` column, so bonds worth {} are all charged as companies'", amount(value));
    (value > 0.0).then(|| Problem::warning(Place::key("assets"), format!("{fault}; add it, as states are exempt")))
}
