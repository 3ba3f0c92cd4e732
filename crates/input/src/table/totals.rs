//! Telling a totals row from a policy or a holding.

use formats::{Cell, Problems, text::fold};

use super::{Reader, Row};
use crate::messages::TableMessage;

/// How far a total may be from its sum, in proportion, once its terms were rounded for display.
const TOLERANCE: f64 = 1e-4;

/// Among fewer rows, one may be the sum of the others by chance.
const FEWEST_UNNAMED: usize = 3;

/// The sums that a totals row would repeat.
#[derive(Default)]
pub(super) struct Totals {
    /// The rows before this one were added, or skipped as totals.
    counted: usize,
    above: Sum,
    since_last: Sum,
    /// Of every row of the table, totals included.
    whole: Option<f64>,
}

#[derive(Clone, Copy, Default)]
struct Sum {
    amount: f64,
    rows: usize,
}

#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
enum Label {
    None,
    /// A text with the word in it, as `Total SA 2030`.
    Mentions,
    /// Just the word.
    Total,
    /// What can name nothing else, as `Sous-total` or `Total actions`.
    OfAGroup,
}

impl Totals {
    /// Whether the row is a total, and so is skipped with a warning.
    pub fn skips<R: Reader>(&mut self, reader: &R, row: &mut Row<'_>) -> bool {
        let id = row.peek(0).ok().flatten();
        let complete = reader.is_complete(row);
        let label = |text: &str| label(text, reader);
        let of_id = id.as_deref().map_or(Label::None, label);
        if id.is_some() && complete && of_id == Label::None {
            let is_last = row.index + 1 == row.table.sheet.len();
            if is_last && self.adds_up(row, R::SUMMED) && self.above.rows >= FEWEST_UNNAMED {
                row.warn(TableMessage::TotalWithIdCounted);
            }
            return false;
        }
        let cells = (0..row.table.sheet.headers().len())
            .map(|column| row.table.sheet.cell(row.index, column));
        let first_words = cells
            .filter_map(|cell| {
                if let Cell::Text(text) = cell {
                    Some(label(text))
                } else {
                    None
                }
            })
            .take(2);
        let of_row = first_words.max().unwrap_or(Label::None).max(of_id);
        let adds_up = self.adds_up(row, R::SUMMED);
        let is_total = match of_row {
            Label::None => id.is_none() && adds_up && (R::NEEDS_AN_ID || !complete),
            Label::Total | Label::OfAGroup if !R::TOTAL_IS_A_NAME || id.is_none() => true,
            _ if of_id == Label::OfAGroup => true,
            _ if of_id == Label::None && id.is_some() => adds_up,
            _ => adds_up || !complete,
        };
        if is_total {
            (self.counted, self.since_last) = (row.index + 1, Sum::default());
            row.warn(TableMessage::TotalsRowSkipped);
        } else if of_id == Label::Total || of_id == Label::Mentions && !R::TOTAL_IS_A_NAME {
            row.warn(TableMessage::RowNamedTotalCounted);
        }
        is_total
    }

    /// Whether the row's amount is the sum of those above it, of those since the last total, or of all the others.
    fn adds_up(&mut self, row: &Row<'_>, summed: &[usize]) -> bool {
        let Some(field) = summed.iter().copied().find(|field| row.has_column(*field)) else {
            return false;
        };
        let amount = |index: usize| {
            Row::new(row.table, index, &mut Problems::default())
                .peek_number(field)
                .ok()
                .flatten()
                .unwrap_or(0.0)
        };
        for index in std::mem::replace(&mut self.counted, row.index)..row.index {
            for sum in [&mut self.above, &mut self.since_last] {
                *sum = Sum {
                    amount: sum.amount + amount(index),
                    rows: sum.rows + 1,
                };
            }
        }
        let own = amount(row.index);
        let rows = row.table.sheet.len();
        let others = Sum {
            amount: *self
                .whole
                .get_or_insert_with(|| (0..rows).map(amount).sum())
                - own,
            rows: rows - 1,
        };
        let is_it = |sum: &Sum| {
            sum.rows > 0 && own != 0.0 && (own - sum.amount).abs() <= TOLERANCE * own.abs()
        };
        // One holding may well equal the next, so a single row has a total only at the end of its table.
        [self.above, self.since_last, others]
            .iter()
            .any(|sum| is_it(sum) && (sum.rows > 1 || row.index + 1 == rows))
    }
}

fn label(text: &str, reader: &impl Reader) -> Label {
    const WORDS: [&str; 9] = [
        "total",
        "totals",
        "totaux",
        "subtotal",
        "soustotal",
        "somme",
        "sum",
        "cumul",
        "ensemble",
    ];
    const GROUPS: &str = "sub sous grand general generale actif actifs assets passif placements portefeuille \
                          portfolio bilan fonds fund";
    let is_word = |word: &str| WORDS.iter().any(|known| known.eq_ignore_ascii_case(word));
    let words = || {
        text.split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
    };
    if !words().any(is_word) {
        return Label::None;
    }
    let others: Vec<&str> = words()
        .filter(|word| !is_word(word) && !["de", "des", "du", "l"].contains(&&*fold(word)))
        .collect();
    let is_group =
        |name: &str| reader.is_group(name) || GROUPS.split(' ').any(|group| group == fold(name));
    // `Action Total` is a share of the company, while `Total actions` is a sum.
    let leads = words().next().is_some_and(is_word);
    match others.first() {
        None => Label::Total,
        Some(first) if leads && (is_group(first) || is_group(&others.concat())) => Label::OfAGroup,
        Some(first) if is_group(first) && !reader.is_group(first) => Label::OfAGroup,
        Some(_) => Label::Mentions,
    }
}
