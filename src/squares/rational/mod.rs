//! Two squares over Q, and over Z as a restriction of that.

mod conic;
mod content;
mod integral;
mod lift;
mod linear_weight;
mod scalars;
mod witness;

pub use lift::lift;
use num_bigint::BigInt;
use num_rational::BigRational;
use scalars::{constant, integer_hints, integer_weight};

use super::algorithm_2::from_global_root;
use super::form::{NormForm, PolyForm, PolyPair};
use super::parts::Question;
use super::polynomial::{self, Norms};
use super::two_squares::witness_of;
use super::{Answer, Classes, TwoSquares, Witness, integer};
use crate::algebra::{Budget, Error, Result, Ring, limits};
use crate::arith::fractions::{reduced, square_root};
use crate::factor::rational::conjugates::conjugate_factors;
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::rationals::{from_integers, to_primitive};
use crate::rings::{Integers, RationalPolynomial, Rationals};

/// Where no factor splits, a random prime shows it about two times in three.
const QUICK_PRIMES: usize = 12;

impl TwoSquares<'_, PolynomialRing<Rationals>> {
    /// Asks over `Z[X]`: `x` and `y` must have integer coefficients, and classes are those over Z.
    ///
    /// Where a weight leaves only solutions in fractions, one of those is the `associate` of the answer.
    pub fn integral(self) -> Self {
        Self { is_integral: true, ..self }
    }
}

impl Norms for Rationals {
    const IS_FINITE: bool = false;

    fn represent(form: &PolyForm<Self>, part: &RationalPolynomial, budget: &Budget) -> Result<Option<PolyPair<Self>>> {
        if !form.h.is_constant() {
            return Ok(linear_weight::represent(form, part, budget)?.ok());
        }
        let Some(pairs) = split(&to_primitive(part), &form.ring.lead(&form.h), budget)? else { return Ok(None) };
        let size = |pair: &PolyPair<Self>| -> BigInt {
            pair.iter().flat_map(RationalPolynomial::coefficients).map(|c| c.numer() * c.numer()).sum()
        };
        // Each factor can come in as it is or conjugated, and smaller coefficients read better.
        let mut product = form.one();
        for (index, pair) in pairs.into_iter().enumerate() {
            budget.check()?;
            let pair = without_content(form, pair, budget)?;
            product = match index {
                0 => pair,
                _ => std::cmp::min_by_key(form.mul(&product, &pair), form.mul(&product, &form.conjugate(&pair)), size),
            };
        }
        Ok(Some(product))
    }

    fn represent_by_root(
        form: &PolyForm<Self>,
        m: &RationalPolynomial,
        z: &RationalPolynomial,
        budget: &Budget,
    ) -> Result<PolyPair<Self>> {
        if !form.h.is_constant() {
            return linear_weight::represent_by_root(form, m, z, budget);
        }
        without_content(form, from_global_root(form, m, z, budget)?, budget)
    }

    fn represent_constant(
        question: &Question<Self>,
        c: &BigRational,
    ) -> Result<Answer<RationalPolynomial, [BigRational; 2]>> {
        if !question.form.h.is_constant() {
            // Under a weight of degree 1, the constants that are norms are the squares.
            let pair = square_root(c).map(|root| [root, Rationals.zero()]);
            return Ok(pair.map_or(Answer::no(Witness::LeadingCoefficient), Answer::Yes));
        }
        let h = question.ring().lead(&question.form.h);
        match represent_number(c, &h, &integer_hints(question), &question.budget)? {
            Answer::No { witness: Witness::Place { place, .. }, .. } => {
                Ok(Answer::no(Witness::Place { point: witness::point_off_roots(question.m), place }))
            }
            Answer::No { witness: Witness::Divisor { factor, .. }, .. } if !question.m.is_constant() => {
                Err(Error::Unfactored(factor.into_parts().1))
            }
            answer => Ok(answer.embed(constant)),
        }
    }

