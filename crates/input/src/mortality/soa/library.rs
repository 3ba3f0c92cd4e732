//! A file of the Society of Actuaries' library, and the one of its tables that is read.

use std::collections::BTreeMap;

use basis::{Place, Problem};
use formats::{Problems, text::fold};

use crate::{
    messages::MortalityMessage,
    mortality::{
        axis::AxisClue,
        measure::Measure,
        values::{self, Entry, Values, YEARS},
    },
};

/// A file of the library.
#[derive(Default)]
pub(in crate::mortality) struct Library {
    pub(super) file: String,
    /// As `Annuitant Mortality` or `Projection Scale`.
    pub(super) content_type: String,
    pub(super) tables: Vec<Table>,
}

/// One of a file's tables.
#[derive(Default)]
pub(super) struct Table {
    /// The names of its axes.
    pub axes: Vec<String>,
    /// The power of ten by which its values were multiplied.
    pub scaling_factor: f64,
    pub cells: Vec<Cell>,
}

/// A value, and where it stands on each axis.
pub(super) struct Cell {
    pub row: i64,
    pub column: Option<i64>,
    pub value: Option<f64>,
    pub line: usize,
}

impl Cell {
    /// Its age and its year. Some files misname their axes, so a year is known by its size.
    fn age_and_year(&self) -> (i64, Option<i64>) {
        match self.column {
            Some(age) if YEARS.contains(&self.row) => (age, Some(self.row)),
            column => (self.row, column.filter(|year| YEARS.contains(year))),
        }
    }
}

impl Table {
    /// Whether it gives values by age alone, or by age and year.
    fn is_by_age(&self) -> bool {
        let Some(first) = self.cells.first() else {
            return false;
        };
        let has_one_column = self.cells.iter().all(|cell| cell.column == first.column);
        let has_ages = (self.axes.first()).is_none_or(|axis| fold(axis).ends_with("age"));
        has_one_column && has_ages
            || self
                .cells
                .iter()
                .all(|cell| cell.age_and_year().1.is_some())
    }
}

impl Library {
    /// The values of the table whose number is `chosen`, or else of the only one by age.
    pub fn values(&self, chosen: Option<&str>, problems: &mut Problems) -> Option<Values> {
        let table = self.table(chosen, problems)?;
        let mut series = BTreeMap::<_, Vec<Entry>>::new();
        for cell in &table.cells {
            let (age, year) = cell.age_and_year();
            let age = values::age(age).map_err(|fault| self.error(Some(cell.line), fault));
            let entries = series.entry(year.map(|year| year as i32)).or_default();
            entries.push(Entry {
                age: problems.take(age)?,
                value: cell.value,
                line: cell.line,
                column: 0,
            });
        }
        let mut values = Values {
            file: self.file.clone(),
            columns: Vec::new(),
            measure: None,
            unit: None,
            // The library calls calendar years and birth years alike "Generational Mortality".
            axis: AxisClue::CalledYears,
            series,
        };
        // Rates are only ever scaled up, whichever sign the factor is given.
        match table.scaling_factor.abs() {
            0.0 => {}
            power if power.fract() == 0.0 && power < 10.0 => {
                problems.push(values.scale(-power as i32));
            }
            factor => {
                let fault = MortalityMessage::ScalingFactorUnknown { factor };
                return problems.take(Err(self.error(None, fault)));
            }
        }
        // The library holds rates of death, even for ages at which they fall, and a few tables of survivors.
        let starts_at_radix = |entries: &Vec<Entry>| {
            values::positive(entries)
                .next()
                .is_some_and(|(_, first)| first == 1.0)
        };
        let are_rates = values.largest() <= 1.0 && !values.series.values().all(starts_at_radix);
        values.measure = are_rates.then_some(Measure::DeathRates);
        Some(values)
    }

    fn table(&self, chosen: Option<&str>, problems: &mut Problems) -> Option<&Table> {
        let numbers: Vec<usize> = (1..=self.tables.len())
            .filter(|number| self.tables[number - 1].is_by_age())
            .collect();
        let is_chosen = |number: &&usize| chosen == Some(&number.to_string());
        let fault = match (numbers.iter().find(is_chosen), &numbers[..]) {
            _ if !self.is_mortality() => MortalityMessage::NotAMortalityTable {
                content: &self.content_type,
            },
            (Some(number), _) => return Some(&self.tables[number - 1]),
            (None, []) => MortalityMessage::NoTableByAge,
            (None, [only]) if chosen.is_none() => {
                let doubt = MortalityMessage::UltimateTableRead { number: *only };
                let doubt = Problem::warning(Place::file(&self.file), doubt);
                problems.extend((self.tables.len() > 1).then_some(doubt));
                return Some(&self.tables[only - 1]);
            }
            (None, numbers) => MortalityMessage::SeveralTablesByAge { numbers },
        };
        problems.take(Err(self.error(None, fault)))
    }

    /// The library also holds lapse rates, claim costs and improvement scales, which look like rates of death.
    fn is_mortality(&self) -> bool {
        let content = fold(&self.content_type);
        let kinds = ["mortality", "life", "cso", "adb"];
        content.is_empty() || kinds.iter().any(|kind| content.contains(kind))
    }

    pub(super) fn error(&self, line: Option<usize>, message: MortalityMessage<'_>) -> Problem {
        let place = Place {
            line,
            ..Place::file(&self.file)
        };
        Problem::error(place, message)
    }
}
