//! Mortality tables: built in, or read as survivors or rates of death, wide or long.

mod layout;
mod series;

use std::sync::Arc;

use basis::{
    MortalityTable, Place, Problem, Shorthand, builtin, problem::suggest, schema::TableFile,
};
use formats::{Files, Problems, Sheet};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::messages::MortalityMessage;

/// A built-in table, a file, or one column of a file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct MortalitySpec(
    #[schemars(with = "Shorthand<TableFile, MortalityFile>")] pub Shorthand<String, MortalityFile>,
);

/// A file that may hold several tables side by side.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct MortalityFile {
    /// The file, as `men.csv` or `tables.xlsx#Sheet`.
    #[schemars(with = "TableFile")]
    pub file: String,
    /// The header of the survivors or rates of death to read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub column: Option<String>,
}

impl MortalitySpec {
    /// The built-in table or the file of this name.
    pub fn named(name: impl Into<String>) -> Self {
        Self(Shorthand::Short(name.into()))
    }

    /// The built-in name or the path.
    pub fn name(&self) -> &str {
        let (Shorthand::Short(name) | Shorthand::Full(MortalityFile { file: name, .. })) = &self.0;
        name
    }

    /// The table, or `None` once its problems are recorded. That of an unknown name has no place: the caller has it.
    pub fn load(&self, files: &Files, problems: &mut Problems) -> Option<Arc<MortalityTable>> {
        let name = self.name();
        let column = if let Shorthand::Full(keys) = &self.0 {
            keys.column.as_deref()
        } else {
            None
        };
        if let Some(table) = builtin::table(name) {
            return Some(table);
        }
        if !name.contains(['.', '/', '\\']) && !files.exists(name) {
            let message = MortalityMessage::UnknownMortalityTable {
                name,
                hint: suggest(name, builtin::NAMES),
            };
            problems.push(Problem::error(Place::default(), message));
            return None;
        }
        let sheet = problems.take(Sheet::open_at_most(
            files,
            name,
            &layout::FIELDS,
            layout::MOST_ROWS,
        ))?;
        let errors = problems.errors();
        let table = layout::read(&sheet, column, problems)
            .and_then(|all| series::table(&sheet, all, problems));
        problems.extend(sheet.warnings());
        table.filter(|_| problems.errors() == errors).map(Arc::new)
    }
}

/// The built-in table or the file of this name, as [`MortalitySpec::load`] gives it.
pub fn load(files: &Files, name: &str, problems: &mut Problems) -> Option<Arc<MortalityTable>> {
    MortalitySpec::named(name).load(files, problems)
}
