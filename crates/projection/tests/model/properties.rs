//! What must hold for any business, on any scenarios.

use almanach_projection::{Batch, Business, Observer, Options, Partial, Projection};
use basis::{
    ScenarioSet,
    lanes::InstructionSet,
    valuation::{LedgerRow, PresentValues, Valuation},
};

use crate::{
    fixture::{assert_near, fastest, mean, plain_mean},
    random::{Dice, shocks},
};

fn case(seed: u64, scenarios: usize) -> (Business, ScenarioSet) {
    let mut dice = Dice::new(seed);
    let mut business = if seed % 4 == 3 {
        dice.business_in_cohorts()
    } else {
        dice.business()
    };
    let scenarios = dice.scenarios(scenarios, business.horizon);
    dice.add_rare_options(&mut business);
    if seed % 3 == 2 {
        dice.add_calendar(&mut business);
    }
    if seed % 5 < 2 {
        dice.add_unit_options(&mut business);
    }
    let scenarios = scenarios.on(business.grid());
    (business, scenarios)
}

fn run(
    business: &Business,
    scenarios: &ScenarioSet,
    options: impl Into<Options>,
) -> (Valuation, Vec<LedgerRow>) {
    let mut ledger = Vec::new();
    let mut keep = |batch: Batch<'_>| {
        ledger.extend(batch.ledger);
        Ok(())
    };
    let projection = Projection::new(business, scenarios, &shocks(business), options).unwrap();
    (
        projection
            .run(
                Observer {
                    progress: None,
                    batches: Some(&mut keep),
                },
                &plain_mean,
            )
            .unwrap(),
        ledger,
    )
}

/// The size against which rounding is measured.
fn size(valuation: &Valuation) -> f64 {
    valuation
        .funds
        .iter()
        .map(|fund| fund.shocks[0].assets + mean(&fund.shocks[0], |values| values.benefits.abs()))
        .sum()
}

#[test]
fn both_identities_hold_in_every_scenario_of_random_mixes() {
    for seed in 0..90 {
        let (business, scenarios) = case(seed, 5);
        let (valuation, ledger) = run(&business, &scenarios, fastest());
        assert!(
            valuation.identity_gap < 1e-12,
            "seed {seed}: {}",
            valuation.identity_gap
        );
        for shock in valuation.funds.iter().flat_map(|fund| &fund.shocks) {
            for values in &shock.scenarios {
                let paid = values.best_estimate() + values.shareholders;
                assert_near(
                    shock.assets + values.gains().total(),
                    paid,
                    1e-11 * size(&valuation),
                );
            }
        }
        for row in ledger {
            let reserves =
                row.savings_reserve + row.annuity_reserve + row.unit_reserve + row.profit_reserve;
            let others = row.capitalisation_reserve
                + row.liquidity_reserve
                + row.own_funds
                + row.year_to_date;
            assert_near(
                row.book_value,
                reserves + others,
                1e-11 * (size(&valuation) + reserves),
            );
        }
    }
}

#[test]
fn model_points_products_and_yearly_flows_add_up_to_the_fund() {
    for seed in 100..150 {
        let (business, scenarios) = case(seed, 3);
        let valuation = run(&business, &scenarios, fastest()).0;
        let tolerance = 1e-11 * size(&valuation);
        for (index, fund) in valuation.funds.iter().enumerate() {
            let points = || {
                valuation
                    .points
                    .iter()
                    .zip(&business.portfolio.points)
                    .filter(|(_, point)| point.fund as usize == index)
            };
            assert_near(
                points().map(|(value, _)| value.best_estimate).sum(),
                mean(&fund.shocks[0], PresentValues::best_estimate),
                tolerance,
            );
            assert_near(
                points().map(|(value, _)| value.fdb).sum(),
                mean(&fund.shocks[0], PresentValues::fdb),
                tolerance,
            );
            for shock in &fund.shocks {
                let best_estimate = mean(shock, PresentValues::best_estimate);
                assert_near(
                    shock
                        .products
                        .iter()
                        .map(|product| product.best_estimate)
                        .sum(),
                    best_estimate,
                    tolerance,
                );
                assert_near(
                    shock.products.iter().map(|product| product.fdb).sum(),
                    mean(shock, PresentValues::fdb),
                    tolerance,
                );
                assert_near(
                    shock
                        .deflated
                        .iter()
                        .map(|year| year.benefits() + year.expenses() - year.premiums)
                        .sum(),
                    best_estimate,
                    tolerance,
                );
            }
        }
    }
}

