//! Polynomials over Q. Five squares always do (Pourchet), but no one method is known to find the fewest.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::super::form::NormForm;
use super::super::parts::Question;
use super::super::polynomial::represent_part;
use super::super::{Answer, Place, Witness};
use super::embedding::{Weighted, plain_squares};
use super::gram::GramMatrices;
use super::numbers::three_or_four;
use super::quaternions::{self, Four};
use super::result::{Found, Squares};
use super::{cyclotomic, lower_bounds};
use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::fractions::compare;
use crate::factor::factor;
use crate::factor::rational::roots_of_unity::order_of;
use crate::poly::PolynomialRing;
use crate::positive::{Counterexample, Decision, Inequality, Term};
use crate::primes::sieve::prime_divisors;
use crate::rings::rationals::to_primitive;
use crate::rings::{RationalPolynomial, Rationals};

/// `A² + d·B²` is tried for each square-free `d` up to this.
const MAX_WEIGHT: u64 = 100;
/// In a higher degree, a Gram matrix has five rows and would need a square determinant.
const MAX_GRAM_DEGREE: usize = 6;
/// So many matrices are drawn at most, and so many more are looked at once one will do, in case it is shorter.
const MAX_DRAWS: usize = 12_000;
const EXTRA_MATRICES: usize = 40;
/// The weights only get longer, so the search ends when so many could not be factored.
const MAX_UNFACTORED: usize = 400;
/// The work of factoring that one random matrix is worth, in about nanoseconds.
const EFFORT_PER_MATRIX: u64 = 3_000_000;

fn ring() -> PolynomialRing<Rationals> {
    PolynomialRing::new(Rationals)
}

/// The terms of a certificate, or a point where `f` is negative.
fn certificate(f: &RationalPolynomial, budget: &Budget) -> Result<Result<Vec<Term>, BigRational>> {
    match Inequality::new(f.clone()).prove(budget)? {
        Decision::True(terms) => Ok(Ok(terms)),
        Decision::False(Counterexample::Point { point, .. }) => Ok(Err(point)),
        Decision::False(_) => Err(Error::Internal("a negative polynomial has no negative value")),
    }
}

pub fn several_squares(question: &Question<Rationals>) -> Found<Rationals> {
    let (m, budget) = (question.m, &question.budget);
    let (at_least, witness) = match question.solve()? {
        Answer::Yes(found) => return Ok(Answer::Yes(Squares::new(vec![found.x, found.y], 2, None))),
        Answer::No { witness: witness @ Witness::Place { place: Place::Real, .. }, .. } => {
            return Ok(Answer::no(witness));
        }
        Answer::No { witness, .. } => (3, Some(witness)),
        Answer::Unknown { reason: Error::Unfactored(_), .. } => (2, None),
        Answer::Unknown { reason, .. } => return Err(reason),
    };
    let terms = match certificate(m, budget)? {
        Ok(terms) => terms,
        Err(point) => return Ok(Answer::no(Witness::Value { point, place: Place::Real })),
    };
    // The terms stand if no plain squares are found, or none in time.
    let mut squares = Squares::new(Vec::new(), at_least, witness);
    match improve(m, &mut squares, budget) {
        Ok(()) | Err(Error::OutOfTime) if squares.values.is_empty() => Ok(Answer::Yes(Squares { terms, ..squares })),
        outcome => outcome.map(|()| Answer::Yes(squares)),
    }
}

/// Raises the lower bound, and then looks for the values, for an `m` that is positive and not two squares.
fn improve(m: &RationalPolynomial, squares: &mut Squares<RationalPolynomial>, budget: &Budget) -> Result<()> {
    let (ring, Squares { at_least, witness, .. }) = (ring(), &mut *squares);
    let found = factor(&ring, m, budget)?;
    let halves: Vec<_> =
        found.factors.iter().map(|(f, multiplicity)| ring.pow(f, &(multiplicity / 2).into())).collect();
    let odd: Vec<_> =
        found.factors.iter().filter(|(_, multiplicity)| multiplicity % 2 == 1).map(|(f, _)| f.clone()).collect();
    if let Some(obstacle) = lower_bounds::against_four(&found.factors, budget)? {
        (*at_least, *witness) = (5, Some(obstacle));
    } else if let Some(obstacle) = lower_bounds::against_three(m, budget)? {
        (*at_least, *witness) = (4, Some(obstacle));
    }

    let core = ring.scale(&found.unit, &ring.product(&odd));
    let mut best = Search::new(&core, *at_least, budget).shortest()?;
    if let Some(values) = best.as_ref().filter(|values| core.deg() == 2 && values.len() > *at_least) {
        // It has one Gram matrix, and that was given the fewest.
        (*at_least, *witness) = (values.len(), None);
    }
    if *at_least <= 4 && best.as_ref().is_none_or(|values| values.len() > 4) {
        best = product_of_fours(&found.unit, &odd, budget)?.or(best);
    }
    let root = ring.product(&halves);
    let presented = |value: &RationalPolynomial| {
        ring.mul(&root, &if ring.lead(value).is_negative() { ring.neg(value) } else { value.clone() })
    };
    squares.values = best.iter().flatten().filter(|value| !value.is_zero()).map(presented).collect();
    squares.values.sort_by(|f, g| g.len().cmp(&f.len()).then_with(|| compare(&ring.lead(g), &ring.lead(f))));
    Ok(())
}

