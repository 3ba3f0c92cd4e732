//! The business in groups and cantons, and its books under a shock.

use std::collections::BTreeMap;

use basis::{ratio, shock::Effect};
use liability::{Amounts, Book, Entry, Groups, Setting, Treatment};

use crate::{Business, Cantons};

/// The groups that share profits among themselves.
pub(crate) struct CantonLayout {
    pub fund: usize,
    /// Its share of the fund's assets and reserves.
    pub share: f64,
    pub groups: Vec<usize>,
}

/// How the policies take a shock.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Treatments {
    All(Treatment),
    /// By model point.
    Each(Vec<Treatment>),
}

pub(crate) struct Layout<'a> {
    pub business: &'a Business,
    pub groups: Groups,
    /// Fund by fund.
    pub cantons: Vec<CantonLayout>,
}

impl<'a> Layout<'a> {
    pub fn new(business: &'a Business, groups: Groups) -> Self {
        let mut members: Vec<BTreeMap<u32, Vec<usize>>> = vec![BTreeMap::new(); business.funds.len()];
        for (position, group) in groups.groups.iter().enumerate() {
            let point = &business.portfolio.points[group.first];
            let by_age = business.funds[point.fund as usize].settings.cantons == Cantons::ByAge;
            members[point.fund as usize].entry(if by_age { point.age } else { 0 }).or_default().push(position);
        }
        let in_euros =
            |position: &usize| groups.groups[*position].reserve() * (1.0 - groups.groups[*position].unit_share);
        let mut cantons = Vec::new();
        for (fund, members) in members.into_iter().enumerate() {
            let members: Vec<_> = if members.is_empty() { vec![Vec::new()] } else { members.into_values().collect() };
            let reserves: Vec<f64> = members.iter().map(|groups| groups.iter().map(in_euros).sum()).collect();
            let total: f64 = reserves.iter().sum();
            let share = |reserve| if total > 0.0 { ratio(reserve, total) } else { 1.0 / reserves.len() as f64 };
            cantons.extend(members.into_iter().zip(&reserves).map(|(groups, own)| CantonLayout {
                fund,
                share: share(*own),
                groups,
            }));
        }
        Self { business, groups, cantons }
    }

    /// Whether a shock changes anything for a group.
    pub fn is_touched(&self, group: usize, effect: &Effect, treatment: Treatment) -> bool {
        let (portfolio, group) = (&self.business.portfolio, &self.groups.groups[group]);
        let fund = &self.business.funds[portfolio.points[group.first].fund as usize];
        portfolio.is_touched(group, effect, treatment, fund.investment.equity_share)
    }

    pub fn touches_any(&self, effect: &Effect, treatment: Treatment) -> bool {
        (0..self.groups.groups.len()).any(|group| self.is_touched(group, effect, treatment))
    }

    pub fn setting<'b>(&'b self, fund: usize, effect: &'b Effect) -> Setting<'b> {
        let (business, investment) = (self.business, &self.business.funds[fund].investment);
        Setting {
            portfolio: &business.portfolio,
            horizon: business.horizon,
            effect,
            equity_share: investment.equity_share,
            payout_risky: investment.payout_risky,
            euro_risky: investment.euro_risky.unwrap_or(investment.payout_risky),
            technical_share: business.funds[fund].profit_sharing.technical_share,
        }
    }

    /// Each canton's book. A group whose members take the shock in different ways is split.
    pub fn books(&self, effect: &Effect, treatments: &Treatments) -> Vec<Book> {
        let mut parts = Vec::new();
        if let Treatments::Each(each) = treatments {
            parts = vec![[None::<Amounts>; Treatment::ALL.len()]; self.groups.groups.len()];
            for (point, (group, treatment)) in self.groups.group_of.iter().zip(each).enumerate() {
                *parts[*group as usize][*treatment as usize].get_or_insert_default() +=
                    self.business.portfolio.amounts(point);
            }
        }
        let entry = |position: usize, treatment: Treatment| {
            let group = &self.groups.groups[position];
            let amounts = match treatments {
                Treatments::All(all) => (*all == treatment).then_some(group.total),
                Treatments::Each(_) => parts[position][treatment as usize],
            };
            Some(Entry { position, group, amounts: amounts?, treatment })
        };
        let book = |canton: &CantonLayout| {
            let taking = |treatment| canton.groups.iter().filter_map(move |position| entry(*position, treatment));
            let entries: Vec<_> = Treatment::ALL.into_iter().flat_map(taking).collect();
            Book::new(self.setting(canton.fund, effect), &entries)
        };
        self.cantons.iter().map(book).collect()
    }
}
