//! The codes of the asset file, each with its usual synonyms.

use asset::{CouponType, EquityType, Payoff, Sector};
use basis::classes::Class;

use crate::{messages::RowMessage, table::Row};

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

/// Coupons a year. The Tripartite template writes 0 for a bond with no regular coupon.
pub(super) const FREQUENCIES: [(u32, &str); 4] = [
    (
        1,
        "1, 0, annual, annually, yearly, A, annuel, annuelle, zero coupon, ZC, in fine",
    ),
    (
        2,
        "2, semi annual, semi annually, half yearly, biannual, S, SA, semestriel, semestrielle",
    ),
    (4, "4, quarterly, Q, T, trimestriel, trimestrielle"),
    (12, "12, monthly, M, mensuel, mensuelle"),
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

/// What a loan is.
#[derive(Clone, Copy)]
pub(super) enum LoanKind {
    Policy,
    Mortgage,
    Other,
}

pub(super) const LOAN_KINDS: [(LoanKind, &str); 3] = [
    (
        LoanKind::Policy,
        "policy, policy loan, policy loans, avance, avances, avance sur police, avances sur polices",
    ),
    (
        LoanKind::Mortgage,
        "mortgage, mortgages, hypothecaire, pret hypothecaire, pret immobilier",
    ),
    (LoanKind::Other, "other, corporate, unsecured, autre"),
];

pub(super) const PAYOFFS: [(Payoff, &str); 4] = [
    (Payoff::Cap, "cap, CMS cap, cap CMS"),
    (Payoff::Floor, "floor, flr, CMS floor, floor CMS"),
    (
        Payoff::Payer,
        "payer, payer swap, swap payer, pay fixed, payeur, swap payeur",
    ),
    (
        Payoff::Receiver,
        "receiver, receiver swap, swap receiver, receive fixed, receveur, swap receveur",
    ),
];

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
