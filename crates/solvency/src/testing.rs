//! What the unit tests share.

use asset::{AssetClass, AssetLine, Bond, CouponType};
use basis::Curve;
use chrono::NaiveDate;
use proptest::test_runner::{Config, RngSeed};

use crate::Facts;

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}"
    );
}

pub fn flat_facts(rate: f64) -> Facts {
    Facts::new(
        NaiveDate::from_ymd_opt(2024, 12, 31).unwrap(),
        Curve::yearly([rate; 150]).unwrap(),
    )
}

pub fn bond() -> AssetClass {
    AssetClass::Bond(Bond::yearly(100.0, 0.03, 10, CouponType::Fixed))
}

pub fn named(issuer: &str, class: AssetClass, value: f64, rating: Option<u8>) -> AssetLine {
    AssetLine {
        issuer: Some(issuer.to_owned()),
        rating,
        ..AssetLine::new(issuer, class, value, value)
    }
}

pub fn seeded() -> Config {
    Config {
        cases: 64,
        rng_seed: RngSeed::Fixed(2015),
        failure_persistence: None,
        ..Config::default()
    }
}
