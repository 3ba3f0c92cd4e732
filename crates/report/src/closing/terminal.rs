//! The figures of a closing, for the terminal.

use solvency::Summary;
use solvency::summary::{Capital, Charges, Closing};

use crate::terminal::{amount, percent, table};

type Rows = Vec<Vec<String>>;

/// The figures of the run called `name`, as a table.
pub fn text(name: &str, summary: &Summary) -> String {
    let Summary { valuation_date, currency, scenarios, horizon, .. } = summary;
    let rules =
        summary.capital.as_ref().map_or("no shocks".to_owned(), |capital| format!("rules of {}", capital.regime));
    let sections = [
        balance_sheet(summary),
        summary.capital.as_ref().map(requirement).unwrap_or_default(),
        side_by_side("By fund", summary.funds.iter()),
        side_by_side("By regime", summary.regimes.iter()),
        indicators(summary),
    ];
    let rows = sections.into_iter().filter(|rows| !rows.is_empty()).collect::<Vec<_>>().join(&Vec::new());
    let title = format!("{name} at {valuation_date}, in {currency}: {scenarios} scenarios, {horizon} years, {rules}");
    format!("{title}\n\n{}", table(&rows))
}

fn row<const N: usize>(label: &str, cells: [String; N]) -> Vec<String> {
    [label.to_owned()].into_iter().chain(cells).collect()
}

fn heading<const N: usize>(label: &str, cells: [&str; N]) -> Vec<String> {
    row(label, cells.map(str::to_owned))
}

fn shown(value: Option<f64>, show: impl Fn(f64) -> String) -> String {
    value.map_or("n/a".to_owned(), show)
}

fn ratio(value: f64) -> String {
    percent(value, 1)
}

/// The lines that are 0 for most funds are left out then, and the others add up to own funds.
fn balance_sheet(summary: &Summary) -> Rows {
    let values = &summary.values;
    let mut rows = vec![
        heading("Balance sheet", []),
        row("  Assets", [amount(values.assets)]),
        row("  Best estimate", [amount(values.best_estimate)]),
        row("    of which discretionary (FDB)", [amount(values.fdb)]),
    ];
    if let Some(capital) = &summary.capital {
        rows.push(row("  Risk margin", [amount(capital.risk_margin)]));
        rows.push(row("  Deferred tax", [amount(capital.deferred_tax)]));
        let excess = values.assets - values.best_estimate - capital.risk_margin - capital.deferred_tax;
        let others = capital.own_funds - excess - capital.surplus_funds;
        let additions = [("  Plus surplus funds", capital.surplus_funds), ("  Plus other items, net", others)];
        let material = additions.into_iter().filter(|(_, value)| value.abs() > 1e-9 * values.assets.abs());
        rows.extend(material.map(|(label, value)| row(label, [amount(value)])));
        rows.push(row("  Own funds", [amount(capital.own_funds)]));
    }
    rows
}

fn requirement(capital: &Capital) -> Rows {
    type Charge = fn(&Charges) -> f64;
    const TREE: [(&str, Charge); 18] = [
        ("    Market", |c| c.market),
        ("      Interest", |c| c.interest),
        ("      Equity", |c| c.equity),
        ("      Property", |c| c.property),
        ("      Spread", |c| c.spread),
        ("      Concentration", |c| c.concentration),
        ("      Currency", |c| c.currency),
        ("    Counterparty default", |c| c.default),
        ("    Life", |c| c.life),
        ("      Mortality", |c| c.mortality),
        ("      Longevity", |c| c.longevity),
        ("      Lapse", |c| c.lapse),
        ("      Expense", |c| c.expense),
        ("      Revision", |c| c.revision),
        ("      Catastrophe", |c| c.catastrophe),
        ("    Intangible assets", |c| c.intangible),
        ("    Diversification", |c| c.basic - c.market - c.default - c.life - c.intangible),
        ("  Basic SCR", |c| c.basic),
    ];
    let scr = &capital.scr;
    let mut rows = vec![heading("Capital requirement", ["gross", "net"])];
    rows.extend(TREE.map(|(label, charge)| row(label, [amount(charge(&scr.gross)), amount(charge(&scr.net))])));
    rows.extend([
        row("  Absorbed by profit sharing", [amount(scr.adjustment_provisions)]),
        row("  Absorbed by deferred tax", [amount(scr.adjustment_tax)]),
        row("  Operational", [amount(scr.operational)]),
        row("  SCR", [amount(scr.total)]),
        row("  MCR", [amount(capital.mcr)]),
        row("  Disability, health, non-life", ["n/a".to_owned()]),
    ]);
    rows
}

fn side_by_side<'a>(title: &str, closings: impl Iterator<Item = (&'a String, &'a Closing)>) -> Rows {
    let line = |(name, closing): (&String, &Closing)| {
        let capital = closing.capital.as_ref();
        let (own_funds, scr) = (capital.map(|c| c.own_funds), capital.map(|c| c.scr.total));
        let cover = shown(capital.and_then(|c| c.solvency_ratio), ratio);
        let best_estimate = amount(closing.values.best_estimate);
        row(&format!("  {name}"), [best_estimate, shown(own_funds, amount), shown(scr, amount), cover])
    };
    let lines: Rows = closings.map(line).collect();
    let head = (!lines.is_empty()).then(|| heading(title, ["best estimate", "own funds", "SCR", "ratio"]));
    head.into_iter().chain(lines).collect()
}

fn indicators(summary: &Summary) -> Rows {
    let (values, errors) = (&summary.values, &summary.standard_errors);
    let mut rows = vec![
        heading("Results", ["", "standard error"]),
        row("  Best estimate", [amount(values.best_estimate), shown(errors.best_estimate, amount)]),
        row("  Value in force (VIF)", [amount(values.vif), shown(errors.vif, amount)]),
        row("  First-year result", [amount(values.first_year_result)]),
    ];
    if let Some(capital) = &summary.capital {
        let with_error = |label, value, error| row(label, [shown(value, ratio), shown(error, ratio)]);
        rows.push(with_error("  Solvency ratio", capital.solvency_ratio, errors.solvency_ratio));
        rows.push(with_error("  RoRAC", capital.rorac, errors.rorac));
    }
    rows.push(row("  Leakage", [amount(values.leakage)]));
    rows.push(row("    as a share of assets", [percent(basis::ratio(values.leakage, values.assets), 3)]));
    rows
}
