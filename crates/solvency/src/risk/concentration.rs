//! Market risk concentration (Articles 182 to 187).

use asset::{AssetClass, AssetLine, Sector};
use indexmap::IndexMap;

use super::{Loss, is_counterparty_exposure, issuer};

/// By credit quality step: the share of assets that one name may reach free of charge (Article 185).
const THRESHOLDS: [f64; 7] = [0.03, 0.03, 0.03, 0.015, 0.015, 0.015, 0.015];
/// By step: the share of the excess that is lost (Article 186).
const FACTORS: [f64; 7] = [0.12, 0.12, 0.21, 0.27, 0.73, 0.73, 0.73];
/// By step: the share of the excess that is lost on a state outside the EEA (Article 187(4)).
const OTHER_STATE_FACTORS: [f64; 7] = [0.0, 0.0, 0.12, 0.21, 0.27, 0.73, 0.73];
/// The step of an unrated line (Article 182).
const UNRATED: u8 = 5;

/// Exposures of different kinds to one name count apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Company,
    OtherState,
    /// Of steps 0 and 1 (Article 187(1)).
    CoveredBonds,
    /// Article 187(2).
    Building,
}

impl Kind {
    /// `None` for exempt states (Article 187(3)).
    fn of(line: &AssetLine) -> Option<Self> {
        match (is_debt(line), line.sector, line.rating) {
            _ if line.class == AssetClass::Property => Some(Self::Building),
            (true, Sector::Government, _) => None,
            (true, Sector::Covered, Some(0..=1)) => Some(Self::CoveredBonds),
            (true, Sector::OtherState, _) => Some(Self::OtherState),
            _ => Some(Self::Company),
        }
    }

    /// The threshold and the factor.
    fn parameters(self, step: usize) -> (f64, f64) {
        match self {
            Self::Company => (THRESHOLDS[step], FACTORS[step]),
            Self::OtherState => (THRESHOLDS[step], OTHER_STATE_FACTORS[step]),
            Self::CoveredBonds => (0.15, 0.12),
            Self::Building => (0.10, 0.12),
        }
    }
}

/// Whether a line's sector counts, as that of a share or of a building does not.
fn is_debt(line: &AssetLine) -> bool {
    !matches!(line.class, AssetClass::Equity(_) | AssetClass::Property)
}

/// The lines of one name and kind.
#[derive(Default)]
struct Exposure {
    value: f64,
    weighted_steps: f64,
    lines: Vec<usize>,
}

impl Exposure {
    fn loss(&self, kind: Kind, assets: f64) -> f64 {
        // A mean that is whole but for rounding must not be rounded up.
        let step = (self.weighted_steps / self.value - 1e-9)
            .ceil()
            .clamp(0.0, 6.0) as usize;
        let (threshold, factor) = kind.parameters(step);
        factor * (self.value - threshold * assets).max(0.0)
    }
}

/// The charge on these lines, each with its position among the run's.
pub fn charge(lines: &[(usize, &AssetLine)]) -> Loss {
    let invested = || {
        lines
            .iter()
            .filter(|(_, line)| !is_counterparty_exposure(line) && line.market_value > 0.0)
    };
    let assets: f64 = invested().map(|(_, line)| line.market_value).sum();
    let mut exposures: IndexMap<(String, Kind), Exposure> = IndexMap::new();
    for (position, line) in invested() {
        let Some(name) = issuer(line).zip(Kind::of(line)) else {
            continue;
        };
        let exposure = exposures.entry(name).or_default();
        exposure.value += line.market_value;
        exposure.weighted_steps += line.market_value * f64::from(line.rating.unwrap_or(UNRATED));
        exposure.lines.push(*position);
    }
    let losses: Vec<f64> = exposures
        .iter()
        .map(|((_, kind), exposure)| exposure.loss(*kind, assets))
        .collect();
    let charge = losses
        .iter()
        .fold(0.0, |squares, loss| squares + loss * loss)
        .sqrt();
    let diversified = basis::ratio(charge, losses.iter().sum());
    let falls = exposures
        .values()
        .zip(&losses)
        .flat_map(|(exposure, loss)| {
            exposure
                .lines
                .iter()
                .map(move |line| (*line, diversified * loss / exposure.value))
        });
    Loss {
        charge,
        falls: falls.collect(),
    }
}

