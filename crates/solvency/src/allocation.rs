//! The SCR, allocated back to risks and products by Euler's rule.

use basis::valuation::ProductValue;

use crate::{
    pool::{Pool, shares, total},
    requirement::{Kept, Modules, Requirement, Side, charge},
    risk::{EquityBucket, Risk},
    summary::{Allocation, Charges, Contribution},
};

/// Charges that aggregate others, or never apply.
const NOT_ALLOCATED: [&str; 6] = [
    "market",
    "life",
    "basic",
    "disability",
    "health",
    "non_life",
];

/// Adds a pool's requirement to an allocation. Deferred tax leaves `after_tax` of every part.
pub fn allocate(
    allocation: &mut Allocation,
    pool: &Pool,
    kept: &Kept,
    requirement: &Requirement,
    after_tax: f64,
) {
    let gross = &requirement.gross;
    let absorbed = requirement.absorbed();
    let basic = gross.charges().basic;
    // Gross less what is absorbed is the net basic SCR, unless a bound holds the absorption.
    let unbounded = absorbed > 0.0 && absorbed < requirement.fdb;
    let (binding, scale) = if unbounded {
        (&requirement.net, after_tax)
    } else {
        (gross, after_tax * basis::ratio(basic - absorbed, basic))
    };
    let operational = after_tax * requirement.operational();

    let parts = gross
        .aggregate
        .contributions()
        .to_array()
        .into_iter()
        .zip(binding.aggregate.contributions().to_array());
    let risks = Charges::NAMES
        .into_iter()
        .zip(parts)
        .filter(|(name, _)| !NOT_ALLOCATED.contains(name));
    for (name, (basic, part)) in risks {
        *allocation.risks.entry(name.to_owned()).or_default() += Contribution {
            basic,
            scr: scale * part,
        };
    }
    allocation
        .risks
        .entry("operational".to_owned())
        .or_default()
        .scr += operational;

    let sizes = shares(
        &pool.contracts(),
        &[&|sums| sums.reserves, &|sums| sums.count],
    );
    let of_basic = by_product(pool, kept, gross);
    let of_binding = by_product(pool, kept, binding);
    for (k, name) in pool.facts.products.iter().enumerate() {
        let part = Contribution {
            basic: of_basic[k],
            scr: scale * of_binding[k] + operational * sizes[k],
        };
        *allocation.products.entry(name.clone()).or_default() += part;
    }
}

/// Each product's part of a basic SCR.
///
/// Under each stress a product loses the rise in its own best estimate and the fall in its own units. The rest, which
/// is the fall in the euro fund's assets and the charges given by formula, goes by shares of the euro fund.
fn by_product(pool: &Pool, kept: &Kept, modules: &Modules) -> Vec<f64> {
    let base = kept.runs.base;
    let owed = |product: &ProductValue| {
        product.best_estimate
            - product.unit_assets
            - if modules.side == Side::Gross {
                product.fdb
            } else {
                0.0
            }
    };
    let before = pool.products(base);
    let mut slopes = modules.aggregate.slopes;
    let mut own = vec![0.0; before.len()];
    for (stress, run) in kept
        .stresses
        .iter()
        .filter(|(_, run)| charge(pool, base, *run, modules.side) > 0.0)
    {
        let within = match stress.risk {
            Risk::Equity(bucket) => {
                modules.equity_slopes[usize::from(bucket != EquityBucket::Type1)]
            }
            Risk::Concentration | Risk::Default => 0.0,
            _ => 1.0,
        };
        let slope = within * *stress.risk.charge(&mut slopes);
        for ((own, before), after) in own.iter_mut().zip(&before).zip(pool.products(*run)) {
            *own += slope * (owed(&after) - owed(before));
        }
    }
    let shared = modules.charges().basic - total(own.iter().copied());
    own.into_iter()
        .zip(pool.product_shares())
        .map(|(own, share)| own + share * shared)
        .collect()
}
