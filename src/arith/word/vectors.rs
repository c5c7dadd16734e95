//! Products of vectors modulo one word, reducing as late as the word size allows.

use super::WordModulus;
use crate::arith::simd::{Isa, LaneModulus, Lanes, WIDEST, vectorised};

/// Residues of at most this many bits fit the floating-point lanes.
pub const NARROW_BITS: u32 = 49;

/// `target[k] += scalar·source[k]`, as far as both reach.
pub fn add_scaled(isa: Isa, modulus: &WordModulus, target: &mut [u64], scalar: u64, source: &[u64]) {
    let (p, count) = (modulus.value(), target.len().min(source.len()));
    if p == 2 {
        target.iter_mut().zip(source).for_each(|(sum, term)| *sum ^= scalar & term);
    } else if p >> NARROW_BITS == 0 && count >= WIDEST {
        add_scaled_narrow(isa, modulus, &mut target[..count], scalar, source);
    } else if p >> 63 == 0 && count >= WIDEST {
        // Shoup's trick: one division up front gives every quotient to within one.
        let ratio = ((u128::from(scalar) << 64) / u128::from(p)) as u64;
        for (sum, &term) in target.iter_mut().zip(source) {
            let quotient = ((u128::from(term) * u128::from(ratio)) >> 64) as u64;
            let product = term.wrapping_mul(scalar).wrapping_sub(quotient.wrapping_mul(p));
            let total = *sum + product.min(product.wrapping_sub(p));
            *sum = total.min(total.wrapping_sub(p));
        }
    } else {
        add_scaled_plain(modulus, target, scalar, source);
    }
}

#[inline(always)]
fn add_scaled_plain(modulus: &WordModulus, target: &mut [u64], scalar: u64, source: &[u64]) {
    for (sum, &term) in target.iter_mut().zip(source) {
        *sum = modulus.add(*sum, modulus.mul(scalar, term));
    }
}

vectorised!(fn add_scaled_narrow = add_scaled_in(
    modulus: &WordModulus, target: &mut [u64], scalar: u64, source: &[u64]
));

#[inline(always)]
fn add_scaled_in<V: Lanes>(modulus: &WordModulus, target: &mut [u64], scalar: u64, source: &[u64]) {
    let (p, factor) = (LaneModulus::<V>::new(modulus.value()), V::splat(scalar as f64));
    // The last vector overlaps the one before it, and so is worked out before anything is overwritten.
    let last = target.len() - V::WIDTH;
    let tail = scaled_sum(p, &target[last..], factor, &source[last..]);
    for (sums, terms) in target.chunks_exact_mut(V::WIDTH).zip(source.chunks_exact(V::WIDTH)) {
        scaled_sum(p, sums, factor, terms).store_words(sums);
    }
    tail.store_words(&mut target[last..]);
}

#[inline(always)]
fn scaled_sum<V: Lanes>(p: LaneModulus<V>, sums: &[u64], factor: V, terms: &[u64]) -> V {
    p.canonical(V::load_digits(sums, 0, u64::MAX).add(p.mul(V::load_digits(terms, 0, u64::MAX), factor)))
}

/// `Σ a[k]·b[k]`, as far as both reach.
#[inline]
pub fn dot(modulus: &WordModulus, a: &[u64], b: &[u64]) -> u64 {
    let products = a.iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b));
    if 2 * modulus.bits() + (usize::BITS - a.len().leading_zeros()) <= 128 {
        return modulus.reduce_wide(products.sum());
    }
    let (sum, carries) = products.fold((0u128, 0u64), |(sum, carries), product| {
        let (sum, carry) = sum.overflowing_add(product);
        (sum, carries + u64::from(carry))
    });
    modulus.reduce_pair(modulus.reduce_wide(u128::from(carries) << 64 | sum >> 64), sum as u64)
}

#[cfg(test)]
pub mod tests {
    use super::*;

    pub const MODULI: [u64; 9] =
        [2, 3, 65_537, (1 << 31) - 1, (1 << 49) - 81, 1 << 49, (1 << 60) - 93, (1 << 63) - 25, u64::MAX];

    /// Random residues, or the largest of all.
    pub fn row(rng: &mut fastrand::Rng, modulus: u64, length: usize, is_extreme: bool) -> Vec<u64> {
        (0..length).map(|_| if is_extreme { modulus - 1 } else { rng.u64(..modulus) }).collect()
    }

    #[test]
    fn every_instruction_set_agrees_with_one_product_at_a_time() {
        let mut rng = fastrand::Rng::with_seed(2);
        for (value, is_extreme) in MODULI.into_iter().flat_map(|value| [(value, false), (value, true)]) {
            let modulus = WordModulus::new(value);
            let [a, b] = [61, 59].map(|length| row(&mut rng, value, length, is_extreme));
            let products = a.iter().zip(&b).map(|(&a, &b)| modulus.mul(a, b));
            assert_eq!(dot(&modulus, &a, &b), products.fold(0, |sum, product| modulus.add(sum, product)));
            let mut expected = a.clone();
            add_scaled_plain(&modulus, &mut expected, b[0], &b);
            for isa in Isa::available() {
                let mut sum = a.clone();
                add_scaled(isa, &modulus, &mut sum, b[0], &b);
                assert_eq!(sum, expected, "{value} {isa:?}");
            }
        }
    }
}
