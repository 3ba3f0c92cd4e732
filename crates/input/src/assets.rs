//! The asset file, and the holdings of the funds that it lists.

mod bond;
mod cic;
mod codes;
mod collective;
mod columns;
mod context;
mod derivative;
mod issuer;
mod lines;
mod loan;
mod look_through;
mod messages;
mod rating;
mod states;

use asset::AssetLine;
use basis::{Place, Problem};
use formats::{Problems, yaml::Document};

pub(crate) use self::{
    columns::FIELDS,
    context::{Context, Scope},
};
use self::{lines::Lines, look_through::LookThrough, messages::AssetMessage};
use crate::{Supply, TableSpec, points::Funds, table};

/// The asset file, and the table of what its funds hold.
#[derive(Clone, Copy)]
pub(crate) struct Tables<'a> {
    pub assets: &'a TableSpec,
    pub look_through: Option<&'a TableSpec>,
}

/// The lines of the asset file. A fund whose holdings are given becomes one line for each.
pub(crate) fn read(
    tables: Tables<'_>,
    context: Context<'_>,
    funds: &Funds,
    document: &Document,
    supply: &dyn Supply,
    problems: &mut Problems,
) -> Vec<AssetLine> {
    let holdings = tables
        .look_through
        .map(|spec| LookThrough::read(spec, context, document, supply, problems));
    let holdings = holdings.unwrap_or_default();
    let reader = Lines {
        context,
        funds,
        holdings: &holdings,
        without_sector: 0.0.into(),
    };
    let errors = problems.errors();
    let lines = table::read(&reader, tables.assets, document, supply, problems);
    let value = reader.without_sector.get();
    let no_sector = AssetMessage::BondSectorsNotGiven { value };
    let mut found =
        Vec::from_iter((value > 0.0).then(|| Problem::warning(Place::key("assets"), no_sector)));
    let lines = if problems.errors() == errors {
        holdings.expand(lines, &mut found)
    } else {
        lines
    };
    problems.extend(found.into_iter().map(|problem| document.locate(problem)));
    lines
}
