//! Cyclotomic factors, which have so many factors modulo every prime that they are better found directly.

use num_bigint::BigInt;

use super::pattern::FIRST_PRIME;
use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::modular::{exact_sqrt, jacobi, residue, sqrt_mod_prime};
use crate::arith::word::WordModulus;
use crate::cyclotomic::cyclotomic;
use crate::poly::{Polynomial, PolynomialRing};
use crate::primes::primality::is_prime_word;
use crate::primes::sieve::{prime_divisors, primes_in};
use crate::rings::integers::{Integral, exact_quotient};
use crate::rings::{Integers, PrimeField};

/// Below this degree the lattice is as quick.
const LEAST_DEGREE: usize = 24;
/// `n/φ(n)` first passes 6 at the product of the primes up to 23, which is beyond any degree that is factored.
const MOST_ORDER_PER_DEGREE: usize = 6;

/// Each `Φ_n` with its `n`, and the rest.
type Split = (Vec<(u64, Integral)>, Integral);
type Halves = (PolynomialRing<PrimeField>, [Polynomial<u64>; 2]);

/// The cyclotomic factors of a square-free `f` with `f(0) ≠ 0`, if it has any and is long.
pub fn split_off(f: &Integral, budget: &Budget) -> Result<Option<Split>> {
    let Some(field) = PrimeField::all_from(FIRST_PRIME).next().filter(|_| f.deg() >= LEAST_DEGREE) else {
        return Ok(None);
    };
    // They all divide the reversed polynomial too.
    let (ring, integers) = (PolynomialRing::new(field), PolynomialRing::new(Integers));
    let image = ring.map(f, |c| field.integer(c));
    let reversed = ring.trimmed(image.coefficients().iter().rev().copied().collect());
    let (mut degree_left, mut found) = (ring.gcd(&image, &reversed, budget)?.deg(), Vec::new());
    for (order, &degree) in (0..).zip(&totients(MOST_ORDER_PER_DEGREE * degree_left)).skip(1) {
        budget.check()?;
        if degree <= degree_left && vanishes_at_root(f, order) {
            found.push((order, cyclotomic(order, budget)?.to_polynomial(&integers)));
            degree_left -= degree;
        }
    }
    let product = integers.product(&found.iter().map(|(_, phi)| phi.clone()).collect::<Vec<_>>());
    Ok(if found.is_empty() { None } else { exact_quotient(f, &product).map(|rest| (found, rest)) })
}

/// The `n` for which `f` is `Φ_n`.
pub fn order_of(f: &Integral, budget: &Budget) -> Result<Option<u64>> {
    if !f.coefficients().iter().eq(f.coefficients().iter().rev()) {
        return Ok(None);
    }
    let totients = totients(MOST_ORDER_PER_DEGREE * f.deg());
    let order =
        (0..).zip(totients).find(|&(order, degree)| degree == f.deg() && order > 0 && vanishes_at_root(f, order));
    let Some((order, _)) = order else { return Ok(None) };
    Ok((cyclotomic(order, budget)?.to_polynomial(&PolynomialRing::new(Integers)) == *f).then_some(order))
}

/// `φ(n)` up to `most`.
fn totients(most: usize) -> Vec<usize> {
    let mut totients: Vec<usize> = (0..=most).collect();
    for p in primes_in(2..most as u64 + 1).into_iter().map(|p| p as usize) {
        totients.iter_mut().step_by(p).for_each(|totient| *totient -= *totient / p);
    }
    totients
}

/// Whether `f` is 0 at a root of unity of this order modulo one large prime. The division settles it.
fn vanishes_at_root(f: &Integral, order: u64) -> bool {
    let Some(p) = ((1 << 48) / order..).map(|k| k * order + 1).find(|&p| is_prime_word(p)) else { return false };
    let (modulus, primes) = (WordModulus::new(p), prime_divisors(order));
    let is_primitive = |&root: &u64| primes.iter().all(|prime| modulus.pow(root, order / prime) != 1);
    (2..p).map(|base| modulus.pow(base, (p - 1) / order)).find(is_primitive).is_some_and(|root| {
        let horner = |value, c| modulus.add(modulus.mul(value, root), modulus.reduce_integer(c));
        f.coefficients().iter().rev().fold(0, horner) == 0
    })
}

/// The two conjugate factors of `Φ_order` over `Q(√−h)`, modulo a prime.
///
/// They exist if the discriminant `D` of that field divides the order. Gauss's sum `Σ (D/k)·ζ^k` over the `|D|`-th
/// roots of unity is then `√D` on one of them and `−√D` on the other.
pub fn local_halves(order: u64, phi: &Integral, h: &BigInt, budget: &Budget) -> Result<Option<Halves>> {
    let signed = |size: u64| if *h > BigInt::ZERO { -(size as i64) } else { size as i64 };
    let is_discriminant = |&d: &i64| d.rem_euclid(4) <= 1 && exact_sqrt(&(-h * d)).is_some();
    let Some(d) = (1..=order).filter(|size| order.is_multiple_of(*size)).map(signed).find(is_discriminant) else {
        return Ok(None);
    };
    let symbol = |a: &BigInt, odd: u64| jacobi(&residue(a, &odd.into()), &odd.into());
    let lost = || Error::Internal("no prime splits");
    let field = PrimeField::all_from(FIRST_PRIME.max(order + 1)).find(|field| symbol(&-h, field.p()) == 1);
    let (field, size) = (field.ok_or_else(lost)?, d.unsigned_abs());
    let character = |k: u64| match k % 2 {
        1 => symbol(&d.into(), k),
        _ if size % 2 == 1 => symbol(&d.into(), k + size),
        _ => 0,
    };
    let ring = PolynomialRing::new(field);
    let sum = ring.trimmed((0..size).map(|k| field.small(character(k).into())).collect());
    let root = field.integer(&sqrt_mod_prime(&d.into(), &field.p().into(), budget)?.ok_or_else(lost)?.into());
    let image = ring.map(phi, |c| field.integer(c));
    let half =
        ring.gcd(&image, &ring.sub(&ring.inflate(&sum, (order / size) as usize), &ring.constant(root)), budget)?;
    let halves = [ring.cofactor(&image, &half, budget)?, half];
    Ok(Some((ring, halves)))
}
