//! `almanach compare`: what moved between two closings, and why.

use std::path::PathBuf;

use closing::{Error, SUMMARY};
use compare::compare;
use report::Language;
use store::{Destination, Folder};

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
    /// The language of the page: en or fr
    #[arg(long = "lang", value_name = "LANG", default_value = "en")]
    language: Language,
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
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
    let comparison = compare(&args.old, &args.new, &terminal.context)?;
    if let Some(path) = page {
        store::write_file(path, comparison.html(args.language).as_bytes())?;
    }
    if let Some(folder) = folder {
        folder.write_json(SUMMARY, &comparison)?;
        folder.write("report.html", comparison.html(args.language).as_bytes())?;
        folder.commit(&())?;
    }
    terminal.present(&comparison, || comparison.text(terminal.context.language))?;
    args.out.iter().for_each(|path| terminal.note(format!("Written to {}", path.display())));
    Ok(Status::Done)
}
