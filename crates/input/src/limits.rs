//! The sizes beyond which a run is refused. `docs/inputs.md` states them, with those of `formats::limits`.

/// Rows of model points, or of assets.
pub const POLICIES: usize = 10_000_000;
/// Years of projection, of age and of maturity.
pub const YEARS: u32 = 150;
/// Foreign currencies among the assets: more than ISO 4217 has in use.
pub const CURRENCIES: usize = 200;
