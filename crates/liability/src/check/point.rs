//! What makes a model point illegal or senseless.

use basis::Sex;
use message::{Checks, Message, Severity};

use crate::{
    ModelPoint, Portfolio,
    messages::PointMessage,
    policy::Age,
    settings::{Product, TableName},
};

/// The highest age and seniority of a model point.
const OLDEST: u32 = 150;

/// What is wrong with one cell of a model point.
#[derive(Clone, Debug, PartialEq)]
pub struct PointFault {
    /// Whether it stops the work.
    pub severity: Severity,
    /// The column, by its standard name.
    pub column: String,
    /// What is wrong, and what to do.
    pub message: Message,
}

impl Portfolio {
    /// What is wrong with a model point whose product and glide path exist. Tables that are absent are passed over.
    pub fn check_point(&self, point: &ModelPoint) -> Vec<PointFault> {
        let (name, product) = self
            .products
            .get_index(point.product as usize)
            .expect("the product exists");
        let mut checks = Checks::default();
        check_cells(&mut checks, point);
        if point.in_payment() {
            check_annuitant(&mut checks, point, name, product);
        } else {
            check_saver(&mut checks, point, name, product);
        }
        if !checks.failed() {
            self.check_ages(&mut checks, point, product);
        }
        let fault = |problem: basis::Problem| PointFault {
            severity: problem.severity,
            column: problem.place.key.unwrap_or_default(),
            message: problem.message,
        };
        checks.into_problems().into_iter().map(fault).collect()
    }

    /// Checks that every table that a model point reads has its age, and its survivor's.
    fn check_ages(&self, checks: &mut Checks, point: &ModelPoint, product: &Product) {
        let policy = self.terms_of(point);
        let own = Reading {
            column: "age",
            sex: point.sex,
            age: policy.age(),
            delay: 0.0,
        };
        if let Some(table) = product
            .mortality
            .table
            .as_ref()
            .filter(|_| !point.in_payment())
        {
            self.check_reading(checks, table, own);
        }
        let Some(annuity) = &product.annuity else {
            return;
        };
        let first_retirement = policy
            .retirements_from(0)
            .next()
            .map(|(first, _)| self.grid.time(first));
        let Some(delay) = (if point.in_payment() {
            Some(0.0)
        } else {
            first_retirement
        }) else {
            return;
        };

        let best_estimate =
            Some(annuity.best_estimate_table()).filter(|table| **table != annuity.table);
        for table in [&annuity.table].into_iter().chain(best_estimate) {
            let lacks_sex = table.is_by_sex() && point.sex.is_none();
            // A saver who retires at once, at an age that the table cannot price, is paid as capital.
            if point.in_payment() || delay > 0.0 || lacks_sex {
                self.check_reading(checks, table, Reading { delay, ..own });
            }
            let exits = product
                .exits
                .iter()
                .chain(product.compartments.values().flat_map(|part| &part.exits))
                .flatten();
            let chosen = exits
                .filter(|_| !point.in_payment())
                .map(|exit| exit.options.reversion);
            for reversion in chosen
                .chain([annuity.reversion])
                .map(Option::unwrap_or_default)
            {
                if point.reversion_rate.get().unwrap_or(reversion.rate) > 0.0 && !lacks_sex {
                    let survivor = Reading {
                        column: if point.survivor_age.is_some() {
                            "survivor_age"
                        } else {
                            "reversion_rate"
                        },
                        sex: point.sex.map(Sex::other),
                        age: policy.survivor_age(reversion),
                        delay,
                    };
                    self.check_reading(checks, table, survivor);
                }
            }
        }
    }

