//! The program on files that other models wrote, and at the limits of what it reads.

#[path = "../common/mod.rs"]
mod common;
mod limits;
mod other_models;
mod understood;
