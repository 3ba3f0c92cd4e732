//! Scenarios as vector lanes.
//!
//! A block is always [`WIDTH`] scenarios, whatever the registers hold, and every operation is one that IEEE 754 rounds
//! in a single way. So each instruction set gives the same bits. Code that is generic over [`Lanes`] must be
//! `#[inline(always)]` and keep lane arithmetic out of closures, or it is compiled without the instruction set.

pub mod elementary;
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

/// The number of scenarios in a block.
pub const WIDTH: usize = 8;

/// One figure for each scenario of a block, in memory.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(64))]
pub struct Pack(pub [f64; WIDTH]);

impl Pack {
    /// The sum of the lanes, in a fixed order.
    #[inline(always)]
    pub fn total(self) -> f64 {
        let [a, b, c, d, e, f, g, h] = self.0;
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }
}

/// A plain number or lanes of them, for the rules that apply to both.
pub trait Number:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Neg<Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
{
    /// The same number in every lane.
    fn of(value: f64) -> Self;
    /// `self` if it is above `other`, else `other`.
    fn max(self, other: Self) -> Self;
    /// `self` if it is below `other`, else `other`.
    fn min(self, other: Self) -> Self;
}

impl Number for f64 {
    #[inline(always)]
    fn of(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        if self > other { self } else { other }
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }
}

/// One figure for each scenario of a block, in registers.
pub trait Lanes: Number {
    /// From memory.
    fn load(pack: &Pack) -> Self;
    /// To memory.
    fn pack(self) -> Pack;
    /// `then` in the lanes where `self` is above 0, and `otherwise` in the rest.
    fn if_positive(self, then: Self, otherwise: Self) -> Self;

    /// Adds to each of an even number of sums the [total](Pack::total) of its lanes.
    #[inline(always)]
    fn add_totals<const N: usize>(sums: &mut [f64; N], lanes: &[Self; N]) {
        for (sum, lanes) in sums.iter_mut().zip(lanes) {
            *sum += lanes.pack().total();
        }
    }

    /// 0 in every lane.
    #[inline(always)]
    fn zero() -> Self {
        Self::of(0.0)
    }

    /// A term that is absent from a sum. It is −0, since the compiler may drop an addition of
    /// that, and not one of +0.
    #[inline(always)]
    fn absent() -> Self {
        Self::of(-0.0)
    }

    /// x⁺.
    #[inline(always)]
    fn positive(self) -> Self {
        self.max(Self::zero())
    }

    /// Whether any lane is above 0.
    #[inline(always)]
    fn any_positive(self) -> bool {
        self.pack().0.iter().fold(false, |any, lane| any | (*lane > 0.0))
    }

    /// |x|.
    #[inline(always)]
    fn abs(self) -> Self {
        self.max(-self)
    }

    /// 1 − x.
    #[inline(always)]
    fn rest(self) -> Self {
        Self::of(1.0) - self
    }

    /// `self / divisor`, and 0 where the divisor is not above 0.
    #[inline(always)]
    fn over(self, divisor: Self) -> Self {
        divisor.if_positive(self / divisor, Self::zero())
    }
}

/// Work that is written once, for any [`Lanes`].
pub trait Kernel {
    /// What it gives.
    type Output;
    /// Does the work. Must be `#[inline(always)]`.
    fn run<L: Lanes>(self) -> Self::Output;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Scalar,
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InstructionSet(Kind);

impl InstructionSet {
    /// The environment variable that forces one.
    pub const VARIABLE: &str = "ALMANACH_SIMD";

    /// All those of this processor, the fastest last.
    pub fn available() -> Vec<Self> {
        let kinds = [
            (Kind::Scalar, true),
            (Kind::Baseline, true),
            #[cfg(target_arch = "x86_64")]
            (Kind::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (Kind::Avx512, is_x86_feature_detected!("avx512f")),
        ];
        kinds.into_iter().filter(|(_, present)| *present).map(|(kind, _)| Self(kind)).collect()
    }

    /// The one that [`Self::VARIABLE`] names, or else the fastest; an error if this processor has none of that name.
    pub fn from_environment() -> Result<Self, String> {
        let available = Self::available();
        let asked = std::env::var_os(Self::VARIABLE).unwrap_or_default().to_string_lossy().trim().to_lowercase();
        let found = available.iter().rev().find(|set| asked.is_empty() || set.name() == asked);
        found.copied().ok_or_else(|| {
            let names: Vec<_> = available.iter().map(|set| set.name()).collect();
            format!("{}={asked}: this processor has {}; name one, or unset it", Self::VARIABLE, names.join(", "))
        })
    }

    /// Its name, as [`Self::VARIABLE`] takes it.
    pub fn name(self) -> &'static str {
        match self.0 {
            Kind::Scalar => "scalar",
            Kind::Baseline if cfg!(target_arch = "aarch64") => "neon",
            Kind::Baseline if cfg!(target_arch = "x86_64") => "sse2",
            Kind::Baseline => "portable",
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => "avx512",
        }
    }

    /// Runs a kernel that is too short to be worth building for every instruction set.
    pub fn run_scalar<K: Kernel>(kernel: K) -> K::Output {
        portable::run_scalar(kernel)
    }

    /// Runs a kernel on this set's lanes.
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            Kind::Scalar => portable::run_scalar(kernel),
            Kind::Baseline => portable::run_baseline(kernel),
            // SAFETY: only `available` makes these two kinds, once it has detected their feature.
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => unsafe { x86::run_avx2(kernel) },
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => unsafe { x86::run_avx512(kernel) },
        }
    }
}

