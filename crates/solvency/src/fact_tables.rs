//! The facts as tables, for the run folder.

use std::iter;

use basis::{
    Curve, Place, Problem,
    extrapolation::Extrapolation,
    shock::BASE,
    time::{FlowTiming, Grid},
    unit_mix::UnitMix,
};
use chrono::NaiveDate;
use columnar::{Column, Error, ROW_GROUP, Table};
use serde::{Deserialize, Serialize};

use crate::{Facts, PointFact, Sampling, Settings, line_table, messages::Wanted, plan::Plan};

const BASIC: &str = "basic";

/// The facts that are not lists of rows. Each is stored as a key, and its value in JSON.
#[derive(Serialize, Deserialize)]
struct Header {
    #[serde(default = "first_model")]
    model: u32,
    settings: Settings,
    valuation_date: NaiveDate,
    /// Its length in years, unless that is 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    first_period: Option<f64>,
    #[serde(default)]
    flows: FlowTiming,
    with_shocks: bool,
    sampling: Sampling,
    extrapolation: Option<Extrapolation>,
    products: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    unit_mixes: Vec<Option<UnitMix>>,
    future_premiums: bool,
}

/// Version 0.1.0 did not state its model.
fn first_model() -> u32 {
    1
}

impl Facts {
    /// The files that hold the facts, in the order of [`Self::to_tables`].
    pub const FILES: [&str; 4] = [
        "closing.parquet",
        "curve.parquet",
        "assets.parquet",
        "contracts.parquet",
    ];

    /// The tables to store under [`Self::FILES`], each in one piece or more. The second also holds the
    /// shocked curves, for people to read. The model points, which may be millions, are copied a row
    /// group at a time.
    pub fn to_tables(&self) -> [Box<dyn Iterator<Item = Table> + '_>; 4] {
        let whole = |table: Table| Box::new(iter::once(table));
        let no_points = self.points.is_empty().then_some(&self.points[..]);
        let points = self
            .points
            .chunks(ROW_GROUP)
            .chain(no_points)
            .map(point_table);
        [
            whole(self.header_table()),
            whole(self.curve_table()),
            whole(line_table::write(&self.assets)),
            Box::new(points),
        ]
    }

    /// The facts that gave these tables.
    pub fn from_tables(tables: &[Table; 4]) -> Result<Self, Problem> {
        let fault =
            |file: usize| move |error: Error| Problem::error(Place::file(Self::FILES[file]), error);
        let header = read_header(&tables[0]).map_err(fault(0))?;
        let curve = |name| read_curve(&tables[1], name).map_err(fault(1));
        Ok(Self {
            model: header.model,
            settings: header.settings,
            valuation_date: header.valuation_date,
            grid: Grid::new(header.first_period.unwrap_or(1.0))
                .ok_or_else(|| fault(0)(Error::kind("first_period", Wanted::WantedFirstPeriod)))?,
            flows: header.flows,
            with_shocks: header.with_shocks,
            sampling: header.sampling,
            curve: curve(BASE)?
                .ok_or_else(|| fault(1)(Error::kind("curve", Wanted::WantedBaseCurve)))?,
            basic_curve: curve(BASIC)?,
            extrapolation: header.extrapolation,
            products: header.products,
            unit_mixes: header.unit_mixes,
            future_premiums: header.future_premiums,
            assets: line_table::read(&tables[2], header.valuation_date).map_err(fault(2))?,
            points: read_points(&tables[3]).map_err(fault(3))?,
        })
    }

    fn header_table(&self) -> Table {
        let header = serde_json::json!(Header {
            model: self.model,
            settings: self.settings.clone(),
            valuation_date: self.valuation_date,
            first_period: self.grid.is_interim().then(|| self.grid.length(1)),
            flows: self.flows,
            with_shocks: self.with_shocks,
            sampling: self.sampling,
            extrapolation: self.extrapolation.clone(),
            products: self.products.clone(),
            unit_mixes: self.unit_mixes.clone(),
            future_premiums: self.future_premiums,
        });
        let entries = || header.as_object().into_iter().flatten();
        Table::new([
            Column::texts("key", entries().map(|(key, _)| key)),
            Column::texts("value", entries().map(|(_, value)| value.to_string())),
        ])
    }

    fn curve_table(&self) -> Table {
        let mut curves = vec![(BASE.to_owned(), self.curve.clone())];
        curves.extend(
            self.basic_curve
                .clone()
                .map(|curve| (BASIC.to_owned(), curve)),
        );
        curves.extend(Plan::new(self).map(|plan| plan.curves).unwrap_or_default());
        let rows = || {
            curves.iter().flat_map(|(name, curve)| {
                curve
                    .points()
                    .iter()
                    .map(move |point| (name, curve, *point))
            })
        };
        Table::new([
            Column::texts("curve", rows().map(|(name, ..)| name)),
            Column::floats("maturity", rows().map(|(.., (maturity, _))| maturity)),
            Column::floats("rate", rows().map(|(.., (_, rate))| rate)),
            Column::floats(
                "price",
                rows().map(|(_, curve, (maturity, _))| curve.price(maturity)),
            ),
        ])
    }
}

fn read_header(table: &Table) -> Result<Header, Error> {
    let entries = table.texts("key")?.iter().zip(table.texts("value")?.iter());
    let entries = entries.map(|(key, value)| Ok((key.to_owned(), serde_json::from_str(value)?)));
    let header = entries
        .collect::<Result<serde_json::Map<_, _>, _>>()
        .and_then(|map| serde_json::from_value(map.into()));
    header.map_err(|error: serde_json::Error| Error::undecodable(error))
}

fn read_curve(table: &Table, name: &str) -> Result<Option<Curve>, Error> {
    let rows = table
        .texts("curve")?
        .iter()
        .zip(table.float_rows(&["maturity", "rate"])?);
    let points: Vec<_> = rows
        .filter(|(curve, _)| *curve == name)
        .map(|(_, point)| point.into())
        .collect();
    if points.is_empty() {
        return Ok(None);
    }
    Curve::new(points)
        .map(Some)
        .ok_or_else(|| Error::kind("rate", Wanted::WantedCurvePoints))
}

fn point_table(points: &[PointFact]) -> Table {
    Table::new([
        Column::texts("id", points.iter().map(|point| &point.id)),
        Column::integers("product", points.iter().map(|point| point.product.into())),
        Column::integers("fund", points.iter().map(|point| point.fund.into())),
    ])
}

fn read_points(table: &Table) -> Result<Vec<PointFact>, Error> {
    let rows = table
        .texts("id")?
        .iter()
        .zip(table.integers("product")?)
        .zip(table.integers("fund")?);
    let point = |id: &str, product, fund| PointFact {
        id: id.into(),
        product: product as u32,
        fund: fund as u32,
    };
    Ok(rows
        .map(|((id, product), fund)| point(id, *product, *fund))
        .collect())
}
