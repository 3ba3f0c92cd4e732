//! The paths of a settings file, made relative to the folder of the file that was opened.

use std::path::Path;

use basis::schema::PathKind;

use super::{
    node::{Node, Start, Value},
    shape::{Block, Form, Shape},
};
use crate::files::{Files, has_file_extension, relative_to};

/// Rewrites each text that its shape marks as a path. Doing it again changes nothing.
pub(super) fn resolve(root: &mut Node, shape: &Shape, files: &Files) {
    let tables = match root.child("tables").map(|tables| &tables.value) {
        Some(Value::Map(tables)) => tables
            .iter()
            .filter(|(_, table)| !table.is_absent())
            .collect(),
        _ => Vec::new(),
    };
    let tables = tables.into_iter().map(|(name, _)| name.clone()).collect();
    Resolver { files, tables }.visit(root, shape);
}

struct Resolver<'a> {
    files: &'a Files,
    /// The names that the settings give to their own tables.
    tables: Vec<String>,
}

impl Resolver<'_> {
    fn visit(&self, node: &mut Node, shape: &Shape) {
        let holds_path = self.holds_path(node, shape);
        match (&mut node.value, shape.list(), shape.block()) {
            (Value::Plain(path) | Value::Quoted(path), ..) if holds_path => {
                *path = self.resolved(path, &std::mem::take(&mut node.origin.start));
            }
            (Value::List(items), Some(list), _) => items
                .iter_mut()
                .for_each(|item| self.visit(item, &list.item)),
            (Value::Map(entries), _, Some(block)) => {
                let is_folder =
                    |key: &str| block.shape_of(key).and_then(Shape::path) == Some(PathKind::Folder);
                let has_folder = entries
                    .iter()
                    .any(|(key, node)| is_folder(key) && !node.is_absent());
                // Files named beside a folder are inside it.
                for (key, node) in entries
                    .iter_mut()
                    .filter(|(key, _)| !has_folder || is_folder(key))
                {
                    self.visit_entry(key, node, block);
                }
            }
            _ => {}
        }
    }

    fn visit_entry(&self, key: &str, node: &mut Node, block: &Block) {
        let Some(shape) = block.shape_of(key) else {
            return;
        };
        let target = block
            .leads_into
            .as_ref()
            .and_then(|settings| settings.at(key));
        match (target, &mut node.value) {
            (Some(target), Value::List(values)) if shape.list().is_some() => {
                values
                    .iter_mut()
                    .for_each(|value| self.visit(value, target));
            }
            _ => self.visit(node, target.unwrap_or(shape)),
        }
    }

    fn holds_path(&self, node: &Node, shape: &Shape) -> bool {
        let (Some(text), Some(kind)) = (node.text(), shape.path()) else {
            return false;
        };
        let takes_numbers = shape.forms.iter().any(|form| matches!(form, Form::Number));
        if node.is_absent() || takes_numbers && node.number().is_some() {
            return false;
        }
        match kind {
            PathKind::File | PathKind::Folder => true,
            PathKind::TableFile => !basis::builtin::has(text),
            PathKind::TableNameOrFile => {
                has_file_extension(text) && !self.tables.iter().any(|name| name == text)
            }
        }
    }

    fn resolved(&self, path: &str, start: &Start) -> String {
        match start {
            Start::Root => path.to_owned(),
            Start::Beside(file) => relative_to(file, path),
            Start::Shell => {
                let file = Path::new(path.split('#').next().unwrap_or(path));
                let elsewhere = !self.files.folder().join(file).exists() && file.is_file();
                let whole = std::path::absolute(path).ok().filter(|_| elsewhere);
                whole.map_or_else(|| path.to_owned(), |whole| whole.display().to_string())
            }
        }
    }
}
