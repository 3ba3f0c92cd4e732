//! The first sheet: present values, and every check.

use serde::Serialize;

use super::formula::Formula;
use super::grid::Grid;
use super::scenario::{Point, Scenario};
use crate::label::{Label, worded};
use crate::{Cell, CellUnit, Language, Row, Sheet, Tone, Unit, address, cells};

/// What the workbook's formulas come to.
#[derive(Clone, Debug, Serialize)]
pub struct Findings {
    /// The best estimate in this scenario.
    pub best_estimate: f64,
    /// The value in force in this scenario.
    pub vif: f64,
    /// The model point's best estimate in this scenario.
    pub point_best_estimate: Option<f64>,
    /// The checks that fail.
    pub failed_checks: Vec<String>,
}

/// A gap that should be nil, and the amount against which it is measured.
struct Check {
    label: String,
    gap: Formula,
    scale: Formula,
}

/// Writes lines of a label and an amount.
struct SummarySheet<'a> {
    sheet: &'a mut Sheet,
    language: Language,
    checks: Vec<Check>,
}

pub(super) fn write(
    sheet: &mut Sheet,
    scenario: &Scenario,
    fund: &Grid,
    point: Option<&Grid>,
) -> Findings {
    let language = fund.language;
    sheet.note(fund.say((
        "One path of the base run, before tax. Totals and checks are formulas; the other figures come from the projection.",
        "Une trajectoire du calcul central, avant impôt. Totaux et contrôles sont des formules\u{a0}; le reste vient de la projection.",
    )));
    let mut lines = SummarySheet {
        sheet,
        language,
        checks: Vec::new(),
    };
    let point_best_estimate = scenario
        .point
        .as_ref()
        .zip(point)
        .map(|(point, grid)| lines.point(point, grid));
    let (best_estimate, vif) = lines.fund(scenario, fund);
    let failed_checks = lines.checks(scenario.tolerance);
    sheet.freeze(0, 0);
    Findings {
        best_estimate,
        vif,
        point_best_estimate,
        failed_checks,
    }
}

