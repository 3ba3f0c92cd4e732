//! What each group is worth: once its fund has been projected, its contracts are followed alone, in registers.

mod annuities;
mod savings;

use basis::{lanes::Lanes, record};

use self::savings::Follower;
use super::{Book, annuitants::Holding};
use crate::flows::History;

record! {
    /// A group's present values, split by the amounts that they are proportional to.
    pub struct GroupWorth {
        /// The best estimate that goes by savings or annuities; where members are proportional, premiums too.
        holding,
        /// The best estimate that goes by premiums.
        premium,
        /// The best estimate that goes by the number of policies.
        policies,
        /// The future discretionary benefits in `holding`.
        holding_fdb,
        /// Those in `premium`.
        premium_fdb,
        /// Those in `policies`.
        policies_fdb,
        /// Σ D · b · s while saving, of the part that goes by `holding`.
        holding_interest,
        /// Σ D · b · s of the part that goes by premiums.
        premium_interest,
        /// Σ D · b while saving, of the part that goes by `holding`.
        holding_base,
        /// Σ D · b of the part that goes by premiums.
        premium_base,
        /// The number of years in which it is served a rate.
        saving_years,
    }
}

record! {
    /// The present values of some amounts.
    struct Worth {
        benefits,
        guaranteed,
        /// Expenses that go by amounts, less premiums.
        expenses,
        /// Expenses that go by the number of policies.
        policy_expenses,
        /// Σ D · b · s while saving.
        interest,
        /// Σ D · b while saving.
        base,
    }
}

impl<L: Lanes> Worth<L> {
    /// Adds a holding, given the worth of a holding of 1.
    #[inline(always)]
    fn add(&mut self, holding: &Holding<L>, unit: &Self) {
        self.benefits += holding.amount * unit.benefits;
        self.guaranteed += holding.shadow * unit.guaranteed;
        self.expenses += holding.amount * unit.expenses;
        self.policy_expenses += holding.lives * unit.policy_expenses;
    }

    #[inline(always)]
    fn pay(&mut self, benefits: L, guaranteed: L, deflator: L) {
        self.benefits += benefits * deflator;
        self.guaranteed += guaranteed * deflator;
    }

    /// Pays the reserves at the horizon, of which `euro` share in the fund's final payment.
    #[inline(always)]
    fn settle(&mut self, (reserves, euro): (L, L), guaranteed: L, history: &History<L>) {
        self.pay(reserves, guaranteed, history.years[history.years.len() - 1].0.closing_deflator);
        self.benefits += euro * history.final_share;
    }

    #[inline(always)]
    fn of_group(&self, policies: f64, history: &History<L>) -> GroupWorth<L> {
        let by_policies = history.per_policy * policies;
        GroupWorth {
            holding: self.benefits + self.expenses,
            holding_fdb: self.benefits - self.guaranteed,
            policies: self.policy_expenses + by_policies,
            policies_fdb: by_policies,
            holding_interest: self.interest,
            holding_base: self.base,
            ..GroupWorth::filled(L::zero())
        }
    }
}

impl Book {
    /// Adds the worth of each group, summed over the lanes with these weights, to `totals`, by group.
    ///
    /// Only the first `FIELDS` of each are added, and what the others alone need is not worked out.
    #[inline(always)]
    pub fn add_worth<L: Lanes, const FIELDS: usize>(
        &self,
        history: &History<L>,
        weights: L,
        totals: &mut [GroupWorth],
    ) {
        let mut annuities = Vec::with_capacity(self.annuitants.len());
        for class in &self.annuitants {
            let intakes = annuities::intakes(class, history);
            for annuity in &class.in_payment {
                let mut worth = Worth::filled(L::zero());
                let holding = Holding { lives: L::of(annuity.policies), ..Holding::filled(L::of(annuity.amount)) };
                worth.add(&holding, &intakes[annuity.intake]);
                add_lanes(
                    &mut totals[annuity.group].fields_mut()[..FIELDS],
                    &worth.of_group(annuity.policies, history),
                    weights,
                );
            }
            annuities.push(intakes);
        }
        for savers in &self.savers {
            let mut follower = Follower::new(savers, &annuities, history);
            for slab in &savers.slabs {
                for mix in &savers.mixes[slab.mixes.clone()] {
                    if savers.full {
                        follower.turn_to_mix(&savers.savers[mix.start], slab.last_year);
                    }
                    for index in mix.clone() {
                        let worth = if savers.full {
                            follower.group::<true>(slab, index)
                        } else {
                            follower.group::<false>(slab, index)
                        };
                        add_lanes(&mut totals[savers.details[index].group].fields_mut()[..FIELDS], &worth, weights);
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn add_lanes<L: Lanes>(total: &mut [f64], worth: &GroupWorth<L>, weights: L) {
    for (sum, lanes) in total.iter_mut().zip(worth.fields()) {
        *sum += (*lanes * weights).pack().total();
    }
}
