//! One pool's capital requirement, before deferred tax (Articles 83, 87 and 204 to 206).

use basis::valuation::CashFlows;

use crate::{
    aggregation::{Aggregate, pair},
    own_funds::surplus_funds,
    pool::{Pool, total},
    risk::{
        EquityBucket, Risk, Stress, default, equity, interest,
        operational::{self, Volumes},
    },
    stored::Runs,
    summary::Charges,
};

/// The share of intangible assets that is charged (Article 203).
const INTANGIBLE: f64 = 0.8;

/// Whether future discretionary benefits move with a shock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// They are held fixed.
    Gross,
    /// They absorb what they can.
    Net,
}

/// The fall in own funds under a stored run, at least 0.
pub fn charge(pool: &Pool, base: usize, run: usize, side: Side) -> f64 {
    let before = pool.values(base);
    let after = pool.values(run);
    let net =
        (pool.assets(base) - before.best_estimate()) - (pool.assets(run) - after.best_estimate());
    let gross = net + (before.fdb() - after.fdb());
    let fall = match side {
        Side::Net => net,
        Side::Gross if pool.facts.settings.floor_gross_at_net => gross.max(net),
        Side::Gross => gross,
    };
    if fall > 0.0 { fall } else { 0.0 }
}

/// The stresses that count: one for each risk.
pub struct Kept<'r> {
    pub runs: &'r Runs,
    pub stresses: Vec<&'r (Stress, usize)>,
}

impl<'r> Kept<'r> {
    /// For each risk, the stress with this pool's largest net charge; then the largest gross; then the first listed.
    pub fn worst_for(pool: &Pool, runs: &'r Runs) -> Self {
        let severity =
            |run| [Side::Net, Side::Gross].map(|side| charge(pool, runs.base, run, side));
        let mut stresses: Vec<&(Stress, usize)> = Vec::new();
        for candidate in &runs.stresses {
            match stresses
                .iter_mut()
                .find(|kept| kept.0.risk == candidate.0.risk)
            {
                Some(kept) if severity(candidate.1) > severity(kept.1) => *kept = candidate,
                Some(_) => {}
                None => stresses.push(candidate),
            }
        }
        Self { runs, stresses }
    }

    /// The name of the stress kept for a risk.
    pub fn name(&self, risk: &Risk) -> &str {
        self.stresses
            .iter()
            .find(|(stress, _)| stress.risk == *risk)
            .map_or("", |(stress, _)| &stress.name)
    }
}

/// A pool's charges on one side.
pub struct Modules {
    pub side: Side,
    pub aggregate: Aggregate,
    /// The slopes of the equity charge in that of type 1, and in those of all other types.
    pub equity_slopes: [f64; 2],
}

impl Modules {
    fn new(pool: &Pool, kept: &Kept, side: Side) -> Self {
        let base = kept.runs.base;
        let intangible = INTANGIBLE * pool.items.intangible_assets;
        let mut charges = Charges {
            concentration: pool.concentration,
            intangible,
            ..Charges::default()
        };
        let mut equity = [0.0; 2];
        let mut default_borne = 1.0;
        for (stress, run) in &kept.stresses {
            let loss = charge(pool, base, *run, side);
            match &stress.risk {
                Risk::Equity(bucket) => equity[usize::from(*bucket != EquityBucket::Type1)] += loss,
                Risk::Concentration => charges.concentration *= share_borne(pool, base, *run, side),
                Risk::Default => default_borne = share_borne(pool, base, *run, side),
                risk => *risk.charge(&mut charges) += loss,
            }
        }
        let equity_slopes;
        (charges.equity, equity_slopes) = pair(equity[0], equity[1], equity::CORRELATION);
        charges.default = pair(
            pool.default_type1 * default_borne,
            default::type2(&pool.items) + pool.default_loans * default_borne,
            default::CORRELATION,
        )
        .0;
        let aggregate = Aggregate::new(
            charges,
            &kept.runs.frame.rules,
            kept.name(&Risk::Interest) == interest::UP,
        );
        Self {
            side,
            aggregate,
            equity_slopes,
        }
    }

    pub fn charges(&self) -> &Charges {
        &self.aggregate.charges
    }
}

/// The share of a formula's charge that own funds bear: net, what they bear of that loss once it is projected.
fn share_borne(pool: &Pool, base: usize, run: usize, side: Side) -> f64 {
    let lost = pool.assets(base) - pool.assets(run);
    if side == Side::Net && lost > 0.0 {
        (charge(pool, base, run, side) / lost).min(1.0)
    } else {
        1.0
    }
}

/// A pool's capital requirement, before deferred tax.
pub struct Requirement {
    pub gross: Modules,
    pub net: Modules,
    pub surplus_funds: f64,
    /// Future discretionary benefits less surplus funds, at least 0.
    pub fdb: f64,
    pub volumes: Volumes,
}

impl Requirement {
    pub fn new(pool: &Pool, kept: &Kept) -> Self {
        let values = pool.values(kept.runs.base);
        let surplus_funds = surplus_funds(pool, kept.runs);
        let provisions = values.best_estimate() - values.unit_best_estimate() - surplus_funds;
        Self {
            gross: Modules::new(pool, kept, Side::Gross),
            net: Modules::new(pool, kept, Side::Net),
            surplus_funds,
            fdb: (values.fdb() - surplus_funds).max(0.0),
            volumes: volumes(pool, provisions),
        }
    }

    pub fn operational(&self) -> f64 {
        operational::charge(self.gross.charges().basic, &self.volumes)
    }

    /// What profit sharing absorbs of the basic SCR.
    pub fn absorbed(&self) -> f64 {
        absorbed(
            self.gross.charges().basic,
            self.net.charges().basic,
            self.fdb,
        )
    }

    /// The loss that deferred tax may absorb in turn (Article 207).
    pub fn loss(&self) -> f64 {
        self.gross.charges().basic - self.absorbed() + self.operational()
    }
}

/// What profit sharing absorbs: the gap between gross and net, within the benefits that can be cut (Article 206).
pub fn absorbed(gross: f64, net: f64, fdb: f64) -> f64 {
    (gross - net).min(fdb).max(0.0)
}

/// The premiums of a year that the operational charge reads.
pub fn euro_premiums(flows: &CashFlows) -> f64 {
    (flows.premiums - flows.unit_premiums).max(0.0)
}

/// The insurer's own expenses on units. The managers' fee is the policyholder's, and acquisition expenses are left out
/// (recital 67).
fn unit_expenses(flows: &CashFlows) -> f64 {
    (flows.unit_expenses - flows.unit_fees - flows.unit_acquisition_expenses).max(0.0)
}

/// Where the run file does not give last year's volumes, those of period 1 stand in, at a yearly
/// rate.
fn volumes(pool: &Pool, provisions: f64) -> Volumes {
    let settings = &pool.facts.settings;
    let period = pool.facts.first_period();
    let first = total(
        pool.funds
            .iter()
            .map(|fund| fund.valuation.shocks[0].flows[1]),
    );
    let premiums = |amount| pool.part_of(amount, euro_premiums, |opening| opening.savings_reserve);
    let expenses = |amount| pool.part_of(amount, unit_expenses, |opening| opening.unit_reserve);
    Volumes {
        earned: settings
            .earned_premiums
            .map_or(euro_premiums(&first) / period.window.length, premiums),
        previously_earned: settings.previous_earned_premiums.map(premiums),
        provisions,
        unit_linked_expenses: settings
            .unit_linked_expenses
            .map_or(unit_expenses(&first) / period.length, expenses),
    }
}
