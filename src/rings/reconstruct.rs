//! Computing over Q and number fields without coefficient swell: solve modulo primes, then rebuild the fractions.

use std::ops::ControlFlow;
use std::sync::LazyLock;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::integers::divide_by_content;
use super::{Integers, PrimeField};
use crate::algebra::hooks::ModularDivision;
use crate::algebra::{Budget, Error, Field, FiniteField, Result, Ring, limits};
use crate::arith::crt::Remainders;
use crate::arith::fractions::{clear_denominators, reduced};
use crate::poly::{Poly, PolynomialRing};

/// The working primes start here, where they still fit the SIMD lanes.
pub const FIRST_WORKING_PRIME: u64 = 15 << 45;

/// Most small problems need only the first, which is therefore kept.
pub fn working_primes() -> impl Iterator<Item = PrimeField> {
    static FIRST: LazyLock<Option<PrimeField>> = LazyLock::new(|| PrimeField::all_from(FIRST_WORKING_PRIME).next());
    FIRST.into_iter().flat_map(|first| std::iter::once(first).chain(PrimeField::all_from(first.p() + 1)))
}

/// A field of finite dimension over Q.
pub trait GlobalField: Field {
    /// The field modulo a prime. It may have zero divisors, which show as a division by zero.
    type Image: FiniteField;

    fn dimension(&self) -> usize;
    fn to_rationals(&self, a: &Self::Element) -> Vec<BigRational>;
    fn assemble(&self, coordinates: &[BigRational]) -> Self::Element;
    /// `None` for the finitely many primes that will not do.
    fn image(&self, prime: PrimeField) -> Option<Self::Image>;
}

/// What one prime gives: the image of the result, or the final word.
pub type Image<K, T> = ControlFlow<T, Vec<<<K as GlobalField>::Image as Ring>::Element>>;

/// Integers over one denominator, modulo a prime that does not divide it.
pub fn images(prime: &PrimeField, (numerators, denominator): &(Vec<BigInt>, BigInt)) -> Option<Vec<u64>> {
    let scale = prime.inverse(&prime.integer(denominator))?;
    Some(numerators.iter().map(|n| prime.mul(&prime.integer(n), &scale)).collect())
}

/// Finds a vector over `field` from its images, which `solve` computes from the images of `inputs`.
///
/// A prime is passed over if it lowers the degree of an input, makes `solve` divide by zero, or gives a longer
/// image than another prime does. `accept` must check each candidate, unless its numerators and common denominator
/// are known to have at most `known_bits` bits.
pub fn reconstruct<K: GlobalField, T>(
    field: &K,
    inputs: &[&[K::Element]],
    known_bits: u64,
    budget: &Budget,
    solve: impl Fn(&PolynomialRing<K::Image>, &[Poly<K::Image>]) -> Result<Image<K, T>>,
    accept: impl Fn(Vec<K::Element>) -> Result<Option<T>>,
) -> Result<T> {
    let flatten = |input: &&[K::Element]| input.iter().flat_map(|c| field.to_rationals(c)).collect::<Vec<_>>();
    let cleared: Vec<_> = inputs.iter().map(|input| clear_denominators(&flatten(input))).collect();
    let mut known: Option<Remainders> = None;
    let mut next_attempt = known_bits;
    for (count, prime) in working_primes().enumerate() {
        budget.report("working modulo primes", count, None)?;
        let Some(ring) = field.image(prime).map(PolynomialRing::new) else { continue };
        let reduce = |input: &(Vec<BigInt>, BigInt)| {
            let words: Vec<BigUint> = images(&prime, input)?.into_iter().map(Into::into).collect();
            let f = ring.polynomial(words.chunks(field.dimension()).map(|c| ring.base().element(c)).collect());
            (f.len() * field.dimension() == words.len()).then_some(f)
        };
        let Some(reduced) = cleared.iter().map(reduce).collect::<Option<Vec<_>>>() else { continue };
        let image = match solve(&ring, &reduced) {
            Ok(ControlFlow::Continue(image)) => image,
            Ok(ControlFlow::Break(result)) => return Ok(result),
            Err(Error::DivisionByZero) => continue,
            Err(error) => return Err(error),
        };
        let words: Vec<u64> =
            image.iter().flat_map(|c| ring.base().coordinates(c)).map(|c| prime.element(&[c])).collect();
        if known.take_if(|known| words.len() < known.len()).is_some() {
            next_attempt = known_bits;
        }
        let known = known.get_or_insert_with(|| Remainders::new(words.len()));
        if words.len() > known.len() {
            continue;
        }
        known.include(&prime.modulus, &words);
        if known.reach_in_bits() >= next_attempt {
            next_attempt = known.reach_in_bits() * 5 / 4;
            let Some(fractions) = known.fractions() else { continue };
            if let Some(result) = accept(fractions.chunks(field.dimension()).map(|c| field.assemble(c)).collect())? {
                return Ok(result);
            }
        }
    }
    Err(Error::Internal("the working primes ran out"))
}

