//! A fund's bonds through the years: the share still held of the opening ladder, and those bought since.

use basis::{lanes::Lanes, market::Market, time::Period};

use crate::{BondTerms, ladder::Ladder, rates::par_rate, values::Values};

/// What the bonds bought during the projection pay at one point.
#[derive(Clone, Copy, Debug)]
struct Due<L> {
    flow: L,
    nominal: L,
}

#[derive(Clone, Debug)]
pub(crate) struct Bonds<L> {
    /// The share of the opening ladder still held.
    held: L,
    /// By point.
    bought: Vec<Due<L>>,
    /// The longest term that is bought.
    longest: usize,
    pub values: Values<L>,
}

impl<L: Lanes> Bonds<L> {
    #[inline(always)]
    pub fn open(
        ladder: &Ladder,
        share: f64,
        terms: &BondTerms,
        horizon: usize,
        market: Market<'_>,
    ) -> Self {
        let nothing = Due {
            flow: L::zero(),
            nominal: L::zero(),
        };
        let longest = terms.longest() as usize;
        let mut bonds = Self {
            held: L::of(share),
            bought: vec![nothing; horizon + longest + 1],
            longest,
            values: Values::zero(),
        };
        bonds.revalue(ladder, 0, market);
        bonds
    }

    /// Sells pro rata, or buys at par, to reach the target at the start of a period. Gives the gain
    /// on what is sold.
    #[inline(always)]
    pub fn trade(&mut self, target: L, terms: &BondTerms, period: Period, market: Market<'_>) -> L {
        let (gain, mut kept, bought) = self.values.trade(target);
        self.held *= kept;
        for &(term, share) in terms.longest_first() {
            let term = term as usize;
            let nominal = bought * share;
            let coupons = nominal * par_rate::<L>(&market.zero_coupons()[..term], period.length);
            let mut coupon = coupons * period.length;
            let dues = &mut self.bought[period.closing()..][..term];
            for due in dues.iter_mut() {
                due.flow = due.flow * kept + coupon;
                due.nominal *= kept;
                coupon = coupons;
            }
            dues[term - 1].flow += nominal;
            dues[term - 1].nominal += nominal;
            // The pass of the longest term has taken the sales off every point.
            kept = L::of(1.0);
        }
        gain
    }

    /// Moves to a point. Gives the coupons and redemptions received.
    #[inline(always)]
    pub fn receive(&mut self, ladder: &Ladder, point: usize, market: Market<'_>) -> L {
        self.revalue(ladder, point, market);
        self.bought[point].flow + self.held * ladder.paid::<L>(point, market)
    }

    #[inline(always)]
    fn revalue(&mut self, ladder: &Ladder, point: usize, market: Market<'_>) {
        let mut values = Values::zero();
        let dues = &self.bought[point + 1..][..self.longest];
        for (due, price) in dues.iter().zip(market.zero_coupons()) {
            values.market += due.flow * L::load(price);
            values.book += due.nominal;
        }
        let opening = ladder.values::<L>(point, market);
        values.market += self.held * opening.market;
        values.book += self.held * opening.book;
        self.values = values;
    }
}
