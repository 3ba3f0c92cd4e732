//! What the report keeps of the ledger as it streams by.

use basis::classes::{Class, Classes};
use basis::record;
use basis::valuation::LedgerRow;

/// Percentiles barely move beyond this many scenarios.
const MOST_SCENARIOS: usize = 2000;

record! {
    /// One year of one scenario, as the report shows it.
    pub struct FanYear {
        /// Guaranteed interest and profits credited, over the reserves that earn them; NaN if there are none.
        served_rate,
        /// Savings, annuity and unit reserves.
        reserves,
        /// PPB.
        profit_reserve,
        /// The shareholders' result.
        result,
        /// Units.
        units,
    }
}

/// The first scenarios of the base run. Its size does not grow with the number of scenarios or model points.
#[derive(Clone, Debug, Default)]
pub struct Fans {
    scenarios: Vec<Vec<FanYear>>,
    /// By year, summed over those scenarios.
    market_values: Vec<Classes>,
}

impl Fans {
    /// Takes the next scenario's ledger, from year 0 to the horizon.
    pub fn add(&mut self, ledger: &[LedgerRow]) {
        let year = |row: &LedgerRow| FanYear {
            served_rate: if row.base > 0.0 {
                (row.guaranteed_interest + row.credited) / row.base
            } else {
                f64::NAN
            },
            reserves: row.savings_reserve + row.annuity_reserve + row.unit_reserve,
            profit_reserve: row.profit_reserve,
            result: row.result,
            units: row.unit_reserve,
        };
        if !self.is_full() {
            self.scenarios.push(ledger.iter().map(year).collect());
            self.market_values.resize(ledger.len(), Classes::default());
            self.market_values
                .iter_mut()
                .zip(ledger)
                .for_each(|(sums, row)| *sums += row.market_values());
        }
    }

    /// The mean market value of an asset class, by year.
    pub(super) fn mean_market_values(&self, class: Class) -> Vec<f64> {
        self.market_values
            .iter()
            .map(|sums| sums[class] / self.count() as f64)
            .collect()
    }

    /// Whether further scenarios would be ignored.
    pub fn is_full(&self) -> bool {
        self.scenarios.len() >= MOST_SCENARIOS
    }

    /// How many scenarios it holds.
    pub fn count(&self) -> usize {
        self.scenarios.len()
    }

    /// By year from 0, the percentiles of one figure.
    pub fn percentiles(&self, figure: impl Fn(&FanYear) -> f64) -> Vec<[f64; 5]> {
        self.years()
            .map(|year| crate::quantiles(year.map(&figure)))
            .collect()
    }

    /// By year from 0, the mean of one figure.
    pub fn means(&self, figure: impl Fn(&FanYear) -> f64) -> Vec<f64> {
        self.years()
            .map(|year| year.map(&figure).sum::<f64>() / self.count() as f64)
            .collect()
    }

    fn years(&self) -> impl Iterator<Item = impl Iterator<Item = &FanYear>> {
        let years = self.scenarios.first().map_or(0, Vec::len);
        (0..years).map(|year| {
            self.scenarios
                .iter()
                .filter_map(move |scenario| scenario.get(year))
        })
    }
}
