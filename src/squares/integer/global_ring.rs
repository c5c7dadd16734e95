//! Z as a ring in which any weight can be asked.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed};

use super::brillhart::brillhart;
use crate::algebra::{Budget, Result};
use crate::arith::lehmer;
use crate::arith::modular::{jacobi, residue, sqrts_mod_prime_power};
use crate::rings::Integers;
use crate::squares::form::NormForm;
use crate::squares::weighted::{GlobalRing, PrimePower, Shape};

impl GlobalRing for Integers {
    fn shape(&self, d: &BigInt, _: &Budget) -> Result<Shape<BigInt>> {
        Ok(match d.is_positive().then(|| d.sqrt()) {
            None => Shape::Definite,
            Some(root) if &root * &root == *d => Shape::Split(root),
            Some(root) => Shape::Indefinite(root),
        })
    }

    fn is_residue(&self, a: &BigInt, prime: &BigInt, _: &Budget) -> Result<bool> {
        Ok(jacobi(&residue(a, prime.magnitude()), prime.magnitude()) == 1)
    }

    fn square_roots(&self, d: &BigInt, (prime, exponent): &PrimePower<Self>, budget: &Budget) -> Result<Vec<BigInt>> {
        Ok(sqrts_mod_prime_power(d, prime.magnitude(), *exponent as u64, budget)?.into_iter().map(Into::into).collect())
    }

    fn modular_inverse(&self, a: &BigInt, n: &BigInt, _: &Budget) -> Result<Option<BigInt>> {
        Ok(lehmer::inverse(&residue(a, n.magnitude()), n.magnitude()).map(Into::into))
    }

    fn constant_pairs(form: &NormForm<Self>, norm: &BigInt, _: &Budget) -> impl Iterator<Item = Result<[BigInt; 2]>> {
        let count = if norm.is_one() { 1 + usize::from(form.is_plain()) } else { 0 };
        [[BigInt::ONE, BigInt::ZERO], [BigInt::ZERO, BigInt::ONE]].into_iter().take(count).map(Ok)
    }

    fn cornacchia(&self, n: &BigInt, z: &BigInt, _: &Budget) -> Result<[BigInt; 2]> {
        Ok(brillhart(n.magnitude(), z.magnitude()))
    }

    /// `√D` lies strictly between two integers, and a negative `Q` makes the upper one count.
    fn floor(&self, numerator: &BigInt, q: &BigInt) -> Result<BigInt> {
        Ok(if q.sign() == Sign::Minus { (numerator + 1u32).div_floor(q) } else { numerator.div_floor(q) })
    }

    fn is_reduced(&self, p: &BigInt, q: &BigInt, floor_of_root: &BigInt) -> bool {
        p <= floor_of_root && floor_of_root - p < *q && *q <= floor_of_root + p
    }

    fn normalised(&self, a: &BigInt) -> Result<BigInt> {
        Ok(a.abs())
    }

    fn unit_ratio(&self, _: &BigInt, _: &BigInt) -> BigInt {
        BigInt::ONE
    }

    fn compare(&self, a: &BigInt, b: &BigInt) -> Ordering {
        a.cmp(b)
    }

    fn length(&self, a: &BigInt) -> u64 {
        a.bits()
    }

    fn cost(&self, a: &BigInt) -> u64 {
        2 + a.bits() / 512
    }

    fn fingerprint(&self, a: &BigInt) -> u64 {
        a.iter_u64_digits().next().unwrap_or(0)
    }
}
