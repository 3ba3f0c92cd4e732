//! Compiles groups of model points into [`Contracts`]: every look-up is made here, once for each shock.

mod classes;
mod conditions;
mod departures;
mod paths;
mod payouts;
mod savers;

pub use self::conditions::{Conditions, ShockedGroup};
use self::payouts::PayoutsBuilder;
use super::contracts::Contracts;
use crate::{Treatment, model::year_to_date::ToDate};

/// What groups must have in common to be in one series.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SeriesKey {
    treatment: Treatment,
    in_payment: bool,
    product: u32,
    /// The compartment, if it has lapses of its own.
    compartment: Option<u8>,
    holds_units: bool,
}

impl Contracts {
    /// The contracts of these groups.
    pub fn new(conditions: Conditions<'_>, mut groups: Vec<ShockedGroup<'_>>) -> Self {
        let key = |group: &ShockedGroup<'_>| {
            let policy = conditions.policy(group);
            SeriesKey {
                treatment: group.treatment,
                in_payment: policy.point.in_payment(),
                product: policy.point.product,
                compartment: policy.own_lapse().map(|_| policy.compartment()),
                holds_units: policy.holds_units(),
            }
        };
        groups.sort_by_cached_key(key);

        let mut payouts = PayoutsBuilder::new(conditions);
        let mut savers = Vec::new();
        let mut policies = vec![0.0; conditions.portfolio.products.len()];
        for series in groups.chunk_by(|a, b| key(a) == key(b)) {
            let policy = conditions.policy(&series[0]);
            match policy
                .product
                .annuity
                .as_ref()
                .filter(|_| policy.point.in_payment())
            {
                Some(annuity) => series
                    .iter()
                    .for_each(|group| payouts.add_in_payment(group, annuity)),
                None => savers.push(savers::compile(conditions, series, &mut payouts)),
            }
            policies[policy.point.product as usize] += series
                .iter()
                .map(|group| group.amounts.policies)
                .sum::<f64>();
        }
        let mut mass_lapse = ToDate::default();
        if conditions.calendar.grid().is_interim() {
            groups
                .iter()
                .for_each(|group| mass_lapse += lapsed_to_date(conditions, group));
        }
        let (instalments, annuitants) = payouts.finish();
        Self {
            calendar: conditions.calendar.clone(),
            savers,
            instalments,
            annuitants,
            groups: groups
                .iter()
                .map(|group| (group.position, group.amounts.policies))
                .collect(),
            policies,
            mass_lapse,
        }
    }
}

/// What a group's mass lapse, if it takes one, has had of the accounting year so far.
fn lapsed_to_date(conditions: Conditions<'_>, group: &ShockedGroup<'_>) -> ToDate {
    let in_euros = group.amounts.holding * (1.0 - group.group.unit_share);
    ToDate::of_mass_lapse(
        in_euros * conditions.stress(group).mass_lapse,
        group.group.rewind,
        conditions.calendar.grid().elapsed(),
        conditions.policy(group).product.loadings.reserve,
    )
}
