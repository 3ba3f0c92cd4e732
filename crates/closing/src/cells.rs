//! A model point or an asset line, as the cells of its row.

use asset::{AssetClass, AssetLine, RATINGS, Sector};
use liability::{ModelPoint, Portfolio};
use serde_json::{Value, json};

/// The columns of a row by name, once it is read; null where a cell is empty and has no default of its own.
pub type Cells = Vec<(&'static str, Value)>;

/// What a study calls the debts that have no rating.
pub const UNRATED: &str = "unrated";

/// A model point of this portfolio, in this fund.
pub fn of_point(point: &ModelPoint, portfolio: &Portfolio, fund: &str) -> Cells {
    let product = portfolio
        .products
        .get_index(point.product as usize)
        .map(|(name, _)| name);
    let glide_path = point
        .glide_path
        .and_then(|at| portfolio.glide_paths.get_index(at as usize))
        .map(|(name, _)| name);
    vec![
        ("id", json!(point.id.as_str())),
        ("product", json!(product)),
        ("fund", json!(fund)),
        ("age", years(point.age)),
        ("sex", json!(point.sex.map(word))),
        ("seniority", years(point.seniority)),
        ("policies", json!(point.policies)),
        (
            "reserve",
            json!((!point.in_payment()).then_some(point.reserve)),
        ),
        (
            "premium",
            json!((!point.in_payment()).then_some(point.premium)),
        ),
        (
            "annuity",
            json!(point.in_payment().then_some(point.annuity)),
        ),
        ("served_rate", json!(point.served_rate.get())),
        ("guaranteed_rate", json!(point.guaranteed_rate.get())),
        ("glide_path", json!(glide_path)),
        ("compartment", json!(point.compartment)),
        ("unit_linked_share", json!(point.unit_linked_share.get())),
        ("net_premiums", json!(point.net_premiums.get())),
        ("technical_rate", json!(point.technical_rate.get())),
        ("reversion_rate", json!(point.reversion_rate.get())),
        ("survivor_age", json!(point.survivor_age)),
        ("certain_years", json!(point.certain_years)),
    ]
}

/// An asset line, in this fund.
pub fn of_line(line: &AssetLine, fund: &str) -> Cells {
    let bond = line.class.bond();
    let derivative = line.class.derivative();
    let is_debt = bond.is_some() || line.class.bond_fund().is_some();
    vec![
        ("id", json!(line.id)),
        ("class", json!(line.shown_class().names().line)),
        ("fund", json!(fund)),
        (
            "market_value",
            json!(line.market_value - line.accrued_interest),
        ),
        (
            "book_value",
            json!(
                (line.class != AssetClass::Cash).then_some(line.book_value - line.accrued_interest)
            ),
        ),
        ("nominal", json!(line.class.nominal())),
        ("coupon", json!(bond.map(|bond| bond.coupon))),
        ("margin", json!(bond.and_then(|bond| bond.margin))),
        ("frequency", json!(bond.map(|bond| bond.frequency))),
        ("index_ratio", json!(bond.map(|bond| bond.index_ratio))),
        (
            "maturity",
            json!(line.class.maturity().map(|due| years(due.years()))),
        ),
        (
            "duration",
            json!(line.class.bond_fund().map(|fund| fund.duration)),
        ),
        (
            "strike",
            json!(derivative.map(|derivative| derivative.strike)),
        ),
        ("term", json!(derivative.map(|derivative| derivative.term))),
        ("accrued_interest", json!(line.accrued_interest)),
        (
            "coupon_type",
            json!(bond.map(|bond| word(bond.coupon_type))),
        ),
        ("rating", json!(rating_name(line))),
        ("sector", json!(is_debt.then(|| sector_name(line.sector)))),
        ("equity_type", json!(line.class.equity_type().map(word))),
        ("issuer", json!(line.issuer)),
        ("currency", json!(line.currency)),
    ]
}

/// The rating of a line, as one would type it.
pub fn rating_name(line: &AssetLine) -> Option<&'static str> {
    RATINGS.get(usize::from(line.rating?)).copied()
}

/// A sector, as one would type it.
pub fn sector_name(sector: Sector) -> &'static str {
    let named = Sector::NAMES.iter().find(|(other, _)| *other == sector);
    named.map_or("", |(_, name)| name)
}

/// A number of years, as a whole number where it is one.
fn years(years: f64) -> Value {
    if years.fract() == 0.0 {
        json!(years as u32)
    } else {
        json!(years)
    }
}

fn word(choice: impl std::fmt::Debug) -> String {
    format!("{choice:?}").to_lowercase()
}
