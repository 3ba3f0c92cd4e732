//! Interest rate risk (Articles 165 to 167).

use std::collections::BTreeSet;

use basis::{Curve, Problem};

use super::interpolate;
use crate::{
    Facts,
    curves::{Basis, by_maturity, method_2027, usable},
    settings::LongEnd,
};

/// The name of the upward shock.
pub const UP: &str = "interest_up";
/// The name of the downward shock.
pub const DOWN: &str = "interest_down";

/// The two forms of the shocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InterestShocks {
    /// Until 2027: a share of the rate, at least a point upwards, and nothing downwards from a negative rate.
    Relative,
    /// From 2027: a share of the rate and a shift, with a floor.
    Shifted,
}

/// Which way rates move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

/// Shares of the rate in percent, at 1 to 20 years.
const UP_2015: [u8; 20] = [
    70, 70, 64, 59, 55, 52, 49, 47, 44, 42, 39, 37, 35, 34, 33, 31, 30, 29, 27, 26,
];
const DOWN_2015: [u8; 20] = [
    75, 65, 56, 50, 46, 42, 39, 36, 33, 31, 30, 29, 28, 28, 27, 28, 28, 28, 29, 29,
];

/// Shares of the rate in percent, at 1 to 50 years.
const UP_2027: [[u8; 10]; 5] = [
    [61, 53, 49, 46, 45, 41, 37, 34, 32, 30],
    [30, 30, 30, 29, 28, 28, 27, 26, 26, 25],
    [25, 24, 24, 23, 22, 22, 21, 21, 20, 20],
    [20, 20, 20, 20, 20, 20, 21, 21, 21, 21],
    [21, 21, 21, 21, 21, 21, 21, 21, 21, 21],
];
const DOWN_2027: [[u8; 10]; 5] = [
    [58, 51, 44, 40, 40, 38, 37, 38, 39, 40],
    [41, 42, 43, 44, 45, 47, 48, 49, 49, 50],
    [49, 50, 51, 51, 52, 52, 53, 53, 53, 53],
    [53, 53, 54, 54, 54, 54, 55, 55, 56, 57],
    [57, 58, 59, 61, 62, 62, 63, 64, 64, 65],
];

/// Shifts in basis points, at 1 to 50 years.
const SHIFT_UP_2027: [[u8; 10]; 5] = [
    [214, 186, 172, 161, 158, 144, 130, 119, 112, 105],
    [105, 105, 105, 102, 98, 98, 95, 91, 91, 88],
    [87, 85, 82, 80, 78, 76, 74, 72, 70, 69],
    [70, 71, 71, 71, 71, 72, 72, 72, 73, 73],
    [74, 74, 75, 75, 75, 75, 75, 74, 74, 73],
];
const SHIFT_DOWN_2027: [[u8; 10]; 5] = [
    [116, 99, 83, 74, 71, 67, 63, 62, 61, 61],
    [60, 60, 59, 58, 57, 56, 55, 54, 52, 50],
    [49, 49, 48, 48, 47, 46, 45, 44, 42, 41],
    [40, 39, 37, 36, 35, 34, 33, 32, 31, 30],
    [29, 28, 27, 26, 25, 23, 22, 21, 19, 18],
];

/// A table's entry at a whole maturity from 1. Past its end it runs in a line to `last`, and stays there.
fn entry(table: &[u8], maturity: usize, last: (f64, f64)) -> f64 {
    let end = (table.len() as f64, f64::from(table[table.len() - 1]));
    table.get(maturity - 1).map_or_else(
        || interpolate(maturity as f64, end, last),
        |entry| f64::from(*entry),
    )
}

fn share(table: &[u8], maturity: usize) -> f64 {
    entry(table, maturity, (90.0, 20.0)) / 100.0
}

fn shift(table: &[[u8; 10]], maturity: usize) -> f64 {
    entry(table.as_flattened(), maturity, (60.0, 0.0)) / 10_000.0
}

