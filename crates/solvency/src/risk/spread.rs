//! Spread risk on bonds and loans (Articles 176 and 180).

use asset::{AssetLine, Sector};
use basis::{Curve, shock::Effect};

use super::{Risk, Stress, is_counterparty_exposure};

/// For the bands of duration that start at 0, 5, 10, 15 and 20 years: the fall at the start, and that of each further
/// year, in percent.
type Bands = [(f64, f64); 5];

/// By credit quality step, from 0 to 5 and beyond (Article 176(3)).
const RATED: [Bands; 6] = [
    [(0.0, 0.9), (4.5, 0.5), (7.0, 0.5), (9.5, 0.5), (12.0, 0.5)],
    [(0.0, 1.1), (5.5, 0.6), (8.5, 0.5), (11.0, 0.5), (13.5, 0.5)],
    [
        (0.0, 1.4),
        (7.0, 0.7),
        (10.5, 0.5),
        (13.0, 0.5),
        (15.5, 0.5),
    ],
    [
        (0.0, 2.5),
        (12.5, 1.5),
        (20.0, 1.0),
        (25.0, 1.0),
        (30.0, 0.5),
    ],
    [
        (0.0, 4.5),
        (22.5, 2.5),
        (35.0, 1.8),
        (44.0, 0.5),
        (46.6, 0.5),
    ],
    [
        (0.0, 7.5),
        (37.5, 4.2),
        (58.5, 0.5),
        (61.0, 0.5),
        (63.5, 0.5),
    ],
];

/// Article 176(4).
const UNRATED: Bands = [
    (0.0, 3.0),
    (15.0, 1.7),
    (23.5, 1.2),
    (29.5, 1.2),
    (35.5, 0.5),
];

/// Covered bonds of steps 0 and 1 (Article 180(1)).
const COVERED: [Bands; 2] = [
    [(0.0, 0.7), (3.5, 0.5), (6.0, 0.5), (8.5, 0.5), (11.0, 0.5)],
    RATED[0],
];

/// The EEA states, and the best-rated others (Article 180(2) and (3)).
const EXEMPT: Bands = [(0.0, 0.0); 5];

/// Other states in their own currency, by step (Article 180(3)).
const OTHER_STATES: [Bands; 6] = [
    EXEMPT,
    EXEMPT,
    [(0.0, 1.1), (5.5, 0.6), (8.4, 0.5), (10.9, 0.5), (13.4, 0.5)],
    RATED[2],
    RATED[3],
    [
        (0.0, 4.5),
        (22.5, 2.5),
        (35.0, 1.8),
        (44.0, 0.5),
        (46.5, 0.5),
    ],
];

/// The share of its value that a bond of this modified duration loses.
pub fn fall(sector: Sector, step: Option<u8>, duration: f64) -> f64 {
    let bands = match (sector, step.map(|step| usize::from(step.min(5)))) {
        (Sector::Government, _) => &EXEMPT,
        (_, None) => &UNRATED,
        (Sector::Covered, Some(step @ 0..=1)) => &COVERED[step],
        (Sector::OtherState, Some(step)) => &OTHER_STATES[step],
        (_, Some(step)) => &RATED[step],
    };
    let duration = duration.max(1.0);
    let band = ((duration / 5.0).ceil() as usize).min(bands.len()) - 1;
    let (start, slope) = bands[band];
    ((start + slope * (duration - 5.0 * band as f64)) / 100.0).min(1.0)
}

/// A line's modified duration, if it bears spread risk.
pub fn duration(line: &AssetLine, curve: &Curve) -> Option<f64> {
    if is_counterparty_exposure(line) {
        return None;
    }
    let of_bond = line
        .class
        .bond()
        .map(|bond| bond.durations(line.market_value, curve).modified);
    of_bond.or(line.class.bond_fund().map(|fund| fund.spread_duration))
}

/// Each bond falls by its own factor.
pub fn stress(lines: &[AssetLine], curve: &Curve) -> Stress {
    let line_fall = |line: &AssetLine| {
        duration(line, curve).map_or(0.0, |years| fall(line.sector, line.rating, years))
    };
    let lines = lines.iter().map(|line| 1.0 - line_fall(line)).collect();
    let effect = Effect::MarketValues {
        by_spread: true,
        lines,
        unit_equity: 1.0,
        unit_property: 1.0,
        unit_mixes: Vec::new(),
    };
    Stress::new("spread", Risk::Spread, effect)
}

#[cfg(test)]
mod tests {
    use asset::{AssetClass, Bond, CouponType};

    use super::{Sector::*, *};
    use crate::testing::{assert_near, flat_facts};

    #[test]
    fn corporate_bonds_fall_by_the_table_of_article_176() {
        let cases = [
            (Some(0), 0.4, 0.9),
            (Some(2), 7.3, 8.61),
            (Some(1), 12.0, 9.5),
            (Some(4), 22.0, 47.6),
            (None, 12.0, 25.9),
        ];
        for (step, duration, percent) in cases {
            assert_near(100.0 * fall(Corporate, step, duration), percent, 1e-12);
        }
        assert_eq!(fall(Corporate, Some(6), 120.0), 1.0);
    }

    #[test]
    fn a_band_includes_its_upper_end() {
        assert_near(fall(Corporate, Some(4), 20.0), 0.465, 1e-15);
        assert_near(fall(OtherState, Some(2), 10.0), 0.085, 1e-15);
    }

    #[test]
    fn states_and_covered_bonds_follow_article_180() {
        let cases = [
            (Government, None, 0.0),
            (OtherState, Some(1), 0.0),
            (OtherState, Some(2), 9.4),
            (OtherState, Some(4), 22.0),
            (OtherState, Some(6), 38.6),
            (OtherState, None, 25.9),
            (Covered, Some(0), 7.0),
            (Covered, Some(1), 8.0),
            (Covered, Some(2), 11.5),
        ];
        for (sector, step, percent) in cases {
            assert_near(100.0 * fall(sector, step, 12.0), percent, 1e-12);
        }
    }

    #[test]
    fn a_floating_bond_at_par_has_the_spread_duration_of_a_par_bond() {
        let bond = Bond::yearly(100.0, 0.0, 10, CouponType::Floating);
        let line = AssetLine::new("frn", AssetClass::Bond(bond), 100.0, 100.0);
        assert_near(
            duration(&line, &flat_facts(0.05).curve).unwrap(),
            7.721734929,
            1e-9,
        );
    }
}
