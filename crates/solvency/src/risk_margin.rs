//! The risk margin (Articles 37 to 39 and 58).

use basis::{Curve, time::Grid, valuation::CashFlows};

use crate::{
    aggregation,
    pool::{Pool, total},
    requirement::{Kept, Requirement, absorbed},
    risk::{Risk, life::MASS_LAPSE, operational},
    rules::CostOfCapital,
    settings::RiskMarginMethod,
    stored::Runs,
    summary::Charges,
};

/// The cost of holding `scr[t]` from each point t to the next.
pub fn margin(scr: &[f64], cost: &CostOfCapital, basic_curve: &Curve, grid: Grid) -> f64 {
    let year = |(t, scr): (usize, &f64)| {
        let weight = libm::pow(cost.taper, grid.time(t)).max(cost.lowest_weight);
        weight * scr * grid.length(t + 1) * basic_curve.price(grid.time(t + 1))
    };
    cost.rate * total(scr.iter().enumerate().map(year))
}

/// A quantity at each time from 0 to the last year's start, in that time's money, as a share of what it is at 0.
pub struct RunOff<'a> {
    /// Mean deflated flows, by time from 0.
    pub deflated: &'a [CashFlows],
    pub curve: &'a Curve,
    pub grid: Grid,
}

impl RunOff<'_> {
    /// From deflated values by time; `None` if the first is not above 0.
    fn relative(&self, value: impl Fn(usize) -> f64) -> Option<Vec<f64>> {
        let opening = value(0);
        let share = |t| {
            basis::ratio(
                value(t).max(0.0) / opening,
                self.curve.price(self.grid.time(t)),
            )
        };
        (opening > 0.0).then(|| (0..self.deflated.len() - 1).map(share).collect())
    }

    /// The value of a flow in the years still to come, with `beyond` for those past the horizon.
    fn to_come(&self, flow: fn(&CashFlows) -> f64, beyond: f64) -> Option<Vec<f64>> {
        self.relative(|t| total(self.deflated[t + 1..].iter().map(flow)) + beyond)
    }

    /// The benefits and expenses left to pay; 0 throughout if there are none.
    pub fn outgo(&self) -> Vec<f64> {
        let outgo = self.to_come(|flows| flows.benefits() + flows.expenses(), 0.0);
        outgo.unwrap_or_else(|| vec![0.0; self.deflated.len() - 1])
    }

    /// For each time, the share left of each life charge. Where a driver is 0 from the start, the outgo stands in.
    fn drivers(&self, mass_lapse_kept: bool) -> Vec<Charges> {
        let or_outgo = |driver: Option<Vec<f64>>| driver.unwrap_or_else(|| self.outgo());
        let annuities_left = self.deflated[self.deflated.len() - 1].annuity_reserve;
        let deaths = or_outgo(self.to_come(|flows| flows.deaths, 0.0));
        let annuities = or_outgo(self.to_come(|flows| flows.annuities, annuities_left));
        let expenses = or_outgo(self.to_come(CashFlows::expenses, 0.0));
        let savings = or_outgo(
            self.relative(|t| self.deflated[t].savings_reserve + self.deflated[t].unit_reserve),
        );
        let lapses = if mass_lapse_kept {
            savings.clone()
        } else {
            or_outgo(self.to_come(|flows| flows.lapses, 0.0))
        };
        let at = |t: usize| Charges {
            mortality: deaths[t],
            longevity: annuities[t],
            revision: annuities[t],
            expense: expenses[t],
            lapse: lapses[t],
            catastrophe: savings[t],
            ..Charges::default()
        };
        (0..deaths.len()).map(at).collect()
    }
}

/// The SCR of an insurer that would take the business over and run it off, at each time from 0 (Article 38).
///
/// It bears life and operational risks, with the absorption by profit sharing and none by tax. It applies no
/// volatility adjustment.
pub fn reference_scr(pool: &Pool, runs: &Runs) -> Vec<f64> {
    let runs = runs.reference.as_deref().unwrap_or(runs);
    let kept = Kept::worst_for(pool, runs);
    let today = Requirement::new(pool, &kept);
    let run_off = RunOff {
        deflated: &pool.deflated(runs.base),
        curve: runs.frame.basis.basic(),
        grid: pool.facts.grid,
    };
    let gross = today.gross.charges();
    let net = today.net.charges();
    let operational = operational::charge(gross.life, &today.volumes);
    let outgo = run_off.outgo();
    match pool.facts.settings.risk_margin {
        RiskMarginMethod::Proportional => {
            let reference = gross.life - absorbed(gross.life, net.life, today.fdb) + operational;
            outgo.iter().map(|left| reference * left).collect()
        }
        RiskMarginMethod::Drivers => {
            let discretionary =
                run_off.to_come(|flows| flows.benefits() - flows.guaranteed_benefits, 0.0);
            let discretionary = discretionary.unwrap_or_else(|| outgo.clone());
            let at = |(t, left): (usize, &Charges)| {
                let [gross, net] =
                    [gross, net].map(|charges| aggregation::life(&charges.times_each(left)).0);
                gross - absorbed(gross, net, today.fdb * discretionary[t]) + operational * outgo[t]
            };
            run_off
                .drivers(kept.name(&Risk::Lapse) == MASS_LAPSE)
                .iter()
                .enumerate()
                .map(at)
                .collect()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        Regime, Settings,
        rules::Rules,
        testing::{assert_near, flat_facts},
    };

    #[test]
    fn the_margin_follows_article_37_under_both_regimes() {
        let scr: Vec<f64> = (0..25).map(|t| 100.0 - 4.0 * f64::from(t)).collect();
        for (regime, expected) in [(Regime::Of2015, 60.694818), (Regime::Of2027, 37.198897)] {
            let cost = Rules::new(regime, &Settings::default()).cost_of_capital;
            assert_near(
                margin(&scr, &cost, &flat_facts(0.03).curve, Grid::YEARS),
                expected,
                5e-7,
            );
        }
    }

    #[test]
    fn each_charge_runs_off_with_the_flows_that_cause_it() {
        let year = |deaths, annuities, savings_reserve| CashFlows {
            deaths,
            annuities,
            savings_reserve,
            ..CashFlows::default()
        };
        let deflated = [
            year(0.0, 0.0, 80.0),
            year(30.0, 0.0, 20.0),
            year(10.0, 5.0, 0.0),
            year(0.0, 5.0, 0.0),
        ];
        let run_off = RunOff {
            deflated: &deflated,
            curve: &flat_facts(0.0).curve,
            grid: Grid::YEARS,
        };
        let left = |mass, risk: fn(&Charges) -> f64| {
            run_off.drivers(mass).iter().map(risk).collect::<Vec<_>>()
        };
        assert_eq!(left(true, |left| left.mortality), [1.0, 0.25, 0.0]);
        assert_eq!(left(true, |left| left.longevity), [1.0, 1.0, 0.5]);
        assert_eq!(left(true, |left| left.lapse), [1.0, 0.25, 0.0]);
        assert_eq!(left(false, |left| left.lapse), [1.0, 0.4, 0.1]);
    }
}
