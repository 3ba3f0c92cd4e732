//! `solve`: the value of one key at which a figure meets a target.

use basis::Checks;
use closing::Error;
use input::Inputs;
use message::Message;
use roots::Convergency;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::change::Variant;
use crate::findings::{Crossing, Sample, Solution};
use crate::messages::{Progress, SearchFault, Warning};
use crate::range::{Range, Vary};
use crate::results::TaskResult;
use crate::runner::Runner;

pub(crate) const ANSWER: &str = Solution::VARIANT;
const SECTION: &str = "solve";
/// The range is first scanned in so many equal steps.
const STEPS: usize = 8;
/// Keys are tried to so many digits of their range.
const DIGITS: i32 = 10;
/// As shares of the figure's move over one step: the gap that ends the search, and the widest that is still a root.
const GAP_SOUGHT: f64 = 1e-7;
const GAP_ALLOWED: f64 = 1e-4;
/// The share of the range within which a jump is located.
const NARROWEST: f64 = 1e-8;

/// The `solve` section.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Settings {
    vary: Vary,
    figure: String,
    target: f64,
}

/// A checked `solve` section.
pub(crate) struct Solver {
    range: Range,
    figure: String,
    target: f64,
}

impl Solver {
    /// Records what is wrong with the section.
    pub fn new(settings: Settings, base: &Inputs, checks: &mut Checks) -> Option<Self> {
        let Ok([range]) = <[Range; 1]>::try_from(Range::all(&settings.vary, SECTION, base, checks))
        else {
            checks.error("solve.vary", SearchFault::SolveKeyCount);
            return None;
        };
        Some(Self {
            range,
            figure: settings.figure,
            target: settings.target,
        })
    }

    /// The variants that must pass the checks of a run before the search starts.
    pub fn probes(&self) -> [Variant; 2] {
        self.range.ends()
    }

    /// The figure that it reads, with the key of the study file that names it.
    pub fn named_figure(&self) -> (String, &str) {
        (format!("{SECTION}.figure"), &self.figure)
    }

    /// Searches, and closes the answer.
    pub fn run(&self, runner: &Runner) -> Result<TaskResult, Error> {
        let range = &self.range;
        let bar = runner
            .context
            .progress(&Progress::Solving.text(runner.context), 2 * STEPS as u64);
        let mut samples: Vec<Sample> = Vec::new();
        let brackets = locate(
            range.home.map_or(0.0, |home| range.share_of(home)),
            |share| {
                let value = range.value_at(share, DIGITS);
                let figure = match samples.iter().find(|sample| sample.value == value) {
                    Some(known) => known.figure,
                    None => {
                        let figure = self.figure_at(value, runner)?;
                        samples.push(Sample { value, figure });
                        bar.inc(1);
                        figure
                    }
                };
                Ok::<_, Error>(figure.map(|figure| figure - self.target))
            },
        )?;
        samples.sort_by(|a, b| a.value.total_cmp(&b.value));
        let (crossing, part) = self.conclude(brackets.sign_change, runner)?;
        let solution = Solution {
            operation: range.operation.to_string(),
            key: range.key.clone(),
            bounds: [range.low, range.high],
            figure: self.figure.clone(),
            target: self.target,
            crossing,
            crossings: brackets.count,
            samples,
        };
        let several = || Message::from(Warning::TargetCrossedSeveralTimes).at(SECTION);
        let warnings = Vec::from_iter((brackets.count > 1).then(several));
        Ok(TaskResult {
            solution: Some(solution),
            warnings,
            ..part
        })
    }

    fn variant(&self, value: f64) -> Variant {
        let changes = vec![self.range.change(value)];
        Variant {
            name: ANSWER.to_owned(),
            changes,
            at: SECTION.to_owned(),
            on_grid: false,
        }
    }

    fn figure_at(&self, value: f64, runner: &Runner) -> Result<Option<f64>, Error> {
        let variant = self.variant(value);
        let inputs = runner.baseline.checked(&variant)?;
        Ok(runner
            .try_out(&variant, inputs, &[self.figure.as_str()].into())?
            .figure(&self.figure))
    }

    fn conclude(
        &self,
        sign_change: Option<SignChange>,
        runner: &Runner,
    ) -> Result<(Crossing, TaskResult), Error> {
        let Some(SignChange {
            share,
            slope,
            is_root,
        }) = sign_change
        else {
            return Ok((Crossing::NoRoot, TaskResult::default()));
        };
        let value = self.range.value_at(share, DIGITS);
        if !is_root {
            return Ok((Crossing::Jump { near: value }, TaskResult::default()));
        }
        let closed = runner.close(&self.variant(value))?;
        let error = closed
            .estimate(&self.figure)
            .standard_error
            .filter(|_| slope != 0.0);
        let standard_error =
            error.map(|error| error * (self.range.high - self.range.low) / slope.abs());
        Ok((
            Crossing::Solved {
                value,
                standard_error,
            },
            TaskResult::of(&self.variant(value), closed),
        ))
    }
}

