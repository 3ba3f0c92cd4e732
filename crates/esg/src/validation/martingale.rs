//! Martingale tests: on average, every deflated price is today's price.
//!
//! Levels are tested at every year. Yearly returns are tested with all years together, which finds a small drift long
//! before it shows through the noise of the levels.

use basis::{
    Curve, Message, ScenarioSet, ScenarioSource,
    lanes::{InstructionSet, Kernel, Lanes, Pack, WIDTH, elementary::Elementary},
    scenario::{CPI, DEFLATOR, EQUITY, PROPERTY, VARIABLES, ZC},
};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    statistics::{BASIS_POINT, Moments, band, critical_value, judge},
    verdict::Verdict,
};
use crate::{
    messages::{Tested, ValidationMessage},
    model::Model,
};

/// The bonds that are reported, beside the longest and the first that fails. All are tested.
const TERMS_SHOWN: [usize; 2] = [1, 10];
/// The assets whose yearly returns are tested.
const ASSETS: [&str; 4] = ["cash", "equity", "property", "bonds"];

/// One variable's test, by year.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Martingale {
    /// The variable's column: `deflator`, `equity`, `property`, `cpi` or `zc_k`.
    pub variable: String,
    /// The term of a bond.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub term: Option<usize>,
    /// The worst of its years.
    pub verdict: Verdict,
    /// Each year; a bond starts at year 0, where it must be on the curve.
    pub ratios: Vec<Ratio>,
}

/// A mean deflated price over today's price.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ratio {
    /// The time.
    pub year: usize,
    /// The ratio, which should be 1.
    pub ratio: f64,
    /// How far from 1 a correct set may be.
    pub band: f64,
    /// The result.
    pub verdict: Verdict,
}

/// An asset's mean deflated yearly return, which should be 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReturnTest {
    /// `cash`, `equity`, `property`, or `bonds` of the longest term.
    pub asset: String,
    /// The mean over years and scenarios.
    pub drift: f64,
    /// How far from 0 a correct set may be.
    pub band: f64,
    /// The result.
    pub verdict: Verdict,
}

impl Martingale {
    /// The year that fails most; or else the last that tells nothing; or else the one nearest the edge of its band.
    pub fn worst(&self) -> Option<&Ratio> {
        let strain = |ratio: &Ratio| match ratio.verdict {
            Verdict::Inconclusive => ratio.year as f64,
            _ => (ratio.ratio - 1.0).abs() / ratio.band,
        };
        self.with(self.verdict)
            .max_by(|a, b| strain(a).total_cmp(&strain(b)))
    }

    fn subject(&self) -> Message {
        Message::from(match (self.variable.as_str(), self.term) {
            (_, Some(term)) => Tested::TestedZeroCoupon { term },
            ("deflator", _) => Tested::TestedDeflator,
            (column, _) => Tested::TestedIndex { column },
        })
    }

    fn with(&self, verdict: Verdict) -> impl Iterator<Item = &Ratio> {
        self.ratios
            .iter()
            .filter(move |ratio| ratio.verdict == verdict)
    }

    pub(super) fn failure(&self) -> Option<Message> {
        let worst = self
            .worst()
            .filter(|worst| worst.verdict == Verdict::Fail)?;
        Some(Message::from(ValidationMessage::MartingaleTestFails {
            subject: self.subject(),
            ratio: worst.ratio,
            year: worst.year,
            band: worst.band,
            failed: self.with(Verdict::Fail).count(),
            years: self.ratios.len(),
        }))
    }

    /// Says in which years the band is too wide to prove anything, if there are any.
    pub(super) fn inconclusive(&self, scenarios: usize) -> Option<Message> {
        let first = self.with(Verdict::Inconclusive).next()?.year;
        let year = self.with(Verdict::Inconclusive).last()?.year;
        let since =
            (first < year).then(|| ValidationMessage::InconclusiveFromYear { year: first }.into());
        Some(
            ValidationMessage::MartingaleTestInconclusive {
                subject: self.subject(),
                year,
                since,
                scenarios,
            }
            .into(),
        )
    }
}

