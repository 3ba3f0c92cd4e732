//! What people call the keys of `summary.json` and of the run file.

use basis::classes::Class;

use crate::Language;

/// Key, English, French.
#[rustfmt::skip]
const NAMES: &[(&str, &str, &str)] = &[
    // Values
    ("assets", "Assets", "Actifs"),
    ("best_estimate", "Best estimate", "Meilleure estimation"),
    ("fdb", "Future discretionary benefits", "Prestations discrétionnaires futures"),
    ("vif", "Value in force (VIF)", "Valeur du portefeuille (VIF)"),
    ("leakage", "Leakage", "Écart de convergence"),
    ("first_year_result", "First-year result", "Résultat de la première année"),
    ("reserves", "Opening reserves", "Provisions mathématiques"),
    ("book_own_funds", "Book own funds, with the capitalisation reserve", "Fonds propres comptables, réserve de capitalisation incluse"),
    ("guaranteed_benefits", "Guaranteed benefits", "Prestations garanties"),
    ("expenses", "Expenses", "Frais"),
    ("premiums", "Premiums", "Primes"),
    ("transfers_in", "Transfers from the other line", "Transferts de l’autre ligne"),
    ("with_profits", "With profits", "Avec participation"),
    ("unit_linked", "Unit-linked", "Unités de compte"),
    ("served_rate", "Mean rate served", "Taux servi moyen"),
    ("certainty_equivalent", "Best estimate on the forward rates alone", "Meilleure estimation déterministe"),
    ("options_and_guarantees", "Time value of options and guarantees", "Valeur temps des options et garanties"),
    ("present_value", "Present value of future premiums", "Valeur actuelle des primes futures"),
    ("best_estimate_without", "Best estimate without them", "Meilleure estimation sans elles"),
    ("vif_without", "Value in force without them", "Valeur du portefeuille sans elles"),
    ("worth", "Fall in the best estimate from counting them", "Baisse de la meilleure estimation due à ces primes"),
    ("liabilities", "Liabilities", "Passifs"),
    ("outgo", "Benefits and expenses (Macaulay)", "Prestations et frais (Macaulay)"),
    // Capital
    ("solvency_ratio", "Solvency ratio", "Ratio de solvabilité"),
    ("own_funds", "Own funds", "Fonds propres"),
    ("scr", "SCR", "SCR"),
    ("mcr", "MCR", "MCR"),
    ("mcr_ratio", "MCR ratio", "Couverture du MCR"),
    ("rorac", "RoRAC", "RoRAC"),
    ("vif_to_scr", "VIF over SCR", "VIF sur SCR"),
    ("capital_need", "SCR less own funds, over reserves", "Besoin en capital, sur provisions"),
    ("risk_margin", "Risk margin", "Marge de risque"),
    ("technical_provisions", "Technical provisions", "Provisions techniques"),
    ("surplus_funds", "Surplus funds", "Fonds excédentaires"),
    // The balance sheet
    ("intangible", "Intangible assets", "Actifs incorporels"),
    ("deferred_tax", "Deferred tax", "Impôts différés"),
    ("listed_equity", "Equity, type 1", "Actions de type 1"),
    ("unlisted_equity", "Other equity", "Autres actions"),
    ("government_bonds", "Government bonds", "Obligations d’État"),
    ("corporate_bonds", "Corporate bonds", "Obligations d’entreprise"),
    ("collective", "Collective funds", "Organismes de placement collectif"),
    ("policy_loans", "Loans on policies", "Avances sur police"),
    ("mortgages", "Mortgages", "Prêts hypothécaires"),
    ("other_loans", "Other loans", "Autres prêts"),
    ("units", "Units", "Unités de compte"),
    ("receivables", "Receivables", "Créances"),
    ("other", "Other", "Autres"),
    ("subordinated_debt", "Subordinated debt", "Dettes subordonnées"),
    ("excess_of_assets", "Excess of assets", "Excédent d’actif"),
    ("share_capital", "Share capital", "Capital social"),
    ("reconciliation_reserve", "Reconciliation reserve", "Réserve de réconciliation"),
    ("foreseeable_dividends", "Foreseeable dividends, already deducted", "Dividendes prévisibles, déjà déduits"),
    ("ring_fenced_deduction", "Restricted in ring-fenced funds, already deducted", "Restriction des fonds cantonnés, déjà déduite"),
    ("tier1", "Tier 1, unrestricted", "Niveau 1, non restreint"),
    ("restricted_tier1", "Tier 1, restricted", "Niveau 1, restreint"),
    ("tier2", "Tier 2", "Niveau 2"),
    ("tier3", "Tier 3", "Niveau 3"),
    // The MCR
    ("guaranteed", "Guaranteed best estimate", "Meilleure estimation garantie"),
    ("capital_at_risk", "Capital at risk", "Capital sous risque"),
    ("linear", "Linear formula", "Formule linéaire"),
    ("floor", "Floor, 25% of the SCR", "Plancher, 25\u{a0}% du SCR"),
    ("cap", "Cap, 45% of the SCR", "Plafond, 45\u{a0}% du SCR"),
    ("absolute_floor", "Absolute floor", "Plancher absolu"),
    // Risks
    ("market", "Market", "Marché"),
    ("interest", "Interest rates", "Taux d’intérêt"),
    ("spread", "Spread", "Spread"),
    ("concentration", "Concentration", "Concentration"),
    ("currency", "Currency", "Change"),
    ("default", "Counterparty default", "Défaut de contrepartie"),
    ("life", "Life underwriting", "Souscription vie"),
    ("mortality", "Mortality", "Mortalité"),
    ("longevity", "Longevity", "Longévité"),
    ("disability", "Disability", "Invalidité"),
    ("expense", "Expenses", "Frais"),
    ("revision", "Revision", "Révision"),
    ("lapse", "Lapse", "Rachat"),
    ("catastrophe", "Catastrophe", "Catastrophe"),
    ("health", "Health underwriting", "Souscription santé"),
    ("non_life", "Non-life underwriting", "Souscription non-vie"),
    ("diversification", "Diversification", "Diversification"),
    ("basic", "Basic SCR", "SCR de base"),
    ("operational", "Operational", "Opérationnel"),
    ("adjustment_provisions", "Absorbed by profit sharing", "Absorption par les provisions"),
    ("adjustment_tax", "Absorbed by deferred tax", "Absorption par les impôts différés"),
    // Shocks
    ("base", "No shock", "Sans choc"),
    ("interest_up", "Rates up", "Hausse des taux"),
    ("interest_down", "Rates down", "Baisse des taux"),
    ("equity_type1", "Equity, type 1", "Actions de type 1"),
    ("equity_type2", "Equity, type 2", "Actions de type 2"),
    ("equity_infrastructure", "Infrastructure", "Infrastructures"),
    ("equity_infrastructure_corporate", "Infrastructure corporates", "Sociétés d’infrastructure"),
    ("up", "up", "en hausse"),
    ("down", "down", "en baisse"),
    ("lapse_up", "Lapses up", "Hausse des rachats"),
    ("lapse_down", "Lapses down", "Baisse des rachats"),
    ("lapse_mass", "Mass lapse", "Rachat massif"),
    // From one regime to the next
    ("rules_2015", "Rules of 2015", "Règles de 2015"),
    ("rules_2027", "Rules of 2027", "Règles de 2027"),
    ("interest_shocks", "Interest shocks", "Chocs de taux"),
    ("correlation", "Interest and spread correlation", "Corrélation taux et spread"),
    ("symmetric_adjustment", "Symmetric adjustment", "Ajustement symétrique"),
    ("extrapolation", "Extrapolation", "Extrapolation"),
    // The run file
    ("curve", "Curve", "Courbe des taux"),
    ("tables", "Mortality tables", "Tables de mortalité"),
    ("scenarios", "Scenarios", "Scénarios"),
    ("products", "Product", "Produit"),
    ("glide_paths", "Glide paths", "Grilles de gestion pilotée"),
    ("fund", "Fund", "Fonds"),
    ("funds", "Fund", "Fonds"),
    ("investment", "Investment", "Politique de placement"),
    ("profit_sharing", "Profit sharing", "Participation aux bénéfices"),
    ("solvency", "Solvency", "Solvabilité"),
    ("total", "Total", "Total"),
];

/// The name of `key`, which is the key itself if it has no other.
pub(crate) fn name(key: &str, language: Language) -> String {
    if let Some((code, way)) = key
        .strip_prefix("currency_")
        .and_then(|rest| rest.split_once('_'))
    {
        return format!("{} {}", code.to_uppercase(), name(way, language));
    }
    let classes = Class::ALL
        .map(Class::names)
        .map(|class| (class.column, class.label.0, class.label.1));
    NAMES
        .iter()
        .chain(&classes)
        .find(|entry| entry.0 == key)
        .map_or(key, |entry| language.pick(entry.1, entry.2))
        .to_owned()
}
