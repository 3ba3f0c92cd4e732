//! Units (unités de compte), looked through.

use basis::unit_mix::{MixRating, UnitMix};

use crate::{AssetClass, AssetLine, BondFund, EquityType, Sector};

/// The bonds that units hold.
pub fn bonds_of_units(mix: &UnitMix) -> BondFund {
    BondFund::of_duration(mix.duration.unwrap_or(0.0))
}

/// What units worth 1 hold: a line for each class and currency.
pub fn lines_of_units(mix: &UnitMix) -> Vec<AssetLine> {
    let classes = [
        (AssetClass::Equity(EquityType::Type1), mix.equity),
        (AssetClass::Equity(EquityType::Type2), mix.equity_type2),
        (AssetClass::Property, mix.property),
        (AssetClass::BondFund(bonds_of_units(mix)), mix.bonds),
        (AssetClass::Cash, mix.cash),
    ];
    let domestic = 1.0 - mix.currencies.values().sum::<f64>();
    let foreign = mix
        .currencies
        .iter()
        .map(|(code, share)| (Some(code), *share));
    let mut lines = Vec::new();
    for (currency, currency_share) in foreign.chain([(None, domestic)]) {
        for (class, share) in classes {
            let value = mix.weight(share) * currency_share;
            let mut line = AssetLine::new("units", class, value, value);
            line.currency = currency.cloned();
            if class.bond_fund().is_some() {
                line.rating = mix.rating.and_then(MixRating::step);
                if mix.rating == Some(MixRating::Government) {
                    line.sector = Sector::Government;
                }
            }
            lines.extend((value > 0.0).then_some(line));
        }
    }
    lines
}
