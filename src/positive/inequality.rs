//! The question "is `f ≥ 0` on this interval?".

use num_rational::BigRational;
use num_traits::Signed;

use super::counterexample::{self, Counterexample};
use super::search::Search;
use super::terms::{Certificate, Square, end_factors, polynomial_length, ring, total};
use super::typed::Shape;
use crate::algebra::{Budget, Error, Result, Ring, limits};
use crate::poly::Polynomial;
use crate::real::Interval;
use crate::rings::RationalPolynomial;

/// Up to this degree, a certificate that follows the typed form is compared with one that does not.
const MAX_COMPARED_DEGREE: usize = 16;

/// The claim that a polynomial is not negative, or is positive, on an [`Interval`].
///
/// ```
/// use continuant::{Budget, Decision, Inequality, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(Rationals);
/// let claim = Inequality::new(ring.parse("X^4 + X + 1")?).strict();
/// let decision = claim.prove(&Budget::default())?;
/// assert_eq!(decision.to_string(), "true: it is (X^2 - 1/2)^2 + (X + 1/2)^2 + 1/2");
/// let Decision::True(terms) = decision else { panic!() };
/// assert_eq!(ring.display(&terms[0].base[0].0), "X^2 - 1/2");
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Inequality {
    f: RationalPolynomial,
    on: Interval,
    is_strict: bool,
    pub(crate) shape: Option<Shape>,
}

/// Whether an [`Inequality`] holds, and the proof. It displays as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Decision {
    /// The polynomial is the sum of these terms, as has been checked. For a strict claim, one of them is a constant
    /// times powers of `x − a` and `b − x` for ends that the interval leaves out.
    True(Vec<Term>),
    /// It does not hold.
    False(Counterexample),
}

/// `weight·multiplier·base²`, which is not negative on the interval from `a` to `b`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    /// It is positive.
    pub weight: BigRational,
    /// The factors of the multiplier: none, `x − a`, `b − x`, or both.
    pub multiplier: Vec<Polynomial<BigRational>>,
    /// The factors of the base, with their exponents. There are none if it is 1.
    pub base: Vec<(Polynomial<BigRational>, usize)>,
}

impl Term {
    /// The factors of the multiplier, and those of the base to an even power. One that is in both stands once.
    pub(crate) fn powers(self) -> Vec<(RationalPolynomial, usize)> {
        let mut powers: Vec<_> = self.multiplier.into_iter().map(|factor| (factor, 1)).collect();
        for (factor, exponent) in self.base {
            match powers.iter_mut().find(|(known, _)| ring().equals(known, &factor)) {
                Some((_, own)) => *own += 2 * exponent,
                None => powers.push((factor, 2 * exponent)),
            }
        }
        powers
    }
}

impl Inequality {
    /// The claim `f ≥ 0` on the real line.
    pub fn new(f: Polynomial<BigRational>) -> Self {
        Self { f, on: Interval::default(), is_strict: false, shape: None }
    }

    /// Claims `f > 0`.
    pub fn strict(self) -> Self {
        Self { is_strict: true, ..self }
    }

    /// Claims it on this interval only.
    pub fn on(self, interval: Interval) -> Self {
        Self { on: interval, ..self }
    }

    /// The polynomial `f`.
    pub fn polynomial(&self) -> &Polynomial<BigRational> {
        &self.f
    }

    /// Finds a short certificate, or the simplest counterexample. Every claim gets one or the other.
    ///
    /// The cost is about that of the complex roots, at a precision that tells the least value from 0.
    ///
    /// # Errors
    /// [`Error::Limit`] and [`Error::OutOfTime`].
    pub fn prove(&self, budget: &Budget) -> Result<Decision> {
        limits::FACTOR_DEGREE.check(self.f.deg())?;
        budget.with_threads(|| {
            let search = Search { on: &self.on, is_strict: self.is_strict, budget };
            let Some(certificate) = self.shortest(search)? else {
                return counterexample::find(&self.f, search).map(Decision::False);
            };
            let is_sound = certificate.squares.iter().all(|square| square.weight.is_positive())
                && (!self.is_strict || certificate.is_strict(&self.on))
                && ring().equals(&total(&certificate.squares, &self.on, budget)?, &self.f);
            let terms = is_sound.then(|| certificate.squares.into_iter().map(|square| self.term(square)).collect());
            terms.map(Decision::True).ok_or(Error::Internal("a certificate failed its check"))
        })
    }

    fn shortest(&self, search: Search) -> Result<Option<Certificate>> {
        // One strict part is enough for a sum, so a part may fall back on the weaker claim.
        let for_part = |part: &RationalPolynomial| match search.certificate(part)? {
            None if search.is_strict => Search { is_strict: false, ..search }.certificate(part),
            found => Ok(found),
        };
        let shape = self.shape.as_ref().filter(|shape| shape.has_structure());
        let typed = shape.map(|shape| shape.certificate(&self.on, &for_part)).transpose()?.flatten();
        let typed = typed.filter(|typed| !self.is_strict || typed.is_strict(&self.on));
        if self.f.deg() > MAX_COMPARED_DEGREE
            && typed.as_ref().is_some_and(|typed| typed.length <= 2 * polynomial_length(&self.f))
        {
            return Ok(typed);
        }
        Ok(typed.into_iter().chain(search.certificate(&self.f)?).min_by_key(|certificate| certificate.length))
    }

    fn term(&self, Square { weight, ends, shift, mut factors }: Square) -> Term {
        let mut multiplier = Vec::new();
        let mut base = Vec::from_iter((shift > 0).then(|| (ring().monomial(1), shift)));
        for (factor, exponent) in end_factors(&self.on).into_iter().zip(ends) {
            multiplier.extend((exponent % 2 == 1).then(|| factor.clone()));
            base.extend((exponent > 1).then_some((factor, exponent / 2)));
        }
        base.append(&mut factors);
        Term { weight, multiplier, base }
    }
}
