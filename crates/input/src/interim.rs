//! What a closing inside the accounting year needs, and what it takes for granted.

use basis::{Message, Place, Problem, valuation::LedgerRow};
use liability::{
    ModelPoint,
    settings::{Annuity, Target},
};
use projection::Business;

use crate::{RunFile, market::Scenarios, messages::GridMessage};

/// No fund's books yield more than this in a year, nor lose as much.
const HIGHEST_YIELD: f64 = 0.15;
/// Over less than a month, one coupon or one sale makes any yield.
const SHORTEST_TIME_FOR_A_YIELD: f64 = 1.0 / 12.0;

/// What is wrong or doubtful in each fund's `year_to_date`, given the opening balance sheets.
pub(crate) fn problems(
    run_file: &RunFile,
    business: &Business,
    opening: &[LedgerRow],
) -> Vec<Problem> {
    let date = run_file.valuation_date;
    let grid = business.grid();
    let has_year_end = run_file
        .calendar
        .as_ref()
        .is_some_and(|calendar| calendar.year_end.is_some());
    let mut problems = Vec::new();
    for (position, fund) in business.funds.iter().enumerate() {
        let key = year_to_date_key(run_file, &fund.name);
        let whole = || Place::key(&key);
        let at = |name: &str| Place::key(format!("{key}.{name}"));
        let Some(accounts) = &fund.settings.year_to_date else {
            if grid.is_interim() {
                problems.push(Problem::error(
                    whole(),
                    GridMessage::YearToDateMissing { date },
                ));
            }
            continue;
        };
        if !has_year_end {
            problems.push(Problem::error(
                whole(),
                GridMessage::YearToDateWithoutYearEnd,
            ));
        } else if !grid.is_interim() && !accounts.is_nil() {
            problems.push(Problem::warning(
                whole(),
                GridMessage::YearToDateAtYearEnd { date },
            ));
        } else if grid.is_interim() {
            let assets = opening[position].book_value - opening[position].unit_reserve;
            let years = grid.elapsed().max(SHORTEST_TIME_FOR_A_YIELD);
            let rate = basis::ratio(accounts.financial_income, assets * years);
            if rate.abs() > HIGHEST_YIELD {
                problems.push(Problem::warning(
                    at("financial_income"),
                    GridMessage::IncomeToDateImplausible { rate, assets },
                ));
            }
            let indexed = |point: &ModelPoint, annuity: &Annuity| {
                point.fund as usize == position && annuity.target == Target::Inflation
            };
            let amount = annuities_in_payment(business, indexed);
            if accounts.inflation.is_none() && amount > 0.0 {
                problems.push(Problem::warning(
                    at("inflation"),
                    GridMessage::InflationToDateNotGiven { amount },
                ));
            }
        }
    }
    problems
}

/// How the calendar has the inputs read, where another reading might be expected.
pub(crate) fn notes(
    run_file: &RunFile,
    business: &Business,
    opening: &[LedgerRow],
    scenarios: &Scenarios,
) -> Vec<Message> {
    let mut notes = Vec::new();
    if scenarios.drawn_on != scenarios.grid {
        let given = scenarios.drawn_on.length(1);
        let wanted = scenarios.grid.length(1);
        notes.push(
            Message::from(GridMessage::ScenariosMovedOntoGrid { given, wanted }).at("scenarios"),
        );
    }
    if !business.grid().is_interim() {
        return notes;
    }
    let amount = annuities_in_payment(business, |_, annuity| annuity.frequency.unwrap_or(1) == 1);
    if amount > 0.0 {
        notes.push(GridMessage::YearlyAnnuitiesPaidAtYearEnd { amount }.into());
    }
    for (position, fund) in business.funds.iter().enumerate() {
        let units = opening[position].unit_reserve;
        if units > 0.0 && business.year_to_date(position).unit_result.is_none() {
            let key = format!("{}.unit_result", year_to_date_key(run_file, &fund.name));
            notes.push(Message::from(GridMessage::UnitResultToDateNotGiven { units }).at(&key));
        }
    }
    notes
}

fn year_to_date_key(run_file: &RunFile, fund: &str) -> String {
    if run_file.funds.is_empty() {
        "fund.year_to_date".to_owned()
    } else {
        format!("funds.{fund}.year_to_date")
    }
}

/// The yearly amount of the annuities in payment that `counts` picks.
fn annuities_in_payment(
    business: &Business,
    counts: impl Fn(&ModelPoint, &Annuity) -> bool,
) -> f64 {
    let portfolio = &business.portfolio;
    let counted = |point: &&ModelPoint| {
        let terms = portfolio.products[point.product as usize].annuity.as_ref();
        point.in_payment() && terms.is_some_and(|annuity| counts(point, annuity))
    };
    portfolio
        .points
        .iter()
        .filter(counted)
        .map(|point| point.policies * point.annuity)
        .sum()
}
