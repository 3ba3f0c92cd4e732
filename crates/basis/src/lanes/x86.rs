//! Lanes in AVX2 and AVX-512 registers.

use std::arch::x86_64::*;

use super::{Kernel, Lanes, Number, Pack, registers::lanes};

#[derive(Clone, Copy)]
struct Avx2([__m256d; 2]);

#[derive(Clone, Copy)]
struct Avx512([__m512d; 1]);

#[inline]
#[target_feature(enable = "avx2")]
fn if_positive_256(test: __m256d, then: __m256d, otherwise: __m256d) -> __m256d {
    _mm256_blendv_pd(
        otherwise,
        then,
        _mm256_cmp_pd::<_CMP_GT_OQ>(test, _mm256_setzero_pd()),
    )
}

#[inline]
#[target_feature(enable = "avx512f")]
fn if_positive_512(test: __m512d, then: __m512d, otherwise: __m512d) -> __m512d {
    _mm512_mask_blend_pd(
        _mm512_cmp_pd_mask::<_CMP_GT_OQ>(test, _mm512_setzero_pd()),
        otherwise,
        then,
    )
}

// The totals below are those of `Pack::total`: three steps, each of which adds the upper half of
// what is left to the lower. Two or four totals share each register.

#[inline]
#[target_feature(enable = "avx2")]
fn add_totals_256<const N: usize>(sums: &mut [f64; N], lanes: &[Avx2; N]) {
    const { assert!(N.is_multiple_of(2)) };
    for (sums, [Avx2(a), Avx2(b)]) in sums
        .as_chunks_mut::<2>()
        .0
        .iter_mut()
        .zip(lanes.as_chunks::<2>().0)
    {
        let a = _mm256_add_pd(a[0], a[1]);
        let b = _mm256_add_pd(b[0], b[1]);
        let low = _mm256_unpacklo_pd(a, b);
        let high = _mm256_unpackhi_pd(a, b);
        add_pair(
            sums,
            _mm256_add_pd(
                _mm256_permute2f128_pd::<0x20>(low, high),
                _mm256_permute2f128_pd::<0x31>(low, high),
            ),
        );
    }
}

/// The last step for two totals, whose halves lie as a, b, a, b.
#[inline]
#[target_feature(enable = "avx2")]
fn add_pair(sums: &mut [f64; 2], halves: __m256d) {
    let totals = _mm_add_pd(
        _mm256_castpd256_pd128(halves),
        _mm256_extractf128_pd::<1>(halves),
    );
    // SAFETY: two numbers are read and written, and `sums` holds two.
    unsafe {
        _mm_storeu_pd(
            sums.as_mut_ptr(),
            _mm_add_pd(_mm_loadu_pd(sums.as_ptr()), totals),
        )
    }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn add_totals_512<const N: usize>(sums: &mut [f64; N], lanes: &[Avx512; N]) {
    const { assert!(N.is_multiple_of(2)) };
    let first_step = |Avx512([a]): Avx512, Avx512([b]): Avx512| {
        _mm512_add_pd(
            _mm512_shuffle_f64x2::<0x44>(a, b),
            _mm512_shuffle_f64x2::<0xEE>(a, b),
        )
    };
    let lower = |order: __m512i, lanes: __m512d| {
        _mm512_castpd512_pd256(_mm512_permutexvar_pd(order, lanes))
    };
    let (four_sums, other_sums) = sums.as_chunks_mut::<4>();
    let (fours, others) = lanes.as_chunks::<4>();
    for (sums, &[a, b, c, d]) in four_sums.iter_mut().zip(fours) {
        let ab = first_step(a, b);
        let cd = first_step(c, d);
        let halves = _mm512_add_pd(
            _mm512_shuffle_f64x2::<0x88>(ab, cd),
            _mm512_shuffle_f64x2::<0xDD>(ab, cd),
        );
        let even = lower(_mm512_setr_epi64(0, 2, 4, 6, 0, 0, 0, 0), halves);
        let odd = lower(_mm512_setr_epi64(1, 3, 5, 7, 0, 0, 0, 0), halves);
        let totals = _mm256_add_pd(even, odd);
        // SAFETY: four numbers are read and written, and `sums` holds four.
        unsafe {
            _mm256_storeu_pd(
                sums.as_mut_ptr(),
                _mm256_add_pd(_mm256_loadu_pd(sums.as_ptr()), totals),
            )
        }
    }
    if let (Some(sums), &[a, b]) = (other_sums.first_chunk_mut(), others) {
        let ab = first_step(a, b);
        let low = lower(_mm512_setr_epi64(0, 4, 1, 5, 0, 0, 0, 0), ab);
        let high = lower(_mm512_setr_epi64(2, 6, 3, 7, 0, 0, 0, 0), ab);
        add_pair(sums, _mm256_add_pd(low, high));
    }
}

lanes! {
    Avx2 [0 1], of: _mm256_set1_pd, add: _mm256_add_pd, sub: _mm256_sub_pd, mul: _mm256_mul_pd, div: _mm256_div_pd,
    max: _mm256_max_pd, min: _mm256_min_pd, if_positive: if_positive_256, add_totals: add_totals_256,
}

lanes! {
    Avx512 [0], of: _mm512_set1_pd, add: _mm512_add_pd, sub: _mm512_sub_pd, mul: _mm512_mul_pd, div: _mm512_div_pd,
    max: _mm512_max_pd, min: _mm512_min_pd, if_positive: if_positive_512, add_totals: add_totals_512,
}

#[target_feature(enable = "avx2")]
pub(super) fn run_avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx2>()
}

#[target_feature(enable = "avx512f")]
pub(super) fn run_avx512<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx512>()
}
