//! The stored values, checked and estimated, fund by fund.

use asset::AssetLine;
use basis::{
    Curve, Place, Problem,
    shock::{BASE, Effect},
    valuation::{FundValuation, PointValue, ShockValuation, Valuation},
};

use crate::{
    Facts, Regime,
    curves::Basis,
    estimate::FundValues,
    messages::StoredFault,
    plan::{Frame, Plan},
    risk::{Stress, life},
    rules::Rules,
    settings::FundSettings,
    summary::Lines,
};

/// The fund that holds the items outside the projection, unless the run file names another.
const GENERAL_FUND: &str = "general";

basis::record! {
    /// Sums over some model points.
    pub struct Contracts {
        /// How many there are.
        count,
        /// Their opening reserves, units included.
        reserves,
        /// Their opening reserves in the euro fund.
        euro_reserves,
        /// What death would cost beyond the best estimate, point by point (Article 251).
        capital_at_risk,
        /// The euro part of their best estimate, in proportion to reserves.
        euro_best_estimate,
        /// The rest of it.
        unit_best_estimate,
    }
}

impl Contracts {
    fn of(point: &PointValue) -> Self {
        let in_units = basis::ratio(point.unit_reserve, point.reserve);
        Self {
            count: 1.0,
            reserves: point.reserve,
            euro_reserves: point.reserve - point.unit_reserve,
            capital_at_risk: (point.death_benefit - point.best_estimate).max(0.0),
            euro_best_estimate: point.best_estimate * (1.0 - in_units),
            unit_best_estimate: point.best_estimate * in_units,
        }
    }
}

/// One fund's stored values.
pub struct Fund<'a> {
    /// Its position among the run's funds.
    pub position: usize,
    pub valuation: &'a FundValuation,
    /// By stored run.
    pub estimates: Vec<FundValues>,
    /// Its asset lines, each with its position among the run's.
    pub lines: Vec<(usize, &'a AssetLine)>,
    /// By product.
    pub contracts: Vec<Contracts>,
    /// The contracts that can lapse, all products together.
    pub surrenderable: Contracts,
    pub surrender_value: Lines<f64>,
    pub settings: FundSettings,
    /// Whether it holds the items outside the projection, and so is not ring-fenced.
    pub general: bool,
}

/// All the stored values of a run.
pub struct Stored<'a> {
    pub facts: &'a Facts,
    pub valuation: &'a Valuation,
    /// At least one.
    pub funds: Vec<Fund<'a>>,
    plan: Plan,
    /// The curves of the two interest shocks, under the rules in force.
    shocked_curves: Vec<Curve>,
}

/// A frame, with the positions of its runs among those stored.
pub struct Runs {
    pub frame: Frame,
    pub base: usize,
    pub stresses: Vec<(Stress, usize)>,
    /// The base and the life shocks without the volatility adjustment, if there is one: the runs of the risk margin.
    pub reference: Option<Box<Runs>>,
}

impl<'a> Stored<'a> {
    pub fn new(facts: &'a Facts, valuation: &'a Valuation) -> Result<Self, Problem> {
        check(facts, valuation)?;
        let settings = &facts.settings;
        let holder = settings
            .balance_sheet
            .fund
            .as_deref()
            .unwrap_or(GENERAL_FUND);
        let general = valuation
            .funds
            .iter()
            .position(|fund| fund.name == holder)
            .unwrap_or(0);
        let fund = |(position, valuation): (usize, &'a FundValuation)| Fund {
            position,
            valuation,
            estimates: valuation
                .shocks
                .iter()
                .map(|run| FundValues::new(run, settings.estimator, facts.sampling))
                .collect(),
            lines: Vec::new(),
            contracts: vec![Contracts::default(); facts.products.len()],
            surrenderable: Contracts::default(),
            surrender_value: Lines::default(),
            settings: settings
                .funds
                .get(&valuation.name)
                .copied()
                .unwrap_or_default(),
            general: position == general,
        };
        let mut funds: Vec<Fund> = valuation.funds.iter().enumerate().map(fund).collect();
        for (fund, lines) in funds.iter_mut().zip(facts.lines_by_fund()) {
            fund.lines = lines;
        }
        for (point, value) in facts.points.iter().zip(&valuation.points) {
            funds[point.fund as usize].add(point.product as usize, value);
        }
        let mut shocked_curves = Vec::new();
        if facts.with_shocks
            && facts
                .assets
                .iter()
                .any(|line| line.class.derivative().is_some())
        {
            let frame = Frame {
                rules: Rules::new(Regime::in_force(facts.valuation_date), settings),
                basis: Basis::of_run(facts),
            };
            shocked_curves.extend(frame.shocked_curves(facts)?.map(|(_, curve)| curve));
        }
        Ok(Self {
            facts,
            valuation,
            funds,
            plan: Plan::new(facts)?,
            shocked_curves,
        })
    }

    /// What a line takes off the charge for market risk, if it is a derivative: its larger gain
    /// under the two interest shocks. Diversification would lessen that (Article 196).
    pub fn mitigation(&self, line: &AssetLine) -> f64 {
        let value = line.market_value;
        let gain = |shocked: &Curve| {
            Some(
                line.class
                    .derivative()?
                    .repriced(value, &self.facts.curve, shocked)
                    - value,
            )
        };
        self.shocked_curves
            .iter()
            .filter_map(gain)
            .fold(0.0, f64::max)
    }