impl<K: GlobalField> ModularDivision<K::Element> for K {
    /// The gcd modulo a prime is never of lower degree than the true one, so a common divisor of that degree is it.
    fn gcd(&self, a: &[K::Element], b: &[K::Element], budget: &Budget) -> Result<Vec<K::Element>> {
        let solve = |ring: &PolynomialRing<K::Image>, images: &[Poly<K::Image>]| {
            let gcd = ring.gcd(&images[0], &images[1], budget)?;
            Ok(if gcd.is_constant() {
                ControlFlow::Break(vec![self.one()])
            } else {
                ControlFlow::Continue(gcd.coefficients)
            })
        };
        reconstruct(self, &[a, b], 0, budget, solve, |gcd| {
            let divides = |f| Ok::<_, Error>(self.quotient(f, &gcd, budget)?.is_some());
            Ok((divides(b)? && divides(a)?).then_some(gcd))
        })
    }

    /// The gcd itself is never rebuilt. For a high power and its derivative it is far longer than the result.
    fn lowest_terms(&self, a: &[K::Element], b: &[K::Element], budget: &Budget) -> Result<[Vec<K::Element>; 2]> {
        let solve = |ring: &PolynomialRing<K::Image>, images: &[Poly<K::Image>]| {
            let gcd = ring.gcd(&images[0], &images[1], budget)?;
            if gcd.is_constant() {
                return Ok(ControlFlow::Break([a.to_vec(), b.to_vec()]));
            }
            let (above, below) = (ring.divide(&images[0], &gcd)?.0, ring.divide(&images[1], &gcd)?.0);
            // An unlucky prime has a longer gcd, and the zeros make its image longer too.
            let zeros = vec![ring.base().zero(); 3 * gcd.deg()];
            Ok(ControlFlow::Continue([above.coefficients, below.coefficients, zeros].concat()))
        };
        let ring = PolynomialRing::new(self.clone());
        reconstruct(self, &[a, b], 0, budget, solve, |both| {
            let common_degree = both.len() - a.len() - b.len();
            let (above, below) = both[..a.len() + b.len() - 2 * common_degree].split_at(a.len() - common_degree);
            let has_lead = above.last().zip(a.last()).is_some_and(|(own, lead)| self.equals(own, lead));
            let is_right = has_lead && self.all_equal(&ring.multiply(above, b), &ring.multiply(below, a));
            Ok(is_right.then(|| [above.to_vec(), below.to_vec()]))
        })
    }

    fn make_primitive(&self, mut rows: [&mut [K::Element]; 3]) -> Option<K::Element> {
        (self.dimension() == 1).then(|| {
            let fractions: Vec<_> = rows.iter().flat_map(|row| row.iter()).flat_map(|c| self.to_rationals(c)).collect();
            let (mut numerators, denominator) = clear_denominators(&fractions);
            let content = divide_by_content(&mut numerators);
            let places = rows.iter_mut().flat_map(|row| row.iter_mut());
            places.zip(numerators).for_each(|(place, numerator)| *place = self.assemble(&[numerator.into()]));
            self.assemble(&[reduced(content, denominator)])
        })
    }

    /// Sylvester's matrix has `deg b` rows of `a` and `deg a` rows of `b`. By Hadamard's inequality its determinant is
    /// at most the product of their lengths, once their denominators are cleared.
    fn resultant(&self, a: &[K::Element], b: &[K::Element], budget: &Budget) -> Result<Option<K::Element>> {
        if self.dimension() > 1 {
            return Ok(None);
        }
        let row_bits = |f: &[K::Element]| {
            let fractions: Vec<_> = f.iter().flat_map(|c| self.to_rationals(c)).collect();
            let (numerators, denominator) = clear_denominators(&fractions);
            Integers.dot(&numerators, &numerators).bits().div_ceil(2).max(denominator.bits())
        };
        let bits = row_bits(a) * (b.len() as u64 - 1) + row_bits(b) * (a.len() as u64 - 1);
        limits::COEFFICIENT_BITS.check(bits)?;
        let solve = |ring: &PolynomialRing<K::Image>, images: &[Poly<K::Image>]| {
            Ok(ControlFlow::Continue(vec![ring.resultant(&images[0], &images[1], budget)?]))
        };
        reconstruct(self, &[a, b], bits, budget, solve, |mut only| Ok(Some(only.pop())))
    }

    fn quotient(&self, a: &[K::Element], b: &[K::Element], budget: &Budget) -> Result<Option<Vec<K::Element>>> {
        let solve = |ring: &PolynomialRing<K::Image>, images: &[Poly<K::Image>]| {
            let (quotient, rest) = ring.divide(&images[0], &images[1])?;
            Ok(if rest.is_zero() { ControlFlow::Continue(quotient.coefficients) } else { ControlFlow::Break(None) })
        };
        let ring = PolynomialRing::new(self.clone());
        reconstruct(self, &[a, b], 0, budget, solve, |q| {
            Ok(self.all_equal(&ring.multiply(&q, b), a).then_some(Some(q)))
        })
    }
}
