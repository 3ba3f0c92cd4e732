//! How to read a table that another system wrote: the keys that every kind of table takes beside `file`.
//!
//! A table's settings hold a [`Layout`] under `#[serde(flatten)]`, and its reader calls [`Layout::open`].

mod filter;
mod headers;
mod keys;
mod open;
mod source;

pub use self::keys::{Layout, Request};
pub(crate) use self::{
    keys::{NONE, as_list},
    source::{Origin, Source},
};
