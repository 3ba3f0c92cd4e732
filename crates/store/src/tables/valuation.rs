//! A whole valuation, as several tables.

use std::collections::HashMap;
use std::iter::repeat_n;

use basis::Problem;
use basis::valuation::{
    CashFlows, FundValuation, LedgerRow, PointValue, ProductValue, ShockValuation, Valuation,
};
use columnar::{Column, Error, ROW_GROUP, Table};

use super::later::with_later_columns;
use super::names::{CASHFLOWS, FUNDS, MODEL_POINTS, PRODUCTS, VINTAGES};
use super::paths::TableStream;
use super::values::{each_shock, keys, read_values, write_values};
use crate::archive::Archive;
use crate::folder::Folder;
use crate::messages::ReadFault;

/// The names that a valuation knows only by position.
pub struct Labels<'a> {
    /// The products, in the order of the run file.
    pub products: &'a [String],
    /// The id of the model point at a position, then the positions of its product and of its fund.
    pub point: &'a (dyn Fn(usize) -> (&'a str, usize, usize) + Sync),
}

/// Stores all of a valuation.
pub fn write_valuation(
    folder: &Folder,
    valuation: &Valuation,
    labels: &Labels,
) -> Result<(), Problem> {
    let by_shock = |name, table: &dyn Fn(&FundValuation, &ShockValuation) -> Table| {
        let mut file = TableStream::new(folder, name);
        each_shock(valuation).try_for_each(|(fund, shock)| file.push(&table(fund, shock)))?;
        file.finish()
    };
    let small = || {
        by_shock(CASHFLOWS, &cashflows)?;
        by_shock(PRODUCTS, &|fund, shock| {
            products(fund, shock, labels.products)
        })?;
        folder.write_table(FUNDS, &funds(valuation))?;
        folder.write_table(VINTAGES, &vintages(valuation))?;
        write_points(folder, valuation, labels)
    };
    let (values, others) = rayon::join(|| write_values(folder, valuation), small);
    values.and(others)
}

/// What [`write_valuation`] stored.
pub fn read_valuation(archive: &Archive) -> Result<Valuation, Problem> {
    type Add = fn(&mut ByName, &Table) -> Result<(), Error>;
    let parts: [(&str, Add); 5] = [
        (CASHFLOWS, add_cashflows),
        (PRODUCTS, add_products),
        (FUNDS, add_funds),
        (VINTAGES, add_vintages),
        (MODEL_POINTS, add_points),
    ];
    let mut valuation = ByName::new(read_values(archive)?);
    for (name, add) in parts {
        let reader = archive.reader(name)?;
        let add_group = |group| {
            add(
                &mut valuation,
                &with_later_columns(reader.read_group(group)?),
            )
        };
        (0..reader.groups().len())
            .try_for_each(add_group)
            .map_err(|error| archive.fault(name, error))?;
    }
    Ok(valuation.whole)
}

fn deflated_names() -> [String; CashFlows::NAMES.len()] {
    CashFlows::NAMES.map(|name| format!("deflated_{name}"))
}

fn cashflows(fund: &FundValuation, shock: &ShockValuation) -> Table {
    keys(fund, shock, shock.flows.len())
        .with([Column::integers("year", 0..shock.flows.len() as i64)])
        .with_rows(
            &CashFlows::NAMES,
            shock.flows.iter().map(CashFlows::to_array),
        )
        .with_rows(
            &deflated_names(),
            shock.deflated.iter().map(CashFlows::to_array),
        )
}

fn add_cashflows(valuation: &mut ByName, table: &Table) -> Result<(), Error> {
    let deflated = table.float_rows(&deflated_names().each_ref().map(String::as_str))?;
    for (row, flows) in table.float_rows(&CashFlows::NAMES)?.into_iter().enumerate() {
        let shock = valuation.shock_at(table, row)?;
        shock.flows.push(CashFlows::from_array(flows));
        shock.deflated.push(CashFlows::from_array(deflated[row]));
    }
    Ok(())
}

fn products(fund: &FundValuation, shock: &ShockValuation, names: &[String]) -> Table {
    keys(fund, shock, shock.products.len())
        .with([Column::texts("product", &names[..shock.products.len()])])
        .with_rows(
            &ProductValue::NAMES,
            shock.products.iter().map(ProductValue::to_array),
        )
}