    fn refute(
        question: &Question<Self>,
        part: &RationalPolynomial,
        multiplicity: usize,
    ) -> Result<Witness<RationalPolynomial>> {
        if question.form.h.is_constant() {
            return witness::from_simple_root(question, part);
        }
        let factor = linear_weight::represent(&question.form, part, &question.budget)?.err();
        Ok(Witness::Divisor { factor: factor.ok_or(Error::Internal("an obstructing factor was lost"))?, multiplicity })
    }

    fn refute_quickly(question: &Question<Self>) -> Result<Option<Witness<RationalPolynomial>>> {
        let (ring, m, h) = (question.ring(), question.m, &question.form.h);
        if h.is_constant() {
            return witness::from_small_values(question);
        }
        let lead = if m.deg() % 2 == 1 { Rationals.mul(&ring.lead(m), &ring.lead(h)) } else { ring.lead(m) };
        Ok(square_root(&lead).is_none().then_some(Witness::LeadingCoefficient))
    }

    fn solve(question: &Question<Self>) -> Result<Answer<RationalPolynomial, PolyPair<Self>>> {
        if question.is_integral { integral::solve(question) } else { polynomial::solve(question) }
    }

    fn local_obstruction(question: &Question<Self>) -> Result<Option<Witness<RationalPolynomial>>> {
        if question.is_integral { integral::local_obstruction(question) } else { witness_of(Self::check(question)?) }
    }

    fn all(question: &Question<Self>) -> Result<Answer<RationalPolynomial, Classes<RationalPolynomial>>> {
        if question.is_integral { integral::all(question) } else { polynomial::all(question) }
    }
}

/// For each irreducible factor of a primitive square-free `f`, a pair whose norm is a constant times it.
pub fn split(f: &Polynomial<BigInt>, h: &BigRational, budget: &Budget) -> Result<Option<Vec<PolyPair<Rationals>>>> {
    if f.deg() % 2 == 1 {
        return Ok(None);
    }
    for prime in witness::inert_primes(h).take(QUICK_PRIMES) {
        if witness::simple_root(f, prime, budget)?.is_some() {
            return Ok(None);
        }
    }
    limits::FACTOR_DEGREE.check(f.deg())?;
    let ring = PolynomialRing::new(Rationals);
    let pair = |[x, y]: [Polynomial<BigInt>; 2]| {
        [from_integers(&x), ring.scale(&h.denom().clone().into(), &from_integers(&y))]
    };
    Ok(conjugate_factors(f, &integer_weight(h), budget)?.map(|pairs| pairs.into_iter().map(pair).collect()))
}

/// With no weight, the pair that is primitive over `Z[i]`. Its norm is primitive too, so that only the content of
/// `m` is left to factor. With a weight there is no such normal form, but one that comes near.
fn without_content(
    form: &PolyForm<Rationals>,
    pair: PolyPair<Rationals>,
    budget: &Budget,
) -> Result<PolyPair<Rationals>> {
    if form.is_plain() {
        return Ok(lift::GaussianContent::of(&pair)?.primitive.each_ref().map(from_integers));
    }
    content::nearly_primitive(form, &pair, budget)
}

/// Rationals `[a, b]` with `a² + h·b² = c ≠ 0`.
pub fn represent_number(
    c: &BigRational,
    h: &BigRational,
    hints: &[BigInt],
    budget: &Budget,
) -> Result<Answer<BigInt, [BigRational; 2]>> {
    let n = integer_weight(c);
    let hints: Vec<BigInt> = hints.iter().chain([c.numer()]).cloned().collect();
    let over = |numerator: BigInt, denominator: &BigInt| reduced(numerator, denominator * c.denom());
    if Rationals.is_one(h) {
        let splitting = integer::two::splitting(&n, &hints, integer::two::Wanted::ANY, budget)?;
        return splitting.map(|splitting| splitting.first(&NormForm::plain(Integers)).map(|a| over(a, &BigInt::ONE)));
    }
    conic::solve(&-integer_weight(h), &n, &hints, budget)?.map(|[x, y, z]| [over(x, &z), over(y * h.denom(), &z)])
}
