//! The values of the base run: in all, by line of business, by product, and against other runs.

use basis::valuation::{CashFlows, PointValue, PresentValues, Valuation};
use indexmap::IndexMap;

use crate::{
    PointFact, Summary,
    plan::DURATION_BUMP,
    pool::{Pool, entrywise, shares, total},
    risk::spread,
    stored::Stored,
    summary::{
        Durations, FuturePremiums, Line, LineFlows, Lines, ProductValues, TimeValue, Values,
    },
    tax::after_tax,
};

/// `a / b`; `None` unless `b` is above 0 by more than the rounding of amounts of this `size`.
pub fn quotient(a: f64, b: f64, size: f64) -> Option<f64> {
    Some(a / b).filter(|quotient| b > 1e-12 * size.abs() && quotient.is_finite())
}

/// A pool's values in a stored run.
pub fn values(pool: &Pool, run: usize) -> Values {
    let assets = pool.assets(run);
    let estimated = pool.values(run);
    let plain = pool.plain(run);
    let opening = pool.opening();
    let book_own_funds = opening.own_funds + opening.capitalisation_reserve;
    Values {
        assets,
        best_estimate: estimated.best_estimate(),
        fdb: estimated.fdb(),
        vif: estimated.shareholders - book_own_funds,
        leakage: assets - plain.best_estimate() - plain.shareholders,
        first_year_result: after_tax(plain.first_year_result, pool.facts.settings.tax_rate),
        reserves: opening.savings_reserve + opening.annuity_reserve + opening.unit_reserve,
        book_own_funds,
    }
}

fn split(all: &PresentValues) -> Lines<LineFlows> {
    Lines {
        with_profits: LineFlows {
            guaranteed_benefits: all.guaranteed_benefits - all.unit_benefits,
            fdb: all.fdb(),
            expenses: all.expenses - all.unit_expenses,
            premiums: all.premiums - all.unit_premiums,
            transfers_in: all.unit_transfers,
        },
        unit_linked: LineFlows {
            guaranteed_benefits: all.unit_benefits,
            fdb: 0.0,
            expenses: all.unit_expenses,
            premiums: all.unit_premiums,
            transfers_in: 0.0 - all.unit_transfers,
        },
    }
}

/// The mean undiscounted flows of each line of business behind a summary, by year from 1, all funds together.
pub fn yearly_flows(summary: &Summary, valuation: &Valuation) -> Vec<Lines<LineFlows>> {
    let runs = valuation
        .funds
        .iter()
        .filter_map(|fund| fund.shocks.iter().find(|run| run.name == summary.valued_on));
    let as_values = |year: &CashFlows| PresentValues {
        premiums: year.premiums,
        benefits: year.benefits(),
        guaranteed_benefits: year.guaranteed_benefits,
        expenses: year.expenses(),
        unit_premiums: year.unit_premiums,
        unit_benefits: year.unit_benefits,
        unit_expenses: year.unit_expenses,
        unit_transfers: year.unit_transfers,
        ..PresentValues::default()
    };
    entrywise(runs.map(|run| &run.flows))
        .iter()
        .skip(1)
        .map(|year| split(&as_values(year)))
        .collect()
}

/// A pool's values by line of business.
pub fn lines_of_business(pool: &Pool, base: usize) -> Lines<Line> {
    let flows = split(&pool.values(base));
    let all = total(pool.contracts());
    let free = total(pool.funds.iter().map(|fund| fund.surrenderable));
    let line = |flows: LineFlows, free: f64, all: f64, value: fn(&Lines<f64>) -> f64| Line {
        best_estimate: flows.net(),
        flows,
        surrenderable_share: if all == 0.0 {
            0.0
        } else {
            (free / all).clamp(0.0, 1.0)
        },
        surrender_value: total(pool.funds.iter().map(|fund| value(&fund.surrender_value))),
    };
    Lines {
        with_profits: line(
            flows.with_profits,
            free.euro_best_estimate,
            all.euro_best_estimate,
            |v| v.with_profits,
        ),
        unit_linked: line(
            flows.unit_linked,
            free.unit_best_estimate,
            all.unit_best_estimate,
            |v| v.unit_linked,
        ),
    }
}

/// The values of each product. What the estimator adds to a fund's plain mean goes by opening reserves.
pub fn products(stored: &Stored, base: usize) -> IndexMap<String, ProductValues> {
    let mut products = vec![ProductValues::default(); stored.facts.products.len()];
    for fund in &stored.funds {
        let pool = Pool::new(stored, [fund]);
        let plain = pool.products(base);
        let whole = pool.values(base);
        let sum = total(plain.iter().copied());
        let shares = shares(
            &fund.contracts,
            &[&|sums| sums.reserves, &|sums| sums.count],
        );
        for (k, product) in products.iter_mut().enumerate() {
            product.reserves += fund.contracts[k].reserves;
            product.best_estimate +=
                plain[k].best_estimate + shares[k] * (whole.best_estimate() - sum.best_estimate);
            product.fdb += plain[k].fdb + shares[k] * (whole.fdb() - sum.fdb);
        }
    }
    let mut savers_of: Vec<Vec<&PointValue>> = vec![Vec::new(); products.len()];
    savers(stored).for_each(|(point, value)| savers_of[point.product as usize].push(value));
    products
        .iter_mut()
        .zip(savers_of)
        .for_each(|(product, savers)| product.served_rate = mean_rate(&savers));
    stored
        .facts
        .products
        .iter()
        .cloned()
        .zip(products)
        .collect()
}

