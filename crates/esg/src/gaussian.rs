//! The integrals of a mean-reverting factor dx = −a·x·dt + σ·dW, accurate for every speed a ≥ 0.
//!
//! The textbook forms divide by a or a² and lose all their digits near 0, so series take over there.

/// Below this a·t, series are used.
const SMALL: f64 = 0.5;
/// Enough terms for 16 digits below `SMALL`.
const SERIES_TERMS: usize = 15;

/// B(t) = (1 − e^(−at))/a: what one unit of the factor adds to its integral over `t` years.
pub fn loading(a: f64, t: f64) -> f64 {
    if a * t < 1e-100 {
        t
    } else {
        -libm::expm1(-a * t) / a
    }
}

/// ∫ B(u) du from 0 to `t`.
pub fn loading_integral(a: f64, t: f64) -> f64 {
    if a * t >= SMALL {
        return (t - loading(a, t)) / a;
    }
    t * t
        * series(a * t)
            .iter()
            .enumerate()
            .rev()
            .map(|(i, term)| term / (i + 2) as f64)
            .sum::<f64>()
}

/// ∫ B_a(u)·B_b(u) du from 0 to `t`: the covariance of the integrals of two factors on one unit Brownian motion.
pub fn loading_product_integral(a: f64, b: f64, t: f64) -> f64 {
    if (a + b) * t >= SMALL {
        return (loading_integral(a, t) + loading_integral(b, t) - loading(a, t) * loading(b, t))
            / (a + b);
    }
    let first = series(a * t);
    let second = series(b * t);
    let of_degree =
        |n: usize| (0..=n).map(|i| first[i] * second[n - i]).sum::<f64>() / (n + 3) as f64;
    t * t * t * (0..SERIES_TERMS).rev().map(of_degree).sum::<f64>()
}

/// The terms (−x)ⁱ/(i + 1)! of B(t)/t, at x = a·t.
fn series(x: f64) -> [f64; SERIES_TERMS] {
    let mut terms = [1.0; SERIES_TERMS];
    for i in 1..SERIES_TERMS {
        terms[i] = terms[i - 1] * -x / (i + 1) as f64;
    }
    terms
}

#[cfg(test)]
mod tests {
    use super::*;

    fn simpson(f: impl Fn(f64) -> f64, t: f64) -> f64 {
        let h = t / 4000.0;
        (0..4000)
            .map(|k| k as f64 * h)
            .map(|u| f(u) + 4.0 * f(u + h / 2.0) + f(u + h))
            .sum::<f64>()
            * h
            / 6.0
    }

    #[test]
    fn the_integrals_agree_with_simpsons_rule_at_every_speed() {
        let speeds = [0.0, 1e-9, 1e-5, 0.02, 0.0499, 0.0501, 0.7, 3.0];
        for a in speeds {
            assert!(
                (loading_integral(a, 10.0) / simpson(|u| loading(a, u), 10.0) - 1.0).abs() < 1e-11,
                "{a}"
            );
            for b in speeds {
                let numerical = simpson(|u| loading(a, u) * loading(b, u), 10.0);
                assert!(
                    (loading_product_integral(a, b, 10.0) / numerical - 1.0).abs() < 1e-11,
                    "{a} {b}"
                );
            }
        }
    }
}
