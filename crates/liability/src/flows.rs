//! What passes between a book of contracts and its fund in one year.

use basis::{lanes::Lanes, record};

record! {
    /// What is paid and charged at one end of a year. The `unit_` flows are the unit-linked part of the others.
    pub struct Flows {
        /// Premiums.
        premiums,
        /// Paid on death.
        deaths,
        /// Paid on lapses and early releases, net of penalties.
        lapses,
        /// Capital paid at retirement, instalments included.
        capital,
        /// Annuity payments.
        annuities,
        /// The social levy.
        social_levy,
        /// The guaranteed part of those benefits.
        guaranteed_benefits,
        /// Acquisition expenses.
        acquisition_expenses,
        /// All other expenses.
        other_expenses,
        /// Loadings on premiums and annuity payments, and all that is charged on units.
        loadings,
        /// Penalties on lapses.
        penalties,
        /// The mortality gain on annuities, less the cost of death floors.
        mortality_gain,
        /// Premiums paid into units.
        unit_premiums,
        /// Benefits paid out of units.
        unit_benefits,
        /// Expenses of units.
        unit_expenses,
        /// The part of them that is the managers' fee, net of its rebate.
        unit_fees,
        /// What moves from units to the euro fund, less what moves the other way.
        unit_transfers,
        /// Units sold, less those bought.
        units_sold,
        /// The acquisition expenses of units.
        unit_acquisition_expenses,
        /// The annuities of the year's start, with their expenses.
        annuity_outgo_at_start,
        /// The base of annuitants.
        annuity_base,
        /// The rate served on that base.
        annuity_interest,
    }
}

impl<L: Lanes> Flows<L> {
    /// All that policyholders receive.
    #[inline(always)]
    pub fn benefits(&self) -> L {
        self.deaths + self.lapses + self.capital + self.annuities + self.social_levy
    }

    /// All expenses.
    #[inline(always)]
    pub fn expenses(&self) -> L {
        self.acquisition_expenses + self.other_expenses
    }

    /// Benefits and expenses, less premiums.
    #[inline(always)]
    pub fn cost(&self) -> L {
        self.benefits() + self.expenses() - self.premiums
    }

    /// What enters the fund's cash.
    #[inline(always)]
    pub fn net(&self) -> L {
        self.units_sold - self.cost()
    }

    /// What they add to the shareholders' result.
    #[inline(always)]
    pub fn margin(&self) -> L {
        self.loadings + self.penalties + self.mortality_gain - self.expenses()
    }
}

record! {
    /// What is at stake over a year, once its opening flows are paid.
    pub struct Stakes {
        /// Σb, the reserves in the euro fund.
        base,
        /// The part of them to be held in equity and property.
        risky,
        /// Savings in units.
        units,
        /// I, the guaranteed interest.
        interest,
        /// Σ b · g⁺.
        positive_interest,
        /// Lr, the loading on reserves.
        reserve_loading,
        /// Σ b · profit share.
        profit_share,
        /// Xi.
        investment_expenses,
        /// Tr, which leaves units out.
        technical_result,
    }
}

record! {
    /// What policyholders own at a year's end.
    pub struct Reserves {
        /// Savings in the euro fund, unpaid instalments included.
        savings,
        /// Annuity reserves.
        annuities,
        /// Savings in units.
        units,
    }
}

impl<L: Lanes> Reserves<L> {
    /// Those in the euro fund.
    #[inline(always)]
    pub fn euro(&self) -> L {
        self.savings + self.annuities
    }
}

record! {
    /// What contracts claim of the year's profits.
    pub struct Claims {
        /// What their own clauses make due.
        contractual,
        /// N, what it takes to serve the rates aimed at.
        need,
        /// What the clauses would give before the reserve loading.
        gross,
        /// What is left of that after the loading.
        net,
    }
}

impl<L: Lanes> Claims<L> {
    /// Lc, the reserve loading that the year's interest pays for.
    #[inline(always)]
    pub fn loading_collected(&self) -> L {
        self.gross - self.net
    }

    /// Of two rates, what lies beyond a guaranteed rate.
    #[inline(always)]
    pub(crate) fn beyond(&self, guaranteed: f64) -> Self {
        Self {
            contractual: (self.contractual - guaranteed).positive(),
            need: (self.need - guaranteed).positive(),
            gross: (self.gross - guaranteed).positive(),
            net: (self.net - guaranteed).positive(),
        }
    }

    #[inline(always)]
    pub(crate) fn times(&self, base: L) -> Self {
        Self {
            contractual: self.contractual * base,
            need: self.need * base,
            gross: self.gross * base,
            net: self.net * base,
        }
    }
}

/// What the markets did in one year, as contracts see it.
#[derive(Clone, Copy, Debug)]
pub struct Year<L> {
    /// t, from 1.
    pub number: usize,
    /// D(t − 1).
    pub opening_deflator: L,
    /// D(t).
    pub closing_deflator: L,
    /// c(t − 1).
    pub last_competitor: L,
    /// c(t).
    pub competitor: L,
    /// cpi(t) / cpi(0).
    pub prices: L,
    /// cpi(t) / cpi(t − 1).
    pub price_growth: L,
    /// What 1 in units becomes, before any charge.
    pub unit_growth: L,
}

/// How the amount credited is spread over contracts.
#[derive(Clone, Copy, Debug)]
pub struct Credit<L> {
    /// The share of each contract's need that is met.
    pub cover: L,
    /// The rate that all receive beyond their need.
    pub extra: L,
}

impl<L: Lanes> Credit<L> {
    /// The rate served to a contract with this aim and this guaranteed rate.
    #[inline(always)]
    pub fn served(&self, aim: L, guaranteed: f64) -> L {
        (aim - guaranteed).positive() * self.cover + self.extra + guaranteed
    }

    /// The amount credited to contracts with this base and this need.
    #[inline(always)]
    pub fn amount(&self, base: L, need: L) -> L {
        need * self.cover + base * self.extra
    }
}

/// What a fund did for its contracts over the whole projection: enough to follow any of them alone.
#[derive(Clone, Debug)]
pub struct History<L> {
    /// From year 1 on.
    pub years: Vec<(Year<L>, Credit<L>)>,
    /// The deflated final payment beyond the reserves, for each 1 of closing reserves in the euro fund.
    pub final_share: L,
    /// The deflated payments that go by opening policies, for each policy.
    pub per_policy: L,
}

impl<T: Copy> History<T> {
    /// The same history, in registers or in memory.
    pub fn convert<U: Copy>(&self, convert: impl Fn(T) -> U) -> History<U> {
        let year = |(year, credit): &(Year<T>, Credit<T>)| {
            let year = Year {
                number: year.number,
                opening_deflator: convert(year.opening_deflator),
                closing_deflator: convert(year.closing_deflator),
                last_competitor: convert(year.last_competitor),
                competitor: convert(year.competitor),
                prices: convert(year.prices),
                price_growth: convert(year.price_growth),
                unit_growth: convert(year.unit_growth),
            };
            (year, Credit { cover: convert(credit.cover), extra: convert(credit.extra) })
        };
        let years = self.years.iter().map(year).collect();
        History { years, final_share: convert(self.final_share), per_policy: convert(self.per_policy) }
    }
}
