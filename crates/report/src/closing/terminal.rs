//! The figures of a closing, for the terminal.

use message::Argument;
use solvency::Summary;
use solvency::summary::{Capital, Charges, Closing};

use crate::label::{Label, worded};
use crate::terminal::table;
use crate::{Language, Unit};

type Rows = Vec<Vec<String>>;

const BEST_ESTIMATE: Label = ("Best estimate", "Meilleure estimation");

/// The figures of the run called `name`, as a table.
pub fn text(name: &str, summary: &Summary, language: Language) -> String {
    let layout = Layout { language };
    let sections = [
        layout.balance_sheet(summary),
        summary
            .capital
            .as_ref()
            .map_or_else(Vec::new, |capital| layout.requirement(capital)),
        layout.side_by_side(("By fund", "Par fonds"), summary.funds.iter()),
        layout.side_by_side(("By regime", "Par régime"), summary.regimes.iter()),
        layout.indicators(summary),
    ];
    let rows = sections
        .into_iter()
        .filter(|rows| !rows.is_empty())
        .collect::<Vec<_>>()
        .join(&Vec::new());
    format!("{}\n\n{}", title(name, summary, language), table(&rows))
}

fn title(name: &str, summary: &Summary, language: Language) -> String {
    let Summary {
        currency,
        scenarios,
        horizon,
        ..
    } = summary;
    let date = summary.valuation_date.text(language);
    let rules = match &summary.capital {
        Some(capital) => format!(
            "{} {}",
            language.pick("rules of", "règles de"),
            capital.regime
        ),
        None => language.pick("no shocks", "sans chocs").to_owned(),
    };
    language.pick(
        format!("{name} at {date}, in {currency}: {scenarios} scenarios, {horizon} years, {rules}"),
        format!(
            "{name} au {date}, en {currency}\u{a0}: {scenarios} scénarios, {horizon} ans, {rules}"
        ),
    )
}

/// The sections of the table, in one language.
struct Layout {
    language: Language,
}

impl Layout {
    /// A row whose label is indented by `depth` steps.
    fn row<const N: usize>(
        &self,
        depth: usize,
        label: (&str, &str),
        cells: [String; N],
    ) -> Vec<String> {
        ["  ".repeat(depth) + worded(label, self.language)]
            .into_iter()
            .chain(cells)
            .collect()
    }

    fn heading<const N: usize>(&self, label: Label, cells: [Label; N]) -> Vec<String> {
        self.row(
            0,
            label,
            cells.map(|cell| worded(cell, self.language).to_owned()),
        )
    }

    /// A row of one amount.
    fn line(&self, depth: usize, label: Label, amount: f64) -> Vec<String> {
        self.row(depth, label, [self.amount(amount)])
    }

    fn shown(&self, value: Option<f64>, unit: Unit) -> String {
        match value {
            Some(value) => self.language.plain(value, unit),
            None => self.language.pick("n/a", "s.o.").to_owned(),
        }
    }

    fn amount(&self, value: impl Into<Option<f64>>) -> String {
        self.shown(value.into(), Unit::Amount)
    }

    fn ratio(&self, value: Option<f64>) -> String {
        self.shown(value, Unit::Percent(1))
    }

    /// The lines that are 0 for most funds are left out then, and the others add up to own funds.
    fn balance_sheet(&self, summary: &Summary) -> Rows {
        let values = &summary.values;
        let mut rows = vec![
            self.heading(("Balance sheet", "Bilan"), []),
            self.line(1, ("Assets", "Actifs"), values.assets),
            self.line(1, BEST_ESTIMATE, values.best_estimate),
            self.line(
                2,
                ("of which discretionary (FDB)", "dont discrétionnaire (FDB)"),
                values.fdb,
            ),
        ];
        if let Some(capital) = &summary.capital {
            rows.push(self.line(1, ("Risk margin", "Marge de risque"), capital.risk_margin));
            rows.push(self.line(1, ("Deferred tax", "Impôts différés"), capital.deferred_tax));
            let excess =
                values.assets - values.best_estimate - capital.risk_margin - capital.deferred_tax;
            let others = capital.own_funds - excess - capital.surplus_funds;
            let additions = [
                (
                    ("Plus surplus funds", "Plus fonds excédentaires"),
                    capital.surplus_funds,
                ),
                (
                    ("Plus other items, net", "Plus autres éléments, nets"),
                    others,
                ),
            ];
            let material = additions
                .into_iter()
                .filter(|(_, value)| value.abs() > 1e-9 * values.assets.abs());
            rows.extend(material.map(|(label, value)| self.line(1, label, value)));
            rows.push(self.line(1, ("Own funds", "Fonds propres"), capital.own_funds));
        }
        rows
    }

