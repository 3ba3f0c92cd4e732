//! One canton from the valuation date to the horizon, in one block of scenarios. This is the code
//! that is built for each instruction set.

use basis::{
    classes::Classes,
    lanes::{Kernel, Lanes, Pack},
    valuation::{CashFlows, LedgerRow, PresentValues},
};
use liability::{Credit, FinalPayment, Flows, OwnSums};

use crate::{
    canton::{Accounts, Canton, CantonState},
    economy::Economy,
    identities::Identities,
    rows::{Workings, cash_flows, present_values},
};

/// One point's flows, summed over scenarios lane by lane.
#[derive(Clone, Copy, Default)]
pub(crate) struct FlowSums {
    pub plain: CashFlows<Pack>,
    pub deflated: CashFlows<Pack>,
}

/// One fund's sums over the scenarios of a task, lane by lane.
pub(crate) struct FundSums {
    /// By point.
    pub flows: Vec<FlowSums>,
    /// By product: its best estimate, then its future discretionary benefits.
    pub products: Vec<[Pack; 2]>,
}

/// What `explain` reads beyond the ledger.
pub(crate) struct Retrace {
    /// By point, summed over cantons.
    pub workings: Vec<Workings<Pack>>,
    /// By canton.
    pub decisions: Vec<Decisions>,
}

/// All that a canton decided for its contracts: enough to follow any of them alone.
#[derive(Default)]
pub(crate) struct Decisions {
    /// By period.
    pub credits: Vec<Credit<Pack>>,
    pub payment: FinalPayment<Pack>,
}

/// The projection of one canton. It adds to whatever it is given to write in.
pub(crate) struct Run<'a> {
    pub canton: Canton<'a>,
    pub economy: Economy<'a>,
    /// 1 for a scenario, and 0 for a lane past the last.
    pub weights: Pack,
    pub sums: &'a mut FundSums,
    pub values: &'a mut PresentValues<Pack>,
    pub own_sums: Option<&'a mut OwnSums>,
    /// By point.
    pub ledger: Option<&'a mut [LedgerRow<Pack>]>,
    pub retrace: Option<&'a mut Retrace>,
}

/// What the projection of one canton gives besides its sums.
pub(crate) struct Checked {
    /// The opening market value of its assets.
    pub assets: f64,
    /// The larger gap of the two identities, as a share of the amounts at stake.
    pub gap: Pack,
}

impl Kernel for Run<'_> {
    type Output = Checked;

    #[inline(always)]
    fn run<L: Lanes>(mut self) -> Checked {
        let Self {
            canton, economy, ..
        } = self;
        let contracts = canton.contracts;
        let calendar = contracts.calendar();
        let weights = L::load(&self.weights);
        let mut work = contracts.workspace(self.own_sums.take(), weights);
        let mut state = canton.open::<L>(economy);
        let assets = state.market_value().pack().0[0];
        let mut identities = Identities::open(&state);
        let mut present = CashFlows::filled(L::zero());
        self.record_opening(&state, &mut present);

        let mut gains = Classes::filled(L::zero());
        let mut first_year_result = L::zero();
        let mut gains_share = L::zero();
        let mut credits = Vec::new();
        for &period in calendar.periods() {
            let accounts = canton.step(&mut state, &mut work, period, economy);
            self.record_period(&state, &accounts, &mut present);
            identities.check_books(&state, &accounts);
            gains += accounts.gains;
            gains_share = accounts.allocation.gains_share;
            if period.is_first() {
                first_year_result = accounts.result;
            }
            if self.retrace.is_some() {
                credits.push(accounts.allocation.credit.map(L::pack));
            }
        }

        let deflator = economy.at(calendar.horizon()).deflator();
        let remaining = contracts.remaining(&state.in_force, &mut work);
        let wind_up = state.wind_up(&remaining, gains_share);
        let last = CashFlows {
            final_policyholders: wind_up.policyholders,
            final_shareholders: wind_up.shareholders,
            guaranteed_benefits: remaining.guaranteed,
            unit_benefits: state.in_force.reserves().units,
            ..CashFlows::filled(L::zero())
        };
        self.record_horizon(calendar.horizon(), &last, deflator, &mut present);

        let payment = FinalPayment::new(
            &remaining,
            contracts.policies(),
            wind_up.beyond_reserves,
            present.bonus,
            deflator,
        );
        for (sums, value) in
            self.sums
                .products
                .iter_mut()
                .zip(contracts.settle(&state.in_force, work, &payment))
        {
            add(
                sums,
                &[value.best_estimate() * weights, value.fdb() * weights],
            );
        }
        if let Some(retrace) = self.retrace {
            retrace.decisions.push(Decisions {
                credits,
                payment: payment.map(L::pack),
            });
        }
        let values = present_values(&present, &gains, first_year_result);
        add(self.values.fields_mut(), values.fields());
        Checked {
            assets,
            gap: identities.close(&values, gains.total()).pack(),
        }
    }
}

