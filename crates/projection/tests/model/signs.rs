//! The directions that an actuary expects, on random portfolios and exactly risk-neutral scenarios.

use almanach_projection::Business;
use basis::valuation::PresentValues;
use liability::settings::Product;

use crate::{
    fixture::{assert_near, mean, value, yaml},
    random::Dice,
};

/// What is compared. Amounts are shares of the assets.
struct Figures {
    best_estimate: f64,
    shareholders: f64,
    served_rate: f64,
}

/// The figures of each random portfolio, before and after a change to all its products.
fn before_and_after(change: impl Fn(&mut Product)) -> Vec<(u64, Figures, Figures)> {
    before_and_after_on(Dice::business, change)
}

/// A random portfolio whose savings are all in the euro fund, and whose lapses do not answer to the rate served.
fn euro_savings_with_fixed_lapses(dice: &mut Dice) -> Business {
    let mut business = dice.business();
    for product in business.portfolio.products.values_mut() {
        product.support = Default::default();
        if let Some(lapse) = &mut product.lapse {
            lapse.dynamic = None;
        }
    }
    business
        .portfolio
        .points
        .iter_mut()
        .for_each(|point| point.unit_linked_share = None.into());
    business
}

/// The same, with no profit to share and no guarantee below 0.
fn guarantees_alone(dice: &mut Dice) -> Business {
    let mut business = euro_savings_with_fixed_lapses(dice);
    for product in business.portfolio.products.values_mut() {
        product.profit_share = 0.0;
        product.guaranteed_rate = product.guaranteed_rate.max(0.0);
    }
    for fund in &mut business.funds {
        fund.settings.profit_reserve = yaml("0");
        fund.profit_sharing.financial_share = 0.0;
        fund.profit_sharing.technical_share = 0.0;
        fund.profit_sharing.levers.clear();
    }
    business
}

fn before_and_after_on(
    draw: fn(&mut Dice) -> Business,
    change: impl Fn(&mut Product),
) -> Vec<(u64, Figures, Figures)> {
    let case = |seed: u64| {
        let mut dice = Dice::new(seed);
        let mut business = draw(&mut dice);
        let scenarios = dice.tree(business.horizon);
        let figures = |business: &Business| {
            let valuation = value(business, &scenarios, &[]);
            let bases = || valuation.funds.iter().map(|fund| &fund.shocks[0]);
            let assets: f64 = bases().map(|base| base.assets).sum();
            let share = |figure: fn(&PresentValues) -> f64| {
                bases().map(|base| mean(base, figure)).sum::<f64>() / assets
            };
            let (best_estimate, shareholders) = (
                share(PresentValues::best_estimate),
                share(|values| values.shareholders),
            );
            assert_near(best_estimate + shareholders, 1.0, 1e-10);
            let weight: f64 = valuation
                .points
                .iter()
                .map(|point| point.deflated_base)
                .sum();
            let interest = valuation
                .points
                .iter()
                .map(|point| point.deflated_base * point.served_rate)
                .sum();
            Figures {
                best_estimate,
                shareholders,
                served_rate: basis::ratio(interest, weight),
            }
        };
        let before = figures(&business);
        business.portfolio.products.values_mut().for_each(&change);
        (seed, before, figures(&business))
    };
    (1000..1200).map(case).collect()
}

/// Requires that no portfolio moves against the expected way by more than `tolerance`, and that most move with it.
#[track_caller]
fn assert_rises(moves: impl Iterator<Item = (u64, f64)>, tolerance: f64) {
    let moves: Vec<(u64, f64)> = moves.collect();
    let wrong: Vec<_> = moves
        .iter()
        .filter(|(_, rise)| *rise < -tolerance)
        .collect();
    assert!(wrong.is_empty(), "seeds and moves: {wrong:?}");
    assert!(3 * moves.iter().filter(|(_, rise)| *rise > 1e-9).count() > moves.len());
}

const ROUNDING: f64 = 1e-12;

#[test]
fn a_higher_loading_never_lowers_the_vif() {
    let cases = before_and_after(|product| product.loadings.reserve += 0.003);
    assert_rises(
        cases
            .iter()
            .map(|(seed, before, after)| (*seed, after.shareholders - before.shareholders)),
        ROUNDING,
    );
}

/// The rate served is a mean over those who stay in the euro fund. With dynamic lapses or units, a loading also changes
/// who they are, and the mean may then move either way.
#[test]
fn a_higher_loading_never_raises_the_rate_served() {
    let cases = before_and_after_on(euro_savings_with_fixed_lapses, |product| {
        product.loadings.reserve += 0.003
    });
    assert_rises(
        cases
            .iter()
            .map(|(seed, before, after)| (*seed, before.served_rate - after.served_rate)),
        ROUNDING,
    );
}

#[test]
fn a_higher_profit_share_never_lowers_the_best_estimate() {
    let cases = before_and_after(|product| product.profit_share = 1.0);
    assert_rises(
        cases
            .iter()
            .map(|(seed, before, after)| (*seed, after.best_estimate - before.best_estimate)),
        ROUNDING,
    );
}

/// How a guarantee of half a point more moves the best estimate of each portfolio.
fn moves_of_a_higher_guarantee(
    draw: fn(&mut Dice) -> Business,
) -> impl Iterator<Item = (u64, f64)> {
    before_and_after_on(draw, |product| product.guaranteed_rate += 0.005)
        .into_iter()
        .map(|(seed, before, after)| (seed, after.best_estimate - before.best_estimate))
}

#[test]
fn without_profit_sharing_a_higher_guarantee_never_lowers_the_best_estimate() {
    assert_rises(moves_of_a_higher_guarantee(guarantees_alone), ROUNDING);
}

/// Guaranteed interest takes the place of a profit share that would have reached other savers, or in other years.
/// With dynamic lapses it also keeps savers, who may be worth more to the insurer than it costs: no bound holds then.
#[test]
fn with_fixed_lapses_a_higher_guarantee_hardly_ever_lowers_the_best_estimate() {
    assert_rises(
        moves_of_a_higher_guarantee(euro_savings_with_fixed_lapses),
        5e-4,
    );
}

#[test]
fn higher_expenses_lower_the_best_estimate_by_a_thousandth_at_most() {
    let cases = before_and_after(|product| product.expenses.administration += 0.001);
    assert_rises(
        cases
            .iter()
            .map(|(seed, before, after)| (*seed, after.best_estimate - before.best_estimate)),
        1e-3,
    );
}