/// One sentence for all the bonds that fail.
pub(super) fn failure_of_bonds(bonds: &[&Martingale]) -> Option<Message> {
    let mut failures = bonds.iter().filter_map(|bond| bond.failure());
    let first = failures.next()?;
    Some(match failures.count() {
        0 => first,
        count => first.followed_by(ValidationMessage::OtherTermsFailToo { count }),
    })
}

/// All but the bonds that would only repeat their neighbours.
pub(super) fn worth_showing(mut martingales: Vec<Martingale>) -> Vec<Martingale> {
    let longest = martingales
        .iter()
        .filter_map(|martingale| martingale.term)
        .max();
    let failed = martingales
        .iter()
        .filter(|m| m.verdict == Verdict::Fail)
        .find_map(|martingale| martingale.term);
    martingales.retain(|m| {
        m.term
            .is_none_or(|k| TERMS_SHOWN.contains(&k) || m.term == longest || m.term == failed)
    });
    martingales
}

impl ReturnTest {
    pub(super) fn failure(&self) -> Option<Message> {
        let Self {
            drift,
            band,
            verdict,
            ..
        } = *self;
        let asset = Message::from(match self.asset.as_str() {
            "cash" => Tested::TestedCash,
            "equity" => Tested::TestedEquity,
            "property" => Tested::TestedProperty,
            _ => Tested::TestedBonds,
        });
        let sign = if drift < 0.0 { "-" } else { "+" };
        (verdict == Verdict::Fail).then(|| {
            ValidationMessage::DeflatedValueDrifts {
                asset,
                sign,
                drift: drift.abs(),
                band,
            }
            .into()
        })
    }
}

/// The running sums of neighbouring variables at one time, a lane each.
#[derive(Clone, Copy, Default)]
struct Cells {
    /// 1 over today's price.
    scale: Pack,
    /// The sums of the ratio less 1 and of its square, then of its logarithm and of that one's square.
    sums: [Pack; 4],
}

/// Adds the scenarios of a set to the cells of one time.
struct Addition<'a> {
    set: &'a ScenarioSet,
    time: usize,
    cells: &'a mut [Cells],
}

impl Kernel for Addition<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let mut prices = vec![[1.0; WIDTH]; self.cells.len()];
        for scenario in 0..self.set.count() {
            let row = self.set.row(scenario, self.time);
            let opening = self.set.row(scenario, 0);
            prices.as_flattened_mut()[..row.len()].copy_from_slice(row);
            for variable in [DEFLATOR, EQUITY, PROPERTY, CPI] {
                prices[0][variable] = if variable == DEFLATOR {
                    1.0
                } else {
                    row[variable] / opening[variable]
                };
            }
            for (cells, prices) in self.cells.iter_mut().zip(&prices) {
                let ratio = L::load(&Pack(*prices)) * row[DEFLATOR] * L::load(&cells.scale);
                let gap = ratio - 1.0;
                let log = ratio.ln();
                for (sum, term) in cells.sums.iter_mut().zip([gap, gap * gap, log, log * log]) {
                    *sum = (L::load(sum) + term).pack();
                }
            }
        }
    }
}

/// The running sums of these tests.
pub(super) struct Tally {
    /// By time, then by variable as in a row.
    cells: Vec<Vec<Cells>>,
    width: usize,
    count: usize,
    /// Without a model, nothing says what the price index should be.
    with_cpi: bool,
    returns: [Moments; ASSETS.len()],
}

impl Tally {
    pub fn new(shape: &ScenarioSet, curve: &Curve, model: Option<&Model>) -> Self {
        let grid = shape.grid();
        let today = |point: usize, variable: usize| match variable {
            DEFLATOR => curve.price(grid.time(point)),
            EQUITY | PROPERTY => 1.0,
            CPI => model.map_or(1.0, |model| {
                libm::exp(model.log_real_price(grid.time(point)))
            }),
            bond => curve.price(grid.time(point + bond + 1 - ZC)),
        };
        let cells = |time: usize, first: usize| Cells {
            scale: Pack(std::array::from_fn(|lane| 1.0 / today(time, first + lane))),
            ..Cells::default()
        };
        let width = shape.width();
        let row = |time| {
            (0..width)
                .step_by(WIDTH)
                .map(|first| cells(time, first))
                .collect()
        };
        let cells = (0..=shape.horizon()).map(row).collect();
        Self {
            cells,
            width,
            count: 0,
            with_cpi: model.is_some(),
            returns: Default::default(),
        }
    }

