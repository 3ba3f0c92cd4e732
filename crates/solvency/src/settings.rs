//! The `solvency` section of the run file.

mod balance_sheet;
mod currency;
mod parameters;

pub use balance_sheet::{BalanceSheet, FundSettings, SubordinatedDebt, SurplusFunds};
use basis::{Checks, problem::suggest};
use chrono::NaiveDate;
use currency::check_currency;
use indexmap::IndexMap;
pub use parameters::{Curve2027, LongEnd, Parameters};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Regime, Regimes, messages::Setting};

/// Which policies a life shock falls on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Selection {
    /// The policies whose own best estimate rises under the shock, as the law has it.
    #[default]
    ModelPoint,
    /// Mortality on all savers, longevity on all annuitants, lapses on all who can lapse.
    Phase,
}

/// How a value is estimated from the scenarios.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Estimator {
    /// The plain mean.
    #[default]
    Mean,
    /// The intercept of a least-squares fit on the gains of the four asset classes, whose true mean is 0.
    Controlled,
}

/// How the risk margin runs the SCR off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum RiskMarginMethod {
    /// As a whole, in step with the benefits and expenses left to pay.
    #[default]
    Proportional,
    /// Each life charge on a driver of its own.
    Drivers,
}

/// How capital is computed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// 2015, 2027 or `both`; by default the one in force at the valuation date.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub regime: Option<Regimes>,
    /// EIOPA's symmetric adjustment of the equity shock.
    pub symmetric_adjustment: f64,
    /// The rate of corporate tax.
    pub tax_rate: f64,
    /// Premiums earned in the last 12 months, units left out; by default those of year 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub earned_premiums: Option<f64>,
    /// Premiums earned in the 12 months before the last 12; without them, growth is not charged.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub previous_earned_premiums: Option<f64>,
    /// The expenses of unit-linked business in the last 12 months; by default those of year 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit_linked_expenses: Option<f64>,
    /// Which policies a life shock falls on.
    pub selection: Selection,
    /// How a value is estimated from the scenarios.
    pub estimator: Estimator,
    /// Whether stopping premiums (mise en réduction) counts as a lapse: a policy may meet the mass lapse so, if that
    /// costs more, and the other lapse shocks move the falls of `premium_pattern`.
    pub mass_lapse_paid_up: bool,
    /// Whether each gross charge is at least its net charge.
    pub floor_gross_at_net: bool,
    /// Whether profit sharing absorbs part of the concentration charge, which takes one more projection.
    pub absorb_concentration: bool,
    /// How the risk margin runs the SCR off.
    pub risk_margin: RiskMarginMethod,
    /// How much of the profit reserve counts as own funds (fonds excédentaires).
    pub surplus_funds: SurplusFunds,
    /// Whether to run the projections that give effective durations, the worth of future premiums and the impact of
    /// the volatility adjustment. No other figure depends on them.
    pub impacts: bool,
    /// The currency of the accounts. Asset lines in any other bear the currency shock.
    pub currency: String,
    /// What the balance sheet holds besides the projected funds.
    pub balance_sheet: BalanceSheet,
    /// Whether risks diversify between funds, as they do when none is ring-fenced in the sense of Article 217.
    pub diversify_funds: bool,
    /// What is particular to a fund, by its name.
    #[serde(skip_serializing_if = "IndexMap::is_empty")]
    pub funds: IndexMap<String, FundSettings>,
    /// How the rules of 2027 extrapolate the curve.
    pub curve_2027: Curve2027,
    /// Replace parameters of the rules.
    pub parameters: Parameters,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            regime: None,
            symmetric_adjustment: 0.0,
            tax_rate: 0.0,
            earned_premiums: None,
            previous_earned_premiums: None,
            unit_linked_expenses: None,
            selection: Selection::default(),
            estimator: Estimator::default(),
            mass_lapse_paid_up: true,
            floor_gross_at_net: false,
            absorb_concentration: true,
            risk_margin: RiskMarginMethod::default(),
            surplus_funds: SurplusFunds::default(),
            impacts: true,
            currency: "EUR".to_owned(),
            balance_sheet: BalanceSheet::default(),
            diversify_funds: false,
            funds: IndexMap::new(),
            curve_2027: Curve2027::default(),
            parameters: Parameters::default(),
        }
    }
}

impl Settings {
    /// The regimes of a closing at `date`: first that of the headline figures.
    pub fn regimes(&self, date: NaiveDate) -> Vec<Regime> {
        self.regime
            .unwrap_or(Regimes::One(Regime::in_force(date)))
            .at(date)
    }

    /// Records what is wrong with these settings.
    pub fn check(&self, checks: &mut Checks) {
        checks.rate(
            "symmetric_adjustment",
            self.symmetric_adjustment,
            -0.13,
            0.13,
        );
        checks.share("tax_rate", self.tax_rate);
        checks.amount("earned_premiums", self.earned_premiums.unwrap_or(0.0));
        checks.amount(
            "previous_earned_premiums",
            self.previous_earned_premiums.unwrap_or(0.0),
        );
        checks.amount(
            "unit_linked_expenses",
            self.unit_linked_expenses.unwrap_or(0.0),
        );
        check_currency(checks, "currency", &self.currency);
        checks.within("balance_sheet", |checks| self.balance_sheet.check(checks));
        for (name, fund) in &self.funds {
            checks.within(format!("funds.{name}"), |checks| fund.check(checks));
        }
        checks.within("curve_2027", |checks| self.curve_2027.check(checks));
        checks.within("parameters", |checks| self.parameters.check(checks));
    }

    /// Records each fund that these settings name and that is not among `known`.
    pub fn check_funds(&self, checks: &mut Checks, known: &[&str]) {
        let holder = self
            .balance_sheet
            .fund
            .iter()
            .map(|name| ("balance_sheet.fund".to_owned(), name));
        for (key, name) in self
            .funds
            .keys()
            .map(|name| (format!("funds.{name}"), name))
            .chain(holder)
        {
            if !known.contains(&name.as_str()) {
                let hint = suggest(name, known.iter().copied());
                checks.error(&key, Setting::UnknownSolvencyFund { name, hint });
            }
        }
    }
}
