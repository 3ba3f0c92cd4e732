//! The start of the savers' period: the loop that a run spends its time in.

use basis::{lanes::Lanes, time::Period};

use super::{
    layout::{Band, Cohort, OpeningAccount, RateClass, Savers, Schedule},
    state::{BandSums, SaversState, SaversWork},
};
use crate::{
    kernel::{own_values::weighted, payouts::Payouts},
    model::{
        base::PeriodStart,
        lapses::{DynamicLaw, LapseRates, Lapses},
        lives::Lives,
        markets::Markets,
        own_value::SavingPrices,
        savers::Totals,
        savings::{Account, AccountTerms, Exits, Features, Movements},
    },
    stress::LapseStress,
};

impl Savers {
    /// Retirements, then premiums, deaths and lapses.
    #[inline(always)]
    pub fn start_period<L: Lanes>(
        &self,
        state: &mut SaversState<L>,
        work: &mut SaversWork<'_, L>,
        payouts: &mut Payouts<L>,
        markets: &Markets<L>,
    ) -> PeriodStart<L> {
        let markets = &work.markets(markets);
        work.totals = self.depart(state, work, payouts, markets.period);
        let prices = match &work.valuer {
            Some(valuer) => Some(SavingPrices::new(
                &self.terms,
                &weighted(markets, valuer.weights),
            )),
            None => None,
        };
        self.tie_pairs(state, work, markets.period, prices.as_ref());
        // Each call is built apart, with its constants, so that plain savings pay nothing for the
        // features that they lack, a shock for own values that it does not need, nor a whole year
        // for the interest accrued before an interim closing.
        let features = self.features.during(markets.period);
        let whole_year = Features {
            accrued_interest: false,
            ..features
        };
        if features.accrued_interest {
            for pooled in [false, true] {
                self.save(state, work, markets, pooled, features, prices);
            }
        } else {
            match (features == Features::NONE, prices) {
                (true, None) => self.save(state, work, markets, false, Features::NONE, None),
                (true, Some(prices)) => {
                    self.save(state, work, markets, false, Features::NONE, Some(prices))
                }
                (false, None) => self.save(state, work, markets, false, whole_year, None),
                (false, Some(prices)) => {
                    self.save(state, work, markets, false, whole_year, Some(prices))
                }
            }
            self.save(state, work, markets, true, whole_year, prices);
        }
        self.terms
            .period_start(markets, &work.totals, state.reserves.units)
    }

    /// Premiums, deaths and lapses in the single classes, or in the pooled ones.
    #[inline(always)]
    fn save<L: Lanes>(
        &self,
        state: &mut SaversState<L>,
        work: &mut SaversWork<'_, L>,
        markets: &Markets<L>,
        pooled: bool,
        features: Features,
        prices: Option<SavingPrices<L>>,
    ) {
        let period = markets.period;
        let bands = self.saving_bands(pooled, period);
        if bands.is_empty() {
            return;
        }
        let mut saving = Saving {
            series: self,
            period,
            features,
            competitor: markets.last_competitor,
            dynamic_law: self.dynamic_law,
            lapse_stress: self.lapse_stress,
            schedules: &self.schedules[period.index],
            lapse_rates: &self.lapse_rates[period.index],
            release_rates: &self.release_rates[period.index],
            prices,
            movements: Movements::filled(L::zero()),
            unit_share: 0.0,
        };
        for position in bands {
            let band = &self.bands[position];
            let sums = if pooled {
                saving.pooled_band(band, state, work)
            } else {
                saving.single_band(band, state, work)
            };
            work.bands[position] = sums;
            work.totals
                .add_interest(sums.guaranteed_interest, band.lowest_rate);
        }
        work.totals.add(&saving.movements, saving.unit_share);
    }
}

/// What the loop reads in one period, and its running sums. Copied out of the series, it stays in
/// registers.
struct Saving<'a, L> {
    series: &'a Savers,
    period: Period,
    features: Features,
    /// c(t − 1).
    competitor: L,
    dynamic_law: Option<DynamicLaw>,
    lapse_stress: Option<LapseStress>,
    schedules: &'a [Schedule],
    lapse_rates: &'a [LapseRates],
    release_rates: &'a [f64],
    /// Given only where own values are wanted.
    prices: Option<SavingPrices<L>>,
    /// The sum over the last classes, which all hold `unit_share` in units.
    movements: Movements<L>,
    unit_share: f64,
}

