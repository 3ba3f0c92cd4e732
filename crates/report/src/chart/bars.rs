//! Charts of named rows: bars, waterfalls and tornadoes.

use super::legend::{self, colour};
use super::scale::{Axis, Scale};
use super::{Mark, Numbers};
use crate::html::{element, put};
use crate::{Cell, CellUnit, Language, Number, Unit};

/// The ranks of the colours of a waterfall or a tornado.
const LEVEL: usize = 0;
const RISE: usize = 5;
const FALL: usize = 1;

/// A chart shows no more rows than this.
const MOST_ROWS: usize = 120;

#[derive(Clone, Copy, Debug)]
struct Segment {
    from: f64,
    to: f64,
    colour: usize,
}

#[derive(Clone, Debug, Default)]
struct BarRow {
    label: String,
    segments: Vec<Segment>,
    /// Whether the segments lie one under the other, rather than end to end.
    abreast: bool,
    whisker: Option<(f64, f64)>,
    values: Vec<Cell>,
    bold: bool,
}

/// Horizontal bars, each row with its name on the left and its value on the right.
#[derive(Clone, Debug, Default)]
pub struct Bars {
    title: String,
    note: String,
    axis: Axis,
    names: Vec<String>,
    rows: Vec<BarRow>,
    /// Where a waterfall has got to.
    level: f64,
    pub(crate) wide: bool,
}

impl Bars {
    /// An empty chart, with the label and unit of its axis.
    pub fn new(title: impl Into<String>, label: impl Into<String>, unit: Unit) -> Self {
        Self {
            title: title.into(),
            axis: Axis {
                label: label.into(),
                unit,
                ..Axis::default()
            },
            ..Self::default()
        }
    }

