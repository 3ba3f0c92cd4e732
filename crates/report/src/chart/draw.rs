//! The drawing of a chart with two number axes.

use std::collections::{BTreeMap, BTreeSet};

use super::legend::{self, colour, stroke};
use super::sample::{bin, thinned};
use super::scale::Scale;
use super::{Chart, Mark, Point, Series};
use crate::html::{Text, element, put};
use crate::{Language, Unit};

/// A scatter is drawn with about this many dots at most.
const MOST_DOTS: usize = 1200;

impl Mark {
    fn is_bar(self) -> bool {
        matches!(
            self,
            Self::Columns | Self::Stacked | Self::Histogram | Self::Density
        )
    }

    fn is_filled(self) -> bool {
        self.is_bar() || matches!(self, Self::Band(_) | Self::Area)
    }
}

impl Chart {
    pub(crate) fn html(&self, language: Language) -> String {
        let mut series = self.series.clone();
        let outside = bin(&mut series, self.x.range);
        stack(&mut series);
        let mut note = self.note.clone();
        if outside > 1e-9 {
            let words = language.pick(
                "of the values lie beyond the axis",
                "des valeurs sont hors de l’axe",
            );
            put!(
                note,
                " {} {words}.",
                language.show(outside, Unit::Percent(2))
            );
        }
        let drawable = series
            .iter()
            .flat_map(|series| &series.points)
            .any(Point::is_known)
            || self
                .tags
                .iter()
                .any(|(_, x, y)| x.is_finite() && y.is_finite());
        legend::figure(
            &self.title,
            drawable.then(|| self.body(&series, language)),
            &note,
            language,
        )
    }

    fn body(&self, series: &[Series], language: Language) -> String {
        let plot = self.fit(series, language);
        let margin = plot
            .y
            .ticks
            .iter()
            .map(|(_, label)| label.chars().count())
            .max()
            .unwrap_or(0) as f64
            * 0.45
            + 0.7;
        let mut out = String::new();
        element(&mut out, "div class=\"axis\"", &self.y.label);
        put!(
            out,
            "<div class=\"plot\" style=\"padding-left:{margin:.1}rem\">"
        );
        put!(
            out,
            "<svg role=\"img\" aria-label=\"{}\">",
            Text(&self.title)
        );
        plot.axes(&mut out);
        let clip = if self.x.range.is_some() || self.y.range.is_some() {
            " class=\"clip\""
        } else {
            ""
        };
        put!(
            out,
            "<svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\"{clip}>"
        );
        for filled in [true, false] {
            let layer = (0..series.len()).filter(|&index| series[index].mark.is_filled() == filled);
            layer.for_each(|index| plot.shape(&mut out, index));
        }
        out.push_str("</svg>");
        (0..series.len()).for_each(|index| plot.dots(&mut out, index));
        self.annotate(&mut out, &plot);
        out.push_str("</svg></div>");
        element(&mut out, "div class=\"axis x\"", &self.x.label);
        legend::write(&mut out, &self.legend(&plot, language));
        out
    }

