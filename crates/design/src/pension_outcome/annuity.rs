//! The price of an indexed annuity with a reversion that may start only at a given age.

use liability::{
    annuity::{Contract, Life},
    settings::{AnnuityOptions, Reversion},
};

use super::settings::Annuity;
use crate::{
    maths::compound,
    messages::annuity::PensionMessage,
    sources::{Person, Sources},
};

/// (1 + loading) Σ vᵏ (A + share·(1 − A)·B), from the projection's own expected payments.
pub fn factor(annuity: &Annuity, sources: &mut Sources) -> Option<f64> {
    let born = (annuity.birth_year, "annuity.birth_year");
    let saver = sources.lives(Person {
        table: (&annuity.table, "annuity.table"),
        age: annuity.age,
        born,
    });
    let spouse = match &annuity.spouse {
        Some(spouse) => {
            let born = (spouse.birth_year, "annuity.spouse.birth_year");
            Some((
                spouse,
                sources.lives(Person {
                    table: (&spouse.table, "annuity.spouse.table"),
                    age: spouse.age,
                    born,
                })?,
            ))
        }
        None => None,
    };
    let reversion = spouse.as_ref().map(|(spouse, _)| Reversion {
        rate: spouse.share,
        age_gap: 0,
    });
    let technical_rate = (1.0 + annuity.technical_rate) / (1.0 + annuity.indexation) - 1.0;
    let contract = Contract {
        grid: basis::time::Grid::YEARS,
        annuitant: Life::new(saver.as_ref()?, annuity.age),
        survivor: spouse
            .as_ref()
            .map(|(spouse, lives)| Life::new(lives, spouse.age)),
        options: &AnnuityOptions {
            reversion,
            ..AnnuityOptions::default()
        },
        technical_rate,
        loading: annuity.loading,
    };
    // Until the spouse is old enough, what the contract pays beyond the saver's own life is not due.
    let wait = spouse.as_ref().map_or(0, |(spouse, _)| {
        spouse.from_age.saturating_sub(spouse.age + 1)
    });
    let years = contract.vectors(wait as usize);
    let early: f64 = years
        .iter()
        .zip(0..)
        .skip(1)
        .map(|(year, k)| (year.pay - year.alive) / compound(technical_rate, k))
        .sum();
    let factor = contract.factor() - (1.0 + annuity.loading) * early;
    if factor < 1e-9 {
        sources.error("annuity.age", PensionMessage::PensionNeverPaid);
    }
    Some(factor)
}
