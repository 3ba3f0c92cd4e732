//! The Solvency II balance sheet, beside that of the accounts.

use asset::{AssetClass, AssetLine, Sector, Security};

use crate::{
    pool::{Pool, shares, total},
    risk::{EquityBucket, equity},
    summary::{Assets, BalanceSheet, Liabilities, Lines},
};

/// What the closing adds to the projected values.
#[derive(Clone, Copy, Debug)]
pub struct Entries {
    pub surplus_funds: f64,
    pub risk_margin: f64,
    /// Negative for an asset.
    pub deferred_tax: f64,
}

/// The balance sheet of a pool, on this stored base run.
pub fn balance_sheet(pool: &Pool, base: usize, entries: Entries) -> BalanceSheet {
    let values = pool.values(base);
    let opening = pool.opening();
    let unit_linked = values.unit_best_estimate();
    let provisions = Lines {
        with_profits: values.best_estimate() - unit_linked - entries.surplus_funds,
        unit_linked,
    };
    let by_line = [(provisions.with_profits, 1.0), (unit_linked, 0.0)];
    let unit_margin = entries.risk_margin * shares(&by_line, &[&|line| line.0, &|line| line.1])[1];
    let debts = Liabilities {
        subordinated_debt: pool.items.subordinated_debt.total(),
        other: pool.items.other_liabilities,
        ..Liabilities::default()
    };
    let liabilities = Liabilities {
        provisions,
        risk_margin: Lines {
            with_profits: entries.risk_margin - unit_margin,
            unit_linked: unit_margin,
        },
        deferred_tax: entries.deferred_tax.max(0.0),
        derivatives: owed(pool, |line| line.market_value),
        ..debts
    };
    let reserves = opening.savings_reserve
        + opening.annuity_reserve
        + opening.profit_reserve
        + opening.liquidity_reserve
        + opening.year_to_date;
    let assets = Assets {
        deferred_tax: 0.0 - entries.deferred_tax.min(0.0),
        ..assets(pool, |line| line.market_value)
    };
    BalanceSheet {
        excess_of_assets: assets.total() - liabilities.total(),
        assets,
        liabilities,
        statutory_assets: self::assets(pool, |line| line.book_value),
        statutory_liabilities: Liabilities {
            provisions: Lines {
                with_profits: reserves,
                unit_linked: opening.unit_reserve,
            },
            derivatives: owed(pool, |line| line.book_value),
            ..debts
        },
    }
}

/// What the derivatives of negative value take, as an amount above 0.
fn owed(pool: &Pool, value: fn(&AssetLine) -> f64) -> f64 {
    let derivatives = pool
        .lines
        .iter()
        .filter(|(_, line)| line.class.derivative().is_some());
    total(derivatives.map(|(_, line)| (0.0 - value(line)).max(0.0)))
}

fn assets(pool: &Pool, value: fn(&AssetLine) -> f64) -> Assets {
    let mut assets = Assets {
        intangible: pool.items.intangible_assets,
        units: pool.opening().unit_reserve,
        receivables: pool.items.receivables + pool.items.overdue_receivables,
        other: pool.items.other_assets,
        ..Assets::default()
    };
    for (_, line) in &pool.lines {
        *match (line.class, line.sector) {
            (AssetClass::BondFund(_), _) => &mut assets.collective,
            _ if line.is_collective => &mut assets.collective,
            (AssetClass::Bond(_), Sector::Government | Sector::OtherState) => {
                &mut assets.government_bonds
            }
            (AssetClass::Bond(_), _) => &mut assets.corporate_bonds,
            (AssetClass::Equity(kind), _) if equity::bucket(kind) == EquityBucket::Type1 => {
                &mut assets.listed_equity
            }
            (AssetClass::Equity(_), _) => &mut assets.unlisted_equity,
            (AssetClass::Property, _) => &mut assets.property,
            (AssetClass::Cash, _) => &mut assets.cash,
            (AssetClass::Loan(loan), _) => match loan.security {
                Security::Policy => &mut assets.policy_loans,
                Security::Home(_) => &mut assets.mortgages,
                Security::None => &mut assets.other_loans,
            },
            (AssetClass::Derivative(_), _) if value(line) < 0.0 => continue,
            (AssetClass::Derivative(_), _) => &mut assets.derivatives,
        } += value(line);
    }
    assets
}
