//! Which table a product reads.

use basis::{Checks, Sex, Shorthand, schema::TableNameOrFile};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// One table for each sex.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct TablesBySex {
    /// The table of men.
    #[schemars(with = "TableNameOrFile")]
    pub male: String,
    /// The table of women.
    #[schemars(with = "TableNameOrFile")]
    pub female: String,
}

/// A table's name, or one for each sex.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct TableName(
    #[schemars(with = "Shorthand<TableNameOrFile, TablesBySex>")] pub Shorthand<String, TablesBySex>,
);

impl TableName {
    /// Whether the sex must be known.
    pub fn is_by_sex(&self) -> bool {
        matches!(self.0, Shorthand::Full(_))
    }

    /// The name for this sex. An unknown sex, which checks allow only with a single table, reads as female.
    pub fn of(&self, sex: Option<Sex>) -> &str {
        match &self.0 {
            Shorthand::Short(name) => name,
            Shorthand::Full(tables) if sex == Some(Sex::Male) => &tables.male,
            Shorthand::Full(tables) => &tables.female,
        }
    }

    /// Each name, with its dotted key when this value stands at `key`.
    pub(super) fn names(&self, key: &str) -> Vec<(String, &str)> {
        match &self.0 {
            Shorthand::Short(name) => vec![(key.to_owned(), name)],
            Shorthand::Full(by) => vec![
                (format!("{key}.male"), &by.male),
                (format!("{key}.female"), &by.female),
            ],
        }
    }
}

/// Best-estimate mortality.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Mortality {
    /// The table; for annuitants, by default the pricing table.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub table: Option<TableName>,
    /// The factor applied to its rates.
    #[serde(default = "super::one")]
    pub factor: f64,
}

impl Default for Mortality {
    fn default() -> Self {
        Self {
            table: None,
            factor: 1.0,
        }
    }
}

impl Mortality {
    pub(crate) fn check(&self, checks: &mut Checks) {
        checks.rate("factor", self.factor, 0.0, 10.0);
    }
}
