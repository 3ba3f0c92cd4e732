//! What each group is worth: once its fund has been projected, its contracts are followed alone, in registers.

use std::ops::Range;

use basis::{lanes::Lanes, record};

use super::{
    Book,
    account::{Account, Saver, Turn},
    annuitants::{Annuitants, Holding, Pool},
    instalments::Instalments,
    retirement::Retirement,
    savers::{Savers, Slab},
};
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
        /// The sum of the rates served while saving.
        served,
        /// The number of those rates.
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
            ..GroupWorth::filled(L::zero())
        }
    }
}

record! {
    /// One year's deflated expenses for savers.
    struct Costs {
        /// On 1 of yearly premium, less that premium.
        premium,
        /// On 1 in the euro fund.
        base,
        /// What 1 in units costs beyond that.
        units,
        /// For one policy.
        policy,
    }
}

impl Book {
    /// Adds the worth of each group, summed over the lanes with these weights, to `totals`, by group.
    #[inline(always)]
    pub fn add_worth<L: Lanes>(&self, history: &History<L>, weights: L, totals: &mut [GroupWorth]) {
        let mut annuities = Vec::with_capacity(self.annuitants.len());
        for class in &self.annuitants {
            let (mut pools, years) = (Vec::with_capacity(class.pools.len()), payout_years(class, history));
            for pool in &class.pools {
                pools.push(annuity_worth(class, pool, &years, history));
            }
            for annuity in &class.in_payment {
                let mut worth = Worth::filled(L::zero());
                let holding = Holding { lives: L::of(annuity.policies), ..Holding::filled(L::of(annuity.amount)) };
                worth.add(&holding, &pools[annuity.pool]);
                add_lanes(&mut totals[annuity.group], &worth.of_group(annuity.policies, history), weights);
            }
            annuities.push(pools);
        }
        for savers in &self.savers {
            let mut follower = Follower::new(savers, &annuities, history);
            for slab in &savers.slabs {
                for index in slab.savers.clone() {
                    let worth = if savers.full {
                        follower.group::<true>(slab, index)
                    } else {
                        follower.group::<false>(slab, index)
                    };
                    add_lanes(&mut totals[savers.details[index].group], &worth, weights);
                }
            }
        }
    }
}

#[inline(always)]
fn add_lanes<L: Lanes>(total: &mut GroupWorth, worth: &GroupWorth<L>, weights: L) {
    for (sum, lanes) in total.fields_mut().iter_mut().zip(worth.fields()) {
        *sum += (*lanes * weights).pack().total();
    }
}

record! {
    /// What all the annuities of one class read of a year.
    struct PayoutYear {
        opening_deflator,
        closing_deflator,
        revaluation,
        /// The deflated expenses on 1 of base.
        base_cost,
        /// Those for one annuitant.
        policy_cost,
    }
}

#[inline(always)]
fn payout_years<L: Lanes>(class: &Annuitants, history: &History<L>) -> Vec<PayoutYear<L>> {
    let mut years = Vec::with_capacity(history.years.len());
    for (year, credit) in &history.years {
        years.push(PayoutYear {
            opening_deflator: year.opening_deflator,
            closing_deflator: year.closing_deflator,
            revaluation: class.revaluation(year, credit),
            base_cost: class.terms.running_expenses(year, year.closing_deflator, L::zero()),
            policy_cost: class.terms.policy_expense(year) * year.closing_deflator,
        });
    }
    years
}

/// The worth of an annuity of 1 for one life, at the start of its pool.
#[inline(always)]
fn annuity_worth<L: Lanes>(class: &Annuitants, pool: &Pool, years: &[PayoutYear<L>], history: &History<L>) -> Worth<L> {
    let (mut holding, mut worth) = (Holding::filled(L::of(1.0)), Worth::filled(L::zero()));
    for (ends, year) in pool.vectors.windows(2).zip(&years[pool.start..]) {
        let due = holding.due(ends[0].res, &ends[1]);
        worth.pay(due.advance, due.shadow_advance, year.opening_deflator);
        worth.pay(due.pay * year.revaluation, due.shadow_pay, year.closing_deflator);
        worth.expenses += class.base(&due) * year.base_cost;
        worth.policy_expenses += due.lives * year.policy_cost;
        holding.amount *= year.revaluation;
    }
    worth.expenses += worth.benefits * class.terms.expenses.annuity;
    let last = pool.vectors[pool.vectors.len() - 1].res;
    worth.settle((holding.amount * last, holding.amount * last), L::of(last), history);
    worth
}

