//! What is projected: contracts and assets, in funds.

use asset::{AssetLine, Investment};
use basis::{
    Checks, Shorthand,
    time::{Calendar, FlowTiming, Grid},
};
use liability::{
    Portfolio,
    settings::{ProfitSharing, YearToDate},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::messages::FundMessage;

/// Whether a fund is split into cantons.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Cantons {
    /// It is one pool.
    #[default]
    None,
    /// The model points of each age share profits among themselves alone.
    ByAge,
}

/// The `fund` section of the run file: a fund's opening reserves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct FundSettings {
    /// Whether it is split into cantons.
    pub cantons: Cantons,
    /// PPB (provision pour participation aux bénéfices): one amount, spread evenly, or vintages, oldest first.
    pub profit_reserve: Shorthand<f64, Vec<f64>>,
    /// RC (réserve de capitalisation).
    pub capitalisation_reserve: f64,
    /// PRE (provision pour risque d'exigibilité).
    pub liquidity_reserve: f64,
    /// What it has earned since the last year-end. It is required inside an accounting year.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub year_to_date: Option<YearToDate>,
}

impl Default for FundSettings {
    fn default() -> Self {
        let profit_reserve = Shorthand::Short(0.0);
        Self {
            cantons: Cantons::None,
            profit_reserve,
            capitalisation_reserve: 0.0,
            liquidity_reserve: 0.0,
            year_to_date: None,
        }
    }
}

impl FundSettings {
    /// Records what is wrong with these settings, for a fund that shares its profits by these rules.
    pub fn check(&self, checks: &mut Checks, rules: &ProfitSharing) {
        match &self.profit_reserve {
            Shorthand::Short(amount) => checks.amount("profit_reserve", *amount),
            Shorthand::Full(vintages) if vintages.len() > rules.reserve_years as usize => {
                let fault = FundMessage::TooManyVintages {
                    vintages: vintages.len(),
                    years: rules.reserve_years,
                };
                checks.error("profit_reserve", fault);
            }
            Shorthand::Full(vintages) => vintages
                .iter()
                .for_each(|amount| checks.amount("profit_reserve", *amount)),
        }
        checks.amount("capitalisation_reserve", self.capitalisation_reserve);
        checks.amount("liquidity_reserve", self.liquidity_reserve);
        if let Some(accounts) = &self.year_to_date {
            checks.within("year_to_date", |checks| accounts.check(checks));
        }
    }
}

/// A ring-fenced fund, with its own profit account.
#[derive(Clone, Debug, PartialEq)]
pub struct Fund {
    /// Its name; [`Fund::ONLY`] when the run file has no `funds`.
    pub name: String,
    /// Its opening reserves.
    pub settings: FundSettings,
    /// How it invests.
    pub investment: Investment,
    /// How it shares profits.
    pub profit_sharing: ProfitSharing,
}

impl Fund {
    /// The name of the fund of a run that has just one.
    pub const ONLY: &str = "general";

    /// The opening profit reserve by vintage, oldest first.
    pub fn vintages(&self) -> Vec<f64> {
        let years = self.profit_sharing.reserve_years as usize;
        match &self.settings.profit_reserve {
            Shorthand::Short(amount) => vec![amount / years as f64; years],
            Shorthand::Full(list) => (0..years)
                .map(|k| list.get(k).copied().unwrap_or(0.0))
                .collect(),
        }
    }
}

/// All that a projection needs but its scenarios, once checked.
#[derive(Clone, Debug)]
pub struct Business {
    /// T, the number of periods.
    pub horizon: usize,
    /// When premiums and exits take place.
    pub flows: FlowTiming,
    /// The contracts.
    pub portfolio: Portfolio,
    /// The assets of the euro funds. Units are not listed: they follow from the model points.
    pub assets: Vec<AssetLine>,
    /// At least one.
    pub funds: Vec<Fund>,
    /// The rate of tax, for a capitalisation reserve that moves net of it.
    pub tax_rate: f64,
}

impl Business {
    /// Where the points of the projection lie.
    pub fn grid(&self) -> Grid {
        self.portfolio.grid
    }

    /// The accounts to date of the fund at this position. At a year-end there are none.
    pub fn year_to_date(&self, fund: usize) -> YearToDate {
        let given = self.funds[fund].settings.year_to_date.clone();
        given
            .filter(|_| self.grid().is_interim())
            .unwrap_or_default()
    }

    /// The periods from the valuation date to the horizon.
    pub fn calendar(&self) -> Calendar {
        Calendar::new(self.grid(), self.flows, self.horizon)
    }

    /// Whether any asset line is a derivative.
    pub(crate) fn has_derivatives(&self) -> bool {
        self.assets
            .iter()
            .any(|line| line.class.derivative().is_some())
    }

    /// The longest zero-coupon term that the projection reads.
    pub fn terms_needed(&self) -> usize {
        let held = self
            .assets
            .iter()
            .map(|line| line.class.terms_needed(self.grid()));
        let quoted = self.funds.iter().flat_map(|fund| {
            [
                fund.investment.bond_term.longest(),
                fund.profit_sharing.competitor.term,
            ]
        });
        let mixes = self.portfolio.unit_mixes().into_iter().flatten();
        let in_units = mixes.map(|mix| asset::bonds_of_units(&mix).terms_needed(self.grid()));
        held.chain(in_units)
            .chain(quoted.map(|term| term as usize))
            .fold(1, usize::max)
    }
}
