//! `almanach compare`: what moved between two closings, and why.

use std::path::PathBuf;

use report::Language;
use report::study::{Bridged, Comparison, Figure};
use store::{Destination, Folder};

use crate::Error;
use crate::closing::SUMMARY;
use crate::compare::compare;
use crate::context::Context;
use crate::failure::{Outcome, Status};
use crate::terminal::{amount, percent, table};

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The folder of the earlier run
    old: PathBuf,
    /// The folder of the later run
    new: PathBuf,
    /// Also write a folder with the page and summary.json; or the page alone, if the name ends in .html
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Replace what --out names if it is an earlier comparison or page
    #[arg(long, requires = "out")]
    force: bool,
    /// The language of the page: en or fr
    #[arg(long = "lang", value_name = "LANG", default_value = "en")]
    language: Language,
}

pub(crate) fn run(args: Args, context: &Context) -> Outcome {
    let is_page = |path: &&PathBuf| path.extension().is_some_and(|end| end.eq_ignore_ascii_case("html"));
    let page = args.out.as_ref().filter(is_page);
    let folder = match &args.out {
        Some(path) if page.is_none() => {
            let inputs = vec![args.old.clone(), args.new.clone()];
            Some(Folder::create(&Destination { path: path.clone(), force: args.force, inputs }, "comparison")?)
        }
        Some(path) if path.with_file_name(store::MANIFEST).exists() => {
            return Err(Error::at(path, "lies in an archive, which must stay as it is; choose another place"));
        }
        Some(path) if path.exists() && !args.force => {
            return Err(Error::at(path, "already exists; add --force to replace it, or choose another name"));
        }
        _ => None,
    };
    let comparison = compare(&args.old, &args.new, context)?;
    if let Some(path) = page {
        store::write_file(path, comparison.html(args.language).as_bytes())?;
    }
    if let Some(folder) = folder {
        folder.write_json(SUMMARY, &comparison)?;
        folder.write("report.html", comparison.html(args.language).as_bytes())?;
        folder.commit(&())?;
    }
    context.present(&comparison, || {
        let text = [inputs(&comparison), bridge(&comparison), comparison.notes.join("\n")].join("\n\n");
        text.trim_end().replace('−', "-")
    })?;
    args.out.iter().for_each(|path| context.note(format!("Written to {}", path.display())));
    Ok(Status::Done)
}

fn inputs(comparison: &Comparison) -> String {
    let mut lines = Vec::new();
    for changes in comparison.differences.chunk_by(|a, b| a.group == b.group) {
        lines.push(changes[0].group.label(Language::English).to_owned());
        for change in changes {
            let [old, new] = change.shown(Language::English);
            lines.push(match (change.old.is_null(), change.new.is_null()) {
                (true, _) => {
                    format!("  {}: {}{new}", change.input, if change.new.is_object() { "added, " } else { "" })
                }
                (_, true) => format!("  {}: was {old}", change.input),
                _ => format!("  {}: {old} -> {new}", change.input),
            });
        }
    }
    if lines.is_empty() { "The inputs are the same.".to_owned() } else { lines.join("\n") }
}

fn bridge(comparison: &Comparison) -> String {
    let row = |label: String, amounts: [String; 3], after: &Bridged| -> Vec<String> {
        let ratio = after.solvency_ratio().map_or("n/a".to_owned(), |ratio| percent(ratio, 1));
        [label].into_iter().chain(amounts).chain([ratio]).collect()
    };
    let signed = |change: f64| match change {
        0.0 => "0".to_owned(),
        _ => format!("{}{}", if change > 0.0 { "+" } else { "" }, amount(change)),
    };
    let end =
        |at: usize, figures: &Bridged| row(comparison.closings[at].clone(), figures.to_array().map(amount), figures);
    let names = Bridged::NAMES.map(|name| Figure(name).label(Language::English));
    let mut rows =
        vec![[""].into_iter().chain(names).chain(["Ratio"]).map(str::to_owned).collect(), end(0, &comparison.old)];
    for step in &comparison.steps {
        rows.push(row(
            format!("  {}", step.step.label(Language::English)),
            step.change.to_array().map(signed),
            &step.after,
        ));
    }
    rows.push(end(1, &comparison.new));
    table(&rows)
}
