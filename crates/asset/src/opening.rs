//! A fund's opening assets, summed once, so that the cost of a scenario does not depend on the number of lines.

use crate::{AssetClass, AssetLine, Bond, CouponType, bond::discount_factor};

/// What the opening bonds hold for one time, if none is sold.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rung {
    /// Fixed flows, and the margins of floating bonds.
    pub fixed: f64,
    /// The flows of linked bonds, if prices follow their forward index.
    pub linked: f64,
    /// The floating nominal still out after this time.
    pub floating: f64,
    pub book: f64,
    pub linked_book: f64,
    /// 1 over the forward price index.
    pub deflation: f64,
}

/// A market value and a book value.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Values<T = f64> {
    pub market: T,
    pub book: T,
}

/// What bonds are valued on at the valuation date, by maturity from 0 to the longest.
#[derive(Clone, Copy, Debug)]
pub struct Forwards<'a> {
    /// Zero-coupon prices.
    pub prices: &'a [f64],
    /// The forward price index, from 1.
    pub cpi: &'a [f64],
}

impl Forwards<'_> {
    /// A bond's flows from year 1, if rates and prices follow their forwards.
    fn flows(&self, bond: &Bond) -> Vec<f64> {
        let mut flows = bond.flows();
        for (k, flow) in flows.iter_mut().enumerate() {
            match bond.coupon_type {
                CouponType::Fixed => {}
                CouponType::Floating => {
                    *flow += bond.nominal * (self.prices[k] / self.prices[k + 1] - 1.0)
                }
                CouponType::InflationLinked => *flow *= self.cpi[k + 1],
            }
        }
        flows
    }

    /// The present value of each of a bond's flows.
    fn discounted(&self, bond: &Bond) -> Vec<f64> {
        self.flows(bond)
            .iter()
            .zip(&self.prices[1..])
            .map(|(flow, price)| flow * price)
            .collect()
    }

    /// v, such that a bond is worth `value` once its flow of each time u is multiplied by v^u. It stands for the
    /// bond's spread, and exceeds 1 if that is negative. `None` if the flows are worth nothing.
    fn survival_rate(&self, bond: &Bond, value: f64) -> Option<f64> {
        let discounted = self.discounted(bond);
        (discounted.iter().sum::<f64>() > 0.0).then(|| discount_factor(&discounted, value))
    }

    /// The value on `other` of a bond that is worth `value` here, with its spread kept.
    pub fn repriced(&self, bond: &Bond, value: f64, other: &Self) -> Option<f64> {
        let survival_rate = self.survival_rate(bond, value)?;
        Some(
            other
                .discounted(bond)
                .iter()
                .rev()
                .fold(0.0, |later, flow| (later + flow) * survival_rate),
        )
    }
}

/// What a shock does to the market value of a line.
#[derive(Clone, Copy, Debug)]
pub struct Fall {
    /// The share of that value that is left.
    pub factor: f64,
    /// Whether a bond falls because its spread widens. If not, it loses the same share of every flow.
    pub by_spread: bool,
}

impl Fall {
    /// No shock.
    pub const NONE: Self = Self {
        factor: 1.0,
        by_spread: false,
    };
}

/// A fund's assets at the valuation date.
#[derive(Clone, Debug, Default)]
pub struct OpeningAssets {
    /// By time, from 0 to the last maturity.
    pub(crate) ladder: Vec<Rung>,
    pub(crate) has_linked: bool,
    pub(crate) equity: Values,
    pub(crate) property: Values,
    /// A shock leaves the book value as it was, so that the loss goes through the year's income.
    pub(crate) cash: Values,
}

impl OpeningAssets {
    /// Sums these lines, each with its fall. The error is a bond whose flows are worth nothing.
    pub fn new<'a>(
        lines: impl IntoIterator<Item = (&'a AssetLine, Fall)>,
        forwards: Forwards<'_>,
    ) -> Result<Self, &'a AssetLine> {
        let mut assets = Self {
            ladder: vec![Rung::default()],
            ..Self::default()
        };
        for (line, fall) in lines {
            let (class, book) = match line.class {
                AssetClass::Bond(bond) => {
                    assets.add_bond(&bond, line, fall, forwards).ok_or(line)?;
                    continue;
                }
                AssetClass::Cash => (&mut assets.cash, line.market_value),
                AssetClass::Equity(_) => (&mut assets.equity, line.book_value),
                AssetClass::Property => (&mut assets.property, line.book_value),
            };
            class.market += line.market_value * fall.factor;
            class.book += book;
        }
        assets
            .ladder
            .iter_mut()
            .zip(forwards.cpi)
            .for_each(|(rung, cpi)| rung.deflation = 1.0 / cpi);
        Ok(assets)
    }

    /// Takes credit risk out by a yearly survival rate, so that a bond keeps its spread when rates move. The book
    /// value then follows a constant yield.
    fn add_bond(
        &mut self,
        bond: &Bond,
        line: &AssetLine,
        fall: Fall,
        forwards: Forwards<'_>,
    ) -> Option<()> {
        let mut flows = forwards.flows(bond);
        let (by_spread, share_kept) = if fall.by_spread {
            (fall.factor, 1.0)
        } else {
            (1.0, fall.factor)
        };
        let survival_rate = forwards.survival_rate(bond, line.market_value * by_spread)?;
        let survival = std::iter::successors(Some(share_kept), |alive| Some(alive * survival_rate));
        let survival: Vec<f64> = survival.take(flows.len() + 1).collect();
        flows
            .iter_mut()
            .zip(&survival[1..])
            .for_each(|(flow, alive)| *flow *= alive);
        let discount = if fall.factor > 0.0 {
            discount_factor(&flows, line.book_value)
        } else {
            0.0
        };

        let linked = bond.coupon_type == CouponType::InflationLinked;
        self.has_linked |= linked;
        self.ladder
            .resize(self.ladder.len().max(flows.len() + 1), Rung::default());
        let mut book = 0.0;
        for (time, flow) in flows.iter().enumerate().rev() {
            book = if time == 0 {
                line.book_value
            } else {
                (book + flow) * discount
            };
            *if linked {
                &mut self.ladder[time].linked_book
            } else {
                &mut self.ladder[time].book
            } += book;
            match bond.coupon_type {
                CouponType::Fixed => self.ladder[time + 1].fixed += flow,
                CouponType::InflationLinked => self.ladder[time + 1].linked += flow,
                CouponType::Floating => {
                    // The ladder pays out the fall of its floating nominal. What defaults is not repaid.
                    let nominal = survival[time + 1] * bond.nominal;
                    let defaulting = survival
                        .get(time + 2)
                        .map_or(0.0, |later| nominal - later * bond.nominal);
                    self.ladder[time].floating += nominal;
                    self.ladder[time + 1].fixed += nominal * bond.coupon - defaulting;
                }
            }
        }
        Some(())
    }
}
