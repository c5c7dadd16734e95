//! The residue classes modulo powers of 2 on which a polynomial is `4^a·(8b + 7)` times a square.
//!
//! On a class `x = r + 2^k·t` the polynomial is a power of 2 times some `g(t)`. If `g` is an odd constant modulo 8, the
//! whole class has one answer. Otherwise the class is halved. That ends unless there is a root in `Q_2`.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::algebra::{Budget, Result, Ring};
use crate::arith::fractions::{clear_denominators, reduced};
use crate::factor::square_free_parts;
use crate::poly::PolynomialRing;
use crate::rings::{RationalPolynomial, Rationals};

/// A class stays open for long only near a complex root, so this many serve far beyond any degree that can be factored.
const MAX_CLASSES: usize = 1 << 14;

/// `x = residue + 2^k·t`, or the inverse of that.
struct Class {
    residue: BigInt,
    k: usize,
    is_inverted: bool,
    /// `g`, modulo `2^precision`.
    coefficients: Vec<u128>,
    precision: u32,
    is_odd_power: bool,
}

/// Points of the first such class, among which is one where the positive `m` is not 0. There are none if no class is
/// found.
pub fn points_that_need_four(m: &RationalPolynomial, budget: &Budget) -> Result<Vec<BigRational>> {
    // Up to squares, m is its leading coefficient times its monic parts of odd multiplicity.
    let ring = PolynomialRing::new(Rationals);
    let mut kernel = ring.constant(ring.lead(m));
    for (part, _) in square_free_parts(&ring, m, budget)?.iter().filter(|(_, multiplicity)| multiplicity % 2 == 1) {
        kernel = ring.mul(&kernel, &ring.monic(part)?);
    }
    let (numerators, denominator) = clear_denominators(kernel.coefficients());
    let whole = Vec::from_iter(numerators.iter().map(|n| n * &denominator));
    let twos = whole.iter().filter_map(BigInt::trailing_zeros).min().unwrap_or(0);
    let low_bits = |n: &BigInt| ((n >> twos) & BigInt::from(u128::MAX)).to_u128().unwrap_or(0);
    let all = |coefficients, is_inverted| Class {
        residue: BigInt::ZERO,
        k: 0,
        is_inverted,
        coefficients,
        precision: u128::BITS,
        is_odd_power: twos % 2 == 1,
    };
    // The degree is even, so the value at 1/x is that of the reversed polynomial, up to a square.
    let mut open = VecDeque::from([all(whole.iter().map(low_bits).collect(), false)]);
    open.extend(all(whole.iter().rev().map(low_bits).collect(), true).half(0));
    for _ in 0..MAX_CLASSES {
        budget.check()?;
        let Some(class) = open.pop_front() else { break };
        if class.coefficients[0] % 2 == 0 || class.coefficients[1..].iter().any(|c| c % 8 != 0) {
            open.extend([0, 1].into_iter().filter_map(|bit| class.half(bit)));
        } else if !class.is_odd_power && class.coefficients[0] % 8 == 7 {
            return Ok((0..=m.len()).filter_map(|t| class.point(t)).collect());
        }
    }
    Ok(Vec::new())
}

impl Class {
    /// The half with `t = bit + 2u`, unless too few bits of it are known.
    fn half(&self, bit: u128) -> Option<Self> {
        // The coefficient of u^j is a multiple of 2^j, so that the high ones vanish.
        let mut image = vec![0u128; self.coefficients.len().min(self.precision as usize)];
        for &c in self.coefficients.iter().rev() {
            let mut below = c;
            for own in &mut image {
                (*own, below) = ((*own * bit).wrapping_add(below), *own << 1);
            }
        }
        let twos = image.iter().map(|c| c.trailing_zeros()).min()?;
        let precision = self.precision.checked_sub(twos).filter(|&precision| precision >= 3)?;
        Some(Self {
            residue: &self.residue + (BigInt::from(bit) << self.k),
            k: self.k + 1,
            is_inverted: self.is_inverted,
            coefficients: image.into_iter().map(|c| c >> twos).collect(),
            precision,
            is_odd_power: self.is_odd_power != (twos % 2 == 1),
        })
    }

    fn point(&self, t: usize) -> Option<BigRational> {
        let x = &self.residue + (BigInt::from(t) << self.k);
        if self.is_inverted { (x != BigInt::ZERO).then(|| reduced(BigInt::ONE, x)) } else { Some(x.into()) }
    }
}

#[cfg(test)]
mod tests {
    use super::super::numbers::needs_four;
    use super::*;

    #[test]
    fn a_class_is_found_wherever_a_search_finds_a_point() {
        let (ring, mut rng) = (PolynomialRing::new(Rationals), fastrand::Rng::with_seed(26));
        let fractions = (0..64).flat_map(|n| [(n, 1), (1, 2 * n + 2)]).map(|(a, b)| reduced(a.into(), b.into()));
        let (fractions, mut counts) = (Vec::from_iter(fractions), [0, 0]);
        for _ in 0..300 {
            let mut random = |length| ring.trimmed((0..length).map(|_| Rationals.small(rng.i64(-6..=6))).collect());
            let square = ring.square(&ring.add(&ring.monomial(1), &random(1)));
            let sum = (0..4).fold(ring.zero(), |sum, _| ring.add(&sum, &ring.square(&random(3))));
            let m = ring.mul(&sum, &square);
            let is_witness = |point: &BigRational| needs_four(&ring.evaluate(&m, point));
            let points = points_that_need_four(&m, &Budget::default()).unwrap();
            assert_eq!(points.iter().any(is_witness), !points.is_empty(), "{m:?}");
            assert!(!points.is_empty() || !fractions.iter().any(is_witness), "{m:?}");
            counts[usize::from(points.is_empty())] += 1;
        }
        assert!(counts[0] > 0 && counts[1] > 0);
    }
}
