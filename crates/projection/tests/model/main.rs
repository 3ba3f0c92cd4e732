//! The projection against closed forms, identities, and itself made another way.

mod annuities;
mod assets;
mod bonds;
mod classes;
mod exits;
mod fixture;
mod free_management;
mod interim;
mod mixes;
mod plain;
mod properties;
mod random;
mod signs;
mod units;
