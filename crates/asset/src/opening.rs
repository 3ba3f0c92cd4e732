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
    pub fn flows(&self, bond: &Bond) -> Vec<f64> {
        let mut flows = bond.flows();
        for (k, flow) in flows.iter_mut().enumerate() {
            match bond.coupon_type {
                CouponType::Fixed => {}
                CouponType::Floating => *flow += bond.nominal * (self.prices[k] / self.prices[k + 1] - 1.0),
                CouponType::InflationLinked => *flow *= self.cpi[k + 1],
            }
        }
        flows
    }

    /// The present value of flows from year 1.
    pub fn worth(&self, flows: &[f64]) -> f64 {
        flows.iter().zip(&self.prices[1..]).map(|(flow, price)| flow * price).sum()
    }
}

/// A fund's assets at the valuation date.
#[derive(Clone, Debug, Default)]
pub struct OpeningAssets {
    /// By time, from 0 to the last maturity.
    pub(crate) ladder: Vec<Rung>,
    pub(crate) has_linked: bool,
    pub(crate) equity: Values,
    pub(crate) property: Values,
    pub(crate) cash: f64,
}

impl OpeningAssets {
    /// Sums these lines, each with the factor of its market value. The error is a bond whose flows are worth nothing.
    pub fn new<'a>(
        lines: impl IntoIterator<Item = (&'a AssetLine, f64)>,
        forwards: Forwards<'_>,
    ) -> Result<Self, &'a AssetLine> {
        let mut assets = Self { ladder: vec![Rung::default()], ..Self::default() };
        for (line, factor) in lines {
            let values = Values { market: line.market_value * factor, book: line.book_value };
            let class = match line.class {
                AssetClass::Bond(bond) => {
                    assets.add_bond(&bond, values, forwards).ok_or(line)?;
                    continue;
                }
                AssetClass::Cash => {
                    assets.cash += values.market;
                    continue;
                }
                AssetClass::Equity(_) => &mut assets.equity,
                AssetClass::Property => &mut assets.property,
            };
            class.market += values.market;
            class.book += values.book;
        }
        assets.ladder.iter_mut().zip(forwards.cpi).for_each(|(rung, cpi)| rung.deflation = 1.0 / cpi);
        Ok(assets)
    }

    /// Takes credit risk out by scaling the flows to the market value; the book value then follows a constant yield.
    fn add_bond(&mut self, bond: &Bond, values: Values, forwards: Forwards<'_>) -> Option<()> {
        let mut flows = forwards.flows(bond);
        let worth = forwards.worth(&flows);
        let scale = (worth > 0.0).then(|| values.market / worth)?;
        flows.iter_mut().for_each(|flow| *flow *= scale);
        let discount = if scale > 0.0 { discount_factor(&flows, values.book) } else { 0.0 };

        let linked = bond.coupon_type == CouponType::InflationLinked;
        self.has_linked |= linked;
        self.ladder.resize(self.ladder.len().max(flows.len() + 1), Rung::default());
        let mut book = 0.0;
        for (time, flow) in flows.iter().enumerate().rev() {
            book = if time == 0 { values.book } else { (book + flow) * discount };
            *if linked { &mut self.ladder[time].linked_book } else { &mut self.ladder[time].book } += book;
            match bond.coupon_type {
                CouponType::Fixed => self.ladder[time + 1].fixed += flow,
                CouponType::InflationLinked => self.ladder[time + 1].linked += flow,
                CouponType::Floating => {
                    self.ladder[time].floating += scale * bond.nominal;
                    self.ladder[time + 1].fixed += scale * bond.nominal * bond.coupon;
                }
            }
        }
        Some(())
    }
}
