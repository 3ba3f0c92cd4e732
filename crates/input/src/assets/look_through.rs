//! What collective funds hold: a table of holdings by `parent`, or the funds' Tripartite files.

use asset::{AssetClass, AssetLine, BondFund, CouponType};
use basis::{Curve, Place, Problem, classes::Class};
use formats::{Problems, yaml::Document};
use indexmap::IndexMap;
use message::Message;

use super::{
    bond,
    cic::Cic,
    codes::classes,
    collective,
    columns::*,
    context::{Context, Scope},
    issuer,
    messages::AssetMessage,
};
use crate::{
    Field, Overlay, Supply, TableSpec,
    table::{self, Reader, Row},
};

/// Weights that add up to 1 within this are taken for the whole fund.
const WEIGHT_TOLERANCE: f64 = 0.02;

/// One holding of a fund.
struct Holding {
    parent: String,
    /// The holding as a line, whose id starts with its parent's. Its amounts are not yet scaled.
    line: AssetLine,
    weight: Option<f64>,
    value: Option<f64>,
    /// Whether its row gives a currency. If not, it has the fund's.
    has_currency: bool,
}

/// The holdings of each fund, by its id.
#[derive(Default)]
pub(super) struct LookThrough(IndexMap<String, Vec<Holding>>);

impl LookThrough {
    pub fn read(
        spec: &TableSpec,
        context: Context<'_>,
        document: &Document,
        supply: &dyn Supply,
        problems: &mut Problems,
    ) -> Self {
        let reader = Holdings(Context {
            scope: Scope::All,
            ..context
        });
        let mut funds: IndexMap<String, Vec<Holding>> = IndexMap::new();
        for holding in table::read(&reader, spec, document, supply, problems) {
            funds
                .entry(holding.parent.clone())
                .or_default()
                .push(holding);
        }
        Self(funds)
    }

    /// Whether it has the holdings of the fund of this id.
    pub fn has(&self, id: &str) -> bool {
        self.0.contains_key(id)
    }

    /// These lines, with each fund that it knows replaced by its share of each of its holdings.
    pub fn expand(&self, lines: Vec<AssetLine>, problems: &mut Vec<Problem>) -> Vec<AssetLine> {
        if self.0.is_empty() {
            return lines;
        }
        let mut is_used = vec![false; self.0.len()];
        let mut expanded = Vec::with_capacity(lines.len());
        for line in lines {
            let known = self.0.get_full(&line.id).filter(|_| line.is_collective);
            let Some((position, parent, holdings)) = known else {
                expanded.push(line);
                continue;
            };
            is_used[position] = true;
            let (shares, rest) = shares(parent, holdings, problems);
            let parts = holdings.iter().zip(shares);
            expanded.extend(parts.map(|(holding, share)| holding.part_of(&line, share)));
            expanded.extend((rest > 0.0).then(|| scaled(line.clone(), &line, rest)));
        }
        let unused = self.0.keys().zip(is_used).filter(|(_, is_used)| !is_used);
        problems.extend(unused.map(|(parent, _)| {
            Problem::warning(place(), AssetMessage::HoldingsOfNoFund { parent })
        }));
        expanded
    }
}

fn place() -> Place {
    Place::key(Holdings::KEY)
}

/// Each holding's share of its fund, and the share that they leave unknown.
fn shares(parent: &str, holdings: &[Holding], problems: &mut Vec<Problem>) -> (Vec<f64>, f64) {
    let all =
        |of: fn(&Holding) -> Option<f64>| holdings.iter().map(of).collect::<Option<Vec<f64>>>();
    let weights = all(|holding| holding.weight);
    let are_weights = weights.is_some();
    let sizes = weights
        .or_else(|| all(|holding| holding.value))
        .unwrap_or_default();
    let total: f64 = sizes.iter().sum();
    let is_whole = |whole: f64| (total / whole - 1.0).abs() <= WEIGHT_TOLERANCE;
    let fault = if !(total > 0.0 && total.is_finite()) {
        AssetMessage::HoldingsWithoutShares { parent }
    } else if !are_weights || is_whole(1.0) || is_whole(100.0) {
        return (sizes.iter().map(|size| size / total).collect(), 0.0);
    } else if total < 1.0 {
        let doubt = AssetMessage::HoldingWeightsBelowWhole { parent, total };
        problems.push(Problem::warning(place(), doubt));
        return (sizes, 1.0 - total);
    } else {
        AssetMessage::HoldingWeightsAboveWhole { parent, total }
    };
    problems.push(Problem::error(place(), fault));
    (Vec::new(), 1.0)
}

/// A line that holds this share of a fund's values.
fn scaled(line: AssetLine, fund: &AssetLine, share: f64) -> AssetLine {
    AssetLine {
        fund: fund.fund,
        is_collective: true,
        market_value: fund.market_value * share,
        book_value: fund.book_value * share,
        accrued_interest: fund.accrued_interest * share,
        ..line
    }
}

