//! The cost of the promise itself, when its fee is paid on top and is not refunded.

use basis::{
    lanes::{Lanes, elementary::Elementary},
    statistics::{self, Estimate},
};
use serde::Serialize;

use super::{
    exits::{Decrements, InForce},
    settings::Quote,
    tariff::Tariff,
};
use crate::maths::{
    black, compound,
    paths::{Block, Model, Plan, Shape},
    quotient,
};

#[derive(Debug, Serialize)]
pub struct ContractFigures {
    pub cost: Estimate,
    /// The cost in closed form, which exists without a ratchet or dynamic surrenders.
    pub closed_form_cost: Option<f64>,
    /// `None` if no one stays to pay it.
    pub fee: Option<Estimate>,
    pub claim_probability: Estimate,
}

/// Keeps the discounted claim and the value of a fee of 1; averages the share that claims.
struct Contract<'a> {
    tariff: &'a Tariff<'a>,
    quote: &'a Quote,
    decrements: &'a Decrements,
    /// For each year, the euros and the units that an index of 1 would give, net of their fees.
    accounts: Vec<[f64; 2]>,
    discount: f64,
}

impl Model for Contract<'_> {
    fn shape(&self) -> Shape {
        Shape {
            kept: 2,
            averaged: 1,
            scratch: 0,
        }
    }

    #[inline(always)]
    fn run<L: Lanes>(
        &self,
        Block {
            source,
            kept,
            averaged,
            ..
        }: Block,
    ) {
        let mut normals = source.normals(0, 1.0);
        let mut contracts = InForce::<L>::at_entry();
        let mut account = L::zero();
        let mut highest = L::zero();
        let mut fees = L::zero();
        for (year, [euros, units]) in self.decrements.years.iter().zip(&self.accounts) {
            contracts.advance(self.decrements, year, self.quote.volatility, normals.next());
            account = contracts.index * *units + *euros;
            highest = highest.max(account);
            fees += contracts.share * year.fee_discount;
        }
        let mut due = L::of(self.tariff.guaranteed);
        if self.quote.ratchet {
            due = due.max(highest.min(L::of(
                self.quote.cap.unwrap_or(f64::INFINITY) * self.tariff.settings.premium,
            )));
        }
        kept[0] = (contracts.share * (due - account).positive() * self.discount).pack();
        kept[1] = fees.pack();
        averaged[0] = (contracts.share * (due - account).indicator()).pack();
    }
}

impl Contract<'_> {
    fn closed_form_cost(&self) -> Option<f64> {
        let stayers = self
            .decrements
            .certain_stayers()
            .filter(|_| !self.quote.ratchet)?;
        let [euros, units] = self.accounts[self.accounts.len() - 1];
        let deviation = self.quote.volatility * (self.accounts.len() as f64).sqrt();
        Some(
            stayers
                * black::put(
                    (self.tariff.guaranteed - euros).max(0.0) * self.discount,
                    units,
                    deviation,
                ),
        )
    }
}

pub fn simulate(
    tariff: &Tariff,
    quote: &Quote,
    decrements: &Decrements,
    plan: Plan,
) -> ContractFigures {
    let settings = tariff.settings;
    let account = |year: u32| {
        let euros =
            tariff.euro * compound(settings.euro.rate, year) * compound(-settings.euro.fee, year);
        [euros, tariff.units * compound(-settings.unit_fee, year)]
    };
    let discount = libm::exp(-settings.rate * f64::from(settings.term));
    let contract = Contract {
        tariff,
        quote,
        decrements,
        accounts: (1..=settings.term).map(account).collect(),
        discount,
    };
    let paths = plan.simulate(&contract);
    let claims = &paths.kept[0];
    let fees = &paths.kept[1];
    let cost = statistics::mean(claims);
    let annuity = statistics::average(fees, |fees| fees);
    // A ratio of two means errs as the mean of what each path leaves unpaid at that ratio.
    let fee = quotient(cost.value, annuity).map(|pure| {
        let unpaid: Vec<f64> = claims
            .iter()
            .zip(fees)
            .map(|(claim, fees)| claim - pure * fees)
            .collect();
        statistics::mean(&unpaid)
            .through(pure, 1.0 / annuity)
            .scaled((1.0 + settings.loading) / settings.premium)
    });
    ContractFigures {
        cost,
        closed_form_cost: contract.closed_form_cost(),
        fee,
        claim_probability: paths.means[0],
    }
}
