//! Profit sharing (participation aux bénéfices): what is due, what is credited and what is set aside.
//!
//! `docs/model.md`, "Financial income" and "Profit sharing".

use basis::{lanes::Lanes, record};

use super::base::PeriodStart;
use crate::settings::{Lever, ProfitSharing};

/// Below this share of the assets, the policyholders' reserves are what rounding left of them. Any
/// share of income above 0, however small, would have gains realised for it.
const RESIDUE: f64 = 1e-12;

/// h = H / (H + (E + RC)⁺), the policyholders' share of the financial income, with H = Σb + PPB + PRE.
///
/// `fund_reserves` is PPB + PRE, `own_funds` is E + RC, and `assets` is the book value of them all.
#[inline(always)]
pub fn policyholders_share<L: Lanes>(base: L, fund_reserves: L, own_funds: L, assets: L) -> L {
    let beyond_rounding = fund_reserves - assets.abs() * RESIDUE;
    let held = base + beyond_rounding.if_positive(fund_reserves, L::zero());
    held.over(held + own_funds.positive())
}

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

    /// Realises gains until the policyholders' income reaches
    /// cover = max(Σ b · g⁺, I + (Lr − Tr⁺)⁺). So no gain is realised for the part of the loading
    /// that is a margin.
    #[inline(always)]
    pub fn meet_guarantees(&mut self, start: &PeriodStart<L>) {
        let loading_spent =
            (start.technical.reserve_loading - start.technical.result().positive()).positive();
        let cover = start
            .base
            .positive_interest
            .max(start.base.guaranteed_interest + loading_spent);
        let short = cover - self.of_policyholders(start);
        self.realise(short.positive().over(self.policyholders_share));
    }

    /// Fp = h · F − Xi, the policyholders' income.
    #[inline(always)]
    pub fn of_policyholders(&self, start: &PeriodStart<L>) -> L {
        self.policyholders_share * self.financial - start.investment_expenses
    }
}

record! {
    /// What gives each contract its y = `profit_share` · `shared` − `taken`.
    pub struct FundReturn {
        /// (Fp + loss) / Σb.
        shared,
        /// What those who left in a mass lapse have had of this year's income, over Σb.
        taken,
    }
}

record! {
    /// The rates that profit sharing compares with each contract's guaranteed rate. Here y is the
    /// contract's share of the fund's return, and l its reserve loading.
    pub(crate) struct ClaimedRates {
        /// y − l, the rate of the contract's profit clause.
        contractual,
        /// The rate aimed at.
        aim,
        /// y⁺, the rate that could pay a loading.
        gross,
        /// y⁺ − l, what the loading would leave of `gross`.
        net,
    }
}

impl<L: Lanes> ClaimedRates<L> {
    #[inline(always)]
    pub fn new(shared_return: L, loading: f64, aim: L) -> Self {
        let gross = shared_return.positive();
        Self {
            contractual: shared_return - loading,
            aim,
            gross,
            net: gross - loading,
        }
    }

    /// b · (rate − g)⁺ for each rate, on a base with one guaranteed rate.
    #[inline(always)]
    pub fn excess_interest(&self, base: L, guaranteed_rate: f64) -> ExcessInterest<L> {
        ExcessInterest {
            contractual: base * (self.contractual - guaranteed_rate).positive(),
            need: base * (self.aim - guaranteed_rate).positive(),
            gross: base * (self.gross - guaranteed_rate).positive(),
            net: base * (self.net - guaranteed_rate).positive(),
        }
    }
}

record! {
    /// The interest beyond their guarantees that contracts would earn at each of the rates that
    /// they claim: Σ b · (rate − g)⁺.
    pub struct ExcessInterest {
        /// Σ b · (y − l − g)⁺, what the contracts' own clauses make due.
        contractual,
        /// N = Σ b · (aim − g)⁺, what it takes to serve the rates aimed at.
        need,
        /// Σ b · (y⁺ − g)⁺.
        gross,
        /// Σ b · (y⁺ − l − g)⁺.
        net,
    }
}

impl<L: Lanes> ExcessInterest<L> {
    /// Lc = Σ b · clamp(y⁺ − g, 0, l), the reserve loading that the year's interest pays for.
    #[inline(always)]
    pub fn loading_collected(&self) -> L {
        self.gross - self.net
    }
}

