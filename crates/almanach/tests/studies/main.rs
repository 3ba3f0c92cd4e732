//! `almanach study` and `almanach compare`, against runs of files changed by hand.

#[path = "../common/mod.rs"]
mod common;
mod comparisons;
mod fixture;
mod folders;
mod searches;
mod shocks;
mod variants;
mod warnings;
