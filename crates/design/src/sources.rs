//! The curves and mortality tables that settings name, through the product's own readers.

use basis::{Curve, Place, Problem, Shorthand, mortality::LifeTable};
use input::{
    Files, Problems,
    market::{CurveKeys, CurveSpec, load_curve},
};

use crate::{keys::NumberOrText, messages::common::DesignMessage};

/// One annual rate, or the `curve` key of a run file.
pub type CurveOrRate = Shorthand<NumberOrText, Box<CurveKeys>>;

pub struct Sources {
    pub files: Files,
    pub problems: Problems,
}

/// Someone to look up in a mortality table.
#[derive(Clone, Copy)]
pub struct Person<'a> {
    /// The table's name or path, and the key that gives it.
    pub table: (&'a str, &'a str),
    pub age: u32,
    /// The year of birth, and the key from which it comes.
    pub born: (Option<i32>, &'a str),
}

/// The curve as a run file would have it, or else the one rate.
pub fn curve_spec(curve: &CurveOrRate) -> Result<CurveSpec, f64> {
    match curve {
        Shorthand::Short(NumberOrText::Number(rate)) => Err(*rate),
        Shorthand::Short(NumberOrText::Text(file)) => Ok(CurveSpec::file(file)),
        Shorthand::Full(keys) => Ok(CurveSpec(Shorthand::Full(keys.clone()))),
    }
}

impl Sources {
    pub fn new(files: Files) -> Self {
        Self {
            files,
            problems: Problems::default(),
        }
    }

    pub fn error(&mut self, key: &str, message: impl Into<basis::Message>) {
        self.problems.push(Problem::error(Place::key(key), message));
    }

    pub fn warning(&mut self, key: &str, message: impl Into<basis::Message>) {
        self.problems
            .push(Problem::warning(Place::key(key), message));
    }

    /// The curve under the key `curve`, to be read up to `horizon`.
    pub fn curve(&mut self, curve: &CurveOrRate, horizon: u32) -> Option<Curve> {
        match curve_spec(curve) {
            Err(rate) => Curve::yearly([rate]),
            Ok(spec) => Some(
                load_curve(
                    &spec,
                    &self.files,
                    None,
                    horizon as usize,
                    &mut self.problems,
                )?
                .valuation()
                .clone(),
            ),
        }
    }

    /// A person's column of a table, which must reach back to their age.
    pub fn lives(
        &mut self,
        Person {
            table: (name, key),
            age,
            born: (year, year_key),
        }: Person,
    ) -> Option<LifeTable> {
        let table = input::mortality::load(&self.files, name, &mut self.problems)?;
        let lives = table.born_in(year.unwrap_or(0));
        if table.is_generational() && year.is_none() {
            self.error(
                year_key,
                DesignMessage::GenerationalTableNeedsYear { table: name },
            );
        } else if year.is_some_and(|year| !(1700..=2300).contains(&year)) {
            self.error(year_key, DesignMessage::UnusableYearOfBirth);
        } else if !lives.ages().contains(&age) {
            let (first, last) = lives.ages().into_inner();
            self.error(
                key,
                DesignMessage::NoOneOfAgeInTable {
                    table: name,
                    age,
                    first,
                    last,
                },
            );
        } else {
            return Some(lives.clone());
        }
        None
    }
}