impl<L: Lanes> Saving<'_, L> {
    /// Takes each single class of a band: one account, with its own cohort.
    #[inline(always)]
    fn single_band(
        &mut self,
        band: &Band,
        state: &mut SaversState<L>,
        work: &mut SaversWork<'_, L>,
    ) -> BandSums<L> {
        let classes = &self.series.classes[band.classes.clone()];
        let openings = &self.series.accounts[band.classes.clone()];
        let cohorts = &self.series.cohorts[band.classes.clone()];
        let last_served = &state.last_served[band.classes.clone()];
        let accounts = &mut state.accounts[band.classes.clone()];
        let present = &mut state.present[band.classes.clone()];
        let bases = &mut work.bases[band.classes.clone()];
        let own_sums = work.valuer.as_mut().map_or(&mut [][..], |valuer| {
            &mut valuer.sums.singles[band.classes.clone()]
        });
        let all_lives = &self.series.lives[self.period.index];

        let mut sums = BandSums::filled(L::zero());
        let mut dynamic = L::zero();
        for (k, class) in classes.iter().enumerate() {
            if !class.as_before {
                dynamic = self.enter(class, last_served[k], &mut work.totals);
            }
            let lapses = self.lapse(&cohorts[k], &mut present[k], dynamic);
            let lives = all_lives[cohorts[k].lives as usize].scaled(1.0, openings[k].policies);
            let terms = self.pay_premium(
                band.classes.start + k,
                class,
                &openings[k],
                &mut accounts[k],
            );
            let movements = accounts[k].movements(&Exits::new(&lapses, &lives), &terms);
            if let Some(prices) = &self.prices {
                let value = prices.value(&movements, self.features, self.unit_share);
                L::add_totals(&mut own_sums[k], value.fields());
            }
            bases[k] = self.add(&movements);
            sums += BandSums::at_rate(bases[k], class.guaranteed_rate);
        }
        sums
    }

    /// Takes each pooled class of a band: two accounts, each with all the class's cohorts.
    #[inline(always)]
    fn pooled_band(
        &mut self,
        band: &Band,
        state: &mut SaversState<L>,
        work: &mut SaversWork<'_, L>,
    ) -> BandSums<L> {
        let series = self.series;
        let all_lives = &series.pooled_lives[self.period.index];
        let places = series.pooled_lives.places(self.period.index);
        let own_sums = work
            .valuer
            .as_mut()
            .map_or(&mut [][..], |valuer| &mut valuer.sums.lives[places]);

        let mut sums = BandSums::filled(L::zero());
        for position in band.classes.clone() {
            let class = &series.classes[position];
            let dynamic = self.enter(class, state.last_served[position], &mut work.totals);
            let saving = class.saving_cohorts(&series.cohorts, self.period.index);
            let cohorts = &series.cohorts[saving.clone()];
            work.lapses.clear();
            for (cohort, present) in cohorts.iter().zip(&mut state.present[saving]) {
                work.lapses.push(self.lapse(cohort, present, dynamic));
            }

            let mut base = L::absent();
            for (offset, account) in class.pooled_accounts().enumerate() {
                let terms = self.pay_premium(
                    position,
                    class,
                    &series.accounts[account],
                    &mut state.accounts[account],
                );
                let account = state.accounts[account];
                let mut exits = Exits::filled(L::zero());
                for (cohort, lapses) in cohorts.iter().zip(&work.lapses) {
                    let place = cohort.lives as usize + offset;
                    exits += Exits::new(lapses, &all_lives[place]);
                    if let Some(prices) = &self.prices {
                        for (life, sum) in [Lives::DYING, Lives::SURVIVING]
                            .iter()
                            .zip(&mut own_sums[place])
                        {
                            let movements = account.movements(&Exits::new(lapses, life), &terms);
                            let value = prices.value(&movements, self.features, self.unit_share);
                            L::add_totals(sum, value.fields());
                        }
                    }
                }
                base += self.add(&account.movements(&exits, &terms));
            }
            work.bases[position] = base;
            sums += BandSums::at_rate(base, class.guaranteed_rate);
        }
        sums
    }

    /// Moves on to a class, and gives its dynamic lapses.
    #[inline(always)]
    fn enter(&mut self, class: &RateClass, last_served: L, totals: &mut Totals<L>) -> L {
        let mut last_unit_share = 0.0;
        if self.features.units {
            let schedule = &self.schedules[class.schedule as usize];
            last_unit_share = class.last_unit_share(schedule);
            // Splitting movements between euros and units costs as much as working them out, so it
            // waits until the share in units changes.
            if class.unit_share(schedule) != self.unit_share {
                totals.add(&self.movements, self.unit_share);
                self.movements = Movements::filled(L::zero());
                self.unit_share = class.unit_share(schedule);
            }
        }
        match &self.dynamic_law {
            Some(law) if class.was_served(self.period, last_unit_share) => {
                law.extra_lapses(last_served, self.competitor)
            }
            _ => L::zero(),
        }
    }

    /// Takes the period's lapses out of those `present` in a cohort.
    #[inline(always)]
    fn lapse(&self, cohort: &Cohort, present: &mut L, dynamic: L) -> Lapses<L> {
        let rates = &self.lapse_rates[cohort.lapse_rates as usize];
        let release = self
            .features
            .early_releases
            .then(|| self.release_rates[cohort.release_rates as usize]);
        let lapses = Lapses::new(
            *present,
            self.period.window.length,
            rates,
            dynamic,
            release,
            self.lapse_stress,
        );
        *present = lapses.staying;
        lapses
    }

    /// Invests the period's premium in an account of the class at this position, and gives its terms
    /// for the period.
    #[inline(always)]
    fn pay_premium(
        &self,
        position: usize,
        class: &RateClass,
        opening: &OpeningAccount,
        account: &mut Account<L>,
    ) -> AccountTerms {
        let schedule = &self.schedules[class.schedule as usize];
        account.invest(opening.premium * schedule.net_premium);
        AccountTerms {
            premium: opening.premium * schedule.premium,
            death_floor: self.features.death_floor.then(|| opening.floor(schedule)),
            levied_rate: self.features.social_levy.then_some(class.guaranteed_rate),
            rewind: self
                .features
                .accrued_interest
                .then(|| self.series.rewinds[position]),
        }
    }

    /// Adds an account's movements to the sums, and gives its base.
    #[inline(always)]
    fn add(&mut self, movements: &Movements<L>) -> L {
        self.movements += *movements;
        let base = if self.features.accrued_interest {
            movements.base()
        } else {
            movements.savings
        };
        base * (1.0 - self.unit_share)
    }
}