/// Follows the savers of one series through their fund's history.
struct Follower<'a, L> {
    series: &'a Savers,
    /// By class and pool.
    annuities: &'a [Vec<Worth<L>>],
    history: &'a History<L>,
    /// From year 1.
    costs: Vec<Costs<L>>,
    /// Those of the group being followed, by time from 0.
    turns: Vec<Turn<L>>,
    /// The guaranteed rate that they are for, and the last time that they reach.
    turned: Option<(f64, usize)>,
}

impl<'a, L: Lanes> Follower<'a, L> {
    #[inline(always)]
    fn new(series: &'a Savers, annuities: &'a [Vec<Worth<L>>], history: &'a History<L>) -> Self {
        let (terms, mut costs) = (&series.terms, Vec::with_capacity(history.years.len()));
        for (year, _) in &history.years {
            costs.push(Costs {
                premium: year.opening_deflator
                    * (series.premium_pattern[year.number] * (terms.expenses.acquisition - 1.0)),
                base: year.closing_deflator * (terms.administration_rate(year.number) + terms.expenses.investment),
                units: year.closing_deflator * (year.unit_growth * series.rules.unit_fee - terms.expenses.investment),
                policy: year.closing_deflator * terms.policy_expense(year),
            });
        }
        Self { series, annuities, history, turns: Turn::blanks(costs.len() + 1), turned: None, costs }
    }

    /// Follows a group whole if its members are proportional, and else its savings and its premiums apart.
    #[inline(always)]
    fn group<const FULL: bool>(&mut self, slab: &Slab, index: usize) -> GroupWorth<L> {
        let (series, years) = (self.series, &self.history.years[..slab.last_year]);
        let (rules, saver, details) = (series.rules, series.savers[index], &series.details[index]);
        self.turns[0] = series.first_turn(index, &self.history.years[0].0);
        let wanted = Some((saver.guaranteed_rate, years.len()));
        if self.turned != wanted {
            for (turn, (year, credit)) in self.turns[1..].iter_mut().zip(years) {
                *turn = rules.turn(credit.served(year.competitor, saver.guaranteed_rate), year.competitor);
            }
            self.turned = wanted;
        }
        let (mut served, mut saving_years) = (L::zero(), 0);
        for (turn, year) in self.turns[1..=years.len()].iter().zip(1..) {
            if series.is_served(&saver, year, FULL) {
                (served, saving_years) = (served + turn.served, saving_years + 1);
            }
        }

        let parts = [(details.savings, if details.proportional { saver.premium } else { 0.0 }), (0.0, saver.premium)];
        let mut group = GroupWorth::filled(L::zero());
        for (part, amounts) in parts.into_iter().enumerate().take(if details.proportional { 1 } else { 2 }) {
            let worth = self.follow::<FULL>(slab, index, amounts).of_group(saver.policies, self.history);
            if part == 0 {
                group = GroupWorth { served, saving_years: L::of(saving_years.into()), ..worth };
            } else {
                (group.premium, group.premium_fdb) = (worth.holding, worth.holding_fdb);
            }
        }
        group
    }

    /// The worth of these savings and premiums, from the valuation date through each retirement to the horizon.
    #[inline(always)]
    fn follow<const FULL: bool>(&self, slab: &Slab, index: usize, (savings, premium): (f64, f64)) -> Worth<L> {
        let (series, saver, details) = (self.series, self.series.savers[index], &self.series.details[index]);
        let mut account = series.opening_account::<L>(savings, details.floor);
        let (mut worth, (leaving, penalty)) = (Worth::filled(L::zero()), series.mass_exit(&saver, savings));
        worth.pay(L::of(leaving - penalty), L::of(leaving - penalty), self.history.years[0].0.opening_deflator);
        let mut from = 0;
        for wave in 0..=slab.retiring.len() {
            let until = slab.retiring.get(wave).map_or(slab.last_year, |(year, _)| year - 1);
            worth += self.save::<FULL>(&Saver { premium, ..saver }, &mut account, from..until);
            if let Some(retiring) = slab.retiring.get(wave) {
                let retirement = &series.retirements[details.retirements as usize + wave];
                worth += self.retire(&saver, &mut account, *retiring, retirement);
            }
            from = until;
        }
        let reserves = account.survivors * account.savings;
        worth.settle((reserves, reserves), account.survivors * account.shadow, self.history);
        worth
    }

