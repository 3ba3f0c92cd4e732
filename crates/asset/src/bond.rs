//! One bond's flows, yield and duration.

/// How a coupon is set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CouponType {
    /// `coupon` of the nominal.
    #[default]
    Fixed,
    /// The one-year rate, plus `coupon` as a margin.
    Floating,
    /// `coupon` of a nominal that follows prices from the valuation date on.
    InflationLinked,
}

/// The terms of a bond that pays yearly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bond {
    /// What it repays, above 0.
    pub nominal: f64,
    /// Its yearly coupon, as a share of the nominal.
    pub coupon: f64,
    /// Whole years left, from 1 to 150.
    pub maturity: u32,
    /// How the coupon is set.
    pub coupon_type: CouponType,
}

impl Bond {
    /// Its contractual flows, from year 1 to maturity, before any floating rate or indexation.
    pub fn flows(&self) -> Vec<f64> {
        let repaid = |year| {
            if year == self.maturity {
                self.nominal
            } else {
                0.0
            }
        };
        (1..=self.maturity)
            .map(|year| self.coupon * self.nominal + repaid(year))
            .collect()
    }

    /// The annual yield at which its contractual flows are worth `value`.
    pub fn yield_at(&self, value: f64) -> f64 {
        1.0 / discount_factor(&self.flows(), value) - 1.0
    }

    /// Its modified duration at its own yield.
    pub fn modified_duration(&self, market_value: f64) -> f64 {
        let flows = self.flows();
        let v = discount_factor(&flows, market_value);
        let (value, slope) = value_and_slope(&flows, v);
        basis::ratio(v * v * slope, value)
    }
}

/// Σ flow(k) · v^k, k from 1, and its derivative in v.
fn value_and_slope(flows: &[f64], v: f64) -> (f64, f64) {
    flows.iter().rev().fold((0.0, 0.0), |(value, slope), flow| {
        ((value + flow) * v, slope * v + value + flow)
    })
}

/// The yearly discount factor at which `flows` are worth `value`; 0 if that is not above 0.
pub(crate) fn discount_factor(flows: &[f64], value: f64) -> f64 {
    if value <= 0.0 {
        return 0.0;
    }
    let mut low = 0.0;
    let mut high = 1.0;
    while value_and_slope(flows, high).0 < value && high < 1e150 {
        (low, high) = (high, 2.0 * high);
    }
    let is_small = |step: f64, v: f64| step <= 4.0 * f64::EPSILON * v;
    basis::roots::newton(low..=high, high, is_small, |v| {
        let (worth, slope) = value_and_slope(flows, v);
        (worth - value, slope)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bond(coupon: f64, maturity: u32) -> Bond {
        Bond {
            nominal: 100.0,
            coupon,
            maturity,
            coupon_type: CouponType::Fixed,
        }
    }

    #[test]
    fn the_yield_solver_reaches_extreme_and_negative_yields() {
        assert!((bond(0.0, 1).yield_at(5.0) - 19.0).abs() < 1e-12);
        assert!((bond(0.0, 1).yield_at(101.0) + 1.0 / 101.0).abs() < 1e-15);
        assert!((bond(0.04, 50).yield_at(100.0) - 0.04).abs() < 1e-15);
        assert!((bond(0.0, 150).yield_at(1e-6) - (1e8f64.powf(1.0 / 150.0) - 1.0)).abs() < 1e-14);
    }

    #[test]
    fn a_par_bond_has_the_duration_of_an_annuity() {
        assert!(
            (bond(0.05, 10).modified_duration(100.0) - (1.0 - 1.05f64.powi(-10)) / 0.05).abs()
                < 1e-12
        );
    }
}
