//! The savers of one product together: the flows that follow from the sum of their movements.
//!
//! `docs/model.md`, "The technical result" and "Its end"; `docs/products.md`, "Unit-linked savings".

use basis::{
    lanes::{Lanes, Number},
    record,
    time::Calendar,
};

use super::{
    base::{Base, PeriodStart},
    flows::{Flows, Reserves},
    markets::Markets,
    savings::{Account, Movements},
    terms::Terms,
};
use crate::{policy::Policy, stress::Stress};

record! {
    /// The part of some movements that is in units (unités de compte).
    pub(crate) struct UnitPart {
        /// Premiums, before their loading.
        premiums,
        /// What policyholders receive out of their units.
        paid_out,
        /// The penalties kept on lapses.
        penalties,
        /// The units that stay.
        savings,
        /// The policies that stay, each counted for its share in units.
        policies,
    }
}

/// The movements of all the savers at the start of a period, and their split between the euro fund
/// and units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Totals<L> {
    all: Movements<L>,
    units: UnitPart<L>,
    /// What stays in the euro fund. Its guaranteed interest is added apart, since it goes by rate.
    base: Base<L>,
    /// The euro fund's part of `all.levied_interest`.
    levied_interest: L,
    /// The euro fund's part of `all.accrued_interest`.
    accrued_interest: L,
}

impl<L: Lanes> Totals<L> {
    /// The totals of no saver.
    #[inline(always)]
    pub fn none() -> Self {
        let zero = L::zero();
        Self {
            all: Movements::filled(zero),
            units: UnitPart::filled(zero),
            base: Base::filled(zero),
            levied_interest: zero,
            accrued_interest: zero,
        }
    }

    /// Adds the movements of savers who all hold this share in units.
    #[inline(always)]
    pub fn add(&mut self, movements: &Movements<L>, unit_share: f64) {
        let euro_share = 1.0 - unit_share;
        self.all += *movements;
        self.base.amount += movements.base() * euro_share;
        self.accrued_interest += movements.accrued_interest * euro_share;
        self.base.risky += movements.risky * euro_share;
        self.base.policies += movements.policies * euro_share;
        self.levied_interest += movements.levied_interest * euro_share;
        if unit_share > 0.0 {
            let whole = UnitPart {
                premiums: movements.premiums,
                paid_out: movements.paid_out(),
                penalties: movements.penalties,
                savings: movements.savings,
                policies: movements.policies,
            };
            self.units += whole.times(unit_share);
        }
    }

    /// The units that stay.
    #[inline(always)]
    pub fn units(&self) -> L {
        self.units.savings
    }

    /// Adds Σ b · g for savers whose guaranteed rates are all on the same side of 0 as `rate`.
    #[inline(always)]
    pub fn add_interest(&mut self, guaranteed_interest: L, rate: f64) {
        self.base.guaranteed_interest += guaranteed_interest;
        if rate >= 0.0 {
            self.base.positive_interest += guaranteed_interest;
        }
    }
}

/// How savings grow over a period, whatever their share in units.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GrowthTerms<L> {
    /// What 1 in units is worth at the period's end, after the charges on that value.
    units: L,
    /// What the social levy leaves of the interest.
    kept: f64,
}

impl<L: Lanes> GrowthTerms<L> {
    /// The growth of savings that hold this share in units. `rewind` takes their euros back to the
    /// start of the accounting year, whose whole rate they are then served.
    #[inline(always)]
    pub fn at_share(&self, unit_share: f64, rewind: f64) -> Growth<L> {
        let euros = (1.0 - unit_share) * rewind;
        Growth {
            euros,
            units: self.units * unit_share,
            kept: euros * self.kept,
        }
    }
}

/// What 1 of savings becomes over a period.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Growth<L> {
    /// What it comes to in the euro fund before any of the year's interest.
    euros: f64,
    /// What it comes to in units, after their charges.
    units: L,
    /// The part of a rate served that it keeps: that on its euros, net of the social levy.
    kept: f64,
}

impl<L: Lanes> Growth<L> {
    /// The growth of savings that are all in the euro fund, and bear no levy.
    #[inline(always)]
    pub fn plain() -> Self {
        Self {
            euros: 1.0,
            units: L::absent(),
            kept: 1.0,
        }
    }

    /// What 1 becomes when its euros are served this rate.
    #[inline(always)]
    fn at(&self, rate: L) -> L {
        rate * self.kept + (self.units + self.euros)
    }

    /// What 1 becomes in each copy of an account.
    #[inline(always)]
    pub fn of_account(&self, served: L, guaranteed_rate: f64) -> Account<L> {
        Account {
            savings: self.at(served),
            guaranteed: self.at(L::of(guaranteed_rate)),
        }
    }

    /// The share of the closing savings that is in the euro fund.
    #[inline(always)]
    pub fn closing_euro_share(&self, served: L) -> L {
        (served * self.kept + self.euros).over(self.at(served))
    }
}

