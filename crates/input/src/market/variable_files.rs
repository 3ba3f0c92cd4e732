//! A set from another generator, with one file a variable.

use std::{collections::BTreeMap, sync::Arc};

use basis::{
    Curve, Place, Problem, ScenarioSet, Shorthand,
    scenario::{DEFLATOR, ZC},
};
use esg::{Measure, settings::MOST_YEARS};
use formats::{Files, Problems, text::fold};

use super::{
    Variable, VariableFiles,
    prices::interpolate,
    rebase::opening_fault,
    stored_set::{Extent, Stored},
    variable_matrix::Matrix,
};
use crate::messages::VariableMessage;

const YEAR: &str = "{year}";
const TERM: &str = "{term}";
/// Each variable's key, what it is, and the words by which its file is known in a folder.
const VARIABLES: [(&str, VariableMessage<'_>, &[&str]); ZC + 1] = [
    (
        "deflator",
        VariableMessage::ADeflator,
        &["deflator", "deflateur"],
    ),
    (
        "equity",
        VariableMessage::AnEquityIndex,
        &["equity", "stock", "action"],
    ),
    (
        "property",
        VariableMessage::APropertyIndex,
        &["property", "realestate", "immo"],
    ),
    ("cpi", VariableMessage::APriceIndex, &["cpi", "inflation"]),
    ("zc", VariableMessage::ZeroCouponPricesOrCurves, &[]),
];

/// The files of the zero-coupon bonds.
enum Bonds {
    /// By year from 0, each with a column a maturity.
    Curves(Vec<Matrix>),
    /// With their terms, each with a column a year.
    Terms(Vec<(f64, Matrix)>),
}

/// The set in a folder whose files are named after their variables, and hold prices.
pub(super) fn read_folder(
    folder: &str,
    files: &Files,
    curve: &Curve,
    extent: Extent,
    problems: &mut Problems,
) -> Option<Stored> {
    read(
        &VariableFiles {
            folder: Some(folder.to_owned()),
            ..VariableFiles::default()
        },
        files,
        curve,
        extent,
        problems,
    )
}

/// The set in these files. A variable that is not mapped is sought in the folder, by its name.
pub(super) fn read(
    map: &VariableFiles,
    files: &Files,
    curve: &Curve,
    extent: Extent,
    problems: &mut Problems,
) -> Option<Stored> {
    let variables = problems.take(resolve(map, files))?;
    let open =
        |variable: &Variable| problems.take(Matrix::by_year(files, &variable.file, variable));
    let indices: Vec<Option<Matrix>> = variables[..ZC].iter().map(open).collect();
    let bonds = problems.take(Bonds::open(files, &variables[ZC], extent.horizon))?;
    let indices: Vec<Matrix> = indices.into_iter().collect::<Option<_>>()?;

    let all = || indices.iter().chain(bonds.scenario_files());
    let fewest = all().min_by_key(|m| m.rows())?;
    let most = all().max_by_key(|m| m.rows())?;
    if extent.count.is_none() && fewest.rows() < most.rows() {
        let message = VariableMessage::ScenarioCountsDiffer {
            kept: fewest.rows(),
            other: most.name(),
            most: most.rows(),
        };
        problems.push(Problem::warning(Place::file(fewest.name()), message));
    }
    let ends = indices
        .iter()
        .map(|matrix| (matrix.last_year(), matrix.name()))
        .chain([bonds.end(&variables[ZC].file)]);
    let (last_year, shortest) = ends.min_by_key(|(year, _)| *year)?;
    let named = if extent.count.is_some_and(|count| count > fewest.rows()) {
        fewest.name()
    } else {
        shortest
    };
    let (count, horizon, terms) =
        problems.take(extent.within(named, (fewest.rows(), last_year, bonds.longest_term())))?;

    let before = problems.errors();
    let mut values = Vec::new();
    for scenario in 0..count {
        let rows = problems.take(scenario_rows(
            &indices,
            &bonds,
            curve,
            scenario,
            (horizon, terms),
        ));
        let Some(rows) = rows.filter(|_| problems.errors() == before) else {
            continue;
        };
        values.extend_from_slice(&rows);
        if let Some((_, fault)) = opening_fault(&rows[..ZC + terms], &values[..ZC + terms]) {
            let fault = fault.within(VariableMessage::InStoredScenario {
                scenario: scenario + 1,
            });
            problems.push(Problem::error(Place::file(&variables[ZC].file), fault));
        }
    }
    problems.extend(
        indices
            .iter()
            .chain(bonds.files())
            .flat_map(Matrix::warnings),
    );
    let stored = || Stored {
        source: Arc::new(ScenarioSet::new(horizon, terms, values)),
        measure: Measure::RiskNeutral,
    };
    (problems.errors() == before).then(stored)
}

/// Each variable's file, with its folder; or else what the set lacks.
fn resolve(map: &VariableFiles, files: &Files) -> Result<Vec<Variable>, Problem> {
    let given = [&map.deflator, &map.equity, &map.property, &map.cpi, &map.zc];
    let listed = match &map.folder {
        Some(folder) if given.iter().any(|variable| variable.is_none()) => files.list(folder)?,
        _ => Vec::new(),
    };
    let place = || {
        map.folder
            .as_ref()
            .map_or_else(|| Place::key("scenarios.file"), Place::file)
    };
    let mut variables = Vec::new();
    let mut lacking = Vec::new();
    for (given, (key, what, words)) in given.into_iter().zip(VARIABLES) {
        let mut found: Vec<String> = listed
            .iter()
            .filter(|name| words.iter().any(|w| fold(name).contains(w)))
            .cloned()
            .collect();
        found.extend(
            listed
                .iter()
                .filter(|_| key == "zc")
                .find_map(|name| pattern_of_terms(name)),
        );
        match (given, &found[..]) {
            (Some(Shorthand::Full(variable)), _) => variables.push(variable.clone()),
            (Some(Shorthand::Short(file)), _) | (None, [file]) => variables.push(Variable {
                file: file.clone(),
                ..Variable::default()
            }),
            (None, []) => lacking.push(
                VariableMessage::VariableWithKey {
                    what: what.into(),
                    key,
                }
                .into(),
            ),
            (None, [others @ .., last]) => {
                let message = VariableMessage::SeveralFilesForVariable {
                    others: &others.join(", "),
                    last,
                    key,
                };
                return Err(Problem::error(place(), message));
            }
        }
    }
    if variables.is_empty() {
        return Err(Problem::error(
            place(),
            VariableMessage::NoFileNamedAfterVariable,
        ));
    }
    if !lacking.is_empty() {
        return Err(Problem::error(
            place(),
            VariableMessage::ScenarioVariablesMissing { lacking },
        ));
    }
    for (variable, folder) in variables.iter_mut().zip(map.folder.iter().cycle()) {
        variable.file = formats::relative_to(&format!("{folder}/_"), &variable.file);
    }
    Ok(variables)
}

/// `zc_{term}.csv` for `zc_10.csv`.
fn pattern_of_terms(name: &str) -> Option<String> {
    let (stem, extension) = name.rsplit_once('.')?;
    let prefix = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    (fold(prefix) == "zc" && prefix != stem).then(|| format!("{prefix}{TERM}.{extension}"))
}

/// The rows of one scenario.
fn scenario_rows(
    indices: &[Matrix],
    bonds: &Bonds,
    curve: &Curve,
    scenario: usize,
    (horizon, terms): (usize, usize),
) -> Result<Vec<f64>, Problem> {
    let levels = indices
        .iter()
        .enumerate()
        .map(|(variable, matrix)| matrix.levels(scenario, horizon, variable == DEFLATOR));
    let levels: Vec<Vec<f64>> = levels.collect::<Result<_, _>>()?;
    let mut rows = Vec::with_capacity((horizon + 1) * (ZC + terms));
    for year in 0..=horizon {
        rows.extend(levels.iter().map(|levels| levels[year]));
        let given = bonds.log_prices(scenario, year)?;
        rows.extend((1..=terms).map(|term| interpolate(&given, curve, year, term)));
    }
    Ok(rows)
}

impl Bonds {
    fn open(files: &Files, variable: &Variable, horizon: Option<usize>) -> Result<Self, Problem> {
        let refuse = |message: VariableMessage<'_>| {
            Err(Problem::error(Place::key("scenarios.file.zc"), message))
        };
        let pattern = &variable.file;
        if variable.holds.is_return() {
            return refuse(VariableMessage::ZeroCouponsAsReturns);
        }
        if pattern.contains(YEAR) == pattern.contains(TERM) {
            return refuse(VariableMessage::ZeroCouponPatternUnclear);
        }
        let path = |number: usize| {
            pattern
                .replace(YEAR, &number.to_string())
                .replace(TERM, &number.to_string())
        };
        let exists =
            |number: &usize| files.exists(formats::sheet::split_path(files, &path(*number)).0);
        if pattern.contains(YEAR) {
            let years = [0]
                .into_iter()
                .chain((1..=horizon.unwrap_or(MOST_YEARS)).take_while(exists));
            return years
                .map(|year| Matrix::by_maturity(files, &path(year), variable))
                .collect::<Result<_, _>>()
                .map(Self::Curves);
        }
        let mut terms = BTreeMap::new();
        for term in [1].into_iter().chain((2..=MOST_YEARS).filter(exists)) {
            let matrix = Matrix::by_year(files, &path(term), variable)?;
            if matrix.first_year() > 0 {
                return Err(Problem::error(
                    Place::file(matrix.name()),
                    VariableMessage::ZeroCouponsStartAtYearOne,
                ));
            }
            terms.insert(term, matrix);
        }
        Ok(Self::Terms(
            terms
                .into_iter()
                .map(|(term, matrix)| (term as f64, matrix))
                .collect(),
        ))
    }

    fn files(&self) -> Vec<&Matrix> {
        match self {
            Self::Curves(curves) => curves.iter().collect(),
            Self::Terms(terms) => terms.iter().map(|(_, matrix)| matrix).collect(),
        }
    }

    /// The files that have a row a scenario: the curve of year 0 may have one row for all.
    fn scenario_files(&self) -> impl Iterator<Item = &Matrix> {
        let is_shared = matches!(self, Self::Curves(curves) if curves[0].rows() == 1);
        self.files().into_iter().skip(usize::from(is_shared))
    }

    /// The last year, and the file that stops there.
    fn end<'a>(&'a self, pattern: &'a str) -> (usize, &'a str) {
        match self {
            Self::Curves(curves) => (curves.len() - 1, pattern),
            Self::Terms(terms) => terms
                .iter()
                .map(|(_, m)| (m.last_year(), m.name()))
                .min()
                .unwrap_or((0, pattern)),
        }
    }

    fn longest_term(&self) -> usize {
        match self {
            Self::Curves(curves) => curves
                .iter()
                .filter_map(|curve| Some(*curve.maturities().last()? as usize))
                .min(),
            Self::Terms(terms) => terms.last().map(|(term, _)| *term as usize),
        }
        .unwrap_or(1)
    }

    /// `(maturity, log price)` in one scenario and year.
    fn log_prices(&self, scenario: usize, year: usize) -> Result<Vec<(f64, f64)>, Problem> {
        match self {
            Self::Curves(curves) => {
                let matrix = &curves[year];
                let maturities = curves[year].maturities().into_iter().enumerate();
                let row = scenario.min(matrix.rows() - 1);
                maturities
                    .map(|(column, term)| Ok((term, matrix.log_bond(row, column, term)?)))
                    .collect()
            }
            Self::Terms(terms) => terms
                .iter()
                .map(|(term, m)| Ok((*term, m.log_bond(scenario, year, *term)?)))
                .collect(),
        }
    }
}
