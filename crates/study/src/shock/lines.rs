//! The market value of an asset line after a shock.

use asset::{AssetClass, AssetLine, Forwards, Loan};
use basis::{Curve, time::Grid};
use projection::Business;

use super::moves::{RATES, Shock};

/// A shock, with the basic curves before and after it. A volatility adjustment moves no price.
pub(super) struct Repricing<'a> {
    shock: &'a Shock<'a>,
    from: &'a Curve,
    to: &'a Curve,
    has_new_curve: bool,
    /// What the volatility of rates is multiplied by.
    volatility: f64,
    grid: Grid,
    /// The prices on `from`, by point of the grid.
    prices: Vec<f64>,
    /// The same on `to`.
    shocked: Vec<f64>,
    /// A price index that stays at 1, so that an inflation-linked bond moves as a fixed one.
    cpi: Vec<f64>,
}

impl<'a> Repricing<'a> {
    pub fn new(shock: &'a Shock<'a>, business: &Business, from: &'a Curve, to: &'a Curve) -> Self {
        let grid = business.grid();
        let points = business.terms_needed() + 1;
        let prices = |curve: &Curve| {
            let times = (0..points).map(|point| grid.time(point));
            times.map(|time| curve.price(time)).collect()
        };
        Self {
            shock,
            from,
            to,
            has_new_curve: from != to,
            volatility: shock.volatility(RATES).map_or(1.0, |(factor, _)| factor),
            grid,
            prices: prices(from),
            shocked: prices(to),
            cpi: vec![1.0; points],
        }
    }

    /// Whether it leaves every value as it is.
    pub fn is_idle(&self) -> bool {
        !self.has_new_curve
            && self.volatility == 1.0
            && [self.shock.equity, self.shock.property] == [0.0; 2]
            && self.shock.spreads.is_nil()
    }

    /// The new market value of a line. It is the old one, to the bit, if nothing that it depends on moves.
    pub fn value(&self, line: &AssetLine) -> f64 {
        let value = line.market_value;
        let widening = self.shock.spreads.of(line);
        match line.class {
            AssetClass::Cash => value,
            AssetClass::Equity(_) => value * (1.0 + self.shock.equity),
            AssetClass::Property => value * (1.0 + self.shock.property),
            AssetClass::Derivative(derivative) => {
                derivative.repriced_at_volatility(value, self.from, self.to, self.volatility)
            }
            _ if !self.has_new_curve && widening == 0.0 => value,
            // The projection refuses a bond whose flows are worth nothing.
            AssetClass::Bond(terms) | AssetClass::Loan(Loan { terms, .. }) => self
                .forwards()
                .repriced_wider(&terms, value, widening)
                .unwrap_or(value),
            AssetClass::BondFund(fund) => {
                let by_rates = self.to.price(fund.duration) / self.from.price(fund.duration);
                value * by_rates * libm::pow(1.0 + widening, -fund.spread_duration)
            }
        }
    }

    fn forwards(&self) -> Forwards<'_> {
        Forwards {
            grid: self.grid,
            prices: &self.prices,
            shocked: &self.shocked,
            cpi: &self.cpi,
        }
    }
}
