//! The worth of annuities.

use basis::{lanes::Lanes, record};

use super::Worth;
use crate::{
    book::annuitants::{Annuitants, Holding, Intake},
    flows::History,
};

/// The worth of an annuity of 1 for one life, in each intake of a class.
#[inline(always)]
pub(super) fn intakes<L: Lanes>(class: &Annuitants, history: &History<L>) -> Vec<Worth<L>> {
    let (mut intakes, years) = (Vec::with_capacity(class.intakes.len()), payout_years(class, history));
    for intake in &class.intakes {
        intakes.push(annuity_worth(class, intake, &years, history));
    }
    intakes
}

record! {
    /// What all the annuities of one class read of a year.
    struct PayoutYear {
        opening_deflator,
        closing_deflator,
        revaluation,
        /// The deflated expenses on 1 of base.
        base_cost,
        /// Those for one annuitant.
        policy_cost,
    }
}

#[inline(always)]
fn payout_years<L: Lanes>(class: &Annuitants, history: &History<L>) -> Vec<PayoutYear<L>> {
    let mut years = Vec::with_capacity(history.years.len());
    for (year, credit) in &history.years {
        years.push(PayoutYear {
            opening_deflator: year.opening_deflator,
            closing_deflator: year.closing_deflator,
            revaluation: class.revaluation(year, credit),
            base_cost: class.terms.running_expenses(year, year.closing_deflator, L::zero()),
            policy_cost: class.terms.policy_expense(year) * year.closing_deflator,
        });
    }
    years
}

#[inline(always)]
fn annuity_worth<L: Lanes>(
    class: &Annuitants,
    intake: &Intake,
    years: &[PayoutYear<L>],
    history: &History<L>,
) -> Worth<L> {
    let (mut holding, mut worth) = (Holding::filled(L::of(1.0)), Worth::filled(L::zero()));
    let pool = &class.pools[intake.pool];
    for (ends, year) in pool.vectors[intake.delay..].windows(2).zip(&years[pool.start + intake.delay..]) {
        let due = holding.due(ends[0].res, &ends[1]);
        worth.pay(due.advance, due.shadow_advance, year.opening_deflator);
        worth.pay(due.pay * year.revaluation, due.shadow_pay, year.closing_deflator);
        worth.expenses += class.base(&due) * year.base_cost;
        worth.policy_expenses += due.lives * year.policy_cost;
        holding.amount *= year.revaluation;
    }
    worth.expenses += worth.benefits * class.terms.expenses.annuity;
    let last = pool.vectors[pool.vectors.len() - 1];
    let paid = holding.amount * last.settlement(class.technical_share);
    worth.settle((paid, holding.amount * last.res), L::of(last.tail), history);
    worth
}
