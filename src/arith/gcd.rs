//! The greatest common divisor of integers. Long ones go through a half-gcd, as polynomials do.
//!
//! The divisions that shorten a pair by `k` bits are nearly decided by its top `2k` bits, but carries can spoil the
//! last few. That does no harm here: any matrix of determinant ±1 keeps the gcd, whatever quotients it was built from.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::big::product;
use super::lehmer::{self, Cofactors};
use crate::algebra::cutoffs::{INTEGER_GCD_BITS, INTEGER_HALF_GCD_BITS};

/// Bits kept beyond `2k`. The cofactors are below `2^(k+1)`, so what is cut off moves a remainder by less than
/// `2^(k+2)`, and the last divisor has `k` bits and these more.
const GUARD_BITS: u64 = 64;

pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (large, small) = if a >= b { (a, b) } else { (b, a) };
    match small.to_u64() {
        Some(0) => large.clone(),
        Some(1) => BigUint::ONE,
        Some(word) => (large % word).to_u64().unwrap_or(0).gcd(&word).into(),
        // Denominators that come from floating point are powers of 2.
        None if a.count_ones() == 1 || b.count_ones() == 1 => {
            BigUint::ONE << a.trailing_zeros().min(b.trailing_zeros()).unwrap_or(0)
        }
        None => {
            let [upper, lower] = if small.bits() < INTEGER_GCD_BITS {
                lehmer::down_to_a_word(large, small)
            } else {
                shortened(large, small, INTEGER_HALF_GCD_BITS)
            };
            gcd(&upper, &lower)
        }
    }
}

/// A pair with the gcd of `a ≥ b > 0`, whose second member has at most about two thirds of the bits of `a`.
fn shortened(a: &BigUint, b: &BigUint, leaf_bits: u64) -> [BigUint; 2] {
    let pair = [b.clone(), a % b].map(BigInt::from);
    let mut rows = half_gcd(&pair, b.bits() / 3, leaf_bits);
    remainders(&mut rows, &pair).map(|remainder| remainder.into_parts().1)
}

/// About the divisions of Euclid on `a ≥ b ≥ 0` whose divisor is at most `drop` bits shorter than `a`.
fn half_gcd(pair: &[BigInt; 2], drop: u64, leaf_bits: u64) -> Cofactors {
    let unused = pair[0].bits().saturating_sub(2 * drop + GUARD_BITS);
    let pair = pair.each_ref().map(|n| n >> unused);
    let floor_bits = pair[0].bits().saturating_sub(drop);
    if drop <= leaf_bits || pair[1].bits() <= floor_bits {
        return lehmer::cofactors_down_to(pair[0].magnitude(), pair[1].magnitude(), floor_bits);
    }
    let mut first = half_gcd(&pair, drop / 2, leaf_bits);
    let [upper, lower] = remainders(&mut first, &pair);
    if lower.bits() <= floor_bits {
        return first;
    }
    // The next quotient may be longer than either half can take.
    let (quotient, rest) = upper.div_rem(&lower);
    let [upper_row, lower_row] = first;
    let rest_row = [0, 1].map(|column| &upper_row[column] - product(&quotient, &lower_row[column]));
    let drop_left = (lower.bits() - floor_bits).min(drop.div_ceil(2));
    let second = half_gcd(&[lower, rest], drop_left, leaf_bits);
    second.map(|row| [0, 1].map(|column| combination(&row, [&lower_row[column], &rest_row[column]])))
}

/// What the rows make of the pair. They are negated and swapped as needed to give `upper ≥ lower ≥ 0`.
fn remainders(rows: &mut Cofactors, pair: &[BigInt; 2]) -> [BigInt; 2] {
    let mut remainders = rows.each_mut().map(|row| {
        let remainder = combination(row, pair.each_ref());
        if remainder.is_negative() {
            *row = row.each_ref().map(|entry| -entry);
        }
        remainder.abs()
    });
    if remainders[0] < remainders[1] {
        remainders.swap(0, 1);
        rows.swap(0, 1);
    }
    remainders
}

fn combination([s, t]: &[BigInt; 2], [a, b]: [&BigInt; 2]) -> BigInt {
    product(s, a) + product(t, b)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_natural;

    /// A pair with this gcd, whose quotients are mostly short and now and then very long.
    fn pair_with_gcd(rng: &mut fastrand::Rng, common: &BigUint, bits: u64) -> [BigUint; 2] {
        let mut pair = [common.clone(), BigUint::ZERO];
        while pair[1].bits() < bits {
            let quotient_bits = if rng.u8(..50) == 0 { rng.u64(..bits / 2) } else { rng.u64(..4) };
            pair = [(random_natural(rng, quotient_bits) + 1u32) * &pair[0] + &pair[1], pair[0].clone()];
        }
        pair
    }

    #[test]
    fn a_half_gcd_keeps_the_gcd_and_shortens_the_pair() {
        let mut rng = fastrand::Rng::with_seed(6);
        for round in 0..300 {
            let common = random_natural(&mut rng, round % 7 * 100) + 1u32;
            let [a, b] = pair_with_gcd(&mut rng, &common, 1000 + 5 * round);
            let [upper, lower] = shortened(&a, &b, 1 + round % 40);
            assert_eq!(upper.gcd(&lower), common);
            assert!(lower.bits() <= 3 * b.bits() / 4, "{} bits of {}", lower.bits(), b.bits());
        }
    }

    #[test]
    fn finds_the_gcd_at_every_length() {
        let mut rng = fastrand::Rng::with_seed(7);
        for bits in (2..400).chain([2 * INTEGER_GCD_BITS]) {
            let common = random_natural(&mut rng, bits % 97) + 1u32;
            let [a, b] = pair_with_gcd(&mut rng, &common, bits);
            assert!(gcd(&a, &b) == common && gcd(&b, &a) == common && gcd(&a, &a) == a);
        }
    }
}
