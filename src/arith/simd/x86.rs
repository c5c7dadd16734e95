//! [`Lanes`] for AVX2 and AVX-512.
//!
//! Every `unsafe` block here has the same reason. Its instructions exist, because these types are only named by
//! `vectorised!` after the check; and its pointer covers a whole vector, because it comes from a slice cut to size.

use std::arch::x86_64::*;

use super::{BIAS, Lanes};

/// Defines each method as inlined, with its body in an `unsafe` block.
macro_rules! intrinsics {
    ($(fn $name:ident($($parameters:tt)*) $(-> $result:ty)? $body:block)*) => {$(
        #[inline(always)]
        fn $name($($parameters)*) $(-> $result)? {
            // SAFETY: see the head of this file.
            unsafe { $body }
        }
    )*};
}

#[derive(Clone, Copy)]
pub struct Avx2(__m256d);

impl Lanes for Avx2 {
    const WIDTH: usize = 4;

    intrinsics! {
        fn splat(value: f64) -> Self { Self(_mm256_set1_pd(value)) }
        fn load(source: &[f64]) -> Self { Self(_mm256_loadu_pd(source[..4].as_ptr())) }
        fn store(self, target: &mut [f64]) { _mm256_storeu_pd(target[..4].as_mut_ptr(), self.0) }
        fn add(self, other: Self) -> Self { Self(_mm256_add_pd(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm256_sub_pd(self.0, other.0)) }
        fn mul(self, other: Self) -> Self { Self(_mm256_mul_pd(self.0, other.0)) }
        fn mul_add(self, factor: Self, term: Self) -> Self { Self(_mm256_fmadd_pd(self.0, factor.0, term.0)) }
        fn neg_mul_add(self, factor: Self, term: Self) -> Self { Self(_mm256_fnmadd_pd(self.0, factor.0, term.0)) }

        fn load_runs(source: &[f64], run: usize) -> Self {
            if run == 1 {
                return Self::load(source);
            }
            Self(_mm256_blend_pd::<0b1100>(_mm256_set1_pd(source[0]), _mm256_set1_pd(source[1])))
        }

        fn load_digits(source: &[u64], shift: u32, mask: u64) -> Self {
            let words = _mm256_loadu_si256(source[..4].as_ptr().cast());
            let shifted = _mm256_srl_epi64(words, _mm_cvtsi32_si128(shift as i32));
            let digits = _mm256_castsi256_pd(_mm256_and_si256(shifted, _mm256_set1_epi64x(mask as i64)));
            Self(_mm256_sub_pd(_mm256_or_pd(digits, _mm256_set1_pd(BIAS)), _mm256_set1_pd(BIAS)))
        }

        fn store_words(self, target: &mut [u64]) {
            let words = _mm256_xor_pd(_mm256_add_pd(self.0, _mm256_set1_pd(BIAS)), _mm256_set1_pd(BIAS));
            _mm256_storeu_pd(target[..4].as_mut_ptr().cast(), words)
        }

        fn product_minus(self, b: Self, q: Self, p: Self) -> Self {
            let high = self.mul(b);
            q.neg_mul_add(p, high).add(Self(_mm256_fmsub_pd(self.0, b.0, high.0)))
        }

        fn add_where_negative(self, term: Self) -> Self {
            self.add(Self(_mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(self.0, _mm256_setzero_pd()), term.0)))
        }

        fn exchange(self, other: Self, run: usize) -> (Self, Self) {
            let (a, b) = (self.0, other.0);
            match run {
                1 => (Self(_mm256_unpacklo_pd(a, b)), Self(_mm256_unpackhi_pd(a, b))),
                _ => (Self(_mm256_permute2f128_pd::<0x20>(a, b)), Self(_mm256_permute2f128_pd::<0x31>(a, b))),
            }
        }
    }
}

#[derive(Clone, Copy)]
pub struct Avx512(__m512d);

