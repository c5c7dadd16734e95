//! The default modulus of `F_(p^k)`.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};

use crate::algebra::{Budget, Error, FiniteField, Result, Ring};
use crate::arith::combinations;
use crate::poly::{Modulus, Poly, PolynomialRing};
use crate::primes::factoring::Factoring;
use crate::primes::sieve::prime_divisors;

/// The largest field whose default is the Conway polynomial. Raising it would change the meaning of saved inputs.
const MAX_CONWAY_ORDER: u64 = 1 << 24;
/// The work allowed in a larger field, which is about a second. It is counted, so that giving up is reproducible.
const EFFORT: u64 = 1 << 28;

const OUT_OF_REACH: Error = Error::Unsupported(
    "this generator is a root of the Conway polynomial, which would take too long to find; \
     give the modulus, as in GF(7)[z2]/(z2^2+6*z2+3)",
);

fn is_small<F: FiniteField>(ring: &PolynomialRing<F>, k: usize) -> bool {
    u64::try_from(ring.base().characteristic())
        .ok()
        .and_then(|p| p.checked_pow(k as u32))
        .is_some_and(|q| q <= MAX_CONWAY_ORDER)
}

/// The Conway polynomial where the field is small, and else the first irreducible with small coefficients.
pub fn standard_modulus<F: FiniteField>(ring: &PolynomialRing<F>, k: usize, budget: &Budget) -> Result<Poly<F>> {
    if is_small(ring, k) {
        return conway_polynomial(ring, k, budget);
    }
    let p = ring.base().characteristic();
    for radix in 2..=usize::try_from(p).unwrap_or(usize::MAX) {
        // Only the numbers with the new largest digit have not been tried.
        for digits in combinations(vec![radix; k]).filter(|digits| digits.contains(&(radix - 1))) {
            let f = ring.polynomial(digits.iter().chain(&[1]).map(|&digit| ring.base().small(digit as i64)).collect());
            if ring.is_irreducible(&f, budget)? {
                return Ok(f);
            }
        }
    }
    Err(Error::Internal("no irreducible polynomial was found"))
}

pub fn conway_polynomial<F: FiniteField>(ring: &PolynomialRing<F>, k: usize, budget: &Budget) -> Result<Poly<F>> {
    let effort_left = if is_small(ring, k) { u64::MAX } else { EFFORT };
    let mut search = Search { ring, p: ring.base().characteristic(), known: BTreeMap::new(), effort_left, budget };
    for d in (1..=k).filter(|&d| k.is_multiple_of(d)) {
        let found = search.first_of_degree(d)?;
        search.known.insert(d, found);
    }
    search.known.remove(&k).ok_or(Error::Reducible)
}

struct Search<'a, F: FiniteField> {
    ring: &'a PolynomialRing<F>,
    p: BigUint,
    /// The Conway polynomials of the subfields, by degree.
    known: BTreeMap<usize, Poly<F>>,
    effort_left: u64,
    budget: &'a Budget,
}

impl<F: FiniteField> Search<'_, F> {
    fn units(&self, degree: usize) -> BigUint {
        self.p.pow(degree as u32) - 1u32
    }

    /// The primes of `p^k − 1`. The same number for each subfield is a known factor.
    fn primes_of_units(&self, k: usize) -> Result<Vec<BigUint>> {
        let hints: Vec<BigInt> = self.known.keys().map(|&d| self.units(d).into()).collect();
        let mut factoring = Factoring::new(&self.units(k), &hints, self.budget)?;
        factoring.limit_to_a_second();
        let primes = std::iter::from_fn(|| factoring.next_prime(|_| true).transpose());
        let primes: Result<Vec<_>> = primes.map(|prime| Ok(prime?.base)).collect();
        primes.map_err(|_| self.budget.check().err().unwrap_or(OUT_OF_REACH))
    }

    /// The first primitive `X^k − c1·X^(k−1) + c2·X^(k−2) − …` whose root has, as its norm to each subfield, a root
    /// of that subfield's own Conway polynomial.
    fn first_of_degree(&mut self, k: usize) -> Result<Poly<F>> {
        let (ring, field, primes) = (self.ring, self.ring.base(), self.primes_of_units(k)?);
        // The norm to the prime field is the last of the c, so it is known beforehand.
        let norm = self.known.get(&1).map(|linear| field.neg(&ring.coefficient(linear, 0)));
        let radix = usize::try_from(&self.p).unwrap_or(usize::MAX);
        // A test is about one power: a product for each bit of the field's size.
        let cost = (k as u64 + 8).pow(2) * self.units(k).bits() * self.p.bits().div_ceil(64).pow(2);
        for (tried, digits) in combinations(vec![radix; k - norm.iter().len()]).enumerate() {
            self.budget.report("looking for the Conway polynomial", tried, None)?;
            let unsigned =
                norm.iter().cloned().chain(digits.iter().chain(&[1]).map(|&digit| field.small(digit as i64)));
            let signed = unsigned.enumerate().map(|(power, c)| if (k - power) % 2 == 1 { field.neg(&c) } else { c });
            let f = ring.polynomial(signed.collect());
            if k > 1 && (0..radix.min(8)).any(|point| field.is_zero(&ring.evaluate(&f, &field.small(point as i64)))) {
                continue;
            }
            self.effort_left = self.effort_left.checked_sub(cost).ok_or(OUT_OF_REACH)?;
            if self.is_compatible_and_primitive(&f, &primes)? {
                return Ok(f);
            }
        }
        Err(Error::Internal("no Conway polynomial was found"))
    }

    fn is_compatible_and_primitive(&self, f: &Poly<F>, primes: &[BigUint]) -> Result<bool> {
        let (k, modulus, units) = (f.deg(), Modulus::new(self.ring, f)?, self.units(f.deg()));
        let power = |exponent: &BigUint| modulus.pow(&modulus.variable()?, exponent, self.budget);
        for subfield in prime_divisors(k as u64).iter().filter_map(|&r| self.known.get(&(k / r as usize))) {
            if !modulus.substitute(subfield, &power(&(&units / self.units(subfield.deg())))?)?.is_zero() {
                return Ok(false);
            }
        }
        for prime in primes {
            if self.ring.is_one(&power(&(&units / prime))?) {
                return Ok(false);
            }
        }
        Ok(self.ring.is_one(&power(&units)?))
    }
}
