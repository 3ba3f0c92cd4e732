//! What contracts pay and are charged, what they hold, and what that is worth today.

use basis::{
    lanes::{Lanes, Number},
    record,
};

use super::markets::Markets;

record! {
    /// What is paid and charged at the start of a period, or at its end. The `unit_` flows are the
    /// unit-linked part of the others.
    pub struct Flows {
        /// Premiums.
        premiums,
        /// Paid on death.
        deaths,
        /// Paid on lapses and early releases, net of penalties.
        lapses,
        /// Capital paid at retirement, instalments included.
        capital,
        /// Annuity payments.
        annuities,
        /// The social levy.
        social_levy,
        /// The benefits that would be paid with no profit sharing.
        guaranteed_benefits,
        /// Acquisition expenses.
        acquisition_expenses,
        /// All other expenses.
        other_expenses,
        /// Loadings on premiums and annuity payments, and all that is charged on units.
        loadings,
        /// Penalties on lapses.
        penalties,
        /// The mortality gain on annuities, less the cost of death floors.
        mortality_gain,
        /// Premiums paid into units.
        unit_premiums,
        /// Benefits paid out of units.
        unit_benefits,
        /// Expenses of units.
        unit_expenses,
        /// The part of `unit_expenses` that is the managers' fee, net of its rebate.
        unit_fees,
        /// What moves from units to the euro fund, less what moves the other way.
        unit_transfers,
        /// Units sold, less those bought.
        units_sold,
        /// The acquisition expenses of units.
        unit_acquisition_expenses,
        /// The annuities paid at the period's start, with their expenses.
        annuity_outgo_at_start,
        /// Σb over annuitants.
        annuity_base,
        /// Σ b · s over annuitants.
        annuity_interest,
    }
}

impl<L: Lanes> Flows<L> {
    /// No flow at all.
    #[inline(always)]
    pub(crate) fn none() -> Self {
        Self::filled(L::absent())
    }

    /// All that policyholders receive.
    #[inline(always)]
    pub fn benefits(&self) -> L {
        self.deaths + self.lapses + self.capital + self.annuities + self.social_levy
    }

    /// All expenses.
    #[inline(always)]
    pub fn expenses(&self) -> L {
        self.acquisition_expenses + self.other_expenses
    }

    /// Benefits and expenses, less premiums.
    #[inline(always)]
    pub fn cost(&self) -> L {
        self.benefits() + self.expenses() - self.premiums
    }

    /// What enters the fund's cash.
    #[inline(always)]
    pub fn net(&self) -> L {
        self.units_sold - self.cost()
    }

    /// What the flows add to the shareholders' result.
    #[inline(always)]
    pub fn margin(&self) -> L {
        self.loadings + self.penalties + self.mortality_gain - self.expenses()
    }

    /// The present value of flows paid at this time of a period (`docs/model.md`, "Values").
    #[inline(always)]
    pub(crate) fn present_value(&self, timing: Timing, markets: &Markets<L>) -> Value<L> {
        let deflator = match timing {
            Timing::Start => markets.opening_deflator,
            Timing::End => markets.closing_deflator,
        };
        let amounts = Value {
            benefits: self.benefits(),
            guaranteed_benefits: self.guaranteed_benefits,
            net_expenses: self.expenses() - self.premiums,
        };
        amounts.times(deflator)
    }
}

/// When in a period a flow is paid.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Timing {
    Start,
    End,
}

record! {
    /// The present value of some flows.
    pub struct Value {
        /// All that policyholders receive.
        benefits,
        /// What policyholders would receive with no profit sharing.
        guaranteed_benefits,
        /// Expenses less premiums.
        net_expenses,
    }
}

impl<T: Number> Value<T> {
    /// Benefits and expenses, less premiums.
    #[inline(always)]
    pub fn best_estimate(&self) -> T {
        self.benefits + self.net_expenses
    }

    /// The future discretionary benefits: all that profit sharing adds.
    #[inline(always)]
    pub fn fdb(&self) -> T {
        self.benefits - self.guaranteed_benefits
    }
}

record! {
    /// What policyholders own at a point (provisions mathématiques).
    pub struct Reserves {
        /// Savings in the euro fund, unpaid instalments included.
        savings,
        /// Annuity reserves.
        annuities,
        /// Savings in units.
        units,
    }
}

impl<L: Lanes> Reserves<L> {
    /// The reserves in the euro fund.
    #[inline(always)]
    pub fn euro(&self) -> L {
        self.savings + self.annuities
    }
}

record! {
    /// What some policies hold: savings that leave, an annuity, or a capital still to be paid.
    pub(crate) struct Holding {
        /// The amount; for an annuity, A.
        amount,
        /// What the amount would be with no profit sharing.
        guaranteed,
        /// The number of policies.
        policies,
    }
}
