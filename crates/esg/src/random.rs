//! The normal law, seeded streams of draws, and correlated draws. Everything gives the same bits on every machine.

use basis::lanes::{Lanes, Pack, elementary::Elementary};
use rand_pcg::{Pcg64Dxsm, rand_core::Rng};

/// The density of the standard normal law.
pub fn normal_pdf(x: f64) -> f64 {
    libm::exp(-0.5 * x * x) / std::f64::consts::TAU.sqrt()
}

/// Φ, the standard normal law.
pub fn normal_cdf(x: f64) -> f64 {
    0.5 * libm::erfc(-x * std::f64::consts::FRAC_1_SQRT_2)
}

/// Φ⁻¹(p) for 0 < p < 1, to 16 digits (Wichura, 1988, algorithm AS 241).
pub fn normal_quantile(p: f64) -> f64 {
    let q = p - 0.5;
    if q.abs() <= 0.425 {
        return q * rational(&CENTRE, 0.180625 - q * q);
    }
    let r = (-libm::log(p.min(1.0 - p))).sqrt();
    if r <= 5.0 {
        rational(&TAIL, r - 1.6)
    } else {
        rational(&FAR_TAIL, r - 5.0)
    }
    .copysign(q)
}

/// [`normal_quantile`] of each lane.
#[inline(always)]
pub(crate) fn normal_quantiles<L: Lanes>(p: L) -> L {
    let q = p - 0.5;
    let r = (-p.min(p.rest()).ln()).square_root();
    let tail = rationals(&TAIL, r - 1.6);
    let centre = q * rationals(&CENTRE, L::of(0.180625) - q * q);
    let near = (q.abs() - 0.425).if_positive(q.if_positive(tail, -tail), centre);
    if (r - 5.0).any_positive() {
        return (r - 5.0).if_positive(L::load(&Pack(p.pack().0.map(normal_quantile))), near);
    }
    near
}

/// `(numerator, denominator)` coefficients, highest power first.
type Rational = [(f64, f64); 8];

fn rational(coefficients: &Rational, x: f64) -> f64 {
    let (above, below) = coefficients[1..]
        .iter()
        .fold(coefficients[0], |(p, q), (a, b)| (p * x + a, q * x + b));
    above / below
}

#[inline(always)]
fn rationals<L: Lanes>(coefficients: &Rational, x: L) -> L {
    let mut above = L::of(coefficients[0].0);
    let mut below = L::of(coefficients[0].1);
    for &(a, b) in &coefficients[1..] {
        (above, below) = (above * x + a, below * x + b);
    }
    above / below
}

const CENTRE: Rational = [
    (2509.0809287301227, 5226.495278852854),
    (33430.57558358813, 28729.085735721943),
    (67265.7709270087, 39307.89580009271),
    (45921.95393154987, 21213.794301586597),
    (13731.69376550946, 5394.196021424751),
    (1971.5909503065513, 687.1870074920579),
    (133.14166789178438, 42.31333070160091),
    (3.3871328727963665, 1.0),
];
const TAIL: Rational = [
    (7.745450142783414e-4, 1.0507500716444169e-9),
    (0.022723844989269184, 5.475938084995345e-4),
    (0.2417807251774506, 0.015198666563616457),
    (1.2704582524523684, 0.14810397642748008),
    (3.6478483247632045, 0.6897673349851),
    (5.769497221460691, 1.6763848301838038),
    (4.630337846156546, 2.053191626637759),
    (1.4234371107496835, 1.0),
];
const FAR_TAIL: Rational = [
    (2.0103343992922881e-7, 2.0442631033899397e-15),
    (2.7115555687434876e-5, 1.421511758316446e-7),
    (0.0012426609473880784, 1.8463183175100548e-5),
    (0.026532189526576124, 7.868691311456133e-4),
    (0.29656057182850487, 0.014875361290850615),
    (1.7848265399172913, 0.1369298809227358),
    (5.463784911164114, 0.599832206555888),
    (6.657904643501103, 1.0),
];

/// Two numbers stirred into one, so that neighbouring seeds have nothing in common (the SplitMix64 finaliser).
pub fn mix(seed: u64, other: u64) -> u64 {
    let stir = |z: u64| {
        let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    };
    stir(stir(seed.wrapping_add(0x9e37_79b9_7f4a_7c15)).wrapping_add(other))
}

/// The draws of one path: a PCG stream of its own, so that paths may be made in any order, on any thread.
#[derive(Clone, Debug)]
pub struct Stream(Pcg64Dxsm);

impl Stream {
    /// The stream of path number `path` under `seed`.
    pub fn new(seed: u64, path: u64) -> Self {
        let state = u128::from(mix(seed, path)) << 64 | u128::from(mix(!seed, path));
        Self(Pcg64Dxsm::new(state, path.into()))
    }

    /// 64 random bits.
    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A uniform draw, strictly between 0 and 1.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        ((self.bits() >> 12) as f64 + 0.5) / (1u64 << 52) as f64
    }

    /// A standard normal draw.
    pub fn normal(&mut self) -> f64 {
        normal_quantile(self.uniform())
    }
}

