//! The cohorts of a fund, and what they are owed before any return.

use basis::Checks;
use serde::Serialize;

use super::settings::{Lever, ProfitSharing, Settings};
use crate::{
    maths::{annualise, compound, cppi::Rule, quotient},
    messages::diversified_fund::FundMessage,
};

/// The terms that a lever can move, resolved.
#[derive(Clone, Debug, PartialEq)]
pub struct Terms {
    /// γ, the mean guarantee level.
    level: f64,
    /// Each term with its share of the premium.
    terms: Vec<(u32, f64)>,
    premium_years: u32,
    discount_rate: f64,
    pub minimum_rate: f64,
    pub lapse: f64,
    pub sharing: ProfitSharing,
    pub rule: Rule,
}

/// The savers who enter in one year for one term.
pub struct Cohort {
    pub entry: u32,
    pub term: u32,
    /// Q, the premium paid at entry.
    pub premium: f64,
    /// G, the amount guaranteed at entry.
    pub guaranteed: f64,
}

/// A fund's cohorts, by year of entry.
pub struct Portfolio {
    pub terms: Terms,
    pub cohorts: Vec<Cohort>,
    /// The PM of a guarantee of 1, by years left.
    discounts: Vec<f64>,
}

/// One year, with no lapse or crediting.
#[derive(Debug, Serialize)]
pub struct ScheduleRow {
    pub year: u32,
    pub premium: f64,
    pub guaranteed: f64,
    pub pm: f64,
    pub pd: f64,
    pub duration: Option<f64>,
}

/// The first year's provisions.
#[derive(Debug, Serialize)]
pub struct Entry {
    pub pm: f64,
    pub pd: f64,
    /// The margin required under Solvency I.
    pub solvency_margin: f64,
}

#[derive(Debug, Serialize)]
pub struct IllustratedBenefit {
    pub benefit: f64,
    pub r#return: f64,
}

impl Terms {
    pub fn new(settings: &Settings) -> Self {
        Self {
            level: settings
                .levels()
                .iter()
                .map(|(level, share)| level * share)
                .sum(),
            terms: settings.terms(),
            premium_years: settings.premium_years,
            discount_rate: settings.discount_rate,
            minimum_rate: settings.minimum_rate,
            lapse: settings.lapse,
            sharing: settings.profit_sharing,
            rule: settings.cppi.rule(),
        }
    }

    /// The settings with one lever moved. A new term keeps the fund's last year.
    pub fn moved(settings: &Settings, lever: Lever, value: f64) -> Self {
        let mut terms = Self::new(settings);
        match lever {
            Lever::GuaranteeLevel => terms.level = value,
            Lever::Term => {
                (terms.terms, terms.premium_years) = (
                    vec![(value as u32, 1.0)],
                    settings.last_year() - value as u32,
                )
            }
            Lever::DiscountRate => terms.discount_rate = value,
            Lever::MinimumRate => terms.minimum_rate = value,
            Lever::Lapse => terms.lapse = value,
            Lever::ToGuarantee => terms.sharing.to_guarantee = value,
            Lever::ToUnits => terms.sharing.to_units = value,
            Lever::Multiplier => terms.rule.multiplier = value,
        }
        terms
    }
}

impl Cohort {
    pub fn maturity(&self) -> u32 {
        self.entry + self.term
    }
}

/// The premium of these cohorts, each weighted by `weight`, and their mean term.
pub fn premium_and_term<'a>(
    cohorts: impl Iterator<Item = &'a Cohort>,
    weight: impl Fn(&Cohort) -> f64,
) -> (f64, Option<f64>) {
    let paid = cohorts.map(|cohort| (cohort.premium * weight(cohort), f64::from(cohort.term)));
    let (premium, years) = paid.fold((0.0, 0.0), |(sum, years), (premium, term)| {
        (sum + premium, years + premium * term)
    });
    (premium, quotient(years, premium))
}

