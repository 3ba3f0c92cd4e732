//! A curve as a table of maturities and rates.

use basis::{Curve, Place, Problem, Shorthand, extrapolation::LAST_MATURITY};
use chrono::NaiveDate;
use esg::settings::parse_term;

use super::{
    CurveKeys, VolatilityAdjustment,
    cells::{self, MATURITY, MOST_QUOTES, RATE, missing, rates_by_maturity},
    curve_spec::RATES,
    forwards,
    published::Published,
};
use crate::{Field, Files, Layout, Problems, Sheet, layout::Request, messages::CurveMessage};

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
/// The shocked curves that are published beside a curve. A closing works out its own, so leaving
/// these unread loses nothing.
const PUBLISHED_BESIDE: [&str; 4] = ["rate_up", "rate_down", "rate_va_up", "rate_va_down"];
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
    let named = keys.column.as_ref().or(keys.country.as_ref());
    let named_adjusted = match &keys.volatility_adjustment {
        Some(VolatilityAdjustment::Column(name)) => Some(name),
        _ => None,
    };
    let mut layout = keys.layout.clone();
    // One unit serves both curves, unless the second has its own.
    if let Some(unit) = keys
        .layout
        .units
        .get(RATE.name)
        .filter(|_| keys.reads_adjusted_curve())
    {
        layout
            .units
            .entry(ADJUSTED.name.to_owned())
            .or_insert_with(|| unit.clone());
    }
    let basic = sought(&mut layout, named, &[RATE, OTHER_RATE]);
    let adjusted = sought(&mut layout, named_adjusted, &[ADJUSTED]);
    let maturity = cells::headers(&[MATURITY, OTHER_MATURITY]);
    let rate = cells::headers(&basic);
    let request = Request {
        key: "curve",
        fields: &[
            Field::new(MATURITY.name, &maturity),
            Field::new(RATE.name, &rate),
            ADJUSTED,
        ],
        across: &[],
        most_rows: MOST_QUOTES,
    };
    let sheet = layout.open(files, path, request, problems)?;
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
    let adjusted = keys
        .reads_adjusted_curve()
        .then(|| points(&adjusted, ADJUSTED.name));
    if let Some(column) = maturities.filter(|_| basic.as_deref().is_some_and(looks_monthly)) {
        problems.push(Problem::warning(
            sheet.place(sheet.len() - 1, column),
            CurveMessage::MaturitiesMayBeMonths,
        ));
    }
    let is_known = |column: &usize| PUBLISHED_BESIDE.contains(&sheet.headers()[*column].as_str());
    used.extend((0..sheet.headers().len()).filter(is_known));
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

/// The headers under which a curve is sought: the one `named` by a key of its own, or else the `usual` ones, ours first.
/// A column that the layout speaks of is shown under our name, so the layout is then told of the one that is named.
fn sought<'a>(
    layout: &mut Layout,
    named: Option<&'a String>,
    usual: &[Field<'a>],
) -> Vec<Field<'a>> {
    let ours = usual[0].name;
    match named {
        Some(named) if layout.names().any(|(_, name)| name == ours) => {
            layout
                .columns
                .entry(ours.to_owned())
                .or_insert(Shorthand::Short(named.clone()));
            usual.to_vec()
        }
        Some(named) => vec![Field::new(named, &[])],
        None => usual.to_vec(),
    }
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
