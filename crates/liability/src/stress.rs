//! What a shock does to contracts.

use basis::{
    lanes::Number,
    shock::{Effect, LifeShock},
    time::Window,
};

use crate::{Group, Portfolio, policy::Policy, settings::Premiums};

/// How one policy takes a shock that is selected policy by policy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Treatment {
    /// It is left alone.
    Spared,
    /// It takes the shock.
    Shocked,
    /// It takes a mass lapse by stopping premiums (mise en réduction).
    PaidUp,
}

impl Treatment {
    /// All the treatments, each at the index that it casts to.
    pub const ALL: [Self; 3] = [Self::Spared, Self::Shocked, Self::PaidUp];
}

/// A change to lapse rates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LapseStress {
    pub factor: f64,
    pub largest_fall: f64,
}

impl LapseStress {
    /// A rate, once shocked: it stays under 1, and falls by no more than `largest_fall`.
    #[inline(always)]
    pub fn applied_to<N: Number>(self, rate: N) -> N {
        (rate * self.factor)
            .min(N::of(1.0))
            .max(rate - self.largest_fall)
    }
}

/// What a shock changes for one policy (`docs/model.md`, "Shocks").
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stress {
    /// The factor of mortality while saving.
    pub saving_mortality: f64,
    /// The factor of mortality once an annuity is in payment.
    pub annuity_mortality: f64,
    /// What is added to a saver's rate of death in the first period.
    pub catastrophe: f64,
    /// The change to the rates of lapse and of early release.
    pub lapse: Option<LapseStress>,
    /// The change to the rate at which premiums cease.
    cessation: Option<LapseStress>,
    /// The share that lapses before anything else.
    pub mass_lapse: f64,
    /// The factor of premiums.
    premiums: f64,
    /// The factor of expenses.
    pub expenses: f64,
    /// The extra yearly growth of administration expenses.
    pub expense_inflation: f64,
    /// The factor of annuity payments.
    pub revision: f64,
    /// The factor of the opening units.
    pub units: f64,
}

impl Stress {
    const NONE: Self = Self {
        saving_mortality: 1.0,
        annuity_mortality: 1.0,
        catastrophe: 0.0,
        lapse: None,
        cessation: None,
        mass_lapse: 0.0,
        premiums: 1.0,
        expenses: 1.0,
        expense_inflation: 0.0,
        revision: 1.0,
        units: 1.0,
    };

    /// What reaches this policy, whose units hold `equity_share` in equity.
    pub fn new(
        effect: &Effect,
        treatment: Treatment,
        policy: Policy<'_>,
        equity_share: f64,
    ) -> Self {
        let saving = !policy.point.in_payment();
        let annuity = policy.product.annuity.as_ref();
        match *effect {
            Effect::Life { shock, .. } if treatment != Treatment::Spared => {
                Self::life(shock, treatment, policy)
            }
            Effect::MarketValues { .. } | Effect::Curve(_) if saving && policy.holds_units() => {
                Self {
                    units: unit_factor(effect, policy, equity_share),
                    ..Self::NONE
                }
            }
            Effect::Expenses { factor, inflation }
                if policy.product.expenses != Default::default() =>
            {
                Self {
                    expenses: factor,
                    expense_inflation: inflation,
                    ..Self::NONE
                }
            }
            Effect::Revision(revision) if annuity.is_some_and(|annuity| annuity.revision_risk) => {
                Self {
                    revision,
                    ..Self::NONE
                }
            }
            Effect::NoFuturePremiums if saving => Self {
                premiums: 0.0,
                ..Self::NONE
            },
            _ => Self::NONE,
        }
    }

    /// What a policy pays over a window of time for each 1 of yearly premium, once shocked.
    pub fn premium_factor(&self, policy: Policy<'_>, window: Window) -> f64 {
        window.length * window.mean(|years| self.yearly_premium_factor(policy, years))
    }

