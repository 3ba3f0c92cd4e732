//! Who gains from each way of handing out a profit.

use basis::Checks;
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    keys::{Ranges, number, tidy},
    maths::quotient,
    messages::diversified_fund::FundMessage,
};

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Allocation {
    #[serde(default = "number::<10>")]
    amount: f64,
    holders: Vec<Holder>,
    rules: IndexMap<String, Rule>,
}

#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
struct Holder {
    pm: f64,
    pd: f64,
}

/// Shares of the amount.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
struct Rule {
    /// The share that goes to the PM, pro rata to PM.
    pm: f64,
    /// The share that goes to the PD, pro rata to PD.
    unit_value: f64,
    /// The share that goes to the PD, pro rata to PM.
    new_units: f64,
}

/// A holder's provisions once the profit is allocated.
#[derive(Debug, Serialize)]
pub struct AllocatedHolder {
    pub pm: f64,
    pub pd: f64,
    pub growth: Option<f64>,
}

impl Allocation {
    /// The PM and the PD of all holders.
    fn totals(&self) -> (f64, f64) {
        self.holders.iter().fold((0.0, 0.0), |(pm, pd), holder| {
            (pm + holder.pm, pd + holder.pd)
        })
    }

    /// The holders under each rule.
    pub fn served(&self) -> IndexMap<String, Vec<AllocatedHolder>> {
        let (all_pm, all_pd) = self.totals();
        let serve = |rule: &Rule, holder: &Holder| {
            let by_pm = basis::ratio(holder.pm, all_pm);
            let by_pd = basis::ratio(holder.pd, all_pd);
            let to_pm = self.amount * rule.pm * by_pm;
            let to_pd = self.amount * (rule.unit_value * by_pd + rule.new_units * by_pm);
            AllocatedHolder {
                pm: holder.pm + to_pm,
                pd: holder.pd + to_pd,
                growth: quotient(to_pm + to_pd, holder.pm + holder.pd),
            }
        };
        let under = |rule: &Rule| {
            self.holders
                .iter()
                .map(|holder| serve(rule, holder))
                .collect()
        };
        self.rules
            .iter()
            .map(|(name, rule)| (name.clone(), under(rule)))
            .collect()
    }

    pub fn check(&self, checks: &mut Checks) {
        checks.amount("amount", self.amount);
        checks.entries("holders", self.holders.len(), 1, 1000);
        checks.entries("rules", self.rules.len(), 1, 100);
        for (rank, holder) in self.holders.iter().enumerate() {
            checks.amount(&format!("holders.{rank}.pm"), holder.pm);
            checks.amount(&format!("holders.{rank}.pd"), holder.pd);
        }
        for (name, rule) in &self.rules {
            checks.within(format!("rules.{name}"), |checks| {
                rule.check(checks, self.totals())
            });
        }
    }
}

impl Rule {
    fn check(&self, checks: &mut Checks, (pm, pd): (f64, f64)) {
        for (key, share, base) in [
            ("pm", self.pm, pm),
            ("unit_value", self.unit_value, pd),
            ("new_units", self.new_units, pm),
        ] {
            checks.share(key, share);
            if share > 0.0 && base == 0.0 {
                checks.error(key, FundMessage::AllocationToAbsentProvision);
            }
        }
        let total = tidy(self.pm + self.unit_value + self.new_units);
        if total > 1.0 + 1e-6 {
            checks.error("", FundMessage::AllocationAboveAmount { total });
        } else if total < 1.0 - 1e-6 {
            checks.warning("", FundMessage::AllocationBelowAmount { total });
        }
    }
}
