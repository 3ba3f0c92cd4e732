//! Swaptions and caps: a row a quote, or a matrix with a row an expiry and a column a tenor or a strike.

use basis::{Curve, Place, Problem};
use esg::{
    calibration::{Instrument, QuoteUnit, RateQuote},
    pricing::RateOption,
    settings::parse_term,
};
use formats::{Field, Files, Problems, Sheet, text::fold};

use super::{
    cells::{self, PRICE, STRIKE, WEIGHT},
    market_blocks::RatesBlock,
};
use crate::messages::QuoteMessage;

const EXPIRY: Field = Field::new(
    "expiry",
    &["maturity", "maturité", "échéance", "option", "expiry tenor"],
);
const TENOR: Field = Field::new("tenor", &["ténor", "swap tenor", "swap"]);
const SHIFT: Field = Field::new("shift", &["décalage"]);
const NORMAL: Field = Field::new(
    "normal_vol",
    &["normal volatility", "bachelier vol", "vol normale"],
);
const BLACK: Field = Field::new(
    "black_vol",
    &["black volatility", "lognormal vol", "vol lognormale"],
);
const VOLATILITY: Field = Field::new("volatility", &["vol", "volatilité"]);
const FIELDS: [Field; 9] = [
    EXPIRY, TENOR, STRIKE, SHIFT, WEIGHT, NORMAL, BLACK, PRICE, VOLATILITY,
];
const STRIKES: (f64, f64) = (-0.1, 0.25);
const LONGEST_TENOR: f64 = 100.0;

/// A quote as it stands in the table.
struct Written {
    expiry: f64,
    tenor: Option<f64>,
    strike: Option<f64>,
    unit: QuoteUnit,
    value: f64,
    shift: f64,
    weight: f64,
    place: Place,
}

/// The quotes of the table at `path`.
pub(super) fn read(
    files: &Files,
    path: &str,
    instrument: Instrument,
    block: &RatesBlock,
    curve: &Curve,
    problems: &mut Problems,
) -> Option<Vec<RateQuote>> {
    let sheet = problems.take(cells::open_quotes(files, path, &FIELDS))?;
    let table = QuoteTable {
        sheet: &sheet,
        instrument,
        block,
    };
    let before = problems.errors();
    let mut quotes = Vec::new();
    for written in problems.take(table.written())? {
        match problems.take(written) {
            // The one period of such a cap is already fixed.
            Some(cap) if instrument == Instrument::Cap && cap.expiry <= 1.0 => {
                problems.push(Problem::warning(
                    Place::file(sheet.name()),
                    QuoteMessage::ShortCapsLeftOut,
                ));
            }
            Some(written) => quotes.extend(problems.take(table.quote(written, curve))),
            None => {}
        }
    }
    if quotes.is_empty() && problems.errors() == before {
        problems.push(sheet.file_error(QuoteMessage::NoUsableRateQuote));
    }
    problems.extend(sheet.warnings());
    Some(quotes)
}

struct QuoteTable<'a> {
    sheet: &'a Sheet,
    instrument: Instrument,
    block: &'a RatesBlock,
}

