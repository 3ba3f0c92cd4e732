//! One saver's year: premiums, deaths and lapses, then interest.
//!
//! `full` is false for plain euro savings. It is a constant in the loops that matter, which then pay nothing for units,
//! early releases and the levy.

use basis::lanes::Lanes;

use crate::{settings::DynamicLapse, stress::LapseStress};

/// What the loop over savers reads of one group each year.
#[derive(Clone, Copy, Debug)]
pub(super) struct Saver {
    pub guaranteed_rate: f64,
    pub premium: f64,
    pub policies: f64,
    /// The share in units that its own column fixes.
    pub units: f64,
    /// Its place among each year's rates by age.
    pub life: u32,
    pub seniority: u8,
    /// The first year in which it holds savings.
    pub funded_from: u16,
    /// The place of its guaranteed rate among those of its slab.
    pub guarantee: u8,
}

impl Saver {
    /// Whether it was served a rate in a year with this share in units: it held something in the euro fund.
    #[inline(always)]
    pub fn is_served(&self, year: usize, units: f64) -> bool {
        year >= self.funded_from as usize && units < 1.0
    }

    /// Its dynamic lapses at the start of a year: none if it was served no rate in the year before.
    #[inline(always)]
    pub fn dynamic<L: Lanes>(&self, turn: &Turn<L>, year: usize, last_units: f64) -> L {
        if year == 1 || self.is_served(year - 1, last_units) { turn.dynamic } else { L::zero() }
    }
}

/// How savings with one share in units grow in one year, whoever holds them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Growth<L> {
    /// What 1 becomes with the markets, before any interest.
    moved: L,
    /// The part of a rate that is credited: that on the euro fund, net of the levy.
    kept: L,
}

/// The rates of one year that go by age and compartment.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct AgeRates {
    pub death: f64,
    pub survival: f64,
    /// The risky share of what is in the euro fund.
    pub risky: f64,
    /// The share in units that the glide path gives.
    pub units: f64,
    /// Early releases, as a share of those present before deaths.
    pub release: f64,
    /// The factor of premiums.
    pub premium: f64,
}

/// The rates of one year that go by seniority.
#[derive(Clone, Copy, Debug)]
pub(super) struct SeniorityRates {
    pub lapse: f64,
    pub penalty: f64,
    /// The bounds of the lapse rate, once its dynamic part is added.
    pub least: f64,
    pub most: f64,
}

impl SeniorityRates {
    pub fn new(lapse: f64, penalty: f64, law: Option<DynamicLapse>) -> Self {
        let (fall, rise) = law.map_or((0.0, 0.0), |law| (law.min, law.max));
        Self { lapse, penalty, least: (lapse + fall).max(0.0), most: (lapse + rise).min(1.0) }
    }
}

/// The dynamic lapse law, as two slopes.
#[derive(Clone, Copy, Debug)]
pub(super) struct LapseLaw {
    law: DynamicLapse,
    rise: f64,
    fall: f64,
}

impl LapseLaw {
    pub fn new(law: DynamicLapse) -> Self {
        Self { law, rise: law.max / (law.alpha - law.beta), fall: law.min / (law.delta - law.gamma) }
    }

    /// The extra lapse rate before its bounds, given the rate served less the competitor's.
    #[inline(always)]
    pub fn at<L: Lanes>(&self, gap: L) -> L {
        let more = ((gap - self.law.beta) * self.rise).positive();
        let fewer = ((gap - self.law.gamma) * self.fall).min(L::zero());
        more + fewer
    }
}

/// The terms of a series of savers that no year changes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    pub premium_loading: f64,
    pub dynamic: Option<LapseLaw>,
    pub lapse_stress: Option<LapseStress>,
    pub social_levy: f64,
    pub death_floor: bool,
    /// The managers' fee and the reserve loading, which both come off the units.
    pub unit_charges: f64,
    /// The managers' fee less its rebate.
    pub unit_fee: f64,
}

