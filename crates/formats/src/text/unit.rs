//! The units in which a column's numbers may be written.

use super::number;

/// The spellings of each unit that a header may end in, in lower case, and its power of ten.
pub(crate) const SPELLINGS: [(&[&str], i32); 8] = [
    (&["k€", "keur", "keuros", "milliers d'euros", "milliers"], 3),
    (&["m€", "meur", "millions d'euros", "millions"], 6),
    (&["%", "pct", "percent"], -2),
    (&["‰", "pour mille", "per mille"], -3),
    (&["bp", "bps"], -4),
    (&["thousands"], 3),
    (&["md€", "mds€"], 9),
    (
        &["€", "eur", "euros", "ans", "années", "annees", "years"],
        0,
    ),
];

/// What a written number is multiplied by to give the value meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// A power of ten, which moves the decimal mark and so loses no bit.
    PowerOfTen(i32),
    /// Any other factor.
    Times(f64),
    /// A divisor, as 12 for months.
    Per(f64),
}

impl Unit {
    /// Reads `%`, `k€`, `per 100000`, `months`, or a factor above 0.
    pub fn read(text: &str) -> Option<Self> {
        let text = text.trim().to_lowercase();
        let is_spelt = |(spellings, _): &&(&[&str], i32)| spellings.contains(&text.as_str());
        if let Some((_, exponent)) = SPELLINGS.iter().find(is_spelt) {
            return Some(Self::PowerOfTen(*exponent));
        }
        if ["months", "mois"].contains(&text.as_str()) {
            return Some(Self::Per(12.0));
        }
        if let Some(("", divisor)) = split_per(&text) {
            return Some(
                power_of_ten(divisor).map_or(Self::Per(divisor), |power| Self::PowerOfTen(-power)),
            );
        }
        let factor = number::typed(&text).filter(|factor| *factor > 0.0)?;
        Some(power_of_ten(factor).map_or(Self::Times(factor), Self::PowerOfTen))
    }

    /// The value meant by a number written in this unit.
    pub fn apply(self, written: f64) -> f64 {
        match self {
            Self::PowerOfTen(exponent) => number::shift(written, exponent),
            Self::Times(factor) => written * factor,
            Self::Per(divisor) => written / divisor,
        }
    }
}

/// Of a text in lower case that ends as `pour 100 000` does, what comes before that, and the divisor.
pub(crate) fn split_per(text: &str) -> Option<(&str, f64)> {
    let is_of_number = |c: char| c.is_ascii_digit() || c.is_whitespace() || ".,'_".contains(c);
    let words = text.trim_end_matches(is_of_number);
    let before = ["per", "pour", "pro", "je", "por"]
        .iter()
        .filter_map(|word| words.strip_suffix(word))
        .find(|before| !before.ends_with(char::is_alphanumeric))?;
    let groups: Vec<&str> = text[words.len()..]
        .split(|c: char| !c.is_ascii_digit())
        .filter(|group| !group.is_empty())
        .collect();
    let is_whole = groups.iter().skip(1).all(|group| group.len() == 3);
    let divisor: f64 = groups.concat().parse().ok()?;
    (is_whole && divisor > 0.0 && divisor.is_finite()).then_some((before, divisor))
}

/// The power of ten that a number is, if it is one.
pub(crate) fn power_of_ten(number: f64) -> Option<i32> {
    format!("{number:e}").strip_prefix("1e")?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unit_gives_the_bits_of_the_number_written_in_full() {
        for (unit, written, meant) in [
            ("%", 2.44, 0.0244),
            ("0.01", 2.44, 0.0244),
            ("‰", 7.456, 0.007456),
            ("bp", 244.0, 0.0244),
            ("per 100000", 745.6, 0.007456),
            ("Pour 100 000", 745.6, 0.007456),
            ("per 1,000", 7.456, 0.007456),
            ("K€", 1234.56789, 1234567.89),
            ("months", 18.0, 1.5),
            ("per 4", 3.0, 0.75),
            ("2.5", 3.0, 7.5),
        ] {
            assert_eq!(Unit::read(unit).unwrap().apply(written), meant, "{unit}");
        }
    }

    #[test]
    fn what_is_no_unit_is_refused() {
        for text in ["", "0", "-1", "per", "per 0", "per 1.5", "super 10", "$"] {
            assert_eq!(Unit::read(text), None, "{text}");
        }
    }
}
