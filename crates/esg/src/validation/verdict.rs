//! The result of a test.

use serde::{Deserialize, Serialize};

/// The result of a test, or of all of them; the worse compares as the greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// Within the band.
    #[default]
    Pass,
    /// Within a band so wide that it proves nothing.
    Inconclusive,
    /// Outside the band.
    Fail,
}
