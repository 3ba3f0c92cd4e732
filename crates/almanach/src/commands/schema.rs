//! `almanach schema`: the run file's JSON Schema.

use std::fs;
use std::path::{Path, PathBuf};

use closing::Error;
use serde_json::Value;

use crate::messages::Usage;
use crate::status::{Outcome, Status};
use crate::terminal::Terminal;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// Write it to this file instead; only an earlier schema is replaced
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: Args, terminal: &Terminal) -> Outcome {
    let schema = input::RunFile::schema();
    let text = format!("{schema:#}\n");
    match args.out {
        Some(path) => {
            if holds_something_else(&store::guard(&path, &[])?) {
                return Err(Error::at(&path, Usage::SchemaWouldOverwrite));
            }
            store::write_file(&path, &[], text.as_bytes())?;
        }
        None => terminal.present(&schema, || text)?,
    }
    Ok(Status::Done)
}

/// Whether a file is there that is neither empty nor a schema: the run file, as often as not.
fn holds_something_else(path: &Path) -> bool {
    let is_schema = |bytes: &[u8]| {
        serde_json::from_slice::<Value>(bytes)
            .is_ok_and(|json| json["$schema"].is_string() && json["properties"].is_object())
    };
    path.is_file() && !fs::read(path).is_ok_and(|bytes| bytes.is_empty() || is_schema(&bytes))
}
