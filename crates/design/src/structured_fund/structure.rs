//! What each type of fund buys with an investment of 1.

use basis::{roots::root, statistics::Estimate};
use message::Message;
use serde::Serialize;

use super::settings::{Fund, Settings, Type};
use crate::{
    maths::{black, compound, cppi::Rule},
    messages::structured_fund::StructureMessage,
};

/// A way to hold the index.
pub enum Structure {
    /// Pays max(least, fixed + units·I): a direct, split or protected fund.
    Static {
        least: f64,
        fixed: f64,
        units: f64,
        outlay: Option<Outlay>,
    },
    Formula(Formula),
    Cppi(Cppi),
}

/// How a static fund spends its investment.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Outlay {
    /// The discounted guarantee of a split fund.
    Pm(f64),
    /// What a protected fund has left for the index, once it has bought its put.
    Invested(f64),
}

/// A zero-coupon bond and a call spread on the average of the price index (fonds à formule).
pub struct Formula {
    pub guarantee: f64,
    pub strike: f64,
    pub cap: f64,
    /// For each date read: its step, and the factors from the total-return index to its part of the average, in the
    /// real world and with no equity premium.
    pub dates: Vec<(usize, [f64; 2])>,
    bond: f64,
    /// k, what fees leave.
    net: f64,
    discount: f64,
    participation: Option<f64>,
    closed_form: Option<f64>,
}

/// How a formula fund spends its investment.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Budget {
    pub bond: f64,
    pub option_price: Estimate,
    /// The option's price by simulation: a check, when there is a closed form.
    pub simulated_option_price: Estimate,
    pub participation: Estimate,
    pub margin: Estimate,
}

pub struct Cppi {
    pub rule: Rule,
    /// The amount due at the start.
    pub due: f64,
    pub lock_in: f64,
    /// What a step leaves of the risky part after fees, and what it makes of cash.
    pub growth: [f64; 2],
    /// The floor for an amount due of 1, at the start of each step and then at term.
    pub floors: Vec<f64>,
}

/// Why a fund cannot be set up: the key at fault, and what to do.
pub type FundingFault = (&'static str, Message);

/// Refuses a guarantee that costs all there is to spend.
fn affordable(key: &'static str, cost: f64, budget: f64) -> Result<(), FundingFault> {
    if cost < budget {
        return Ok(());
    }
    let net = (budget < 1.0).then(|| StructureMessage::InvestmentAfterFees { budget }.into());
    Err((
        key,
        StructureMessage::GuaranteeTakesWholeInvestment { cost, net }.into(),
    ))
}

impl Structure {
    pub fn new(settings: &Settings, fund: &Fund) -> Result<Self, FundingFault> {
        let term = f64::from(settings.term);
        let guarantee = fund.guarantee;
        let discount = libm::exp(-settings.market.rate * term);
        let net = libm::exp(-fund.fee * term);
        Ok(match fund.r#type {
            Type::Direct => Self::Static {
                least: 0.0,
                fixed: 0.0,
                units: net,
                outlay: None,
            },
            Type::Split => {
                let pm = guarantee / compound(fund.discount_rate.unwrap_or(0.0), term);
                affordable("guarantee", pm, 1.0)?;
                Self::Static {
                    least: 0.0,
                    fixed: guarantee,
                    units: (1.0 - pm) * net,
                    outlay: Some(Outlay::Pm(pm)),
                }
            }
            Type::Protected => {
                affordable("guarantee", guarantee * discount, 1.0)?;
                let deviation = settings.market.volatility * term.sqrt();
                let invested = root(0.0, 1.0, |u| {
                    u + black::put(guarantee * discount, u * net, deviation) - 1.0
                });
                Self::Static {
                    least: guarantee,
                    fixed: 0.0,
                    units: invested * net,
                    outlay: Some(Outlay::Invested(invested)),
                }
            }
            Type::Formula => Self::Formula(Formula::new(settings, fund, discount, net)?),
            Type::Cppi => Self::Cppi(Cppi::new(settings, fund)?),
        })
    }
}

impl Formula {
    fn new(
        settings: &Settings,
        fund: &Fund,
        discount: f64,
        net: f64,
    ) -> Result<Self, FundingFault> {
        let market = &settings.market;
        let averaging = fund.averaging.unwrap_or_default();
        let bond = fund.guarantee * discount;
        affordable(
            "guarantee",
            bond,
            if fund.participation.is_some() {
                1.0
            } else {
                net
            },
        )?;
        let date = |back: u32| {
            let step =
                settings.steps() - (back * (settings.steps_per_year / averaging.per_year)) as usize;
            let time = step as f64 / f64::from(settings.steps_per_year);
            let factor = |premium: f64| {
                libm::exp(-(market.dividend_yield + premium) * time) / f64::from(averaging.count)
            };
            (step, [0.0, market.equity_premium].map(factor))
        };
        let term = f64::from(settings.term);
        let strike = fund.strike.unwrap_or(1.0);
        let spot = libm::exp(-market.dividend_yield * term);
        let call =
            |strike: f64| black::call(strike * discount, spot, market.volatility * term.sqrt());
        Ok(Self {
            guarantee: fund.guarantee,
            strike,
            cap: fund.cap.unwrap_or(f64::INFINITY),
            dates: (0..averaging.count).map(date).collect(),
            bond,
            net,
            discount,
            participation: fund.participation,
            closed_form: (averaging.count == 1)
                .then(|| call(strike) - fund.cap.map_or(0.0, |cap| call(strike + cap))),
        })
    }

    /// The budget, given the option's mean gain with no equity premium.
    pub fn budget(&self, mean_gain: Estimate) -> Result<Budget, FundingFault> {
        let simulated_option_price = mean_gain.scaled(self.discount);
        let price = self
            .closed_form
            .map_or(simulated_option_price, Estimate::exact);
        let (participation, margin) = match self.participation {
            Some(given) => (
                Estimate::exact(given),
                price.through(1.0 - self.bond - given * price.value, given),
            ),
            None if price.value > 1e-12 => {
                let afforded = (self.net - self.bond) / price.value;
                (
                    price.through(afforded, afforded / price.value),
                    Estimate::exact(1.0 - self.net),
                )
            }
            None => {
                return Err((
                    "participation",
                    StructureMessage::FormulaOptionWorthless.into(),
                ));
            }
        };
        Ok(Budget {
            bond: self.bond,
            option_price: price,
            simulated_option_price,
            participation,
            margin,
        })
    }
}

impl Cppi {
    fn new(settings: &Settings, fund: &Fund) -> Result<Self, FundingFault> {
        let step = 1.0 / f64::from(settings.steps_per_year);
        let net_rate = settings.market.rate - fund.fee;
        let floors: Vec<f64> = (0..=settings.steps())
            .rev()
            .map(|left| libm::exp(-net_rate * left as f64 * step))
            .collect();
        let lock_in = fund.lock_in.unwrap_or(0.0);
        let due = fund.guarantee.max(lock_in);
        affordable(
            if lock_in > fund.guarantee {
                "lock_in"
            } else {
                "guarantee"
            },
            due * floors[0],
            1.0,
        )?;
        let growth = [-fund.fee, net_rate].map(|rate| libm::exp(rate * step));
        Ok(Self {
            rule: fund.rule(),
            due,
            lock_in,
            growth,
            floors,
        })
    }
}
