//! The analysis of change: from one closing to the next, one group of inputs at a time.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod archived;
mod changes;
mod comparison;
mod differences;
mod messages;
mod mixed;
mod page;
mod rows;
mod terminal;

use std::collections::HashSet;
use std::path::Path;

use closing::{Context, Error, Scope, Stages};
use input::Inputs;
use message::{Message, Problem};

use crate::archived::{StoredClosing, bridged};
pub use crate::comparison::Comparison;
use crate::comparison::{BridgeFigures, Group, Step};
use crate::messages::{Fault, Note};

/// The names of two folders, or their paths if those are the same.
fn names(folders: [&Path; 2]) -> [String; 2] {
    let name = |folder: &Path| {
        Some(
            folder
                .canonicalize()
                .ok()?
                .file_name()?
                .to_string_lossy()
                .into_owned(),
        )
    };
    match folders.map(name) {
        [Some(old), Some(new)] if old != new => [old, new],
        _ => folders.map(|folder| folder.display().to_string()),
    }
}

/// How much each closing of the bridge projects.
const SCOPE: Scope = Scope {
    shocks: true,
    scramblings: 0,
};

/// The bridged figures of some inputs, without the projections that do not bear on them.
fn close(mut inputs: Inputs) -> Result<BridgeFigures, Error> {
    inputs.run_file.solvency.impacts = false;
    let values = Stages::new(&inputs, SCOPE, &Context::SILENT)?.run(None)?;
    let summary = solvency::close(&values.facts, &values.valuation, &values.side_runs)?;
    bridged(&serde_json::json!(summary)).ok_or_else(|| Error::usage(Fault::BridgeClosingWithoutScr))
}

/// Compares two run folders, from their own copies alone.
pub fn compare(old: &Path, new: &Path, context: &Context) -> Result<Comparison, Error> {
    let [old_name, new_name] = names([old, new]);
    let old = StoredClosing::open(old, old_name)?;
    let new = StoredClosing::open(new, new_name)?;
    for closing in [&old, &new] {
        let stages = Stages::new(&closing.inputs, SCOPE, &Context::SILENT)?;
        stages.require_memory(stages.all().len(), 0)?;
    }
    let differences = differences::list(&old, &new);
    let changes = |group: &Group| {
        differences
            .iter()
            .any(|difference| difference.group == *group)
    };
    // The last group that changes leads to the new closing itself, so nothing is left over.
    let last = Group::INPUTS
        .into_iter()
        .rfind(changes)
        .unwrap_or(Group::Rules);
    let label = context.language.pick("Bridging", "Calcul du passage");
    let bar = context.progress(
        label,
        1 + Group::INPUTS.into_iter().filter(changes).count().max(1) as u64,
    );
    let close = |inputs| close(inputs).inspect(|_| bar.inc(1));
    let opening = close(old.inputs.clone())?;
    let closing = close(new.inputs.clone())?;
    let mut notes: Vec<Message> = old
        .note(&opening)
        .into_iter()
        .chain(new.note(&closing))
        .collect();
    let mut levels = vec![(Group::Program, opening)];
    for group in Group::INPUTS {
        let before = levels[levels.len() - 1].1;
        let after = match group {
            _ if group >= last => closing,
            _ if !changes(&group) => before,
            _ => mixed::inputs(&old.inputs, &new.inputs, group, &mut notes)
                .and_then(close)
                .unwrap_or_else(|error| {
                    notes.push(
                        Note::BridgeStepFails {
                            step: &group,
                            errors: in_one_line(&error),
                        }
                        .into(),
                    );
                    before
                }),
        };
        levels.push((group, after));
    }
    let from = old.stored.unwrap_or(opening);
    let to = new.stored.unwrap_or(closing);
    levels.push((Group::Program, to));
    notes.extend(mixed::note_on_funds(&old.inputs, &new.inputs));
    let notes = without_repeats(notes);
    Ok(Comparison {
        closings: [old.label(), new.label()],
        currency: new.inputs.run_file.solvency.currency.clone(),
        old: from,
        new: to,
        steps: steps(from, levels),
        differences,
        coded_notes: notes.clone(),
        notes,
    })
}

/// The errors of a closing that failed, one after the other.
fn in_one_line(error: &Error) -> Option<Message> {
    let errors = error
        .problems
        .iter()
        .filter(|problem| problem.is_error())
        .map(Problem::located);
    errors.reduce(|earlier, next| Fault::BridgeErrorsInTurn { earlier, next }.into())
}

/// Each note once, though several steps may give it.
fn without_repeats(notes: Vec<Message>) -> Vec<Message> {
    let mut seen = HashSet::new();
    notes
        .into_iter()
        .filter(|note| seen.insert(note.english().to_owned()))
        .collect()
}

/// The steps through these levels. One for the program is kept only if it moves a figure.
fn steps(mut level: BridgeFigures, levels: Vec<(Group, BridgeFigures)>) -> Vec<Step> {
    let step = |(step, after): (Group, BridgeFigures)| Step {
        step,
        change: after.less(&std::mem::replace(&mut level, after)),
        after,
    };
    levels
        .into_iter()
        .map(step)
        .filter(|step| step.step != Group::Program || step.change != BridgeFigures::default())
        .collect()
}
