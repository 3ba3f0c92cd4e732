//! Charts, as inline SVG.
//!
//! Positions are percentages and type is not scaled, so a chart takes any width and its text stays legible.

mod bars;
mod draw;
mod legend;
mod sample;
mod scale;

pub use bars::Bars;
pub use sample::quantiles;

use crate::{Number, Unit};
use scale::Axis;

/// How a series is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Mark {
    Line,
    Dashed,
    Points,
    Whiskers,
    /// With its opacity.
    Band(f64),
    Columns,
    Stacked,
    Area,
    Histogram,
    Density,
}

/// A place on the chart, or a vertical stretch. A missing value is NaN.
#[derive(Clone, Copy, Debug)]
struct Point {
    x: f64,
    low: f64,
    y: f64,
}

impl Point {
    fn is_known(&self) -> bool {
        self.x.is_finite() && self.low.is_finite() && self.y.is_finite()
    }
}

#[derive(Clone, Debug)]
struct Series {
    name: String,
    mark: Mark,
    points: Vec<Point>,
}

/// Any list of numbers: a slice, a `Vec`, a range or an iterator, of plain or optional values.
pub trait Numbers: IntoIterator<Item: Number> + Sized {
    /// The values, with NaN for those missing.
    fn values(self) -> impl Iterator<Item = f64> {
        self.into_iter().map(Number::get)
    }
}

impl<T: IntoIterator<Item: Number>> Numbers for T {}

/// A chart with two number axes.
///
/// Series of one name share a colour and a place in the legend; an empty name has no place in it.
/// A missing value leaves a gap, and a series too long to be seen is thinned.
#[derive(Clone, Debug, Default)]
pub struct Chart {
    title: String,
    note: String,
    x: Axis,
    y: Axis,
    series: Vec<Series>,
    x_rules: Vec<(String, f64)>,
    y_rules: Vec<(String, f64)>,
    tags: Vec<(String, f64, f64)>,
    has_fan: bool,
    pub(crate) wide: bool,
}

