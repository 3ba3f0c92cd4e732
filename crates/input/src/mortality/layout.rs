//! Which cells of a mortality file hold which age of which year, for which sex.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::RangeInclusive,
};

use basis::{Problem, Sex};
use formats::{
    Problems, Sheet,
    text::{fold, unit::Unit, whole_code},
};

use super::{
    axis::{Axis, AxisClue},
    columns::{self, AGE, BIRTH_YEAR, Column, SEX, YEAR},
    measure::Measure,
    values::{self, AGES, Entry, Values, YEARS},
    words::{self, Content, Words},
};
use crate::messages::MortalityMessage;

/// A mortality file, with the columns that its values are looked up by.
pub(super) struct Arrangement<'a> {
    sheet: &'a Sheet,
    age: Option<usize>,
    birth_year: Option<usize>,
    year: Option<usize>,
    sex: Option<usize>,
    /// The sex of each row, if rows hold both; otherwise empty.
    row_sexes: Vec<Option<Sex>>,
    /// The columns among which the values are.
    columns: Vec<Column>,
    /// Whether the run file chose them.
    is_chosen: bool,
    /// The unit that the run file gives the values.
    unit: Option<Unit>,
}

/// The columns of values that the run file chooses.
#[derive(Clone, Copy)]
pub(super) enum Choice<'a> {
    /// By `column`.
    Name(&'a str),
    /// By `columns`, which the layout has already found.
    Position(usize),
}

/// Where a value's age or year is found.
#[derive(Clone, Copy)]
enum Key {
    /// In its header.
    Fixed(i64),
    /// In this column of its row.
    Cell(usize),
}

/// A column to read, with the age and the year of its values.
struct Source {
    column: Column,
    age: Key,
    year: Option<Key>,
}

impl<'a> Arrangement<'a> {
    pub fn new(
        sheet: &'a Sheet,
        choice: Option<Choice<'_>>,
        unit: Option<Unit>,
    ) -> Result<Self, Problem> {
        let birth_year = sheet.find(&BIRTH_YEAR)?;
        // A file that reads well without these two may have rivals for them.
        let [year, sex] = [YEAR, SEX].map(|field| sheet.find(&field).ok().flatten());
        let names_age = |header: &String| {
            let words = Words::of(header);
            // A life table's other headers speak of age too, as `Survivors at age x`.
            words.names_age() && words.content().is_none() && number_in(header, &AGES).is_none()
        };
        let age = match sheet.find(&AGE) {
            Ok(None) => sheet.headers().iter().position(names_age),
            found => found?,
        };
        let keys: Vec<usize> = [age, birth_year, year, sex].into_iter().flatten().collect();
        let mut columns = columns::of_values(sheet, &keys);
        columns.retain(|column| !holds_ages(sheet, age, column.position));
        match choice {
            Some(Choice::Name(name)) => columns = columns::chosen(sheet, &columns, name)?,
            Some(Choice::Position(chosen)) => columns.retain(|column| column.position == chosen),
            None => {}
        }
        Ok(Self {
            sheet,
            age,
            birth_year,
            year,
            sex,
            row_sexes: sex.map_or_else(Vec::new, |column| row_sexes(sheet, column)),
            columns,
            is_chosen: choice.is_some(),
            unit,
        })
    }

    /// Whether it holds a table of men and one of women, and none that is plainly for all.
    pub fn has_both_sexes(&self) -> bool {
        !self.row_sexes.is_empty() || self.has_columns_by_sex()
    }

    fn has_columns_by_sex(&self) -> bool {
        let sexes = self.columns.iter().map(|column| column.sex);
        are_both(sexes) && columns::plain(self.sheet, &self.columns).is_none()
    }

