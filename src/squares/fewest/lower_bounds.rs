//! Why three or four squares cannot do, for a positive polynomial over Q.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::super::{Place, Witness};
use super::numbers::needs_four;
use super::two_adic;
use crate::algebra::{Budget, Result, Ring};
use crate::arith::fractions::clear_denominators;
use crate::factor::factor;
use crate::factor::padic::PadicFactors;
use crate::factor::rational::hensel::Lifting;
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::{Integers, PrimeField, RationalPolynomial, Rationals};

/// The points up to this size are tried, and then their multiples by powers of 1/2.
const MAX_POINT: i64 = 16;
const MAX_HALVINGS: u32 = 3;

/// A point at which the value needs four squares: a small one, or else one from a residue class.
pub fn against_three(m: &RationalPolynomial, budget: &Budget) -> Result<Option<Witness<RationalPolynomial>>> {
    let (ring, two) = (PolynomialRing::new(Rationals), Place::Prime(2u32.into()));
    for halvings in 0..=MAX_HALVINGS {
        for n in (0..=MAX_POINT).flat_map(|n| [n, -n]).filter(|n| halvings == 0 || n % 2 != 0) {
            budget.check()?;
            let point = BigRational::new(n.into(), (1 << halvings).into());
            if needs_four(&ring.evaluate(m, &point)) {
                return Ok(Some(Witness::Value { point, place: two }));
            }
        }
    }
    let points = two_adic::points_that_need_four(m, budget)?;
    let point = points.into_iter().find(|point| needs_four(&ring.evaluate(m, point)));
    Ok(point.map(|point| Witness::Value { point, place: two }))
}

/// There is a witness exactly when four squares cannot do.
pub fn against_four(
    factors: &[(RationalPolynomial, usize)],
    budget: &Budget,
) -> Result<Option<Witness<RationalPolynomial>>> {
    for (f, multiplicity) in factors.iter().filter(|(_, multiplicity)| multiplicity % 2 == 1) {
        if let Some(local_factor) = odd_local_factor(f, budget)? {
            return Ok(Some(Witness::OddOverTwoAdics { factor: f.clone(), multiplicity: *multiplicity, local_factor }));
        }
    }
    Ok(None)
}

/// A monic factor of odd degree over `Q_2` of a square-free `f`.
fn odd_local_factor(f: &RationalPolynomial, budget: &Budget) -> Result<Option<RationalPolynomial>> {
    let (ring, integers, prime) = (PolynomialRing::new(Rationals), PolynomialRing::new(Integers), BigUint::from(2u32));
    let scale = BigRational::from(clear_denominators(ring.monic(f)?.coefficients()).1);
    let monic = integers.map(&ring.with_roots_times(&ring.monic(f)?, &scale), BigRational::to_integer);

    // The powers of the primes modulo 2 lift to coprime blocks, whose factors have multiples of those primes' degrees.
    let binary = PolynomialRing::new(PrimeField::new(2)?);
    let residue = binary.map(&monic, |c| binary.base().integer(c));
    let primes = factor(&binary, &residue, budget)?.factors;
    let found = match primes.iter().find(|(prime, multiplicity)| prime.deg() * multiplicity % 2 == 1) {
        Some((prime, multiplicity)) => {
            let block = binary.pow(prime, &(*multiplicity).into());
            let cofactor = binary.cofactor(&residue, &block, budget)?;
            let (_, modulo_8) =
                Lifting::new(&monic, &binary, &[block, cofactor], budget)?.lift_to::<PrimeField>(3, budget)?;
            Some(integers.map(&modulo_8[0], |&c| c.into()))
        }
        None if primes.iter().all(|(prime, _)| prime.deg() % 2 == 0) => None,
        None => {
            let local = PadicFactors::new(&monic, &prime, budget)?;
            let odd = local.factors(1, budget)?.iter().position(|factor| factor.deg() % 2 == 1);
            odd.map(|index| local.convincing_factor(index, 0, budget)).transpose()?
        }
    };
    let unscaled = |g: Polynomial<BigInt>| ring.with_roots_times(&ring.map(&g, |c| c.clone().into()), &scale.recip());
    Ok(found.map(unscaled))
}
