//! Currency risk (Article 188).

use std::collections::BTreeSet;

use asset::AssetLine;

use super::{Risk, Stress, falls};
use crate::Settings;

const SHOCK: f64 = 0.25;

/// For each foreign currency, its fall if any line is long in it, and its rise if any is short.
///
/// Contracts are all in the currency of the accounts, so the other move can only be a gain.
pub fn stresses(lines: &[AssetLine], settings: &Settings) -> Vec<Stress> {
    let held: BTreeSet<&String> = lines
        .iter()
        .filter_map(|line| line.currency.as_ref())
        .collect();
    let mut stresses = Vec::new();
    for code in held.into_iter().filter(|code| **code != settings.currency) {
        let shock = settings
            .parameters
            .currency_shocks
            .get(code)
            .copied()
            .unwrap_or(SHOCK);
        let exposed = |line: &AssetLine| line.currency.as_ref() == Some(code);
        for (way, fall) in [("down", shock), ("up", -shock)] {
            if lines
                .iter()
                .any(|line| exposed(line) && line.market_value * fall > 0.0)
            {
                let effect = falls(
                    lines,
                    |line| if exposed(line) { fall } else { 0.0 },
                    0.0,
                    0.0,
                );
                let name = format!("currency_{}_{way}", code.to_lowercase());
                stresses.push(Stress::new(name, Risk::Currency(code.clone()), effect));
            }
        }
    }
    stresses
}
