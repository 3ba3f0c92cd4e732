//! A collective fund whose holdings are not given, as its own row describes it.

use asset::{AssetClass, BondFund, EquityType, Maturity};
use basis::Severity;

use super::{
    cic::Cic,
    codes::EQUITY_TYPES,
    columns::*,
    context::{Context, between},
    messages::AssetMessage,
};
use crate::table::Row;

/// The longest mean maturity that a money market fund may have (Regulation 2017/1131, Article 25).
const MONEY_MARKET_DURATION: f64 = 0.5;

/// What a fund is taken for when nothing says what it holds (Article 168(3) of Regulation 2015/35).
pub(super) const OPAQUE: AssetClass = AssetClass::Equity(EquityType::Type2);

/// The type of equity that a row states, or else that of its CIC code.
pub(super) fn equity_type(
    row: &mut Row<'_>,
    context: Context<'_>,
    cic: Option<&Cic>,
) -> Option<EquityType> {
    row.choice(EQUITY_TYPE, &EQUITY_TYPES).or_else(|| {
        let cic = cic?;
        cic.equity_type(context.scope.text(row, COUNTRY).as_deref())
    })
}

/// The durations that a row states.
pub(super) fn durations(row: &mut Row<'_>) -> Option<BondFund> {
    let longest = Maturity::LONGEST.into();
    let duration = between(row, DURATION, 0.0, longest)?;
    let spread_duration = between(row, SPREAD_DURATION, 0.0, longest);
    Some(BondFund {
        duration,
        // The Tripartite template has 0 where it is not worked out.
        spread_duration: spread_duration
            .filter(|years| *years > 0.0)
            .unwrap_or(duration),
    })
}

/// What a fund of this value holds; `None` if its row does not say.
pub(super) fn described(
    row: &mut Row<'_>,
    context: Context<'_>,
    cic: Option<&Cic>,
    value: f64,
) -> Option<AssetClass> {
    if let Some(kind) = equity_type(row, context, cic) {
        if kind == EquityType::Infrastructure && !row.has(EQUITY_TYPE) {
            row.report(
                Severity::Warning,
                CIC,
                AssetMessage::InfrastructureByCic { value },
            );
        }
        return Some(AssetClass::Equity(kind));
    }
    let fund = match cic.map(Cic::kind) {
        Some("45") => return Some(AssetClass::Property),
        Some("43") => durations(row).or(Some(BondFund::of_duration(MONEY_MARKET_DURATION))),
        // A mixed fund has a duration too, which says nothing of its shares.
        Some("44" | "46") => None,
        _ => durations(row),
    };
    fund.map(AssetClass::BondFund)
}
