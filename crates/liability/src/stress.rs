//! What a shock does to contracts.

use basis::shock::{Effect, LifeShock};

use crate::{Portfolio, policy::Policy};

/// How one policy takes a shock that is selected policy by policy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// It is left alone.
    Spared,
    /// It takes the shock.
    Shocked,
    /// It takes a mass lapse by stopping premiums (mise en réduction).
    PaidUp,
}

impl Treatment {
    /// Every one, each at the index that it casts to.
    pub const ALL: [Self; 3] = [Self::Spared, Self::Shocked, Self::PaidUp];
}

/// A change to lapse rates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LapseStress {
    pub factor: f64,
    pub largest_fall: f64,
}

impl LapseStress {
    /// A rate that no scenario changes, once shocked.
    pub fn applied_to(self, rate: f64) -> f64 {
        (rate * self.factor).min(1.0).max(rate - self.largest_fall)
    }
}

/// The changes to one series of policies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stress {
    pub saving_mortality: f64,
    pub annuity_mortality: f64,
    pub catastrophe: f64,
    pub lapse: Option<LapseStress>,
    /// The change to the rate at which premiums cease.
    pub cessation: Option<LapseStress>,
    pub mass_lapse: f64,
    pub premiums: f64,
    pub expenses: f64,
    pub expense_inflation: f64,
    pub revision: f64,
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

    /// What reaches the series of this policy, whose units hold `equity_share` in equity.
    pub fn new(effect: &Effect, treatment: Treatment, policy: Policy<'_>, equity_share: f64) -> Self {
        let (saving, annuity) = (!policy.point.in_payment(), policy.product.annuity.as_ref());
        match *effect {
            Effect::Life { shock, .. } if treatment != Treatment::Spared => Self::life(shock, treatment, policy),
            Effect::MarketValues { unit_equity, unit_property, .. } if saving && policy.holds_units() => {
                let fall = equity_share * (1.0 - unit_equity) + (1.0 - equity_share) * (1.0 - unit_property);
                Self { units: 1.0 - fall, ..Self::NONE }
            }
            Effect::Expenses { factor, inflation } if policy.product.expenses != Default::default() => {
                Self { expenses: factor, expense_inflation: inflation, ..Self::NONE }
            }
            Effect::Revision(revision) if annuity.is_some_and(|annuity| annuity.revision_risk) => {
                Self { revision, ..Self::NONE }
            }
            Effect::NoFuturePremiums if saving => Self { premiums: 0.0, ..Self::NONE },
            _ => Self::NONE,
        }
    }

    /// The factor of a policy's premium in a year from 1, once shocked.
    pub fn premium_factor(&self, policy: Policy<'_>, year: usize) -> f64 {
        let shocked = |stress: LapseStress| {
            let still_paying = |rate: f64| (1.0 - stress.applied_to(rate)) / (1.0 - rate);
            (2..=year).map(|year| still_paying(policy.premium_cessation(year))).product()
        };
        policy.premium_pattern(year) * self.premiums * self.cessation.map_or(1.0, shocked)
    }

    fn life(shock: LifeShock, treatment: Treatment, policy: Policy<'_>) -> Self {
        let saves = !policy.point.in_payment();
        let lapses = saves && policy.lapse().is_some();
        match shock {
            LifeShock::Mortality { saving, annuity } => Self {
                saving_mortality: if saves { saving } else { 1.0 },
                annuity_mortality: if policy.product.annuity.is_some() { annuity } else { 1.0 },
                ..Self::NONE
            },
            LifeShock::Catastrophe(catastrophe) if saves => Self { catastrophe, ..Self::NONE },
            LifeShock::Lapse { factor, largest_fall, paid_up } if saves => {
                let stress = LapseStress { factor, largest_fall };
                let cessation = (paid_up && policy.has_premium_cessation()).then_some(stress);
                Self { lapse: lapses.then_some(stress), cessation, ..Self::NONE }
            }
            LifeShock::MassLapse { share, group_pension_share, .. } if saves => {
                let share = if policy.product.group_pension_fund { group_pension_share } else { share };
                match treatment {
                    Treatment::PaidUp => Self { premiums: 1.0 - share, ..Self::NONE },
                    _ if lapses => Self { mass_lapse: share, ..Self::NONE },
                    _ => Self::NONE,
                }
            }
            _ => Self::NONE,
        }
    }
}

impl Portfolio {
    /// Whether a shock changes the terms or assumptions of a group of model points.
    pub fn is_touched(&self, group: &crate::Group, effect: &Effect, treatment: Treatment, equity_share: f64) -> bool {
        let policy = self.policy(group.first);
        let stress = Stress::new(effect, treatment, policy, equity_share);
        let pays = group.total.premium > 0.0 && policy.product.premiums == crate::settings::Premiums::Future;
        (if pays { stress } else { Stress { premiums: 1.0, cessation: None, ..stress } }) != Stress::NONE
    }
}
