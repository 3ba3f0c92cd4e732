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

record! {
    /// Sums over savers who have the same share in units, before they are split by it.
    pub(super) struct Unsplit {
        premiums,
        deaths,
        leaving,
        penalties,
        guaranteed,
        held,
        risky,
        policies,
        floor_cost,
        shadow_interest,
    }
}

impl<L: Lanes> Unsplit<L> {
    /// Adds a group's year, given its premium and the risky share of what it has in the euro fund. Gives its savings.
    #[inline(always)]
    pub fn add(
        &mut self,
        rules: &Rules,
        (saver, premium, risky): (&Saver, f64, f64),
        account: &Account<L>,
        exits: &Exits<L>,
        full: bool,
    ) -> L {
        let (before, held) = (exits.present * account.savings, account.survivors * account.savings);
        self.premiums += exits.present * premium;
        self.deaths += before * exits.dying;
        self.leaving += before * exits.leaving;
        self.penalties += before * exits.penalty;
        self.policies += account.survivors * saver.policies;
        self.risky += held * risky;
        let mut guaranteed = exits.present * account.shadow * exits.paid_share();
        if full && rules.social_levy > 0.0 {
            self.shadow_interest += account.survivors * (account.shadow * saver.guaranteed_rate);
        }
        if full && rules.death_floor {
            self.floor_cost += exits.floor_cost(account.floor, account.savings);
            guaranteed += exits.floor_cost(account.floor, account.shadow);
        }
        self.guaranteed += guaranteed;
        held
    }
}

impl<L: Lanes> Sums<L> {
    /// Adds savers with this share in units.
    #[inline(always)]
    pub fn add(&mut self, alike: &Unsplit<L>, units: f64, full: bool) {
        self.premiums += alike.premiums;
        self.deaths += alike.deaths;
        self.leaving += alike.leaving;
        self.penalties += alike.penalties;
        self.guaranteed += alike.guaranteed;
        self.policies += alike.policies;
        if !full {
            self.risky += alike.risky;
            return;
        }
        let euro = 1.0 - units;
        self.floor_cost += alike.floor_cost;
        self.risky += alike.risky * euro;
        self.shadow_interest += alike.shadow_interest * euro;
        self.units += alike.held * units;
        self.unit_premiums += alike.premiums * units;
        self.unit_benefits += (alike.deaths + alike.leaving - alike.penalties) * units;
        self.unit_penalties += alike.penalties * units;
        self.unit_policies += alike.policies * units;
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
            unit_acquisition_expenses: sums.unit_premiums * acquisition,
            unit_transfers: units_sold + sums.unit_premiums * (1.0 - loading)
                - sums.unit_benefits
                - sums.unit_penalties,
            units_sold,
            ..Flows::filled(L::zero())
        }
    }
}
