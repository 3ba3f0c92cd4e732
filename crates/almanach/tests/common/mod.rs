//! Runs the real program in a scratch folder. Each area includes it with `#[path = "../common/mod.rs"] mod common;`.

#![allow(dead_code, reason = "each test binary uses a part of it")]

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use message::Message;
use serde_json::Value;

/// The root of the repository.
pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .ancestors()
        .nth(2)
        .unwrap()
        .to_owned()
}

/// A path under `../shared`, which must be there. Mark a test that calls it `#[ignore = "needs ../shared/..."]`.
#[track_caller]
pub fn shared(path: &str) -> PathBuf {
    match repository().join("../shared").join(path).canonicalize() {
        Ok(found) => found,
        Err(error) => panic!("this test needs ../shared/{path}: {error}"),
    }
}

/// A folder that is removed with the test, and in which the program runs.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    /// An empty one.
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// One that holds a copy of a folder's contents.
    pub fn with(folder: &Path) -> Self {
        let scratch = Self::new();
        scratch.copy(folder, "");
        scratch
    }

    /// The path of a file in it.
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file, and its folders.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    /// Copies a file or a whole folder in, writable.
    pub fn copy(&self, from: &Path, name: &str) -> &Self {
        if from.is_file() {
            return self.write(name, fs::read(from).unwrap());
        }
        for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
            self.copy(
                &entry.path(),
                Path::new(name).join(entry.file_name()).to_str().unwrap(),
            );
        }
        self
    }

    /// Replaces some text in a file, where it must be found.
    #[track_caller]
    pub fn edit(&self, name: &str, from: &str, to: &str) -> &Self {
        let text = self.read(name);
        assert!(text.contains(from), "{name} has no {from:?}");
        self.write(name, text.replacen(from, to, 1))
    }

    /// A text file.
    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// A JSON file.
    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// A Parquet file.
    pub fn table(&self, name: &str) -> columnar::Table {
        columnar::read(fs::File::open(self.path(name)).unwrap()).unwrap()
    }

    /// The names in a folder, hidden ones included, in order.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).into_iter().flatten();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// The hash of every file under a folder, by its path from there.
    pub fn hashes(&self, folder: &str) -> BTreeMap<String, String> {
        let mut hashes = BTreeMap::new();
        for name in self.list(folder) {
            let path = format!("{folder}/{name}");
            match fs::read(self.path(&path)) {
                Ok(bytes) => hashes.extend([(name, store::hash(&bytes))]),
                Err(_) => hashes.extend(
                    self.hashes(&path)
                        .into_iter()
                        .map(|(k, v)| (format!("{name}/{k}"), v)),
                ),
            }
        }
        hashes
    }

    /// The program, ready to start here.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_almanach"));
        command.args(arguments).current_dir(self.0.path());
        command
    }

    /// Runs the program with these arguments.
    pub fn run_with(&self, arguments: &[&str]) -> Ran {
        let ran: Ran = self.command(arguments).output().unwrap().into();
        if let Ok(printed) = serde_json::from_str(&ran.stdout) {
            assert_coded(&printed);
        } else if ran.status == Some(2) && !arguments.contains(&"--json") {
            self.assert_errors_coded(arguments);
        } else if let Some(summary) = self.written_summary(&ran) {
            assert_coded(&summary);
        }
        ran
    }

    /// A command that fails changes nothing, so it can be asked again for its problems as JSON. The parser
    /// of the command line prints none.
    fn assert_errors_coded(&self, arguments: &[&str]) {
        let again: Ran = self
            .command(&[&["--json"], arguments].concat())
            .output()
            .unwrap()
            .into();
        if !again.stdout.is_empty() {
            assert_coded(&again.json());
        }
    }

    /// The `summary.json` of the folder that a command says it wrote.
    fn written_summary(&self, ran: &Ran) -> Option<Value> {
        let folder = ran
            .stderr
            .lines()
            .find_map(|line| line.strip_prefix("Written to "))?;
        serde_json::from_slice(&fs::read(self.path(folder).join("summary.json")).ok()?).ok()
    }

    /// Runs a line of the shell, in which `$0` is the program.
    pub fn shell(&self, line: &str) -> Ran {
        let mut command = Command::new("sh");
        command.args(["-c", line, env!("CARGO_BIN_EXE_almanach")]);
        command.current_dir(self.0.path()).output().unwrap().into()
    }

    /// Runs the program with the words of this line.
    pub fn run(&self, line: &str) -> Ran {
        self.run_with(&line.split_whitespace().collect::<Vec<_>>())
    }
}

/// Each warning, note and error that a test meets must have a code, and so its French.
fn assert_coded(printed: &Value) {
    let list = |key: &str| printed[key].as_array().into_iter().flatten();
    let coded: Vec<&Value> = ["coded_warnings", "coded_notes", "problems"]
        .into_iter()
        .flat_map(list)
        .collect();
    for stored in &coded {
        let message: Message = serde_json::from_value((*stored).clone()).unwrap();
        assert!(
            message.is_coded(),
            "declare this message in a catalogue: {message}"
        );
    }
    if printed
        .get("coded_warnings")
        .or(printed.get("problems"))
        .is_some()
    {
        let in_english = ["warnings", "notes", "errors"].into_iter().flat_map(list);
        assert_eq!(
            in_english.count(),
            coded.len(),
            "each text has its coded message: {printed:#}"
        );
    }
}

/// What the program said.
#[derive(Debug)]
pub struct Ran {
    /// Its exit status; `None` if a signal ended it.
    pub status: Option<i32>,
    /// Its standard output.
    pub stdout: String,
    /// Its standard error.
    pub stderr: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            status: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

impl Ran {
    /// Requires this exit status.
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(
            self.status,
            Some(status),
            "\n{}{}",
            self.stdout,
            self.stderr
        );
        self
    }

    /// Requires exit status 0.
    #[track_caller]
    pub fn ok(self) -> Self {
        self.exits(0)
    }

    /// Requires this text on either stream.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        let said = format!("{}{}", self.stdout, self.stderr);
        assert!(said.contains(text), "no {text:?} in:\n{said}");
        self
    }

    /// Its standard output, as JSON.
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|error| panic!("{error} in:\n{}", self.stdout))
    }
}

/// Requires two numbers to differ by at most `tolerance`, which NaN never does.
#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64, what: &str) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{what}: {found}, expected {expected} within {tolerance}"
    );
}
