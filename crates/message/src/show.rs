//! Numbers and quotations in English, for text that has no French.

use crate::{
    argument::Argument,
    format::{Formatted, Quoted},
    language::Language::English,
    number::Unit,
};

/// An amount with its thousands set apart: to the unit from 1,000, and to the cent below, but for 0.
pub fn amount(value: f64) -> String {
    English.plain(value, Unit::Amount)
}

/// A decimal as a percentage.
pub fn percent(value: f64, decimals: u8) -> String {
    English.plain(value, Unit::Percent(decimals))
}

/// A number as it was typed, with an exponent where its digits would fill the line.
pub fn brief(value: f64) -> String {
    English.brief(value)
}

/// The user's own text for a message: between quotation marks, on one line, and cut short if it is long.
pub fn quote(text: &str) -> String {
    Formatted(text, Quoted).text(English)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_are_grouped_by_thousands() {
        assert_eq!(
            [-1234567.6, 999.999, 12.345678, -0.001].map(amount),
            ["-1,234,568", "1,000", "12.35", "0"]
        );
    }

    #[test]
    fn a_huge_number_stays_short() {
        assert_eq!([1e300, 0.25, 0.0].map(brief), ["1e300", "0.25", "0"]);
    }
}
