//! Where the values of one of our columns come from.

use std::{collections::BTreeMap, sync::Arc};

use basis::Problem;
use formats::{
    Field, Sheet,
    text::{self, number},
    yaml::Document,
};

use super::{
    Layout,
    formula::{Operator, SIGNS, operands},
    spec::as_list,
};
use crate::messages::TableMessage;

/// One file, and where each of our columns comes from.
pub(super) struct Table<'a> {
    pub sheet: Arc<Sheet>,
    pub fields: &'static [Field<'static>],
    pub sources: Vec<Source>,
    pub layout: &'a Layout,
    /// The key of its layout in the run file.
    pub key: &'a str,
    pub document: &'a Document,
}

#[derive(Debug, Default)]
pub(super) struct Source {
    /// One column, the operands of a formula, or none.
    pub terms: Vec<Term>,
    pub constant: Option<String>,
    /// What each code stands for, by its [`code`].
    pub codes: BTreeMap<String, String>,
    silenced: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub operand: Operand,
    pub operator: Operator,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Operand {
    Column(usize),
    Number(f64),
}

impl Source {
    pub fn is_given(&self) -> bool {
        !self.silenced && (!self.terms.is_empty() || self.constant.is_some())
    }

    /// Makes it give no value, though its columns still count as known.
    pub fn silence(&mut self) {
        self.silenced = true;
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.terms.iter().filter_map(|term| {
            if let Operand::Column(column) = term.operand {
                Some(column)
            } else {
                None
            }
        })
    }

    /// Its column, if it is just one.
    pub fn plain_column(&self) -> Option<usize> {
        if let [
            Term {
                operand: Operand::Column(column),
                ..
            },
        ] = self.terms[..]
        {
            Some(column)
        } else {
            None
        }
    }
}

/// A code as it is compared: without case or accents, but with its signs, since `A+` is not `A-`.
pub(super) fn code(text: &str) -> String {
    text::without_accents(text::whole_code(text.trim()))
        .flat_map(char::to_lowercase)
        .collect()
}

/// The source of each field. A column that the layout gives to one field is not taken for another by its name.
pub(super) fn resolve(
    sheet: &Sheet,
    fields: &[Field<'_>],
    layout: &Layout,
    fail: &mut dyn FnMut(Problem, &str),
) -> Vec<Source> {
    let mapped = |field: &Field<'_>| {
        let formulas = layout.columns.get(field.name).map_or(&[][..], as_list);
        let terms: Result<Vec<Vec<Term>>, Problem> = formulas
            .iter()
            .filter(|formula| *formula != "none")
            .map(|formula| terms(sheet, formula))
            .collect();
        let codes = layout.codes.get(field.name).into_iter().flatten();
        Source {
            terms: terms
                .map_err(|problem| fail(problem, field.name))
                .unwrap_or_default()
                .concat(),
            constant: layout.constants.get(field.name).cloned(),
            codes: codes.map(|(from, to)| (code(from), to.clone())).collect(),
            silenced: false,
        }
    };
    let mut sources: Vec<Source> = fields.iter().map(mapped).collect();
    let taken: Vec<usize> = sources.iter().filter_map(Source::plain_column).collect();
    for (field, source) in fields.iter().zip(&mut sources) {
        if !source.is_given() && !layout.columns.contains_key(field.name) {
            let found = find(sheet, field)
                .map_err(|problem| fail(problem, field.name))
                .unwrap_or_default();
            let is_free =
                |column: &usize| !taken.contains(column) || sheet.headers()[*column] == field.name;
            source
                .terms
                .extend(found.filter(is_free).map(|column| Term {
                    operand: Operand::Column(column),
                    operator: Operator::Times,
                }));
        }
    }
    sources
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
            .followed_by(TableMessage::OrNameUnderColumns);
        by_rank
            .filter_map(Result::transpose)
            .next()
            .filter(|_| field.name == "id")
            .and_then(Result::ok)
            .map(Some)
            .ok_or(problem)
    })
}

fn terms(sheet: &Sheet, formula: &str) -> Result<Vec<Term>, Problem> {
    // A header as written comes first, so that two which differ only in their signs can be told apart.
    let column = |name: &str| {
        let mut exact = sheet
            .headers()
            .iter()
            .enumerate()
            .filter(|(_, header)| *header == name);
        if let (Some((column, _)), None) = (exact.next(), exact.next()) {
            Ok(Some(column))
        } else {
            sheet.find(&Field::new(name, &[]))
        }
    };
    let is_formula = formula.contains(SIGNS)
        && !sheet
            .headers()
            .iter()
            .any(|header| code(header) == code(formula));
    let term = |(name, operator): (&str, Operator)| {
        let operand = match (number::typed(name), column(name)?) {
            (Some(number), found) if is_formula || found.is_none() => Operand::Number(number),
            (_, Some(column)) => Operand::Column(column),
            _ => return Err(sheet.file_error(sheet.missing(name))),
        };
        Ok(Term { operand, operator })
    };
    if is_formula {
        operands(formula).map(term).collect()
    } else {
        Ok(vec![term((formula, Operator::Times))?])
    }
}
