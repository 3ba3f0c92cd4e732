//! EIOPA's complementary identification code (CIC): where an asset is listed, its category and its kind.

use asset::{EquityType, Payoff};
use basis::classes::Class;

use super::{columns::CIC, context::Scope, messages::AssetMessage, states};
use crate::table::Row;

/// A code such as FR21.
#[derive(Clone, Debug)]
pub(super) struct Cic(String);

impl Cic {
    /// The code that this text is, if it is one.
    pub fn parse(text: &str) -> Option<Self> {
        let code = text.to_uppercase().replace([' ', '-'], "");
        let is_code = matches!(
            code.as_bytes(),
            [
                b'A'..=b'Z',
                b'A'..=b'Z',
                b'0'..=b'9' | b'A'..=b'F',
                b'0'..=b'9',
            ]
        );
        is_code.then_some(Self(code))
    }

    /// A row's code.
    pub fn read(row: &mut Row<'_>, scope: Scope) -> Option<Self> {
        let text = scope.text(row, CIC)?;
        Self::parse(&text).or_else(|| row.refuse(CIC, AssetMessage::NotACic { text: &text }))
    }

    /// The whole code.
    pub fn text(&self) -> &str {
        &self.0
    }

    /// The country where the asset is listed; XL or XT if it is not, and XV if in several.
    pub fn place(&self) -> &str {
        &self.0[..2]
    }

    /// Its category and its kind, as 21.
    pub fn kind(&self) -> &str {
        &self.0[2..]
    }

    /// `None` for what is not projected: structured notes, securitisations, and most derivatives.
    pub fn class(&self) -> Option<Class> {
        match &self.0[2..3] {
            "1" | "2" => Some(Class::Bond),
            "3" => Some(Class::Equity),
            "4" => Some(Class::Collective),
            "7" => Some(Class::Cash),
            "8" => Some(Class::Loan),
            "9" => Some(Class::Property),
            _ => self.payoff().map(|_| Class::Derivative),
        }
    }

    /// The payoff of a rate derivative. The code does not say which way a swap goes.
    pub fn payoff(&self) -> Option<Payoff> {
        match self.kind() {
            "B4" => Some(Payoff::Cap),
            "C4" => Some(Payoff::Floor),
            "D1" => Some(Payoff::Payer),
            _ => None,
        }
    }

    /// The type of shares, or of a fund of them, whose issuer is of this country.
    ///
    /// Type 1 is listed in the EEA or the OECD (Article 168(2) of Regulation 2015/35). A fund of
    /// listed shares is seldom listed itself.
    pub fn equity_type(&self, country: Option<&str>) -> Option<EquityType> {
        let listed_in = match (self.kind(), self.place()) {
            ("47", _) => return Some(EquityType::Type2),
            ("48", _) => return Some(EquityType::Infrastructure),
            ("41", "XL" | "XT" | "XV") => country,
            ("41", place) => Some(place),
            _ if self.class() != Some(Class::Equity) => return None,
            (_, "XL" | "XT") => return Some(EquityType::Type2),
            (_, "XV") => country,
            (_, place) => Some(place),
        };
        Some(if listed_in.is_some_and(states::is_outside_eea_and_oecd) {
            EquityType::Type2
        } else {
            EquityType::Type1
        })
    }
}
