//! Option prices from the paths, against the closed form and beside the market's.

use basis::{
    Curve, Message, ScenarioSet, ScenarioSource,
    scenario::{DEFLATOR, EQUITY, PROPERTY, ZC},
};
use serde::{Deserialize, Serialize};

use super::{
    statistics::{BASIS_POINT, Moments, band, critical_value},
    verdict::Verdict,
};
use crate::{
    calibration::{Instrument, Quotes},
    messages::ValidationMessage,
    model::Model,
    pricing::{IndexModel, RateOption},
    random::normal_cdf,
};

/// The expiries of the options that are tested, where the set reaches them.
const EXPIRIES: [usize; 4] = [1, 5, 10, 20];
/// The tenors of the swaptions that are tested, beside the set's longest term if that is shorter.
const TENORS: [usize; 3] = [5, 10, 20];

/// One option's prices, for a notional or an index of 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OptionTest {
    /// Which kind.
    pub instrument: Instrument,
    /// The point of its expiry, or of a cap's maturity.
    pub expiry: usize,
    /// A swaption's tenor.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tenor: Option<usize>,
    /// Its strike.
    pub strike: f64,
    /// Its mean deflated payoff.
    pub paths: f64,
    /// How far from the closed form a correct set may be.
    pub band: f64,
    /// The model's price.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub closed_form: Option<f64>,
    /// The market's price. No model meets every quote, so this is shown and not judged.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub market: Option<f64>,
    /// The result, for the at-the-money options that are judged.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub verdict: Option<Verdict>,
}

impl OptionTest {
    /// Its name, as `swaption 10Y x 5Y`.
    pub fn name(&self) -> Message {
        self.instrument.label(self.expiry as f64, self.tenor)
    }

    fn failure(&self) -> Option<Message> {
        let Self {
            paths,
            band,
            verdict,
            ..
        } = *self;
        let closed_form = self.closed_form?;
        (verdict == Some(Verdict::Fail)).then(|| {
            ValidationMessage::OptionTestFails {
                option: self.name(),
                paths,
                closed_form,
                band,
            }
            .into()
        })
    }
}

/// One sentence for all the options of a kind that fail.
pub(super) fn failure_of_kind(options: &[OptionTest]) -> Option<Message> {
    let mut failures = options.iter().filter_map(OptionTest::failure);
    let first = failures.next()?;
    Some(match failures.count() {
        0 => first,
        count => first.followed_by(ValidationMessage::MoreOptionsOfKindFail { count }),
    })
}

/// An option, with the running sums of its payoff.
struct Priced {
    test: OptionTest,
    /// `(expiry, tenor)` of each swap that a rate option may enter.
    exercises: Vec<(usize, usize)>,
    /// A call's variance in the model, which a sample with few large payoffs understates.
    least_variance: f64,
    payoffs: Moments,
}

/// The running sums of these tests.
pub(super) struct Tally(Vec<Priced>);

/// Lists the options that a set can price.
struct OptionLister<'a> {
    shape: &'a ScenarioSet,
    curve: &'a Curve,
    model: Option<&'a Model>,
}

impl Tally {
    pub fn new(
        shape: &ScenarioSet,
        curve: &Curve,
        model: Option<&Model>,
        market: Option<&Quotes>,
    ) -> Self {
        let lister = OptionLister {
            shape,
            curve,
            model,
        };
        let mut options = if model.is_some() {
            lister.at_the_money()
        } else {
            Vec::new()
        };
        options.extend(
            market
                .map(|quotes| lister.quoted(quotes))
                .unwrap_or_default(),
        );
        Self(options)
    }

    pub fn add(&mut self, set: &ScenarioSet) {
        for option in &mut self.0 {
            for scenario in 0..set.count() {
                option.payoffs.add(option.payoff(set, scenario));
            }
        }
    }

    pub fn finish(self) -> Vec<OptionTest> {
        let judged = self
            .0
            .iter()
            .filter(|option| option.test.market.is_none())
            .count();
        let finish = |Priced {
                          test,
                          least_variance,
                          payoffs,
                          ..
                      }| {
            let variance = payoffs.variance().max(least_variance);
            let band = band(
                variance,
                payoffs.count,
                critical_value(payoffs.count, judged),
                BASIS_POINT,
            );
            let verdict = test
                .closed_form
                .filter(|_| test.market.is_none())
                .map(|closed_form| {
                    // A handful of scenarios may all end out of the money, and show no variance at all.
                    match (
                        (payoffs.mean - closed_form).abs() <= band,
                        payoffs.count >= 30,
                    ) {
                        (_, false) => Verdict::Inconclusive,
                        (true, _) => Verdict::Pass,
                        (false, _) => Verdict::Fail,
                    }
                });
            OptionTest {
                paths: payoffs.mean,
                band,
                verdict,
                ..test
            }
        };
        self.0.into_iter().map(finish).collect()
    }
}

impl Priced {
    fn new(instrument: Instrument, expiry: usize, strike: f64, market: Option<f64>) -> Self {
        let paths = 0.0;
        let band = 0.0;
        let test = OptionTest {
            instrument,
            expiry,
            tenor: None,
            strike,
            paths,
            band,
            closed_form: None,
            market,
            verdict: None,
        };
        Self {
            test,
            exercises: Vec::new(),
            least_variance: 0.0,
            payoffs: Moments::default(),
        }
    }