    /// The factor of a policy's premium so many years after the valuation date.
    fn yearly_premium_factor(&self, policy: Policy<'_>, years: u32) -> f64 {
        let more_still_paying = |stress: LapseStress| {
            let in_one_year = |rate: f64| (1.0 - stress.applied_to(rate)) / (1.0 - rate);
            policy
                .premium_cessations()
                .take(years as usize)
                .map(in_one_year)
                .product()
        };
        policy.premium_pattern(years)
            * self.premiums
            * self.cessation.map_or(1.0, more_still_paying)
    }

    /// A policy's yearly rate of early release over a window of time, once shocked.
    pub fn release_rate(&self, policy: Policy<'_>, window: Window) -> f64 {
        let rate = policy.release_rate(window);
        self.lapse.map_or(rate, |stress| stress.applied_to(rate))
    }

    fn life(shock: LifeShock, treatment: Treatment, policy: Policy<'_>) -> Self {
        let saves = !policy.point.in_payment();
        let lapses = saves && policy.lapse().is_some();
        match shock {
            LifeShock::Mortality { saving, annuity } => Self {
                saving_mortality: if saves { saving } else { 1.0 },
                annuity_mortality: if policy.product.annuity.is_some() {
                    annuity
                } else {
                    1.0
                },
                ..Self::NONE
            },
            LifeShock::Catastrophe(catastrophe) if saves => Self {
                catastrophe,
                ..Self::NONE
            },
            LifeShock::Lapse {
                factor,
                largest_fall,
                paid_up,
            } if saves => {
                let stress = LapseStress {
                    factor,
                    largest_fall,
                };
                let ceases = paid_up && policy.premium_cessations().any(|share| share > 0.0);
                Self {
                    lapse: lapses.then_some(stress),
                    cessation: ceases.then_some(stress),
                    ..Self::NONE
                }
            }
            LifeShock::MassLapse {
                share,
                group_pension_share,
                ..
            } if saves => {
                let share = if policy.product.group_pension_fund {
                    group_pension_share
                } else {
                    share
                };
                match treatment {
                    Treatment::PaidUp => Self {
                        premiums: 1.0 - share,
                        ..Self::NONE
                    },
                    _ if lapses => Self {
                        mass_lapse: share,
                        ..Self::NONE
                    },
                    _ => Self::NONE,
                }
            }
            _ => Self::NONE,
        }
    }
}

/// What a market shock multiplies a policy's opening units by.
fn unit_factor(effect: &Effect, policy: Policy<'_>, equity_share: f64) -> f64 {
    match (effect, &policy.product.unit_linked.mix) {
        (Effect::Curve(ratios), Some(mix)) => mix.interest_factor(policy.portfolio.grid, ratios),
        (Effect::MarketValues { unit_mixes, .. }, Some(_)) => {
            let fall = unit_mixes.get(policy.point.product as usize);
            fall.map_or(1.0, |fall| 1.0 - fall.lost)
        }
        (
            Effect::MarketValues {
                unit_equity,
                unit_property,
                ..
            },
            None,
        ) => {
            1.0 - (equity_share * (1.0 - unit_equity)
                + (1.0 - equity_share) * (1.0 - unit_property))
        }
        _ => 1.0,
    }
}

impl Portfolio {
    /// Whether a shock changes the terms or assumptions of a group of model points.
    pub fn is_touched(
        &self,
        group: &Group,
        effect: &Effect,
        treatment: Treatment,
        equity_share: f64,
    ) -> bool {
        let policy = self.policy(group.first);
        let stress = Stress::new(effect, treatment, policy, equity_share);
        let pays = group.total.premium > 0.0 && policy.product.premiums == Premiums::Future;
        let felt = if pays {
            stress
        } else {
            Stress {
                premiums: 1.0,
                cessation: None,
                ..stress
            }
        };
        felt != Stress::NONE
    }
}
