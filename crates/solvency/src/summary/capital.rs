//! The figures that come from the shocks.

use indexmap::IndexMap;
use message::Message;
use serde::{Deserialize, Serialize};

use super::{
    balance_sheet::{BalanceSheet, OwnFunds},
    values::Lines,
};
use crate::{Regime, messages::NotApplicable};

/// Capital, and what it earns, under one regime.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Capital {
    /// The rules applied.
    pub regime: Regime,
    /// The risk margin.
    pub risk_margin: f64,
    /// The net deferred tax liability; negative for an asset.
    pub deferred_tax: f64,
    /// The part of the best estimate that counts as own funds (fonds excédentaires).
    pub surplus_funds: f64,
    /// The own funds eligible to cover the SCR.
    pub own_funds: f64,
    /// The solvency capital requirement.
    pub scr: Scr,
    /// Own funds over the SCR.
    pub solvency_ratio: Option<f64>,
    /// The minimum capital requirement.
    pub mcr: f64,
    /// The own funds eligible for the MCR, over it.
    pub mcr_ratio: Option<f64>,
    /// The first-year result over the SCR.
    pub rorac: Option<f64>,
    /// The value in force over the SCR.
    pub vif_to_scr: Option<f64>,
    /// Assets less the best estimate, over the net basic SCR: a ratio with no risk margin, tax or operational risk.
    #[serde(default)]
    pub net_assets_to_basic_scr: Option<f64>,
    /// The SCR less own funds, over the opening reserves (besoin en capital).
    pub capital_need: Option<f64>,
    /// The outcome of each shock of the standard formula.
    pub shocks: IndexMap<String, ShockResult>,
    /// The balance sheet.
    pub balance_sheet: BalanceSheet,
    /// Own funds, by item and by tier.
    pub tiers: OwnFunds,
    /// How the MCR is reached.
    pub minimum_capital: MinimumCapital,
    /// The SCR, allocated back.
    pub allocation: Allocation,
    /// Year by year, from 1, while any SCR is left.
    pub run_off: Vec<RunOffYear>,
    /// The impact of the volatility adjustment; `None` if the curve has none.
    pub volatility_adjustment: Option<VolatilityAdjustment>,
    /// Whether the curve of 2027 converges faster than the rules' own speed, as their phase-in allows.
    pub phase_in: bool,
}

impl Capital {
    /// The figures by which two closings are compared.
    pub fn figures(&self) -> Figures {
        let liabilities = &self.balance_sheet.liabilities;
        Figures {
            provisions_by_line: Lines {
                with_profits: liabilities.provisions.with_profits
                    + liabilities.risk_margin.with_profits,
                unit_linked: liabilities.provisions.unit_linked
                    + liabilities.risk_margin.unit_linked,
            },
            risk_margin: self.risk_margin,
            technical_provisions: liabilities.technical_provisions(),
            basic_own_funds: self.tiers.available.total(),
            own_funds: self.own_funds,
            scr: self.scr.total,
            solvency_ratio: self.solvency_ratio,
            own_funds_for_mcr: self.tiers.eligible_for_mcr.total(),
            mcr: self.mcr,
        }
    }
}

basis::record! {
    /// The charge of each risk, and of the modules that aggregate them.
    #[derive(Serialize, Deserialize)]
    pub struct Charges {
        /// Interest rates.
        interest,
        /// Equity.
        equity,
        /// Property.
        property,
        /// Spreads.
        spread,
        /// Concentration.
        concentration,
        /// Currencies.
        currency,
        /// The market module: the six above.
        market,
        /// The counterparty default module.
        default,
        /// Mortality.
        mortality,
        /// Longevity.
        longevity,
        /// Disability, which never applies.
        disability,
        /// Expenses.
        expense,
        /// Revision.
        revision,
        /// Lapses.
        lapse,
        /// Catastrophe.
        catastrophe,
        /// The life module: the seven above.
        life,
        /// The health module, which never applies.
        health,
        /// The non-life module, which never applies.
        non_life,
        /// Intangible assets.
        intangible,
        /// The basic SCR.
        basic,
    }
}

impl Charges {
    /// Each charge times the same one of `factors`.
    pub(crate) fn times_each(&self, factors: &Self) -> Self {
        let charges = self.to_array();
        let factors = factors.to_array();
        Self::from_array(std::array::from_fn(|k| charges[k] * factors[k]))
    }
}

