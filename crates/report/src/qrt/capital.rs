//! S.22.01, S.25.01 and S.28.01.

use solvency::{
    Regime,
    summary::{Capital, Charges, Figures},
};

use super::template::Template;

pub fn long_term_guarantees(capital: &Capital) -> Template {
    let reviewed = capital.regime == Regime::Of2027;
    let phase_in = [
        (
            "C0012",
            ("Without the phase-in", "Sans la mise en place progressive"),
        ),
        (
            "C0014",
            (
                "Impact of the phase-in",
                "Impact de la mise en place progressive",
            ),
        ),
    ];
    let mut columns = vec![("C0010", ("As reported", "Montant déclaré"))];
    columns.extend(phase_in.into_iter().filter(|_| reviewed));
    columns.extend([
        (
            "C0060",
            (
                "Without the volatility adjustment",
                "Sans correction pour volatilité",
            ),
        ),
        (
            "C0070",
            ("Impact of setting it to zero", "Impact de sa mise à zéro"),
        ),
        (
            "C0100",
            ("Impact of all measures", "Impact de toutes les mesures"),
        ),
    ]);
    let mut template = Template::new(
        "S.22.01",
        (
            "Impact of long-term guarantee measures",
            "Impact des mesures relatives aux garanties de long terme",
        ),
        &columns,
    );
    let with = capital.figures();
    let without = capital
        .volatility_adjustment
        .map_or(Some(with), |adjustment| adjustment.without);
    let known = |value: f64| (!capital.phase_in).then_some(value);
    let across = |item: fn(&Figures) -> f64| {
        let reported = item(&with);
        let without = without.as_ref().map(item);
        let impact = without.map(|without| without - reported);
        let phase_in = [known(reported), known(0.0)]
            .into_iter()
            .filter(|_| reviewed);
        [Some(reported)]
            .into_iter()
            .chain(phase_in)
            .chain([without, impact, impact.and_then(known)])
            .collect::<Vec<_>>()
    };
    template
        .row(
            "R0010",
            ("Technical provisions", "Provisions techniques"),
            across(|figures| figures.technical_provisions),
        )
        .row(
            "R0020",
            ("Basic own funds", "Fonds propres de base"),
            across(|figures| figures.basic_own_funds),
        )
        .row(
            "R0050",
            (
                "Own funds eligible to meet the SCR",
                "Fonds propres éligibles pour couvrir le SCR",
            ),
            across(|figures| figures.own_funds),
        )
        .row("R0090", ("SCR", "SCR"), across(|figures| figures.scr))
        .row(
            "R0100",
            (
                "Own funds eligible to meet the MCR",
                "Fonds propres éligibles pour couvrir le MCR",
            ),
            across(|figures| figures.own_funds_for_mcr),
        )
        .row("R0110", ("MCR", "MCR"), across(|figures| figures.mcr))
        .note((
            "No transitional measure and no matching adjustment applies.",
            "Aucune mesure transitoire ni aucun ajustement égalisateur ne s’applique.",
        ));
    if without.is_none() {
        template.note((
            "The impact of the volatility adjustment needs a run with solvency.impacts: true.",
            "L’impact de la correction pour volatilité demande un calcul avec solvency.impacts: true.",
        ));
    }
    if capital.phase_in {
        template.note((
            "The impact of the phase-in needs a second run, with an alpha of 11%.",
            "L’impact de la mise en place progressive demande un second calcul, avec un alpha de 11\u{a0}%.",
        ));
    }
    template
}

