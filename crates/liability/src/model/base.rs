//! What profit sharing starts from: the base and the technical result.
//!
//! `docs/model.md`, "Contracts, at its start" and "The technical result".

use std::ops::AddAssign;

use basis::{lanes::Lanes, record};

use super::flows::Flows;

record! {
    /// Sums over the base b: the reserves that earn a period's interest in the euro fund, once the
    /// flows of its start are paid.
    pub struct Base {
        /// Σb.
        amount,
        /// The part of Σb that is to be held in equity and property.
        risky,
        /// I = Σ b · g, the guaranteed interest.
        guaranteed_interest,
        /// Σ b · g⁺, the guaranteed interest of the contracts whose guarantee is above 0.
        positive_interest,
        /// The policies in force. One that also holds units counts for its share in euros.
        policies,
    }
}

impl<L: Lanes> Base<L> {
    /// The base of contracts that have one guaranteed rate and one risky share.
    #[inline(always)]
    pub(crate) fn at_rate(amount: L, policies: L, guaranteed_rate: f64, risky_share: f64) -> Self {
        Self {
            amount,
            risky: amount * risky_share,
            guaranteed_interest: amount * guaranteed_rate,
            positive_interest: amount * guaranteed_rate.max(0.0),
            policies,
        }
    }
}

record! {
    /// The lines of the euro fund's technical account for a period. Units stay out of it.
    pub struct TechnicalAccount {
        /// The loadings on premiums.
        premium_loadings,
        /// The penalties kept on lapses.
        penalties,
        /// The mortality gain on annuities.
        mortality_gain,
        /// Lr, the loading on reserves.
        reserve_loading,
        /// The loadings on annuity payments, before their revaluation.
        annuity_loadings,
        /// The expenses on premiums.
        acquisition_expenses,
        /// Xa, the expenses on reserves and for each policy.
        administration_expenses,
        /// The expenses on annuity payments, before their revaluation.
        annuity_expenses,
        /// This year's guaranteed interest that is taken back out of savings, since I pays it again.
        interest_taken_back,
        /// The technical result of the accounting year before the valuation date, less J.
        result_to_date,
    }
}

impl<L: Lanes> TechnicalAccount<L> {
    /// Tr, the technical result (résultat technique).
    #[inline(always)]
    pub fn result(&self) -> L {
        let loadings = self.premium_loadings + self.reserve_loading + self.annuity_loadings;
        let expenses =
            self.acquisition_expenses + self.administration_expenses + self.annuity_expenses;
        loadings + self.penalties + self.mortality_gain - expenses + self.earlier()
    }

    /// The part of Tr that comes from before the valuation date, and that no flow shows.
    #[inline(always)]
    pub fn earlier(&self) -> L {
        self.interest_taken_back + self.result_to_date
    }
}

/// All that the fund learns from its contracts at the start of a period.
#[derive(Clone, Copy, Debug)]
pub struct PeriodStart<L> {
    /// The flows paid then.
    pub flows: Flows<L>,
    /// What those flows leave in the euro fund.
    pub base: Base<L>,
    /// What those flows leave in units.
    pub units: L,
    /// What those units earn over the period, before any charge.
    pub unit_income: L,
    /// The technical account of the whole period, which its start already settles.
    pub technical: TechnicalAccount<L>,
    /// Xi, the investment expenses of the period.
    pub investment_expenses: L,
    /// Σ b · `profit_share`, which gives the contracts' mean share of the income.
    pub profit_share: L,
}

impl<L: Lanes> PeriodStart<L> {
    /// The same value in every figure.
    #[inline(always)]
    pub(crate) fn filled(value: L) -> Self {
        Self {
            flows: Flows::filled(value),
            base: Base::filled(value),
            units: value,
            unit_income: value,
            technical: TechnicalAccount::filled(value),
            investment_expenses: value,
            profit_share: value,
        }
    }
}

impl<L: Lanes> AddAssign for PeriodStart<L> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        self.flows += other.flows;
        self.base += other.base;
        self.units += other.units;
        self.unit_income += other.unit_income;
        self.technical += other.technical;
        self.investment_expenses += other.investment_expenses;
        self.profit_share += other.profit_share;
    }
}
