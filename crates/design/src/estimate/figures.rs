//! The figures of `kind: estimate`.

use indexmap::IndexMap;
use serde::Serialize;

use super::{
    extension::Backfill,
    fit::{Price, Rate},
    history::History,
};

#[derive(Serialize)]
pub struct Figures {
    pub prices: IndexMap<String, Price>,
    pub extensions: IndexMap<String, Backfill>,
    /// Over the periods that every column of prices has, in their order.
    pub correlations: Vec<Vec<Option<f64>>>,
    pub rates: IndexMap<String, Rate>,
    /// The history, with its returns extended.
    #[serde(skip)]
    pub history: History,
}
