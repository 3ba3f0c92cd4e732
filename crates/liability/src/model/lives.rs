//! Deaths, retirements and the mass lapse: the exits of savers that no scenario changes.
//!
//! `docs/model.md`, "Contracts, at its start", steps 1 and 3.

use basis::{
    record,
    time::{Calendar, Period},
};

use crate::{annuity, policy::Policy, stress::Stress};

record! {
    /// Some savers at the start of a period, after its retirements and as if no one lapsed. Each
    /// counts for a weight, such as its savings, so that the lives of a cohort add up.
    pub(crate) struct Lives {
        /// The weight of those who are there to pay a premium.
        present,
        /// The weight of those who then die.
        dying,
        /// The weight of those who do not.
        surviving,
        /// `surviving`, times the risky share of what each holds in the euro fund.
        risky,
        /// The number of policies of those who survive.
        policies,
    }
}

impl Lives {
    /// One policy of weight 1 that dies. Any lives are so many of these and of [`Self::SURVIVING`].
    pub const DYING: Self = Self {
        present: 1.0,
        dying: 1.0,
        surviving: 0.0,
        risky: 0.0,
        policies: 0.0,
    };
    /// One policy of weight 1 that survives. Its risky share plays no part in its value.
    pub const SURVIVING: Self = Self {
        present: 1.0,
        dying: 0.0,
        surviving: 1.0,
        risky: 0.0,
        policies: 1.0,
    };

    /// The lives of one policy of weight 1, scaled to this weight and number of policies.
    #[inline(always)]
    pub fn scaled(&self, weight: f64, policies: f64) -> Self {
        Self {
            policies: self.policies * policies,
            ..self.times(weight)
        }
    }
}

/// Why savers leave with all their savings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Occasion {
    MassLapse,
    Retirement,
    Horizon,
}

/// A share of savers that leaves at a known point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Leaving {
    pub point: usize,
    pub occasion: Occasion,
    /// Their share of the opening policies, as if no one lapsed.
    pub share: f64,
}

/// What becomes of one policy, lapses aside.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Survival {
    /// By period, for as long as it may still save.
    pub lives: Vec<Lives>,
    pub leaving: Vec<Leaving>,
}

impl Survival {
    /// `euro_risky` is the risky share of the euro part of unit-linked savings.
    pub fn new(policy: Policy<'_>, stress: &Stress, calendar: &Calendar, euro_risky: f64) -> Self {
        let mut survival = Self::default();
        let mut alive = 1.0;
        survival.take_out(&mut alive, stress.mass_lapse, Occasion::MassLapse, 0);
        for &period in calendar.periods() {
            let retiring = policy.retiring_share(period.opening());
            survival.take_out(&mut alive, retiring, Occasion::Retirement, period.opening());
            if retiring == 1.0 {
                return survival;
            }
            let death_rate = death_rate(policy, stress, period);
            let surviving = alive * (1.0 - death_rate);
            let risky_share = if policy.holds_units() {
                euro_risky
            } else {
                policy.glide_path_share(period.opening())
            };
            survival.lives.push(Lives {
                present: alive,
                dying: alive * death_rate,
                surviving,
                risky: surviving * risky_share,
                policies: surviving,
            });
            alive = surviving;
        }
        survival.take_out(&mut alive, 1.0, Occasion::Horizon, calendar.horizon());
        survival
    }

    /// Has a share of those alive leave.
    fn take_out(&mut self, alive: &mut f64, share: f64, occasion: Occasion, point: usize) {
        if share > 0.0 {
            self.leaving.push(Leaving {
                point,
                occasion,
                share: *alive * share,
            });
            *alive *= 1.0 - share;
        }
    }
}

/// q, a saver's best-estimate rate of death over a period's window. A catastrophe strikes in the
/// first, whole.
fn death_rate(policy: Policy<'_>, stress: &Stress, period: Period) -> f64 {
    let factor = policy.product.mortality.factor * stress.saving_mortality;
    let rate = policy.saving_table().map_or(0.0, |table| {
        annuity::death_rate(table, period.window.after(policy.point.age), factor)
    });
    if period.is_first() {
        (rate + stress.catastrophe).min(1.0)
    } else {
        rate
    }
}
