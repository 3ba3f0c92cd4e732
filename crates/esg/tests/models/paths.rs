//! Generated paths against their closed forms.

use almanach_esg::{Generator, Settings};
use basis::{
    Curve, ScenarioSet, ScenarioSource,
    scenario::{CPI, DEFLATOR, EQUITY, PROPERTY},
    time::Grid,
};

use crate::{RICH, assert_close, generate, humped, settings};

const CERTAIN: &str = "
count: 3
rates: {mean_reversion: 0.025, volatility: 0}
equity: {volatility: 0}
property: {volatility: 0}
inflation: {mean_reversion: 0, long_term: 0.01, initial: 0.005, volatility: 0}
";

/// The mean and variance of a function of each scenario's row at one time.
fn moments(set: &ScenarioSet, time: usize, value: impl Fn(&[f64]) -> f64) -> (f64, f64) {
    let values: Vec<f64> = (0..set.count())
        .map(|scenario| value(set.row(scenario, time)))
        .collect();
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    (
        mean,
        values
            .iter()
            .map(|value| (value - mean).powi(2))
            .sum::<f64>()
            / (values.len() - 1) as f64,
    )
}

#[test]
fn with_no_volatility_every_price_follows_the_forwards_of_a_humped_curve() {
    let (curve, set) = (humped(), generate(&settings(CERTAIN), &humped(), 50, 12));
    for time in 0..=50 {
        let (row, price) = (set.row(2, time), curve.price(time as f64));
        assert_close(row[DEFLATOR], price, 1e-15);
        assert_close(row[EQUITY] * price, 1.0, 1e-14);
        assert_close(row[PROPERTY] * price, 1.0, 1e-14);
        assert_close(row[CPI] * price, (-0.005 * time as f64).exp(), 1e-14);
        (1..=12).for_each(|k| {
            assert_close(
                set.zero_coupon(2, time, k),
                curve.price((time + k) as f64) / price,
                1e-14,
            )
        });
    }
}

#[test]
fn negative_zero_and_short_flat_curves_give_their_deflators() {
    for (rate, last, time, deflator) in [
        (-0.005, 60, 50, 1.28483),
        (0.0, 60, 50, 1.0),
        (0.05, 10, 30, 0.231377),
    ] {
        let set = generate(
            &settings(CERTAIN),
            &Curve::yearly(vec![rate; last]).unwrap(),
            time,
            5,
        );
        assert_close(set.row(0, time)[DEFLATOR], deflator, 5e-6);
    }
}

#[test]
fn yearly_steps_leave_no_bias_at_a_fast_mean_reversion() {
    let (a, sigma, count) = (0.5f64, 0.02, 100_000.0);
    let settings = settings("{count: 100000, rates: {mean_reversion: 0.5, volatility: 0.02}}");
    let generator = Generator::new(&settings, &humped(), Grid::YEARS, 50, 1).unwrap();
    let (times, mut sums) = ([1, 10, 50], [(0.0, 0.0); 3]);
    for first in (0..100_000).step_by(5000) {
        let set = generator.slice(first..first + 5000).unwrap();
        for (time, sums) in times.iter().zip(&mut sums) {
            let (mean, variance) = moments(&set, *time, |row| row[DEFLATOR].ln());
            *sums = (sums.0 + mean / 20.0, sums.1 + variance / 20.0);
        }
    }
    for (t, (mean, variance)) in times.map(|time| time as f64).into_iter().zip(sums) {
        let exact = (sigma / a).powi(2)
            * (t + 2.0 / a * (-a * t).exp() - 0.5 / a * (-2.0 * a * t).exp() - 1.5 / a);
        assert_close(
            mean,
            humped().log_price(t) - exact / 2.0,
            3.0 * (exact / count).sqrt(),
        );
        assert_close(variance / exact, 1.0, 3.0 * (2.0 / count).sqrt());
    }
}

