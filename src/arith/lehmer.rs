//! Euclid's algorithm on big integers, with Lehmer's trick: the top words alone give some thirty bits of quotients.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::Zero;

use super::limbs;

/// Rows `[s, t]` that give two consecutive remainders as `s·a + t·b`.
pub type Cofactors = [[BigInt; 2]; 2];

/// The first remainder `r ≤ bound` of Euclid on `(a, b)`, where `a ≥ b`, with `t` such that `r ≡ t·b` modulo `a`.
pub fn first_remainder_within(a: &BigUint, b: &BigUint, bound: &BigUint) -> (BigUint, BigInt) {
    let run = Run::down_to(bound, [a, b], [COFACTORS_OF_B]);
    (limbs::to_natural(&run.remainders[1]), signed(&run.columns[0][1], run.is_odd))
}

/// The first remainder of Euclid on `a ≥ b` that fits a word, after the one before it.
pub fn down_to_a_word(a: &BigUint, b: &BigUint) -> [BigUint; 2] {
    Run::down_to(&u64::MAX.into(), [a, b], []).remainders.map(|remainder| limbs::to_natural(&remainder))
}

/// The cofactors of the first remainder of Euclid on `a ≥ b` with at most `bits` bits, after those of the one before.
pub fn cofactors_down_to(a: &BigUint, b: &BigUint, bits: u64) -> Cofactors {
    let run = Run::down_to(&((BigUint::ONE << bits) - 1u32), [a, b], [COFACTORS_OF_A, COFACTORS_OF_B]);
    [0, 1].map(|row| [0, 1].map(|column| signed(&run.columns[column][row], run.is_odd == (row == column))))
}

/// `1/a` modulo `n > 1`, for `a < n`.
pub fn inverse(a: &BigUint, n: &BigUint) -> Option<BigUint> {
    let (remainder, cofactor) = first_remainder_within(n, a, &BigUint::ONE);
    let (sign, magnitude) = cofactor.into_parts();
    (!remainder.is_zero()).then(|| if sign == Sign::Minus { n - magnitude } else { magnitude })
}

const COFACTORS_OF_A: [u64; 2] = [1, 0];
const COFACTORS_OF_B: [u64; 2] = [0, 1];

/// Two consecutive remainders, padded to one length, and likewise the magnitudes of the cofactors that are wanted.
struct Run<const COLUMNS: usize> {
    remainders: [Vec<u64>; 2],
    columns: [[Vec<u64>; 2]; COLUMNS],
    /// Whether the number of divisions is odd. The signs of the cofactors are `[[+, −], [−, +]]` when it is even.
    is_odd: bool,
}

/// Several divisions at once: the magnitudes of their matrix, and whether their number is odd.
struct Batch {
    rows: [[u64; 2]; 2],
    is_odd: bool,
}

impl<const COLUMNS: usize> Run<COLUMNS> {
    /// Divides until the second remainder is at most `bound`.
    fn down_to(bound: &BigUint, pair: [&BigUint; 2], columns: [[u64; 2]; COLUMNS]) -> Self {
        let columns = columns.map(|column| column.map(|entry| vec![entry]));
        let (mut run, bound) = (Self { remainders: padded(pair), columns, is_odd: false }, bound.to_u64_digits());
        while compare(&run.remainders[1], &bound) == Ordering::Greater {
            match run.predict(&bound) {
                Some(batch) => run.apply(&batch),
                None => run.divide(),
            }
        }
        run
    }

    /// The divisions that the top 63 bits are sure of, and that stay above `bound`.
    ///
    /// The bits that are cut off move a remainder by less than its cofactor. So a quotient is right if the remainder is
    /// at least that far from 0, and as far as both cofactors together from its divisor (Jebelean). That also keeps
    /// each cofactor below the remainder, while their product is at most 2^63: they fit 32 bits.
    fn predict(&self, bound: &[u64]) -> Option<Batch> {
        let [upper, lower] = &self.remainders;
        let shift = (64 * upper.len() - upper.last()?.leading_zeros() as usize).saturating_sub(63);
        let top = |limbs: &[u64]| {
            let limb = |index: usize| u128::from(limbs.get(shift / 64 + index).copied().unwrap_or(0));
            ((limb(1) << 64 | limb(0)) >> (shift % 64)) as u64
        };
        let (mut a, mut b, floor) = (top(upper), top(lower), top(bound) + 1);
        let mut batch = Batch { rows: [[1, 0], [0, 1]], is_odd: false };
        while b > floor {
            let (quotient, rest) = (a / b, a % b);
            let [previous, current] = batch.rows;
            let next = [0, 1].map(|column| previous[column] + quotient * current[column]);
            if rest < next[1] + floor || b - rest < next[1] + current[1] {
                break;
            }
            (a, b, batch) = (b, rest, Batch { rows: [current, next], is_odd: !batch.is_odd });
        }
        (batch.rows[0][1] != 0).then_some(batch)
    }

