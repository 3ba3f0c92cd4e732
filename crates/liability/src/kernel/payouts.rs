//! The state of the series that pay out: instalments and annuities.

use basis::lanes::Lanes;

use crate::model::flows::Holding;

/// One such series at a point, in a block of scenarios.
#[derive(Clone, Debug)]
pub(crate) struct PayoutState<L> {
    /// By balance of instalments, or by pool of annuities.
    pub holdings: Vec<Holding<L>>,
    pub reserves: L,
}

impl<L: Lanes> PayoutState<L> {
    /// So many holdings, all empty.
    #[inline(always)]
    pub fn empty(holdings: usize) -> Self {
        Self {
            holdings: vec![Holding::filled(L::zero()); holdings],
            reserves: L::zero(),
        }
    }
}

/// All such series: what savers join when they retire.
#[derive(Clone, Debug)]
pub(crate) struct Payouts<L> {
    pub instalments: Vec<PayoutState<L>>,
    pub annuitants: Vec<PayoutState<L>>,
}
