//! The memory that contracts take, so that a run can be refused before it starts.

use basis::lanes::Pack;

use super::{
    by_period::bytes,
    contracts::Contracts,
    own_values::Detail,
    savers::{Savers, SaversState, SaversWork},
};
use crate::model::{flows::Holding, savings::Account};

/// The memory of some contracts under one shock.
#[derive(Clone, Copy, Debug, Default)]
pub struct Footprint {
    /// The bytes of what is compiled.
    pub compiled: usize,
    /// The bytes of their state and workspace, in one block of scenarios.
    pub running: usize,
    /// The number of sums from which each policy's own value follows.
    pub own_sums: usize,
}

impl Contracts {
    /// The memory that they take, but for small parts.
    pub fn footprint(&self) -> Footprint {
        let savers = self.savers.iter();
        let instalments = self.instalments.iter().map(|series| series.bytes());
        let annuitants = self.annuitants.iter().map(|series| series.bytes());
        let lists = bytes(&self.savers)
            + bytes(&self.instalments)
            + bytes(&self.annuitants)
            + bytes(&self.groups)
            + bytes(&self.policies)
            + size_of_val(self.calendar.periods());
        let pools: usize = self.annuitants.iter().map(|series| series.pools()).sum();
        let mut own_sums = self.empty_sums(Detail::RatesServed);
        Footprint {
            compiled: lists
                + savers
                    .clone()
                    .map(compiled)
                    .chain(instalments)
                    .chain(annuitants)
                    .sum::<usize>(),
            running: savers.map(running).sum::<usize>() + pools * size_of::<Holding<Pack>>(),
            own_sums: own_sums.lists().map(|list| list.len()).sum(),
        }
    }
}

fn compiled(series: &Savers) -> usize {
    bytes(&series.bands)
        + bytes(&series.classes)
        + bytes(&series.opening_served)
        + bytes(&series.rewinds)
        + bytes(&series.accounts)
        + bytes(&series.cohorts)
        + bytes(&series.pairs)
        + series.schedules.bytes()
        + series.lapse_rates.bytes()
        + series.release_rates.bytes()
        + series.lives.bytes()
        + series.pooled_lives.bytes()
        + series.departures.bytes()
        + bytes(&series.leavers)
        + bytes(&series.choices)
        + bytes(&series.balances)
        + bytes(&series.members)
        + bytes(&series.members_leaving)
}

fn running(series: &Savers) -> usize {
    let accounts = series.accounts.len() + series.departures.len();
    let figures = 2 * series.classes.len() + series.cohorts.len() + series.leavers.len();
    size_of::<SaversState<Pack>>()
        + size_of::<SaversWork<Pack>>()
        + accounts * size_of::<Account<Pack>>()
        + figures * size_of::<Pack>()
}
