//! What the loop over savers adds up, and the flows that follow from it.

use basis::{lanes::Lanes, record};

use super::Savers;
use crate::{
    book::account::{Account, Exits, Rules, Saver},
    flows::{Flows, Stakes, Year},
};

record! {
    /// Sums over savers at the start of a year. The `unit_` sums are the unit-linked part of the others.
    pub(super) struct Sums {
        premiums,
        deaths,
        leaving,
        penalties,
        capital,
        guaranteed,
        base,
        interest,
        risky,
        policies,
        floor_cost,
        shadow_interest,
        units,
        unit_premiums,
        unit_benefits,
        unit_penalties,
        unit_policies,
    }
}

impl<L: Lanes> Sums<L> {
    /// Adds a group's year, given its premium and its share in units. Gives its base.
    #[inline(always)]
    pub fn add(
        &mut self,
        rules: &Rules,
        (saver, premium, units): (&Saver, f64, f64),
        account: &Account<L>,
        exits: &Exits<L>,
        full: bool,
    ) -> L {
        let (premiums, before) = (exits.present * premium, exits.present * account.savings);
        let (held, policies) = (account.survivors * account.savings, account.survivors * saver.policies);
        self.premiums += premiums;
        let (deaths, leaving, penalties) = (before * exits.dying, before * exits.leaving, before * exits.penalty);
        self.deaths += deaths;
        self.leaving += leaving;
        self.penalties += penalties;
        self.guaranteed += exits.present * account.shadow * exits.paid_share();
        self.policies += policies;
        if !full {
            return held;
        }
        self.units += held * units;
        self.unit_premiums += premiums * units;
        self.unit_benefits += before * units * exits.paid_share();
        self.unit_penalties += penalties * units;
        self.unit_policies += policies * units;
        if rules.social_levy > 0.0 {
            self.shadow_interest += account.survivors * (account.shadow * ((1.0 - units) * saver.guaranteed_rate));
        }
        if rules.death_floor {
            self.floor_cost += exits.floor_cost(account.floor, account.savings);
            self.guaranteed += exits.floor_cost(account.floor, account.shadow);
        }
        held - held * units
    }
}

impl Savers {
    /// The flows and stakes that follow from the sums. Units stay out of the technical result.
    #[inline(always)]
    pub(super) fn report<L: Lanes>(
        &self,
        sums: &Sums<L>,
        opening_units: L,
        year: &Year<L>,
        stakes: &mut Stakes<L>,
    ) -> Flows<L> {
        let (loading, acquisition) = (self.terms.loadings.premium, self.terms.expenses.acquisition);
        self.terms.stake(stakes, year, sums.base, sums.policies - sums.unit_policies);
        stakes.risky += sums.risky;
        stakes.units += sums.units;
        stakes.interest += sums.interest;
        stakes.technical_result +=
            (sums.premiums - sums.unit_premiums) * (loading - acquisition) + sums.penalties - sums.unit_penalties;
        let units_sold = opening_units - sums.units;
        Flows {
            premiums: sums.premiums,
            deaths: sums.deaths + sums.floor_cost,
            lapses: sums.leaving - sums.penalties,
            capital: sums.capital,
            guaranteed_benefits: sums.guaranteed,
            acquisition_expenses: sums.premiums * acquisition,
            loadings: sums.premiums * loading,
            penalties: sums.penalties,
            mortality_gain: -sums.floor_cost,
            unit_premiums: sums.unit_premiums,
            unit_benefits: sums.unit_benefits + sums.floor_cost,
            unit_expenses: sums.unit_premiums * acquisition,
            unit_transfers: units_sold + sums.unit_premiums * (1.0 - loading)
                - sums.unit_benefits
                - sums.unit_penalties,
            units_sold,
            ..Flows::filled(L::zero())
        }
    }
}
