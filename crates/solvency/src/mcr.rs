//! The minimum capital requirement (Articles 248 to 251; Article 129 of Directive 2009/138).

use chrono::Datelike;

use crate::{Facts, summary::MinimumCapital};

/// The absolute floor for life insurers, in euros, and what it was before October 2022.
const ABSOLUTE_FLOOR: f64 = 4_000_000.0;
const FORMER_FLOOR: f64 = 3_700_000.0;

/// Whether the valuation date is before the floor was last raised.
fn has_former_floor(facts: &Facts) -> bool {
    (facts.valuation_date.year(), facts.valuation_date.month()) < (2022, 10)
}

/// The absolute floor at the valuation date.
pub fn absolute_floor(facts: &Facts) -> f64 {
    facts
        .settings
        .parameters
        .mcr_floor
        .unwrap_or(if has_former_floor(facts) {
            FORMER_FLOOR
        } else {
            ABSOLUTE_FLOOR
        })
}

impl MinimumCapital {
    /// From the guaranteed, discretionary, unit-linked and other provisions, and the capital at risk.
    pub(crate) fn new(volumes: [f64; 5], scr: f64, absolute_floor: f64) -> Self {
        let [guaranteed, fdb, unit_linked, other, capital_at_risk] =
            volumes.map(|volume| volume.max(0.0));
        let linear = 0.037 * guaranteed - 0.052 * fdb
            + 0.007 * unit_linked
            + 0.021 * other
            + 0.0007 * capital_at_risk;
        let floor = 0.25 * scr;
        let cap = 0.45 * scr;
        let combined = linear.max(floor).min(cap);
        Self {
            guaranteed,
            fdb,
            unit_linked,
            other,
            capital_at_risk,
            linear,
            floor,
            cap,
            combined,
            absolute_floor,
        }
    }

    pub(crate) fn total(&self) -> f64 {
        self.combined.max(self.absolute_floor)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    #[test]
    fn the_mcr_stays_in_the_corridor_of_article_248() {
        for (scr, expected) in [(50.0, 22.5), (80.0, 28.72), (120.0, 30.0), (1.0, 4.0)] {
            let mcr = MinimumCapital::new([900.0, 150.0, 300.0, 50.0, 100.0], scr, 4.0);
            assert_near(mcr.linear, 28.72, 1e-12);
            assert_near(mcr.total(), expected, 1e-12);
        }
    }
}