/// Whether a line would bear a concentration or default charge if it named an issuer.
pub fn lacks_issuer(line: &AssetLine) -> bool {
    let is_retail = line.class.security().is_some() && is_counterparty_exposure(line);
    let exempt = is_retail || line.sector == Sector::Government && is_debt(line);
    !exempt && line.market_value > 0.0 && issuer(line).is_none()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_near, bond, named};

    /// The charge on these lines, with state bonds that bring the assets to 1,000 and cash that does not count.
    fn among_1000(mut lines: Vec<AssetLine>) -> f64 {
        let rest = 1000.0 - lines.iter().map(|line| line.market_value).sum::<f64>();
        lines.push(AssetLine {
            sector: Sector::Government,
            ..named("France", bond(), rest, Some(1))
        });
        lines.push(named("bank", AssetClass::Cash, 500.0, Some(2)));
        let loss = charge(&lines.iter().enumerate().collect::<Vec<_>>());
        assert_near(
            loss.falls
                .iter()
                .map(|(k, fall)| lines[*k].market_value * fall)
                .sum(),
            loss.charge,
            1e-12,
        );
        loss.charge
    }

    #[test]
    fn three_groups_bear_the_charges_of_article_183() {
        let lines = [
            ("a", 50.0, Some(2)),
            ("b", 40.0, Some(3)),
            ("c", 20.0, None),
        ];
        let lines = lines.map(|(name, value, step)| named(name, bond(), value, step));
        assert_near(among_1000(lines.to_vec()), 8.747857, 5e-7);
    }

    #[test]
    fn a_group_takes_its_mean_step_rounded_up_however_it_is_spelt() {
        let mixed = vec![
            named("Acme SA", bond(), 45.0, Some(2)),
            named(" ACME  sa", bond(), 5.0, Some(3)),
        ];
        assert_near(among_1000(mixed), 0.27 * 35.0, 1e-12);
        let alike = [0.1, 0.7, 49.2].map(|value| named("acme", bond(), value, Some(3)));
        assert_near(among_1000(alike.to_vec()), 0.27 * 35.0, 1e-12);
    }

    #[test]
    fn a_name_is_the_same_in_every_unicode_form_but_not_without_its_accents() {
        let beside = |name| {
            let lines = ["Société Fi", name].map(|name| named(name, bond(), 25.0, Some(3)));
            among_1000(lines.to_vec())
        };
        for form in [
            "Socie\u{301}te\u{301} Fi",
            "SOCIÉTÉ\u{a0}\u{fb01}",
            "Ｓociété Ｆi",
        ] {
            assert_near(beside(form), 0.27 * 35.0, 1e-12);
        }
        assert_near(beside("Societe Fi"), 0.27 * 10.0 * 2f64.sqrt(), 1e-12);
    }

    #[test]
    fn buildings_covered_bonds_and_other_states_follow_article_187() {
        let of = |sector, step| {
            vec![AssetLine {
                sector,
                ..named("x", bond(), 200.0, Some(step))
            }]
        };
        assert_near(
            among_1000(vec![named("tower", AssetClass::Property, 200.0, None)]),
            12.0,
            1e-12,
        );
        assert_near(among_1000(of(Sector::Covered, 1)), 6.0, 1e-12);
        assert_near(among_1000(of(Sector::Covered, 2)), 0.21 * 170.0, 1e-12);
        assert_near(among_1000(of(Sector::OtherState, 1)), 0.0, 0.0);
        assert_near(among_1000(of(Sector::OtherState, 3)), 0.21 * 185.0, 1e-12);
    }
}
