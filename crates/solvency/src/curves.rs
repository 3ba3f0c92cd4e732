//! The curves on which a closing values the business.

use basis::{
    Curve, Place, Problem,
    extrapolation::{Alternative, Method},
    shock::LONGEST_MATURITY,
};
use chrono::Datelike;

use crate::{Facts, messages::Setting};

/// The euro's first smoothing point, in years.
const FIRST_SMOOTHING_POINT: f64 = 20.0;
/// The euro's ultimate forward rate, each with the last year in which it held.
const PAST_UFR: [(i32, f64); 6] = [
    (2017, 0.042),
    (2018, 0.0405),
    (2019, 0.039),
    (2020, 0.0375),
    (2021, 0.036),
    (2023, 0.0345),
];
/// The euro's ultimate forward rate since 2024.
const UFR: f64 = 0.033;

/// A curve to value on, with those that its shocks are read from.
#[derive(Clone, Debug, PartialEq)]
pub struct Basis {
    /// What the names of its stored runs start with; nothing for the run's own curve.
    pub prefix: String,
    /// The curve, with its volatility adjustment if it has one.
    pub curve: Curve,
    /// The curve without its volatility adjustment, if it has one.
    pub basic: Option<Curve>,
    /// The liquid rates, which give the method of 2027 its last liquid forward rate.
    pub market: Curve,
    /// The method that made the curve.
    pub method: Method,
}

impl Basis {
    /// The run's own curve.
    pub fn of_run(facts: &Facts) -> Self {
        let source = facts.extrapolation.as_ref();
        let date = facts.valuation_date;
        let method = source.map_or(
            Method::in_force(date.year(), date.month(), date.day()),
            |source| source.method,
        );
        let basic = facts.basic_curve.as_ref().unwrap_or(&facts.curve);
        let quoted = source
            .filter(|source| source.method == Method::Alternative || !source.weights.is_empty());
        let market = quoted
            .and_then(|source| Curve::new(source.liquid.iter().copied()))
            .unwrap_or_else(|| basic.clone());
        Self {
            prefix: String::new(),
            curve: facts.curve.clone(),
            basic: facts.basic_curve.clone(),
            market,
            method,
        }
    }

    /// The run's curve, extrapolated by the method of 2027.
    pub fn of_2027(facts: &Facts) -> Result<Self, Problem> {
        let run = Self::of_run(facts);
        let method = method_2027(facts)?;
        let adjustment = facts
            .settings
            .curve_2027
            .volatility_adjustment
            .or(run.volatility_adjustment());
        let extended =
            |adjustment| usable(method.extend_from(run.basic(), &run.market, adjustment));
        let (curve, basic) = match adjustment.filter(|adjustment| *adjustment != 0.0) {
            Some(adjustment) => (extended(adjustment)?, Some(extended(0.0)?)),
            None => (extended(0.0)?, None),
        };
        Ok(Self {
            prefix: "curve_2027/".to_owned(),
            curve,
            basic,
            market: run.market,
            method: Method::Alternative,
        })
    }

    /// The curve without any volatility adjustment.
    pub fn basic(&self) -> &Curve {
        self.basic.as_ref().unwrap_or(&self.curve)
    }

    /// The volatility adjustment, as read at one year.
    pub fn volatility_adjustment(&self) -> Option<f64> {
        self.basic
            .as_ref()
            .map(|basic| self.method.volatility_adjustment(basic, &self.curve))
    }

    /// The same basis without its volatility adjustment; `None` if it has none.
    pub fn without_adjustment(&self) -> Option<Self> {
        let prefix = format!("{}without_va/", self.prefix);
        Some(Self {
            prefix,
            curve: self.basic.clone()?,
            basic: None,
            market: self.market.clone(),
            method: self.method,
        })
    }

    /// The price ratios that take the run's scenarios to this curve.
    pub fn rebase(&self, facts: &Facts) -> Option<Vec<f64>> {
        (!self.prefix.is_empty()).then(|| {
            facts
                .curve
                .ratios_to(&self.curve, facts.grid, LONGEST_MATURITY)
        })
    }
}

/// The extrapolation of 2027: from the run file, or else the curve's source, or else the euro's parameters.
pub fn method_2027(facts: &Facts) -> Result<Alternative, Problem> {
    let given = &facts.settings.curve_2027;
    let source = facts.extrapolation.as_ref();
    let year = facts.valuation_date.year();
    let euro_ufr = PAST_UFR
        .iter()
        .find(|(last, _)| year <= *last)
        .map_or(UFR, |(_, ufr)| *ufr);
    let point = given
        .first_smoothing_point
        .map(f64::from)
        .or(source.map(|source| source.last_liquid_point));
    let point = point.unwrap_or(FIRST_SMOOTHING_POINT);
    let alternative = source.filter(|source| source.method == Method::Alternative);
    let weights: Vec<(f64, f64)> = match (&given.weights, source) {
        (Some(weights), _) => weights
            .iter()
            .map(|(maturity, weight)| (maturity.0.into(), *weight))
            .collect(),
        (None, Some(source)) if source.last_liquid_point == point => source.weights.clone(),
        (None, _) => Vec::new(),
    };
    if let Some((maturity, _)) = weights.iter().find(|(maturity, _)| *maturity < point) {
        let fault = Setting::WeightOf2027BeforeSmoothingPoint {
            maturity: *maturity,
            point,
        };
        return Err(Problem::error(
            Place::key("solvency.curve_2027.weights"),
            fault,
        ));
    }
    Ok(Alternative {
        ufr: given
            .ufr
            .or(source.map(|source| source.ufr))
            .unwrap_or(euro_ufr),
        first_smoothing_point: point,
        alpha: given
            .alpha
            .or(alternative.and_then(|source| source.alpha))
            .unwrap_or(Alternative::ALPHA),
        weights,
    })
}

/// Whether the extrapolation of 2027 converges faster than it will once it is phased in.
pub fn is_phased_in(facts: &Facts) -> bool {
    method_2027(facts).is_ok_and(|method| method.alpha > Alternative::ALPHA)
}

/// The curve with these zero rates at every whole maturity that a projection can read.
pub fn by_maturity(rate: impl Fn(usize) -> f64) -> Result<Curve, Problem> {
    usable(Curve::yearly((1..=LONGEST_MATURITY).map(rate)))
}

/// A derived curve, or why there is none.
pub fn usable(curve: Option<Curve>) -> Result<Curve, Problem> {
    curve.ok_or_else(|| Problem::error(Place::key("curve"), Setting::CurveCannotBeShocked))
}
