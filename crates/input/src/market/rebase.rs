//! A stored set against the run's curve: it is on it, is moved onto it, or is refused.

use std::{ops::Range, sync::Arc};

use basis::{
    Curve, Place, Problem, ScenarioSet, ScenarioSource,
    scenario::{DEFLATOR, ZC},
};
use message::Message;

use crate::messages::ScenarioMessage;

/// The widest gap in zero rates at which a set is still on the curve: 1 bp, and rounding.
const WIDEST_GAP: f64 = 1.000_001e-4;
/// Scenarios read at once to find a set's own curve.
const AT_ONCE: usize = 1024;

type Source = Arc<dyn ScenarioSource + Send>;

/// A set seen from another curve.
struct Moved {
    source: Source,
    ratios: Vec<f64>,
}

impl ScenarioSource for Moved {
    fn count(&self) -> usize {
        self.source.count()
    }

    fn slice(&self, scenarios: Range<usize>) -> Result<ScenarioSet, Problem> {
        Ok(self.source.slice(scenarios)?.moved(&self.ratios))
    }
}

fn zero_rate(price: f64, term: usize) -> f64 {
    libm::pow(price, -1.0 / term as f64) - 1.0
}

/// The term at which the year-0 prices are furthest from the curve, and the set's rate there, if the gap is too wide.
fn widest_gap(source: &dyn ScenarioSource, curve: &Curve) -> Result<Option<(usize, f64)>, Problem> {
    let first = source.slice(0..1)?;
    let rates =
        (1..=first.terms()).map(|term| (term, zero_rate(first.zero_coupon(0, 0, term), term)));
    let gap = |(term, rate): &(usize, f64)| (rate - curve.rate(*term as f64)).abs();
    Ok(rates
        .max_by(|a, b| gap(a).total_cmp(&gap(b)))
        .filter(|widest| gap(widest) > WIDEST_GAP))
}

/// Refuses a set whose year-0 prices are off the curve.
pub(super) fn require_on_curve(
    source: &dyn ScenarioSource,
    curve: &Curve,
    place: Place,
) -> Result<(), Problem> {
    let Some((term, rate)) = widest_gap(source, curve)? else {
        return Ok(());
    };
    let wanted = curve.rate(term as f64);
    let gap = 1e4 * (rate - wanted).abs();
    Err(Problem::error(
        place,
        ScenarioMessage::ScenariosOffTheCurve {
            gap,
            rate,
            wanted,
            term,
        },
    ))
}

/// The set on `curve`: moved as an interest shock would, unless it is there already.
pub(super) fn onto(source: Source, curve: &Curve) -> Result<Source, Problem> {
    if widest_gap(&*source, curve)?.is_none() {
        return Ok(source);
    }
    let ratios = own_prices(&*source)?
        .iter()
        .enumerate()
        .map(|(m, own)| curve.price(m as f64) / own)
        .collect();
    Ok(moved(source, ratios))
}

/// The set with each maturity's price multiplied by its ratio.
pub(super) fn moved(source: Source, ratios: Vec<f64>) -> Source {
    Arc::new(Moved { source, ratios })
}

/// The curve that a set was made on, by maturity from 0: its year-0 prices, then the mean of its longest bond, deflated.
fn own_prices(source: &dyn ScenarioSource) -> Result<Vec<f64>, Problem> {
    let first = source.slice(0..1)?;
    let terms = first.terms();
    let count = source.count();
    let mut sums = vec![0.0; first.horizon()];
    for start in (0..count).step_by(AT_ONCE) {
        let set = source.slice(start..count.min(start + AT_ONCE))?;
        for (year, sum) in sums.iter_mut().enumerate() {
            let rows = (0..set.count()).map(|scenario| set.row(scenario, year + 1));
            *sum += rows
                .map(|row| row[DEFLATOR] * row[ZC + terms - 1])
                .sum::<f64>();
        }
    }
    let known = (0..=terms).map(|term| first.zero_coupon(0, 0, term));
    Ok(known
        .chain(sums.iter().map(|sum| sum / count as f64))
        .collect())
}

/// What is wrong with a scenario's year-0 row, given the first scenario's: the variable, and why.
pub(super) fn opening_fault(row: &[f64], first: &[f64]) -> Option<(usize, Message)> {
    if (row[DEFLATOR] - 1.0).abs() > 1e-6 {
        return Some((
            DEFLATOR,
            ScenarioMessage::OpeningDeflatorNotOne {
                deflator: row[DEFLATOR],
            }
            .into(),
        ));
    }
    let differs = |at: &usize| {
        let term = at + 1 - ZC;
        row[*at] != first[*at]
            && (zero_rate(row[*at], term) - zero_rate(first[*at], term)).abs() > WIDEST_GAP
    };
    let at = (ZC..row.len()).find(differs)?;
    Some((
        at,
        ScenarioMessage::OpeningPricesDiffer {
            price: row[at],
            first: first[at],
        }
        .into(),
    ))
}
