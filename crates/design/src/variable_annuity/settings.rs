//! The keys of `kind: variable_annuity`.

use basis::{Checks, StepTable};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::{
    keys::{Ranges, count, first_seed, name_or_none, number},
    maths::paths::check_size,
    messages::variable_annuity::TariffMessage,
};

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    #[serde(default = "number::<100>")]
    pub premium: f64,
    pub term: u32,
    /// Annual in the annuity of fees, continuous in the put.
    pub rate: f64,
    #[serde(default)]
    pub euro: Euro,
    #[serde(default)]
    pub unit_fee: f64,
    #[serde(default)]
    pub guarantee: Guarantee,
    /// The charged fee is the pure fee times 1 plus this.
    #[serde(default)]
    pub loading: f64,
    /// The share of the budget set aside for exits.
    #[serde(default)]
    pub exit_allowance: f64,
    /// Yearly fees on the premium, in arrears; one row each.
    #[serde(default)]
    pub fees: Vec<f64>,
    /// Volatilities by name.
    #[serde(default)]
    pub funds: IndexMap<String, f64>,
    #[serde(default = "count::<100_000>")]
    pub paths: usize,
    #[serde(default = "first_seed")]
    pub seed: u64,
    pub profile: Option<LowRiskShare>,
    pub exits: Option<Exits>,
    pub quote: Option<Quote>,
    pub hedge: Option<Hedge>,
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Euro {
    pub share: f64,
    pub fee: f64,
    /// Credited before the fee.
    pub rate: f64,
    pub volatility: f64,
    pub correlation: f64,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Guarantee {
    pub level: f64,
    pub roll_up: f64,
}

/// A compulsory share of a calm asset in a mix.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct LowRiskShare {
    pub share: f64,
    pub volatility: f64,
    pub correlation: f64,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Exits {
    pub age: u32,
    #[serde(deserialize_with = "name_or_none")]
    #[schemars(schema_with = "crate::keys::table_or_none")]
    pub table: Option<String>,
    pub birth_year: Option<i32>,
    /// The structural surrender rate, by years since entry.
    pub structural: StepTable,
    pub dynamic: Option<Dynamic>,
    pub resale: Resale,
}

/// Surrenders that grow with the index's gain.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Dynamic {
    pub from: u32,
    pub slope: f64,
    pub max: f64,
}

/// What the leavers' part of the put is resold on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Resale {
    Index,
    NetUnits,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Quote {
    pub volatility: f64,
    #[serde(default)]
    pub ratchet: bool,
    /// The most that the ratchet locks in, as a multiple of the premium.
    pub cap: Option<f64>,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Hedge {
    pub steps_per_year: u32,
    pub paths: usize,
    pub equity_premium: f64,
    /// The trading cost, as a share of each amount traded.
    pub cost: f64,
    pub tracking_error: f64,
    /// The index's actual volatility; by default the one priced.
    pub volatility: Option<f64>,
}

impl Default for Guarantee {
    fn default() -> Self {
        Self {
            level: 1.0,
            roll_up: 0.0,
        }
    }
}

impl Default for LowRiskShare {
    fn default() -> Self {
        Self {
            share: 0.3,
            volatility: 0.05,
            correlation: 0.0,
        }
    }
}

impl Default for Exits {
    fn default() -> Self {
        let table = Some("TH00-02".to_owned());
        let structural = StepTable::default();
        Self {
            age: 53,
            table,
            birth_year: None,
            structural,
            dynamic: None,
            resale: Resale::Index,
        }
    }
}

impl Default for Dynamic {
    fn default() -> Self {
        Self {
            from: 5,
            slope: 0.1,
            max: 0.6,
        }
    }
}

impl Default for Hedge {
    fn default() -> Self {
        Self {
            steps_per_year: 52,
            paths: 10_000,
            equity_premium: 0.0,
            cost: 0.0,
            tracking_error: 0.0,
            volatility: None,
        }
    }
}

impl Euro {
    pub fn as_low_risk_share(&self) -> LowRiskShare {
        LowRiskShare {
            share: self.share,
            volatility: self.volatility,
            correlation: self.correlation,
        }
    }
}

impl LowRiskShare {
    fn check(&self, checks: &mut Checks) {
        checks.part("share", self.share);
        checks.volatility("volatility", self.volatility);
        checks.correlation("correlation", self.correlation);
    }
}

impl Settings {
    pub fn check_keys(&self, checks: &mut Checks) {
        checks.positive("premium", self.premium);
        checks.years("term", self.term);
        checks.growth("rate", self.rate);
        checks.within("euro", |checks| {
            self.euro.as_low_risk_share().check(checks);
            checks.part("fee", self.euro.fee);
            checks.growth("rate", self.euro.rate);
        });
        checks.part("unit_fee", self.unit_fee);
        checks.rate("guarantee.level", self.guarantee.level, 0.0, 5.0);
        checks.growth("guarantee.roll_up", self.guarantee.roll_up);
        checks.rate("loading", self.loading, 0.0, 5.0);
        checks.part("exit_allowance", self.exit_allowance);
        checks.entries("fees", self.fees.len(), 0, 1000);
        for (rank, fee) in self.fees.iter().enumerate() {
            checks.part(&format!("fees.{rank}"), *fee);
        }
        for (name, volatility) in &self.funds {
            checks.volatility(&format!("funds.{name}"), *volatility);
        }
        if self.fees.is_empty() && self.quote.is_none() {
            checks.warning("fees", TariffMessage::NothingToPrice);
        }
        check_size(
            checks,
            self.paths,
            4,
            self.term as usize * (1 + self.fees.len()),
        );
        self.check_blocks(checks);
    }

    fn check_blocks(&self, checks: &mut Checks) {
        if let Some(profile) = &self.profile {
            checks.within("profile", |checks| profile.check(checks));
        }
        if let Some(exits) = &self.exits {
            checks.within("exits", |checks| exits.check(checks));
        }
        if let Some(quote) = &self.quote {
            checks.volatility("quote.volatility", quote.volatility);
            checks.rate("quote.cap", quote.cap.unwrap_or(0.0), 0.0, 50.0);
            if quote.cap.is_some() && !quote.ratchet {
                checks.warning("quote.cap", TariffMessage::CapWithoutRatchet);
            }
        }
        match &self.hedge {
            Some(_) if self.quote.is_none() => {
                checks.error("hedge", TariffMessage::HedgeWithoutQuote)
            }
            Some(hedge) => checks.within("hedge", |checks| hedge.check(checks, self.term)),
            None => {}
        }
    }
}

impl Exits {
    fn check(&self, checks: &mut Checks) {
        checks.age("age", self.age);
        self.structural.check(checks, "structural", 0.0, 1.0);
        if let Some(dynamic) = self.dynamic {
            checks.between("dynamic.slope", dynamic.slope, 0.0, 100.0);
            checks.share("dynamic.max", dynamic.max);
        }
    }
}

impl Hedge {
    fn check(&self, checks: &mut Checks, term: u32) {
        checks.steps_per_year(self.steps_per_year);
        checks.growth("equity_premium", self.equity_premium);
        checks.part("cost", self.cost);
        checks.volatility("tracking_error", self.tracking_error);
        checks.volatility("volatility", self.volatility.unwrap_or(0.0));
        check_size(
            checks,
            self.paths,
            8,
            term as usize * self.steps_per_year as usize,
        );
    }
}
