//! The official French tables that are built in. Each file of `tables/` credits its origin.

use std::sync::{Arc, OnceLock};

use crate::{MortalityTable, mortality::LifeTable};

/// Their names: period tables of men and women, generational tables of annuitants, and the older period tables.
pub const NAMES: [&str; 6] = ["TH00-02", "TF00-02", "TGH05", "TGF05", "TD88-90", "TV88-90"];

const TEXTS: [&str; NAMES.len()] = [
    include_str!("../tables/TH00-02.txt"),
    include_str!("../tables/TF00-02.txt"),
    include_str!("../tables/TGH05.txt"),
    include_str!("../tables/TGF05.txt"),
    include_str!("../tables/TD88-90.txt"),
    include_str!("../tables/TV88-90.txt"),
];

/// The table of this name, in any case. It is parsed when first asked for.
pub fn table(name: &str) -> Option<Arc<MortalityTable>> {
    static PARSED: [OnceLock<Arc<MortalityTable>>; NAMES.len()] =
        [const { OnceLock::new() }; NAMES.len()];
    let index = position(name)?;
    Some(
        PARSED[index]
            .get_or_init(|| Arc::new(parse(TEXTS[index]).expect("a built-in table is well formed")))
            .clone(),
    )
}

/// Whether a table of this name is built in.
pub fn has(name: &str) -> bool {
    position(name).is_some()
}

fn position(name: &str) -> Option<usize> {
    NAMES
        .iter()
        .position(|known| known.eq_ignore_ascii_case(name))
}

fn parse(text: &str) -> Option<MortalityTable> {
    let mut generations = Vec::new();
    for line in text.lines().filter(|line| !line.starts_with('#')) {
        let mut words = line.split(' ');
        let generation = words.next()?;
        let first_age = words.next()?.parse().ok()?;
        let survivors: Vec<f64> = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
        let lives = LifeTable::from_survivors(first_age, &survivors)?;
        match generation.parse() {
            Ok(birth_year) => generations.push((birth_year, lives)),
            Err(_) => return Some(MortalityTable::period(lives)),
        }
    }
    MortalityTable::generational(generations)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The price at 65, for someone born in 1955, of 1 a year in arrears.
    fn annuity_at_65(name: &str, rate: f64) -> f64 {
        let table = table(name).unwrap();
        (65..125).rev().fold(0.0, |later, age| {
            (1.0 - table.born_in(1955).q(age)) * (1.0 + later) / (1.0 + rate)
        })
    }

    #[test]
    fn tgf05_converts_at_3_60_percent_at_65() {
        assert!((1.0 / annuity_at_65("TGF05", 0.0) - 0.036024).abs() < 5e-7);
    }

    #[test]
    fn annuities_at_65_match_the_official_tables() {
        let expected = [
            ("TH00-02", 0.0, 16.4005),
            ("TF00-02", 0.0, 20.9235),
            ("TD88-90", 0.0, 14.8920),
            ("TV88-90", 0.0, 19.2618),
            ("TGH05", 0.0, 24.2558),
            ("TGH05", 0.02, 18.5481),
            ("tgf05", 0.01, 23.8020),
        ];
        for (name, rate, price) in expected {
            assert!(
                (annuity_at_65(name, rate) - price).abs() < 5e-5,
                "{name} at {rate}"
            );
        }
    }

    #[test]
    fn a_generation_starts_at_its_age_in_1996() {
        assert_eq!(*table("TGH05").unwrap().born_in(1955).ages().start(), 41);
    }
}
