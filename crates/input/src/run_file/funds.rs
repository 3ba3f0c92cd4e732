//! The `funds` of a run file, which inherit the top-level rules key by key.

use asset::Investment;
use basis::{Checks, Problem, Shorthand};
use formats::yaml::Document;
use liability::settings::ProfitSharing;
use projection::{Cantons, Fund, FundSettings};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{RunFile, messages::RunFileMessage};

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
    /// Keys that replace those of the top-level `investment`.
    pub investment: Investment,
    /// Keys that replace those of the top-level `profit_sharing`.
    #[serde(default)]
    pub profit_sharing: ProfitSharing,
}

fn no_reserve() -> Shorthand<f64, Vec<f64>> {
    FundSettings::default().profit_reserve
}

impl RunFile {
    /// The funds to project: those of `funds`, or else the one that the top-level keys describe.
    pub fn all_funds(&self) -> Vec<Fund> {
        let fund = |name: &str, settings, investment: &Investment, profit_sharing: &ProfitSharing| Fund {
            name: name.to_owned(),
            settings,
            investment: investment.clone(),
            profit_sharing: profit_sharing.clone(),
        };
        if self.funds.is_empty() {
            return vec![fund(Fund::ONLY, self.fund.clone(), &self.investment, &self.profit_sharing)];
        }
        let named = |(name, keys): (&String, &FundKeys)| {
            let FundKeys { cantons, profit_reserve, capitalisation_reserve, liquidity_reserve, .. } = keys.clone();
            let settings = FundSettings { cantons, profit_reserve, capitalisation_reserve, liquidity_reserve };
            fund(name, settings, &keys.investment, &keys.profit_sharing)
        };
        self.funds.iter().map(named).collect()
    }

    pub(super) fn check_funds(&self, checks: &mut Checks) {
        checks.within("investment", |checks| self.investment.check(checks));
        checks.within("profit_sharing", |checks| self.profit_sharing.check(checks));
        let funds = self.all_funds();
        if self.funds.is_empty() {
            checks.within("fund", |checks| self.fund.check(checks, &self.profit_sharing));
        } else if self.fund != FundSettings::default() {
            checks.error("fund", RunFileMessage::FundBesideFunds);
        }
        for fund in funds.iter().filter(|_| !self.funds.is_empty()) {
            checks.within(format!("funds.{}", fund.name), |checks| {
                fund.settings.check(checks, &fund.profit_sharing);
                checks.within("investment", |checks| fund.investment.check(checks));
                checks.within("profit_sharing", |checks| fund.profit_sharing.check(checks));
            });
        }
        let names: Vec<&str> = funds.iter().map(|fund| fund.name.as_str()).collect();
        checks.within("solvency", |checks| {
            self.solvency.check(checks);
            self.solvency.check_funds(checks, &names);
        });
    }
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
    if let Some(share) = names.iter().find_map(|name| document.get(&format!("funds.{name}.investment.equity_share"))) {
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
        let [key, source_key] = [echo, source].map(|problem| problem.place.key.as_deref().unwrap_or_default());
        let inherited = key.starts_with("funds.") && key.ends_with(&format!(".{source_key}"));
        inherited && echo.message == source.message && echo.place.line == source.place.line
    };
    problems.iter().filter(|echo| !problems.iter().any(|source| echoes(echo, source))).cloned().collect()
}
