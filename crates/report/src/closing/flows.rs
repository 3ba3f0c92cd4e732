//! The years ahead: cash flows, fans and the mix of assets.

use basis::classes::Class;
use basis::valuation::{CashFlows, ShockValuation};

use super::fans::FanYear;
use super::reader::Reader;
use crate::{CellUnit, Chart, Page, Row, Table, Unit, cells};

/// A flow's English and French names, and its amount as an outgo.
type Flow = (&'static str, &'static str, fn(&CashFlows) -> f64);

const FLOWS: [Flow; 7] = [
    ("Lapses", "Rachats", |flows| flows.lapses),
    ("Capital", "Capitaux", |flows| flows.capital),
    ("Annuities", "Rentes", |flows| flows.annuities),
    ("Deaths", "Décès", |flows| flows.deaths),
    ("Other benefits", "Autres prestations", |flows| {
        flows.bonus + flows.social_levy
    }),
    ("Expenses", "Frais", |flows| flows.expenses()),
    ("Premiums", "Primes", |flows| -flows.premiums),
];

/// The last year of each period of the table, but for the horizon.
const PERIODS: [usize; 10] = [1, 2, 3, 4, 5, 10, 20, 30, 40, 50];

pub(super) fn write(page: &mut Page, r: &Reader) {
    let (plain, deflated) = (
        all_funds(r, |fund| &fund.flows),
        all_funds(r, |fund| &fund.deflated),
    );
    let present: Vec<Flow> = FLOWS
        .into_iter()
        .filter(|flow| plain.iter().any(|year| flow.2(year) != 0.0))
        .collect();
    page.section(r.say("Cash flows", "Flux de trésorerie"));
    page.chart(chart(r, &present, &plain))
        .table(table(r, &present, &plain, &deflated));
    if r.run.fans.count() > 0 {
        fans(
            page.section(r.say("Rates served and reserves", "Taux servis et provisions")),
            r,
        );
    }
}

/// By year from 0, the mean flows of all funds together.
fn all_funds(r: &Reader, flows: fn(&ShockValuation) -> &Vec<CashFlows>) -> Vec<CashFlows> {
    let mut years = vec![CashFlows::default(); r.summary.horizon + 1];
    for fund in r.base() {
        years
            .iter_mut()
            .zip(flows(fund))
            .for_each(|(sum, year)| *sum += *year);
    }
    years
}

fn chart(r: &Reader, present: &[Flow], years: &[CashFlows]) -> Chart {
    let chart = r.by_year(r.say("Mean flows, not discounted", "Flux moyens, non actualisés")).wide().note(r.say(
        "Outgo is above the line and premiums below. The final payment at the horizon is left out.",
        "Les sorties sont au-dessus de l’axe, les primes au-dessous. Le versement final à l’horizon n’y figure pas.",
    ));
    present.iter().fold(chart, |chart, flow| {
        chart.stacked(
            r.say(flow.0, flow.1),
            1..years.len(),
            years[1..].iter().map(flow.2),
        )
    })
}

fn table(r: &Reader, present: &[Flow], plain: &[CashFlows], deflated: &[CashFlows]) -> Table {
    let horizon = r.summary.horizon;
    let row = |label: String, years: &[CashFlows]| {
        let sum = |flow: fn(&CashFlows) -> f64| years.iter().map(flow).sum::<f64>();
        let (flows, last) = (
            present.iter().map(|flow| sum(flow.2)),
            sum(|year| year.final_policyholders),
        );
        let net = flows.clone().sum::<f64>() + last;
        cells![label]
            .into_iter()
            .chain(flows.chain([last, net]).map(|amount| r.unit.of(amount)))
            .collect::<Vec<_>>()
    };
    let names = present.iter().map(|flow| r.say(flow.0, flow.1));
    let ends = [
        r.say("At the horizon", "À l’horizon"),
        r.say("Net outgo", "Sorties nettes"),
    ];
    let title = format!(
        "{}, {}",
        r.say("Mean flows by period", "Flux moyens par période"),
        r.currency()
    );
    let mut table = Table::new(
        title,
        [r.say("Years", "Années")]
            .into_iter()
            .chain(names)
            .chain(ends),
    );
    let mut first = 1;
    for last in PERIODS
        .into_iter()
        .filter(|last| *last < horizon)
        .chain([horizon])
    {
        let label = if first == last {
            last.to_string()
        } else {
            format!("{first}\u{2060}–\u{2060}{last}")
        };
        table.push(row(label, &plain[first..=last]));
        first = last + 1;
    }
    table.row(Row::total(row(
        r.say("Present value", "Valeur actuelle").to_owned(),
        deflated,
    )))
}

