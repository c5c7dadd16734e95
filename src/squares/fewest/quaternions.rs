//! Polynomials with quaternion coefficients: Euler's product of four squares, and Euclid's algorithm.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::algebra::{Budget, Result, Ring};
use crate::rings::Integers;
use crate::rings::integers::content;

/// The parts along `1, i, j, k`, over any commutative ring.
pub type Four<E> = [E; 4];

pub fn product<R: Ring>(ring: &R, left: &Four<R::Element>, right: &Four<R::Element>) -> Four<R::Element> {
    // Unit m times unit m ^ k is unit k, with these signs.
    const IS_NEGATIVE: [[bool; 4]; 4] = [
        [false, true, true, true],
        [false, false, false, true],
        [false, true, false, false],
        [false, false, true, false],
    ];
    std::array::from_fn(|k| {
        (0..4).fold(ring.zero(), |sum, m| {
            let term = ring.mul(&left[m], &right[m ^ k]);
            if IS_NEGATIVE[k][m] { ring.sub(&sum, &term) } else { ring.add(&sum, &term) }
        })
    })
}

/// The greatest common right divisor, with a real leading coefficient. Each is a list of coefficients, and `b` is not
/// 0.
///
/// The quotients are not wanted, so each remainder is multiplied on the left by whatever keeps it whole and short. The
/// true remainders have coefficients of quadratic length.
pub fn right_gcd(mut a: Vec<Four<BigInt>>, mut b: Vec<Four<BigInt>>, budget: &Budget) -> Result<Vec<Four<BigInt>>> {
    loop {
        while b.pop_if(|top| top.iter().all(Zero::is_zero)).is_some() {}
        let Some([real, i, j, k]) = b.last() else { return Ok(a) };
        budget.report("dividing quaternions", 0, None)?;
        let conjugate = [real.clone(), -i, -j, -k];
        b = b.iter().map(|c| product(&Integers, &conjugate, c)).collect();
        let common = BigInt::from(content(b.iter().rev().flatten()));
        b.iter_mut().flatten().for_each(|part| *part /= &common);

        let (lead, lower) = (&b[b.len() - 1][0], &b[..b.len() - 1]);
        while let Some(top) = if a.len() >= b.len() { a.pop() } else { None } {
            a.iter_mut().flatten().for_each(|part| *part *= lead);
            for (own, other) in a.iter_mut().rev().zip(lower.iter().rev()) {
                own.iter_mut().zip(product(&Integers, &top, other)).for_each(|(part, term)| *part -= term);
            }
        }
        (a, b) = (b, a);
    }
}
