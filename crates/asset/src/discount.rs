//! Flows at any times, and the constant rate at which they have a given value.

/// An amount due so many years after the valuation date.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Flow {
    pub time: f64,
    pub amount: f64,
}

/// A yearly factor v, which multiplies the flow of time u by v^u. It is kept as its logarithm,
/// because a bond that is due tomorrow may have any yield.
#[derive(Clone, Copy, Debug)]
pub(crate) struct YearlyFactor(f64);

impl YearlyFactor {
    /// The factor that leaves nothing of any flow.
    const ZERO: Self = Self(f64::NEG_INFINITY);

    /// The factor at which flows, by rising time, add up to `value`. It is 0 unless both the value
    /// and some flow are above 0.
    pub fn implied(flows: &[Flow], value: f64) -> Self {
        /// The exponential of this is still a finite number, even times an amount.
        const LARGEST_EXPONENT: f64 = 600.0;
        let last = flows.iter().rfind(|flow| flow.amount > 0.0);
        let (Some(first), Some(last)) = (flows.first(), last) else {
            return Self::ZERO;
        };
        if value <= 0.0 {
            return Self::ZERO;
        }
        let bracket = -LARGEST_EXPONENT / first.time..=LARGEST_EXPONENT / last.time;
        // Newton's next step would be the square of this one.
        let is_small = |step: f64, _| step * last.time <= 1e-9;
        // The logarithm of the sum is nearly a straight line.
        Self(basis::roots::newton(bracket, 0.0, is_small, |logarithm| {
            let (sum, timed) = Self(logarithm).sums(flows);
            if sum > 0.0 {
                (libm::log(sum / value), timed / sum)
            } else {
                (-1.0, 0.0)
            }
        }))
    }

    /// The factor of a yearly rate that also compounds this spread.
    pub fn wider(self, spread: f64) -> Self {
        Self(self.0 - libm::log1p(spread))
    }

    /// v^years, for years above 0.
    pub fn over(self, years: f64) -> f64 {
        libm::exp(self.0 * years)
    }

    /// v^u at each of these rising times. Equal gaps between them share one exponential.
    pub fn powers(self, times: impl Iterator<Item = f64>) -> impl Iterator<Item = f64> {
        let mut previous = 0.0;
        let mut gap = 0.0;
        let mut step = 1.0;
        let mut power = 1.0;
        times.map(move |time| {
            if time - previous != gap {
                gap = time - previous;
                step = self.over(gap);
            }
            previous = time;
            power *= step;
            power
        })
    }

    /// Σ flow · v^u, and Σ u · flow · v^u.
    pub fn sums(self, flows: &[Flow]) -> (f64, f64) {
        let powers = self.powers(flows.iter().map(|flow| flow.time));
        let add = |(sum, timed), (flow, power): (&Flow, f64)| {
            let worth = flow.amount * power;
            (sum + worth, timed + flow.time * worth)
        };
        flows.iter().zip(powers).fold((0.0, 0.0), add)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn yearly_yield(coupon: f64, years: u32, value: f64) -> f64 {
        let flow = |year| Flow {
            time: f64::from(year),
            amount: 100.0 * (coupon + f64::from(year == years)),
        };
        let flows: Vec<Flow> = (1..=years).map(flow).collect();
        YearlyFactor::implied(&flows, value).over(-1.0) - 1.0
    }

    #[test]
    fn the_yield_solver_reaches_extreme_and_negative_yields() {
        assert!((yearly_yield(0.0, 1, 5.0) - 19.0).abs() < 1e-12);
        assert!((yearly_yield(0.0, 1, 101.0) + 1.0 / 101.0).abs() < 1e-15);
        assert!((yearly_yield(0.04, 50, 100.0) - 0.04).abs() < 1e-15);
        assert!((yearly_yield(-0.05, 30, 100.0) + 0.05).abs() < 1e-15);
        assert!((yearly_yield(0.0, 150, 1e-6) - (1e8f64.powf(1.0 / 150.0) - 1.0)).abs() < 1e-14);
    }

    #[test]
    fn a_flow_due_tomorrow_may_have_any_value() {
        let flows = [Flow {
            time: 1.0 / 365.0,
            amount: 100.0,
        }];
        for value in [1e-3, 60.0, 100.0, 900.0] {
            let (sum, _) = YearlyFactor::implied(&flows, value).sums(&flows);
            assert!((sum / value - 1.0).abs() < 1e-14, "{value}");
        }
    }
}
