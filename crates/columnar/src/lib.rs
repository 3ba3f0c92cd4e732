//! Named columns to and from Parquet.
//!
//! Internal to almanach: only the `almanach` crate is public API.
//!
//! A [`Table`] is written whole by [`write()`], or piece by piece by a [`Writer`], and the bytes are the same either
//! way. A [`Reader`] tells a file's size before it reads anything, and reads it whole or a row group at a time.

#![forbid(unsafe_code)]

mod clock;
mod column;
mod decode;
mod encode;
mod error;
mod messages;
mod pages;
mod read;
mod schema;
mod table;
mod write;

pub use column::{Column, Texts, Values};
pub use error::{Error, without_panic};
pub use pages::has_room;
pub use read::{Reader, Unpacked, read};
pub use table::Table;
pub use write::{ROW_GROUP, Writer, write};
