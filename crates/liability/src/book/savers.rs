//! The loop over the savers of one series.
//!
//! A year's interest is credited to each account at the start of the next, so the accounts are read once a year. What
//! the fund needs in between comes from sums over slabs of savers whose guaranteed rates are close.

use std::ops::Range;

use basis::{lanes::Lanes, record};

use super::{
    Tally,
    account::{Account, Accounts, AgeRates, Rules, Saver, SeniorityRates},
    annuitants::{AnnuitantsState, Holding},
    instalments::Instalments,
    retirement::Retirement,
    terms::Terms,
};
use crate::flows::{Claims, Credit, Flows, Stakes, Year};

/// What is read of a group at the opening, at retirement, or for its units.
#[derive(Clone, Copy, Debug)]
pub(super) struct Details {
    pub group: usize,
    pub proportional: bool,
    /// After any shock on units.
    pub savings: f64,
    pub floor: f64,
    pub served_rate: Option<f64>,
    /// The share in units that its own column fixes.
    pub units: f64,
    /// Where its retirements start, one for each year in which its slab retires.
    pub retirements: u32,
    /// Where its instalments start: for each retirement, one for each spread.
    pub instalments: u32,
}

/// Savers who retire in the same years, by rising guaranteed rate.
#[derive(Debug)]
pub(super) struct Slab {
    pub savers: Range<usize>,
    /// Each year at whose start some retire, with their share.
    pub retiring: Vec<(usize, f64)>,
    /// The last year in which any saves.
    pub last_year: usize,
}

/// Savers of one product and compartment, under one stress.
#[derive(Debug)]
pub(super) struct Savers {
    pub terms: Terms,
    pub rules: Rules,
    /// Whether they have anything that plain euro savings lack.
    pub full: bool,
    /// The share that lapses before anything else.
    pub mass_lapse: f64,
    pub payout_risky: f64,
    /// The last year with any flow.
    pub last_year: usize,
    /// By year, from 0.
    pub premium_pattern: Vec<f64>,
    /// For each kind of life, by year from 0.
    pub by_age: Vec<AgeRates>,
    pub by_seniority: Vec<SeniorityRates>,
    pub savers: Vec<Saver>,
    pub details: Vec<Details>,
    pub slabs: Vec<Slab>,
    pub retirements: Vec<Retirement>,
    pub instalments: Vec<Instalments>,
    /// Which of `instalments` each saver's spreads join.
    pub instalments_joined: Vec<u32>,
    /// Which of `instalments` are being paid, by year from 0.
    pub instalments_due: Vec<Vec<u32>>,
}

record! {
    /// Sums over savers at the start of a year. The `unit_` sums are the unit-linked part of the others.
    struct Sums {
        premiums,
        deaths,
        leaving,
        penalties,
        capital,
        guaranteed,
        base,
        interest,
        risky,
        policies,
        floor_cost,
        shadow_interest,
        units,
        unit_premiums,
        unit_benefits,
        unit_penalties,
        unit_policies,
    }
}

record! {
    /// Σb and Σ b · g.
    struct Base {
        amount,
        interest,
    }
}

#[derive(Clone, Debug)]
pub(super) struct SaversState<L> {
    /// Before the credit of the year last closed.
    accounts: Accounts<L>,
    last: Option<(Year<L>, Credit<L>)>,
    balances: Vec<Holding<L>>,
    slabs: Vec<Base<L>>,
    sums: Sums<L>,
    need: L,
    /// The base and policies of instalments.
    spread: (L, L),
    pub tally: Tally<L>,
}

impl Savers {
    /// An account at the valuation date, after any mass lapse.
    #[inline(always)]
    pub fn opening_account<L: Lanes>(&self, savings: f64, floor: f64) -> Account<L> {
        Account { survivors: L::of(1.0 - self.mass_lapse), savings: L::of(savings), shadow: L::of(savings), floor }
    }

    /// What a mass lapse takes of these savings, and its penalty.
    #[inline(always)]
    pub fn mass_exit(&self, saver: &Saver, savings: f64) -> (f64, f64) {
        let leaving = self.mass_lapse * savings;
        (leaving, leaving * self.by_seniority[saver.seniority as usize].penalty)
    }

    #[inline(always)]
    pub fn rates(&self, saver: &Saver, year: usize) -> (&AgeRates, &SeniorityRates) {
        (&self.by_age[saver.life as usize + year], &self.by_seniority[saver.seniority as usize + year - 1])
    }

    /// The share of a group's savings in units during a year.
    #[inline(always)]
    pub fn unit_share(&self, index: usize, year: usize, full: bool) -> f64 {
        if full { self.details[index].units + self.by_age[self.savers[index].life as usize + year].units } else { 0.0 }
    }

