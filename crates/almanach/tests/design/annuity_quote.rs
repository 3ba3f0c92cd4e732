//! Annuity factors against commutation columns and sums over the two lives.

use crate::common::assert_close;
use crate::{design, run};

const QUOTE: &str =
    "{kind: annuity_quote, table: TGF05, age: 65, birth_year: 1955, capital: 50000}";

/// The chance of living `years` more, straight from a built-in table's rates.
pub fn alive(table: &str, born: i32, age: u32, years: u32) -> f64 {
    let table = basis::builtin::table(table).unwrap();
    (age..age + years).fold(1.0, |alive, age| alive * (1.0 - table.born_in(born).q(age)))
}

#[test]
fn tgf05_converts_at_3_60_percent_at_65() {
    let quote = design(QUOTE, &[]);
    assert_close(
        quote.number("conversion_rate"),
        0.036024,
        5e-7,
        "conversion rate",
    );
    quote.is("annuity", 50_000.0 / quote.number("factor"));
    assert_close(
        design(QUOTE, &["table=TGH05", "technical_rate=2%"]).number("factor"),
        18.5481,
        5e-5,
        "TGH05",
    );
}

#[test]
fn monthly_payments_add_eleven_twenty_fourths() {
    let yearly = design(QUOTE, &["technical_rate=0.01"]).number("factor");
    design(QUOTE, &["technical_rate=0.01", "frequency=12"]).is("factor", yearly + 11.0 / 24.0);
}

#[test]
fn every_combination_of_options_equals_the_sum_over_both_lives() {
    let options = [
        "reversion={rate: 0.6, age_gap: -3}",
        "certain_years=10",
        "steps={0: 1.3, 5: 1}",
        "frequency=4",
    ];
    let terms = [
        "table={male: TGH05, female: TGF05}",
        "sex=male",
        "technical_rate=0.015",
        "loading=0.03",
    ];
    for combination in 0..16 {
        let chosen = [0, 1, 2, 3].map(|option| combination >> option & 1 == 1);
        let [reversion, certain, steps, quarterly] = chosen;
        // The value of year k's payment, were it made at time t.
        let due = |k: u32, t: u32| {
            let (x, y) = (
                alive("TGH05", 1955, 65, t),
                alive("TGF05", 1958, 62, t) * f64::from(reversion),
            );
            let paid = if certain && k <= 10 {
                1.0
            } else {
                x + 0.6 * y * (1.0 - x)
            };
            paid * if steps && k <= 5 { 1.3 } else { 1.0 } / 1.015f64.powi(t as i32)
        };
        let dates: &[f64] = if quarterly {
            &[0.25, 0.5, 0.75, 1.0]
        } else {
            &[1.0]
        };
        let year = |k| {
            dates
                .iter()
                .map(|date| (1.0 - date) * due(k, k - 1) + date * due(k, k))
                .sum::<f64>()
        };
        let changes = options
            .into_iter()
            .zip(chosen)
            .filter(|(_, chosen)| *chosen)
            .map(|(option, _)| option);
        let factor = 1.03 * (1..80).map(year).sum::<f64>() / dates.len() as f64;
        design(QUOTE, &changes.chain(terms).collect::<Vec<_>>()).is("factor", factor);
    }
}

#[test]
fn an_annuity_under_the_minimum_is_paid_as_capital() {
    assert_eq!(
        run(QUOTE, &["minimum=2000"])
            .ok()
            .says("the capital is paid instead")
            .json()["paid_as_capital"],
        true
    );
    assert_eq!(
        design(QUOTE, &["minimum=1320"]).at("paid_as_capital"),
        false
    );
}
