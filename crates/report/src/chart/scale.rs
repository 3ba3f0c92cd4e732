//! From values to positions, with round ticks.

use crate::{Language, Unit};

/// An axis as it was asked for.
#[derive(Clone, Debug, Default)]
pub(super) struct Axis {
    pub label: String,
    pub unit: Unit,
    pub range: Option<(f64, f64)>,
    pub log: bool,
}

/// An axis fitted to its values.
#[derive(Clone, Debug)]
pub(super) struct Scale {
    low: f64,
    high: f64,
    log: bool,
    pub ticks: Vec<(f64, String)>,
}

/// The least and greatest of the finite values.
pub(super) fn extent(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    let finite = values.filter(|value| value.abs() < 1e300);
    finite.fold(None, |seen, value| {
        Some(seen.map_or((value, value), |(a, b): (f64, f64)| {
            (a.min(value), b.max(value))
        }))
    })
}

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
pub(super) fn round_step(least: f64) -> f64 {
    let power = libm::exp10(libm::log10(least).floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|step| *step >= least * 0.999_999)
        .unwrap_or(10.0 * power)
}

/// A range with some width: one that is constant, to rounding, is opened about its value.
pub(super) fn opened((low, high): (f64, f64)) -> (f64, f64) {
    let size = low.abs().max(high.abs());
    if size < 1e-100 {
        (0.0, 1.0)
    } else if high - low <= 1e-9 * size {
        (low - 0.1 * size, high + 0.1 * size)
    } else {
        (low, high)
    }
}

impl Axis {
    /// Fits the axis to `values`, in at most about `steps` steps; with `outward`, it ends on ticks.
    pub fn fit(
        &self,
        values: impl Iterator<Item = f64>,
        steps: f64,
        outward: bool,
        language: Language,
    ) -> Scale {
        let usable = |value: &f64| !self.log || *value > 1e-100;
        let fixed = self
            .range
            .and_then(|(low, high)| extent([low, high].into_iter().filter(usable)));
        let found = fixed.or_else(|| extent(values.filter(usable)));
        let (mut low, mut high) = opened(found.unwrap_or((0.0, 0.0)));
        if self.log && low > 0.0 && high >= 10.0 * low {
            return self.logarithmic(low, high, language);
        }
        let whole = matches!(self.unit, Unit::Year | Unit::Count) && high - low >= 1.0;
        let step = round_step((high - low) / steps).max(if whole { 1.0 } else { 0.0 });
        if outward && fixed.is_none() {
            (low, high) = (
                (low / step + 1e-6).floor() * step,
                (high / step - 1e-6).ceil() * step,
            );
        }
        let ranks = (low / step - 1e-6).ceil() as i64..=(high / step + 1e-6).floor() as i64;
        let size = low.abs().max(high.abs());
        let ticks = ranks
            .map(|rank| rank as f64 * step)
            .map(|tick| (tick, self.tick(tick, step, size, language)));
        Scale {
            low,
            high,
            log: self.log && low > 0.0,
            ticks: ticks.collect(),
        }
    }

    fn logarithmic(&self, low: f64, high: f64, language: Language) -> Scale {
        let first = libm::log10(low).floor() as i32;
        let last = libm::log10(high).ceil() as i32;
        let digits: &[f64] = if high <= 200.0 * low {
            &[1.0, 3.0]
        } else {
            &[1.0]
        };
        let powers = (first..=last)
            .step_by((last - first) as usize / 7 + 1)
            .map(|power| libm::exp10(f64::from(power)));
        let ticks = powers.flat_map(|power| digits.iter().map(move |digit| digit * power));
        let inside = ticks.filter(|tick| (low * 0.999..=high * 1.001).contains(tick));
        Scale {
            low,
            high,
            log: true,
            ticks: inside
                .map(|tick| (tick, self.tick(tick, tick, tick, language)))
                .collect(),
        }
    }

    /// A tick's label, with just the decimals that tell it from the next, `step` away.
    fn tick(&self, value: f64, step: f64, size: f64, language: Language) -> String {
        let decimals =
            |factor: f64| (-libm::log10(step * factor * 1.000_001).floor()).clamp(0.0, 12.0) as u8;
        let unit = match self.unit {
            Unit::Percent(_) => Unit::Percent(decimals(100.0)),
            Unit::Points(_) => Unit::Points(decimals(100.0)),
            Unit::BasisPoints(_) => Unit::BasisPoints(decimals(1e4)),
            Unit::Year => Unit::Year,
            _ if value == 0.0 || !(1e-4..1e15).contains(&size) => Unit::Auto,
            _ => {
                let (scale, suffix) = language.magnitude(size);
                return language.show(value / scale, Unit::Decimal(decimals(1.0 / scale))) + suffix;
            }
        };
        language.show(value, unit)
    }
}

impl Scale {
    /// Where `value` lies, from 0 at the low end to 100 at the high end. Far outside, it is brought nearer.
    pub fn at(&self, value: f64) -> f64 {
        let share = if self.log {
            libm::log(value.max(1e-300) / self.low) / libm::log(self.high / self.low)
        } else {
            (value - self.low) / (self.high - self.low)
        };
        (1e4 * share.clamp(-100.0, 100.0)).round() / 100.0 + 0.0
    }

    /// Whether `value` is on the axis.
    pub fn holds(&self, value: f64) -> bool {
        value.is_finite() && (0.0..=100.0).contains(&self.at(value))
    }

    /// The same axis, from top to bottom.
    pub fn downwards(self) -> Self {
        Self {
            low: self.high,
            high: self.low,
            ..self
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(unit: Unit, values: &[f64]) -> Vec<String> {
        let scale = Axis {
            unit,
            ..Axis::default()
        }
        .fit(values.iter().copied(), 5.0, true, Language::English);
        scale
            .ticks
            .into_iter()
            .map(|(_, label)| label.replace('\u{a0}', " "))
            .collect()
    }

    #[test]
    fn ticks_are_round_and_cover_the_values() {
        assert_eq!(
            labels(Unit::Amount, &[0.0, 1.9e6]),
            ["0", "0.5 M", "1.0 M", "1.5 M", "2.0 M"]
        );
        assert_eq!(
            labels(Unit::Percent(2), &[-0.004, 0.031]),
            ["−1%", "0%", "1%", "2%", "3%", "4%"]
        );
        assert_eq!(
            labels(Unit::Year, &[2023.0, 2025.0]),
            ["2023", "2024", "2025"]
        );
    }

    #[test]
    fn a_constant_is_not_magnified_to_its_rounding() {
        assert_eq!(
            labels(Unit::Auto, &[1.0, 1.0 + 1e-15]),
            ["0.90", "0.95", "1.00", "1.05", "1.10"]
        );
    }
}
