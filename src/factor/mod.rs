//! Factoring polynomials over finite fields, Q, Q_p and number fields.

mod extensions;
mod field;
pub(crate) mod finite;
pub(crate) mod number_field;
pub(crate) mod padic;
mod partial;
pub(crate) mod rational;
mod square_free;
#[cfg(test)]
mod tests;

pub use field::FactorField;
pub(crate) use field::{Factors, compare_polynomials};
use num_bigint::{BigInt, BigUint};
pub(crate) use partial::ROOTS_OF_ZERO;
pub(crate) use square_free::square_free_parts;

use crate::algebra::cutoffs::PARALLEL_DEGREE;
use crate::algebra::{Budget, Error, Result, limits, parallel};
use crate::poly::{Polynomial, PolynomialRing};
use crate::primes::factoring;

/// `unit·Π factor^multiplicity`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorisation<E> {
    /// The constant.
    pub unit: E,
    /// The distinct irreducible factors with their multiplicities, by increasing degree. They are monic, save that
    /// over Q they have coprime integer coefficients and a positive leading one.
    pub factors: Vec<(Polynomial<E>, usize)>,
}

/// Factors `f` into irreducibles.
///
/// Degree `n` takes about n² operations over a finite field. Over Q it takes Hensel lifting and van Hoeij's lattice
/// method, and over a number field Belabas's method or Trager's norm. A constant is its own unit.
///
/// # Errors
/// [`Error::Unsupported`] for 0, [`Error::Limit`] and [`Error::OutOfTime`].
///
/// ```
/// use continuant::{Budget, PolynomialRing, Rationals, factor};
///
/// let ring = PolynomialRing::new(Rationals);
/// let found = factor(&ring, &ring.parse("4X^3 - X")?, &Budget::default())?;
/// assert_eq!(found.factors[2], (ring.parse("2X - 1")?, 1));
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn factor<F: FactorField>(
    ring: &PolynomialRing<F>,
    f: &Polynomial<F::Element>,
    budget: &Budget,
) -> Result<Factorisation<F::Element>> {
    budget.with_threads(|| parallel::with_helper(f.deg() >= PARALLEL_DEGREE, || factor_each_part(ring, f, budget)))
}

fn factor_each_part<F: Factors>(
    ring: &PolynomialRing<F>,
    f: &Polynomial<F::Element>,
    budget: &Budget,
) -> Result<Factorisation<F::Element>> {
    let field = ring.base();
    let mut unit = f.leading().ok_or(Error::Unsupported("zero has no factorisation"))?.clone();
    limits::FACTOR_DEGREE.check(f.deg())?;
    let mut factors = Vec::new();
    for (part, multiplicity) in square_free_parts(ring, f, budget)? {
        unit = field.mul(&unit, &field.pow(&ring.inverse_of_lead(&part)?, &multiplicity.into()));
        factors.extend(F::irreducible_factors(ring, &part, budget)?.into_iter().map(|factor| (factor, multiplicity)));
    }
    factors.sort_by(|(a, _), (b, _)| compare_polynomials(field, a, b));
    Ok(Factorisation { unit, factors })
}

/// The primes of `n` in increasing order, with their exponents. `hints` may give known factors.
///
/// This uses trial division, perfect powers, Pollard–Brent, elliptic curves and the quadratic sieve. A factor of 20
/// digits takes seconds, and so does any number of 60. With no time limit it gives up after about half a minute's work.
/// Primality above 2^64 is probable.
///
/// # Errors
/// [`Error::Unsupported`] for 0, [`Error::Unfactored`] and [`Error::OutOfTime`].
///
/// ```
/// let primes = continuant::factor_integer(&(-360).into(), &[], &Default::default())?;
/// assert_eq!(primes, [(2u32.into(), 3), (3u32.into(), 2), (5u32.into(), 1)]);
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn factor_integer(n: &BigInt, hints: &[BigInt], budget: &Budget) -> Result<Vec<(BigUint, usize)>> {
    if n.bits() == 0 {
        return Err(Error::Unsupported("zero has no factorisation"));
    }
    Ok(factoring::factor(n.magnitude(), hints, budget)?
        .into_iter()
        .map(|power| (power.base, power.exponent as usize))
        .collect())
}

/// The first square root of `c` in the field's order, if there is one.
pub(crate) fn square_root<F: Factors>(field: &F, c: &F::Element, budget: &Budget) -> Result<Option<F::Element>> {
    if field.is_zero(c) || field.is_one(c) {
        return Ok(Some(c.clone()));
    }
    let ring = PolynomialRing::new(field.clone());
    let roots = F::square_roots(&ring, c, budget)?;
    Ok(roots.into_iter().min_by(|a, b| field.compare(a, b)))
}
