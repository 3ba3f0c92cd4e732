//! The defaults that decide the solvency ratio. None is silent where the user holds what it applies to.

use asset::AssetClass;
use basis::{Place, Problem, valuation::LedgerRow};
use chrono::{Datelike, NaiveDate};
use projection::Business;

message::messages! {
    /// A default that is in use, and the amount that it applies to.
    enum DefaultMessage {
        SymmetricAdjustmentNotGiven { equity: f64 as Amount }
            en: "is not given, so the shock on equity of {equity} has none; give EIOPA's figure for the valuation \
                 date, or 0 to confirm it",
            fr: "n’est pas renseigné : le choc sur {equity} d’actions n’en a aucun ; indiquez le chiffre de l’EIOPA à \
                 la date d’arrêté, ou 0 pour le confirmer",
            magnitude: equity;
        TaxRateNotGiven { assets: f64 as Amount }
            en: "is not given, so a balance sheet of {assets} bears no deferred tax, and none absorbs the SCR; give \
                 the rate, or 0 to confirm it",
            fr: "n’est pas renseigné : un bilan de {assets} ne porte aucun impôt différé, et aucun n’absorbe le SCR ; \
                 indiquez le taux, ou 0 pour le confirmer",
            magnitude: assets;
        ValuationDateTakenForYearEnd { date: NaiveDate, reserves: f64 as Amount }
            en: "{date} is taken for the end of the accounting year, so the profits earned since January on reserves \
                 of {reserves} go to the shareholders; give `calendar.year_end` and `fund.year_to_date`",
            fr: "le {date} est pris pour la fin de l’exercice : les bénéfices acquis depuis janvier sur {reserves} de \
                 provisions vont aux actionnaires ; indiquez `calendar.year_end` et `fund.year_to_date`",
            magnitude: reserves;
    }
}

/// A warning for each such default that is in use. `is_given` says whether the run file has a dotted key.
pub(crate) fn warnings(
    business: &Business,
    opening: &[LedgerRow],
    date: NaiveDate,
    is_given: impl Fn(&str) -> bool,
) -> Vec<Problem> {
    let equity_stated = is_given("solvency.symmetric_adjustment");
    let tax_stated = is_given("solvency.tax_rate");
    let year_end_known = (date.month(), date.day()) == (12, 31) || is_given("calendar.year_end");
    let mut warnings = Vec::new();
    let mut warn = |key: &str, message: DefaultMessage| {
        warnings.push(Problem::warning(Place::key(key), message))
    };

    let units = business
        .funds
        .iter()
        .zip(opening)
        .map(|(fund, row)| row.unit_reserve * fund.investment.equity_share);
    let lines = business
        .assets
        .iter()
        .filter(|line| matches!(line.class, AssetClass::Equity(_)));
    let equity: f64 = lines.map(|line| line.market_value).chain(units).sum();
    if !equity_stated && equity > 0.0 {
        warn(
            "solvency.symmetric_adjustment",
            DefaultMessage::SymmetricAdjustmentNotGiven { equity },
        );
    }
    let units: f64 = opening.iter().map(|row| row.unit_reserve).sum();
    let assets = business
        .assets
        .iter()
        .map(|line| line.market_value)
        .sum::<f64>()
        + units;
    if !tax_stated {
        warn(
            "solvency.tax_rate",
            DefaultMessage::TaxRateNotGiven { assets },
        );
    }
    let reserves: f64 = opening
        .iter()
        .map(|row| row.savings_reserve + row.annuity_reserve)
        .sum();
    if !year_end_known && reserves > 0.0 {
        warn(
            "valuation_date",
            DefaultMessage::ValuationDateTakenForYearEnd { date, reserves },
        );
    }
    warnings
}