/// Where a function passes 0.
#[derive(Clone, Copy, Debug)]
struct SignChange {
    share: f64,
    /// Over the step of the scan that holds it; 0 if it is not known.
    slope: f64,
    /// False if the function jumps there.
    is_root: bool,
}

/// What a scan finds: how many changes of sign, and the root nearest to the base, or else the nearest jump.
#[derive(Debug)]
struct Scan {
    count: usize,
    sign_change: Option<SignChange>,
}

/// Scans a function over 0 to 1, and narrows its changes of sign from the nearest to `home`, until one is a root.
fn locate<E>(home: f64, mut gap: impl FnMut(f64) -> Result<Option<f64>, E>) -> Result<Scan, E> {
    let mut scan = Vec::new();
    for share in (0..=STEPS).map(|step| step as f64 / STEPS as f64) {
        scan.push(gap(share)?.map(|gap| (share, gap)));
    }
    let exact = scan
        .iter()
        .flatten()
        .filter(|(_, gap)| *gap == 0.0)
        .map(|point| (*point, *point));
    let steps = scan.windows(2).filter_map(|pair| pair[0].zip(pair[1]));
    let mut brackets: Vec<_> = exact
        .chain(steps.filter(|(a, b)| a.1 * b.1 < 0.0))
        .collect();
    let distance = |(a, b): &((f64, f64), (f64, f64))| (0.5 * (a.0 + b.0) - home).abs();
    brackets.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    let count = brackets.len();
    let mut jump = None;
    for (a, b) in brackets {
        let sign_change = narrow(a, b, &mut gap)?;
        if sign_change.is_root {
            return Ok(Scan {
                count,
                sign_change: Some(sign_change),
            });
        }
        jump = jump.or(Some(sign_change));
    }
    Ok(Scan {
        count,
        sign_change: jump,
    })
}

/// Brent's method, between two points `(share, gap)` on either side of 0.
fn narrow<E>(
    a: (f64, f64),
    b: (f64, f64),
    gap: &mut impl FnMut(f64) -> Result<Option<f64>, E>,
) -> Result<SignChange, E> {
    let rise = b.1 - a.1;
    let mut closest = a;
    let mut last = a.0;
    let mut failure = None;
    let function = |share: f64| {
        last = share;
        // A gap of 0 ends the method at once.
        let found = gap(share)
            .map_err(|error| failure = Some(error))
            .ok()
            .flatten();
        closest = found
            .filter(|gap| gap.abs() < closest.1.abs())
            .map_or(closest, |gap| (share, gap));
        found.unwrap_or(0.0)
    };
    // Whatever the method returns, only a point that was seen to be near the target counts.
    let _ = roots::find_root_brent(a.0, b.0, function, &mut Tolerance(GAP_SOUGHT * rise.abs()));
    let is_root = closest.1.abs() <= GAP_ALLOWED * rise.abs();
    let sign_change = SignChange {
        share: if is_root { closest.0 } else { last },
        slope: basis::ratio(rise, b.0 - a.0),
        is_root,
    };
    failure.map_or(Ok(sign_change), Err)
}

/// The gap that counts as none.
struct Tolerance(f64);

impl Convergency<f64> for Tolerance {
    fn is_root_found(&mut self, gap: f64) -> bool {
        gap.abs() <= self.0
    }

    fn is_converged(&mut self, one: f64, other: f64) -> bool {
        (one - other).abs() < NARROWEST
    }

    fn is_iteration_limit_reached(&mut self, iterations: usize) -> bool {
        iterations >= 60
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn located(home: f64, gap: impl Fn(f64) -> f64) -> Scan {
        locate::<()>(home, |share| Ok(Some(gap(share)))).unwrap()
    }

    #[test]
    fn of_the_two_roots_of_a_parabola_the_nearer_to_the_base_is_given() {
        for (home, root) in [(0.0, 0.2), (1.0, 0.7)] {
            let Scan { count, sign_change } = located(home, |x| 1e7 * (x - 0.2) * (x - 0.7));
            assert!(
                count == 2
                    && sign_change.is_some_and(|p| p.is_root && (p.share - root).abs() < 1e-7),
                "{sign_change:?}"
            );
        }
    }

    #[test]
    fn a_bound_that_only_comes_close_is_no_root() {
        assert!(located(0.0, |x| x + 1e-9).sign_change.is_none());
        assert!(
            located(0.0, |x| x)
                .sign_change
                .is_some_and(|sign_change| sign_change.is_root && sign_change.share == 0.0)
        );
    }

    #[test]
    fn a_jump_and_a_pole_are_no_roots() {
        for gap in [
            |x: f64| if x < 0.3 { x - 0.4 } else { x },
            |x: f64| 1.0 / (x - 0.3),
        ] {
            let sign_change = located(0.0, gap).sign_change.unwrap();
            assert!(
                !sign_change.is_root && (sign_change.share - 0.3).abs() < 1e-3,
                "{sign_change:?}"
            );
        }
    }
}
