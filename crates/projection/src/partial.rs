//! Results over a slice of the scenarios, which join exactly.

use std::ops::Range;

use basis::{Place, Problem, sum::ExactSums, valuation::PresentValues};

use crate::messages::ProjectionMessage;

/// The scenarios that one task sums in floating point. Shards part between chunks, so they round as one machine does.
pub const CHUNK: usize = 32;

/// The scenarios of shard `index` (from 1) out of `shards`. With few scenarios, some shards are empty.
pub fn shard(scenarios: usize, index: usize, shards: usize) -> Range<usize> {
    let bound = |index: usize| {
        (scenarios.div_ceil(CHUNK) * index)
            .div_ceil(shards)
            .saturating_mul(CHUNK)
            .min(scenarios)
    };
    bound(index - 1)..bound(index)
}

/// One projection's results over some scenarios.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Outcome {
    /// By fund: the opening market value, then each product's units. Empty when there is no scenario.
    pub opening: Vec<f64>,
    /// By scenario, then fund.
    pub values: Vec<PresentValues>,
    /// By fund: each point's plain and deflated flows, then each product's values.
    pub funds: ExactSums,
    /// By canton: the sums from which each policy's own value follows, if the job keeps them.
    pub own: ExactSums,
    /// The largest gap in either identity.
    pub gap: f64,
}

impl Outcome {
    /// Takes in the scenarios that follow.
    pub fn extend(&mut self, later: Self) {
        if self.opening.is_empty() {
            self.opening = later.opening;
        }
        self.values.extend(later.values);
        self.funds += later.funds;
        self.own += later.own;
        self.gap = self.gap.max(later.gap);
    }
}

/// One round of projections over a slice of the scenarios.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Partial {
    pub(crate) scenarios: Range<usize>,
    /// By job.
    pub(crate) outcomes: Vec<Outcome>,
}

impl Partial {
    /// The scenarios that it covers.
    pub fn scenarios(&self) -> Range<usize> {
        self.scenarios.clone()
    }

    /// Takes in the slice that starts where this one ends.
    pub fn merge(&mut self, later: Self) -> Result<(), Problem> {
        if later.scenarios.start != self.scenarios.end
            || later.outcomes.len() != self.outcomes.len()
        {
            return Err(foreign());
        }
        self.scenarios.end = later.scenarios.end;
        self.outcomes
            .iter_mut()
            .zip(later.outcomes)
            .for_each(|(outcome, later)| outcome.extend(later));
        Ok(())
    }

    /// As little-endian words, for this version of the program to read back.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut words = vec![
            self.scenarios.start as u64,
            self.scenarios.end as u64,
            self.outcomes.len() as u64,
        ];
        let mut list =
            |items: Vec<u64>| words.extend([items.len() as u64].into_iter().chain(items));
        for outcome in &self.outcomes {
            list(
                [outcome.gap]
                    .iter()
                    .chain(&outcome.opening)
                    .map(|value| value.to_bits())
                    .collect(),
            );
            list(
                outcome
                    .values
                    .iter()
                    .flat_map(PresentValues::to_array)
                    .map(f64::to_bits)
                    .collect(),
            );
            list(outcome.funds.to_words());
            list(outcome.own.to_words());
        }
        words.into_iter().flat_map(u64::to_le_bytes).collect()
    }

    /// From [`Self::to_bytes`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Problem> {
        let words: Vec<u64> = bytes
            .as_chunks()
            .0
            .iter()
            .copied()
            .map(u64::from_le_bytes)
            .collect();
        Self::from_words(&words).ok_or_else(foreign)
    }

    fn from_words(words: &[u64]) -> Option<Self> {
        let ([start, end, count], mut rest) = words
            .split_first_chunk()
            .map(|(head, rest)| (*head, rest))?;
        let mut list = || {
            let (length, tail) = rest.split_first()?;
            let (items, tail) = tail.split_at_checked(usize::try_from(*length).ok()?)?;
            rest = tail;
            Some(items)
        };
        let mut outcome = |_| {
            let (gap, opening) = list()?.split_first()?;
            Some(Outcome {
                opening: opening.iter().copied().map(f64::from_bits).collect(),
                values: list()?
                    .as_chunks()
                    .0
                    .iter()
                    .map(|row| PresentValues::from_array(row.map(f64::from_bits)))
                    .collect(),
                funds: ExactSums::from_words(list()?)?,
                own: ExactSums::from_words(list()?)?,
                gap: f64::from_bits(*gap),
            })
        };
        Some(Self {
            scenarios: start as usize..end as usize,
            outcomes: (0..count).map(&mut outcome).collect::<Option<_>>()?,
        })
    }
}

/// The error for results that another run, or another version, made.
pub(crate) fn foreign() -> Problem {
    Problem::error(Place::default(), ProjectionMessage::ForeignPartialResults)
}
