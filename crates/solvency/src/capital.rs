//! From the stored shocks to the SCR, own funds and what they earn.

mod disclosure;

use basis::valuation::CashFlows;

use crate::{
    Regime,
    allocation::allocate,
    balance_sheet::{Entries, balance_sheet},
    curves::is_phased_in,
    mcr,
    own_funds::{Cover, tiers},
    pool::{Pool, Undertaking, entrywise, total},
    requirement::{Kept, Requirement},
    risk_margin::{RunOff, margin, reference_scr},
    stored::Runs,
    summary::{Allocation, BalanceSheet, Capital, MinimumCapital, RunOffYear, Scr, Values},
    tax::{Tax, after_tax},
    values::{quotient, values},
};

/// The capital of an undertaking in one frame. The impact of the volatility adjustment is left to the caller.
pub fn capital(undertaking: &Undertaking, runs: &Runs) -> Capital {
    let whole = &undertaking.whole;
    let values = values(&undertaking.whole, runs.base);
    let references: Vec<Vec<f64>> = undertaking
        .parts
        .iter()
        .map(|part| reference_scr(part, runs))
        .collect();
    let reference = entrywise(&references);
    let risk_margin = margin(
        &reference,
        &runs.frame.rules.cost_of_capital,
        runs.frame.basis.basic(),
        whole.facts.grid,
    );
    let tax = Tax {
        rate: whole.facts.settings.tax_rate,
        untaxed_gain: values.assets - values.best_estimate - risk_margin - values.book_own_funds,
        future_profit: whole.items.future_taxable_profit,
    };
    let Required {
        scr,
        allocation,
        surplus_funds,
        ring_fenced_deduction,
    } = Required::new(undertaking, runs, &tax);
    let balance_sheet = balance_sheet(
        whole,
        runs.base,
        Entries {
            surplus_funds,
            risk_margin,
            deferred_tax: tax.deferred(),
        },
    );
    let minimum_capital =
        minimum_capital(whole, &balance_sheet, values.fdb - surplus_funds, scr.total);
    let cover = Cover {
        surplus_funds,
        ring_fenced_deduction,
        scr: scr.total,
        mcr: minimum_capital.total(),
    };
    let tiers = tiers(&balance_sheet, &whole.items, cover);
    let (own_funds, over) = (tiers.eligible_for_scr.total(), |a, b| {
        quotient(a, b, values.assets)
    });
    Capital {
        regime: runs.frame.rules.regime,
        risk_margin,
        deferred_tax: tax.deferred(),
        surplus_funds,
        own_funds,
        solvency_ratio: over(own_funds, scr.total),
        mcr: cover.mcr,
        mcr_ratio: over(tiers.eligible_for_mcr.total(), cover.mcr),
        rorac: over(values.first_year_result, scr.total),
        vif_to_scr: over(values.vif, scr.total),
        net_assets_to_basic_scr: over(values.assets - values.best_estimate, scr.net.basic),
        capital_need: over(scr.total - own_funds, values.reserves),
        shocks: disclosure::shocks(undertaking, runs),
        balance_sheet,
        tiers,
        minimum_capital,
        allocation,
        run_off: run_off(whole, runs, &values, scr.total, &reference),
        volatility_adjustment: None,
        phase_in: runs.frame.rules.regime == Regime::Of2027 && is_phased_in(whole.facts),
        scr,
    }
}

/// What the ring-fenced parts add up to.
struct Required {
    scr: Scr,
    allocation: Allocation,
    surplus_funds: f64,
    ring_fenced_deduction: f64,
}

impl Required {
    /// Every part bears the stresses that are worst for the whole, and their notional SCRs add up (Article 217).
    fn new(undertaking: &Undertaking, runs: &Runs, tax: &Tax) -> Self {
        let kept = Kept::worst_for(&undertaking.whole, runs);
        let parts: Vec<Requirement> = undertaking
            .parts
            .iter()
            .map(|part| Requirement::new(part, &kept))
            .collect();
        let sum = |amount: fn(&Requirement) -> f64| total(parts.iter().map(amount));
        let loss = sum(Requirement::loss);
        let mut scr = Scr {
            total: loss - tax.absorbs(loss),
            operational: sum(Requirement::operational),
            adjustment_provisions: 0.0 - sum(Requirement::absorbed),
            adjustment_tax: 0.0 - tax.absorbs(loss),
            gross: total(parts.iter().map(|part| *part.gross.charges())),
            net: total(parts.iter().map(|part| *part.net.charges())),
            ..disclosure::described(&undertaking.whole, &kept)
        };
        let after_tax = basis::ratio(scr.total, loss);
        let ring_fenced = parts.len() > 1;
        let mut allocation = Allocation::default();
        let mut ring_fenced_deduction = 0.0;
        for (pool, part) in undertaking.parts.iter().zip(&parts) {
            allocate(&mut allocation, pool, &kept, part, after_tax);
            let notional = after_tax * part.loss();
            let surplus = if ring_fenced && !pool.funds[0].general {
                part.surplus_funds
            } else {
                0.0
            };
            let restricted = surplus
                + total(
                    pool.funds
                        .iter()
                        .map(|fund| fund.settings.restricted_own_funds),
                );
            ring_fenced_deduction += (restricted - notional).max(0.0);
            if ring_fenced {
                scr.notional
                    .insert(pool.funds[0].valuation.name.clone(), notional);
            }
        }
        Self {
            scr,
            allocation,
            surplus_funds: sum(|part| part.surplus_funds),
            ring_fenced_deduction,
        }
    }
}

/// Every euro contract shares in profits, so there is no other life business.
fn minimum_capital(pool: &Pool, sheet: &BalanceSheet, fdb: f64, scr: f64) -> MinimumCapital {
    let provisions = sheet.liabilities.provisions;
    let at_risk = total(pool.contracts()).capital_at_risk;
    let volumes = [
        provisions.with_profits - fdb,
        fdb,
        provisions.unit_linked,
        0.0,
        at_risk,
    ];
    MinimumCapital::new(volumes, scr, mcr::absolute_floor(pool.facts))
}

/// Each year's result over the SCR at its start, which runs off with the benefits and expenses left to pay.
fn run_off(
    pool: &Pool,
    runs: &Runs,
    values: &Values,
    scr: f64,
    reference: &[f64],
) -> Vec<RunOffYear> {
    let left = RunOff {
        deflated: &pool.deflated(runs.base),
        curve: &runs.frame.basis.curve,
        grid: pool.facts.grid,
    }
    .outgo();
    let year = |(t, flows): (usize, &CashFlows)| {
        let scr = scr * left[t];
        let result = after_tax(flows.result, pool.facts.settings.tax_rate);
        RunOffYear {
            year: t + 1,
            scr,
            reference_scr: reference[t],
            result,
            rorac: quotient(result, scr, values.assets),
        }
    };
    pool.flows(runs.base)[1..]
        .iter()
        .enumerate()
        .map(year)
        .take_while(|year| year.scr > 0.0)
        .collect()
}
