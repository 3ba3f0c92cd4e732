//! S.26.01 and S.26.03.

use solvency::{
    Summary,
    summary::{Capital, Charges, ShockResult},
};

use super::template::Template;
use crate::label::Label;

const COLUMNS: [(&str, Label); 7] = [
    ("C0020", ("Assets before", "Actifs avant choc")),
    ("C0030", ("Liabilities before", "Passifs avant choc")),
    ("C0040", ("Assets after", "Actifs après choc")),
    (
        "C0050",
        (
            "Liabilities after, with loss absorbency",
            "Passifs après choc, avec absorption des pertes",
        ),
    ),
    ("C0060", ("Net charge", "Charge nette")),
    (
        "C0070",
        (
            "Liabilities after, without it",
            "Passifs après choc, sans absorption",
        ),
    ),
    ("C0080", ("Gross charge", "Charge brute")),
];

/// The cells of one row.
type Cells = [Option<f64>; COLUMNS.len()];

/// Where the rows of both templates come from.
struct Source<'a> {
    summary: &'a Summary,
    capital: &'a Capital,
}

impl Source<'_> {
    fn template(&self, code: &'static str, title: Label) -> Template {
        let mut template = Template::new(code, title, &COLUMNS);
        template.note((
            "Assets and liabilities are those that the shock moves. Liabilities leave out the risk margin.",
            "Actifs et passifs sont ceux que le choc fait varier. Les passifs excluent la marge de risque.",
        ));
        if !self.capital.scr.notional.is_empty() {
            template.note(("Charges are the sums of the funds', so a gain in one fund offsets no loss in another.", "Les charges sont les sommes de celles des fonds\u{a0}: le gain de l’un ne compense pas la perte d’un autre."));
        }
        template
    }

    /// A row for one shock; all 0 if nothing is exposed to it.
    fn shock(&self, name: &str) -> Cells {
        let base = &self.summary.values;
        let unmoved = ShockResult {
            assets: base.assets,
            best_estimate: base.best_estimate,
            fdb: base.fdb,
            ..Default::default()
        };
        let shock = self.capital.shocks.get(name).unwrap_or(&unmoved);
        let moves = (shock.best_estimate, shock.fdb) != (base.best_estimate, base.fdb);
        let provisions = |best_estimate: f64| {
            if moves {
                best_estimate - self.capital.surplus_funds
            } else {
                0.0
            }
        };
        // A gross charge that is held at its net shows the same liabilities.
        let floored = shock.gross > 0.0 && shock.gross == shock.net;
        let unabsorbed = shock.best_estimate + if floored { 0.0 } else { base.fdb - shock.fdb };
        [
            shock.exposed_assets,
            provisions(base.best_estimate),
            shock.exposed_assets + (shock.assets - base.assets),
            provisions(shock.best_estimate),
            shock.net,
            provisions(unabsorbed),
            shock.gross,
        ]
        .map(Some)
    }

    /// A row with charges alone.
    fn charge(&self, item: fn(&Charges) -> f64) -> Cells {
        [
            None,
            None,
            None,
            None,
            Some(item(&self.capital.scr.net)),
            None,
            Some(item(&self.capital.scr.gross)),
        ]
    }

    /// A row with the value of one kind of equity alone.
    fn holding(&self, kind: &str) -> Cells {
        let holding = self
            .capital
            .scr
            .equity_holdings
            .get(kind)
            .copied()
            .unwrap_or_default();
        [
            Some(holding.before),
            None,
            Some(holding.after),
            None,
            None,
            None,
            None,
        ]
    }
}

