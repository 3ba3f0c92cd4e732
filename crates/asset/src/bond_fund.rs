//! Bond funds, each of which earns the return of a zero-coupon bond of constant duration.

use basis::{
    lanes::Lanes,
    market::Market,
    time::{Grid, Period},
};

use crate::maturity::{point_covering, spread_over_points};

/// What a fund holds in bonds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BondFund {
    /// The term, in years, of the zero-coupon bond whose return it earns; 0 or more.
    pub duration: f64,
    /// The modified duration that the spread shock reads. It is the longer for floating bonds.
    pub spread_duration: f64,
}

impl BondFund {
    /// A fund that has one duration for rates and for spreads.
    pub fn of_duration(duration: f64) -> Self {
        Self {
            duration,
            spread_duration: duration,
        }
    }

    /// What an interest shock multiplies its value by. `ratios` holds f, the shocked over the base
    /// price, by point from 0.
    pub fn interest_factor(self, grid: Grid, ratios: &[f64]) -> f64 {
        grid.interpolate(ratios, self.duration)
    }

    /// The number of zero-coupon prices that its return reads.
    pub fn terms_needed(self, grid: Grid) -> usize {
        point_covering(grid, self.duration)
    }
}

/// Bond funds in constant proportions, as the zero-coupon bonds that they buy at the start of each
/// period. A duration between two points is a mix of both, so that the return is that of traded
/// prices, and its deflated gain has mean 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RollingBonds {
    /// For the first period, each term bought, in periods, with its share of the value.
    first: Vec<(usize, f64)>,
    /// The same for the later periods, which are whole years.
    later: Vec<(usize, f64)>,
}

impl RollingBonds {
    /// The mix of these funds, each with its value.
    pub fn new(grid: Grid, funds: &[(BondFund, f64)]) -> Self {
        let total: f64 = funds.iter().map(|(_, value)| value).sum();
        let shares = |grid| {
            let longest = funds.iter().map(|(fund, _)| fund.terms_needed(grid)).max();
            let mut by_term = vec![0.0; longest.unwrap_or(0) + 1];
            for (fund, value) in funds {
                let share = basis::ratio(*value, total);
                spread_over_points(&mut by_term, grid, fund.duration, share);
            }
            let terms = by_term.into_iter().enumerate();
            terms.filter(|(_, share)| *share != 0.0).collect()
        };
        Self {
            first: shares(grid),
            later: shares(Grid::YEARS),
        }
    }

    /// What 1 becomes over a period, between the markets of its start and of its end; 0 for a mix
    /// of no value.
    #[inline(always)]
    pub fn growth<L: Lanes>(&self, period: Period, opening: Market<'_>, closing: Market<'_>) -> L {
        let shares = if period.is_first() {
            &self.first
        } else {
            &self.later
        };
        let mut growth = L::zero();
        for &(term, share) in shares {
            let sold = match term {
                1 => L::of(1.0),
                _ => L::load(&closing.zero_coupons()[term - 2]),
            };
            growth += sold / L::load(&opening.zero_coupons()[term - 1]) * share;
        }
        growth
    }
}
