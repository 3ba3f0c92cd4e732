//! The annuity that savings buy at retirement.
//!
//! `docs/model.md`, "Contracts, at its start", step 1; `docs/products.md`, "Exits".

use basis::lanes::Lanes;

use super::flows::Holding;
use crate::annuity::AnnuityYear;

/// The terms on which savings become an annuity (conversion en rente).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Conversion {
    /// 1 / res: the annuity that 1 buys.
    rate: f64,
    /// 1 / alive: an annuity is counted as if all its lives were alive at the start of its vectors.
    lives: f64,
    /// A policy with less savings than this would get less than the `minimum` annuity.
    least_savings: f64,
}

impl Conversion {
    /// The conversion of `share` of each policy's savings, at this point of the annuity's vectors.
    /// There is none if the table cannot price it.
    pub fn new(vectors: &AnnuityYear, share: f64, minimum: f64) -> Option<Self> {
        (vectors.res > 0.0).then(|| Self {
            rate: 1.0 / vectors.res,
            lives: 1.0 / vectors.alive,
            least_savings: minimum * (vectors.res / vectors.alive) / share,
        })
    }

    /// 1 in the scenarios where the annuity would be under the minimum, and is paid as capital; 0
    /// in the others. `savings` are those of so many `policies`, all alike.
    #[inline(always)]
    pub fn too_small<L: Lanes>(&self, savings: L, policies: f64) -> L {
        let shortfall = L::of(self.least_savings * policies) - savings;
        shortfall.if_positive(L::of(1.0), L::zero())
    }

    /// A = V / res, the annuity that these savings buy.
    #[inline(always)]
    pub fn annuity<L: Lanes>(&self, savings: &Holding<L>) -> Holding<L> {
        Holding {
            policies: savings.policies * self.lives,
            ..savings.times(self.rate)
        }
    }
}
