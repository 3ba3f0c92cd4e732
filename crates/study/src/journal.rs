//! The closings that a study has finished, kept beside its folder until that appears, so that it can resume.

use std::fs;
use std::path::{Path, PathBuf};

use basis::Problem;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// A folder with one file a result. Each is named by a hash of all that the result depends on, and starts with a hash
/// of its own contents, so neither a stale nor a damaged one is ever read.
pub(crate) struct Journal(Option<PathBuf>);

impl Journal {
    /// One that keeps nothing, so that all is computed.
    pub const NONE: Self = Self(None);

    /// The journal of the study that is to appear at `destination`: `.name.resume`, beside it.
    pub fn beside(destination: &Path) -> Self {
        let whole = std::path::absolute(destination).unwrap_or_else(|_| destination.to_owned());
        let name = whole.file_name().unwrap_or_default().to_string_lossy();
        Self(Some(whole.with_file_name(format!(".{name}.resume"))))
    }

    /// The result kept under this hash, if it is there and whole.
    pub fn read<T: DeserializeOwned>(&self, hash: &str) -> Option<T> {
        let text = fs::read_to_string(self.0.as_ref()?.join(hash)).ok()?;
        let (seal, json) = text.split_once('\n')?;
        (seal == Self::seal(hash, json)).then(|| serde_json::from_str(json).ok())?
    }

    /// Keeps a result.
    pub fn write(&self, hash: &str, result: &impl Serialize) -> Result<(), Problem> {
        let Some(folder) = &self.0 else { return Ok(()) };
        let json = serde_json::json!(result).to_string();
        store::write_file(
            &folder.join(hash),
            &[],
            format!("{}\n{json}", Self::seal(hash, &json)).as_bytes(),
        )
    }

    /// Removes its files, and the folder unless it holds anything else.
    pub fn clear(&self) {
        let Some(folder) = &self.0 else { return };
        let is_hash =
            |name: &str| name.len() == 64 && name.bytes().all(|digit| digit.is_ascii_hexdigit());
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            match entry.file_name().to_string_lossy() {
                name if is_hash(&name) => _ = fs::remove_file(entry.path()),
                name if name.starts_with('.') && name.contains(".partial-") => {
                    _ = fs::remove_dir_all(entry.path())
                }
                _ => {}
            }
        }
        let _ = fs::remove_dir(folder);
    }

    fn seal(hash: &str, json: &str) -> String {
        store::hash(format!("{hash}{json}").as_bytes())
    }
}
