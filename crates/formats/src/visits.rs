//! Which sheets of each workbook were read, so that the others can be named.

use std::collections::{BTreeMap, BTreeSet};

/// What is known of one workbook.
#[derive(Debug, Default)]
pub(crate) struct Visit {
    /// All its sheets, in order.
    pub sheets: Vec<String>,
    pub read: BTreeSet<String>,
    /// The headers of the sheets that were read, as they are compared.
    pub headers: BTreeSet<String>,
    /// What each of the other sheets holds. It is kept because a study asks again for each of its variants.
    pub others: BTreeMap<String, Holding>,
}

/// What a sheet that was not read seems to hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Holding {
    /// Nothing, or words alone.
    NoFigures,
    OtherFigures,
    /// Rows under some of the headers that were read.
    LikeTable,
}
