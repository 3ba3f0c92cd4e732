//! The market shocks look through units that have a mix of their own (Article 84).

use std::borrow::Cow;

use asset::{AssetLine, lines_of_units};
use basis::shock::{Effect, MixFall};

use crate::Facts;

/// The run's asset lines, followed by what units worth 1 of each product hold.
pub struct LookThrough<'a> {
    pub lines: Cow<'a, [AssetLine]>,
    /// Where each product's lines start, then where the last one's end.
    starts: Vec<usize>,
}

impl<'a> LookThrough<'a> {
    pub fn new(facts: &'a Facts) -> Self {
        let mut lines = Cow::Borrowed(&facts.assets[..]);
        let mut starts = vec![lines.len()];
        for mix in &facts.unit_mixes {
            if let Some(mix) = mix {
                lines.to_mut().extend(lines_of_units(mix));
            }
            starts.push(lines.len());
        }
        Self { lines, starts }
    }

    /// Turns an effect on all these lines into one on the run's lines and on each product's units.
    pub fn fold(&self, effect: &mut Effect) {
        let Effect::MarketValues {
            lines: factors,
            unit_mixes,
            ..
        } = effect
        else {
            return;
        };
        for ends in self.starts.windows(2) {
            let mut fall = MixFall {
                lost: 0.0,
                exposed: 0.0,
            };
            for position in (ends[0]..ends[1]).filter(|position| factors[*position] != 1.0) {
                let share = self.lines[position].market_value;
                fall.lost += share * (1.0 - factors[position]);
                fall.exposed += share;
            }
            unit_mixes.push(fall);
        }
        factors.truncate(self.starts[0]);
    }
}
