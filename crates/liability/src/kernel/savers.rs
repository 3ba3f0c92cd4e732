//! A series of savers.
//!
//! A scenario changes a saver only through the rate served and the rate of lapses. So three things
//! are followed by scenario, and all else is worked out once for each shock:
//!
//! - a *rate class* is savers who are always served the same rate and hold the same share in units;
//! - an *account* is what some savings and premiums become at that rate, as if no one left;
//! - a *cohort* is the savers of a class who also lapse alike. It follows the share that has not.
//!
//! Savers are laid out in one of two ways. A *single* class is one group of policies, with one
//! account and one cohort. A *pooled* class has just two accounts, for savings of 1 and for a premium
//! of 1, and each of its cohorts weighs them by the sum of its members' lives. Its cost then follows
//! the number of cohorts, whatever the number of policies.
//!
//! Under free management a group is two savers, one all in euros and one all in units. Where a
//! switch, a death floor or a minimum annuity ties them, they are a *pair* of single classes.
//!
//! Single classes come first in every list, so that one position gives the class, its account and
//! its cohort.

mod close;
mod departures;
mod layout;
mod own_values;
mod pairs;
mod start;
mod state;

pub(super) use departures::PayoutValues;
pub(super) use layout::{
    BalancePlace, Band, Choice, Cohort, Departure, Destination, Leavers, Member, MemberLeaving,
    OpeningAccount, Pair, RateClass, Savers, Schedule,
};
pub(super) use state::{SaverSums, SaversState, SaversWork};
