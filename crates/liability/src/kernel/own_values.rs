//! From the mean values that a projection keeps to each policy's own.

use basis::{lanes::Lanes, ratio};

use crate::{
    Amounts, Group,
    model::{
        flows::Value,
        markets::Markets,
        own_value::{OwnValue, Served},
        profit_sharing::Credit,
    },
};

/// How much of each policy's own value is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    /// Its best estimate and future discretionary benefits.
    BestEstimate,
    /// The rate served to it too.
    RatesServed,
}

/// The fields of an [`OwnValue`], each summed over scenarios.
pub(super) type ValueSums = [f64; OwnValue::NAMES.len()];
/// The fields of a [`Served`], each summed over scenarios.
pub(super) type ServedSums = [f64; Served::NAMES.len()];

/// What a fund did for its contracts in each period. Its deflators are [`weighted`].
pub(super) type History<L> = [(Markets<L>, Credit<L>)];

/// The markets with each scenario's deflators times its weight, and so every value that follows.
/// The weight is 0 for a lane past the last scenario, and else 1.
#[inline(always)]
pub(super) fn weighted<L: Lanes>(markets: &Markets<L>, weights: L) -> Markets<L> {
    Markets {
        opening_deflator: markets.opening_deflator * weights,
        closing_deflator: markets.closing_deflator * weights,
        ..*markets
    }
}

/// Which of a group's amounts a value is split by among its members.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    /// The savings or the annuity. Where all members are in one proportion, this can be the whole.
    Holding,
    Premium,
}

/// A group's mean values over the scenarios, in the parts by which its members share them.
#[derive(Clone, Copy, Debug, Default)]
pub struct GroupValue {
    /// By [`Part`].
    pub(super) values: [OwnValue; 2],
    /// By [`Part`].
    pub(super) served: [Served; 2],
    /// What the fund pays to its policies by their number.
    pub(super) by_policies: f64,
    pub(super) saving_years: f64,
}

/// One model point's mean values over the scenarios.
#[derive(Clone, Copy, Debug)]
pub struct PolicyValue {
    /// Its flows, with its part of the fund's payments.
    pub value: Value,
    /// Σ D · b over its years of saving.
    pub deflated_base: f64,
    /// The rate served over those years, weighted by D · b; 0 if it has none.
    pub served_rate: f64,
    /// The years in which it saves in the euro fund.
    pub saving_years: f64,
}

impl GroupValue {
    /// The values of the member of `group` that has these amounts.
    pub fn of_member(&self, group: &Group, member: &Amounts) -> PolicyValue {
        let shares = group.shares(member);
        let mut own = OwnValue::default();
        let mut served = Served::default();
        for (part, share) in [
            (Part::Holding, shares.holding),
            (Part::Premium, shares.premium),
        ] {
            own += self.values[part as usize].scaled(share, shares.policies);
            served += self.served[part as usize].times(share);
        }
        PolicyValue {
            value: Value {
                benefits: own.benefits + self.by_policies * shares.policies,
                guaranteed_benefits: own.guaranteed_benefits,
                net_expenses: own.net_expenses + own.policy_expenses,
            },
            deflated_base: served.base,
            served_rate: ratio(served.interest, served.base),
            saving_years: self.saving_years,
        }
    }
}
