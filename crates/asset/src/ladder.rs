//! The opening bonds of a fund, summed by point into one ladder.

use basis::{lanes::Lanes, market::Market};

use crate::{
    Bond, CouponType, Forwards,
    discount::{Flow, YearlyFactor},
    values::{Fall, Values},
};

/// What the ladder holds for one point, if none of it is sold.
#[derive(Clone, Copy, Debug, Default)]
struct Rung {
    /// Fixed flows, and what floating bonds pay beyond the interest and the fall of `floating`.
    fixed: f64,
    /// The flows of linked bonds, if prices follow their forward index.
    linked: f64,
    /// The floating nominal still out after this point.
    floating: f64,
    book: f64,
    linked_book: f64,
    /// 1 over the forward price index.
    deflation: f64,
}

/// Bonds summed once, so that the cost of a scenario does not depend on their number.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ladder {
    /// By point, from 0 to the last maturity.
    rungs: Vec<Rung>,
    has_linked: bool,
}

impl Ladder {
    /// Adds a bond of these opening values, after a fall. `None` if its flows are worth nothing.
    pub fn add(
        &mut self,
        bond: &Bond,
        values: Values,
        fall: Fall,
        forwards: Forwards<'_>,
    ) -> Option<()> {
        let (by_spread, kept) = if fall.by_spread {
            (fall.factor, 1.0)
        } else {
            (1.0, fall.factor)
        };
        let placed = forwards.place(bond, values.market * by_spread)?;
        let points = placed.flows.len();
        for point in self.rungs.len()..points {
            self.rungs.push(Rung {
                deflation: 1.0 / forwards.cpi[point],
                ..Rung::default()
            });
        }
        let is_linked = bond.coupon_type == CouponType::InflationLinked;
        self.has_linked |= is_linked;

        let mut amortised = Vec::with_capacity(points);
        for point in 1..points {
            let floating = kept * placed.floating[point - 1];
            let still_floating = kept * placed.floating[point];
            let paid =
                |prices: &[f64]| floating * prices[point - 1] / prices[point] - still_floating;
            let certain = kept * placed.flows[point] - paid(forwards.shocked);
            self.rungs[point - 1].floating += floating;
            if is_linked {
                self.rungs[point].linked += certain;
            } else {
                self.rungs[point].fixed += certain;
            }
            // What an interest shock adds to floating coupons is income, and leaves book values be.
            amortised.push(Flow {
                time: forwards.grid.time(point),
                amount: certain + paid(forwards.prices),
            });
        }
        for (rung, book) in self
            .rungs
            .iter_mut()
            .zip(book_values(&amortised, values.book))
        {
            if is_linked {
                rung.linked_book += book;
            } else {
                rung.book += book;
            }
        }
        Some(())
    }

    /// The coupons and redemptions paid at a point, from 1.
    #[inline(always)]
    pub fn paid<L: Lanes>(&self, point: usize, market: Market<'_>) -> L {
        let Some(rung) = self.rungs.get(point) else {
            return L::zero();
        };
        let floating = market.cash_growth::<L>() * self.rungs[point - 1].floating - rung.floating;
        floating + market.prices::<L>() * (rung.linked * rung.deflation) + rung.fixed
    }

    /// The values at a point, once its flows are paid.
    #[inline(always)]
    pub fn values<L: Lanes>(&self, point: usize, market: Market<'_>) -> Values<L> {
        let Some((now, later)) = self.rungs.get(point..).and_then(<[_]>::split_first) else {
            return Values::zero();
        };
        let prices = market.zero_coupons();
        let mut worth = L::of(now.floating);
        let mut book = L::of(now.book);
        for (rung, price) in later.iter().zip(prices) {
            worth += L::load(price) * rung.fixed;
        }
        if self.has_linked {
            // Prices are expected to grow from here on as their forward index does.
            let surprise = market.prices::<L>() * now.deflation;
            for (rung, price) in later.iter().zip(prices) {
                worth += L::load(price) * rung.linked * surprise;
            }
            book += surprise * now.linked_book;
        }
        Values {
            market: worth,
            book,
        }
    }
}

/// The book value before each of these flows' periods, at the constant yield that gives `opening`.
fn book_values(flows: &[Flow], opening: f64) -> Vec<f64> {
    let discount = YearlyFactor::implied(flows, opening);
    // Only the first period may be shorter than a year. A bond that ends with it may have a yield
    // that overflows over a whole one, and then has no later flow to discount.
    let year = discount.over(1.0).min(f64::MAX);
    let mut books = vec![opening; flows.len()];
    let mut book = 0.0;
    for (before, flow) in books.iter_mut().zip(flows).skip(1).rev() {
        book = (book + flow.amount) * year;
        *before = book;
    }
    books
}
