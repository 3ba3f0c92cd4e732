//! A bond at the valuation date: its expected flows, its spread, and its place on the ladder.
//! See `docs/model.md`, "Bonds".

use basis::time::Grid;

use crate::{
    Bond, CouponType,
    discount::{Flow, YearlyFactor},
    maturity::{Accrual, spread_over_points},
};

/// What bonds are valued on at the valuation date. Each list goes by point of the grid, from 0 to
/// the longest maturity.
#[derive(Clone, Copy, Debug)]
pub struct Forwards<'a> {
    /// Where the points lie.
    pub grid: Grid,
    /// The zero-coupon prices on which lines are worth their market values.
    pub prices: &'a [f64],
    /// The zero-coupon prices after any interest shock.
    pub shocked: &'a [f64],
    /// The forward price index, from 1.
    pub cpi: &'a [f64],
}

/// One bond by point of the grid, from 0 to its last, with its credit risk taken out.
pub(crate) struct Placed {
    /// What is paid at each point, if rates and prices follow their forwards.
    pub flows: Vec<f64>,
    /// The nominal that earns the floating rate over the period that starts at each point.
    pub floating: Vec<f64>,
}

impl Forwards<'_> {
    /// The value on the shocked prices of a bond that is worth `value`, with its spread kept.
    /// `None` if its flows are worth nothing.
    pub fn repriced(&self, bond: &Bond, value: f64) -> Option<f64> {
        self.repriced_wider(bond, value, 0.0)
    }

    /// As [`Self::repriced`], with a wider spread: the flow of each time u is divided by (1 + `widening`)^u.
    pub fn repriced_wider(&self, bond: &Bond, value: f64, widening: f64) -> Option<f64> {
        let accruals = bond.accruals();
        let survival = self.survival(bond, &accruals, value)?.wider(widening);
        let (sum, _) = survival.sums(&self.discounted(bond, &accruals, self.shocked));
        Some(sum)
    }

    /// A bond that is worth `value`, with each flow valued at its own time on the shocked prices
    /// and moved to the points around it. `None` if its flows are worth nothing.
    pub(crate) fn place(&self, bond: &Bond, value: f64) -> Option<Placed> {
        let accruals = bond.accruals();
        let survival = self.survival(bond, &accruals, value)?;
        let points = bond.maturity.last_point(self.grid) + 1;
        let mut flows = vec![0.0; points];
        let mut floating = vec![0.0; points];
        let discounted = self.discounted(bond, &accruals, self.shocked);
        let alive = survival.powers(accruals.iter().map(|accrual| accrual.to));
        for ((flow, alive), accrual) in discounted.iter().zip(alive).zip(accruals.iter()) {
            spread_over_points(&mut flows, self.grid, flow.time, flow.amount * alive);
            if bond.coupon_type == CouponType::Floating && !is_set(bond, *accrual) {
                self.add_floating(&mut floating, *accrual, bond.principal() * alive);
            }
        }
        for (flow, price) in flows.iter_mut().zip(self.shocked) {
            *flow /= price;
        }
        Some(Placed { flows, floating })
    }

    /// Adds a nominal to each period, by the share of it over which that nominal floats.
    fn add_floating(&self, by_point: &mut [f64], accrual: Accrual, nominal: f64) {
        let grid = self.grid;
        let (first, _) = grid.locate(accrual.from.max(0.0));
        let periods = by_point.len() - 1;
        for point in (first..periods).take_while(|point| grid.time(*point) < accrual.to) {
            let overlap = accrual.to.min(grid.time(point + 1)) - accrual.from.max(grid.time(point));
            by_point[point] += nominal * overlap / grid.length(point + 1);
        }
    }

    /// v, such that a bond is worth `value` once its flow of each time u is multiplied by v^u. It
    /// stands for the bond's spread, and exceeds 1 if that is negative.
    fn survival(&self, bond: &Bond, accruals: &[Accrual], value: f64) -> Option<YearlyFactor> {
        let discounted = self.discounted(bond, accruals, self.prices);
        let worth: f64 = discounted.iter().map(|flow| flow.amount).sum();
        (worth > 0.0).then(|| YearlyFactor::implied(&discounted, value))
    }

    /// The present value of each of a bond's flows, if rates follow the forwards of `prices`.
    fn discounted(&self, bond: &Bond, accruals: &[Accrual], prices: &[f64]) -> Vec<Flow> {
        let mut flows = bond.flows(accruals, |accrual| self.coupon(bond, accrual, prices));
        for flow in &mut flows {
            flow.amount *= self.grid.interpolate(prices, flow.time);
            if bond.coupon_type == CouponType::InflationLinked {
                flow.amount *= self.grid.interpolate(self.cpi, flow.time);
            }
        }
        flows
    }

    /// One coupon, as a share of the principal.
    fn coupon(&self, bond: &Bond, accrual: Accrual, prices: &[f64]) -> f64 {
        let is_set = is_set(bond, accrual);
        if bond.coupon_type != CouponType::Floating || is_set && bond.margin.is_some() {
            return bond.per_coupon(bond.coupon);
        }
        let growth = if is_set {
            // Its rate is not given, so today's stands for it, and no shock moves that.
            let periods = (accrual.to - accrual.from) / accrual.to;
            libm::pow(self.grid.interpolate(self.prices, accrual.to), -periods)
        } else {
            let price = |time| self.grid.interpolate(prices, time);
            price(accrual.from) / price(accrual.to)
        };
        growth - 1.0 + bond.per_coupon(bond.floating_margin())
    }
}

/// Whether the rate of a floating coupon is already set at the valuation date.
fn is_set(bond: &Bond, accrual: Accrual) -> bool {
    accrual.from < 0.0 || accrual.from == 0.0 && bond.margin.is_some()
}