    /// The values of one sex, or of the whole file; `None` once its problems are recorded.
    pub fn values(&self, sex: Option<Sex>, problems: &mut Problems) -> Option<Values> {
        let sheet = self.sheet;
        let is_kept =
            |row: &usize| sex.is_none() || self.row_sexes.get(*row).is_none_or(|own| *own == sex);
        let rows: Vec<usize> = (0..sheet.len()).filter(is_kept).collect();
        let by_sex = sex.filter(|_| self.has_columns_by_sex());
        let (columns, of_others): (Vec<Column>, Vec<Column>) =
            (self.columns.iter()).partition(|column| by_sex.is_none() || column.sex == by_sex);
        let sources = problems.take(self.sources(&columns, &rows))?;
        let series = read(sheet, &sources, &rows, self.unit, problems)?;
        if !self.is_chosen {
            problems.extend(self.unused(&sources, &of_others));
        }
        let first = sources.first()?;
        let titles = Words::of(&sheet.titles().join(" ; "));
        let position = first.column.position;
        let heading = Words::of(&format!(
            "{} ; {}",
            sheet.headers()[position],
            sheet.group(position)
        ));
        let central = titles
            .titles_central_rates()
            .then_some(Measure::CentralRates);
        let unit = heading.unit().or_else(|| titles.unit());
        let name = |column: usize| sheet.column_place(column).column.unwrap_or_default();
        Some(Values {
            file: sheet.name().to_owned(),
            columns: (0..sheet.headers().len()).map(name).collect(),
            measure: first.column.measure().or(central),
            unit: unit.filter(|_| self.unit.is_none() && !sheet.has_unit(position)),
            axis: self.axis_clue(first, &titles),
            series,
        })
    }

    /// The columns to read: one for each age, one for each year, or a single one.
    fn sources(&self, columns: &[Column], rows: &[usize]) -> Result<Vec<Source>, Problem> {
        let sheet = self.sheet;
        let plain = columns::plain(sheet, columns);
        let has_values = plain.is_some_and(|column| column.content.is_some());
        if !has_values {
            if let Some(sources) = self.ages_across(columns)? {
                return Ok(sources);
            }
            if let Some(sources) = self.years_across(columns) {
                return Ok(sources);
            }
        }
        let no_age = || {
            sheet
                .missing("age")
                .followed_by(MortalityMessage::NameTheAgeColumn)
        };
        let age = self.age.ok_or_else(|| sheet.file_error(no_age()))?;
        let column = match (plain, columns) {
            (Some(column), _) => column,
            (None, [only]) if self.is_chosen && only.content != Some(Content::Other) => *only,
            (None, columns) => columns::best(sheet, columns)?,
        };
        // Years that only date the rows of one table are no axis.
        let mut ages = BTreeSet::new();
        let ages_repeat = !rows
            .iter()
            .all(|row| ages.insert(sheet.cell(*row, age).text()));
        let year = self.birth_year.or(self.year.filter(|_| ages_repeat));
        Ok(vec![Source {
            column,
            age: Key::Cell(age),
            year: year.map(Key::Cell),
        }])
    }

    /// With its ages across, a table has a year at the start of each row, or else is one row, or one for each sex.
    fn ages_across(&self, columns: &[Column]) -> Result<Option<Vec<Source>>, Problem> {
        let sheet = self.sheet;
        let ages = numbered(sheet, columns, &AGES);
        let [(first, _), _, ..] = ages[..] else {
            return Ok(None);
        };
        let label = first.position.checked_sub(1).filter(|_| !sheet.is_empty());
        let is_year = |column: &usize| year_at(sheet, 0, Key::Cell(*column)).is_ok();
        let named = self.birth_year.or(self.year).filter(|_| self.age.is_none());
        let year = named.or(label.filter(is_year));
        let is_one_row = sheet.len() == 1 || self.age.is_none() && !self.row_sexes.is_empty();
        if year.is_none() && !(label.is_some() && is_one_row) {
            return Ok(None);
        }
        let name = label
            .map(|label| sheet.cell(0, label).text())
            .unwrap_or_default();
        let content = Words::of(&name).content();
        if content == Some(Content::Other) {
            return Err(sheet.file_error(MortalityMessage::OtherLifeTableMeasure { name: &name }));
        }
        let source = |(column, age): (Column, i64)| Source {
            column: Column {
                content: content.or(column.content),
                ..column
            },
            age: Key::Fixed(age),
            year: year.map(Key::Cell),
        };
        Ok(Some(ages.into_iter().map(source).collect()))
    }

    fn years_across(&self, columns: &[Column]) -> Option<Vec<Source>> {
        let years = numbered(self.sheet, columns, &YEARS);
        // Above the ages of a wide table, the corner is often empty or names the other axis.
        let corner = years.first()?.0.position.checked_sub(1);
        let age = Key::Cell(self.age.or(corner)?);
        let is_one_of_many = self.is_chosen && years.len() == 1;
        let source = |(column, year)| Source {
            column,
            age,
            year: (!is_one_of_many).then_some(Key::Fixed(year)),
        };
        Some(years.into_iter().map(source).collect())
    }