fn add_products(valuation: &mut ByName, table: &Table) -> Result<(), Error> {
    for (row, values) in table
        .float_rows(&ProductValue::NAMES)?
        .into_iter()
        .enumerate()
    {
        valuation
            .shock_at(table, row)?
            .products
            .push(ProductValue::from_array(values));
    }
    Ok(())
}

fn funds(valuation: &Valuation) -> Table {
    Table::new([Column::texts(
        "fund",
        valuation.funds.iter().map(|fund| &fund.name),
    )])
    .with_rows(
        &LedgerRow::NAMES,
        valuation.funds.iter().map(|fund| fund.opening.to_array()),
    )
    .with([Column::floats(
        "identity_gap",
        repeat_n(valuation.identity_gap, valuation.funds.len()),
    )])
}

fn add_funds(valuation: &mut ByName, table: &Table) -> Result<(), Error> {
    for (row, opening) in table.float_rows(&LedgerRow::NAMES)?.into_iter().enumerate() {
        valuation.fund_at(table, row)?.opening = LedgerRow::from_array(opening);
        valuation.whole.identity_gap = table.floats("identity_gap")?[row];
    }
    Ok(())
}

fn vintages(valuation: &Valuation) -> Table {
    let rows = valuation
        .funds
        .iter()
        .flat_map(|fund| (1..).zip(&fund.vintages).map(move |row| (&fund.name, row)));
    Table::new([
        Column::texts("fund", rows.clone().map(|(fund, _)| fund)),
        Column::integers("vintage", rows.clone().map(|(_, (vintage, _))| vintage)),
        Column::floats("profit_reserve", rows.map(|(_, (_, amount))| *amount)),
    ])
}

fn add_vintages(valuation: &mut ByName, table: &Table) -> Result<(), Error> {
    for (row, amount) in table.floats("profit_reserve")?.iter().enumerate() {
        valuation.fund_at(table, row)?.vintages.push(*amount);
    }
    Ok(())
}

fn write_points(folder: &Folder, valuation: &Valuation, labels: &Labels) -> Result<(), Problem> {
    let mut file = TableStream::new(folder, MODEL_POINTS);
    for first in (0..valuation.points.len().max(1)).step_by(ROW_GROUP) {
        let rows = first..valuation.points.len().min(first + ROW_GROUP);
        let points = rows.clone().map(labels.point);
        let names = Table::new([
            Column::texts("id", points.clone().map(|(id, _, _)| id)),
            Column::texts(
                "product",
                points
                    .clone()
                    .map(|(_, product, _)| &labels.products[product]),
            ),
            Column::texts(
                "fund",
                points.map(|(_, _, fund)| &valuation.funds[fund].name),
            ),
        ]);
        file.push(&names.with_rows(
            &PointValue::NAMES,
            valuation.points[rows].iter().map(PointValue::to_array),
        ))?;
    }
    file.finish()
}

fn add_points(valuation: &mut ByName, table: &Table) -> Result<(), Error> {
    valuation.whole.points.extend(
        table
            .float_rows(&PointValue::NAMES)?
            .into_iter()
            .map(PointValue::from_array),
    );
    Ok(())
}

/// A valuation being read, whose funds and shocks are found by the names in a row.
struct ByName {
    whole: Valuation,
    /// The position of each fund.
    funds: HashMap<String, usize>,
}

impl ByName {
    fn new(whole: Valuation) -> Self {
        let names = whole.funds.iter().map(|fund| fund.name.clone());
        let funds = names.zip(0..).collect();
        Self { whole, funds }
    }

    fn fund_at(&mut self, table: &Table, row: usize) -> Result<&mut FundValuation, Error> {
        let position = self.funds.get(&table.texts("fund")?[row]);
        Ok(&mut self.whole.funds[*position.ok_or_else(|| unknown_name("fund"))?])
    }

    fn shock_at(&mut self, table: &Table, row: usize) -> Result<&mut ShockValuation, Error> {
        let name = &table.texts("shock")?[row];
        let mut shocks = self.fund_at(table, row)?.shocks.iter_mut();
        shocks
            .find(|shock| shock.name == name)
            .ok_or_else(|| unknown_name("shock"))
    }
}

fn unknown_name(column: &str) -> Error {
    Error::kind(column, ReadFault::OnlyNamesOfValues)
}
