//! A curve as a table of maturities and rates.

use basis::{Place, Problem, extrapolation::LAST_MATURITY};
use chrono::NaiveDate;

use super::{
    CurveKeys, VolatilityAdjustment,
    cells::{MATURITY, RATE, rates_by_maturity},
    curve_spec::RATES,
    published::Published,
};
use crate::{Field, Files, Problems, Sheet, messages::CurveMessage};

const ADJUSTED: Field = Field::new("rate_va", &["rate with va", "taux va", "taux avec va"]);
/// A higher rate is possible, but more likely one in percent.
const HIGHEST_USUAL_RATE: f64 = 0.15;

/// The rates of the table at `path`.
pub(super) fn read(
    keys: &CurveKeys,
    path: &str,
    files: &Files,
    problems: &mut Problems,
) -> Option<Published> {
    if keys.country.is_some() {
        let message = CurveMessage::CountryOutsideEiopaWorkbook { path };
        problems.push(Problem::error(Place::key("curve.country"), message));
    }
    let basic = keys
        .column
        .as_deref()
        .map_or(RATE, |name| Field::new(name, &[]));
    let adjusted = match &keys.volatility_adjustment {
        Some(VolatilityAdjustment::Published(true)) => Some(ADJUSTED),
        Some(VolatilityAdjustment::Column(name)) => Some(Field::new(name, &[])),
        _ => None,
    };
    let sheet = problems.take(Sheet::open_at_most(
        files,
        path,
        &[MATURITY, basic],
        100_000,
    ))?;
    let maturities = problems.take(sheet.require(&MATURITY));
    let mut used: Vec<usize> = maturities.into_iter().collect();
    let mut points = |field: Field| {
        let rates = problems.take(sheet.require(&field))?;
        used.push(rates);
        let points = rates_by_maturity(
            &sheet,
            0..sheet.len(),
            [maturities?, rates],
            RATES,
            problems,
        )?;
        problems.extend(doubt(&sheet, rates));
        Some(points)
    };
    let basic = points(basic);
    let adjusted = adjusted.map(points);
    if let Some(column) = maturities.filter(|_| basic.as_deref().is_some_and(looks_monthly)) {
        problems.push(Problem::warning(
            sheet.place(sheet.len() - 1, column),
            CurveMessage::MaturitiesMayBeMonths,
        ));
    }
    problems.extend(sheet.warnings());
    problems.extend(basic.as_ref().and_then(|_| sheet.unused(&used)));
    let adjusted = adjusted.map_or(Some(None), |points| points.map(Some))?;
    Some(Published {
        basic: basic?,
        adjusted,
        date: date_in(path),
        ..Published::default()
    })
}

/// Whether maturities pass any published curve's, or go by half-years from 12 and 24 on.
fn looks_monthly(points: &[(f64, f64)]) -> bool {
    let long = || {
        points
            .iter()
            .map(|(maturity, _)| *maturity)
            .filter(|maturity| *maturity >= 12.0)
    };
    let by_half_years = long().all(|maturity| maturity % 6.0 == 0.0)
        && long().filter(|m| [12.0, 24.0].contains(m)).count() == 2;
    by_half_years || long().any(|maturity| maturity > LAST_MATURITY.into())
}

fn doubt(sheet: &Sheet, column: usize) -> Option<Problem> {
    let rates = (0..sheet.len()).filter_map(|row| Some((row, sheet.number(row, column).ok()??)));
    let (row, rate) = rates
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .filter(|(_, rate)| *rate > HIGHEST_USUAL_RATE)?;
    let message = CurveMessage::CurveMayBeInPercent { rate, yearly: rate };
    Some(Problem::warning(sheet.place(row, column), message))
}

/// The date in a file's name, as `2024-12-31` or `20241231`.
pub(super) fn date_in(path: &str) -> Option<NaiveDate> {
    let name = path.rsplit(['/', '\\']).next()?;
    let numbers: Vec<&str> = name
        .split(|c: char| !c.is_ascii_digit())
        .filter(|part| !part.is_empty())
        .collect();
    let joined = numbers
        .windows(3)
        .filter(|parts| parts[0].len() == 4)
        .map(|parts| parts.concat());
    let candidates = numbers
        .iter()
        .map(|number| (*number).to_owned())
        .chain(joined);
    let mut dates = candidates.filter(|digits| digits.len() == 8 && digits.starts_with("20"));
    dates.find_map(|digits| NaiveDate::parse_from_str(&digits, "%Y%m%d").ok())
}
