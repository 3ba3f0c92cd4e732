//! How charges add up (Articles 136 and 164; Annex IV of Directive 2009/138).

use crate::{rules::Rules, summary::Charges};

/// Mortality, longevity, disability, expense, revision, lapse and catastrophe (Article 136).
const LIFE: [[f64; 7]; 7] = [
    [1.0, -0.25, 0.25, 0.25, 0.0, 0.0, 0.25],
    [-0.25, 1.0, 0.0, 0.25, 0.25, 0.25, 0.0],
    [0.25, 0.0, 1.0, 0.5, 0.0, 0.0, 0.25],
    [0.25, 0.25, 0.5, 1.0, 0.5, 0.5, 0.25],
    [0.0, 0.25, 0.0, 0.5, 1.0, 0.0, 0.0],
    [0.0, 0.25, 0.0, 0.5, 0.0, 1.0, 0.25],
    [0.25, 0.0, 0.25, 0.25, 0.0, 0.25, 1.0],
];

/// Market, default and life (Annex IV). Health and non-life never apply.
const BASIC: [[f64; 3]; 3] = [[1.0, 0.25, 0.25], [0.25, 1.0, 0.25], [0.25, 0.25, 1.0]];

/// Interest, equity, property, spread, concentration and currency (Article 164).
fn market_matrix(rules: &Rules, interest_up_kept: bool) -> [[f64; 6]; 6] {
    let (a, b) = if interest_up_kept {
        (0.0, 0.0)
    } else {
        (0.5, rules.interest_spread_correlation)
    };
    [
        [1.0, a, a, b, 0.0, 0.25],
        [a, 1.0, 0.75, 0.75, 0.0, 0.25],
        [a, 0.75, 1.0, 0.5, 0.0, 0.25],
        [b, 0.75, 0.5, 1.0, 0.0, 0.25],
        [0.0, 0.0, 0.0, 0.0, 1.0, 0.0],
        [0.25, 0.25, 0.25, 0.25, 0.0, 1.0],
    ]
}

/// √(Σ ρᵢⱼ·xᵢ·xⱼ), and its slope in each charge.
fn root<const N: usize>(matrix: &[[f64; N]; N], charges: [f64; N]) -> (f64, [f64; N]) {
    let dot = |row: &[f64; N]| {
        row.iter()
            .zip(charges)
            .fold(0.0, |sum, (weight, charge)| sum + weight * charge)
    };
    let correlated = matrix.each_ref().map(dot);
    let total = dot(&correlated).max(0.0).sqrt();
    (total, correlated.map(|sum| basis::ratio(sum, total)))
}

/// Two charges together, and the slope in each.
pub fn pair(first: f64, second: f64, correlation: f64) -> (f64, [f64; 2]) {
    root(&[[1.0, correlation], [correlation, 1.0]], [first, second])
}

/// The life module, and its slope in each of its charges.
pub fn life(c: &Charges) -> (f64, [f64; 7]) {
    root(
        &LIFE,
        [
            c.mortality,
            c.longevity,
            c.disability,
            c.expense,
            c.revision,
            c.lapse,
            c.catastrophe,
        ],
    )
}

/// Charges with their modules filled in.
#[derive(Clone, Copy, Debug)]
pub struct Aggregate {
    pub charges: Charges,
    /// The slope of the basic SCR in each risk's charge; 0 for `market`, `life` and `basic` themselves.
    pub slopes: Charges,
}

