//! Tables and safe text for the terminal.

use std::io::{self, Write};

/// Rows set in columns: the first to the left, the others to the right. An empty row is a blank line.
pub fn table(rows: &[Vec<String>]) -> String {
    let width = |column| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|c: &String| c.chars().count())
            .max()
    };
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cell = |(column, (text, &width))| match column {
            0 => format!("{text:<width$}"),
            _ => format!("  {text:>width$}"),
        };
        row.iter()
            .zip(&widths)
            .enumerate()
            .map(cell)
            .collect::<String>()
            .trim_end()
            .to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// Writes a line on standard error. If that is closed, there is nowhere left to say so.
pub fn log(text: &str) {
    let _ = writeln!(io::stderr().lock(), "{}", printable(text));
}

/// Text from a file must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(
        |c: char| c.is_control() && c != '\n' && c != '\t',
        "\u{fffd}",
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_line_up_on_the_right() {
        let rows = [
            vec!["é".into(), "1".into()],
            vec![],
            vec!["long".into(), "100".into()],
        ];
        assert_eq!(table(&rows), "é       1\n\nlong  100");
    }
}
