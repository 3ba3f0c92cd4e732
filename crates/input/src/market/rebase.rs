//! A stored set against the run's curve: it is on it, is moved onto it, or is refused.

use std::{ops::Range, sync::Arc};

use basis::{
    Curve, Place, Problem, ScenarioSet, ScenarioSource,
    scenario::{DEFLATOR, ZC},
    time::Grid,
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

/// A set seen from another grid. Its consumer prices are multiplied by `prices`, by point.
struct Regridded {
    source: Source,
    grid: Grid,
    prices: Vec<f64>,
}

impl ScenarioSource for Regridded {
    fn count(&self) -> usize {
        self.source.count()
    }

    fn slice(&self, scenarios: Range<usize>) -> Result<ScenarioSet, Problem> {
        Ok(self
            .source
            .slice(scenarios)?
            .with_prices_times(&self.prices)
            .on(self.grid))
    }
}

fn zero_rate(price: f64, years: f64) -> f64 {
    libm::pow(price, -1.0 / years) - 1.0
}

/// The maturity at which the year-0 prices are furthest from the curve, and the set's rate there, if the gap is too wide.
fn widest_gap(source: &dyn ScenarioSource, curve: &Curve) -> Result<Option<(f64, f64)>, Problem> {
    let first = source.slice(0..1)?;
    let rate = |term: usize| {
        let years = first.grid().time(term);
        (years, zero_rate(first.zero_coupon(0, 0, term), years))
    };
    // Over a few days, the last decimal of a price is worth more than a basis point a year.
    let gap = |(years, rate): &(f64, f64)| (rate - curve.rate(*years)).abs() * years.min(1.0);
    Ok((1..=first.terms())
        .map(rate)
        .max_by(|a, b| gap(a).total_cmp(&gap(b)))
        .filter(|widest| gap(widest) > WIDEST_GAP))
}

/// Refuses a set whose year-0 prices are off the curve.
pub(super) fn require_on_curve(
    source: &dyn ScenarioSource,
    curve: &Curve,
    place: Place,
) -> Result<(), Problem> {
    let Some((years, rate)) = widest_gap(source, curve)? else {
        return Ok(());
    };
    let wanted = curve.rate(years);
    let gap = 1e4 * (rate - wanted).abs();
    Err(Problem::error(
        place,
        ScenarioMessage::ScenariosOffTheCurve {
            gap,
            rate,
            wanted,
            term: years.ceil() as usize,
        },
    ))
}

/// The set on `curve`: moved as an interest shock would, unless it is there already.
pub(super) fn onto(source: Source, curve: &Curve) -> Result<Source, Problem> {
    if widest_gap(&*source, curve)?.is_none() {
        return Ok(source);
    }
    let grid = source.slice(0..1)?.grid();
    moved_to(source, curve, grid)
}

/// The set on the points of another grid. Each period keeps its random part, and earns the curve's
/// forward rate and the set's own forward inflation over its new length.
pub(super) fn onto_grid(source: Source, curve: &Curve, grid: Grid) -> Result<Source, Problem> {
    let sample = source.slice(0..source.count().min(AT_ONCE))?;
    let forward = sample.forward_cpi();
    let ratio =
        |(point, own): (usize, &f64)| sample.grid().interpolate(&forward, grid.time(point)) / own;
    Ok(Arc::new(Regridded {
        prices: forward.iter().enumerate().map(ratio).collect(),
        source: moved_to(source, curve, grid)?,
        grid,
    }))
}

/// The set with the prices that `curve` has at the points of a grid.
fn moved_to(source: Source, curve: &Curve, grid: Grid) -> Result<Source, Problem> {
    let ratios = own_prices(&*source)?
        .iter()
        .enumerate()
        .map(|(point, own)| curve.price(grid.time(point)) / own)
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
        let term = (at + 1 - ZC) as f64;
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