    fn payoff(&self, set: &ScenarioSet, scenario: usize) -> f64 {
        let OptionTest {
            instrument,
            expiry,
            strike,
            ..
        } = self.test;
        let call = |index: usize| {
            let row = set.row(scenario, expiry);
            row[DEFLATOR] * (row[index] / set.row(scenario, 0)[index] - strike).max(0.0)
        };
        let payer = |&(expiry, tenor): &(usize, usize)| {
            let row = set.row(scenario, expiry);
            let bonds = &row[ZC..ZC + tenor];
            row[DEFLATOR] * (1.0 - bonds[tenor - 1] - strike * bonds.iter().sum::<f64>()).max(0.0)
        };
        match instrument {
            Instrument::EquityCall => call(EQUITY),
            Instrument::PropertyCall => call(PROPERTY),
            _ => self.exercises.iter().map(payer).sum(),
        }
    }
}

impl OptionLister<'_> {
    fn at_the_money(&self) -> Vec<Priced> {
        let mut tenors: Vec<usize> = TENORS
            .iter()
            .map(|tenor| self.shape.terms().min(*tenor))
            .collect();
        tenors.dedup();
        let mut options = Vec::new();
        for expiry in EXPIRIES.map(|point| self.shape.grid().time(point)) {
            for tenor in &tenors {
                let swaption = RateOption::swaption(self.curve, expiry, *tenor, None);
                options.push(self.on_rates(Instrument::Swaption, expiry, &swaption, None));
            }
            if expiry > 1.0 {
                options.push(self.on_rates(
                    Instrument::Cap,
                    expiry,
                    &RateOption::cap(self.curve, expiry, None),
                    None,
                ));
            }
            for instrument in [Instrument::EquityCall, Instrument::PropertyCall] {
                options.push(self.call(instrument, expiry, 1.0 / self.curve.price(expiry), None));
            }
        }
        let mut options: Vec<Priced> = options.into_iter().flatten().collect();
        options.sort_by_key(|option| option.test.instrument);
        options
    }

    fn quoted(&self, quotes: &Quotes) -> Vec<Priced> {
        let rates = quotes
            .rates
            .iter()
            .map(|q| self.on_rates(q.instrument, q.expiry, &q.option, Some(q.price())));
        let calls = quotes.equity.iter().chain(&quotes.property);
        let calls =
            calls.map(|q| self.call(q.instrument, q.maturity, q.strike, Some(q.call_price())));
        rates.chain(calls).flatten().collect()
    }

    /// `time` as one of the set's points.
    fn year(&self, time: f64) -> Option<usize> {
        let grid = self.shape.grid();
        let point = grid.nearest_point(time);
        ((grid.time(point) - time).abs() < 1e-9 && point <= self.shape.horizon()).then_some(point)
    }

    fn on_rates(
        &self,
        instrument: Instrument,
        expiry: f64,
        option: &RateOption,
        market: Option<f64>,
    ) -> Option<Priced> {
        let within = |(expiry, tenor)| {
            Some((self.year(expiry)?, tenor)).filter(|_| tenor <= self.shape.terms())
        };
        let mut priced = Priced::new(
            instrument,
            self.shape.grid().nearest_point(expiry),
            option.strike,
            market,
        );
        priced.exercises = option.exercises().map(within).collect::<Option<_>>()?;
        priced.test.tenor = priced
            .exercises
            .first()
            .map(|swap| swap.1)
            .filter(|_| instrument == Instrument::Swaption);
        priced.test.closed_form = self.model.map(|model| option.price(&model.short_rate));
        Some(priced)
    }

    fn call(
        &self,
        instrument: Instrument,
        maturity: f64,
        strike: f64,
        market: Option<f64>,
    ) -> Option<Priced> {
        let mut priced = Priced::new(instrument, self.year(maturity)?, strike, market);
        if let Some(Model {
            settings,
            short_rate,
            ..
        }) = self.model
        {
            let (index, correlation) = match instrument {
                Instrument::EquityCall => (&settings.equity, settings.correlations.rates_equity),
                _ => (&settings.property, settings.correlations.rates_property),
            };
            let index = IndexModel {
                volatility: &index.volatility,
                short_rate,
                correlation,
            };
            let price = index.call(self.curve, maturity, strike);
            let discounted = strike * self.curve.price(maturity);
            priced.least_variance =
                mean_square_of_call(discounted, index.variance(maturity)) - price * price;
            priced.test.closed_form = Some(price);
        }
        Some(priced)
    }
}

/// The mean of ((S − K)⁺)² when S is lognormal, of mean 1.
fn mean_square_of_call(strike: f64, variance: f64) -> f64 {
    let deviation = variance.sqrt().max(1e-12);
    let d = 0.5 * deviation - libm::log(strike) / deviation;
    libm::exp(variance) * normal_cdf(d + deviation) - 2.0 * strike * normal_cdf(d)
        + strike * strike * normal_cdf(d - deviation)
}
