//! Closed forms against QuantLib's prices, which `scripts/compare_quantlib.py prices --write` stores.

use almanach_esg::{
    ShortRate,
    pricing::{IndexModel, RateOption},
    settings::{PerFactor, RateModel, Rates},
};
use basis::{Curve, StepTable};
use proptest::{prelude::*, test_runner::RngSeed};

use crate::{assert_close, humped};

/// The mean reversions, then the volatilities.
fn model(parameters: &[f64], correlation: Option<f64>) -> ShortRate {
    let (speeds, volatilities) = parameters.split_at(parameters.len() / 2);
    let model = if speeds.len() == 1 {
        RateModel::HullWhite
    } else {
        RateModel::G2
    };
    let (mean_reversion, volatility) = (PerFactor::new(speeds), PerFactor::new(volatilities));
    ShortRate::new(&Rates {
        model,
        mean_reversion,
        volatility,
        correlation,
    })
}

#[test]
fn swaptions_caps_and_calls_agree_with_quantlib_to_1e_6_of_notional() {
    let positive = Curve::new([(1.0, 0.03), (2.0, 0.01), (10.0, 0.025), (60.0, 0.033)]).unwrap();
    let negative =
        Curve::new([(1.0, -0.007), (5.0, -0.006), (20.0, -0.003), (60.0, 0.002)]).unwrap();
    let rows: Vec<&str> = include_str!("quantlib_prices.csv")
        .lines()
        .skip(1)
        .collect();
    assert_eq!(rows.len(), 184);
    for row in rows {
        let cells: Vec<&str> = row.split(',').collect();
        let curve = if cells[0] == "positive" {
            &positive
        } else {
            &negative
        };
        let parameters: Vec<f64> = cells[1]
            .split(' ')
            .map(|number| number.parse().unwrap())
            .collect();
        let short_rate = &model(&parameters, cells[2].parse().ok());
        let [expiry, tenor, strike, theirs] =
            [4, 5, 6, 7].map(|at| cells[at].parse::<f64>().unwrap());
        let ours = match cells[3] {
            "swaption" => {
                RateOption::swaption(curve, expiry, tenor as usize, Some(strike)).price(short_rate)
            }
            "cap" => RateOption::cap(curve, expiry, Some(strike)).price(short_rate),
            _ => IndexModel {
                volatility: &StepTable::flat(0.2),
                short_rate,
                correlation: 0.3,
            }
            .call(curve, expiry, strike),
        };
        assert!((ours - theirs).abs() < 1e-6, "{row}: {ours}");
    }
}

#[test]
fn with_no_volatility_a_swaption_is_worth_its_swap() {
    let curve = humped();
    let swap = curve.price(5.0) - curve.price(7.0) - 0.01 * (curve.price(6.0) + curve.price(7.0));
    for model in [
        model(&[0.0, 0.0], None),
        model(&[0.1, 0.0, 0.0, 0.0], Some(-1.0)),
    ] {
        assert_close(
            RateOption::swaption(&curve, 5.0, 2, Some(0.01)).price(&model),
            swap,
            1e-15,
        );
        assert_eq!(
            RateOption::swaption(&curve, 5.0, 2, Some(0.05)).price(&model),
            0.0
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn two_factors_of_one_speed_price_as_hull_white(
        speed in 0.0..1.0, first in 0.0..0.02f64, second in 0.0..0.02f64, correlation in -1.0..=1.0f64,
        expiry in 0.1..30.0, tenor in 1..30usize, strike in -0.01..0.06,
    ) {
        let whole = (first * first + second * second + 2.0 * correlation * first * second).sqrt();
        let option = RateOption::swaption(&humped(), expiry, tenor, Some(strike));
        let two = option.price(&model(&[speed, speed, first, second], Some(correlation)));
        assert_close(two, option.price(&model(&[speed, whole], None)), 1e-8);
    }
}
