//! Lanes that every processor has: plain numbers, and the two-lane registers of its baseline (SSE2, NEON).

use std::{
    convert::identity,
    ops::{Add, Div, Mul, Sub},
};

use wide::f64x2;

use super::{Kernel, Lanes, Number, Pack, registers::lanes};

#[derive(Clone, Copy)]
struct Scalar([f64; 8]);

#[derive(Clone, Copy)]
struct Baseline([f64x2; 4]);

/// Maxima and minima are made from this, since the native ones differ by processor on the sign of a zero.
trait Choose: Copy + Default {
    /// `then` where `self` is above `other`.
    fn if_above(self, other: Self, then: Self, otherwise: Self) -> Self;
}

impl Choose for f64 {
    #[inline(always)]
    fn if_above(self, other: Self, then: Self, otherwise: Self) -> Self {
        if self > other { then } else { otherwise }
    }
}

impl Choose for f64x2 {
    #[inline(always)]
    fn if_above(self, other: Self, then: Self, otherwise: Self) -> Self {
        self.simd_gt(other).select(then, otherwise)
    }
}

#[inline(always)]
fn max<T: Choose>(a: T, b: T) -> T {
    a.if_above(b, a, b)
}

#[inline(always)]
fn min<T: Choose>(a: T, b: T) -> T {
    b.if_above(a, a, b)
}

#[inline(always)]
fn if_positive<T: Choose>(test: T, then: T, otherwise: T) -> T {
    test.if_above(T::default(), then, otherwise)
}

lanes! {
    Scalar [0 1 2 3 4 5 6 7], of: identity, add: Add::add, sub: Sub::sub, mul: Mul::mul, div: Div::div,
    max: max, min: min, if_positive: if_positive,
}

lanes! {
    Baseline [0 1 2 3], of: f64x2::splat, add: Add::add, sub: Sub::sub, mul: Mul::mul, div: Div::div,
    max: max, min: min, if_positive: if_positive,
}

#[inline(never)]
pub(super) fn run_scalar<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Scalar>()
}

#[inline(never)]
pub(super) fn run_baseline<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Baseline>()
}
