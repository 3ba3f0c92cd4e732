//! The one door through which input files are opened, so that a run can archive exactly what it read.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt, fs,
    io::{self, Read},
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use message::{Message, Place, Problem, did_you_mean};

use crate::{limits, messages::FileMessage, visits::Visit};

/// The files that a settings file names, by their paths as written, relative to its folder.
///
/// Each is read once and kept, so all who share a `Files` (clones do) see the same bytes. An archive maps each path
/// as written to a plain file name, so it reads the same wherever it is moved.
#[derive(Clone)]
pub struct Files {
    folder: PathBuf,
    /// For an archive, the stored name of each path.
    stored: Option<Arc<BTreeMap<String, String>>>,
    read: Arc<Mutex<Contents>>,
    /// The folders on disk that were listed.
    listed: Arc<Mutex<BTreeSet<PathBuf>>>,
    visits: Arc<Mutex<BTreeMap<String, Visit>>>,
}

type Contents = BTreeMap<String, Arc<Vec<u8>>>;

/// A file that was read, and the name under which to archive it.
#[derive(Clone, Debug)]
pub struct Archived {
    /// Its path as the settings give it, with forward slashes.
    pub name: String,
    /// A plain file name that is valid on any system, and unique even where case is ignored.
    pub stored: String,
    /// What was read.
    pub bytes: Arc<Vec<u8>>,
}

impl fmt::Debug for Files {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Files")
            .field("folder", &self.folder)
            .field("read", &self.contents().keys())
            .finish()
    }
}

impl Files {
    /// Files on disk, by paths relative to `folder`.
    pub fn in_folder(folder: impl Into<PathBuf>) -> Self {
        Self {
            folder: folder.into(),
            stored: None,
            read: Arc::default(),
            listed: Arc::default(),
            visits: Arc::default(),
        }
    }

    /// The files of an archive in `folder`, given each [`Archived::name`] and [`Archived::stored`]. No other is read.
    pub fn from_archive(
        folder: impl Into<PathBuf>,
        names: impl IntoIterator<Item = (String, String)>,
    ) -> Self {
        Self {
            stored: Some(Arc::new(names.into_iter().collect())),
            ..Self::in_folder(folder)
        }
    }

