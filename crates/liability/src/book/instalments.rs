//! Capital paid in yearly parts (capital fractionné), while the rest stays in the fund.

use std::collections::HashMap;

use basis::{lanes::Lanes, record};

use super::{annuitants::Holding, by_year::ByYear, retirement::Spread};
use crate::flows::{Claims, Credit, Year};

record! {
    /// One yearly part. What is left to pay is so many parts, and each credit raises them all.
    pub(super) struct Part {
        amount,
        /// The part with no profit sharing.
        shadow,
    }
}

impl<L: Lanes> Part<L> {
    #[inline(always)]
    pub fn credit(&mut self, guaranteed: f64, year: &Year<L>, credit: &Credit<L>) {
        self.amount *= credit.served(year.competitor, guaranteed) + 1.0;
        self.shadow *= L::of(guaranteed) + 1.0;
    }
}

/// The capital whose last part falls in one year.
#[derive(Debug)]
struct Schedule {
    first_year: usize,
    last_year: usize,
    /// It has one part for each of these guaranteed rates.
    guarantees: Vec<f64>,
}

impl Schedule {
    /// The number of parts still to pay during a year.
    fn left(&self, year: usize) -> f64 {
        (self.last_year - year) as f64
    }
}

/// The part that some capital joins.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    schedule: u32,
    part: u32,
}

/// The instalments of one series of savers.
#[derive(Debug, Default)]
pub(super) struct Instalments {
    schedules: Vec<Schedule>,
    /// The position of each part, by its schedule and its guaranteed rate.
    parts: HashMap<(u32, u64), u32>,
    /// The schedules that are being paid, by year from 0.
    due: ByYear<u32>,
}

/// What one schedule holds. It has no parts outside its years, so that few are in the cache at once.
#[derive(Clone, Debug)]
struct ScheduleState<L> {
    parts: Vec<Part<L>>,
    lives: L,
}

#[derive(Clone, Debug)]
pub(super) struct InstalmentsState<L>(Vec<ScheduleState<L>>);

record! {
    /// What instalments pay at the start of a year, and leave in the fund.
    pub(super) struct Paid {
        capital,
        guaranteed,
        base,
        interest,
        lives,
    }
}

impl Instalments {
    /// The place of capital at this guaranteed rate that is paid from one year to another.
    pub fn place(&mut self, guarantee: f64, first_year: usize, last_year: usize) -> Place {
        let position = self.schedules.iter().rposition(|same| same.last_year == last_year).unwrap_or_else(|| {
            self.schedules.push(Schedule { first_year, last_year, guarantees: Vec::new() });
            self.schedules.len() - 1
        }) as u32;
        let schedule = &mut self.schedules[position as usize];
        schedule.first_year = schedule.first_year.min(first_year);
        let part = *self.parts.entry((position, guarantee.to_bits())).or_insert_with(|| {
            schedule.guarantees.push(guarantee);
            schedule.guarantees.len() as u32 - 1
        });
        Place { schedule: position, part }
    }

    /// Lists what each year pays, once all places are known. Gives the year of the last part.
    pub fn list_payments(&mut self, horizon: usize) -> usize {
        self.due = ByYear::new(horizon, |year| {
            let due =
                move |(schedule, _): &(&Schedule, u32)| (schedule.first_year..=schedule.last_year).contains(&year);
            self.schedules.iter().zip(0..).filter(due).map(|(_, position)| position)
        });
        self.schedules.iter().map(|schedule| schedule.last_year).max().unwrap_or(0)
    }

    #[inline(always)]
    pub fn open<L: Lanes>(&self) -> InstalmentsState<L> {
        InstalmentsState(vec![ScheduleState { parts: Vec::new(), lives: L::zero() }; self.schedules.len()])
    }

    /// Adds a share of what these leavers hold, to be paid in so many parts.
    #[inline(always)]
    pub fn join<L: Lanes>(&self, state: &mut InstalmentsState<L>, place: Place, leavers: &Holding<L>, spread: &Spread) {
        let own = &mut state.0[place.schedule as usize];
        if own.parts.is_empty() {
            own.parts = vec![Part::filled(L::zero()); self.schedules[place.schedule as usize].guarantees.len()];
        }
        own.parts[place.part as usize] +=
            Part { amount: leavers.amount * spread.each, shadow: leavers.shadow * spread.each };
        own.lives += leavers.lives * spread.share;
    }

    #[inline(always)]
    pub fn pay<L: Lanes>(&self, state: &mut InstalmentsState<L>, year: usize) -> Paid<L> {
        let mut paid = Paid::filled(L::zero());
        for position in &self.due[year] {
            let (schedule, own) = (&self.schedules[*position as usize], &mut state.0[*position as usize]);
            let (mut total, mut interest, left) = (Part::filled(L::zero()), L::zero(), schedule.left(year));
            for (part, guarantee) in own.parts.iter().zip(&schedule.guarantees) {
                total += *part;
                interest += part.amount * *guarantee;
            }
            if year == schedule.last_year {
                *own = ScheduleState { parts: Vec::new(), lives: L::zero() };
            }
            let (base, interest) = (total.amount * left, interest * left);
            paid += Paid { capital: total.amount, guaranteed: total.shadow, base, interest, lives: own.lives };
        }
        paid
    }

    /// What is left to pay claims these rates: that of its clause, and the competitor's.
    #[inline(always)]
    pub fn claims<L: Lanes>(&self, state: &InstalmentsState<L>, year: usize, rates: Claims<L>) -> Claims<L> {
        let mut claims = Claims::filled(L::zero());
        for position in &self.due[year] {
            let (schedule, mut own) = (&self.schedules[*position as usize], Claims::filled(L::zero()));
            for (part, guarantee) in state.0[*position as usize].parts.iter().zip(&schedule.guarantees) {
                own += rates.beyond(*guarantee).times(part.amount);
            }
            claims += own.times(L::of(schedule.left(year)));
        }
        claims
    }

    /// Credits the year, and gives what is left to pay.
    #[inline(always)]
    pub fn close_year<L: Lanes>(&self, state: &mut InstalmentsState<L>, year: &Year<L>, credit: &Credit<L>) -> L {
        let mut reserves = L::zero();
        for position in &self.due[year.number] {
            let (schedule, mut total) = (&self.schedules[*position as usize], L::zero());
            for (part, guarantee) in state.0[*position as usize].parts.iter_mut().zip(&schedule.guarantees) {
                part.credit(*guarantee, year, credit);
                total += part.amount;
            }
            reserves += total * schedule.left(year.number);
        }
        reserves
    }

    #[inline(always)]
    pub fn guaranteed_reserves<L: Lanes>(&self, state: &InstalmentsState<L>, horizon: usize) -> L {
        let mut reserves = L::zero();
        for position in &self.due[horizon] {
            for part in &state.0[*position as usize].parts {
                reserves += part.shadow * self.schedules[*position as usize].left(horizon);
            }
        }
        reserves
    }
}
