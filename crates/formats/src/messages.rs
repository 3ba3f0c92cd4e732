//! What can be wrong with a file, a table or a settings file.

mod table;
mod value;

pub(crate) use self::{table::*, value::*};
