//! An annuity of 1, as a chain over who is still alive.

use basis::{Sex, mortality::LifeTable};
use liability::{
    ModelPoint, Portfolio,
    settings::{AnnuityOptions, Product, TableName},
};

use super::time::{Time, death_rate};

/// Whether the annuitant and the survivor are alive, in each of the four states.
const STATES: [(bool, bool); 4] = [(true, true), (true, false), (false, true), (false, false)];
const YEARS: usize = 140;

/// One year from the annuity's start; the first holds its start alone.
#[derive(Clone, Copy, Default)]
pub struct Year {
    pub advance: f64,
    pub arrears: f64,
    pub reserve: f64,
    pub tail: f64,
    pub alive: f64,
}

pub fn table<'a>(
    portfolio: &'a Portfolio,
    name: &TableName,
    sex: Option<Sex>,
    age: f64,
) -> &'a LifeTable {
    portfolio.tables[name.of(sex)].born_in(portfolio.valuation_year - age as i32)
}

/// The chance of going from one state to another, given each life's rate of death.
fn chance(from: (bool, bool), to: (bool, bool), rates: [f64; 2]) -> f64 {
    let one = |from: bool, to: bool, q: f64| match (from, to) {
        (true, true) => 1.0 - q,
        (true, false) => q,
        (false, to) => f64::from(!to),
    };
    one(from.0, to.0, rates[0]) * one(from.1, to.1, rates[1])
}

/// The years of a model point's annuity, if it starts at a point with the options of an exit.
pub fn years(
    portfolio: &Portfolio,
    product: &Product,
    point: &ModelPoint,
    exit: &AnnuityOptions,
    (time, start): (Time, u32),
    stress: f64,
) -> Vec<Year> {
    let annuity = product.annuity.as_ref().unwrap();
    let options = annuity.options(exit);
    let reversion = point
        .reversion_rate
        .get()
        .or(options.reversion.map(|reversion| reversion.rate))
        .unwrap_or(0.0);
    let age = point.age;
    let survivor_age = point.survivor_age.map_or(
        age + options
            .reversion
            .map_or(0.0, |reversion| reversion.age_gap.into()),
        f64::from,
    );
    let certain = point.certain_years.or(options.certain_years).unwrap_or(0) as usize;
    let frequency = f64::from(options.frequency.unwrap_or(1));
    let delay = time.at(start);
    let time = if start == 0 { time } else { Time::YEARS };
    // The shares of the yearly amount that a period pays at its start, and at its end.
    let shares = |year: usize| {
        let length = time.length(year as u32 + 1);
        let dates = (0..12)
            .map(|k| length - f64::from(k) / frequency)
            .filter(|date| *date > 0.0);
        dates.fold((0.0, 0.0), |(early, late), date| {
            (
                early + (1.0 - date / length) / frequency,
                late + date / length / frequency,
            )
        })
    };
    let rate = point.technical_rate.get().unwrap_or(annuity.technical_rate);

    let payment = |year: usize, state: (bool, bool)| {
        let level = options
            .steps
            .as_ref()
            .map_or(1.0, |steps| steps.at(year as u32));
        level
            * if year < certain || state.0 {
                1.0
            } else {
                reversion * f64::from(state.1)
            }
    };
    let rates = |name: &TableName, factor: f64| -> Vec<[f64; 2]> {
        let lives = [(point.sex, age), (point.sex.map(Sex::other), survivor_age)];
        let lives = lives.map(|(sex, age)| (table(portfolio, name, sex, age), age + delay));
        (0..YEARS as u32)
            .map(|year| {
                lives.map(|(table, age)| {
                    death_rate(
                        table,
                        (age + time.at(year), age + time.at(year + 1)),
                        factor,
                    )
                })
            })
            .collect()
    };
    // By year and state, what is still to pay.
    let prospects = |rates: &[[f64; 2]]| {
        let mut prospects = vec![[0.0; 4]; YEARS + 1];
        for year in (0..YEARS).rev() {
            let (early, late) = shares(year);
            let growth = libm::pow(1.0 + rate, time.length(year as u32 + 1));
            prospects[year] = STATES.map(|from| {
                let later = STATES.iter().zip(prospects[year + 1]);
                let later = later.map(|(to, next)| {
                    chance(from, *to, rates[year]) * (late * payment(year, *to) + next)
                });
                early * payment(year, from) + later.sum::<f64>() / growth
            });
        }
        prospects
    };
    let expected = rates(
        annuity.best_estimate_table(),
        annuity.mortality.factor * stress,
    );
    let reserves = prospects(&rates(&annuity.table, 1.0));
    let tails = prospects(&expected);

    let mut states = [1.0, 0.0, 0.0, 0.0];
    let mut years = Vec::new();
    let mut paid = (0.0, 0.0);
    for year in 0..YEARS {
        let mean = |states: [f64; 4], values: [f64; 4]| {
            states
                .iter()
                .zip(values)
                .map(|(p, value)| p * value)
                .sum::<f64>()
        };
        let loaded = 1.0 + product.loadings.annuity;
        years.push(Year {
            advance: paid.0,
            arrears: paid.1,
            reserve: mean(states, reserves[year]) * loaded,
            tail: mean(states, tails[year]) * loaded,
            alive: states[0] + states[1],
        });
        let next =
            STATES.map(|to| mean(states, STATES.map(|from| chance(from, to, expected[year]))));
        let payments = STATES.map(|state| payment(year, state));
        let (early, late) = shares(year);
        paid = (early * mean(states, payments), late * mean(next, payments));
        states = next;
    }
    years
}
