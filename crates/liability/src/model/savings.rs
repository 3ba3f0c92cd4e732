//! One account's period: premiums, deaths and lapses at its start, then its growth.
//!
//! `docs/model.md`, "Contracts, at its start" and "Its end"; `docs/products.md`, "Unit-linked savings".
//!
//! An [`Account`] is kept as if no one had left, and [`Exits`] say how many leave. Every amount that
//! moves is the product of the two.

use basis::{lanes::Lanes, record, time::Period};

use super::{flows::Holding, lapses::Lapses, lives::Lives};
use crate::policy::Policy;

/// What some savings have that plain euro savings lack.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Features {
    pub units: bool,
    pub death_floor: bool,
    pub early_releases: bool,
    pub social_levy: bool,
    /// Whether they hold guaranteed interest of the accounting year that the period closes.
    pub accrued_interest: bool,
}

impl Features {
    /// Plain euro savings.
    pub const NONE: Self = Self {
        units: false,
        death_floor: false,
        early_releases: false,
        social_levy: false,
        accrued_interest: false,
    };

    pub fn of(policy: Policy<'_>) -> Self {
        Self {
            units: policy.holds_units(),
            // Under free management the floor is on two accounts together.
            death_floor: policy.has_death_floor() && !policy.is_freely_managed(),
            early_releases: policy.has_early_releases(),
            social_levy: policy.product.social_levy > 0.0,
            accrued_interest: false,
        }
    }

    /// The features in one period.
    #[inline(always)]
    pub fn during(self, period: Period) -> Self {
        Self {
            accrued_interest: period.elapsed > 0.0,
            ..self
        }
    }
}

record! {
    /// Savings, units included, as if no one had died, lapsed or retired.
    pub(crate) struct Account {
        /// V.
        savings,
        /// The guaranteed copy: what V would be if it earned the guaranteed rate alone.
        guaranteed,
    }
}

record! {
    /// Who pays, dies, lapses and stays at the start of a period, each by the weight of its lives.
    pub(crate) struct Exits {
        /// The savers who are there to pay a premium.
        present,
        /// The savers who die.
        dying,
        /// The savers who lapse, or are released early.
        leaving,
        /// The part of `leaving` that the penalty keeps.
        penalty,
        /// The savers who stay for the period.
        staying,
        /// `staying`, times the risky share of what each holds in the euro fund.
        risky,
        /// The number of policies that stay.
        policies,
    }
}

impl<L: Lanes> Exits<L> {
    /// Deaths come first, so only those who survive can lapse.
    #[inline(always)]
    pub fn new(lapses: &Lapses<L>, lives: &Lives) -> Self {
        Self {
            present: lapses.present * lives.present,
            dying: lapses.present * lives.dying,
            leaving: lapses.leaving * lives.surviving,
            penalty: lapses.penalty * lives.surviving,
            staying: lapses.staying * lives.surviving,
            risky: lapses.staying * lives.risky,
            policies: lapses.staying * lives.policies,
        }
    }
}

/// What an account's contract says for one period.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AccountTerms {
    /// The premium, before its loading.
    pub premium: f64,
    /// What a death floor (garantie plancher) pays at least: the net premiums so far.
    pub death_floor: Option<f64>,
    /// The guaranteed rate, where the social levy falls on the interest.
    pub levied_rate: Option<f64>,
    /// (1 + g)^−e, where savings hold some of this year's guaranteed interest.
    pub rewind: Option<f64>,
}

record! {
    /// What moves in and out of savings at the start of a period, and what is left. Units and euros
    /// are not told apart yet.
    pub(crate) struct Movements {
        /// Premiums, before their loading.
        premiums,
        /// The savings of those who die.
        deaths,
        /// The savings of those who lapse or are released early, before the penalty.
        lapses,
        /// The penalties kept on lapses.
        penalties,
        /// The capital paid at retirement.
        capital,
        /// What a death floor adds to the savings of those who die.
        floor_cost,
        /// What would be paid, in all, with no profit sharing.
        guaranteed_benefits,
        /// The savings that stay.
        savings,
        /// This year's guaranteed interest in `savings`, were they all in euros. It is no part of the base.
        accrued_interest,
        /// The rest of `savings`, times the risky share of what each policy holds in the euro fund.
        risky,
        /// The number of policies that stay.
        policies,
        /// The guaranteed interest on the guaranteed copy of `savings`, where it bears the levy.
        levied_interest,
    }
}

