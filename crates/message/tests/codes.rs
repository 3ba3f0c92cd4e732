//! Users match on a message's code, so no two catalogues of the program may declare the same one.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use almanach_message::template::code;

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| {
            if path.is_dir() {
                sources(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

/// The codes that a file declares outside its tests. An entry's name is the last word that opens a
/// line with a capital before its `en:`.
fn declared(source: &str) -> Vec<String> {
    let mut codes = Vec::new();
    let mut name = "";
    for line in source
        .lines()
        .map(str::trim)
        .take_while(|line| *line != "mod tests {")
    {
        if line.starts_with(|first: char| first.is_ascii_uppercase()) {
            name = line
                .split(|letter: char| !letter.is_alphanumeric())
                .next()
                .unwrap();
        }
        if line.contains("en: \"") && !line.starts_with("//") {
            codes.push(code(name));
        }
    }
    codes
}

#[test]
fn an_entry_is_found_on_one_line_or_on_several() {
    let source = "Short en: \"a\", fr: \"a\";\n/// Note.\nLongOne {\n  size: f64,\n}\n  en: \"b\",\n  fr: \"b\";";
    assert_eq!(declared(source), ["short", "long_one"]);
}

#[test]
fn each_code_is_declared_once_over_all_the_crates() {
    let crates = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()).unwrap();
    let mut files: BTreeMap<String, Vec<PathBuf>> = BTreeMap::new();
    for path in crates.flat_map(|entry| sources(&entry.unwrap().path().join("src"))) {
        let source = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
        if source.contains("messages! {") {
            declared(&source)
                .into_iter()
                .for_each(|code| files.entry(code).or_default().push(path.clone()));
        }
    }
    assert!(
        ["out_of_range", "reserves_at_horizon"]
            .iter()
            .all(|code| files.contains_key(*code))
    );
    files.retain(|_, files| files.len() > 1);
    assert!(files.is_empty(), "declared more than once: {files:#?}");
}
