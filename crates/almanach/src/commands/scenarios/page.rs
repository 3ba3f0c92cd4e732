//! The page that a scenario command writes.

use std::path::{Path, PathBuf};

use closing::Error;

use crate::terminal::Terminal;

/// Where a command's HTML page goes.
#[derive(Debug, clap::Args)]
pub(super) struct PageFlags {
    /// The page to write: an .html file, or a folder for it [default: outputs/<name of the file>-<kind>.html]
    #[arg(long, value_name = "PATH")]
    out: Option<PathBuf>,
    /// Write no page
    #[arg(long, conflicts_with = "out")]
    no_page: bool,
}

impl PageFlags {
    /// Writes the page of this `kind` about `file`, if one is wanted. `inputs` are all that was read.
    pub fn write(
        &self,
        terminal: &Terminal,
        file: &Path,
        kind: &str,
        inputs: &[PathBuf],
        html: impl FnOnce() -> Result<String, Error>,
    ) -> Result<(), Error> {
        if self.no_page {
            return Ok(());
        }
        let stem = file
            .file_stem()
            .unwrap_or("scenarios".as_ref())
            .to_string_lossy();
        let path = match &self.out {
            Some(path) if has_extension(path, &["html", "htm"]) => path.clone(),
            Some(folder) => folder.join(format!("{kind}.html")),
            None => Path::new("outputs").join(format!("{stem}-{kind}.html")),
        };
        store::write_file(&path, inputs, html()?.as_bytes())?;
        terminal.written(&path);
        Ok(())
    }
}

pub(super) fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| {
        extensions
            .iter()
            .any(|extension| own.eq_ignore_ascii_case(extension))
    })
}
