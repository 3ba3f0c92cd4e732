//! What the layout's keys say of a table of scenarios.

use basis::{Checks, Place, Problem, problem::suggest, scenario::VARIABLES};
use esg::settings::parse_term;
use formats::{
    Field, Files, Problems, Sheet, limits,
    text::{fold, unit::Unit},
};

use super::{
    grid::Grid,
    headers::{self, Axes},
    names::{CASH, Meaning, Subject},
};
use crate::{
    layout::{Layout, NONE, Request, as_list},
    messages::TableSetMessage,
};

const KEY: &str = "scenarios";
/// Our name for the bonds of every term.
const BONDS: &str = "zc";
const TERM: &str = "{term}";

/// The table at `path`, with the rows that are asked for. A column that the layout speaks of is under our name.
pub(super) fn open(
    layout: &Layout,
    path: &str,
    files: &Files,
    problems: &mut Problems,
) -> Option<Sheet> {
    let usual = headers::usual();
    let axes: Vec<Field<'_>> = usual
        .iter()
        .map(|(name, all)| Field::new(name, all))
        .collect();
    let bonds = layout.names().map(|(_, name)| name.as_str());
    let bonds = bonds.filter(|name| matches!(Subject::of_key(name), Some(Subject::Bond(_))));
    let names: indexmap::IndexSet<&str> =
        VARIABLES.into_iter().chain([CASH]).chain(bonds).collect();
    let variables: Vec<Field<'_>> = names.iter().map(|name| Field::new(name, &[])).collect();
    let all = [&axes[..], &variables, &[Field::new(BONDS, &[])]].concat();
    let request = |fields| Request {
        key: KEY,
        fields,
        across: &[],
        most_rows: limits::ROWS,
    };
    let mut checks = Checks::default();
    layout.check(&mut checks, KEY, &all);
    let failed = checks.failed();
    problems.extend(checks.into_problems());
    if failed {
        return None;
    }
    let sheet = problems.take(layout.open_rows(files, path, request(&all)))?;
    let sheet = layout.apply(sheet, request(&axes), problems)?;
    if !problems
        .take(Axes::find(&sheet, layout))?
        .has_variables_across()
    {
        return Some(sheet);
    }
    // A variable takes its unit as it is read, whether the layout names it or not.
    let without_units = Layout {
        units: Default::default(),
        ..layout.clone()
    };
    without_units.apply(sheet, request(&variables), problems)
}

/// The variables that may make the set: those that the layout names, and for the other subjects, those whose names tell.
pub(super) fn meanings(layout: &Layout, grid: &Grid<'_>) -> Result<Vec<(usize, Meaning)>, Problem> {
    let mut named = Vec::new();
    let mut settled = Vec::new();
    for ours in layout.columns.keys().chain(layout.constants.keys()) {
        let theirs = layout
            .columns
            .get(ours)
            .map(|theirs| as_list(theirs).join(" "));
        let theirs = theirs.unwrap_or_default();
        let found = match Subject::of_key(ours) {
            Some(subject) if theirs == NONE => {
                settled.push(subject);
                continue;
            }
            Some(subject) => Vec::from_iter(variable(grid, ours, &theirs).map(|it| (it, subject))),
            None if ours == BONDS => bonds(grid, &theirs),
            None => continue,
        };
        if found.is_empty() {
            let hint = suggest(&theirs, grid.names.iter().map(String::as_str));
            let file = grid.sheet.name();
            let name = &theirs;
            let message = match ours == BONDS {
                true => TableSetMessage::SetBondPatternUnmet { file, name },
                false => TableSetMessage::SetVariableUnknown { file, name, hint },
            };
            return Err(Problem::error(
                Place::key(format!("{KEY}.columns.{ours}")),
                message,
            ));
        }
        for (variable, subject) in found {
            named.push((variable, Meaning::named(&grid.names[variable], subject)));
        }
    }
    let is_open = |(variable, meaning): &(usize, Meaning)| {
        let displaces = |(taken, other): &(usize, Meaning)| {
            taken == variable || other.subject.excludes(meaning.subject)
        };
        !settled.contains(&meaning.subject) && !named.iter().any(displaces)
    };
    let names = grid.names.iter().enumerate();
    let deduced = names.filter_map(|(variable, name)| Some((variable, Meaning::of(name)?)));
    let deduced: Vec<(usize, Meaning)> = deduced.filter(is_open).collect();
    Ok([named, deduced].concat())
}

/// The unit that the layout gives to a subject.
pub(super) fn unit(layout: &Layout, subject: Subject) -> Option<Unit> {
    let of_all = match subject {
        Subject::Bond(_) => layout.units.get(BONDS),
        Subject::Cash => layout.units.get(VARIABLES[0]),
        Subject::Index(_) => None,
    };
    Unit::read(layout.units.get(&subject.name()).or(of_all)?)
}

/// The variable that the layout calls `ours`: the column that now has that header, or the rows of the name `theirs`.
fn variable(grid: &Grid<'_>, ours: &str, theirs: &str) -> Option<usize> {
    match grid.variable_columns() {
        Some(columns) => {
            let column = grid.sheet.find(&Field::new(ours, &[])).ok()??;
            columns.iter().position(|other| *other == column)
        }
        None => {
            let as_written = grid.names.iter().position(|name| name == theirs);
            as_written.or_else(|| {
                grid.names
                    .iter()
                    .position(|name| fold(name) == fold(theirs))
            })
        }
    }
}

/// The variables whose names follow a pattern such as `ZCB({term})`.
fn bonds(grid: &Grid<'_>, pattern: &str) -> Vec<(usize, Subject)> {
    let pattern = pattern.to_lowercase();
    let bond = |(variable, name): (usize, &String)| {
        let (before, after) = pattern.split_once(TERM)?;
        let name = name.to_lowercase();
        let term = parse_term(name.strip_prefix(before)?.strip_suffix(after)?)?;
        (term > 0.0).then_some((variable, Subject::Bond(term)))
    };
    grid.names.iter().enumerate().filter_map(bond).collect()
}
