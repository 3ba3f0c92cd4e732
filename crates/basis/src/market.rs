//! A block of scenarios, laid out for the lanes.

use crate::{
    ScenarioSet, ScenarioSource,
    lanes::{Lanes, Pack, WIDTH},
    scenario::{CPI, DEFLATOR, EQUITY, PROPERTY, ZC},
};

/// The columns that come before the zero-coupon prices.
#[derive(Clone, Copy)]
enum Column {
    Deflator,
    EquityGrowth,
    PropertyGrowth,
    CashGrowth,
    PriceGrowth,
    Prices,
}

const FIRST_PRICE: usize = Column::Prices as usize + 1;

/// The curve that scenarios are read on.
#[derive(Clone, Copy, Debug)]
pub struct Reading<'a> {
    /// The zero-coupon prices at the valuation date, from 1 year to the longest term that is read.
    pub opening_prices: &'a [f64],
    /// f(m), the shocked over the base price, from 0 to the horizon plus that term.
    pub ratios: &'a [f64],
}

/// Up to [`WIDTH`] scenarios, time by time. Lanes past the end of the set repeat its last scenario.
#[derive(Clone, Debug)]
pub struct Paths {
    width: usize,
    packs: Vec<Pack>,
}

impl Paths {
    /// The block that starts at scenario `first`, from time 0 to `horizon`.
    pub fn new(set: &ScenarioSet, first: usize, horizon: usize, reading: Reading<'_>) -> Self {
        let terms = reading.opening_prices.len();
        let last = set.count() - 1;
        let width = FIRST_PRICE + terms;
        let mut packs = Vec::with_capacity((horizon + 1) * width);
        let rows_at = |time| {
            std::array::from_fn::<_, WIDTH, _>(|lane| set.row((first + lane).min(last), time))
        };
        let opening = rows_at(0);
        for time in 0..=horizon {
            let now = rows_at(time);
            let before = rows_at(time.saturating_sub(1));
            let f = &reading.ratios[time..];
            let carry = reading.ratios[time.saturating_sub(1)] / f[0];
            let growth = |variable: usize, factor| {
                each(|lane| now[lane][variable] / before[lane][variable] * factor)
            };
            let cash = if time == 0 {
                Pack([1.0; WIDTH])
            } else {
                packs[(time - 1) * width + FIRST_PRICE]
            };
            packs.extend([
                each(|lane| {
                    if time == 0 {
                        1.0
                    } else {
                        now[lane][DEFLATOR] * f[0]
                    }
                }),
                growth(EQUITY, carry),
                growth(PROPERTY, carry),
                each(|lane| 1.0 / cash.0[lane]),
                growth(CPI, 1.0),
                each(|lane| now[lane][CPI] / opening[lane][CPI]),
            ]);
            let given = |term: usize| {
                each(|lane| {
                    if term == 0 {
                        1.0
                    } else {
                        now[lane][ZC + term - 1]
                    }
                })
            };
            let longest = given(set.terms());
            let shorter = given(set.terms() - 1);
            let forward = each(|lane| longest.0[lane] / shorter.0[lane]);
            let mut price = longest;
            for term in 1..=terms {
                price = match (time, term <= set.terms()) {
                    (0, _) => Pack([reading.opening_prices[term - 1]; WIDTH]),
                    (_, true) => given(term),
                    (_, false) => each(|lane| price.0[lane] * forward.0[lane]),
                };
                let shock = f[term] / f[0];
                packs.push(each(|lane| price.0[lane] * shock));
            }
        }
        Self { width, packs }
    }

    /// The markets at one time.
    #[inline(always)]
    pub fn at(&self, time: usize) -> Market<'_> {
        Market(&self.packs[time * self.width..][..self.width])
    }
}

fn each(value: impl FnMut(usize) -> f64) -> Pack {
    Pack(std::array::from_fn(value))
}

/// The markets at one time, and their growth over the year that ends then.
#[derive(Clone, Copy, Debug)]
pub struct Market<'a>(&'a [Pack]);

macro_rules! columns {
    ($($(#[$doc:meta])* $name:ident: $column:ident,)+) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub fn $name<L: Lanes>(self) -> L {
            L::load(&self.0[Column::$column as usize])
        }
    )+};
}

impl<'a> Market<'a> {
    columns! {
        /// D(t).
        deflator: Deflator,
        /// What 1 in equity became, dividends included.
        equity_growth: EquityGrowth,
        /// What 1 in property became, rents included.
        property_growth: PropertyGrowth,
        /// What 1 in cash became: 1 / zc_1(t − 1).
        cash_growth: CashGrowth,
        /// cpi(t) / cpi(t − 1).
        price_growth: PriceGrowth,
        /// cpi(t) / cpi(0).
        prices: Prices,
    }

    /// zc_1, zc_2, ...
    #[inline(always)]
    pub fn zero_coupons(self) -> &'a [Pack] {
        &self.0[FIRST_PRICE..]
    }
}
