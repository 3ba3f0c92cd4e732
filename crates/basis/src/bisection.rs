//! Roots by halving an interval.

/// Halves `[low, high]` until it is no wider than `width`, and returns its lower end. `is_low` must hold below the
/// point sought and fail above it; neither end is tried.
pub fn bisect(mut low: f64, mut high: f64, width: f64, mut is_low: impl FnMut(f64) -> bool) -> f64 {
    while high - low > width {
        let middle = 0.5 * (low + high);
        if is_low(middle) { low = middle } else { high = middle }
    }
    low
}

/// The root of a function that is negative at `low` and positive at `high`, to the last digits.
pub fn root(low: f64, high: f64, function: impl Fn(f64) -> f64) -> f64 {
    bisect(low, high, high.abs().max(low.abs()) * f64::EPSILON, |x| function(x) < 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_root_of_x_squared_less_two_is_root_two() {
        assert!((root(0.0, 5.0, |x| x * x - 2.0) - 2f64.sqrt()).abs() < 2e-15);
    }
}
