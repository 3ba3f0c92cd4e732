//! The closing under both versions of the law, and the bridge between them.

use super::business::{Column, side_by_side};
use super::entry::{Entry, entry};
use super::reader::{RATIO, Reader};
use crate::{Bars, Page, Row, Table, cells};

pub(super) fn write(page: &mut Page, r: &Reader) {
    if r.summary.regimes.is_empty() {
        return;
    }
    page.section(r.say("Rules of 2015 and 2027", "Règles de 2015 et de 2027")).text(r.say(
        "The same business under the rules in force until 29 January 2027, and under those of the review that follow.",
        "Le même portefeuille selon les règles en vigueur jusqu’au 29 janvier 2027, puis selon celles de la révision.",
    ));
    let columns = r.summary.regimes.iter().map(|(year, closing)| Column {
        title: r.name(&format!("rules_{year}")),
        pointer: format!("/regimes/{year}"),
        values: &closing.values,
        capital: closing.capital.as_ref(),
    });
    page.table(
        side_by_side(
            r,
            r.say("Side by side", "Comparaison"),
            &columns.collect::<Vec<_>>(),
        )
        .half(),
    );
    if !r.summary.bridge.is_empty() {
        page.bars(ratio_bridge(r)).table(bridge(r));
    }
}

fn ratio_bridge(r: &Reader) -> Bars {
    let steps = &r.summary.bridge;
    let title = r.say(
        "The ratio, one change of rules at a time",
        "Le ratio, un changement de règle à la fois",
    );
    let bars = Bars::new(title, r.name("solvency_ratio"), RATIO)
        .total(r.name("rules_2015"), steps[0].after.solvency_ratio);
    let bars = steps.windows(2).fold(bars, |bars, pair| {
        let change = pair[1]
            .after
            .solvency_ratio
            .zip(pair[0].after.solvency_ratio)
            .map(|(new, old)| new - old);
        bars.step(r.name(&pair[1].step), change)
    });
    bars.total(
        r.name("rules_2027"),
        steps[steps.len() - 1].after.solvency_ratio,
    )
}

fn bridge(r: &Reader) -> Table {
    let change = r.say("Change", "Variation");
    let headers = [
        r.currency(),
        &r.name("own_funds"),
        change,
        &r.name("scr"),
        change,
        &r.name("solvency_ratio"),
    ]
    .map(str::to_owned);
    let rows = r.summary.bridge.iter().enumerate().map(|(rank, step)| {
        let at = &format!("/bridge/{rank}");
        let after = &step.after;
        let moved = |change: Entry| {
            if rank == 0 {
                "".into()
            } else {
                change.cell(r.unit).signed()
            }
        };
        let cells = cells![
            r.name(&step.step),
            entry!(at => after.own_funds).cell(r.unit),
            moved(entry!(at => step.own_funds_change)),
            entry!(at => after.scr).cell(r.unit),
            moved(entry!(at => step.scr_change)),
            entry!(at => after.solvency_ratio).cell(RATIO)
        ];
        if rank == 0 {
            Row::total(cells)
        } else {
            Row::new(cells)
        }
    });
    Table::new(r.say("The bridge", "Le passage"), headers).rows(rows)
}
