//! One bond's terms, its contractual flows and its durations.

use basis::Curve;

use crate::{
    Maturity,
    discount::{Flow, YearlyFactor},
    maturity::Accrual,
};

/// How a coupon is set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CouponType {
    /// `coupon` of the nominal.
    #[default]
    Fixed,
    /// The risk-free rate of each coupon's own period, plus a margin.
    Floating,
    /// `coupon` of a nominal that follows prices from the valuation date on.
    InflationLinked,
}

/// The terms of a bond, as the asset file gives them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bond {
    /// What it repays before any indexation, above 0.
    pub nominal: f64,
    /// What indexation has multiplied the nominal by so far.
    pub index_ratio: f64,
    /// Its yearly coupon, as a share of the nominal. For a floating bond it is the rate of the
    /// running coupon if there is a `margin`, and otherwise the margin.
    pub coupon: f64,
    /// What a floating bond pays a year over the risk-free rate, where that is given apart.
    pub margin: Option<f64>,
    /// Its coupons a year: one of [`Self::FREQUENCIES`].
    pub frequency: u32,
    /// When it is repaid.
    pub maturity: Maturity,
    /// How the coupon is set.
    pub coupon_type: CouponType,
}

/// A bond's durations at its own yield, in years.
#[derive(Clone, Copy, Debug)]
pub struct Durations {
    /// The mean time of its flows, weighted by their values.
    pub macaulay: f64,
    /// The fall in its value, as a share, for each point that its yield gains.
    pub modified: f64,
}

impl Bond {
    /// The numbers of coupons that a year may hold.
    pub const FREQUENCIES: [u32; 4] = [1, 2, 4, 12];

    /// A bond that pays once a year, with so many whole years left.
    pub fn yearly(nominal: f64, coupon: f64, years: u32, coupon_type: CouponType) -> Self {
        Self {
            nominal,
            index_ratio: 1.0,
            coupon,
            margin: None,
            frequency: 1,
            maturity: Maturity::Years(years.into()),
            coupon_type,
        }
    }

    /// Its nominal, as indexed at the valuation date.
    pub fn principal(&self) -> f64 {
        self.nominal * self.index_ratio
    }

    /// What a floating bond pays a year over the risk-free rate.
    pub(crate) fn floating_margin(&self) -> f64 {
        self.margin.unwrap_or(self.coupon)
    }

    /// The periods of the coupons to come.
    pub(crate) fn accruals(&self) -> Vec<Accrual> {
        self.maturity.accruals(self.frequency)
    }

    /// One coupon at this yearly rate, as a share of the principal.
    pub(crate) fn per_coupon(&self, rate: f64) -> f64 {
        rate / f64::from(self.frequency)
    }

    /// Its flows before any future indexation, if each coupon is this share of the principal.
    pub(crate) fn flows(&self, accruals: &[Accrual], coupon: impl Fn(Accrual) -> f64) -> Vec<Flow> {
        let flow = |accrual: &Accrual| Flow {
            time: accrual.to,
            amount: self.principal() * coupon(*accrual),
        };
        let mut flows: Vec<Flow> = accruals.iter().map(flow).collect();
        if let Some(last) = flows.last_mut() {
            last.amount += self.principal();
        }
        flows
    }

    /// Its durations when it is worth `value`, accrued interest included.
    ///
    /// A floating bond has those of the fixed bond whose coupon is the par rate of `curve` plus its
    /// margin (Article 176(2) of Regulation 2015/35).
    pub fn durations(&self, value: f64, curve: &Curve) -> Durations {
        let accruals = self.accruals();
        let years = self.maturity.years();
        let rate = if self.coupon_type == CouponType::Floating {
            let worth =
                |accrual: &Accrual| (accrual.to - accrual.from.max(0.0)) * curve.price(accrual.to);
            let annuity = accruals.iter().map(worth).sum();
            let par_rate = basis::ratio(1.0 - curve.price(years), annuity);
            (par_rate + self.floating_margin()).max(0.0)
        } else {
            self.coupon
        };
        let flows = self.flows(&accruals, |_| self.per_coupon(rate));
        if self.frequency == 1 && self.maturity == Maturity::Years(years.round()) {
            return whole_year_durations(&flows, value);
        }
        let discount = YearlyFactor::implied(&flows, value);
        let (sum, timed) = discount.sums(&flows);
        let macaulay = basis::ratio(timed, sum);
        // Under a year the yield is simple, as on the money market: compounded, that of a bond due
        // within days may be near −100%, which would give it any duration.
        Durations {
            macaulay,
            modified: macaulay * discount.over(years.min(1.0)),
        }
    }
}

/// The durations of flows at 1, 2, 3, ... years. Their value is a polynomial in the discount
/// factor v, and a stored run closes to the same bits only if it is still solved as one.
fn whole_year_durations(flows: &[Flow], value: f64) -> Durations {
    let value_and_slope = |v: f64| {
        let earlier = |(later, slope): (f64, f64), flow: &Flow| {
            ((later + flow.amount) * v, slope * v + later + flow.amount)
        };
        flows.iter().rev().fold((0.0, 0.0), earlier)
    };
    let mut low = 0.0;
    let mut high = 1.0;
    while value_and_slope(high).0 < value && high < 1e150 {
        (low, high) = (high, 2.0 * high);
    }
    let is_small = |step: f64, v: f64| step <= 4.0 * f64::EPSILON * v;
    let v = basis::roots::newton(low..=high, high, is_small, |v| {
        let (worth, slope) = value_and_slope(v);
        (worth - value, slope)
    });
    let (worth, slope) = value_and_slope(v);
    Durations {
        macaulay: basis::ratio(v * slope, worth),
        modified: basis::ratio(v * v * slope, worth),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn modified_duration(bond: Bond, value: f64) -> f64 {
        let curve = Curve::yearly([0.02]).unwrap();
        bond.durations(value, &curve).modified
    }

    #[test]
    fn a_par_bond_has_the_duration_of_an_annuity() {
        let bond = Bond::yearly(100.0, 0.05, 10, CouponType::Fixed);
        let annuity = (1.0 - 1.05f64.powi(-10)) / 0.05;
        assert!((modified_duration(bond, 100.0) - annuity).abs() < 1e-12);
    }

    #[test]
    fn a_bond_due_tomorrow_has_a_day_s_duration_at_any_price() {
        let bond = Bond {
            maturity: Maturity::Years(1.0 / 365.0),
            ..Bond::yearly(100.0, 0.0, 1, CouponType::Fixed)
        };
        assert!((modified_duration(bond, 110.0) - 1.1 / 365.0).abs() < 1e-15);
    }
}
