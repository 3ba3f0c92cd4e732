//! Market quotes, checked and brought to one form.

use basis::{Curve, Message, Place, Problem};

use super::{
    fit::{Fit, OptionFit},
    instrument::{Instrument, QuoteUnit},
};
use crate::{
    ShortRate,
    messages::QuoteFault,
    pricing::{Precision, RateOption, black, implied},
};

/// No market quotes a normal volatility above 500 bp, nor a lognormal one above 300%.
const HIGHEST_NORMAL: f64 = 0.05;
const HIGHEST_BLACK: f64 = 3.0;

/// The options of a market.
#[derive(Clone, Debug, Default)]
pub struct Quotes {
    /// Swaptions and caps.
    pub rates: Vec<RateQuote>,
    /// Options on equity.
    pub equity: Vec<IndexQuote>,
    /// Options on property.
    pub property: Vec<IndexQuote>,
}

/// Why `volatility` is no quote, if it is not.
fn volatility_fault(volatility: f64, highest: f64) -> Option<QuoteFault> {
    match volatility {
        _ if volatility <= 0.0 => Some(QuoteFault::QuotedVolatilityNotPositive { volatility }),
        _ if volatility <= highest => None,
        _ => Some(QuoteFault::QuotedVolatilityTooHigh {
            volatility,
            highest,
        }),
    }
}

/// A swaption's or a cap's quote.
#[derive(Clone, Debug)]
pub struct RateQuote {
    /// Which of the two.
    pub instrument: Instrument,
    /// A swaption's expiry, or a cap's maturity.
    pub expiry: f64,
    /// A swaption's tenor.
    pub tenor: Option<usize>,
    /// The option.
    pub option: RateOption,
    /// What `value` is.
    pub unit: QuoteUnit,
    /// The quote.
    pub value: f64,
    /// What is added to rates under a lognormal volatility.
    pub shift: f64,
    /// Its weight in the sum of squares.
    pub weight: f64,
    /// Where it was read.
    pub place: Place,
}

impl RateQuote {
    /// Refuses a quote that no market would make.
    pub fn checked(self) -> Result<Self, Problem> {
        let fault = match self.unit {
            QuoteUnit::NormalVol => volatility_fault(self.value, HIGHEST_NORMAL),
            QuoteUnit::BlackVol if self.option.lowest_rate() + self.shift <= 0.0 => {
                Some(QuoteFault::LognormalQuoteOnNegativeRate {
                    rate: self.option.lowest_rate(),
                })
            }
            QuoteUnit::BlackVol => volatility_fault(self.value, HIGHEST_BLACK),
            _ if self.value <= 0.0 || self.value < self.option.intrinsic_value() - 1e-9 => {
                Some(QuoteFault::QuotedPriceBelowIntrinsicValue {
                    price: self.value,
                    intrinsic: self.option.intrinsic_value(),
                })
            }
            _ => (self.normal_volatility(self.time_value()) > HIGHEST_NORMAL)
                .then_some(QuoteFault::QuotedPriceImpliesHugeVolatility { price: self.value }),
        };
        match fault {
            Some(fault) => Err(Problem::error(
                self.place,
                Message::from(fault).within(self.instrument.label(self.expiry, self.tenor)),
            )),
            None => Ok(self),
        }
    }

    /// The market's price, for a notional of 1.
    pub fn price(&self) -> f64 {
        self.option.intrinsic_value() + self.time_value()
    }

    pub(super) fn time_value(&self) -> f64 {
        match self.unit {
            QuoteUnit::NormalVol => self.option.normal_time_value(self.value),
            QuoteUnit::BlackVol => self.option.black_time_value(self.value, self.shift),
            _ => self.value - self.option.intrinsic_value(),
        }
    }

    pub(super) fn normal_volatility(&self, time_value: f64) -> f64 {
        implied(time_value, 1.0, |volatility| {
            self.option.normal_time_value(volatility)
        })
    }

    /// Its row, and its gap in price as a volatility at the money.
    pub(super) fn against(&self, model: &ShortRate) -> (Fit, f64) {
        let option = &self.option;
        let time_value = self.option.time_value(model, Precision::Exact);
        let quoted_normal = self.unit == QuoteUnit::NormalVol;
        let prices = OptionFit {
            market_price: self.price(),
            model_price: option.intrinsic_value() + time_value,
            market_vol: if quoted_normal {
                self.value
            } else {
                self.normal_volatility(self.time_value())
            },
            model_vol: self.normal_volatility(time_value),
        };
        let model = match self.unit {
            QuoteUnit::NormalVol => prices.model_vol,
            QuoteUnit::BlackVol => implied(time_value, 10.0, |volatility| {
                option.black_time_value(volatility, self.shift)
            }),
            _ => prices.model_price,
        };
        let Self {
            instrument,
            expiry,
            tenor,
            unit,
            value: market,
            weight,
            ..
        } = *self;
        let strike = Some(option.strike);
        let place = self.place.clone();
        let row = Fit {
            instrument,
            expiry,
            tenor,
            strike,
            unit,
            market,
            model,
            option: Some(prices),
            weight,
            place,
        };
        (row, (time_value - self.time_value()) / option.vega())
    }
}

