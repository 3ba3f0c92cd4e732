//! Numbers with any decimal mark, thousands separator, percent or euro sign.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The character before the decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "DecimalMark")]
pub enum Mark {
    /// `1,234` is above a thousand.
    Point,
    /// `1.234` is above a thousand.
    Comma,
}

impl Mark {
    fn of(character: char) -> Self {
        if character == ',' {
            Self::Comma
        } else {
            Self::Point
        }
    }

    /// Its word in a settings file.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Comma => "comma",
        }
    }

    pub(crate) fn other(self) -> Self {
        if self == Self::Comma {
            Self::Point
        } else {
            Self::Comma
        }
    }
}

/// What a text means as a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reading {
    /// One value, with the decimal mark that its spelling proves, if any.
    Sure(f64, Option<Mark>),
    /// As `1,234`: `decimal` if `mark` is the decimal mark, else `grouped`.
    Either {
        mark: Mark,
        decimal: f64,
        grouped: f64,
    },
}

/// Reads a finite number.
pub(crate) fn read(text: &str) -> Option<Reading> {
    let reading = plain(text).or_else(|| decorated(text))?;
    let (Reading::Sure(value, _) | Reading::Either { grouped: value, .. }) = reading;
    value.is_finite().then_some(reading)
}

/// Whether a text is a number, under either decimal mark.
pub fn is_number(text: &str) -> bool {
    read(text).is_some()
}

/// A number in a settings file, where a point is a decimal mark and a comma may be either.
pub fn typed(text: &str) -> Option<f64> {
    match read(text.trim())? {
        Reading::Sure(value, _)
        | Reading::Either {
            mark: Mark::Point,
            decimal: value,
            ..
        } => Some(value),
        Reading::Either { .. } => None,
    }
}

/// `value` times a power of ten, to the bit as if it had been typed so.
pub fn shift(value: f64, exponent: i32) -> f64 {
    if exponent == 0 {
        value
    } else {
        format!("{value}e{exponent}").parse().unwrap_or(value)
    }
}

/// The quick way, for what programs write.
fn plain(text: &str) -> Option<Reading> {
    let value: f64 = text.parse().ok()?;
    let digits = text.as_bytes();
    if digits.len() <= 8
        && digits.len() > 4
        && digits[digits.len() - 4] == b'.'
        && digits[0] != b'0'
    {
        return None;
    }
    // Adding 0 turns -0 into 0.
    Some(Reading::Sure(
        value + 0.0,
        digits
            .iter()
            .take(20)
            .any(|byte| *byte == b'.')
            .then_some(Mark::Point),
    ))
}

fn decorated(text: &str) -> Option<Reading> {
    const LONGEST: usize = 80;
    let text = Some(text).filter(|text| text.len() <= LONGEST)?;
    let (negative, text) = sign(text.trim_start_matches('\''));
    let (text, exponent) = unit(text);
    let (negative_inside, text) = sign(text);
    if negative && negative_inside {
        return None;
    }
    let (digits, power) = text
        .split_once(['e', 'E'])
        .map_or((text, None), |(digits, power)| (digits, Some(power)));
    let exponent = exponent + i32::from(power.map_or(Ok(0), str::parse::<i16>).ok()?);
    let value = |whole: &str, decimals: &str| {
        let whole = ungroup(whole)?;
        let valid =
            decimals.bytes().all(|byte| byte.is_ascii_digit()) && whole.len() + decimals.len() > 0;
        let size: f64 = valid
            .then(|| format!("0{whole}.{decimals}e{exponent}"))?
            .parse()
            .ok()?;
        Some(if negative || negative_inside {
            0.0 - size
        } else {
            size
        })
    };
    let Some(at) = digits.rfind(['.', ',']) else {
        return Some(Reading::Sure(value(digits, "")?, None));
    };
    let whole = &digits[..at];
    let separator = char::from(digits.as_bytes()[at]);
    let decimals = &digits[at + 1..];
    let mark = Mark::of(separator);
    if whole.contains(separator) {
        return Some(Reading::Sure(value(digits, "")?, Some(mark.other())));
    }
    let decimal = value(whole, decimals)?;
    Some(
        match value(digits, "").filter(|_| exponent >= 0 && power.is_none()) {
            Some(grouped) => Reading::Either {
                mark,
                decimal,
                grouped,
            },
            None => Reading::Sure(decimal, Some(mark)),
        },
    )
}

