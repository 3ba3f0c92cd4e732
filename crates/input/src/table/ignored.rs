//! The columns of a file that are not read. Those that may move a figure are told apart from the harmless ones.

use basis::{Problem, problem::did_you_mean};
use formats::{
    Cell, Problems, Sheet,
    text::{fold, without_accents},
};

use super::{file::Table, row::Row};
use crate::messages::TableMessage;

/// The filled cells by which a column is judged.
const SAMPLE: usize = 200;

/// Below this, a number is more likely a rate, an age or a count than an amount.
const SMALLEST_AMOUNT: f64 = 100.0;

/// Words of a header that say it holds money.
const MONEY: &str = "amount amt montant mnt mt value val valeur vm mv bv vnc pm reserve reserves provision provisions \
                     encours epargne savings premium premiums prem prime primes cotisation cotisations versement \
                     versements rente annuity arrerages capital sum balance solde nominal accrued couru courus bonus \
                     uc eur euro euros keur meur betrag wert beitrag importe importo saldo";

/// Words of a header that say its numbers are not to be added up.
const LABELS: &str = "id code no n num number numero ref key cle zip postcode postal cp insee siren siret tel phone \
                      date dt year annee an age taux tx rate pct index indice nb nombre count";

/// Words of a header that say it holds ratings.
const RATINGS: &str = "rating ratings notation cqs moody moodys fitch bonitat";

impl Table<'_> {
    /// Warns of the columns that are not read. Totals are over the rows for which `counts` holds, and those of a
    /// column of ratings are of the field `worth`.
    pub(super) fn list_ignored(
        &self,
        worth: usize,
        counts: &dyn Fn(usize) -> bool,
        problems: &mut Problems,
    ) {
        let sheet = &self.sheet;
        let rows = || (0..sheet.len()).filter(|row| counts(*row));
        let has_ratings = self.fields.iter().any(|field| field.name == "rating");
        let mut named = self.used.clone();
        let unheaded = (0..sheet.headers().len())
            .filter(|column| sheet.headers()[*column].is_empty() && !self.used.contains(column));
        for column in sheet.unused_columns(&self.used).chain(unheaded) {
            let filled = || rows().filter(|row| !sheet.cell(*row, column).is_missing());
            let sample: Vec<usize> = filled().take(SAMPLE).collect();
            let doubt = if has_ratings && looks_like_ratings(sheet, column, &sample) {
                let amount = |row| {
                    Row::new(self, row, &mut Problems::default())
                        .peek_number(worth)
                        .ok()?
                };
                let total = finite_sum(filled().filter_map(amount));
                TableMessage::RatingColumnIgnored { total }
            } else if looks_like_money(sheet, column, &sample) {
                let total = finite_sum(filled().filter_map(|row| sheet.likely_number(row, column)));
                TableMessage::MoneyColumnIgnored { total }
            } else {
                continue;
            };
            named.push(column);
            problems.push(Problem::warning(sheet.column_place(column), doubt));
        }
        problems.extend(sheet.unused(&named));
        self.list_misspelt(problems);
    }

    /// Singles out the ignored columns that are nearly the name of one that is absent.
    fn list_misspelt(&self, problems: &mut Problems) {
        const MOST: usize = 100;
        let absent = || {
            self.fields
                .iter()
                .zip(&self.sources)
                .filter(|(_, source)| !source.is_given())
                .map(|(field, _)| field.name)
        };
        let ignored = self.sheet.unused_columns(&self.used);
        let headers = ignored.map(|column| (column, &self.sheet.headers()[column]));
        for (column, header) in headers.filter(|(_, header)| header.len() > 4).take(MOST) {
            let typed = header.to_lowercase();
            let near = absent()
                .filter(|name| strsim::damerau_levenshtein(&typed, name) <= 1 + name.len() / 10);
            if let Some(hint) = did_you_mean(&typed, near) {
                problems.push(Problem::warning(
                    self.sheet.column_place(column),
                    TableMessage::MisspeltColumnIgnored { hint },
                ));
            }
        }
    }
}

/// A sum that stays a number, however absurd its terms.
fn finite_sum(amounts: impl Iterator<Item = f64>) -> f64 {
    amounts.fold(0.0, |sum, amount| (sum + amount).clamp(f64::MIN, f64::MAX))
}

/// Whether a column holds amounts: by its header, or else because they are large, and round or in cents.
fn looks_like_money(sheet: &Sheet, column: usize, sample: &[usize]) -> bool {
    let numbers = sample
        .iter()
        .filter_map(|row| sheet.likely_number(*row, column));
    let sizes: Vec<f64> = numbers.map(f64::abs).collect();
    let header = &sheet.headers()[column];
    let is_numeric = 2 * sizes.len() > sample.len();
    if !is_numeric || sizes.iter().all(|size| *size < SMALLEST_AMOUNT) {
        return false;
    }
    let has_sign = |text: &str| text.contains(['€', '$', '£']);
    if has_sign(header)
        || sample
            .iter()
            .any(|row| has_sign(&sheet.cell(*row, column).text()))
    {
        return true;
    }
    let are_years = sizes
        .iter()
        .all(|size| size.fract() == 0.0 && (1850.0..=2200.0).contains(size));
    let is_amount =
        |size: &&f64| **size >= SMALLEST_AMOUNT && (size.fract() != 0.0 || **size % 100.0 == 0.0);
    let filled = sizes.iter().filter(|size| **size != 0.0).count();
    let are_amounts = !are_years && 2 * sizes.iter().filter(is_amount).count() >= filled;
    match (has_word(header, MONEY), has_word(header, LABELS)) {
        (true, false) => true,
        (false, true) => false,
        _ => are_amounts,
    }
}

/// Whether a column holds ratings: by its header, or else because most of its cells are grades, and not all one letter.
fn looks_like_ratings(sheet: &Sheet, column: usize, sample: &[usize]) -> bool {
    const GRADES: [&str; 13] = [
        "AAA", "AA", "A", "BBB", "BB", "B", "CCC", "CC", "Aaa", "Aa", "Baa", "Ba", "Caa",
    ];
    let is_grade = |text: &&str| {
        let grade = text.strip_suffix(['+', '-', '1', '2', '3']);
        GRADES.contains(&grade.unwrap_or(text))
    };
    let texts = sample
        .iter()
        .filter_map(|row| match sheet.cell(*row, column) {
            Cell::Text(text) => Some(text),
            _ => None,
        });
    let grades: Vec<&str> = texts.filter(is_grade).collect();
    let header = &sheet.headers()[column];
    let is_named =
        has_word(header, RATINGS) && !has_word(header, "date agency agence source outlook");
    is_named && !sample.is_empty()
        || 2 * grades.len() > sample.len() && grades.iter().any(|grade| grade.len() > 1)
}

/// Whether a header has one of these words, which are separated by spaces.
fn has_word(header: &str, words: &str) -> bool {
    let header: String = without_accents(header).collect();
    let mut own = header.split(|c: char| !c.is_alphabetic()).map(fold);
    own.any(|own| words.split(' ').any(|word| word == own))
}
