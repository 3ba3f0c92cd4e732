//! Closings on arbitrary stored values: what must hold whatever the projection gave.

use almanach_solvency::{
    Facts, PointFact, Regimes, Sampling, Settings, SideRuns, Summary, close, resample, shocks,
};
use asset::{
    AssetClass, AssetLine, Bond, BondFund, CouponType, Derivative, EquityType, Loan, Maturity,
    Payoff, Sector, Security,
};
use basis::{Curve, valuation::*};
use chrono::NaiveDate;
use proptest::{prelude::*, test_runner::RngSeed};

/// Numbers from 0 to 1 that a seed decides.
struct Noise(f64);

impl Noise {
    fn next(&mut self) -> f64 {
        self.0 += 1.0;
        (libm::sin(self.0 * 12.9898) * 43758.5453).rem_euclid(1.0)
    }

    fn row<const N: usize>(&mut self, size: f64) -> [f64; N] {
        std::array::from_fn(|_| size * self.next())
    }
}

fn facts(funds: u32) -> Facts {
    let curve = |rate: f64| Curve::new([(0.5, rate), (30.0, rate + 0.01)]).unwrap();
    let bond = AssetClass::Bond(Bond {
        index_ratio: 1.2,
        margin: Some(0.004),
        frequency: 4,
        maturity: Maturity::Date {
            valued: NaiveDate::from_ymd_opt(2021, 12, 31).unwrap(),
            due: NaiveDate::from_ymd_opt(2028, 10, 25).unwrap(),
        },
        ..Bond::yearly(90.0, 0.01, 7, CouponType::Floating)
    });
    let classes = [
        bond,
        AssetClass::Equity(EquityType::LongTermType2),
        AssetClass::Property,
        AssetClass::Cash,
        AssetClass::BondFund(BondFund {
            duration: 0.3,
            spread_duration: 4.2,
        }),
        AssetClass::Loan(Loan {
            terms: Bond::yearly(90.0, 0.03, 12, CouponType::Fixed),
            security: Security::Home(110.0),
        }),
        AssetClass::Derivative(Derivative {
            payoff: Payoff::Floor,
            nominal: 5000.0,
            strike: 0.01,
            term: 10,
            maturity: Maturity::Years(6.5),
        }),
    ];
    let line = |(class, k): (AssetClass, u32)| AssetLine {
        fund: k % funds,
        rating: (k > 0).then_some(k as u8),
        sector: if k == 0 {
            Sector::Covered
        } else {
            Sector::Corporate
        },
        issuer: (k != 2).then(|| format!("issuer {k}")),
        currency: (k == 1).then(|| "USD".to_owned()),
        ..AssetLine::new(format!("0{k}"), class, 100.0, 95.0)
    };
    Facts {
        basic_curve: Some(curve(-0.005)),
        products: vec!["a".to_owned(), "b".to_owned()],
        future_premiums: true,
        assets: classes.into_iter().zip(0..).map(line).collect(),
        points: (0..3)
            .map(|k| PointFact {
                id: k.to_string().into(),
                product: k % 2,
                fund: k % funds,
            })
            .collect(),
        ..Facts::new(
            NaiveDate::from_ymd_opt(2021, 12, 31).unwrap(),
            curve(-0.004),
        )
    }
}

fn valuation(facts: &Facts, funds: u32, scenarios: usize, seed: u32) -> Valuation {
    let (mut noise, list) = (Noise(seed.into()), shocks(facts).unwrap());
    let mut run = |name: &String| ShockValuation {
        name: name.clone(),
        assets: 100.0 + 20.0 * noise.next(),
        scenarios: (0..scenarios)
            .map(|_| PresentValues::from_array(noise.row(50.0)))
            .collect(),
        flows: (0..12)
            .map(|_| CashFlows::from_array(noise.row(9.0)))
            .collect(),
        deflated: (0..12)
            .map(|_| CashFlows::from_array(noise.row(9.0)))
            .collect(),
        products: (0..2)
            .map(|_| ProductValue::from_array(noise.row(50.0)))
            .collect(),
    };
    let fund = |k| FundValuation {
        name: format!("fund {k}"),
        opening: LedgerRow::filled(5.0),
        vintages: vec![1.0; 8],
        shocks: list.iter().map(|shock| run(&shock.name)).collect(),
    };
    let point = PointValue {
        reserve: 30.0,
        ..PointValue::filled(3.0)
    };
    Valuation {
        funds: (0..funds).map(fund).collect(),
        points: vec![point; 3],
        identity_gap: 0.0,
    }
}

