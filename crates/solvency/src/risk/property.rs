//! Property risk (Article 174).

use asset::{AssetClass, AssetLine};

use super::{Risk, Stress, falls};

/// The share of its value that property loses.
pub const FALL: f64 = 0.25;

/// Property falls, in units too.
pub fn stress(lines: &[AssetLine]) -> Stress {
    let fall = |line: &AssetLine| {
        if line.class == AssetClass::Property {
            FALL
        } else {
            0.0
        }
    };
    Stress::new("property", Risk::Property, falls(lines, fall, 0.0, FALL))
}