    fn requirement(&self, capital: &Capital) -> Rows {
        type Charge = fn(&Charges) -> f64;
        const TREE: [(usize, Label, Charge); 18] = [
            (2, ("Market", "Marché"), |c| c.market),
            (3, ("Interest", "Taux"), |c| c.interest),
            (3, ("Equity", "Actions"), |c| c.equity),
            (3, ("Property", "Immobilier"), |c| c.property),
            (3, ("Spread", "Spread"), |c| c.spread),
            (3, ("Concentration", "Concentration"), |c| c.concentration),
            (3, ("Currency", "Change"), |c| c.currency),
            (
                2,
                ("Counterparty default", "Défaut de contrepartie"),
                |c| c.default,
            ),
            (2, ("Life", "Vie"), |c| c.life),
            (3, ("Mortality", "Mortalité"), |c| c.mortality),
            (3, ("Longevity", "Longévité"), |c| c.longevity),
            (3, ("Lapse", "Rachat"), |c| c.lapse),
            (3, ("Expense", "Frais"), |c| c.expense),
            (3, ("Revision", "Révision"), |c| c.revision),
            (3, ("Catastrophe", "Catastrophe"), |c| c.catastrophe),
            (2, ("Intangible assets", "Actifs incorporels"), |c| {
                c.intangible
            }),
            (2, ("Diversification", "Diversification"), |c| {
                c.basic - c.market - c.default - c.life - c.intangible
            }),
            (1, ("Basic SCR", "SCR de base"), |c| c.basic),
        ];
        let scr = &capital.scr;
        let both =
            |charge: Charge| [&scr.gross, &scr.net].map(|charges| self.amount(charge(charges)));
        let mut rows = vec![self.heading(
            ("Capital requirement", "Capital requis"),
            [("gross", "brut"), ("net", "net")],
        )];
        rows.extend(TREE.map(|(depth, label, charge)| self.row(depth, label, both(charge))));
        rows.extend([
            self.line(
                1,
                (
                    "Absorbed by profit sharing",
                    "Absorption par les provisions",
                ),
                scr.adjustment_provisions,
            ),
            self.line(
                1,
                (
                    "Absorbed by deferred tax",
                    "Absorption par les impôts différés",
                ),
                scr.adjustment_tax,
            ),
            self.line(1, ("Operational", "Opérationnel"), scr.operational),
            self.line(1, ("SCR", "SCR"), scr.total),
            self.line(1, ("MCR", "MCR"), capital.mcr),
            self.row(
                1,
                ("Disability, health, non-life", "Invalidité, santé, non-vie"),
                [self.amount(None)],
            ),
        ]);
        rows
    }

    fn side_by_side<'a>(
        &self,
        title: Label,
        closings: impl Iterator<Item = (&'a String, &'a Closing)>,
    ) -> Rows {
        let line = |(name, closing): (&String, &Closing)| {
            let capital = closing.capital.as_ref();
            let cells = [
                self.amount(closing.values.best_estimate),
                self.amount(capital.map(|capital| capital.own_funds)),
                self.amount(capital.map(|capital| capital.scr.total)),
                self.ratio(capital.and_then(|capital| capital.solvency_ratio)),
            ];
            self.row(1, (name, name), cells)
        };
        let lines: Rows = closings.map(line).collect();
        let columns = [
            ("best estimate", "meilleure estimation"),
            ("own funds", "fonds propres"),
            ("SCR", "SCR"),
            ("ratio", "ratio"),
        ];
        let head = (!lines.is_empty()).then(|| self.heading(title, columns));
        head.into_iter().chain(lines).collect()
    }

    fn indicators(&self, summary: &Summary) -> Rows {
        let values = &summary.values;
        let errors = &summary.standard_errors;
        let amount = |label, value: f64, error: Option<f64>| {
            self.row(1, label, [self.amount(value), self.amount(error)])
        };
        let ratio =
            |label, value, error| self.row(1, label, [self.ratio(value), self.ratio(error)]);
        let mut rows = vec![
            self.heading(
                ("Results", "Résultats"),
                [("", ""), ("standard error", "erreur type")],
            ),
            amount(BEST_ESTIMATE, values.best_estimate, errors.best_estimate),
            amount(
                ("Value in force (VIF)", "Valeur du portefeuille (VIF)"),
                values.vif,
                errors.vif,
            ),
            self.line(
                1,
                ("First-year result", "Résultat de la première année"),
                values.first_year_result,
            ),
        ];
        if let Some(capital) = &summary.capital {
            rows.push(ratio(
                ("Solvency ratio", "Ratio de solvabilité"),
                capital.solvency_ratio,
                errors.solvency_ratio,
            ));
            rows.push(ratio(("RoRAC", "RoRAC"), capital.rorac, errors.rorac));
        }
        let share = self.language.plain(
            basis::ratio(values.leakage, values.assets),
            Unit::Percent(3),
        );
        rows.push(self.line(1, ("Leakage", "Écart de convergence"), values.leakage));
        rows.push(self.row(2, ("as a share of assets", "en part des actifs"), [share]));
        rows
    }
}
