//! The dates that both methods read and write: those of a par bond, and those of the curve.

use crate::Curve;

/// The maturity up to which curves are extrapolated, as EIOPA's are.
pub const LAST_MATURITY: u32 = 150;

/// The curve with these continuous rates at each whole year, and at the `also` maturities.
pub(super) fn tabulate(
    also: impl IntoIterator<Item = f64>,
    rate: impl Fn(f64) -> f64,
) -> Option<Curve> {
    let mut maturities: Vec<f64> = (1..=LAST_MATURITY).map(f64::from).chain(also).collect();
    maturities.sort_by(f64::total_cmp);
    maturities.dedup();
    Curve::new(maturities.into_iter().map(|t| (t, libm::expm1(rate(t)))))
}

/// `(date, flow)` of a par bond with yearly coupons, earliest first; a broken period comes first.
pub(super) fn par_flows(maturity: f64, rate: f64) -> Vec<(f64, f64)> {
    let payments = (maturity - 1e-9).ceil().max(1.0) as usize;
    let flow = |left: usize| {
        let date = maturity - left as f64;
        (
            date,
            rate * date.min(1.0) + if left == 0 { 1.0 } else { 0.0 },
        )
    };
    (0..payments).rev().map(flow).collect()
}
