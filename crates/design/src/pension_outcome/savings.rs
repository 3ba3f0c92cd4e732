//! Yearly returns, and the savings of every strategy on them.

use basis::lanes::{Lanes, Pack};

use super::{
    rates::{LogPrice, Process},
    settings::{Settings, TwoFactors},
};
use crate::maths::{
    black,
    elementary::Elementary,
    paths::{Block, Model, Shape, Source},
};

basis::record! {
    /// The returns of one year.
    pub struct Returns {
        /// The short rate at its start.
        cash,
        /// Of a zero-coupon bond of constant term.
        bonds,
        /// Without a put.
        equity,
        /// The rise in prices.
        inflation,
        /// The price of the put.
        hedge_cost,
    }
}

const RETURNS: usize = Returns::NAMES.len();

/// One strategy, with or without the put.
struct Account {
    hedged: bool,
    /// The shares of cash, bonds and equity in years 1, 2, ...
    shares: Vec<[f64; 3]>,
}

/// Keeps each account's final real capital. Averages each year's [`Returns`], then each account's performance by year,
/// then the put's price over all years.
pub struct Savings<'a> {
    settings: &'a Settings,
    accounts: Vec<Account>,
    nominal: Process,
    real: Option<Process>,
    /// The bond's log price when bought, and a year later.
    bond: [LogPrice; 2],
    /// Each year's real contribution, net of loading.
    contributions: Vec<f64>,
    /// The put's mean payoff in the real world.
    mean_payoff: f64,
    /// The put at its implied volatility, if it has one.
    market_put: Option<black::LanePut>,
}