impl Chart {
    /// An empty chart.
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            ..Self::default()
        }
    }

    /// Names the horizontal axis. The ticks choose their own decimals.
    pub fn x(self, label: impl Into<String>, unit: Unit) -> Self {
        Self {
            x: Axis {
                label: label.into(),
                unit,
                ..self.x
            },
            ..self
        }
    }

    /// Names the vertical axis.
    pub fn y(self, label: impl Into<String>, unit: Unit) -> Self {
        Self {
            y: Axis {
                label: label.into(),
                unit,
                ..self.y
            },
            ..self
        }
    }

    /// Fixes the horizontal range; what lies outside is cut off.
    pub fn x_range(self, low: f64, high: f64) -> Self {
        Self {
            x: Axis {
                range: Some((low, high)),
                ..self.x
            },
            ..self
        }
    }

    /// Fixes the vertical range; what lies outside is cut off.
    pub fn y_range(self, low: f64, high: f64) -> Self {
        Self {
            y: Axis {
                range: Some((low, high)),
                ..self.y
            },
            ..self
        }
    }

    /// Makes the horizontal axis logarithmic.
    pub fn log_x(self) -> Self {
        Self {
            x: Axis {
                log: true,
                ..self.x
            },
            ..self
        }
    }

    /// Makes the vertical axis logarithmic.
    pub fn log_y(self) -> Self {
        Self {
            y: Axis {
                log: true,
                ..self.y
            },
            ..self
        }
    }

    /// Small print under the chart.
    pub fn note(self, note: impl Into<String>) -> Self {
        Self {
            note: note.into(),
            ..self
        }
    }

    /// Takes the page's whole width.
    pub fn wide(self) -> Self {
        Self { wide: true, ..self }
    }

    /// A solid line.
    pub fn line(self, name: impl Into<String>, x: impl Numbers, y: impl Numbers) -> Self {
        self.with(name, Mark::Line, places(x, y))
    }

    /// A dashed line.
    pub fn dashed(self, name: impl Into<String>, x: impl Numbers, y: impl Numbers) -> Self {
        self.with(name, Mark::Dashed, places(x, y))
    }

    /// A scatter of dots.
    pub fn points(self, name: impl Into<String>, x: impl Numbers, y: impl Numbers) -> Self {
        self.with(name, Mark::Points, places(x, y))
    }

    /// One dot, with its label beside it.
    pub fn mark(mut self, label: impl Into<String>, x: impl Number, y: impl Number) -> Self {
        self.tags.push((label.into(), x.get(), y.get()));
        self
    }

    /// Error bars from `low` to `high`.
    pub fn whiskers(
        self,
        name: impl Into<String>,
        x: impl Numbers,
        low: impl Numbers,
        high: impl Numbers,
    ) -> Self {
        self.with(name, Mark::Whiskers, stretches(x, low, high))
    }

    /// A shaded band from `low` to `high`.
    pub fn band(
        self,
        name: impl Into<String>,
        x: impl Numbers,
        low: impl Numbers,
        high: impl Numbers,
    ) -> Self {
        self.with(name, Mark::Band(0.2), stretches(x, low, high))
    }

    /// A fan: at each x, the 5th, 25th, 50th, 75th and 95th percentiles, as [`quantiles`] gives them.
    pub fn fan(self, name: impl Into<String>, x: impl Numbers, percentiles: &[[f64; 5]]) -> Self {
        let (name, x): (String, Vec<f64>) = (name.into(), x.values().collect());
        let level = |rank: usize| percentiles.iter().map(move |row| row[rank]);
        Self {
            has_fan: true,
            ..self
        }
        .with(&name, Mark::Band(0.16), stretches(&x, level(0), level(4)))
        .with(&name, Mark::Band(0.26), stretches(&x, level(1), level(3)))
        .line(name, &x, level(2))
    }

    /// Upright bars, beside those of other series.
    pub fn columns(self, name: impl Into<String>, x: impl Numbers, y: impl Numbers) -> Self {
        self.with(name, Mark::Columns, places(x, y))
    }

    /// Upright bars, on top of the earlier ones at the same x; negative values pile downwards.
    pub fn stacked(self, name: impl Into<String>, x: impl Numbers, y: impl Numbers) -> Self {
        self.with(name, Mark::Stacked, places(x, y))
    }

    /// An area, on top of the earlier ones.
    pub fn area(self, name: impl Into<String>, x: impl Numbers, y: impl Numbers) -> Self {
        self.with(name, Mark::Area, places(x, y))
    }

    /// The share of `sample` in each bin. A chart's histograms have the same bins.
    pub fn histogram(self, name: impl Into<String>, sample: impl Numbers) -> Self {
        self.with(
            name,
            Mark::Histogram,
            places(sample, std::iter::repeat(0.0)),
        )
    }

    /// A histogram of area 1, over which a law's density can be drawn as a line.
    pub fn density(self, name: impl Into<String>, sample: impl Numbers) -> Self {
        self.with(name, Mark::Density, places(sample, std::iter::repeat(0.0)))
    }

    /// A dashed level across the chart, such as a limit. The label may be empty.
    pub fn y_rule(mut self, label: impl Into<String>, y: impl Number) -> Self {
        self.y_rules.push((label.into(), y.get()));
        self
    }

    /// A dashed upright, such as a date. The label may be empty.
    pub fn x_rule(mut self, label: impl Into<String>, x: impl Number) -> Self {
        self.x_rules.push((label.into(), x.get()));
        self
    }

    fn with(mut self, name: impl Into<String>, mark: Mark, points: Vec<Point>) -> Self {
        self.series.push(Series {
            name: name.into(),
            mark,
            points,
        });
        self
    }
}

fn places(x: impl Numbers, y: impl Numbers) -> Vec<Point> {
    x.values()
        .zip(y.values())
        .map(|(x, y)| Point { x, low: y, y })
        .collect()
}

fn stretches(x: impl Numbers, low: impl Numbers, high: impl Numbers) -> Vec<Point> {
    x.values()
        .zip(low.values().zip(high.values()))
        .map(|(x, (low, y))| Point { x, low, y })
        .collect()
}
