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
    /// A state outside the EEA that is known only by its code.
    Unlisted,
}

const ISSUERS: [(Issuer, &str); 31] = [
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
         Cyprus, Chypre, Malta, Malte, \
         AT, BE, CY, DE, EE, EL, ES, FI, FR, GR, IE, IT, LT, LU, LV, MT, NL, PT, SI, SK",
    ),
    (Issuer::Eea(&["EUR", "HRK"]), "Croatia, Croatie, HR"),
    (Issuer::Eea(&["EUR", "BGN"]), "Bulgaria, Bulgarie, BG"),
    (
        Issuer::Eea(&["CZK"]),
        "Czechia, Czech Republic, Tchequie, Republique tcheque, CZ",
    ),
    (Issuer::Eea(&["DKK"]), "Denmark, Danemark, DK"),
    (Issuer::Eea(&["HUF"]), "Hungary, Hongrie, HU"),
    (Issuer::Eea(&["ISK"]), "Iceland, Islande, IS"),
    (Issuer::Eea(&["CHF"]), "Liechtenstein, LI"),
    (Issuer::Eea(&["NOK"]), "Norway, Norvege, NO"),
    (Issuer::Eea(&["PLN"]), "Poland, Pologne, PL"),
    (Issuer::Eea(&["RON"]), "Romania, Roumanie, RO"),
    (Issuer::Eea(&["SEK"]), "Sweden, Suede, SE"),
    (
        Issuer::Other("USD"),
        "United States, United States of America, USA, US, US Treasury, Etats-Unis",
    ),
    (Issuer::Other("GBP"), "United Kingdom, UK, Royaume-Uni, GB"),
    (Issuer::Other("CHF"), "Switzerland, Suisse, CH"),
    (Issuer::Other("JPY"), "Japan, Japon, JP"),
    (Issuer::Other("CAD"), "Canada, CA"),
    (Issuer::Other("AUD"), "Australia, Australie, AU"),
    (Issuer::Other("NZD"), "New Zealand, Nouvelle-Zelande, NZ"),
    (Issuer::Other("CNY"), "China, Chine, CN"),
    (Issuer::Other("KRW"), "South Korea, Korea, Coree du Sud, KR"),
    (Issuer::Other("INR"), "India, Inde, IN"),
    (Issuer::Other("IDR"), "Indonesia, Indonesie, ID"),
    (Issuer::Other("BRL"), "Brazil, Bresil, BR"),
    (Issuer::Other("MXN"), "Mexico, Mexique, MX"),
    (Issuer::Other("CLP"), "Chile, Chili, CL"),
    (Issuer::Other("ZAR"), "South Africa, Afrique du Sud, ZA"),
    (Issuer::Other("TRY"), "Turkey, Turkiye, Turquie, TR"),
    (Issuer::Other("MAD"), "Morocco, Maroc, MA"),
    (Issuer::Other("ILS"), "Israel, IL"),
];

/// The codes of the states of the OECD that are outside the EEA.
const OTHER_OECD: [&str; 14] = [
    "AU", "CA", "CH", "CL", "CO", "CR", "GB", "IL", "JP", "KR", "MX", "NZ", "TR", "US",
];
/// The states whose regions and towns are exempt as they are (Regulation 2015/2011).
const EXEMPT_REGIONS: [((), &str); 1] = [(
    (),
    "AT, Austria, Autriche, BE, Belgium, Belgique, DE, Germany, Allemagne, DK, Denmark, Danemark, ES, Spain, Espagne, \
     FI, Finland, Finlande, FR, France, LI, Liechtenstein, LT, Lithuania, Lituanie, LU, Luxembourg, NL, Netherlands, \
     Pays-Bas, PL, Poland, Pologne, SE, Sweden, Suede",
)];

/// What may tell who issued a bond, the surest first.
#[derive(Clone, Copy)]
pub(super) struct Clues<'a> {
    pub names: [Option<&'a str>; 2],
    /// Names of countries, or their codes of two letters.
    pub countries: [Option<&'a str>; 2],
}

impl Clues<'_> {
    fn issuer(self) -> Option<Issuer> {
        let by_name = self
            .names
            .into_iter()
            .flatten()
            .find_map(|name| choose(name, &ISSUERS));
        by_name.or_else(|| self.countries.into_iter().flatten().find_map(state))
    }

    /// Whether the issuer is a state of the EEA, or an organisation that is exempt as they are.
    pub fn is_known_exempt(self) -> bool {
        matches!(self.issuer(), Some(Issuer::Eea(_) | Issuer::Supranational))
    }

    /// Whether the regions and towns of the issuer's country are exempt.
    pub fn has_exempt_regions(self) -> bool {
        let mut countries = self.countries.into_iter().flatten();
        let country = countries.find(|country| state(country).is_some());
        country.is_some_and(|country| choose(country, &EXEMPT_REGIONS).is_some())
    }
}

/// The state of a country's name or code. The codes that start with X are of no country.
fn state(country: &str) -> Option<Issuer> {
    let is_code = country.len() == 2 && !country.starts_with(['X', 'x']);
    choose(country, &ISSUERS).or(is_code.then_some(Issuer::Unlisted))
}

/// Whether a country is known to be in neither the EEA nor the OECD.
pub(super) fn is_outside_eea_and_oecd(country: &str) -> bool {
    let is_in_oecd = |state| {
        let is_it = |code: &&str| {
            code.eq_ignore_ascii_case(country) || choose(code, &ISSUERS) == Some(state)
        };
        OTHER_OECD.iter().any(is_it)
    };
    state(country).is_some_and(|state| {
        matches!(state, Issuer::Other(_) | Issuer::Unlisted) && !is_in_oecd(state)
    })
}

/// The sector that the law gives a bond which claims to be a state's. An issuer that is not known
/// is judged by the currency alone.
pub(super) fn lawful_sector(
    claimed: Sector,
    clues: Clues<'_>,
    currency: &str,
    date: NaiveDate,
) -> Sector {
    let issuer = match clues.issuer() {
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
        (_, Some(Issuer::Unlisted)) if !in_eea_currency && currency != "USD" => Sector::OtherState,
        (Sector::Government, None) if in_eea_currency => claimed,
        (Sector::OtherState, None) if !in_eea_currency => claimed,
        _ => Sector::Corporate,
    }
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
                lawful_sector(
                    claimed,
                    Clues {
                        names: [Some(issuer), None],
                        countries: [None; 2]
                    },
                    currency,
                    date
                ),
                lawful,
                "{issuer} in {currency}"
            );
        }
    }
}
