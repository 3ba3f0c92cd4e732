//! A folder that was written earlier, perhaps elsewhere, and is not trusted to be intact.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use columnar::{Reader, Table};
use message::{Message, Problem};
use rayon::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::fault::fault;
use crate::manifest::{MANIFEST, Manifest};
use crate::messages::{Kind, ReadFault};

/// How a file departs from the manifest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Damage {
    /// The file's bytes are not those that were written.
    Changed,
    /// The file is listed, and cannot be read.
    Missing,
    /// The file is there, and is not listed.
    Extra,
    /// A link, a pipe or a device stands in the place of the file or of its folder. It is never opened.
    NotPlain,
}

impl From<Damage> for Message {
    fn from(damage: Damage) -> Self {
        Self::from(match damage {
            Damage::Changed => ReadFault::ArchivedFileChanged,
            Damage::Missing => ReadFault::ArchivedFileMissing,
            Damage::Extra => ReadFault::ArchivedFileUnlisted,
            Damage::NotPlain => ReadFault::ArchivedFileNotPlain,
        })
    }
}

/// A folder of ours, opened for reading.
#[derive(Clone, Debug)]
pub struct Archive {
    /// The folder, as the user named it.
    pub path: PathBuf,
    /// Its manifest.
    pub manifest: Manifest,
    sealed: bool,
}

impl Archive {
    /// Reads a folder's manifest, and refuses a newer format. No hash is checked yet.
    pub fn open(path: &Path) -> Result<Self, Problem> {
        let file = path.join(MANIFEST);
        Self::try_open(path)?.map_err(|damage| match damage {
            Damage::NotPlain => fault(&file, damage),
            _ => fault(&file, ReadFault::ManifestDamaged),
        })
    }

    /// Reads a folder's manifest, and refuses a newer format. Gives its damage if it is there and of no use.
    pub fn try_open(path: &Path) -> Result<Result<Self, Damage>, Problem> {
        if is_special(path, MANIFEST) {
            return Ok(Err(Damage::NotPlain));
        }
        let file = path.join(MANIFEST);
        let bytes = fs::read(&file).map_err(|error| match error.kind() {
            _ if !path.exists() => fault(path, ReadFault::NoSuchFolder),
            _ if !path.is_dir() => fault(path, ReadFault::ArchiveIsFile),
            ErrorKind::NotFound => fault(path, ReadFault::ManifestAbsent { manifest: MANIFEST }),
            _ => fault(&file, ReadFault::ManifestUnreadable { cause: &error }),
        })?;
        let open = |manifest: Manifest| Self {
            path: path.to_owned(),
            sealed: manifest.seals(&bytes),
            manifest,
        };
        Ok(Manifest::parse(&file, &bytes)?
            .map(open)
            .ok_or(Damage::Changed))
    }

    /// Opens a folder that must be of this kind, and whose manifest must be intact.
    pub fn open_as(path: &Path, kind: &str) -> Result<Self, Problem> {
        let archive = Self::open(path)?;
        if !archive.sealed {
            return Err(archive.fault(MANIFEST, Damage::Changed));
        }
        if archive.manifest.kind != kind {
            let found = Kind(&archive.manifest.kind);
            return Err(fault(
                path,
                ReadFault::ArchiveOfOtherKind {
                    found,
                    wanted: Kind(kind),
                },
            ));
        }
        Ok(archive)
    }

    /// Whether the manifest lists this file.
    pub fn has(&self, name: &str) -> bool {
        self.manifest.files.contains_key(name)
    }

    /// What the folder's maker added to the manifest.
    pub fn details<T: DeserializeOwned>(&self) -> Result<T, Problem> {
        serde_json::from_value(self.manifest.details.clone().into())
            .map_err(|error| self.unreadable(MANIFEST, error))
    }

    /// The path of a file, once its hash is found right.
    pub fn checked(&self, name: &str) -> Result<PathBuf, Problem> {
        match self.damage_of(name) {
            None => Ok(self.path.join(name)),
            Some(Damage::Extra) if !self.path.join(name).exists() => {
                Err(self.fault(name, ReadFault::ArchivedFileAbsent))
            }
            Some(damage) => Err(self.fault(name, damage)),
        }
    }

    /// A file's bytes, once its hash is found right.
    pub fn read(&self, name: &str) -> Result<Vec<u8>, Problem> {
        fs::read(self.checked(name)?).map_err(|error| self.unreadable(name, error))
    }

