//! Where the values of one of our columns come from.

use std::{borrow::Cow, collections::BTreeMap};

use basis::{Place, Problem};
use formats::{
    Field, Problems, Sheet,
    sheet::Replacement,
    text::{number, unit::Unit},
};
use formula::Formula;

use super::{
    headers::{Headers, Recipe},
    keys::{Layout, NONE, Request, as_list, at_key, code},
};
use crate::messages::LayoutMessage;

/// What a file and its layout give for one of our columns.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    name: String,
    /// Whether the layout names it, under `columns` or `constants`.
    pub is_named: bool,
    recipe: Recipe,
    constant: Option<String>,
    /// What each code stands for, by its [`code`].
    codes: BTreeMap<String, String>,
    unit: Option<Unit>,
}

/// Where a value of a row is.
pub(crate) enum Origin<'a> {
    Nowhere,
    /// In a column of the file, as it stands.
    Cell(usize),
    /// In the run file: a constant, or what a code stands for.
    Typed(&'a str),
    /// Worked out by a formula or from a unit.
    Computed,
}

impl<'a> Origin<'a> {
    /// That of a value in the run file, where an empty text means none.
    pub fn typed(value: &'a str) -> Self {
        if value.is_empty() {
            Self::Nowhere
        } else {
            Self::Typed(value)
        }
    }
}

impl Layout {
    /// The source of each field. A column that the layout gives to one field is not taken for another by its name.
    pub(crate) fn sources(
        &self,
        sheet: &Sheet,
        request: Request<'_>,
        problems: &mut Problems,
    ) -> Vec<Source> {
        let key = request.key;
        let headers = Headers::new(sheet);
        let mapped = |field: &Field<'_>| {
            let name = field.name;
            let factors = self.columns.get(name).map_or(&[][..], as_list);
            let factors = factors
                .iter()
                .map(String::as_str)
                .filter(|text| *text != NONE);
            let (recipe, found) = headers.recipe(&factors.collect::<Vec<_>>());
            let placed = |problem| at_key(format!("{key}.columns.{name}"), problem);
            problems.extend(found.iter().map(placed));
            let codes = self.codes.get(name).into_iter().flatten();
            Source {
                name: name.to_owned(),
                is_named: self.columns.contains_key(name) || self.constants.contains_key(name),
                recipe,
                constant: self.constants.get(name).cloned(),
                codes: codes.map(|(from, to)| (code(from), to.clone())).collect(),
                unit: self.units.get(name).and_then(|unit| Unit::read(unit)),
            }
        };
        let mut sources: Vec<Source> = request.fields.iter().map(mapped).collect();
        let taken: Vec<usize> = sources.iter().filter_map(Source::plain_column).collect();
        for (field, source) in request.fields.iter().zip(&mut sources) {
            let name = field.name;
            if source.is_given() || self.columns.contains_key(name) {
                continue;
            }
            let is_free =
                |column: &usize| !taken.contains(column) || sheet.headers()[*column] == name;
            let Some(found) = problems.take(find(sheet, field)) else {
                continue;
            };
            source.recipe = found
                .filter(is_free)
                .map_or(Recipe::Nothing, Recipe::Column);
            let is_spread = || request.across.contains(&name) && !source.across(sheet).is_empty();
            if source.unit.is_some() && !source.is_given() && !is_spread() {
                let absent = sheet.file_error(sheet.missing(name));
                problems.push(at_key(format!("{key}.units.{name}"), &absent));
            }
        }
        sources
    }
}

/// The column of a field. Any of several ids will do, as none moves a figure.
fn find(sheet: &Sheet, field: &Field<'_>) -> Result<Option<usize>, Problem> {
    sheet.find(field).or_else(|mut problem| {
        let by_rank = [field.name]
            .into_iter()
            .chain(field.aliases.iter().copied())
            .map(|name| sheet.find(&Field::new(name, &[])));
        problem.message = problem
            .message
            .followed_by(LayoutMessage::OrNameUnderColumns);
        by_rank
            .filter_map(Result::transpose)
            .next()
            .filter(|_| field.name == "id")
            .and_then(Result::ok)
            .map(Some)
            .ok_or(problem)
    })
}

impl Source {
    /// Whether the file or the layout gives this column at all.
    pub fn is_given(&self) -> bool {
        !matches!(self.recipe, Recipe::Nothing) || self.constant.is_some()
    }

    /// Makes it give no value.
    pub fn silence(&mut self) {
        self.recipe = Recipe::Nothing;
        self.constant = None;
    }

    /// Whether all its values are its constant.
    pub fn is_constant(&self) -> bool {
        matches!(self.recipe, Recipe::Nothing) && self.constant.is_some()
    }

    /// The columns of the file that it reads, in the order written.
    pub fn columns(&self) -> impl Iterator<Item = usize> {
        let operands = self.formula().into_iter().flat_map(Formula::names);
        self.plain_column().into_iter().chain(operands)
    }

    /// Its column, if it is just one.
    pub fn plain_column(&self) -> Option<usize> {
        match self.recipe {
            Recipe::Column(column) => Some(column),
            _ => None,
        }
    }

    fn formula(&self) -> Option<&Formula> {
        match &self.recipe {
            Recipe::Formula(formula) => Some(formula),
            _ => None,
        }
    }

