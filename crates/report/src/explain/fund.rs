//! The sheet of all funds together.

use basis::classes::Class;

use super::contracts::{self, MARGINS, RESERVES};
use super::formula::Formula;
use super::grid::{Grid, Kind};
use super::ledger::LedgerSheet;
use super::scenario::Scenario;
use crate::{Language, Unit};

pub(super) fn grid<'a>(
    scenario: &'a Scenario,
    stored: &LedgerSheet,
    language: Language,
) -> Grid<'a> {
    let mut grid = Grid::new(("Accounts", "Comptes"), &scenario.years, language);
    markets(&mut grid, scenario);
    contracts::flows(&mut grid);
    income(&mut grid);
    profit_sharing(&mut grid);
    result(&mut grid, stored);
    balance_sheet(&mut grid);
    contracts::roll_forward(&mut grid);
    if !stored.before_corrections {
        grid.check(
            "stored",
            (
                "the reserves equal the ledger’s",
                "provisions égales au journal",
            ),
            1,
            |year| {
                year.of("closing")
                    - RESERVES
                        .iter()
                        .map(|key| stored.at(key, year.number))
                        .sum::<Formula>()
            },
        );
    }
    grid.check(
        "vintages",
        ("the PPB rolls forward", "passage de la PPB"),
        1,
        |year| year.before("profit_reserve") + year.of("set_aside") - year.of("profit_reserve"),
    );
    present_values(&mut grid);
    grid
}

fn markets(grid: &mut Grid, scenario: &Scenario) {
    let index = Unit::Decimal(4);
    grid.heading(("Markets", "Marchés"))
        .given("deflator", ("Deflator, D", "Déflateur, D"), index, 0)
        .given(
            "equity_index",
            (
                "Equity index, total return",
                "Indice actions, revenus réinvestis",
            ),
            index,
            0,
        )
        .given(
            "property_index",
            (
                "Property index, total return",
                "Indice immobilier, revenus réinvestis",
            ),
            index,
            0,
        )
        .given("cpi", ("Price index", "Indice des prix"), index, 0)
        .given(
            "zc_1",
            (
                "One-year zero-coupon price, zc_1",
                "Prix du zéro-coupon à un an, zc_1",
            ),
            index,
            0,
        )
        .live(
            Kind::Rate,
            "cash_rate",
            ("Interest rate on cash", "Taux de la trésorerie"),
            |year| Formula::from(1.0) / year.before("zc_1") - 1.0,
        );
    let label = grid.say(("Competitor rate, c", "Taux concurrent, c"));
    for (fund, rates) in &scenario.competitor {
        let label = if scenario.competitor.len() > 1 {
            format!("{label} ({fund})")
        } else {
            label.to_owned()
        };
        grid.aside(&label, rates, Unit::Percent(2));
    }
}

fn income(grid: &mut Grid) {
    let mut earned = vec!["interest", "dividends", "trading_gains", "realised_gains"];
    grid.heading(("Financial income", "Produits financiers"))
        .interim(
            "income_to_date",
            (
                "Earned before the valuation date",
                "Acquis avant la date d’arrêté",
            ),
            &mut earned,
        )
        .flow(
            "interest",
            (
                "Income on bonds and cash",
                "Revenus des obligations et de la trésorerie",
            ),
        )
        .flow("dividends", ("Dividends and rents", "Dividendes et loyers"))
        .flow(
            "trading_gains",
            ("Gains on rebalancing", "Plus-values de réallocation"),
        )
        .flow(
            "realised_gains",
            ("Other gains realised", "Autres plus-values réalisées"),
        )
        .flow(
            "provisions",
            (
                "Less the rise in PRE and impairment",
                "Moins la dotation à la PRE et à la PDD",
            ),
        )
        .live(
            Kind::Total,
            "financial_income",
            ("Financial income, F", "Produits financiers, F"),
            |year| year.net(&earned, &["provisions"]),
        );
}

fn profit_sharing(grid: &mut Grid) {
    grid.heading(("Profit sharing", "Participation aux bénéfices"))
        .flow(
            "investment_expenses",
            ("Investment expenses, Xi", "Frais de placement, Xi"),
        )
        .flow(
            "policyholders_income",
            (
                "Policyholders’ income, Fp",
                "Produits revenant aux assurés, Fp",
            ),
        )
        .flow(
            "reserve_loading",
            ("Reserve loading, Lr", "Chargement sur encours, Lr"),
        )
        .flow(
            "loading_collected",
            ("Loading collected, Lc", "Chargement prélevé, Lc"),
        )
        .flow(
            "technical_result",
            ("Technical result, Tr", "Résultat technique, Tr"),
        )
        .flow(
            "contractual",
            ("Due under the contracts", "Participation contractuelle"),
        )
        .flow(
            "due",
            (
                "Due, under the contracts and the law",
                "Participation due, contractuelle et légale",
            ),
        )
        .flow("debit", ("Debit carried forward", "Solde débiteur reporté"))
        .flow(
            "set_aside",
            ("New vintage less release", "Dotation moins reprise de PPB"),
        );
    contracts::interest(grid);
}

