//! Where a folder is to appear, and whether it may.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use message::Problem;

use crate::archive::Archive;
use crate::fault::{fault, unwritable};
use crate::guard::{guard, resolved};
use crate::messages::{Kind, WriteFault};

/// Where a folder is to appear.
#[derive(Clone, Debug, Default)]
pub struct Destination {
    /// The folder, as the user named it.
    pub path: PathBuf,
    /// Whether an earlier folder of the same kind may be replaced.
    pub force: bool,
    /// The files and folders being read: none is written in, and a folder that holds one is never replaced.
    pub inputs: Vec<PathBuf>,
}

impl Destination {
    /// Refuses a place that is taken, before any long work is done for it.
    pub fn check(&self, kind: &str) -> Result<(), Problem> {
        self.is_taken(kind).map(drop)
    }

    /// Whether a folder stands there that may be replaced; an error if one stands there that may not.
    pub(crate) fn is_taken(&self, kind: &str) -> Result<bool, Problem> {
        let refuse = |why: WriteFault| Err(fault(&self.path, why));
        let real = guard(&self.path, &self.inputs)?;
        let mut entries = match fs::read_dir(&real) {
            Ok(entries) => entries,
            Err(_) if real.is_file() => return refuse(WriteFault::DestinationIsFile),
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(false),
            Err(error) => return Err(unwritable(&self.path, error)),
        };
        let holds = |path: &Path| resolved(path).starts_with(&real);
        if holds(Path::new(".")) {
            return refuse(WriteFault::DestinationHoldsCurrentDirectory);
        }
        if entries.next().is_none() {
            return Ok(false);
        }
        let Some(archive) = Archive::open(&real)
            .ok()
            .filter(|archive| archive.manifest.kind == kind)
        else {
            return refuse(WriteFault::DestinationOfOtherKind { kind: Kind(kind) });
        };
        if let Some(input) = self.inputs.iter().find(|input| holds(input)) {
            return refuse(WriteFault::DestinationHoldsInput {
                input: &input.display(),
            });
        }
        if !self.force {
            return refuse(WriteFault::DestinationTaken { kind: Kind(kind) });
        }
        match archive.foreign_folder() {
            Some(name) => refuse(WriteFault::DestinationHoldsForeignFolder {
                name: &name,
                kind: Kind(kind),
            }),
            None => Ok(true),
        }
    }

    /// The real place of the folder, through any link, with its parents made.
    pub(crate) fn resolve(&self) -> Result<PathBuf, Problem> {
        let real = guard(&self.path, &self.inputs)?;
        let parent = real.parent().filter(|_| real.file_name().is_some());
        let parent = parent.ok_or_else(|| fault(&self.path, WriteFault::DestinationUnnamed))?;
        fs::create_dir_all(parent).map_err(|error| unwritable(&self.path, error))?;
        if is_mount_point(&real, parent) {
            return Err(fault(&self.path, WriteFault::DestinationIsMountPoint));
        }
        Ok(real)
    }
}

#[cfg(unix)]
fn is_mount_point(folder: &Path, parent: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    matches!((folder.metadata(), parent.metadata()), (Ok(folder), Ok(parent)) if folder.dev() != parent.dev())
}

#[cfg(not(unix))]
fn is_mount_point(_: &Path, _: &Path) -> bool {
    false
}
