//! Single files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use message::Problem;

use crate::fault::{fault, unwritable};
use crate::guard::guard;
use crate::messages::WriteFault;
use crate::staging::Staging;

/// Writes a file, in the place of any earlier one, which stays whole until the new one is.
/// `inputs` are the files and folders being read, which it never replaces or enters.
pub fn write_file(path: &Path, inputs: &[PathBuf], bytes: &[u8]) -> Result<(), Problem> {
    write_file_with(path, inputs, |to| {
        to.write_all(bytes).map_err(|error| unwritable(path, error))
    })
}

/// Writes a file with `fill`, where [`write_file`] would. If `fill` fails, nothing is changed.
pub fn write_file_with<E: From<Problem>>(
    path: &Path,
    inputs: &[PathBuf],
    fill: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), E>,
) -> Result<(), E> {
    let failed = |error| unwritable(path, error);
    let target = guard(path, inputs)?;
    if target.exists() && !target.is_file() {
        return Err(fault(path, WriteFault::OutputNotPlainFile).into());
    }
    fs::create_dir_all(target.parent().unwrap_or(&target)).map_err(failed)?;
    let staging = Staging::beside(&target).map_err(failed)?;
    let mut file = BufWriter::new(File::create(staging.path()).map_err(failed)?);
    fill(&mut file)?;
    file.flush()
        .and_then(|()| file.get_ref().sync_all())
        .map_err(failed)?;
    drop(file);
    Ok(staging.publish().map_err(failed)?)
}
