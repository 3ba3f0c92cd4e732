//! S.12.01 and S.13.01.

use solvency::{
    Summary,
    summary::{Capital, Line, LineFlows, Lines},
};

use super::template::Template;

/// The expected profit in future premiums; `None` if premiums are counted and their projection was not run.
pub fn expected_profit(summary: &Summary) -> Option<Lines<f64>> {
    let none_counted = summary
        .lines_of_business
        .map(|line| line.flows.premiums)
        .total()
        == 0.0;
    summary
        .future_premiums
        .map(|premiums| premiums.expected_profit)
        .or(none_counted.then(Lines::default))
}

pub fn life_provisions(summary: &Summary, capital: &Capital) -> Template {
    let columns = [
        (
            "C0020",
            (
                "With profit participation",
                "Avec participation aux bénéfices",
            ),
        ),
        ("C0030", ("Unit-linked", "Unités de compte")),
        ("C0150", ("Total life", "Total vie")),
    ];
    let mut template = Template::new(
        "S.12.01",
        ("Life technical provisions", "Provisions techniques vie"),
        &columns,
    );
    let across = |lines: Lines<f64>| [lines.with_profits, lines.unit_linked, lines.total()];
    let mut lines = summary.lines_of_business;
    lines.with_profits.best_estimate -= capital.surplus_funds;
    lines.with_profits.flows.fdb -= capital.surplus_funds;
    let each = |item: fn(&Line) -> f64| across(lines.map(item));
    let liabilities = &capital.balance_sheet.liabilities;
    let provisions = capital.figures().provisions_by_line;
    let (adjusted, unadjusted) = match capital.volatility_adjustment {
        Some(adjustment) => (
            liabilities.provisions,
            adjustment.without.map(|figures| figures.provisions_by_line),
        ),
        None => (Lines::default(), Some(provisions)),
    };
    template
        .row("R0030", ("Gross best estimate", "Meilleure estimation brute"), across(liabilities.provisions))
        .row(
            "R0090",
            ("Best estimate net of reinsurance", "Meilleure estimation nette de réassurance"),
            across(liabilities.provisions),
        )
        .row("R0100", ("Risk margin", "Marge de risque"), across(liabilities.risk_margin))
        .row("R0200", ("Technical provisions", "Provisions techniques"), across(provisions))
        .total()
        .row(
            "R0210",
            ("Technical provisions net of reinsurance", "Provisions techniques nettes de réassurance"),
            across(provisions),
        )
        .row(
            "R0220",
            ("Best estimate with a surrender option", "Meilleure estimation des contrats rachetables"),
            each(|line| line.best_estimate * line.surrenderable_share),
        )
        .row(
            "R0240",
            ("Future guaranteed benefits", "Prestations garanties futures"),
            each(|line| line.flows.guaranteed_benefits),
        )
        .row(
            "R0250",
            ("Future discretionary benefits", "Prestations discrétionnaires futures"),
            each(|line| line.flows.fdb),
        )
        .row("R0260", ("Future expenses", "Frais futurs"), each(|line| line.flows.expenses))
        .row("R0270", ("Future premiums", "Primes futures"), each(|line| line.flows.premiums))
        .row("R0280", ("Other cash in-flows", "Autres entrées de trésorerie"), each(|line| line.flows.transfers_in))
        .row("R0300", ("Surrender value", "Valeur de rachat"), each(|line| line.surrender_value))
        .row(
            "R0330",
            (
                "Best estimate subject to the volatility adjustment",
                "Meilleure estimation soumise à la correction pour volatilité",
            ),
            across(adjusted),
        )
        .row(
            "R0340",
            ("Technical provisions without it", "Provisions techniques sans cette correction"),
            unadjusted.map(across).into_iter().flatten(),
        )
        .row(
            "R0370",
            ("Expected profit in future premiums", "Bénéfices attendus inclus dans les primes futures"),
            expected_profit(summary).map(across).into_iter().flatten(),
        )
        .note((
            "Flows are discounted. Other in-flows are the net transfers between the two lines.",
            "Les flux sont actualisés. Les autres entrées sont les transferts nets entre les deux lignes.",
        ))
        .note((
            "Surplus funds are taken out of discretionary benefits. There is no reinsurance.",
            "Les fonds excédentaires sont retirés des prestations discrétionnaires. Il n’y a pas de réassurance.",
        ));
    template
}

pub fn cash_flows(years: &[Lines<LineFlows>]) -> Template {
    let columns = [
        (
            "C0011",
            (
                "With profits: guaranteed benefits",
                "Avec participation\u{a0}: prestations garanties",
            ),
        ),
        (
            "C0015",
            (
                "With profits: discretionary benefits",
                "Avec participation\u{a0}: prestations discrétionnaires",
            ),
        ),
        (
            "C0020",
            ("With profits: expenses", "Avec participation\u{a0}: frais"),
        ),
        (
            "C0030",
            ("With profits: premiums", "Avec participation\u{a0}: primes"),
        ),
        (
            "C0040",
            (
                "With profits: other in-flows",
                "Avec participation\u{a0}: autres entrées",
            ),
        ),
        (
            "C0051",
            (
                "Unit-linked: guaranteed benefits",
                "Unités de compte\u{a0}: prestations garanties",
            ),
        ),
        (
            "C0055",
            (
                "Unit-linked: discretionary benefits",
                "Unités de compte\u{a0}: prestations discrétionnaires",
            ),
        ),
        (
            "C0060",
            ("Unit-linked: expenses", "Unités de compte\u{a0}: frais"),
        ),
        (
            "C0070",
            ("Unit-linked: premiums", "Unités de compte\u{a0}: primes"),
        ),
        (
            "C0080",
            (
                "Unit-linked: other in-flows",
                "Unités de compte\u{a0}: autres entrées",
            ),
        ),
    ];
    let mut template = Template::new(
        "S.13.01",
        (
            "Projection of future gross cash flows",
            "Projection des flux de trésorerie futurs bruts",
        ),
        &columns,
    );
    let single = (1..=30).map(|year| {
        (
            (format!("Year {year}"), format!("Année {year}")),
            year..=year,
        )
    });
    let grouped = [
        (("Years 31 to 40", "Années 31 à 40"), 31..=40),
        (("Years 41 to 50", "Années 41 à 50"), 41..=50),
        (
            ("Year 51 and after", "Années 51 et suivantes"),
            51..=usize::MAX,
        ),
    ];
    let grouped =
        grouped.map(|((english, french), span)| ((english.to_owned(), french.to_owned()), span));
    for (rank, ((english, french), span)) in single.chain(grouped).enumerate() {
        let mut sum = Lines::<LineFlows>::default();
        for (flows, _) in years
            .iter()
            .zip(1..)
            .filter(|(_, year)| span.contains(year))
        {
            sum.with_profits += flows.with_profits;
            sum.unit_linked += flows.unit_linked;
        }
        let values = sum
            .with_profits
            .to_array()
            .into_iter()
            .chain(sum.unit_linked.to_array());
        template.row(
            &format!("R{:04}", 10 * (rank + 1)),
            (&english, &french),
            values,
        );
    }
    template.note((
        "Means over the scenarios, undiscounted. What is left at the horizon is paid in its last year.",
        "Moyennes des scénarios, non actualisées. Ce qui reste à l’horizon est versé la dernière année.",
    ));
    template
}
