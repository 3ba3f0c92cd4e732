//! The places where nothing is written: inside an archive, and over what the command reads.

use std::fs;
use std::path::{Component, Path, PathBuf};

use message::Problem;

use crate::archive::Archive;
use crate::fault::fault;
use crate::manifest::{MANIFEST, SUMMARY};
use crate::messages::{Kind, WriteFault};

/// The real place of an output, unless that lies in an archive, or is one of the `inputs` or lies in one.
///
/// Every file and folder is written at the place that this gives. A command may also call it before long work.
pub fn guard(output: &Path, inputs: &[PathBuf]) -> Result<PathBuf, Problem> {
    let real = resolved(output);
    // A link in an archive may lead out of it, and is still a part of it.
    let entry = output
        .file_name()
        .map(|name| resolved(&output.with_file_name(".")).join(name));
    let places = [Some(&real), entry.as_ref()].into_iter().flatten();
    let archive = places
        .flat_map(|place| place.ancestors().skip(1))
        .find_map(|folder| Some((folder, archive_kind(folder)?)));
    if let Some((folder, kind)) = archive {
        let refusal = WriteFault::OutputInsideArchive {
            kind: Kind(&kind),
            folder: &folder.display(),
        };
        return Err(fault(output, refusal));
    }
    for input in inputs {
        if is_same(&real, input) {
            return Err(fault(output, WriteFault::OutputIsAnInput));
        }
        if input.is_dir() && real.ancestors().any(|parent| is_same(parent, input)) {
            let folder = &input.display();
            return Err(fault(output, WriteFault::OutputInsideInput { folder }));
        }
    }
    Ok(real)
}

/// Where a path leads, through links, even if its last parts do not exist yet.
pub fn resolved(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    absolute
        .components()
        .fold(PathBuf::new(), |mut so_far, part| {
            if part == Component::ParentDir {
                so_far.pop();
            } else {
                so_far.push(part);
            }
            so_far.canonicalize().unwrap_or(so_far)
        })
}

/// The kind of archive that a folder is, if it is one. Other programs write a `manifest.json` too.
fn archive_kind(folder: &Path) -> Option<String> {
    fs::symlink_metadata(folder.join(MANIFEST)).ok()?;
    match Archive::open(folder) {
        Ok(archive) => Some(archive.manifest.kind),
        // One whose manifest is damaged, or of a newer format, is kept as it is all the more.
        Err(_) => fs::symlink_metadata(folder.join(SUMMARY))
            .is_ok()
            .then(|| "run".to_owned()),
    }
}

/// Whether two paths lead to one file or folder, by whatever link or mount.
#[cfg(unix)]
fn is_same(one: &Path, other: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path: &Path| path.metadata().ok().map(|file| (file.dev(), file.ino()));
    identity(one).is_some_and(|one| Some(one) == identity(other))
}

#[cfg(not(unix))]
fn is_same(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}
