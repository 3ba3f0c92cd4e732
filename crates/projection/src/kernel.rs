//! One canton through all its years, in one block of scenarios: the code that is built for each instruction set.

use asset::Classes;
use basis::{
    lanes::{Kernel, Lanes, Pack},
    ratio,
    valuation::{CashFlows, LedgerRow, PresentValues},
};
use liability::{Credit, Flows, GroupWorth, History, Year};

use crate::{
    plan::Detail,
    rows::{Workings, cash_flows, present_values},
    year::{Canton, Economy},
};

/// Sums over the scenarios of a task, lane by lane, for one fund.
pub(crate) struct FundSums {
    /// By year from 0: plain, then deflated.
    pub flows: Vec<[CashFlows<Pack>; 2]>,
    /// By product: best estimate, then future discretionary benefits.
    pub products: Vec<[Pack; 2]>,
}

/// What `explain` reads beyond the ledger.
#[derive(Default)]
pub(crate) struct Retrace {
    /// By year from 0, summed over cantons.
    pub workings: Vec<Workings<Pack>>,
    /// That of the canton last projected.
    pub history: Option<History<Pack>>,
}

/// The projection of one canton. It adds to whatever it is given to write in.
pub(crate) struct Run<'a> {
    pub canton: Canton<'a>,
    pub economy: Economy<'a>,
    /// 1 for a scenario, and 0 for a lane past the end of the set.
    pub weights: Pack,
    pub sums: &'a mut FundSums,
    pub values: &'a mut PresentValues<Pack>,
    pub ledger: Option<&'a mut [LedgerRow<Pack>]>,
    pub groups: &'a mut [GroupWorth],
    pub detail: Detail,
    pub retrace: Option<&'a mut Retrace>,
}

/// What a run of one canton gives besides its sums.
pub(crate) struct Checked {
    /// The opening market value of its assets.
    pub assets: f64,
    /// The larger gap of the two identities, as a share of the amounts at stake.
    pub gap: Pack,
}

/// Adds lanes to their sums in memory, field by field.
#[inline(always)]
fn add<L: Lanes, const N: usize>(sums: &mut [Pack; N], lanes: &[L; N]) {
    for (sum, lanes) in sums.iter_mut().zip(lanes) {
        *sum = (L::load(sum) + *lanes).pack();
    }
}

impl Kernel for Run<'_> {
    type Output = Checked;

    #[inline(always)]
    fn run<L: Lanes>(mut self) -> Checked {
        let (canton, economy, horizon) = (self.canton, self.economy, self.economy.horizon());
        let mut state = canton.open::<L>(economy);
        let mut audit = Audit::open(state.market_value(), state.liabilities());
        let nothing = CashFlows::filled(L::zero());
        let (mut present, mut gains) = (nothing, Classes::filled(L::zero()));
        let opening_reserves = cash_flows(&Flows::filled(L::zero()), &state.contracts.reserves());
        self.record(0, [(&opening_reserves, L::of(1.0))], &mut present);
        if let Some(ledger) = &mut self.ledger {
            add(ledger[0].fields_mut(), state.stocks().fields());
        }

        let mut years: Vec<(Year<L>, Credit<L>)> = Vec::with_capacity(horizon);
        let (mut first_year_result, mut gains_share) = (L::zero(), L::zero());
        for number in 1..=horizon {
            let accounts = canton.step(&mut state, number, economy);
            let (year, (opening, closing)) = (accounts.year, accounts.cash_flows(&state.contracts.reserves()));
            self.record(number, [(&opening, year.opening_deflator), (&closing, year.closing_deflator)], &mut present);
            gains += accounts.gains;
            audit.check_books(state.assets.book_value(), state.liabilities(), state.own_funds, &accounts.opening);
            audit.weigh(state.market_value().abs() + accounts.stakes.base, year.closing_deflator);
            years.push((year, accounts.allocation.credit));
            gains_share = accounts.allocation.gains_share;
            if number == 1 {
                first_year_result = accounts.result;
            }
            if let Some(ledger) = &mut self.ledger {
                add(ledger[number].fields_mut(), accounts.ledger(&state).fields());
            }
            if let Some(retrace) = &mut self.retrace {
                add(retrace.workings[number].fields_mut(), accounts.workings().fields());
            }
        }

        let annuities = canton.book.annuity_settlement(&state.contracts, horizon);
        let (payment, reserves) = (state.wind_up(annuities, gains_share), state.contracts.reserves());
        let deflator = years[horizon - 1].0.closing_deflator;
        let beyond = payment.beyond_reserves * deflator;
        let by_policies = present.bonus + reserves.euro().if_positive(L::zero(), beyond);
        let per_policy = by_policies * ratio(1.0, canton.book.policies());
        let history = History { years, final_share: beyond.over(reserves.euro()), per_policy };
        let mut guaranteed_benefits = L::zero();
        for series in canton.book.settle(&state.contracts, &history) {
            guaranteed_benefits += series.guaranteed_reserves;
            let weights = L::load(&self.weights);
            add(&mut self.sums.products[series.product], &[series.best_estimate * weights, series.fdb * weights]);
        }
        let (final_policyholders, final_shareholders) = (payment.policyholders, payment.shareholders);
        let last = CashFlows {
            final_policyholders,
            final_shareholders,
            guaranteed_benefits,
            unit_benefits: reserves.units,
            ..nothing
        };
        self.record(horizon, [(&last, deflator)], &mut present);
        if let Some(ledger) = &mut self.ledger {
            let nothing = LedgerRow::filled(L::zero());
            add(
                ledger[horizon].fields_mut(),
                LedgerRow { final_policyholders, final_shareholders, guaranteed_benefits, ..nothing }.fields(),
            );
        }
        let weights = L::load(&self.weights);
        match self.detail {
            Detail::None => {}
            Detail::BestEstimate => {
                canton.book.add_worth::<L, { Detail::BestEstimate.fields() }>(&history, weights, self.groups)
            }
            Detail::All => canton.book.add_worth::<L, { Detail::All.fields() }>(&history, weights, self.groups),
        }
        if let Some(retrace) = self.retrace {
            retrace.history = Some(history.convert(L::pack));
        }

        let Classes { bonds: gain_bonds, equity: gain_equity, property: gain_property, cash: gain_cash } = gains;
        let values = present_values(&present);
        let values = PresentValues { gain_bonds, gain_equity, gain_property, gain_cash, first_year_result, ..values };
        add(self.values.fields_mut(), values.fields());
        audit.close(&values, gains.total())
    }
}