fn savers<'a>(stored: &Stored<'a>) -> impl Iterator<Item = (&'a PointFact, &'a PointValue)> {
    stored
        .facts
        .points
        .iter()
        .zip(&stored.valuation.points)
        .filter(|(_, value)| value.saving_years > 0.0)
}

/// The mean rate served to these savers, weighted by their deflated bases; `None` if there is none.
fn mean_rate(savers: &[&PointValue]) -> Option<f64> {
    // The folders of the first model hold no deflated base.
    let weights = shares(
        savers,
        &[&|saver| saver.deflated_base, &|saver| {
            saver.reserve - saver.unit_reserve
        }],
    );
    (!savers.is_empty()).then(|| {
        total(
            savers
                .iter()
                .zip(weights)
                .map(|(saver, weight)| weight * saver.served_rate),
        )
    })
}

/// The mean rate served to all savers.
pub fn served_rate(stored: &Stored) -> Option<f64> {
    mean_rate(&savers(stored).map(|(_, value)| value).collect::<Vec<_>>())
}

/// The mean rate served to annuitants, technical rate included, weighted by their deflated bases.
pub fn annuitants_served_rate(pool: &Pool) -> Option<f64> {
    let years = total(pool.deflated(0));
    quotient(years.annuity_interest, years.annuity_base, 0.0)
}

/// The rate served to each saver, if they are few enough to list.
pub fn served_rates(stored: &Stored) -> IndexMap<String, f64> {
    if savers(stored).nth(Summary::LISTED_POINTS).is_some() {
        return IndexMap::new();
    }
    savers(stored)
        .map(|(point, value)| (point.id.to_string(), value.served_rate))
        .collect()
}

/// The run's best estimate against that of the certainty-equivalent path, both on the run's own curve.
pub fn time_value(pool: &Pool, path: &Valuation) -> Option<TimeValue> {
    let funds = path
        .funds
        .iter()
        .map(|fund| fund.shocks.first()?.scenarios.first().copied());
    let values = total(funds.collect::<Option<Vec<PresentValues>>>()?);
    let certainty_equivalent = Some(values.best_estimate()).filter(|value| value.is_finite())?;
    Some(TimeValue {
        certainty_equivalent,
        options_and_guarantees: pool.values(0).best_estimate() - certainty_equivalent,
        first_year_result: after_tax(values.first_year_result, pool.facts.settings.tax_rate),
    })
}

/// Durations; the effective ones need the run on a `bumped` curve.
pub fn durations(pool: &Pool, base: usize, bumped: Option<usize>) -> Durations {
    let size = pool.assets(base);
    let effective = |value: &dyn Fn(usize) -> f64| {
        quotient(
            (value(base) - value(bumped?)) / DURATION_BUMP,
            value(base),
            size,
        )
    };
    let curve = pool.facts.basic_curve.as_ref().unwrap_or(&pool.facts.curve);
    let bonds = pool
        .lines
        .iter()
        .filter_map(|(_, line)| Some((line.market_value, spread::duration(line, curve)?)));
    let deflated = pool.deflated(base);
    let grid = pool.facts.grid;
    let outgo = deflated.iter().enumerate().skip(1).flat_map(|(t, year)| {
        let at_start = year.deaths
            + year.lapses
            + year.capital
            + year.acquisition_expenses
            + year.annuity_outgo_at_start;
        [
            (at_start, grid.time(t - 1)),
            (year.benefits() + year.expenses() - at_start, grid.time(t)),
        ]
    });
    Durations {
        assets: effective(&|run| pool.assets(run)),
        liabilities: effective(&|run| pool.values(run).best_estimate()),
        bonds: weighted_mean(bonds),
        outgo: weighted_mean(outgo),
    }
}

fn weighted_mean(terms: impl Iterator<Item = (f64, f64)>) -> Option<f64> {
    let (weights, sum) = terms.fold((0.0, 0.0), |(weights, sum), (weight, x)| {
        (weights + weight, sum + weight * x)
    });
    quotient(sum, weights, 0.0)
}

/// The base run against the one `without` future premiums; `None` if it has none either.
pub fn future_premiums(pool: &Pool, base: usize, without: usize) -> Option<FuturePremiums> {
    let [with, apart] = [base, without].map(|run| split(&pool.values(run)).map(LineFlows::net));
    let alone = values(pool, without);
    (pool.plain(base).premiums > 0.0).then(|| FuturePremiums {
        present_value: pool.values(base).premiums,
        best_estimate_without: alone.best_estimate,
        vif_without: alone.vif,
        worth: apart.total() - with.total(),
        expected_profit: Lines {
            with_profits: (apart.with_profits - with.with_profits).max(0.0),
            unit_linked: (apart.unit_linked - with.unit_linked).max(0.0),
        },
    })
}
