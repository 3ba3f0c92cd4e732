//! One year of a diversified fund, on a block of paths.

use basis::lanes::{Lanes, Pack, elementary::Elementary};

use super::{
    portfolio::Portfolio,
    settings::{Settings, UnitPrice},
};
use crate::maths::cppi::Holding;

/// Shareholders pay in when assets fall short by more than this share of the PM.
const SHORTFALL: f64 = 1e-9;

/// A cohort's guarantee G and units N.
pub type Rights = [Pack; 2];

/// A fund's state between two steps.
#[derive(Clone, Copy)]
pub struct Fund<L> {
    pub assets: Holding<L>,
    /// The PM, ΣG and ΣN of the cohorts in the fund.
    pub pm: L,
    guaranteed: L,
    units: L,
    /// u, the value of a unit.
    pub unit_value: L,
    /// V₀ and PD₀, after the year's flows, and the calls paid by then.
    opening_value: L,
    opening_pd: L,
    opening_calls: L,
    /// The number and the amount of shareholders' calls so far.
    pub call_count: L,
    pub calls: L,
}

/// Who is in the fund as a year starts, by rank in the portfolio.
pub struct Year {
    pub year: u32,
    pub maturing: Vec<usize>,
    /// The cohorts that stay, each with the PM of a guarantee of 1.
    pub staying: Vec<(usize, f64)>,
    pub entering: Vec<usize>,
}

impl Year {
    pub fn new(portfolio: &Portfolio, year: u32) -> Self {
        let mut this = Self {
            year,
            maturing: Vec::new(),
            staying: Vec::new(),
            entering: Vec::new(),
        };
        for (rank, cohort) in portfolio.cohorts.iter().enumerate() {
            if cohort.entry == year {
                this.entering.push(rank);
            } else if cohort.maturity() == year {
                this.maturing.push(rank);
            } else if (cohort.entry..cohort.maturity()).contains(&year) {
                this.staying.push((rank, portfolio.discount(cohort, year)));
            }
        }
        this
    }
}

impl<L: Lanes> Fund<L> {
    #[inline(always)]
    pub fn empty() -> Self {
        let zero = L::zero();
        Self {
            assets: Holding::new(0.0),
            pm: zero,
            guaranteed: zero,
            units: zero,
            unit_value: L::of(1.0),
            opening_value: zero,
            opening_pd: zero,
            opening_calls: zero,
            call_count: zero,
            calls: zero,
        }
    }

    /// Shareholders make good what the PM and the units' floor lack.
    #[inline(always)]
    fn support(&mut self, unit_floor: f64) {
        let needed = self.pm + self.units * unit_floor;
        let short = needed - (self.pm + 1.0) * SHORTFALL - self.assets.value;
        self.calls += short.if_positive(needed - self.assets.value, L::zero());
        self.call_count += short.indicator();
        self.assets.value = short.if_positive(needed, self.assets.value);
    }

    /// Shares out last year's result and values a unit. Returns the fund's return, and the growth of every G and N.
    #[inline(always)]
    pub fn share_profit(
        &mut self,
        settings: &Settings,
        portfolio: &Portfolio,
        year: &Year,
        rights: &[Rights],
    ) -> (L, [L; 2]) {
        let sharing = portfolio.terms.sharing;
        let result = self.assets.value - self.opening_value - (self.calls - self.opening_calls);
        self.pm = L::zero();
        for rank in &year.maturing {
            self.pm += L::load(&rights[*rank][0]);
        }
        for (rank, discount) in &year.staying {
            self.pm += L::load(&rights[*rank][0]) * *discount;
        }
        let mut bonus = (result.positive() * sharing.to_guarantee).over(self.pm);
        if sharing.legal_limits {
            let pd = self.assets.value - self.pm;
            let slack = (pd - (self.guaranteed - self.pm) * 1.5)
                .min(pd - self.units * settings.unit_floor - self.pm * 0.1);
            bonus = slack.if_positive(bonus, L::zero());
        }
        let least = if settings.minimum_rate_reserved {
            0.0
        } else {
            portfolio.terms.minimum_rate
        };
        let growths = [
            bonus.max(L::of(least)) + 1.0,
            (result.positive() * sharing.to_units).over(self.opening_pd) + 1.0,
        ];
        self.pm *= growths[0];
        self.units *= growths[1];
        self.support(settings.unit_floor);
        self.unit_value = (self.assets.value - self.pm).over(self.units);
        (result.over(self.opening_value), growths)
    }

    /// Credits every cohort, then pays those who mature or lapse. Returns the benefit of those who mature.
    #[inline(always)]
    pub fn pay(
        &mut self,
        portfolio: &Portfolio,
        year: &Year,
        rights: &mut [Rights],
        growths: [L; 2],
    ) -> L {
        let mut benefit = L::zero();
        for rank in &year.maturing {
            let [guaranteed, units] = &rights[*rank];
            benefit +=
                L::load(guaranteed) * growths[0] + L::load(units) * growths[1] * self.unit_value;
        }
        let lapse = portfolio.terms.lapse;
        let staying = 1.0 - portfolio.terms.lapse;
        (self.pm, self.guaranteed, self.units) = (L::zero(), L::zero(), L::zero());
        for (rank, discount) in &year.staying {
            let [guaranteed, units] = &rights[*rank];
            let guaranteed = L::load(guaranteed) * growths[0] * staying;
            let units = L::load(units) * growths[1] * staying;
            rights[*rank] = [guaranteed.pack(), units.pack()];
            self.add(guaranteed, *discount, units);
        }
        self.assets.value -= benefit + (self.pm + self.units * self.unit_value) * (lapse / staying);
        benefit
    }

    #[inline(always)]
    fn add(&mut self, guaranteed: L, discount: f64, units: L) {
        self.pm += guaranteed * discount;
        self.guaranteed += guaranteed;
        self.units += units;
    }

    /// Takes in the year's premiums.
    #[inline(always)]
    pub fn admit(
        &mut self,
        settings: &Settings,
        portfolio: &Portfolio,
        year: &Year,
        rights: &mut [Rights],
    ) {
        let mut price = L::of(1.0);
        if settings.unit_price == UnitPrice::Market && !year.entering.is_empty() {
            // With no unit floor, units can be worth nothing. They are then cancelled, and new ones start again at 1.
            let worth = self.unit_value - SHORTFALL;
            if settings.unit_floor == 0.0 {
                for (rank, _) in &year.staying {
                    rights[*rank][1] = (L::load(&rights[*rank][1]) * worth.indicator()).pack();
                }
                self.units *= worth.indicator();
            }
            price = worth.if_positive(self.unit_value, price);
        }
        for rank in &year.entering {
            let cohort = &portfolio.cohorts[*rank];
            let discount = portfolio.discount(&portfolio.cohorts[*rank], year.year);
            let units = L::of(cohort.premium - cohort.guaranteed * discount) / price;
            rights[*rank] = [L::of(cohort.guaranteed).pack(), units.pack()];
            self.add(L::of(cohort.guaranteed), discount, units);
            self.assets.value += L::of(cohort.premium);
        }
        (self.opening_value, self.opening_pd, self.opening_calls) =
            (self.assets.value, self.assets.value - self.pm, self.calls);
    }

    /// One step of the CPPI, with the PM as its floor.
    #[inline(always)]
    pub fn invest(&mut self, settings: &Settings, portfolio: &Portfolio, [risky, cash]: [L; 2]) {
        self.assets.rebalance(&portfolio.terms.rule, self.pm);
        self.assets.grow(risky, cash);
        self.support(settings.unit_floor);
    }
}