fn result(grid: &mut Grid, stored: &LedgerSheet) {
    let mut parts = vec![
        "income",
        "notional_tax",
        "margins",
        "spent",
        "to_policyholders",
    ];
    grid.heading(("Result", "Résultat"))
        .live(
            Kind::Flow,
            parts[0],
            ("Financial income", "Produits financiers"),
            |year| year.of("financial_income"),
        )
        .flow(
            parts[1],
            (
                "Notional tax on the capitalisation reserve",
                "Impôt théorique sur la réserve de capitalisation",
            ),
        )
        .live(Kind::Flow, parts[2], ("Margins", "Marges"), |year| {
            year.net(&MARGINS, &[])
        })
        .live(Kind::Flow, parts[3], ("Expenses", "Frais"), |year| {
            -year.of("expenses")
        })
        .live(
            Kind::Flow,
            parts[4],
            ("Interest and profit sharing", "Intérêts et participation"),
            |year| -year.net(&["guaranteed_interest", "credited", "set_aside"], &[]),
        )
        .interim(
            "technical_to_date",
            (
                "Technical result to date, less accrued interest",
                "Résultat technique déjà acquis, net des intérêts courus",
            ),
            &mut parts,
        )
        .interim("interest_taken_back", contracts::TAKEN_BACK, &mut parts)
        .interim(
            "units_to_date",
            ("Margin on units to date", "Marge déjà acquise sur les UC"),
            &mut parts,
        )
        .live(
            Kind::Total,
            "result",
            ("Result, before tax", "Résultat avant impôt"),
            |year| year.net(&parts, &[]),
        );
    if !stored.before_corrections {
        grid.check(
            "same_result",
            ("the result equals the ledger’s", "résultat égal au journal"),
            1,
            |year| year.of("result") - stored.at("result", year.number),
        );
    }
    grid.flow(
        "final_shareholders",
        (
            "Final payment to shareholders",
            "Versement final aux actionnaires",
        ),
    );
}

fn balance_sheet(grid: &mut Grid) {
    let held = [
        "reserves",
        "profit_reserve",
        "capitalisation_reserve",
        "liquidity_reserve",
        "own_funds",
        "year_to_date",
    ];
    contracts::reserves(grid.heading(("Balance sheet at the year’s end", "Bilan en fin d’année")));
    grid.stock(
        held[1],
        (
            "Profit reserve, PPB",
            "Provision pour participation aux bénéfices, PPB",
        ),
    )
    .stock(
        held[2],
        (
            "Capitalisation reserve, RC",
            "Réserve de capitalisation, RC",
        ),
    )
    .stock(
        held[3],
        (
            "Liquidity reserve, PRE",
            "Provision pour risque d’exigibilité, PRE",
        ),
    )
    .stock(
        held[4],
        ("Book own funds, E", "Fonds propres comptables, E"),
    )
    .stock(
        held[5],
        ("Result not yet shared, Y", "Résultat non encore partagé, Y"),
    )
    .live(
        Kind::Stock,
        "liabilities",
        ("Reserves and own funds", "Total du passif"),
        |year| year.net(&held, &[]),
    )
    .stock(
        "book_value",
        ("Book value of assets", "Valeur comptable des actifs"),
    )
    .stock(
        "impairment",
        (
            "Impairment already deducted, PDD",
            "Dépréciation déjà déduite, PDD",
        ),
    )
    .check(
        "books",
        ("the books balance", "équilibre du bilan"),
        0,
        |year| year.of("book_value") - year.of("liabilities"),
    )
    .heading(("Assets at market value", "Actifs en valeur de marché"));
    let classes = Class::ALL.map(Class::names);
    for class in &classes {
        grid.stock(class.column, class.label);
    }
    grid.live(
        Kind::Stock,
        "market_value",
        ("Market value, with units", "Valeur de marché, UC comprises"),
        |year| {
            year.net(
                &[&classes.map(|class| class.column)[..], &["unit_reserve"]].concat(),
                &[],
            )
        },
    );
}

fn present_values(grid: &mut Grid) {
    contracts::deflated_outgo(grid);
    grid.live(
        Kind::Total,
        "shareholders",
        ("To shareholders, deflated", "Aux actionnaires, déflaté"),
        |year| year.of("deflator") * year.net(&["result", "final_shareholders"], &[]),
    );
    let classes = Class::ALL.map(Class::names);
    for class in &classes {
        grid.flow(class.gain_column, class.gain_label);
    }
    grid.live(
        Kind::Total,
        "gains",
        ("Deflated gains", "Gains déflatés"),
        |year| year.net(&classes.map(|class| class.gain_column), &[]),
    );
}
