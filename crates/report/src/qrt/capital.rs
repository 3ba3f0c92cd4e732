//! S.22.01, S.25.01 and S.28.01.

use solvency::{
    Regime,
    summary::{Capital, Charges, Figures},
};

use super::Template;

pub fn long_term_guarantees(capital: &Capital) -> Template {
    let reviewed = capital.regime == Regime::Of2027;
    let phase_in = [("C0012", "Without the phase-in"), ("C0014", "Impact of the phase-in")];
    let mut columns = vec![("C0010", "As reported")];
    columns.extend(phase_in.into_iter().filter(|_| reviewed));
    columns.extend([
        ("C0060", "Without the volatility adjustment"),
        ("C0070", "Impact of setting it to zero"),
        ("C0100", "Impact of all measures"),
    ]);
    let mut template = Template::new("S.22.01", "Impact of long-term guarantee measures", &columns);
    let with = capital.figures();
    let without = capital.volatility_adjustment.map_or(Some(with), |adjustment| adjustment.without);
    let known = |value: f64| (!capital.phase_in).then_some(value);
    let across = |item: fn(&Figures) -> f64| {
        let (reported, without) = (item(&with), without.as_ref().map(item));
        let impact = without.map(|without| without - reported);
        let phase_in = [known(reported), known(0.0)].into_iter().filter(|_| reviewed);
        [Some(reported)]
            .into_iter()
            .chain(phase_in)
            .chain([without, impact, impact.and_then(known)])
            .collect::<Vec<_>>()
    };
    template
        .row("R0010", "Technical provisions", across(|figures| figures.technical_provisions))
        .row("R0020", "Basic own funds", across(|figures| figures.basic_own_funds))
        .row("R0050", "Own funds eligible to meet the SCR", across(|figures| figures.own_funds))
        .row("R0090", "SCR", across(|figures| figures.scr))
        .row("R0100", "Own funds eligible to meet the MCR", across(|figures| figures.own_funds_for_mcr))
        .row("R0110", "MCR", across(|figures| figures.mcr))
        .note("No transitional measure and no matching adjustment applies.");
    if without.is_none() {
        template.note("The impact of the volatility adjustment needs a run with solvency.impacts: true.");
    }
    if capital.phase_in {
        template.note("The impact of the phase-in needs a second run, with an alpha of 11%.");
    }
    template
}

pub fn scr(capital: &Capital) -> Template {
    let columns = [("C0030", "Net"), ("C0040", "Gross"), ("C0100", "Value")];
    let (mut template, scr) = (Template::new("S.25.01", "Solvency capital requirement", &columns), &capital.scr);
    let both = |item: fn(&Charges) -> f64| [item(&scr.net), item(&scr.gross)];
    template
        .row("R0010", "Market risk", both(|charges| charges.market))
        .row("R0020", "Counterparty default risk", both(|charges| charges.default))
        .row("R0030", "Life underwriting risk", both(|charges| charges.life))
        .row("R0040", "Health underwriting risk (not applicable)", both(|charges| charges.health))
        .row("R0050", "Non-life underwriting risk (not applicable)", both(|charges| charges.non_life))
        .row("R0060", "Diversification", both(|c| c.basic - c.intangible - c.market - c.default - c.life))
        .row("R0070", "Intangible asset risk", both(|charges| charges.intangible))
        .row("R0100", "Basic solvency capital requirement", both(|charges| charges.basic))
        .total()
        .starting_at("C0100")
        .row("R0130", "Operational risk", [scr.operational])
        .row("R0140", "Loss-absorbing capacity of technical provisions", [scr.adjustment_provisions])
        .row("R0150", "Loss-absorbing capacity of deferred taxes", [scr.adjustment_tax])
        .row("R0200", "Solvency capital requirement before any add-on", [scr.total])
        .row("R0220", "Solvency capital requirement", [scr.total])
        .total()
        .row("R0460", "Net future discretionary benefits", [capital.minimum_capital.fdb]);
    if !scr.notional.is_empty() {
        template.note("Each amount is the sum of those of the ring-fenced funds and the remaining part.");
    }
    template
}

pub fn mcr(capital: &Capital) -> Template {
    let columns =
        [("C0040", "Result"), ("C0050", "Net best estimate"), ("C0060", "Net capital at risk"), ("C0070", "Value")];
    let mut template = Template::new("S.28.01", "Minimum capital requirement", &columns);
    let minimum = &capital.minimum_capital;
    template
        .row("R0200", "Linear formula for life obligations", [minimum.linear])
        .starting_at("C0050")
        .row("R0210", "  With profit participation: guaranteed benefits", [minimum.guaranteed])
        .row("R0220", "  With profit participation: discretionary benefits", [minimum.fdb])
        .row("R0230", "  Unit-linked", [minimum.unit_linked])
        .row("R0240", "  Other life", [minimum.other])
        .starting_at("C0060")
        .row("R0250", "  Capital at risk", [minimum.capital_at_risk])
        .starting_at("C0070")
        .row("R0300", "Linear MCR", [minimum.linear])
        .row("R0310", "SCR", [capital.scr.total])
        .row("R0320", "MCR cap", [minimum.cap])
        .row("R0330", "MCR floor", [minimum.floor])
        .row("R0340", "Combined MCR", [minimum.combined])
        .row("R0350", "Absolute floor", [minimum.absolute_floor])
        .row("R0400", "Minimum capital requirement", [capital.mcr])
        .total();
    template
}