/// Alone in its product, a model point shares no group, cohort, pool or instalment with any other.
#[test]
fn a_product_for_each_model_point_changes_nothing_under_selected_shocks_too() {
    let (mut groups, mut model_points, mut second_rounds) = (0, 0, 0);
    for seed in 500..560 {
        let (together, scenarios) = case(seed, 2);
        let mut apart = together.clone();
        let (products, points) = (&together.portfolio.products, &mut apart.portfolio.points);
        let copy = |(index, point): (usize, &mut liability::ModelPoint)| {
            let product = std::mem::replace(&mut point.product, index as u32);
            (format!("p{index}"), products[product as usize].clone())
        };
        apart.portfolio.products = points.iter_mut().enumerate().map(copy).collect();
        let projection =
            Projection::new(&together, &scenarios, &shocks(&together), fastest()).unwrap();
        let first = projection.first_round(0..2, Observer::default()).unwrap();
        second_rounds += projection.select(&first).unwrap().projections();
        groups += projection.groups();
        model_points += together.portfolio.points.len();

        let [together, apart] =
            [together, apart].map(|business| run(&business, &scenarios, fastest()).0);
        let figures = |valuation: &Valuation| {
            let shocks = valuation.funds.iter().flat_map(|fund| &fund.shocks);
            let values = shocks
                .flat_map(|shock| &shock.scenarios)
                .flat_map(PresentValues::to_array);
            values
                .chain(
                    valuation
                        .points
                        .iter()
                        .flat_map(|point| [point.best_estimate, point.fdb]),
                )
                .collect::<Vec<_>>()
        };
        let tolerance = 1e-11 * size(&together);
        figures(&together)
            .into_iter()
            .zip(figures(&apart))
            .for_each(|(a, b)| assert_near(a, b, tolerance));
        for (a, b) in together.points.iter().zip(&apart.points) {
            assert_near(a.served_rate, b.served_rate, 1e-10);
        }
    }
    assert!(
        3 * groups < 2 * model_points && second_rounds > 40,
        "{groups} groups of {model_points}, {second_rounds} selections"
    );
}

#[test]
fn every_instruction_set_and_thread_count_gives_the_same_bits() {
    for (seed, count) in [(300, 1), (301, 7), (302, 43), (303, 70)] {
        let (business, scenarios) = case(seed, count);
        let expected = format!("{:?}", run(&business, &scenarios, fastest()));
        for (set, threads) in InstructionSet::available().into_iter().zip([1, 2, 7, 3]) {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            assert!(
                format!("{:?}", pool.install(|| run(&business, &scenarios, set))) == expected,
                "{} on {threads} threads",
                set.name()
            );
        }
    }
}

#[test]
fn shards_join_to_the_same_bits_and_only_in_order() {
    let (business, scenarios) = case(303, 70);
    let projection = Projection::new(&business, &scenarios, &shocks(&business), fastest()).unwrap();
    let joined = |round: &dyn Fn(std::ops::Range<usize>) -> Partial| {
        let mut shards = (1..=5).map(|k| {
            Partial::from_bytes(&round(almanach_projection::shard(70, k, 5)).to_bytes()).unwrap()
        });
        let mut whole = shards.next().unwrap();
        shards.for_each(|shard| whole.merge(shard).unwrap());
        whole
    };
    let first = joined(&|range| projection.first_round(range, Observer::default()).unwrap());
    let selection = projection.select(&first).unwrap();
    let second = joined(&|range| {
        projection
            .second_round(&selection, range, Observer::default())
            .unwrap()
    });
    assert_eq!(
        projection
            .finish(&first, &selection, &second, &plain_mean)
            .unwrap(),
        projection.run(Observer::default(), &plain_mean).unwrap()
    );

    let mut part = projection.first_round(0..32, Observer::default()).unwrap();
    assert!(projection.select(&part).is_err() && part.merge(part.clone()).is_err());
    assert!(Partial::from_bytes(&first.to_bytes()[..100]).is_err());
}

#[test]
fn explain_equals_the_ledger_and_each_model_point_its_value() {
    for seed in 400..412 {
        let (business, scenarios) = case(seed, 2);
        let (valuation, ledger) = run(&business, &scenarios, fastest());
        assert_eq!(
            almanach_projection::explain(&business, &scenarios, 1, None)
                .unwrap()
                .ledger,
            ledger[business.horizon + 1..]
        );
        for (point, value) in valuation.points.iter().enumerate().take(9) {
            let own = |scenario| {
                almanach_projection::explain(&business, &scenarios, scenario, Some(point))
                    .unwrap()
                    .point
                    .unwrap()
                    .best_estimate
            };
            assert_near(
                (own(0) + own(1)) / 2.0,
                value.best_estimate,
                1e-11 * size(&valuation),
            );
        }
        let opening = valuation
            .funds
            .iter()
            .fold(LedgerRow::default(), |mut total, fund| {
                total += fund.opening;
                total
            });
        opening
            .to_array()
            .into_iter()
            .zip(ledger[0].to_array())
            .for_each(|(a, b)| assert_near(a, b, 1e-11 * size(&valuation)));
    }
}

#[test]
fn amounts_that_overflow_are_an_error_not_a_figure() {
    let (business, scenarios) = case(1, 1);
    let huge = ScenarioSet::new(
        scenarios.horizon(),
        scenarios.terms(),
        scenarios
            .values()
            .iter()
            .enumerate()
            .map(|(k, value)| {
                if k == scenarios.width() {
                    1e305
                } else {
                    *value
                }
            })
            .collect(),
    );
    let problem = Projection::new(&business, &huge, &shocks(&business), fastest())
        .unwrap()
        .run(Observer::default(), &plain_mean)
        .unwrap_err();
    assert!(
        problem.message.english().contains("scenario 1"),
        "{problem}"
    );
}
