//! Each group of savers' own value: its lives and amounts, times the mean values of its account.

use basis::time::Calendar;

use super::{
    layout::{Member, Savers},
    state::SaverSums,
};
use crate::{
    kernel::own_values::{GroupValue, ServedSums},
    model::own_value::{OwnValue, Served},
};

impl Savers {
    /// Gives each of its groups its value, from the means of the series' sums.
    pub fn value_groups(&self, means: &SaverSums, calendar: &Calendar, groups: &mut [GroupValue]) {
        for member in &self.members {
            let (mut value, served) = self.while_saving(member, means);
            value.benefits += self.terms.social_levy(served.interest);
            let group = &mut groups[member.group];
            group.values[member.part as usize] += value;
            group.served[member.part as usize] += served;
            group.saving_years = group.saving_years.max(self.saving_years(member, calendar));
        }
        for leaving in &self.members_leaving {
            let member = &self.members[leaving.member];
            let value = OwnValue::from_array(means.leavers[leaving.leavers])
                .scaled(member.weight, member.policies);
            groups[member.group].values[member.part as usize] += value.times(leaving.share);
        }
    }

    /// A member's values over its periods of saving. Those of a single class hold its leavers too.
    fn while_saving(&self, member: &Member, means: &SaverSums) -> (OwnValue, Served) {
        let served_at = |list: &[ServedSums], place: usize| {
            list.get(place)
                .copied()
                .map_or_else(Served::default, Served::from_array)
        };
        let Some(place) = member.pooled_lives else {
            return (
                OwnValue::from_array(means.singles[member.class]),
                served_at(&means.singles_served, member.class),
            );
        };
        let mut value = OwnValue::default();
        let mut served = Served::default();
        for period in 0..member.periods {
            let lives = self.lives[period][member.life];
            let place = self.pooled_lives.places(period).start + place;
            let [dying, surviving] = means.lives[place].map(OwnValue::from_array);
            value += dying.times(lives.dying);
            value += surviving.times(lives.surviving);
            served += served_at(&means.lives_served, place).times(lives.surviving);
        }
        (
            value.scaled(member.weight, member.policies),
            served.times(member.weight),
        )
    }

    /// The years in which a member is served a rate.
    fn saving_years(&self, member: &Member, calendar: &Calendar) -> f64 {
        let class = &self.classes[member.class];
        let is_served =
            |index: usize| class.is_served(index, class.unit_share(self.schedule(class, index)));
        let served = calendar.periods()[..member.periods]
            .iter()
            .filter(|period| is_served(period.index));
        served.fold(0.0, |years, period| years + period.length)
    }
}
