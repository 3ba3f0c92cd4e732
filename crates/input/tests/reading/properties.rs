//! Seeded properties: what is written in any convention reads back, and damage never panics.

use formats::{Files, Sheet};
use proptest::{prelude::*, test_runner::RngSeed};

use crate::Case;

/// Cents, with a separator between thousands and a decimal mark.
fn spell(cents: i64, thousands: &str, mark: char) -> String {
    let digits = (cents.abs() / 100).to_string();
    let groups: Vec<&str> = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(|group| std::str::from_utf8(group).unwrap())
        .collect();
    format!(
        "{}{}{mark}{:02}",
        if cents < 0 { "-" } else { "" },
        groups.join(thousands),
        cents.abs() % 100
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn amounts_read_back_in_any_convention(
        amounts in prop::collection::vec((0..13u32, any::<i64>()).prop_map(|(digits, any)| any % 10i64.pow(digits)), 1..20),
        (thousands, mark) in prop::sample::select(vec![("", '.'), (",", '.'), ("'", '.'), ("", ','), (" ", ','), ("\u{202f}", ','), (".", ',')]),
        delimiter in prop::sample::select(vec![',', ';', '\t']),
        unit in prop::sample::select(vec!["", " €"]),
    ) {
        let rows: String = amounts.iter().map(|cents| format!("x{delimiter}\"{}{unit}\"\n", spell(*cents, thousands, mark))).collect();
        let files = Files::in_memory([("t.csv", format!("id{delimiter}amount\n{rows}").into())]);
        let sheet = Sheet::open(&files, "t.csv", &[]).unwrap();
        let read: Vec<f64> = (0..sheet.len()).map(|row| sheet.number(row, 1).unwrap().unwrap()).collect();
        prop_assert_eq!(read, amounts.iter().map(|cents| *cents as f64 / 100.0).collect::<Vec<_>>());
    }

    #[test]
    fn a_damaged_file_is_read_or_refused_with_a_place(
        name in prop::sample::select(vec!["run.yaml", "points.csv", "assets.csv"]),
        damage in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&b"\0\t\n\r \"#%&*,-.09:;[]e{}\xe9\xff"[..])), 1..4),
    ) {
        let mut case = Case::clean();
        let bytes = case.0.get_mut(name).unwrap();
        damage.into_iter().for_each(|(at, byte)| *at.get_mut(bytes) = byte);
        match case.try_load() {
            Ok(inputs) => prop_assert!(inputs.business.portfolio.points.iter().all(|point| point.reserve >= 0.0)),
            Err(problems) => {
                prop_assert!(problems.iter().any(basis::Problem::is_error));
                prop_assert!(problems.iter().all(|problem| problem.place.file.is_some()));
            }
        }
    }
}
