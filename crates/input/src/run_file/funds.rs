//! The `funds` of a run file, which inherit the top-level rules key by key.

use asset::Investment;
use basis::{Problem, Shorthand};
use formats::yaml::Document;
use liability::settings::{ProfitSharing, YearToDate};
use projection::{Cantons, FundSettings};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// One ring-fenced fund: its opening reserves, and the rules in which it differs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FundKeys {
    /// Whether it is split into cantons.
    #[serde(default)]
    pub cantons: Cantons,
    /// PPB (provision pour participation aux bénéfices): one amount, spread evenly, or vintages, oldest first.
    #[serde(default = "no_reserve")]
    pub profit_reserve: Shorthand<f64, Vec<f64>>,
    /// RC (réserve de capitalisation).
    #[serde(default)]
    pub capitalisation_reserve: f64,
    /// PRE (provision pour risque d'exigibilité).
    #[serde(default)]
    pub liquidity_reserve: f64,
    /// What it has earned since the last year-end. It is required inside an accounting year.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub year_to_date: Option<YearToDate>,
    /// Keys that replace those of the top-level `investment`.
    pub investment: Investment,
    /// Keys that replace those of the top-level `profit_sharing`.
    #[serde(default)]
    pub profit_sharing: ProfitSharing,
}

fn no_reserve() -> Shorthand<f64, Vec<f64>> {
    FundSettings::default().profit_reserve
}

/// The document with the top-level rules written under each fund's own.
pub(super) fn inherit(document: &Document) -> Document {
    let mut document = document.clone();
    let names = document.keys("funds");
    for name in &names {
        for block in ["investment", "profit_sharing"] {
            document.inherit(&format!("funds.{name}"), block, block);
        }
    }
    // The top level need not give the one required key if the funds do.
    if let Some(share) = names
        .iter()
        .find_map(|name| document.get(&format!("funds.{name}.investment.equity_share")))
    {
        let key = "investment.equity_share";
        if document.get(key).is_none() {
            // Should `investment` not be a block, parsing says so.
            let _ = document.set_value(key, &share);
        }
    }
    document
}

/// The problems, less those that a fund only inherits from the top level.
pub(super) fn without_echoes(problems: Vec<Problem>) -> Vec<Problem> {
    let echoes = |echo: &Problem, source: &Problem| {
        let [key, source_key] =
            [echo, source].map(|problem| problem.place.key.as_deref().unwrap_or_default());
        let inherited = key.starts_with("funds.") && key.ends_with(&format!(".{source_key}"));
        inherited && echo.message == source.message && echo.place.line == source.place.line
    };
    problems
        .iter()
        .filter(|echo| !problems.iter().any(|source| echoes(echo, source)))
        .cloned()
        .collect()
}