/// A European option on an index, in the units in which it is quoted.
#[derive(Clone, Copy, Debug)]
pub struct IndexOption {
    /// The years to its expiry.
    pub maturity: f64,
    /// Its strike.
    pub strike: f64,
    /// The index's forward price, net of dividends.
    pub forward: f64,
    /// Whether it is a put.
    pub put: bool,
}

/// An index option's quote.
#[derive(Clone, Debug)]
pub struct IndexQuote {
    pub(crate) instrument: Instrument,
    pub(crate) maturity: f64,
    /// The strike of the same option on a total-return index that starts at 1.
    pub(crate) strike: f64,
    pub(super) volatility: f64,
    pub(super) weight: f64,
    option: IndexOption,
    discount: f64,
    unit: QuoteUnit,
    value: f64,
    place: Place,
}

impl IndexOption {
    /// The price, paid at expiry.
    fn value(&self, volatility: f64) -> f64 {
        let (receives, pays) = if self.put {
            (self.strike, self.forward)
        } else {
            (self.forward, self.strike)
        };
        black(receives, pays, volatility * self.maturity.sqrt())
    }
}

impl IndexQuote {
    /// The quote `value` of an option, unless no market would make it.
    pub fn new(
        instrument: Instrument,
        option: IndexOption,
        (unit, value): (QuoteUnit, f64),
        weight: f64,
        curve: &Curve,
        place: Place,
    ) -> Result<Self, Problem> {
        let maturity = option.maturity;
        let discount = curve.price(option.maturity);
        let price_at = |volatility: f64| discount * option.value(volatility);
        let (volatility, fault) = match unit {
            QuoteUnit::Price => {
                let least = price_at(0.0);
                let most = price_at(HIGHEST_BLACK);
                let fault = QuoteFault::QuotedPriceOutOfBounds {
                    price: value,
                    least,
                    most,
                };
                (
                    implied(value, HIGHEST_BLACK, price_at),
                    (value <= least || value >= most).then_some(fault),
                )
            }
            _ => (value, volatility_fault(value, HIGHEST_BLACK)),
        };
        if let Some(fault) = fault {
            return Err(Problem::error(
                place,
                Message::from(fault).within(instrument.label(maturity, None)),
            ));
        }
        let strike = option.strike / (option.forward * discount);
        Ok(Self {
            instrument,
            maturity,
            strike,
            volatility,
            weight,
            option,
            discount,
            unit,
            value,
            place,
        })
    }

    /// The market's price of the call on an index that starts at 1.
    pub(crate) fn call_price(&self) -> f64 {
        black(
            1.0,
            self.strike * self.discount,
            self.volatility * self.maturity.sqrt(),
        )
    }

    /// The square of its distance from the money, in standard deviations.
    pub(super) fn remoteness(&self) -> f64 {
        let distance = libm::log(self.option.strike / self.option.forward)
            / (self.volatility * self.maturity.sqrt());
        distance * distance
    }

    /// Its vega over that of an option at the money.
    pub(super) fn closeness(&self) -> f64 {
        libm::exp(-0.5 * self.remoteness()).max(1e-6)
    }

    /// Its row, and its gap in price as a volatility at the money, when the model's implied volatility is `model_vol`.
    pub(super) fn against(&self, model_vol: f64) -> (Fit, f64) {
        let [market_price, model_price] =
            [self.volatility, model_vol].map(|v| self.discount * self.option.value(v));
        let row = Fit {
            instrument: self.instrument,
            expiry: self.maturity,
            tenor: None,
            strike: Some(self.option.strike),
            unit: self.unit,
            market: self.value,
            model: if self.unit == QuoteUnit::Price {
                model_price
            } else {
                model_vol
            },
            option: Some(OptionFit {
                market_price,
                model_price,
                market_vol: self.volatility,
                model_vol,
            }),
            weight: self.weight,
            place: self.place.clone(),
        };
        (row, self.closeness() * (model_vol - self.volatility))
    }
}
