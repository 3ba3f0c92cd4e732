//! What contracts are compiled from.

use basis::{shock::Effect, time::Calendar};

use crate::{Amounts, Group, Portfolio, Treatment, policy::Policy, stress::Stress};

/// The assumptions, the shock and the fund's rules under which contracts are projected.
#[derive(Clone, Copy, Debug)]
pub struct Conditions<'a> {
    /// The contracts' terms and tables.
    pub portfolio: &'a Portfolio,
    /// The periods.
    pub calendar: &'a Calendar,
    /// The shock.
    pub effect: &'a Effect,
    /// The share of equity in units.
    pub equity_share: f64,
    /// The risky share of annuities and instalments.
    pub payout_risky: f64,
    /// The risky share of the euro part of unit-linked savings.
    pub euro_risky: f64,
    /// The policyholders' share of a technical profit.
    pub technical_share: f64,
}

/// A group, or those of its members that take the shock in one way.
#[derive(Clone, Copy, Debug)]
pub struct ShockedGroup<'a> {
    /// The group's position among all the groups, under which its value is given.
    pub position: usize,
    /// The group.
    pub group: &'a Group,
    /// The amounts of those members.
    pub amounts: Amounts,
    /// How they take the shock.
    pub treatment: Treatment,
}

impl<'a> Conditions<'a> {
    /// The policy that stands for a group.
    pub(super) fn policy(&self, group: &ShockedGroup<'_>) -> Policy<'a> {
        self.portfolio.policy(group.group.first)
    }

    pub(super) fn stress(&self, group: &ShockedGroup<'_>) -> Stress {
        Stress::new(
            self.effect,
            group.treatment,
            self.policy(group),
            self.equity_share,
        )
    }
}