impl Avx512 {
    intrinsics! {
        fn select(self, other: Self, lanes: [i64; 8]) -> Self {
            Self(_mm512_permutex2var_pd(self.0, _mm512_loadu_epi64(lanes.as_ptr()), other.0))
        }
    }
}

impl Lanes for Avx512 {
    const WIDTH: usize = 8;

    intrinsics! {
        fn splat(value: f64) -> Self { Self(_mm512_set1_pd(value)) }
        fn load(source: &[f64]) -> Self { Self(_mm512_loadu_pd(source[..8].as_ptr())) }
        fn store(self, target: &mut [f64]) { _mm512_storeu_pd(target[..8].as_mut_ptr(), self.0) }
        fn add(self, other: Self) -> Self { Self(_mm512_add_pd(self.0, other.0)) }
        fn sub(self, other: Self) -> Self { Self(_mm512_sub_pd(self.0, other.0)) }
        fn mul(self, other: Self) -> Self { Self(_mm512_mul_pd(self.0, other.0)) }
        fn mul_add(self, factor: Self, term: Self) -> Self { Self(_mm512_fmadd_pd(self.0, factor.0, term.0)) }
        fn neg_mul_add(self, factor: Self, term: Self) -> Self { Self(_mm512_fnmadd_pd(self.0, factor.0, term.0)) }

        fn load_runs(source: &[f64], run: usize) -> Self {
            match run {
                1 => Self::load(source),
                2 => {
                    let values = Self(_mm512_broadcast_f64x4(_mm256_loadu_pd(source[..4].as_ptr())));
                    values.select(values, [0, 0, 1, 1, 2, 2, 3, 3])
                }
                _ => Self::splat(source[0]).exchange(Self::splat(source[1]), run).0,
            }
        }

        fn load_digits(source: &[u64], shift: u32, mask: u64) -> Self {
            let words = _mm512_loadu_epi64(source[..8].as_ptr().cast());
            let shifted = _mm512_srl_epi64(words, _mm_cvtsi32_si128(shift as i32));
            let digits = _mm512_and_si512(shifted, _mm512_set1_epi64(mask as i64));
            let biased = _mm512_or_si512(digits, _mm512_castpd_si512(_mm512_set1_pd(BIAS)));
            Self(_mm512_sub_pd(_mm512_castsi512_pd(biased), _mm512_set1_pd(BIAS)))
        }

        fn store_words(self, target: &mut [u64]) {
            let biased = _mm512_castpd_si512(_mm512_add_pd(self.0, _mm512_set1_pd(BIAS)));
            let words = _mm512_xor_si512(biased, _mm512_castpd_si512(_mm512_set1_pd(BIAS)));
            _mm512_storeu_epi64(target[..8].as_mut_ptr().cast(), words)
        }

        fn product_minus(self, b: Self, q: Self, p: Self) -> Self {
            let high = self.mul(b);
            q.neg_mul_add(p, high).add(Self(_mm512_fmsub_pd(self.0, b.0, high.0)))
        }

        fn add_where_negative(self, term: Self) -> Self {
            let negative = _mm512_cmp_pd_mask::<_CMP_LT_OQ>(self.0, _mm512_setzero_pd());
            Self(_mm512_mask_add_pd(self.0, negative, self.0, term.0))
        }
    }

    #[inline(always)]
    fn exchange(self, other: Self, run: usize) -> (Self, Self) {
        let (first, second) = match run {
            1 => ([0, 8, 2, 10, 4, 12, 6, 14], [1, 9, 3, 11, 5, 13, 7, 15]),
            2 => ([0, 1, 8, 9, 4, 5, 12, 13], [2, 3, 10, 11, 6, 7, 14, 15]),
            _ => ([0, 1, 2, 3, 8, 9, 10, 11], [4, 5, 6, 7, 12, 13, 14, 15]),
        };
        (self.select(other, first), self.select(other, second))
    }
}
