//! The checks of a settings file, key by key.

use crate::{
    message::Message,
    messages::Range,
    problem::{Place, Problem},
};

/// Collects the problems of a settings section, each under its dotted key.
#[derive(Debug, Default)]
pub struct Checks {
    path: Vec<String>,
    problems: Vec<Problem>,
}

impl Checks {
    /// Runs `check` with `key` added to the path.
    pub fn within(&mut self, key: impl ToString, check: impl FnOnce(&mut Self)) {
        self.path.push(key.to_string());
        check(self);
        self.path.pop();
    }

    /// Records an error at `key`; an empty key is the section itself.
    pub fn error(&mut self, key: &str, message: impl Into<Message>) {
        self.problems.push(Problem::error(self.place(key), message));
    }

    /// Records a warning at `key`; an empty key is the section itself.
    pub fn warning(&mut self, key: &str, message: impl Into<Message>) {
        self.problems
            .push(Problem::warning(self.place(key), message));
    }

    /// Requires `low <= value <= high`, which NaN never is.
    pub fn between(&mut self, key: &str, value: f64, low: f64, high: f64) {
        if !(low..=high).contains(&value) {
            self.error(key, Range::OutOfRange { value, low, high });
        }
    }

    /// Requires `low <= value <= high` of a decimal that people are apt to write in percent.
    pub fn rate(&mut self, key: &str, value: f64, low: f64, high: f64) {
        if !(low..=high).contains(&value)
            && (low..=high).contains(&(value / 100.0))
            && value.abs() > 0.25
        {
            self.error(key, Range::RateInPercent { value, low, high });
        } else {
            self.between(key, value, low, high);
        }
    }

    /// Requires a decimal from 0 to 1.
    pub fn share(&mut self, key: &str, value: f64) {
        self.rate(key, value, 0.0, 1.0);
    }

    /// Requires an amount that is neither negative nor beyond any real balance sheet.
    pub fn amount(&mut self, key: &str, value: f64) {
        if !(0.0..=LARGEST_AMOUNT).contains(&value) {
            self.error(
                key,
                Range::UnusableAmount {
                    value,
                    largest: LARGEST_AMOUNT,
                },
            );
        }
    }

    /// Whether any error was recorded.
    pub fn failed(&self) -> bool {
        self.problems.iter().any(Problem::is_error)
    }

    /// What was found, in order.
    pub fn into_problems(self) -> Vec<Problem> {
        self.problems
    }

    fn place(&self, key: &str) -> Place {
        let parts: Vec<&str> = self
            .path
            .iter()
            .map(String::as_str)
            .chain([key])
            .filter(|p| !p.is_empty())
            .collect();
        if parts.is_empty() {
            Place::default()
        } else {
            Place::key(parts.join("."))
        }
    }
}

/// The largest amount that an input may hold.
pub const LARGEST_AMOUNT: f64 = 1e15;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rate_in_percent_is_named_as_such() {
        let mut checks = Checks::default();
        checks.within("loadings", |checks| checks.share("reserve", 1.5));
        let text = checks.into_problems()[0].to_string();
        assert!(
            text.starts_with("loadings.reserve: 1.5 is out of range") && text.contains("1.5%"),
            "{text}"
        );
    }
}
