//! Which bonds of states the standard formula exempts (Articles 180(2), 180(3), 187(3) and 187(4)).
//!
//! The exemption is for a state of the European Economic Area (EEA) in its own currency, and for the ECB and the
//! development banks in any. Other states have lighter charges in their own currency. All else is charged as a company.

use asset::Sector;
use chrono::{Datelike, NaiveDate};

use crate::table::choose;

/// The currencies of the EEA's states, today's and those that the euro has replaced since 2016.
const EEA_CURRENCIES: [&str; 11] = [
    "EUR", "BGN", "CZK", "DKK", "HRK", "HUF", "ISK", "NOK", "PLN", "RON", "SEK",
];
/// The last year in which the United Kingdom counted as a Member State.
const UNITED_KINGDOM_UNTIL: i32 = 2020;

/// Who an issuer is.
#[derive(Clone, Copy, PartialEq)]
enum Issuer {
    /// The ECB, a development bank or an international organisation.
    Supranational,
    /// A state of the EEA, with its own currencies.
    Eea(&'static [&'static str]),
    /// Any other state, with its currency.
    Other(&'static str),
}

const ISSUERS: [(Issuer, &str); 30] = [
    (
        Issuer::Supranational,
        "supranational, supra, ECB, BCE, EIB, BEI, European Investment Bank, Banque europeenne d'investissement, EU, UE, \
         European Union, Union europeenne, ESM, MES, EFSF, FESF, World Bank, Banque mondiale, IBRD, BIRD, IFC, EBRD, BERD, \
         IMF, FMI, BIS, BRI, NIB, CEB, ADB, AfDB, IADB, AIIB",
    ),
    (
        Issuer::Eea(&["EUR"]),
        "France, Etat francais, Republique francaise, Germany, Allemagne, Italy, Italie, Spain, Espagne, Belgium, \
         Belgique, Netherlands, Pays-Bas, Austria, Autriche, Portugal, Ireland, Irlande, Finland, Finlande, Greece, Grece, \
         Luxembourg, Slovakia, Slovaquie, Slovenia, Slovenie, Estonia, Estonie, Latvia, Lettonie, Lithuania, Lituanie, \
         Cyprus, Chypre, Malta, Malte",
    ),
    (Issuer::Eea(&["EUR", "HRK"]), "Croatia, Croatie"),
    (Issuer::Eea(&["EUR", "BGN"]), "Bulgaria, Bulgarie"),
    (
        Issuer::Eea(&["CZK"]),
        "Czechia, Czech Republic, Tchequie, Republique tcheque",
    ),
    (Issuer::Eea(&["DKK"]), "Denmark, Danemark"),
    (Issuer::Eea(&["HUF"]), "Hungary, Hongrie"),
    (Issuer::Eea(&["ISK"]), "Iceland, Islande"),
    (Issuer::Eea(&["NOK"]), "Norway, Norvege"),
    (Issuer::Eea(&["PLN"]), "Poland, Pologne"),
    (Issuer::Eea(&["RON"]), "Romania, Roumanie"),
    (Issuer::Eea(&["SEK"]), "Sweden, Suede"),
    (
        Issuer::Other("USD"),
        "United States, United States of America, USA, US, US Treasury, Etats-Unis",
    ),
    (Issuer::Other("GBP"), "United Kingdom, UK, Royaume-Uni"),
    (Issuer::Other("CHF"), "Switzerland, Suisse"),
    (Issuer::Other("JPY"), "Japan, Japon"),
    (Issuer::Other("CAD"), "Canada"),
    (Issuer::Other("AUD"), "Australia, Australie"),
    (Issuer::Other("NZD"), "New Zealand, Nouvelle-Zelande"),
    (Issuer::Other("CNY"), "China, Chine"),
    (Issuer::Other("KRW"), "South Korea, Korea, Coree du Sud"),
    (Issuer::Other("INR"), "India, Inde"),
    (Issuer::Other("IDR"), "Indonesia, Indonesie"),
    (Issuer::Other("BRL"), "Brazil, Bresil"),
    (Issuer::Other("MXN"), "Mexico, Mexique"),
    (Issuer::Other("CLP"), "Chile, Chili"),
    (Issuer::Other("ZAR"), "South Africa, Afrique du Sud"),
    (Issuer::Other("TRY"), "Turkey, Turkiye, Turquie"),
    (Issuer::Other("MAD"), "Morocco, Maroc"),
    (Issuer::Other("ILS"), "Israel"),
];

/// The sector that the law gives a bond which claims to be a state's. `names` are the texts that may tell who issued
/// it. An issuer that is not known by name is judged by the currency alone.
pub(super) fn lawful_sector(
    claimed: Sector,
    names: [Option<&str>; 2],
    currency: &str,
    date: NaiveDate,
) -> Sector {
    let issuer = match names
        .into_iter()
        .flatten()
        .find_map(|name| choose(name, &ISSUERS))
    {
        Some(Issuer::Other("GBP")) if date.year() <= UNITED_KINGDOM_UNTIL => {
            Some(Issuer::Eea(&["GBP"]))
        }
        issuer => issuer,
    };
    let in_eea_currency = EEA_CURRENCIES.contains(&currency);
    match (claimed, issuer) {
        (Sector::Corporate | Sector::Covered, _) | (_, Some(Issuer::Supranational)) => claimed,
        (_, Some(Issuer::Eea(own))) if own.contains(&currency) => claimed,
        (_, Some(Issuer::Other(own))) if own == currency => Sector::OtherState,
        (Sector::Government, None) if in_eea_currency => claimed,
        (Sector::OtherState, None) if !in_eea_currency => claimed,
        _ => Sector::Corporate,
    }
}

/// Whether a name is that of a state of the EEA, or of an organisation that is exempt as they are.
pub(super) fn is_known_exempt(name: &str) -> bool {
    matches!(
        choose(name, &ISSUERS),
        Some(Issuer::Eea(_) | Issuer::Supranational)
    )
}

#[cfg(test)]
mod tests {
    use asset::Sector::*;

    use super::*;

    #[test]
    fn only_a_state_in_its_own_currency_keeps_a_state_s_charge() {
        let date = NaiveDate::from_ymd_opt(2026, 6, 30).unwrap();
        let cases = [
            (Government, "France", "EUR", Government),
            (Government, "France", "USD", Corporate),
            (Government, "Pologne", "EUR", Corporate),
            (Government, "Pologne", "PLN", Government),
            (Government, "États-Unis", "USD", OtherState),
            (Government, "Brazil", "USD", Corporate),
            (Government, "Brazil", "EUR", Corporate),
            (Government, "BEI", "USD", Government),
            (Government, "unknown", "EUR", Government),
            (Government, "unknown", "USD", Corporate),
            (OtherState, "unknown", "EUR", Corporate),
            (OtherState, "unknown", "JPY", OtherState),
            (Covered, "France", "USD", Covered),
        ];
        for (claimed, issuer, currency, lawful) in cases {
            assert_eq!(
                lawful_sector(claimed, [Some(issuer), None], currency, date),
                lawful,
                "{issuer} in {currency}"
            );
        }
    }
}
