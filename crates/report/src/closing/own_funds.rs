//! Own funds by item and by tier, the MCR, and what the volatility adjustment is worth.

use solvency::summary::{ByTier, Capital};

use super::reader::{RATIO, Reader};
use crate::{CellUnit, Page, Row, Table, Unit, cells};

pub(super) fn write(page: &mut Page, r: &Reader, capital: &Capital) {
    page.section(r.say("Own funds and MCR", "Fonds propres et MCR"));
    page.table(items(r, capital)).table(minimum(r)).table(tiers(r, capital));
    if let Some(adjustment) = capital.volatility_adjustment.filter(|adjustment| adjustment.without.is_some()) {
        page.table(volatility_adjustment(r, capital, adjustment.rate));
    }
}

fn items(r: &Reader, capital: &Capital) -> Table {
    let tiers = &capital.tiers;
    let (debt, tax_asset) = (tiers.subordinated_debt.total(), capital.balance_sheet.assets.deferred_tax);
    let others = [("subordinated_debt", debt), ("deferred_tax", tax_asset)].into_iter().filter(|item| item.1 != 0.0);
    let deductions = r.lines("/tiers", &["foreseeable_dividends", "ring_fenced_deduction"], r.unit);
    r.amounts(r.say("What own funds are made of", "Composition des fonds propres"))
        .rows(r.lines("/tiers", &["share_capital"], r.unit))
        .rows(r.lines("", &["surplus_funds"], r.unit))
        .row(r.line("/tiers/reconciliation_reserve", r.unit))
        .rows(deductions.into_iter().map(|row| row.indent(1)))
        .rows(others.map(|(key, amount)| cells![r.name(key), r.unit.of(amount)]))
        .row(Row::total(cells![r.say("Basic own funds", "Fonds propres de base"), r.unit.of(tiers.available.total())]))
}

fn tiers(r: &Reader, capital: &Capital) -> Table {
    let headers =
        [r.currency().to_owned()].into_iter().chain(ByTier::NAMES.iter().chain(&["total"]).map(|key| r.name(key)));
    let row = |key: &str, label: &str, tiers: &ByTier| {
        let mut cells = r.cells(label, &ByTier::NAMES.map(|tier| format!("/tiers/{key}/{tier}")), r.unit);
        cells.push(r.unit.of(tiers.total()).bold());
        cells
    };
    Table::new(r.say("Own funds by tier", "Fonds propres par niveau"), headers)
        .row(row("available", r.say("Available", "Disponibles"), &capital.tiers.available))
        .row(row(
            "eligible_for_scr",
            r.say("Eligible for the SCR", "Éligibles au SCR"),
            &capital.tiers.eligible_for_scr,
        ))
        .row(row(
            "eligible_for_mcr",
            r.say("Eligible for the MCR", "Éligibles au MCR"),
            &capital.tiers.eligible_for_mcr,
        ))
}

fn minimum(r: &Reader) -> Table {
    let volumes =
        r.lines("/minimum_capital", &["guaranteed", "fdb", "unit_linked", "other", "capital_at_risk"], r.unit);
    r.amounts(r.say("Minimum capital requirement", "Minimum de capital requis"))
        .row(r.line("/minimum_capital/linear", r.unit))
        .rows(volumes.into_iter().map(|row| row.indent(1)))
        .rows(["floor", "cap", "absolute_floor"].map(|key| r.line(&format!("/minimum_capital/{key}"), r.unit)))
        .row(Row::total(r.line("/mcr", r.unit)))
        .row(r.line("/mcr_ratio", RATIO))
}

fn volatility_adjustment(r: &Reader, capital: &Capital, rate: f64) -> Table {
    let title = r.say("Impact of the volatility adjustment of", "Effet de la correction pour volatilité de");
    let headers = [r.currency(), r.say("With it", "Avec"), r.say("Without it", "Sans")];
    let without = |key: &str| format!("/volatility_adjustment/without/{key}");
    let provisions = r.unit.of(capital.figures().technical_provisions);
    let row = |key: &str, with: &str, unit| r.cells(r.name(key), &[with, &without(key)], unit);
    Table::new(format!("{title} {}", r.language.show(rate, Unit::BasisPoints(0))), headers)
        .row(cells![r.name("technical_provisions"), provisions, r.amount(&without("technical_provisions"))])
        .rows(
            [("own_funds", "/own_funds"), ("scr", "/scr/total"), ("mcr", "/mcr")]
                .map(|(key, with)| row(key, with, r.unit)),
        )
        .row(Row::total(row("solvency_ratio", "/solvency_ratio", RATIO)))
        .half()
}
