//! The two conjugate factors of a cyclotomic polynomial over `Q(√−h)`, modulo a prime.
//!
//! They exist if the discriminant `D` of that field divides the order. Gauss's sum `Σ (D/k)·ζ^k` over the `|D|`-th
//! roots of unity is then `√D` on one of them and `−√D` on the other, so one gcd separates them.

use num_bigint::BigInt;

use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::modular::{exact_sqrt, jacobi, residue, sqrt_mod_prime};
use crate::factor::finite::degree_pattern::FIRST_PRIME;
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::PrimeField;
use crate::rings::integers::IntegerPolynomial;

const LOST: Error = Error::Internal("no prime splits");

type Halves = (PolynomialRing<PrimeField>, [Polynomial<u64>; 2]);

/// For `phi = Φ_order`.
pub fn local_halves(order: u64, phi: &IntegerPolynomial, h: &BigInt, budget: &Budget) -> Result<Option<Halves>> {
    let Some(d) = discriminant_dividing(order, h) else { return Ok(None) };
    let splits = |field: &PrimeField| symbol(&-h, field.p()) == 1;
    let field = PrimeField::all_from(FIRST_PRIME.max(order + 1)).find(splits).ok_or(LOST)?;
    let root = field.integer(&sqrt_mod_prime(&d.into(), &field.p().into(), budget)?.ok_or(LOST)?.into());

    let (ring, size) = (PolynomialRing::new(field), d.unsigned_abs());
    let in_zeta = ring.trimmed((0..size).map(|k| field.small(character(d, k).into())).collect());
    let gauss_sum = ring.inflate(&in_zeta, (order / size) as usize);
    let image = ring.map(phi, |c| field.integer(c));
    let half = ring.gcd(&image, &ring.sub(&gauss_sum, &ring.constant(root)), budget)?;
    let halves = [ring.cofactor(&image, &half, budget)?, half];
    Ok(Some((ring, halves)))
}

/// The least discriminant that is `−h` times a square is that of the field.
fn discriminant_dividing(order: u64, h: &BigInt) -> Option<i64> {
    let signed = |size: u64| if *h > BigInt::ZERO { -(size as i64) } else { size as i64 };
    let is_discriminant = |&d: &i64| d.rem_euclid(4) <= 1 && exact_sqrt(&(-h * d)).is_some();
    (1..=order).filter(|size| order.is_multiple_of(*size)).map(signed).find(is_discriminant)
}

fn symbol(a: &BigInt, odd: u64) -> i32 {
    jacobi(&residue(a, &odd.into()), &odd.into())
}

/// Kronecker's `(d/k)`. It has the period `|d|`, which turns an even `k` into an odd one unless both are even.
fn character(d: i64, k: u64) -> i32 {
    [k, k + d.unsigned_abs()].into_iter().find(|k| k % 2 == 1).map_or(0, |odd| symbol(&d.into(), odd))
}
