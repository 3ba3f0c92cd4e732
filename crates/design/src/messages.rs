//! What the tools tell their user: faults, doubts, and the answer of each in a sentence.

pub mod annuity;
pub mod common;
pub mod diversified_fund;
pub mod estimate;
pub mod glide_path;
pub mod guarantee_fee;
pub mod structured_fund;
pub mod variable_annuity;
