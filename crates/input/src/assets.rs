//! The asset file.

mod bond;
mod codes;
mod columns;
mod messages;
mod rating;
mod states;

use std::cell::Cell;

use asset::{AssetClass, AssetLine, Sector};
use basis::classes::Class;
use basis::{Severity, problem::LARGEST_AMOUNT};
use chrono::NaiveDate;
use message::Message;

pub(crate) use self::columns::{FIELDS, Scope};
use self::{
    codes::{EQUITY_TYPES, SECTORS, classes},
    columns::*,
    messages::AssetMessage,
};
use crate::{
    Field, Overlay, Supply,
    messages::RowMessage,
    points::Funds,
    table::{Reader, Row, choose},
};

/// The credit quality step of BBB.
const LOWEST_INVESTMENT_GRADE: u8 = 3;

/// Reads the holdings at a valuation date.
pub(crate) struct Assets<'a> {
    pub date: NaiveDate,
    pub scope: Scope,
    pub funds: &'a Funds,
    /// The currency of the accounts.
    pub currency: &'a str,
    /// The market value of the bonds read from files that have no `sector` column.
    pub without_sector: Cell<f64>,
}

impl Reader for Assets<'_> {
    type Item = AssetLine;
    const KEY: &'static str = "assets";
    const FIELDS: &'static [Field<'static>] = FIELDS;
    const SUMMED: &'static [usize] = &[MARKET_VALUE];
    const TOTAL_IS_A_NAME: bool = true;

    fn required(&self) -> Vec<&'static [usize]> {
        let always: [&[usize]; 3] = [&[ID], &[CLASS], &[MARKET_VALUE]];
        always
            .into_iter()
            .chain(self.funds.need_a_column().then_some(&[FUND][..]))
            .collect()
    }

    fn idle(&self) -> Option<(usize, Message)> {
        self.funds.idle(FUND)
    }

    fn is_complete(&self, row: &Row<'_>) -> bool {
        let class = row
            .peek(CLASS)
            .ok()
            .flatten()
            .and_then(|class| choose(&class, &classes()));
        class.is_some_and(|class| class != Class::Bond || row.has(MATURITY))
    }

    fn is_group(&self, name: &str) -> bool {
        choose(name, &classes()).is_some() || self.funds.0.position(name).is_some()
    }

    fn read(&self, row: &mut Row<'_>) -> Option<AssetLine> {
        let id = row.id().into_string();
        let class = row.choice(CLASS, &classes());
        let market_value = row.number(MARKET_VALUE);
        let class = row.required(CLASS, class);
        let market_value = row.required(MARKET_VALUE, market_value);
        let book_value = row.number(BOOK_VALUE);
        let fund = self.funds.read(row, FUND);
        let class = class?;
        let nominal = if class == Class::Bond {
            row.number(NOMINAL)
        } else {
            None
        };
        if class == Class::Bond
            && market_value == Some(0.0)
            && [book_value, nominal]
                .iter()
                .flatten()
                .all(|amount| *amount == 0.0)
        {
            row.warn(RowMessage::EmptyBondLeftOut);
            return None;
        }
        check_amounts(
            row,
            class,
            [
                (MARKET_VALUE, market_value),
                (BOOK_VALUE, book_value),
                (NOMINAL, nominal),
            ],
        );
        let rated = matches!(class, Class::Bond | Class::Cash);
        let sector = sector(row, class);
        let rating = if rated { self.rating(row) } else { None };
        let issuer = row.text(ISSUER).map(String::from);
        let currency = codes::currency(row, CURRENCY).filter(|currency| currency != self.currency);
        let (book_value, class) = match class {
            Class::Bond => (
                book_value,
                AssetClass::Bond(bond::read(
                    row,
                    self.date,
                    self.scope,
                    nominal,
                    market_value,
                )?),
            ),
            Class::Equity => (
                book_value,
                AssetClass::Equity(row.choice(EQUITY_TYPE, &EQUITY_TYPES).unwrap_or_default()),
            ),
            Class::Property => (book_value, AssetClass::Property),
            Class::Cash => (
                cash_book_value(row, market_value, book_value),
                AssetClass::Cash,
            ),
        };
        let (market_value, book_value) = (market_value?, book_value.or(market_value)?);
        let accrued_interest = self.accrued_interest(row, market_value.min(book_value));
        let mut line = AssetLine {
            id,
            fund,
            class,
            market_value: market_value + accrued_interest,
            book_value: book_value + accrued_interest,
            accrued_interest,
            rating,
            sector,
            issuer,
            currency,
        };
        if matches!(class, AssetClass::Bond(_))
            && matches!(sector, Sector::Government | Sector::OtherState)
        {
            line.sector = self.lawful_sector(row, &line);
        }
        Some(line)
    }

    fn kept(&self, line: &AssetLine, row: &Row<'_>) {
        if matches!(line.class, AssetClass::Bond(_)) && !row.has_column(SECTOR) && !row.has(SECTOR)
        {
            self.without_sector
                .set(self.without_sector.get() + line.market_value);
        }
    }

    fn id(line: &AssetLine) -> &str {
        &line.id
    }

    fn is_edited(supply: &dyn Supply) -> bool {
        supply.edits_assets()
    }

    fn overlay(&self, line: &AssetLine, supply: &dyn Supply) -> Overlay {
        supply.asset_cells(line, self.funds.name(line.fund))
    }
}

