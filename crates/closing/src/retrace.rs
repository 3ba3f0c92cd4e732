//! Projects one scenario again from a run folder, and sets it beside what the run stored.

use basis::problem::suggest;
use basis::scenario::{CPI, DEFLATOR, EQUITY, PROPERTY, ZC};
use basis::valuation::LedgerRow;
use basis::{Problem, ScenarioSource};
use liability::Portfolio;
use projection::{IDENTITY_TOLERANCE, PointExplanation, Workings};
use report::explain::{Point, Scenario, Years};
use store::Archive;
use store::tables::{LATER_COLUMNS, LEDGER};

use crate::Error;
use crate::Job;
use crate::messages::Request;

const MARKETS: [(&str, usize); 5] = [
    ("deflator", DEFLATOR),
    ("equity_index", EQUITY),
    ("property_index", PROPERTY),
    ("cpi", CPI),
    ("zc_1", ZC),
];

/// The scenario of this `number`, from 1, with the model point of this `id`.
pub fn scenario(
    archive: &Archive,
    job: &Job,
    number: usize,
    id: Option<&str>,
) -> Result<Scenario, Error> {
    let business = &job.inputs.business;
    let scenarios = &job.inputs.scenarios;
    if !(1..=scenarios.count()).contains(&number) {
        return Err(Error::at(
            &archive.path,
            Request::NoSuchScenarioInRun {
                number,
                count: scenarios.count(),
            },
        ));
    }
    let position = id
        .map(|id| find(archive, &business.portfolio, id))
        .transpose()?;
    let explained = projection::explain(business, scenarios, number - 1, position)?;

    let mut years = by_name(&explained.ledger, &explained.workings);
    for (name, variable) in MARKETS {
        years.insert(
            name.to_owned(),
            (0..=business.horizon)
                .map(|year| explained.scenario.row(0, year)[variable])
                .collect(),
        );
    }
    let point = position
        .zip(explained.point)
        .map(|(position, point)| describe(&business.portfolio, position, &point));
    let stored = stored(archive, number, business.horizon + 1)?;
    Ok(Scenario {
        run: job.recipe.name().to_owned(),
        number,
        years,
        competitor: business
            .funds
            .iter()
            .map(|fund| fund.name.clone())
            .zip(explained.competitor)
            .collect(),
        // The column came with the corrections of version 0.2.0.
        stored_before_corrections: !stored.contains_key("loading_collected"),
        stored,
        values: explained.values,
        tolerance: IDENTITY_TOLERANCE,
        point,
    })
}

fn find(archive: &Archive, portfolio: &Portfolio, id: &str) -> Result<usize, Error> {
    let ids = || portfolio.points.iter().map(|point| point.id.as_str());
    let unknown = || {
        Error::at(
            &archive.path,
            Request::NoSuchPointInRun {
                id,
                hint: suggest(id, ids()),
            },
        )
    };
    ids().position(|known| known == id).ok_or_else(unknown)
}

fn columns<const N: usize>(
    names: [&str; N],
    rows: Vec<[f64; N]>,
) -> impl Iterator<Item = (String, Vec<f64>)> {
    (0..N).map(move |column| {
        (
            names[column].to_owned(),
            rows.iter().map(|row| row[column]).collect(),
        )
    })
}

fn by_name(ledger: &[LedgerRow], workings: &[Workings]) -> Years {
    let ledger = columns(
        LedgerRow::NAMES,
        ledger.iter().map(LedgerRow::to_array).collect(),
    );
    ledger
        .chain(columns(
            Workings::NAMES,
            workings.iter().map(Workings::to_array).collect(),
        ))
        .collect()
}

/// One scenario's rows of `ledger.parquet`, which has `times` of them for each.
fn stored(archive: &Archive, number: usize, times: usize) -> Result<Years, Problem> {
    let rows = (number - 1) * times..number * times;
    let table = archive
        .reader(LEDGER)?
        .read_rows(rows)
        .map_err(|error| archive.fault(LEDGER, error))?;
    if table.rows() != times {
        return Err(archive.fault(LEDGER, Request::LedgerLacksScenario { number }));
    }
    let is_expected = |name: &&str| table.column(name).is_ok() || !LATER_COLUMNS.contains(name);
    let column = |name: &str| {
        let figures = table
            .floats(name)
            .map_err(|error| archive.fault(LEDGER, error))?;
        Ok((name.to_owned(), figures.to_vec()))
    };
    LedgerRow::NAMES
        .into_iter()
        .filter(is_expected)
        .map(column)
        .collect()
}

/// The model point at this `position`, with its own projection.
fn describe(portfolio: &Portfolio, position: usize, projected: &PointExplanation) -> Point {
    let point = &portfolio.points[position];
    let product = portfolio
        .products
        .get_index(point.product as usize)
        .map_or("", |(name, _)| name);
    Point {
        id: point.id.to_string(),
        product: product.to_owned(),
        age: point.age,
        seniority: point.seniority,
        policies: point.policies,
        reserve: point.reserve,
        premium: point.premium,
        annuity: point.annuity,
        years: by_name(&projected.ledger, &projected.workings),
        by_policies: projected.by_policies,
        best_estimate: projected.best_estimate,
    }
}
