//! The worth of savings, from the valuation date through each retirement.

use std::ops::Range;

use basis::{lanes::Lanes, record};

use super::{GroupWorth, Worth};
use crate::{
    book::{
        account::{Account, Growth, Saver, Turn},
        instalments::Part,
        retirement::Retirement,
        savers::{Savers, Slab},
    },
    flows::History,
};

record! {
    /// One year's deflated expenses for savers.
    struct Costs {
        /// On 1 of premium, less that premium.
        premium,
        /// On 1 in the euro fund.
        base,
        /// What 1 in units costs beyond that.
        units,
        /// For one policy.
        policy,
    }
}

/// One year of savings with one share in units.
#[derive(Clone, Copy)]
struct MixYear<L> {
    units: f64,
    growth: Growth<L>,
    /// The deflated expenses on 1 of savings.
    cost: L,
    /// The deflated levy on them, for each 1 of rate served.
    levy: L,
}

/// Follows the savers of one series through their fund's history.
pub(super) struct Follower<'a, L> {
    series: &'a Savers,
    /// By class and intake.
    annuities: &'a [Vec<Worth<L>>],
    history: &'a History<L>,
    /// From year 1.
    costs: Vec<Costs<L>>,
    /// Those of the mix being followed, from year 1.
    mix: Vec<MixYear<L>>,
    /// Those of the group being followed, by time from 0.
    turns: Vec<Turn<L>>,
    /// The guaranteed rate that they are for, and the last time that they reach.
    turned: Option<(f64, usize)>,
}

impl<'a, L: Lanes> Follower<'a, L> {
    #[inline(always)]
    pub fn new(series: &'a Savers, annuities: &'a [Vec<Worth<L>>], history: &'a History<L>) -> Self {
        let (terms, mut costs) = (&series.terms, Vec::with_capacity(history.years.len()));
        for (year, _) in &history.years {
            costs.push(Costs {
                premium: year.opening_deflator * (terms.expenses.acquisition - 1.0),
                base: year.closing_deflator * (terms.administration_rate(year.number) + terms.expenses.investment),
                units: year.closing_deflator * (year.unit_growth * series.rules.unit_fee - terms.expenses.investment),
                policy: year.closing_deflator * terms.policy_expense(year),
            });
        }
        let blank =
            MixYear { units: 0.0, growth: series.rules.growth(0.0, L::zero()), cost: L::zero(), levy: L::zero() };
        let (mix, turns) = (vec![blank; costs.len()], Turn::blanks(costs.len() + 1));
        Self { series, annuities, history, mix, turns, turned: None, costs }
    }

    /// Works out so many years of this saver's mix.
    #[inline(always)]
    pub fn turn_to_mix(&mut self, saver: &Saver, years: usize) {
        let (series, rules) = (self.series, &self.series.rules);
        for ((own, (year, _)), costs) in self.mix[..years].iter_mut().zip(&self.history.years).zip(&self.costs) {
            let units = series.unit_share(saver, year.number, true);
            *own = MixYear {
                units,
                growth: rules.growth(units, year.unit_growth),
                cost: costs.base + costs.units * units,
                levy: year.closing_deflator * ((1.0 - units) * rules.social_levy),
            };
        }
    }

    /// The share in units of the mix being followed, in a year from 1.
    #[inline(always)]
    fn units(&self, year: usize, full: bool) -> f64 {
        if full && year > 0 { self.mix[year - 1].units } else { 0.0 }
    }

