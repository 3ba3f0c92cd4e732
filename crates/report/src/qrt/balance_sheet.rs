//! S.02.01 and S.23.01.

use solvency::{
    Summary,
    summary::{Assets, BalanceSheet, ByTier, Capital, Liabilities},
};

use super::template::Template;

pub fn balance_sheet(capital: &Capital) -> Template {
    let columns = [
        ("C0010", ("Solvency II value", "Valeur Solvabilité II")),
        (
            "C0020",
            ("Statutory accounts value", "Valeur des comptes légaux"),
        ),
    ];
    let mut template = Template::new("S.02.01", ("Balance sheet", "Bilan"), &columns);
    let sheet = &capital.balance_sheet;
    assets(&mut template, sheet);
    liabilities(&mut template, sheet);
    let statutory_excess = sheet.statutory_assets.total() - sheet.statutory_liabilities.total();
    template
        .row(
            "R1000",
            (
                "Excess of assets over liabilities",
                "Excédent d’actif sur passif",
            ),
            [sheet.excess_of_assets, statutory_excess],
        )
        .total();
    template.note((
        "Equity of type 1 is shown as listed, and all other equity as unlisted. Funds are shown whole, and looked through for the SCR.",
        "Les actions de type 1 sont classées en cotées, les autres en non cotées. Les OPC figurent en entier, et sont vus par transparence pour le SCR.",
    ));
    template
}

fn assets(template: &mut Template, sheet: &BalanceSheet) {
    let both = |item: &dyn Fn(&Assets) -> f64| [item(&sheet.assets), item(&sheet.statutory_assets)];
    let equities = |assets: &Assets| assets.listed_equity + assets.unlisted_equity;
    let bonds = |assets: &Assets| assets.government_bonds + assets.corporate_bonds;
    template
        .row(
            "R0030",
            ("Intangible assets", "Immobilisations incorporelles"),
            both(&|assets| assets.intangible),
        )
        .row(
            "R0040",
            ("Deferred tax assets", "Actifs d’impôts différés"),
            both(&|assets| assets.deferred_tax),
        )
        .row(
            "R0070",
            ("Investments", "Investissements"),
            both(&|assets| {
                assets.property
                    + equities(assets)
                    + bonds(assets)
                    + assets.collective
                    + assets.derivatives
            }),
        )
        .row(
            "R0080",
            ("  Property", "Biens immobiliers"),
            both(&|assets| assets.property),
        )
        .row("R0100", ("  Equities", "Actions"), both(&equities))
        .row(
            "R0110",
            ("    Listed", "Cotées"),
            both(&|assets| assets.listed_equity),
        )
        .row(
            "R0120",
            ("    Unlisted", "Non cotées"),
            both(&|assets| assets.unlisted_equity),
        )
        .row("R0130", ("  Bonds", "Obligations"), both(&bonds))
        .row(
            "R0140",
            ("    Government bonds", "Obligations d’État"),
            both(&|assets| assets.government_bonds),
        )
        .row(
            "R0150",
            ("    Corporate bonds", "Obligations d’entreprise"),
            both(&|assets| assets.corporate_bonds),
        )
        .row(
            "R0180",
            (
                "  Collective investment undertakings",
                "Organismes de placement collectif",
            ),
            both(&|assets| assets.collective),
        )
        .row(
            "R0190",
            ("  Derivatives", "Produits dérivés"),
            both(&|assets| assets.derivatives),
        )
        .row(
            "R0220",
            (
                "Assets held for unit-linked contracts",
                "Actifs en représentation de contrats en UC",
            ),
            both(&|assets| assets.units),
        )
        .row(
            "R0230",
            ("Loans and mortgages", "Prêts et prêts hypothécaires"),
            both(&|assets| assets.policy_loans + assets.mortgages + assets.other_loans),
        )
        .row(
            "R0240",
            ("  Loans on policies", "Avances sur police"),
            both(&|assets| assets.policy_loans),
        )
        .row(
            "R0250",
            ("  To individuals", "Aux particuliers"),
            both(&|assets| assets.mortgages),
        )
        .row(
            "R0260",
            ("  Other", "Autres"),
            both(&|assets| assets.other_loans),
        )
        .row(
            "R0360",
            (
                "Insurance and intermediaries receivables",
                "Créances d’assurance et sur les intermédiaires",
            ),
            both(&|assets| assets.receivables),
        )
        .row("R0410", ("Cash", "Trésorerie"), both(&|assets| assets.cash))
        .row(
            "R0420",
            ("Any other assets", "Autres actifs"),
            both(&|assets| assets.other),
        )
        .row(
            "R0500",
            ("Total assets", "Total de l’actif"),
            both(&Assets::total),
        )
        .total();
}

