//! Own funds by tier (Articles 69 to 82), with the French surplus funds (Code des assurances, R351-21).

use crate::{
    pool::{Pool, total},
    settings::{self, SurplusFunds},
    stored::{Fund, Runs},
    summary::{BalanceSheet, ByTier, OwnFunds},
};

/// The share of the eligible profit reserve that the flat method counts.
pub const FLAT_SURPLUS_SHARE: f64 = 0.7;
/// The simplified method discounts along the benefits paid after this year.
const SURPLUS_DEFERRAL: usize = 8;

/// The method that applies to a fund.
pub fn surplus_method(pool: &Pool, fund: &Fund) -> SurplusFunds {
    fund.settings
        .surplus_funds
        .unwrap_or(pool.facts.settings.surplus_funds)
}

/// The part of the profit reserve that counts as own funds. It never exceeds the discretionary benefits that it leaves.
pub fn surplus_funds(pool: &Pool, runs: &Runs) -> f64 {
    let of_fund = |fund: &&Fund| {
        let not_due = total(fund.valuation.vintages.iter().skip(1).copied());
        let share = match surplus_method(pool, fund) {
            SurplusFunds::None => 0.0,
            SurplusFunds::Flat => pool
                .facts
                .settings
                .parameters
                .flat_surplus_share
                .unwrap_or(FLAT_SURPLUS_SHARE),
            SurplusFunds::Simplified => {
                let late = || {
                    fund.valuation.shocks[runs.base]
                        .flows
                        .iter()
                        .enumerate()
                        .skip(SURPLUS_DEFERRAL + 1)
                };
                let value = total(late().map(|(t, flows)| {
                    flows.benefits() * runs.frame.basis.curve.price(pool.facts.grid.time(t))
                }));
                basis::ratio(value, total(late().map(|(_, flows)| flows.benefits())))
            }
        };
        let eligible = (not_due - fund.settings.allotted_profit_reserve).max(0.0);
        (share * eligible).min(pool.values_of(fund, runs.base).fdb().max(0.0))
    };
    total(pool.funds.iter().map(of_fund))
}

/// What the limits on tiers are read from.
#[derive(Clone, Copy, Debug)]
pub struct Cover {
    pub surplus_funds: f64,
    /// What ring-fenced funds hold of restricted own funds beyond their notional SCR (Article 81).
    pub ring_fenced_deduction: f64,
    pub scr: f64,
    pub mcr: f64,
}

/// Own funds by item and by tier.
pub fn tiers(sheet: &BalanceSheet, items: &settings::BalanceSheet, cover: Cover) -> OwnFunds {
    let debt = items.subordinated_debt;
    let tax_asset = sheet.assets.deferred_tax;
    let tier1 = sheet.excess_of_assets
        - tax_asset
        - items.foreseeable_dividends
        - cover.ring_fenced_deduction;
    let subordinated_debt = ByTier {
        tier1: 0.0,
        restricted_tier1: debt.restricted_tier1,
        tier2: debt.tier2,
        tier3: debt.tier3,
    };
    let available = ByTier {
        tier1,
        tier3: debt.tier3 + tax_asset,
        ..subordinated_debt
    };
    OwnFunds {
        share_capital: items.share_capital,
        reconciliation_reserve: tier1 - items.share_capital - cover.surplus_funds,
        foreseeable_dividends: items.foreseeable_dividends,
        ring_fenced_deduction: cover.ring_fenced_deduction,
        subordinated_debt,
        available,
        eligible_for_scr: eligible(&available, 0.5 * cover.scr, 0.15 * cover.scr),
        eligible_for_mcr: eligible(&available, 0.2 * cover.mcr, 0.0),
    }
}

/// The limits of Article 82. Restricted tier 1 beyond a fifth of all tier 1 counts as tier 2.
fn eligible(available: &ByTier, most_below_tier1: f64, most_tier3: f64) -> ByTier {
    let restricted_tier1 = available
        .restricted_tier1
        .min(0.25 * available.tier1.max(0.0));
    let tier2 =
        (available.tier2 + available.restricted_tier1 - restricted_tier1).min(most_below_tier1);
    let tier3 = available
        .tier3
        .min(most_tier3)
        .min(most_below_tier1 - tier2);
    ByTier {
        tier1: available.tier1,
        restricted_tier1,
        tier2,
        tier3,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limits_of_article_82_bind_in_turn() {
        let for_scr_of_100 =
            |available| eligible(&ByTier::from_array(available), 50.0, 15.0).to_array();
        assert_eq!(
            for_scr_of_100([80.0, 10.0, 10.0, 10.0]),
            [80.0, 10.0, 10.0, 10.0]
        );
        assert_eq!(
            for_scr_of_100([80.0, 30.0, 10.0, 20.0]),
            [80.0, 20.0, 20.0, 15.0]
        );
        assert_eq!(
            for_scr_of_100([80.0, 0.0, 45.0, 20.0]),
            [80.0, 0.0, 45.0, 5.0]
        );
        assert_eq!(
            for_scr_of_100([-10.0, 30.0, 45.0, 20.0]),
            [-10.0, 0.0, 50.0, 0.0]
        );
    }
}
