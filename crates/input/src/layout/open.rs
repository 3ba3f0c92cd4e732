//! Opening a file through its layout.

use basis::{Checks, Problem};
use formats::{Field, Files, Problems, Sheet};

use super::{
    filter, headers,
    keys::{Layout, NONE, Request, as_list},
};
use crate::messages::LayoutMessage;

impl Layout {
    /// Opens `file` or `file#Sheet` as if it were in our own layout; `None` once its problems are recorded.
    ///
    /// The sheet has only the `rows` asked for. Each column that the layout speaks of is under our name, with its codes
    /// translated and its numbers in our unit; the others are as in the file. Messages about a cell give the file's own
    /// line and header. Those about the layout have a key, and no file yet.
    pub fn open(
        &self,
        files: &Files,
        path: &str,
        request: Request<'_>,
        problems: &mut Problems,
    ) -> Option<Sheet> {
        let mut checks = Checks::default();
        self.check(&mut checks, request.key, request.fields);
        let errors = problems.errors();
        problems.extend(checks.into_problems());
        if problems.errors() > errors {
            return None;
        }
        let sheet = problems.take(self.open_rows(files, path, request))?;
        self.apply(sheet, request, problems)
    }

    /// The sheet, with each of the request's fields that the layout speaks of as [`Self::open`] shows it.
    pub(crate) fn apply(
        &self,
        mut sheet: Sheet,
        request: Request<'_>,
        problems: &mut Problems,
    ) -> Option<Sheet> {
        let errors = problems.errors();
        let spoken_of = |field: &&Field<'_>| self.names().any(|(_, name)| name == field.name);
        let fields: Vec<Field<'_>> = request.fields.iter().filter(spoken_of).copied().collect();
        let sources = self.sources(
            &sheet,
            Request {
                fields: &fields,
                ..request
            },
            problems,
        );
        // All values are worked out first, since a column may be read under a name that another then takes.
        let mut changes = Vec::new();
        for (field, source) in fields.iter().zip(sources) {
            if source.is_given() {
                changes.push((Some(field.name), source.values(&sheet, problems), source));
            } else if self.columns.contains_key(field.name) {
                sheet.hide(field);
            } else if request.across.contains(&field.name) {
                let spread = source.across(&sheet).into_iter();
                changes
                    .extend(spread.map(|source| (None, source.values(&sheet, problems), source)));
            }
        }
        for (name, values, source) in changes {
            source.show(&mut sheet, name, values);
        }
        (problems.errors() == errors).then_some(sheet)
    }

    /// The rows asked for, under the file's own headers.
    pub(crate) fn open_rows(
        &self,
        files: &Files,
        path: &str,
        request: Request<'_>,
    ) -> Result<Sheet, Problem> {
        let written = self
            .columns
            .values()
            .flat_map(as_list)
            .chain(self.rows.keys());
        let theirs = written
            .flat_map(|text| headers::candidates(text))
            .map(|name| Field::new(name, &[]));
        let sought: Vec<Field<'_>> = request.fields.iter().copied().chain(theirs).collect();
        let mut sheet = if self.rows.is_empty() {
            Sheet::open_at_most(files, path, &sought, request.most_rows)?
        } else {
            Sheet::open(files, path, &sought)?
        };
        if self.has_letters_only() && headers::are_data(&sheet, &sought) {
            sheet = Sheet::open_bare(files, path)?;
        }
        sheet.declare(self.decimal, self.dates);
        filter::apply(&mut sheet, &self.rows, request.key)?;
        if sheet.len() > request.most_rows {
            return Err(sheet.file_error(LayoutMessage::TooManyRowsKept {
                rows: sheet.len(),
                limit: request.most_rows,
            }));
        }
        Ok(sheet)
    }

    /// Whether it names columns, and all of them by their letters, as it must for a file with no header.
    fn has_letters_only(&self) -> bool {
        let mut written = self
            .columns
            .values()
            .flat_map(as_list)
            .filter(|text| *text != NONE);
        !self.columns.is_empty() && written.all(|text| !text.contains(char::is_lowercase))
    }
}
