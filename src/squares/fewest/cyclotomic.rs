//! `Φ_N` as four squares, where 2 has an even order `2k` modulo some prime `p` of `N` (Hsia's question).
//!
//! For a `p`-th root of unity ζ, `−1 = ζ²·Π_(j<k) (1 + (ζ^(2^j))²)`, and so `−1 = u² + v²` modulo `Φ_N`. Then `Φ_N`
//! divides the norm of `1 + ui + vj`, and their right gcd has the norm `Φ_N`: the paper's Euclid, without
//! commutativity.

use num_bigint::BigInt;

use super::super::form::NormForm;
use super::quaternions::{Four, right_gcd};
use crate::algebra::{Budget, Result, Ring};
use crate::arith::fractions::reduced;
use crate::arith::word::WordModulus;
use crate::cyclotomic::cyclotomic;
use crate::poly::PolynomialRing;
use crate::primes::sieve::prime_divisors;
use crate::rings::{RationalPolynomial, Rationals};

/// Beyond this degree of the square-free order's polynomial, Euclid would take many minutes.
const MAX_DEGREE: usize = 500;

pub fn four_squares(order: u64, budget: &Budget) -> Result<Option<Vec<RationalPolynomial>>> {
    let primes = prime_divisors(order);
    let half_order = |p: u64| (1..p).find(|&k| WordModulus::new(p).pow(2, k) == p - 1).filter(|_| p > 2);
    let Some((p, k)) = primes.iter().find_map(|&p| Some((p, half_order(p)?))) else { return Ok(None) };
    let (ring, radical) = (PolynomialRing::new(Rationals), primes.iter().product::<u64>());
    let phi = cyclotomic(radical, budget)?.to_polynomial(&ring);
    if phi.deg() > MAX_DEGREE {
        return Ok(None);
    }
    // First as polynomials in ζ.
    let (form, cycle) = (NormForm::plain(ring.clone()), ring.sub(&ring.monomial(p as usize), &ring.one()));
    let mut pair = [ring.monomial(1), ring.zero()];
    for j in 0..k {
        budget.check()?;
        let [u, v] = form.mul(&pair, &[ring.one(), ring.monomial(WordModulus::new(p).pow(2, j) as usize)]);
        pair = [ring.remainder(&u, &cycle)?, ring.remainder(&v, &cycle)?];
    }
    let [u, v] = pair.map(|part| ring.remainder(&ring.inflate(&part, (radical / p) as usize), &phi));
    let coefficients = |parts: [&RationalPolynomial; 4]| -> Vec<Four<BigInt>> {
        (0..phi.len()).map(|power| parts.map(|part| ring.coefficient(part, power).to_integer())).collect()
    };
    let zero = &ring.zero();
    let gcd = right_gcd(coefficients([&phi, zero, zero, zero]), coefficients([&ring.one(), &u?, &v?, zero]), budget)?;
    let lead = &gcd[gcd.len() - 1][0];
    let part = |index: usize| ring.trimmed(gcd.iter().map(|c| reduced(c[index].clone(), lead.clone())).collect());
    Ok(Some((0..4).map(|index| ring.inflate(&part(index), (order / radical) as usize)).collect()))
}