fn settings(choices: [bool; 6]) -> Settings {
    let pick = |k: usize, no: &'static str, yes: &'static str| if choices[k] { yes } else { no };
    let settings = serde_json::json!({
        "regime": "both", "tax_rate": 0.25, "impacts": false,
        "estimator": pick(0, "mean", "controlled"),
        "risk_margin": pick(1, "proportional", "drivers"),
        "surplus_funds": pick(2, "none", "simplified"),
        "floor_gross_at_net": choices[3], "absorb_concentration": choices[4], "diversify_funds": choices[5],
        "balance_sheet": {"receivables": 4, "intangible_assets": 1, "future_taxable_profit": 9},
    });
    serde_json::from_value(settings).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: RngSeed::Fixed(2027), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_summary_adds_up_and_survives_json(choices: [bool; 6], funds in 1..4u32, scenarios in 1..14usize, seed in 0..9999u32) {
        let facts = Facts { settings: settings(choices), ..facts(funds) };
        let summary = close(&facts, &valuation(&facts, funds, scenarios, seed), &SideRuns::default()).unwrap();
        // A NaN would be written as null, and be read back as something else.
        prop_assert_eq!(&serde_json::from_str::<Summary>(&serde_json::to_string(&summary).unwrap()).unwrap(), &summary);
        for capital in summary.regimes.values().chain(summary.funds.values()).map(|part| part.capital.as_ref().unwrap()) {
            let (scr, allocation) = (&capital.scr, &capital.allocation);
            let totals = [
                scr.gross.basic + scr.operational + scr.adjustment_provisions + scr.adjustment_tax,
                allocation.risks.values().map(|part| part.scr).sum(),
                allocation.products.values().map(|part| part.scr).sum(),
            ];
            prop_assert!(totals.iter().all(|total| (total - scr.total).abs() < 1e-9), "{:?} {}", totals, scr.total);
            prop_assert!(scr.total >= 0.0 && capital.risk_margin >= 0.0);
            prop_assert!(capital.own_funds <= capital.tiers.available.total() + 1e-9);
        }
    }
}

#[test]
fn the_facts_come_back_from_their_tables() {
    let mut facts = facts(2);
    facts.settings.regime = Some(Regimes::Both);
    facts.settings.curve_2027 =
        serde_json::from_str(r#"{"revalue": true, "weights": {"20": 0.4, "30": 0.6}}"#).unwrap();
    let tables = facts.to_tables().map(|mut pieces| pieces.next().unwrap());
    assert_eq!(Facts::from_tables(&tables).unwrap(), facts);
}

#[test]
fn values_that_are_not_those_of_the_run_are_refused() {
    let facts = facts(2);
    let faults: [fn(&mut Valuation); 6] = [
        |values| values.funds.clear(),
        |values| values.funds.truncate(1),
        |values| values.points.clear(),
        |values| values.funds[1].shocks.truncate(3),
        |values| values.funds[0].shocks[2].scenarios.truncate(1),
        |values| values.funds[1].shocks[4].scenarios[0].benefits = f64::NAN,
    ];
    for fault in faults {
        let mut values = valuation(&facts, 2, 3, 1);
        fault(&mut values);
        assert!(
            close(&facts, &values, &SideRuns::default())
                .unwrap_err()
                .message
                .english()
                .contains("cannot be used")
        );
    }
}

#[test]
fn with_one_scenario_a_block_the_error_of_a_difference_is_the_textbook_s() {
    let facts = facts(1);
    let (first, mut gaps) = (valuation(&facts, 1, 20, 1), Noise(7.0));
    let gaps: [f64; 20] = gaps.row(0.1);
    let mut second = first.clone();
    second.funds[0].shocks[0]
        .scenarios
        .iter_mut()
        .zip(gaps)
        .for_each(|(values, gap)| values.expenses += gap);
    let mean = gaps.iter().sum::<f64>() / 20.0;
    let expected = (gaps
        .iter()
        .map(|gap| (gap - mean) * (gap - mean))
        .sum::<f64>()
        / (19.0 * 20.0))
        .sqrt();
    let errors = resample(&facts, &second)
        .unwrap()
        .errors_of_difference(&resample(&facts, &first).unwrap());
    assert!((errors.best_estimate.unwrap() - expected).abs() < 1e-12);
    assert_eq!(errors.vif, Some(0.0));
}

#[test]
fn a_sobol_run_takes_its_error_from_its_scramblings_and_never_from_its_draws() {
    let facts = Facts {
        sampling: Sampling::Sobol,
        with_shocks: false,
        ..facts(1)
    };
    let raised = |by: f64| {
        let mut values = valuation(&facts, 1, 20, 1);
        values.funds[0].shocks[0]
            .scenarios
            .iter_mut()
            .for_each(|values| values.benefits += by);
        values
    };
    let (run, side_runs) = (
        raised(0.0),
        SideRuns {
            scramblings: vec![raised(3.0), raised(-3.0)],
            ..SideRuns::default()
        },
    );
    assert!(
        (close(&facts, &run, &side_runs)
            .unwrap()
            .standard_error
            .unwrap()
            - 3.0)
            .abs()
            < 1e-12
    );
    assert_eq!(
        close(&facts, &run, &SideRuns::default())
            .unwrap()
            .standard_error,
        None
    );
    let resamples = resample(&facts, &run)
        .unwrap()
        .with_scramblings(&facts, &run, &side_runs);
    assert_eq!(
        resamples.errors_of_difference(&resamples).best_estimate,
        Some(0.0)
    );
}
