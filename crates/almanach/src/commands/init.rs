//! `almanach init`: working examples to start from.

use std::path::{Path, PathBuf};

use closing::Error;
use message::Language;
use serde_json::json;

use crate::messages::Usage;
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

/// Each example's path and contents, gathered by the build script.
const STARTER: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/starter.rs"));
const FIRST_RUN: &str = "run.yaml";

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The folder to write them in; no file in it is ever overwritten
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    for (name, bytes) in missing_from(&args.folder)? {
        store::write_file(&args.folder.join(name), &[], bytes)?;
    }
    let names: Vec<_> = STARTER.iter().map(|(name, _)| name).collect();
    let summary = json!({
        "folder": args.folder.display().to_string(),
        "run_file": args.folder.join(FIRST_RUN).display().to_string(),
        "files": names,
    });
    terminal.present(&summary, || next_steps(&args.folder, terminal.language()))?;
    Ok(Status::Done)
}

/// The examples still to write. If anything else stands in the place of one, none is written.
fn missing_from(folder: &Path) -> Result<Vec<(&'static str, &'static [u8])>, Error> {
    let mut missing = Vec::new();
    let mut problems = Vec::new();
    for &(name, bytes) in STARTER {
        let path = folder.join(name);
        let in_the_way = match path.ancestors().skip(1).find(|parent| parent.is_file()) {
            Some(file) => file,
            None if path.symlink_metadata().is_err() => {
                store::guard(&path, &[])?;
                missing.push((name, bytes));
                continue;
            }
            None if path.is_file() && std::fs::read(&path).is_ok_and(|found| found == bytes) => {
                continue;
            }
            None => &path,
        };
        problems.extend(Error::at(in_the_way, Usage::ExampleWouldOverwrite).problems);
    }
    if problems.is_empty() {
        Ok(missing)
    } else {
        Err(problems.into())
    }
}

fn next_steps(folder: &Path, language: Language) -> String {
    let first = folder.join(FIRST_RUN).display().to_string();
    let plain = first
        .chars()
        .all(|c| c.is_alphanumeric() || "/\\._-:".contains(c));
    let first = if plain {
        first
    } else {
        format!("'{}'", first.replace('\'', r"'\''"))
    };
    let folder = folder.display();
    language.pick(
        format!(
            "The examples are in {folder}. To close a PER portfolio, type:\n\n    almanach run {first}\n\n\
             Then open outputs/run/report.html. The other run files, studies and design files are in assumptions/,\n\
             and scenario settings in scenarios/. Each says at its top what it shows.\n\
             insurer/ holds a whole insurer, in Excel workbooks, at 31 December and 30 June."
        ),
        format!(
            "Les exemples sont dans {folder}. Pour arrêter un portefeuille de PER, tapez\u{a0}:\n\n    \
             almanach run {first} --lang fr\n\n\
             Ouvrez ensuite outputs/run/report.html. Les autres fichiers de calcul, d’étude et de conception sont\n\
             dans assumptions/, et les réglages des scénarios dans scenarios/. Chacun dit en tête ce qu’il montre.\n\
             insurer/ contient un assureur complet, en classeurs Excel, au 31 décembre et au 30 juin."
        ),
    )
}
