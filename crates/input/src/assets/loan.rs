//! The terms of a loan in the asset file.

use asset::{Bond, CouponType, Loan, Security};
use basis::{Severity, problem::LARGEST_AMOUNT};

use super::{
    bond,
    cic::Cic,
    codes::{LOAN_KINDS, LoanKind, PAYOFFS},
    columns::*,
    context::{Context, between},
    messages::AssetMessage,
};
use crate::table::{Row, choose};

/// The loan of a row that has this nominal and this market value.
pub(super) fn read(
    row: &mut Row<'_>,
    context: Context<'_>,
    cic: Option<&Cic>,
    nominal: f64,
    value: f64,
) -> Option<Loan> {
    let security = match kind(row, cic) {
        LoanKind::Policy => Security::Policy,
        LoanKind::Other => Security::None,
        LoanKind::Mortgage => between(row, COLLATERAL, 0.0, LARGEST_AMOUNT).map_or_else(
            || {
                row.report(
                    Severity::Warning,
                    COLLATERAL,
                    AssetMessage::MortgageWithoutCollateral { value },
                );
                Security::None
            },
            Security::Home,
        ),
    };
    let terms = if security == Security::Policy && !row.has(MATURITY) {
        // The borrower may repay it at any time, so it is worth the same whatever rates do.
        Bond::yearly(nominal, 0.0, 1, CouponType::Floating)
    } else {
        bond::read(row, context, Some(nominal), Some(value))?
    };
    Some(Loan { terms, security })
}

/// The kind that a row states, or that the word for its class, its CIC code or its collateral implies.
fn kind(row: &mut Row<'_>, cic: Option<&Cic>) -> LoanKind {
    let text = |row: &Row<'_>, field| {
        row.peek(field)
            .ok()
            .flatten()
            .unwrap_or_default()
            .into_owned()
    };
    // One constant may give the kind of all of a file's derivatives.
    let is_of_derivatives = choose(&text(row, KIND), &PAYOFFS).is_some();
    let stated = (!is_of_derivatives)
        .then(|| row.choice(KIND, &LOAN_KINDS))
        .flatten();
    let stated = stated.or_else(|| choose(&text(row, CLASS), &LOAN_KINDS));
    stated.unwrap_or(match cic.map(Cic::kind) {
        Some("86") => LoanKind::Policy,
        Some("84") => LoanKind::Mortgage,
        None if row.has(COLLATERAL) => LoanKind::Mortgage,
        _ => LoanKind::Other,
    })
}
