//! How far the spread of each debt widens.

use asset::{AssetLine, RATINGS, Sector, Security};
use closing::cells::{UNRATED, rating_name, sector_name};

use crate::change::ALL;

/// What is added to spreads, by sector, by rating, or for [`ALL`].
#[derive(Default)]
pub(super) struct Spreads<'a>(Vec<(&'a str, f64)>);

impl<'a> Spreads<'a> {
    /// The sectors and the ratings.
    pub fn names() -> impl Iterator<Item = &'static str> {
        let sectors = Sector::NAMES.into_iter().map(|(_, name)| name);
        sectors.chain(RATINGS).chain([UNRATED])
    }

    pub fn insert(&mut self, name: &'a str, widening: f64) {
        self.0.push((name, widening));
    }

    pub fn is_nil(&self) -> bool {
        self.0.iter().all(|(_, widening)| *widening == 0.0)
    }

    /// The widening of a debt: that of the name which says most about it. Any issuer is corporate unless
    /// its row says otherwise, so that sector says less than a rating, and the others more.
    pub fn of(&self, debt: &AssetLine) -> f64 {
        // The borrower's own savings stand behind it.
        if debt.class.security() == Some(Security::Policy) {
            return 0.0;
        }
        let sector = sector_name(debt.sector);
        let rating = rating_name(debt).unwrap_or(UNRATED);
        let names = match debt.sector {
            Sector::Corporate => [rating, sector, ALL],
            _ => [sector, rating, ALL],
        };
        let given = |name| self.0.iter().find(|(other, _)| *other == name);
        let found = names.into_iter().find_map(given);
        found.map_or(0.0, |(_, widening)| *widening)
    }
}

#[cfg(test)]
mod tests {
    use asset::{AssetClass, Bond, BondFund, CouponType, Loan};

    use super::*;

    #[test]
    fn a_debt_takes_the_widening_of_the_name_that_says_most_about_it() {
        let spreads = Spreads(vec![
            (ALL, 1.0),
            ("corporate", 2.0),
            ("BBB", 3.0),
            ("government", 4.0),
            (UNRATED, 5.0),
        ]);
        let fund = AssetClass::BondFund(BondFund::of_duration(5.0));
        let widening = |sector, rating| {
            spreads.of(&AssetLine {
                sector,
                rating,
                ..AssetLine::new("debt", fund, 1.0, 1.0)
            })
        };
        assert_eq!(widening(Sector::Covered, Some(0)), 1.0);
        assert_eq!(widening(Sector::Corporate, Some(0)), 2.0);
        assert_eq!(widening(Sector::Corporate, Some(3)), 3.0);
        assert_eq!(widening(Sector::Covered, Some(3)), 3.0);
        assert_eq!(widening(Sector::Government, Some(3)), 4.0);
        assert_eq!(widening(Sector::Corporate, None), 5.0);
        let advance = AssetClass::Loan(Loan {
            terms: Bond::yearly(1.0, 0.03, 3, CouponType::Fixed),
            security: Security::Policy,
        });
        assert_eq!(spreads.of(&AssetLine::new("loan", advance, 1.0, 1.0)), 0.0);
    }
}
