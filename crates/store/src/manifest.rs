//! `manifest.json`: what a folder is, and the hash of all that it holds, itself included.

use std::collections::BTreeMap;
use std::path::{Component, Path};

use message::Problem;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::fault::fault;
use crate::messages::ReadFault;

/// The manifest's file name.
pub const MANIFEST: &str = "manifest.json";
/// The figures, in every folder that has any.
pub const SUMMARY: &str = "summary.json";
/// The newest layout of a folder that this program reads, and the one that it writes.
pub const FORMAT_VERSION: u64 = 1;
/// This program's version.
pub const PROGRAM_VERSION: &str = env!("CARGO_PKG_VERSION");

const PROGRAM: &str = "almanach";
const SEAL_KEY: &str = "\"manifest_hash\": \"";

/// The BLAKE3 hash of some bytes, as `b3sum` prints it.
pub fn hash(bytes: &[u8]) -> String {
    blake3::hash(bytes).to_hex().to_string()
}

/// What a folder says of itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Manifest {
    /// The layout of the folder.
    pub format_version: u64,
    /// Always `almanach`.
    pub program: String,
    /// The version that wrote it.
    pub program_version: String,
    /// What made it: `run`, `shard`, `study`, `design`.
    pub kind: String,
    /// What its maker adds.
    #[serde(flatten)]
    pub details: Map<String, Value>,
    /// The function that gave the hashes.
    pub hash_function: String,
    /// The hash of every other file, by its path with `/` between the parts.
    pub files: BTreeMap<String, String>,
    /// The hash of this file's bytes, with this one value left empty.
    pub manifest_hash: String,
}

impl Manifest {
    pub(crate) fn new(
        kind: &str,
        details: Map<String, Value>,
        files: BTreeMap<String, String>,
    ) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            program: PROGRAM.to_owned(),
            program_version: PROGRAM_VERSION.to_owned(),
            kind: kind.to_owned(),
            details,
            hash_function: "blake3".to_owned(),
            files,
            manifest_hash: String::new(),
        }
    }

    /// Sets the manifest's own hash, and gives its bytes.
    pub fn seal(&mut self) -> Vec<u8> {
        self.manifest_hash.clear();
        self.manifest_hash = hash(&self.to_bytes());
        self.to_bytes()
    }

    fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = serde_json::to_vec_pretty(self).expect("a manifest is plain JSON");
        bytes.push(b'\n');
        bytes
    }

    /// Whether these bytes, from which it was parsed, are still those that were sealed.
    pub(crate) fn seals(&self, bytes: &[u8]) -> bool {
        let entry = format!("{SEAL_KEY}{}", self.manifest_hash);
        let parts = str::from_utf8(bytes)
            .ok()
            .and_then(|text| text.rsplit_once(&entry));
        parts.is_some_and(|(head, tail)| {
            hash(format!("{head}{SEAL_KEY}{tail}").as_bytes()) == self.manifest_hash
        })
    }

    /// `None` if the bytes are no manifest of ours; an error if they are one of a newer format.
    pub(crate) fn parse(path: &Path, bytes: &[u8]) -> Result<Option<Self>, Problem> {
        let Ok(value) = serde_json::from_slice::<Value>(bytes) else {
            return Ok(None);
        };
        if let Some(format) = value["format_version"]
            .as_u64()
            .filter(|format| *format > FORMAT_VERSION)
        {
            return Err(fault(
                path,
                ReadFault::ArchiveFormatTooNew {
                    found: format,
                    known: FORMAT_VERSION,
                },
            ));
        }
        let manifest = serde_json::from_value::<Self>(value).ok();
        Ok(manifest.filter(|m| m.program == PROGRAM && m.files.keys().all(|name| is_inside(name))))
    }
}

/// Whether a relative path stays within its folder.
pub(crate) fn is_inside(name: &str) -> bool {
    !name.is_empty()
        && Path::new(name)
            .components()
            .all(|part| matches!(part, Component::Normal(_)))
}
