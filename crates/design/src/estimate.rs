//! The parameters of `kind: glide_path` that a set of histories gives.

mod breaks;
mod extension;
mod figures;
mod fit;
mod history;
mod page;
mod settings;

use basis::{Checks, Problem, lanes::InstructionSet};
use columnar::{Column, Table};
use indexmap::IndexMap;
use input::yaml::write;
use message::{Language, suggest};
use report::Page;

pub use self::settings::Settings;
use self::{
    extension::{Returns, latest},
    figures::Figures,
    fit::{Price, Rate},
    history::History,
};
use crate::{
    maths::regression::correlation,
    messages::estimate::EstimateMessage,
    sources::Sources,
    summary::{self, Named},
    tool::{Headline, Tables, Tool},
};

/// With fewer segments than this, the autoregression of the drift is mostly noise.
const ENOUGH_SEGMENTS: usize = 20;

impl Settings {
    /// The ranks of the returns that open a segment: those of the dates given, or else those detected.
    fn cuts(
        &self,
        name: &str,
        returns: &[f64],
        dates: &[String],
        checks: &mut Checks,
    ) -> Vec<usize> {
        let Some(given) = self.breaks.get(name) else {
            return breaks::detect(returns, self.min_segment, self.level);
        };
        let mut cuts = std::collections::BTreeSet::new();
        for date in given {
            let key = format!("breaks.{name}");
            let inner = &dates[1..returns.len()];
            match inner.iter().position(|known| known == date) {
                Some(rank) if cuts.insert(rank + 1) => {}
                Some(_) => checks.error(&key, EstimateMessage::BreakListedTwice { date }),
                None => {
                    let hint = suggest(date, inner.iter().map(String::as_str));
                    checks.error(&key, EstimateMessage::BreakOutsideHistory { date, hint });
                }
            }
        }
        cuts.into_iter().collect()
    }

    fn price(&self, name: &str, history: &History, checks: &mut Checks) -> Price {
        let returns = &history.returns[name];
        let dates = history.dates_of(name);
        let price = Price::new(
            self,
            returns,
            dates,
            &self.cuts(name, returns, dates, checks),
        );
        let segments = price.segments.len();
        if price.regimes.drift_ar.is_some() && segments < ENOUGH_SEGMENTS {
            let doubt = EstimateMessage::DriftRestsOnFewSegments {
                name,
                segments,
                enough: ENOUGH_SEGMENTS,
            };
            checks.warning("ar_order", doubt);
        } else if price.regimes.drift_ar.is_none() && segments > 1 {
            checks.warning(
                "ar_order",
                EstimateMessage::TooFewSegmentsForDriftNoise { name, segments },
            );
        }
        price
    }

    fn rate(&self, name: &str, rates: &[f64], checks: &mut Checks) -> Rate {
        let rate = Rate::new(rates, self.periods_per_year);
        if rate.mean_reversion.is_none() {
            checks.warning("rates", EstimateMessage::RateShowsNoMeanReversion { name });
        }
        rate
    }
}

fn correlations(returns: &Returns) -> Vec<Vec<Option<f64>>> {
    let common = returns.values().map(Vec::len).min().unwrap_or(0);
    let row = |x: &Vec<f64>| {
        returns
            .values()
            .map(|y| correlation(latest(x, common), latest(y, common)))
            .collect()
    };
    returns.values().map(row).collect()
}

impl Tool for Settings {
    type Inputs = History;
    type Figures = Figures;

    fn title(language: Language) -> &'static str {
        language.pick("Estimates from history", "Estimations sur historique")
    }

    fn check(&self, checks: &mut Checks) {
        self.check_keys(checks);
    }

    fn read(&self, sources: &mut Sources) -> Option<History> {
        History::read(self, sources)
    }

    fn compute(
        &self,
        mut history: History,
        _: InstructionSet,
        checks: &mut Checks,
    ) -> Option<Figures> {
        let mut extensions = IndexMap::new();
        for (name, extension) in &self.extend {
            let extended = extension::extend(&mut history.returns, name, extension);
            extensions.insert(
                name.clone(),
                extended
                    .map_err(|fault| checks.error(&format!("extend.{name}"), fault))
                    .ok()?,
            );
        }
        Some(Figures {
            prices: self
                .prices
                .iter()
                .map(|name| (name.clone(), self.price(name, &history, checks)))
                .collect(),
            extensions,
            correlations: correlations(&history.returns),
            rates: history
                .rates
                .iter()
                .map(|(name, rates)| (name.clone(), self.rate(name, rates, checks)))
                .collect(),
            history,
        })
    }

    fn tables(
        &self,
        Figures {
            prices, history, ..
        }: &Figures,
    ) -> Result<Tables, Problem> {
        let periods = history.dates.len() - 1;
        let columns = history.returns.iter().map(|(name, returns)| {
            let missing = std::iter::repeat_n(None, periods - returns.len());
            Column::optional_floats(name, missing.chain(returns.iter().copied().map(Some)))
        });
        let segments = prices
            .iter()
            .flat_map(|(name, price)| price.segments.iter().map(move |row| Named { name, row }));
        let returns = Table::new([Column::texts("date", &history.dates[1..])]).with(columns);
        Ok(vec![
            ("returns", returns),
            ("segments", summary::table(segments)?),
        ])
    }

    /// The funds, and the first rate that reverts, as `kind: glide_path` takes them.
    fn export(&self, figures: &Figures) -> Option<(&'static str, String)> {
        let rate = figures
            .rates
            .values()
            .find(|rate| rate.mean_reversion.is_some());
        let keys = serde_json::json!({
            "method": "simulation",
            "funds": figures.prices.iter().map(|(name, price)| Named { name, row: &price.regimes }).collect::<Vec<_>>(),
            "correlations": figures.correlations,
            "euro": rate.map(|rate| serde_json::json!({
                "initial": rate.initial,
                "mean_reversion": rate.mean_reversion,
                "long_term": rate.long_term,
                "volatility": rate.volatility,
            })),
        });
        let yaml = write::block(&keys, usize::MAX, &write::exact);
        (!figures.prices.is_empty()).then(|| {
            (
                "parameters.yaml",
                format!("# For a file of `kind: glide_path` to extend.\n{yaml}"),
            )
        })
    }

    fn headline(&self, figures: &Figures, language: Language) -> Headline {
        page::headline(figures, language)
    }

    fn write_page(&self, figures: &Figures, page: &mut Page) {
        page::write(self, figures, page);
    }
}
