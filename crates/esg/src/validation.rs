//! Does a set reproduce its curve, and the model that it claims?
//!
//! Tests come in eight families. Each family may reject a correct set once in 200, shared among its tests
//! (Bonferroni), so a correct set passes at least 96 times in 100 however many years and terms it has.

mod correlation;
mod distribution;
mod martingale;
mod options;
mod statistics;
mod verdict;

use basis::{Curve, Message, Place, Problem, ScenarioSet, ScenarioSource, lanes::InstructionSet};
pub use correlation::CorrelationTest;
pub use distribution::{EXTREME_RATES, Fan, PERCENTILES, RateShares, fans};
pub use martingale::{Martingale, Ratio, ReturnTest};
pub use options::OptionTest;
use serde::{Deserialize, Serialize, Serializer};
pub use verdict::Verdict;

use crate::{
    Settings, calibration::Quotes, generator::instructions, messages::ValidationMessage,
    model::Model,
};

/// How many scenarios a run validates: enough to see a fault, few enough to cost nothing.
pub const RUN_SAMPLE: usize = 2000;
/// About how many values are held at once.
const VALUES_AT_ONCE: usize = 1 << 21;
/// About how many of them every test reads before any goes on, so that they stay in the cache.
const VALUES_IN_CACHE: usize = 1 << 16;

/// What a set is compared with.
#[derive(Clone, Copy, Debug)]
pub struct Reference<'a> {
    /// The curve that it should reprice.
    pub curve: &'a Curve,
    /// The models that made it: they add inflation, correlations and option prices to the tests.
    pub model: Option<&'a Settings>,
    /// Market quotes, to be shown beside the prices from the paths.
    pub market: Option<&'a Quotes>,
}

/// The tests of a set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Validation {
    /// Whether no test failed.
    pub passed: bool,
    /// The worst result.
    pub verdict: Verdict,
    /// The number of scenarios tested.
    pub scenarios: usize,
    /// Their last year.
    pub horizon: usize,
    /// The number of tests made.
    pub tests: usize,
    /// What failed, in words.
    #[serde(serialize_with = "in_english")]
    pub failures: Vec<Message>,
    /// Where the set can tell nothing, in words.
    #[serde(serialize_with = "in_english")]
    pub inconclusive: Vec<Message>,
    /// Deflated prices over today's, by year: the deflator, the indices and a few of the bonds.
    pub martingales: Vec<Martingale>,
    /// Each asset's mean deflated yearly return, all years together.
    pub returns: Vec<ReturnTest>,
    /// Correlations of the yearly shocks, with a model.
    pub correlations: Vec<CorrelationTest>,
    /// Option prices from the paths, with a model or with quotes.
    pub options: Vec<OptionTest>,
    /// How often the one-year rate is negative or extreme.
    pub rates: RateShares,
}

/// The stored fields are lists of English sentences.
fn in_english<S: Serializer>(messages: &[Message], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(messages.iter().map(Message::english))
}

/// Tests the first `most` scenarios of `source`, a slice at a time.
pub fn validate(
    source: &dyn ScenarioSource,
    reference: Reference,
    most: usize,
) -> Result<Validation, Problem> {
    let count = source.count().min(most);
    if count == 0 {
        return Err(Problem::error(
            Place::key("scenarios"),
            ValidationMessage::NoScenarioToValidate,
        ));
    }
    let first = source.slice(0..1)?;
    let model = reference
        .model
        .map(|settings| Model::new(settings, reference.curve))
        .transpose()?;
    let instructions = instructions()?;
    let mut tallies = Tallies::new(&first, reference, model.as_ref());
    let [at_once, in_cache] =
        [VALUES_AT_ONCE, VALUES_IN_CACHE].map(|values| (values / first.values().len()).max(1));
    for start in (0..count).step_by(at_once) {
        let held = source.slice(start..count.min(start + at_once))?;
        for start in (0..held.count()).step_by(in_cache) {
            tallies.add(
                &held.slice(start..held.count().min(start + in_cache))?,
                instructions,
            );
        }
    }
    Ok(tallies.finish(count, first.horizon()))
}