fn liabilities(template: &mut Template, sheet: &BalanceSheet) {
    let both = |item: fn(&Liabilities) -> f64| {
        [item(&sheet.liabilities), item(&sheet.statutory_liabilities)]
    };
    let life = both(|side| side.provisions.with_profits + side.risk_margin.with_profits);
    let Liabilities {
        provisions,
        risk_margin,
        ..
    } = sheet.liabilities;
    template
        .row(
            "R0600",
            (
                "Technical provisions, life without unit-linked",
                "Provisions techniques vie, hors UC",
            ),
            life,
        )
        .row("R0650", ("  Without health", "Hors santé"), life)
        .row(
            "R0670",
            ("    Best estimate", "Meilleure estimation"),
            [provisions.with_profits],
        )
        .row(
            "R0680",
            ("    Risk margin", "Marge de risque"),
            [risk_margin.with_profits],
        )
        .row(
            "R0690",
            (
                "Technical provisions, unit-linked",
                "Provisions techniques UC",
            ),
            both(|l| l.provisions.unit_linked + l.risk_margin.unit_linked),
        )
        .row(
            "R0710",
            ("  Best estimate", "Meilleure estimation"),
            [provisions.unit_linked],
        )
        .row(
            "R0720",
            ("  Risk margin", "Marge de risque"),
            [risk_margin.unit_linked],
        )
        .row(
            "R0780",
            ("Deferred tax liabilities", "Passifs d’impôts différés"),
            both(|side| side.deferred_tax),
        )
        .row(
            "R0790",
            ("Derivatives", "Produits dérivés"),
            both(|side| side.derivatives),
        )
        .row(
            "R0850",
            ("Subordinated liabilities", "Passifs subordonnés"),
            both(|side| side.subordinated_debt),
        )
        .row(
            "R0880",
            ("Any other liabilities", "Autres dettes"),
            both(|side| side.other),
        )
        .row(
            "R0900",
            ("Total liabilities", "Total du passif"),
            both(Liabilities::total),
        )
        .total();
}

pub fn own_funds(summary: &Summary, capital: &Capital) -> Template {
    let columns = [
        ("C0010", ("Total", "Total")),
        ("C0020", ("Tier 1, unrestricted", "Niveau 1, non restreint")),
        ("C0030", ("Tier 1, restricted", "Niveau 1, restreint")),
        ("C0040", ("Tier 2", "Niveau 2")),
        ("C0050", ("Tier 3", "Niveau 3")),
        ("C0060", ("Reconciliation", "Réconciliation")),
    ];
    let mut template = Template::new("S.23.01", ("Own funds", "Fonds propres"), &columns);
    let funds = &capital.tiers;
    let tax_asset = capital.balance_sheet.assets.deferred_tax;
    let tiers = |by: ByTier| {
        [
            by.total(),
            by.tier1,
            by.restricted_tier1,
            by.tier2,
            by.tier3,
        ]
    };
    let for_mcr = |by: ByTier| tiers(ByTier { tier3: 0.0, ..by }).into_iter().take(4);
    let debt = tiers(funds.subordinated_debt)
        .into_iter()
        .enumerate()
        .map(|(k, amount)| (k != 1).then_some(amount));
    let expected_profit = super::provisions::expected_profit(summary).map(|profit| profit.total());
    template
        .row(
            "R0010",
            ("Ordinary share capital", "Capital en actions ordinaires"),
            [funds.share_capital; 2],
        )
        .row(
            "R0070",
            ("Surplus funds", "Fonds excédentaires"),
            [capital.surplus_funds; 2],
        )
        .row(
            "R0130",
            ("Reconciliation reserve", "Réserve de réconciliation"),
            [funds.reconciliation_reserve; 2],
        )
        .row(
            "R0140",
            ("Subordinated liabilities", "Passifs subordonnés"),
            debt,
        )
        .row(
            "R0160",
            ("Net deferred tax assets", "Actifs d’impôts différés nets"),
            [Some(tax_asset), None, None, None, Some(tax_asset)],
        )
        .row(
            "R0290",
            ("Total basic own funds", "Total des fonds propres de base"),
            tiers(funds.available),
        )
        .total()
        .row(
            "R0500",
            (
                "Available to meet the SCR",
                "Disponibles pour couvrir le SCR",
            ),
            tiers(funds.available),
        )
        .row(
            "R0510",
            (
                "Available to meet the MCR",
                "Disponibles pour couvrir le MCR",
            ),
            for_mcr(funds.available),
        )
        .row(
            "R0540",
            ("Eligible to meet the SCR", "Éligibles pour couvrir le SCR"),
            tiers(funds.eligible_for_scr),
        )
        .row(
            "R0550",
            ("Eligible to meet the MCR", "Éligibles pour couvrir le MCR"),
            for_mcr(funds.eligible_for_mcr),
        )
        .row("R0580", ("SCR", "SCR"), [capital.scr.total])
        .row("R0600", ("MCR", "MCR"), [capital.mcr])
        .row(
            "R0620",
            (
                "Eligible own funds over the SCR",
                "Fonds propres éligibles sur SCR",
            ),
            [capital.solvency_ratio],
        )
        .ratio()
        .total()
        .row(
            "R0640",
            (
                "Eligible own funds over the MCR",
                "Fonds propres éligibles sur MCR",
            ),
            [capital.mcr_ratio],
        )
        .ratio()
        .total()
        .starting_at("C0060")
        .row(
            "R0700",
            (
                "Excess of assets over liabilities",
                "Excédent d’actif sur passif",
            ),
            [capital.balance_sheet.excess_of_assets],
        )
        .row(
            "R0720",
            ("Foreseeable dividends", "Dividendes prévisibles"),
            [funds.foreseeable_dividends],
        )
        .row(
            "R0730",
            (
                "Other basic own fund items",
                "Autres éléments de fonds propres de base",
            ),
            [funds.share_capital + capital.surplus_funds + tax_asset],
        )
        .row(
            "R0740",
            (
                "Restricted own funds of ring-fenced funds",
                "Fonds propres restreints des fonds cantonnés",
            ),
            [funds.ring_fenced_deduction],
        )
        .row(
            "R0760",
            ("Reconciliation reserve", "Réserve de réconciliation"),
            [funds.reconciliation_reserve],
        )
        .total()
        .row(
            "R0770",
            (
                "Expected profit in future premiums, life",
                "Bénéfices attendus inclus dans les primes futures, vie",
            ),
            [expected_profit],
        );
    template
}
