//! Operational risk (Article 204).

/// What the charge is read from. Units count only in the last.
#[derive(Clone, Copy, Debug, Default)]
pub struct Volumes {
    /// Premiums earned in the last 12 months.
    pub earned: f64,
    /// Premiums earned in the 12 months before the last 12, if known.
    pub previously_earned: Option<f64>,
    /// The best estimate.
    pub provisions: f64,
    /// The expenses of unit-linked business in the last 12 months.
    pub unit_linked_expenses: f64,
}

impl Volumes {
    fn premium_charge(&self) -> f64 {
        let growth = self
            .previously_earned
            .map_or(0.0, |before| (self.earned - 1.2 * before).max(0.0));
        0.04 * (self.earned + growth)
    }

    fn provision_charge(&self) -> f64 {
        0.0045 * self.provisions.max(0.0)
    }
}

/// The operational charge beside this basic SCR.
pub fn charge(basic_scr: f64, business: &Volumes) -> f64 {
    let charge = business.premium_charge().max(business.provision_charge());
    charge.min(0.3 * basic_scr) + 0.25 * business.unit_linked_expenses
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    #[test]
    fn the_charge_follows_article_204() {
        let volumes = Volumes {
            earned: 160.0,
            previously_earned: Some(90.0),
            provisions: 1200.0,
            unit_linked_expenses: 2.0,
        };
        assert_near(charge(80.0, &volumes), 8.98, 1e-12);
        assert_near(charge(10.0, &volumes), 3.5, 1e-12);
        assert_near(
            charge(
                80.0,
                &Volumes {
                    earned: 100.0,
                    ..volumes
                },
            ),
            5.9,
            1e-12,
        );
    }
}
