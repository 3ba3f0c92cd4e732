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
}

impl From<Damage> for Message {
    fn from(damage: Damage) -> Self {
        Self::from(match damage {
            Damage::Changed => ReadFault::ArchivedFileChanged,
            Damage::Missing => ReadFault::ArchivedFileMissing,
            Damage::Extra => ReadFault::ArchivedFileUnlisted,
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
        Self::try_open(path)?.ok_or_else(|| fault(&path.join(MANIFEST), ReadFault::ManifestDamaged))
    }

    /// Reads a folder's manifest, and refuses a newer format. `None` if the manifest is there and makes no sense.
    pub fn try_open(path: &Path) -> Result<Option<Self>, Problem> {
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
        Ok(Manifest::parse(&file, &bytes)?.map(open))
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
            if self
                .manifest
                .files
                .keys()
                .any(|file| file.starts_with(&folder))
            {
                self.unlisted(&folder)
            } else {
                vec![name]
            }
        };
        names
            .into_iter()
            .filter(|name| name != MANIFEST && !self.has(name) && !is_litter(name))
            .flat_map(within)
            .collect()
    }
}

/// What file managers and spreadsheets leave behind when a folder is merely looked at.
fn is_litter(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path);
    [".DS_Store", "Thumbs.db", "desktop.ini"].contains(&name)
        || name.starts_with("~$")
        || name.starts_with(".~lock.")
}
