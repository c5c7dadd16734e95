//! Long numbers from and to decimal, by halves and without long divisions.

use std::fmt::Write;

use num_bigint::{BigInt, BigUint};

use super::big::product;
use super::limbs::to_natural;
use super::ntt::Plan;
use super::simd::Isa;
use crate::algebra::cutoffs::DECIMAL_LEAF;
use crate::algebra::hooks::convolution_length;

const WIDTH: usize = 15;
const BASE: u64 = 10u64.pow(WIDTH as u32);
const BASE_BITS: u32 = BASE.ilog2() + 1;
/// A piece of so many limbs is converted by division. With its 120 digits, each product nearly fills a transform.
const PIECE_LIMBS: usize = 93;

/// The value of a run of ASCII digits.
pub fn read(digits: &str) -> BigUint {
    if digits.len() <= DECIMAL_LEAF {
        return digits.parse::<u64>().map_or_else(|_| digits.parse().unwrap_or_default(), BigUint::from);
    }
    let value = |piece: &[u8]| BigInt::parse_bytes(piece, 10).unwrap_or_default();
    let mut pieces: Vec<BigInt> = digits.as_bytes().rchunks(DECIMAL_LEAF).map(value).collect();
    // The place value of a piece is 10^width, and its twos are a shift.
    let (mut width, mut fives) = (DECIMAL_LEAF, BigInt::from(5).pow(DECIMAL_LEAF as u32));
    while pieces.len() > 1 {
        let joined = |pair: &[BigInt]| match pair {
            [low, high] => (product(high, &fives) << width) + low,
            _ => pair[0].clone(),
        };
        pieces = pieces.chunks(2).map(joined).collect();
        if pieces.len() > 1 {
            (width, fives) = (2 * width, product(&fives, &fives));
        }
    }
    pieces.swap_remove(0).into_parts().1
}

/// The number is `high·2^k + low`. Both halves and the power of 2 are put in base 10^15, and multiplied there.
pub fn write(out: &mut String, n: &BigUint) {
    if n.bits() < 64 * 8 * PIECE_LIMBS as u64 {
        return out.push_str(&n.to_string());
    }
    let mut pieces: Vec<Vec<u64>> =
        n.to_u64_digits().chunks(PIECE_LIMBS).map(|limbs| by_division(&to_natural(limbs))).collect();
    let mut power = by_division(&(BigUint::ONE << (64 * PIECE_LIMBS)));
    while pieces.len() > 1 {
        // No piece is longer than the power, and each digit of a product is a sum of as many terms.
        let result_bits = 2 * BASE_BITS + power.len().ilog2() + 1;
        let plan = Plan::new(Isa::chosen(), convolution_length(2 * power.len()), BASE_BITS, result_bits);
        let transformed = plan.forward(&power, &[]);
        let times_power_plus = |high: &[u64], low: &[u64]| {
            let count = high.len() + power.len();
            let sums = plan.backward(&[(&plan.forward(high, &[]), &transformed)], 0..count);
            let (mut digits, mut carry) = (Vec::with_capacity(count), 0u128);
            sums.for_each_integer(0..count, |low_word, high_word| {
                let term = low.get(digits.len()).copied().unwrap_or(0);
                let sum = carry + ((high_word as u128) << 64 | u128::from(low_word)) + u128::from(term);
                carry = sum / u128::from(BASE);
                digits.push((sum - carry * u128::from(BASE)) as u64);
            });
            while digits.len() > 1 && digits.pop_if(|top| *top == 0).is_some() {}
            digits
        };
        let joined =
            |pair: &[Vec<u64>]| pair.get(1).map_or_else(|| pair[0].clone(), |high| times_power_plus(high, &pair[0]));
        pieces = pieces.chunks(2).map(joined).collect();
        if pieces.len() > 1 {
            power = times_power_plus(&power, &[]);
        }
    }
    for (index, digit) in pieces[0].iter().rev().enumerate() {
        // Writing to a string cannot fail.
        let _ = write!(out, "{digit:0width$}", width = if index == 0 { 0 } else { WIDTH });
    }
}

/// The digits, the lowest first.
fn by_division(n: &BigUint) -> Vec<u64> {
    let value = |decimals: &[u8]| decimals.iter().rev().fold(0, |value, &decimal| 10 * value + u64::from(decimal));
    n.to_radix_le(10).chunks(WIDTH).map(value).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_natural;

    #[test]
    fn agrees_with_division() {
        let (mut rng, ten) = (fastrand::Rng::with_seed(10), BigUint::from(10u32));
        let special = [ten.pow(20_000), ten.pow(30_000) - 1u32, BigUint::ONE << (64 * 16 * PIECE_LIMBS)];
        for n in
            [0, 47_616, 60_000, 95_232, 200_001].map(|bits| random_natural(&mut rng, bits)).into_iter().chain(special)
        {
            let mut out = String::new();
            write(&mut out, &n);
            assert!(out == n.to_string() && read(&out) == n, "{} bits", n.bits());
        }
    }
}
