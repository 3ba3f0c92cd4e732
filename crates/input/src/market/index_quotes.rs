//! Calls and puts on an index.

use basis::{Curve, Place, Problem};
use chrono::NaiveDate;
use esg::calibration::{IndexOption, IndexQuote, Instrument, QuoteUnit};
use formats::{
    Cell, Field, Files, Problems, Sheet,
    text::{date, fold},
};

use super::{
    cells::{self, PRICE, STRIKE, WEIGHT},
    market_blocks::IndexBlock,
};
use crate::messages::QuoteMessage;

const MATURITY: Field = Field::new(
    "maturity",
    &["expiry", "maturité", "échéance", "date d'échéance", "tenor"],
);
const DAYS: Field = Field::new("days", &["jours"]);
const VOLATILITY: Field = Field::new(
    "volatility",
    &[
        "vol",
        "black_vol",
        "implied_vol",
        "implied volatility",
        "volatilité",
    ],
);
const TYPE: Field = Field::new("type", &["call put", "cp"]);
const SPOT: Field = Field::new("spot", &["cours"]);
const FIELDS: [Field; 8] = [
    MATURITY, DAYS, STRIKE, VOLATILITY, PRICE, TYPE, SPOT, WEIGHT,
];
/// A strike this many times above or below the forward is in another unit.
const FARTHEST_STRIKE: f64 = 20.0;

/// Reads the options of one index.
pub(super) struct Reader<'a> {
    pub instrument: Instrument,
    pub block: &'a IndexBlock,
    pub curve: &'a Curve,
    pub date: Option<NaiveDate>,
}

/// A quote as it stands in the table, with the forward that its spot gives.
struct Written {
    option: IndexOption,
    unit: QuoteUnit,
    value: f64,
    weight: f64,
    place: Place,
}

/// Where each field stands.
struct Columns {
    maturity: usize,
    in_days: bool,
    values: Vec<(QuoteUnit, usize)>,
    strike: Option<usize>,
    kind: Option<usize>,
    spot: Option<usize>,
    weight: Option<usize>,
}

impl Columns {
    fn of(sheet: &Sheet) -> Result<Self, Problem> {
        let days = if sheet.find(&MATURITY)?.is_none() {
            sheet.find(&DAYS)?
        } else {
            None
        };
        let values = [
            (QuoteUnit::BlackVol, sheet.find(&VOLATILITY)?),
            (QuoteUnit::Price, sheet.find(&PRICE)?),
        ];
        let values: Vec<_> = values
            .into_iter()
            .filter_map(|(unit, column)| Some((unit, column?)))
            .collect();
        if values.is_empty() {
            return Err(sheet.file_error(
                sheet
                    .missing(VOLATILITY.name)
                    .followed_by(QuoteMessage::GiveVolatilityOrPrice),
            ));
        }
        Ok(Self {
            maturity: days.map_or_else(|| sheet.require(&MATURITY), Ok)?,
            in_days: days.is_some(),
            values,
            strike: sheet.find(&STRIKE)?,
            kind: sheet.find(&TYPE)?,
            spot: sheet.find(&SPOT)?,
            weight: sheet.find(&WEIGHT)?,
        })
    }
}