    fn fit<'a>(&self, series: &'a [Series], language: Language) -> Plot<'a> {
        let slot = slot(series);
        let known = || {
            series.iter().flat_map(|one| {
                one.points
                    .iter()
                    .filter(|p| p.is_known())
                    .map(|p| (one.mark, p))
            })
        };
        let reach = |mark: Mark| if mark.is_bar() { slot / 2.0 } else { 0.0 };
        let xs = known().flat_map(|(mark, point)| [point.x - reach(mark), point.x + reach(mark)]);
        let xs = xs
            .chain(self.x_rules.iter().map(|rule| rule.1))
            .chain(self.tags.iter().map(|tag| tag.1));
        let ys = known().flat_map(|(_, point)| [point.low, point.y]);
        let ys = ys
            .chain(self.y_rules.iter().map(|rule| rule.1))
            .chain(self.tags.iter().map(|tag| tag.2));
        let scatter = series
            .iter()
            .all(|one| matches!(one.mark, Mark::Points | Mark::Whiskers));
        let x = self
            .x
            .fit(xs, if scatter { 5.0 } else { 6.0 }, scatter, language);
        Plot {
            x,
            y: self.y.fit(ys, 6.0, true, language).downwards(),
            series,
            slot,
        }
    }

    fn annotate(&self, out: &mut String, plot: &Plot) {
        let mut taken: Vec<(f64, f64)> = Vec::new();
        for (label, y) in self.y_rules.iter().filter(|rule| plot.y.holds(rule.1)) {
            let y = plot.y.at(*y);
            put!(
                out,
                "<line class=\"rule\" x2=\"100%\" y1=\"{y}%\" y2=\"{y}%\"/>"
            );
            tag(out, label, 100.0, y, -5);
            taken.push((100.0, y - 4.0));
        }
        for (rank, (label, x)) in self
            .x_rules
            .iter()
            .filter(|rule| plot.x.holds(rule.1))
            .enumerate()
        {
            let x = plot.x.at(*x);
            put!(
                out,
                "<line class=\"rule\" x1=\"{x}%\" x2=\"{x}%\" y2=\"100%\"/>"
            );
            let y = (rank % 4) as f64 * 8.0;
            tag(out, label, x, y, 11);
            taken.push((x, y + 4.0));
        }
        for (label, x, y) in self
            .tags
            .iter()
            .filter(|tag| plot.x.holds(tag.1) && plot.y.holds(tag.2))
        {
            let x = plot.x.at(*x);
            let y = plot.y.at(*y);
            put!(
                out,
                "<circle cx=\"{x}%\" cy=\"{y}%\" r=\"4\" fill=\"#1b2733\" stroke=\"#fff\">"
            );
            put!(out, "<title>{}</title></circle>", Text(label));
            // A label goes above its dot, or else below; with no room for it, the dot keeps it as a tooltip.
            let free = |at: f64| {
                taken
                    .iter()
                    .all(|other| (other.0 - x).abs() > 25.0 || (other.1 - at).abs() > 6.0)
            };
            if let Some((at, shift)) = [(y - 4.0, -5), (y + 4.0, 13), (y + 10.0, 26)]
                .into_iter()
                .find(|(at, _)| free(*at))
            {
                taken.push((x, at));
                tag(out, label, x, y, shift);
            }
        }
    }

    fn legend<'a>(&self, plot: &Plot<'a>, language: Language) -> Vec<(&'a str, Mark, usize)> {
        let mut entries: Vec<(&str, Mark, usize)> = Vec::new();
        for (index, series) in plot
            .series
            .iter()
            .enumerate()
            .filter(|(_, series)| !series.name.is_empty())
        {
            match entries.iter_mut().find(|entry| entry.0 == series.name) {
                Some(entry) if matches!(entry.1, Mark::Band(_) | Mark::Whiskers) => {
                    entry.1 = series.mark
                }
                Some(_) => {}
                None => entries.push((&series.name, series.mark, plot.rank(index))),
            }
        }
        let fan = plot
            .series
            .iter()
            .position(|series| matches!(series.mark, Mark::Band(_)));
        if let Some(index) = fan.filter(|_| self.has_fan) {
            let rank = plot.rank(index);
            if plot.series[index].name.is_empty() {
                entries.push((language.pick("Median", "Médiane"), Mark::Line, rank));
            }
            entries.push((
                language.pick("25% to 75%", "25\u{a0}% à 75\u{a0}%"),
                Mark::Band(0.38),
                rank,
            ));
            entries.push((
                language.pick("5% to 95%", "5\u{a0}% à 95\u{a0}%"),
                Mark::Band(0.16),
                rank,
            ));
        }
        entries
    }
}