impl SummarySheet<'_> {
    fn say(&self, label: Label) -> &'static str {
        worded(label, self.language)
    }

    fn heading(&mut self, label: Label) {
        let headers = [self.say(label), ""];
        self.sheet.skip().headers(headers);
    }

    /// Writes a line, and gives a reference to its amount.
    fn line(&mut self, label: Label, amount: Cell, row: fn(Vec<Cell>) -> Row) -> Formula {
        let reference = Formula::whole(
            address(self.sheet.next_row(), 1),
            amount.value().unwrap_or(0.0),
        );
        self.sheet
            .row(row(cells![worded(label, self.language), amount]));
        reference
    }

    fn given(&mut self, label: Label, amount: f64) -> Formula {
        self.line(label, Unit::Amount.of(amount), Row::new)
    }

    fn live(&mut self, label: Label, formula: Formula) -> Formula {
        self.line(label, formula.cell(Unit::Amount), Row::new)
    }

    fn total(&mut self, label: Label, formula: Formula) -> Formula {
        self.line(label, formula.cell(Unit::Amount), Row::total)
    }

    /// Notes the checks of a sheet's rows, and then others.
    fn expect(
        &mut self,
        prefix: &str,
        grid: &Grid,
        scale: &Formula,
        others: Vec<(Label, Formula)>,
    ) {
        let rows = grid
            .checks
            .iter()
            .map(|(key, label)| (*label, grid.range(key).largest()));
        for (label, gap) in rows.chain(
            others
                .into_iter()
                .map(|(label, gap)| (grid.say(label), gap.abs())),
        ) {
            self.checks.push(Check {
                label: format!("{prefix} {label}"),
                gap,
                scale: scale.clone(),
            });
        }
    }

    /// Gives the model point's best estimate.
    fn point(&mut self, point: &Point, grid: &Grid) -> f64 {
        self.heading(("Model point", "Model point"));
        for (label, value) in description(point) {
            self.sheet.row(cells![worded(label, self.language), value]);
        }
        let own = self.live(
            (
                "Its own net outgo, deflated",
                "Ses sorties nettes, déflatées",
            ),
            grid.range("deflated").sum(),
        );
        let label = (
            "Its part of what is paid when no reserve is left",
            "Sa part de ce qui est versé faute de provisions",
        );
        let shared = self.given(label, point.by_policies);
        let total = self.total(
            (
                "Its best estimate in this scenario",
                "Sa meilleure estimation dans ce scénario",
            ),
            own + shared,
        );
        let scale = grid
            .range("reserves")
            .largest()
            .max(grid.range("outgo").largest())
            .max(total.clone().abs());
        let same = (SAME_BEST_ESTIMATE, total.clone() - point.best_estimate);
        self.expect(
            self.say(("Model point:", "Model point\u{a0}:")),
            grid,
            &scale,
            vec![same],
        );
        total.value
    }

    /// Gives the best estimate and the value in force.
    fn fund(&mut self, scenario: &Scenario, grid: &Grid) -> (f64, f64) {
        let values = &scenario.values;
        self.heading((
            "All funds: present values in this scenario",
            "Tous fonds\u{a0}: valeurs actuelles dans ce scénario",
        ));
        let benefits = self.given(("Benefits", "Prestations"), values.benefits);
        let expenses = self.given(("Expenses", "Frais"), values.expenses);
        let premiums = self.given(("Premiums", "Primes"), values.premiums);
        let best_estimate = self.total(
            ("Best estimate, BE", "Meilleure estimation, BE"),
            benefits.clone() + expenses - premiums,
        );
        let guaranteed = self.given(
            ("Guaranteed benefits", "Prestations garanties"),
            values.guaranteed_benefits,
        );
        self.total(
            (
                "Future discretionary benefits, FDB",
                "Prestations discrétionnaires futures, FDB",
            ),
            benefits - guaranteed,
        );
        let shareholders = self.live(
            ("Shareholders’ flows", "Flux des actionnaires"),
            grid.range("shareholders").sum(),
        );
        let held = grid.at("own_funds", 0) + grid.at("capitalisation_reserve", 0);
        let held = self.live(("Opening E + RC", "E + RC à l’ouverture"), held);
        let vif = self.total(
            ("Value in force, VIF", "Valeur du portefeuille, VIF"),
            shareholders.clone() - held,
        );

        self.heading((
            "Where the money comes from and goes",
            "Origine et emploi des fonds",
        ));
        let opening = self.live(
            ("Opening market value", "Valeur de marché à l’ouverture"),
            grid.at("market_value", 0),
        );
        let gains = self.live(
            ("Deflated gains", "Gains déflatés"),
            grid.range("gains").sum(),
        );
        let sources = self.total(("Sources", "Ressources"), opening + gains);
        let outgo = self.live(
            ("Net outgo, deflated", "Sorties nettes, déflatées"),
            grid.range("deflated").sum(),
        );
        let shareholders = self.live(
            ("Shareholders’ flows", "Flux des actionnaires"),
            shareholders,
        );
        let uses = self.total(("Uses", "Emplois"), outgo.clone() + shareholders);

        let scale = grid
            .range("market_value")
            .largest()
            .max(grid.range("reserves").largest())
            .max(uses.clone().abs());
        let others = vec![
            (SAME_BEST_ESTIMATE, outgo - best_estimate.clone()),
            (
                (
                    "no money appears or vanishes",
                    "rien ne se crée ni ne se perd",
                ),
                sources - uses,
            ),
        ];
        self.expect(
            self.say(("All funds:", "Tous fonds\u{a0}:")),
            grid,
            &scale,
            others,
        );
        (best_estimate.value, vif.value)
    }

    /// Writes the table of checks, and gives those that fail.
    fn checks(self, tolerance: f64) -> Vec<String> {
        let headers = [
            ("Checks", "Contrôles"),
            ("Largest gap", "Écart maximal"),
            ("Allowed", "Toléré"),
            ("Verdict", "Verdict"),
        ];
        let headers = headers.map(|label| self.say(label));
        let failed = self.say(("FAILED", "ÉCHEC"));
        self.sheet.skip().headers(headers);
        let mut failures = Vec::new();
        for Check { label, gap, scale } in self.checks {
            let row = self.sheet.next_row();
            let allowed = scale.max(1.0) * tolerance;
            let passes = gap.value <= allowed.value;
            let test = format!(
                "=IF({}<={},\"OK\",\"{failed}\")",
                address(row, 1),
                address(row, 2)
            );
            let verdict = Cell::from(if passes { "OK" } else { failed })
                .formula(test)
                .bold();
            let allowed = allowed.cell(Unit::Decimal(6)).tone(Tone::Muted);
            self.sheet
                .row(cells![&label, gap.cell(Unit::Decimal(6)), allowed, verdict]);
            failures.extend((!passes).then_some(label));
        }
        failures
    }
}

/// A model point's columns, without the amounts that are 0. In English they bear the names of its file.
fn description(point: &Point) -> impl Iterator<Item = (Label, Cell)> {
    let columns = [
        (("id", "identifiant"), point.id.as_str().into()),
        (("product", "produit"), point.product.as_str().into()),
        (("age", "âge"), years(point.age)),
        (("seniority", "ancienneté"), years(point.seniority)),
        (("policies", "contrats"), Unit::Auto.of(point.policies)),
    ];
    let amounts = [
        (("reserve", "épargne"), point.reserve),
        (("premium", "prime"), point.premium),
        (("annuity", "rente"), point.annuity),
    ];
    let amounts = amounts.into_iter().filter(|(_, amount)| *amount != 0.0);
    columns
        .into_iter()
        .chain(amounts.map(|(label, amount)| (label, Unit::Amount.of(amount))))
}

const SAME_BEST_ESTIMATE: Label = (
    "the years add up to the best estimate",
    "somme des années égale à la meilleure estimation",
);

/// A number of years, with decimals only if it has any.
fn years(years: f64) -> Cell {
    let unit = if years.fract() == 0.0 {
        Unit::Year
    } else {
        Unit::Decimal(2)
    };
    unit.of(years)
}