impl Validation {
    /// Fails the set for a reason that its paths may not show.
    pub fn fail(&mut self, reason: impl Into<Message>) {
        self.failures.insert(0, reason.into());
        (self.passed, self.verdict) = (false, Verdict::Fail);
    }

    /// Of each kind of option, the one that strains its band most, with its gap to the closed form and its result.
    pub fn worst_options(&self) -> Vec<(&OptionTest, f64, Verdict)> {
        let judged = self
            .options
            .iter()
            .filter_map(|test| Some((test, test.paths - test.closed_form?, test.verdict?)));
        let judged: Vec<_> = judged.collect();
        let strain = |(test, gap, _): &(&OptionTest, f64, Verdict)| gap.abs() / test.band;
        let kinds = judged.chunk_by(|a, b| a.0.instrument == b.0.instrument);
        kinds
            .filter_map(|kind| {
                kind.iter()
                    .copied()
                    .max_by(|a, b| strain(a).total_cmp(&strain(b)))
            })
            .collect()
    }

    /// What a run says when its scenarios fail.
    pub fn warning(&self) -> Option<Problem> {
        let (first, others) = self.failures.split_first()?;
        let failure = match others.len() {
            0 => first.clone(),
            count => first
                .clone()
                .followed_by(ValidationMessage::MoreScenarioTestsFail { count }),
        };
        let message = ValidationMessage::ScenariosFailValidation { failure };
        Some(Problem::warning(Place::key("scenarios"), message))
    }
}

/// The running sums of every test.
struct Tallies {
    martingales: martingale::Tally,
    correlations: Option<correlation::Tally>,
    options: options::Tally,
    rates: distribution::Tally,
}

impl Tallies {
    fn new(shape: &ScenarioSet, reference: Reference, model: Option<&Model>) -> Self {
        Self {
            martingales: martingale::Tally::new(shape, reference.curve, model),
            correlations: model.map(|model| correlation::Tally::new(shape, model)),
            options: options::Tally::new(shape, reference.curve, model, reference.market),
            rates: distribution::Tally::new(shape),
        }
    }

    fn add(&mut self, set: &ScenarioSet, instructions: InstructionSet) {
        let others = || {
            self.correlations
                .iter_mut()
                .for_each(|tally| tally.add(set));
            self.options.add(set);
            self.rates.add(set);
        };
        rayon::join(|| self.martingales.add(set, instructions), others);
    }

    fn finish(self, scenarios: usize, horizon: usize) -> Validation {
        let (martingales, returns) = self.martingales.finish();
        let correlations = self
            .correlations
            .map(correlation::Tally::finish)
            .unwrap_or_default();
        let options = self.options.finish();
        let (bonds, others): (Vec<_>, Vec<_>) = martingales
            .iter()
            .partition(|martingale| martingale.term.is_some());
        let failed_bonds = martingale::failure_of_bonds(&bonds);
        let failures: Vec<Message> = (others.iter().filter_map(|martingale| martingale.failure()))
            .chain(failed_bonds)
            .chain(returns.iter().filter_map(ReturnTest::failure))
            .chain(correlations.iter().filter_map(CorrelationTest::failure))
            .chain(
                options
                    .chunk_by(|a, b| a.instrument == b.instrument)
                    .filter_map(options::failure_of_kind),
            )
            .collect();
        let inconclusive: Vec<Message> = others
            .iter()
            .chain(bonds.last())
            .filter_map(|martingale| martingale.inconclusive(scenarios))
            .collect();
        let verdict = match (failures.is_empty(), inconclusive.is_empty()) {
            (false, _) => Verdict::Fail,
            (true, false) => Verdict::Inconclusive,
            (true, true) => Verdict::Pass,
        };
        let tests = martingales
            .iter()
            .map(|martingale| martingale.ratios.len())
            .sum::<usize>()
            + returns.len()
            + correlations.len()
            + options
                .iter()
                .filter(|option| option.verdict.is_some())
                .count();
        Validation {
            passed: verdict != Verdict::Fail,
            verdict,
            scenarios,
            horizon,
            tests,
            failures,
            inconclusive,
            martingales: martingale::worth_showing(martingales),
            returns,
            correlations,
            options,
            rates: self.rates.finish(),
        }
    }
}