pub fn market(summary: &Summary, capital: &Capital) -> Template {
    let source = Source { summary, capital };
    let mut template = source.template("S.26.01", ("Market risk", "Risque de marché"));
    let diversification = |c: &Charges| {
        c.market - (c.interest + c.equity + c.property + c.spread + c.concentration + c.currency)
    };
    template
        .row(
            "R0100",
            ("Interest rate risk", "Risque de taux d’intérêt"),
            source.charge(|charges| charges.interest),
        )
        .row(
            "R0110",
            ("  Downward shock", "Choc à la baisse"),
            source.shock("interest_down"),
        )
        .row(
            "R0120",
            ("  Upward shock", "Choc à la hausse"),
            source.shock("interest_up"),
        )
        .row(
            "R0200",
            ("Equity risk", "Risque sur actions"),
            source.charge(|charges| charges.equity),
        )
        .row(
            "R0210",
            ("  Type 1", "Type 1"),
            source.shock("equity_type1"),
        )
        .row(
            "R0221",
            ("    Ordinary", "Ordinaires"),
            source.holding("type1"),
        )
        .row(
            "R0230",
            ("    Strategic", "Participations stratégiques"),
            source.holding("strategic"),
        )
        .row(
            "R0231",
            ("    Long-term", "Investissements à long terme"),
            source.holding("long_term"),
        )
        .row(
            "R0250",
            ("  Type 2", "Type 2"),
            source.shock("equity_type2"),
        )
        .row(
            "R0261",
            ("    Ordinary", "Ordinaires"),
            source.holding("type2"),
        )
        .row(
            "R0270",
            ("    Strategic", "Participations stratégiques"),
            source.holding("strategic_type2"),
        )
        .row(
            "R0271",
            ("    Long-term", "Investissements à long terme"),
            source.holding("long_term_type2"),
        )
        .row(
            "R0291",
            ("  Infrastructure companies", "Sociétés d’infrastructure"),
            source.shock("equity_infrastructure_corporate"),
        )
        .row(
            "R0292",
            ("  Other infrastructure", "Autres infrastructures"),
            source.shock("equity_infrastructure"),
        )
        .row(
            "R0300",
            ("Property risk", "Risque immobilier"),
            source.shock("property"),
        )
        .row(
            "R0400",
            ("Spread risk", "Risque de spread"),
            source.charge(|charges| charges.spread),
        )
        .row(
            "R0410",
            ("  Bonds and loans", "Obligations et prêts"),
            source.shock("spread"),
        )
        .row(
            "R0412",
            ("    Outside infrastructure", "Hors infrastructures"),
            source.shock("spread"),
        )
        .row(
            "R0500",
            (
                "Market risk concentrations",
                "Concentrations du risque de marché",
            ),
            source.charge(|charges| charges.concentration),
        )
        .row(
            "R0600",
            ("Currency risk", "Risque de change"),
            source.charge(|charges| charges.currency),
        )
        .row(
            "R0700",
            ("Diversification", "Diversification"),
            source.charge(diversification),
        )
        .row(
            "R0800",
            ("Total market risk", "Total du risque de marché"),
            source.charge(|charges| charges.market),
        )
        .total();
    template
}

pub fn life(summary: &Summary, capital: &Capital) -> Template {
    let source = Source { summary, capital };
    let mut template = source.template(
        "S.26.03",
        ("Life underwriting risk", "Risque de souscription en vie"),
    );
    let diversification = |c: &Charges| {
        c.life
            - (c.mortality
                + c.longevity
                + c.disability
                + c.lapse
                + c.expense
                + c.revision
                + c.catastrophe)
    };
    template
        .row(
            "R0100",
            ("Mortality risk", "Risque de mortalité"),
            source.shock("mortality"),
        )
        .row(
            "R0200",
            ("Longevity risk", "Risque de longévité"),
            source.shock("longevity"),
        )
        .row(
            "R0300",
            (
                "Disability risk (not applicable)",
                "Risque d’invalidité (sans objet)",
            ),
            source.charge(|charges| charges.disability),
        )
        .row(
            "R0400",
            ("Lapse risk", "Risque de cessation"),
            source.charge(|charges| charges.lapse),
        )
        .row(
            "R0410",
            ("  Rise in lapse rates", "Hausse des taux de cessation"),
            source.shock("lapse_up"),
        )
        .row(
            "R0420",
            ("  Fall in lapse rates", "Baisse des taux de cessation"),
            source.shock("lapse_down"),
        )
        .row(
            "R0430",
            ("  Mass lapse", "Cessation de masse"),
            source.shock("lapse_mass"),
        )
        .row(
            "R0500",
            ("Expense risk", "Risque de dépenses"),
            source.shock("expense"),
        )
        .row(
            "R0600",
            ("Revision risk", "Risque de révision"),
            source.shock("revision"),
        )
        .row(
            "R0700",
            ("Catastrophe risk", "Risque de catastrophe"),
            source.shock("catastrophe"),
        )
        .row(
            "R0800",
            ("Diversification", "Diversification"),
            source.charge(diversification),
        )
        .row(
            "R0900",
            (
                "Total life underwriting risk",
                "Total du risque de souscription en vie",
            ),
            source.charge(|charges| charges.life),
        )
        .total();
    template
}
