//! HTML pages and workbooks.
//!
//! A [`Page`] is one HTML file that needs neither network nor script. It is filled from top to bottom with text,
//! [`Table`]s, [`Chart`]s (two number axes) and [`Bars`] (one named row a value). A [`Workbook`] takes the same
//! tables and [`Cell`]s. Whatever text they are given stays text.
//!
//! Internal to almanach: only the `almanach` crate is public API.

#![forbid(unsafe_code)]

mod cell;
mod chart;
pub mod closing;
pub mod explain;
mod figure;
mod glossary;
mod html;
mod label;
mod messages;
mod page;
pub mod qrt;
pub mod scenarios;
mod table;
pub mod terminal;
mod typed;
mod workbook;

pub use cell::{Cell, CellUnit, Tone};
pub use chart::{Bars, Chart, Numbers, quantiles};
pub use figure::{Figure, pointer_part};
pub use message::{Language, Number, Unit};
pub use page::{KeyFigure, Page};
pub use table::{Row, Table};
pub use typed::{legible, typed};
pub use workbook::{Sheet, Workbook, address};
