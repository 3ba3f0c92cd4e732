//! Equity risk (Articles 168 to 172).

use asset::{AssetClass, AssetLine, EquityType};

use super::{EquityBucket, Risk, Stress, falls};

/// The correlation of type 1 with all the rest (Article 168).
pub const CORRELATION: f64 = 0.75;

/// Each kind of equity, with its name.
pub const EQUITY_TYPES: [(EquityType, &str); 8] = [
    (EquityType::Type1, "type1"),
    (EquityType::Strategic, "strategic"),
    (EquityType::LongTerm, "long_term"),
    (EquityType::Type2, "type2"),
    (EquityType::StrategicType2, "strategic_type2"),
    (EquityType::LongTermType2, "long_term_type2"),
    (EquityType::Infrastructure, "infrastructure"),
    (
        EquityType::InfrastructureCorporate,
        "infrastructure_corporate",
    ),
];

/// The bucket of a kind of equity.
pub fn bucket(kind: EquityType) -> EquityBucket {
    match kind {
        EquityType::Type1 | EquityType::Strategic | EquityType::LongTerm => EquityBucket::Type1,
        EquityType::Type2 | EquityType::StrategicType2 | EquityType::LongTermType2 => {
            EquityBucket::Type2
        }
        EquityType::Infrastructure => EquityBucket::Infrastructure,
        EquityType::InfrastructureCorporate => EquityBucket::InfrastructureCorporate,
    }
}

/// The share that a kind of equity loses (Article 169).
pub fn fall(kind: EquityType, symmetric_adjustment: f64) -> f64 {
    match kind {
        EquityType::Type1 => 0.39 + symmetric_adjustment,
        EquityType::Type2 => 0.49 + symmetric_adjustment,
        EquityType::Strategic
        | EquityType::StrategicType2
        | EquityType::LongTerm
        | EquityType::LongTermType2 => 0.22,
        EquityType::Infrastructure => 0.30 + 0.77 * symmetric_adjustment,
        EquityType::InfrastructureCorporate => 0.36 + 0.92 * symmetric_adjustment,
    }
}

/// Both types, and infrastructure where it is held. The equity in units is of type 1.
pub fn stresses(lines: &[AssetLine], symmetric_adjustment: f64) -> Vec<Stress> {
    let buckets = [
        (EquityBucket::Type1, "equity_type1"),
        (EquityBucket::Type2, "equity_type2"),
        (EquityBucket::Infrastructure, "equity_infrastructure"),
        (
            EquityBucket::InfrastructureCorporate,
            "equity_infrastructure_corporate",
        ),
    ];
    let stress = |(wanted, name)| {
        let line_fall = |line: &AssetLine| match line.class {
            AssetClass::Equity(kind) if bucket(kind) == wanted => fall(kind, symmetric_adjustment),
            _ => 0.0,
        };
        let units = if wanted == EquityBucket::Type1 {
            fall(EquityType::Type1, symmetric_adjustment)
        } else {
            0.0
        };
        let listed = matches!(wanted, EquityBucket::Type1 | EquityBucket::Type2)
            || lines.iter().any(|line| line_fall(line) > 0.0);
        listed.then(|| {
            Stress::new(
                name,
                Risk::Equity(wanted),
                falls(lines, line_fall, units, 0.0),
            )
        })
    };
    buckets.into_iter().filter_map(stress).collect()
}

#[cfg(test)]
mod tests {
    use basis::shock::Effect;

    use super::*;
    use crate::testing::assert_near;

    #[test]
    fn each_holding_falls_once_by_the_share_of_article_169() {
        let lines = EQUITY_TYPES
            .map(|(kind, name)| AssetLine::new(name, AssetClass::Equity(kind), 1.0, 1.0));
        let (mut lost, mut units) = ([0.0; 8], 0.0);
        for stress in stresses(&lines, 0.05) {
            let Effect::MarketValues {
                lines, unit_equity, ..
            } = stress.effect
            else {
                panic!()
            };
            lost.iter_mut()
                .zip(lines)
                .for_each(|(lost, factor)| *lost += 1.0 - factor);
            units += 1.0 - unit_equity;
        }
        for (lost, expected) in lost
            .into_iter()
            .zip([0.44, 0.22, 0.22, 0.54, 0.22, 0.22, 0.3385, 0.406])
        {
            assert_near(lost, expected, 1e-15);
        }
        assert_near(units, 0.44, 1e-15);
        assert_eq!(stresses(&lines[..6], 0.0).len(), 2);
    }
}