impl Run<'_> {
    #[inline(always)]
    fn record_opening<L: Lanes>(&mut self, state: &CantonState<L>, present: &mut CashFlows<L>) {
        let reserves = cash_flows(&Flows::filled(L::zero()), &state.in_force.reserves());
        self.record_flows(0, [(&reserves, L::of(1.0))], present);
        if let Some(ledger) = &mut self.ledger {
            add(ledger[0].fields_mut(), state.stocks().fields());
        }
    }

    /// All the flows of a period are shown under the point at which it ends.
    #[inline(always)]
    fn record_period<L: Lanes>(
        &mut self,
        state: &CantonState<L>,
        accounts: &Accounts<L>,
        present: &mut CashFlows<L>,
    ) {
        let markets = &accounts.markets;
        let point = markets.period.closing();
        let (start, end) = accounts.cash_flows(&state.in_force.reserves());
        self.record_flows(
            point,
            [
                (&start, markets.opening_deflator),
                (&end, markets.closing_deflator),
            ],
            present,
        );
        if let Some(ledger) = &mut self.ledger {
            add(ledger[point].fields_mut(), accounts.ledger(state).fields());
        }
        if let Some(retrace) = &mut self.retrace {
            add(
                retrace.workings[point].fields_mut(),
                accounts.workings().fields(),
            );
        }
    }

    #[inline(always)]
    fn record_horizon<L: Lanes>(
        &mut self,
        horizon: usize,
        last: &CashFlows<L>,
        deflator: L,
        present: &mut CashFlows<L>,
    ) {
        self.record_flows(horizon, [(last, deflator)], present);
        if let Some(ledger) = &mut self.ledger {
            let row = LedgerRow {
                final_policyholders: last.final_policyholders,
                final_shareholders: last.final_shareholders,
                guaranteed_benefits: last.guaranteed_benefits,
                ..LedgerRow::filled(L::zero())
            };
            add(ledger[horizon].fields_mut(), row.fields());
        }
    }

    /// Adds the flows of some dates, each with its deflator, to the sums of a point and to their
    /// present value.
    #[inline(always)]
    fn record_flows<L: Lanes, const DATES: usize>(
        &mut self,
        point: usize,
        dates: [(&CashFlows<L>, L); DATES],
        present: &mut CashFlows<L>,
    ) {
        let weights = L::load(&self.weights);
        let FlowSums { plain, deflated } = &mut self.sums.flows[point];
        let sums = plain
            .fields_mut()
            .iter_mut()
            .zip(deflated.fields_mut())
            .zip(present.fields_mut());
        for (field, ((plain, deflated), present)) in sums.enumerate() {
            let mut flow = L::absent();
            let mut value = L::absent();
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

/// Adds lanes to their sums in memory, field by field.
#[inline(always)]
fn add<L: Lanes, const N: usize>(sums: &mut [Pack; N], lanes: &[L; N]) {
    for (sum, lanes) in sums.iter_mut().zip(lanes) {
        *sum = (L::load(sum) + *lanes).pack();
    }
}