    /// These `(path, contents)` pairs, and no file on disk.
    pub fn in_memory<'a>(files: impl IntoIterator<Item = (&'a str, Vec<u8>)>) -> Self {
        let memory = Self::from_archive("", []);
        memory.contents().extend(
            files
                .into_iter()
                .map(|(name, bytes)| (tidy(name), Arc::new(bytes))),
        );
        memory
    }

    /// The folder from which paths start.
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The contents of a file.
    pub fn read(&self, name: &str) -> Result<Arc<Vec<u8>>, Problem> {
        self.read_at_most(name, limits::FILE_BYTES)
    }

    pub(crate) fn read_at_most(&self, name: &str, limit: u64) -> Result<Arc<Vec<u8>>, Problem> {
        let key = tidy(name);
        let mut contents = self.contents();
        if let Some(bytes) = contents.get(&key) {
            return Ok(bytes.clone());
        }
        let fail = |message: Message| Problem::error(Place::file(name), message);
        let path = self
            .path(&key)
            .ok_or_else(|| fail(FileMessage::InputFileNotArchived.into()))?;
        let bytes = Arc::new(read_file(&key, &path, limit).map_err(fail)?);
        contents.insert(key, bytes.clone());
        Ok(bytes)
    }

    /// Whether a path names a file.
    pub fn exists(&self, name: &str) -> bool {
        let key = tidy(name);
        self.contents().contains_key(&key) || self.path(&key).is_some_and(|path| path.is_file())
    }

    /// The names of the files in a folder, sorted. An archive lists those that were read.
    pub fn list(&self, folder: &str) -> Result<Vec<String>, Problem> {
        let key = tidy(folder);
        let mut names = match &self.stored {
            Some(stored) => {
                let contents = self.contents();
                let inside = stored
                    .keys()
                    .chain(contents.keys())
                    .filter(|name| split(name).0 == key);
                inside.map(|name| split(name).1.to_owned()).collect()
            }
            None => {
                let path = self.folder.join(&key);
                self.listed().insert(path.clone());
                names_in(&path).map_err(|error| {
                    Problem::error(Place::file(folder), explain(&error, &key, &path))
                })?
            }
        };
        names.sort();
        names.dedup();
        Ok(names)
    }

    /// Every file read and every folder listed so far: what no output may replace or enter. A folder that holds
    /// the settings themselves is left out, since outputs go there by default.
    pub fn paths(&self) -> Vec<PathBuf> {
        let own = self.folder.join(".").canonicalize().unwrap_or_default();
        let is_apart = |folder: &&PathBuf| {
            folder
                .canonicalize()
                .is_ok_and(|real| !own.starts_with(real))
        };
        let mut paths: Vec<_> = self.listed().iter().filter(is_apart).cloned().collect();
        paths.extend(self.contents().keys().filter_map(|name| self.path(name)));
        paths
    }

    /// The paths, from a folder, of the files in it and in its own folders, sorted. None if it is no folder.
    pub(crate) fn list_below(&self, folder: &str) -> Vec<String> {
        let key = tidy(folder);
        let mut paths = match &self.stored {
            Some(stored) => {
                let contents = self.contents();
                let inside =
                    |name: &String| Some(name.strip_prefix(&key)?.strip_prefix('/')?.to_owned());
                stored
                    .keys()
                    .chain(contents.keys())
                    .filter_map(inside)
                    .collect()
            }
            None if key.is_empty() => Vec::new(),
            None => paths_below(&self.folder.join(&key)),
        };
        paths.sort();
        paths.dedup();
        if self.stored.is_none() && !paths.is_empty() {
            self.listed().insert(self.folder.join(&key));
        }
        paths
    }

    /// Looks at, or adds to, what is known of a workbook's sheets.
    pub(crate) fn visit(&self, name: &str, change: impl FnOnce(&mut Visit)) {
        change(self.visits().entry(tidy(name)).or_default());
    }

    /// The workbooks of which a sheet was read.
    pub(crate) fn visited(&self) -> Vec<String> {
        self.visits().keys().cloned().collect()
    }

    /// Every file read so far, sorted by path.
    pub fn archive(&self) -> Vec<Archived> {
        let mut taken = BTreeSet::new();
        let archived = |(name, bytes): (&String, &Arc<Vec<u8>>)| {
            let plain = portable(split(name).1);
            let candidates = (1..).map(|n| {
                if n == 1 {
                    plain.clone()
                } else {
                    format!("{n}-{plain}")
                }
            });
            let stored = candidates
                .into_iter()
                .find(|name| taken.insert(name.to_lowercase()))
                .unwrap_or_default();
            Archived {
                name: name.clone(),
                stored,
                bytes: bytes.clone(),
            }
        };
        self.contents().iter().map(archived).collect()
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.read.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn listed(&self) -> MutexGuard<'_, BTreeSet<PathBuf>> {
        self.listed.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn visits(&self) -> MutexGuard<'_, BTreeMap<String, Visit>> {
        self.visits.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn path(&self, key: &str) -> Option<PathBuf> {
        match &self.stored {
            Some(stored) => Some(self.folder.join(Path::new(stored.get(key)?).file_name()?)),
            None => Some(self.folder.join(key)),
        }
    }
}

/// A path with forward slashes and no empty or `.` part. A `..` stays, since a link may lie before it.
fn tidy(name: &str) -> String {
    let name = name.trim().replace('\\', "/");
    let root = &name[..(name.len() - name.trim_start_matches('/').len()).min(2)];
    let parts: Vec<&str> = name
        .split('/')
        .filter(|part| !matches!(*part, "" | "."))
        .collect();
    format!("{root}{}", parts.join("/"))
}

/// The folder and the last part of a tidy path.
fn split(name: &str) -> (&str, &str) {
    name.rsplit_once('/').unwrap_or(("", name))
}

fn has_drive(name: &str) -> bool {
    matches!(name.as_bytes(), [letter, b':', b'/' | b'\\', ..] if letter.is_ascii_alphabetic())
}

/// Whether text ends as the name of a table or of settings does, a `#Sheet` aside.
pub fn has_file_extension(text: &str) -> bool {
    const EXTENSIONS: [&str; 13] = [
        "csv", "tsv", "txt", "xlsx", "xlsm", "xlsb", "xls", "ods", "parquet", "xml", "fac", "yaml",
        "yml",
    ];
    let ends_so = |name: &str| {
        name.rsplit_once('.')
            .is_some_and(|(_, end)| EXTENSIONS.contains(&&*end.to_lowercase()))
    };
    ends_so(text) || text.rsplit_once('#').is_some_and(|(file, _)| ends_so(file))
}

/// The path that `name` has when it is written in the file `beside`.
pub fn relative_to(beside: &str, name: &str) -> String {
    let beside = tidy(beside);
    match beside.rsplit_once('/') {
        Some((folder, _)) if !name.starts_with(['/', '\\']) && !has_drive(name) => {
            format!("{folder}/{name}")
        }
        _ => name.to_owned(),
    }
}

