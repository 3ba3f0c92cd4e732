//! The kernel against a plain projection: one policy and one scenario at a time, written from the
//! manual, with no group, cohort or pool. Only the assets are the product's own.

mod annuity;
mod fund;
mod policy;
mod time;

use almanach_projection::{Business, Observer, Projection};
use basis::{
    ScenarioSet, ScenarioSource,
    shock::{Effect, LifeShock, Shock},
    valuation::{PresentValues, Valuation},
};

use self::{
    fund::{Outcome, project},
    policy::{Own, Way},
};
use crate::{
    fixture::{assert_near, fastest, ledger, mean, plain_mean},
    random::{Dice, shocks},
};

/// Every scenario, with each policy taking the shock in its own way.
struct Run {
    scenarios: Vec<Outcome>,
}

impl Run {
    fn new(business: &Business, set: &ScenarioSet, shock: &Shock, ways: &[Way]) -> Self {
        Self {
            scenarios: (0..set.count())
                .map(|scenario| project(business, set, scenario, shock, ways))
                .collect(),
        }
    }

    fn mean(&self, figure: impl Fn(&Outcome) -> f64) -> f64 {
        self.scenarios.iter().map(figure).sum::<f64>() / self.scenarios.len() as f64
    }

    fn own(&self, point: usize, figure: impl Fn(&Own) -> f64) -> f64 {
        self.mean(|outcome| figure(&outcome.policies[point]))
    }
}

/// The runs of a shock, of which each fund counts the worst.
fn runs(business: &Business, set: &ScenarioSet, shock: &Shock, base: &Run) -> Vec<Run> {
    let points = business.portfolio.points.len();
    let ways = match shock.effect {
        Effect::Life {
            shock: LifeShock::MassLapse { paid_up: true, .. },
            ..
        } => vec![Way::Shocked, Way::PaidUp],
        _ => vec![Way::Shocked],
    };
    let applies = |point: usize, way: Way| policy::feels(business, point, &shock.effect, way);
    let ways: Vec<Way> = ways
        .into_iter()
        .filter(|way| (0..points).any(|point| applies(point, *way)))
        .collect();
    let mut runs: Vec<Run> = ways
        .iter()
        .map(|way| Run::new(business, set, shock, &vec![*way; points]))
        .collect();
    if runs.is_empty() {
        runs.push(Run::new(business, set, shock, &vec![Way::Spared; points]));
    }
    if let Effect::Life {
        selective: true, ..
    } = shock.effect
    {
        for allowed in 1..=ways.len() {
            let worst = |point: usize| {
                let mut worst = (Way::Spared, base.own(point, Own::best_estimate));
                for (way, run) in ways[..allowed].iter().zip(&runs) {
                    if applies(point, *way) && run.own(point, Own::best_estimate) > worst.1 {
                        worst = (*way, run.own(point, Own::best_estimate));
                    }
                }
                worst.0
            };
            let selected: Vec<Way> = (0..points).map(worst).collect();
            runs.push(Run::new(business, set, shock, &selected));
        }
    }
    runs
}

fn assert_policies_agree(valuation: &Valuation, base: &Run, tolerance: f64) {
    for (point, value) in valuation.points.iter().enumerate() {
        assert_near(
            value.best_estimate,
            base.own(point, Own::best_estimate),
            tolerance,
        );
        assert_near(
            value.fdb,
            base.own(point, |own| own.benefits - own.guaranteed_benefits),
            tolerance,
        );
        assert_near(
            value.deflated_base,
            base.own(point, |own| own.base),
            40.0 * tolerance,
        );
        assert_near(
            value.served_rate * value.deflated_base,
            base.own(point, |own| own.interest),
            tolerance,
        );
        assert_near(
            value.saving_years,
            base.own(point, |own| own.saving_years),
            1e-12,
        );
    }
}

fn assert_kernel_is_plain(business: &Business, set: &ScenarioSet) {
    let shocks = shocks(business);
    let projection = Projection::new(business, set, &shocks, fastest()).unwrap();
    let valuation = projection.run(Observer::default(), &plain_mean).unwrap();
    let size = |fund: &basis::valuation::FundValuation| {
        fund.shocks[0].assets + mean(&fund.shocks[0], |values| values.benefits.abs())
    };
    let tolerance = 1e-11 * valuation.funds.iter().map(size).sum::<f64>();

    let base = Run::new(
        business,
        set,
        &Shock::base(),
        &vec![Way::Spared; business.portfolio.points.len()],
    );
    assert_policies_agree(&valuation, &base, tolerance);
    for (found, expected) in ledger(business, set)
        .iter()
        .zip(&base.scenarios[0].ledger)
        .skip(1)
    {
        for (found, expected) in found.fields().iter().zip(expected.fields()) {
            assert_near(*found, *expected, 10.0 * tolerance);
        }
    }
    for (position, shock) in shocks.iter().enumerate() {
        let runs = runs(business, set, shock, &base);
        for (index, fund) in valuation.funds.iter().enumerate() {
            let best_estimate =
                |run: &Run| run.mean(|outcome| outcome.funds[index].best_estimate());
            let worst = runs
                .iter()
                .max_by(|a, b| best_estimate(a).total_cmp(&best_estimate(b)))
                .unwrap();
            for (found, expected) in fund.shocks[position].scenarios.iter().zip(&worst.scenarios) {
                let pairs = found.fields().iter().zip(expected.funds[index].fields());
                for ((found, expected), name) in pairs.zip(PresentValues::NAMES) {
                    assert!(
                        (found - expected).abs() <= tolerance,
                        "{name} under {shock:?}: {found} against {expected}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_kernel_equals_the_plain_projection_on_random_portfolios() {
    for seed in 600..680 {
        println!("seed {seed}");
        let mut dice = Dice::new(seed);
        let mut business = dice.business();
        dice.add_rare_options(&mut business);
        assert_kernel_is_plain(&business, &dice.scenarios(2, business.horizon));
    }
}

#[test]
fn the_kernel_equals_the_plain_projection_where_many_policies_share_their_rates() {
    for seed in 700..760 {
        println!("seed {seed}");
        let mut dice = Dice::new(seed);
        let mut business = dice.business_in_cohorts();
        dice.add_rare_options(&mut business);
        assert_kernel_is_plain(&business, &dice.scenarios(2, business.horizon));
    }
}

#[test]
fn the_kernel_equals_the_plain_projection_on_any_date() {
    for seed in 800..900 {
        println!("seed {seed}");
        let mut dice = Dice::new(seed);
        let mut business = if seed % 2 == 0 {
            dice.business()
        } else {
            dice.business_in_cohorts()
        };
        dice.add_rare_options(&mut business);
        dice.add_calendar(&mut business);
        let scenarios = dice.scenarios(2, business.horizon).on(business.grid());
        assert_kernel_is_plain(&business, &scenarios);
    }
}

/// Nine scenarios fill one block and start another, whose other lanes must count for nothing.
#[test]
fn own_values_count_each_scenario_once() {
    let mut dice = Dice::new(763);
    let business = dice.business_in_cohorts();
    assert_kernel_is_plain(&business, &dice.scenarios(9, business.horizon));
}