#[test]
fn a_mean_reversion_near_0_loses_no_digits_for_rates_or_inflation() {
    for speed in ["0", "1.0e-8", "1.0e-7", "1.0e-6"] {
        let factor = format!("mean_reversion: {speed}, volatility: 0.007");
        let models =
            format!("rates: {{{factor}}}, inflation: {{{factor}, long_term: 0, initial: 0}}");
        let set = generate(
            &settings(&format!("{{count: 2, sampling: antithetic, {models}}}")),
            &humped(),
            50,
            1,
        );
        // A path and its mirror average to the mean of the logarithm, which is minus half its variance for rates.
        let (mean, _) = moments(&set, 50, |row| row[DEFLATOR].ln());
        assert_close(2.0 * (humped().log_price(50.0) - mean), 2.0417, 2e-4);

        let set = generate(
            &settings(&format!("{{count: 4096, sampling: sobol, {models}}}")),
            &humped(),
            50,
            1,
        );
        assert_close(moments(&set, 50, |row| row[DEFLATOR].ln()).1, 2.0417, 0.02);
        assert_close(
            moments(&set, 50, |row| (row[DEFLATOR] * row[CPI]).ln()).1,
            2.0417,
            0.02,
        );
        let forward = Generator::new(
            &settings(&format!("{{{models}}}")),
            &humped(),
            Grid::YEARS,
            50,
            1,
        )
        .unwrap()
        .forward_cpi()[50];
        assert_close(2.0 * (forward * humped().price(50.0)).ln(), 2.0417, 2e-4);
    }
}

#[test]
fn jarrow_yildirim_reprices_its_swaps_and_a_step_table_adds_up_its_variances() {
    let set = generate(
        &settings(&format!("{RICH}count: 8192\nsampling: sobol")),
        &humped(),
        30,
        1,
    );
    for (time, rate) in [(1, 0.018), (10, 0.02), (30, 0.022)] {
        let (indexed, _) = moments(&set, time, |row| row[DEFLATOR] * row[CPI]);
        assert_close(
            (indexed / humped().price(time as f64)).powf(1.0 / time as f64) - 1.0,
            rate,
            2e-5,
        );
    }
    let exact = 2.0 * 0.16 * 0.16 + 3.0 * 0.18 * 0.18 + 5.0 * 0.22 * 0.22;
    assert_close(
        moments(&set, 10, |row| (row[DEFLATOR] * row[EQUITY]).ln()).1 / exact,
        1.0,
        0.01,
    );
}

#[test]
fn real_world_assets_earn_their_premiums_over_cash() {
    let premiums =
        "measure: real_world\nrisk_premium: {rates: 0.004, equity: 0.04, property: 0.025}";
    let set = generate(
        &settings(&format!("{CERTAIN}{premiums}")),
        &humped(),
        20,
        10,
    );
    let row = set.row(0, 20);
    assert_close((row[DEFLATOR] * row[EQUITY]).ln() / 20.0, 0.04, 1e-14);
    assert_close((row[DEFLATOR] * row[PROPERTY]).ln() / 20.0, 0.025, 1e-14);
    // Over the year the bond shortens from 10 years to 9, and so earns a little less than a 10-year one.
    let growth = row[DEFLATOR] * set.zero_coupon(0, 20, 9)
        / (set.row(0, 19)[DEFLATOR] * set.zero_coupon(0, 19, 10));
    let loading = |term: f64| 1.0 - (-0.025 * term).exp();
    assert_close(growth.ln(), 0.004 * loading(9.5) / loading(10.0), 1e-6);
}

#[test]
fn a_scenario_is_the_same_in_any_slice_and_any_count() {
    for sampling in ["sobol", "random", "antithetic"] {
        let settings = settings(&format!("{RICH}count: 45\nsampling: {sampling}"));
        let whole = generate(&settings, &humped(), 37, 7);
        let longer = Generator::new(
            &Settings {
                count: 500,
                ..settings
            },
            &humped(),
            Grid::YEARS,
            37,
            7,
        )
        .unwrap();
        for range in [0..1, 3..4, 5..22, 44..45, 9..9] {
            assert_eq!(
                longer.slice(range.clone()).unwrap(),
                whole.slice(range).unwrap(),
                "{sampling}"
            );
        }
        assert_ne!(longer.rescrambled(0).slice(0..45).unwrap(), whole);
    }
}

#[test]
fn perfectly_correlated_indices_of_one_volatility_are_one_index() {
    let twins = "{count: 20, property: {volatility: 0.2118}, correlations: {rates_equity: -1, rates_property: -1, equity_property: 1}}";
    let set = generate(&settings(twins), &humped(), 30, 1);
    (0..20).for_each(|scenario| {
        assert_close(
            set.row(scenario, 30)[EQUITY] / set.row(scenario, 30)[PROPERTY],
            1.0,
            1e-12,
        )
    });
}

#[test]
fn a_volatility_that_no_sample_can_average_is_refused() {
    let refusal = Generator::new(
        &settings("rates: {mean_reversion: 0, volatility: 0.1}"),
        &humped(),
        Grid::YEARS,
        50,
        30,
    )
    .unwrap_err();
    assert!(
        refusal.to_string().contains("scenarios.rates.volatility"),
        "{refusal}"
    );
}
