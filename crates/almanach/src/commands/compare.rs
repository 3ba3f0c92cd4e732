//! `almanach compare`: what moved between two closings, and why.

use std::path::PathBuf;

use closing::{Error, SUMMARY};
use compare::compare;
use store::{Destination, Folder};

use crate::messages::Usage;
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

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
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let is_page = |path: &&PathBuf| {
        path.extension()
            .is_some_and(|end| end.eq_ignore_ascii_case("html"))
    };
    let page = args.out.as_ref().filter(is_page);
    let inputs = vec![args.old.clone(), args.new.clone()];
    let folder = match &args.out {
        Some(path) if page.is_none() => Some(Folder::create(
            &Destination {
                path: path.clone(),
                force: args.force,
                inputs: inputs.clone(),
            },
            "comparison",
        )?),
        Some(path) if store::guard(path, &inputs)?.exists() && !args.force => {
            return Err(Error::at(path, Usage::PageAlreadyExists));
        }
        _ => None,
    };
    let comparison = compare(&args.old, &args.new, &terminal.context)?;
    if let Some(path) = page {
        store::write_file(
            path,
            &inputs,
            comparison.html(terminal.language()).as_bytes(),
        )?;
    }
    if let Some(folder) = folder {
        folder.write_json(SUMMARY, &comparison)?;
        folder.write(
            "report.html",
            comparison.html(terminal.language()).as_bytes(),
        )?;
        folder.commit(&())?;
    }
    terminal.present(&comparison, || comparison.text(terminal.language()))?;
    args.out.iter().for_each(|path| terminal.written(path));
    Ok(Status::Done)
}
