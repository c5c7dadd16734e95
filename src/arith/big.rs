//! Products and exact quotients of long integers in nearly linear time. num-bigint's own stop at Toom–Cook.

use std::slice::from_ref;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::One;

use super::kronecker::convolve_integers;
use crate::algebra::cutoffs::{HENSEL_QUOTIENT_BITS, TRANSFORM_PRODUCT_BITS};

pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < TRANSFORM_PRODUCT_BITS {
        return a * b;
    }
    convolve_integers(from_ref(a), from_ref(b)).swap_remove(0)
}

/// `a/b`, for a `b ≠ 0` that divides `a`.
pub fn exact_quotient(a: &BigInt, b: &BigInt) -> BigInt {
    if b.is_one() {
        return a.clone();
    }
    if b.trailing_zeros() == Some(b.bits() - 1) && b.sign() == Sign::Plus {
        return a >> (b.bits() - 1);
    }
    let quotient_bits = (a.bits() + 1).saturating_sub(b.bits());
    if quotient_bits.min(b.bits()) < HENSEL_QUOTIENT_BITS { a / b } else { hensel_quotient(a, b, quotient_bits) }
}

/// A quotient that is known to be whole and to have at most `bits` bits is `a·b⁻¹` modulo `2^bits`, once `b` is odd.
fn hensel_quotient(a: &BigInt, b: &BigInt, bits: u64) -> BigInt {
    let twos = b.trailing_zeros().unwrap_or(0);
    let [dividend, divisor] = [a, b].map(|n| low_bits(&(n.magnitude() >> twos).into(), bits));
    let magnitude = low_bits(&product(&dividend, &inverse_of_odd(&divisor, bits)), bits);
    if a.sign() == b.sign() { magnitude } else { -magnitude }
}

/// `1/n` modulo `2^bits`, by Newton's iteration: if `n·x = 1 − e`, then `n·x·(1 + e) = 1 − e²`.
fn inverse_of_odd(n: &BigInt, bits: u64) -> BigInt {
    if bits <= 1 {
        return BigInt::ONE;
    }
    let known = bits.div_ceil(2);
    let inverse = inverse_of_odd(&low_bits(n, known), known);
    let error = low_bits(&((1 - product(n, &inverse)) >> known), bits - known);
    (low_bits(&product(&inverse, &error), bits - known) << known) + inverse
}

/// The residue from 0 to `2^bits − 1`.
fn low_bits(n: &BigInt, bits: u64) -> BigInt {
    n & BigInt::from((BigUint::ONE << bits) - 1u32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_natural;

    #[test]
    fn agrees_with_long_multiplication_and_division() {
        let mut rng = fastrand::Rng::with_seed(11);
        for max_bits in [3, 70, 500, 3 * HENSEL_QUOTIENT_BITS].into_iter().flat_map(|bits| [bits; 12]) {
            let [a, b] = [(); 2].map(|()| {
                let bits = rng.u64(..=max_bits);
                (BigInt::from(random_natural(&mut rng, bits) + 1u32) * [1, -1][rng.usize(..2)]) << rng.u8(..3)
            });
            let whole = &a * &b;
            assert!(product(&a, &b) == whole && product(&a, &a) == &a * &a);
            assert!(exact_quotient(&whole, &b) == a && hensel_quotient(&whole, &b, a.bits()) == a);
        }
    }
}
