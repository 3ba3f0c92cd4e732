//! The rest of the savers' period: the interest that they claim, and that they are served.

use basis::lanes::Lanes;

use super::{
    layout::{Band, RateClass, Savers, Schedule},
    state::{BandSums, SaversState, SaversWork},
};
use crate::{
    kernel::own_values::weighted,
    model::{
        flows::Flows,
        markets::Markets,
        own_value::Served,
        profit_sharing::{ClaimedRates, Credit, ExcessInterest, FundReturn},
        savers::{Growth, GrowthTerms},
        savings::{Account, Features},
    },
};

impl Savers {
    #[inline(always)]
    pub fn excess_interest<L: Lanes>(
        &self,
        work: &SaversWork<'_, L>,
        markets: &Markets<L>,
        fund_return: FundReturn<L>,
    ) -> ExcessInterest<L> {
        let rates = self
            .terms
            .terms
            .claimed_rates(fund_return, markets.competitor);
        let mut excess = ExcessInterest::filled(L::zero());
        for pooled in [false, true] {
            for band in self.saving_bands(pooled, markets.period) {
                excess +=
                    self.band_excess(&self.bands[band], &work.bands[band], &work.bases, &rates);
            }
        }
        excess
    }

    /// Where a rate lies outside a band's guarantees, Σ b · (rate − g)⁺ is (rate · Σb − Σ b · g)⁺. So
    /// its classes are only visited when some rate lies among them.
    #[inline(always)]
    fn band_excess<L: Lanes>(
        &self,
        band: &Band,
        sums: &BandSums<L>,
        bases: &[L],
        rates: &ClaimedRates<L>,
    ) -> ExcessInterest<L> {
        let mut excess = rates.to_array();
        let mut inside = rates.to_array();
        let mut any_inside = L::zero();
        for ((rate, excess), inside) in rates.fields().iter().zip(&mut excess).zip(&mut inside) {
            *excess = (*rate * sums.base - sums.guaranteed_interest).positive();
            *inside = (*rate - band.lowest_rate).min(L::of(band.highest_rate) - *rate);
            any_inside = any_inside.max(*inside);
        }
        if band.lowest_rate < band.highest_rate && any_inside.any_positive() {
            let mut by_class = ExcessInterest::filled(L::zero());
            for (class, base) in self.classes[band.classes.clone()]
                .iter()
                .zip(&bases[band.classes.clone()])
            {
                by_class += rates.excess_interest(*base, class.guaranteed_rate);
            }
            // Each lane chooses for itself, so that a scenario's bits do not depend on its neighbours.
            for ((excess, inside), by_class) in excess.iter_mut().zip(inside).zip(by_class.fields())
            {
                *excess = inside.if_positive(*by_class, *excess);
            }
        }
        ExcessInterest::from_array(excess)
    }

    /// Credits the period's interest, and pays its expenses and the social levy.
    #[inline(always)]
    pub fn close_period<L: Lanes>(
        &self,
        state: &mut SaversState<L>,
        work: &mut SaversWork<'_, L>,
        markets: &Markets<L>,
        credit: &Credit<L>,
    ) -> Flows<L> {
        let markets = &work.markets(markets);
        // As at the start of the period, plain savings have a loop of their own.
        let singles = match self.features.during(markets.period) == Features::NONE {
            true => self.serve_singles(state, work, Serving::new(self, markets, credit, true)),
            false => self.serve_singles(state, work, Serving::new(self, markets, credit, false)),
        };
        let interest =
            singles + self.serve_pooled(state, work, Serving::new(self, markets, credit, false));
        state.reserves = self.terms.closing_reserves(markets, &work.totals, interest);
        self.terms.period_end(markets, &work.totals, interest)
    }

