//! The hidden folder in which a result grows, and the one step that makes it visible.
//!
//! Beside the target `name` stands `.name.partial-XXXXXX`, with the result in `new` and a file `lock` that its
//! writer holds. A later writer aimed at the same name clears those whose lock nobody holds.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

const NEW: &str = "new";
const OLD: &str = "old";
const LOCK: &str = "lock";

/// This process's hidden folders. Whoever holds the list may rename or remove them.
static LIVE: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

static WRITTEN: AtomicBool = AtomicBool::new(false);

/// Whether this process has made any file or folder appear.
pub fn has_written() -> bool {
    WRITTEN.load(Ordering::Relaxed)
}

fn live() -> MutexGuard<'static, Vec<PathBuf>> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes all that this process has half written, and lets nothing more appear. For a program about to end.
pub fn abandon_all() {
    let live = live();
    for root in live.iter() {
        remove(root);
    }
    std::mem::forget(live);
}

pub(crate) struct Staging {
    root: PathBuf,
    target: PathBuf,
    lock: Option<File>,
}

impl Staging {
    /// `target` is absolute, and its parent exists.
    pub(crate) fn beside(target: &Path) -> io::Result<Self> {
        let parent = target.parent().unwrap_or(target);
        let name: String = target
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .chars()
            .take(48)
            .collect();
        let prefix = format!(".{name}.partial-");
        clear_abandoned(parent, &prefix, target);
        let mut live = live();
        let root = tempfile::Builder::new()
            .prefix(&prefix)
            .tempdir_in(parent)?
            .keep();
        live.push(root.clone());
        drop(live);
        let mut staging = Self {
            root,
            target: target.to_owned(),
            lock: None,
        };
        let mut lock = File::create(staging.root.join(LOCK))?;
        // The name is written once the lock is held, so that an empty file is never taken for an abandoned one.
        if lock.try_lock().is_ok() {
            lock.write_all(name_of(target).as_encoded_bytes())?;
        }
        staging.lock = Some(lock);
        Ok(staging)
    }

    /// Where the file or the folder is to be written.
    pub(crate) fn path(&self) -> PathBuf {
        self.root.join(NEW)
    }

    /// Gives the result its name. That replaces a file or an empty folder, and fails on any other folder.
    pub(crate) fn publish(&self) -> io::Result<()> {
        let _live = live();
        if cfg!(windows) {
            let _ = fs::remove_dir(&self.target);
        }
        fs::rename(self.path(), &self.target)?;
        self.settle();
        Ok(())
    }

    /// Puts the result in the place of an earlier folder: in one step, wherever the system can.
    pub(crate) fn replace(&self) -> io::Result<()> {
        let _live = live();
        if exchange(&self.path(), &self.target).is_err() {
            fs::rename(&self.target, self.root.join(OLD))?;
            fs::rename(self.path(), &self.target).inspect_err(|_| {
                restore(&self.root, &self.target);
            })?;
        }
        self.settle();
        Ok(())
    }

    /// Makes the new name last, and records that it was given.
    fn settle(&self) {
        sync_folder(self.root.parent().unwrap_or(&self.root));
        WRITTEN.store(true, Ordering::Relaxed);
    }
}

impl Drop for Staging {
    fn drop(&mut self) {
        let mut live = live();
        live.retain(|root| *root != self.root);
        self.lock = None;
        if restore(&self.root, &self.target) {
            remove(&self.root);
        }
    }
}

/// The lock goes last, so that a removal cut short is still known as abandoned.
fn remove(root: &Path) {
    for folder in [root.join(NEW), root.join(OLD), root.to_owned()] {
        let _ = fs::remove_dir_all(folder);
    }
}

fn name_of(target: &Path) -> OsString {
    target.file_name().unwrap_or_default().to_owned()
}

/// Puts back an earlier folder that was moved aside for one that never came. False if it is still aside.
fn restore(root: &Path, target: &Path) -> bool {
    target.exists() || !root.join(OLD).exists() || fs::rename(root.join(OLD), target).is_ok()
}

fn clear_abandoned(parent: &Path, prefix: &str, target: &Path) {
    let entries = fs::read_dir(parent).into_iter().flatten().flatten();
    for root in entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix))
        .map(|e| e.path())
    {
        let lock = root.join(LOCK);
        let same_aim = fs::read(&lock).is_ok_and(|name| name == name_of(target).as_encoded_bytes());
        let abandoned = same_aim
            && File::options()
                .write(true)
                .open(&lock)
                .is_ok_and(|file| file.try_lock().is_ok());
        if abandoned && restore(&root, target) {
            remove(&root);
        }
    }
}

/// Makes a folder's entries last through a power cut, on the systems that allow it.
pub(crate) fn sync_folder(folder: &Path) {
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
fn exchange(one: &Path, other: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    Ok(renameat_with(CWD, one, CWD, other, RenameFlags::EXCHANGE)?)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn exchange(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_folder_moved_aside_by_a_killed_writer_is_put_back() {
        let scratch = tempfile::tempdir().unwrap();
        let target = scratch.path().join("q4");
        let root = scratch.path().join(".q4.partial-abcdef");
        fs::create_dir_all(root.join(OLD)).unwrap();
        fs::write(root.join(OLD).join("summary.json"), "earlier").unwrap();
        fs::write(root.join(LOCK), "q4").unwrap();
        let _next = Staging::beside(&target).unwrap();
        assert_eq!(
            fs::read_to_string(target.join("summary.json")).unwrap(),
            "earlier"
        );
        assert!(!root.exists());
    }

    #[test]
    fn a_living_writer_is_left_alone() {
        let scratch = tempfile::tempdir().unwrap();
        let first = Staging::beside(&scratch.path().join("q4")).unwrap();
        let _second = Staging::beside(&scratch.path().join("q4")).unwrap();
        assert!(first.root.exists());
    }
}
