//! A fund's bonds through the years: the share still held of the opening ladder, and those bought since.

use basis::{
    lanes::{Lanes, Pack},
    market::Market,
};

use crate::opening::{OpeningAssets, Values};

/// What the bonds bought during the projection pay at one time.
#[derive(Clone, Copy, Debug)]
struct Due<L> {
    flow: L,
    nominal: L,
}

#[derive(Clone, Debug)]
pub(crate) struct Bonds<L> {
    /// The share of the opening ladder still held.
    held: L,
    /// By time.
    bought: Vec<Due<L>>,
    term: usize,
    pub values: Values<L>,
}

impl<L: Lanes> Bonds<L> {
    #[inline(always)]
    pub fn open(
        opening: &OpeningAssets,
        share: f64,
        (term, horizon): (usize, usize),
        market: Market<'_>,
    ) -> Self {
        let nothing = Due {
            flow: L::zero(),
            nominal: L::zero(),
        };
        let values = Values {
            market: L::zero(),
            book: L::zero(),
        };
        let mut bonds = Self {
            held: L::of(share),
            bought: vec![nothing; horizon + term + 1],
            term,
            values,
        };
        bonds.revalue(opening, 0, market);
        bonds
    }

    /// Sells pro rata, or buys at par, to reach the target. Gives the gain on what is sold.
    #[inline(always)]
    pub fn trade(&mut self, target: L, time: usize, market: Market<'_>) -> L {
        let (gain, kept, bought) = self.values.trade(target);
        let prices = &market.zero_coupons()[..self.term];
        let mut annuity = L::zero();
        for price in prices {
            annuity += L::load(price);
        }
        let coupons = bought * L::load(&prices[self.term - 1]).rest() / annuity;
        self.held *= kept;
        for due in &mut self.bought[time + 1..][..self.term] {
            due.flow = due.flow * kept + coupons;
            due.nominal *= kept;
        }
        self.bought[time + self.term].flow += bought;
        self.bought[time + self.term].nominal += bought;
        gain
    }

    /// Moves to the end of a year. Gives the coupons and redemptions received.
    #[inline(always)]
    pub fn receive(&mut self, opening: &OpeningAssets, year: usize, market: Market<'_>) -> L {
        let mut received = self.bought[year].flow;
        if let Some(rung) = opening.ladder.get(year) {
            let floating =
                market.cash_growth::<L>() * opening.ladder[year - 1].floating - rung.floating;
            received += self.held
                * (floating + market.prices::<L>() * (rung.linked * rung.deflation) + rung.fixed);
        }
        self.revalue(opening, year, market);
        received
    }

    #[inline(always)]
    fn revalue(&mut self, opening: &OpeningAssets, time: usize, market: Market<'_>) {
        let prices: &[Pack] = market.zero_coupons();
        let mut values = Values {
            market: L::zero(),
            book: L::zero(),
        };
        for (due, price) in self.bought[time + 1..][..self.term].iter().zip(prices) {
            values.market += due.flow * L::load(price);
            values.book += due.nominal;
        }
        if let Some((now, later)) = opening.ladder.get(time..).and_then(<[_]>::split_first) {
            let mut worth = L::of(now.floating);
            let mut book = L::of(now.book);
            for (rung, price) in later.iter().zip(prices) {
                worth += L::load(price) * rung.fixed;
            }
            if opening.has_linked {
                // Prices are expected to grow from here on as their forward index does.
                let surprise = market.prices::<L>() * now.deflation;
                for (rung, price) in later.iter().zip(prices) {
                    worth += L::load(price) * rung.linked * surprise;
                }
                book += surprise * now.linked_book;
            }
            values.market += self.held * worth;
            values.book += self.held * book;
        }
        self.values = values;
    }
}