fn fans(page: &mut Page, r: &Reader) {
    let fans = r.run.fans;
    let count = r.language.show(fans.count(), Unit::Count);
    let which = match fans.count() < r.summary.scenarios {
        true => r.language.pick(
            format!("the first {count} scenarios"),
            format!("les {count} premiers scénarios"),
        ),
        false => r.say("all scenarios", "tous les scénarios").to_owned(),
    };
    page.text(r.language.pick(
        format!("The spread over {which}, all funds together. The scenarios are risk-neutral: they value the business, and are not a forecast."),
        format!("Dispersion sur {which}, tous fonds confondus. Les scénarios sont risque-neutres\u{a0}: ils servent à valoriser, non à prévoir."),
    ));
    let fan = |title: &str, first: usize, figure: fn(&FanYear) -> f64| {
        let years = fans.percentiles(figure);
        r.by_year(title).fan(
            "",
            first..years.len(),
            years.get(first..).unwrap_or_default(),
        )
    };
    let served = fan(
        r.say(
            "Rate served by the euro fund",
            "Taux servi par le fonds en euros",
        ),
        1,
        |year| year.served_rate,
    );
    page.chart(served.y(r.say("Rate a year", "Taux annuel"), Unit::Percent(1)))
        .chart(fan(
            r.say("Savings and annuity reserves", "Provisions mathématiques"),
            0,
            |year| year.reserves,
        ))
        .chart(fan(
            r.say(
                "Profit reserve (PPB)",
                "Provision pour participation aux bénéfices",
            ),
            0,
            |year| year.profit_reserve,
        ))
        .chart(fan(
            r.say("Result before tax", "Résultat avant impôt"),
            1,
            |year| year.result,
        ));
    asset_mix(
        page.section(r.say("Asset allocation", "Allocation d’actifs")),
        r,
    );
}

fn asset_mix(page: &mut Page, r: &Reader) {
    let fans = r.run.fans;
    let mut classes = Class::ALL
        .map(|class| (class.names().column, fans.mean_market_values(class)))
        .to_vec();
    classes.insert(
        Class::Cash as usize,
        ("units", fans.means(|year| year.units)),
    );
    let years = 0..classes[0].1.len();
    let totals: Vec<f64> = years
        .clone()
        .map(|year| classes.iter().map(|class| class.1[year]).sum())
        .collect();
    classes.retain(|class| class.1.iter().any(|value| *value != 0.0));
    let mut values = r.by_year(r.say("Mean market values", "Valeurs de marché moyennes"));
    let mut shares = r.by_year(r.say("Their mix", "Leur répartition")).y(
        r.say("Share of assets", "Part des actifs"),
        Unit::Percent(0),
    );
    for (key, means) in &classes {
        values = values.stacked(r.name(key), years.clone(), means);
        let share = means
            .iter()
            .zip(&totals)
            .map(|(mean, total)| (*total > 0.0).then(|| mean / total));
        shares = shares.line(r.name(key), years.clone(), share);
    }
    page.chart(values).chart(shares).note(r.say(
        "At each year’s end, before rebalancing: cash holds the bonds that have just been repaid.",
        "En fin d’année, avant réallocation\u{a0}: la trésorerie contient les obligations qui viennent d’être remboursées.",
    ));
}
