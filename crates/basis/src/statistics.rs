//! Figures of a sample, each with its standard error.

mod estimate;
mod ranked;

pub use estimate::Estimate;
pub use ranked::Ranked;

/// The plain mean of `term` over the values. Four running sums, in a fixed order, keep the processor busy.
pub fn average(values: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let (fours, rest) = values.as_chunks::<4>();
    let sums = fours.iter().fold([0.0; 4], |sums, four| {
        std::array::from_fn(|k| sums[k] + term(four[k]))
    });
    (sums.iter().sum::<f64>() + rest.iter().map(|x| term(*x)).sum::<f64>()) / values.len() as f64
}

/// The mean, and the variance divided by the count. Equal values give their value and 0, exactly.
pub fn mean_and_variance(values: &[f64]) -> (f64, f64) {
    let mean = values[0] + average(values, |x| x - values[0]);
    (mean, average(values, |x| (x - mean) * (x - mean)))
}

/// The mean of independent values.
pub fn mean(values: &[f64]) -> Estimate {
    let (mean, variance) = mean_and_variance(values);
    Estimate::of_mean(mean, variance, values.len())
}

/// The standard deviation of independent values.
pub fn deviation(values: &[f64]) -> Estimate {
    let (mean, variance) = mean_and_variance(values);
    let spread = average(values, |x| {
        ((x - mean) * (x - mean) - variance) * ((x - mean) * (x - mean) - variance)
    });
    Estimate::of_mean(variance, spread, values.len())
        .through(variance.sqrt(), crate::ratio(0.5, variance.sqrt()))
}

/// The share of independent values that pass a test.
pub fn share(values: &[f64], test: impl Fn(f64) -> bool) -> Estimate {
    Estimate::frequency(values.iter().filter(|x| test(**x)).count(), values.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mean_of_one_to_five_has_the_textbook_error() {
        let mean = mean(&[1.0, 2.0, 3.0, 4.0, 5.0]);
        // The unbiased variance is 2.5, so the mean's is 0.5.
        assert_eq!(
            mean,
            Estimate {
                value: 3.0,
                standard_error: Some(0.5f64.sqrt())
            }
        );
    }

    #[test]
    fn one_value_has_no_error_and_equal_values_have_none_to_speak_of() {
        assert_eq!(mean(&[0.1]).standard_error, None);
        assert_eq!(
            mean(&[0.1; 7]),
            Estimate {
                value: 0.1,
                standard_error: Some(0.0)
            }
        );
    }
}
