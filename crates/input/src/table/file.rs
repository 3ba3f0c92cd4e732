//! One file of model points or assets, once opened.

use std::sync::Arc;

use formats::{Field, Sheet, yaml::Document};

use crate::layout::Source;

/// One file, and where each of our columns comes from.
pub(super) struct Table<'a> {
    pub sheet: Arc<Sheet>,
    pub fields: &'static [Field<'static>],
    pub sources: Vec<Source>,
    /// The columns that the sources name, even those of a source that was silenced.
    pub used: Vec<usize>,
    pub id_prefix: &'a str,
    /// The key of its layout in the run file.
    pub key: &'a str,
    pub document: &'a Document,
}
