//! Euclid's algorithm in any Euclidean ring, and what its quotients give.

use super::continuant::continuant_matrix;
use crate::algebra::hooks::Expansion;
use crate::algebra::{Budget, EuclideanRing, Result, Ring};

/// The continuant representation of a pair: `a = [q1, …, qn]·gcd` and `b = [q2, …, qn]·gcd`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct QuotientSequence<E> {
    /// `q1, …, qn`. There are none when `b = 0`.
    pub quotients: Vec<E>,
    /// The last remainder that is not zero, as it falls.
    pub gcd: E,
    /// `[s, t]` with `s·a + t·b = gcd`.
    pub bezout: [E; 2],
}

/// One line of Euclid's algorithm: `dividend = quotient·divisor + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division<E> {
    /// What is divided.
    pub dividend: E,
    /// What it is divided by.
    pub divisor: E,
    /// How often that goes.
    pub quotient: E,
    /// What is left.
    pub remainder: E,
}

/// Quotients that property P–2 has scaled to a palindrome, so that `m = unit·[q1, …, qs, qs, …, q1]`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Palindrome<E> {
    /// The last remainder `u`.
    pub unit: E,
    /// The whole palindrome.
    pub quotients: Vec<E>,
}

/// Runs Euclid's algorithm on `a` and `b`. The Bézout cofactors are the continuants of property P–6.
///
/// Polynomials of degree `n` over a finite field take O(log n) products. Integer remainders are never negative.
///
/// # Errors
/// [`Error::Limit`](crate::Error::Limit) and [`Error::OutOfTime`](crate::Error::OutOfTime).
///
/// ```
/// use continuant::{BigInt, Budget, Integers, euclid};
///
/// let run = euclid(&Integers, &13.into(), &5.into(), &Budget::default())?;
/// assert_eq!(run.quotients, [2, 1, 1, 2].map(BigInt::from));
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn euclid<R: EuclideanRing>(
    ring: &R,
    a: &R::Element,
    b: &R::Element,
    budget: &Budget,
) -> Result<QuotientSequence<R::Element>> {
    let (quotients, gcd, [s, t]) = if let Some(run) = ring.expand(a, b, budget)? {
        let [[_, t], [_, s]] = run.continuants;
        (run.quotients, run.gcd, [s, t])
    } else {
        // Without commutativity, P–6 needs the quotients in reverse.
        let (quotients, gcd) = plain_run(ring, a, b, budget)?;
        let [_, [t, s]] = continuant_matrix(ring, &quotients.iter().rev().cloned().collect::<Vec<_>>());
        (quotients, gcd, [s, t])
    };
    let bezout = if quotients.len() % 2 == 0 { [s, ring.neg(&t)] } else { [ring.neg(&s), t] };
    Ok(QuotientSequence { quotients, gcd, bezout })
}

/// The quotients and the gcd, with the four continuants at the corners of the sequence.
pub fn expand<R: EuclideanRing>(
    ring: &R,
    a: &R::Element,
    b: &R::Element,
    budget: &Budget,
) -> Result<Expansion<R::Element>> {
    if let Some(run) = ring.expand(a, b, budget)? {
        return Ok(run);
    }
    let (quotients, gcd) = plain_run(ring, a, b, budget)?;
    Ok(Expansion { continuants: continuant_matrix(ring, &quotients), quotients, gcd })
}

fn plain_run<R: EuclideanRing>(
    ring: &R,
    a: &R::Element,
    b: &R::Element,
    budget: &Budget,
) -> Result<(Vec<R::Element>, R::Element)> {
    divisions(ring, a, b, budget).try_fold((Vec::new(), a.clone()), |(mut quotients, _), division| {
        let Division { divisor, quotient, .. } = division?;
        quotients.push(quotient);
        Ok((quotients, divisor))
    })
}

/// The divisions of Euclid's algorithm, one at a time.
pub fn divisions<'a, R: EuclideanRing>(
    ring: &'a R,
    a: &R::Element,
    b: &R::Element,
    budget: &'a Budget,
) -> impl Iterator<Item = Result<Division<R::Element>>> + use<'a, R> {
    let mut pair = Some((a.clone(), b.clone()));
    std::iter::from_fn(move || {
        let (dividend, divisor) = pair.take().filter(|(_, divisor)| !ring.is_zero(divisor))?;
        Some(budget.check().and_then(|()| ring.div_rem(&dividend, &divisor)).map(|(quotient, remainder)| {
            pair = Some((divisor.clone(), remainder.clone()));
            Division { dividend, divisor, quotient, remainder }
        }))
    })
}

impl<E: Clone + PartialEq> QuotientSequence<E> {
    /// Scales the quotients alternately by `1/u` and `u`, where `u` is the gcd.
    ///
    /// For `(m, z)` with `m` dividing `z² + 1` and `z` reduced, the result is a palindrome, as long as −1 is not
    /// a square among the coefficients. It is `None` when it is not one, or when `u` is no unit.
    ///
    /// ```
    /// use continuant::{Budget, PolynomialRing, Rationals, euclid};
    ///
    /// let ring = PolynomialRing::new(Rationals);
    /// let (m, z) = (ring.parse("2X^4-2X^3+3X^2-2X+1")?, ring.parse("2X^3+X")?);
    /// let palindrome = euclid(&ring, &m, &z, &Budget::default())?.palindrome(&ring).unwrap();
    /// assert_eq!(palindrome.unit, ring.parse("2")?);
    /// assert_eq!(palindrome.quotients[1], ring.parse("2X+1")?);
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn palindrome<R: Ring<Element = E>>(&self, ring: &R) -> Option<Palindrome<E>> {
        Palindrome::scaled_from(ring, self.quotients.iter(), &self.gcd)
    }
}

impl<E: Clone + PartialEq> Palindrome<E> {
    pub(crate) fn scaled_from<'a, R: Ring<Element = E>>(
        ring: &R,
        raw: impl Iterator<Item = &'a E>,
        unit: &'a E,
    ) -> Option<Self> {
        let scales = [ring.inverse(unit)?, unit.clone()];
        let quotients: Vec<E> = raw.zip(scales.iter().cycle()).map(|(q, scale)| ring.mul(scale, q)).collect();
        let mut mirrored = quotients.iter().zip(quotients.iter().rev());
        let is_palindrome = quotients.len().is_multiple_of(2) && mirrored.all(|(a, b)| ring.equals(a, b));
        is_palindrome.then(|| Self { unit: unit.clone(), quotients })
    }
}
