//! A fund's opening balance sheet, and what is doubtful in it.

use basis::{Place, Problem, classes::Classes, valuation::LedgerRow};

use crate::messages::FundMessage;
use crate::{Business, layout::Layout};

/// Book assets under this share of the reserves, or over its inverse, suggest that the two files are in different units.
const FAR_APART: f64 = 0.7;

impl Layout<'_> {
    /// A fund's balance sheet at the valuation date, from the input as it stands.
    pub fn opening(&self, index: usize) -> LedgerRow {
        let business = self.business;
        let fund = &business.funds[index];
        let mut row = LedgerRow {
            profit_reserve: fund.vintages().iter().sum(),
            capitalisation_reserve: fund.settings.capitalisation_reserve,
            liquidity_reserve: fund.settings.liquidity_reserve,
            ..LedgerRow::default()
        };
        for group in self.members[index]
            .iter()
            .map(|at| &self.groups.groups[*at])
        {
            let euro = if business.portfolio.points[group.first].in_payment() {
                &mut row.annuity_reserve
            } else {
                &mut row.savings_reserve
            };
            *euro += group.euro_reserve();
            row.unit_reserve += group.reserve() * group.unit_share;
        }
        let mut market_values = Classes::default();
        for line in self.lines[index].iter().map(|at| &business.assets[*at]) {
            market_values[line.class.class()] += line.market_value;
            row.book_value += line.book_value;
        }
        let reserves = row.savings_reserve + row.annuity_reserve + row.profit_reserve;
        let cantons = self.cantons.iter().filter(|canton| canton.fund == index);
        row.year_to_date = cantons.fold(0.0, |sum, canton| sum + canton.to_date.result());
        row.own_funds = row.book_value
            - reserves
            - row.capitalisation_reserve
            - row.liquidity_reserve
            - row.year_to_date;
        row.book_value += row.unit_reserve;
        row.with_market_values(&market_values)
    }
}

impl Business {
    /// Each fund's balance sheet at the valuation date.
    pub fn opening_balance_sheets(&self) -> Vec<LedgerRow> {
        let layout = Layout::new(self);
        (0..self.funds.len())
            .map(|fund| layout.opening(fund))
            .collect()
    }

    fn funds_with_policies(&self) -> Vec<bool> {
        let mut has_policies = vec![false; self.funds.len()];
        for point in &self.portfolio.points {
            has_policies[point.fund as usize] |= point.policies > 0.0;
        }
        has_policies
    }

    /// A note on each fund that is taken for the shareholders' own portfolio.
    pub fn notes(&self) -> Vec<message::Message> {
        let funds = self.funds.iter().zip(self.funds_with_policies());
        let own = funds.filter(|(_, has_policies)| !has_policies);
        own.map(|(fund, _)| FundMessage::FundIsShareholdersOwn { name: &fund.name }.into())
            .collect()
    }

    /// What is wrong or doubtful in the funds as a whole, once each row and setting has passed its own checks.
    /// `opening` holds their [balance sheets](Self::opening_balance_sheets).
    pub fn check(&self, opening: &[LedgerRow]) -> Vec<Problem> {
        let has_policies = self.funds_with_policies();
        let mut problems = Vec::new();
        for (index, fund) in self.funds.iter().enumerate() {
            let of_fund = (self.funds.len() > 1)
                .then(|| FundMessage::OfNamedFund { name: &fund.name }.into());
            // A fund that holds assets and owes nothing is the shareholders' own, beside the others.
            let is_own_portfolio = has_policies.contains(&true)
                && opening[index].book_value > 0.0
                && opening[index].profit_reserve == 0.0;
            if !has_policies[index] && !is_own_portfolio {
                problems.push(Problem::error(
                    Place::key("model_points"),
                    FundMessage::NoPolicyToProject { of_fund },
                ));
            } else if let Some(doubt) =
                imbalance(&opening[index], of_fund).filter(|_| has_policies[index])
            {
                problems.push(Problem::warning(Place::key("assets"), doubt));
            }
        }
        problems
    }
}

/// What suggests that the assets and the policies do not belong together, if anything does.
fn imbalance(
    opening: &LedgerRow,
    of_fund: Option<message::Message>,
) -> Option<FundMessage<'static>> {
    let assets = opening.book_value - opening.unit_reserve;
    let reserves = assets - opening.own_funds;
    let units = opening.unit_reserve;
    if assets < FAR_APART * reserves {
        Some(FundMessage::AssetsFarBelowReserves {
            of_fund,
            assets,
            reserves,
        })
    } else if units > 0.0
        && opening.own_funds > FAR_APART * units
        && opening.own_funds > 0.25 * reserves
    {
        Some(FundMessage::AssetsSeemToHoldUnits {
            of_fund,
            assets,
            reserves,
            units,
        })
    } else if FAR_APART * assets > reserves + units && reserves > 0.0 {
        Some(FundMessage::AssetsFarAboveReserves {
            of_fund,
            assets,
            reserves,
        })
    } else {
        None
    }
}
