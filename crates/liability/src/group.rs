//! Policies that differ only in their amounts, grouped without loss.

use basis::{Sex, ratio, record};
use indexmap::IndexMap;

use crate::{Portfolio, policy::Policy};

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
        let (point, policies) = (policy.point, policy.point.policies);
        if point.in_payment() {
            Self { policies, holding: policies * point.annuity, ..Self::default() }
        } else {
            Self { policies, holding: point.reserve, premium: policies * point.premium, floor: policy.death_floor() }
        }
    }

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
    age: u32,
    sex: Option<Sex>,
    seniority: u32,
    funded_from: u32,
    glide_path: Option<u32>,
    survivor_age: Option<u32>,
    certain_years: Option<u32>,
    /// Guaranteed, served and technical rates, the share in units, and the rate of reversion.
    rates: [u64; 5],
    /// One policy's amounts, where its flows are not linear in them.
    amounts: [u64; 3],
}

impl Behaviour {
    fn of(policy: Policy<'_>, horizon: usize) -> Self {
        let (point, saving) = (policy.point, !policy.point.in_payment());
        let dynamic = saving && policy.lapse().is_some_and(|lapse| lapse.dynamic.is_some());
        let rates = [
            Some(policy.guaranteed_rate()).filter(|_| saving),
            point.served_rate.filter(|_| dynamic),
            point.technical_rate,
            point.unit_linked_share.filter(|_| saving && policy.holds_units()),
            point.reversion_rate,
        ];
        let each = |total: f64| ratio(total, point.policies).to_bits();
        let nonlinear = saving && policy.depends_on_amounts();
        Self {
            product: point.product,
            fund: point.fund,
            in_payment: !saving,
            compartment: if saving { policy.compartment() } else { 0 },
            age: point.age,
            sex: policy.sex(),
            seniority: if saving { policy.seniority() } else { 0 },
            funded_from: if saving { policy.funded_from(horizon) as u32 } else { 0 },
            glide_path: point.glide_path.filter(|_| saving),
            survivor_age: point.survivor_age,
            certain_years: point.certain_years,
            rates: rates.map(|rate| rate.map_or(u64::MAX, f64::to_bits)),
            amounts: if nonlinear {
                [each(point.reserve), point.premium.to_bits(), each(policy.death_floor())]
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
}

impl Group {
    /// The group of one model point.
    pub fn alone(portfolio: &Portfolio, index: usize) -> Self {
        let policy = portfolio.policy(index);
        let (reserve_factor, unit_share) = (policy.reserve_factor(), policy.opening_unit_share());
        Self { first: index, total: Amounts::of(policy), proportional: true, reserve_factor, unit_share }
    }

    /// Its opening reserve, units included.
    pub fn reserve(&self) -> f64 {
        self.total.holding * self.reserve_factor
    }

    /// A member's share of the group's holding, of its premiums and of its policies, as the group's worth is split.
    pub fn shares(&self, member: &Amounts) -> [f64; 3] {
        let policies = ratio(member.policies, self.total.policies);
        if self.proportional {
            [ratio(member.size(), self.total.size()), 0.0, policies]
        } else {
            [ratio(member.holding, self.total.holding), ratio(member.premium, self.total.premium), policies]
        }
    }
}

/// A portfolio's model points, in groups.
#[derive(Clone, Debug)]
pub struct Groups {
    /// Those that a book projects together stand together, by rising guaranteed rate.
    pub groups: Vec<Group>,
    /// The group of each model point.
    pub group_of: Vec<u32>,
}

impl Groups {
    /// Groups a checked portfolio for a projection of `horizon` years.
    pub fn new(portfolio: &Portfolio, horizon: usize) -> Self {
        let mut known: IndexMap<Behaviour, Group> = IndexMap::new();
        let mut join = |index: usize| {
            let policy = portfolio.policy(index);
            let entry = known.entry(Behaviour::of(policy, horizon));
            let position = entry.index() as u32;
            let add = |group: &mut Group| {
                group.total += Amounts::of(policy);
                group.proportional = policy.depends_on_amounts() || group.total.premium == 0.0;
            };
            entry.and_modify(add).or_insert_with(|| Group::alone(portfolio, index));
            position
        };
        let group_of = (0..portfolio.points.len()).map(&mut join).collect();
        Self::sorted(portfolio, known.into_values().collect(), group_of)
    }

    /// A group for each model point, to show that grouping loses nothing.
    pub fn singly(portfolio: &Portfolio) -> Self {
        let count = portfolio.points.len();
        Self::sorted(
            portfolio,
            (0..count).map(|index| Group::alone(portfolio, index)).collect(),
            (0..count as u32).collect(),
        )
    }

    fn sorted(portfolio: &Portfolio, groups: Vec<Group>, mut group_of: Vec<u32>) -> Self {
        let rank = |(position, group): (usize, &Group)| {
            let policy = portfolio.policy(group.first);
            (Series::of(policy), Series::cohort(policy), policy.guaranteed_rate(), Series::mix(policy), position)
        };
        let mut order: Vec<_> = groups.iter().enumerate().map(rank).collect();
        order.sort_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(a.2.total_cmp(&b.2)).then(a.3.cmp(&b.3)));
        let mut moved_to = vec![0; groups.len()];
        order.iter().enumerate().for_each(|(place, entry)| moved_to[entry.4] = place as u32);
        group_of.iter_mut().for_each(|group| *group = moved_to[*group as usize]);
        Self { groups: order.iter().map(|entry| groups[entry.4].clone()).collect(), group_of }
    }
}

/// What model points must have in common to be projected in one loop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Series {
    in_payment: bool,
    product: u32,
    /// The compartment, if it has lapses of its own.
    compartment: Option<u8>,
    units: bool,
}

impl Series {
    pub fn of(policy: Policy<'_>) -> Self {
        let (in_payment, product) = (policy.point.in_payment(), policy.point.product);
        let compartment = policy.own_lapse().map(|_| policy.compartment());
        Self { in_payment, product, compartment, units: policy.holds_units() }
    }

    /// Savers of one series and one cohort retire in the same years.
    pub fn cohort(policy: Policy<'_>) -> Option<u32> {
        policy.product.retirement_age.as_ref().map(|_| policy.point.age)
    }

    /// Savers of one cohort and one mix always have the same share in units: their own, or that of their glide path.
    pub fn mix(policy: Policy<'_>) -> (Option<u64>, Option<u32>) {
        match policy.point.unit_linked_share {
            _ if !policy.holds_units() => (None, None),
            Some(share) => (Some(share.to_bits()), None),
            None => (None, policy.point.glide_path),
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
        let Groups { groups, group_of } = Groups::new(self, 0);
        let reserve =
            |(index, group): (usize, &u32)| self.amounts(index).holding * groups[*group as usize].reserve_factor;
        group_of.iter().enumerate().map(reserve).collect()
    }
}
