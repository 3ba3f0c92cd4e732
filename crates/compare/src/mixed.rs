//! The inputs part of the way from one closing to the next.

use asset::AssetLine;
use basis::{Severity, Shorthand};
use closing::Error;
use input::{
    Inputs, Problems,
    market::{self, Span},
};
use liability::Portfolio;
use message::Message;
use projection::{Business, Fund};

use crate::comparison::Group;
use crate::messages::{Fault, Note};

/// The new closing's inputs up to the group `last`, and the old one's beyond it. The portfolio is always the new one,
/// and whatever it needs that the old closing lacks (a product, a table, a fund with its assets) comes with it.
pub(crate) fn inputs(
    old: &Inputs,
    new: &Inputs,
    last: Group,
    notes: &mut Vec<Message>,
) -> Result<Inputs, Error> {
    let side = |group: Group| if group <= last { new } else { old };
    let mut mixed = new.clone();
    let market = side(Group::CurveAndScenarios);
    if last < Group::Assets {
        mixed.business.assets = old_assets(&old.business, &new.business);
    }
    if last < Group::Assumptions {
        mixed.business.flows = old.business.flows;
        take_old_terms(
            &mut mixed.business.portfolio,
            &old.business.portfolio,
            notes,
        );
        for fund in &mut mixed.business.funds {
            if let Some(at) = counterpart(&fund.name, &old.business, &new.business) {
                take_old_management(fund, &old.business.funds[at]);
            }
        }
    }
    mixed.run_file.solvency = solvency_settings(old, new, side(Group::Assets));
    mixed.business.tax_rate = old.business.tax_rate;
    (mixed.business.horizon, mixed.run_file.scenarios) =
        (market.business.horizon, market.run_file.scenarios.clone());
    (mixed.curves, mixed.scenarios) = (market.curves.clone(), market.scenarios.clone());
    // The contracts are the new ones, and so are the points at which their years end.
    let span = Span {
        grid: mixed.business.grid(),
        horizon: mixed.business.horizon,
        terms: mixed.business.terms_needed(),
    };
    let fits = span.terms <= mixed.scenarios.terms && span.grid == mixed.scenarios.grid;
    if mixed.scenarios.generator.is_some() && !fits {
        let spec = &mixed.run_file.scenarios;
        let mut problems = Problems::default();
        let longer =
            market::load_scenarios(spec, &market.files, &mixed.curves, span, &mut problems);
        mixed.scenarios = longer.ok_or_else(|| problems.into_vec())?;
    }
    mixed.scenarios = mixed
        .scenarios
        .on_grid(span.grid, mixed.curves.valuation())?;
    Ok(mixed)
}

/// Where a fund of the new closing stands among the old one's. Two lone funds are the same, whatever their names.
fn counterpart(name: &str, old: &Business, new: &Business) -> Option<usize> {
    old.funds
        .iter()
        .position(|fund| fund.name == name || (old.funds.len(), new.funds.len()) == (1, 1))
}

/// The funds that only one closing has.
pub(crate) fn note_on_funds(old: &Inputs, new: &Inputs) -> Option<Message> {
    let alone = |own: &Business, other: &Business| -> Vec<String> {
        own.funds
            .iter()
            .map(|fund| fund.name.clone())
            .filter(|name| counterpart(name, other, own).is_none())
            .collect()
    };
    let names = [
        alone(&old.business, &new.business),
        alone(&new.business, &old.business),
    ]
    .concat();
    (!names.is_empty()).then(|| Note::FundInOneClosingOnly { names: &names }.into())
}

fn old_assets(old: &Business, new: &Business) -> Vec<AssetLine> {
    let [old_lines, new_lines] = [old, new].map(|business| {
        let mut by_fund = vec![Vec::new(); business.funds.len()];
        for line in &business.assets {
            by_fund[line.fund as usize].push(line);
        }
        by_fund
    });
    let of_fund = |(index, fund): (usize, &Fund)| {
        let lines =
            counterpart(&fund.name, old, new).map_or(&new_lines[index], |at| &old_lines[at]);
        let lines = lines.iter().copied();
        lines.map(move |line| AssetLine {
            fund: index as u32,
            ..line.clone()
        })
    };
    new.funds.iter().enumerate().flat_map(of_fund).collect()
}

/// Each product, glide path and table as it was, but for products whose old terms cannot hold the new model points.
fn take_old_terms(portfolio: &mut Portfolio, old: &Portfolio, notes: &mut Vec<Message>) {
    portfolio.glide_paths.extend(old.glide_paths.clone());
    portfolio.tables.extend(old.tables.clone());
    let mut points_by_product = vec![Vec::new(); portfolio.products.len()];
    for (position, point) in portfolio.points.iter().enumerate() {
        points_by_product[point.product as usize].push(position);
    }
    for (name, terms) in &old.products {
        let Some((index, _, current)) = portfolio.products.get_full_mut(name) else {
            continue;
        };
        let new_terms = std::mem::replace(current, terms.clone());
        if let Some(why) = misfit(portfolio, &points_by_product[index]) {
            notes.push(Note::ProductTakesNewTermsFirst { name, why }.into());
            portfolio.products[index] = new_terms;
        }
    }
}

/// The first error among the model points at these positions.
fn misfit(portfolio: &Portfolio, positions: &[usize]) -> Option<Message> {
    positions
        .iter()
        .map(|position| &portfolio.points[*position])
        .find_map(|point| {
            let fault = portfolio
                .check_point(point)
                .into_iter()
                .find(|fault| fault.severity == Severity::Error)?;
            Some(
                Fault::OldTermsRefuseModelPoint {
                    id: &point.id,
                    column: &fault.column,
                    why: fault.message,
                }
                .into(),
            )
        })
}

/// The old way of running a fund, on its new opening reserves.
fn take_old_management(fund: &mut Fund, old: &Fund) {
    (fund.investment, fund.profit_sharing) = (old.investment.clone(), old.profit_sharing.clone());
    fund.settings.cantons = old.settings.cantons;
    let years = fund.profit_sharing.reserve_years as usize;
    if let Shorthand::Full(vintages) = &mut fund.settings.profit_reserve
        && vintages.len() > years
    {
        // Vintages too old for the old rule all fall due first.
        let overdue = vintages.drain(..=vintages.len() - years).sum();
        vintages.insert(0, overdue);
    }
}

/// The old rules, with the volumes of the new portfolio and the balance sheet that goes with the assets.
fn solvency_settings(old: &Inputs, new: &Inputs, assets: &Inputs) -> solvency::Settings {
    let rules = &old.run_file.solvency;
    let latest = &new.run_file.solvency;
    let mut balance_sheet = assets.run_file.solvency.balance_sheet.clone();
    if balance_sheet
        .fund
        .iter()
        .any(|name| new.business.funds.iter().all(|fund| fund.name != *name))
    {
        balance_sheet.fund = latest.balance_sheet.fund.clone();
    }
    let of_fund = |fund: &Fund| {
        let settings = match counterpart(&fund.name, &old.business, &new.business) {
            Some(at) => rules.funds.get(&old.business.funds[at].name),
            None => latest.funds.get(&fund.name),
        };
        Some((fund.name.clone(), *settings?))
    };
    solvency::Settings {
        earned_premiums: latest.earned_premiums,
        previous_earned_premiums: latest.previous_earned_premiums,
        unit_linked_expenses: latest.unit_linked_expenses,
        balance_sheet,
        funds: new.business.funds.iter().filter_map(of_fund).collect(),
        ..rules.clone()
    }
}
