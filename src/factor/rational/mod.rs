//! Factoring over Q.

mod big_prime;
pub mod conditions;
pub mod conjugates;
pub mod gauss_sum;
pub mod hensel;
pub mod knapsack;
pub mod recombine;
pub mod roots_of_unity;
pub mod small_subsets;

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::Factors;
use crate::algebra::cutoffs::BIG_PRIME_DEGREE;
use crate::algebra::{Budget, Result, Ring};
use crate::arith::fractions::square_root;
use crate::poly::{Poly, PolynomialRing};
use crate::primes::sieve::prime_divisors;
use crate::rings::integers::{IntegerPolynomial, exact_quotient};
use crate::rings::rationals::{from_integers, to_primitive};
use crate::rings::{BigResidue, Integers, PrimeField, Rationals};
use hensel::{Local, LocalRing, true_factor};
use knapsack::{Group, Knapsack};
use recombine::{Goal, best_pattern, may_divide, recombine};

impl Factors for Rationals {
    fn normalise(_: &PolynomialRing<Self>, f: &Poly<Self>) -> Result<Poly<Self>> {
        Ok(from_integers(&to_primitive(f)))
    }

    /// A repeated factor of a short `f` over Z would show modulo any prime that keeps the degree.
    fn is_plainly_square_free(f: &Poly<Self>, budget: &Budget) -> Result<bool> {
        const SMALL_PRIME: u64 = 1009;
        if f.deg() > BIG_PRIME_DEGREE || !f.is_integral() {
            return Ok(false);
        }
        let ring = PolynomialRing::new(PrimeField::modulo(SMALL_PRIME));
        let image = ring.map(f, |c| ring.base().integer(c.numer()));
        Ok(image.len() == f.len() && ring.gcd(&image, &ring.derivative(&image), budget)?.is_constant())
    }

    fn compare(&self, a: &BigRational, b: &BigRational) -> Ordering {
        // Cross products, because num-rational's comparison recurses as deep as the continued fractions agree.
        (a.numer().abs() * b.denom()).cmp(&(b.numer().abs() * a.denom())).then(a.is_negative().cmp(&b.is_negative()))
    }

    fn irreducible_factors(_: &PolynomialRing<Self>, f: &Poly<Self>, budget: &Budget) -> Result<Vec<Poly<Self>>> {
        Ok(irreducible_factors(&to_primitive(f), budget)?.iter().map(from_integers).collect())
    }

    fn square_roots(_: &PolynomialRing<Self>, c: &BigRational, _: &Budget) -> Result<Vec<BigRational>> {
        Ok(square_root(c).into_iter().flat_map(|root| [-&root, root]).collect())
    }
}

/// The factors of a primitive square-free `f`.
pub fn irreducible_factors(f: &IntegerPolynomial, budget: &Budget) -> Result<Vec<IntegerPolynomial>> {
    let integers = PolynomialRing::new(Integers);
    if f.deg() <= 1 {
        return Ok(Vec::from_iter((f.deg() == 1).then(|| f.clone())));
    }
    if f.coefficients()[0].is_zero() {
        let mut factors = irreducible_factors(&integers.polynomial(f.coefficients()[1..].to_vec()), budget)?;
        factors.push(integers.monomial(1));
        return Ok(factors);
    }
    if let Some(factors) = big_prime::irreducible_factors(f, budget)? {
        return Ok(factors);
    }
    if let Some((cyclotomic, rest)) = roots_of_unity::split_off(f, budget)? {
        return Ok(cyclotomic.into_iter().map(|(_, phi)| phi).chain(irreducible_factors(&rest, budget)?).collect());
    }
    // The factors of g in f = g(X^p) come cheaply, and each leaves fewer local factors to recombine.
    let Some(&p) = prime_divisors(integers.period(f) as u64).first() else { return recombined_factors(f, budget) };
    let coarse = irreducible_factors(&integers.deflate(f, 0, p as usize), budget)?;
    let refined = coarse.iter().map(|g| recombined_factors(&integers.inflate(g, p as usize), budget));
    Ok(refined.collect::<Result<Vec<_>>>()?.concat())
}