impl Holding {
    /// The insurer's part of it, if it is this share of a fund.
    fn part_of(&self, fund: &AssetLine, share: f64) -> AssetLine {
        let mut line = scaled(self.line.clone(), fund, share);
        if !self.has_currency {
            line.currency.clone_from(&fund.currency);
        }
        // What a fund owes, on whatever account, is a debt in cash.
        if share < 0.0 {
            line.class = AssetClass::Cash;
        }
        line
    }
}

/// Reads the table of holdings.
struct Holdings<'a>(Context<'a>);

impl Reader for Holdings<'_> {
    type Item = Holding;
    const KEY: &'static str = "look_through";
    const FIELDS: &'static [Field<'static>] = FIELDS;
    const SUMMED: &'static [usize] = &[MARKET_VALUE, WEIGHT];
    const TOTAL_IS_A_NAME: bool = true;
    const NEEDS_AN_ID: bool = false;

    fn required(&self) -> Vec<&'static [usize]> {
        vec![&[PARENT], &[CLASS, CIC], &[WEIGHT, MARKET_VALUE]]
    }

    fn idle(&self) -> Option<(usize, Message)> {
        None
    }

    fn superseded(&self, is_given: impl Fn(usize) -> bool) -> &'static [usize] {
        superseded(is_given)
    }

    fn is_complete(&self, row: &Row<'_>) -> bool {
        row.has(PARENT) && (row.has(CLASS) || row.has(CIC))
    }

    fn is_group(&self, _name: &str) -> bool {
        false
    }

    fn read(&self, row: &mut Row<'_>) -> Option<Holding> {
        let context = self.0;
        let parent = row.text(PARENT);
        let parent = row.required(PARENT, parent)?.into_owned();
        let own_id = row.text(ID).or_else(|| row.text(NAME));
        let own_id = own_id.map_or_else(|| row.line().to_string(), String::from);
        let weight = row.number(WEIGHT);
        let value = row.number(MARKET_VALUE);
        let cic = Cic::read(row, context.scope);
        let cic = cic.as_ref();
        let class = row.choice(CLASS, &classes()).or(cic.and_then(Cic::class));
        let is_held = weight.or(value).is_some_and(|size| size > 0.0);
        let held = class
            .filter(|_| is_held)
            .and_then(|class| held(row, context, class, cic, value));
        if held.is_none() && is_held {
            row.warn(AssetMessage::HoldingNotKnown);
        }
        let size = value.unwrap_or(0.0);
        let mut line = AssetLine::new(
            format!("{parent}/{own_id}"),
            held.unwrap_or(collective::OPAQUE),
            size,
            size,
        );
        issuer::describe(row, context, cic, &mut line);
        Some(Holding {
            parent,
            line,
            weight,
            value,
            has_currency: row.has(CURRENCY),
        })
    }

    fn id(holding: &Holding) -> &str {
        &holding.line.id
    }

    fn is_edited(_supply: &dyn Supply) -> bool {
        false
    }

    fn overlay(&self, _holding: &Holding, _supply: &dyn Supply) -> Overlay {
        Overlay::new()
    }
}

/// What a holding of this class is projected as; `None` if it cannot be.
fn held(
    row: &mut Row<'_>,
    context: Context<'_>,
    class: Class,
    cic: Option<&Cic>,
    value: Option<f64>,
) -> Option<AssetClass> {
    match class {
        Class::Bond | Class::Loan => {
            let durations =
                collective::durations(row).or_else(|| own_durations(row, context, value));
            durations.map(AssetClass::BondFund)
        }
        Class::Equity => Some(AssetClass::Equity(
            collective::equity_type(row, context, cic).unwrap_or_default(),
        )),
        Class::Property => Some(AssetClass::Property),
        Class::Cash => Some(AssetClass::Cash),
        Class::Collective => collective::described(row, context, cic, value.unwrap_or(0.0)),
        Class::Derivative => None,
    }
}

/// The durations of a bond from its terms: at its price, or at par if the row does not give one.
fn own_durations(row: &mut Row<'_>, context: Context<'_>, value: Option<f64>) -> Option<BondFund> {
    let priced = bond::nominal(row, value).zip(value);
    let priced = priced.filter(|(nominal, value)| *nominal > 0.0 && *value > 0.0);
    let (nominal, value) = priced.unwrap_or((1.0, 1.0));
    let bond = row
        .has(MATURITY)
        .then(|| bond::read(row, context, Some(nominal), Some(value)))??;
    // Only a floating bond reads the curve, which is not loaded yet: at rates of 0, its spread
    // duration errs on the long side.
    let durations = bond.durations(value, &Curve::yearly([0.0])?);
    let duration = match bond.coupon_type {
        CouponType::Floating => durations.macaulay.min(1.0 / f64::from(bond.frequency)),
        CouponType::Fixed | CouponType::InflationLinked => durations.macaulay,
    };
    Some(BondFund {
        duration,
        spread_duration: durations.modified,
    })
}
