//! One entry of the `products` section of the run file.

use std::collections::BTreeMap;

use basis::{Shorthand, step::Years, unit_mix::UnitMix};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Annuity, AnnuityOptions, Lapse, Mortality};

/// The legal form of a product.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// A plan d'épargne retraite, held to its caps on the technical rate and the transfer penalty.
    Per,
    /// Any other contract.
    #[default]
    Other,
}

/// Where savings are held.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Support {
    /// All in the euro fund.
    #[default]
    Euro,
    /// The glide path's risky share in units (unités de compte), and the rest in the euro fund.
    UnitLinked,
}

/// The contract boundary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Premiums {
    /// Future premiums are counted.
    #[default]
    Future,
    /// They are left out.
    None,
}

/// What the insurer charges (chargements).
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Loadings {
    /// On premiums.
    pub premium: f64,
    /// On reserves, each year.
    pub reserve: f64,
    /// On annuity payments.
    pub annuity: f64,
}

/// What the insurer spends (frais).
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Expenses {
    /// On premiums.
    pub acquisition: f64,
    /// On reserves and units, each year.
    pub administration: f64,
    /// On the euro fund's reserves, each year.
    pub investment: f64,
    /// On annuity payments.
    pub annuity: f64,
    /// For each policy, each year, in today's money.
    pub per_policy: f64,
}

impl Expenses {
    /// Every expense times a factor.
    pub(crate) fn times(self, factor: f64) -> Self {
        Self {
            acquisition: self.acquisition * factor,
            administration: self.administration * factor,
            investment: self.investment * factor,
            annuity: self.annuity * factor,
            per_policy: self.per_policy * factor,
        }
    }
}

/// The terms of units.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct UnitLinked {
    /// The fund managers' yearly fee, as a share of the units.
    pub fee: f64,
    /// The part of that fee that comes back to the insurer (rétrocession), as a share of the units too.
    pub rebate: f64,
    /// Whether net premiums are guaranteed on death (garantie plancher).
    pub death_floor: bool,
    /// What the units hold; by default equity and property, by the fund's `equity_share`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mix: Option<UnitMix>,
    /// Whether savings go back to their share in units each year, as by default. If not, euros and
    /// units each run their own course (gestion libre).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rebalance: Option<bool>,
    /// Without rebalancing, the yearly share of euro savings that moves to units (arbitrages); below
    /// 0, that of units that moves to euros.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub switch: Option<f64>,
}

impl UnitLinked {
    /// Whether euros and units each run their own course.
    pub fn is_free(&self) -> bool {
        self.rebalance == Some(false)
    }

    /// No fee comes near a tenth of the units, so such a rebate can only be meant as a share of the fee.
    pub(crate) fn rebate_is_a_share_of_the_fee(&self) -> bool {
        self.rebate > self.fee && self.rebate >= 0.1
    }

    /// The rebate, as a share of the units.
    pub(crate) fn rebate_rate(&self) -> f64 {
        if self.rebate_is_a_share_of_the_fee() {
            self.rebate * self.fee
        } else {
            self.rebate
        }
    }
}

/// One way of leaving at retirement (sortie).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Exit {
    /// The share of savers who take it.
    pub weight: f64,
    /// The share of their savings that buys an annuity.
    #[serde(default)]
    pub annuity: f64,
    /// The number of yearly parts in which the rest is paid; by default at once.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub instalments: Option<u32>,
    /// Options of the annuity, in place of the product's.
    #[serde(default)]
    pub options: AnnuityOptions,
}

/// What differs for one compartment of a PER.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Compartment {
    /// Replaces the product's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub premium_pattern: Option<Vec<f64>>,
    /// Replaces the product's whole `lapse` block.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lapse: Option<Lapse>,
    /// Replace the product's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exits: Option<Vec<Exit>>,
}

/// The terms of a contract, and the assumptions on it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Product {
    /// `per` holds it to the PER's legal caps.
    #[serde(default)]
    pub kind: Kind,
    /// One age, or the share that retires at each. Without it the contract never matures.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub retirement_age: Option<Shorthand<u32, BTreeMap<Years, f64>>>,
    /// The rate guaranteed on savings, net of loadings (taux minimum garanti).
    #[serde(default)]
    pub guaranteed_rate: f64,
    /// The contractual share of financial income.
    #[serde(default)]
    pub profit_share: f64,
    /// The name of its glide path.
    pub glide_path: String,
    /// Whether future premiums are inside the contract boundary.
    #[serde(default)]
    pub premiums: Premiums,
    /// The factor of premiums by projection year; the last value continues.
    #[serde(default = "level")]
    pub premium_pattern: Vec<f64>,
    /// What the insurer charges.
    #[serde(default)]
    pub loadings: Loadings,
    /// What the insurer spends.
    #[serde(default)]
    pub expenses: Expenses,
    /// Best-estimate mortality while saving.
    pub mortality: Mortality,
    /// Without it, there are no lapses.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lapse: Option<Lapse>,
    /// Without it, all is paid as capital.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub annuity: Option<Annuity>,
    /// The ways of leaving at retirement, in place of `annuity.share`; their weights add up to 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exits: Option<Vec<Exit>>,
    /// What differs for compartment 1, 2 or 3.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub compartments: BTreeMap<Years, Compartment>,
    /// Where savings are held.
    #[serde(default)]
    pub support: Support,
    /// The terms of units.
    #[serde(default)]
    pub unit_linked: UnitLinked,
    /// The rate of the social levy (prélèvements sociaux) on interest credited to savings.
    #[serde(default)]
    pub social_levy: f64,
    /// The average state bond yield (taux moyen d'emprunt d'État), which gives the highest legal technical rate.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tme: Option<f64>,
    /// Whether it manages a group pension fund whose sponsor may leave, and so bears the 70% mass lapse.
    #[serde(default)]
    pub group_pension_fund: bool,
}

fn level() -> Vec<f64> {
    vec![1.0]
}

impl Product {
    /// Each retirement age, rising, with the share that retires at it.
    pub fn retirement_ages(&self) -> impl Iterator<Item = (u32, f64)> {
        let (one, several) = match &self.retirement_age {
            Some(Shorthand::Short(age)) => (Some((*age, 1.0)), None),
            Some(Shorthand::Full(shares)) => (None, Some(shares)),
            None => (None, None),
        };
        one.into_iter().chain(
            several
                .into_iter()
                .flatten()
                .map(|(age, share)| (age.0, *share)),
        )
    }

    /// Each table that it names, with the dotted key under the product.
    pub fn table_names(&self) -> Vec<(String, &str)> {
        let annuity = self.annuity.as_ref();
        let tables = [
            ("mortality.table", self.mortality.table.as_ref()),
            ("annuity.table", annuity.map(|annuity| &annuity.table)),
            (
                "annuity.mortality.table",
                annuity.and_then(|annuity| annuity.mortality.table.as_ref()),
            ),
        ];
        tables
            .into_iter()
            .filter_map(|(key, table)| Some(table?.names(key)))
            .flatten()
            .collect()
    }
}