/// The terms of a product while it saves, under one shock.
#[derive(Debug)]
pub(crate) struct SavingTerms {
    pub terms: Terms,
    social_levy: f64,
    /// What comes off units each year: the managers' fee and the reserve loading.
    unit_charges: f64,
    /// What the insurer spends on units each year: the managers' fee less its rebate.
    unit_fee: f64,
}

impl SavingTerms {
    pub fn new(policy: Policy<'_>, stress: &Stress, calendar: &Calendar) -> Self {
        let product = policy.product;
        Self {
            terms: Terms::new(policy, stress, calendar),
            social_levy: product.social_levy,
            unit_charges: product.unit_linked.fee + product.loadings.reserve,
            unit_fee: product.unit_linked.fee - product.unit_linked.rebate_rate(),
        }
    }

    /// What is invested of a premium.
    #[inline(always)]
    pub fn net_premium<N: Number>(&self, premium: N) -> N {
        premium * (1.0 - self.terms.loadings.premium)
    }

    /// The social levy (prélèvements sociaux) on the interest credited in the euro fund.
    #[inline(always)]
    pub fn social_levy<N: Number>(&self, interest: N) -> N {
        interest * self.social_levy
    }

    /// How savings grow over a period.
    #[inline(always)]
    pub fn growth<L: Lanes>(&self, markets: &Markets<L>) -> GrowthTerms<L> {
        GrowthTerms {
            units: markets.unit_growth * (1.0 - self.unit_charges * markets.period.length),
            kept: 1.0 - self.social_levy(1.0),
        }
    }

    /// The start of a period, for savers who held `opening_units` before it.
    #[inline(always)]
    pub fn period_start<L: Lanes>(
        &self,
        markets: &Markets<L>,
        totals: &Totals<L>,
        opening_units: L,
    ) -> PeriodStart<L> {
        let Totals {
            all, units, base, ..
        } = totals;
        let loading = self.terms.loadings.premium;
        let acquisition = self.terms.expenses.acquisition;
        let euro_premiums = all.premiums - units.premiums;
        let units_sold = opening_units - units.savings;

        let mut start = self.terms.period_start(markets, base);
        start.units = units.savings;
        start.unit_income = units.savings * (markets.unit_growth - 1.0);
        start.technical.premium_loadings = euro_premiums * loading;
        start.technical.acquisition_expenses = euro_premiums * acquisition;
        start.technical.interest_taken_back = totals.accrued_interest;
        start.technical.penalties = all.penalties - units.penalties;
        start.flows = Flows {
            premiums: all.premiums,
            deaths: all.deaths + all.floor_cost,
            lapses: all.lapses - all.penalties,
            capital: all.capital,
            guaranteed_benefits: all.guaranteed_benefits,
            acquisition_expenses: all.premiums * acquisition,
            loadings: all.premiums * loading,
            penalties: all.penalties,
            mortality_gain: -all.floor_cost,
            unit_premiums: units.premiums,
            unit_benefits: units.paid_out + all.floor_cost,
            unit_expenses: units.premiums * acquisition,
            unit_acquisition_expenses: units.premiums * acquisition,
            // Units that neither came from a premium nor left the contract were switched.
            unit_transfers: units_sold + self.net_premium(units.premiums)
                - units.paid_out
                - units.penalties,
            units_sold,
            ..Flows::none()
        };
        start
    }

    /// The flows of a period's end, given Σ b · s, the interest served in the euro fund.
    #[inline(always)]
    pub fn period_end<L: Lanes>(
        &self,
        markets: &Markets<L>,
        totals: &Totals<L>,
        interest: L,
    ) -> Flows<L> {
        let units = &totals.units;
        let closing_units = units.savings * markets.unit_growth;
        let charges = closing_units * (self.unit_charges * markets.period.length);
        let unit_fees = closing_units * (self.unit_fee * markets.period.length);
        let unit_expenses =
            self.terms
                .administration_expenses(markets, units.savings, units.policies)
                + unit_fees;
        Flows {
            social_levy: self.social_levy(interest),
            guaranteed_benefits: self.social_levy(totals.levied_interest),
            other_expenses: self.terms.running_expenses(markets, &totals.base) + unit_expenses,
            loadings: charges,
            unit_expenses,
            unit_fees,
            units_sold: charges,
            ..Flows::none()
        }
    }

    /// The savings at a period's end, given the interest served in the euro fund.
    #[inline(always)]
    pub fn closing_reserves<L: Lanes>(
        &self,
        markets: &Markets<L>,
        totals: &Totals<L>,
        interest: L,
    ) -> Reserves<L> {
        Reserves {
            savings: totals.base.amount + interest - self.social_levy(interest),
            annuities: L::zero(),
            units: totals.units.savings * self.growth(markets).units,
        }
    }
}
