//! What a product's units (unités de compte) hold.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Checks, classes::Classes, time::Grid};

/// Shares written with a few decimals add up to 1 within this.
const ROUNDING: f64 = 1e-6;

message::messages! {
    /// A fault in the mix of some units.
    enum MixMessage<'a> {
        UnitSharesDoNotAddUp { total: f64 }
            en: "the shares add up to {total}; they must add up to 1",
            fr: "la somme des parts vaut {total} ; elle doit valoir 1";
        UnitCurrenciesAboveOne { total: f64 }
            en: "the shares add up to {total}; they must not be above 1, and the rest is in the currency of the accounts",
            fr: "la somme des parts vaut {total} ; elle ne doit pas dépasser 1, et le reste est dans la devise des comptes";
        UnitCurrencyNotACode { code: &'a str }
            en: "`{code}` is not a currency's code; write three capitals, as USD",
            fr: "`{code}` n’est pas un code de devise ; écrivez trois majuscules, comme USD";
        UnitBondsWithoutDuration
            en: "is required with `bonds`, whose interest and spread shocks follow from it",
            fr: "est requise avec `bonds`, dont elle donne les chocs de taux et de spread";
        UnitBondsWithoutRating
            en: "is not given, so the bonds in units are charged as unrated; give it, or `unrated` to confirm it",
            fr: "n’est pas renseignée : les obligations des UC sont choquées comme non notées ; indiquez-la, ou `unrated` pour le confirmer";
    }
}

/// The credit quality of the bonds in units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "UPPERCASE")]
#[expect(missing_docs, reason = "each is its own name")]
pub enum MixRating {
    Aaa,
    Aa,
    A,
    Bbb,
    Bb,
    B,
    Ccc,
    #[serde(rename = "unrated")]
    Unrated,
    /// Bonds of EEA states, which bear no spread shock.
    #[serde(rename = "government")]
    Government,
}

impl MixRating {
    /// Its credit quality step, if it is a rating.
    pub fn step(self) -> Option<u8> {
        (!matches!(self, Self::Unrated | Self::Government)).then_some(self as u8)
    }
}

/// The shares of each class in a product's units. They add up to 1, and stay constant.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct UnitMix {
    /// Type 1 equity.
    pub equity: f64,
    /// Type 2 equity.
    pub equity_type2: f64,
    /// Property.
    pub property: f64,
    /// Bonds.
    pub bonds: f64,
    /// Cash.
    pub cash: f64,
    /// The duration of the bonds, in years.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duration: Option<f64>,
    /// The rating of the bonds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rating: Option<MixRating>,
    /// The share exposed to each foreign currency, as `{USD: 0.2}`.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub currencies: BTreeMap<String, f64>,
}

impl UnitMix {
    fn total(&self) -> f64 {
        self.equity + self.equity_type2 + self.property + self.bonds + self.cash
    }

    /// A share of it, scaled so that they all add up to exactly 1.
    pub fn weight(&self, share: f64) -> f64 {
        share / self.total()
    }

    /// The share of each class that is projected.
    pub fn classes(&self) -> Classes {
        let shares = Classes {
            equity: self.equity + self.equity_type2,
            property: self.property,
            bond_funds: self.bonds,
            cash: self.cash,
            ..Classes::default()
        };
        shares.map(|share| self.weight(share))
    }

    /// What an interest shock multiplies their value by. `ratios` holds f, the shocked over the base
    /// price, by point from 0.
    pub fn interest_factor(&self, grid: Grid, ratios: &[f64]) -> f64 {
        let bonds = grid.interpolate(ratios, self.duration.unwrap_or(0.0));
        1.0 - self.weight(self.bonds) * (1.0 - bonds)
    }

    /// Records what is wrong with it.
    pub fn check(&self, checks: &mut Checks) {
        checks.share("equity", self.equity);
        checks.share("equity_type2", self.equity_type2);
        checks.share("property", self.property);
        checks.share("bonds", self.bonds);
        checks.share("cash", self.cash);
        if (self.total() - 1.0).abs() > ROUNDING {
            checks.error(
                "",
                MixMessage::UnitSharesDoNotAddUp {
                    total: self.total(),
                },
            );
        }
        checks.between("duration", self.duration.unwrap_or(0.0), 0.0, 100.0);
        if self.bonds > 0.0 && self.duration.is_none() {
            checks.error("duration", MixMessage::UnitBondsWithoutDuration);
        }
        if self.bonds > 0.0 && self.rating.is_none() {
            checks.warning("rating", MixMessage::UnitBondsWithoutRating);
        }
        for (code, share) in &self.currencies {
            let key = format!("currencies.{code}");
            checks.share(&key, *share);
            if code.len() != 3 || !code.bytes().all(|letter| letter.is_ascii_uppercase()) {
                checks.error(&key, MixMessage::UnitCurrencyNotACode { code });
            }
        }
        let total = self.currencies.values().sum();
        if total > 1.0 + ROUNDING {
            checks.error("currencies", MixMessage::UnitCurrenciesAboveOne { total });
        }
    }
}
