//! Smith-Wilson (Delegated Regulation 2015/35, Articles 43 to 47).
//!
//! ```text
//! P(t) = e^(−ωt) · (1 + Σ H(t, u)·ζ_u)        H(s, t) = α·min(s, t) − e^(−α·max(s, t))·sinh(α·min(s, t))
//! ```

use libm::{exp, log1p, sinh};
use nalgebra::{DMatrix, DVector};

use super::dates::{par_flows, tabulate};
use crate::Curve;

/// α is sought in millionths, from 0.05.
const MILLION: f64 = 1e6;
const LOWEST_ALPHA: u32 = 50_000;
const HIGHEST_ALPHA: u32 = 2_000_000;
/// How near ω the forward intensity must be at the convergence point.
const TOLERANCE: f64 = 1e-4;

/// The parameters of a Smith-Wilson extrapolation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SmithWilson {
    /// The ultimate forward rate, annually compounded.
    pub ufr: f64,
    /// The maturity at which the forward rate is within 1 bp of it.
    pub convergence_point: f64,
    /// The speed of convergence; if absent, the lowest that meets the convergence point.
    pub alpha: Option<f64>,
}

/// An extrapolated curve.
#[derive(Clone, Debug, PartialEq)]
pub struct SmithWilsonFit {
    /// The curve, to 150 years.
    pub curve: Curve,
    /// The speed of convergence used.
    pub alpha: f64,
}

/// The flows of the liquid instruments, discounted at the ultimate forward rate: Q and p − Qᵀ·1.
struct Instruments {
    dates: Vec<f64>,
    flows: DMatrix<f64>,
    excess_prices: DVector<f64>,
}

impl SmithWilson {
    /// The curve through these `(maturity, zero rate)`; `None` if no curve with positive prices fits.
    pub fn through_zero_rates(&self, rates: &[(f64, f64)]) -> Option<SmithWilsonFit> {
        self.fit(
            rates
                .iter()
                .map(|&(t, rate)| (exp(-t * log1p(rate)), vec![(t, 1.0)]))
                .collect(),
        )
    }

    /// The curve through these `(maturity, par rate)` of swaps with annual legs, net of the credit risk adjustment.
    pub fn through_swaps(&self, swaps: &[(f64, f64)]) -> Option<SmithWilsonFit> {
        self.fit(
            swaps
                .iter()
                .map(|&(t, rate)| (1.0, par_flows(t, rate)))
                .collect(),
        )
    }

    fn fit(&self, priced_flows: Vec<(f64, Vec<(f64, f64)>)>) -> Option<SmithWilsonFit> {
        let omega = log1p(self.ufr);
        let instruments = Instruments::new(&priced_flows, omega)?;
        let alpha = self.alpha.or_else(|| self.lowest_alpha(&instruments))?;
        let zeta = instruments.zeta(alpha)?;
        let dated = || instruments.dates.iter().zip(&zeta);
        let correction = |t: f64| dated().map(|(u, z)| wilson(alpha, t, *u) * z).sum::<f64>();
        let curve = tabulate(instruments.dates.iter().copied(), |t| {
            omega - log1p(correction(t)) / t
        })?;
        Some(SmithWilsonFit { curve, alpha })
    }

    /// Scans upwards, one decimal at a time.
    fn lowest_alpha(&self, instruments: &Instruments) -> Option<f64> {
        let converges = |alpha: &u32| {
            instruments
                .gap(f64::from(*alpha) / MILLION, self.convergence_point)
                .is_some_and(|gap| gap <= TOLERANCE)
        };
        let mut alpha = (LOWEST_ALPHA..=HIGHEST_ALPHA)
            .step_by(10_000)
            .find(converges)?;
        for step in [1000, 100, 10, 1] {
            alpha = ((alpha - 9 * step).max(LOWEST_ALPHA)..=alpha)
                .step_by(step as usize)
                .find(converges)?;
        }
        Some(f64::from(alpha) / MILLION)
    }
}

