//! What a variant's `shock` says of each market.

use basis::{Checks, Problem};
use input::yaml::Document;
use message::suggest;

use super::spreads::Spreads;
use crate::change::{self, ALL, Change, Operation};
use crate::messages::ShockFault;

/// The key of a shock that shifts the curve.
pub(crate) const RATES: &str = "rates";
/// The key of a shock that widens spreads.
pub(crate) const SPREADS: &str = "spreads";
const EQUITY: &str = "equity";
const PROPERTY: &str = "property";
const VOLATILITY: &str = "volatility";
/// The generator's models whose volatility a shock moves.
const MODELS: [&str; 3] = [EQUITY, PROPERTY, RATES];

/// A price or a volatility that more than triples was more likely meant in percent.
const LARGEST_RISE: f64 = 2.0;
/// So was a larger move of a rate or of a spread.
const LARGEST_SHIFT: f64 = 0.2;

/// The moves of one variant. By default nothing moves.
#[derive(Default)]
pub(crate) struct Shock<'a> {
    /// The share of its value that equity gains.
    pub equity: f64,
    /// The same for property.
    pub property: f64,
    /// What is added to the rates of the curve, unless that is 0.
    pub rates: Option<&'a Change>,
    pub(super) spreads: Spreads<'a>,
    /// Each change of volatility, after the model that it is for, or [`ALL`].
    volatilities: Vec<(&'a str, &'a Change)>,
}

impl<'a> Shock<'a> {
    /// The shock among a variant's changes, or all that is wrong with it.
    pub fn of(changes: &'a [Change]) -> Result<Self, Vec<Problem>> {
        let mut shock = Self::default();
        let mut checks = Checks::default();
        for change in changes.iter().filter(|change| change.is_shock()) {
            shock.add(change, &mut checks);
        }
        if checks.failed() {
            Err(checks.into_problems())
        } else {
            Ok(shock)
        }
    }

    fn add(&mut self, change: &'a Change, checks: &mut Checks) {
        let key = change.key.as_str();
        let size = change.operand();
        let (market, part) = key.split_once('.').unwrap_or((key, ALL));
        let parts = match market {
            EQUITY | PROPERTY | RATES => Vec::new(),
            SPREADS => Spreads::names().collect(),
            VOLATILITY => MODELS.to_vec(),
            _ => {
                let hint = suggest(market, [EQUITY, PROPERTY, RATES, SPREADS, VOLATILITY]);
                return checks.error(key, ShockFault::ShockedMarketUnknown { market, hint });
            }
        };
        if part != ALL && parts.is_empty() {
            return checks.error(key, ShockFault::ShockTakesOneNumber { market });
        }
        if part != ALL && !parts.contains(&part) {
            let hint = suggest(part, parts.into_iter().chain([ALL]));
            return checks.error(key, ShockFault::ShockedPartUnknown { market, part, hint });
        }
        match market {
            RATES | SPREADS => checks.rate(key, size, -LARGEST_SHIFT, LARGEST_SHIFT),
            _ => checks.rate(key, size, -1.0, LARGEST_RISE),
        }
        match market {
            EQUITY => self.equity = size,
            PROPERTY => self.property = size,
            RATES => self.rates = (!change.is_neutral()).then_some(change),
            SPREADS => self.spreads.insert(part, size),
            _ => self.volatilities.push((part, change)),
        }
    }

    /// What one model's volatility is multiplied by, with the change that says so.
    pub(super) fn volatility(&self, model: &str) -> Option<(f64, &Change)> {
        let named = |name| self.volatilities.iter().find(|(part, _)| *part == name);
        let (_, change) = named(model).or_else(|| named(ALL))?;
        (!change.is_neutral()).then(|| (1.0 + change.operand(), *change))
    }

    /// Multiplies the volatilities of a run file's generator.
    pub fn scale_volatilities(&self, run: &mut Document) -> Result<(), Vec<Problem>> {
        let has_file = |keys: serde_json::Value| keys.is_string() || !keys["file"].is_null();
        let mut scalings = Vec::new();
        for model in MODELS {
            let Some((factor, change)) = self.volatility(model) else {
                continue;
            };
            if run.get("scenarios").is_some_and(has_file) {
                return Err(vec![change.refusal(ShockFault::VolatilityOfScenarioFile)]);
            }
            scalings.push(Change {
                operation: Operation::Scale,
                key: format!("scenarios.{model}.volatility"),
                value: factor.into(),
                at: change.at.clone(),
            });
        }
        change::make(scalings.iter(), run)
    }
}
