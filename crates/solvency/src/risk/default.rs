//! Counterparty default risk (Articles 189 to 202).

use asset::{AssetClass, AssetLine, Sector, Security};
use indexmap::IndexMap;

use super::{Loss, issuer, property};
use crate::settings::{BalanceSheet, Parameters};

/// The correlation of the two types of exposure (Article 189).
pub const CORRELATION: f64 = 0.75;

/// The probability of default by credit quality step (Article 199(2)).
const PROBABILITIES: [f64; 7] = [0.00002, 0.0001, 0.0005, 0.0024, 0.012, 0.042, 0.042];
/// The probability of default of an unrated bank that meets the Union's solvency rules (Article 199).
const UNRATED_BANK: f64 = 0.005;

/// The share of a type 2 exposure that is lost (Article 202).
const TYPE2_LOSS: f64 = 0.15;

/// One bank's balances.
#[derive(Clone, Copy, Default)]
struct Counterparty {
    loss_given_default: f64,
    expected_loss: f64,
}

/// Up to so many banks, every pair is summed as the article writes it.
const FEW_BANKS: usize = 200;

/// The variance of the loss (Article 201).
fn variance(counterparties: &[Counterparty]) -> f64 {
    let exposures: Vec<(f64, f64)> = counterparties
        .iter()
        .map(|c| (c.expected_loss / c.loss_given_default, c.loss_given_default))
        .collect();
    if exposures.len() <= FEW_BANKS {
        variance_by_pairs(&exposures)
    } else {
        inter_variance(&exposures) + exposures.iter().map(intra_variance).sum::<f64>()
    }
}

/// V_inter + V_intra, from each bank's probability of default and loss given default.
fn variance_by_pairs(exposures: &[(f64, f64)]) -> f64 {
    let mut variance = 0.0;
    for exposure @ &(p, loss) in exposures {
        for &(q, other) in exposures {
            variance +=
                basis::ratio(p * (1.0 - p) * q * (1.0 - q), 1.25 * (p + q) - p * q) * loss * other;
        }
        variance += intra_variance(exposure);
    }
    variance
}

/// One bank's term of V_intra.
fn intra_variance(&(p, loss): &(f64, f64)) -> f64 {
    1.5 * p * (1.0 - p) / (2.5 - p) * loss * loss
}

/// V_inter, in a time that follows the number of banks even if each has a probability of its own.
///
/// With x = 1.25 / p − 0.5 and a = (1 − p) · loss, a pair's term is a · a′ / (x + x′). Since 1 / y = ∫ exp(−t · y) dt,
/// the sum over all pairs is ∫ (Σ a · exp(−t · x))² dt. Trapezia in ln t give that to the last bits.
fn inter_variance(exposures: &[(f64, f64)]) -> f64 {
    /// The error of the trapezia is about exp(−π² / STEP).
    const STEP: f64 = 0.25;
    /// What is left out at either end is about exp(−REACH) of any pair's term.
    const REACH: f64 = 40.0;
    let mut losses: IndexMap<u64, f64> = IndexMap::new();
    for (p, loss) in exposures {
        *losses.entry(p.to_bits()).or_default() += loss;
    }
    let terms: Vec<(f64, f64)> = losses
        .into_iter()
        .map(|(bits, loss)| (f64::from_bits(bits), loss))
        .map(|(p, loss)| (1.25 / p - 0.5, (1.0 - p) * loss))
        .filter(|(x, _)| x.is_finite())
        .collect();
    let largest = terms.iter().map(|(x, _)| *x).fold(1.0, f64::max);
    let first = -REACH - libm::log(largest);
    // No x is under 0.75.
    let nodes = ((libm::log(REACH) - first) / STEP) as u32;
    let at_node = |node: u32| {
        let t = libm::exp(first + STEP * f64::from(node));
        let sum: f64 = terms.iter().map(|(x, a)| a * libm::exp(-t * x)).sum();
        sum * sum * t * STEP
    };
    (0..=nodes).map(at_node).sum()
}

/// The charge on type 1 exposures: cash and derivatives at named banks (Article 200). A central bank bears none.
///
/// `mitigation` gives what a derivative takes off the charge for market risk.
pub fn type1(
    lines: &[(usize, &AssetLine)],
    parameters: &Parameters,
    mitigation: impl Fn(&AssetLine) -> f64,
) -> Loss {
    /// The share of a derivative's value and of its mitigation that is lost (Article 192).
    const DERIVATIVE_LOSS: f64 = 0.9;
    let unrated = parameters.unrated_bank_default.unwrap_or(UNRATED_BANK);
    let mut banks: IndexMap<String, Counterparty> = IndexMap::new();
    let mut exposed = Vec::new();
    for (position, line) in lines {
        let at_stake = match line.class {
            AssetClass::Cash if line.sector != Sector::Government => line.market_value,
            AssetClass::Derivative(_) => DERIVATIVE_LOSS * (line.market_value + mitigation(line)),
            _ => continue,
        };
        let Some(name) = issuer(line).filter(|_| at_stake > 0.0) else {
            continue;
        };
        exposed.extend((line.market_value > 0.0).then_some(*position));
        let bank = banks.entry(name).or_default();
        bank.loss_given_default += at_stake;
        bank.expected_loss += at_stake
            * line
                .rating
                .map_or(unrated, |step| PROBABILITIES[usize::from(step)]);
    }
    let banks: Vec<Counterparty> = banks.into_values().collect();
    let total: f64 = banks.iter().map(|bank| bank.loss_given_default).sum();
    let charge = match variance(&banks).sqrt() {
        deviation if deviation <= 0.07 * total => 3.0 * deviation,
        deviation if deviation <= 0.20 * total => 5.0 * deviation,
        _ => total,
    };
    Loss {
        charge,
        falls: exposed
            .into_iter()
            .map(|line| (line, charge / total))
            .collect(),
    }
}

