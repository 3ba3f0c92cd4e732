//! EIOPA's monthly workbook of risk-free rates, as published, or one of its sheets saved alone.
//!
//! Each spot sheet has a column a country: its name, a code that holds the date, labelled parameters, then a row a
//! maturity. The shocked sheets are never read, since recent workbooks hold stale values there.

use basis::{Place, Problem, problem::suggest};
use chrono::NaiveDate;
use formats::{
    Field, Files, Problems, Sheet,
    sheet::{sheet_names, split_path},
    text::fold,
};

use super::{
    CurveKeys, VolatilityAdjustment,
    cells::{MATURITY, MOST_QUOTES, RATE, rates_by_maturity},
    curve_table::date_in,
    published::Published,
};
use crate::{layout::as_list, messages::CurveMessage};

const BASIC: &str = "RFR_spot_no_VA";
const ADJUSTED: &str = "RFR_spot_with_VA";
/// The first parameter, which stands under the countries' names and codes.
const FIRST_PARAMETER: &str = "Coupon_freq";
/// Some of the published curves are those of high-inflation currencies.
const RATES: (f64, f64) = (-0.1, 1.0);

/// Whether `path` is one of these workbooks. A sheet that the user added to one is an ordinary table.
pub(super) fn is_workbook(files: &Files, path: &str) -> Result<bool, Problem> {
    Ok(split_path(files, path).1.is_none_or(is_spot) && has_spot_sheet(&sheet_names(files, path)?))
}

/// Whether these are the sheets of one of these workbooks.
pub(crate) fn has_spot_sheet(sheets: &[String]) -> bool {
    sheets.iter().any(|name| is_spot(name))
}

fn is_spot(sheet: &str) -> bool {
    [BASIC, ADJUSTED]
        .iter()
        .any(|spot| fold(spot) == fold(sheet))
}

/// The rates and parameters of the country that `keys` name.
pub(super) fn read(
    keys: &CurveKeys,
    path: &str,
    files: &Files,
    problems: &mut Problems,
) -> Option<Published> {
    let (file, sheet) = split_path(files, path);
    let basic = problems.take(Spot::open(files, &format!("{file}#{BASIC}"), keys))?;
    let with_adjustment = match &keys.volatility_adjustment {
        Some(VolatilityAdjustment::Column(_)) => {
            problems.push(
                basic
                    .sheet
                    .file_error(CurveMessage::AdjustmentColumnInEiopaWorkbook),
            );
            return None;
        }
        Some(given) => *given == VolatilityAdjustment::Published(true),
        None => sheet.is_some_and(|sheet| fold(sheet) == fold(ADJUSTED)),
    };
    let mut published = basic.published(file, problems)?;
    if with_adjustment {
        let adjusted = problems.take(Spot::open(files, &format!("{file}#{ADJUSTED}"), keys))?;
        published.adjusted = Some(adjusted.rates(problems)?);
        published.spread = adjusted
            .parameter("VA")
            .map(|basis_points| basis_points / 1e4);
        problems.extend(adjusted.warnings());
    }
    Some(published)
}

/// Whether `path` is a spot sheet that was saved alone, as CSV for instance.
pub(super) fn is_one_sheet(files: &Files, path: &str) -> bool {
    let first = Field::new(FIRST_PARAMETER, &[]);
    Sheet::open_at_most(files, path, &[first], MOST_QUOTES)
        .is_ok_and(|sheet| sheet.require(&first).is_ok())
}

/// As [`read`], from one spot sheet, which has no second curve.
pub(super) fn read_one_sheet(
    keys: &CurveKeys,
    path: &str,
    files: &Files,
    problems: &mut Problems,
) -> Option<Published> {
    let spot = problems.take(Spot::open(files, path, keys))?;
    if keys.reads_adjusted_curve() {
        problems.push(spot.sheet.file_error(CurveMessage::EiopaSheetHasOneCurve));
    }
    if let Some(basis_points) = spot.parameter("VA").filter(|spread| *spread != 0.0) {
        let message = CurveMessage::EiopaSheetIsAdjusted { basis_points };
        problems.push(Problem::warning(Place::file(spot.sheet.name()), message));
    }
    spot.published(path, problems)
        .filter(|_| !keys.reads_adjusted_curve())
}