    pub fn add(&mut self, set: &ScenarioSet, instructions: InstructionSet) {
        self.count += set.count();
        self.cells
            .par_iter_mut()
            .enumerate()
            .for_each(|(time, cells)| instructions.run(Addition { set, time, cells }));
        for scenario in 0..set.count() {
            self.returns
                .iter_mut()
                .zip(mean_returns(set, scenario))
                .for_each(|(moments, mean)| moments.add(mean));
        }
    }

    pub fn finish(self) -> (Vec<Martingale>, Vec<ReturnTest>) {
        let tested = (0..self.width).filter(|variable| *variable != CPI || self.with_cpi);
        let returns = ASSETS.iter().zip(self.returns).map(|(asset, moments)| {
            let critical = critical_value(moments.count, ASSETS.len());
            let band = band(moments.variance(), moments.count, critical, BASIS_POINT);
            ReturnTest {
                asset: (*asset).to_owned(),
                drift: moments.mean,
                band,
                verdict: judge(moments.mean, band),
            }
        });
        (
            tested.map(|variable| self.martingale(variable)).collect(),
            returns.collect(),
        )
    }

    fn martingale(&self, variable: usize) -> Martingale {
        let term = (variable + 1).checked_sub(ZC).filter(|term| *term > 0);
        let horizon = self.cells.len() - 1;
        let count = self.count;
        let critical = critical_value(count, horizon * term.map_or(1, |_| self.width - ZC));
        let ratio = |year: usize| {
            let sums = self.cells[year][variable / WIDTH]
                .sums
                .map(|sum| sum.0[variable % WIDTH]);
            let gaps = Moments::of_sums(count, sums[0], sums[1]);
            let logs = Moments::of_sums(count, sums[2], sums[3]);
            // A sample that misses the rare large values understates both its mean and its variance; the variance of
            // its logarithms does not depend on them.
            let variance = gaps.variance().max(libm::expm1(logs.variance()));
            let rounding = BASIS_POINT * (year + term.unwrap_or(0)) as f64;
            let band = if year == 0 {
                1.02 * rounding
            } else {
                band(variance, count, critical, rounding)
            };
            Ratio {
                year,
                ratio: (1.0 + gaps.mean).min(f64::MAX),
                band,
                verdict: judge(gaps.mean, band),
            }
        };
        let ratios: Vec<Ratio> = (usize::from(term.is_none())..=horizon).map(ratio).collect();
        Martingale {
            variable: term.map_or_else(
                || VARIABLES[variable].to_owned(),
                |term| format!("zc_{term}"),
            ),
            term,
            verdict: ratios
                .iter()
                .map(|ratio| ratio.verdict)
                .max()
                .unwrap_or_default(),
            ratios,
        }
    }
}

/// One scenario's deflated yearly return of each asset, averaged over the years.
fn mean_returns(set: &ScenarioSet, scenario: usize) -> [f64; ASSETS.len()] {
    let (mut sums, longest) = ([0.0; ASSETS.len()], set.terms());
    for time in 1..=set.horizon() {
        let before = set.row(scenario, time - 1);
        let after = set.row(scenario, time);
        let growths = [
            1.0 / before[ZC],
            after[EQUITY] / before[EQUITY],
            after[PROPERTY] / before[PROPERTY],
            set.zero_coupon(scenario, time, longest - 1) / before[ZC + longest - 1],
        ];
        for (sum, growth) in sums.iter_mut().zip(growths) {
            *sum += growth * after[DEFLATOR] / before[DEFLATOR] - 1.0;
        }
    }
    sums.map(|sum| sum / set.horizon().max(1) as f64)
}
