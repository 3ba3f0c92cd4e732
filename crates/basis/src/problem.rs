//! What is wrong with an input: where, what, and what to do.

use std::fmt;

use crate::show::brief;

use serde::{Deserialize, Serialize};

/// Whether a problem stops the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    /// The work goes on, and the user should look.
    Warning,
    /// No figure can be computed.
    Error,
}

/// Where a problem lies. Any part may be unknown.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    /// The file, as the user named it.
    pub file: Option<String>,
    /// The line or row, from 1.
    pub line: Option<usize>,
    /// The column of a table, by its header.
    pub column: Option<String>,
    /// The dotted path of a key in a settings file.
    pub key: Option<String>,
}

impl Place {
    /// A whole file.
    pub fn file(name: impl Into<String>) -> Self {
        Self { file: Some(name.into()), ..Self::default() }
    }

    /// A key of a settings file, whose name and line the reader fills in.
    pub fn key(path: impl Into<String>) -> Self {
        Self { key: Some(path.into()), ..Self::default() }
    }
}

/// One fault or doubt about an input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    /// Whether it stops the work.
    pub severity: Severity,
    /// Where it is.
    pub place: Box<Place>,
    /// What is wrong, and what to do.
    pub message: String,
}

impl Problem {
    /// A problem that stops the work.
    pub fn error(place: Place, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, place: Box::new(place), message: message.into() }
    }

    /// A problem that lets the work go on.
    pub fn warning(place: Place, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, place: Box::new(place), message: message.into() }
    }

    /// Whether it stops the work.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.place.file, self.place.line) {
            (Some(file), Some(line)) => write!(f, "{file}:{line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        if let Some(column) = &self.place.column {
            write!(f, "column `{column}`: ")?;
        }
        if let Some(key) = &self.place.key {
            write!(f, "{key}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}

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
    pub fn error(&mut self, key: &str, message: impl Into<String>) {
        self.problems.push(Problem::error(self.place(key), message));
    }

    /// Records a warning at `key`; an empty key is the section itself.
    pub fn warning(&mut self, key: &str, message: impl Into<String>) {
        self.problems.push(Problem::warning(self.place(key), message));
    }

    /// Requires `low <= value <= high`, which NaN never is.
    pub fn between(&mut self, key: &str, value: f64, low: f64, high: f64) {
        if !(low..=high).contains(&value) {
            self.error(key, format!("{} is out of range; give a value from {low} to {high}", brief(value)));
        }
    }

    /// As [`Self::between`], for a decimal that people are apt to write in percent.
    pub fn rate(&mut self, key: &str, value: f64, low: f64, high: f64) {
        if !(low..=high).contains(&value) && (low..=high).contains(&(value / 100.0)) && value.abs() > 0.25 {
            let hint = format!("for {value} percent, write {value}% or a decimal");
            self.error(key, format!("{value} is out of range ({low} to {high}); {hint}"));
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
            self.error(key, format!("{} is not a usable amount; give one from 0 to {LARGEST_AMOUNT:e}", brief(value)));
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
        let parts: Vec<&str> = self.path.iter().map(String::as_str).chain([key]).filter(|p| !p.is_empty()).collect();
        if parts.is_empty() { Place::default() } else { Place::key(parts.join(".")) }
    }
}

/// The largest amount that an input may hold.
pub const LARGEST_AMOUNT: f64 = 1e15;

/// The end of a message about an unknown name: the nearest known one, or else the list of them.
pub fn suggest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    const LISTED: usize = 24;
    let known: Vec<&str> = known.into_iter().collect();
    let typed: String = name.to_lowercase().chars().take(64).collect();
    let distances = known.iter().map(|k| (strsim::damerau_levenshtein(&typed, &k.to_lowercase()), *k));
    match distances.min_by_key(|(distance, _)| *distance) {
        Some((distance, nearest)) if distance <= (nearest.len() / 3).max(1) + 1 => {
            format!("did you mean \"{nearest}\"?")
        }
        Some(_) if known.len() > LISTED => format!("use one of {}, ...", known[..LISTED].join(", ")),
        Some(_) => format!("use one of {}", known.join(", ")),
        None => "none is defined".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_problem_says_where_then_what() {
        let place = Place { line: Some(14), column: Some("age".into()), ..Place::file("points.csv") };
        assert_eq!(Problem::error(place, "too old").to_string(), "points.csv:14: column `age`: too old");
    }

    #[test]
    fn a_rate_in_percent_is_named_as_such() {
        let mut checks = Checks::default();
        checks.within("loadings", |checks| checks.share("reserve", 1.5));
        let text = checks.into_problems()[0].to_string();
        assert!(text.starts_with("loadings.reserve: 1.5 is out of range") && text.contains("1.5%"), "{text}");
    }

    #[test]
    fn the_nearest_name_is_suggested() {
        assert_eq!(suggest("TF0002", ["TH00-02", "TF00-02"]), "did you mean \"TF00-02\"?");
        assert_eq!(suggest("something", ["a", "b"]), "use one of a, b");
    }
}