/// The country that the keys name. Of a layout, only the column of the rates and the decimal mark mean anything here.
fn country(keys: &CurveKeys) -> Result<&str, Problem> {
    let mut rest = keys.layout.clone();
    rest.decimal = None;
    rest.columns
        .retain(|name, _| name != RATE.name && name != MATURITY.name);
    if !rest.is_empty() {
        return Err(Problem::error(
            Place::key("curve"),
            CurveMessage::KeysOfCurveTable,
        ));
    }
    let mapped = keys
        .layout
        .columns
        .get(RATE.name)
        .and_then(|rate| as_list(rate).first());
    let named = keys.country.as_ref().or(keys.column.as_ref()).or(mapped);
    Ok(named.map_or("Euro", String::as_str))
}

/// One country on a spot sheet.
struct Spot {
    sheet: Sheet,
    /// The column of the parameters' names and of the maturities.
    labels: usize,
    country: usize,
    /// The row of the countries' codes, under that of their names.
    codes: usize,
}

impl Spot {
    fn open(files: &Files, path: &str, keys: &CurveKeys) -> Result<Self, Problem> {
        let country = country(keys)?;
        let mut sheet = Sheet::open_bare(files, path)?;
        sheet.declare(keys.layout.decimal, None);
        let columns = 0..sheet.headers().len();
        let has_ufr = |column: &usize| {
            (0..sheet.len().min(20)).any(|row| sheet.cell(row, *column).text() == "UFR")
        };
        let labels = columns.clone().find(has_ufr);
        let labels =
            labels.ok_or_else(|| sheet.file_error(CurveMessage::EiopaWorkbookWithoutUfr))?;
        let codes = (2..sheet.len())
            .find(|row| sheet.cell(*row, labels).text() == FIRST_PARAMETER)
            .map_or(1, |row| row - 1);
        let names: Vec<_> = columns
            .map(|column| sheet.cell(codes - 1, column).text())
            .collect();
        let code = |column: usize| {
            fold(
                sheet
                    .cell(codes, column)
                    .text()
                    .split('_')
                    .next()
                    .unwrap_or_default(),
            )
        };
        let is_asked =
            |column: &usize| [fold(&names[*column]), code(*column)].contains(&fold(country));
        match (labels + 1..names.len()).find(is_asked) {
            Some(country) => Ok(Self {
                sheet,
                labels,
                country,
                codes,
            }),
            None => {
                let hint = suggest(country, names[labels + 1..].iter().map(AsRef::as_ref));
                Err(sheet.file_error(CurveMessage::UnknownEiopaCountry { country, hint }))
            }
        }
    }

    /// Its curve as the basic one, with its parameters.
    fn published(self, file: &str, problems: &mut Problems) -> Option<Published> {
        let published = Published {
            basic: self.rates(problems)?,
            date: self.date().or_else(|| date_in(file)),
            ufr: self
                .parameter("UFR")
                .map(|percent| formats::text::number::shift(percent, -2)),
            last_liquid_point: self.parameter("LLP"),
            convergence: self.parameter("Convergence"),
            alpha: self.parameter("alpha"),
            ..Published::default()
        };
        problems.extend(self.warnings());
        Some(published)
    }

    /// The doubts about the cells that were read. EIOPA itself hides other columns, and the rows below the rates.
    fn warnings(mut self) -> Vec<Problem> {
        let end = self.rows_of_rates().last().map_or(0, |row| row + 1);
        self.sheet.keep_rows((self.codes..end).collect());
        self.sheet.keep_columns(&[self.labels, self.country]);
        self.sheet.warnings()
    }

    fn rows_of_rates(&self) -> impl Iterator<Item = usize> {
        (0..self.sheet.len())
            .filter(|row| matches!(self.sheet.number(*row, self.labels), Ok(Some(_))))
    }

    fn rates(&self, problems: &mut Problems) -> Option<Vec<(f64, f64)>> {
        rates_by_maturity(
            &self.sheet,
            self.rows_of_rates(),
            [self.labels, self.country],
            RATES,
            problems,
        )
    }

    fn parameter(&self, name: &str) -> Option<f64> {
        let row = (0..self.sheet.len())
            .find(|row| fold(&self.sheet.cell(*row, self.labels).text()) == fold(name))?;
        self.sheet.number(row, self.country).ok()?
    }

    /// From a code such as `EUR_31_12_2024_SWP_LLP_20_EXT_40_UFR_3.30`.
    fn date(&self) -> Option<NaiveDate> {
        let code = self.sheet.cell(self.codes, self.country).text();
        NaiveDate::parse_and_remainder(code.split_once('_')?.1, "%d_%m_%Y")
            .ok()
            .map(|(date, _)| date)
    }
}
