//! Inflation on zero-coupon swaps.
//!
//! Swaps give the expected path of prices, and say nothing of volatility. Jarrow-Yildirim takes them as they are;
//! Fisher fits the mean path of its real rate to them.

use basis::{Checks, Curve, Place, Problem, Shorthand};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{
    fit::{Findings, Fit, require_quotes},
    instrument::{Instrument, QuoteUnit},
    least_squares::{Parameter, Search, free, on_bounds},
};
use crate::{
    messages::CalibrationMessage,
    settings::{ByTerm, HIGHEST_MEAN_REVERSION, Inflation, InflationModel},
    vasicek::Vasicek,
};

/// Stand-ins for what swaps cannot tell.
const MEAN_REVERSION: f64 = 0.2;
const VOLATILITY: f64 = 0.005;
const INDEX_VOLATILITY: f64 = 0.01;

/// What to fit of inflation.
#[derive(Clone, Debug)]
pub struct InflationTask {
    /// Which model.
    pub model: InflationModel,
    /// The swaps' rates.
    pub swaps: ByTerm,
    /// The parameters that are given.
    pub fix: FixedInflation,
}

/// Parameters of the inflation model that are given rather than fitted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default)]
pub struct FixedInflation {
    /// The mean reversion of the real short rate.
    pub mean_reversion: Option<f64>,
    /// The volatility of the real short rate.
    pub volatility: Option<f64>,
    /// Fisher: the level to which the real short rate returns.
    pub long_term: Option<f64>,
    /// Fisher: the real short rate today.
    pub initial: Option<f64>,
    /// Jarrow-Yildirim: the volatility of the price index.
    pub index_volatility: Option<f64>,
}

impl FixedInflation {
    /// Records what is wrong with these settings, by the rules of the run file.
    pub fn check(&self, checks: &mut Checks, model: InflationModel) {
        self.or_stand_ins(model, ByTerm::default()).check(checks);
    }

    pub(super) fn or_stand_ins(&self, model: InflationModel, swaps: ByTerm) -> Inflation {
        let fisher = model == InflationModel::Fisher;
        Inflation {
            model,
            mean_reversion: self.mean_reversion.unwrap_or(MEAN_REVERSION),
            volatility: self.volatility.unwrap_or(VOLATILITY),
            long_term: self.long_term.or(fisher.then_some(0.0)),
            initial: self.initial.or(fisher.then_some(0.0)),
            index_volatility: self
                .index_volatility
                .or((!fisher).then_some(INDEX_VOLATILITY)),
            swaps: (!fisher).then_some(Shorthand::Full(swaps)),
            index: None,
        }
    }
}

impl InflationTask {
    pub(super) fn fit(&self, curve: &Curve, found: &mut Findings) -> Result<Inflation, Problem> {
        let mut inflation = self.fix.or_stand_ins(self.model, self.swaps.clone());
        found.warnings.extend(self.stand_in_warning());
        let rates = match self.model {
            InflationModel::Fisher => self.fit_fisher(curve, &mut inflation, found)?,
            InflationModel::JarrowYildirim => {
                require_quotes("inflation", self.swaps.0.len(), 1)?;
                self.swaps.0.iter().map(|(_, rate)| *rate).collect()
            }
        };
        found.fit.extend(
            self.swaps
                .0
                .iter()
                .zip(rates)
                .map(|(&(expiry, market), model)| Fit {
                    instrument: Instrument::InflationSwap,
                    expiry,
                    tenor: None,
                    strike: None,
                    unit: QuoteUnit::Rate,
                    market,
                    model,
                    option: None,
                    weight: 1.0,
                    place: Place::key("inflation.swaps"),
                }),
        );
        Ok(inflation)
    }

    /// Fills in the real rate's path, and gives the model's swap rates.
    fn fit_fisher(
        &self,
        curve: &Curve,
        inflation: &mut Inflation,
        found: &mut Findings,
    ) -> Result<Vec<f64>, Problem> {
        let level = |key, fixed| Parameter {
            key,
            low: -0.25,
            high: 0.25,
            fixed,
        };
        let parameters = [
            Parameter {
                key: "mean_reversion",
                low: 0.0,
                high: HIGHEST_MEAN_REVERSION,
                fixed: self.fix.mean_reversion,
            },
            level("long_term", self.fix.long_term),
            level("initial", self.fix.initial),
        ];
        require_quotes("inflation", self.swaps.0.len(), free(&parameters))?;
        let volatility = inflation.volatility;
        let rates = |values: &[f64]| -> Vec<f64> {
            let real_rate = Vasicek {
                mean_reversion: values[0],
                long_term: values[1],
                volatility,
            };
            let real = |t: f64| real_rate.log_price(values[2], t);
            self.swaps
                .0
                .iter()
                .map(|&(t, _)| libm::expm1((real(t) - curve.log_price(t)) / t))
                .collect()
        };
        let gaps = |values: &[f64]| {
            rates(values)
                .iter()
                .zip(&self.swaps.0)
                .map(|(model, swap)| model - swap.1)
                .collect()
        };
        let starts = [0.03, 0.2, 1.5].map(|speed| vec![speed, 0.005, 0.0]);
        let values = Search {
            parameters: &parameters,
            residuals: &gaps,
        }
        .best_from(&starts);
        found
            .warnings
            .extend(on_bounds("inflation", &parameters, &values));
        (
            inflation.mean_reversion,
            inflation.long_term,
            inflation.initial,
        ) = (values[0], Some(values[1]), Some(values[2]));
        let rates = rates(&values);
        let misses = self
            .swaps
            .0
            .iter()
            .zip(&rates)
            .map(|(swap, model)| (swap, (model - swap.1).abs()));
        if let Some((&(maturity, rate), miss)) = misses
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .filter(|worst| worst.1 > 0.0025)
        {
            let message = CalibrationMessage::InflationSwapFitsPoorly {
                maturity,
                rate,
                basis_points: 1e4 * miss,
            };
            found
                .warnings
                .push(Problem::warning(Place::key("inflation.swaps"), message));
        }
        Ok(rates)
    }

    fn stand_in_warning(&self) -> Option<Problem> {
        let fix = &self.fix;
        let fisher = self.model == InflationModel::Fisher;
        let stand_ins = [
            (
                "mean_reversion",
                MEAN_REVERSION,
                fix.mean_reversion.is_none() && !fisher,
            ),
            ("volatility", VOLATILITY, fix.volatility.is_none()),
            (
                "index_volatility",
                INDEX_VOLATILITY,
                fix.index_volatility.is_none() && !fisher,
            ),
        ];
        let used: Vec<String> = stand_ins
            .iter()
            .filter(|s| s.2)
            .map(|(key, value, _)| format!("{key}: {value}"))
            .collect();
        let message = CalibrationMessage::InflationVolatilityIsStandIn { values: &used };
        (!used.is_empty()).then(|| Problem::warning(Place::key("inflation"), message))
    }
}
