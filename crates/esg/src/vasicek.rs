//! Short rates that return to a constant level (Vasicek, 1977), with one factor or two: their steps and bond prices.

use basis::lanes::Lanes;
use libm::exp;

use crate::{
    gaussian::{loading, loading_product_integral},
    short_rate::{Factor, ShortRate},
};

/// dr = a·(μ − r)·dt + σ·dW.
#[derive(Clone, Copy, Debug)]
pub struct Vasicek {
    /// The speed a.
    pub mean_reversion: f64,
    /// The level μ.
    pub long_term: f64,
    /// The yearly volatility σ.
    pub volatility: f64,
}

/// One step of a [`Vasicek`] rate: r′ = decay·r + drift + deviation·Z, with Z a standard normal draw.
#[derive(Clone, Copy, Debug)]
pub struct RateStep {
    decay: f64,
    drift: f64,
    /// The standard deviation of r′, given r.
    pub deviation: f64,
}

impl Vasicek {
    /// The step that has the law of the rate after `years`, however long they are.
    pub fn exact_step(self, years: f64) -> RateStep {
        let decay = exp(-self.mean_reversion * years);
        let deviation = self.volatility * loading(2.0 * self.mean_reversion, years).sqrt();
        RateStep {
            decay,
            drift: self.long_term * (1.0 - decay),
            deviation,
        }
    }

    /// Euler's step over `years`, which swings ever wider once a·years is above 2.
    pub fn euler_step(self, years: f64) -> RateStep {
        let reversion = self.mean_reversion * years;
        RateStep {
            decay: 1.0 - reversion,
            drift: reversion * self.long_term,
            deviation: self.volatility * years.sqrt(),
        }
    }

    /// The log price of a zero-coupon bond of `term` years, when the short rate is `rate`.
    pub fn log_price(self, rate: f64, term: f64) -> f64 {
        let Self {
            mean_reversion: a,
            long_term,
            volatility,
        } = self;
        let mean = long_term * term + (rate - long_term) * loading(a, term);
        0.5 * volatility * volatility * loading_product_integral(a, a, term) - mean
    }
}

impl RateStep {
    /// The rate after the step. `shock` is the random part, deviation·Z, which the caller may correlate with others.
    #[inline(always)]
    pub fn next<L: Lanes>(&self, rate: L, shock: L) -> L {
        rate * self.decay + (shock + self.drift)
    }
}

/// A short rate that reverts to a long rate, which reverts to a constant. The two speeds must differ.
///
/// ```text
/// dr = α₁·(m − r)·dt + σ₁·dW₁        dm = α₂·(μ − m)·dt + σ₂·dW₂        W₁ and W₂ independent
/// ```
#[derive(Clone, Copy, Debug)]
pub struct TwoFactorVasicek {
    /// The speeds α₁ and α₂.
    pub speeds: [f64; 2],
    /// The volatilities σ₁ and σ₂.
    pub volatilities: [f64; 2],
    /// The level μ.
    pub long_term: f64,
}

/// The exact yearly step of x = r − μ and y = m − μ in a [`TwoFactorVasicek`] rate.
#[derive(Clone, Copy, Debug)]
pub struct TwoFactorStep {
    /// What x′ keeps of x, what it takes of y, and what y′ keeps of y.
    decay: [f64; 3],
    /// The weight in x′ of the first normal draw, which moves x alone.
    pub short_deviation: f64,
    /// The weight in x′ of the second normal draw.
    shared_deviation: f64,
    /// The weight in y′ of the second normal draw.
    pub long_deviation: f64,
}

/// A zero-coupon bond under a [`TwoFactorVasicek`] rate: ln P = constant − short·(r − μ) − long·(m − μ).
#[derive(Clone, Copy, Debug)]
pub struct TwoFactorBond {
    constant: f64,
    short: f64,
    long: f64,
}

impl TwoFactorVasicek {
    /// c = α₁/(α₁ − α₂), for which x − c·y and c·y each revert to 0 on their own.
    fn coupling(&self) -> f64 {
        self.speeds[0] / (self.speeds[0] - self.speeds[1])
    }

    /// This rate written as G2++, whose factors are x − c·y and c·y.
    fn short_rate(&self) -> ShortRate {
        let shared = self.coupling() * self.volatilities[1];
        let first = Factor {
            mean_reversion: self.speeds[0],
            volatility: libm::hypot(self.volatilities[0], shared),
        };
        let second = Factor {
            mean_reversion: self.speeds[1],
            volatility: shared.abs(),
        };
        ShortRate::of_two_factors(
            [first, second],
            basis::ratio(-shared.abs(), first.volatility),
        )
    }

