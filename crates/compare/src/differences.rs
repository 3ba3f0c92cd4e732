//! What differs between the inputs of two closings, and the step in which each thing changes.

use closing::cells;
use indexmap::IndexSet;
use input::Inputs;
use serde_json::{Value, json};
use store::tables::SCENARIOS;

use crate::archived::StoredClosing;
use crate::changes::{Changes, short};
use crate::comparison::{Group, InputChange};
use crate::messages::Input;
use crate::rows::{self, Rows};

/// The maturities at which two curves are shown.
const MATURITIES: [f64; 6] = [1.0, 5.0, 10.0, 20.0, 30.0, 50.0];

/// Every difference, in the order of the steps.
pub(crate) fn list(old: &StoredClosing, new: &StoredClosing) -> Vec<InputChange> {
    let mut found = Changes::default();
    let both = [&old.inputs, &new.inputs];
    keys(&mut found, &mut Vec::new(), [&old.resolved, &new.resolved]);
    if old.resolved["solvency"]["regime"] == new.resolved["solvency"]["regime"] {
        found.add(
            Group::Rules,
            Input::ComparedRegime,
            both.map(|inputs| json!(inputs.run_file.solvency.regime)),
        );
    }
    tables(&mut found, both);
    curves(&mut found, both);
    if both
        .iter()
        .any(|inputs| inputs.scenarios.generator.is_none())
    {
        let hash = |closing: &StoredClosing| {
            closing
                .archive
                .manifest
                .files
                .get(SCENARIOS)
                .map_or(Value::Null, |h| short(h))
        };
        found.add(
            Group::CurveAndScenarios,
            Input::ComparedScenarioPaths,
            [old, new].map(hash),
        );
    } else if old.resolved["scenarios"] == new.resolved["scenarios"] {
        found.add_whole(
            Group::CurveAndScenarios,
            Input::ComparedScenarioQuotes,
            both.map(|inputs| &inputs.scenarios.model),
        );
    }
    found.0.sort_by_key(|difference| difference.group);
    found.0
}

/// The keys of the two run files. Below the sections, a block that only one has is one difference.
fn keys<'a>(found: &mut Changes, path: &mut Vec<&'a str>, pair: [&'a Value; 2]) {
    let opens = |value: &&Value| value.is_object() || value.is_null() && path.len() == 1;
    if !pair.iter().all(opens) {
        return found.add(
            group_of(path),
            Input::ComparedKey {
                key: &path.join("."),
            },
            pair.map(Value::clone),
        );
    }
    for key in pair
        .into_iter()
        .filter_map(Value::as_object)
        .flat_map(|block| block.keys())
        .collect::<IndexSet<_>>()
    {
        path.push(key);
        keys(found, path, pair.map(|value| &value[key]));
        path.pop();
    }
}

fn group_of(path: &[&str]) -> Group {
    match path {
        ["fund", "cantons"] | ["funds", _, "cantons" | "investment" | "profit_sharing", ..] => {
            Group::Assumptions
        }
        ["valuation_date" | "model_points" | "fund" | "funds", ..]
        | ["calendar", "year_end"]
        | ["products", _]
        | [
            "solvency",
            "earned_premiums" | "previous_earned_premiums" | "unit_linked_expenses",
        ] => Group::DateAndPortfolio,
        ["assets" | "look_through", ..] | ["solvency", "balance_sheet", ..] => Group::Assets,
        ["curve" | "scenarios" | "horizon", ..] => Group::CurveAndScenarios,
        ["solvency", ..] => Group::Rules,
        _ => Group::Assumptions,
    }
}

/// The model points, the asset lines and the mortality tables.
fn tables(found: &mut Changes, both: [&Inputs; 2]) {
    let [old, new] = both.map(|inputs| &inputs.business);
    let points = [old, new].map(|business| Rows {
        ids: business
            .portfolio
            .points
            .iter()
            .map(|point| point.id.as_str())
            .collect(),
        cells: Box::new(move |row| {
            let point = &business.portfolio.points[row];
            cells::of_point(
                point,
                &business.portfolio,
                &business.funds[point.fund as usize].name,
            )
        }),
    });
    rows::compare(found, Group::DateAndPortfolio, "model_points", &points);
    let lines = [old, new].map(|business| Rows {
        ids: business
            .assets
            .iter()
            .map(|line| line.id.as_str())
            .collect(),
        cells: Box::new(move |row| {
            let line = &business.assets[row];
            cells::of_line(line, &business.funds[line.fund as usize].name)
        }),
    });
    rows::compare(found, Group::Assets, "assets", &lines);
    for (name, table) in &old.portfolio.tables {
        if let Some(other) = new.portfolio.tables.get(name) {
            found.add_whole(
                Group::Assumptions,
                Input::ComparedMortalityRates { table: name },
                [table, other],
            );
        }
    }
}

fn curves(found: &mut Changes, both: [&Inputs; 2]) {
    let group = Group::CurveAndScenarios;
    let before = found.count();
    let curves = both.map(|inputs| &inputs.curves);
    let rounded = |rate: f64| json!((rate * 1e7).round() / 1e7);
    for maturity in MATURITIES {
        found.add(
            group,
            Input::ComparedCurveRate { maturity },
            curves.map(|c| rounded(c.basic.rate(maturity))),
        );
    }
    found.add(
        group,
        Input::ComparedVolatilityAdjustment,
        curves.map(|c| c.volatility_adjustment.map_or(Value::Null, rounded)),
    );
    if found.count() == before {
        found.add_whole(
            group,
            Input::ComparedOtherCurveRates,
            curves.map(|c| (&c.basic, &c.adjusted, &c.extrapolation)),
        );
    }
}
