//! The terms of a cap, a floor or a swap in the asset file.

use asset::{Derivative, Maturity, Payoff};
use basis::Severity;

use super::{
    bond,
    cic::Cic,
    codes::PAYOFFS,
    columns::*,
    context::{Context, between, rate},
    messages::AssetMessage,
};
use crate::{
    messages::RowMessage,
    table::{Row, choose},
};

/// The words for a swap that do not say which way it goes.
const ANY_SWAP: [((), &str); 1] = [((), "swap, IRS, interest rate swap, swap de taux")];
/// The longest constant maturity, in years.
const LONGEST_TERM: f64 = 50.0;

/// The derivative of a row that has this nominal and this market value.
pub(super) fn read(
    row: &mut Row<'_>,
    context: Context<'_>,
    cic: Option<&Cic>,
    nominal: Option<f64>,
    value: f64,
) -> Option<Derivative> {
    let written = row.peek(KIND).ok().flatten();
    let is_any_swap = written.map_or(cic.is_some_and(|cic| cic.kind() == "D1"), |kind| {
        choose(&kind, &ANY_SWAP).is_some()
    });
    let payoff = if is_any_swap {
        row.report(Severity::Warning, KIND, AssetMessage::SwapTakenForPayer);
        Some(Payoff::Payer)
    } else {
        row.choice(KIND, &PAYOFFS).or(cic.and_then(Cic::payoff))
    };
    let strike = rate(row, STRIKE);
    let term = between(row, TERM, 1.0, LONGEST_TERM).and_then(|_| row.whole(TERM, f64::round));
    let maturity = bond::maturity(row, context, value);
    let payoff = row.required(KIND, payoff);
    let nominal = row.required(NOMINAL, nominal);
    let strike = row.required(STRIKE, strike);
    let maturity = row.required(MATURITY, maturity);
    let derivative = Derivative {
        payoff: payoff?,
        nominal: nominal?,
        strike: strike?,
        term: term.unwrap_or(1),
        maturity: maturity?,
    };
    let years = derivative.maturity.years().ceil() as u32;
    let limit = Maturity::LONGEST.saturating_sub(derivative.term);
    if years > limit {
        return row.refuse(
            MATURITY,
            RowMessage::BondMaturityAboveLimit { years, limit },
        );
    }
    if derivative.nominal == 0.0 {
        return row.refuse(NOMINAL, AssetMessage::DerivativeNominalZero);
    }
    if derivative.is_option() && value * derivative.nominal < 0.0 {
        return row.refuse(NOMINAL, AssetMessage::OptionValueAgainstNominal { value });
    }
    Some(derivative)
}
