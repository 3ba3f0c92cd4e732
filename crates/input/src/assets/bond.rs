//! The terms of a bond in the asset file.

use asset::{Bond, CouponType, Maturity};
use basis::Severity;
use chrono::Datelike;

use super::{
    codes::{COUPON_TYPES, FREQUENCIES},
    columns::*,
    context::{Context, Scope, between, rate},
    messages::AssetMessage,
};
use crate::{
    messages::RowMessage,
    table::{Row, choose},
};

/// From here on, a number in the maturity column is one of Excel's dates.
const FIRST_SERIAL: f64 = 10_000.0;
/// From this year on, a date stands for no maturity, as 9999-12-31 does in the Tripartite template.
const NEVER: i32 = 2999;
const PERPETUAL: [((), &str); 1] = [((), "perpetual, perp, undated, perpetuel, perpetuelle, 9999")];

/// The terms of a row's bond, which has this nominal and this market value.
pub(super) fn read(
    row: &mut Row<'_>,
    context: Context<'_>,
    nominal: Option<f64>,
    market_value: Option<f64>,
) -> Option<Bond> {
    let scope = context.scope;
    let coupon = rate(row, COUPON);
    let maturity = maturity(row, context, market_value.unwrap_or(0.0));
    let coupon_type = row.choice(COUPON_TYPE, &COUPON_TYPES).unwrap_or_default();
    let has_margin = coupon_type == CouponType::Floating && scope.admits(row, MARGIN);
    let margin = has_margin.then(|| rate(row, MARGIN)).flatten();
    // The template's coupon is always the running one.
    let margin = margin.or((has_margin && is_tripartite(row, COUPON)).then_some(0.0));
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

/// The nominal of a line of this market value, in the currency of the accounts. The Tripartite
/// template gives it in the line's own, with the value in both.
pub(super) fn nominal(row: &mut Row<'_>, market_value: Option<f64>) -> Option<f64> {
    let nominal = row.number(NOMINAL)?;
    let quoted = is_tripartite(row, NOMINAL)
        .then(|| row.number(QUOTED_VALUE))
        .flatten();
    let exchange_rate = market_value
        .zip(quoted)
        .map(|(value, quoted)| value / quoted);
    Some(nominal * exchange_rate.filter(|rate| rate.is_normal()).unwrap_or(1.0))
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
            between(row, INDEX_RATIO, 0.5, 10.0).unwrap_or(ratio)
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
pub(super) fn maturity(row: &mut Row<'_>, context: Context<'_>, value: f64) -> Option<Maturity> {
    let valued = context.date;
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
            Maturity::Years(if context.scope == Scope::All || row.is_edited(MATURITY) {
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
