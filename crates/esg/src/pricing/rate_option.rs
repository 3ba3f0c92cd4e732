//! Payer swaptions and caps. A cap is a strip of swaptions on one-year swaps.
//!
//! At expiry, under the measure of that date, each bond price is lognormal in one or two standard normal variables.
//! Along the direction that moves the swap, the price has a closed form (Jamshidian's); across it, which G2++ alone
//! needs, the price hardly moves, and a short quadrature is exact to rounding.

use basis::Curve;
use libm::exp;

use super::{bachelier, black};
use crate::{
    ShortRate,
    gaussian::loading,
    random::{normal_cdf, normal_pdf},
};

/// A payer swaption or a cap.
#[derive(Clone, Debug, PartialEq)]
pub struct RateOption {
    /// The fixed rate.
    pub strike: f64,
    swaps: Vec<ForwardSwap>,
}

/// Whether the second direction of G2++ is integrated or left out, as a first search can afford to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Precision {
    Rough,
    Exact,
}

/// A swap that starts at an option's expiry.
#[derive(Clone, Debug, PartialEq)]
struct ForwardSwap {
    expiry: f64,
    /// Today's price of 1 at the expiry.
    start: f64,
    /// Today's price of 1 at each payment.
    payments: Vec<f64>,
    annuity: f64,
}

/// One flow of the fixed leg: its value today, and how its log moves along the two directions.
#[derive(Clone, Copy)]
struct Flow {
    value: f64,
    along: f64,
    across: f64,
}

impl RateOption {
    /// The right, in `expiry` years, to pay `strike` for `tenor` years; at the money if there is no strike.
    pub fn swaption(curve: &Curve, expiry: f64, tenor: usize, strike: Option<f64>) -> Self {
        Self::new(vec![ForwardSwap::new(curve, expiry, tenor)], strike)
    }

    /// A cap on the one-year rate, ending in `maturity` > 1 years. The first period, already fixed, is left out.
    pub fn cap(curve: &Curve, maturity: f64, strike: Option<f64>) -> Self {
        let fixings = (1..maturity.ceil() as usize)
            .rev()
            .map(|left| maturity - left as f64);
        Self::new(
            fixings
                .map(|fixing| ForwardSwap::new(curve, fixing, 1))
                .collect(),
            strike,
        )
    }

    fn new(swaps: Vec<ForwardSwap>, strike: Option<f64>) -> Self {
        let floating: f64 = swaps.iter().map(|swap| swap.annuity * swap.rate()).sum();
        let annuity: f64 = swaps.iter().map(|swap| swap.annuity).sum();
        Self {
            strike: strike.unwrap_or(floating / annuity),
            swaps,
        }
    }

    /// `(expiry, tenor)` of each swap that may be entered.
    pub fn exercises(&self) -> impl Iterator<Item = (f64, usize)> {
        self.swaps
            .iter()
            .map(|swap| (swap.expiry, swap.payments.len()))
    }

    /// The lowest of the strike and the forward rates: a lognormal quote needs a shift above minus this.
    pub fn lowest_rate(&self) -> f64 {
        self.swaps
            .iter()
            .map(ForwardSwap::rate)
            .fold(self.strike, f64::min)
    }

    /// What it is worth if rates follow their forwards.
    pub fn intrinsic_value(&self) -> f64 {
        self.swaps
            .iter()
            .map(|swap| swap.annuity * (swap.rate() - self.strike).max(0.0))
            .sum()
    }

    /// The rest of its price, at a normal volatility.
    pub fn normal_time_value(&self, volatility: f64) -> f64 {
        self.time_value_by(|low, high, expiry| bachelier(low, high, volatility * expiry.sqrt()))
    }

    /// The rest of its price, at a lognormal volatility of the rate plus `shift`.
    pub fn black_time_value(&self, volatility: f64, shift: f64) -> f64 {
        self.time_value_by(|low, high, expiry| {
            black(low + shift, high + shift, volatility * expiry.sqrt())
        })
    }

    /// A time value is the price of whichever of the call and the put is out of the money, which loses no digits.
    fn time_value_by(&self, call: impl Fn(f64, f64, f64) -> f64) -> f64 {
        let of = |s: &ForwardSwap| {
            s.annuity
                * call(
                    s.rate().min(self.strike),
                    s.rate().max(self.strike),
                    s.expiry,
                )
        };
        self.swaps.iter().map(of).sum()
    }

    /// What one unit of normal volatility would be worth at the money.
    pub fn vega(&self) -> f64 {
        self.swaps
            .iter()
            .map(|swap| swap.annuity * bachelier(0.0, 0.0, swap.expiry.sqrt()))
            .sum()
    }

    /// The price in a model.
    pub fn price(&self, model: &ShortRate) -> f64 {
        self.intrinsic_value() + self.time_value(model, Precision::Exact)
    }