record! {
    /// How the amount credited is spread over the contracts.
    pub struct Credit {
        /// The share of each contract's need that is met.
        need_met,
        /// The rate that all receive beyond their need.
        extra,
    }
}

impl<L: Lanes> Credit<L> {
    /// Each contract gets the same share of its need, and anything beyond N goes by base.
    #[inline(always)]
    fn new(credited: L, need: L, base: L) -> Self {
        Self {
            need_met: credited.over(need).min(L::of(1.0)),
            extra: (credited - need).positive().over(base),
        }
    }

    /// s, the rate served (taux servi) to a contract with this aim and this guaranteed rate.
    #[inline(always)]
    pub fn served(&self, aim: L, guaranteed_rate: f64) -> L {
        (aim - guaranteed_rate).positive() * self.need_met + self.extra + guaranteed_rate
    }

    /// The amount credited, beyond their guarantees, to contracts with this base and this need.
    #[inline(always)]
    pub fn amount(&self, base: L, need: L) -> L {
        need * self.need_met + base * self.extra
    }
}

/// What one year's profit sharing decides.
#[derive(Clone, Copy, Debug)]
pub struct Allocation<L> {
    /// Fp, once the guarantees are met and before any lever.
    pub policyholders_income: L,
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
    /// The account that holds `share` of these vintages, which come oldest first. There is at least one.
    #[inline(always)]
    pub fn open(amounts: &[f64], share: f64) -> Self {
        let mut vintages = Vec::with_capacity(amounts.len());
        let mut reserve = L::zero();
        for amount in amounts {
            vintages.push(L::of(amount * share));
            reserve += L::of(amount * share);
        }
        Self {
            vintages,
            reserve,
            loss: L::zero(),
            debit: L::zero(),
        }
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

    /// (Fp + loss) / Σb, the return that the contracts' clauses share.
    #[inline(always)]
    pub fn fund_return(&self, income: &Income<L>, start: &PeriodStart<L>) -> L {
        (income.of_policyholders(start) + self.loss).over(start.base.amount)
    }

    /// The balance of the legal profit account (compte de participation aux résultats), given Fp and
    /// a technical result. A technical loss enters it whole.
    #[inline(always)]
    fn legal_account(&self, rules: &ProfitSharing, policyholders_income: L, technical: L) -> L {
        let financial = policyholders_income * rules.financial_share + self.debit;
        financial + technical.min(technical * rules.technical_share)
    }

    /// Decides the year's credit, and moves the reserve on a year.
    #[inline(always)]
    pub fn allocate(
        &mut self,
        rules: &ProfitSharing,
        income: &mut Income<L>,
        start: &PeriodStart<L>,
        excess: &ExcessInterest<L>,
    ) -> Allocation<L> {
        let policyholders_income = income.of_policyholders(start);
        let technical = start.technical.result();
        let base = start.base.amount;
        let need = excess.need;
        let already_served = start.technical.reserve_loading + start.base.guaranteed_interest;
        let legal_minimum =
            self.legal_account(rules, policyholders_income, technical) - already_served;
        let due = excess.contractual.max(legal_minimum);

        // A loading that no interest paid for is no income, so it cannot lessen the debit.
        let collected = technical - start.technical.reserve_loading + excess.loading_collected();
        self.debit = self
            .legal_account(rules, policyholders_income, collected)
            .min(L::zero());
        if rules.carry_losses {
            self.loss = (policyholders_income + self.loss).min(L::zero());
        }

        let mut release = self.vintages[0].max(self.reserve * rules.minimum_release);
        let mut credited = release.max(need.min(due + release));
        let new_vintage = due + release - credited;
        let mean_profit_share = start.profit_share.over(base);
        let gains_share =
            income.policyholders_share * mean_profit_share.max(L::of(rules.financial_share));
        for lever in &rules.levers {
            let short = (need - credited).positive();
            credited += match lever {
                Lever::Reserve => {
                    let more = short.min((self.reserve - release).positive());
                    release += more;
                    more
                }
                Lever::Margin => {
                    let margin = policyholders_income + technical - already_served - due;
                    short.min(margin.positive() * rules.margin_limit)
                }
                Lever::Gains => income.realise(short.over(gains_share)) * gains_share,
            };
        }
        self.move_on(release, new_vintage);

        Allocation {
            policyholders_income,
            due,
            credited,
            set_aside: new_vintage - release,
            bonus: base.if_positive(L::zero(), credited),
            gains_share,
            credit: Credit::new(credited, need, base),
        }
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