    /// Follows a group whole if its members are proportional, and else its savings and its premiums apart.
    #[inline(always)]
    pub fn group<const FULL: bool>(&mut self, slab: &Slab, index: usize) -> GroupWorth<L> {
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
        let saving_years = (1..=years.len()).filter(|year| saver.is_served(*year, self.units(*year, FULL))).count();

        let parts = [(details.savings, if details.proportional { saver.premium } else { 0.0 }), (0.0, saver.premium)];
        let mut group = GroupWorth::filled(L::zero());
        for (part, amounts) in parts.into_iter().enumerate().take(if details.proportional { 1 } else { 2 }) {
            let worth = self.follow::<FULL>(slab, index, amounts).of_group(saver.policies, self.history);
            if part == 0 {
                group = GroupWorth { saving_years: L::of(saving_years as f64), ..worth };
            } else {
                (group.premium, group.premium_fdb) = (worth.holding, worth.holding_fdb);
                (group.premium_interest, group.premium_base) = (worth.holding_interest, worth.holding_base);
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
                let retirement = &series.retirements.plans[details.retirements as usize + wave];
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
        let (mut last_units, years) = (self.units(times.start, FULL), years.zip(&self.mix[times.start..]));
        for ((((year, _), costs), mix), turns) in years.zip(self.turns[times.start..].windows(2)) {
            let rates = series.rates(saver, year.number);
            let premium = saver.premium * rates.0.premium;
            let dynamic = saver.dynamic(&turns[0], year.number, last_units);
            let exits = rules.start_year(account, premium, rates, dynamic, FULL);
            let (held, served) = (account.survivors * account.savings, turns[1].served);
            worth.pay(account.savings, account.shadow, exits.present * year.opening_deflator * exits.paid_share());
            worth.expenses += held * if FULL { mix.cost } else { costs.base };
            let base = held * year.closing_deflator * if FULL { 1.0 - mix.units } else { 1.0 };
            worth.base += base;
            worth.interest += base * served;
            premiums += exits.present * (costs.premium * rates.0.premium);
            policies += account.survivors * costs.policy;
            if FULL {
                last_units = mix.units;
                if year.number == horizon {
                    // The units that it ends with take no part in the fund's final payment.
                    let closing_units = held * year.unit_growth * (mix.units * (1.0 - rules.unit_charges));
                    worth.benefits -= closing_units * self.history.final_share;
                }
                if rules.social_levy > 0.0 {
                    let levied = account.survivors * mix.levy;
                    worth.pay(account.savings * served, account.shadow * saver.guaranteed_rate, levied);
                }
                if rules.death_floor {
                    let cost = exits.floor_cost(account.floor, account.savings);
                    worth.pay(cost, exits.floor_cost(account.floor, account.shadow), year.opening_deflator);
                }
            }
            account.close_year(served, saver.guaranteed_rate, &mix.growth, FULL);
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
        for conversion in self.series.retirements.conversions(retirement) {
            let (annuity, too_small) = conversion.buy(&leavers, account, saver.policies);
            worth.add(&annuity, &self.annuities[conversion.class as usize][conversion.intake as usize]);
            at_once += too_small;
        }
        for spread in self.series.retirements.spreads(retirement) {
            let unit = self.instalments(saver.guaranteed_rate, year, spread.parts);
            worth.add(&leavers.part(L::of(spread.share)), &unit);
        }
        let capital = leavers.part(at_once);
        worth.pay(capital.amount, capital.shadow, self.history.years[year - 1].0.opening_deflator);
        worth
    }

    /// The worth of a capital of 1 for one life, paid in so many parts from the start of `first_year`.
    #[inline(always)]
    fn instalments(&self, guaranteed: f64, first_year: usize, parts: usize) -> Worth<L> {
        let (mut part, mut left) = (Part::filled(L::of(1.0 / parts as f64)), parts as f64);
        let mut worth = Worth::filled(L::zero());
        let years = self.history.years[first_year - 1..].iter().zip(&self.costs[first_year - 1..]);
        for ((year, credit), costs) in years.take(parts) {
            worth.pay(part.amount, part.shadow, year.opening_deflator);
            left -= 1.0;
            if left == 0.0 {
                return worth;
            }
            worth.expenses += part.amount * (costs.base * left);
            worth.policy_expenses += costs.policy;
            part.credit(guaranteed, year, credit);
        }
        worth.settle((part.amount * left, part.amount * left), part.shadow * left, self.history);
        worth
    }
}