/// A group of savers. Amounts are as if no one had left, so that exits change `survivors` alone.
#[derive(Clone, Copy, Debug)]
pub(super) struct Account<L> {
    /// The share of the opening policies still in force.
    pub survivors: L,
    pub savings: L,
    /// The savings with no profit sharing.
    pub shadow: L,
    /// The net premiums that a death floor guarantees.
    pub floor: f64,
}

/// The rate served in one year, and the dynamic lapses that it causes at the start of the next.
///
/// They are the same for all savers with one guaranteed rate, so they are worked out once, ahead of the amounts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Turn<L> {
    pub served: L,
    pub dynamic: L,
}

impl<L: Lanes> Turn<L> {
    #[inline(always)]
    pub fn blanks(count: usize) -> Vec<Self> {
        vec![Self { served: L::zero(), dynamic: L::zero() }; count]
    }
}

/// Who leaves at the start of a year, as shares of those present.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exits<L> {
    /// The share of the opening policies that was there to pay a premium.
    pub present: L,
    pub dying: f64,
    /// Lapses and early releases.
    pub leaving: L,
    /// What the penalty keeps.
    pub penalty: L,
}

impl<L: Lanes> Exits<L> {
    /// The share of their savings that is paid out, net of the penalty.
    #[inline(always)]
    pub fn paid_share(&self) -> L {
        self.leaving + self.dying - self.penalty
    }

    /// What the floor adds to the savings of those who die.
    #[inline(always)]
    pub fn floor_cost(&self, floor: f64, savings: L) -> L {
        self.present * self.dying * (L::of(floor) - savings).positive()
    }
}

impl Rules {
    /// What follows from serving this rate in a year with this competitor rate.
    #[inline(always)]
    pub fn turn<L: Lanes>(&self, served: L, competitor: L) -> Turn<L> {
        match &self.dynamic {
            Some(law) => Turn { served, dynamic: law.at(served - competitor) },
            None => Turn { served, dynamic: L::zero() },
        }
    }

    /// w(1 − q), the share that lapses.
    #[inline(always)]
    fn lapsing<L: Lanes>(&self, (age, seniority): (&AgeRates, &SeniorityRates), dynamic: L) -> L {
        let mut rate = (dynamic + seniority.lapse).max(L::of(seniority.least)).min(L::of(seniority.most));
        if let Some(stress) = self.lapse_stress {
            rate = (rate * stress.factor).min(L::of(1.0)).max(rate - stress.largest_fall);
        }
        rate * age.survival
    }

    /// Premiums, then deaths, lapses and early releases.
    #[inline(always)]
    pub fn start_year<L: Lanes>(
        &self,
        account: &mut Account<L>,
        premium: f64,
        (age, seniority): (&AgeRates, &SeniorityRates),
        dynamic: L,
        full: bool,
    ) -> Exits<L> {
        let lapsing = self.lapsing((age, seniority), dynamic);
        let invested = premium * (1.0 - self.premium_loading);
        account.savings = account.savings + invested;
        account.shadow = account.shadow + invested;
        account.floor += invested;

        let leaving = if full { (lapsing + age.release).min(L::of(age.survival)) } else { lapsing };
        let present = account.survivors;
        account.survivors = present * (L::of(age.survival) - leaving);
        Exits { present, dying: age.death, leaving, penalty: lapsing * seniority.penalty }
    }

    #[inline(always)]
    pub fn growth<L: Lanes>(&self, units: f64, unit_growth: L) -> Growth<L> {
        let unit_return = unit_growth * (1.0 - self.unit_charges) - 1.0;
        Growth { moved: unit_return * units + 1.0, kept: L::of(units).rest() * (1.0 - self.social_levy) }
    }
}

impl<L: Lanes> Account<L> {
    /// Credits the rate served on the euro part, and moves the units with the markets.
    #[inline(always)]
    pub fn close_year(&mut self, served: L, guaranteed: f64, growth: &Growth<L>, full: bool) {
        if full {
            self.savings *= growth.kept * served + growth.moved;
            self.shadow *= growth.kept * guaranteed + growth.moved;
        } else {
            self.savings *= served + 1.0;
            self.shadow = self.shadow * (1.0 + guaranteed);
        }
    }
}
