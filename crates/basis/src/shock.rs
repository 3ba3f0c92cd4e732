//! Shocks: what `solvency` asks for, and `projection` carries out.

/// The name of the run with no shock.
pub const BASE: &str = "base";

/// The longest maturity that a projection can read: the longest horizon, then the longest bond.
pub const LONGEST_MATURITY: usize = 300;

/// A whole new projection on the same paths.
#[derive(Clone, Debug, PartialEq)]
pub struct Shock {
    /// Its name in the stored values.
    pub name: String,
    /// Values the business on another curve with today's market values kept, as taking out a volatility adjustment
    /// does: price ratios f(m), for m from 0 to [`LONGEST_MATURITY`], applied to the scenarios before all else.
    /// A list that holds such a shock also holds an [`Effect::None`] on the same curve, to compare with.
    pub rebase: Option<Vec<f64>>,
    /// What changes.
    pub effect: Effect,
}

impl Shock {
    /// A shock on the run's own curve.
    pub fn new(name: impl Into<String>, effect: Effect) -> Self {
        Self {
            name: name.into(),
            rebase: None,
            effect,
        }
    }

    /// The run with no shock, which comes first in every list.
    pub fn base() -> Self {
        Self::new(BASE, Effect::None)
    }
}

/// What a shock changes.
#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    /// Nothing.
    None,
    /// The curve: f(m), shocked over base price, for m from 0 to [`LONGEST_MATURITY`]. Bonds keep their flows.
    Curve(Vec<f64>),
    /// Opening market values.
    MarketValues {
        /// Whether bonds fall because their spread widens. If not, they lose the same share of every flow.
        by_spread: bool,
        /// The factor of each asset line, in the order of the run's lines.
        lines: Vec<f64>,
        /// The factor of the equity held in units of account that have no mix of their own.
        unit_equity: f64,
        /// The factor of the property held in those units.
        unit_property: f64,
        /// By product, what becomes of the units that have a mix. Those past its end do not move.
        unit_mixes: Vec<MixFall>,
    },
    /// A biometric or lapse assumption.
    Life {
        /// Which, and by how much.
        shock: LifeShock,
        /// Whether it is applied to all, and then again to only those policies whose own best estimate rose.
        /// The run with the higher best estimate counts.
        selective: bool,
    },
    /// Expenses.
    Expenses {
        /// The factor of every expense.
        factor: f64,
        /// The extra yearly growth of administration expenses.
        inflation: f64,
    },
    /// The factor of annuity payments in products with revision risk.
    Revision(f64),
    /// No future premium is paid.
    NoFuturePremiums,
}

/// What a fall in market values does to the units of one mix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MixFall {
    /// The share of their value that is lost.
    pub lost: f64,
    /// The share of their value that moves.
    pub exposed: f64,
}

/// A shock that can be applied policy by policy.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LifeShock {
    /// The best-estimate factor of mortality is multiplied.
    Mortality {
        /// While saving.
        saving: f64,
        /// Once an annuity is in payment.
        annuity: f64,
    },
    /// This much is added to savers' rate of death in year 1.
    Catastrophe(f64),
    /// Each lapse rate w becomes w · factor, at most 1 and at least w − `largest_fall`.
    Lapse {
        /// The factor.
        factor: f64,
        /// The most by which the rate may fall.
        largest_fall: f64,
        /// Whether the rate at which premiums cease moves in the same way.
        paid_up: bool,
    },
    /// A share of policies ends before anything else, in products that can lapse.
    MassLapse {
        /// The share of policies that ends.
        share: f64,
        /// The share in products that manage a group pension fund.
        group_pension_share: f64,
        /// Whether a policy may instead stop its premiums (mise en réduction), if that costs more.
        paid_up: bool,
    },
}