impl<'a> Savings<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        let account = |(hedged, strategy): (bool, usize)| {
            let (equity, bonds) = (&settings.strategies[strategy].equity, &settings.strategies[strategy].bonds);
            let shares =
                (1..=settings.years).rev().map(|n| [1.0 - bonds.at(n) - equity.at(n), bonds.at(n), equity.at(n)]);
            Account { hedged, shares: shares.collect() }
        };
        let variants = [false].into_iter().chain(settings.hedge.as_ref().map(|_| true));
        let accounts = variants.flat_map(|hedged| (0..settings.strategies.len()).map(move |rank| (hedged, rank)));
        let nominal = Process::new(TwoFactors::of(&settings.rates));
        let strike = 1.0 + settings.hedge.as_ref().map_or(0.0, |hedge| hedge.floor);
        let payoffs =
            settings.equity.iter().map(|r| r.probability * black::put(strike, libm::exp(r.drift), r.volatility));
        let net = |year| settings.contribution_in(year) * (1.0 - settings.loadings.premium);
        Self {
            settings,
            accounts: accounts.map(account).collect(),
            bond: [nominal.log_price(settings.bond_term), nominal.log_price(settings.bond_term - 1)],
            nominal,
            real: settings.real_rates.as_ref().map(|rates| Process::new(TwoFactors::of(rates))),
            contributions: (1..=settings.years).map(net).collect(),
            mean_payoff: payoffs.sum(),
            market_put: settings.hedge.as_ref().and_then(|hedge| Some(black::LanePut::new(strike, hedge.volatility?))),
        }
    }

    fn years(&self) -> usize {
        self.contributions.len()
    }

    /// Splits what is averaged into the returns, the performances and the put's mean price.
    pub fn split<'b, T>(&self, averaged: &'b mut [T]) -> (&'b mut [[T; RETURNS]], &'b mut [T], &'b mut T) {
        let (returns, rest) = averaged.split_at_mut(RETURNS * self.years());
        let (performances, cost) = rest.split_at_mut(self.accounts.len() * self.years());
        (returns.as_chunks_mut().0, performances, &mut cost[0])
    }

    #[inline(always)]
    fn equity<L: Lanes>(&self, uniform: L, normal: L) -> L {
        let (mut log, mut below) = (L::zero(), 0.0);
        for regime in &self.settings.equity {
            let drawn = normal * regime.volatility + (regime.drift - 0.5 * regime.volatility * regime.volatility);
            log = (L::of(below) - uniform).if_positive(log, drawn);
            below += regime.probability;
        }
        log.exp() - 1.0
    }

    #[inline(always)]
    fn hedge_cost<L: Lanes>(&self, cash: L) -> L {
        let Some(hedge) = &self.settings.hedge else { return L::zero() };
        let price = match &self.market_put {
            Some(put) => put.price(cash + 1.0, (cash + 1.0).ln()),
            None => L::of(self.mean_payoff),
        };
        price * (1.0 + hedge.loading)
    }

    #[inline(always)]
    fn draw_returns<L: Lanes>(&self, source: Source, returns: &mut [[Pack; RETURNS]], scratch: &mut [Pack]) {
        let (nominal, rest) = scratch.split_at_mut(2 * (self.years() + 1));
        let (real, rest) = rest.split_at_mut(2 * self.years());
        let (normals, uniforms) = rest.split_at_mut(self.years());
        self.nominal.simulate::<L>([source.risk(0), source.risk(1)], nominal);
        if let Some(process) = &self.real {
            process.simulate::<L>([source.risk(2), source.risk(3)], real);
        }
        source.risk(4).normals(normals);
        if self.settings.equity.len() > 1 {
            source.risk(5).uniforms(uniforms);
        }
        for (time, returns) in returns.iter_mut().enumerate() {
            let cash: L = self.nominal.short(nominal, time);
            let inflation = match &self.real {
                Some(process) => cash - process.short::<L>(real, time),
                None => L::of(self.settings.inflation.unwrap_or(0.0)),
            };
            *returns = Returns {
                cash: cash.pack(),
                bonds: ((self.bond[1].at::<L>(nominal, time + 1) - self.bond[0].at::<L>(nominal, time)).exp() - 1.0)
                    .pack(),
                equity: self.equity(L::load(&uniforms[time]), L::load(&normals[time])).pack(),
                inflation: inflation.pack(),
                hedge_cost: self.hedge_cost(cash).pack(),
            }
            .to_array();
        }
    }

    /// The final real capital of an account; writes its performance by year.
    #[inline(always)]
    fn save<L: Lanes>(&self, account: &Account, returns: &[[Pack; RETURNS]], performance: &mut [Pack]) -> L {
        let floor = self.settings.hedge.as_ref().filter(|_| account.hedged).map(|hedge| hedge.floor);
        let (mut capital, mut index, mut prices) = (L::of(self.settings.capital), L::of(1.0), L::of(1.0));
        for (year, returns) in returns.iter().enumerate() {
            let (returns, [cash, bonds, equity]) = (Returns::from_array(*returns), account.shares[year]);
            let mut on_equity = L::load(&returns.equity);
            if let Some(floor) = floor {
                on_equity = on_equity.max(L::of(floor)) - L::load(&returns.hedge_cost);
            }
            let growth = L::load(&returns.cash) * cash + L::load(&returns.bonds) * bonds + on_equity * equity + 1.0;
            prices *= L::load(&returns.inflation) + 1.0;
            capital = capital * (growth * (1.0 - self.settings.loadings.reserve)) + prices * self.contributions[year];
            index *= growth;
            performance[year] = (index - 1.0).pack();
        }
        capital / prices
    }
}

impl Model for Savings<'_> {
    fn shape(&self) -> Shape {
        let (accounts, years) = (self.accounts.len(), self.years());
        Shape { kept: accounts, averaged: (RETURNS + accounts) * years + 1, scratch: 6 * years + 2 }
    }

    #[inline(always)]
    fn run<L: Lanes>(&self, block: Block) {
        let (returns, performances, mean_cost) = self.split(block.averaged);
        self.draw_returns::<L>(block.source, returns, block.scratch);
        for ((account, capital), performance) in
            self.accounts.iter().zip(block.kept).zip(performances.chunks_mut(self.years()))
        {
            *capital = self.save::<L>(account, returns, performance).pack();
        }
        let mut costs = L::zero();
        for year in returns.iter() {
            costs += L::load(&Returns::from_array(*year).hedge_cost);
        }
        *mean_cost = (costs * (1.0 / self.years() as f64)).pack();
    }
}
