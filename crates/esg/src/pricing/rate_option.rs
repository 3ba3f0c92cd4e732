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
        let fixings = (1..maturity.ceil() as usize).rev().map(|left| maturity - left as f64);
        Self::new(fixings.map(|fixing| ForwardSwap::new(curve, fixing, 1)).collect(), strike)
    }

    fn new(swaps: Vec<ForwardSwap>, strike: Option<f64>) -> Self {
        let floating: f64 = swaps.iter().map(|swap| swap.annuity * swap.rate()).sum();
        let annuity: f64 = swaps.iter().map(|swap| swap.annuity).sum();
        Self { strike: strike.unwrap_or(floating / annuity), swaps }
    }

    /// `(expiry, tenor)` of each swap that may be entered.
    pub fn exercises(&self) -> impl Iterator<Item = (f64, usize)> {
        self.swaps.iter().map(|swap| (swap.expiry, swap.payments.len()))
    }

    /// The lowest of the strike and the forward rates: a lognormal quote needs a shift above minus this.
    pub fn lowest_rate(&self) -> f64 {
        self.swaps.iter().map(ForwardSwap::rate).fold(self.strike, f64::min)
    }

    /// The price at a normal volatility.
    pub fn at_normal(&self, volatility: f64) -> f64 {
        self.swaps.iter().map(|s| s.annuity * bachelier(s.rate(), self.strike, volatility * s.expiry.sqrt())).sum()
    }

    /// The price at a lognormal volatility of the rate plus `shift`.
    pub fn at_black(&self, volatility: f64, shift: f64) -> f64 {
        let strike = self.strike + shift;
        self.swaps.iter().map(|s| s.annuity * black(s.rate() + shift, strike, volatility * s.expiry.sqrt())).sum()
    }

    /// The price in a model.
    pub fn price(&self, model: &ShortRate) -> f64 {
        self.price_to(Precision::Exact, model)
    }

    pub(crate) fn price_to(&self, precision: Precision, model: &ShortRate) -> f64 {
        self.swaps.iter().map(|swap| swap.payer(model, self.strike, precision)).sum()
    }
}

impl ForwardSwap {
    fn new(curve: &Curve, expiry: f64, tenor: usize) -> Self {
        let payments: Vec<f64> = (1..=tenor).map(|k| curve.price(expiry + k as f64)).collect();
        Self { expiry, start: curve.price(expiry), annuity: payments.iter().sum(), payments }
    }

    fn rate(&self) -> f64 {
        (self.start - self.payments[self.payments.len() - 1]) / self.annuity
    }

    fn payer(&self, model: &ShortRate, strike: f64, precision: Precision) -> f64 {
        let flows = self.flows(model, strike);
        let widest = flows.iter().map(|flow| flow.across.abs()).fold(0.0, f64::max);
        let mut boundary = 0.0;
        if precision == Precision::Rough || widest < 1e-9 {
            return jamshidian(self.start, &flows, &mut boundary);
        }
        // Against a normal density, the trapezoid rule with steps of 1 errs by e^(−2π²), about 3e-9.
        let reach = 6 + widest.min(20.0) as i32;
        let mut given = flows.clone();
        let mut at = |z: f64| {
            for (given, flow) in given.iter_mut().zip(&flows) {
                given.value = flow.value * exp(-flow.across * (z + 0.5 * flow.across));
            }
            normal_pdf(z) * jamshidian(self.start, &given, &mut boundary)
        };
        (-reach..=reach).map(|z| at(z.into())).sum()
    }

    /// The flows of the fixed leg with its notional, in the axes along and across the swap's own move.
    fn flows(&self, model: &ShortRate, strike: f64) -> Vec<Flow> {
        let factors = &model.factors;
        let covariance =
            |i: usize, j: usize| if i < factors.len() { model.state_covariance(i, j, self.expiry) } else { 0.0 };
        let first = covariance(0, 0).sqrt();
        let shared = if first > 0.0 { covariance(1, 0) / first } else { 0.0 };
        let second = (covariance(1, 1) - shared * shared).max(0.0).sqrt();
        let flow = |(k, price): (usize, &f64)| {
            let [one, other] =
                [0, 1].map(|i| factors.get(i).map_or(0.0, |f| loading(f.mean_reversion, (k + 1) as f64)));
            let amount = strike + f64::from(k + 1 == self.payments.len());
            Flow { value: amount * price, along: one * first + other * shared, across: other * second }
        };
        let mut flows: Vec<Flow> = self.payments.iter().enumerate().map(flow).collect();
        let (x, y) = flows.iter().fold((0.0, 0.0), |(x, y), f| (x + f.value * f.along, y + f.value * f.across));
        let length = (x * x + y * y).sqrt();
        if factors.len() > 1 && length > 0.0 {
            for flow in &mut flows {
                (flow.along, flow.across) =
                    ((flow.along * x + flow.across * y) / length, (flow.across * x - flow.along * y) / length);
            }
        }
        flows
    }
}

/// The mean of (start − Σ value·e^(−along·z − along²/2))⁺ over a standard normal z.
///
/// `boundary` is the z above which the option is exercised: a first guess on entry, and the answer on return.
fn jamshidian(start: f64, flows: &[Flow], boundary: &mut f64) -> f64 {
    let reach = 9.0 + flows.iter().map(|flow| flow.along.abs()).fold(0.0, f64::max);
    let (mut low, mut high, mut z) = (-reach, reach, *boundary);
    for _ in 0..100 {
        let (leg, fall) = flows.iter().fold((0.0, 0.0), |(leg, fall), flow| {
            let value = flow.value * exp(-flow.along * (z + 0.5 * flow.along));
            (leg + value, fall + value * flow.along)
        });
        if leg > start {
            low = z
        } else {
            high = z
        }
        let newton = z + (leg - start) / fall;
        let next = if (low..=high).contains(&newton) { newton } else { 0.5 * (low + high) };
        let step = (next - z).abs();
        z = next;
        // The price is flat in the boundary at the right one, so its error is of the order of this step's fourth power.
        if step < 1e-4 {
            break;
        }
    }
    *boundary = z;
    let fixed: f64 = flows.iter().map(|flow| flow.value * normal_cdf(-z - flow.along)).sum();
    (start * normal_cdf(-z) - fixed).max(0.0)
}