/// A file name in letters, digits and `.-_`, which every file system and archiver keeps as it is.
fn portable(name: &str) -> String {
    const LONGEST: usize = 100;
    let safe = |c: char| {
        if c.is_ascii_alphanumeric() || matches!(c, '.' | '-') {
            c
        } else {
            '_'
        }
    };
    let name: String = crate::text::without_accents(name).map(safe).collect();
    let name = name[name.len().saturating_sub(LONGEST)..].trim_matches('.');
    let stem = name.split('.').next().unwrap_or_default().to_lowercase();
    let device = ["", "con", "prn", "aux", "nul", "com", "lpt"]
        .contains(&stem.trim_end_matches(char::is_numeric));
    if name.is_empty() || device && stem.starts_with(char::is_alphabetic) {
        format!("_{name}")
    } else {
        name.into()
    }
}

fn names_in(folder: &Path) -> io::Result<Vec<String>> {
    let folder = if folder.as_os_str().is_empty() {
        Path::new(".")
    } else {
        folder
    };
    let files = fs::read_dir(folder)?
        .flatten()
        .filter(|entry| entry.path().is_file());
    Ok(files
        .filter_map(|entry| entry.file_name().into_string().ok())
        .collect())
}

/// None unless all can be listed, so that a table is never read without some of its parts.
fn paths_below(folder: &Path) -> Vec<String> {
    let relative = |entry: walkdir::DirEntry| {
        let path = entry.path().strip_prefix(folder).ok()?;
        (!entry.file_type().is_dir()).then(|| tidy(&path.to_string_lossy()))
    };
    let walk = walkdir::WalkDir::new(folder).min_depth(1).into_iter();
    let entries: Option<Vec<_>> = walk
        .enumerate()
        .map(|(count, entry)| entry.ok().filter(|_| count < limits::PARTS))
        .collect();
    entries
        .unwrap_or_default()
        .into_iter()
        .filter_map(relative)
        .collect()
}

fn read_file(key: &str, path: &Path, limit: u64) -> Result<Vec<u8>, Message> {
    let unreadable = |error: io::Error| explain(&error, key, path);
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if metadata.is_dir() {
        return Err(FileMessage::InputFileIsFolder.into());
    }
    if !metadata.is_file() {
        return Err(FileMessage::InputFileIsDevice.into());
    }
    let size = limits::size(metadata.len());
    if metadata.len() > limit {
        return Err(FileMessage::InputFileTooLarge {
            size,
            limit: limits::size(limit),
        }
        .into());
    }
    let mut bytes = Vec::new();
    bytes
        .try_reserve_exact(metadata.len() as usize)
        .map_err(|_| FileMessage::InputFileBeyondMemory { size })?;
    fs::File::open(path)
        .and_then(|file| file.take(limit).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    Ok(bytes)
}

fn explain(error: &io::Error, key: &str, path: &Path) -> Message {
    match error.kind() {
        io::ErrorKind::NotFound if has_drive(key) && !cfg!(windows) => {
            FileMessage::InputFileOnWindowsDrive.into()
        }
        io::ErrorKind::NotFound => {
            // A folder that cannot be listed only leaves no name to suggest.
            let mut beside = path
                .parent()
                .and_then(|folder| names_in(folder).ok())
                .unwrap_or_default();
            beside.sort();
            let question = did_you_mean(split(key).1, beside.iter().map(String::as_str));
            let hint = question.unwrap_or_else(|| FileMessage::CheckInputPath.into());
            let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
            FileMessage::InputFileNotFound {
                path: &whole.display(),
                hint,
            }
            .into()
        }
        _ => FileMessage::InputFileUnreadable { cause: error }.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_archive_gives_back_each_file_under_its_original_path() {
        let source = tempfile::tempdir().unwrap();
        let archive = tempfile::tempdir().unwrap();
        let absolute = source.path().join("Été 2024.csv").display().to_string();
        let names = ["../a/t.csv", r"b\T.csv", "./t.csv", absolute.as_str()];
        ["a", "run/b"]
            .iter()
            .for_each(|folder| fs::create_dir_all(source.path().join(folder)).unwrap());
        let files = Files::in_folder(source.path().join("run"));
        for name in names {
            fs::write(files.folder().join(tidy(name)), name).unwrap();
            files.read(name).unwrap();
        }
        let kept = files.archive();
        kept.iter()
            .for_each(|file| fs::write(archive.path().join(&file.stored), &**file.bytes).unwrap());
        drop(source);
        let again = Files::from_archive(
            archive.path(),
            kept.into_iter().map(|file| (file.name, file.stored)),
        );
        names
            .iter()
            .for_each(|name| assert_eq!(**again.read(name).unwrap(), *name.as_bytes()));
        assert_eq!(again.list("b").unwrap(), ["T.csv"]);
        assert_eq!(names_in(archive.path()).unwrap().len(), 4);
        assert!(again.read("other.csv").is_err());
    }
}
