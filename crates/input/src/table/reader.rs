//! What each kind of table gives to have its rows read.

use basis::Problem;
use formats::{Field, Sheet};
use message::Message;

use super::row::Row;
use crate::{Overlay, Supply, layout::Source};

/// Declares the columns of a table: an index for each, and `FIELDS`.
macro_rules! fields {
    ($($index:ident = $name:literal $aliases:expr;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($index),* }
        $(pub(crate) const $index: usize = Position::$index as usize;)*
        pub(crate) const FIELDS: &[formats::Field<'static>] = &[$(formats::Field::new($name, &$aliases)),*];
    };
}
pub(crate) use fields;

/// What a kind of table is made of. Columns are given by their position in `fields`; the first is the id.
pub(crate) trait Reader {
    /// What a row becomes.
    type Item;
    /// Its key in the run file.
    const KEY: &str;
    const FIELDS: &[Field<'static>];
    /// The amounts that a totals row would add up, the most telling first.
    const SUMMED: &[usize];
    /// Whether an id that is just `Total` may name a real row, as the company does.
    const TOTAL_IS_A_NAME: bool;
    /// Whether every real row has an id, so that one with none may be a total.
    const NEEDS_AN_ID: bool = true;

    /// Sets of columns of which a file must have one each.
    fn required(&self) -> Vec<&'static [usize]>;

    /// Columns that mean nothing in this run, and why.
    fn idle(&self) -> Option<(usize, Message)>;

    /// The columns that are not looked for, in a file that has those for which `is_given` holds.
    fn superseded(&self, _is_given: impl Fn(usize) -> bool) -> &'static [usize] {
        &[]
    }

    /// Whether a row has what no totals row would, such as a product and an age.
    fn is_complete(&self, row: &Row<'_>) -> bool;

    /// Whether rows could be added up under this name, as under a product's.
    fn is_group(&self, name: &str) -> bool;

    /// The item of a row; `None` if it is faulty or to be left out.
    fn read(&self, row: &mut Row<'_>) -> Option<Self::Item>;

    /// Is told of each item that is kept, once.
    fn kept(&self, _item: &Self::Item, _row: &Row<'_>) {}

    /// Whether an item that is kept adds nothing to the business.
    fn is_worthless(_item: &Self::Item) -> bool {
        false
    }

    /// A warning about a whole column of a file.
    fn doubt(&self, _sheet: &Sheet, _sources: &[Source]) -> Option<Problem> {
        None
    }

    fn id(item: &Self::Item) -> &str;

    /// Whether a study changes any of its cells.
    fn is_edited(supply: &dyn Supply) -> bool;

    /// The cells that it changes in the row of an item.
    fn overlay(&self, item: &Self::Item, supply: &dyn Supply) -> Overlay;
}
