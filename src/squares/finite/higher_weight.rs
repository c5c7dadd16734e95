//! A weight of degree 2 or more: the places first, and then the classes.

use crate::algebra::{Error, FiniteField, Result, Ring, limits};
use crate::factor::{Factors, factor};
use crate::poly::{Poly, PolynomialRing};
use crate::rings::is_square;
use crate::squares::algorithm_2::check_root;
use crate::squares::form::PolyPair;
use crate::squares::parts::{Question, parts};
use crate::squares::weighted::{GlobalRing, INFINITELY_MANY, PrimePower, Search, Shape, local};
use crate::squares::{Answer, TwoSquares, Witness};

type Primes<F> = Vec<PrimePower<PolynomialRing<F>>>;

/// At least one pair, or `every` pair up to signs.
pub fn solve<F: FiniteField>(question: &Question<F>, every: bool) -> Result<Answer<Poly<F>, Vec<PolyPair<F>>>> {
    let TwoSquares { form, m, budget, .. } = question;
    let (ring, shape) = (&form.ring, form.ring.shape(&form.ring.neg(&form.h), budget)?);
    question.root.map_or(Ok(()), |z| check_root(form, m, z, budget))?;
    if m.is_zero() {
        return Ok(match shape {
            Shape::Split(_) if every => return Err(Error::InfinitelyMany("classes: y is free")),
            _ if !question.is_proper => Answer::Yes(vec![[ring.zero(), ring.zero()]]),
            Shape::Split(k) => Answer::Yes(vec![[k, ring.one()]]),
            _ => Answer::no(Witness::CommonFactor(ring.zero())),
        });
    }
    if let Some(z) = question.root.filter(|_| !every)
        && let Some(pair) = Search::by_root(question, z)?
    {
        return Ok(Answer::Yes(vec![pair]));
    }
    local_primes(question)?.and_then(|primes| {
        if let Some(prime) = common_factor(question, &primes)? {
            return Ok(Answer::no(Witness::CommonFactor(prime)));
        }
        let is_indefinite = matches!(shape, Shape::Indefinite(_));
        match Search::by_primes(question, &primes, every && !is_indefinite)? {
            pairs if pairs.is_empty() => Ok(Answer::no(Witness::Exhaustion)),
            _ if every && is_indefinite => Err(INFINITELY_MANY),
            pairs => Ok(Answer::Yes(pairs)),
        }
    })
}

/// The primes of `m ≠ 0`, unless it fails in some completion.
///
/// By Hilbert's reciprocity law, an `m` that fails at infinity fails at a prime as well.
pub fn local_primes<F: FiniteField>(question: &Question<F>) -> Result<Answer<Poly<F>, Primes<F>>> {
    let TwoSquares { form, m, budget, .. } = question;
    let (ring, d) = (&form.ring, form.ring.neg(&form.h));
    if fails_at_the_top(question) {
        return Ok(Answer::no(Witness::LeadingCoefficient));
    }
    for (prime, _) in factor(ring, &d, budget)?.factors {
        if let Some(witness) = local::obstruction(form, m, &prime, budget)? {
            return Ok(Answer::no(witness));
        }
    }
    limits::FACTOR_DEGREE.check(m.deg())?;
    let mut primes = Vec::new();
    for (part, multiplicity) in parts(question)? {
        for factor in F::irreducible_factors(ring, &part, budget)? {
            if multiplicity % 2 == 1 && !ring.is_residue(&d, &factor, budget)? {
                return Ok(Answer::no(Witness::Divisor { factor, multiplicity }));
            }
            primes.push((factor, multiplicity));
        }
    }
    Ok(Answer::Yes(primes))
}

/// With a weight of odd degree, the top term is that of `x²` or that of `h·y²`, as the degree of `m` says.
pub fn fails_at_the_top<F: FiniteField>(TwoSquares { form, m, .. }: &Question<F>) -> bool {
    let (ring, h) = (&form.ring, &form.h);
    let lead = if m.deg() % 2 == 1 { ring.base().mul(&ring.lead(m), &ring.lead(h)) } else { ring.lead(m) };
    h.deg() % 2 == 1 && !is_square(ring.base(), &lead)
}

/// For a proper pair, a repeated prime modulo whose square `−h` has no root.
fn common_factor<F: FiniteField>(question: &Question<F>, primes: &Primes<F>) -> Result<Option<Poly<F>>> {
    let (ring, d) = (question.ring(), question.ring().neg(&question.form.h));
    for (prime, _) in primes.iter().filter(|(_, multiplicity)| question.is_proper && *multiplicity > 1) {
        if local::valuation(ring, &d, prime)?.0 == 1 || !ring.is_residue(&d, prime, &question.budget)? {
            return Ok(Some(prime.clone()));
        }
    }
    Ok(None)
}
