//! `almanach design`.

use std::path::PathBuf;

use basis::lanes::InstructionSet;
use closing::{Error, timed};
use design::Design;
use report::terminal::table;
use store::Folder;

use crate::flags::{Output, Overrides};
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The settings, whose `kind` is guarantee_fee, glide_path, estimate, pension_outcome, variable_annuity,
    /// structured_fund, diversified_fund or annuity_quote
    #[arg(value_name = "FILE.yaml")]
    file: PathBuf,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    overrides: Overrides,
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let instructions = InstructionSet::from_environment().map_err(Error::usage)?;
    let document = args.overrides.load(&args.file)?;
    let design = timed("read", || Design::read(&document))?;
    let mut destination = args.output.destination(&args.file);
    destination.inputs.extend(document.files().paths());
    let folder = Folder::create(&destination, "design")?;
    let settings = design.settings.clone();
    let results = timed("compute", || design.compute(instructions))?;
    let outcome = timed("present", || results.present(terminal.language()))?;
    terminal.report(&outcome.warnings);
    timed("write", || {
        folder.write_json("summary.json", &outcome.summary)?;
        outcome
            .tables
            .iter()
            .try_for_each(|(name, table)| folder.write_table(&format!("{name}.parquet"), table))?;
        outcome
            .texts
            .iter()
            .try_for_each(|(name, text)| folder.write(name, text.as_bytes()))?;
        folder.commit(&serde_json::json!({"settings": settings}))
    })?;
    terminal.written(&destination.path);
    terminal.present(&outcome.summary, || {
        format!("{}\n\n{}", outcome.answer, table(&outcome.figures))
    })?;
    Ok(Status::Done)
}
