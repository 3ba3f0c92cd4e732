//! Scenarios as vector lanes.
//!
//! A block is always [`WIDTH`] scenarios, whatever the registers hold, and every operation is one that IEEE 754 rounds
//! in a single way. So each instruction set gives the same bits. Code that is generic over [`Lanes`] must be
//! `#[inline(always)]` and keep lane arithmetic out of closures, or it is compiled without the instruction set.

mod arithmetic;
pub mod elementary;
mod instructions;
mod portable;
mod registers;
#[cfg(target_arch = "x86_64")]
mod x86;

pub use arithmetic::{Kernel, Lanes, Number, Pack, WIDTH};
pub use instructions::InstructionSet;
