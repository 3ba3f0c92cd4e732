//! The keys of `kind: estimate`.

use basis::{Checks, schema::FilePath};
use indexmap::IndexMap;
use message::suggest;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::{
    keys::{Ranges, count, number, per_mille},
    messages::{common::Parts, estimate::EstimateMessage},
};

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    /// The table of histories.
    #[schemars(with = "FilePath")]
    pub series: String,
    #[serde(default = "number::<12>")]
    pub periods_per_year: f64,
    #[serde(default)]
    pub prices: Vec<String>,
    #[serde(default)]
    pub rates: Vec<String>,
    /// How to fill the early returns of young columns, in order.
    #[serde(default)]
    pub extend: IndexMap<String, Extension>,
    /// The dates of the prices that open a new segment; other columns have theirs detected.
    #[serde(default)]
    pub breaks: IndexMap<String, Vec<String>>,
    /// The significance level of the test for a break.
    #[serde(default = "per_mille::<50>")]
    pub level: f64,
    #[serde(default = "count::<6>")]
    pub min_segment: usize,
    #[serde(default = "count::<3>")]
    pub ar_order: usize,
}

/// A regression on the principal components of `indices`, or a fixed `mix`.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Extension {
    pub indices: Option<Vec<String>>,
    pub components: Option<usize>,
    pub mix: Option<IndexMap<String, f64>>,
}

impl Extension {
    /// The columns that it reads.
    pub fn sources(&self) -> impl Iterator<Item = &String> {
        self.indices
            .iter()
            .flatten()
            .chain(self.mix.iter().flat_map(IndexMap::keys))
    }

    fn check(&self, checks: &mut Checks) {
        match (&self.indices, &self.mix) {
            (Some(indices), None) => {
                checks.entries("indices", indices.len(), 1, 200);
                let components = self.components.unwrap_or(1) as f64;
                checks.between("components", components, 1.0, indices.len().max(1) as f64);
            }
            (None, Some(_)) if self.components.is_some() => {
                checks.error("components", EstimateMessage::ComponentsBesideMix)
            }
            (None, Some(mix)) => {
                mix.iter()
                    .for_each(|(name, weight)| checks.share(&format!("mix.{name}"), *weight));
                checks.adds_up_to_one("mix", Parts::PartsWeights, mix.values().sum());
            }
            _ => checks.error("", EstimateMessage::ExtensionNeedsIndicesOrMix),
        }
    }
}

impl Settings {
    fn check_price(&self, checks: &mut Checks, key: &str, name: &String) {
        if !self.prices.contains(name) {
            let hint = suggest(name, self.prices.iter().map(String::as_str));
            checks.error(key, EstimateMessage::NotAmongPrices { name, hint });
        }
    }

    pub fn check_keys(&self, checks: &mut Checks) {
        checks.between("periods_per_year", self.periods_per_year, 0.01, 100_000.0);
        if self.prices.is_empty() && self.rates.is_empty() {
            checks.error("prices", EstimateMessage::NoColumnToEstimate);
        }
        for (key, names) in [("prices", &self.prices), ("rates", &self.rates)] {
            checks.entries(key, names.len(), 0, 200);
            if let Some((_, name)) = names
                .iter()
                .enumerate()
                .take(200)
                .find(|(rank, name)| names[..*rank].contains(name))
            {
                checks.error(key, EstimateMessage::EstimatedColumnListedTwice { name });
            }
        }
        for (name, extension) in &self.extend {
            checks.within(format!("extend.{name}"), |checks| {
                extension
                    .sources()
                    .chain([name])
                    .for_each(|column| self.check_price(checks, "", column));
                if extension.sources().any(|source| source == name) {
                    checks.error("", EstimateMessage::ColumnExtendedFromItself);
                }
                extension.check(checks);
            });
        }
        self.breaks
            .keys()
            .for_each(|name| self.check_price(checks, &format!("breaks.{name}"), name));
        // Above this the critical value's equation may have no root.
        checks.rate("level", self.level, 1e-9, 0.4);
        checks.between("min_segment", self.min_segment as f64, 1.0, 1e6);
        checks.between("ar_order", self.ar_order as f64, 0.0, 20.0);
    }
}
