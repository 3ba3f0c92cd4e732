//! Who stands behind a line: its issuer, its sector and its rating.

use asset::{AssetClass, AssetLine, Sector};
use basis::Severity;

use super::{
    cic::Cic,
    codes::{self, SECTORS},
    columns::*,
    context::Context,
    rating,
    states::{self, Clues},
};
use crate::{
    messages::RowMessage,
    table::{Row, choose},
};

/// The credit quality step of BBB.
const LOWEST_INVESTMENT_GRADE: u8 = 3;

/// Gives a line the issuer, the currency, the rating and the sector of its row.
pub(super) fn describe(
    row: &mut Row<'_>,
    context: Context<'_>,
    cic: Option<&Cic>,
    line: &mut AssetLine,
) {
    line.issuer = name(row, context);
    line.currency = codes::currency(row, CURRENCY).filter(|currency| currency != context.currency);
    if line.class.follows_rates() || line.class == AssetClass::Cash {
        line.rating = step(row, context);
    }
    line.sector = if line.class.bond().is_some() || line.class.bond_fund().is_some() {
        let debt = Debt {
            cic,
            currency: line.currency.as_deref().unwrap_or(context.currency),
            step: line.rating,
            value: line.market_value,
        };
        sector(row, context, debt)
    } else {
        plain_sector(row)
    };
}

/// The name under which a line counts for concentration and default: its group's, or its issuer's.
fn name(row: &mut Row<'_>, context: Context<'_>) -> Option<String> {
    let group = context.scope.text(row, ISSUER_GROUP);
    let group = group.filter(|_| !row.is_edited(ISSUER));
    group.or_else(|| row.text(ISSUER)).map(String::from)
}

/// The credit quality step that the `rating` column gives, or else the agencies' own columns.
fn step(row: &mut Row<'_>, context: Context<'_>) -> Option<u8> {
    let mut cells = row.texts(RATING);
    if !row.is_edited(RATING) {
        for agency in AGENCIES {
            cells.extend(context.scope.text(row, agency));
        }
    }
    rating::step(cells.iter().map(AsRef::as_ref))
        .unwrap_or_else(|text| row.refuse(RATING, RowMessage::UnknownRating { text }))
}

/// The sector of a line that is no debt. It moves few figures, so a share may have its industry there.
fn plain_sector(row: &Row<'_>) -> Sector {
    let written = row.peek(SECTOR).ok().flatten();
    written
        .and_then(|sector| choose(&sector, &SECTORS))
        .unwrap_or_default()
}

/// A debt, as far as its sector depends on it.
#[derive(Clone, Copy)]
struct Debt<'a> {
    cic: Option<&'a Cic>,
    currency: &'a str,
    step: Option<u8>,
    value: f64,
}

/// The sector that the law gives a debt: the one that is stated, once checked, or that of its CIC code.
fn sector(row: &mut Row<'_>, context: Context<'_>, debt: Debt<'_>) -> Sector {
    let written = row.peek(SECTOR).ok().flatten();
    // Beside a CIC code, the column may well hold industries.
    let stated = match debt.cic {
        Some(_) if !row.is_edited(SECTOR) => {
            written.as_ref().and_then(|text| choose(text, &SECTORS))
        }
        _ => row.choice(SECTOR, &SECTORS),
    };
    let kind = debt.cic.map_or("", Cic::kind);
    let claimed = stated.unwrap_or(match kind {
        "26" | "27" => Sector::Covered,
        _ if kind.starts_with('1') => Sector::Government,
        _ => Sector::Corporate,
    });
    if matches!(claimed, Sector::Corporate | Sector::Covered) || stated.is_none() && kind == "12" {
        return claimed;
    }
    let issuer = row.peek(ISSUER).ok().flatten();
    let country = context.scope.text(row, COUNTRY);
    let clues = Clues {
        names: [issuer.as_deref(), written.as_deref()],
        countries: [country.as_deref(), debt.cic.map(Cic::place)],
    };
    let lawful = states::lawful_sector(claimed, clues, debt.currency, context.date);
    if stated.is_some() {
        doubt(row, claimed, lawful, clues, debt);
    } else if matches!(kind, "13" | "14") && !(lawful == claimed && clues.has_exempt_regions()) {
        return Sector::Corporate;
    }
    lawful
}

/// Warns if a debt cannot have the sector that it claims, or is unlikely to.
fn doubt(row: &mut Row<'_>, claimed: Sector, lawful: Sector, clues: Clues<'_>, debt: Debt<'_>) {
    let Debt {
        value, currency, ..
    } = debt;
    let is_rated_low = debt.step.is_some_and(|step| step > LOWEST_INVESTMENT_GRADE);
    let warning = match lawful {
        Sector::Corporate if claimed != lawful => {
            RowMessage::StateBondInForeignCurrency { value, currency }
        }
        Sector::OtherState if claimed != lawful => RowMessage::StateBondOutsideEea { value },
        Sector::Government if is_rated_low && !clues.is_known_exempt() => {
            RowMessage::ExemptBondRatedLow { value }
        }
        _ => return,
    };
    row.report(Severity::Warning, SECTOR, warning);
}
