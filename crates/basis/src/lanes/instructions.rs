//! The choice of an instruction set at run time.

use message::Message;

#[cfg(target_arch = "x86_64")]
use super::x86;
use super::{arithmetic::Kernel, portable};
use crate::messages::BasisMessage;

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
        kinds
            .into_iter()
            .filter(|(_, present)| *present)
            .map(|(kind, _)| Self(kind))
            .collect()
    }

    /// The one that [`Self::VARIABLE`] names, or else the fastest; an error if this processor has none of that name.
    pub fn from_environment() -> Result<Self, Message> {
        let available = Self::available();
        let asked = std::env::var_os(Self::VARIABLE)
            .unwrap_or_default()
            .to_string_lossy()
            .trim()
            .to_lowercase();
        let found = available
            .iter()
            .rev()
            .find(|set| asked.is_empty() || set.name() == asked);
        found.copied().ok_or_else(|| {
            let names: Vec<_> = available.iter().map(|set| set.name()).collect();
            BasisMessage::UnavailableInstructionSet {
                variable: Self::VARIABLE,
                asked: &asked,
                names: &names,
            }
            .into()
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::{Lanes, Pack, WIDTH};

    const A: Pack = Pack([0.0, -0.0, 1.5, -2.0, 1e-310, 3.0, -0.0, 7.0]);
    const B: Pack = Pack([-0.0, 0.0, 0.1, 3.0, 3.0, -1.0, -0.0, 7.0]);

    struct EveryOperation;

    impl Kernel for EveryOperation {
        type Output = [Pack; 8];

        #[inline(always)]
        fn run<L: Lanes>(self) -> [Pack; 8] {
            let a = L::load(&A);
            let b = L::load(&B);
            [
                a + b,
                a - b,
                a * b,
                a.over(b),
                a.max(b),
                a.min(b),
                a.if_positive(a, b),
                a.abs(),
            ]
            .map(L::pack)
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
            assert_eq!(
                set.run(Totals),
                uneven_packs().map(|pack| 1.0 + pack.total()),
                "{}",
                set.name()
            );
        }
    }

    #[test]
    fn every_instruction_set_gives_the_same_bits_signed_zeros_included() {
        let bits =
            |set: InstructionSet| set.run(EveryOperation).map(|pack| pack.0.map(f64::to_bits));
        let sets = InstructionSet::available();
        assert!(sets.iter().all(|set| bits(*set) == bits(sets[0])));
        assert_eq!(
            sets[0].run(EveryOperation)[3].0[2..6],
            [15.0, -2.0 / 3.0, 1e-310 / 3.0, 0.0]
        );
    }
}
