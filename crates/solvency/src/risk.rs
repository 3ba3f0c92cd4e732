//! The risks of the standard formula, one module each.

pub mod concentration;
pub mod currency;
pub mod default;
pub mod equity;
pub mod interest;
pub mod life;
pub mod operational;
pub mod property;
pub mod spread;
pub mod units;

use asset::{AssetClass, AssetLine, Security};
use basis::shock::Effect;
use unicode_normalization::UnicodeNormalization;

use crate::summary::Charges;

/// The equity holdings that fall together, in one projection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EquityBucket {
    Type1,
    Type2,
    Infrastructure,
    InfrastructureCorporate,
}

/// What a stress measures. Of several stresses of one risk, the worst is kept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Risk {
    Interest,
    Equity(EquityBucket),
    Property,
    Spread,
    Concentration,
    /// The default of banks and of borrowers.
    Default,
    Currency(String),
    Mortality,
    Longevity,
    Expense,
    Revision,
    Lapse,
    Catastrophe,
}

impl Risk {
    /// The charge that it goes into.
    pub fn charge<'a>(&self, charges: &'a mut Charges) -> &'a mut f64 {
        match self {
            Self::Interest => &mut charges.interest,
            Self::Equity(_) => &mut charges.equity,
            Self::Property => &mut charges.property,
            Self::Spread => &mut charges.spread,
            Self::Concentration => &mut charges.concentration,
            Self::Default => &mut charges.default,
            Self::Currency(_) => &mut charges.currency,
            Self::Mortality => &mut charges.mortality,
            Self::Longevity => &mut charges.longevity,
            Self::Expense => &mut charges.expense,
            Self::Revision => &mut charges.revision,
            Self::Lapse => &mut charges.lapse,
            Self::Catastrophe => &mut charges.catastrophe,
        }
    }
}

/// One shock of the standard formula.
#[derive(Clone, Debug, PartialEq)]
pub struct Stress {
    pub name: String,
    pub risk: Risk,
    pub effect: Effect,
}

impl Stress {
    pub fn new(name: impl Into<String>, risk: Risk, effect: Effect) -> Self {
        Self {
            name: name.into(),
            risk,
            effect,
        }
    }
}

/// Each line loses the share that `fall` gives it, and units the shares given for their equity and their property.
fn falls(
    lines: &[AssetLine],
    fall: impl Fn(&AssetLine) -> f64,
    unit_equity: f64,
    unit_property: f64,
) -> Effect {
    Effect::MarketValues {
        by_spread: false,
        lines: lines.iter().map(|line| 1.0 - fall(line)).collect(),
        unit_equity: 1.0 - unit_equity,
        unit_property: 1.0 - unit_property,
        unit_mixes: Vec::new(),
    }
}

/// A charge given by a formula, and the lines that lose it. Once projected, the loss shows what profit sharing absorbs.
pub struct Loss {
    pub charge: f64,
    /// Positions among the run's lines, each with the share that it loses. The losses add up to the charge.
    falls: Vec<(usize, f64)>,
}

impl Loss {
    /// Both losses, which fall on different lines.
    pub fn and(mut self, other: Self) -> Self {
        self.charge += other.charge;
        self.falls.extend(other.falls);
        self
    }
}

/// Whether the default module covers a line, which spread and concentration then leave out
/// (Articles 176(1), 184(2) and 189).
fn is_counterparty_exposure(line: &AssetLine) -> bool {
    match line.class {
        AssetClass::Cash | AssetClass::Derivative(_) => true,
        AssetClass::Loan(loan) => loan.security != Security::None,
        _ => false,
    }
}

/// The effect of these losses on a run of `count` lines; `None` if they are all 0.
pub fn suffered(count: usize, losses: impl Iterator<Item = Loss>) -> Option<Effect> {
    let mut lines = vec![1.0; count];
    losses
        .flat_map(|loss| loss.falls)
        .for_each(|(line, fall)| lines[line] = 1.0 - fall);
    let moves = lines.iter().any(|factor| *factor != 1.0);
    moves.then_some(Effect::MarketValues {
        by_spread: false,
        lines,
        unit_equity: 1.0,
        unit_property: 1.0,
        unit_mixes: Vec::new(),
    })
}

/// A line's issuer, in the form in which two spellings of one name meet.
pub fn issuer(line: &AssetLine) -> Option<String> {
    let name: String = line.issuer.as_deref()?.nfkc().collect();
    let words: Vec<&str> = name.split_whitespace().collect();
    (!words.is_empty()).then(|| words.join(" ").to_lowercase())
}

/// The line through `(x, y)` points at rising x, flat outside them.
fn interpolate(x: f64, (x0, y0): (f64, f64), (x1, y1): (f64, f64)) -> f64 {
    y0 + (y1 - y0) * ((x - x0) / (x1 - x0)).clamp(0.0, 1.0)
}