/// A label beside a place, on the side that has room.
fn tag(out: &mut String, label: &str, x: f64, y: f64, shift: i32) {
    const LONGEST: usize = 26;
    let (anchor, gap) = if x > 50.0 { ("end", -6) } else { ("start", 6) };
    let cut = if label.chars().count() > LONGEST {
        "…"
    } else {
        ""
    };
    let label: String = label.chars().take(LONGEST).chain(cut.chars()).collect();
    let place =
        format!("x=\"{x}%\" y=\"{y}%\" dx=\"{gap}\" dy=\"{shift}\" text-anchor=\"{anchor}\"");
    element(out, &format!("text class=\"tag\" {place}"), &label);
}

/// Gives bars and areas their feet: zero, or the top of the pile at their x.
fn stack(series: &mut [Series]) {
    let mut piles: BTreeMap<(u64, bool), f64> = BTreeMap::new();
    for series in series
        .iter_mut()
        .filter(|series| matches!(series.mark, Mark::Columns | Mark::Stacked | Mark::Area))
    {
        for point in series.points.iter_mut().filter(|point| point.is_known()) {
            point.low = 0.0;
            if series.mark != Mark::Columns {
                let pile = piles
                    .entry((
                        point.x.to_bits(),
                        series.mark == Mark::Stacked && point.y < 0.0,
                    ))
                    .or_default();
                point.low = *pile;
                point.y += *pile;
                *pile = point.y;
            }
        }
    }
}

/// The room that one x has for its bars: the least gap between two of them.
fn slot(series: &[Series]) -> f64 {
    let bars = series
        .iter()
        .filter(|series| series.mark.is_bar())
        .flat_map(|series| thinned(&series.points));
    let mut xs: Vec<f64> = bars
        .map(|point| point.x)
        .filter(|x| x.is_finite())
        .collect();
    xs.sort_unstable_by(f64::total_cmp);
    let least = xs
        .windows(2)
        .map(|pair| pair[1] - pair[0])
        .filter(|gap| *gap > 0.0)
        .min_by(f64::total_cmp);
    least.map_or(1.0, |gap| gap.max((xs[xs.len() - 1] - xs[0]) / 400.0))
}

/// The series on their fitted axes.
struct Plot<'a> {
    x: Scale,
    y: Scale,
    series: &'a [Series],
    slot: f64,
}