/// By Euler's identity, if each factor is four squares.
fn product_of_fours(
    unit: &BigRational,
    factors: &[RationalPolynomial],
    budget: &Budget,
) -> Result<Option<Vec<RationalPolynomial>>> {
    let ring = ring();
    let padded = |values: Vec<RationalPolynomial>| -> Four<RationalPolynomial> {
        std::array::from_fn(|k| values.get(k).cloned().unwrap_or_else(|| ring.zero()))
    };
    if factors.len() == 1 && unit.is_one() {
        return Ok(None);
    }
    let mut product = padded(three_or_four(unit, budget)?.into_iter().map(|c| ring.constant(c)).collect());
    for f in factors {
        let Some(values) = Search::new(f, 4, budget).shortest()?.filter(|values| values.len() <= 4) else {
            return Ok(None);
        };
        product = quaternions::product(&ring, &product, &padded(values));
    }
    Ok(Some(product.into()))
}

/// The methods for one positive square-free polynomial.
struct Search<'a> {
    f: &'a RationalPolynomial,
    /// A count that ends the search.
    enough: usize,
    best: Option<Vec<RationalPolynomial>>,
    unfactored: usize,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    fn new(f: &'a RationalPolynomial, enough: usize, budget: &'a Budget) -> Self {
        Self { f, enough, best: None, unfactored: 0, budget }
    }

    fn count(&self) -> usize {
        self.best.as_ref().map_or(usize::MAX, Vec::len)
    }

    fn offer(&mut self, values: Option<Vec<RationalPolynomial>>) {
        let price = |values: &Vec<RationalPolynomial>| (values.len(), values.iter().map(size).sum::<u64>());
        self.best = self.best.take().into_iter().chain(values).min_by_key(price);
    }

    /// Weights that cannot be factored are passed over.
    fn offer_weighted(&mut self, terms: &[Weighted], effort: Option<u64>) -> Result<()> {
        let hints = [ring().lead(self.f).numer().clone()];
        match plain_squares(terms, self.count().min(5), (&hints, effort), self.budget) {
            Err(Error::Unfactored(_)) => {
                self.unfactored += 1;
                self.budget.check()
            }
            values => values.map(|values| self.offer(values)),
        }
    }

    fn shortest(mut self) -> Result<Option<Vec<RationalPolynomial>>> {
        let (ring, f) = (ring(), self.f);
        if f.is_constant() {
            return Ok(Some(
                three_or_four(&ring.lead(f), self.budget)?.into_iter().map(|c| ring.constant(c)).collect(),
            ));
        }
        let order = order_of(&to_primitive(f), self.budget)?;
        if f.deg() > 2 {
            self.try_subfields(order)?;
        }
        if f.deg() <= MAX_GRAM_DEGREE {
            self.try_gram_matrices()?;
        }
        if let Some(order) = order.filter(|_| self.count() > self.enough.max(4) && ring.lead(f).is_one()) {
            self.offer(cyclotomic::four_squares(order, self.budget)?);
        }
        Ok(self.best)
    }

    /// `c·(A² + d·B²)`. For a cyclotomic polynomial, `d` divides the order.
    fn try_subfields(&mut self, order: Option<u64>) -> Result<()> {
        let (ring, primitive) = (ring(), ring().map(&to_primitive(self.f), |c| c.clone().into()));
        let suits = |&d: &u64| {
            order.is_none_or(|order| order.is_multiple_of(d)) && prime_divisors(d).iter().product::<u64>() == d
        };
        for d in (1..=order.unwrap_or(MAX_WEIGHT)).filter(suits) {
            let form = NormForm { ring: ring.clone(), h: ring.integer(&d.into()) };
            let Some([a, b]) = represent_part(&form, &primitive, self.budget)? else { continue };
            let c = ring.lead(self.f) / ring.lead(&form.norm([&a, &b]));
            self.offer_weighted(&[(c.clone(), a), (c * BigInt::from(d), b)], Some(100 * EFFORT_PER_MATRIX))?;
            if self.count() <= self.enough {
                break;
            }
        }
        Ok(())
    }

    fn try_gram_matrices(&mut self) -> Result<()> {
        let terms = certificate(self.f, self.budget)?.unwrap_or_default();
        let mut matrices = GramMatrices::new(self.f, &terms, self.budget.rng());
        let is_unique = self.f.deg() == 2;
        if let Some(first) = matrices.first() {
            self.offer_weighted(&first, (!is_unique).then_some(EFFORT_PER_MATRIX))?;
        }
        // A quartic's matrices give four squares about as often as a sextic's give five.
        let (within_reach, mut extra) = (self.enough.max(self.f.deg() / 2 + 2), 0);
        for draw in (0..MAX_DRAWS).take_while(|_| !is_unique) {
            self.budget.report("drawing Gram matrices", draw, None)?;
            let Some(terms) = matrices.draw() else { continue };
            self.offer_weighted(&terms, Some(EFFORT_PER_MATRIX))?;
            extra += usize::from(self.count() <= within_reach);
            if extra > EXTRA_MATRICES || self.unfactored > MAX_UNFACTORED {
                break;
            }
        }
        Ok(())
    }
}

fn size(f: &RationalPolynomial) -> u64 {
    f.coefficients().iter().map(|c| Rationals.bits(c)).sum()
}
