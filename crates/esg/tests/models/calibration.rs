//! Known parameters, found again from their own prices.

use almanach_esg::{
    ShortRate,
    calibration::{
        IndexOption, IndexQuote, IndexTask, Instrument, Market, QuoteUnit, Quotes, RateQuote,
        RatesTask, calibrate,
    },
    pricing::{IndexModel, RateOption},
    settings::{Driver, Rates},
};
use basis::{Curve, Place, StepTable};

use crate::{assert_close, humped};

fn rates(keys: &str) -> Rates {
    serde_yaml::from_str(keys).unwrap()
}

/// The market of a grid of swaptions and some caps, at the prices of `truth`.
fn market(curve: Curve, truth: &Rates) -> Market {
    let quote = |instrument, expiry, tenor, option: RateOption| {
        let (unit, value, place) = (
            QuoteUnit::Price,
            option.price(&ShortRate::new(truth)),
            Place::default(),
        );
        RateQuote {
            instrument,
            expiry,
            tenor,
            option,
            unit,
            value,
            shift: 0.0,
            weight: 1.0,
            place,
        }
        .checked()
        .unwrap()
    };
    let mut quotes = Quotes::default();
    for expiry in [1.0, 2.0, 5.0, 10.0, 20.0] {
        for tenor in [1, 2, 5, 10, 20] {
            quotes.rates.push(quote(
                Instrument::Swaption,
                expiry,
                Some(tenor),
                RateOption::swaption(&curve, expiry, tenor, None),
            ));
        }
        quotes.rates.push(quote(
            Instrument::Cap,
            expiry + 1.0,
            None,
            RateOption::cap(&curve, expiry + 1.0, None),
        ));
    }
    let rates = Some(RatesTask {
        model: truth.model,
        ..RatesTask::default()
    });
    Market {
        curve,
        quotes,
        rates,
        equity: None,
        property: None,
        inflation: None,
        history: None,
        correlations: Vec::new(),
    }
}

fn add_call(market: &mut Market, maturity: f64, moneyness: f64, quote: (QuoteUnit, f64)) {
    let forward = 1.0 / market.curve.price(maturity);
    let option = IndexOption {
        maturity,
        strike: moneyness * forward,
        forward,
        put: false,
    };
    let quote = IndexQuote::new(
        Instrument::EquityCall,
        option,
        quote,
        1.0,
        &market.curve,
        Place::default(),
    );
    market.quotes.equity.push(quote.unwrap());
    market.equity = Some(IndexTask::Options {
        term_structure: true,
    });
}

#[test]
fn both_rate_models_are_recovered_to_1_percent_on_positive_and_negative_curves() {
    let parameters = |rates: &Rates| {
        [
            rates.mean_reversion.values(),
            rates.volatility.values(),
            rates.correlation.as_slice(),
        ]
        .concat()
    };
    for truth in [
        "{mean_reversion: 0.025, volatility: 0.007}",
        "{mean_reversion: 0.001, volatility: 0.003}",
        "{mean_reversion: 0.8, volatility: 0.02}",
        "{model: g2, mean_reversion: [0.5, 0.03], volatility: [0.01, 0.008], correlation: -0.7}",
        "{model: g2, mean_reversion: [0.15, 0.05], volatility: [0.025, 0.02], correlation: -0.95}",
        "{model: g2, mean_reversion: [0.8, 0.08], volatility: [0.004, 0.009], correlation: 0.4}",
    ] {
        for curve in [humped(), Curve::yearly([-0.005; 60]).unwrap()] {
            let fitted = calibrate(&market(curve, &rates(truth))).unwrap();
            for (found, known) in parameters(&fitted.scenarios.rates.unwrap())
                .iter()
                .zip(parameters(&rates(truth)))
            {
                assert!(
                    (found / known - 1.0).abs() < 0.01,
                    "{truth}: {found} for {known}"
                );
            }
            assert_eq!(fitted.warnings, []);
        }
    }
}

#[test]
fn equity_is_recovered_net_of_what_rates_add_as_a_number_or_a_step_table() {
    let truth = rates("{mean_reversion: 0.025, volatility: 0.012}");
    for volatility in [
        StepTable::flat(0.2),
        StepTable::new([(0, 0.15), (2, 0.2), (10, 0.17)]),
    ] {
        let mut market = Market {
            correlations: vec![(Driver::Rates, Driver::Equity, 0.3)],
            ..market(humped(), &truth)
        };
        let model = IndexModel {
            volatility: &volatility,
            short_rate: &ShortRate::new(&truth),
            correlation: 0.3,
        };
        for maturity in [2.0, 10.0, 20.0] {
            let price = model.call(&humped(), maturity, 1.1 / humped().price(maturity));
            add_call(&mut market, maturity, 1.1, (QuoteUnit::Price, price));
        }
        let found = calibrate(&market)
            .unwrap()
            .scenarios
            .equity
            .unwrap()
            .volatility;
        assert_eq!(found.steps().len(), volatility.steps().len());
        (0..30).for_each(|year| assert_close(found.at(year), volatility.at(year), 1e-6));
    }
}

#[test]
fn a_skew_with_many_low_strikes_does_not_raise_the_volatility() {
    let mut market = market(
        humped(),
        &rates("{mean_reversion: 0.025, volatility: 0.007}"),
    );
    for moneyness in (4..=24).map(|k| 0.05 * f64::from(k)) {
        add_call(
            &mut market,
            5.0,
            moneyness,
            (QuoteUnit::BlackVol, 0.2 - 0.12 * moneyness.ln()),
        );
    }
    assert_close(
        calibrate(&market).unwrap().fit.last().unwrap().model,
        0.2,
        0.002,
    );
}