    /// Credits a year to an account. Gives the rate served, if the account held anything in the euro fund.
    #[inline(always)]
    pub fn credit<L: Lanes, const FULL: bool>(
        &self,
        (index, saver): (usize, &Saver),
        account: &mut Account<L>,
        (year, credit): &(Year<L>, Credit<L>),
    ) -> Option<L> {
        let served = credit.served(year.competitor, saver.guaranteed_rate);
        let units = self.unit_share(index, year.number, FULL);
        self.rules.close_year::<L, FULL>(account, (served, saver.guaranteed_rate), units, year.unit_growth);
        (year.number >= saver.funded_from as usize && units < 1.0).then_some(served)
    }

    /// A group's account at the end of the year last closed.
    #[inline(always)]
    fn credited<L: Lanes>(&self, state: &SaversState<L>, index: usize) -> Account<L> {
        let mut account = state.accounts.get(index, self.full);
        match &state.last {
            Some(last) if self.full => self.credit::<L, true>((index, &self.savers[index]), &mut account, last),
            Some(last) => self.credit::<L, false>((index, &self.savers[index]), &mut account, last),
            None => None,
        };
        account
    }

    #[inline(always)]
    pub fn open<L: Lanes>(&self) -> SaversState<L> {
        let mut accounts = Accounts::with_capacity(self.savers.len());
        for details in &self.details {
            accounts.push(&self.opening_account(details.savings, details.floor), self.full);
        }
        SaversState {
            accounts,
            last: None,
            balances: vec![Holding::filled(L::zero()); self.instalments.len()],
            slabs: vec![Base::filled(L::zero()); self.slabs.len()],
            sums: Sums::filled(L::zero()),
            need: L::zero(),
            spread: (L::zero(), L::zero()),
            tally: Tally::open(self.terms.opening_reserves()),
        }
    }

    #[inline(always)]
    pub fn start_year<L: Lanes>(
        &self,
        state: &mut SaversState<L>,
        annuitants: &mut [AnnuitantsState<L>],
        year: &Year<L>,
        stakes: &mut Stakes<L>,
    ) -> Flows<L> {
        let mut sums = Sums::filled(L::zero());
        if year.number == 1 && self.mass_lapse > 0.0 {
            self.lapse_en_masse(&mut sums);
        }
        for slab in self.slabs.iter().filter(|slab| year.number <= slab.last_year + 1) {
            if let Some(wave) = slab.retiring.iter().position(|(when, _)| *when == year.number) {
                self.retire(state, annuitants, (slab, wave), &mut sums);
            }
        }
        if self.full {
            self.save::<L, true>(state, year, &mut sums);
        } else {
            self.save::<L, false>(state, year, &mut sums);
        }
        state.sums = sums;
        self.pay_instalments(state, year, &mut sums);
        self.report(&sums, state.tally.reserves.units, year, stakes)
    }

    #[inline(always)]
    fn lapse_en_masse<L: Lanes>(&self, sums: &mut Sums<L>) {
        for (index, (saver, details)) in self.savers.iter().zip(&self.details).enumerate() {
            let ((leaving, penalty), units) =
                (self.mass_exit(saver, details.savings), self.unit_share(index, 1, self.full));
            sums.leaving += L::of(leaving);
            sums.penalties += L::of(penalty);
            sums.guaranteed += L::of(leaving - penalty);
            sums.unit_benefits += L::of((leaving - penalty) * units);
            sums.unit_penalties += L::of(penalty * units);
        }
    }

    /// The `wave`-th retirement of a slab.
    #[inline(always)]
    fn retire<L: Lanes>(
        &self,
        state: &mut SaversState<L>,
        annuitants: &mut [AnnuitantsState<L>],
        (slab, wave): (&Slab, usize),
        sums: &mut Sums<L>,
    ) {
        let (year, share) = slab.retiring[wave];
        for index in slab.savers.clone() {
            let (details, policies) = (&self.details[index], self.savers[index].policies);
            let retirement = &self.retirements[details.retirements as usize + wave];
            let mut account = self.credited(state, index);
            let leavers = account.retire(share, policies);
            state.accounts.set_survivors(index, account.survivors);
            let mut at_once = L::of(retirement.capital);
            for conversion in &retirement.conversions {
                let (annuity, too_small) = conversion.buy(&leavers, &account, policies);
                annuitants[conversion.class].holdings[conversion.pool] += annuity;
                at_once += too_small;
            }
            let earlier = &self.retirements[details.retirements as usize..][..wave];
            let first = details.instalments as usize + earlier.iter().map(|past| past.spreads.len()).sum::<usize>();
            for (spread, joined) in retirement.spreads.iter().zip(&self.instalments_joined[first..]) {
                state.balances[*joined as usize] += leavers.part(L::of(spread.share));
            }
            let capital = leavers.part(at_once);
            sums.capital += capital.amount;
            sums.guaranteed += capital.shadow;
            sums.unit_benefits += capital.amount * self.unit_share(index, year - 1, self.full);
        }
    }

