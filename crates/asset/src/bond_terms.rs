//! The terms of the bonds that a fund buys.

use std::collections::BTreeMap;

use basis::{Checks, Shorthand, step::Years};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Maturity;

message::messages! {
    /// A fault in the mix of terms.
    enum TermsMessage {
        BondTermSharesDoNotAddUp { total: f64 as Decimal(6) }
            en: "the shares add up to {total}, and must add up to 1, as in {{5: 0.3, 10: 0.7}}",
            fr: "la somme des parts vaut {total}, et doit valoir 1, comme dans `{{5: 0.3, 10: 0.7}}`";
    }
}

/// One term, or the share of each.
type Written = Shorthand<u32, BTreeMap<Years, f64>>;

/// One term in years, or the share of purchases that goes to each term.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(from = "Written", into = "Written")]
#[schemars(inline)]
pub struct BondTerms(Vec<(u32, f64)>);

impl BondTerms {
    /// The longest of the terms.
    pub fn longest(&self) -> u32 {
        self.0.first().map_or(1, |(term, _)| *term)
    }

    /// Each term with its share.
    #[inline(always)]
    pub(crate) fn longest_first(&self) -> &[(u32, f64)] {
        &self.0
    }

    /// Records what is wrong with the terms that stand at `key`.
    pub(crate) fn check(&self, checks: &mut Checks, key: &str) {
        for (term, share) in &self.0 {
            checks.between(key, (*term).into(), 1.0, Maturity::LONGEST.into());
            checks.share(&format!("{key}.{term}"), *share);
        }
        let total: f64 = self.0.iter().map(|(_, share)| share).sum();
        // Any gap would show in the books, as bonds paid for and not received.
        if (total - 1.0).abs() > 1e-12 {
            checks.error(key, TermsMessage::BondTermSharesDoNotAddUp { total });
        }
    }
}

impl Default for BondTerms {
    fn default() -> Self {
        Written::Short(10).into()
    }
}

impl From<Written> for BondTerms {
    fn from(written: Written) -> Self {
        Self(match written {
            Shorthand::Short(term) => vec![(term, 1.0)],
            Shorthand::Full(mix) => {
                let longest_first = mix.into_iter().rev();
                longest_first.map(|(term, share)| (term.0, share)).collect()
            }
        })
    }
}

impl From<BondTerms> for Written {
    fn from(terms: BondTerms) -> Self {
        match terms.0[..] {
            [(term, 1.0)] => Self::Short(term),
            _ => Self::Full(
                terms
                    .0
                    .iter()
                    .map(|&(term, share)| (Years(term), share))
                    .collect(),
            ),
        }
    }
}
