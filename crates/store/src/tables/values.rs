//! Present values by scenario, of the run and of its side runs.

use std::iter::repeat_n;

use basis::Problem;
use basis::valuation::{FundValuation, PresentValues, ShockValuation, Valuation};
use columnar::{Column, Error, Table};

use super::later::with_later_columns;
use super::names::{SIDE_VALUES, VALUES};
use super::paths::TableStream;
use crate::archive::Archive;
use crate::folder::Folder;
use crate::messages::ReadFault;

/// The columns that say which fund and shock so many rows belong to.
pub(super) fn keys(fund: &FundValuation, shock: &ShockValuation, rows: usize) -> Table {
    Table::new([
        Column::texts("fund", repeat_n(&fund.name, rows)),
        Column::texts("shock", repeat_n(&shock.name, rows)),
    ])
}

/// Each fund under each shock.
pub(super) fn each_shock(
    valuation: &Valuation,
) -> impl Iterator<Item = (&FundValuation, &ShockValuation)> {
    valuation
        .funds
        .iter()
        .flat_map(|fund| fund.shocks.iter().map(move |shock| (fund, shock)))
}

fn table(fund: &FundValuation, shock: &ShockValuation) -> Table {
    let values = &shock.scenarios;
    let rows = shock.scenarios.len();
    keys(fund, shock, rows)
        .with([
            Column::integers("scenario", 1..=rows as i64),
            Column::floats("assets", repeat_n(shock.assets, rows)),
            Column::floats(
                "best_estimate",
                values.iter().map(PresentValues::best_estimate),
            ),
            Column::floats("fdb", values.iter().map(PresentValues::fdb)),
        ])
        .with_rows(
            &PresentValues::NAMES,
            values.iter().map(PresentValues::to_array),
        )
}

pub(super) fn write_values(folder: &Folder, valuation: &Valuation) -> Result<(), Problem> {
    let mut file = TableStream::new(folder, VALUES);
    each_shock(valuation).try_for_each(|(fund, shock)| file.push(&table(fund, shock)))?;
    file.finish()
}

/// Stores the assets and present values of each named side run, and nothing else of it.
pub fn write_side_runs(folder: &Folder, runs: &[(String, &Valuation)]) -> Result<(), Problem> {
    let mut file = TableStream::new(folder, SIDE_VALUES);
    for (name, valuation) in runs {
        for (fund, shock) in each_shock(valuation) {
            let run = Table::new([Column::texts("run", repeat_n(name, shock.scenarios.len()))]);
            file.push(&run.with(table(fund, shock).into_columns()))?;
        }
    }
    file.finish()
}

pub(super) fn read_values(archive: &Archive) -> Result<Valuation, Problem> {
    let run = read(archive, VALUES)?
        .pop()
        .ok_or_else(|| archive.fault(VALUES, ReadFault::ValuesFileEmpty))?;
    Ok(run.1)
}

/// What [`write_side_runs`] stored.
pub fn read_side_runs(archive: &Archive) -> Result<Vec<(String, Valuation)>, Problem> {
    if archive.has(SIDE_VALUES) {
        read(archive, SIDE_VALUES)
    } else {
        Ok(Vec::new())
    }
}

fn read(archive: &Archive, name: &str) -> Result<Vec<(String, Valuation)>, Problem> {
    let reader = archive.reader(name)?;
    let mut runs = Vec::new();
    let add_group = |group| add_rows(&mut runs, &with_later_columns(reader.read_group(group)?));
    (0..reader.groups().len())
        .try_for_each(add_group)
        .map_err(|error| archive.fault(name, error))?;
    Ok(runs)
}

fn add_rows(runs: &mut Vec<(String, Valuation)>, table: &Table) -> Result<(), Error> {
    let names = table.texts("run").ok();
    let funds = table.texts("fund")?;
    let shocks = table.texts("shock")?;
    let assets = table.floats("assets")?;
    for (row, values) in table
        .float_rows(&PresentValues::NAMES)?
        .into_iter()
        .enumerate()
    {
        let run = &mut current(runs, names.map_or("", |names| &names[row]), |run| {
            &mut run.0
        })
        .1;
        let fund = current(&mut run.funds, &funds[row], |fund| &mut fund.name);
        let shock = current(&mut fund.shocks, &shocks[row], |shock| &mut shock.name);
        shock.assets = assets[row];
        shock.scenarios.push(PresentValues::from_array(values));
    }
    Ok(())
}

/// The last item if it has this name, and else a new one that does.
fn current<'a, T: Default>(
    items: &'a mut Vec<T>,
    name: &str,
    name_of: fn(&mut T) -> &mut String,
) -> &'a mut T {
    if items.last_mut().is_none_or(|last| name_of(last) != name) {
        let mut item = T::default();
        name.clone_into(name_of(&mut item));
        items.push(item);
    }
    let last = items.len() - 1;
    &mut items[last]
}