    /// Serves each single class its rate, and grows its account. Gives Σ b · s.
    #[inline(always)]
    fn serve_singles<L: Lanes>(
        &self,
        state: &mut SaversState<L>,
        work: &mut SaversWork<'_, L>,
        serving: Serving<'_, L>,
    ) -> L {
        let count = self.saving_classes(false, serving.markets.period).end;
        let last_served = &mut state.last_served[..count];
        let accounts = &mut state.accounts[..count];
        let bases = &work.bases[..count];
        let mut own = None;
        if let Some(valuer) = work
            .valuer
            .as_mut()
            .filter(|valuer| !valuer.sums.singles_served.is_empty())
        {
            own = Some((
                &mut valuer.sums.singles_served[..count],
                weighted(&serving.markets, valuer.weights),
            ));
        }

        let mut interest = L::zero();
        let mut served = L::zero();
        let mut growth = Account::filled(L::zero());
        for (k, class) in self.classes[..count].iter().enumerate() {
            if !class.as_before {
                (served, growth) = serving.serve(k, class);
            }
            accounts[k].grow(&growth);
            last_served[k] = served;
            interest += bases[k] * served;
            if let Some((sums, markets)) = &mut own {
                L::add_totals(
                    &mut sums[k],
                    Served::new(markets, bases[k], served).fields(),
                );
            }
        }
        interest
    }

    /// Serves each pooled class its rate, and grows its two accounts. Gives Σ b · s.
    #[inline(always)]
    fn serve_pooled<L: Lanes>(
        &self,
        state: &mut SaversState<L>,
        work: &mut SaversWork<'_, L>,
        serving: Serving<'_, L>,
    ) -> L {
        let period = serving.markets.period;
        let mut interest = L::zero();
        for position in self.saving_classes(true, period) {
            let class = &self.classes[position];
            let (served, growth) = serving.serve(position, class);
            for (offset, account) in state.accounts[class.pooled_accounts()]
                .iter_mut()
                .enumerate()
            {
                if let Some(valuer) = work
                    .valuer
                    .as_mut()
                    .filter(|valuer| !valuer.sums.lives_served.is_empty())
                {
                    let markets = weighted(&serving.markets, valuer.weights);
                    let own_sums =
                        &mut valuer.sums.lives_served[self.pooled_lives.places(period.index)];
                    let euro_share = 1.0 - serving.unit_share(class);
                    let euros = account.savings * (euro_share * self.rewind(position, period));
                    let saving = class.saving_cohorts(&self.cohorts, period.index);
                    for (cohort, present) in self.cohorts[saving.clone()]
                        .iter()
                        .zip(&state.present[saving])
                    {
                        let sums = &mut own_sums[cohort.lives as usize + offset];
                        L::add_totals(
                            sums,
                            Served::new(&markets, euros * *present, served).fields(),
                        );
                    }
                }
                account.grow(&growth);
            }
            state.last_served[position] = served;
            interest += work.bases[position] * served;
        }
        interest
    }
}

/// What the loops read at the end of a period. Copied out of the series, it stays in registers.
struct Serving<'a, L> {
    series: &'a Savers,
    markets: Markets<L>,
    credit: Credit<L>,
    schedules: &'a [Schedule],
    /// `None` for plain savings.
    growth: Option<GrowthTerms<L>>,
}

impl<'a, L: Lanes> Serving<'a, L> {
    #[inline(always)]
    fn new(series: &'a Savers, markets: &Markets<L>, credit: &Credit<L>, plain: bool) -> Self {
        Self {
            series,
            markets: *markets,
            credit: *credit,
            schedules: &series.schedules[markets.period.index],
            growth: if plain {
                None
            } else {
                Some(series.terms.growth(markets))
            },
        }
    }

    #[inline(always)]
    fn unit_share(&self, class: &RateClass) -> f64 {
        class.unit_share(&self.schedules[class.schedule as usize])
    }

    /// The rate served to the class at this position, and what 1 becomes in its accounts.
    #[inline(always)]
    fn serve(&self, position: usize, class: &RateClass) -> (L, Account<L>) {
        let served = self
            .credit
            .served(self.markets.competitor, class.guaranteed_rate);
        let growth = match &self.growth {
            Some(terms) => terms.at_share(
                self.unit_share(class),
                self.series.rewind(position, self.markets.period),
            ),
            None => Growth::plain(),
        };
        (served, growth.of_account(served, class.guaranteed_rate))
    }
}
