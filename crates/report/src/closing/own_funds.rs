//! Own funds by item and by tier, the MCR, and what the volatility adjustment is worth.

use solvency::summary::{ByTier, Capital, Figures, VolatilityAdjustment};

use super::entry::{Entry, entries, entry, row};
use super::reader::{RATIO, Reader};
use crate::{CellUnit, Page, Row, Table, Unit, cells};

pub(super) fn write(page: &mut Page, r: &Reader, capital: &Capital) {
    page.section(r.say("Own funds and MCR", "Fonds propres et MCR"));
    page.table(items(r, capital))
        .table(minimum(r, capital))
        .table(tiers(r, capital));
    if let Some(VolatilityAdjustment {
        rate,
        without: Some(without),
    }) = &capital.volatility_adjustment
    {
        page.table(volatility_adjustment(r, capital, *rate, without));
    }
}

fn items(r: &Reader, capital: &Capital) -> Table {
    let tiers = &capital.tiers;
    let debt = tiers.subordinated_debt.total();
    let tax_asset = capital.balance_sheet.assets.deferred_tax;
    let others = [("subordinated_debt", debt), ("deferred_tax", tax_asset)]
        .into_iter()
        .filter(|item| item.1 != 0.0);
    let deductions = r.lines(
        entries!("/tiers" => tiers { foreseeable_dividends, ring_fenced_deduction }),
        r.unit,
    );
    r.amounts(r.say(
        "What own funds are made of",
        "Composition des fonds propres",
    ))
    .rows(r.lines([entry!(capital.tiers.share_capital)], r.unit))
    .rows(r.lines([entry!(capital.surplus_funds)], r.unit))
    .row(r.line(entry!(capital.tiers.reconciliation_reserve), r.unit))
    .rows(deductions.into_iter().map(|row| row.indent(1)))
    .rows(others.map(|(key, amount)| cells![r.name(key), r.unit.of(amount)]))
    .row(Row::total(cells![
        r.say("Basic own funds", "Fonds propres de base"),
        r.unit.of(tiers.available.total())
    ]))
}

fn tiers(r: &Reader, capital: &Capital) -> Table {
    let headers = [r.currency().to_owned()].into_iter().chain(
        ByTier::NAMES
            .iter()
            .chain(&["total"])
            .map(|key| r.name(key)),
    );
    let by_tier = |key: &str, label: &str, tiers: &ByTier| {
        let mut cells = row(
            label,
            Entry::record(&format!("/tiers/{key}"), ByTier::NAMES, tiers.to_array()),
            r.unit,
        );
        cells.push(r.unit.of(tiers.total()).bold());
        cells
    };
    Table::new(
        r.say("Own funds by tier", "Fonds propres par niveau"),
        headers,
    )
    .row(by_tier(
        "available",
        r.say("Available", "Disponibles"),
        &capital.tiers.available,
    ))
    .row(by_tier(
        "eligible_for_scr",
        r.say("Eligible for the SCR", "Éligibles au SCR"),
        &capital.tiers.eligible_for_scr,
    ))
    .row(by_tier(
        "eligible_for_mcr",
        r.say("Eligible for the MCR", "Éligibles au MCR"),
        &capital.tiers.eligible_for_mcr,
    ))
}

fn minimum(r: &Reader, capital: &Capital) -> Table {
    const STEPS: &str = "/minimum_capital";
    let steps = &capital.minimum_capital;
    let volumes = r.lines(
        entries!(STEPS => steps { guaranteed, fdb, unit_linked, other, capital_at_risk }),
        r.unit,
    );
    r.amounts(r.say("Minimum capital requirement", "Minimum de capital requis"))
        .row(r.line(entry!(STEPS => steps.linear), r.unit))
        .rows(volumes.into_iter().map(|row| row.indent(1)))
        .rows(
            entries!(STEPS => steps { floor, cap, absolute_floor })
                .map(|entry| r.line(entry, r.unit)),
        )
        .row(Row::total(r.line(entry!(capital.mcr), r.unit)))
        .row(r.line(entry!(capital.mcr_ratio), RATIO))
}

fn volatility_adjustment(r: &Reader, capital: &Capital, rate: f64, without: &Figures) -> Table {
    const WITHOUT: &str = "/volatility_adjustment/without";
    let title = r.say(
        "Impact of the volatility adjustment of",
        "Effet de la correction pour volatilité de",
    );
    let headers = [
        r.currency(),
        r.say("With it", "Avec"),
        r.say("Without it", "Sans"),
    ];
    let provisions = cells![
        r.name("technical_provisions"),
        r.unit.of(capital.figures().technical_provisions),
        entry!(WITHOUT => without.technical_provisions).cell(r.unit)
    ];
    let both = |with: Entry, without: Entry, unit| row(r.name(with.key()), [with, without], unit);
    Table::new(
        format!("{title} {}", r.language.show(rate, Unit::BasisPoints(0))),
        headers,
    )
    .row(provisions)
    .row(both(
        entry!(capital.own_funds),
        entry!(WITHOUT => without.own_funds),
        r.unit,
    ))
    .row(both(
        entry!(capital.scr.total),
        entry!(WITHOUT => without.scr),
        r.unit,
    ))
    .row(both(
        entry!(capital.mcr),
        entry!(WITHOUT => without.mcr),
        r.unit,
    ))
    .row(Row::total(both(
        entry!(capital.solvency_ratio),
        entry!(WITHOUT => without.solvency_ratio),
        RATIO,
    )))
    .half()
}
