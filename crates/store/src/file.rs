//! Single files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use message::Problem;

use crate::fault::{fault, unwritable};
use crate::messages::WriteFault;
use crate::staging::Staging;

/// Writes a file, in the place of any earlier one, which stays whole until the new one is.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    write_file_with(path, |to| {
        to.write_all(bytes).map_err(|error| unwritable(path, error))
    })
}

/// Writes a file with `fill`, in the place of any earlier one. If `fill` fails, nothing is changed.
pub fn write_file_with<E: From<Problem>>(
    path: &Path,
    fill: impl FnOnce(&mut (dyn Write + Send)) -> Result<(), E>,
) -> Result<(), E> {
    let failed = |error| unwritable(path, error);
    let target = path
        .canonicalize()
        .or_else(|_| std::path::absolute(path))
        .map_err(failed)?;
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
