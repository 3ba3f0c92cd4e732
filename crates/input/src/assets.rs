//! The asset file.

mod codes;
mod states;

use std::cell::Cell;

use asset::{AssetClass, AssetLine, Bond, Sector};
use basis::classes::Class;
use basis::{Checks, Severity, problem::LARGEST_AMOUNT};
use chrono::NaiveDate;
use message::Message;

use self::codes::{COUPON_TYPES, EQUITY_TYPES, SECTORS, classes};
use crate::{
    Field, Overlay, Supply, limits,
    messages::RowMessage,
    points::Funds,
    table::{Reader, Row, choose, fields},
    text::date::years_between,
};

fields! {
    ID = "id" ["identifiant", "asset id", "id actif", "isin", "code isin", "numero"];
    CLASS = "class" ["asset class", "asset type", "type", "classe", "classe d'actif", "classe d'actifs", "classe actif", "type d'actif", "type actif", "nature", "nature actif", "categorie"];
    MARKET_VALUE = "market_value" ["mv", "fair value", "vm", "valeur de marche", "valeur marche", "val marche", "valeur boursiere", "valeur de realisation"];
    BOOK_VALUE = "book_value" ["bv", "vnc", "vc", "valeur nette comptable", "valeur comptable", "val nc"];
    NOMINAL = "nominal" ["face value", "par value", "notional", "valeur nominale", "montant nominal"];
    COUPON = "coupon" ["coupon rate", "taux de coupon", "taux du coupon", "taux coupon", "tx coupon", "taux facial"];
    MATURITY = "maturity" ["maturity date", "maturite", "maturite residuelle", "mat res", "duree residuelle", "echeance", "date d'echeance", "date echeance", "date de maturite"];
    COUPON_TYPE = "coupon_type" ["type de coupon", "type coupon", "type de taux"];
    RATING = "rating" ["credit rating", "credit quality step", "cqs", "notation"];
    SECTOR = "sector" ["issuer type", "secteur", "type d'emetteur", "type emetteur"];
    EQUITY_TYPE = "equity_type" ["type d'action", "type d'actions", "type action", "type actions"];
    ISSUER = "issuer" ["counterparty", "emetteur", "groupe emetteur", "contrepartie"];
    CURRENCY = "currency" ["ccy", "devise", "monnaie"];
    FUND = "fund" ["fonds"];
}

/// Above this, a coupon is more likely a small one in percent.
const HIGH_COUPON: f64 = 0.12;
/// From here on, a number in the maturity column is one of Excel's dates.
const FIRST_SERIAL: f64 = 10_000.0;

/// The credit quality step of BBB.
const LOWEST_INVESTMENT_GRADE: u8 = 3;

/// Reads the holdings at a valuation date.
pub(crate) struct Assets<'a> {
    pub date: NaiveDate,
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
        let rating = if rated {
            codes::rating(row, RATING)
        } else {
            None
        };
        let issuer = row.text(ISSUER).map(String::from);
        let currency = codes::currency(row, CURRENCY).filter(|currency| currency != self.currency);
        let (book_value, class) = match class {
            Class::Bond => (
                book_value,
                AssetClass::Bond(self.bond(row, nominal, market_value)?),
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
        let mut line = AssetLine {
            id,
            fund,
            class,
            market_value,
            book_value,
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

    fn bond(
        &self,
        row: &mut Row<'_>,
        nominal: Option<f64>,
        market_value: Option<f64>,
    ) -> Option<Bond> {
        let coupon = row.rate(COUPON, HIGH_COUPON).unwrap_or(0.0);
        let maturity = self.maturity(row);
        let mut checks = Checks::default();
        checks.rate("", coupon, -0.05, 0.25);
        checks
            .into_problems()
            .into_iter()
            .for_each(|problem| row.report(problem.severity, COUPON, problem.message));
        let coupon_type = row.choice(COUPON_TYPE, &COUPON_TYPES).unwrap_or_default();
        let nominal = row.required(NOMINAL, nominal);
        let maturity = row.required(MATURITY, maturity);
        let bond = Bond {
            nominal: nominal?,
            coupon,
            maturity: maturity?,
            coupon_type,
        };
        let price = market_value? / bond.nominal;
        if !row.failed() && !(0.02..=5.0).contains(&price) {
            row.report(
                Severity::Warning,
                NOMINAL,
                RowMessage::BondPriceFarFromPar { price },
            );
        }
        Some(bond)
    }

    /// Whole years left: as given, or the nearest to a date, and at least 1.
    fn maturity(&self, row: &mut Row<'_>) -> Option<u32> {
        let years = match row.peek_number(MATURITY) {
            Ok(None) => return None,
            Ok(Some(years)) if years <= 0.0 => {
                return row.refuse(MATURITY, RowMessage::BondWithNoYearsLeft { years });
            }
            Ok(Some(year)) if (1900.0..=2200.0).contains(&year) => {
                return row.refuse(MATURITY, RowMessage::MaturityIsCalendarYear { year });
            }
            Ok(Some(years)) if years < FIRST_SERIAL => row.whole(MATURITY, f64::round)?,
            _ => match row.date(MATURITY)? {
                day if day <= self.date => {
                    return row.refuse(MATURITY, RowMessage::BondMaturedByValuation { day });
                }
                day => years_between(self.date, day).round() as u32,
            },
        };
        if years > limits::YEARS {
            return row.refuse(
                MATURITY,
                RowMessage::BondMaturityAboveLimit {
                    years,
                    limit: limits::YEARS,
                },
            );
        }
        Some(years.max(1))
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
