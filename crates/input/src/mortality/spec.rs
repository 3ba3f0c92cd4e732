//! An entry of the run file's `tables`, and the reading of the file that it names.

use std::sync::Arc;

use basis::{
    MortalityTable, Place, Problem, Sex, Shorthand, builtin, problem::suggest, schema::TableFile,
};
use formats::{Files, Problems, Sheet, sheet::split_path, text::unit::Unit};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    axis::Axis,
    columns::{FIELDS, MEASURES},
    layout::{Arrangement, Choice},
    measure::Measure,
    series::{self, Stated},
    soa::{self, Library},
    summary::Reading,
    values::Values,
};
use crate::{
    layout::{Layout, Request},
    messages::MortalityMessage,
};

/// Every age of every year of some centuries, for both sexes, in long form.
const MOST_ROWS: usize = 200_000;

/// A built-in table, a file, or a file with the way to read it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct MortalitySpec(
    #[schemars(with = "Shorthand<TableFile, MortalityFile>")]
    pub  Shorthand<String, Box<MortalityFile>>,
);

/// A file of mortality, and the way to read it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct MortalityFile {
    /// The file, as `men.csv` or `tables.xlsx#Sheet`.
    #[schemars(with = "TableFile")]
    pub file: String,
    /// Of tables side by side, the header or the group to read. In a file of the Society of Actuaries, a table's number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub column: Option<String>,
    /// What the values are; by default what their header says, or else what they look like.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measure: Option<Measure>,
    /// What the years are; by default what the file says, or else a guess, with a warning.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub axis: Option<Axis>,
    /// The keys that every table takes.
    #[serde(flatten)]
    pub layout: Layout,
}

/// What a reader wants of a table.
#[derive(Clone, Copy, Default)]
pub(super) struct Need<'a> {
    /// The dotted key of its entry in the run file.
    pub key: &'a str,
    /// The sexes to read of a file that holds both. With none, such a file is refused.
    pub sexes: &'a [Sex],
    pub valuation_year: Option<i32>,
}

impl MortalitySpec {
    /// The built-in table or the file of this name.
    pub fn named(name: impl Into<String>) -> Self {
        Self(Shorthand::Short(name.into()))
    }

    /// The built-in name or the path.
    pub fn name(&self) -> &str {
        match &self.0 {
            Shorthand::Short(name) => name,
            Shorthand::Full(keys) => &keys.file,
        }
    }

    /// Its table, or that of each sex wanted; none once its problems are recorded.
    ///
    /// The problem of an unknown name has no place: the caller has it.
    pub(super) fn read(
        &self,
        files: &Files,
        need: Need<'_>,
        problems: &mut Problems,
    ) -> Vec<(Option<Sex>, Reading)> {
        let name = self.name();
        if let Some(table) = builtin::table(name) {
            return vec![(None, Reading::built_in(table))];
        }
        if !name.contains(['.', '/', '\\']) && !files.exists(name) {
            let message = MortalityMessage::UnknownMortalityTable {
                name,
                hint: suggest(name, builtin::NAMES),
            };
            problems.push(Problem::error(Place::default(), message));
            return Vec::new();
        }
        let keys = match &self.0 {
            Shorthand::Full(keys) => keys,
            Shorthand::Short(file) => &MortalityFile {
                file: file.clone(),
                ..MortalityFile::default()
            },
        };
        let stated = Stated {
            measure: keys.measure,
            axis: keys.axis,
            valuation_year: need.valuation_year,
        };
        let errors = problems.errors();
        let found = keys.values(files, need, problems).into_iter().flatten();
        let table = |(sex, values)| Some((sex, series::table(values, stated, problems)?));
        let readings: Vec<_> = found.filter_map(table).collect();
        if problems.errors() == errors {
            readings
        } else {
            Vec::new()
        }
    }
}

impl MortalityFile {
    fn values(
        &self,
        files: &Files,
        need: Need<'_>,
        problems: &mut Problems,
    ) -> Option<Vec<(Option<Sex>, Values)>> {
        let path = &self.file;
        let bytes = problems.take(files.read(split_path(files, path).0))?;
        if soa::is_xtbml(&bytes) {
            return self.of_library(soa::read_xtbml(path, &bytes), problems);
        }
        // The export's tables stand under notes, and differ in width, so no one header fits it.
        let export = || Sheet::open_bare(files, path).and_then(|sheet| soa::read_export(&sheet));
        if soa::is_export(&bytes) {
            return self.of_library(export(), problems);
        }
        let (layout, unit) = self.layout_and_unit();
        let request = Request {
            key: need.key,
            fields: &FIELDS,
            across: &[],
            most_rows: MOST_ROWS,
        };
        let sheet = layout.open(files, path, request, problems)?;
        if sheet
            .headers()
            .first()
            .is_some_and(|header| soa::is_export_header(header))
        {
            return self.of_library(export(), problems);
        }
        let found = self.of_sheet(&sheet, unit, need.sexes, problems);
        problems.extend(sheet.warnings());
        found
    }

    fn of_library(
        &self,
        library: Result<Library, Problem>,
        problems: &mut Problems,
    ) -> Option<Vec<(Option<Sex>, Values)>> {
        let library = problems.take(library)?;
        if self.layout != Layout::default() {
            let fault = MortalityMessage::LayoutOfLibraryFile;
            return problems.take(Err(Problem::error(Place::file(&self.file), fault)));
        }
        let values = library.values(self.column.as_deref(), problems)?;
        Some(vec![(None, values)])
    }

    fn of_sheet(
        &self,
        sheet: &Sheet,
        unit: Option<Unit>,
        wanted: &[Sex],
        problems: &mut Problems,
    ) -> Option<Vec<(Option<Sex>, Values)>> {
        let mut fields = MEASURES.iter().map(|(field, _)| field);
        let mapped = fields.find(|field| self.layout.columns.contains_key(field.name));
        let mapped = mapped.and_then(|field| sheet.find(field).ok()?);
        let choice = (mapped.map(Choice::Position)).or(self.column.as_deref().map(Choice::Name));
        let arrangement = problems.take(Arrangement::new(sheet, choice, unit))?;
        let sexes: Vec<Option<Sex>> = if arrangement.has_both_sexes() && !wanted.is_empty() {
            wanted.iter().copied().map(Some).collect()
        } else {
            vec![None]
        };
        let values = |sex| Some((sex, arrangement.values(sex, problems)?));
        sexes.into_iter().map(values).collect()
    }

    /// The layout, and apart from it the unit of the values, which holds for whichever columns they are found in.
    fn layout_and_unit(&self) -> (Layout, Option<Unit>) {
        let mut layout = self.layout.clone();
        let names = MEASURES.iter().map(|(field, _)| field.name);
        let mut unmapped = names.filter(|name| !self.layout.columns.contains_key(*name));
        let given = unmapped.find_map(|name| Some((name, Unit::read(layout.units.get(name)?)?)));
        if let Some((name, _)) = given {
            layout.units.shift_remove(name);
        }
        (layout, given.map(|(_, unit)| unit))
    }
}

/// The built-in table or the file of this name, or `None` once its problems are recorded.
///
/// The problem of an unknown name has no place: the caller has it.
pub fn load(files: &Files, name: &str, problems: &mut Problems) -> Option<Arc<MortalityTable>> {
    let mut readings = MortalitySpec::named(name).read(files, Need::default(), problems);
    readings.pop().map(|(_, reading)| reading.table)
}