    fn check_reading(&self, checks: &mut Checks, table: &TableName, reading: Reading) {
        let Reading {
            column,
            sex,
            age,
            delay,
        } = reading;
        if table.is_by_sex() && sex.is_none() {
            return checks.error("sex", PointMessage::SexNeededByTable);
        }
        let name = table.of(sex);
        let Some(table) = self.tables.get(name) else {
            return;
        };
        let ages = table.born_in(age.birth_year).ages();
        let first = i64::from(*ages.start());
        let last = i64::from(*ages.end());
        let read = (age.years() + delay).floor() as i64;
        // An annuity that cannot be priced at a later retirement is paid as capital, and a survivor
        // whose age only follows from the product's gap may be dead.
        let may_be_too_old = delay > 0.0 || column == "reversion_rate";
        if read < first || (read > last && !may_be_too_old) {
            checks.error(
                column,
                PointMessage::AgeOutsideTable {
                    age: read,
                    table: name,
                    first,
                    last,
                },
            );
        }
    }
}

/// A life that is looked up in a mortality table.
#[derive(Clone, Copy)]
struct Reading {
    /// The column to blame if it is not there.
    column: &'static str,
    sex: Option<Sex>,
    /// Its age at the valuation date.
    age: Age,
    /// The years until it is first looked up.
    delay: f64,
}

fn check_cells(checks: &mut Checks, point: &ModelPoint) {
    let amounts = [
        ("policies", point.policies),
        ("reserve", point.reserve),
        ("premium", point.premium),
    ];
    let more = [
        ("annuity", point.annuity),
        ("net_premiums", point.net_premiums.get().unwrap_or(0.0)),
    ];
    for (column, amount) in amounts.into_iter().chain(more) {
        if amount < 0.0 {
            checks.error(column, PointMessage::NegativePointAmount { amount });
        } else {
            checks.amount(column, amount);
        }
    }
    checks.between("age", point.age, 0.0, OLDEST.into());
    checks.between("seniority", point.seniority, 0.0, OLDEST.into());
    checks.between(
        "survivor_age",
        point.survivor_age.unwrap_or(0).into(),
        0.0,
        OLDEST.into(),
    );
    checks.between(
        "certain_years",
        point.certain_years.unwrap_or(0).into(),
        0.0,
        100.0,
    );
    checks.between(
        "compartment",
        point.compartment.unwrap_or(1).into(),
        1.0,
        3.0,
    );
    checks.rate(
        "served_rate",
        point.served_rate.get().unwrap_or(0.0),
        -0.1,
        0.25,
    );
    checks.rate(
        "guaranteed_rate",
        point.guaranteed_rate.get().unwrap_or(0.0),
        -0.1,
        0.2,
    );
    checks.rate(
        "technical_rate",
        point.technical_rate.get().unwrap_or(0.0),
        -0.1,
        0.2,
    );
    checks.share(
        "unit_linked_share",
        point.unit_linked_share.get().unwrap_or(0.0),
    );
    checks.rate(
        "reversion_rate",
        point.reversion_rate.get().unwrap_or(0.0),
        0.0,
        2.0,
    );
    if point.policies == 0.0 && (point.reserve > 0.0 || point.annuity > 0.0) {
        checks.error("policies", PointMessage::AmountWithoutPolicies);
    }
}

fn check_annuitant(checks: &mut Checks, point: &ModelPoint, name: &str, product: &Product) {
    if product.annuity.is_none() {
        checks.error(
            "annuity",
            PointMessage::AnnuitantWithoutAnnuityTerms { product: name },
        );
    }
    if point.reserve > 0.0 {
        checks.warning("reserve", PointMessage::AnnuitantReserveUnused);
    }
    if point.premium > 0.0 {
        checks.warning("premium", PointMessage::AnnuitantPremiumUnused);
    }
}

fn check_saver(checks: &mut Checks, point: &ModelPoint, name: &str, product: &Product) {
    if point.compartment == Some(3)
        && (product.annuity.is_none() || product.retirement_age.is_none())
    {
        checks.error(
            "compartment",
            PointMessage::CompulsoryCompartmentWithoutAnnuity { product: name },
        );
    }
    for (column, rate) in [
        ("guaranteed_rate", point.guaranteed_rate.get()),
        ("technical_rate", point.technical_rate.get()),
    ] {
        rate.into_iter()
            .for_each(|rate| product.check_technical_rate(checks, column, rate));
    }
}
