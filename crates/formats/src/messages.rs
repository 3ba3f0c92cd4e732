//! What can be wrong with a file, a table or a settings file.

mod file;
mod settings;
mod table;
mod value;

pub(crate) use self::{file::*, settings::*, table::*, value::*};
