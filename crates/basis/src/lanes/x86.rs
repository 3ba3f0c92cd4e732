//! Lanes in AVX2 and AVX-512 registers.

use std::arch::x86_64::*;

use super::{Kernel, Lanes, Pack, lanes};

#[derive(Clone, Copy)]
struct Avx2([__m256d; 2]);

#[derive(Clone, Copy)]
struct Avx512([__m512d; 1]);

#[inline]
#[target_feature(enable = "avx2")]
fn if_positive_256(test: __m256d, then: __m256d, otherwise: __m256d) -> __m256d {
    _mm256_blendv_pd(otherwise, then, _mm256_cmp_pd::<_CMP_GT_OQ>(test, _mm256_setzero_pd()))
}

#[inline]
#[target_feature(enable = "avx512f")]
fn if_positive_512(test: __m512d, then: __m512d, otherwise: __m512d) -> __m512d {
    _mm512_mask_blend_pd(_mm512_cmp_pd_mask::<_CMP_GT_OQ>(test, _mm512_setzero_pd()), otherwise, then)
}

lanes! {
    Avx2 [0 1], of: _mm256_set1_pd, add: _mm256_add_pd, sub: _mm256_sub_pd, mul: _mm256_mul_pd, div: _mm256_div_pd,
    max: _mm256_max_pd, min: _mm256_min_pd, if_positive: if_positive_256,
}

lanes! {
    Avx512 [0], of: _mm512_set1_pd, add: _mm512_add_pd, sub: _mm512_sub_pd, mul: _mm512_mul_pd, div: _mm512_div_pd,
    max: _mm512_max_pd, min: _mm512_min_pd, if_positive: if_positive_512,
}

#[target_feature(enable = "avx2")]
pub(super) fn run_avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx2>()
}

#[target_feature(enable = "avx512f")]
pub(super) fn run_avx512<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx512>()
}
