//! The business in groups and cantons, and its contracts under a shock.

use std::collections::BTreeMap;

use basis::{shock::Effect, time::Calendar};
use liability::{Amounts, Conditions, Contracts, Groups, ShockedGroup, ToDate, Treatment};

use crate::{Business, Cantons, units::UnitHoldings};

/// The groups that share profits among themselves.
pub(crate) struct CantonLayout {
    pub fund: usize,
    /// Its share of the fund's assets and reserves.
    pub share: f64,
    /// Their positions among all the groups.
    pub groups: Vec<usize>,
    /// What it has earned in the accounting year so far.
    pub to_date: ToDate,
}

/// How the policies take a shock.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Treatments {
    All(Treatment),
    /// By model point.
    Each(Vec<Treatment>),
}

/// What all the projections of a business have in common.
pub(crate) struct Layout<'a> {
    pub business: &'a Business,
    pub calendar: Calendar,
    pub groups: Groups,
    /// By product, what its units hold, if they have a mix of their own. It is empty if none has.
    pub unit_mixes: Vec<Option<UnitHoldings>>,
    /// By fund, the positions of its groups.
    pub members: Vec<Vec<usize>>,
    /// By fund, the positions of its asset lines.
    pub lines: Vec<Vec<usize>>,
    /// Fund by fund.
    pub cantons: Vec<CantonLayout>,
}

impl<'a> Layout<'a> {
    pub fn new(business: &'a Business) -> Self {
        let groups = Groups::new(&business.portfolio);
        let points = &business.portfolio.points;
        let members = by_fund(
            business,
            groups.groups.iter().map(|group| points[group.first].fund),
        );
        let cantons = (0..business.funds.len())
            .flat_map(|fund| cantons(business, &groups, fund, &members[fund]))
            .collect();
        Self {
            business,
            calendar: business.calendar(),
            unit_mixes: business
                .portfolio
                .unit_mixes()
                .iter()
                .map(|mix| Some(UnitHoldings::of_mix(mix.as_ref()?, business.grid())))
                .collect(),
            groups,
            members,
            lines: by_fund(business, business.assets.iter().map(|line| line.fund)),
            cantons,
        }
    }

    /// Whether a shock changes anything for a group.
    pub fn is_touched(&self, group: usize, effect: &Effect, treatment: Treatment) -> bool {
        let portfolio = &self.business.portfolio;
        let group = &self.groups.groups[group];
        let fund = &self.business.funds[portfolio.points[group.first].fund as usize];
        portfolio.is_touched(group, effect, treatment, fund.investment.equity_share)
    }

    /// Whether a shock changes anything for any group.
    pub fn touches_any(&self, effect: &Effect, treatment: Treatment) -> bool {
        (0..self.groups.groups.len()).any(|group| self.is_touched(group, effect, treatment))
    }

    /// The conditions under which a fund's contracts take a shock.
    pub fn conditions<'b>(&'b self, fund: usize, effect: &'b Effect) -> Conditions<'b> {
        let fund = &self.business.funds[fund];
        Conditions {
            portfolio: &self.business.portfolio,
            calendar: &self.calendar,
            effect,
            equity_share: fund.investment.equity_share,
            payout_risky: fund.investment.payout_risky,
            euro_risky: fund
                .investment
                .euro_risky
                .unwrap_or(fund.investment.payout_risky),
            technical_share: fund.profit_sharing.technical_share,
        }
    }

    /// Each canton's contracts. A group whose members take the shock in different ways is split.
    pub fn contracts(&self, effect: &Effect, treatments: &Treatments) -> Vec<Contracts> {
        let split = match treatments {
            Treatments::All(_) => Vec::new(),
            Treatments::Each(each) => self.split(each),
        };
        let part = |position: usize, treatment: Treatment| {
            let group = &self.groups.groups[position];
            let amounts = match treatments {
                Treatments::All(all) => (*all == treatment).then_some(group.total),
                Treatments::Each(_) => split[position][treatment as usize],
            };
            Some(ShockedGroup {
                position,
                group,
                amounts: amounts?,
                treatment,
            })
        };
        let compile = |canton: &CantonLayout| {
            let parts =
                |position: &usize| Treatment::ALL.map(|treatment| part(*position, treatment));
            let groups = canton.groups.iter().flat_map(parts).flatten().collect();
            Contracts::new(self.conditions(canton.fund, effect), groups)
        };
        self.cantons.iter().map(compile).collect()
    }

    /// By group and then by treatment, the amounts of the members that take it, if any does.
    fn split(&self, treatments: &[Treatment]) -> Vec<[Option<Amounts>; Treatment::ALL.len()]> {
        let mut split = vec![[None::<Amounts>; Treatment::ALL.len()]; self.groups.groups.len()];
        for (point, (group, treatment)) in self.groups.group_of.iter().zip(treatments).enumerate() {
            let amounts = split[*group as usize][*treatment as usize].get_or_insert_default();
            *amounts += self.business.portfolio.amounts(point);
        }
        split
    }
}

/// By fund, the positions of the items that belong to it, given the fund of each.
fn by_fund(business: &Business, funds: impl Iterator<Item = u32>) -> Vec<Vec<usize>> {
    let mut positions = vec![Vec::new(); business.funds.len()];
    for (position, fund) in funds.enumerate() {
        positions[fund as usize].push(position);
    }
    positions
}

/// The cantons of a fund, whose groups are at these positions. Each takes a share of the fund in proportion to its opening reserves in euros,
/// or an equal share if there are none.
fn cantons(
    business: &Business,
    groups: &Groups,
    fund: usize,
    positions: &[usize],
) -> Vec<CantonLayout> {
    let by_age = business.funds[fund].settings.cantons == Cantons::ByAge;
    let mut members: BTreeMap<Option<u32>, Vec<usize>> = BTreeMap::new();
    for &position in positions {
        let point = &business.portfolio.points[groups.groups[position].first];
        members
            .entry(by_age.then_some(point.age as u32))
            .or_default()
            .push(position);
    }
    if members.is_empty() {
        members.insert(None, Vec::new());
    }
    let reserves = |members: &Vec<usize>| {
        members
            .iter()
            .map(|group| groups.groups[*group].euro_reserve())
            .sum::<f64>()
    };
    let total: f64 = members.values().map(reserves).sum();
    let equal_share = 1.0 / members.len() as f64;
    let canton = |members: Vec<usize>| {
        let share = if total > 0.0 {
            reserves(&members) / total
        } else {
            equal_share
        };
        let accrued = members
            .iter()
            .map(|group| groups.groups[*group].accrued_interest());
        CantonLayout {
            fund,
            share,
            to_date: ToDate::new(&business.year_to_date(fund), share, accrued.sum()),
            groups: members,
        }
    };
    members.into_values().map(canton).collect()
}