impl Run<'_> {
    /// Adds the flows of some dates, each with its deflator, to the sums of a year and to their present value.
    #[inline(always)]
    fn record<L: Lanes, const N: usize>(
        &mut self,
        year: usize,
        dates: [(&CashFlows<L>, L); N],
        present: &mut CashFlows<L>,
    ) {
        let (weights, [plain, deflated]) = (L::load(&self.weights), &mut self.sums.flows[year]);
        let sums = plain.fields_mut().iter_mut().zip(deflated.fields_mut()).zip(present.fields_mut());
        for (field, ((plain, deflated), present)) in sums.enumerate() {
            let (mut flow, mut value) = (L::zero(), L::zero());
            for (flows, deflator) in &dates {
                flow += flows.fields()[field];
                value += flows.fields()[field] * *deflator;
            }
            *present += value;
            *plain = (L::load(plain) + flow * weights).pack();
            *deflated = (L::load(deflated) + value * weights).pack();
        }
    }
}

/// The two identities: the books balance each year, and no money appears or vanishes.
struct Audit<L> {
    opening_value: L,
    /// The largest amount so far, against which rounding in the books is measured.
    size: L,
    /// Likewise for deflated amounts.
    deflated_size: L,
    books_gap: L,
}

impl<L: Lanes> Audit<L> {
    #[inline(always)]
    fn open(opening_value: L, liabilities: L) -> Self {
        let size = opening_value.abs() + liabilities;
        Self { opening_value, size, deflated_size: size, books_gap: L::zero() }
    }

    #[inline(always)]
    fn check_books(&mut self, book_value: L, liabilities: L, own_funds: L, flows: &Flows<L>) {
        self.size = self.size.max(book_value.abs() + liabilities + flows.premiums + flows.units_sold.abs());
        self.books_gap = self.books_gap.max((book_value - liabilities - own_funds).abs().over(self.size));
    }

    #[inline(always)]
    fn weigh(&mut self, amounts: L, deflator: L) {
        self.size = self.size.max(amounts);
        self.deflated_size = self.deflated_size.max(amounts * deflator);
    }

    #[inline(always)]
    fn close(&self, values: &PresentValues<L>, gains: L) -> Checked {
        let paid = values.benefits + values.expenses + values.shareholders - values.premiums;
        let size = self.deflated_size + values.benefits.abs() + values.expenses.abs() + values.premiums;
        let money_gap = (self.opening_value + gains - paid).abs().over(size);
        Checked { assets: self.opening_value.pack().0[0], gap: money_gap.max(self.books_gap).pack() }
    }
}
