//! Euclid's algorithm on big integers, with Lehmer's trick: the top words alone give some thirty bits of quotients.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::limbs;

/// The first remainder `r ≤ bound` of Euclid on `(a, b)`, where `a ≥ b`, with `t` such that `r ≡ t·b` modulo `a`.
pub fn first_remainder_within(a: &BigUint, b: &BigUint, bound: &BigUint) -> (BigUint, BigInt) {
    let mut run = Run::new(a, b, true);
    run.descend_to(bound);
    let sign = if run.is_negative { Sign::Minus } else { Sign::Plus };
    (limbs::to_natural(&run.remainders[1]), BigInt::from_biguint(sign, limbs::to_natural(&run.cofactors[1])))
}

pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (large, small) = if a >= b { (a, b) } else { (b, a) };
    match small.to_u64() {
        Some(0) => large.clone(),
        Some(1) => BigUint::ONE,
        Some(word) => (large % word).to_u64().unwrap_or(0).gcd(&word).into(),
        None => {
            let mut run = Run::new(large, small, false);
            run.descend_to(&u64::MAX.into());
            let [upper, lower] = run.remainders.map(|remainder| limbs::to_natural(&remainder));
            gcd(&upper, &lower)
        }
    }
}

/// `1/a` modulo `n > 1`, for `a < n`.
pub fn inverse(a: &BigUint, n: &BigUint) -> Option<BigUint> {
    let (remainder, cofactor) = first_remainder_within(n, a, &BigUint::ONE);
    let (sign, magnitude) = cofactor.into_parts();
    (!remainder.is_zero()).then(|| if sign == Sign::Minus { n - magnitude } else { magnitude })
}

/// Two consecutive remainders, padded to one length, and likewise the magnitudes of their cofactors.
struct Run {
    remainders: [Vec<u64>; 2],
    cofactors: [Vec<u64>; 2],
    /// The sign of the second cofactor. The signs alternate.
    is_negative: bool,
}

/// Several divisions at once: the magnitudes of their matrix, and whether their number is odd.
struct Batch {
    rows: [[u64; 2]; 2],
    is_odd: bool,
}

impl Run {
    fn new(a: &BigUint, b: &BigUint, keep_cofactors: bool) -> Self {
        let cofactors = if keep_cofactors { [vec![0], vec![1]] } else { [vec![], vec![]] };
        Self { remainders: padded([a, b]), cofactors, is_negative: false }
    }

    fn descend_to(&mut self, bound: &BigUint) {
        let bound = bound.to_u64_digits();
        while compare(&self.remainders[1], &bound) == Ordering::Greater {
            match self.predict(&bound) {
                Some(batch) => self.apply(&batch),
                None => self.divide(),
            }
        }
    }

    /// The divisions that the top 63 bits are sure of (Jebelean's test) and that stay above `bound`.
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
        let signed = if batch.is_odd { [[-u0, v0], [u1, -v1]] } else { [[u0, -v0], [-u1, v1]] };
        transform(&mut self.remainders, signed);
        if self.remainders[0].last() == Some(&0) {
            self.remainders.iter_mut().for_each(|remainder| remainder.truncate(remainder.len() - 1));
        }
        let carries = transform(&mut self.cofactors, [[u0, v0], [u1, v1]]);
        if carries != [0, 0] {
            self.cofactors.iter_mut().zip(carries).for_each(|(cofactor, carry)| cofactor.push(carry));
        }
        self.is_negative ^= batch.is_odd;
    }

    fn divide(&mut self) {
        let [upper, lower] = self.remainders.each_ref().map(|remainder| limbs::to_natural(remainder));
        let (quotient, rest) = upper.div_rem(&lower);
        self.remainders = padded([&lower, &rest]);
        if !self.cofactors[0].is_empty() {
            let [previous, current] = self.cofactors.each_ref().map(|cofactor| limbs::to_natural(cofactor));
            self.cofactors = padded([&current, &(previous + quotient * &current)]);
        }
        self.is_negative = !self.is_negative;
    }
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
            let mut any = |most: u64| {
                let bits = rng.u64(0..=most);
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
            assert_eq!(gcd(&a, &b), a.gcd(&b));
        }
    }
}