    /// Names the parts of [`Self::group`] and [`Self::stack`] rows, for the legend.
    pub fn series(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            names: names.into_iter().map(Into::into).collect(),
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

    /// A bar from zero.
    pub fn bar(self, label: impl Into<String>, value: impl Number) -> Self {
        self.group(label, [value])
    }

    /// One bar a series, one under the other.
    pub fn group(self, label: impl Into<String>, values: impl Numbers) -> Self {
        let segments: Vec<Segment> = values
            .values()
            .enumerate()
            .map(|(colour, to)| Segment {
                from: 0.0,
                to,
                colour,
            })
            .collect();
        let values = segments
            .iter()
            .map(|segment| self.axis.unit.of(segment.to))
            .collect();
        self.with(
            label,
            BarRow {
                segments,
                values,
                abreast: true,
                ..BarRow::default()
            },
        )
    }

    /// One bar a series, end to end, with their sum. Negative parts go to the left.
    pub fn stack(self, label: impl Into<String>, values: impl Numbers) -> Self {
        let mut ends = [0.0, 0.0];
        let mut segments = Vec::new();
        for (colour, value) in values
            .values()
            .enumerate()
            .filter(|(_, value)| value.is_finite())
        {
            let end = &mut ends[usize::from(value < 0.0)];
            segments.push(Segment {
                from: *end,
                to: *end + value,
                colour,
            });
            *end += value;
        }
        let values = vec![
            self.axis
                .unit
                .of((!segments.is_empty()).then_some(ends[0] + ends[1])),
        ];
        self.with(
            label,
            BarRow {
                segments,
                values,
                ..BarRow::default()
            },
        )
    }

    /// A waterfall's opening, subtotal or closing: a bar from zero, from whose end the next steps go on.
    pub fn total(self, label: impl Into<String>, value: impl Number) -> Self {
        let to = value.get();
        let segments = vec![Segment {
            from: 0.0,
            to,
            colour: LEVEL,
        }];
        let values = vec![self.axis.unit.of(to).bold()];
        let level = if to.is_finite() { to } else { 0.0 };
        Self { level, ..self }.with(
            label,
            BarRow {
                segments,
                values,
                bold: true,
                ..BarRow::default()
            },
        )
    }

    /// A waterfall's rise or fall. That of a percentage is shown in points.
    pub fn step(self, label: impl Into<String>, change: impl Number) -> Self {
        let from = self.level;
        let change = change.get();
        let level = if change.is_finite() {
            from + change
        } else {
            from
        };
        let unit = if let Unit::Percent(decimals) = self.axis.unit {
            Unit::Points(decimals)
        } else {
            self.axis.unit
        };
        Self { level, ..self }.movement(label, from, change, unit)
    }

    /// A tornado's row: a rise or a fall from zero. See [`Self::sorted`].
    pub fn change(self, label: impl Into<String>, change: impl Number) -> Self {
        let unit = self.axis.unit;
        self.movement(label, 0.0, change.get(), unit)
    }

    /// Gives the last row an error bar, `margin` to each side of its end.
    pub fn error(mut self, margin: impl Number) -> Self {
        if let Some(row) = self.rows.last_mut() {
            row.whisker = row
                .segments
                .last()
                .map(|segment| (segment.to - margin.get(), segment.to + margin.get()));
        }
        self
    }

    /// Marks the last row's value with its JSON pointer in `summary.json`.
    pub fn key(mut self, pointer: impl Into<String>) -> Self {
        if let Some(value) = self.rows.last_mut().and_then(|row| row.values.last_mut()) {
            *value = value.clone().key(pointer);
        }
        self
    }

    /// Puts the rows added so far in order, the longest first.
    pub fn sorted(mut self) -> Self {
        let length = |row: &BarRow| {
            row.segments
                .iter()
                .map(|part| (part.to - part.from).abs())
                .fold(0.0, f64::max)
        };
        self.rows.sort_by(|a, b| length(b).total_cmp(&length(a)));
        self
    }

    fn movement(self, label: impl Into<String>, from: f64, change: f64, unit: Unit) -> Self {
        let segments = vec![Segment {
            from,
            to: from + change,
            colour: if change < 0.0 { FALL } else { RISE },
        }];
        let values = vec![unit.of(change).signed()];
        self.with(
            label,
            BarRow {
                segments,
                values,
                ..BarRow::default()
            },
        )
    }

    fn with(mut self, label: impl Into<String>, row: BarRow) -> Self {
        self.rows.push(BarRow {
            label: label.into(),
            ..row
        });
        self
    }

    pub(crate) fn html(&self, language: Language) -> String {
        let mut note = self.note.clone();
        if self.rows.len() > MOST_ROWS {
            let words = language.pick("first rows of", "premières lignes sur");
            put!(
                note,
                " {MOST_ROWS} {words} {}.",
                language.show(self.rows.len(), Unit::Count)
            );
        }
        legend::figure(
            &self.title,
            (!self.rows.is_empty()).then(|| self.body(language)),
            &note,
            language,
        )
    }

    fn body(&self, language: Language) -> String {
        let rows = &self.rows[..self.rows.len().min(MOST_ROWS)];
        let ends = rows.iter().flat_map(|row| {
            row.segments
                .iter()
                .map(|part| (part.from, part.to))
                .chain(row.whisker)
        });
        let scale = self.axis.fit(
            ends.flat_map(<[f64; 2]>::from).chain([0.0]),
            5.0,
            false,
            language,
        );
        let mut out = String::from("<div class=\"rows\">");
        for row in rows {
            Cell::from(&row.label).write(
                &mut out,
                "span",
                if row.bold { "bold" } else { "" },
                language,
            );
            row.draw(&mut out, &scale);
            out.push_str("<span class=\"n\">");
            row.values
                .iter()
                .for_each(|value| value.write(&mut out, "span", "", language));
            out.push_str("</span>\n");
        }
        out.push_str("<span></span><div><svg aria-hidden=\"true\">");
        let zero = scale
            .ticks
            .iter()
            .position(|tick| tick.0 == 0.0)
            .unwrap_or(0);
        for (rank, (value, label)) in scale.ticks.iter().enumerate() {
            // Where the chart is narrow, every other label is hidden.
            let class = if scale.ticks.len() > 3 && (rank + zero) % 2 == 1 {
                " class=\"minor\""
            } else {
                ""
            };
            put!(
                out,
                "<text{class} x=\"{}%\" y=\"1.3em\" text-anchor=\"middle\">{label}</text>",
                scale.at(*value)
            );
        }
        out.push_str("</svg></div><span></span></div>");
        element(&mut out, "div class=\"axis x\"", &self.axis.label);
        let entries: Vec<_> = self
            .names
            .iter()
            .enumerate()
            .map(|(rank, name)| (name.as_str(), Mark::Stacked, rank))
            .collect();
        legend::write(&mut out, &entries);
        out
    }
}

impl BarRow {
    fn draw(&self, out: &mut String, scale: &Scale) {
        out.push_str("<div><svg aria-hidden=\"true\">");
        for (value, _) in &scale.ticks {
            let x = scale.at(*value);
            let class = if *value == 0.0 { "zero" } else { "grid" };
            put!(
                out,
                "<line class=\"{class}\" x1=\"{x}%\" x2=\"{x}%\" y2=\"100%\"/>"
            );
        }
        let lanes = if self.abreast {
            self.segments.len() as f64
        } else {
            1.0
        };
        let height = if lanes > 1.0 { 11.0 } else { 15.0 };
        for (rank, part) in self
            .segments
            .iter()
            .enumerate()
            .filter(|(_, part)| part.to.is_finite() && part.to != part.from)
        {
            let from = scale.at(part.from);
            let to = scale.at(part.to);
            let top = height * (if self.abreast { rank as f64 } else { 0.0 } - lanes / 2.0);
            let left = from.min(to);
            let width = (to - from).abs().max(0.3);
            put!(
                out,
                "<rect x=\"{left}%\" y=\"50%\" width=\"{width:.2}%\" height=\"{height}\" "
            );
            put!(
                out,
                "transform=\"translate(0 {top})\" fill=\"{}\"/>",
                colour(part.colour)
            );
        }
        if let Some((low, high)) = self.whisker.filter(|(low, high)| (high - low).is_finite()) {
            put!(
                out,
                "<line class=\"whisker\" x1=\"{}%\" x2=\"{}%\" y1=\"50%\" y2=\"50%\"/>",
                scale.at(low),
                scale.at(high)
            );
        }
        out.push_str("</svg></div>");
    }
}