impl Assets<'_> {
    /// The interest accrued on a line, the lower of whose two values is `value`.
    fn accrued_interest(&self, row: &mut Row<'_>, value: f64) -> f64 {
        let accrued = self.scope.number(row, ACCRUED_INTEREST, 0.0).unwrap_or(0.0);
        // It is negative between the record date and the payment, but never takes the whole value.
        if accrued.abs() > LARGEST_AMOUNT || value > 0.0 && value + accrued <= 0.0 {
            let fault = AssetMessage::AccruedInterestTooLarge { accrued, value };
            row.report(Severity::Error, ACCRUED_INTEREST, fault);
        }
        accrued
    }

    /// The credit quality step that the `rating` column gives, or else the agencies' own columns.
    fn rating(&self, row: &mut Row<'_>) -> Option<u8> {
        let mut cells = row.texts(RATING);
        if !row.has_column(RATING) && !row.is_edited(RATING) {
            for agency in AGENCIES {
                cells.extend(self.scope.text(row, agency));
            }
        }
        rating::step(cells.iter().map(AsRef::as_ref))
            .unwrap_or_else(|text| row.refuse(RATING, RowMessage::UnknownRating { text }))
    }

    /// A bond's sector, once its claim to a state's charge is checked.
    fn lawful_sector(&self, row: &mut Row<'_>, line: &AssetLine) -> Sector {
        let currency = line.currency.as_deref().unwrap_or(self.currency);
        let written = row.peek(SECTOR).ok().flatten();
        let lawful = states::lawful_sector(
            line.sector,
            [line.issuer.as_deref(), written.as_deref()],
            currency,
            self.date,
        );
        let value = line.market_value;
        let doubtful = line
            .rating
            .is_some_and(|step| step > LOWEST_INVESTMENT_GRADE)
            && !line.issuer.as_deref().is_some_and(states::is_known_exempt);
        let warning = match lawful {
            Sector::Corporate if line.sector != lawful => {
                RowMessage::StateBondInForeignCurrency { value, currency }
            }
            Sector::OtherState if line.sector != lawful => {
                RowMessage::StateBondOutsideEea { value }
            }
            Sector::Government if doubtful => RowMessage::ExemptBondRatedLow { value },
            _ => return lawful,
        };
        row.report(Severity::Warning, SECTOR, warning);
        lawful
    }
}

/// Only a bond's sector moves a figure, so a share may have its industry there.
fn sector(row: &mut Row<'_>, class: Class) -> Sector {
    let lenient = row
        .peek(SECTOR)
        .ok()
        .flatten()
        .and_then(|sector| choose(&sector, &SECTORS));
    if class == Class::Bond {
        row.choice(SECTOR, &SECTORS)
    } else {
        lenient
    }
    .unwrap_or_default()
}

fn check_amounts(row: &mut Row<'_>, class: Class, amounts: [(usize, Option<f64>); 3]) {
    for (field, amount) in amounts
        .into_iter()
        .filter_map(|(field, amount)| Some((field, amount?)))
    {
        let fault = match class {
            _ if amount.abs() > LARGEST_AMOUNT => RowMessage::AssetAmountAboveLimit {
                amount,
                limit: LARGEST_AMOUNT,
            },
            Class::Bond if amount == 0.0 => RowMessage::BondAmountZero,
            Class::Bond | Class::Equity | Class::Property if amount < 0.0 => {
                RowMessage::AssetAmountNegative { amount }
            }
            _ => continue,
        };
        row.report(Severity::Error, field, fault);
    }
}

fn cash_book_value(
    row: &mut Row<'_>,
    market_value: Option<f64>,
    book_value: Option<f64>,
) -> Option<f64> {
    if let Some(book_value) = book_value
        .filter(|book_value| market_value.is_some_and(|value| (value - book_value).abs() > 0.5))
    {
        row.report(
            Severity::Warning,
            BOOK_VALUE,
            RowMessage::CashBookValueUnused { book_value },
        );
    }
    market_value
}
