//! Yearly returns, and the savings of every strategy on them.

use basis::lanes::{Lanes, elementary::Elementary};
use esg::vasicek::TwoFactorBond;

use super::{
    rates::{Process, RatePath},
    settings::{Settings, TwoFactors},
};
use crate::maths::{
    black,
    draws::Draws,
    paths::{Block, Model, Shape},
};

basis::record! {
    /// The returns of one year.
    pub struct Returns {
        /// The short rate at the start of the year.
        cash,
        /// The return of a zero-coupon bond of constant term.
        bonds,
        /// The return of equity, without a put.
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
    /// The bond when it is bought, and a year later.
    bond: [TwoFactorBond; 2],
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
            let equity = &settings.strategies[strategy].equity;
            let bonds = &settings.strategies[strategy].bonds;
            let shares = (1..=settings.years)
                .rev()
                .map(|n| [1.0 - bonds.at(n) - equity.at(n), bonds.at(n), equity.at(n)]);
            Account {
                hedged,
                shares: shares.collect(),
            }
        };
        let variants = [false]
            .into_iter()
            .chain(settings.hedge.as_ref().map(|_| true));
        let accounts = variants
            .flat_map(|hedged| (0..settings.strategies.len()).map(move |rank| (hedged, rank)));
        let nominal = Process::new(TwoFactors::of(&settings.rates));
        let strike = 1.0 + settings.hedge.as_ref().map_or(0.0, |hedge| hedge.floor);
        let payoffs = settings
            .equity
            .iter()
            .map(|r| r.probability * black::put(strike, libm::exp(r.drift), r.volatility));
        let net = |year| settings.contribution_in(year) * (1.0 - settings.loadings.premium);
        Self {
            settings,
            accounts: accounts.map(account).collect(),
            bond: [
                nominal.bond(settings.bond_term),
                nominal.bond(settings.bond_term - 1),
            ],
            nominal,
            real: settings
                .real_rates
                .as_ref()
                .map(|rates| Process::new(TwoFactors::of(rates))),
            contributions: (1..=settings.years).map(net).collect(),
            mean_payoff: payoffs.sum(),
            market_put: settings
                .hedge
                .as_ref()
                .and_then(|hedge| Some(black::LanePut::new(strike, hedge.volatility?))),
        }
    }

    fn years(&self) -> usize {
        self.contributions.len()
    }

    /// Splits what is averaged into the returns, the performances and the put's mean price.
    pub fn split<'b, T>(
        &self,
        averaged: &'b mut [T],
    ) -> (&'b mut [[T; RETURNS]], &'b mut [T], &'b mut T) {
        let (returns, rest) = averaged.split_at_mut(RETURNS * self.years());
        let (performances, cost) = rest.split_at_mut(self.accounts.len() * self.years());
        (returns.as_chunks_mut().0, performances, &mut cost[0])
    }

    #[inline(always)]
    fn equity<L: Lanes>(&self, uniform: L, normal: L) -> L {
        let mut log = L::zero();
        let mut below = 0.0;
        for regime in &self.settings.equity {
            let drawn = normal * regime.volatility
                + (regime.drift - 0.5 * regime.volatility * regime.volatility);
            log = (L::of(below) - uniform).if_positive(log, drawn);
            below += regime.probability;
        }
        log.exp() - 1.0
    }

    #[inline(always)]
    fn hedge_cost<L: Lanes>(&self, cash: L) -> L {
        let Some(hedge) = &self.settings.hedge else {
            return L::zero();
        };
        let price = match &self.market_put {
            Some(put) => put.price(cash + 1.0, (cash + 1.0).ln()),
            None => L::of(self.mean_payoff),
        };
        price * (1.0 + hedge.loading)
    }

    #[inline(always)]
    fn next_returns<L: Lanes>(&self, markets: &mut Markets<L>) -> Returns<L> {
        let cash = markets.nominal.short();
        let bought = markets.nominal.log_price(self.bond[0]);
        let mut inflation = L::of(self.settings.inflation.unwrap_or(0.0));
        if let Some(real) = &mut markets.real {
            inflation = cash - real.short();
            real.next_year();
        }
        let hedge_cost = self.hedge_cost(cash);
        markets.nominal.next_year();
        let bonds = (markets.nominal.log_price(self.bond[1]) - bought).exp() - 1.0;
        let regime = if self.settings.equity.len() > 1 {
            markets.regimes.next()
        } else {
            L::zero()
        };
        Returns {
            cash,
            bonds,
            equity: self.equity(regime, markets.equity.next()),
            inflation,
            hedge_cost,
        }
    }

    /// 1 + R, an account's growth over a year.
    #[inline(always)]
    fn growth<L: Lanes>(&self, account: &Account, time: usize, returns: &Returns<L>) -> L {
        let on_equity = match &self.settings.hedge {
            Some(hedge) if account.hedged => {
                returns.equity.max(L::of(hedge.floor)) - returns.hedge_cost
            }
            _ => returns.equity,
        };
        let [cash, bonds, equity] = account.shares[time];
        returns.cash * cash + returns.bonds * bonds + on_equity * equity + 1.0
    }
}

/// The markets of a block of paths.
struct Markets<'a, L> {
    nominal: RatePath<'a, L>,
    real: Option<RatePath<'a, L>>,
    equity: Draws,
    regimes: Draws,
}

impl Model for Savings<'_> {
    fn shape(&self) -> Shape {
        let accounts = self.accounts.len();
        let years = self.years();
        Shape {
            kept: accounts,
            averaged: (RETURNS + accounts) * years + 1,
            scratch: accounts,
        }
    }

    #[inline(always)]
    fn run<L: Lanes>(
        &self,
        Block {
            source,
            kept: capitals,
            averaged,
            scratch: indices,
        }: Block,
    ) {
        let nominal = self.nominal.path(source, 0);
        let equity = source.normals(4, 1.0);
        let regimes = source.uniforms(5);
        let mut markets = Markets::<L> {
            nominal,
            real: None,
            equity,
            regimes,
        };
        if let Some(process) = &self.real {
            markets.real = Some(process.path(source, 2));
        }
        let (yearly_returns, performances, mean_cost) = self.split(averaged);
        let mut prices = L::of(1.0);
        let mut costs = L::zero();
        let kept = 1.0 - self.settings.loadings.reserve;
        capitals.fill(L::of(self.settings.capital).pack());
        indices.fill(prices.pack());
        for (time, contribution) in self.contributions.iter().enumerate() {
            let returns = self.next_returns(&mut markets);
            for (slot, value) in yearly_returns[time].iter_mut().zip(returns.to_array()) {
                *slot = value.pack();
            }
            prices *= returns.inflation + 1.0;
            costs += returns.hedge_cost;
            for (rank, account) in self.accounts.iter().enumerate() {
                let growth = self.growth(account, time, &returns);
                capitals[rank] =
                    (L::load(&capitals[rank]) * growth * kept + prices * *contribution).pack();
                indices[rank] = (L::load(&indices[rank]) * growth).pack();
                performances[rank * self.years() + time] = (L::load(&indices[rank]) - 1.0).pack();
            }
        }
        for capital in capitals {
            *capital = (L::load(capital) / prices).pack();
        }
        *mean_cost = (costs * (1.0 / self.years() as f64)).pack();
    }
}