impl<L: Lanes> Movements<L> {
    /// No movement at all.
    #[inline(always)]
    pub fn none() -> Self {
        Self::filled(L::absent())
    }

    /// These savings, paid as capital.
    #[inline(always)]
    pub fn capital(leavers: &Holding<L>) -> Self {
        Self {
            capital: leavers.amount,
            guaranteed_benefits: leavers.guaranteed,
            ..Self::none()
        }
    }

    /// These savings, lapsed with a penalty.
    #[inline(always)]
    pub fn lapse(leavers: &Holding<L>, penalty: f64) -> Self {
        Self {
            lapses: leavers.amount,
            penalties: leavers.amount * penalty,
            guaranteed_benefits: leavers.guaranteed * (1.0 - penalty),
            ..Self::none()
        }
    }

    /// b, were the savings all in euros.
    #[inline(always)]
    pub fn base(&self) -> L {
        self.savings - self.accrued_interest
    }

    /// What policyholders receive out of their savings.
    #[inline(always)]
    pub fn paid_out(&self) -> L {
        self.deaths + self.lapses - self.penalties + self.capital
    }
}

impl<L: Lanes> Account<L> {
    /// Adds a premium, net of its loading.
    #[inline(always)]
    pub fn invest(&mut self, net_premium: f64) {
        self.savings = self.savings + net_premium;
        self.guaranteed = self.guaranteed + net_premium;
    }

    /// What these exits move, once the period's premium is invested.
    #[inline(always)]
    pub fn movements(&self, exits: &Exits<L>, terms: &AccountTerms) -> Movements<L> {
        let mut movements = Movements {
            premiums: exits.present * terms.premium,
            deaths: exits.dying * self.savings,
            lapses: exits.leaving * self.savings,
            penalties: exits.penalty * self.savings,
            guaranteed_benefits: (exits.dying + exits.leaving - exits.penalty) * self.guaranteed,
            savings: exits.staying * self.savings,
            risky: exits.risky * self.savings,
            policies: exits.policies,
            ..Movements::none()
        };
        if let Some(floor) = terms.death_floor {
            movements += self.death_floor(floor, exits.dying);
        }
        if let Some(rate) = terms.levied_rate {
            movements.levied_interest = exits.staying * self.guaranteed * rate;
        }
        if let Some(rewind) = terms.rewind {
            movements.accrued_interest = movements.savings * (1.0 - rewind);
            movements.risky = movements.risky * rewind;
            movements.levied_interest = movements.levied_interest * rewind;
        }
        movements
    }

    /// What a death floor adds for those who die: (floor − V)⁺ each.
    #[inline(always)]
    pub fn death_floor(&self, floor: f64, dying: L) -> Movements<L> {
        Movements {
            floor_cost: dying * (L::of(floor) - self.savings).positive(),
            guaranteed_benefits: dying * (L::of(floor) - self.guaranteed).positive(),
            ..Movements::none()
        }
    }

    /// What is held by leavers of this weight and number of policies.
    #[inline(always)]
    pub fn holding(&self, weight: L, policies: L) -> Holding<L> {
        Holding {
            amount: self.savings * weight,
            guaranteed: self.guaranteed * weight,
            policies,
        }
    }

    /// Moves to the end of the period, given what 1 becomes in each of the two copies.
    #[inline(always)]
    pub fn grow(&mut self, growth: &Self) {
        self.savings *= growth.savings;
        self.guaranteed *= growth.guaranteed;
    }
}
