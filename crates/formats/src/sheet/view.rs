//! Showing a table as a reader wants it: fewer rows, other names, other values. Each cell keeps its place in the file.

use super::{
    column::{Replacement, Style, View},
    header::{Field, Header},
    table::Sheet,
};
use crate::text::fold_name;

impl Sheet {
    /// Keeps only these rows. To be called before any cell is replaced.
    pub fn keep_rows(&mut self, rows: Vec<usize>) {
        self.kept = Some(rows.into_iter().map(|row| self.stored_row(row)).collect());
    }

    /// Shows every other column as empty.
    pub fn keep_columns(&mut self, columns: &[usize]) {
        for (column, view) in self.views.iter_mut().enumerate() {
            view.stored = view.stored.filter(|_| columns.contains(&column));
        }
    }

    /// Keeps a column out of [`Self::unused`].
    pub fn mark_used(&mut self, column: usize) {
        self.views[column].is_used = true;
    }

    /// Keeps a field from being found under its name or an alias.
    pub fn hide(&mut self, field: &Field<'_>) {
        for name in field.aliases.iter().chain([&field.name]) {
            let folded = fold_name(name);
            for key in self.keys.iter_mut().filter(|key| key.is(&folded)) {
                *key = Header::new("").in_unit_of(key);
            }
        }
    }

    /// Makes `name` the header of a column, and of no other. Gives its position, which is a new one if `column` is
    /// `None`, for a column with no cell, or if it was renamed before.
    pub fn rename(&mut self, column: Option<usize>, name: &str) -> usize {
        self.hide(&Field::new(name, &[]));
        let column = match column {
            Some(column) if !self.views[column].is_renamed => column,
            _ => self.add_column(column, name),
        };
        self.keys[column] = Header::new(name).in_unit_of(&self.keys[column]);
        self.headers[column] = name.to_owned();
        self.views[column].is_renamed = true;
        column
    }

    /// Shows these values in a column, one for each row. Where there is none, the file's cell shows.
    pub fn replace(&mut self, column: usize, values: Vec<Option<Replacement>>) {
        self.views[column].replacements = values;
    }

    /// Adds a column that shows the same cells as another, or none.
    fn add_column(&mut self, like: Option<usize>, name: &str) -> usize {
        let key = Header::new(name);
        let (view, key) = match like.map(|like| (&self.views[like], &self.keys[like])) {
            Some((view, other)) => (
                View::new(view.stored, &view.group, &view.label),
                key.in_unit_of(other),
            ),
            None => (View::new(None, "", name), key),
        };
        self.views.push(view);
        self.keys.push(key);
        self.styles.push(Style::default());
        self.headers.push(name.to_owned());
        self.headers.len() - 1
    }
}