    /// What the headers, or else the titles, say of the years.
    fn axis_clue(&self, source: &Source, titles: &Words) -> AxisClue {
        let sheet = self.sheet;
        let key = match (source.year, source.age) {
            (Some(Key::Cell(column)), _) | (_, Key::Cell(column)) => Some(column),
            _ => None,
        };
        let header = |column: usize| sheet.headers()[column].as_str();
        let own = header(source.column.position);
        let corner = key.map_or("", header);
        let is_year_header = matches!(source.year, Some(Key::Fixed(_)));
        // A year's header may be `gen1955`.
        let is_by_birth =
            key.is_some() && key == self.birth_year || is_year_header && fold(own).starts_with('g');
        let named = (is_by_birth.then_some(Axis::BirthYear))
            .or_else(|| Words::of(corner).axis())
            .or_else(|| titles.axis());
        let has_year_column =
            matches!(source.year, Some(Key::Cell(column)) if Some(column) == self.year);
        // With its ages across, a table of generations has often headed them `year`; INSEE's has `0 an`, `1 an`.
        let is_published = matches!(source.age, Key::Cell(_)) || Words::of(own).counts_years();
        match named {
            Some(axis) => AxisClue::Named(axis),
            None if has_year_column && is_published => AxisClue::CalledYears,
            None => AxisClue::Bare,
        }
    }

    /// The warning that lists the columns that were not read, but for those of the other sexes.
    fn unused(&self, sources: &[Source], of_others: &[Column]) -> Option<Problem> {
        let keys = sources
            .iter()
            .flat_map(|source| [Some(source.age), source.year]);
        let mut used: Vec<usize> = (sources.iter().map(|source| &source.column))
            .chain(of_others)
            .map(|column| column.position)
            .collect();
        for key in keys.flatten() {
            if let Key::Cell(column) = key {
                used.push(column);
            }
        }
        let all = 0..self.sheet.headers().len();
        used.extend(all.filter(|column| holds_ages(self.sheet, self.age, *column)));
        used.extend(self.sex.filter(|_| !self.row_sexes.is_empty()));
        self.sheet.unused(&used)
    }
}

/// Whether a column is that of ages, or its like: tables side by side may each have their own.
fn holds_ages(sheet: &Sheet, age: Option<usize>, column: usize) -> bool {
    age.is_some_and(|age| sheet.headers()[age] == sheet.headers()[column])
}

fn are_both(sexes: impl Iterator<Item = Option<Sex>>) -> bool {
    sexes.flatten().collect::<BTreeSet<Sex>>().len() == 2
}

/// The sex of each row, if both are found; otherwise nothing.
fn row_sexes(sheet: &Sheet, column: usize) -> Vec<Option<Sex>> {
    let cells: Vec<_> = (0..sheet.len())
        .map(|row| sheet.cell(row, column).text())
        .collect();
    let codes: BTreeSet<&str> = cells.iter().map(|cell| whole_code(cell)).collect();
    // The civil register's codes are 1 and 2. Where 0 is a code, 1 may be either sex.
    let word = |code: &&str| match *code {
        "1" if !codes.contains("0") => Words::of("male"),
        "2" if !codes.contains("0") => Words::of("female"),
        code => Words::of(code),
    };
    let texts: Vec<Words> = codes.iter().map(word).collect();
    let sexes = words::sexes(&texts, columns::is_spanish(sheet));
    if !are_both(sexes.iter().copied()) {
        return Vec::new();
    }
    let by_code: BTreeMap<&str, Option<Sex>> = codes.into_iter().zip(sexes).collect();
    cells.iter().map(|cell| by_code[whole_code(cell)]).collect()
}