impl Plot<'_> {
    /// The rank of a series' colour: that of its name among the names.
    fn rank(&self, index: usize) -> usize {
        let earlier = self
            .series
            .iter()
            .take_while(|series| series.name != self.series[index].name);
        earlier
            .map(|series| &series.name)
            .collect::<BTreeSet<_>>()
            .len()
    }

    fn axes(&self, out: &mut String) {
        for (value, label) in &self.y.ticks {
            let y = self.y.at(*value);
            let class = if *value == 0.0 { "zero" } else { "grid" };
            put!(
                out,
                "<line class=\"{class}\" x2=\"100%\" y1=\"{y}%\" y2=\"{y}%\"/>"
            );
            put!(
                out,
                "<text x=\"-6\" y=\"{y}%\" dy=\".33em\" text-anchor=\"end\">{label}</text>"
            );
        }
        for (value, label) in &self.x.ticks {
            let x = self.x.at(*value);
            put!(
                out,
                "<line class=\"zero\" x1=\"{x}%\" x2=\"{x}%\" y1=\"100%\" y2=\"102%\"/>"
            );
            put!(
                out,
                "<text x=\"{x}%\" y=\"100%\" dy=\"1.5em\" text-anchor=\"middle\">{label}</text>"
            );
        }
    }

    fn shape(&self, out: &mut String, index: usize) {
        let mark = self.series[index].mark;
        let rank = self.rank(index);
        let points = thinned(&self.series[index].points);
        let runs = || {
            points
                .split(|point| !point.is_known())
                .filter(|run| !run.is_empty())
        };
        let known = || points.iter().filter(|point| point.is_known());
        let fill = |opacity: f64| format!("fill=\"{}\" fill-opacity=\"{opacity}\"", colour(rank));
        let outline = |run: &[Point]| {
            let back = run.iter().rev().map(|point| (point.x, point.low));
            self.path(run.iter().map(|point| (point.x, point.y)).chain(back)) + "Z"
        };
        let samples = self
            .series
            .iter()
            .filter(|series| matches!(series.mark, Mark::Histogram | Mark::Density));
        let (path, paint): (String, String) = match mark {
            Mark::Points => return,
            Mark::Line | Mark::Dashed => (
                runs()
                    .map(|run| self.path(run.iter().map(|point| (point.x, point.y))))
                    .collect(),
                stroke(mark, rank),
            ),
            Mark::Whiskers => (
                known()
                    .map(|p| self.path([(p.x, p.low), (p.x, p.y)].into_iter()))
                    .collect(),
                stroke(mark, rank),
            ),
            Mark::Band(opacity) => (runs().map(outline).collect(), fill(opacity)),
            Mark::Area => (runs().map(outline).collect(), fill(0.85)),
            Mark::Columns | Mark::Stacked => (
                known().map(|point| self.bar(point, index)).collect(),
                fill(0.9),
            ),
            Mark::Histogram | Mark::Density => {
                let opacity = if samples.count() > 1 { 0.5 } else { 0.75 };
                (
                    known().map(|point| self.bar(point, index)).collect(),
                    fill(opacity),
                )
            }
        };
        put!(out, "<path d=\"{path}\" {paint}/>");
    }

    fn path(&self, places: impl Iterator<Item = (f64, f64)>) -> String {
        let places: Vec<String> = places
            .map(|(x, y)| format!("{} {}", self.x.at(x), self.y.at(y)))
            .collect();
        format!("M{}", places.join(" "))
    }

    fn bar(&self, point: &Point, index: usize) -> String {
        let columns = |series: &[Series]| {
            series
                .iter()
                .filter(|series| series.mark == Mark::Columns)
                .count() as f64
        };
        let (start, width) = match self.series[index].mark {
            Mark::Columns => (
                -0.4 + 0.8 * columns(&self.series[..index]) / columns(self.series),
                0.8 / columns(self.series),
            ),
            Mark::Stacked => (-0.4, 0.8),
            _ => (-0.48, 0.96),
        };
        let [left, right] =
            [start, start + width].map(|side| self.x.at(point.x + side * self.slot));
        let foot = self.y.at(point.low).min(100.0);
        let top = self.y.at(point.y);
        if foot == top {
            String::new()
        } else {
            format!("M{left} {foot}V{top}H{right}V{foot}")
        }
    }

    /// The dots of a scatter, or the points of a line that have no neighbour to be joined to.
    fn dots(&self, out: &mut String, index: usize) {
        let points = &self.series[index].points;
        let mut dots: Vec<&Point> = match self.series[index].mark {
            Mark::Points => points.iter().collect(),
            Mark::Line | Mark::Dashed => points
                .split(|p| !p.is_known())
                .filter(|run| run.len() == 1)
                .flatten()
                .collect(),
            _ => return,
        };
        dots.retain(|dot| self.x.holds(dot.x) && self.y.holds(dot.y));
        if dots.len() > MOST_DOTS {
            // An even sample keeps the cloud's density, and the first dot of each square its outliers.
            let stride = dots.len().div_ceil(MOST_DOTS);
            let mut seen = BTreeSet::new();
            let mut is_new = |dot: &Point| {
                seen.insert([self.x.at(dot.x), self.y.at(dot.y)].map(|at| (at / 5.0) as i32))
            };
            dots = dots
                .into_iter()
                .enumerate()
                .filter(|(rank, dot)| is_new(dot) || rank % stride == 0)
                .map(|kept| kept.1)
                .collect();
        }
        let (radius, opacity) = if dots.len() > 100 {
            (2.0, 0.55)
        } else {
            (3.5, 0.9)
        };
        put!(
            out,
            "<g fill=\"{}\" fill-opacity=\"{opacity}\">",
            colour(self.rank(index))
        );
        for dot in dots {
            put!(
                out,
                "<circle cx=\"{}%\" cy=\"{}%\" r=\"{radius}\"/>",
                self.x.at(dot.x),
                self.y.at(dot.y)
            );
        }
        out.push_str("</g>");
    }
}