impl Instruments {
    fn new(priced_flows: &[(f64, Vec<(f64, f64)>)], omega: f64) -> Option<Self> {
        const SAME_DATE: f64 = 1e-9;
        let mut dates: Vec<f64> = priced_flows
            .iter()
            .flat_map(|(_, flows)| flows)
            .map(|flow| flow.0)
            .collect();
        dates.sort_by(f64::total_cmp);
        dates.dedup_by(|later, earlier| *later - *earlier < SAME_DATE);
        let mut flows = DMatrix::zeros(dates.len(), priced_flows.len());
        let mut excess_prices = DVector::zeros(priced_flows.len());
        for (instrument, (price, payments)) in priced_flows.iter().enumerate() {
            for (date, amount) in payments {
                flows[(dates.partition_point(|d| *d < date - SAME_DATE), instrument)] =
                    amount * exp(-omega * date);
            }
            excess_prices[instrument] = price - flows.column(instrument).sum();
        }
        (!dates.is_empty()).then_some(Self {
            dates,
            flows,
            excess_prices,
        })
    }

    /// ζ = Q·(Qᵀ·H·Q)⁻¹·(p − Qᵀ·1).
    fn zeta(&self, alpha: f64) -> Option<Vec<f64>> {
        let size = self.dates.len();
        let heart = DMatrix::from_fn(size, size, |i, j| {
            wilson(alpha, self.dates[i], self.dates[j])
        });
        let weights = self
            .flows
            .tr_mul(&(heart * &self.flows))
            .lu()
            .solve(&self.excess_prices)?;
        Some((&self.flows * weights).as_slice().to_vec())
    }

    /// The distance from the forward intensity at `maturity` to ω.
    fn gap(&self, alpha: f64, maturity: f64) -> Option<f64> {
        let zeta = self.zeta(alpha)?;
        let sum = |f: &dyn Fn(f64) -> f64| {
            self.dates
                .iter()
                .zip(&zeta)
                .map(|(u, z)| f(*u) * z)
                .sum::<f64>()
        };
        let fading = sum(&|u| sinh(alpha * u)) * exp(-alpha * maturity);
        Some((alpha * fading / (fading - 1.0 - alpha * sum(&|u| u))).abs())
    }
}

fn wilson(alpha: f64, s: f64, t: f64) -> f64 {
    alpha * s.min(t) - exp(-alpha * s.max(t)) * sinh(alpha * s.min(t))
}

#[cfg(test)]
mod tests {
    use super::*;

    const EURO: SmithWilson = SmithWilson {
        ufr: 0.033,
        convergence_point: 60.0,
        alpha: None,
    };
    const RATES: [(f64, f64); 4] = [(1.0, 0.02), (5.0, 0.023), (10.0, 0.025), (20.0, 0.026)];

    #[test]
    fn the_solvency2_package_gives_the_same_alpha_and_rates() {
        let fit = EURO.through_zero_rates(&RATES).unwrap();
        assert_eq!(fit.alpha, 0.095084);
        assert!((fit.curve.rate(30.0) - 0.02730396).abs() < 5e-9);
        assert!((fit.curve.rate(60.0) - 0.02985063).abs() < 5e-9);
        assert!((fit.curve.rate(5.0) - 0.023).abs() < 1e-13);
    }

    #[test]
    fn swaps_are_repriced_at_par() {
        let swaps = [(0.5, -0.004), (1.5, -0.001), (5.0, 0.01), (20.0, 0.02)];
        let curve = EURO.through_swaps(&swaps).unwrap().curve;
        for (maturity, rate) in swaps {
            let price: f64 = par_flows(maturity, rate)
                .iter()
                .map(|(t, flow)| flow * curve.price(*t))
                .sum();
            assert!((price - 1.0).abs() < 1e-11, "{maturity}: {price}");
        }
    }

    #[test]
    fn rates_at_the_ultimate_forward_rate_stay_there() {
        let fit = EURO
            .through_zero_rates(&[(1.0, 0.033), (20.0, 0.033)])
            .unwrap();
        assert_eq!(fit.alpha, 0.05);
        assert!((fit.curve.rate(150.0) - 0.033).abs() < 1e-13);
    }
}