    /// The worth of the flows between two times, while saving.
    #[inline(always)]
    fn save<const FULL: bool>(&self, saver: &Saver, account: &mut Account<L>, times: Range<usize>) -> Worth<L> {
        let (series, rules, horizon) = (self.series, self.series.rules, self.history.years.len());
        let (mut worth, mut premiums, mut policies) = (Worth::filled(L::zero()), L::zero(), L::zero());
        let years = self.history.years[times.clone()].iter().zip(&self.costs[times.start..]);
        for (((year, _), costs), turns) in years.zip(self.turns[times.start..].windows(2)) {
            let (premium, rates) =
                (saver.premium * series.premium_pattern[year.number], series.rates(saver, year.number));
            let dynamic = series.dynamic(saver, &turns[0], year.number, FULL);
            let exits = rules.start_year(account, premium, rates, dynamic, FULL);
            let (held, served) = (account.survivors * account.savings, turns[1].served);
            worth.pay(account.savings, account.shadow, exits.present * year.opening_deflator * exits.paid_share());
            worth.expenses += held * costs.base;
            premiums += exits.present * costs.premium;
            policies += account.survivors * costs.policy;
            if FULL {
                let units = saver.units + rates.0.units;
                worth.expenses += held * units * costs.units;
                if year.number == horizon {
                    // The units that it ends with take no part in the fund's final payment.
                    let closing_units = held * year.unit_growth * (units * (1.0 - rules.unit_charges));
                    worth.benefits -= closing_units * self.history.final_share;
                }
                if rules.social_levy > 0.0 {
                    let levied = account.survivors * ((1.0 - units) * rules.social_levy) * year.closing_deflator;
                    worth.pay(account.savings * served, account.shadow * saver.guaranteed_rate, levied);
                }
                if rules.death_floor {
                    let cost = exits.floor_cost(account.floor, account.savings);
                    worth.pay(cost, exits.floor_cost(account.floor, account.shadow), year.opening_deflator);
                }
            }
            series.credit(&rules, saver, account, (year, served), FULL);
        }
        worth.expenses += premiums * saver.premium;
        worth.policy_expenses += policies * saver.policies;
        worth
    }

    /// The worth of the share of an account that retires at the start of a year.
    #[inline(always)]
    fn retire(
        &self,
        saver: &Saver,
        account: &mut Account<L>,
        (year, share): (usize, f64),
        retirement: &Retirement,
    ) -> Worth<L> {
        let (leavers, mut worth) = (account.retire(share, saver.policies), Worth::filled(L::zero()));
        let mut at_once = L::of(retirement.capital);
        for conversion in &retirement.conversions {
            let (annuity, too_small) = conversion.buy(&leavers, account, saver.policies);
            worth.add(&annuity, &self.annuities[conversion.class][conversion.pool]);
            at_once += too_small;
        }
        for spread in &retirement.spreads {
            let parts = Instalments { guaranteed_rate: saver.guaranteed_rate, last_year: year + spread.parts - 1 };
            worth.add(&leavers.part(L::of(spread.share)), &self.instalments(&parts, year));
        }
        let capital = leavers.part(at_once);
        worth.pay(capital.amount, capital.shadow, self.history.years[year - 1].0.opening_deflator);
        worth
    }

    /// The worth of a capital of 1 for one life, paid in parts from the start of `first_year`.
    #[inline(always)]
    fn instalments(&self, parts: &Instalments, first_year: usize) -> Worth<L> {
        let (mut balance, mut worth) = (Holding::filled(L::of(1.0)), Worth::filled(L::zero()));
        for ((year, credit), costs) in
            self.history.years.iter().zip(&self.costs).take(parts.last_year).skip(first_year - 1)
        {
            let (part, guaranteed) = parts.pay(&mut balance, year.number);
            worth.pay(part, guaranteed, year.opening_deflator);
            worth.expenses += balance.amount * costs.base;
            worth.policy_expenses += balance.lives * costs.policy;
            parts.credit(&mut balance, credit.served(year.competitor, parts.guaranteed_rate));
        }
        worth.settle((balance.amount, balance.amount), balance.shadow, self.history);
        worth
    }
}
