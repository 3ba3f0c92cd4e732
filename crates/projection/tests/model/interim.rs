//! Closings inside the year, against a calculation month by month and against the year-end.

use almanach_projection::Business;
use basis::{
    Curve, ScenarioSet,
    time::{FlowTiming, Grid},
};
use liability::{ModelPoint, settings::YearToDate};

use crate::fixture::{assert_near, best_estimate, business, cash, product, saver, value, yaml};

const RATE: f64 = 0.04;
const HORIZON: usize = 40;
const SAVINGS: f64 = 1e6;
/// Of the ten policies together.
const PREMIUMS: f64 = 3e4;
const GUARANTEE: f64 = 0.015;
const LOADING: f64 = 0.006;
const EXPENSES: f64 = 0.003;
const PROFIT_SHARE: f64 = 0.9;
const LAPSES: f64 = 0.06;
const FEE: f64 = 0.015;
const REBATE: f64 = 0.007;
/// The months that have passed, at five dates.
const DATES: [u32; 5] = [0, 3, 6, 9, 11];

fn forwards(grid: Grid) -> ScenarioSet {
    let cpi: Vec<f64> = (0..=HORIZON)
        .map(|point| 1.02f64.powf(grid.time(point)))
        .collect();
    ScenarioSet::certainty_equivalent(&Curve::yearly([RATE]).unwrap(), grid, &cpi, 10)
}

fn grown(rate: f64, months: u32) -> f64 {
    (1.0 + rate).powf(f64::from(months) / 12.0)
}

/// What the savings were on 1 January, and what the fund has earned on them since.
fn year_so_far(months: u32) -> (f64, f64) {
    let opening = SAVINGS / grown(GUARANTEE, months);
    (opening, opening * (grown(RATE, months) - 1.0))
}

/// One saver in a fund that has no own funds, and credits at once all that its contract makes due.
fn fund(months: u32, flows: FlowTiming, keys: &str) -> Business {
    let product = product(&format!(
        "glide_path: safe, mortality: {{table: immortal}}, guaranteed_rate: {GUARANTEE}, profit_share: {PROFIT_SHARE}, \
         loadings: {{reserve: {LOADING}}}, expenses: {{administration: {EXPENSES}}}, lapse: {{structural: {LAPSES}}}, {keys}"
    ));
    let point = ModelPoint {
        premium: PREMIUMS / 10.0,
        ..saver(40, SAVINGS)
    };
    let mut fund = business(HORIZON, vec![product], vec![point]);
    fund.portfolio.grid = Grid::new(1.0 - f64::from(months) / 12.0).unwrap();
    fund.flows = flows;
    fund.funds[0].profit_sharing =
        yaml("{financial_share: 0, technical_share: 0, levers: [], competitor: {spread: 0.1}}");
    fund
}

fn euro_fund(months: u32, flows: FlowTiming) -> Business {
    let (opening, financial_income) = year_so_far(months);
    let mut fund = fund(months, flows, "");
    fund.assets = vec![cash(opening + financial_income)];
    fund.funds[0].settings.year_to_date = Some(YearToDate {
        financial_income,
        ..YearToDate::default()
    });
    fund
}

/// The months from a date to the horizon: each one's deflator at its middle, and whether it ends a year.
fn months_from(passed: u32) -> impl Iterator<Item = (f64, bool)> {
    (passed..12 * HORIZON as u32).map(move |month| {
        (
            1.0 / (grown(RATE, month - passed) * grown(RATE, 1).sqrt()),
            month % 12 == 11,
        )
    })
}

/// Premiums and lapses fall in the middle of each month. Leavers have their guaranteed interest to
/// that day, and profits go to those who are still there at the year's end.
fn monthly_euro_best_estimate(passed: u32) -> f64 {
    let (opening, mut income) = year_so_far(passed);
    let mut assets = opening + income;
    let mut savings = SAVINGS;
    let mut interest = SAVINGS - opening;
    let mut loading = LOADING * opening * f64::from(passed) / 12.0;
    let mut policies = 1.0;
    let mut best_estimate = 0.0;
    let staying = grown(-LAPSES, 1);
    let [earned, credited] = [RATE, GUARANTEE].map(|rate| grown(rate, 1).sqrt() - 1.0);
    for (deflator, ends_year) in months_from(passed) {
        for half in 0..2 {
            income += assets * earned;
            assets *= 1.0 + earned;
            interest += savings * credited;
            loading += savings * LOADING / 24.0;
            savings *= 1.0 + credited;
            if half == 0 {
                let premiums = policies * PREMIUMS / 12.0;
                let net_outgo = (savings + premiums) * (1.0 - staying) - premiums;
                best_estimate += (net_outgo + savings * EXPENSES / 12.0) * deflator;
                savings -= net_outgo;
                assets -= net_outgo;
                policies *= staying;
            }
        }
        if ends_year {
            savings += (PROFIT_SHARE * income - loading - interest).max(0.0);
            (assets, income, interest, loading) = (savings, 0.0, 0.0, 0.0);
        }
    }
    best_estimate + savings / grown(RATE, 12 * HORIZON as u32 - passed)
}

