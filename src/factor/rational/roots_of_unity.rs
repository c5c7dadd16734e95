//! Cyclotomic factors, which have so many factors modulo every prime that they are better found directly.

use crate::algebra::{Budget, Result, Ring};
use crate::arith::word::WordModulus;
use crate::cyclotomic::{cyclotomic, root_of_unity};
use crate::factor::finite::degree_pattern::FIRST_PRIME;
use crate::poly::PolynomialRing;
use crate::primes::primality::is_prime_word;
use crate::primes::sieve::primes_in;
use crate::rings::integers::{IntegerPolynomial, exact_quotient};
use crate::rings::{Integers, PrimeField};

/// Below this degree the lattice is as quick.
const LEAST_DEGREE: usize = 24;
/// `n/φ(n)` first passes 6 at the product of the primes up to 23, which is beyond any degree that is factored.
const MAX_ORDER_PER_DEGREE: usize = 6;

/// Each `Φ_n` with its `n`, and the rest.
type Split = (Vec<(u64, IntegerPolynomial)>, IntegerPolynomial);

/// The cyclotomic factors of a square-free `f` with `f(0) ≠ 0`, if it has any and is long.
pub fn split_off(f: &IntegerPolynomial, budget: &Budget) -> Result<Option<Split>> {
    let Some(field) = PrimeField::all_from(FIRST_PRIME).next().filter(|_| f.deg() >= LEAST_DEGREE) else {
        return Ok(None);
    };
    // They all divide the reversed polynomial too.
    let (ring, integers) = (PolynomialRing::new(field), PolynomialRing::new(Integers));
    let image = ring.map(f, |c| field.integer(c));
    let reversed = ring.trimmed(image.coefficients().iter().rev().copied().collect());
    let (mut degree_left, mut found) = (ring.gcd(&image, &reversed, budget)?.deg(), Vec::new());
    for (order, &degree) in (0..).zip(&totients(MAX_ORDER_PER_DEGREE * degree_left)).skip(1) {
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
pub fn order_of(f: &IntegerPolynomial, budget: &Budget) -> Result<Option<u64>> {
    if !f.coefficients().iter().eq(f.coefficients().iter().rev()) {
        return Ok(None);
    }
    let totients = totients(MAX_ORDER_PER_DEGREE * f.deg());
    let order =
        (0..).zip(totients).find(|&(order, degree)| degree == f.deg() && order > 0 && vanishes_at_root(f, order));
    let Some((order, _)) = order else { return Ok(None) };
    Ok((cyclotomic(order, budget)?.to_polynomial(&PolynomialRing::new(Integers)) == *f).then_some(order))
}

/// `φ(n)` up to `largest`.
fn totients(largest: usize) -> Vec<usize> {
    let mut totients: Vec<usize> = (0..=largest).collect();
    for p in primes_in(2..largest as u64 + 1).into_iter().map(|p| p as usize) {
        totients.iter_mut().step_by(p).for_each(|totient| *totient -= *totient / p);
    }
    totients
}

/// Whether `f` is 0 at a root of unity of this order modulo one large prime. The division settles it.
fn vanishes_at_root(f: &IntegerPolynomial, order: u64) -> bool {
    let Some(p) = ((1 << 48) / order..).map(|k| k * order + 1).find(|&p| is_prime_word(p)) else { return false };
    let modulus = WordModulus::new(p);
    root_of_unity(&modulus, order).is_some_and(|root| {
        let horner = |value, c| modulus.add(modulus.mul(value, root), modulus.reduce_integer(c));
        f.coefficients().iter().rev().fold(0, horner) == 0
    })
}
