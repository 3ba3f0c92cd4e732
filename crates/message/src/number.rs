//! Numbers as people read them, in English or French.

use crate::language::Language;

impl Language {
    /// `value` in `unit`, for a page. A missing or infinite value is a dash.
    pub fn show(self, value: impl Number, unit: Unit) -> String {
        let value = value.get();
        if !(value * 1e4).is_finite() {
            return "–".to_owned();
        }
        match unit {
            Unit::Amount | Unit::Count => self.fixed(value, 0),
            Unit::Compact => self.compact(value),
            Unit::Decimal(decimals) => self.fixed(value, decimals),
            Unit::Percent(decimals) => {
                self.fixed(value * 100.0, decimals) + self.pick("%", "\u{a0}%")
            }
            Unit::Points(decimals) => self.fixed(value * 100.0, decimals) + "\u{a0}pt",
            Unit::BasisPoints(decimals) => {
                self.fixed(value * 1e4, decimals) + self.pick("\u{a0}bp", "\u{a0}pb")
            }
            Unit::Year => self.significant(value, 6).replace(self.separator(), ""),
            Unit::Auto => self.significant(value, 4),
        }
    }

    /// `value` in `unit`, for a message or the terminal. The minus sign is the keyboard's, and an amount below 1,000
    /// has its cents.
    pub fn plain(self, value: impl Number, unit: Unit) -> String {
        let has_cents = unit == Unit::Amount && (0.005..999.995).contains(&value.get().abs());
        self.show(value, if has_cents { Unit::Decimal(2) } else { unit })
            .replace('−', "-")
    }

    /// A number as it was typed, with an exponent where its digits would fill the line.
    pub fn brief(self, value: f64) -> String {
        let is_short = value == 0.0 || (1e-9..1e12).contains(&value.abs());
        let digits = if is_short {
            value.to_string()
        } else {
            format!("{value:e}")
        };
        digits.replace('.', self.pick(".", ","))
    }

    /// The power of a thousand that suits `size`, and its suffix.
    pub fn magnitude(self, size: f64) -> (f64, &'static str) {
        match size.abs() {
            size if size >= 1e15 => (1.0, ""),
            size if size >= 999.95e6 => (1e9, self.pick("\u{a0}bn", "\u{a0}Md")),
            size if size >= 999.95e3 => (1e6, "\u{a0}M"),
            size if size >= 1e4 => (1e3, "\u{a0}k"),
            _ => (1.0, ""),
        }
    }

    fn separator(self) -> char {
        self.pick(',', '\u{202f}')
    }

    fn compact(self, value: f64) -> String {
        match self.magnitude(value) {
            (_, "") => self.significant(value, 4),
            (scale, suffix) => {
                self.fixed(
                    value / scale,
                    if value.abs() < 100.0 * scale { 2 } else { 1 },
                ) + suffix
            }
        }
    }

    /// At least `digits` significant digits, without trailing zeros.
    fn significant(self, value: f64, digits: i32) -> String {
        if value == 0.0 {
            return "0".to_owned();
        }
        if !(1e-5..1e18).contains(&value.abs()) {
            return self.scientific(value);
        }
        let decimals = (digits - 1 - libm::log10(value.abs()).floor() as i32).max(0);
        let text = self.fixed(value, decimals as u8);
        if decimals == 0 {
            text
        } else {
            text.trim_end_matches('0')
                .trim_end_matches(['.', ','])
                .to_owned()
        }
    }

    fn scientific(self, value: f64) -> String {
        format!("{value:.1e}")
            .replace(".0e", "e")
            .replace('.', self.pick(".", ","))
            .replace('-', "−")
    }