    /// The first fund's runs, whose names and sizes are those of every fund.
    pub fn runs(&self) -> &'a [ShockValuation] {
        &self.funds[0].valuation.shocks
    }

    /// The position of the stored run that has this name and effect in this frame.
    pub fn position(&self, frame: &Frame, name: &str, effect: &Effect) -> Option<usize> {
        let name = self.plan.find(frame, name, effect)?;
        self.runs().iter().position(|run| run.name == name)
    }

    /// The runs of a frame, or which of them are missing.
    pub fn resolve(&self, frame: Frame) -> Result<Runs, Problem> {
        let basic = frame.without_adjustment();
        let runs = self.find(frame.stresses(self.facts)?, frame)?;
        let reference =
            match basic.map(|basic| self.find(life::stresses(&self.facts.settings), basic)) {
                // The first model ran them only for the impact of the adjustment.
                Some(Err(_)) if self.facts.is_first_model() => None,
                reference => reference.transpose()?,
            };
        Ok(Runs {
            reference: reference.map(Box::new),
            ..runs
        })
    }

    fn find(&self, stresses: Vec<Stress>, frame: Frame) -> Result<Runs, Problem> {
        let mut missing = Vec::new();
        let mut position = |name: &str, effect: &Effect| {
            self.position(&frame, name, effect).unwrap_or_else(|| {
                missing.push(name.to_owned());
                0
            })
        };
        let base = position(BASE, &Effect::None);
        let stresses = stresses
            .into_iter()
            .map(|stress| (position(&stress.name, &stress.effect), stress));
        let stresses = stresses.map(|(run, stress)| (stress, run)).collect();
        if missing.is_empty() {
            return Ok(Runs {
                frame,
                base,
                stresses,
                reference: None,
            });
        }
        let year = frame.rules.regime.into();
        let fault = match self.facts.with_shocks {
            true => StoredFault::ShocksOfRegimeNotStored {
                year,
                names: &missing,
            },
            false => StoredFault::NoShocksStored {
                year,
                names: &missing,
            },
        };
        Err(Problem::error(Place::default(), fault))
    }
}

impl Fund<'_> {
    fn add(&mut self, product: usize, point: &PointValue) {
        self.contracts[product] += Contracts::of(point);
        if point.surrender_value > 0.0 {
            let in_units = point.surrender_value * basis::ratio(point.unit_reserve, point.reserve);
            self.surrenderable += Contracts::of(point);
            self.surrender_value.unit_linked += in_units;
            self.surrender_value.with_profits += point.surrender_value - in_units;
        }
    }
}

/// Refuses values that do not belong with these facts, or with each other.
fn check(facts: &Facts, valuation: &Valuation) -> Result<(), Problem> {
    let require = |holds: bool, fault: StoredFault| match holds {
        true => Ok(()),
        false => Err(Problem::error(
            Place::default(),
            StoredFault::StoredValuesUnusable {
                fault: fault.into(),
            },
        )),
    };
    let first = valuation.funds.first().map_or(&[][..], |fund| &fund.shocks);
    require(
        first.first().is_some_and(|run| run.name == BASE),
        StoredFault::StoredBaseNotFirst,
    )?;
    let count = first[0].scenarios.len();
    let times = first[0].flows.len();
    require(count > 0 && times > 1, StoredFault::StoredValuesEmpty)?;
    for fund in &valuation.funds {
        let names = fund.shocks.iter().map(|run| &run.name);
        require(
            names.eq(first.iter().map(|run| &run.name)),
            StoredFault::StoredShocksDifferByFund,
        )?;
        for run in &fund.shocks {
            let sizes = (
                run.scenarios.len(),
                run.flows.len(),
                run.deflated.len(),
                run.products.len(),
            );
            require(
                sizes == (count, times, times, facts.products.len()),
                StoredFault::StoredRunIncomplete { run: &run.name },
            )?;
            require(
                is_finite(run),
                StoredFault::StoredRunNotFinite { run: &run.name },
            )?;
        }
    }
    let funds = valuation.funds.len() as u32;
    let products = facts.products.len() as u32;
    let placed = facts
        .points
        .iter()
        .all(|point| point.fund < funds && point.product < products);
    require(
        placed && facts.points.len() == valuation.points.len(),
        StoredFault::StoredPointsForeign,
    )?;
    require(
        facts.assets.iter().all(|line| line.fund < funds),
        StoredFault::StoredAssetsForeign,
    )?;
    let mut values = valuation.points.iter().flat_map(PointValue::to_array);
    require(
        values.all(f64::is_finite),
        StoredFault::StoredPointNotFinite,
    )
}

fn is_finite(run: &ShockValuation) -> bool {
    run.assets.is_finite()
        && run
            .scenarios
            .iter()
            .all(|values| values.to_array().iter().all(|value| value.is_finite()))
        && run
            .flows
            .iter()
            .chain(&run.deflated)
            .flat_map(|flows| flows.to_array())
            .all(f64::is_finite)
        && run
            .products
            .iter()
            .flat_map(|product| product.to_array())
            .all(f64::is_finite)
}