    fn apply(&mut self, batch: &Batch) {
        let [[u0, v0], [u1, v1]] = batch.rows.map(|row| row.map(|entry| entry as i64));
        let matrix = if batch.is_odd { [[-u0, v0], [u1, -v1]] } else { [[u0, -v0], [-u1, v1]] };
        transform(&mut self.remainders, matrix);
        if self.remainders[0].last() == Some(&0) {
            self.remainders.iter_mut().for_each(|remainder| remainder.truncate(remainder.len() - 1));
        }
        for column in &mut self.columns {
            let carries = transform(column, [[u0, v0], [u1, v1]]);
            if carries != [0, 0] {
                column.iter_mut().zip(carries).for_each(|(cofactor, carry)| cofactor.push(carry));
            }
        }
        self.is_odd ^= batch.is_odd;
    }

    fn divide(&mut self) {
        let [upper, lower] = self.remainders.each_ref().map(|remainder| limbs::to_natural(remainder));
        let (quotient, rest) = upper.div_rem(&lower);
        self.remainders = padded([&lower, &rest]);
        for column in &mut self.columns {
            let [previous, current] = column.each_ref().map(|cofactor| limbs::to_natural(cofactor));
            *column = padded([&current, &(previous + &quotient * &current)]);
        }
        self.is_odd = !self.is_odd;
    }
}

fn signed(magnitude: &[u64], is_negative: bool) -> BigInt {
    BigInt::from_biguint(if is_negative { Sign::Minus } else { Sign::Plus }, limbs::to_natural(magnitude))
}

/// Multiplies the pair by a matrix of 32-bit entries in place, and returns the limbs carried out.
fn transform([first, second]: &mut [Vec<u64>; 2], matrix: [[i64; 2]; 2]) -> [u64; 2] {
    let mut carries = [0i128; 2];
    for (a, b) in first.iter_mut().zip(second) {
        for (carry, [u, v]) in carries.iter_mut().zip(matrix) {
            *carry = (*carry >> 64) + i128::from(u) * i128::from(*a) + i128::from(v) * i128::from(*b);
        }
        (*a, *b) = (carries[0] as u64, carries[1] as u64);
    }
    carries.map(|carry| (carry >> 64) as u64)
}

fn padded(pair: [&BigUint; 2]) -> [Vec<u64>; 2] {
    let length = pair[0].iter_u64_digits().len().max(pair[1].iter_u64_digits().len());
    pair.map(|n| n.iter_u64_digits().chain(std::iter::repeat(0)).take(length).collect())
}

fn compare(a: &[u64], b: &[u64]) -> Ordering {
    let limb = |limbs: &[u64], index: usize| limbs.get(index).copied().unwrap_or(0);
    let mut orders = (0..a.len().max(b.len())).rev().map(|index| limb(a, index).cmp(&limb(b, index)));
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_natural;

    #[test]
    fn stops_where_plain_euclid_does() {
        let mut rng = fastrand::Rng::with_seed(5);
        for _ in 0..3000 {
            let mut any = |max_bits: u64| {
                let bits = rng.u64(0..=max_bits);
                random_natural(&mut rng, bits)
            };
            let (common, b, bound) = (any(70) + 1u32, any(300), any(200));
            let (a, b) = ((&b + any(300) + 1u32) * &common, b * common);
            let (mut upper, mut lower) = ((a.clone(), BigInt::ZERO), (b.clone(), BigInt::ONE));
            while lower.0 > bound {
                let (quotient, rest) = upper.0.div_rem(&lower.0);
                (upper, lower) = (lower.clone(), (rest, upper.1 - BigInt::from(quotient) * lower.1));
            }
            assert_eq!(first_remainder_within(&a, &b, &bound), lower);
            let [_, [s, t]] = cofactors_down_to(&a, &b, bound.bits());
            let remainder = s * BigInt::from(a) + t * BigInt::from(b);
            assert!(remainder.sign() != Sign::Minus && remainder.bits() <= bound.bits());
        }
    }
}
