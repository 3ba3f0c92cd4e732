//! `qrt.xlsx`, read back by its cell codes.

use calamine::{Data, DataType, Range, Reader, Xlsx, open_workbook};

use crate::common::Scratch;
use crate::fixture::{
    RARER, close, insurer, insurer_holding, insurer_with_two_funds, insurer_with_units, same,
};

const EVERYTHING: [&str; 4] = [
    "solvency.balance_sheet={receivables: 8, intangible_assets: 2, other_liabilities: 3, share_capital: 20, \
     foreseeable_dividends: 1, future_taxable_profit: 90, subordinated_debt: {restricted_tier1: 9, tier2: 7, tier3: 5}}",
    "solvency.surplus_funds=flat",
    "curve.volatility_adjustment=0.002",
    "solvency.regime=2027",
];

fn sheet(folder: &Scratch, name: &str) -> Range<Data> {
    open_workbook::<Xlsx<_>, _>(folder.path("out/qrt.xlsx"))
        .unwrap()
        .worksheet_range(name)
        .unwrap()
}

/// The number at a row code and a column code.
#[track_caller]
fn cell(sheet: &Range<Data>, row: &str, column: &str) -> f64 {
    let find = |code: &str| {
        sheet
            .cells()
            .find(|(.., data)| data.get_string() == Some(code))
            .expect(code)
    };
    sheet[(find(row).0, find(column).1)]
        .get_float()
        .unwrap_or_else(|| panic!("{row} {column} is not a number"))
}

#[test]
fn every_cross_check_holds() {
    let runs = [
        (insurer(), &[][..]),
        (insurer_holding(RARER), &[]),
        (insurer_with_units(), &EVERYTHING),
        (insurer_with_two_funds(), &EVERYTHING),
    ];
    for (folder, settings) in runs {
        close(&folder, settings);
        let checks = sheet(&folder, "Checks");
        let results: Vec<_> = checks.rows().skip(4).collect();
        assert!(results.len() > 30);
        for row in results {
            assert_eq!(row[4].get_string(), Some("holds"), "{row:?}");
        }
    }
}

#[test]
fn the_cells_hold_the_summary_s_figures() {
    let folder = insurer_with_units();
    let figures = close(&folder, &EVERYTHING);
    let cells = [
        ("S.02.01", "R0220", "C0010", 140.0),
        ("S.02.01", "R0140", "C0020", 730.0),
        (
            "S.02.01",
            "R0670",
            "C0010",
            figures.get("lines_of_business.with_profits.best_estimate") - 0.7 * 28.0,
        ),
        (
            "S.02.01",
            "R1000",
            "C0020",
            figures.get("book_own_funds") + 8.0 + 2.0 - 3.0 - 21.0,
        ),
        ("S.12.01", "R0300", "C0150", 700.0),
        ("S.12.01", "R0300", "C0030", 140.0),
        ("S.13.01", "R0010", "C0030", 8.0),
        ("S.13.01", "R0010", "C0070", 2.0),
        (
            "S.22.01",
            "R0090",
            "C0070",
            figures.get("volatility_adjustment.without.scr") - figures.get("scr.total"),
        ),
        ("S.22.01", "R0090", "C0014", 0.0),
        ("S.23.01", "R0620", "C0010", figures.get("solvency_ratio")),
        (
            "S.25.01",
            "R0140",
            "C0100",
            figures.get("scr.adjustment_provisions"),
        ),
        ("S.26.01", "R0221", "C0040", 0.61 * 150.0),
        (
            "S.26.03",
            "R0430",
            "C0060",
            figures.get("shocks.lapse_mass.net"),
        ),
        ("S.28.01", "R0400", "C0070", figures.get("mcr")),
    ];
    for (template, row, column, expected) in cells {
        same(
            cell(&sheet(&folder, template), row, column),
            expected,
            &format!("{template} {row} {column}"),
        );
    }
}

#[test]
fn each_charge_is_the_fall_between_the_columns_beside_it() {
    for floor in [
        "solvency.floor_gross_at_net=false",
        "solvency.floor_gross_at_net=true",
    ] {
        let folder = insurer_with_units();
        close(&folder, &[floor, "solvency.surplus_funds=flat"]);
        let market = (
            "S.26.01",
            &["R0110", "R0120", "R0210", "R0250", "R0300", "R0410"][..],
        );
        for (template, rows) in [
            market,
            (
                "S.26.03",
                &[
                    "R0100", "R0200", "R0410", "R0420", "R0430", "R0500", "R0700",
                ],
            ),
        ] {
            let sheet = sheet(&folder, template);
            for row in rows {
                let at = |column| cell(&sheet, row, column);
                let fall = |liabilities| {
                    (at("C0020") - at("C0030") - (at("C0040") - at(liabilities))).max(0.0)
                };
                same(at("C0060"), fall("C0050"), row);
                same(at("C0080"), fall("C0070"), row);
            }
        }
    }
}

#[test]
fn discounting_the_yearly_flows_gives_the_best_estimate_when_rates_are_0() {
    let folder = insurer_with_units();
    let zero = [
        "curve={rates: {1: 0, 20: 0}, ufr: 0}",
        "scenarios.rates.volatility=0",
        "solvency.estimator=mean",
    ];
    let figures = close(&folder, &zero);
    let flows = sheet(&folder, "S.13.01");
    let total = |column| {
        (1..=33)
            .map(|rank| cell(&flows, &format!("R{:04}", 10 * rank), column))
            .sum::<f64>()
    };
    let euro = total("C0011") + total("C0015") + total("C0020") - total("C0030") - total("C0040");
    let units = total("C0051") + total("C0055") + total("C0060") - total("C0070") - total("C0080");
    figures
        .is("lines_of_business.with_profits.best_estimate", euro)
        .is("lines_of_business.unit_linked.best_estimate", units);
}

#[test]
fn the_same_closing_gives_the_same_bytes() {
    let bytes = || {
        let folder = insurer();
        close(&folder, &[]);
        std::fs::read(folder.path("out/qrt.xlsx")).unwrap()
    };
    assert!(bytes() == bytes());
}