/// Implements [`Lanes`] for a tuple struct around an array of registers, from the operations on one register.
macro_rules! lanes {
    (
        $name:ident [$($part:tt)+], of: $of:expr, add: $add:expr, sub: $sub:expr, mul: $mul:expr, div: $div:expr,
        max: $max:expr, min: $min:expr, if_positive: $if_positive:expr, $(add_totals: $add_totals:expr,)?
    ) => {
        $crate::lanes::lanes!(@operator $name [$($part)+] Add add $add);
        $crate::lanes::lanes!(@operator $name [$($part)+] Sub sub $sub);
        $crate::lanes::lanes!(@operator $name [$($part)+] Mul mul $mul);
        $crate::lanes::lanes!(@operator $name [$($part)+] Div div $div);
        $crate::lanes::lanes!(@assign $name AddAssign add_assign +);
        $crate::lanes::lanes!(@assign $name SubAssign sub_assign -);
        $crate::lanes::lanes!(@assign $name MulAssign mul_assign *);

        impl ::std::ops::Neg for $name {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                Self::zero() - self
            }
        }

        // SAFETY: the type is private to its module, whose `run_` function alone gives it to a kernel, on a processor
        // that has its instructions. It has the size of a `Pack`, and every bit pattern is valid in both.
        #[allow(unused_unsafe)]
        impl Number for $name {
            #[inline(always)]
            fn of(value: f64) -> Self {
                Self([unsafe { $of(value) }; [$($part),+].len()])
            }
            #[inline(always)]
            fn max(self, other: Self) -> Self {
                Self([$(unsafe { $max(self.0[$part], other.0[$part]) }),+])
            }
            #[inline(always)]
            fn min(self, other: Self) -> Self {
                Self([$(unsafe { $min(self.0[$part], other.0[$part]) }),+])
            }
        }

        // SAFETY: as for `Number`.
        #[allow(unused_unsafe)]
        impl Lanes for $name {
            #[inline(always)]
            fn load(pack: &Pack) -> Self {
                unsafe { ::std::mem::transmute::<Pack, Self>(*pack) }
            }
            #[inline(always)]
            fn pack(self) -> Pack {
                unsafe { ::std::mem::transmute::<Self, Pack>(self) }
            }
            #[inline(always)]
            fn if_positive(self, then: Self, otherwise: Self) -> Self {
                Self([$(unsafe { $if_positive(self.0[$part], then.0[$part], otherwise.0[$part]) }),+])
            }
            $(
                #[inline(always)]
                fn add_totals<const N: usize>(sums: &mut [f64; N], lanes: &[Self; N]) {
                    unsafe { $add_totals(sums, lanes) }
                }
            )?
        }
    };
    (@operator $name:ident [$($part:tt)+] $operator:ident $method:ident $apply:expr) => {
        #[allow(unused_unsafe)]
        impl ::std::ops::$operator for $name {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self([$(unsafe { $apply(self.0[$part], other.0[$part]) }),+])
            }
        }

        impl ::std::ops::$operator<f64> for $name {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                ::std::ops::$operator::$method(self, Self::of(other))
            }
        }
    };
    (@assign $name:ident $operator:ident $method:ident $sign:tt) => {
        impl ::std::ops::$operator for $name {
            #[inline(always)]
            fn $method(&mut self, other: Self) {
                *self = *self $sign other;
            }
        }
    };
}
use lanes;

#[cfg(test)]
mod tests {
    use super::*;

    const A: Pack = Pack([0.0, -0.0, 1.5, -2.0, 1e-310, 3.0, -0.0, 7.0]);
    const B: Pack = Pack([-0.0, 0.0, 0.1, 3.0, 3.0, -1.0, -0.0, 7.0]);

    struct EveryOperation;

    impl Kernel for EveryOperation {
        type Output = [Pack; 8];

        #[inline(always)]
        fn run<L: Lanes>(self) -> [Pack; 8] {
            let (a, b) = (L::load(&A), L::load(&B));
            [a + b, a - b, a * b, a.over(b), a.max(b), a.min(b), a.if_positive(a, b), a.abs()].map(L::pack)
        }
    }

    struct Totals;

    impl Kernel for Totals {
        type Output = [f64; 6];

        #[inline(always)]
        fn run<L: Lanes>(self) -> [f64; 6] {
            let mut sums = [1.0; 6];
            L::add_totals(&mut sums, &uneven_packs().map(|pack| L::load(&pack)));
            sums
        }
    }

    /// Their totals round differently in any other order.
    fn uneven_packs() -> [Pack; 6] {
        let term = |k: usize| libm::sin(k as f64) * libm::pow(10.0, (k * 7 % 11) as f64);
        std::array::from_fn(|pack| Pack(std::array::from_fn(|lane| term(pack * WIDTH + lane))))
    }

    #[test]
    fn every_instruction_set_totals_lanes_in_the_same_order() {
        for set in InstructionSet::available() {
            assert_eq!(set.run(Totals), uneven_packs().map(|pack| 1.0 + pack.total()), "{}", set.name());
        }
    }

    #[test]
    fn every_instruction_set_gives_the_same_bits_signed_zeros_included() {
        let bits = |set: InstructionSet| set.run(EveryOperation).map(|pack| pack.0.map(f64::to_bits));
        let sets = InstructionSet::available();
        assert!(sets.iter().all(|set| bits(*set) == bits(sets[0])));
        assert_eq!(sets[0].run(EveryOperation)[3].0[2..6], [15.0, -2.0 / 3.0, 1e-310 / 3.0, 0.0]);
    }
}