impl QuoteTable<'_> {
    fn unit(&self) -> QuoteUnit {
        self.block.quote.unwrap_or(QuoteUnit::NormalVol)
    }

    /// Each quote or its problem; or else a problem of the header.
    fn written(&self) -> Result<Vec<Result<Written, Problem>>, Problem> {
        let kinds = [
            (QuoteUnit::NormalVol, NORMAL),
            (QuoteUnit::BlackVol, BLACK),
            (QuoteUnit::Price, PRICE),
            (self.unit(), VOLATILITY),
        ];
        let mut values = Vec::new();
        for (unit, field) in kinds {
            values.extend(self.sheet.find(&field)?.map(|column| (unit, column)));
        }
        if values.is_empty() {
            self.matrix()
        } else {
            self.list(&values)
        }
    }

    fn list(
        &self,
        values: &[(QuoteUnit, usize)],
    ) -> Result<Vec<Result<Written, Problem>>, Problem> {
        let sheet = self.sheet;
        let (expiries, tenors) = match self.instrument {
            Instrument::Cap => (
                sheet.require(&Field::new(
                    "maturity",
                    &["maturité", "échéance", "expiry", "tenor"],
                ))?,
                None,
            ),
            _ => (sheet.require(&EXPIRY)?, Some(sheet.require(&TENOR)?)),
        };
        let strikes = sheet.find(&STRIKE)?;
        let shifts = sheet.find(&SHIFT)?;
        let weights = sheet.find(&WEIGHT)?;
        let written = |row: usize| {
            let filled = |column: &usize| {
                !sheet.cell(row, *column).is_missing()
                    && fold(&sheet.cell(row, *column).text()) != "atm"
            };
            let rate = |column: Option<usize>, range| {
                column
                    .filter(filled)
                    .map(|c| cells::rate(sheet, row, c, range))
                    .transpose()
            };
            let (unit, column, value) = cells::quoted(sheet, row, values)?;
            Ok(Written {
                expiry: cells::term(sheet, row, expiries)?,
                tenor: tenors
                    .map(|column| cells::term(sheet, row, column))
                    .transpose()?,
                strike: rate(strikes, STRIKES)?,
                shift: rate(shifts, (0.0, 0.2))?.unwrap_or(self.block.shift),
                weight: cells::weight(sheet, row, weights)?,
                place: sheet.place(row, column),
                unit,
                value,
            })
        };
        Ok((0..sheet.len()).map(written).collect())
    }

    fn matrix(&self) -> Result<Vec<Result<Written, Problem>>, Problem> {
        let sheet = self.sheet;
        let named = sheet
            .headers()
            .iter()
            .enumerate()
            .skip(1)
            .filter(|(_, header)| !header.is_empty());
        let columns: Vec<_> = named
            .map(|(column, header)| Ok((column, self.heading(header)?)))
            .collect::<Result<_, Problem>>()?;
        let written = |row: usize, column: usize, (tenor, strike)| {
            let expiry = cells::term(sheet, row, 0)?;
            let value = cells::number(sheet, row, column)?;
            let unit = self.unit();
            let shift = self.block.shift;
            let place = sheet.place(row, column);
            Ok(Written {
                expiry,
                tenor,
                strike,
                unit,
                value,
                shift,
                weight: 1.0,
                place,
            })
        };
        let cells = (0..sheet.len()).flat_map(|row| {
            columns
                .iter()
                .map(move |&(column, heading)| (row, column, heading))
        });
        let filled = cells.filter(|(row, column, _)| !sheet.cell(*row, *column).is_missing());
        Ok(filled
            .map(|(row, column, heading)| written(row, column, heading))
            .collect())
    }

    /// The tenor or the strike at the head of a matrix's column.
    fn heading(&self, header: &str) -> Result<(Option<f64>, Option<f64>), Problem> {
        let (wanted, read) = match (self.instrument, header.strip_suffix('%')) {
            (Instrument::Cap, _) if fold(header) == "atm" => return Ok((None, None)),
            (Instrument::Cap, percent) => {
                let number = percent
                    .unwrap_or(header)
                    .trim()
                    .replace(',', ".")
                    .parse::<f64>()
                    .ok();
                let strike = number.map(|number| {
                    if percent.is_some() {
                        number / 100.0
                    } else {
                        number
                    }
                });
                (
                    QuoteMessage::StrikesAsHeaders,
                    strike
                        .filter(|k| (STRIKES.0..=STRIKES.1).contains(k))
                        .map(|k| (None, Some(k))),
                )
            }
            _ => (
                QuoteMessage::TenorsAsHeaders,
                parse_term(header).map(|tenor| (Some(tenor), None)),
            ),
        };
        read.ok_or_else(|| {
            self.sheet.file_error(QuoteMessage::UnreadableQuoteMatrix {
                wanted: wanted.into(),
                header,
            })
        })
    }

    fn quote(&self, written: Written, curve: &Curve) -> Result<RateQuote, Problem> {
        let Written {
            expiry,
            tenor,
            strike,
            unit,
            value,
            shift,
            weight,
            place,
        } = written;
        if expiry < 1e-3 {
            return Err(Problem::error(place, QuoteMessage::RateOptionExpired));
        }
        if let Some(tenor) =
            tenor.filter(|tenor| tenor.fract() != 0.0 || !(1.0..=LONGEST_TENOR).contains(tenor))
        {
            return Err(Problem::error(
                place,
                QuoteMessage::UnusableSwapTenor {
                    tenor,
                    longest: LONGEST_TENOR,
                },
            ));
        }
        let tenor = tenor.map(|years| years as usize);
        let option = match tenor {
            Some(tenor) => RateOption::swaption(curve, expiry, tenor, strike),
            None => RateOption::cap(curve, expiry, strike),
        };
        let weight = if expiry < self.block.min_expiry {
            0.0
        } else {
            weight
        };
        RateQuote {
            instrument: self.instrument,
            expiry,
            tenor,
            option,
            unit,
            value,
            shift,
            weight,
            place,
        }
        .checked()
    }
}