    /// Last year's credit, then this year's premiums, deaths and lapses: the loop that a run spends its time in.
    #[inline(always)]
    fn save<L: Lanes, const FULL: bool>(&self, state: &mut SaversState<L>, year: &Year<L>, total: &mut Sums<L>) {
        let (rules, last, pattern, mut sums) = (self.rules, state.last, self.premium_pattern[year.number], *total);
        for (slab, stored) in self.slabs.iter().zip(&mut state.slabs) {
            if year.number > slab.last_year {
                continue;
            }
            let mut base = Base::filled(L::zero());
            for (index, saver) in slab.savers.clone().zip(&self.savers[slab.savers.clone()]) {
                let mut account = state.accounts.get(index, FULL);
                let served = match &last {
                    Some(last) => self.credit::<L, FULL>((index, saver), &mut account, last),
                    None => self.details[index].served(),
                };
                let (premium, rates) = (saver.premium * pattern, self.rates(saver, year.number));
                let exits = rules.start_year::<L, FULL>(&mut account, premium, rates, served, year.last_competitor);
                state.accounts.set(index, &account, FULL);

                let (premiums, before) = (exits.present * premium, exits.present * account.savings);
                let (mut held, policies) = (account.survivors * account.savings, account.survivors * saver.policies);
                sums.premiums += premiums;
                sums.deaths += before * exits.dying;
                sums.leaving += before * exits.leaving;
                sums.penalties += before * exits.penalty;
                sums.guaranteed += exits.paid() * account.shadow;
                sums.policies += policies;
                if FULL {
                    let units = self.unit_share(index, year.number, FULL);
                    sums.units += held * units;
                    sums.unit_premiums += premiums * units;
                    sums.unit_benefits += exits.paid() * account.savings * units;
                    sums.unit_penalties += before * exits.penalty * units;
                    sums.unit_policies += policies * units;
                    sums.shadow_interest +=
                        account.survivors * account.shadow * ((1.0 - units) * saver.guaranteed_rate);
                    if rules.death_floor {
                        sums.floor_cost += exits.floor_cost(account.floor, account.savings);
                        sums.guaranteed += exits.floor_cost(account.floor, account.shadow);
                    }
                    held = held * (1.0 - units);
                }
                sums.risky += held * rates.0.risky;
                base += Base { amount: held, interest: held * saver.guaranteed_rate };
            }
            *stored = base;
            sums.base += base.amount;
            sums.interest += base.interest;
        }
        *total = sums;
    }

    #[inline(always)]
    fn pay_instalments<L: Lanes>(&self, state: &mut SaversState<L>, year: &Year<L>, sums: &mut Sums<L>) {
        let (mut base, mut lives) = (L::zero(), L::zero());
        for index in &self.instalments_due[year.number] {
            let (instalments, balance) = (&self.instalments[*index as usize], &mut state.balances[*index as usize]);
            let (part, guaranteed) = instalments.pay(balance, year.number);
            sums.capital += part;
            sums.guaranteed += guaranteed;
            sums.interest += balance.amount * instalments.guaranteed_rate;
            base += balance.amount;
            lives += balance.lives;
        }
        sums.base += base;
        sums.risky += base * self.payout_risky;
        sums.policies += lives;
        state.spread = (base, lives);
    }

    /// The flows and stakes that follow from the sums. Units stay out of the technical result.
    #[inline(always)]
    fn report<L: Lanes>(&self, sums: &Sums<L>, opening_units: L, year: &Year<L>, stakes: &mut Stakes<L>) -> Flows<L> {
        let (loading, acquisition) = (self.terms.loadings.premium, self.terms.expenses.acquisition);
        self.terms.stake(stakes, year, sums.base, sums.policies - sums.unit_policies);
        stakes.risky += sums.risky;
        stakes.units += sums.units;
        stakes.interest += sums.interest;
        stakes.technical_result +=
            (sums.premiums - sums.unit_premiums) * (loading - acquisition) + sums.penalties - sums.unit_penalties;
        let units_sold = opening_units - sums.units;
        Flows {
            premiums: sums.premiums,
            deaths: sums.deaths + sums.floor_cost,
            lapses: sums.leaving - sums.penalties,
            capital: sums.capital,
            guaranteed_benefits: sums.guaranteed,
            acquisition_expenses: sums.premiums * acquisition,
            loadings: sums.premiums * loading,
            penalties: sums.penalties,
            mortality_gain: -sums.floor_cost,
            unit_premiums: sums.unit_premiums,
            unit_benefits: sums.unit_benefits + sums.floor_cost,
            unit_expenses: sums.unit_premiums * acquisition,
            unit_transfers: units_sold + sums.unit_premiums * (1.0 - loading)
                - sums.unit_benefits
                - sums.unit_penalties,
            units_sold,
            ..Flows::filled(L::zero())
        }
    }

