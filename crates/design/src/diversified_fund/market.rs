//! The growth of the risky asset and of cash, under a Vasicek rate and a lognormal volatility.

use basis::lanes::{Lanes, Pack};

use super::settings::{Market, Settings};
use crate::maths::{
    elementary::Elementary,
    paths::{Draws, Source},
};

/// The market of one block of paths, a year at a time.
pub struct MarketPath<'a, L> {
    settings: &'a Settings,
    market: &'a Market,
    draws: [Draws; 3],
    rate: L,
    volatility: L,
}

/// The growth factors of each step of a year.
pub struct Growths<'a> {
    pub risky: &'a [Pack],
    pub cash: &'a [Pack],
}

impl<'a, L: Lanes> MarketPath<'a, L> {
    #[inline(always)]
    pub fn new(settings: &'a Settings, market: &'a Market, source: Source) -> Self {
        let draws = [source.risk(0), source.risk(1), source.risk(2)];
        Self { settings, market, draws, rate: L::of(market.rate), volatility: L::of(market.volatility) }
    }

    /// `room` holds three figures a step.
    #[inline(always)]
    pub fn next_year<'b>(&mut self, room: &'b mut [Pack]) -> Growths<'b> {
        let (market, fees, model) = (self.market, &self.settings.cppi, &self.market.rate_model);
        let (risky, rest) = room.split_at_mut(room.len() / 3);
        let (cash, volatilities) = rest.split_at_mut(risky.len());
        let (step, root) = (1.0 / risky.len() as f64, (1.0 / risky.len() as f64).sqrt());
        self.draws[0].normals(risky);
        if model.volatility > 0.0 {
            self.draws[1].normals(cash)
        } else {
            cash.fill(Pack::default())
        }
        if market.vol_of_vol > 0.0 {
            self.draws[2].normals(volatilities);
        }
        let (pull, long_term) = (model.mean_reversion * step, model.long_term.unwrap_or(market.rate));
        let shared = model.volatility * root * model.correlation;
        let own = model.volatility * root * (1.0 - model.correlation * model.correlation).sqrt();
        let vol_drift = (market.vol_drift - 0.5 * market.vol_of_vol * market.vol_of_vol) * step;
        for ((risky, cash), third) in risky.iter_mut().zip(cash.iter_mut()).zip(volatilities.iter()) {
            let (first, second, rate, volatility) = (L::load(risky), L::load(cash), self.rate, self.volatility);
            let drift = rate + (market.equity_premium - fees.risky_fee) - volatility * volatility * 0.5;
            *risky = (drift * step + volatility * root * first).exp().pack();
            *cash = ((rate - fees.cash_fee) * step).exp().pack();
            self.rate = rate * (1.0 - pull) + (first * shared + second * own + pull * long_term);
            if market.vol_of_vol > 0.0 || market.vol_drift != 0.0 {
                self.volatility *= (L::load(third) * (market.vol_of_vol * root) + vol_drift).exp();
            }
        }
        Growths { risky, cash }
    }
}
