//! A curve as a table of maturities and rates.

use basis::{Curve, Place, Problem, extrapolation::LAST_MATURITY};
use chrono::NaiveDate;
use esg::settings::parse_term;

use super::{
    CurveKeys, VolatilityAdjustment,
    cells::{self, MATURITY, MOST_QUOTES, RATE, rates_by_maturity},
    curve_spec::RATES,
    forwards,
    published::Published,
};
use crate::{
    Field, Files, Problems, Sheet,
    messages::{CurveMessage, QuoteMessage},
};

/// The headers of the maturity that count only where the usual ones are absent.
const OTHER_MATURITY: Field = Field::new(
    "duration",
    &[
        "years",
        "ans",
        "time",
        "time to maturity",
        "ttm",
        "mat",
        "terms",
        "tenors",
        "pillar",
        "period",
        "horizon",
        "terme",
        "laufzeit",
        "restlaufzeit",
        "fälligkeit",
        "jahr",
        "jahre",
        "looptijd",
        "scadenza",
        "durata",
        "plazo",
        "vencimiento",
        "prazo",
    ],
);
/// The headers of the rate that count only where the usual ones are absent.
const OTHER_RATE: Field = Field::new(
    "spot rates",
    &[
        "zero rates",
        "zero coupon rate",
        "interest rate",
        "risk free rate",
        "rfr",
        "taux spot",
        "taux sans risque",
        "taux d'intérêt",
        "zins",
        "zinssatz",
        "kassazins",
        "tasso",
        "tipo de interés",
        "euro",
        "eur",
    ],
);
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
    let named = keys.column.as_deref().or(keys.country.as_deref());
    let basic = named.map_or(vec![RATE, OTHER_RATE], |name| vec![Field::new(name, &[])]);
    let adjusted = match &keys.volatility_adjustment {
        Some(VolatilityAdjustment::Published(true)) => Some(ADJUSTED),
        Some(VolatilityAdjustment::Column(name)) => Some(Field::new(name, &[])),
        _ => None,
    };
    let sought = [&[MATURITY, OTHER_MATURITY], &basic[..]].concat();
    let sheet = problems.take(Sheet::open_at_most(files, path, &sought, MOST_QUOTES))?;
    if keys.country.is_some() && (keys.column.is_some() || sheet.require(&basic[0]).is_err()) {
        let message = CurveMessage::CountryOutsideEiopaWorkbook { path };
        return problems.take(Err(Problem::error(Place::key("curve.country"), message)));
    }
    let maturities = maturity_column(&sheet, problems);
    let mut used: Vec<usize> = maturities.into_iter().collect();
    let mut points = |fields: &[Field], name: &str| {
        let found = cells::first_found(&sheet, fields).transpose();
        let absent = || Err(missing(&sheet, fields[0].name, name));
        let (_, rates) = problems.take(found.unwrap_or_else(absent))?;
        used.push(rates);
        read_points(&sheet, [maturities?, rates], problems)
    };
    let basic = points(&basic, RATE.name);
    let adjusted = adjusted.map(|field| points(&[field], ADJUSTED.name));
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

/// The error for the absent `header` of our column `name`.
fn missing(sheet: &Sheet, header: &str, name: &str) -> Problem {
    let advice = QuoteMessage::OrNameMarketColumn { name };
    sheet.file_error(sheet.missing(header).followed_by(advice))
}

/// The column of the maturities: by its header, or else, with a warning, the only one that rises from a term to years.
fn maturity_column(sheet: &Sheet, problems: &mut Problems) -> Option<usize> {
    let named = problems.take(cells::first_found(sheet, &[MATURITY, OTHER_MATURITY]))?;
    if let Some((_, column)) = named {
        return Some(column);
    }
    let terms = |column: usize| -> Option<Vec<f64>> {
        let terms = (0..sheet.len()).map(|row| cells::term(sheet, row, column).ok());
        terms.collect()
    };
    let rises = |column: &usize| {
        terms(*column)
            .is_some_and(|terms| terms.is_sorted_by(|a, b| a < b) && terms.last() >= Some(&2.0))
    };
    let rising: Vec<usize> = (0..sheet.headers().len()).filter(rises).collect();
    // With no header, the first row of rates would have been taken for one.
    let is_headed = |column: usize| parse_term(&sheet.headers()[column]).is_none();
    match rising[..] {
        [0] if is_headed(0) => {
            let message = CurveMessage::FirstColumnTakenForMaturity;
            problems.push(Problem::warning(sheet.place(0, 0), message));
            Some(0)
        }
        _ => problems.take(Err(missing(sheet, MATURITY.name, MATURITY.name))),
    }
}

/// The points of one curve, which ends where its cells are empty or are zeros that stand for nothing.
fn read_points(
    sheet: &Sheet,
    [maturities, rates]: [usize; 2],
    problems: &mut Problems,
) -> Option<Vec<(f64, f64)>> {
    let is_filled = |row: &usize| !sheet.cell(*row, rates).is_missing();
    let filled = (0..sheet.len()).rfind(is_filled).map_or(0, |row| row + 1);
    let mut points = rates_by_maturity(sheet, 0..filled, [maturities, rates], RATES, problems)?;
    problems.extend(doubt(sheet, rates));
    let empty = sheet.len() - filled;
    let zeros = zeros_for_nothing(&points);
    points.truncate(points.len() - zeros);
    if empty + zeros > 0 {
        let message = CurveMessage::CurveEndsInBlanks {
            count: empty + zeros,
            last: points.last()?.0,
        };
        let place = sheet.place(filled - zeros, rates);
        problems.push(Problem::warning(place, message));
    }
    Some(points)
}

/// How many zeros end a curve, if they make a leap in forward rates that were sound until then.
fn zeros_for_nothing(points: &[(f64, f64)]) -> usize {
    let Some(last) = points.iter().rposition(|(_, rate)| *rate != 0.0) else {
        return 0;
    };
    let doubt = Curve::new(points.iter().copied()).and_then(|curve| forwards::doubt(&curve));
    match doubt {
        Some((year, _)) if year as f64 > points[last].0 => points.len() - 1 - last,
        _ => 0,
    }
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
