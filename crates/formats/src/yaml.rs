//! Settings files: YAML as people type it, with `extends`, overrides, and the line of every key.

mod conform;
mod de;
mod edit;
mod fault;
mod node;
mod parsed;
mod paths;
mod refusal;
mod scalar;
mod shape;
mod syntax;
#[cfg(test)]
mod tests;
mod trial;
pub mod write;

use std::{path::Path, sync::Arc};

use message::{Message, Place, Problem};
use schemars::JsonSchema;
use serde::de::DeserializeOwned;

pub use self::parsed::Parsed;
use self::{
    node::{Node, Origin, Start, Value},
    shape::Shape,
};
pub use crate::files::has_file_extension;
use crate::{
    Files,
    files::relative_to,
    limits,
    messages::{EditMessage, FileMessage, SyntaxMessage},
    text::encoding,
};

/// What stands for the file in the place of a value from the command line.
pub const OVERRIDE: &str = "--set";

/// A settings file as typed, merged with those that it extends. Once parsed, its paths are all relative
/// to its own folder.
#[derive(Clone, Debug)]
pub struct Document {
    name: Arc<str>,
    root: Node,
    files: Files,
}

impl Document {
    /// Reads a file on disk, and starts the [`Files`] of its folder.
    pub fn load(path: &Path) -> Result<Self, Vec<Problem>> {
        let (folder, name) = path
            .parent()
            .zip(path.file_name())
            .unwrap_or((Path::new(""), path.as_os_str()));
        let files = Files::in_folder(folder);
        let name = name.to_string_lossy();
        let shown = path.display().to_string();
        let root = read(&files, &name, &shown, &mut 0)?;
        Ok(Self {
            name: shown.into(),
            root,
            files,
        })
    }

    /// Reads a file that lies in the folder of `files`.
    pub fn open(files: &Files, name: &str) -> Result<Self, Vec<Problem>> {
        Ok(Self {
            name: name.into(),
            root: read(files, name, name, &mut 0)?,
            files: files.clone(),
        })
    }

    /// Reads text as if it were the file `name`, in the folder of `files`.
    pub fn from_text(name: &str, text: &str, files: &Files) -> Result<Self, Vec<Problem>> {
        let root = extend(
            syntax::settings(text, Origin::new(name, Start::Root))?,
            files,
            "",
            &mut 0,
        )?;
        Ok(Self {
            name: name.into(),
            root,
            files: files.clone(),
        })
    }

    /// Takes settings that were serialised, such as the resolved run file of a manifest.
    pub fn from_json(
        name: &str,
        json: &serde_json::Value,
        files: &Files,
    ) -> Result<Self, Vec<Problem>> {
        let root = Node::from_json(json, &Origin::new(name, Start::Root));
        if !matches!(root.value, Value::Map(_)) {
            return Err(vec![
                root.origin.error("", SyntaxMessage::StoredSettingsAbsent),
            ]);
        }
        Ok(Self {
            name: name.into(),
            root,
            files: files.clone(),
        })
    }

    /// The file, as the user named it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Where its paths lead, with all that was read so far.
    pub fn files(&self) -> &Files {
        &self.files
    }

    /// Applies `key=value`, as given to `--set`: a dotted key, whose parts may be list indices, and a YAML value.
    pub fn set(&mut self, assignment: &str) -> Result<(), Problem> {
        let origin = Origin::new(OVERRIDE, Start::Shell);
        let Some((key, text)) = assignment.split_once('=') else {
            return Err(origin.error("", EditMessage::OverrideWithoutValue { assignment }));
        };
        let value = syntax::value(text, &origin)
            .map_err(|problem| origin.error(key.trim(), problem.message))?;

        edit::set(&mut self.root, key.trim(), value)
    }

    /// Gives a dotted key a value; `null` removes it.
    pub fn set_value(&mut self, key: &str, value: &serde_json::Value) -> Result<(), Problem> {
        edit::set(
            &mut self.root,
            key,
            Node::from_json(value, &Origin::new(&self.name, Start::Root)),
        )
    }

    /// The value of a dotted key as it was typed, if it is there. The empty key gives the whole.
    pub fn get(&self, key: &str) -> Option<serde_json::Value> {
        self.root.find(key).ok().map(Node::to_json)
    }

    /// The keys of the block at a dotted key, in order.
    pub fn keys(&self, key: &str) -> Vec<String> {
        match self.root.find(key).map(|node| &node.value) {
            Ok(Value::Map(entries)) => entries
                .iter()
                .filter(|(_, node)| !node.is_none())
                .map(|(key, _)| key.clone())
                .collect(),
            _ => Vec::new(),
        }
    }

