//! The part of the accounting year that lies before the valuation date. The first period closes the
//! whole year, so it takes in what was earned by then.
//!
//! `docs/interim.md`, "The first period closes the whole year".

use basis::{lanes::Lanes, record};

use super::{
    base::PeriodStart,
    profit_sharing::{ExcessInterest, FundReturn},
};
use crate::settings::YearToDate;

record! {
    /// What a canton has earned in the accounting year so far, and not shared yet.
    pub struct ToDate {
        /// The financial income.
        financial,
        /// The euro fund's technical result, less J, the guaranteed interest accrued.
        technical,
        /// The margin on units, which is not shared.
        units,
        /// The guaranteed interest that a mass lapse takes along: Σ (M − M₀).
        lapsed_interest,
        /// The reserve loading that the savings of a mass lapse have borne: Σ M₀ · e · l.
        lapsed_loading,
    }
}

impl ToDate {
    /// A share of a fund's accounts to date, for contracts that have accrued this interest.
    pub fn new(accounts: &YearToDate, share: f64, accrued_interest: f64) -> Self {
        Self {
            financial: accounts.financial_income * share,
            technical: accounts.technical_result * share - accrued_interest,
            units: accounts.unit_result.unwrap_or(0.0) * share,
            ..Self::default()
        }
    }

    /// What the mass lapse of these savings in euros takes along. Without it, those who stay would
    /// share the whole year's income, and the charge would swell towards the year-end.
    pub(crate) fn of_mass_lapse(savings: f64, rewind: f64, elapsed: f64, loading: f64) -> Self {
        Self {
            lapsed_interest: savings * (1.0 - rewind),
            lapsed_loading: savings * rewind * elapsed * loading,
            ..Self::default()
        }
    }
}

impl<N: basis::lanes::Number> ToDate<N> {
    /// Y, the result that is not shared yet. It is no part of the book own funds.
    #[inline(always)]
    pub fn result(&self) -> N {
        self.financial + self.technical + self.units
    }
}

impl<L: Lanes> ToDate<L> {
    /// Enters the year so far in the period's technical account, and in its guaranteed interest.
    #[inline(always)]
    pub fn enter(&self, start: &mut PeriodStart<L>) {
        start.technical.result_to_date += self.technical;
        start.technical.interest_taken_back += self.lapsed_interest;
        start.technical.reserve_loading += self.lapsed_loading;
        start.base.guaranteed_interest += self.lapsed_interest;
    }

    /// The fund's return on this base, less what a mass lapse has had of it.
    #[inline(always)]
    pub fn left_of(&self, fund_return: L, base: L) -> FundReturn<L> {
        FundReturn {
            shared: fund_return,
            taken: (self.lapsed_interest + self.lapsed_loading).over(base),
        }
    }

    /// Counts the loading of a mass lapse as collected.
    #[inline(always)]
    pub fn collect(&self, excess: &mut ExcessInterest<L>) {
        excess.gross += self.lapsed_loading;
    }
}
