//! Builds the files of `starter/` into the program, for `almanach init`.
//!
//! That folder links to the repository's examples, so each exists once, and a package holds a copy of them all.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const KINDS: [&str; 5] = ["yaml", "csv", "xlsx", "md", "txt"];

fn main() -> io::Result<()> {
    let starter =
        PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("cargo sets it")).join("starter");
    let mut entries = Vec::new();
    gather(&starter, "", &mut entries)?;
    entries.sort();
    let list = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it")).join("starter.rs");
    fs::write(list, format!("&[{}]", entries.concat()))
}

fn gather(folder: &Path, prefix: &str, entries: &mut Vec<String>) -> io::Result<()> {
    println!("cargo::rerun-if-changed={}", folder.display());
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, name) = (
            followed(entry.path()),
            format!("{prefix}{}", entry.file_name().display()),
        );
        if path.is_dir() {
            gather(&path, &format!("{name}/"), entries)?;
        } else if path
            .extension()
            .is_some_and(|extension| KINDS.iter().any(|kind| extension == *kind))
        {
            entries.push(format!("({name:?}, include_bytes!({path:?})),\n"));
        }
    }
    Ok(())
}

/// Where there are no symbolic links, git writes a link as a file that holds its target.
fn followed(path: PathBuf) -> PathBuf {
    match path
        .extension()
        .is_none()
        .then(|| fs::read_to_string(&path))
    {
        Some(Ok(target)) if target.starts_with("../") => path.with_file_name(target.trim()),
        _ => path,
    }
}
