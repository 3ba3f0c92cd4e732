//! Each group of savers' own value: its lives and amounts, times the mean values of its account.

use basis::time::Calendar;

use super::{
    layout::{Member, Savers},
    state::{AccountSums, SaverSums},
};
use crate::kernel::own_values::GroupValue;

impl Savers {
    /// Gives each of its groups its value, from the means of the series' sums.
    pub fn value_groups(&self, means: &SaverSums, calendar: &Calendar, groups: &mut [GroupValue]) {
        for member in &self.members {
            let AccountSums { mut value, served } = self.while_saving(member, means);
            value.benefits += self.terms.social_levy(served.interest);
            let group = &mut groups[member.group];
            group.values[member.part as usize] += value;
            group.served[member.part as usize] += served;
            group.saving_years = self.saving_years(member, calendar);
        }
        for leaving in &self.members_leaving {
            let member = &self.members[leaving.member];
            let value = means.leavers[leaving.leavers].scaled(member.weight, member.policies);
            groups[member.group].values[member.part as usize] += value.times(leaving.share);
        }
    }

    /// A member's values over its periods of saving.
    fn while_saving(&self, member: &Member, means: &SaverSums) -> AccountSums {
        let Some(place) = member.pooled_lives else { return means.accounts[member.account] };
        let mut own = AccountSums::default();
        for period in 0..member.periods {
            let lives = self.lives[period][member.life];
            let one_life = &means.lives[self.pooled_lives.places(period)][place];
            own.value += one_life.dying.times(lives.dying);
            own.value += one_life.surviving.times(lives.surviving);
            own.served += one_life.served.times(lives.surviving);
        }
        AccountSums { value: own.value.scaled(member.weight, member.policies), served: own.served.times(member.weight) }
    }

    /// The years in which a member is served a rate.
    fn saving_years(&self, member: &Member, calendar: &Calendar) -> f64 {
        let class = &self.classes[member.class];
        let is_served = |index: usize| class.is_served(index, class.unit_share(&self.schedules[index][class.schedule]));
        let served = calendar.periods()[..member.periods].iter().filter(|period| is_served(period.index));
        served.fold(0.0, |years, period| years + period.length)
    }
}