/// The lowest rate after the downward shock of 2027.
fn floor_2027(maturity: usize) -> f64 {
    interpolate(maturity as f64, (7.0, -0.0125), (20.0, -0.00893))
}

impl InterestShocks {
    /// The zero rate at a whole maturity, after the table's shock.
    pub fn rate(self, direction: Direction, maturity: usize, rate: f64) -> f64 {
        match (self, direction) {
            (Self::Relative, Direction::Up) => rate + (rate * share(&UP_2015, maturity)).max(0.01),
            (Self::Relative, Direction::Down) => rate - rate.max(0.0) * share(&DOWN_2015, maturity),
            (Self::Shifted, Direction::Up) => {
                rate * (1.0 + share(UP_2027.as_flattened(), maturity))
                    + shift(&SHIFT_UP_2027, maturity)
            }
            (Self::Shifted, Direction::Down) => {
                rate * (1.0 - share(DOWN_2027.as_flattened(), maturity))
                    - shift(&SHIFT_DOWN_2027, maturity)
            }
        }
    }

    /// A rate of the shocked curve, held at its floor. The floor comes last, after the extrapolation and the
    /// volatility adjustment, as in EIOPA's workbook.
    fn floored(self, direction: Direction, maturity: usize, rate: f64) -> f64 {
        if (self, direction) == (Self::Shifted, Direction::Down) {
            rate.max(floor_2027(maturity))
        } else {
            rate
        }
    }

    /// The curve after the shock, which falls on the basic curve. The volatility adjustment is then added back under
    /// the rules of 2015, and compounded under those of 2027.
    pub fn curve(
        self,
        direction: Direction,
        basis: &Basis,
        facts: &Facts,
    ) -> Result<Curve, Problem> {
        let whole = facts.settings.parameters.shock_volatility_adjustment && basis.basic.is_some();
        let (from, market) = if whole {
            (&basis.curve, &basis.curve)
        } else {
            (basis.basic(), &basis.market)
        };
        let by_table = |m: usize| self.rate(direction, m, from.rate(m as f64));
        let with_and_without = |m: usize| (basis.curve.rate(m as f64), from.rate(m as f64));
        let shocked = match (self, facts.settings.curve_2027.long_end) {
            (Self::Relative, _) => by_maturity(|m| {
                let (with, without) = with_and_without(m);
                by_table(m) + (with - without)
            }),
            (Self::Shifted, LongEnd::Table) => by_maturity(|m| {
                let (with, without) = with_and_without(m);
                by_table(m) + (1.0 + by_table(m)) * (with - without) / (1.0 + without)
            }),
            (Self::Shifted, LongEnd::Extrapolated) => {
                let adjustment = basis
                    .volatility_adjustment()
                    .filter(|_| !whole)
                    .unwrap_or(0.0);
                extrapolate_again(
                    &by_maturity(by_table)?,
                    market,
                    adjustment,
                    direction,
                    facts,
                )
            }
        }?;
        by_maturity(|m| self.floored(direction, m, shocked.rate(m as f64)))
    }
}

/// How far the shocks of 2027 move the ultimate forward rate, unless the run file says otherwise.
const UFR_SHIFT: f64 = 0.0015;

/// Past the first smoothing point, the shocked curve of 2027 converges from the shocked liquid rates of `market` to a
/// shifted ultimate forward rate (recital 22 of Regulation 2026/269).
fn extrapolate_again(
    shocked: &Curve,
    market: &Curve,
    volatility_adjustment: f64,
    direction: Direction,
    facts: &Facts,
) -> Result<Curve, Problem> {
    let mut method = method_2027(facts)?;
    let shift = facts.settings.curve_2027.ufr_shift.unwrap_or(UFR_SHIFT);
    method.ufr += if direction == Direction::Up {
        shift
    } else {
        -shift
    };
    // The maturities that the last liquid forward rate reads are shocked themselves, even where they are interpolated.
    let read = method
        .weights
        .iter()
        .map(|(maturity, _)| *maturity)
        .chain([method.first_smoothing_point]);
    let maturities = market
        .points()
        .iter()
        .map(|(maturity, _)| *maturity)
        .chain(read);
    let years: BTreeSet<usize> = maturities
        .map(|maturity| (maturity.round() as usize).max(1))
        .collect();
    let shocked_at = |m: usize| {
        (
            m as f64,
            InterestShocks::Shifted.rate(direction, m, market.rate(m as f64)),
        )
    };
    let shocked_market = usable(Curve::new(years.into_iter().map(shocked_at)))?;
    usable(method.extend_from(shocked, &shocked_market, volatility_adjustment))
}

