//! Deaths and surrenders, and what they cost an insurer that bought its put up front.

use basis::{
    lanes::{Lanes, elementary::Elementary},
    mortality::LifeTable,
    statistics::Estimate,
};
use serde::Serialize;

use super::{
    settings::{Dynamic, Resale, Settings},
    tariff::{Tariff, Terms},
};
use crate::maths::{
    black, compound,
    paths::{Block, Model, Plan, Shape},
};

/// The law of deaths and surrenders, and the figures of each year t = 1, 2, ... that no path changes.
pub struct Decrements {
    rate: f64,
    dynamic: Option<Dynamic>,
    pub years: Vec<Year>,
}

pub struct Year {
    time: u32,
    /// The share that dies or surrenders whatever the index does.
    certain: f64,
    /// (1 + r)^−t, at which fees are valued.
    pub fee_discount: f64,
}

/// The index and the contracts in force on it.
pub struct InForce<L> {
    pub log_index: L,
    pub index: L,
    pub share: L,
}

impl Decrements {
    /// No one leaves without `exits`, and no one dies without a table.
    pub fn new(settings: &Settings, lives: Option<&LifeTable>) -> Self {
        let exits = settings.exits.as_ref();
        let certain = |time: u32| {
            exits.map_or(0.0, |exits| {
                exits.structural.at(time - 1) + lives.map_or(0.0, |l| l.q(exits.age + time - 1))
            })
        };
        let year = |time| Year {
            time,
            certain: certain(time),
            fee_discount: 1.0 / compound(settings.rate, time),
        };
        let dynamic = exits.and_then(|exits| exits.dynamic);
        Self {
            rate: settings.rate,
            dynamic,
            years: (1..=settings.term).map(year).collect(),
        }
    }

    /// The share in force at term, if the index has no say in it.
    pub fn certain_stayers(&self) -> Option<f64> {
        self.dynamic.is_none().then(|| {
            self.years
                .iter()
                .map(|year| 1.0 - year.certain.min(1.0))
                .product()
        })
    }
}

impl<L: Lanes> InForce<L> {
    #[inline(always)]
    pub fn at_entry() -> Self {
        Self {
            log_index: L::zero(),
            index: L::of(1.0),
            share: L::of(1.0),
        }
    }

    /// Moves to the end of a year, and returns the share that leaves then.
    #[inline(always)]
    pub fn advance(
        &mut self,
        decrements: &Decrements,
        year: &Year,
        volatility: f64,
        normal: L,
    ) -> L {
        self.log_index += normal * volatility + (decrements.rate - 0.5 * volatility * volatility);
        self.index = self.log_index.exp();
        let mut rate = L::of(year.certain);
        if let Some(dynamic) = decrements
            .dynamic
            .filter(|dynamic| year.time >= dynamic.from)
        {
            rate += ((self.index - 1.0) * (dynamic.slope * f64::from(year.time)))
                .positive()
                .min(L::of(dynamic.max));
        }
        let leavers = self.share * rate.min(L::of(1.0));
        self.share -= leavers;
        leavers
    }
}

/// What exits do to one fee's tariff.
#[derive(Debug, Serialize)]
pub struct ExitFigures {
    /// The share that has left by the term.
    pub rate: Estimate,
    /// The insurer's gain, as a share of the budget.
    pub result: Estimate,
    #[serde(skip)]
    pub in_force: Vec<Estimate>,
}

/// One fee's put, year by year.
struct ResoldPut {
    volatility: f64,
    /// The pure fee, over the budget.
    income: f64,
    puts: Vec<PutAtExit>,
}

/// A put's price today over the budget is `scale` times Black's put on the index, at this strike and deviation.
struct PutAtExit {
    put: black::LanePut,
    scale: f64,
}

/// Averages, for each fee, the share in force by year and then the result.
struct Exits<'a> {
    decrements: &'a Decrements,
    fees: Vec<ResoldPut>,
}

impl ResoldPut {
    fn new(tariff: &Tariff, terms: &Terms, resale: Resale) -> Option<Self> {
        let settings = tariff.settings;
        let volatility = terms.volatility.base?;
        let strike = terms.strike * libm::exp(-settings.rate * f64::from(settings.term));
        let sale = |time: u32| {
            let kept = if resale == Resale::NetUnits {
                compound(-settings.unit_fee, time)
            } else {
                1.0
            };
            let spot = tariff.units * kept * libm::exp(-settings.rate * f64::from(time));
            let deviation = volatility * f64::from(settings.term - time).sqrt();
            PutAtExit {
                put: black::LanePut::new(strike / spot, deviation),
                scale: spot / terms.budget,
            }
        };
        Some(Self {
            volatility,
            income: 1.0 / tariff.annuity,
            puts: (1..=settings.term).map(sale).collect(),
        })
    }
}

impl Model for Exits<'_> {
    fn shape(&self) -> Shape {
        let years = self.decrements.years.len();
        Shape {
            kept: 0,
            averaged: self.fees.len() * (years + 1),
            scratch: years,
        }
    }

    #[inline(always)]
    fn run<L: Lanes>(
        &self,
        Block {
            source,
            averaged,
            scratch: normals,
            ..
        }: Block,
    ) {
        let mut draws = source.normals(0, 1.0);
        for normal in normals.iter_mut() {
            *normal = draws.next::<L>().pack();
        }
        for (fee, figures) in self.fees.iter().zip(averaged.chunks_mut(normals.len() + 1)) {
            let mut contracts = InForce::<L>::at_entry();
            let mut result = L::of(-1.0);
            for (rank, (year, sale)) in self.decrements.years.iter().zip(&fee.puts).enumerate() {
                let leavers = contracts.advance(
                    self.decrements,
                    year,
                    fee.volatility,
                    L::load(&normals[rank]),
                );
                result += contracts.share * (fee.income * year.fee_discount);
                result +=
                    leavers * sale.put.price(contracts.index, contracts.log_index) * sale.scale;
                figures[rank] = contracts.share.pack();
            }
            figures[normals.len()] = result.pack();
        }
    }
}

/// The exits of each row that has a base volatility, all on the same normals.
pub fn simulate(
    tariff: &Tariff,
    rows: &[Terms],
    decrements: &Decrements,
    resale: Resale,
    plan: Plan,
) -> Vec<Option<ExitFigures>> {
    let fees = rows
        .iter()
        .filter_map(|terms| ResoldPut::new(tariff, terms, resale))
        .collect();
    let means = plan.simulate(&Exits { decrements, fees }).means;
    let years = decrements.years.len();
    let mut simulated = means.chunks(years + 1).map(|means| {
        let stayers = means[years - 1];
        ExitFigures {
            rate: stayers.through(1.0 - stayers.value, 1.0),
            result: means[years],
            in_force: means[..years].to_vec(),
        }
    });
    rows.iter()
        .map(|terms| terms.volatility.base.and_then(|_| simulated.next()))
        .collect()
}
