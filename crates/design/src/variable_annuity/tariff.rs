//! The tariff in closed form: the volatility that a fee pays for, and the fee that a volatility needs.

use basis::roots::root;
use serde::Serialize;

use super::settings::{LowRiskShare, Settings};
use crate::maths::{annualise, black::Put, compound, quotient};

/// No volatility is sought above this.
pub const HIGHEST_VOLATILITY: f64 = 5.0;
/// No fee is sought above this.
pub const HIGHEST_FEE: f64 = 0.2;

/// The amounts that no fee changes.
pub struct Tariff<'a> {
    pub settings: &'a Settings,
    /// E, the part of the premium in the euro fund.
    pub euro: f64,
    /// U, the part in units.
    pub units: f64,
    /// G, the amount guaranteed at term.
    pub guaranteed: f64,
    /// The value of 1 a year in arrears.
    pub annuity: f64,
    pub euro_interest: f64,
}

/// What one fee pays for.
#[derive(Debug, Serialize)]
pub struct Terms {
    pub fee: f64,
    pub charges: f64,
    pub break_even_euro_rate: Option<f64>,
    pub strike: f64,
    pub budget: f64,
    pub volatility: Volatilities,
    pub eligible: Vec<String>,
    pub eligible_count: usize,
}

/// The highest volatility of the units, as each allowance is made.
#[derive(Debug, Serialize)]
pub struct Volatilities {
    pub base: Option<f64>,
    pub after_exits: Option<f64>,
    pub after_euro: Option<f64>,
    pub net: Option<f64>,
    /// The highest volatility beside the low-risk units of a `profile`, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub profile: Option<Option<f64>>,
}

/// The fee that a given fund needs, and the put that it buys.
#[derive(Debug, Serialize)]
pub struct QuotedFee {
    /// The units' volatility, with the euro fund's put upon them.
    pub volatility: f64,
    pub fee: Option<f64>,
    pub strike: Option<f64>,
    pub put: Option<f64>,
    pub delta: Option<f64>,
    pub gamma: Option<f64>,
    pub vega: Option<f64>,
    pub rho: Option<f64>,
    pub theta: Option<f64>,
}

impl LowRiskShare {
    /// The volatility that the rest may have for the mix to have `mix`; `None` if the calm share alone has as much.
    fn room(self, mix: f64) -> Option<f64> {
        let calm = self.share * self.volatility;
        let rho = self.correlation;
        (mix > calm).then(|| {
            ((mix * mix - calm * calm * (1.0 - rho * rho)).sqrt() - calm * rho) / (1.0 - self.share)
        })
    }

    /// The volatility of the mix, when the rest has this one.
    fn mix(self, rest: f64) -> f64 {
        let calm = self.share * self.volatility;
        let rest = (1.0 - self.share) * rest;
        (rest * rest + calm * calm + 2.0 * rest * calm * self.correlation)
            .max(0.0)
            .sqrt()
    }
}

impl<'a> Tariff<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        let euro = settings.premium * settings.euro.share;
        Self {
            settings,
            euro,
            units: settings.premium - euro,
            guaranteed: settings.premium
                * settings.guarantee.level
                * compound(settings.guarantee.roll_up, settings.term),
            annuity: (1..=settings.term)
                .map(|year| 1.0 / compound(settings.rate, year))
                .sum(),
            euro_interest: euro * (compound(settings.euro.rate, settings.term) - 1.0),
        }
    }

    fn charges(&self, fee: f64) -> f64 {
        let Settings {
            premium,
            term,
            unit_fee,
            ..
        } = *self.settings;
        let taken = |rate: f64| 1.0 - compound(-rate, term);
        self.euro * taken(self.settings.euro.fee)
            + self.units * taken(unit_fee)
            + premium * fee * f64::from(term)
    }

    /// What the units must be worth at term: the guarantee less the euros, and the charges that interest does not cover.
    fn strike(&self, fee: f64) -> f64 {
        (self.guaranteed - self.euro + (self.charges(fee) - self.euro_interest).max(0.0)).max(0.0)
    }

    fn budget(&self, fee: f64) -> f64 {
        self.settings.premium * fee * self.annuity / (1.0 + self.settings.loading)
    }

    /// The put that a fee must buy.
    pub fn put(&self, fee: f64, volatility: f64) -> Put {
        let rate = self.settings.rate;
        let years = self.settings.term.into();
        Put {
            spot: self.units,
            strike: self.strike(fee),
            rate,
            volatility,
            years,
        }
    }

    fn implied_volatility(&self, fee: f64, budget: f64) -> Option<f64> {
        let excess = |volatility| self.put(fee, volatility).price() - budget;
        (excess(0.0) < 0.0 && excess(HIGHEST_VOLATILITY) > 0.0)
            .then(|| root(0.0, HIGHEST_VOLATILITY, excess))
    }

    pub fn terms(&self, fee: f64) -> Terms {
        let settings = self.settings;
        let budget = self.budget(fee);
        let charges = self.charges(fee);
        let base = self.implied_volatility(fee, budget);
        let after_exits = self.implied_volatility(fee, budget * (1.0 - settings.exit_allowance));
        let beside_euros = |volatility: f64| {
            settings
                .euro
                .as_low_risk_share()
                .room((1.0 - settings.euro.share) * volatility)
        };
        let net = after_exits.and_then(beside_euros);
        let profile = settings
            .profile
            .map(|profile| net.and_then(|net| profile.room(net)));
        let eligible = settings
            .funds
            .iter()
            .filter(|(_, volatility)| net.is_some_and(|net| **volatility <= net));
        let eligible: Vec<String> = eligible.map(|(name, _)| name.clone()).collect();
        Terms {
            fee,
            charges,
            break_even_euro_rate: quotient(charges, self.euro)
                .map(|share| annualise(1.0 + share, settings.term)),
            strike: self.strike(fee),
            budget,
            volatility: Volatilities {
                base,
                after_exits,
                after_euro: base.and_then(beside_euros),
                net,
                profile,
            },
            eligible_count: eligible.len(),
            eligible,
        }
    }

    /// The smallest fee whose budget buys its own put. A higher fee raises the strike, so each fee in turn pays for the
    /// put of the one before, and they rise to the smallest solution if there is one.
    fn smallest_fee(&self, volatility: f64) -> Option<f64> {
        let per_fee = self.budget(1.0) * (1.0 - self.settings.exit_allowance);
        let mut fee = 0.0;
        for _ in 0..1_000_000 {
            let next = self.put(fee, volatility).price() / per_fee;
            if next > HIGHEST_FEE {
                return None;
            } else if next - fee < 1e-16 {
                return Some(next);
            }
            fee = next;
        }
        None
    }

    pub fn quote(&self, fund_volatility: f64) -> QuotedFee {
        let volatility = self.settings.euro.as_low_risk_share().mix(fund_volatility)
            / (1.0 - self.settings.euro.share);
        let fee = self.smallest_fee(volatility);
        let put = fee.map(|fee| self.put(fee, volatility));
        let greeks = put.map(|put| put.greeks());
        QuotedFee {
            volatility,
            fee,
            strike: put.map(|put| put.strike),
            put: put.map(|put| put.price()),
            delta: greeks.map(|greeks| greeks.delta),
            gamma: greeks.map(|greeks| greeks.gamma),
            vega: greeks.map(|greeks| greeks.vega),
            rho: greeks.map(|greeks| greeks.rho),
            theta: greeks.map(|greeks| greeks.theta),
        }
    }
}