    /// A JSON file, once its hash is found right.
    pub fn json<T: DeserializeOwned>(&self, name: &str) -> Result<T, Problem> {
        serde_json::from_slice(&self.read(name)?).map_err(|error| self.unreadable(name, error))
    }

    /// A Parquet file, once its hash is found right, to be read in parts.
    pub fn reader(&self, name: &str) -> Result<Reader<File>, Problem> {
        let file = File::open(self.checked(name)?).map_err(|error| self.unreadable(name, error))?;
        Reader::new(file).map_err(|error| self.fault(name, error))
    }

    /// A whole Parquet file, once its hash is found right.
    pub fn table(&self, name: &str) -> Result<Table, Problem> {
        self.reader(name)?
            .read()
            .map_err(|error| self.fault(name, error))
    }

    /// An error about one of the folder's files.
    pub fn fault(&self, name: &str, message: impl Into<Message>) -> Problem {
        fault(&self.path.join(name), message)
    }

    /// The error for one of the folder's files that the system or a library could not read.
    pub fn unreadable(&self, name: &str, cause: impl Display) -> Problem {
        self.fault(name, ReadFault::ArchivedFileUnreadable { cause: &cause })
    }

    /// Every file that departs from the manifest, the manifest included.
    pub fn damage(&self) -> Vec<(String, Damage)> {
        let listed = self
            .manifest
            .files
            .par_iter()
            .filter_map(|(name, _)| Some((name.clone(), self.damage_of(name)?)));
        let own = (!self.sealed).then(|| (MANIFEST.to_owned(), Damage::Changed));
        let extra = self
            .unlisted("")
            .into_iter()
            .map(|name| (name, Damage::Extra));
        own.into_iter()
            .chain(listed.collect::<Vec<_>>())
            .chain(extra)
            .collect()
    }

    /// A folder that someone else put inside this one.
    pub(crate) fn foreign_folder(&self) -> Option<String> {
        self.unlisted("")
            .into_iter()
            .find(|name| self.path.join(name).is_dir())
    }

    fn damage_of(&self, name: &str) -> Option<Damage> {
        let Some(expected) = self.manifest.files.get(name) else {
            return Some(Damage::Extra);
        };
        if is_special(&self.path, name) {
            return Some(Damage::NotPlain);
        }
        let path = self.path.join(name);
        let mut hasher = blake3::Hasher::new();
        if !path.is_file()
            || File::open(path)
                .and_then(|file| hasher.update_reader(file).map(drop))
                .is_err()
        {
            return Some(Damage::Missing);
        }
        (hasher.finalize().to_hex().as_str() != expected).then_some(Damage::Changed)
    }

    /// The files, and the folders with no listed file, under a prefix that is empty or ends in `/`.
    fn unlisted(&self, prefix: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path.join(prefix))
            .into_iter()
            .flatten()
            .flatten();
        let mut names: Vec<_> = entries
            .map(|entry| format!("{prefix}{}", entry.file_name().display()))
            .collect();
        names.sort();
        let within = |name: String| {
            let folder = format!("{name}/");
            let next_listed = self.manifest.files.range(folder.clone()..).next();
            let holds_listed = next_listed.is_some_and(|(file, _)| file.starts_with(&folder));
            if holds_listed && !is_special(&self.path, &name) {
                self.unlisted(&folder)
            } else {
                vec![name]
            }
        };
        names
            .into_iter()
            .filter(|name| name != MANIFEST && !self.has(name))
            .filter(|name| !is_litter(name) || is_special(&self.path, name))
            .flat_map(within)
            .collect()
    }
}

/// Whether a name in a folder is, or goes through, anything but plain files and folders. Opening a link would read
/// what is no part of the archive, and opening a pipe would wait for ever.
fn is_special(folder: &Path, name: &str) -> bool {
    let mut path = folder.to_owned();
    Path::new(name).components().any(|part| {
        path.push(part);
        fs::symlink_metadata(&path).is_ok_and(|entry| !entry.is_file() && !entry.is_dir())
    })
}

/// What file managers and spreadsheets leave behind when a folder is merely looked at or copied.
fn is_litter(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path);
    [".DS_Store", "Thumbs.db", "desktop.ini"].contains(&name)
        || ["~$", ".~lock.", "._"]
            .iter()
            .any(|start| name.starts_with(start))
}
