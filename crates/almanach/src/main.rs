//! The `almanach` program.
fn main() {}
