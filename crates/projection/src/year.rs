//! A canton's year, step by step.

use asset::{Classes, Earnings, Holdings, Mandate, Trading};
use basis::{
    lanes::{Lanes, Pack},
    market::Paths,
};
use liability::{Allocation, Book, BookState, Claims, Flows, Income, ProfitAccount, Stakes, Year};

use crate::Fund;

/// Below this share of the assets, the policyholders' reserves are what rounding left of them. Any share of income
/// above 0, however small, would have gains realised for it.
const RESIDUE: f64 = 1e-12;

/// Contracts that share profits among themselves, with their share of a fund's assets and reserves.
#[derive(Clone, Copy)]
pub(crate) struct Canton<'a> {
    pub fund: &'a Fund,
    pub vintages: &'a [f64],
    pub mandate: Mandate<'a>,
    pub book: &'a Book,
    pub share: f64,
}

/// A block of scenarios, as one fund reads it.
#[derive(Clone, Copy)]
pub(crate) struct Economy<'a> {
    pub paths: &'a Paths,
    /// c(t), from time 0 to the horizon.
    pub competitor: &'a [Pack],
}

impl Economy<'_> {
    pub fn horizon(&self) -> usize {
        self.competitor.len() - 1
    }
}

/// A canton at a year's end: all that the following years depend on.
#[derive(Clone)]
pub(crate) struct CantonState<L> {
    pub contracts: BookState<L>,
    pub assets: Holdings<L>,
    pub profits: ProfitAccount<L>,
    /// E, which stays constant, because each year's result is paid out.
    pub own_funds: L,
}

/// All that happened in one year.
#[derive(Clone, Copy)]
pub(crate) struct Accounts<L> {
    pub year: Year<L>,
    pub opening: Flows<L>,
    pub closing: Flows<L>,
    pub stakes: Stakes<L>,
    pub trading: Trading<L>,
    pub earnings: Earnings<L>,
    pub income: Income<L>,
    pub policyholders_income: L,
    pub claims: Claims<L>,
    pub allocation: Allocation<L>,
    /// The deflated gains, units included.
    pub gains: Classes<L>,
    pub result: L,
}

/// What is paid at the horizon.
#[derive(Clone, Copy)]
pub(crate) struct FinalPayment<L> {
    pub policyholders: L,
    /// The part of that beyond their reserves.
    pub beyond_reserves: L,
    pub shareholders: L,
}

