//! Small helpers of the tools' pages.

use report::{Cell, CellUnit, Language, Number, Tone, Unit};

use crate::maths::sample::{Estimate, Ranked};

/// A chart of single paths draws this many at most.
pub const MOST_DOTS: usize = 400;
/// A histogram is drawn from this many paths at most.
pub const MOST_BINNED: usize = 50_000;
/// Small print under a table of simulated figures.
pub const ERRORS: &str = "± gives one standard error.";

/// A number for a sentence.
pub fn show(value: impl Number, unit: Unit) -> String {
    Language::default().show(value, unit)
}

pub fn percent(value: impl Number, decimals: u8) -> String {
    show(value, Unit::Percent(decimals))
}

/// A figure, followed by its standard error if it has one.
pub fn with_error(figure: impl Into<Option<Estimate>>, unit: Unit) -> Cell {
    let figure = figure.into();
    unit.of(figure).error(figure.map(Estimate::error))
}

pub fn verdict(passes: bool) -> Cell {
    if passes { Cell::from("yes") } else { Cell::from("no").tone(Tone::Bad) }
}

/// A labelled figure of a headline.
pub fn figure(label: impl Into<String>, value: impl Into<Cell>) -> (String, Cell) {
    (label.into(), value.into())
}

/// The levels 1% to 99%, and a sample's quantile at each.
pub fn percentiles(sample: &[f64]) -> (Vec<f64>, Vec<f64>) {
    let mut ranked = Ranked::new(sample);
    (1..100).map(|percent| f64::from(percent) / 100.0).map(|level| (level, ranked.value(level))).unzip()
}

/// The first values of a sample, enough for a histogram.
pub fn binned(sample: &[f64]) -> &[f64] {
    &sample[..sample.len().min(MOST_BINNED)]
}
