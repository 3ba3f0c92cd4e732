//! Tables and numbers for the terminal.

/// Rows set in columns: the first to the left, the others to the right. An empty row is a blank line.
pub(crate) fn table(rows: &[Vec<String>]) -> String {
    let width = |column| rows.iter().filter_map(|row| row.get(column)).map(|c: &String| c.chars().count()).max();
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cell = |(column, (text, &width))| match column {
            0 => format!("{text:<width$}"),
            _ => format!("  {text:>width$}"),
        };
        row.iter().zip(&widths).enumerate().map(cell).collect::<String>().trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// An amount with its thousands set apart: to the unit from 1,000, and to the cent below, but for 0.
pub(crate) fn amount(value: f64) -> String {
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
pub(crate) fn percent(value: f64, decimals: usize) -> String {
    format!("{:.decimals$}%", 100.0 * value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn amounts_are_grouped_by_thousands() {
        assert_eq!([-1234567.6, 999.999, 12.345678, -0.001].map(amount), ["-1,234,568", "1,000", "12.35", "0"]);
    }

    #[test]
    fn figures_line_up_on_the_right() {
        let rows = [vec!["é".into(), "1".into()], vec![], vec!["long".into(), "100".into()]];
        assert_eq!(table(&rows), "é       1\n\nlong  100");
    }
}
