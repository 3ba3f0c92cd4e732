//! Dated bonds, bought bonds and bond funds, against closed forms and QuantLib.

use almanach_projection::Business;
use asset::{AssetClass, AssetLine, Bond, CouponType, Forwards, Maturity};
use basis::{
    Curve,
    shock::{Effect, LONGEST_MATURITY},
    time::Grid,
};

use crate::fixture::*;

/// The curve of `scripts/quantlib_holdings.py`, with its shift.
pub fn sloped(shift: f64) -> Curve {
    let rate = |year: f64| 0.02 + 0.0005 * year + shift * (1.5 - year / 40.0);
    Curve::yearly((1..=40).map(|year| rate(year.into()))).unwrap()
}

/// That curve's rise, then its fall.
pub fn shifts() -> [Effect; 2] {
    let ratio =
        |shift, point: usize| sloped(shift).price(point as f64) / sloped(0.0).price(point as f64);
    let ratios = |shift| {
        (0..=LONGEST_MATURITY)
            .map(|point| ratio(shift, point))
            .collect()
    };
    [0.01, -0.01].map(|shift| Effect::Curve(ratios(shift)))
}

fn dated(coupon: f64, due: &str, frequency: u32) -> Bond {
    let maturity = Maturity::Date {
        valued: "2024-12-31".parse().unwrap(),
        due: due.parse().unwrap(),
    };
    Bond {
        maturity,
        frequency,
        ..Bond::yearly(100.0, coupon, 1, CouponType::Fixed)
    }
}

fn holding_bond(horizon: usize, bond: Bond, value: f64) -> Business {
    let line = AssetLine::new("bond", AssetClass::Bond(bond), value, value);
    holding(horizon, "glide_path: safe", vec![line])
}

#[test]
fn dated_bonds_have_quantlib_s_values_under_shocks_and_its_durations() {
    let floating = Bond {
        margin: Some(0.009),
        coupon_type: CouponType::Floating,
        ..dated(0.03, "2030-02-15", 4)
    };
    let cases = [
        (
            dated(0.04, "2025-04-14", 1),
            [103.1, 102.67931, 103.528577],
            None,
        ),
        (
            dated(0.0325, "2039-11-25", 1),
            [95.0, 83.254346, 108.807176],
            Some(11.48481),
        ),
        (
            dated(0.045, "2033-06-05", 2),
            [108.0, 98.733787, 118.369051],
            Some(6.903256),
        ),
        (
            dated(0.01, "2028-08-20", 12),
            [91.0, 86.665166, 95.6193],
            Some(3.439641),
        ),
        (floating, [99.0, 98.84958, 99.151856], None),
    ];
    for (bond, values, duration) in cases {
        let business = holding_bond(3, bond, values[0]);
        let valuation = value(&business, &on_curve(&sloped(0.0), 3), &shifts());
        for (shock, expected) in valuation.funds[0].shocks.iter().zip(values) {
            assert_near(shock.assets, expected, 2e-4);
        }
        if let Some(duration) = duration {
            assert_near(
                bond.durations(values[0], &sloped(0.0)).modified,
                duration,
                2e-5,
            );
        }
    }
}

#[test]
fn on_any_grid_a_flow_loses_what_its_own_time_gives() {
    for first_period in [1.0 / 365.0, 0.25, 1.0] {
        let grid = Grid::new(first_period).unwrap();
        let at = |rate: f64| {
            Vec::from_iter((0..=8).map(|point| libm::pow(1.0 + rate, -grid.time(point))))
        };
        let forwards = Forwards {
            grid,
            prices: &at(0.02),
            shocked: &at(0.03),
            cpi: &at(-0.015),
        };
        for coupon_type in [CouponType::Fixed, CouponType::InflationLinked] {
            for years in [0.001, 0.33, 6.6] {
                let bond = Bond {
                    maturity: Maturity::Years(years),
                    ..Bond::yearly(100.0, 0.0, 1, coupon_type)
                };
                let expected = 90.0 * libm::pow(1.02 / 1.03, years);
                assert_near(forwards.repriced(&bond, 90.0).unwrap(), expected, 1e-11);
            }
        }
    }
}

#[test]
fn a_flow_s_value_is_split_between_the_points_around_it() {
    let bond = Bond {
        maturity: Maturity::Years(1.25),
        ..Bond::yearly(100.0, 0.0, 1, CouponType::Fixed)
    };
    let year = ledger(&holding_bond(1, bond, 100.0), &flat(0.04, 1))[1];
    // Three quarters of its value are paid at point 1, and a quarter is still held.
    assert_near(year.bonds, 25.0 * 1.04, 1e-12);
    assert_near(year.financial_income, 4.0, 1e-12);
}

#[test]
fn a_dated_floating_bond_earns_the_rates_of_its_scenario() {
    let bond = Bond {
        coupon_type: CouponType::Floating,
        ..dated(0.0, "2029-06-30", 2)
    };
    let rise = Effect::Curve(Vec::from_iter(
        (0..=LONGEST_MATURITY).map(|m| libm::pow(1.03 / 1.04, m as f64)),
    ));
    let valuation = value(&holding_bond(3, bond, 100.0), &flat(0.03, 3), &[rise]);
    let shocked = &valuation.funds[0].shocks[1];
    // Its running coupon is set, so it follows rates only from the end of June.
    let until_reset = libm::pow(1.03 / 1.04, 181.0 / 365.0);
    assert_near(shocked.assets, 100.0 * until_reset, 1e-3);
    assert_near(shocked.scenarios[0].first_year_result, 3.5, 0.02);
}

#[test]
fn a_mix_of_terms_earns_the_mean_of_their_par_coupons() {
    let curve = sloped(0.0);
    let par = |term: u32| {
        let annuity: f64 = (1..=term).map(|year| curve.price(year.into())).sum();
        (1.0 - curve.price(term.into())) / annuity
    };
    let mut business = holding(1, "glide_path: safe", vec![cash(100.0)]);
    business.funds[0].investment = yaml("{equity_share: 1, bond_term: {1: 0.3, 10: 0.5, 20: 0.2}}");
    let year = ledger(&business, &on_curve(&curve, 1))[1];
    assert_near(
        year.financial_income,
        30.0 * par(1) + 50.0 * par(10) + 20.0 * par(20),
        1e-12,
    );
    assert_near(year.cash, 30.0, 1e-12);
}
