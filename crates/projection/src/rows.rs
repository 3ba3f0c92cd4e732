//! A period's accounts, as the rows that are stored and shown.

use basis::{
    classes::{ClassFields, Classes},
    lanes::Lanes,
    record,
    valuation::{CashFlows, LedgerRow, PresentValues},
};
use liability::{Flows, PeriodStart, Reserves};

use crate::canton::{Accounts, CantonState};

record! {
    /// The parts of one year's ledger figures, for those who retrace them.
    pub struct Workings {
        /// Benefits and expenses less premiums, paid at the start of the year and deflated with D(t − 1).
        opening_cost,
        /// Benefits and expenses paid at the end of the year and deflated with D(t), without the
        /// bonus and the final payment.
        closing_cost,
        /// Of F: coupons and redemptions, the change in book values, interest on cash, and what derivatives pay.
        interest,
        /// Of F: dividends and rents.
        dividends,
        /// Of F: gains on rebalancing, less losses on bonds that the capitalisation reserve could not take.
        trading_gains,
        /// Of F: gains realised by turnover, for the guarantees, and by the lever.
        realised_gains,
        /// Out of F: the rise in the liquidity reserve and in the provision for lasting impairment.
        provisions,
        /// The notional tax on the capitalisation reserve's movement, which is in the result but not in F.
        notional_tax,
        /// Xi.
        investment_expenses,
        /// Lr.
        reserve_loading,
        /// Fp.
        policyholders_income,
        /// What the contracts' own clauses make due.
        contractual,
        /// The new vintage less the release.
        set_aside,
        /// Of F: the financial income before the valuation date.
        income_to_date,
        /// Of Tr: the technical result before the valuation date, less the interest accrued by then.
        technical_to_date,
        /// Of Tr: this year's guaranteed interest, taken back out of savings since I pays it again.
        interest_taken_back,
        /// Of the result: the margin on units before the valuation date.
        units_to_date,
        /// The deflated gain on bonds.
        gain_bonds,
        /// The deflated gain on equity, units included.
        gain_equity,
        /// The deflated gain on property, units included.
        gain_property,
        /// The deflated gain on cash.
        gain_cash,
        /// The deflated gain on bond funds.
        gain_bond_funds,
        /// The deflated gain on loans.
        gain_loans,
        /// The deflated gain on derivatives.
        gain_derivatives,
    }
}

/// What the contracts alone did in one period.
#[derive(Clone, Copy)]
pub(crate) struct ContractAccounts<'a, L> {
    pub start: &'a PeriodStart<L>,
    pub end: &'a Flows<L>,
}

impl<L: Lanes> ContractAccounts<'_, L> {
    /// Their columns of the ledger, beside these stocks.
    #[inline(always)]
    pub fn ledger(&self, stocks: LedgerRow<L>) -> LedgerRow<L> {
        let mut flows = self.start.flows;
        flows += *self.end;
        LedgerRow {
            premiums: flows.premiums,
            deaths: flows.deaths,
            lapses: flows.lapses,
            capital: flows.capital,
            annuities: flows.annuities,
            acquisition_expenses: flows.acquisition_expenses,
            other_expenses: flows.other_expenses,
            technical_result: self.start.technical.result(),
            guaranteed_interest: self.start.base.guaranteed_interest,
            unit_income: self.start.unit_income,
            social_levy: flows.social_levy,
            base: self.start.base.amount,
            loadings: flows.loadings,
            penalties: flows.penalties,
            mortality_gain: flows.mortality_gain,
            guaranteed_benefits: flows.guaranteed_benefits,
            ..stocks
        }
    }

    #[inline(always)]
    pub fn workings(&self) -> Workings<L> {
        Workings {
            opening_cost: self.start.flows.cost(),
            closing_cost: self.end.cost(),
            investment_expenses: self.start.investment_expenses,
            technical_to_date: self.start.technical.result_to_date,
            interest_taken_back: self.start.technical.interest_taken_back,
            reserve_loading: self.start.technical.reserve_loading,
            ..Workings::filled(L::zero())
        }
    }
}

