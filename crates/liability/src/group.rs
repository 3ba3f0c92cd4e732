//! Policies that differ only in their amounts, grouped without loss.

use basis::{Sex, ratio, record};
use indexmap::IndexMap;

use crate::{
    Portfolio,
    policy::{Age, Policy},
};

record! {
    /// The amounts of one or more policies. All flows are linear in them.
    pub struct Amounts {
        /// The number of policies.
        policies,
        /// Their savings, or their yearly annuity in payment.
        holding,
        /// Their yearly premium.
        premium,
        /// What their death floor guarantees.
        floor,
    }
}

impl Amounts {
    pub(crate) fn of(policy: Policy<'_>) -> Self {
        let point = policy.point;
        let policies = point.policies;
        if point.in_payment() {
            Self {
                policies,
                holding: policies * point.annuity,
                ..Self::default()
            }
        } else {
            Self {
                policies,
                holding: point.reserve,
                premium: policies * point.premium,
                floor: policy.death_floor(),
            }
        }
    }

    /// A measure of the amounts that is in proportion to each of them, where they are in one proportion.
    fn size(&self) -> f64 {
        self.holding + self.premium + self.floor
    }
}

/// All that makes a model point behave as it does. Numbers stand as their bits.
#[derive(PartialEq, Eq, Hash)]
struct Behaviour {
    product: u32,
    fund: u32,
    in_payment: bool,
    compartment: u8,
    age: Age,
    sex: Option<Sex>,
    seniority: u64,
    years_until_funded: Option<u32>,
    glide_path: Option<u32>,
    survivor_age: Option<u32>,
    certain_years: Option<u32>,
    /// Guaranteed, served and technical rates, the share in units, and the rate of reversion.
    rates: [u64; 5],
    /// One policy's amounts, where its flows are not linear in them.
    amounts: [u64; 3],
}

impl Behaviour {
    fn of(policy: Policy<'_>) -> Self {
        let point = policy.point;
        let saving = !point.in_payment();
        let rates = [
            Some(policy.guaranteed_rate()).filter(|_| saving),
            policy.last_served().filter(|_| saving),
            point.technical_rate.get(),
            policy.fixed_unit_share().filter(|_| saving),
            point.reversion_rate.get(),
        ];
        let each = |total: f64| ratio(total, point.policies).to_bits();
        let nonlinear = saving && policy.depends_on_amounts();
        Self {
            product: point.product,
            fund: point.fund,
            in_payment: !saving,
            compartment: if saving { policy.compartment() } else { 0 },
            age: policy.age(),
            sex: policy.sex(),
            seniority: if saving {
                policy.seniority().to_bits()
            } else {
                0
            },
            years_until_funded: policy.years_until_funded().filter(|_| saving),
            glide_path: point.glide_path.filter(|_| saving),
            survivor_age: point.survivor_age,
            certain_years: point.certain_years,
            rates: rates.map(|rate| rate.map_or(u64::MAX, f64::to_bits)),
            amounts: if nonlinear {
                [
                    each(point.reserve),
                    point.premium.to_bits(),
                    each(policy.death_floor()),
                ]
            } else {
                [0; 3]
            },
        }
    }
}

/// Model points that behave as one.
#[derive(Clone, Debug)]
pub struct Group {
    /// The first of them, which stands for all.
    pub first: usize,
    /// Their amounts together.
    pub total: Amounts,
    /// Whether their savings and premiums are in one proportion, so that each is a plain share of the whole.
    pub proportional: bool,
    /// The opening reserve for each 1 of `holding`.
    pub reserve_factor: f64,
    /// The share of that reserve in units.
    pub unit_share: f64,
    /// (1 + g)^−e, which takes this year's guaranteed interest out of its reserve in euros.
    pub rewind: f64,
}

impl Group {
    /// The group of one model point.
    pub fn alone(portfolio: &Portfolio, index: usize) -> Self {
        let policy = portfolio.policy(index);
        Self {
            first: index,
            total: Amounts::of(policy),
            proportional: true,
            reserve_factor: policy.reserve_factor(),
            unit_share: policy.unit_share(0),
            rewind: policy.opening_rewind(),
        }
    }

    /// Its opening reserve, units included.
    pub fn reserve(&self) -> f64 {
        self.total.holding * self.reserve_factor
    }

    /// Its opening reserve in the euro fund.
    pub fn euro_reserve(&self) -> f64 {
        self.reserve() * (1.0 - self.unit_share)
    }

    /// Its part of J: this year's guaranteed interest, which its opening reserve already holds.
    pub fn accrued_interest(&self) -> f64 {
        self.euro_reserve() * (1.0 - self.rewind)
    }

    /// A member's share of each of the group's amounts, by which the group's value is split.
    pub(crate) fn shares(&self, member: &Amounts) -> Amounts {
        let policies = ratio(member.policies, self.total.policies);
        if self.proportional {
            return Amounts {
                policies,
                ..Amounts::filled(ratio(member.size(), self.total.size()))
            };
        }
        Amounts {
            policies,
            holding: ratio(member.holding, self.total.holding),
            premium: ratio(member.premium, self.total.premium),
            floor: 0.0,
        }
    }
}

/// A portfolio's model points, in groups.
#[derive(Clone, Debug)]
pub struct Groups {
    /// In the order of their first model points.
    pub groups: Vec<Group>,
    /// The group of each model point.
    pub group_of: Vec<u32>,
}

impl Groups {
    /// Groups a checked portfolio.
    pub fn new(portfolio: &Portfolio) -> Self {
        let mut known: IndexMap<Behaviour, Group> = IndexMap::new();
        let mut join = |index: usize| {
            let policy = portfolio.policy(index);
            let entry = known.entry(Behaviour::of(policy));
            let position = entry.index() as u32;
            let add = |group: &mut Group| {
                group.total += Amounts::of(policy);
                group.proportional = policy.depends_on_amounts() || group.total.premium == 0.0;
            };
            entry
                .and_modify(add)
                .or_insert_with(|| Group::alone(portfolio, index));
            position
        };
        let group_of = (0..portfolio.points.len()).map(&mut join).collect();
        Self {
            groups: known.into_values().collect(),
            group_of,
        }
    }
}

impl Portfolio {
    /// The amounts of one model point.
    pub fn amounts(&self, index: usize) -> Amounts {
        Amounts::of(self.policy(index))
    }

    /// Each model point's opening savings or annuity reserve, units included.
    pub fn opening_reserves(&self) -> Vec<f64> {
        let Groups { groups, group_of } = Groups::new(self);
        let reserve = |(index, group): (usize, &u32)| {
            self.amounts(index).holding * groups[*group as usize].reserve_factor
        };
        group_of.iter().enumerate().map(reserve).collect()
    }
}