impl Portfolio {
    pub fn new(settings: &Settings, terms: Terms) -> Self {
        let reserved = if settings.minimum_rate_reserved {
            terms.minimum_rate
        } else {
            0.0
        };
        let cohort = |entry: u32, (term, share): (u32, f64)| {
            let premium = settings.premium * share;
            Cohort {
                entry,
                term,
                premium,
                guaranteed: terms.level * premium * compound(reserved, term),
            }
        };
        let entrants = |entry| terms.terms.iter().map(move |term| cohort(entry, *term));
        let cohorts = (1..=terms.premium_years).flat_map(entrants).collect();
        let discounts = (0..settings.last_year())
            .map(|left| 1.0 / compound(terms.discount_rate, left))
            .collect();
        Self {
            terms,
            cohorts,
            discounts,
        }
    }

    /// The PM in `year` of each 1 guaranteed to a cohort.
    pub fn discount(&self, cohort: &Cohort, year: u32) -> f64 {
        self.discounts[(cohort.maturity() - year) as usize]
    }

    fn pm(&self, cohort: &Cohort, year: u32) -> f64 {
        cohort.guaranteed * self.discount(cohort, year)
    }

    fn first_cohorts(&self) -> &[Cohort] {
        &self.cohorts[..self.terms.terms.len()]
    }

    /// Refuses, at `key`, a guarantee whose PM takes the whole premium.
    pub fn check(&self, checks: &mut Checks, key: &str) {
        if let Some(cohort) = self
            .first_cohorts()
            .iter()
            .find(|cohort| self.pm(cohort, 1) >= cohort.premium * (1.0 - 1e-12))
        {
            let share = self.pm(cohort, 1) / cohort.premium;
            checks.error(
                key,
                FundMessage::ProvisionTakesWholePremium {
                    term: cohort.term,
                    share,
                },
            );
        }
    }

    pub fn schedule_row(&self, year: u32) -> ScheduleRow {
        let total = |chosen: &dyn Fn(&Cohort) -> bool, amount: &dyn Fn(&Cohort) -> f64| {
            self.cohorts
                .iter()
                .filter(|cohort| chosen(cohort))
                .fold(0.0, |sum, cohort| sum + amount(cohort))
        };
        let stays = |cohort: &Cohort| (cohort.entry..cohort.maturity()).contains(&year);
        let pm = total(&stays, &|cohort| self.pm(cohort, year));
        ScheduleRow {
            year,
            premium: total(&|cohort| cohort.entry == year, &|cohort| cohort.premium),
            guaranteed: total(&|cohort| cohort.maturity() == year, &|cohort| {
                cohort.guaranteed
            }),
            pm,
            pd: total(&stays, &|cohort| cohort.premium) - pm,
            duration: premium_and_term(
                self.cohorts
                    .iter()
                    .filter(|cohort| cohort.maturity() == year),
                |_| 1.0,
            )
            .1,
        }
    }

    /// The margin is 4% of what the insurer guarantees, and 1% of the rest.
    pub fn entry(&self, unit_floor: f64) -> Entry {
        let ScheduleRow { pm, pd, .. } = self.schedule_row(1);
        Entry {
            pm,
            pd,
            solvency_margin: 0.04 * (pm + unit_floor * pd) + 0.01 * (1.0 - unit_floor) * pd,
        }
    }

    /// What the first year's entrants get if their PD earns a steady return.
    pub fn illustrate(&self, pd_return: f64) -> IllustratedBenefit {
        let benefit = |cohort: &Cohort| {
            let guaranteed =
                self.terms.level * cohort.premium * compound(self.terms.minimum_rate, cohort.term);
            guaranteed + (cohort.premium - self.pm(cohort, 1)) * compound(pd_return, cohort.term)
        };
        let benefit: f64 = self.first_cohorts().iter().map(benefit).sum();
        let (premium, term) = premium_and_term(self.first_cohorts().iter(), |_| 1.0);
        IllustratedBenefit {
            benefit,
            r#return: annualise(benefit / premium, term.unwrap_or(1.0)),
        }
    }
}
