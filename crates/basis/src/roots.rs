//! The root of a function in an interval: by halving it, with Newton's steps where the slope is known.

/// Halves `[low, high]` until it is no wider than `width`, and returns its lower end. `is_low` must hold below the
/// point sought and fail above it; neither end is tried.
pub fn bisect(mut low: f64, mut high: f64, width: f64, mut is_low: impl FnMut(f64) -> bool) -> f64 {
    while high - low > width {
        let middle = 0.5 * (low + high);
        if is_low(middle) {
            low = middle
        } else {
            high = middle
        }
    }
    low
}

/// The root of a function that is negative at `low` and positive at `high`, to the last digits.
pub fn root(low: f64, high: f64, function: impl Fn(f64) -> f64) -> f64 {
    bisect(low, high, high.abs().max(low.abs()) * f64::EPSILON, |x| {
        function(x) < 0.0
    })
}

/// The root in `bracket` of a function that is negative below it and positive above, from the guess `start`.
///
/// `function` gives the value and the slope. Newton's step is taken while it stays in the bracket and is at most half
/// the step before; otherwise the bracket is halved. The search ends once `is_small(step, x)`, and takes that step.
pub fn newton(
    bracket: std::ops::RangeInclusive<f64>,
    start: f64,
    is_small: impl Fn(f64, f64) -> bool,
    function: impl Fn(f64) -> (f64, f64),
) -> f64 {
    /// Enough halvings to go from the largest number to the smallest.
    const MOST_STEPS: usize = 2200;
    let (mut low, mut high) = bracket.into_inner();
    let mut x = start;
    let mut last_step = high - low;
    for _ in 0..MOST_STEPS {
        let (value, slope) = function(x);
        let step = value / slope;
        if is_small(step.abs(), x) {
            return x - step;
        }
        if value < 0.0 {
            low = x
        } else {
            high = x
        }
        let converges = x - step > low && x - step < high && step.abs() <= 0.5 * last_step;
        let next = if converges {
            x - step
        } else {
            0.5 * (low + high)
        };
        if next == x {
            break;
        }
        last_step = (next - x).abs();
        x = next;
    }
    x
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_root_of_x_squared_less_two_is_root_two() {
        assert!((root(0.0, 5.0, |x| x * x - 2.0) - 2f64.sqrt()).abs() < 2e-15);
    }

    #[test]
    fn newtons_method_is_kept_from_running_away_on_the_arc_tangent() {
        // Plain steps diverge from any start beyond 1.39 of the root.
        let function = |x: f64| (libm::atan(x - 1.0), 1.0 / (1.0 + (x - 1.0) * (x - 1.0)));
        assert!((newton(-50.0..=50.0, 30.0, |step, _| step < 1e-9, function) - 1.0).abs() < 1e-15);
    }
}