    pub fn origin(&self, sheet: &Sheet, row: usize) -> Origin<'_> {
        let constant = || Origin::typed(self.constant.as_deref().unwrap_or_default());
        match &self.recipe {
            Recipe::Nothing => constant(),
            Recipe::Column(column) => {
                let cell = sheet.cell(row, *column);
                let decoded = (!self.codes.is_empty()).then(|| self.codes.get(&code(&cell.text())));
                match decoded.flatten() {
                    Some(value) => Origin::typed(value),
                    None if cell.is_missing() => constant(),
                    None if self.unit.is_some() => Origin::Computed,
                    None => Origin::Cell(*column),
                }
            }
            Recipe::Formula(formula) => {
                let is_missing = |column: usize| sheet.cell(row, column).is_missing();
                // A cell that is no number still counts as filled, since texts are joined.
                let operand = |column| sheet.number(row, column).unwrap_or(Some(1.0));
                let gives_way = || self.constant.is_some() && formula.evaluate(operand).is_none();
                if formula.names().any(is_missing)
                    && (formula.names().all(is_missing) || gives_way())
                {
                    constant()
                } else {
                    Origin::Computed
                }
            }
        }
    }

    /// A [computed](Origin::Computed) number.
    pub fn number(&self, sheet: &Sheet, row: usize) -> Result<Option<f64>, Problem> {
        let Some(formula) = self.formula() else {
            let in_unit = |(column, unit)| sheet.number_in(row, column, unit);
            return self.plain_column().zip(self.unit).map_or(Ok(None), in_unit);
        };
        // The unit is that of the result, so no operand may bring its own.
        let operand = |column: usize| match self.unit {
            None => sheet.number(row, column),
            Some(_) if sheet.has_own_scale(row, column) => {
                let name = &self.name;
                Err(sheet.error(row, column, LayoutMessage::UnitGivenTwice { name }))
            }
            Some(_) => sheet.number_in(row, column, Unit::PowerOfTen(0)),
        };
        let value: Option<f64> = formula.try_evaluate(operand)?;
        match value.map(|value| self.unit.map_or(value, |unit| unit.apply(value))) {
            Some(value) if !value.is_finite() => Err(Problem::error(
                self.place(sheet, row),
                LayoutMessage::FormulaNotFinite,
            )),
            // Adding 0 turns -0 into 0.
            value => Ok(value.map(|value| value + 0.0)),
        }
    }

    /// A [computed](Origin::Computed) text: those of its columns, joined by dashes.
    pub fn text<'a>(&'a self, sheet: &'a Sheet, row: usize) -> Result<Cow<'a, str>, Problem> {
        let joined = self.parts(sheet, row)?.join("-");
        Ok(self
            .codes
            .get(&code(&joined))
            .map_or(joined.into(), Cow::from))
    }

    /// The texts of its columns one by one, each as its code stands for; or else what their
    /// [joined text](Self::text) stands for, if that is a code.
    pub fn texts<'a>(&'a self, sheet: &'a Sheet, row: usize) -> Result<Vec<Cow<'a, str>>, Problem> {
        let parts = self.parts(sheet, row)?;
        let decoded = |text: &str| self.codes.get(&code(text)).map(Cow::from);
        let mut texts = match decoded(&parts.join("-")) {
            Some(whole) => vec![whole],
            None => parts
                .into_iter()
                .map(|part| decoded(&part).unwrap_or(part))
                .collect(),
        };
        texts.retain(|text| !text.is_empty());
        Ok(texts)
    }

    /// The texts of those of its columns that have one.
    fn parts<'a>(&self, sheet: &'a Sheet, row: usize) -> Result<Vec<Cow<'a, str>>, Problem> {
        let parts = self.columns().map(|column| sheet.text(row, column));
        parts.filter_map(Result::transpose).collect()
    }

    /// The place of a row's value: its cell, or else its line and our name.
    pub fn place(&self, sheet: &Sheet, row: usize) -> Place {
        let of_line = || Place {
            line: Some(sheet.line(row)),
            column: Some(self.name.clone()),
            ..Place::file(sheet.name())
        };
        self.plain_column()
            .map_or_else(of_line, |column| sheet.place(row, column))
    }

    /// The same, for each column that is headed by a number.
    pub(super) fn across(&self, sheet: &Sheet) -> Vec<Self> {
        let headers = sheet.headers().iter().enumerate();
        headers
            .filter(|(_, header)| number::is_number(header))
            .map(|(column, _)| Self {
                recipe: Recipe::Column(column),
                ..self.clone()
            })
            .collect()
    }

    /// What is to stand in the place of each row's cell; nothing, where the file's cells will do.
    pub(super) fn values(
        &self,
        sheet: &Sheet,
        problems: &mut Problems,
    ) -> Vec<Option<Replacement>> {
        let is_unchanged = self.codes.is_empty() && self.unit.is_none() && self.constant.is_none();
        if is_unchanged && self.formula().is_none() {
            return Vec::new();
        }
        let value = |row: usize| match self.origin(sheet, row) {
            Origin::Cell(_) => None,
            Origin::Nowhere => Some(Replacement::Empty),
            Origin::Typed(text) => Some(
                number::typed(text)
                    .map_or_else(|| Replacement::Text(text.into()), Replacement::Number),
            ),
            // The reader may know a cell that is no number, as the age `110+`, and otherwise refuses it itself.
            Origin::Computed if self.formula().is_none() => {
                self.number(sheet, row).ok()?.map(Replacement::Number)
            }
            Origin::Computed => problems
                .take(self.number(sheet, row))?
                .map(Replacement::Number),
        };
        (0..sheet.len()).map(value).collect()
    }

    /// Makes the sheet show its `values`, under `name` if there is one.
    pub(super) fn show(
        &self,
        sheet: &mut Sheet,
        name: Option<&str>,
        values: Vec<Option<Replacement>>,
    ) {
        self.formula()
            .into_iter()
            .flat_map(Formula::names)
            .for_each(|column| sheet.mark_used(column));
        let column = match name {
            Some(name) => Some(sheet.rename(self.plain_column(), name)),
            None => self.plain_column(),
        };
        if let Some(column) = column {
            sheet.replace(column, values);
        }
    }
}
