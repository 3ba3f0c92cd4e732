//! The released versions: what each corrected, and how to install it.

use message::{Language, Message};
use serde::{Serialize, Serializer};
use serde_json::json;

use crate::messages::Rule;

/// A rule that gave wrong figures until a version.
#[derive(Clone, Debug)]
pub(crate) struct Correction {
    /// The first version that has it right.
    pub version: &'static str,
    /// The rule as it now is. Its code is the correction's stable name.
    pub rule: Message,
}

impl Serialize for Correction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { version, rule } = self;
        let french = rule.text(Language::French);
        json!({"version": version, "code": rule.code(), "rule": rule.english(), "rule_fr": french})
            .serialize(serializer)
    }
}

/// Each corrected rule, after the first version that has it right.
const CORRECTIONS: [(&str, Rule); 18] = [
    ("0.2.0", Rule::LoadingCollected),
    ("0.2.0", Rule::GainsForMargin),
    ("0.2.0", Rule::WorseLifeRun),
    ("0.2.0", Rule::AnnuityTail),
    ("0.2.0", Rule::BondSpread),
    ("0.2.0", Rule::ServedRateWeights),
    ("0.2.0", Rule::OutgoTiming),
    ("0.2.0", Rule::RiskMarginWithoutVa),
    ("0.2.0", Rule::AbsorbedLosses),
    ("0.2.0", Rule::PaidUp),
    ("0.2.0", Rule::StateExemption),
    ("0.2.0", Rule::OperationalUnits),
    ("0.2.0", Rule::Curves2027),
    ("0.2.0", Rule::ExtrapolationByDate),
    ("0.2.0", Rule::AgeToTheMonth),
    ("0.2.0", Rule::BondsAtTheirDates),
    ("0.2.0", Rule::FormulaBrackets),
    ("0.2.0", Rule::IssuerUnicodeForms),
];

/// The commit of each earlier release.
const COMMITS: [(&str, &str); 1] = [("0.1.0", "aaa0319")];

/// A version's numbers, which sort as versions do.
fn numbers(version: &str) -> Vec<u64> {
    version
        .split(['.', '-', '+'])
        .map_while(|part| part.parse().ok())
        .collect()
}

/// Whether a version is from before messages had codes. Its texts have since been reworded.
pub(crate) fn predates_codes(version: &str) -> bool {
    numbers(version) < numbers("0.2.0")
}

/// The corrections made after the version that wrote a folder.
pub(crate) fn corrections_since(version: &str) -> Vec<Correction> {
    let later = CORRECTIONS
        .into_iter()
        .filter(|(corrected_in, _)| numbers(corrected_in) > numbers(version));
    later
        .map(|(version, rule)| Correction {
            version,
            rule: rule.into(),
        })
        .collect()
}

/// The command that installs a version from a clone of the repository, if its commit is known.
pub(crate) fn install_command(version: &str) -> Option<String> {
    let (_, commit) = COMMITS
        .into_iter()
        .find(|(released, _)| *released == version)?;
    Some(format!(
        "git checkout {commit} && cargo install --locked --path crates/almanach"
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_are_ordered_by_their_numbers() {
        assert_eq!(
            ["0.1.0", "0.2.0", "0.10.0"].map(|version| corrections_since(version).len()),
            [18, 0, 0]
        );
    }
}
