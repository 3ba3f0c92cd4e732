//! Mortality tables, by period or by generation.

use std::sync::Arc;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The sex under which a life is read in a table.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "snake_case")]
pub enum Sex {
    /// A man.
    Male,
    /// A woman.
    Female,
}

impl Sex {
    /// The other one.
    pub fn other(self) -> Self {
        if self == Self::Male {
            Self::Female
        } else {
            Self::Male
        }
    }
}

/// The tables that a run uses, under the names that its settings give them.
pub type Tables = IndexMap<String, Arc<MortalityTable>>;

/// Rates of death by age for one generation, or for all in a period table.
#[derive(Clone, Debug, PartialEq)]
pub struct LifeTable {
    first_age: u32,
    /// From `first_age` to the age at which the last life dies, where it is 1.
    rates: Vec<f64>,
}

impl LifeTable {
    /// From survivors l(x), on any radix, starting at `first_age`. Leading zeros mean undefined, not dead.
    ///
    /// `None` if no one is ever alive.
    pub fn from_survivors(first_age: u32, survivors: &[f64]) -> Option<Self> {
        let undefined = survivors.iter().position(|lives| *lives > 0.0)?;
        let rates = survivors[undefined..]
            .windows(2)
            .map(|pair| 1.0 - crate::ratio(pair[1], pair[0]));
        Some(Self::from_rates(first_age + undefined as u32, rates))
    }

    /// From rates q(x) starting at `first_age`. Whoever outlives the last rate dies within the next year.
    pub fn from_rates(first_age: u32, rates: impl IntoIterator<Item = f64>) -> Self {
        Self {
            first_age,
            rates: rates
                .into_iter()
                .take_while(|q| *q < 1.0)
                .chain([1.0])
                .collect(),
        }
    }

    /// The ages at which someone is alive.
    pub fn ages(&self) -> std::ops::RangeInclusive<u32> {
        self.first_age..=self.first_age + self.rates.len() as u32 - 1
    }

    /// q(x): 1 from the last age on. Below the first age, which callers refuse, it is the first rate.
    pub fn q(&self, age: u32) -> f64 {
        self.rates
            .get(age.saturating_sub(self.first_age) as usize)
            .copied()
            .unwrap_or(1.0)
    }

    /// The probability that a life of this age lives `years` more.
    pub fn survival(&self, age: u32, years: u32) -> f64 {
        (age..age + years).map(|age| 1.0 - self.q(age)).product()
    }

    /// The complete expectation of life at an age at which someone is alive, with deaths at mid-year.
    pub fn life_expectancy(&self, age: u32) -> Option<f64> {
        let older = (age..=*self.ages().end()).rev();
        let whole_years = older.fold(0.0, |later, age| (1.0 - self.q(age)) * (1.0 + later));
        self.ages().contains(&age).then_some(whole_years + 0.5)
    }
}

/// A period table, or one column a birth year (table par génération).
#[derive(Clone, Debug, PartialEq)]
pub struct MortalityTable {
    /// By rising birth year. A period table has one column.
    columns: Vec<(i32, LifeTable)>,
}

impl MortalityTable {
    /// A table that is the same for every generation.
    pub fn period(table: LifeTable) -> Self {
        Self {
            columns: vec![(0, table)],
        }
    }

    /// A table with these `(birth year, column)` pairs; `None` if there is none.
    pub fn generational(mut columns: Vec<(i32, LifeTable)>) -> Option<Self> {
        columns.sort_by_key(|(birth_year, _)| *birth_year);
        (!columns.is_empty()).then_some(Self { columns })
    }

    /// Whether the birth year matters.
    pub fn is_generational(&self) -> bool {
        self.columns.len() > 1
    }

    /// The first to the last birth year of a generational table.
    pub fn birth_years(&self) -> Option<std::ops::RangeInclusive<i32>> {
        match self.columns[..] {
            [(first, _), .., (last, _)] => Some(first..=last),
            _ => None,
        }
    }

    /// The column of a birth year, or else the nearest (the earlier of two as near).
    pub fn born_in(&self, birth_year: i32) -> &LifeTable {
        let later = self
            .columns
            .partition_point(|(year, _)| *year < birth_year)
            .min(self.columns.len() - 1);
        let distance = |column: usize| self.columns[column].0.abs_diff(birth_year);
        &self.columns[if later > 0 && distance(later - 1) <= distance(later) {
            later - 1
        } else {
            later
        }]
        .1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_last_row_of_zero_changes_nothing() {
        let table = LifeTable::from_survivors(100, &[100.0, 50.0, 25.0]).unwrap();
        assert_eq!(
            table,
            LifeTable::from_survivors(98, &[0.0, 0.0, 100.0, 50.0, 25.0, 0.0, 0.0]).unwrap()
        );
        assert_eq!(
            [100, 101, 102, 103].map(|age| table.q(age)),
            [0.5, 0.5, 1.0, 1.0]
        );
        assert_eq!(table.ages(), 100..=102);
    }

    #[test]
    fn a_birth_year_outside_takes_the_nearest_column() {
        let column = |q| LifeTable::from_rates(0, [q]);
        let table =
            MortalityTable::generational(vec![(1950, column(0.1)), (1960, column(0.2))]).unwrap();
        assert_eq!(
            [1900, 1954, 1956, 2020].map(|year| table.born_in(year).q(0)),
            [0.1, 0.1, 0.2, 0.2]
        );
    }
}