impl Aggregate {
    /// Aggregates the charges of the risks into `market`, `life` and `basic`.
    pub fn new(c: Charges, rules: &Rules, interest_up_kept: bool) -> Self {
        let market_risks = [
            c.interest,
            c.equity,
            c.property,
            c.spread,
            c.concentration,
            c.currency,
        ];
        let (market, in_market) = root(&market_matrix(rules, interest_up_kept), market_risks);
        let (life, in_life) = life(&c);
        let (modules, [of_market, default, of_life]) = root(&BASIC, [market, c.default, life]);
        let [interest, equity, property, spread, concentration, currency] =
            in_market.map(|slope| slope * of_market);
        let [
            mortality,
            longevity,
            disability,
            expense,
            revision,
            lapse,
            catastrophe,
        ] = in_life.map(|s| s * of_life);
        let market_slopes = Charges {
            interest,
            equity,
            property,
            spread,
            concentration,
            currency,
            ..Charges::default()
        };
        let slopes = Charges {
            mortality,
            longevity,
            disability,
            expense,
            revision,
            lapse,
            catastrophe,
            ..market_slopes
        };
        Self {
            charges: Charges {
                market,
                life,
                basic: modules + c.intangible,
                ..c
            },
            slopes: Charges {
                default,
                intangible: 1.0,
                ..slopes
            },
        }
    }

    /// Each risk's part of the basic SCR, by Euler's rule.
    pub fn contributions(&self) -> Charges {
        self.charges.times_each(&self.slopes)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{Regime, Settings, testing::assert_near};

    fn aggregate(charges: Charges, regime: Regime, up: bool) -> Aggregate {
        Aggregate::new(charges, &Rules::new(regime, &Settings::default()), up)
    }

    const CASES: [(Regime, bool); 3] = [
        (Regime::Of2015, true),
        (Regime::Of2015, false),
        (Regime::Of2027, false),
    ];

    #[test]
    fn market_risks_aggregate_by_the_correlations_of_article_164() {
        let market = Charges {
            interest: 30.0,
            equity: 50.0,
            property: 20.0,
            spread: 40.0,
            ..Charges::default()
        };
        let charges = Charges {
            concentration: 5.0,
            default: 5.0,
            lapse: 40.0,
            ..market
        };
        let expected = [
            (103.561576, 121.573580),
            (118.427193, 135.700449),
            (115.866302, 133.255363),
        ];
        for ((regime, up), (market, basic)) in CASES.into_iter().zip(expected) {
            let charges = aggregate(charges, regime, up).charges;
            assert_near(charges.market, market, 5e-7);
            assert_near(charges.basic, basic, 5e-7);
        }
    }

    /// The figures are those that `scripts/compare_solvency2.py` prints.
    #[test]
    fn every_correlation_agrees_with_the_solvency2_package() {
        let market = [31.0, 47.0, 19.0, 41.0, 7.0, 13.0, 0.0];
        let life = [5.0, 23.0, 3.0, 17.0, 2.0, 37.0, 29.0, 0.0];
        let values = [&market[..], &[11.0], &life, &[0.0, 0.0, 4.0, 0.0]].concat();
        let charges = Charges::from_array(values.try_into().unwrap());
        let expected = [
            (106.4706532336, 151.1065361757),
            (121.0495766205, 163.9030122133),
            (118.3955235640, 161.5503915223),
        ];
        for ((regime, up), (market, basic)) in CASES.into_iter().zip(expected) {
            let charges = aggregate(charges, regime, up).charges;
            assert_near(charges.market, market, 1e-10);
            assert_near(charges.life, 72.9074756112, 1e-10);
            assert_near(charges.basic, basic, 1e-10);
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn euler_contributions_add_up_and_are_the_slopes(values in prop::array::uniform20(1.0..100.0), case in 0..3usize) {
            let (regime, up) = CASES[case];
            let charges = Charges { health: 0.0, non_life: 0.0, ..Charges::from_array(values) };
            let whole = aggregate(charges, regime, up);
            assert_near(whole.contributions().to_array().iter().sum(), whole.charges.basic, 1e-10);
            for (k, slope) in whole.slopes.to_array().into_iter().enumerate() {
                let mut bumped = charges.to_array();
                bumped[k] += 1e-6;
                let rise = aggregate(Charges::from_array(bumped), regime, up).charges.basic - whole.charges.basic;
                assert_near(rise / 1e-6, slope, 1e-5);
            }
        }
    }
}
