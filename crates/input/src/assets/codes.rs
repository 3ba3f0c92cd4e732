//! The codes of the asset file, each with its usual synonyms.

use asset::{CouponType, EquityType, Sector};
use basis::classes::Class;

use crate::{
    messages::RowMessage,
    table::{Row, choose},
};

/// Each asset class, with the words that stand for it.
pub(super) fn classes() -> [(Class, &'static str); Class::ALL.len()] {
    Class::ALL.map(|class| (class, class.names().words))
}

pub(super) const COUPON_TYPES: [(CouponType, &str); 3] = [
    (
        CouponType::Fixed,
        "fixed, fix, fixed rate, fixe, taux fixe, TF",
    ),
    (
        CouponType::Floating,
        "floating, float, floating rate, FRN, variable, taux variable, TV, flottant, revisable",
    ),
    (
        CouponType::InflationLinked,
        "inflation_linked, inflation, index linked, linker, indexe, indexee, OATi",
    ),
];

pub(super) const SECTORS: [(Sector, &str); 4] = [
    (
        Sector::Corporate,
        "corporate, corporates, corp, company, financial, entreprise, entreprises, prive, privee, societe",
    ),
    (
        Sector::Government,
        "government, gov, govt, govies, sovereign, supranational, etat, souverain, souveraine, souv, gouvernement, OAT, \
         emprunt d'etat, emprunts d'etat",
    ),
    (
        Sector::Covered,
        "covered, covered bond, securisee, obligation securisee, obligation fonciere",
    ),
    (
        Sector::OtherState,
        "other_state, other government, other sovereign, non EEA, autre etat, hors EEE",
    ),
];

pub(super) const EQUITY_TYPES: [(EquityType, &str); 8] = [
    (EquityType::Type1, "1, type 1, T1"),
    (EquityType::Type2, "2, type 2, T2"),
    (
        EquityType::Strategic,
        "strategic, strategic 1, strategic type 1, strategique",
    ),
    (
        EquityType::StrategicType2,
        "strategic_type2, strategic 2, strategique 2",
    ),
    (
        EquityType::LongTerm,
        "long_term, long term 1, long term type 1, LTE, LTEI, long terme",
    ),
    (
        EquityType::LongTermType2,
        "long_term_type2, long term 2, long terme 2",
    ),
    (
        EquityType::Infrastructure,
        "infrastructure, infra, infrastructure project",
    ),
    (
        EquityType::InfrastructureCorporate,
        "infrastructure_corporate, corporate infrastructure, infra corporate",
    ),
];

/// Credit quality steps. Notches (+, -, Moody's 1 to 3) are taken off before the look-up.
const GRADES: [(u8, &str); 7] = [
    (0, "AAA, 0, CQS0"),
    (1, "AA, 1, CQS1"),
    (2, "A, 2, CQS2"),
    (3, "BBB, Baa, 3, CQS3"),
    (4, "BB, Ba, 4, CQS4"),
    (5, "B, 5, CQS5"),
    (6, "CCC, Caa, CC, Ca, C, D, SD, RD, 6, CQS6"),
];

const UNRATED: [((), &str); 1] = [(
    (),
    "unrated, NR, not rated, none, WR, NN, non note, non notee, sans notation",
)];

/// The credit quality step of a rating, or the second best of several, as in `AA-/Aa2/A+`.
pub(super) fn rating(row: &mut Row<'_>, field: usize) -> Option<u8> {
    let text = row
        .text(field)
        .filter(|text| choose(text, &UNRATED).is_none())?;
    let rated = text
        .split(['/', ';', '|'])
        .map(str::trim)
        .filter(|rating| choose(rating, &UNRATED).is_none());
    match rated.map(step).collect::<Option<Vec<u8>>>() {
        Some(mut steps) => {
            steps.sort_unstable();
            steps.get(1).or(steps.first()).copied()
        }
        None => row.refuse(field, RowMessage::UnknownRating { text: &text }),
    }
}

fn step(rating: &str) -> Option<u8> {
    let rating = Some(rating.trim_matches(|c: char| !c.is_alphanumeric()))
        .filter(|grade| grade.starts_with(char::is_alphabetic))
        .unwrap_or(rating);
    let is_notched = rating.starts_with(['A', 'B', 'C', 'a', 'b', 'c'])
        && !rating.to_lowercase().starts_with("cqs");

    choose(
        rating
            .strip_suffix(['1', '2', '3'])
            .filter(|_| is_notched)
            .unwrap_or(rating),
        &GRADES,
    )
}

/// A currency as its upper-case code.
pub(super) fn currency(row: &mut Row<'_>, field: usize) -> Option<String> {
    let text = row.text(field)?;
    match text.to_uppercase().as_str() {
        "€" | "EURO" | "EUROS" => Some("EUR".into()),
        code if code.len() == 3 && code.bytes().all(|letter| letter.is_ascii_uppercase()) => {
            Some(code.into())
        }
        _ => row.refuse(field, RowMessage::UnknownAssetCurrency { text: &text }),
    }
}
