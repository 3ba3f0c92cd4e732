//! Model points and assets in any layout: each of our columns from a file's own, a formula or a constant.

mod file;
mod ignored;
mod reader;
mod row;
mod spec;
mod totals;
mod worthless;

use std::collections::{HashMap, hash_map::Entry};

use basis::{Place, Problem};
use formats::{Problems, yaml::Document};

pub use self::spec::{TableKeys, TableSpec};
use self::{file::Table, totals::Totals, worthless::Worthless};
pub(crate) use self::{
    reader::{Reader, fields},
    row::{Named, Names, Row, choose},
};
use crate::{
    Supply,
    layout::{Request, Source},
    limits,
    messages::TableMessage,
};

/// Errors after which a table is no longer read.
const MOST_ERRORS: usize = 200_000;

/// The most that a usual id takes outside its item, with its place in the search for duplicates.
const BYTES_BESIDE_AN_ITEM: usize = 96;

/// The items of every file of a table, in order.
pub(crate) fn read<R: Reader>(
    reader: &R,
    spec: &TableSpec,
    document: &Document,
    supply: &dyn Supply,
    problems: &mut Problems,
) -> Vec<R::Item> {
    let mut items = Vec::new();
    let mut lines = Vec::new();
    let mut files = Vec::new();
    let errors = problems.errors();
    for (key, keys) in spec.entries(R::KEY) {
        for path in keys.files() {
            let room = limits::POLICIES - items.len();
            let Some(table) = Table::open(
                reader,
                path,
                (&key, &keys),
                (document, supply),
                room,
                problems,
            ) else {
                continue;
            };
            let rows = table.sheet.len();
            let reserved = items
                .try_reserve_exact(rows)
                .and(lines.try_reserve_exact(rows));
            if reserved.is_err() || !formats::limits::has_room(rows * BYTES_BESIDE_AN_ITEM) {
                problems.push(
                    table
                        .sheet
                        .file_error(TableMessage::TableBeyondMemory { rows }),
                );
                continue;
            }
            table.read_rows(reader, supply, problems, |item, line| {
                items.push(item);
                lines.push((files.len() as u32, line as u32));
            });
            problems.extend(table.sheet.warnings());
            files.push(table.sheet.name().to_owned());
        }
    }
    if let Some(file) = files
        .first()
        .filter(|_| items.is_empty() && problems.errors() == errors)
    {
        problems.push(Problem::error(
            Place::file(file),
            TableMessage::TableWithoutRows,
        ));
    }
    warn_of_duplicates(items.iter().map(R::id), &lines, &files, problems);
    items
}

fn warn_of_duplicates<'a>(
    ids: impl Iterator<Item = &'a str>,
    lines: &[(u32, u32)],
    files: &[String],
    problems: &mut Problems,
) {
    let mut seen = HashMap::with_capacity(lines.len());
    for (id, (file, line)) in ids.zip(lines.iter().copied()) {
        match seen.entry(id) {
            Entry::Vacant(first) => _ = first.insert((file, line)),
            Entry::Occupied(first) => {
                let (first_file, first_line) = *first.get();
                let of_file = (first_file != file).then(|| {
                    TableMessage::OfOtherFile {
                        file: &files[first_file as usize],
                    }
                    .into()
                });
                let place = Place {
                    line: Some(line as usize),
                    column: Some("id".into()),
                    ..Place::file(&files[file as usize])
                };
                problems.push(Problem::warning(
                    place,
                    TableMessage::DuplicateId {
                        id,
                        line: first_line,
                        of_file,
                    },
                ));
            }
        }
    }
}

impl<'a> Table<'a> {
    fn open<R: Reader>(
        reader: &R,
        path: &str,
        (key, keys): (&'a str, &'a TableKeys),
        (document, supply): (&'a Document, &dyn Supply),
        most_rows: usize,
        problems: &mut Problems,
    ) -> Option<Self> {
        let layout = &keys.layout;
        let request = Request {
            key,
            fields: R::FIELDS,
            across: &[],
            most_rows,
        };
        let open = || layout.open_rows(document.files(), path, request);
        let sheet = supply.sheet(&format!("{key} {path} {layout:?}"), &open);
        let placed = |problem| document.locate(document.blame(problem, key, path));
        let sheet = problems.take(sheet.map_err(placed))?;
        let errors = problems.errors();
        let mut found = Problems::default();
        let mut sources = layout.sources(&sheet, request, &mut found);
        problems.extend(found.into_vec().into_iter().map(placed));
        for field in reader.superseded(|field| sources[field].is_given()) {
            sources[*field].silence();
        }
        let used: Vec<usize> = sources.iter().flat_map(Source::columns).collect();
        let mut table = Self {
            sheet,
            fields: R::FIELDS,
            sources,
            used,
            id_prefix: &keys.id_prefix,
            key,
            document,
        };
        if let Some((field, why)) = reader
            .idle()
            .filter(|(field, _)| table.sources[*field].is_given())
        {
            let place = Place {
                column: Some(R::FIELDS[field].name.into()),
                ..Place::file(table.sheet.name())
            };
            problems.push(Problem::warning(place, why));
            table.sources[field].silence();
        }
        let sound = problems.errors() == errors;
        for choices in reader.required().into_iter().filter(|_| sound) {
            table.require(choices, problems);
        }
        if problems.errors() > errors {
            table.list_ignored(R::SUMMED[0], &|_| true, problems);
            return None;
        }
        problems.extend(reader.doubt(&table.sheet, &table.sources));
        Some(table)
    }

    fn require(&self, choices: &[usize], problems: &mut Problems) {
        if !choices.iter().any(|field| self.sources[*field].is_given()) {
            let name = self.fields[choices[0]].name;
            let key = self.key;
            let hint = TableMessage::AddOrMapColumn { key, name };
            problems.push(
                self.sheet
                    .file_error(self.sheet.missing(name).followed_by(hint)),
            );
        }
    }

    fn read_rows<R: Reader>(
        &self,
        reader: &R,
        supply: &dyn Supply,
        problems: &mut Problems,
        mut keep: impl FnMut(R::Item, usize),
    ) {
        let mut totals = Totals::default();
        let mut skipped = Vec::new();
        let mut worthless = Worthless::default();
        let errors = problems.errors();
        for index in 0..self.sheet.len() {
            if problems.errors() - errors > MOST_ERRORS {
                let line = self.sheet.line(index);
                problems.push(
                    self.sheet
                        .file_error(TableMessage::TableReadingStopped { line }),
                );
                break;
            }
            let mut row = Row::new(self, index, problems);
            if totals.skips(reader, &mut row) {
                skipped.push(index);
                continue;
            }
            let as_written = || reader.read(&mut Row::new(self, index, &mut Problems::default()));
            let overlay = R::is_edited(supply)
                .then(as_written)
                .flatten()
                .map(|item| reader.overlay(&item, supply));
            let mut row = row.under(overlay.as_deref().unwrap_or_default());
            if let Some(item) = reader.read(&mut row).filter(|_| !row.failed()) {
                reader.kept(&item, &row);
                if R::is_worthless(&item) {
                    worthless.add(R::id(&item), self.sheet.line(index));
                }
                keep(item, self.sheet.line(index));
            }
        }
        problems.extend(worthless.warning(self.sheet.name()));
        let counts = |row| skipped.binary_search(&row).is_err();
        self.list_ignored(R::SUMMED[0], &counts, problems);
    }
}
