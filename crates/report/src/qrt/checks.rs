//! The cross-checks, as live formulas, so that they still hold good after someone edits a cell.

use super::template::Template;
use crate::{Cell, CellUnit, Language, Sheet, Tone, Unit, address, cells};

/// A gap up to this share of assets is rounding.
const TOLERANCE: f64 = 1e-8;

/// Sums that must be equal. A template or a column holds for the rows after it, and `-` takes the next row off.
const EQUALITIES: [(&str, &str); 33] = [
    (
        "S.02.01 C0010 R0500",
        "S.02.01 C0010 R0030 R0040 R0070 R0220 R0230 R0360 R0410 R0420",
    ),
    (
        "S.02.01 C0010 R0900",
        "S.02.01 C0010 R0600 R0690 R0780 R0790 R0850 R0880",
    ),
    ("S.02.01 C0010 R1000", "S.02.01 C0010 R0500 - R0900"),
    (
        "S.02.01 C0010 R0670",
        "S.12.01 C0020 R0240 R0250 R0260 - R0270 - R0280",
    ),
    (
        "S.02.01 C0010 R0710",
        "S.12.01 C0030 R0240 R0250 R0260 - R0270 - R0280",
    ),
    ("S.02.01 C0010 R0650", "S.12.01 C0020 R0030 R0100"),
    ("S.02.01 C0010 R0690", "S.12.01 C0030 R0030 R0100"),
    ("S.02.01 C0010 R0680 R0720", "S.12.01 C0150 R0100"),
    ("S.02.01 C0010 R1000", "S.23.01 C0060 R0700"),
    ("S.02.01 C0010 R0850 R0040", "S.23.01 C0010 R0140 R0160"),
    ("S.22.01 C0010 R0010", "S.02.01 C0010 R0600 R0690"),
    ("S.22.01 C0060 R0010", "S.12.01 C0150 R0340"),
    ("S.22.01 C0010 R0020", "S.23.01 C0010 R0290"),
    ("S.22.01 C0010 R0050", "S.23.01 C0010 R0540"),
    ("S.22.01 C0010 R0090", "S.25.01 C0100 R0220"),
    ("S.22.01 C0010 R0100", "S.23.01 C0010 R0550"),
    ("S.22.01 C0010 R0110", "S.28.01 C0070 R0400"),
    (
        "S.23.01 C0010 R0130",
        "S.23.01 C0060 R0700 - R0720 - R0730 - R0740",
    ),
    (
        "S.23.01 C0010 R0290",
        "S.23.01 C0010 R0010 R0070 R0130 R0140 R0160",
    ),
    ("S.23.01 C0010 R0580", "S.25.01 C0100 R0220"),
    ("S.23.01 C0010 R0600", "S.28.01 C0070 R0400"),
    ("S.23.01 C0060 R0770", "S.12.01 C0150 R0370"),
    (
        "S.25.01 C0030 R0100",
        "S.25.01 C0030 R0010 R0020 R0030 R0040 R0050 R0060 R0070",
    ),
    (
        "S.25.01 C0040 R0100",
        "S.25.01 C0040 R0010 R0020 R0030 R0040 R0050 R0060 R0070",
    ),
    (
        "S.25.01 C0100 R0220",
        "S.25.01 C0040 R0100 C0100 R0130 R0140 R0150",
    ),
    (
        "S.25.01 C0030 R0010",
        "S.26.01 C0060 R0100 R0200 R0300 R0400 R0500 R0600 R0700",
    ),
    (
        "S.25.01 C0040 R0010",
        "S.26.01 C0080 R0100 R0200 R0300 R0400 R0500 R0600 R0700",
    ),
    (
        "S.25.01 C0030 R0030",
        "S.26.03 C0060 R0100 R0200 R0300 R0400 R0500 R0600 R0700 R0800",
    ),
    (
        "S.25.01 C0040 R0030",
        "S.26.03 C0080 R0100 R0200 R0300 R0400 R0500 R0600 R0700 R0800",
    ),
    ("S.26.01 C0020 R0210", "S.26.01 C0020 R0221 R0230 R0231"),
    ("S.26.01 C0040 R0210", "S.26.01 C0040 R0221 R0230 R0231"),
    ("S.28.01 C0070 R0310", "S.25.01 C0100 R0220"),
    ("S.28.01 C0050 R0220", "S.25.01 C0100 R0460"),
];

/// The value of a sum, and its formula; `None` if one of its cells is empty.
fn evaluate(sum: &str, templates: &[Template]) -> Option<(f64, String)> {
    let mut template = None;
    let mut column = "";
    let mut negative = false;
    let mut total = 0.0;
    let mut formula = "=".to_owned();
    for word in sum.split(' ') {
        match word.as_bytes()[0] {
            b'S' => template = templates.iter().find(|template| template.code == word),
            b'C' => column = word,
            b'-' => negative = true,
            _ => {
                let (value, address) = template?.cell(word, column)?;
                let sign = if negative { "-" } else { "+" };
                total += if negative { -value } else { value };
                formula.extend([if formula == "=" { "" } else { sign }, &address]);
                negative = false;
            }
        }
    }
    Some((total, formula))
}

/// A sum as people write it.
fn spelt(sum: &str) -> String {
    let words: Vec<&str> = sum.split(' ').collect();
    let follows_a_row = |pair: &[&str]| pair[0].starts_with('R') && pair[1] != "-";
    let rest = words.windows(2).map(|pair| {
        format!(
            "{} {}",
            if follows_a_row(pair) { " +" } else { "" },
            pair[1]
        )
    });
    words[0].to_owned() + &rest.collect::<String>()
}

pub fn write(sheet: &mut Sheet, templates: &[Template], assets: f64, language: Language) {
    let tolerance = TOLERANCE * assets.abs().max(1.0);
    let passed = language.pick("holds", "vérifié");
    let failed = language.pick("FAILS", "ÉCHEC");
    sheet.title(language.pick("Cross-checks", "Contrôles de cohérence"));
    sheet.note(language.pick(
        "Each side is a formula on the templates' cells.",
        "Chaque membre est une formule sur les cellules des états.",
    ));
    sheet.skip().headers(language.pick(
        ["This", "Must equal", "First", "Second", "Result"],
        ["Ce montant", "Doit égaler", "Premier", "Second", "Résultat"],
    ));
    for (left, right) in EQUALITIES {
        let mut row = cells![spelt(left), spelt(right)];
        match (evaluate(left, templates), evaluate(right, templates)) {
            (Some(first), Some(second)) => {
                let holds = (first.0 - second.0).abs() <= tolerance;
                let [a, b] = [2, 3].map(|column| address(sheet.next_row(), column));
                let result = Cell::from(if holds { passed } else { failed });
                row.extend(
                    [first, second]
                        .map(|(value, formula)| Unit::Decimal(2).of(value).formula(formula)),
                );
                let formula = format!("=IF(ABS({a}-{b})<={tolerance:E},\"{passed}\",\"{failed}\")");
                row.push(
                    result
                        .formula(formula)
                        .tone(if holds { Tone::Plain } else { Tone::Bad }),
                );
            }
            _ => row.extend(cells!["", "", language.pick("not run", "non effectué")]),
        }
        sheet.row(row);
    }
}
