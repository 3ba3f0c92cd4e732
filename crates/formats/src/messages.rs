//! What can be wrong with a file, a table or a settings file.

mod file;
mod memory;
mod settings;
mod table;
mod unseen;
mod value;

pub(crate) use self::{file::*, memory::MemoryMessage, settings::*, table::*, unseen::*, value::*};