impl Reader<'_> {
    /// The quotes of the table at `path`.
    pub fn read(
        &self,
        files: &Files,
        path: &str,
        problems: &mut Problems,
    ) -> Option<Vec<IndexQuote>> {
        let sheet = problems.take(cells::open_quotes(files, path, &FIELDS))?;
        let columns = problems.take(Columns::of(&sheet))?;
        let mut rows: Vec<Written> = (0..sheet.len())
            .filter_map(|row| problems.take(self.row(&sheet, row, &columns)))
            .collect();
        rows.sort_by(|a, b| {
            a.option
                .maturity
                .total_cmp(&b.option.maturity)
                .then(a.option.strike.total_cmp(&b.option.strike))
        });
        let mut quotes = Vec::new();
        for expiring in rows.chunk_by(|a, b| a.option.maturity == b.option.maturity) {
            let parity = self.forward_by_parity(expiring);
            for written in expiring {
                let option = IndexOption {
                    forward: parity.unwrap_or(written.option.forward),
                    ..written.option
                };
                // Where both are quoted, the one that is out of the money is the one that trades.
                if parity.is_none() || option.put == (option.strike < option.forward) {
                    quotes.extend(problems.take(self.quote(written, option, parity.is_some())));
                }
            }
        }
        problems.extend(sheet.warnings());
        Some(quotes)
    }

    fn quote(
        &self,
        written: &Written,
        option: IndexOption,
        by_parity: bool,
    ) -> Result<IndexQuote, Problem> {
        let strike = option.strike;
        let place = written.place.clone();
        let moneyness = strike / option.forward;
        if !by_parity && !(1.0 / FARTHEST_STRIKE..=FARTHEST_STRIKE).contains(&moneyness) {
            return Err(Problem::error(
                place,
                QuoteMessage::StrikeFarFromIndex { strike },
            ));
        }
        IndexQuote::new(
            self.instrument,
            option,
            (written.unit, written.value),
            written.weight,
            self.curve,
            place,
        )
    }

    /// The forward at which the call less the put is what they are quoted at, for the strike where they are nearest.
    fn forward_by_parity(&self, expiring: &[Written]) -> Option<f64> {
        let pairs = expiring.windows(2).filter(|pair| {
            let [one, other] =
                [&pair[0], &pair[1]].map(|written| (written.unit, written.option.strike));
            one == other && one.0 == QuoteUnit::Price && pair[0].option.put != pair[1].option.put
        });
        let signed = |written: &Written| {
            if written.option.put {
                -written.value
            } else {
                written.value
            }
        };
        let gaps = pairs.map(|pair| (pair[0].option, signed(&pair[0]) + signed(&pair[1])));
        let (option, gap) = gaps.min_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
        Some(option.strike + gap / self.curve.price(option.maturity))
            .filter(|forward| *forward > 0.0)
    }

    fn row(&self, sheet: &Sheet, row: usize, columns: &Columns) -> Result<Written, Problem> {
        let positive = |column: Option<usize>| match (cells::optional(sheet, row, column)?, column)
        {
            (Some(value), Some(column)) if value <= 0.0 => {
                Err(sheet.error(row, column, QuoteMessage::SpotOrStrikeNotPositive { value }))
            }
            (value, _) => Ok(value),
        };
        let maturity = self.maturity(sheet, row, columns)?;
        let spot = positive(columns.spot)?.or(self.block.spot).unwrap_or(1.0);
        let forward =
            spot * libm::exp(-self.block.dividend_yield * maturity) / self.curve.price(maturity);
        let (unit, column, value) = cells::quoted(sheet, row, &columns.values)?;
        let strike = match positive(
            columns
                .strike
                .filter(|column| fold(&sheet.cell(row, *column).text()) != "atm"),
        )? {
            Some(strike) => strike,
            None if unit == QuoteUnit::Price => {
                return Err(sheet.error(row, column, QuoteMessage::OptionPriceWithoutStrike));
            }
            None => forward,
        };
        let put = match columns
            .kind
            .map(|column| (column, fold(&sheet.cell(row, column).text())))
        {
            None => false,
            Some((_, kind)) if ["", "c", "call"].contains(&kind.as_str()) => false,
            Some((_, kind)) if ["p", "put"].contains(&kind.as_str()) => true,
            Some((column, kind)) => {
                return Err(sheet.error(
                    row,
                    column,
                    QuoteMessage::NeitherCallNorPut { kind: &kind },
                ));
            }
        };
        let weight = cells::weight(sheet, row, columns.weight)?;
        let place = sheet.place(row, column);
        Ok(Written {
            option: IndexOption {
                maturity,
                strike,
                forward,
                put,
            },
            unit,
            value,
            weight,
            place,
        })
    }

    fn maturity(&self, sheet: &Sheet, row: usize, columns: &Columns) -> Result<f64, Problem> {
        let column = columns.maturity;
        let day = match sheet.cell(row, column) {
            Cell::Date(day) => Some(day),
            cell => date::read(&cell.text()).ok(),
        };
        let years = match (day, self.date) {
            _ if columns.in_days => cells::number(sheet, row, column)? / 365.0,
            (Some(day), Some(today)) => (day - today).num_days() as f64 / 365.0,
            (Some(_), None) => {
                return Err(sheet.error(row, column, QuoteMessage::ExpiryDateWithoutValuationDate));
            }
            (None, _) => cells::term(sheet, row, column)?,
        };
        let fault = || {
            sheet.error(
                row,
                column,
                QuoteMessage::IndexOptionExpiryOutOfRange { years },
            )
        };
        if (1e-3..=100.0).contains(&years) {
            Ok(years)
        } else {
            Err(fault())
        }
    }
}
