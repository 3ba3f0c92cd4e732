//! A canton's period, step by step: `docs/model.md`, "The year" and "The horizon".

use asset::{Earnings, Holdings, Mandate, Trading};
use basis::{classes::Classes, lanes::Lanes, time::Period};
use liability::{
    Allocation, Contracts, ExcessInterest, Flows, InForce, Income, Markets, PeriodStart,
    ProfitAccount, Remaining, ToDate, Workspace, policyholders_share,
};

use crate::{Fund, economy::Economy};

/// Contracts that share profits among themselves, with their share of a fund's assets and reserves.
#[derive(Clone, Copy)]
pub(crate) struct Canton<'a> {
    pub fund: &'a Fund,
    pub mandate: Mandate<'a>,
    pub contracts: &'a Contracts,
    pub share: f64,
    /// What it has earned in the accounting year before the valuation date.
    pub to_date: ToDate,
}

/// A canton at a point. It is settled and complete: later periods depend on nothing else.
#[derive(Clone)]
pub(crate) struct CantonState<L> {
    pub in_force: InForce<L>,
    pub assets: Holdings<L>,
    pub profits: ProfitAccount<L>,
    /// What the accounting year has earned so far. At a year-end, nothing.
    pub to_date: ToDate<L>,
    /// E, the book own funds. They stay constant, because each year's result is paid out.
    pub own_funds: L,
}

/// All that happened in one period.
#[derive(Clone, Copy)]
pub(crate) struct Accounts<L> {
    pub markets: Markets<L>,
    pub start: PeriodStart<L>,
    pub trading: Trading<L>,
    pub earnings: Earnings<L>,
    pub income: Income<L>,
    /// What it took in of the accounting year before the valuation date.
    pub to_date: ToDate<L>,
    pub excess: ExcessInterest<L>,
    pub allocation: Allocation<L>,
    /// The contracts' flows at the period's end.
    pub end: Flows<L>,
    /// The deflated gains, units included.
    pub gains: Classes<L>,
    /// The shareholders' result, before tax.
    pub result: L,
}

/// How the assets are shared out at the horizon.
#[derive(Clone, Copy)]
pub(crate) struct WindUp<L> {
    pub policyholders: L,
    /// The part of `policyholders` that goes beyond the settlement of their reserves.
    pub beyond_reserves: L,
    pub shareholders: L,
}

impl Canton<'_> {
    /// The canton at the valuation date.
    #[inline(always)]
    pub fn open<L: Lanes>(&self, economy: Economy<'_>) -> CantonState<L> {
        let settings = &self.fund.settings;
        let horizon = self.contracts.calendar().horizon();
        let mut assets = Holdings::open(self.mandate, self.share, horizon, economy.at(0));
        assets.capitalisation_reserve = L::of(settings.capitalisation_reserve * self.share);
        assets.liquidity_reserve = L::of(settings.liquidity_reserve * self.share);
        let profits = ProfitAccount::open(&self.fund.vintages(), self.share);
        let mut state = CantonState {
            in_force: self.contracts.open(),
            assets,
            profits,
            to_date: self.to_date.map(L::of),
            own_funds: L::zero(),
        };
        state.own_funds = state.assets.book_value() - state.liabilities();
        state
    }

    /// One period, from its start to its end.
    #[inline(always)]
    pub fn step<L: Lanes>(
        &self,
        state: &mut CantonState<L>,
        work: &mut Workspace<'_, L>,
        period: Period,
        economy: Economy<'_>,
    ) -> Accounts<L> {
        debug_assert!(
            period.ends_year,
            "profits are shared at the end of every period"
        );
        let CantonState {
            in_force,
            assets,
            profits,
            to_date,
            own_funds,
        } = state;
        let to_date = std::mem::replace(to_date, ToDate::filled(L::zero()));
        let investment = self.mandate.investment;
        let markets = economy.markets::<L>(period);
        economy.grow_units(self.contracts, work, period);

        // 1. Contracts, at its start. With them comes 4, the technical result.
        let mut start = self.contracts.start_period(in_force, work, &markets);
        to_date.enter(&mut start);
        let base = start.base.amount;
        assets.cash += start.flows.net();

        // 2. Rebalancing.
        let risky_share = base.if_positive(start.base.risky / base, L::of(investment.payout_risky));
        let trading = assets.rebalance(
            self.mandate,
            risky_share,
            period,
            economy.at(period.opening()),
        );

        // 3. Financial income.
        let policyholders_share = policyholders_share(
            base,
            profits.reserve() + assets.liquidity_reserve,
            *own_funds + assets.capitalisation_reserve,
            assets.book_value(),
        );
        let earnings = assets.earn(
            self.mandate,
            period,
            economy.at(period.opening()),
            economy.at(period.closing()),
        );
        let mut income = Income {
            financial: trading.income + earnings.interest + earnings.dividends
                - earnings.provisions
                + to_date.financial,
            policyholders_share,
            unrealised: earnings.unrealised,
            realised: L::zero(),
        };
        income.realise(earnings.unrealised * (investment.gains_turnover * period.length));

        // 5. Profit sharing.
        income.meet_guarantees(&start);
        let fund_return = to_date.left_of(profits.fund_return(&income, &start), base);
        let mut excess = self
            .contracts
            .excess_interest(in_force, work, &markets, fund_return);
        to_date.collect(&mut excess);
        let allocation = profits.allocate(&self.fund.profit_sharing, &mut income, &start, &excess);
        assets.realise(income.realised);

        // 6. Its end.
        let end = self
            .contracts
            .close_period(in_force, work, &markets, &allocation.credit);
        let margins =
            start.flows.margin() + end.margin() + start.technical.earlier() + to_date.units;
        let to_policyholders =
            start.base.guaranteed_interest + allocation.credited + allocation.set_aside;
        let result = income.financial + trading.notional_tax + margins - to_policyholders;
        assets.cash += end.net() - allocation.bonus - result;

        let mut gains = earnings.gains;
        gains += economy.unit_gains(self.contracts, work, period, start.units);
        Accounts {
            markets,
            start,
            trading,
            earnings,
            income,
            to_date,
            excess,
            allocation,
            end,
            gains,
            result,
        }
    }
}

impl<L: Lanes> CantonState<L> {
    /// All reserves but units, which are assets too, and the result that is not shared yet.
    #[inline(always)]
    pub fn liabilities(&self) -> L {
        let accounting = self.assets.capitalisation_reserve + self.assets.liquidity_reserve;
        self.in_force.reserves().euro()
            + self.profits.reserve()
            + accounting
            + self.to_date.result()
    }

    /// The market value of all assets, units included.
    #[inline(always)]
    pub fn market_value(&self) -> L {
        self.assets.market_values().total() + self.in_force.reserves().units
    }

    /// At the horizon, policyholders receive the settlement of their reserves, the profit reserve,
    /// and `gains_share` of any unrealised gain. Shareholders receive the rest.
    #[inline(always)]
    pub fn wind_up(&self, remaining: &Remaining<L>, gains_share: L) -> WindUp<L> {
        let unrealised = self.assets.market_values().total() - self.assets.book_value();
        let beyond_reserves = self.profits.reserve() + gains_share * unrealised.positive();
        let policyholders = remaining.settlement + beyond_reserves;
        WindUp {
            policyholders,
            beyond_reserves,
            shareholders: self.market_value() - policyholders,
        }
    }
}
