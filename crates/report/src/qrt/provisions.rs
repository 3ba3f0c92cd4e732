//! S.12.01 and S.13.01.

use solvency::{
    Summary,
    summary::{Capital, Line, LineFlows, Lines},
};

use super::Template;

/// The expected profit in future premiums; `None` if premiums are counted and their projection was not run.
pub fn expected_profit(summary: &Summary) -> Option<Lines<f64>> {
    let none_counted = summary.lines_of_business.map(|line| line.flows.premiums).total() == 0.0;
    summary.future_premiums.map(|premiums| premiums.expected_profit).or(none_counted.then(Lines::default))
}

pub fn life_provisions(summary: &Summary, capital: &Capital) -> Template {
    let columns = [("C0020", "With profit participation"), ("C0030", "Unit-linked"), ("C0150", "Total life")];
    let mut template = Template::new("S.12.01", "Life technical provisions", &columns);
    let across = |lines: Lines<f64>| [lines.with_profits, lines.unit_linked, lines.total()];
    let mut lines = summary.lines_of_business;
    lines.with_profits.best_estimate -= capital.surplus_funds;
    lines.with_profits.flows.fdb -= capital.surplus_funds;
    let each = |item: fn(&Line) -> f64| across(lines.map(item));
    let (liabilities, provisions) = (&capital.balance_sheet.liabilities, capital.figures().provisions_by_line);
    let (adjusted, unadjusted) = match capital.volatility_adjustment {
        Some(adjustment) => (liabilities.provisions, adjustment.without.map(|figures| figures.provisions_by_line)),
        None => (Lines::default(), Some(provisions)),
    };
    template
        .row("R0030", "Gross best estimate", across(liabilities.provisions))
        .row("R0090", "Best estimate net of reinsurance", across(liabilities.provisions))
        .row("R0100", "Risk margin", across(liabilities.risk_margin))
        .row("R0200", "Technical provisions", across(provisions))
        .total()
        .row("R0210", "Technical provisions net of reinsurance", across(provisions))
        .row(
            "R0220",
            "Best estimate with a surrender option",
            each(|line| line.best_estimate * line.surrenderable_share),
        )
        .row("R0240", "Future guaranteed benefits", each(|line| line.flows.guaranteed_benefits))
        .row("R0250", "Future discretionary benefits", each(|line| line.flows.fdb))
        .row("R0260", "Future expenses", each(|line| line.flows.expenses))
        .row("R0270", "Future premiums", each(|line| line.flows.premiums))
        .row("R0280", "Other cash in-flows", each(|line| line.flows.transfers_in))
        .row("R0300", "Surrender value", each(|line| line.surrender_value))
        .row("R0330", "Best estimate subject to the volatility adjustment", across(adjusted))
        .row("R0340", "Technical provisions without it", unadjusted.map(across).into_iter().flatten())
        .row("R0370", "Expected profit in future premiums", expected_profit(summary).map(across).into_iter().flatten())
        .note("Flows are discounted. Other in-flows are the net transfers between the two lines.")
        .note("Surplus funds are taken out of discretionary benefits. There is no reinsurance.");
    template
}

pub fn cash_flows(years: &[Lines<LineFlows>]) -> Template {
    let columns = [
        ("C0011", "With profits: guaranteed benefits"),
        ("C0015", "With profits: discretionary benefits"),
        ("C0020", "With profits: expenses"),
        ("C0030", "With profits: premiums"),
        ("C0040", "With profits: other in-flows"),
        ("C0051", "Unit-linked: guaranteed benefits"),
        ("C0055", "Unit-linked: discretionary benefits"),
        ("C0060", "Unit-linked: expenses"),
        ("C0070", "Unit-linked: premiums"),
        ("C0080", "Unit-linked: other in-flows"),
    ];
    let mut template = Template::new("S.13.01", "Projection of future gross cash flows", &columns);
    let single = (1..=30).map(|year| (format!("Year {year}"), year..=year));
    let grouped = [("Years 31 to 40", 31..=40), ("Years 41 to 50", 41..=50), ("Year 51 and after", 51..=usize::MAX)];
    for (rank, (label, span)) in single.chain(grouped.map(|(label, span)| (label.to_owned(), span))).enumerate() {
        let mut sum = Lines::<LineFlows>::default();
        for (flows, _) in years.iter().zip(1..).filter(|(_, year)| span.contains(year)) {
            sum.with_profits += flows.with_profits;
            sum.unit_linked += flows.unit_linked;
        }
        let values = sum.with_profits.to_array().into_iter().chain(sum.unit_linked.to_array());
        template.row(&format!("R{:04}", 10 * (rank + 1)), &label, values);
    }
    template.note("Means over the scenarios, undiscounted. What is left at the horizon is paid in its last year.");
    template
}
