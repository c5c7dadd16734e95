//! The default modulus of `F_(p^k)`.

use std::collections::BTreeMap;

use super::distinct_degree::DistinctDegree;
use crate::algebra::{Budget, Error, FiniteField, Result, Ring};
use crate::arith::combinations;
use crate::poly::{Modulus, Poly, PolynomialRing};
use crate::primes::sieve::prime_divisors;

/// The largest field whose Conway polynomial is searched for. Raising it would change the meaning of saved inputs.
const MOST_CONWAY_ORDER: u64 = 1 << 24;

/// The Conway polynomial where the field is small, and else the first irreducible with small coefficients.
pub fn standard_modulus<F: FiniteField>(ring: &PolynomialRing<F>, k: usize, budget: &Budget) -> Result<Poly<F>> {
    let p = u64::try_from(ring.base().characteristic()).unwrap_or(u64::MAX);
    if p.checked_pow(k as u32).is_some_and(|q| q <= MOST_CONWAY_ORDER) {
        let mut known = BTreeMap::new();
        for d in (1..=k).filter(|&d| k.is_multiple_of(d)) {
            known.insert(d, conway(ring, p, d, &known, budget)?);
        }
        return known.remove(&k).ok_or(Error::Reducible);
    }
    for radix in 2..=usize::try_from(p).unwrap_or(usize::MAX) {
        // Only the numbers with the new largest digit have not been tried.
        for digits in combinations(vec![radix; k]).filter(|digits| digits.contains(&(radix - 1))) {
            let f = ring.polynomial(digits.iter().chain(&[1]).map(|&digit| ring.base().small(digit as i64)).collect());
            if is_irreducible(ring, &f, budget)? {
                return Ok(f);
            }
        }
    }
    Err(Error::Internal("no irreducible polynomial was found"))
}

fn is_irreducible<F: FiniteField>(ring: &PolynomialRing<F>, f: &Poly<F>, budget: &Budget) -> Result<bool> {
    if !ring.gcd(f, &ring.derivative(f), budget)?.is_constant() {
        return Ok(false);
    }
    Ok(DistinctDegree::new(ring, f, 1, budget)?.next_class()?.is_some_and(|class| class.degree == f.deg()))
}

/// The first primitive `X^k − c1·X^(k−1) + c2·X^(k−2) − …` whose root has, as its norm to each subfield, a root
/// of that subfield's own Conway polynomial.
fn conway<F: FiniteField>(
    ring: &PolynomialRing<F>,
    p: u64,
    k: usize,
    subfields: &BTreeMap<usize, Poly<F>>,
    budget: &Budget,
) -> Result<Poly<F>> {
    let field = ring.base();
    let group_order = p.pow(k as u32) - 1;
    let primes = prime_divisors(group_order);
    let maximal: Vec<_> = prime_divisors(k as u64).iter().filter_map(|&r| subfields.get(&(k / r as usize))).collect();
    // The norm to the prime field is the last of the c, so it is known beforehand.
    let norm = subfields.get(&1).map(|linear| field.neg(&ring.coefficient(linear, 0)));
    for (tried, digits) in combinations(vec![p as usize; k - norm.iter().len()]).enumerate() {
        budget.report("looking for the Conway polynomial", tried, None)?;
        let unsigned = norm.iter().cloned().chain(digits.iter().chain(&[1]).map(|&digit| field.small(digit as i64)));
        let signed = unsigned.enumerate().map(|(power, c)| if (k - power) % 2 == 1 { field.neg(&c) } else { c });
        let f = ring.polynomial(signed.collect());
        if k > 1 && (0..p.min(8)).any(|point| field.is_zero(&ring.evaluate(&f, &field.small(point as i64)))) {
            continue;
        }
        let modulus = Modulus::new(ring, &f)?;
        let power = |exponent: u64| modulus.pow(&modulus.variable()?, &exponent.into(), budget);
        let is_compatible = |subfield: &Poly<F>| -> Result<bool> {
            let norm = power(group_order / (p.pow(subfield.deg() as u32) - 1))?;
            Ok(modulus.substitute(subfield, &norm)?.is_zero())
        };
        let mut is_conway = ring.is_one(&power(group_order)?);
        for subfield in &maximal {
            is_conway = is_conway && is_compatible(subfield)?;
        }
        for prime in &primes {
            is_conway = is_conway && !ring.is_one(&power(group_order / prime)?);
        }
        if is_conway {
            return Ok(f);
        }
    }
    Err(Error::Internal("no Conway polynomial was found"))
}
