//! Capital paid in yearly parts (capital fractionné), while the rest stays in the euro fund.
//!
//! `docs/products.md`, "Exits".

use basis::{lanes::Lanes, time::Period};

use super::{
    base::{Base, PeriodStart},
    flows::{Flows, Holding},
    markets::Markets,
    profit_sharing::Credit,
    terms::Terms,
};
use crate::interest;

/// Takes a period's part out of a balance: the balance over the parts left, this one included. The
/// policies stay in force until their last part.
#[inline(always)]
pub(crate) fn take_part<L: Lanes>(balance: &mut Holding<L>, parts_left: u32) -> Holding<L> {
    let share = 1.0 / f64::from(parts_left);
    let part = balance.times(share);
    let policies = if parts_left > 1 {
        balance.policies
    } else {
        L::zero()
    };
    *balance = Holding {
        policies,
        ..balance.times(1.0 - share)
    };
    part
}

/// Takes this year's guaranteed interest back out of a balance, since the period credits the whole
/// year's. Gives what it takes.
#[inline(always)]
pub(crate) fn rewind<L: Lanes>(
    balance: &mut Holding<L>,
    guaranteed_rate: f64,
    period: Period,
) -> L {
    if period.elapsed == 0.0 {
        return L::zero();
    }
    let factor = interest::rewind(guaranteed_rate, period.elapsed);
    let accrued = balance.amount * (1.0 - factor);
    *balance = Holding {
        policies: balance.policies,
        ..balance.times(factor)
    };
    accrued
}

/// Credits a period's interest to a balance. It bears no social levy.
#[inline(always)]
pub(crate) fn credit<L: Lanes>(
    balance: &mut Holding<L>,
    guaranteed_rate: f64,
    markets: &Markets<L>,
    credit: &Credit<L>,
) {
    balance.amount *= credit.served(markets.competitor, guaranteed_rate) + 1.0;
    balance.guaranteed = balance.guaranteed * (1.0 + guaranteed_rate);
}

/// The start of a period in which these parts are paid, and leave this base.
#[inline(always)]
pub(crate) fn period_start<L: Lanes>(
    terms: &Terms,
    markets: &Markets<L>,
    parts: &Holding<L>,
    base: &Base<L>,
) -> PeriodStart<L> {
    PeriodStart {
        flows: Flows {
            capital: parts.amount,
            guaranteed_benefits: parts.guaranteed,
            ..Flows::none()
        },
        ..terms.period_start(markets, base)
    }
}

/// The flows of a period's end.
#[inline(always)]
pub(crate) fn period_end<L: Lanes>(
    terms: &Terms,
    markets: &Markets<L>,
    base: &Base<L>,
) -> Flows<L> {
    Flows {
        other_expenses: terms.running_expenses(markets, base),
        ..Flows::none()
    }
}