pub fn scr(capital: &Capital) -> Template {
    let columns = [
        ("C0030", ("Net", "Net")),
        ("C0040", ("Gross", "Brut")),
        ("C0100", ("Value", "Valeur")),
    ];
    let mut template = Template::new(
        "S.25.01",
        (
            "Solvency capital requirement",
            "Capital de solvabilité requis",
        ),
        &columns,
    );
    let scr = &capital.scr;
    let both = |item: fn(&Charges) -> f64| [item(&scr.net), item(&scr.gross)];
    template
        .row(
            "R0010",
            ("Market risk", "Risque de marché"),
            both(|charges| charges.market),
        )
        .row(
            "R0020",
            (
                "Counterparty default risk",
                "Risque de défaut de la contrepartie",
            ),
            both(|charges| charges.default),
        )
        .row(
            "R0030",
            ("Life underwriting risk", "Risque de souscription en vie"),
            both(|charges| charges.life),
        )
        .row(
            "R0040",
            (
                "Health underwriting risk (not applicable)",
                "Risque de souscription en santé (sans objet)",
            ),
            both(|charges| charges.health),
        )
        .row(
            "R0050",
            (
                "Non-life underwriting risk (not applicable)",
                "Risque de souscription en non-vie (sans objet)",
            ),
            both(|charges| charges.non_life),
        )
        .row(
            "R0060",
            ("Diversification", "Diversification"),
            both(|c| c.basic - c.intangible - c.market - c.default - c.life),
        )
        .row(
            "R0070",
            (
                "Intangible asset risk",
                "Risque lié aux immobilisations incorporelles",
            ),
            both(|charges| charges.intangible),
        )
        .row(
            "R0100",
            (
                "Basic solvency capital requirement",
                "Capital de solvabilité requis de base",
            ),
            both(|charges| charges.basic),
        )
        .total()
        .starting_at("C0100")
        .row(
            "R0130",
            ("Operational risk", "Risque opérationnel"),
            [scr.operational],
        )
        .row(
            "R0140",
            (
                "Loss-absorbing capacity of technical provisions",
                "Capacité d’absorption des pertes des provisions techniques",
            ),
            [scr.adjustment_provisions],
        )
        .row(
            "R0150",
            (
                "Loss-absorbing capacity of deferred taxes",
                "Capacité d’absorption des pertes des impôts différés",
            ),
            [scr.adjustment_tax],
        )
        .row(
            "R0200",
            (
                "Solvency capital requirement before any add-on",
                "Capital de solvabilité requis, hors exigence supplémentaire",
            ),
            [scr.total],
        )
        .row(
            "R0220",
            (
                "Solvency capital requirement",
                "Capital de solvabilité requis",
            ),
            [scr.total],
        )
        .total()
        .row(
            "R0460",
            (
                "Net future discretionary benefits",
                "Prestations discrétionnaires futures nettes",
            ),
            [capital.minimum_capital.fdb],
        );
    if !scr.notional.is_empty() {
        template.note((
            "Each amount is the sum of those of the ring-fenced funds and the remaining part.",
            "Chaque montant est la somme de ceux des fonds cantonnés et de la part restante.",
        ));
    }
    template
}

pub fn mcr(capital: &Capital) -> Template {
    let columns = [
        ("C0040", ("Result", "Résultat")),
        ("C0050", ("Net best estimate", "Meilleure estimation nette")),
        ("C0060", ("Net capital at risk", "Capital sous risque net")),
        ("C0070", ("Value", "Valeur")),
    ];
    let mut template = Template::new(
        "S.28.01",
        ("Minimum capital requirement", "Minimum de capital requis"),
        &columns,
    );
    let minimum = &capital.minimum_capital;
    template
        .row(
            "R0200",
            (
                "Linear formula for life obligations",
                "Formule linéaire des engagements vie",
            ),
            [minimum.linear],
        )
        .starting_at("C0050")
        .row(
            "R0210",
            (
                "  With profit participation: guaranteed benefits",
                "Avec participation\u{a0}: prestations garanties",
            ),
            [minimum.guaranteed],
        )
        .row(
            "R0220",
            (
                "  With profit participation: discretionary benefits",
                "Avec participation\u{a0}: prestations discrétionnaires",
            ),
            [minimum.fdb],
        )
        .row(
            "R0230",
            ("  Unit-linked", "Unités de compte"),
            [minimum.unit_linked],
        )
        .row(
            "R0240",
            ("  Other life", "Autres engagements vie"),
            [minimum.other],
        )
        .starting_at("C0060")
        .row(
            "R0250",
            ("  Capital at risk", "Capital sous risque"),
            [minimum.capital_at_risk],
        )
        .starting_at("C0070")
        .row("R0300", ("Linear MCR", "MCR linéaire"), [minimum.linear])
        .row("R0310", ("SCR", "SCR"), [capital.scr.total])
        .row("R0320", ("MCR cap", "Plafond du MCR"), [minimum.cap])
        .row("R0330", ("MCR floor", "Plancher du MCR"), [minimum.floor])
        .row("R0340", ("Combined MCR", "MCR combiné"), [minimum.combined])
        .row(
            "R0350",
            ("Absolute floor", "Plancher absolu"),
            [minimum.absolute_floor],
        )
        .row(
            "R0400",
            ("Minimum capital requirement", "Minimum de capital requis"),
            [capital.mcr],
        )
        .total();
    template
}