impl Canton<'_> {
    #[inline(always)]
    pub fn open<L: Lanes>(&self, economy: Economy<'_>) -> CantonState<L> {
        let mut assets = Holdings::open(self.mandate, self.share, economy.horizon(), economy.paths.at(0));
        assets.capitalisation_reserve = L::of(self.fund.settings.capitalisation_reserve * self.share);
        assets.liquidity_reserve = L::of(self.fund.settings.liquidity_reserve * self.share);
        let profits = ProfitAccount::open(self.vintages, self.share);
        let mut state = CantonState { contracts: self.book.open(), assets, profits, own_funds: L::zero() };
        state.own_funds = state.assets.book_value() - state.liabilities();
        state
    }

    /// Year `number`, from its start to its end.
    #[inline(always)]
    pub fn step<L: Lanes>(&self, state: &mut CantonState<L>, number: usize, economy: Economy<'_>) -> Accounts<L> {
        let CantonState { contracts, assets, profits, own_funds } = state;
        let (investment, year) = (self.mandate.investment, self.year::<L>(number, economy));

        let (opening, stakes) = self.book.start_year(contracts, &year);
        assets.cash += opening.net();
        let risky_share = stakes.base.if_positive(stakes.risky / stakes.base, L::of(investment.payout_risky));
        let trading = assets.rebalance(self.mandate, risky_share, number - 1, economy.paths.at(number - 1));

        let reserves = profits.reserve() + assets.liquidity_reserve;
        let held = stakes.base + (reserves - assets.book_value().abs() * RESIDUE).if_positive(reserves, L::zero());
        let policyholders_share = held.over(held + (*own_funds + assets.capitalisation_reserve).positive());
        let earnings = assets.earn(self.mandate, number, year.opening_deflator, economy.paths.at(number));
        let financial = trading.income + earnings.interest + earnings.dividends - earnings.provisions;
        let mut income =
            Income { financial, policyholders_share, unrealised: earnings.unrealised, realised: L::zero() };
        income.realise(earnings.unrealised * investment.gains_turnover);

        let policyholders_income = income.meet_guarantees(&stakes);
        let claims = self.book.claims(contracts, &year, profits.contractual_return(policyholders_income, &stakes));
        let allocation =
            profits.allocate(&self.fund.profit_sharing, policyholders_income, &mut income, &stakes, &claims);
        assets.realise(income.realised);

        let closing = self.book.close_year(contracts, &year, &allocation.credit);
        let to_policyholders = stakes.interest + allocation.credited + allocation.set_aside;
        let result = income.financial + trading.notional_tax + opening.margin() + closing.margin() - to_policyholders;
        assets.cash += closing.net() - allocation.bonus - result;

        let mut gains = earnings.gains;
        gains += self.unit_gains(stakes.units, &year, economy);
        Accounts {
            year,
            opening,
            closing,
            stakes,
            trading,
            earnings,
            income,
            policyholders_income,
            claims,
            allocation,
            gains,
            result,
        }
    }

    #[inline(always)]
    fn year<L: Lanes>(&self, number: usize, economy: Economy<'_>) -> Year<L> {
        let (market, equity_share) = (economy.paths.at(number), self.mandate.investment.equity_share);
        Year {
            number,
            opening_deflator: economy.paths.at(number - 1).deflator(),
            closing_deflator: market.deflator(),
            last_competitor: L::load(&economy.competitor[number - 1]),
            competitor: L::load(&economy.competitor[number]),
            prices: market.prices(),
            price_growth: market.price_growth(),
            unit_growth: market.equity_growth::<L>() * equity_share
                + market.property_growth::<L>() * (1.0 - equity_share),
        }
    }

    #[inline(always)]
    fn unit_gains<L: Lanes>(&self, units: L, year: &Year<L>, economy: Economy<'_>) -> Classes<L> {
        let (market, equity_share) = (economy.paths.at(year.number), self.mandate.investment.equity_share);
        let equity = market.equity_growth::<L>() * year.closing_deflator - year.opening_deflator;
        let property = market.property_growth::<L>() * year.closing_deflator - year.opening_deflator;
        Classes {
            equity: units * equity_share * equity,
            property: units * (1.0 - equity_share) * property,
            ..Classes::filled(L::zero())
        }
    }
}

impl<L: Lanes> CantonState<L> {
    /// All reserves but units, which are assets too.
    #[inline(always)]
    pub fn liabilities(&self) -> L {
        let accounting = self.assets.capitalisation_reserve + self.assets.liquidity_reserve;
        self.contracts.reserves().euro() + self.profits.reserve() + accounting
    }

    /// The market value of all assets, units included.
    #[inline(always)]
    pub fn market_value(&self) -> L {
        self.assets.market_values().total() + self.contracts.reserves().units
    }

    /// Policyholders receive their reserves, the profit reserve and their share of unrealised gains.
    #[inline(always)]
    pub fn wind_up(&self, annuities: L, gains_share: L) -> FinalPayment<L> {
        let (reserves, unrealised) =
            (self.contracts.reserves(), self.assets.market_values().total() - self.assets.book_value());
        let beyond_reserves = self.profits.reserve() + gains_share * unrealised.positive();
        let policyholders = reserves.savings + annuities + reserves.units + beyond_reserves;
        FinalPayment { policyholders, beyond_reserves, shareholders: self.market_value() - policyholders }
    }
}
