//! The released versions: what each corrected, and how to install it.

use serde::Serialize;

/// A rule that gave wrong figures until a version.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Correction {
    /// The first version that has it right.
    pub version: &'static str,
    /// Its stable name.
    pub code: &'static str,
    /// The rule as it now is.
    pub rule: &'static str,
}

const fn in_0_2_0(code: &'static str, rule: &'static str) -> Correction {
    Correction { version: "0.2.0", code, rule }
}

const CORRECTIONS: [Correction; 14] = [
    in_0_2_0("loading_collected", "only the loading that is collected lessens the legal debit"),
    in_0_2_0("gains_for_margin", "gains are not realised to pay a margin"),
    in_0_2_0("worse_life_run", "a life shock keeps the worse of its runs, on all policies and on the selected ones"),
    in_0_2_0("annuity_tail", "annuities are settled at the horizon on the best-estimate table, as shocked"),
    in_0_2_0("bond_spread", "a bond keeps its spread when rates move"),
    in_0_2_0("served_rate_weights", "the rate served is weighted by the deflated base"),
    in_0_2_0("outgo_timing", "the duration of the outgo counts each flow at its own time"),
    in_0_2_0("risk_margin_without_va", "the risk margin has no volatility adjustment"),
    in_0_2_0("absorbed_losses", "profit sharing absorbs concentration, default and any other loss on cash"),
    in_0_2_0("paid_up", "stopping premiums counts as a lapse by default"),
    in_0_2_0("state_exemption", "a state's bond has lighter charges only in its own currency"),
    in_0_2_0("operational_units", "the operational charge leaves out the acquisition expenses of units"),
    in_0_2_0("curves_2027", "the shocked curves of 2027 follow EIOPA's workbook"),
    in_0_2_0("extrapolation_by_date", "the default extrapolation follows the valuation date, with the euro's weights"),
];

/// The commit of each earlier release.
const COMMITS: [(&str, &str); 1] = [("0.1.0", "aaa0319")];

/// A version's numbers, which sort as versions do.
fn numbers(version: &str) -> Vec<u64> {
    version.split(['.', '-', '+']).map_while(|part| part.parse().ok()).collect()
}

/// The corrections made after the version that wrote a folder.
pub(crate) fn corrections_since(version: &str) -> Vec<Correction> {
    CORRECTIONS.into_iter().filter(|correction| numbers(correction.version) > numbers(version)).collect()
}

/// The command that installs a version from a clone of the repository, if its commit is known.
pub(crate) fn install_command(version: &str) -> Option<String> {
    let (_, commit) = COMMITS.into_iter().find(|(released, _)| *released == version)?;
    Some(format!("git checkout {commit} && cargo install --locked --path crates/almanach"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_are_ordered_by_their_numbers() {
        assert_eq!(["0.1.0", "0.2.0", "0.10.0"].map(|version| corrections_since(version).len()), [14, 0, 0]);
    }
}
