//! The parts that the tools' pages share.

use basis::statistics::{Estimate, Ranked};
use message::{Language, Unit};
use report::{Cell, CellUnit, Tone};

/// A chart of single paths draws this many at most.
pub const MOST_DOTS: usize = 400;
/// A histogram is drawn from this many paths at most.
pub const MOST_BINNED: usize = 50_000;

/// Small print under a table of simulated figures.
pub fn errors_note(language: Language) -> &'static str {
    language.pick("± gives one standard error.", "± donne une erreur type.")
}

/// A figure, followed by its standard error if it has one.
pub fn with_error(figure: impl Into<Option<Estimate>>, unit: Unit) -> Cell {
    let figure = figure.into();
    unit.of(figure).error(figure.map(Estimate::error))
}

/// Yes, or a no that stands out.
pub fn verdict(passes: bool, language: Language) -> Cell {
    if passes {
        Cell::from(language.pick("yes", "oui"))
    } else {
        Cell::from(language.pick("no", "non")).tone(Tone::Bad)
    }
}

/// A labelled figure of a headline.
pub fn figure(label: impl Into<String>, value: impl Into<Cell>) -> (String, Cell) {
    (label.into(), value.into())
}

/// The levels 1% to 99%, and a sample's quantile at each.
pub fn percentiles(sample: &[f64]) -> (Vec<f64>, Vec<f64>) {
    let mut ranked = Ranked::new(sample);
    (1..100)
        .map(|percent| f64::from(percent) / 100.0)
        .map(|level| (level, ranked.value(level)))
        .unzip()
}

/// The first values of a sample, enough for a histogram.
pub fn binned(sample: &[f64]) -> &[f64] {
    &sample[..sample.len().min(MOST_BINNED)]
}
