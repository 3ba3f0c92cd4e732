//! From the sums of a round to the values that are stored.

use basis::{
    Problem,
    valuation::{CashFlows, PointValue, ProductValue, ShockValuation},
};
use liability::{GroupValue, PolicyValue};
use rayon::prelude::*;

use crate::{
    layout::Layout,
    partial::{Outcome, Partial, foreign},
    plan::Job,
};

/// The number of sums in one fund's part of [`Outcome::funds`]: those of its flows, and those of its
/// products.
pub(crate) fn sums_by_fund(layout: &Layout<'_>) -> (usize, usize) {
    let points = layout.calendar.horizon() + 1;
    (
        points * 2 * CashFlows::NAMES.len(),
        2 * layout.business.portfolio.products.len(),
    )
}

/// Checks that a round covers all of `count` scenarios, with so many jobs on this business.
pub(crate) fn require_whole(
    layout: &Layout<'_>,
    round: &Partial,
    jobs: usize,
    count: usize,
) -> Result<(), Problem> {
    let funds = layout.business.funds.len();
    let (flows, products) = sums_by_fund(layout);
    let fits = |outcome: &Outcome| {
        outcome.opening.len() == funds * (1 + layout.business.portfolio.products.len())
            && outcome.values.len() == funds * count
            && outcome.funds.len() == funds * (flows + products)
    };
    let whole = round.scenarios == (0..count)
        && round.outcomes.len() == jobs
        && round.outcomes.iter().all(fits);
    if whole { Ok(()) } else { Err(foreign()) }
}

/// One fund's values in a job, under the name of its shock.
pub(crate) fn shock_valuation(
    layout: &Layout<'_>,
    name: &str,
    outcome: &Outcome,
    fund: usize,
) -> ShockValuation {
    let funds = layout.business.funds.len();
    let count = outcome.values.len() / funds;
    if count == 0 {
        return ShockValuation {
            name: name.to_owned(),
            ..ShockValuation::default()
        };
    }
    let (flow_sums, product_sums) = sums_by_fund(layout);
    let width = flow_sums + product_sums;
    let means = outcome.funds.means(fund * width..(fund + 1) * width, count);
    let (flows, products) = means.split_at(flow_sums);
    // Each point has its plain flows, then its deflated ones.
    let flows = || {
        flows
            .as_chunks()
            .0
            .iter()
            .copied()
            .map(CashFlows::from_array)
    };
    let opening = &outcome.opening[fund * outcome.opening.len() / funds..];
    let product = |(&[best_estimate, fdb], &unit_assets): (&[f64; 2], &f64)| ProductValue {
        best_estimate,
        fdb,
        unit_assets,
    };
    ShockValuation {
        name: name.to_owned(),
        assets: opening[0],
        scenarios: outcome
            .values
            .iter()
            .skip(fund)
            .step_by(funds)
            .copied()
            .collect(),
        flows: flows().step_by(2).collect(),
        deflated: flows().skip(1).step_by(2).collect(),
        products: products
            .as_chunks()
            .0
            .iter()
            .zip(&opening[1..])
            .map(product)
            .collect(),
    }
}

/// Each group's mean value in a job that keeps own values, at this position in its round.
pub(crate) fn group_values(
    layout: &Layout<'_>,
    job: &Job,
    round: &Partial,
    position: usize,
) -> Result<Vec<GroupValue>, Problem> {
    let detail = job.own_values.ok_or_else(foreign)?;
    let own = &round.outcomes[position].own;
    let mut sums = own.means(0..own.len(), round.scenarios.len()).into_iter();
    let mut values = vec![GroupValue::default(); layout.groups.groups.len()];
    for contracts in layout.contracts(&job.effect, &job.treatments) {
        let mut means = contracts.empty_sums(detail);
        for mean in means.lists().flatten() {
            *mean = sums.next().ok_or_else(foreign)?;
        }
        contracts.value_groups(&means, &mut values);
    }
    if sums.next().is_some() {
        Err(foreign())
    } else {
        Ok(values)
    }
}

/// One model point's part of its group's value.
pub(crate) fn policy_value(
    layout: &Layout<'_>,
    values: &[GroupValue],
    point: usize,
) -> PolicyValue {
    let group = layout.groups.group_of[point] as usize;
    values[group].of_member(
        &layout.groups.groups[group],
        &layout.business.portfolio.amounts(point),
    )
}

/// Each model point's values, given those of the groups in the base.
pub(crate) fn point_values(layout: &Layout<'_>, values: &[GroupValue]) -> Vec<PointValue> {
    let portfolio = &layout.business.portfolio;
    let value = |(point, group): (usize, &u32)| {
        let group = &layout.groups.groups[*group as usize];
        let own = policy_value(layout, values, point);
        let reserve = portfolio.amounts(point).holding * group.reserve_factor;
        let (death_benefit, surrender_value) = portfolio.exit_values(point);
        PointValue {
            best_estimate: own.value.best_estimate(),
            fdb: own.value.fdb(),
            served_rate: own.served_rate,
            saving_years: own.saving_years,
            reserve,
            unit_reserve: reserve * group.unit_share,
            death_benefit,
            surrender_value,
            deflated_base: own.deflated_base,
        }
    };
    layout
        .groups
        .group_of
        .par_iter()
        .enumerate()
        .map(value)
        .collect()
}
