//! Deferred tax, and the loss that it absorbs (Articles 15 and 207).

/// The tax position of the undertaking.
#[derive(Clone, Copy, Debug)]
pub struct Tax {
    pub rate: f64,
    /// What the Solvency II balance sheet shows beyond the accounts, and is not yet taxed.
    pub untaxed_gain: f64,
    /// The future taxable profit that can be proved.
    pub future_profit: f64,
}

impl Tax {
    /// The net deferred tax liability. An asset counts only against proved profit.
    pub fn deferred(&self) -> f64 {
        // Adding 0 turns -0 into 0.
        self.rate * self.untaxed_gain.max(-self.future_profit) + 0.0
    }

    /// By how much a loss lowers it.
    pub fn absorbs(&self, loss: f64) -> f64 {
        self.rate * loss.min((self.untaxed_gain + self.future_profit).max(0.0))
    }
}

/// A year's result, less tax if it is a profit.
pub fn after_tax(result: f64, rate: f64) -> f64 {
    result - rate * result.max(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loss_is_absorbed_by_the_fall_in_deferred_tax_that_it_causes() {
        for untaxed_gain in [-100.0, -20.0, 0.0, 40.0, 400.0] {
            for future_profit in [0.0, 60.0] {
                let before = Tax {
                    rate: 0.25,
                    untaxed_gain,
                    future_profit,
                };
                let after = Tax {
                    untaxed_gain: untaxed_gain - 80.0,
                    ..before
                };
                assert_eq!(before.absorbs(80.0), before.deferred() - after.deferred());
            }
        }
    }

    #[test]
    fn a_tax_asset_needs_proved_profit() {
        let deferred = |future_profit| {
            Tax {
                rate: 0.25,
                untaxed_gain: -100.0,
                future_profit,
            }
            .deferred()
        };
        assert_eq!(
            [deferred(0.0), deferred(60.0), deferred(500.0)],
            [0.0, -15.0, -25.0]
        );
    }
}