/// A minus of any typeface, before or after, or an accountant's brackets.
fn sign(text: &str) -> (bool, &str) {
    const MINUS: [char; 3] = ['-', '\u{2212}', '\u{2013}'];
    let bracketed = text
        .strip_prefix('(')
        .and_then(|text| text.strip_suffix(')'));
    match bracketed
        .or_else(|| text.strip_prefix(MINUS))
        .or_else(|| text.strip_suffix(MINUS))
    {
        Some(rest) => (true, rest.trim()),
        None => (false, text.strip_prefix('+').unwrap_or(text).trim()),
    }
}

/// The text without its unit, and the power of ten that the unit stands for.
fn unit(text: &str) -> (&str, i32) {
    const AFTER: [(&str, i32); 10] = [
        ("%", -2),
        ("‰", -3),
        ("bp", -4),
        ("k€", 3),
        ("K€", 3),
        ("M€", 6),
        ("€", 0),
        ("EUR", 0),
        ("euros", 0),
        ("euro", 0),
    ];
    let after = AFTER
        .iter()
        .find_map(|(unit, exponent)| Some((text.strip_suffix(unit)?.trim(), *exponent)));
    let before = || {
        ["€", "EUR"]
            .iter()
            .find_map(|unit| Some((text.strip_prefix(unit)?.trim(), 0)))
    };
    after.or_else(before).unwrap_or((text, 0))
}

/// The digits of a whole part, if any separators in it are all alike and stand between thousands.
fn ungroup(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(whole.to_owned());
    };
    let known = separator.is_whitespace() || matches!(separator, '.' | ',' | '\'' | '’' | '_');
    let groups: Vec<&str> = whole
        .split(|c: char| c == separator || c.is_whitespace() && separator.is_whitespace())
        .collect();
    let first = (1..=3).contains(&groups[0].len()) && !groups[0].starts_with('0');
    let digits = groups.concat();
    let valid = known && first && groups[1..].iter().all(|group| group.len() == 3);
    (valid && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_bits_of_the_clean_number() {
        let spellings = [
            ("1 234 567,89 €", 1234567.89),
            ("1\u{202f}234\u{a0}567.89", 1234567.89),
            ("1.234.567,89", 1234567.89),
            ("€1,234,567.89", 1234567.89),
            ("1'234'567", 1234567.0),
            ("1.234.567", 1234567.0),
            ("2,44 %", 0.0244),
            ("1.125%", 0.01125),
            ("-5,79E-05", -5.79e-5),
            ("(1 200,50)", -1200.5),
            ("\u{2212}0,125", -0.125),
            ("-0.125", -0.125),
            ("1234,567", 1234.567),
            ("1234.567", 1234.567),
            ("1,234.567", 1234.567),
            (",5", 0.5),
            ("12 k€", 12000.0),
        ];
        for (text, expected) in spellings {
            assert!(
                matches!(read(text), Some(Reading::Sure(value, _)) if value == expected),
                "{text}"
            );
        }
    }

    #[test]
    fn three_digits_after_one_separator_may_be_either() {
        assert_eq!(
            read("1,234"),
            Some(Reading::Either {
                mark: Mark::Comma,
                decimal: 1.234,
                grouped: 1234.0
            })
        );
        assert_eq!(
            read("-12.500"),
            Some(Reading::Either {
                mark: Mark::Point,
                decimal: -12.5,
                grouped: -12500.0
            })
        );
    }

    #[test]
    fn what_is_not_a_number_is_refused() {
        for text in [
            "",
            "NaN",
            "inf",
            "1e999",
            "35 ans",
            "1,2,3",
            "12 34",
            "31.12.2024",
            "--1",
            "€",
            ".",
            "1e",
            "5 $",
        ] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
