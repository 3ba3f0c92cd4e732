//! Capital paid in yearly parts (capital fractionné), while the rest stays in the fund.

use basis::lanes::Lanes;

use super::annuitants::Holding;

/// Capital at one guaranteed rate whose last part falls in one year. Whenever it came in, each year pays an equal
/// share of the balance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Instalments {
    pub guaranteed_rate: f64,
    pub last_year: usize,
}

impl Instalments {
    /// Takes the year's part out of the balance, and gives it with its guaranteed counterpart.
    #[inline(always)]
    pub fn pay<L: Lanes>(&self, balance: &mut Holding<L>, year: usize) -> (L, L) {
        let share = 1.0 / (self.last_year + 1 - year) as f64;
        let (part, guaranteed) = (balance.amount * share, balance.shadow * share);
        balance.amount -= part;
        balance.shadow -= guaranteed;
        if year == self.last_year {
            balance.lives = L::zero();
        }
        (part, guaranteed)
    }

    #[inline(always)]
    pub fn credit<L: Lanes>(&self, balance: &mut Holding<L>, served: L) {
        balance.amount *= served + 1.0;
        balance.shadow = balance.shadow * (1.0 + self.guaranteed_rate);
    }
}