    pub(crate) fn time_value(&self, model: &ShortRate, precision: Precision) -> f64 {
        self.swaps
            .iter()
            .map(|swap| swap.time_value(model, self.strike, precision))
            .sum()
    }
}

impl ForwardSwap {
    fn new(curve: &Curve, expiry: f64, tenor: usize) -> Self {
        let payments: Vec<f64> = (1..=tenor)
            .map(|k| curve.price(expiry + k as f64))
            .collect();
        Self {
            expiry,
            start: curve.price(expiry),
            annuity: payments.iter().sum(),
            payments,
        }
    }

    fn rate(&self) -> f64 {
        (self.start - self.payments[self.payments.len() - 1]) / self.annuity
    }

    fn time_value(&self, model: &ShortRate, strike: f64, precision: Precision) -> f64 {
        let flows = self.flows(model, strike);
        let widest = flows
            .iter()
            .map(|flow| flow.across.abs())
            .fold(0.0, f64::max);
        let side = if self.rate() > strike { -1.0 } else { 1.0 };
        let mut boundary = 0.0;
        if precision == Precision::Rough || widest < 1e-9 {
            return jamshidian(side, self.start, &flows, &mut boundary);
        }
        // Against a normal density, the trapezoid rule with steps of 1 errs by e^(−2π²), about 3e-9.
        let reach = 6 + widest.min(20.0) as i32;
        let mut given = flows.clone();
        let mut at = |z: f64| {
            for (given, flow) in given.iter_mut().zip(&flows) {
                given.value = flow.value * exp(-flow.across * (z + 0.5 * flow.across));
            }
            normal_pdf(z) * jamshidian(side, self.start, &given, &mut boundary)
        };
        (-reach..=reach).map(|z| at(z.into())).sum()
    }

    /// The flows of the fixed leg with its notional, in the axes along and across the swap's own move.
    fn flows(&self, model: &ShortRate, strike: f64) -> Vec<Flow> {
        let factors = &model.factors;
        let covariance = |i: usize, j: usize| {
            if i < factors.len() {
                model.state_covariance(i, j, self.expiry)
            } else {
                0.0
            }
        };
        let first = covariance(0, 0).sqrt();
        let shared = if first > 0.0 {
            covariance(1, 0) / first
        } else {
            0.0
        };
        let second = (covariance(1, 1) - shared * shared).max(0.0).sqrt();
        // B(k + 1) = B(1) + e^(−a)·B(k), with e^(−a) = 1 − a·B(1).
        let yearly = |i: usize| {
            factors.get(i).map_or((0.0, 0.0), |f| {
                (f.mean_reversion, loading(f.mean_reversion, 1.0))
            })
        };
        let (yearly, mut loadings) = ([0, 1].map(yearly), [0.0; 2]);
        let flow = |(k, price): (usize, &f64)| {
            loadings =
                [0, 1].map(|i| yearly[i].1 + (1.0 - yearly[i].0 * yearly[i].1) * loadings[i]);
            let [one, other] = loadings;
            let amount = strike + f64::from(k + 1 == self.payments.len());
            Flow {
                value: amount * price,
                along: one * first + other * shared,
                across: other * second,
            }
        };
        let mut flows: Vec<Flow> = self.payments.iter().enumerate().map(flow).collect();
        let (x, y) = flows.iter().fold((0.0, 0.0), |(x, y), f| {
            (x + f.value * f.along, y + f.value * f.across)
        });
        let length = (x * x + y * y).sqrt();
        if factors.len() > 1 && length > 0.0 {
            for flow in &mut flows {
                (flow.along, flow.across) = (
                    (flow.along * x + flow.across * y) / length,
                    (flow.across * x - flow.along * y) / length,
                );
            }
        }
        flows
    }
}

/// The mean of (side·(start − Σ value·e^(−along·z − along²/2)))⁺ over a standard normal z: a payer, or with −1 a receiver.
///
/// `boundary` is the z at which the swap is worth 0: a first guess on entry, and the answer on return.
fn jamshidian(side: f64, start: f64, flows: &[Flow], boundary: &mut f64) -> f64 {
    let reach = 38.0
        + flows
            .iter()
            .map(|flow| flow.along.abs())
            .fold(0.0, f64::max);
    let swap_and_slope = |z: f64| {
        let (leg, slope) = flows.iter().fold((0.0, 0.0), |(leg, slope), flow| {
            let value = flow.value * exp(-flow.along * (z + 0.5 * flow.along));
            (leg + value, slope + value * flow.along)
        });
        (start - leg, slope)
    };
    // The price is flat in the boundary at the right one, so its error is of the order of the last step's fourth power.
    let z = basis::roots::newton(
        -reach..=reach,
        *boundary,
        |step, _| step < 1e-4,
        swap_and_slope,
    );
    *boundary = z;
    let fixed: f64 = flows
        .iter()
        .map(|flow| flow.value * normal_cdf(-side * (z + flow.along)))
        .sum();
    (side * (start * normal_cdf(-side * z) - fixed)).max(0.0)
}
