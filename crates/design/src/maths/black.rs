//! European puts on a lognormal price.

use basis::lanes::{Lanes, elementary::Elementary};
use esg::random::{normal_cdf, normal_pdf};

/// d = ln(K/F)/s + s/2, so that Φ(d) is the chance of exercise. It is infinite when the outcome is certain.
pub fn exercise_bound(strike: f64, forward: f64, deviation: f64) -> f64 {
    if deviation > 0.0 && strike > 0.0 && forward > 0.0 {
        libm::log(strike / forward) / deviation + 0.5 * deviation
    } else if strike > forward {
        f64::INFINITY
    } else {
        f64::NEG_INFINITY
    }
}

/// Black's undiscounted put, KΦ(d) − FΦ(d − s), with s the deviation of the log price.
pub fn put(strike: f64, forward: f64, deviation: f64) -> f64 {
    call(forward, strike, deviation)
}

/// Black's undiscounted call.
pub fn call(strike: f64, forward: f64, deviation: f64) -> f64 {
    esg::pricing::black(forward, strike, deviation).max(0.0)
}

/// [`put`] at one strike and deviation, for a forward on each lane.
#[derive(Clone, Copy)]
pub struct LanePut {
    strike: f64,
    log_strike: f64,
    deviation: f64,
}

impl LanePut {
    pub fn new(strike: f64, deviation: f64) -> Self {
        Self {
            strike,
            log_strike: libm::log(strike),
            deviation,
        }
    }

    #[inline(always)]
    pub fn price<L: Lanes>(&self, forward: L, log_forward: L) -> L {
        if self.deviation <= 0.0 || self.strike <= 0.0 {
            return (L::of(self.strike) - forward).positive();
        }
        let d =
            (L::of(self.log_strike) - log_forward) * (1.0 / self.deviation) + 0.5 * self.deviation;
        d.normal_cdf() * self.strike - (d - self.deviation).normal_cdf() * forward
    }
}

/// A Black-Scholes put at a continuous rate.
#[derive(Clone, Copy, Debug)]
pub struct Put {
    pub spot: f64,
    pub strike: f64,
    pub rate: f64,
    pub volatility: f64,
    pub years: f64,
}

/// A put's sensitivities, per unit of spot, volatility, rate and calendar year.
#[derive(Clone, Copy)]
pub struct Greeks {
    pub delta: f64,
    pub gamma: f64,
    pub vega: f64,
    pub rho: f64,
    pub theta: f64,
}

impl Put {
    fn discounted_strike(&self) -> f64 {
        self.strike * libm::exp(-self.rate * self.years)
    }

    fn deviation(&self) -> f64 {
        self.volatility * self.years.sqrt()
    }

    pub fn price(&self) -> f64 {
        put(self.discounted_strike(), self.spot, self.deviation())
    }

    pub fn greeks(&self) -> Greeks {
        let strike = self.discounted_strike();
        let deviation = self.deviation();
        let d = exercise_bound(strike, self.spot, deviation);
        let density = normal_pdf(d - deviation);
        let lent = strike * normal_cdf(d);
        let vega = self.spot * density * self.years.sqrt();
        Greeks {
            delta: -normal_cdf(d - deviation),
            gamma: basis::ratio(density, self.spot * deviation),
            vega,
            rho: -self.years * lent,
            theta: self.rate * lent - 0.5 * vega * self.volatility / self.years,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PUT: Put = Put {
        spot: 42.0,
        strike: 40.0,
        rate: 0.1,
        volatility: 0.2,
        years: 0.5,
    };

    #[test]
    fn the_put_is_the_integral_of_its_payoff() {
        let steps = 200_000;
        let s = 0.3;
        let payoff = |z: f64| (1.1 - libm::exp(s * z - s * s / 2.0)).max(0.0) * normal_pdf(z);
        let integral: f64 = (0..steps)
            .map(|k| payoff(-10.0 + 20.0 * (k as f64 + 0.5) / steps as f64))
            .sum();
        assert!((put(1.1, 1.0, s) - integral * 20.0 / steps as f64).abs() < 1e-9);
        assert!((call(1.1, 1.0, s) - put(1.1, 1.0, s) + 0.1).abs() < 1e-15);
    }

    #[test]
    fn a_certain_outcome_gives_the_intrinsic_value() {
        assert_eq!(
            [
                put(2.0, 0.5, 0.0),
                put(1.0, 2.0, 0.0),
                put(0.0, 1.0, 0.2),
                put(1.0, 0.0, 0.2)
            ],
            [1.5, 0., 0., 1.]
        );
    }

    #[test]
    fn greeks_match_finite_differences() {
        let slope = |moved: &dyn Fn(f64) -> f64| (moved(1e-5) - moved(-1e-5)) / 2e-5;
        let greeks = PUT.greeks();
        for (greek, difference) in [
            (
                greeks.delta,
                slope(&|h| {
                    Put {
                        spot: PUT.spot + h,
                        ..PUT
                    }
                    .price()
                }),
            ),
            (
                greeks.gamma,
                slope(&|h| {
                    Put {
                        spot: PUT.spot + h,
                        ..PUT
                    }
                    .greeks()
                    .delta
                }),
            ),
            (
                greeks.vega,
                slope(&|h| {
                    Put {
                        volatility: PUT.volatility + h,
                        ..PUT
                    }
                    .price()
                }),
            ),
            (
                greeks.rho,
                slope(&|h| {
                    Put {
                        rate: PUT.rate + h,
                        ..PUT
                    }
                    .price()
                }),
            ),
            (
                greeks.theta,
                slope(&|h| {
                    Put {
                        years: PUT.years - h,
                        ..PUT
                    }
                    .price()
                }),
            ),
        ] {
            assert!((greek - difference).abs() < 1e-7, "{greek} {difference}");
        }
    }
}
