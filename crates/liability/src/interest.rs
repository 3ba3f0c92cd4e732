//! Guaranteed interest inside an accounting year.

/// (1 + g)^−e: what a reserve of 1 was before it earned the guaranteed rate g for the part e of a year.
pub(crate) fn rewind(guaranteed_rate: f64, elapsed: f64) -> f64 {
    if elapsed == 0.0 {
        1.0
    } else {
        libm::pow(1.0 + guaranteed_rate, -elapsed)
    }
}
