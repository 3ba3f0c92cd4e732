//! Whether the scenarios agree with the market on what derivatives are worth.

use asset::{AssetLine, Pricer};
use basis::{Place, Problem, ScenarioSource};

use crate::{Business, engine::BATCH};

/// The gap that is put down to the model and to sampling, as a share of the market value.
const TOLERATED_GAP: f64 = 0.2;
/// A swap may be worth nothing, so its gap is measured against at least this share of its nominal.
const SWAP_SIZE: f64 = 0.05;

message::messages! {
    /// A doubt on a derivative.
    enum DerivativeMessage<'a> {
        DerivativeFarFromScenarios { id: &'a str as Quoted, market: f64 as Amount, model: f64 as Amount }
            en: "the derivative {id} has a market value of {market}, but the scenarios value it at {model}; its \
                 payoffs are fitted to the first, so check its `kind`, `strike` and `term`, and the volatility of rates",
            fr: "le dérivé {id} a une valeur de marché de {market}, mais les scénarios l’évaluent à {model} ; ses flux \
                 sont calés sur la première : vérifiez `kind`, `strike` et `term`, et la volatilité des taux",
            magnitude: (market - model).abs();
    }
}

impl Business {
    /// A warning for each derivative whose market value is far from its value on these scenarios.
    pub fn check_derivatives(&self, source: &dyn ScenarioSource) -> Result<Vec<Problem>, Problem> {
        if !self.has_derivatives() {
            return Ok(Vec::new());
        }
        let scenarios = source.slice(0..source.count().min(BATCH))?;
        let pricer = Pricer::new(&self.assets, scenarios, &self.calendar());
        let doubt = |line: &AssetLine| {
            let derivative = line.class.derivative()?;
            let market = line.market_value;
            let model = pricer.value(&derivative);
            let size = if derivative.is_option() {
                market.abs()
            } else {
                market.abs().max(SWAP_SIZE * derivative.nominal.abs())
            };
            let id = &line.id;
            let doubt = DerivativeMessage::DerivativeFarFromScenarios { id, market, model };
            ((market - model).abs() > TOLERATED_GAP * size)
                .then(|| Problem::warning(Place::key("assets"), doubt))
        };
        Ok(self.assets.iter().filter_map(doubt).collect())
    }
}