/// The charge on type 2 exposures: receivables (Article 202).
pub fn type2(items: &BalanceSheet) -> f64 {
    0.9 * items.overdue_receivables + TYPE2_LOSS * items.receivables
}

/// The charge on the other type 2 exposures: loans on policies, and mortgages for what their homes
/// do not cover (Articles 189(3), 192(4) and 202).
pub fn loans(lines: &[(usize, &AssetLine)]) -> Loss {
    /// The share of a home's value that counts, once it has fallen as property does.
    const HOME_COVER: f64 = 0.8 * (1.0 - property::FALL);
    let mut loss = Loss {
        charge: 0.0,
        falls: Vec::new(),
    };
    for (position, line) in lines {
        let cover = match line.class.security() {
            Some(Security::Policy) => 0.0,
            Some(Security::Home(value)) => HOME_COVER * value,
            Some(Security::None) | None => continue,
        };
        let charge = TYPE2_LOSS * (line.market_value - cover).max(0.0);
        loss.charge += charge;
        loss.falls
            .push((*position, basis::ratio(charge, line.market_value)));
    }
    loss
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_near, named};

    fn charge(balances: &[(&str, f64, Option<u8>)]) -> f64 {
        let lines: Vec<_> = balances
            .iter()
            .map(|(bank, cash, step)| named(bank, AssetClass::Cash, *cash, *step))
            .collect();
        type1(
            &lines.iter().enumerate().collect::<Vec<_>>(),
            &Parameters::default(),
            |_| 0.0,
        )
        .charge
    }

    #[test]
    fn each_band_of_article_200_has_its_own_formula() {
        assert_near(
            charge(&[
                ("a", 60.0, Some(2)),
                ("b", 30.0, Some(2)),
                ("c", 10.0, Some(3)),
            ]),
            5.849657,
            5e-7,
        );
        assert_near(charge(&[("a", 100.0, Some(4))]), 54.442630, 5e-7);
        assert_near(charge(&[("a", 100.0, Some(5))]), 100.0, 0.0);
    }

    #[test]
    fn many_banks_have_the_variance_of_all_their_pairs() {
        let probabilities: [fn(usize) -> f64; 3] = [
            |bank| PROBABILITIES[bank % 7],
            |bank| libm::pow(0.97, bank as f64),
            |bank| [0.0, 1.0, 0.005][bank % 3],
        ];
        for probability in probabilities {
            let exposures: Vec<_> = (0..500)
                .map(|bank| (probability(bank), (1 + bank * bank % 97) as f64))
                .collect();
            let banks: Vec<_> = exposures
                .iter()
                .map(|(p, loss)| Counterparty {
                    loss_given_default: *loss,
                    expected_loss: p * loss,
                })
                .collect();
            assert_near(variance(&banks) / variance_by_pairs(&exposures), 1.0, 1e-12);
        }
    }

    #[test]
    fn a_hundred_thousand_like_banks_follow_the_closed_form() {
        let (count, p) = (100_000, PROBABILITIES[2]);
        let bank = Counterparty {
            loss_given_default: 1.0,
            expected_loss: p,
        };
        let n = count as f64;
        let expected = n * p * (1.0 - p) * (n * (1.0 - p) + 1.5) / (2.5 - p);
        assert_near(variance(&vec![bank; count]) / expected, 1.0, 1e-12);
    }

    #[test]
    fn a_derivative_puts_its_value_and_its_mitigation_at_stake() {
        let cap = AssetClass::Derivative(asset::Derivative {
            payoff: asset::Payoff::Cap,
            nominal: 1000.0,
            strike: 0.04,
            term: 10,
            maturity: asset::Maturity::Years(6.0),
        });
        let charge_on = |value| {
            let line = named("a", cap, value, Some(2));
            type1(&[(0, &line)], &Parameters::default(), |_| 30.0).charge
        };
        assert_near(charge_on(70.0), charge(&[("a", 90.0, Some(2))]), 1e-12);
        assert_eq!(charge_on(-40.0), 0.0);
    }

    #[test]
    fn a_loan_loses_15_percent_of_what_no_home_covers() {
        let charge = |security| {
            let terms = asset::Bond::yearly(100.0, 0.03, 5, asset::CouponType::Fixed);
            let line = named(
                "a",
                AssetClass::Loan(asset::Loan { terms, security }),
                100.0,
                None,
            );
            loans(&[(0, &line)]).charge
        };
        assert_near(charge(Security::Policy), 15.0, 1e-12);
        assert_near(charge(Security::Home(120.0)), 0.15 * 28.0, 1e-12);
        assert_eq!(
            [Security::Home(200.0), Security::None].map(charge),
            [0.0; 2]
        );
    }

    #[test]
    fn one_bank_is_one_bernoulli_loss_and_an_overdraft_offsets_nothing() {
        let balances = [("a", 70.0, None), ("A", 30.0, None), ("a", -40.0, None)];
        assert_near(
            charge(&balances),
            5.0 * 100.0 * (0.005f64 * 0.995).sqrt(),
            1e-12,
        );
        assert_eq!(charge(&[]), 0.0);
    }
}