impl<L: Lanes> Accounts<L> {
    #[inline(always)]
    fn contracts(&self) -> ContractAccounts<'_, L> {
        ContractAccounts {
            start: &self.start,
            end: &self.end,
        }
    }

    #[inline(always)]
    pub fn ledger(&self, state: &CantonState<L>) -> LedgerRow<L> {
        LedgerRow {
            bonus: self.allocation.bonus,
            financial_income: self.income.financial,
            due: self.allocation.due,
            need: self.excess.need,
            credited: self.allocation.credited,
            result: self.result,
            loading_collected: self.excess.loading_collected(),
            debit: state.profits.debit(),
            ..self.contracts().ledger(state.stocks())
        }
    }

    #[inline(always)]
    pub fn workings(&self) -> Workings<L> {
        let mut workings = Workings {
            interest: self.earnings.interest,
            dividends: self.earnings.dividends,
            trading_gains: self.trading.income,
            realised_gains: self.income.realised,
            provisions: self.earnings.provisions,
            notional_tax: self.trading.notional_tax,
            policyholders_income: self.allocation.policyholders_income,
            contractual: self.excess.contractual,
            set_aside: self.allocation.set_aside,
            income_to_date: self.to_date.financial,
            units_to_date: self.to_date.units,
            ..self.contracts().workings()
        };
        const { ClassFields::gains(&Workings::NAMES) }.set(workings.fields_mut(), &self.gains);
        workings
    }

    /// The flows of the period's start, then those of its end with the closing reserves.
    #[inline(always)]
    pub fn cash_flows(&self, reserves: &Reserves<L>) -> (CashFlows<L>, CashFlows<L>) {
        let start = cash_flows(&self.start.flows, &Reserves::filled(L::zero()));
        let end = CashFlows {
            bonus: self.allocation.bonus,
            result: self.result,
            ..cash_flows(&self.end, reserves)
        };
        (start, end)
    }
}

/// The contracts' flows and reserves, as they are stored.
#[inline(always)]
pub(crate) fn cash_flows<L: Lanes>(flows: &Flows<L>, reserves: &Reserves<L>) -> CashFlows<L> {
    CashFlows {
        premiums: flows.premiums,
        deaths: flows.deaths,
        lapses: flows.lapses,
        capital: flows.capital,
        annuities: flows.annuities,
        social_levy: flows.social_levy,
        guaranteed_benefits: flows.guaranteed_benefits,
        acquisition_expenses: flows.acquisition_expenses,
        other_expenses: flows.other_expenses,
        unit_premiums: flows.unit_premiums,
        unit_benefits: flows.unit_benefits,
        unit_expenses: flows.unit_expenses,
        unit_fees: flows.unit_fees,
        unit_transfers: flows.unit_transfers,
        unit_acquisition_expenses: flows.unit_acquisition_expenses,
        annuity_outgo_at_start: flows.annuity_outgo_at_start,
        annuity_base: flows.annuity_base,
        annuity_interest: flows.annuity_interest,
        savings_reserve: reserves.savings,
        annuity_reserve: reserves.annuities,
        unit_reserve: reserves.units,
        ..CashFlows::filled(L::zero())
    }
}

/// A ledger row that holds these reserves and nothing else.
#[inline(always)]
pub(crate) fn reserves_row<L: Lanes>(reserves: &Reserves<L>) -> LedgerRow<L> {
    let Reserves {
        savings: savings_reserve,
        annuities: annuity_reserve,
        units: unit_reserve,
    } = *reserves;
    LedgerRow {
        savings_reserve,
        annuity_reserve,
        unit_reserve,
        ..LedgerRow::filled(L::zero())
    }
}

impl<L: Lanes> CantonState<L> {
    /// The columns of the ledger that hold at a point.
    #[inline(always)]
    pub fn stocks(&self) -> LedgerRow<L> {
        let reserves = self.in_force.reserves();
        LedgerRow {
            profit_reserve: self.profits.reserve(),
            capitalisation_reserve: self.assets.capitalisation_reserve,
            liquidity_reserve: self.assets.liquidity_reserve,
            own_funds: self.own_funds,
            year_to_date: self.to_date.result(),
            book_value: self.assets.book_value() + reserves.units,
            impairment: self.assets.impairment(),
            ..reserves_row(&reserves).with_market_values(&self.assets.market_values())
        }
    }
}

/// The present values that follow from deflated flows.
#[inline(always)]
pub(crate) fn present_values<L: Lanes>(
    flows: &CashFlows<L>,
    gains: &Classes<L>,
    first_year_result: L,
) -> PresentValues<L> {
    PresentValues {
        premiums: flows.premiums,
        benefits: flows.benefits(),
        guaranteed_benefits: flows.guaranteed_benefits,
        expenses: flows.expenses(),
        shareholders: flows.result + flows.final_shareholders,
        unit_premiums: flows.unit_premiums,
        unit_benefits: flows.unit_benefits,
        unit_expenses: flows.unit_expenses,
        unit_transfers: flows.unit_transfers,
        first_year_result,
        ..PresentValues::filled(L::zero()).with_gains(gains)
    }
}
