//! The savings of model points after a shock has moved their units.

use std::collections::BTreeMap;

use asset::{AssetClass, AssetLine, lines_of_units};
use basis::unit_mix::UnitMix;
use liability::{Group, ModelPoint};
use projection::Business;

use super::lines::Repricing;

/// The id of the cash line that a fund is given if it has none.
const CASH: &str = "cash";

/// Multiplies the units of each model point by what becomes of their holdings. Death floors stay.
///
/// A share in units that follows a glide path is restored at once, and the euro fund's cash pays for the switch.
/// Any other becomes what the shock leaves.
pub(super) fn revalue(business: &mut Business, repricing: &Repricing<'_>) {
    let mut factors = BTreeMap::new();
    let mut switched = vec![0.0; business.funds.len()];
    for index in 0..business.portfolio.points.len() {
        let point = &business.portfolio.points[index];
        if point.in_payment() {
            continue;
        }
        let share = Group::alone(&business.portfolio, index).unit_share;
        let factor = *factors
            .entry((point.product, point.fund))
            .or_insert_with(|| factor(&holdings(business, point), repricing));
        if share == 0.0 || factor == 1.0 {
            continue;
        }
        let product = &business.portfolio.products[point.product as usize];
        let drifts = point.unit_linked_share.get().is_some() || product.unit_linked.is_free();
        let point = &mut business.portfolio.points[index];
        let opening = point.reserve;
        let units = share * factor;
        let growth = (1.0 - share) + units;
        point.net_premiums = point.net_premiums.get().or(Some(opening)).into();
        point.reserve = opening * growth;
        if drifts {
            point.unit_linked_share = Some(units / growth).into();
        } else {
            switched[point.fund as usize] += opening * (share * growth - units);
        }
    }
    for (fund, amount) in (0..).zip(switched).filter(|(_, amount)| *amount != 0.0) {
        pay(&mut business.assets, fund, amount);
    }
}

/// What 1 of a model point's units holds.
fn holdings(business: &Business, point: &ModelPoint) -> Vec<AssetLine> {
    let product = &business.portfolio.products[point.product as usize];
    let equity = business.funds[point.fund as usize].investment.equity_share;
    let usual = UnitMix {
        equity,
        property: 1.0 - equity,
        ..UnitMix::default()
    };
    lines_of_units(product.unit_linked.mix.as_ref().unwrap_or(&usual))
}

/// What holdings that are worth 1 become. Some units are always left, as only a policy with units has a death floor.
fn factor(holdings: &[AssetLine], repricing: &Repricing<'_>) -> f64 {
    let gain = |line| repricing.value(line) - line.market_value;
    (1.0 + holdings.iter().map(gain).sum::<f64>()).max(f64::EPSILON)
}

/// Takes an amount out of a fund's largest account at a bank.
fn pay(assets: &mut Vec<AssetLine>, fund: u32, amount: f64) {
    let accounts = assets
        .iter_mut()
        .filter(|line| line.fund == fund && line.class == AssetClass::Cash && !line.is_collective);
    match accounts.max_by(|one, other| one.market_value.total_cmp(&other.market_value)) {
        Some(account) => {
            account.market_value -= amount;
            account.book_value -= amount;
        }
        None => assets.push(AssetLine {
            fund,
            ..AssetLine::new(CASH, AssetClass::Cash, -amount, -amount)
        }),
    }
}
