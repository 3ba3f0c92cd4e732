//! The toolkit, as other crates use it.

mod pages;
mod workbooks;