    /// The step from one year to the next.
    pub fn yearly_step(&self) -> TwoFactorStep {
        let [a1, a2] = self.speeds;
        let long_volatility = self.volatilities[1];
        let coupling = self.coupling();
        let long_loading = loading(2.0 * a2, 1.0);
        let shared = coupling * long_volatility * (long_loading - loading(a1 + a2, 1.0))
            / long_loading.sqrt();
        TwoFactorStep {
            decay: [exp(-a1), coupling * (exp(-a2) - exp(-a1)), exp(-a2)],
            short_deviation: (self.short_rate().variance(1.0) - shared * shared)
                .max(0.0)
                .sqrt(),
            shared_deviation: shared,
            long_deviation: long_volatility * long_loading.sqrt(),
        }
    }

    /// The zero-coupon bond of `term` years.
    pub fn bond(&self, term: f64) -> TwoFactorBond {
        let [short, long] = self.speeds.map(|speed| loading(speed, term));
        TwoFactorBond {
            constant: 0.5 * self.short_rate().log_deflator_variance(term) - self.long_term * term,
            short,
            long: self.coupling() * (long - short),
        }
    }
}

impl TwoFactorStep {
    /// x and y a year later, from two independent standard normal draws.
    #[inline(always)]
    pub fn next<L: Lanes>(&self, [x, y]: [L; 2], [own, shared]: [L; 2]) -> [L; 2] {
        [
            x * self.decay[0]
                + y * self.decay[1]
                + own * self.short_deviation
                + shared * self.shared_deviation,
            y * self.decay[2] + shared * self.long_deviation,
        ]
    }
}

impl TwoFactorBond {
    /// The log of the price, from r − μ and m − μ.
    #[inline(always)]
    pub fn log_price<L: Lanes>(&self, [short, long]: [L; 2]) -> L {
        L::of(self.constant) - short * self.short - long * self.long
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RATE: Vasicek = Vasicek {
        mean_reversion: 0.3,
        long_term: 0.04,
        volatility: 0.01,
    };

    #[test]
    fn many_small_euler_steps_have_the_mean_and_variance_of_one_exact_step() {
        let exact = RATE.exact_step(2.0);
        let small = RATE.euler_step(2e-5);
        let mut mean = 0.01;
        let mut variance = 0.0;
        for _ in 0..100_000 {
            mean = small.decay * mean + small.drift;
            variance = small.decay * small.decay * variance + small.deviation * small.deviation;
        }
        assert!((mean / (exact.decay * 0.01 + exact.drift) - 1.0).abs() < 1e-5);
        assert!((variance.sqrt() / exact.deviation - 1.0).abs() < 1e-5);
    }

    #[test]
    fn with_a_constant_long_rate_two_factors_are_one() {
        let two = TwoFactorVasicek {
            speeds: [0.3, 0.1],
            volatilities: [0.01, 0.0],
            long_term: 0.04,
        };
        assert!((two.yearly_step().short_deviation - RATE.exact_step(1.0).deviation).abs() < 1e-16);
        let bond = two.bond(10.0);
        assert!((bond.constant + 0.03 * bond.short - RATE.log_price(0.01, 10.0)).abs() < 1e-15);
    }

    #[test]
    fn the_variances_are_the_integrals_of_the_squared_responses_whichever_factor_is_faster() {
        for [a1, a2] in [[0.3, 0.1], [0.1, 0.3], [0.0, 0.2]] {
            let rate = TwoFactorVasicek {
                speeds: [a1, a2],
                volatilities: [0.01, 0.02],
                long_term: 0.0,
            };
            let variance = |years: f64, response: fn(f64, f64) -> f64| {
                let square = |u: f64| {
                    let through_long = 0.02 * rate.coupling() * (response(a2, u) - response(a1, u));
                    (0.01 * response(a1, u)).powi(2) + through_long.powi(2)
                };
                (0..10_000)
                    .map(|k| square((f64::from(k) + 0.5) * years / 1e4))
                    .sum::<f64>()
                    * years
                    / 1e4
            };
            let step = rate.yearly_step();
            let stepped = step.short_deviation.powi(2) + step.shared_deviation.powi(2);
            assert!((stepped / variance(1.0, |a, u| exp(-a * u)) - 1.0).abs() < 1e-7);
            assert!((2.0 * rate.bond(10.0).constant / variance(10.0, loading) - 1.0).abs() < 1e-7);
        }
    }
}