    /// Σ b · (rate − g)⁺ over a slab. Its savers are only visited where the rate lies among their guarantees.
    #[inline(always)]
    fn excess<L: Lanes>(&self, state: &SaversState<L>, position: usize, year: usize, rate: L) -> L {
        let (range, base) = (self.slabs[position].savers.clone(), &state.slabs[position]);
        let (lowest, highest) = (self.savers[range.start].guaranteed_rate, self.savers[range.end - 1].guaranteed_rate);
        let whole = (rate * base.amount - base.interest).positive();
        let among = (rate - lowest).min(L::of(highest) - rate);
        if lowest == highest || !among.any_positive() {
            return whole;
        }
        let mut excess = L::zero();
        for index in range {
            let (account, euro) = (state.accounts.get(index, false), 1.0 - self.unit_share(index, year, self.full));
            excess +=
                account.survivors * account.savings * euro * (rate - self.savers[index].guaranteed_rate).positive();
        }
        among.if_positive(excess, whole)
    }

    #[inline(always)]
    pub fn claims<L: Lanes>(&self, state: &mut SaversState<L>, year: &Year<L>, shared_return: L) -> Claims<L> {
        let (rate, mut claims) = (self.terms.contractual_rate(shared_return), Claims::filled(L::zero()));
        for (position, slab) in self.slabs.iter().enumerate() {
            if year.number <= slab.last_year {
                claims.contractual += self.excess(state, position, year.number, rate);
                claims.need += self.excess(state, position, year.number, year.competitor);
            }
        }
        state.need = claims.need;
        for index in &self.instalments_due[year.number] {
            let guaranteed = self.instalments[*index as usize].guaranteed_rate;
            let balance = state.balances[*index as usize].amount;
            claims.contractual += balance * (rate - guaranteed).positive();
            claims.need += balance * (year.competitor - guaranteed).positive();
        }
        claims
    }

    #[inline(always)]
    pub fn close_year<L: Lanes>(&self, state: &mut SaversState<L>, year: &Year<L>, credit: &Credit<L>) -> Flows<L> {
        let (sums, (spread_base, spread_lives), levy) = (&state.sums, state.spread, self.rules.social_levy);
        let interest = sums.interest + credit.amount(sums.base, state.need);
        let mut savings = sums.base + interest * (1.0 - levy);
        for index in &self.instalments_due[year.number] {
            let (instalments, balance) = (&self.instalments[*index as usize], &mut state.balances[*index as usize]);
            instalments.credit(balance, credit.served(year.competitor, instalments.guaranteed_rate));
            savings += balance.amount;
        }
        let units = sums.units * year.unit_growth;
        let charges = units * self.rules.unit_charges;
        let unit_fees = units * self.rules.unit_fee;
        let unit_expenses = self.terms.administration(year, sums.units, sums.unit_policies) + unit_fees;
        let euro_policies = sums.policies - sums.unit_policies + spread_lives;
        state.tally.reserves.savings = savings;
        state.tally.reserves.units = units - charges;
        state.last = Some((*year, *credit));
        Flows {
            social_levy: interest * levy,
            guaranteed_benefits: sums.shadow_interest * levy,
            other_expenses: self.terms.running_expenses(year, sums.base + spread_base, euro_policies) + unit_expenses,
            loadings: charges,
            unit_expenses,
            unit_fees,
            units_sold: charges,
            ..Flows::filled(L::zero())
        }
    }

    #[inline(always)]
    pub fn guaranteed_reserves<L: Lanes>(&self, state: &SaversState<L>, horizon: usize) -> L {
        let mut reserves = L::zero();
        for slab in self.slabs.iter().filter(|slab| slab.last_year >= horizon) {
            for index in slab.savers.clone() {
                let account = self.credited(state, index);
                reserves += account.survivors * account.shadow;
            }
        }
        for balance in &state.balances {
            reserves += balance.shadow;
        }
        reserves
    }
}

impl Details {
    /// The rate served in the year before the valuation date.
    #[inline(always)]
    #[allow(clippy::manual_map, reason = "a function handed to `map` would not be built for the instruction set")]
    pub fn served<L: Lanes>(&self) -> Option<L> {
        match self.served_rate {
            Some(rate) => Some(L::of(rate)),
            None => None,
        }
    }
}