#[cfg(test)]
mod tests {
    use super::{Direction::*, InterestShocks::*, *};
    use crate::testing::{assert_near, flat_facts};

    #[test]
    fn the_shocked_rates_follow_articles_166_and_167() {
        let table = [
            (1, -0.5, [0.5, -0.5, 1.335, -1.25]),
            (10, 3.0, [4.26, 2.07, 4.95, 1.19]),
            (10, -1.0, [0.0, -1.0, -0.25, -1.167615]),
            (20, 2.5, [3.5, 1.775, 4.005, 0.75]),
        ];
        for (maturity, rate, expected) in table {
            let shocks = [
                (Relative, Up),
                (Relative, Down),
                (Shifted, Up),
                (Shifted, Down),
            ];
            for ((form, direction), expected) in shocks.into_iter().zip(expected) {
                assert_near(
                    100.0
                        * form.floored(
                            direction,
                            maturity,
                            form.rate(direction, maturity, rate / 100.0),
                        ),
                    expected,
                    5e-7,
                );
            }
        }
        assert_near(Relative.rate(Up, 55, 0.03), 0.04, 1e-15);
        assert_near(Relative.rate(Down, 55, 0.03), 0.02265, 1e-15);
    }

    #[test]
    fn the_shocked_curves_of_2027_converge_from_their_own_last_liquid_forward() {
        let facts = flat_facts(0.025);
        let base = Basis::of_2027(&facts).unwrap();
        for (direction, ufr) in [(Down, 0.0315f64), (Up, 0.0345)] {
            let log_growth =
                |years: usize| years as f64 * Shifted.rate(direction, years, 0.025).ln_1p();
            let last_liquid_forward = (log_growth(20) - log_growth(15)) / 5.0;
            let curve = Shifted.curve(direction, &base, &facts).unwrap();
            for beyond in [10.0f64, 40.0] {
                let convergence = (1.0 - (-0.11 * beyond).exp()) / (0.11 * beyond);
                let forward = ufr.ln_1p() + (last_liquid_forward - ufr.ln_1p()) * convergence;
                let expected = ((log_growth(20) + beyond * forward) / (20.0 + beyond)).exp_m1();
                assert_near(curve.rate(20.0 + beyond), expected, 1e-12);
            }
        }
    }

    #[test]
    fn the_table_can_replace_the_second_extrapolation() {
        let mut facts = flat_facts(0.03);
        facts.settings.curve_2027.long_end = LongEnd::Table;
        let down = Shifted.curve(Down, &Basis::of_run(&facts), &facts).unwrap();
        assert_near(down.rate(55.0), 0.03 * (1.0 - 0.59375) - 0.0009, 1e-15);
        assert_near(down.rate(100.0), 0.024, 1e-15);
    }

    #[test]
    fn the_volatility_adjustment_is_added_back_unshocked() {
        let mut facts = flat_facts(0.032);
        facts.basic_curve = Some(flat_facts(0.03).curve);
        let at_10 = |facts: &Facts| {
            Relative
                .curve(Down, &Basis::of_run(facts), facts)
                .unwrap()
                .rate(10.0)
        };
        assert_near(at_10(&facts), 0.0207 + 0.002, 1e-15);
        facts.settings.parameters.shock_volatility_adjustment = true;
        assert_near(at_10(&facts), 0.032 * 0.69, 1e-15);
    }
}
