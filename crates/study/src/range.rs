//! A key that a search varies between two bounds.

use basis::Checks;
use input::Inputs;
use serde_json::Value;

use crate::axes::Axes;
use crate::change::{Change, Operation, Variant, find};
use crate::columns::is_whole;
use crate::messages::SearchFault;

/// `vary`: the bounds of each key.
pub(crate) type Vary = Axes<[f64; 2]>;

/// One key of a search.
#[derive(Clone, Debug)]
pub(crate) struct Range {
    pub operation: Operation,
    pub key: String,
    pub low: f64,
    pub high: f64,
    /// The value that gives the base, if there is one.
    pub home: Option<f64>,
    /// Whether the key takes whole numbers alone.
    pub whole: bool,
    at: String,
}

impl Range {
    /// The keys of a `section`'s `vary`. Records what is wrong with their bounds.
    pub fn all(vary: &Vary, section: &str, base: &Inputs, checks: &mut Checks) -> Vec<Self> {
        let mut ranges = Vec::<Self>::new();
        let resolved = serde_json::json!(base.run_file);
        for axis in &vary.0 {
            let (operation, key, [one, other]) = (axis.operation, &axis.key, axis.values);
            let at = axis.at(&format!("{section}.vary"));
            let now = find(&resolved, key).unwrap_or(&Value::Null);
            let whole =
                operation != Operation::Scale && (now.is_u64() || now.is_i64() || is_whole(key));
            if one == other {
                checks.error(&at, SearchFault::SearchBoundsEqual);
            } else if ranges.iter().any(|range| range.key == *key) {
                checks.error(&at, SearchFault::SearchKeyRepeated);
            }
            let home = operation.neutral().or(now.as_f64());
            ranges.push(Self {
                operation,
                key: key.clone(),
                low: one.min(other),
                high: one.max(other),
                home,
                whole,
                at,
            });
        }
        ranges
    }

    /// The value at a share of the way from the lower bound to the upper, to so many digits of the distance.
    pub fn value_at(&self, share: f64, digits: i32) -> f64 {
        let width = self.high - self.low;
        if width == 0.0 || share >= 1.0 || share <= 0.0 {
            return if share <= 0.0 { self.low } else { self.high };
        }
        let decimals = if self.whole {
            0
        } else {
            (digits - libm::log10(width).floor() as i32).max(0) as usize
        };
        let value = self.low + share * width;
        format!("{value:.decimals$}")
            .parse()
            .unwrap_or(value)
            .clamp(self.low, self.high)
            + 0.0
    }

    /// How far a value lies from the lower bound to the upper, from 0 to 1.
    pub fn share_of(&self, value: f64) -> f64 {
        basis::ratio(value - self.low, self.high - self.low).clamp(0.0, 1.0)
    }

    /// The change that gives the key this value.
    pub fn change(&self, value: f64) -> Change {
        Change {
            operation: self.operation,
            key: self.key.clone(),
            value: Value::from(value),
            at: self.at.clone(),
        }
    }

    /// Each bound alone, which must pass the checks of a run.
    pub fn ends(&self) -> [Variant; 2] {
        [self.low, self.high].map(|end| Variant {
            changes: vec![self.change(end)],
            at: self.at.clone(),
            ..Variant::default()
        })
    }
}