/// Units earn the risk-free rate, so their deflated value only falls by charges and lapses.
fn monthly_unit_margins(passed: u32) -> f64 {
    let staying = grown(-LAPSES, 1);
    let charged = 1.0 - grown(-(FEE + LOADING), 1);
    let kept = charged * (LOADING + REBATE) / (FEE + LOADING);
    let mut units = SAVINGS;
    let mut policies = 1.0;
    let mut margins = 0.0;
    for (deflator, _) in months_from(passed) {
        let closing = (units + policies * PREMIUMS / 12.0 * deflator) * staying;
        let held = (units + closing) / 2.0;
        margins += held * kept;
        units = closing - held * charged;
        policies *= staying;
    }
    margins
}

#[test]
fn even_flows_give_the_euro_best_estimate_of_a_monthly_fund() {
    for months in DATES {
        let monthly = monthly_euro_best_estimate(months);
        let fund = euro_fund(months, FlowTiming::Even);
        let found = best_estimate(&fund, &forwards(fund.grid()));
        println!(
            "after {months} months: {:+.3}%",
            100.0 * (found / monthly - 1.0)
        );
        assert_near(found / monthly, 1.0, 0.001);
    }
}

#[test]
fn even_flows_give_the_margins_on_units_of_a_monthly_fund_and_flows_at_the_start_do_not() {
    let gap = |months: u32, flows| {
        let keys = format!("support: unit_linked, unit_linked: {{fee: {FEE}, rebate: {REBATE}}}");
        let mut fund = fund(months, flows, &keys);
        fund.portfolio.products[0].expenses.administration = 0.0;
        fund.portfolio.points[0].unit_linked_share = Some(1.0).into();
        fund.assets = vec![cash(0.0)];
        let valuation = value(&fund, &forwards(fund.grid()), &[]);
        valuation.funds[0].shocks[0].scenarios[0].shareholders / monthly_unit_margins(months) - 1.0
    };
    for months in DATES {
        println!(
            "after {months} months: {:+.3}%",
            100.0 * gap(months, FlowTiming::Even)
        );
        assert_near(gap(months, FlowTiming::Even), 0.0, 0.005);
    }
    assert!(gap(0, FlowTiming::Start).abs() > 0.01);
}

#[test]
fn the_first_of_january_is_within_a_days_interest_of_the_year_end() {
    let product = product(
        "guaranteed_rate: 0.01, profit_share: 0.9, retirement_age: 64, annuity: {table: light, share: 0.5, frequency: 12}, \
         loadings: {premium: 0.02, reserve: 0.007}, expenses: {administration: 0.003, per_policy: 20}, lapse: {structural: {0: 0.02, 8: 0.08}}",
    );
    let points = vec![
        ModelPoint {
            premium: 1000.0,
            ..saver(40, 4e5)
        },
        ModelPoint {
            age: 62.5,
            ..saver(0, 6e5)
        },
        ModelPoint {
            annuity: 2000.0,
            ..saver(72, 0.0)
        },
    ];
    for flows in [FlowTiming::Start, FlowTiming::Even] {
        let mut fund = Business {
            flows,
            ..business(HORIZON, vec![product.clone()], points.clone())
        };
        let december = best_estimate(&fund, &forwards(Grid::YEARS));
        fund.portfolio.grid = Grid::new(364.0 / 365.0).unwrap();
        let january = best_estimate(&fund, &forwards(fund.grid()));
        assert_near(january, december, december * RATE / 365.0);
    }
}

/// Savers have 90% of the income, less their loading, whether it is earned already or still to come.
#[test]
fn the_income_to_date_is_shared_with_the_policyholders() {
    let mut fund = euro_fund(6, FlowTiming::Even);
    let scenarios = forwards(fund.grid());
    let before = best_estimate(&fund, &scenarios);
    fund.assets[0] = cash(fund.assets[0].market_value + 1e4);
    fund.funds[0]
        .settings
        .year_to_date
        .as_mut()
        .unwrap()
        .financial_income += 1e4;
    let share = (best_estimate(&fund, &scenarios) - before) / 1e4;
    assert!((0.8..PROFIT_SHARE).contains(&share), "{share}");
}
