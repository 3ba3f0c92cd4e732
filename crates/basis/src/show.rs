//! Numbers in messages and on the terminal.

/// An amount with its thousands set apart: to the unit from 1,000, and to the cent below, but for 0.
pub fn amount(value: f64) -> String {
    let decimals = if (0.005..999.995).contains(&value.abs()) { 2 } else { 0 };
    let digits = format!("{:.decimals$}", value.abs());
    let whole = digits.find('.').unwrap_or(digits.len());
    let mut text = String::from(if value <= -0.005 { "-" } else { "" });
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && place < whole && (whole - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// A decimal as a percentage.
pub fn percent(value: f64, decimals: usize) -> String {
    format!("{:.decimals$}%", 100.0 * value)
}

/// A number as it was typed, with an exponent where its digits would fill the line.
pub fn brief(value: f64) -> String {
    if value == 0.0 || (1e-9..1e12).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_are_grouped_by_thousands() {
        assert_eq!([-1234567.6, 999.999, 12.345678, -0.001].map(amount), ["-1,234,568", "1,000", "12.35", "0"]);
    }

    #[test]
    fn a_huge_number_stays_short() {
        assert_eq!([1e300, 0.25, 0.0].map(brief), ["1e300", "0.25", "0"]);
    }
}
