//! The sections of the run file that describe contracts, each with its defaults and checks.

mod annuity;
mod glide_path;
mod lapse;
mod mortality;
mod product;
mod profit_sharing;
mod year_to_date;

pub use annuity::{Annuity, AnnuityOptions, Reversion, Target};
pub use glide_path::{GlidePath, Profile, glide_paths};
pub use lapse::{DynamicLapse, Lapse};
pub use mortality::{Mortality, TableName, TablesBySex};
pub use product::{
    Compartment, Exit, Expenses, Kind, Loadings, Premiums, Product, Support, UnitLinked,
};
pub use profit_sharing::{Competitor, Lever, ProfitSharing};

fn one() -> f64 {
    1.0
}
pub use year_to_date::YearToDate;