/// The lower triangle L of a covariance or correlation matrix L·Lᵀ, which may be singular.
#[derive(Clone, Debug, PartialEq)]
pub struct Cholesky {
    rows: Vec<Vec<f64>>,
}

impl Cholesky {
    /// Factors the `size` × `size` matrix whose lower triangle `entry(row, column)` gives.
    /// `None` if it is not positive semi-definite.
    pub fn new(size: usize, entry: impl Fn(usize, usize) -> f64) -> Option<Self> {
        /// A variance left unexplained below this share of the whole is rounding.
        const ROUNDING: f64 = 1e-12;
        let mut rows: Vec<Vec<f64>> = Vec::with_capacity(size);
        for i in 0..size {
            let mut row: Vec<f64> = Vec::with_capacity(i + 1);
            for (j, earlier) in rows.iter().enumerate() {
                let rest = entry(i, j) - dot(&row, earlier);
                if earlier[j] > 0.0 {
                    row.push(rest / earlier[j]);
                } else if rest * rest <= 4.0 * ROUNDING * entry(i, i) * entry(j, j) {
                    row.push(0.0);
                } else {
                    return None;
                }
            }
            let rest = entry(i, i) - dot(&row, &row);
            let noise = ROUNDING * entry(i, i).abs();
            // Dividing by a small pivot magnifies rounding, so a negative rest is given more room.
            if rest.is_nan() || rest < -1e4 * noise {
                return None;
            }
            row.push(if rest > noise { rest.sqrt() } else { 0.0 });
            rows.push(row);
        }
        Some(Self { rows })
    }

    /// The rows of L, each up to its diagonal.
    pub fn rows(&self) -> &[Vec<f64>] {
        &self.rows
    }

    /// Turns independent standard normal draws into correlated ones, in place.
    #[inline(always)]
    pub(crate) fn correlate<L: Lanes>(&self, draws: &mut [L]) {
        for (i, row) in self.rows.iter().enumerate().rev() {
            let mut sum = L::zero();
            for (weight, draw) in row.iter().zip(&*draws) {
                sum += *draw * *weight;
            }
            draws[i] = sum;
        }
    }
}

/// Over the length of the shorter.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[cfg(test)]
mod tests {
    use basis::lanes::{InstructionSet, Kernel};

    use super::*;

    struct Quantiles(Pack);

    impl Kernel for Quantiles {
        type Output = Pack;

        #[inline(always)]
        fn run<L: Lanes>(self) -> Pack {
            normal_quantiles(L::load(&self.0)).pack()
        }
    }

    #[test]
    fn quantiles_on_lanes_are_those_of_one_number_in_the_centre_and_both_tails() {
        let levels = Pack([1e-15, 1e-9, 0.02, 0.075, 0.3, 0.5, 0.975, 1.0 - 1e-13]);
        for set in InstructionSet::available() {
            for (found, p) in set.run(Quantiles(levels)).0.into_iter().zip(levels.0) {
                assert!((found - normal_quantile(p)).abs() < 1e-14, "{p}");
            }
        }
    }

    #[test]
    fn the_quantile_inverts_the_error_function() {
        for p in [
            1e-300, 1e-30, 1e-12, 1e-9, 1e-4, 0.02, 0.075, 0.3, 0.5, 0.8, 0.975,
        ] {
            assert!(
                (normal_cdf(normal_quantile(p)) / p - 1.0).abs() < 1e-12,
                "{p}"
            );
        }
        assert!((normal_quantile(0.995) - 2.5758293035489).abs() < 1e-12);
    }

    #[test]
    fn first_draws_of_neighbouring_paths_are_standard_and_uncorrelated() {
        let draws: Vec<f64> = (0..40_000)
            .map(|path| Stream::new(1, path).normal())
            .collect();
        let n = draws.len() as f64;
        assert!((draws.iter().sum::<f64>() / n).abs() < 0.02);
        assert!((dot(&draws, &draws) / n - 1.0).abs() < 0.03);
        assert!((dot(&draws, &draws[1..]) / n).abs() < 0.02);
    }

    #[test]
    fn a_singular_matrix_is_factored_and_an_indefinite_one_refused() {
        let factor = |m: [[f64; 3]; 3]| Cholesky::new(3, |i, j| m[i][j]);
        let singular = [[1.0, 1.0, 0.5], [1.0, 1.0, 0.5], [0.5, 0.5, 1.0]];
        let rows = factor(singular).unwrap().rows;
        assert!(
            (0..9)
                .all(|k| (dot(&rows[k / 3], &rows[k % 3]) - singular[k / 3][k % 3]).abs() < 1e-15)
        );
        assert_eq!(
            factor([[1.0, 1.0, 0.5], [1.0, 1.0, 0.4], [0.5, 0.4, 1.0]]),
            None
        );
        assert_eq!(
            factor([[1.0, 0.9, 0.9], [0.9, 1.0, -0.9], [0.9, -0.9, 1.0]]),
            None
        );
    }
}
