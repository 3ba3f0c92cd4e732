//! The warnings and errors of this crate, by subject.

mod curve;
mod grid;
mod layout;
mod mortality;
mod quotes;
mod rows;
mod scenarios;
mod table;
mod table_set;
mod variable_files;

pub(crate) use self::{
    curve::CurveMessage, grid::GridMessage, layout::LayoutMessage, mortality::MortalityMessage,
    quotes::QuoteMessage, rows::RowMessage, scenarios::ScenarioMessage, table::TableMessage,
    table_set::TableSetMessage, variable_files::VariableMessage,
};