fn recombined_factors(f: &IntegerPolynomial, budget: &Budget) -> Result<Vec<IntegerPolynomial>> {
    let pattern = best_pattern(f, |_| true, budget)?;
    recombine(f, &Irreducibles { f, budget }, &pattern.ring, &pattern.factors(budget)?, budget)
}

struct Irreducibles<'a> {
    f: &'a IntegerPolynomial,
    budget: &'a Budget,
}

impl Goal for Irreducibles<'_> {
    type Found = Vec<IntegerPolynomial>;

    const IS_LONG: bool = false;

    fn scale(&self, ring: &LocalRing, _: &BigUint, _: u32) -> Result<(BigResidue, u64)> {
        Ok((ring.base().one(), 0))
    }

    /// Every true factor is a union of groups, so a group that gives one gives an irreducible one. The largest comes
    /// by division, which needs no precision.
    fn finish(
        &self,
        knapsack: &Knapsack,
        ring: &LocalRing,
        locals: &[Local],
        _: &BigResidue,
    ) -> Option<Vec<IntegerPolynomial>> {
        let mut groups = knapsack.groups()?;
        groups.sort_by_cached_key(|group| group.iter().map(|&(index, _)| locals[index].deg()).sum::<usize>());
        groups.pop();
        let factor = |group: &Group| {
            let candidate = true_factor(ring, self.f, group.iter().map(|&(index, _)| &locals[index]));
            may_divide(&candidate, self.f).then_some(candidate)
        };
        let mut factors: Vec<IntegerPolynomial> = groups.iter().map(factor).collect::<Option<_>>()?;
        factors.push(exact_quotient(self.f, &PolynomialRing::new(Integers).product(&factors))?);
        Some(factors)
    }

    fn piecewise(&self, pieces: &[IntegerPolynomial]) -> Result<Vec<IntegerPolynomial>> {
        Ok(pieces.iter().map(|piece| irreducible_factors(piece, self.budget)).collect::<Result<Vec<_>>>()?.concat())
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::rings::integers::primitive_part;
    use crate::testing::random_integral;

    #[test]
    fn one_big_prime_finds_what_lifting_finds() {
        let (mut rng, budget, ring) = (fastrand::Rng::with_seed(27), Budget::default(), PolynomialRing::new(Integers));
        let mut split_count = 0;
        for round in 0..600 {
            let (h, bits) = (BigInt::from([1, 2, 3, -2, -5, 12, 1001][round % 7]), [1, 2, 5, 9][round % 4]);
            let mut part = |length: usize, is_norm: bool| {
                let [x, y] = [length, length - round % 2].map(|length| random_integral(&mut rng, length, bits));
                if is_norm { ring.add(&ring.square(&x), &ring.scale(&h, &ring.square(&y))) } else { x }
            };
            let product = ring.product(&[part(2, true), part(3, round % 3 > 0), part(1 + round % 3, round % 5 > 0)]);
            if product.is_constant() || product.coefficients()[0].is_zero() {
                continue;
            }
            let f = primitive_part(&product);
            if PolynomialRing::new(Rationals).discriminant(&from_integers(&f), &budget).unwrap().is_zero() {
                continue;
            }
            let Some(found) = big_prime::irreducible_factors(&f, &budget).unwrap() else { continue };
            let pattern = best_pattern(&f, |_| true, &budget).unwrap();
            let goal = Irreducibles { f: &f, budget: &budget };
            let expected = recombine(&f, &goal, &pattern.ring, &pattern.factors(&budget).unwrap(), &budget).unwrap();
            assert!(found.len() == expected.len() && found.iter().all(|g| expected.contains(g)), "{f:?}");
            if let Some(pairs) = big_prime::conjugate_factors(&f, &h, &budget).unwrap() {
                let lifted = conjugates::by_lifting(&f, &h, &budget).unwrap();
                assert_eq!(pairs.as_ref().map(Vec::len), lifted.as_ref().map(Vec::len), "{f:?} {h}");
                split_count += usize::from(pairs.is_some());
            }
        }
        assert!(split_count > 30);
    }
}
