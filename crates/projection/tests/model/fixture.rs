//! Small businesses and scenario sets.

use std::sync::Arc;

use almanach_projection::{Business, Fund, Observer, Projection};
use asset::{AssetClass, AssetLine, Bond, CouponType};
use basis::{
    Checks, Curve, MortalityTable, ScenarioSet, StepTable,
    lanes::InstructionSet,
    mortality::LifeTable,
    shock::{Effect, Shock},
    valuation::{LedgerRow, PresentValues, ShockValuation, Valuation},
};
use liability::{ModelPoint, Portfolio, settings::Product};

pub fn yaml<T: serde::de::DeserializeOwned>(text: &str) -> T {
    serde_yaml::from_str(text).unwrap_or_else(|error| panic!("{error} in {text}"))
}

/// A product with these keys, on the table `gompertz` and the glide path `sliding` unless they say otherwise.
pub fn product(keys: &str) -> Product {
    let mut all: serde_yaml::Mapping = yaml("{glide_path: sliding, mortality: {table: gompertz}}");
    all.extend(yaml::<serde_yaml::Mapping>(&format!("{{{keys}}}")));
    let (product, mut checks) = (
        serde_yaml::from_value::<Product>(all.into()).unwrap(),
        Checks::default(),
    );
    product.check(&mut checks, &["sliding", "safe"]);
    assert!(!checks.failed(), "{:?}", checks.into_problems());
    product
}

pub fn saver(age: u32, reserve: f64) -> ModelPoint {
    ModelPoint {
        age: age.into(),
        policies: 10.0,
        reserve,
        ..ModelPoint::default()
    }
}

pub fn cash(amount: f64) -> AssetLine {
    AssetLine::new("bank", AssetClass::Cash, amount, amount)
}

pub fn bond(
    coupon: f64,
    maturity: u32,
    coupon_type: CouponType,
    (market, book): (f64, f64),
) -> AssetLine {
    AssetLine::new(
        "bond",
        AssetClass::Bond(Bond::yearly(100.0, coupon, maturity, coupon_type)),
        market,
        book,
    )
}

/// One fund that holds its reserves in cash, and a tenth more.
pub fn business(horizon: usize, products: Vec<Product>, points: Vec<ModelPoint>) -> Business {
    let table = |rates: Vec<f64>| Arc::new(MortalityTable::period(LifeTable::from_rates(0, rates)));
    let gompertz = |level: f64| {
        table(
            (0..120)
                .map(|age| level * libm::exp(0.09 * f64::from(age)))
                .collect(),
        )
    };
    let tables = [
        ("gompertz", gompertz(4e-5)),
        ("light", gompertz(2e-5)),
        ("immortal", table(vec![0.0; 150])),
        ("tenth", table(vec![0.1; 150])),
    ];
    let glide_paths = [
        ("sliding", StepTable::new([(0, 0.1), (3, 0.3), (10, 0.6)])),
        ("safe", StepTable::flat(0.0)),
    ];
    let portfolio = Portfolio {
        grid: Default::default(),
        valuation_year: 2024,
        products: products
            .into_iter()
            .enumerate()
            .map(|(k, product)| (format!("p{k}"), product))
            .collect(),
        glide_paths: glide_paths
            .into_iter()
            .map(|(name, path)| (name.to_owned(), path))
            .collect(),
        tables: tables
            .into_iter()
            .map(|(name, table)| (name.to_owned(), table))
            .collect(),
        points,
    };
    let fund = Fund {
        name: Fund::ONLY.into(),
        settings: yaml("{}"),
        investment: yaml("{equity_share: 1}"),
        profit_sharing: yaml("{}"),
    };
    let assets = vec![cash(1.1 * portfolio.opening_reserves().iter().sum::<f64>())];
    Business {
        horizon,
        flows: Default::default(),
        portfolio,
        assets,
        funds: vec![fund],
        tax_rate: 0.25,
    }
}

/// The same business with no profit sharing.
pub fn without_profits(mut business: Business) -> Business {
    business.funds[0].profit_sharing = yaml("{financial_share: 0, technical_share: 0, levers: []}");
    business
}

/// One immortal saver of 100 with no profit sharing, in a product of these keys, and these assets.
pub fn holding(horizon: usize, keys: &str, assets: Vec<AssetLine>) -> Business {
    let product = product(&format!("mortality: {{table: immortal}}, {keys}"));
    Business {
        assets,
        ..without_profits(business(horizon, vec![product], vec![saver(40, 100.0)]))
    }
}

/// The one path of a curve, with 2% inflation.
pub fn on_curve(curve: &Curve, horizon: usize) -> ScenarioSet {
    let cpi: Vec<f64> = (0..=horizon).map(|t| libm::pow(1.02, t as f64)).collect();
    ScenarioSet::certainty_equivalent(curve, Default::default(), &cpi, 60)
}

pub fn flat(rate: f64, horizon: usize) -> ScenarioSet {
    on_curve(&Curve::yearly([rate]).unwrap(), horizon)
}

pub fn fastest() -> InstructionSet {
    *InstructionSet::available().last().unwrap()
}

/// The base, then each of these effects.
pub fn value(business: &Business, scenarios: &ScenarioSet, effects: &[Effect]) -> Valuation {
    let shocks: Vec<_> = [Shock::base()]
        .into_iter()
        .chain(
            effects
                .iter()
                .map(|effect| Shock::new("shock", effect.clone())),
        )
        .collect();
    Projection::new(business, scenarios, &shocks, fastest())
        .unwrap()
        .run(Observer::default(), &plain_mean)
        .unwrap()
}

pub fn mean(shock: &ShockValuation, figure: impl Fn(&PresentValues) -> f64) -> f64 {
    shock.scenarios.iter().map(figure).sum::<f64>() / shock.scenarios.len() as f64
}

pub fn plain_mean(shock: &ShockValuation) -> f64 {
    mean(shock, PresentValues::best_estimate)
}

pub fn best_estimate(business: &Business, scenarios: &ScenarioSet) -> f64 {
    mean(
        &value(business, scenarios, &[]).funds[0].shocks[0],
        PresentValues::best_estimate,
    )
}

/// The first scenario's.
pub fn ledger(business: &Business, scenarios: &ScenarioSet) -> Vec<LedgerRow> {
    almanach_projection::explain(business, scenarios, 0, None)
        .unwrap()
        .ledger
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}
