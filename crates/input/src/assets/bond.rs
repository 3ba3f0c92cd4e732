//! The terms of a bond in the asset file.

use asset::{Bond, CouponType, Maturity};
use basis::{Checks, Severity};
use chrono::{Datelike, NaiveDate};

use super::{
    codes::{COUPON_TYPES, FREQUENCIES},
    columns::*,
    messages::AssetMessage,
};
use crate::{
    messages::RowMessage,
    table::{Row, choose},
};

/// Above this, a coupon is more likely a small one in percent.
const HIGH_COUPON: f64 = 0.12;
/// From here on, a number in the maturity column is one of Excel's dates.
const FIRST_SERIAL: f64 = 10_000.0;
/// From this year on, a date stands for no maturity, as 9999-12-31 does in the Tripartite template.
const NEVER: i32 = 2999;
const PERPETUAL: [((), &str); 1] = [((), "perpetual, perp, undated, perpetuel, perpetuelle, 9999")];

/// The terms of a row's bond, which has this nominal and this market value.
pub(super) fn read(
    row: &mut Row<'_>,
    date: NaiveDate,
    scope: Scope,
    nominal: Option<f64>,
    market_value: Option<f64>,
) -> Option<Bond> {
    let coupon = rate(row, COUPON);
    let maturity = maturity(row, date, scope, market_value.unwrap_or(0.0));
    let coupon_type = row.choice(COUPON_TYPE, &COUPON_TYPES).unwrap_or_default();
    let has_margin = coupon_type == CouponType::Floating && scope.admits(row, MARGIN);
    let margin = has_margin.then(|| rate(row, MARGIN)).flatten();
    let frequency = frequency(row, scope);
    let index_ratio = index_ratio(row, scope, coupon_type);
    let nominal = row.required(NOMINAL, nominal);
    let maturity = row.required(MATURITY, maturity);
    let bond = Bond {
        nominal: nominal?,
        index_ratio,
        // With no running coupon, the margin takes its place.
        coupon: coupon.or(margin).unwrap_or(0.0),
        margin: coupon.and(margin),
        frequency,
        maturity: maturity?.simplest(frequency),
        coupon_type,
    };
    let price = market_value? / bond.principal();
    if !row.failed() && !(0.02..=5.0).contains(&price) {
        row.report(
            Severity::Warning,
            NOMINAL,
            RowMessage::BondPriceFarFromPar { price },
        );
    }
    Some(bond)
}

/// A yearly rate of interest.
fn rate(row: &mut Row<'_>, field: usize) -> Option<f64> {
    let rate = row.rate(field, HIGH_COUPON)?;
    check(row, field, |checks| checks.rate("", rate, -0.05, 0.25));
    Some(rate)
}

/// Reports at a cell what a check of its value finds.
fn check(row: &mut Row<'_>, field: usize, check: impl FnOnce(&mut Checks)) {
    let mut checks = Checks::default();
    check(&mut checks);
    for problem in checks.into_problems() {
        row.report(problem.severity, field, problem.message);
    }
}

fn frequency(row: &mut Row<'_>, scope: Scope) -> u32 {
    let written = row.peek(FREQUENCY).ok().flatten();
    let is_yearly = written.is_some_and(|text| choose(&text, &FREQUENCIES) == Some(1));
    if is_yearly || !scope.admits(row, FREQUENCY) {
        return 1;
    }
    row.choice(FREQUENCY, &FREQUENCIES).unwrap_or(1)
}

fn index_ratio(row: &mut Row<'_>, scope: Scope, coupon_type: CouponType) -> f64 {
    match scope.number(row, INDEX_RATIO, 1.0) {
        Some(ratio) if coupon_type == CouponType::InflationLinked => {
            check(row, INDEX_RATIO, |checks| {
                checks.between("", ratio, 0.5, 10.0)
            });
            ratio
        }
        Some(ratio) if ratio != 0.0 => {
            row.report(
                Severity::Warning,
                INDEX_RATIO,
                AssetMessage::IndexRatioOnPlainBond { ratio },
            );
            1.0
        }
        _ => 1.0,
    }
}

/// The maturity of a line of this value: a date, or the years left.
fn maturity(row: &mut Row<'_>, valued: NaiveDate, scope: Scope, value: f64) -> Option<Maturity> {
    let written = row.peek(MATURITY).ok().flatten();
    if written.is_some_and(|text| choose(&text, &PERPETUAL).is_some()) {
        return Some(perpetual(row, value));
    }
    let maturity = match row.peek_number(MATURITY) {
        Ok(None) => return None,
        Ok(Some(years)) if years <= 0.0 => {
            return row.refuse(MATURITY, RowMessage::BondWithNoYearsLeft { years });
        }
        Ok(Some(year)) if (1900.0..=2200.0).contains(&year) => {
            return row.refuse(MATURITY, RowMessage::MaturityIsCalendarYear { year });
        }
        Ok(Some(years)) if years < FIRST_SERIAL => {
            // A study that shifts a dated bond's maturity gives it as the years left.
            Maturity::Years(if scope == Scope::All || row.is_edited(MATURITY) {
                years
            } else {
                row.whole(MATURITY, f64::round)?.max(1).into()
            })
        }
        _ => match row.date(MATURITY)? {
            day if day <= valued => {
                return row.refuse(MATURITY, RowMessage::BondMaturedByValuation { day });
            }
            due if due.year() >= NEVER => perpetual(row, value),
            due => Maturity::Date { valued, due },
        },
    };
    let years = maturity.years().round() as u32;
    let limit = Maturity::LONGEST;
    if years > limit {
        return row.refuse(
            MATURITY,
            RowMessage::BondMaturityAboveLimit { years, limit },
        );
    }
    Some(maturity)
}

fn perpetual(row: &mut Row<'_>, value: f64) -> Maturity {
    let years = Maturity::LONGEST;
    row.report(
        Severity::Warning,
        MATURITY,
        AssetMessage::PerpetualBond { value, years },
    );
    Maturity::Years(years.into())
}
