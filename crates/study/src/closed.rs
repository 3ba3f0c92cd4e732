//! A variant once it is closed: its figures, and their differences from the base's.

use message::Message;
use report::Figure;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use solvency::{Resamples, Sampling};

use crate::change::find;
use crate::findings::Estimate;
use crate::messages::Lookup;

/// The closing of the base or of a variant.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Closing {
    /// What `run` would write to `summary.json`.
    pub summary: Value,
    /// Its warnings; none for a trial of a search.
    pub warnings: Vec<Message>,
    pub resamples: Resamples,
    pub sampling: Sampling,
}

impl Closing {
    /// A figure by its dotted key, or why there is none. A figure may be there and undefined.
    pub fn look_up(&self, key: &str) -> Result<Option<f64>, Message> {
        match find(&self.summary, if key == "scr" { "scr.total" } else { key })? {
            value @ (Value::Number(_) | Value::Null) => Ok(value.as_f64()),
            _ => Err(Lookup::FigureNotNumeric.into()),
        }
    }

    pub fn figure(&self, key: &str) -> Option<f64> {
        self.look_up(key).ok()?
    }

    /// A figure with its standard error, which only the main ones have.
    pub fn estimate(&self, key: &str) -> Estimate {
        let standard_error = self.summary["standard_errors"][main_name(key)].as_f64();
        Estimate {
            value: self.figure(key),
            standard_error,
        }
    }

    /// A figure less the base's. Sets of one size and kind pair off block by block; any others count as independent.
    pub fn difference(&self, base: &Self, key: &str) -> Estimate {
        let own = self.estimate(key);
        let other = base.estimate(key);
        let standard_error = if self.sampling == base.sampling
            && self.figure("scenarios") == base.figure("scenarios")
        {
            json!(self.resamples.errors_of_difference(&base.resamples))[main_name(key)].as_f64()
        } else {
            own.standard_error
                .zip(other.standard_error)
                .map(|(a, b)| (a * a + b * b).sqrt())
        };
        let value = own.value.zip(other.value).map(|(own, other)| own - other);
        Estimate {
            value,
            standard_error: value.and(standard_error),
        }
    }
}

fn main_name(key: &str) -> &str {
    if key == "scr.total" { "scr" } else { key }
}

/// Whether a figure is one that every study shows.
pub(crate) fn is_main(key: &str) -> bool {
    Figure::MAIN.contains(&Figure(main_name(key)))
}