    fn fixed(self, value: f64, decimals: u8) -> String {
        if value.abs() >= 1e18 {
            return self.scientific(value);
        }
        let digits = format!("{:.*}", usize::from(decimals), value.abs());
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let mut text = String::new();
        if value < 0.0 && !is_zero(&digits) {
            text.push('−');
        }
        for (index, digit) in whole.chars().enumerate() {
            if index > 0 && (whole.len() - index).is_multiple_of(3) {
                text.push(self.separator());
            }
            text.push(digit);
        }
        if !fraction.is_empty() {
            text.push(self.pick('.', ','));
            text.push_str(fraction);
        }
        text
    }
}

/// How a number is shown. Rates are given as decimals; a variant's field is its number of decimal places.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    /// Money, to the unit: 12,345,678. An axis shortens it to 12 M.
    Amount,
    /// Money, in short: 12.35 M.
    Compact,
    /// A whole number: 10,000.
    Count,
    /// A year, an age or a rank, with no separator: 2024.
    Year,
    /// 1,234.57.
    Decimal(u8),
    /// 0.123 as 12.3%.
    Percent(u8),
    /// A difference of two percentages: 0.123 as 12.3 pt.
    Points(u8),
    /// 0.0012 as 12 bp.
    BasisPoints(u8),
    /// Four significant digits, whatever the size.
    #[default]
    Auto,
}

impl Unit {
    /// This unit with one more decimal.
    pub fn finer(self) -> Self {
        match self {
            Self::Amount | Self::Count => Self::Decimal(1),
            Self::Decimal(decimals) => Self::Decimal(decimals + 1),
            Self::Percent(decimals) => Self::Percent(decimals + 1),
            Self::Points(decimals) => Self::Points(decimals + 1),
            Self::BasisPoints(decimals) => Self::BasisPoints(decimals + 1),
            Self::Compact | Self::Year | Self::Auto => self,
        }
    }
}

/// Whether a number, as shown, has rounded to 0.
pub fn is_zero(shown: &str) -> bool {
    !shown.bytes().any(|digit| matches!(digit, b'1'..=b'9'))
}

/// Whatever can be shown or drawn as a number. `None`, NaN and infinities are missing values.
pub trait Number: Copy {
    /// The value; NaN if there is none.
    fn get(self) -> f64;
}

macro_rules! numbers {
    ($($kind:ty),+) => {
        $(impl Number for $kind {
            fn get(self) -> f64 {
                self as f64
            }
        })+
    };
}
numbers!(f64, usize, u64, u32, u16, i64, i32);

impl<T: Number> Number for Option<T> {
    fn get(self) -> f64 {
        self.map_or(f64::NAN, Number::get)
    }
}

impl<T: Number> Number for &T {
    fn get(self) -> f64 {
        (*self).get()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language::{English, French};

    #[test]
    fn each_language_has_its_own_marks() {
        assert_eq!(
            English.show(-1_234_567.891, Unit::Decimal(2)),
            "−1,234,567.89"
        );
        assert_eq!(
            French.show(-1_234_567.891, Unit::Decimal(2)),
            "−1\u{202f}234\u{202f}567,89"
        );
        assert_eq!(English.show(1.8346, Unit::Percent(1)), "183.5%");
        assert_eq!(French.show(1.8346, Unit::Percent(1)), "183,5\u{a0}%");
        assert_eq!(French.show(2.5e9, Unit::Compact), "2,50\u{a0}Md");
        assert_eq!(French.show(2024, Unit::Year), "2024");
    }

    #[test]
    fn rounding_leaves_no_negative_zero_and_no_thousand_thousands() {
        assert_eq!(English.show(-0.4, Unit::Amount), "0");
        assert_eq!(English.show(999_999.0, Unit::Compact), "1.00\u{a0}M");
    }

    #[test]
    fn any_size_is_short() {
        let shown =
            [0.0, 1000.0, 0.012_345_6, 3.2e-13, 1e300].map(|value| English.show(value, Unit::Auto));
        assert_eq!(shown, ["0", "1,000", "0.01235", "3.2e−13", "1e300"]);
        assert_eq!(English.show(None::<f64>, Unit::Amount), "–");
        assert_eq!(English.show(f64::INFINITY, Unit::Percent(1)), "–");
    }
}
