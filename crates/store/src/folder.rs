//! A folder that appears whole, with its manifest, or not at all.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use columnar::Table;
use message::{Message, Problem};
use serde::Serialize;
use serde_json::{Map, Value};

use crate::destination::Destination;
use crate::fault::unwritable;
use crate::manifest::{MANIFEST, Manifest, is_inside};
use crate::messages::WriteFault;
use crate::staging::{Staging, sync_folder};

/// A folder being written, by one thread or several. Dropped before [`Self::commit`], it leaves nothing.
pub struct Folder {
    destination: Destination,
    kind: String,
    staging: Staging,
    hashes: Mutex<BTreeMap<String, String>>,
}

impl Folder {
    /// Starts a folder of this kind (`run`, `study`, `design`), or says why it could not appear there.
    pub fn create(destination: &Destination, kind: &str) -> Result<Self, Problem> {
        destination.check(kind)?;
        let failed = |error| unwritable(&destination.path, error);
        let staging = Staging::beside(&destination.resolve()?).map_err(failed)?;
        fs::create_dir(staging.path()).map_err(failed)?;
        Ok(Self {
            destination: destination.clone(),
            kind: kind.to_owned(),
            staging,
            hashes: Mutex::default(),
        })
    }

    /// Adds a file. Its name may have folders, with `/` between the parts.
    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<(), Problem> {
        let mut stream = self.stream(name)?;
        stream
            .write_all(bytes)
            .map_err(|error| self.unwritable(name, error))?;
        stream.finish()
    }

    /// Adds a JSON file.
    pub fn write_json(&self, name: &str, value: &impl Serialize) -> Result<(), Problem> {
        let mut bytes =
            serde_json::to_vec_pretty(value).map_err(|error| self.unwritable(name, error))?;
        bytes.push(b'\n');
        self.write(name, &bytes)
    }

    /// Adds a Parquet file.
    pub fn write_table(&self, name: &str, table: &Table) -> Result<(), Problem> {
        columnar::write(table, self.stream(name)?)
            .map_err(|error| self.unwritable(name, error))?
            .finish()
    }

    /// Starts a file, which is hashed as it is written, and counts once [`Stream::finish`] is called.
    pub fn stream(&self, name: &str) -> Result<Stream<'_>, Problem> {
        if !is_inside(name) || name == MANIFEST {
            return Err(self.unwritable(name, Message::from(WriteFault::OutputNameOutsideFolder)));
        }
        let path = self.path_of(name);
        let file = fs::create_dir_all(path.parent().unwrap_or(&path))
            .and_then(|()| File::create_new(&path));
        let file = BufWriter::new(file.map_err(|error| self.unwritable(name, error))?);
        Ok(Stream {
            folder: self,
            name: name.to_owned(),
            file,
            hasher: blake3::Hasher::new(),
        })
    }

    /// Where a finished file can be read until the folder is committed.
    pub fn path_of(&self, name: &str) -> PathBuf {
        self.staging.path().join(name)
    }

    /// The hash of each file finished so far.
    pub fn hashes(&self) -> BTreeMap<String, String> {
        self.hashes
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }

    /// The error for a file of this folder that could not be written.
    pub fn unwritable(&self, name: &str, cause: impl Display) -> Problem {
        unwritable(&self.destination.path.join(name), cause)
    }

    /// Writes the manifest, with the keys of `details` (a struct, a map or `()`) added, and makes the folder appear.
    pub fn commit(self, details: &impl Serialize) -> Result<Manifest, Problem> {
        let details = match serde_json::to_value(details)
            .map_err(|error| self.unwritable(MANIFEST, error))?
        {
            Value::Object(details) => details,
            _ => Map::new(),
        };
        let mut manifest = Manifest::new(&self.kind, details, self.hashes());
        fs::write(self.path_of(MANIFEST), manifest.seal())
            .map_err(|error| self.unwritable(MANIFEST, error))?;
        for name in manifest.files.keys().map(String::as_str).chain([MANIFEST]) {
            let file = File::options().write(true).open(self.path_of(name));
            file.and_then(|file| file.sync_all())
                .map_err(|error| self.unwritable(name, error))?;
        }
        sync_folder(&self.staging.path());
        // Another run may have taken the place since it was checked, so only a refusal leads to a replacement.
        if let Err(refusal) = self.staging.publish() {
            let replaced = if self.destination.is_taken(&self.kind)? {
                self.staging.replace()
            } else {
                Err(refusal)
            };
            replaced.map_err(|error| unwritable(&self.destination.path, error))?;
        }
        Ok(manifest)
    }
}

/// One file of a [`Folder`], being written.
pub struct Stream<'a> {
    folder: &'a Folder,
    name: String,
    file: BufWriter<File>,
    hasher: blake3::Hasher,
}

impl Stream<'_> {
    /// Ends the file, and enters it in the manifest.
    pub fn finish(mut self) -> Result<(), Problem> {
        self.file
            .flush()
            .map_err(|error| self.folder.unwritable(&self.name, error))?;
        let hash = self.hasher.finalize().to_hex().to_string();
        self.folder
            .hashes
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(self.name, hash);
        Ok(())
    }
}

impl Write for Stream<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes)?;
        self.hasher.update(&bytes[..written]);
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