    /// Lays the block `parent.key` over a copy of the block at `base`, if there is one.
    pub fn inherit(&mut self, parent: &str, key: &str, base: &str) {
        let Ok(mut merged) = self.root.find(base).cloned() else {
            return;
        };
        let key = format!("{parent}.{key}");
        if let Some(own) = self.root.find(&key).ok().filter(|own| !own.is_absent()) {
            edit::merge(&mut merged, own.clone());
        }
        // Should the parent not be a block, parsing says so.
        let _ = edit::set(&mut self.root, &key, merged);
    }

    /// Takes a top-level key out, and gives its value.
    pub fn remove(&mut self, key: &str) -> Option<serde_json::Value> {
        let Value::Map(entries) = &mut self.root.value else {
            return None;
        };
        entries.shift_remove(key).as_ref().map(Node::to_json)
    }

    /// The settings, or every unknown key, missing key and wrong value.
    pub fn parse<T: DeserializeOwned + JsonSchema + 'static>(&self) -> Result<T, Vec<Problem>> {
        match self.parse_leniently() {
            Parsed {
                value: Some(value),
                problems,
                ..
            } if problems.is_empty() => Ok(value),
            Parsed { problems, .. } => Err(problems),
        }
    }

    /// As [`Self::parse`], but also gives what could be read, so that checks can go on.
    pub fn parse_leniently<T: DeserializeOwned + JsonSchema + 'static>(&self) -> Parsed<T> {
        Parsed::new(&self.root, &Shape::of::<T>(), &self.files)
    }

    /// The whole as it was typed, but with the paths of the settings `T` relative to its own folder.
    pub fn as_typed<T: JsonSchema + 'static>(&self) -> serde_json::Value {
        let mut root = self.root.clone();
        paths::resolve(&mut root, &Shape::of::<T>(), &self.files);
        root.to_json()
    }

    /// Adds the file and line of its key to a problem that names no file.
    pub fn locate(&self, mut problem: Problem) -> Problem {
        if problem.place.file.is_none() {
            let (Ok(node) | Err(node)) = self
                .root
                .find(problem.place.key.as_deref().unwrap_or_default());
            problem.place.file = Some(node.origin.file.to_string());
            problem.place.line = node.origin.line;
        }
        problem
    }

    /// Places a problem met in reading the file `path` at the `key` that names it, if that file does not exist.
    pub fn blame(&self, problem: Problem, key: &str, path: &str) -> Problem {
        if self
            .files
            .exists(crate::sheet::split_path(&self.files, path).0)
        {
            return problem;
        }
        self.locate(Problem {
            place: Place::key(key).into(),
            message: problem.located(),
            ..problem
        })
    }
}

/// The settings of the file `name`, called `shown` in messages. `bases` counts the files extended so far.
fn read(files: &Files, name: &str, shown: &str, bases: &mut usize) -> Result<Node, Vec<Problem>> {
    let fail = |message: Message| vec![Problem::error(Place::file(shown), message)];
    let bytes = files
        .read_at_most(name, limits::SETTINGS_BYTES as u64)
        .map_err(|problem| fail(problem.message))?;
    let text = encoding::decode(&bytes)
        .map_err(|kind| fail(FileMessage::InputFileNotYaml { found: kind.into() }.into()))?;
    extend(
        syntax::settings(&text, Origin::new(shown, Start::Beside(name.into())))?,
        files,
        name,
        bases,
    )
}

/// Lays the file `name` over the files that it extends, each over those before it.
fn extend(
    mut root: Node,
    files: &Files,
    name: &str,
    bases: &mut usize,
) -> Result<Node, Vec<Problem>> {
    let extends = if let Value::Map(entries) = &mut root.value {
        entries.shift_remove("extends")
    } else {
        None
    };

    let Some(extends) = extends.filter(|extends| !extends.is_absent()) else {
        return Ok(root);
    };
    let fail = |message: Message| vec![extends.origin.error("extends", message)];
    let mut merged = Node {
        value: Value::Map(indexmap::IndexMap::new()),
        origin: root.origin.clone(),
    };
    for base in if let Value::List(list) = &extends.value {
        list
    } else {
        std::slice::from_ref(&extends)
    } {
        let path = relative_to(
            name,
            base.text()
                .ok_or_else(|| fail(EditMessage::ExtendsNamesNoFile.into()))?,
        );
        *bases += 1;
        if *bases > limits::EXTENDS {
            return Err(fail(
                EditMessage::ExtendsInCircle {
                    limit: limits::EXTENDS,
                }
                .into(),
            ));
        }
        files
            .read_at_most(&path, limits::SETTINGS_BYTES as u64)
            .map_err(|problem| fail(problem.located()))?;
        edit::merge(&mut merged, read(files, &path, &path, bases)?);
    }
    edit::merge(&mut merged, root);
    Ok(merged)
}
