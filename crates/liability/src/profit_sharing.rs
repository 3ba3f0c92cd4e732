//! Profit sharing (participation aux bénéfices): what is due, what is credited and what is set aside.

use basis::lanes::Lanes;

use crate::{
    flows::{Claims, Credit, Stakes},
    settings::{Lever, ProfitSharing},
};

/// The year's financial income, as profit sharing may add to it.
#[derive(Clone, Copy, Debug)]
pub struct Income<L> {
    /// F.
    pub financial: L,
    /// h, the policyholders' share of it.
    pub policyholders_share: L,
    /// U, the gains that may still be realised.
    pub unrealised: L,
    /// The gains realised so far, which are in F.
    pub realised: L,
}

impl<L: Lanes> Income<L> {
    /// Realises gains on equity and property, as far as there are any, and gives the amount.
    #[inline(always)]
    pub fn realise(&mut self, wanted: L) -> L {
        let amount = wanted.min(self.unrealised);
        self.financial += amount;
        self.realised += amount;
        self.unrealised -= amount;
        amount
    }

    /// Realises what the guarantees call for, and gives Fp, the policyholders' income. No gain is realised for the
    /// part of the loading that is a margin.
    #[inline(always)]
    pub fn meet_guarantees(&mut self, stakes: &Stakes<L>) -> L {
        let loading_spent = (stakes.reserve_loading - stakes.technical_result.positive()).positive();
        let cover = stakes.positive_interest.max(stakes.interest + loading_spent);
        let short = cover - self.policyholders(stakes);
        self.realise(short.positive().over(self.policyholders_share));
        self.policyholders(stakes)
    }

    #[inline(always)]
    fn policyholders(&self, stakes: &Stakes<L>) -> L {
        self.policyholders_share * self.financial - stakes.investment_expenses
    }
}

/// What one year's profit sharing decides.
#[derive(Clone, Copy, Debug)]
pub struct Allocation<L> {
    /// The profits due to policyholders.
    pub due: L,
    /// K, after the levers.
    pub credited: L,
    /// The new vintage less the release.
    pub set_aside: L,
    /// K, where there is no reserve to credit it to.
    pub bonus: L,
    /// h · p, the policyholders' share of a gain.
    pub gains_share: L,
    /// How K is spread.
    pub credit: Credit<L>,
}

/// A fund's profit reserve (PPB), and the losses that it carries forward.
#[derive(Clone, Debug)]
pub struct ProfitAccount<L> {
    /// Oldest first.
    vintages: Vec<L>,
    reserve: L,
    /// The contracts' loss carried forward, 0 or below.
    loss: L,
    /// The legal account's debit, 0 or below.
    debit: L,
}

impl<L: Lanes> ProfitAccount<L> {
    /// The account that holds `share` of these vintages, oldest first; there is at least one.
    #[inline(always)]
    pub fn open(amounts: &[f64], share: f64) -> Self {
        let (mut vintages, mut reserve) = (Vec::with_capacity(amounts.len()), L::zero());
        for amount in amounts {
            vintages.push(L::of(amount * share));
            reserve += L::of(amount * share);
        }
        Self { vintages, reserve, loss: L::zero(), debit: L::zero() }
    }

    /// PPB.
    #[inline(always)]
    pub fn reserve(&self) -> L {
        self.reserve
    }

    /// The legal account's debit, 0 or below.
    #[inline(always)]
    pub fn debit(&self) -> L {
        self.debit
    }

    /// The return on the base that the contracts' clauses share, given Fp.
    #[inline(always)]
    pub fn contractual_return(&self, policyholders_income: L, stakes: &Stakes<L>) -> L {
        (policyholders_income + self.loss).over(stakes.base)
    }

    /// Decides the year's credit, given Fp, and moves the reserve on a year.
    #[inline(always)]
    pub fn allocate(
        &mut self,
        rules: &ProfitSharing,
        policyholders_income: L,
        income: &mut Income<L>,
        stakes: &Stakes<L>,
        claims: &Claims<L>,
    ) -> Allocation<L> {
        let (technical, need) = (stakes.technical_result, claims.need);
        let already_served = stakes.reserve_loading + stakes.interest;
        let financial = policyholders_income * rules.financial_share + self.debit;
        let account = financial + technical.min(technical * rules.technical_share);
        // A loading that no interest paid for is no income, so it cannot lessen the debit.
        let collected = technical - stakes.reserve_loading + claims.loading_collected();
        self.debit = (financial + collected.min(collected * rules.technical_share)).min(L::zero());
        if rules.carry_losses {
            self.loss = (policyholders_income + self.loss).min(L::zero());
        }
        let due = claims.contractual.max(account - already_served);

        let mut release = self.vintages[0].max(self.reserve * rules.minimum_release);
        let mut credited = release.max(need.min(due + release));
        let new_vintage = due + release - credited;
        let gains_share =
            income.policyholders_share * stakes.profit_share.over(stakes.base).max(L::of(rules.financial_share));
        for lever in &rules.levers {
            let short = (need - credited).positive();
            credited += match lever {
                Lever::Reserve => {
                    let more = short.min((self.reserve - release).positive());
                    release += more;
                    more
                }
                Lever::Margin => {
                    short.min((policyholders_income + technical - already_served - due).positive() * rules.margin_limit)
                }
                Lever::Gains => income.realise(short.over(gains_share)) * gains_share,
            };
        }
        self.move_on(release, new_vintage);

        let credit = Credit {
            cover: credited.over(need).min(L::of(1.0)),
            extra: (credited - need).positive().over(stakes.base),
        };
        let bonus = stakes.base.if_positive(L::zero(), credited);
        Allocation { due, credited, set_aside: new_vintage - release, bonus, gains_share, credit }
    }

    /// Takes the release, which empties the oldest vintage, from the oldest first.
    #[inline(always)]
    fn move_on(&mut self, release: L, new_vintage: L) {
        let mut left = release - self.vintages[0];
        let youngest = self.vintages.len() - 1;
        self.reserve = new_vintage;
        for k in 0..youngest {
            let taken = left.min(self.vintages[k + 1]);
            left -= taken;
            self.vintages[k] = self.vintages[k + 1] - taken;
            self.reserve += self.vintages[k];
        }
        self.vintages[youngest] = new_vintage;
    }
}