fn read(
    sheet: &Sheet,
    sources: &[Source],
    rows: &[usize],
    unit: Option<Unit>,
    problems: &mut Problems,
) -> Option<BTreeMap<Option<i32>, Vec<Entry>>> {
    let errors = problems.errors();
    let mut series = BTreeMap::<_, Vec<Entry>>::new();
    for row in rows.iter().copied() {
        for source in sources {
            let year = source.year.map(|key| year_at(sheet, row, key)).transpose();
            let year = problems.take(year);
            let age = problems.take(age_at(sheet, row, source.age));
            let Some((year, age)) = year.zip(age) else {
                break;
            };
            let column = source.column.position;
            let value = match unit {
                Some(unit) => sheet.number_in(row, column, unit),
                None => sheet.number(row, column),
            };
            series.entry(year).or_default().push(Entry {
                age,
                value: problems.take(value).flatten(),
                line: sheet.line(row),
                column,
            });
        }
    }
    (problems.errors() == errors).then_some(series)
}

/// A whole number, or else one within `range` that is marked as a header may be: `Y65`, `2022 (p)`.
fn whole(
    sheet: &Sheet,
    row: usize,
    column: usize,
    range: &RangeInclusive<i64>,
) -> Result<Option<i64>, Problem> {
    sheet.whole(row, column).or_else(|problem| {
        let text = sheet.cell(row, column).text();
        let is_marked = text.contains(char::is_alphabetic) && !text.contains(['.', ',', '-', '–']);
        let number = number_in(&text, range).filter(|_| is_marked);
        number.map(Some).ok_or(problem)
    })
}

fn year_at(sheet: &Sheet, row: usize, key: Key) -> Result<i32, Problem> {
    let column = match key {
        Key::Fixed(year) => return Ok(year as i32),
        Key::Cell(column) => column,
    };
    let year = whole(sheet, row, column, &YEARS)?.ok_or(MortalityMessage::TableBirthYearEmpty);
    (year.and_then(values::year)).map_err(|fault| sheet.error(row, column, fault))
}

/// An age, which may be written `65`, `65 ans`, `110+`, `100 and over`, or as the interval `65-66`.
fn age_at(sheet: &Sheet, row: usize, key: Key) -> Result<u32, Problem> {
    let column = match key {
        Key::Fixed(age) => return Ok(age as u32),
        Key::Cell(column) => column,
    };
    let age = match whole(sheet, row, column, &AGES) {
        Ok(age) => age.ok_or(MortalityMessage::TableAgeEmpty),
        Err(not_whole) => {
            let text = sheet.cell(row, column).text();
            let digits = text.split(|letter: char| !letter.is_ascii_digit());
            let numbers: Vec<i64> = digits.filter_map(|digits| digits.parse().ok()).collect();
            match numbers[..] {
                _ if text.contains(['.', ',']) || !text.starts_with(char::is_numeric) => {
                    return Err(not_whole);
                }
                [age] => Ok(age),
                [age, next] if next - age == 1 => Ok(age),
                [_, _] => {
                    let fault = MortalityMessage::TableAgesGrouped { text: &text };
                    return Err(sheet.error(row, column, fault));
                }
                _ => return Err(not_whole),
            }
        }
    };
    (age.and_then(values::age)).map_err(|fault| sheet.error(row, column, fault))
}

/// Those of `columns` whose header is a number within `range`.
fn numbered(sheet: &Sheet, columns: &[Column], range: &RangeInclusive<i64>) -> Vec<(Column, i64)> {
    let number = |column: &Column| {
        Some((
            *column,
            number_in(&sheet.headers()[column.position], range)?,
        ))
    };
    columns.iter().filter_map(number).collect()
}

/// The number of a header such as `1955`, `1955.0`, R's `X1955`, `lx 1955` or `65 ans`, if it is within `range`.
fn number_in(header: &str, range: &RangeInclusive<i64>) -> Option<i64> {
    const BEFORE: [&str; 13] = [
        "",
        "x",
        "g",
        "gen",
        "generation",
        "lx",
        "qx",
        "px",
        "mx",
        "l",
        "q",
        "age",
        "y",
    ];
    // INSEE marks provisional years with `(p)`.
    const AFTER: [&str; 6] = ["", "an", "ans", "ansouplus", "ansetplus", "p"];
    let header = fold(header.trim_end_matches(".0").trim_end_matches(",0"));
    let digits = header.trim_matches(char::is_alphabetic);
    let (before, after) = header.split_once(digits)?;
    let is_known = BEFORE.contains(&before) && AFTER.contains(&after);
    digits
        .parse()
        .ok()
        .filter(|number| is_known && range.contains(number))
}