/// The solvency capital requirement. Between ring-fenced funds, each amount is the sum of theirs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Scr {
    /// Gross basic, both adjustments and operational.
    pub total: f64,
    /// The operational charge.
    pub operational: f64,
    /// The loss that profit sharing absorbs, as a negative amount.
    pub adjustment_provisions: f64,
    /// The loss that deferred tax absorbs, as a negative amount.
    pub adjustment_tax: f64,
    /// With discretionary benefits held fixed.
    pub gross: Charges,
    /// With discretionary benefits free to move.
    pub net: Charges,
    /// The interest shock that is kept.
    pub interest_shock: String,
    /// The lapse shock that is kept.
    pub lapse_shock: String,
    /// The symmetric adjustment applied.
    pub symmetric_adjustment: f64,
    /// Each kind of equity held, under its shock.
    pub equity_holdings: IndexMap<String, EquityHolding>,
    /// The market value of the lines that name no issuer, and so bear no concentration or default charge.
    pub without_issuer: f64,
    /// The charges that do not apply, each with the reason.
    pub not_applicable: IndexMap<String, String>,
    /// Each ring-fenced fund's part of the total (Article 217); empty if nothing is ring-fenced.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub notional: IndexMap<String, f64>,
}

impl Scr {
    /// The charges that never apply, each with the reason. `not_applicable` stores the English.
    pub fn exemptions() -> [(&'static str, Message); 3] {
        [
            ("disability", NotApplicable::NoDisabilityBenefit.into()),
            ("health", NotApplicable::NoHealthContract.into()),
            ("non_life", NotApplicable::NoNonLifeContract.into()),
        ]
    }
}

/// The market value of one kind of equity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct EquityHolding {
    /// Before its shock.
    pub before: f64,
    /// After it.
    pub after: f64,
}

/// The outcome of one shock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ShockResult {
    /// The market value of all assets after it.
    pub assets: f64,
    /// The best estimate after it.
    pub best_estimate: f64,
    /// Future discretionary benefits after it.
    pub fdb: f64,
    /// Its gross charge.
    pub gross: f64,
    /// Its net charge.
    pub net: f64,
    /// The market value, before it, of the assets that it moves.
    pub exposed_assets: f64,
}

/// How the MCR is reached (Articles 248 to 251).
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MinimumCapital {
    /// The guaranteed part of the with-profit best estimate.
    pub guaranteed: f64,
    /// Future discretionary benefits, less surplus funds.
    pub fdb: f64,
    /// The unit-linked best estimate.
    pub unit_linked: f64,
    /// The best estimate of other life business.
    pub other: f64,
    /// What death would cost beyond the best estimate.
    pub capital_at_risk: f64,
    /// The linear formula on these five.
    pub linear: f64,
    /// 25% of the SCR.
    pub floor: f64,
    /// 45% of the SCR.
    pub cap: f64,
    /// The linear result, held between the two.
    pub combined: f64,
    /// The absolute floor.
    pub absolute_floor: f64,
}

/// The SCR allocated back by Euler's rule: each part is its size times the SCR's slope in it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Allocation {
    /// By risk, `operational` included.
    pub risks: IndexMap<String, Contribution>,
    /// By product. One that hedges the others has a negative part.
    pub products: IndexMap<String, Contribution>,
}

basis::record! {
    /// One part of an allocation.
    #[derive(Serialize, Deserialize)]
    pub struct Contribution {
        /// Its part of the gross basic SCR.
        basic,
        /// Its part of the SCR.
        scr,
    }
}

/// One year of the run-off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct RunOffYear {
    /// The year, from 1.
    pub year: usize,
    /// The SCR at its start, run off in step with the benefits and expenses left to pay.
    pub scr: f64,
    /// The SCR on which the risk margin charges that year's cost of capital.
    pub reference_scr: f64,
    /// Its mean result, less tax if it is positive.
    pub result: f64,
    /// The year's `result` over its `scr`.
    pub rorac: Option<f64>,
}

/// The figures by which two closings are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Figures {
    /// The risk margin.
    pub risk_margin: f64,
    /// The best estimate less surplus funds, with the risk margin.
    pub technical_provisions: f64,
    /// The technical provisions, by line of business.
    pub provisions_by_line: Lines<f64>,
    /// Basic own funds.
    pub basic_own_funds: f64,
    /// The own funds eligible for the SCR.
    pub own_funds: f64,
    /// The SCR.
    pub scr: f64,
    /// The solvency ratio.
    pub solvency_ratio: Option<f64>,
    /// The own funds eligible for the MCR.
    pub own_funds_for_mcr: f64,
    /// The MCR.
    pub mcr: f64,
}

/// The impact of the volatility adjustment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct VolatilityAdjustment {
    /// The adjustment, as read at one year.
    pub rate: f64,
    /// The whole closing again on the basic curve; `None` if its projections were not run.
    pub without: Option<Figures>,
}
