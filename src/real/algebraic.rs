//! Real roots with their minimal polynomials, and the values of rational functions at them.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::{Interval, RealRoot, has_root_inside, simplest_in_gap};
use crate::algebra::{Budget, Error, Result, Ring, limits};
use crate::factor::{ROOTS_OF_ZERO, factor, square_free_parts};
use crate::poly::PolynomialRing;
use crate::rings::rationals::to_primitive;
use crate::rings::{RationalPolynomial, Rationals};

/// An irreducible factor that has real roots.
#[derive(Clone)]
pub struct Irreducible {
    pub factor: RationalPolynomial,
    pub multiplicity: usize,
    /// Rising.
    pub roots: Vec<RealRoot>,
}

/// Those of `f ≠ 0`. A square-free part with no real root is not factored.
pub fn real_factors(f: &RationalPolynomial, budget: &Budget) -> Result<Vec<Irreducible>> {
    limits::FACTOR_DEGREE.check(f.deg())?;
    let (ring, line, mut found) = (PolynomialRing::new(Rationals), Interval::default(), Vec::new());
    for (part, multiplicity) in square_free_parts(&ring, f, budget)? {
        if part.deg() > 1 && !has_root_inside(&to_primitive(&part), &line, budget)? {
            continue;
        }
        for (factor, _) in factor(&ring, &part, budget)?.factors {
            let roots = match factor.coefficients() {
                [constant, lead] => vec![BigRational::new_raw(-constant.numer(), lead.numer().clone()).into()],
                _ => RealRoot::isolate(to_primitive(&factor), &line, budget)?,
            };
            found.extend((!roots.is_empty()).then_some(Irreducible { factor, multiplicity, roots }));
        }
    }
    Ok(found)
}

impl PolynomialRing<Rationals> {
    /// The real roots of `f` with their multiplicities, rising. Each comes with its minimal polynomial.
    ///
    /// The roots are isolated by continued fractions, in a few Taylor shifts each, of O(n²) additions. A square-free
    /// part that has a real root is [factored](crate::factor) as well.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for 0, [`Error::Limit`] and [`Error::OutOfTime`].
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::Rationals);
    /// let roots = ring.real_roots(&ring.parse("(X^2 - 2)(X - 1)^3")?, &Default::default())?;
    /// let written: Vec<_> = roots.iter().map(|(root, multiplicity)| format!("{root}: {multiplicity}")).collect();
    /// assert_eq!(written, ["-sqrt(2): 1", "1: 3", "sqrt(2): 1"]);
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn real_roots(&self, f: &RationalPolynomial, budget: &Budget) -> Result<Vec<(RealRoot, usize)>> {
        if f.is_zero() {
            return Err(ROOTS_OF_ZERO);
        }
        let mut roots = Vec::new();
        for Irreducible { multiplicity, roots: own, .. } in real_factors(f, budget)? {
            roots.extend(own.into_iter().map(|root| (root.tidied(), multiplicity)));
        }
        roots.sort();
        Ok(roots)
    }
}

impl RealRoot {
    /// The root of `f` from the first end to the second, both included, if there is exactly one.
    ///
    /// # Errors
    /// [`Error::Limit`] and [`Error::OutOfTime`].
    pub fn between(f: &RationalPolynomial, ends: [&BigRational; 2], budget: &Budget) -> Result<Option<Self>> {
        let [low, high] = ends.map(|end| Self::from(end.clone()));
        let factors = if f.is_zero() { Vec::new() } else { real_factors(f, budget)? };
        let mut inside = factors.into_iter().flat_map(|found| found.roots).filter(|root| low <= *root && *root <= high);
        Ok(inside.next().filter(|_| inside.next().is_none()))
    }

    /// The value of `numerator/denominator`, at a root of an irreducible polynomial where that is defined.
    ///
    /// It is a root of the characteristic polynomial of that element of Q[X]/(f). Signs at this number tell which.
    pub(crate) fn image(&self, [numerator, denominator]: [&RationalPolynomial; 2], budget: &Budget) -> Result<Self> {
        let (ring, f) = (PolynomialRing::new(Rationals), self.polynomial());
        let inverse = ring.inverse_mod(denominator, &f, budget)?.ok_or(Error::DivisionByZero)?;
        let element = ring.remainder(&ring.mul(numerator, &inverse), &f)?;
        if element.is_constant() {
            return Ok(ring.lead(&element).into());
        }
        let conjugates = square_free_parts(&ring, &characteristic_polynomial(&element, &f, budget)?, budget)?;
        let minimal = conjugates.first().map(|(part, _)| to_primitive(part)).ok_or(Error::DivisionByZero)?;
        let (mut roots, orientation) =
            (Self::isolate(minimal, &Interval::default(), budget)?, self.sign_of(denominator));
        while roots.len() > 1 {
            let upper = roots.split_off(roots.len() / 2);
            let cut = simplest_in_gap([roots.last(), upper.first()], budget)?;
            if self.sign_of(&ring.sub(numerator, &ring.scale(&cut, denominator))) == orientation {
                roots = upper;
            }
        }
        debug_assert!(orientation != Ordering::Equal);
        roots.pop().ok_or(Error::Internal("a real number has no real conjugate"))
    }
}

/// That of multiplication by `element` modulo `f`, from the traces of its powers by Newton's identities.
fn characteristic_polynomial(
    element: &RationalPolynomial,
    f: &RationalPolynomial,
    budget: &Budget,
) -> Result<RationalPolynomial> {
    let (ring, n) = (PolynomialRing::new(Rationals), f.deg());
    // The traces of the powers of X are the coefficients of f'/f at infinity.
    let (quotient, _) = ring.divide(&ring.mul(&ring.derivative(f), &ring.monomial(n)), f)?;
    let traces_of_x: Vec<_> = ring.padded(&quotient, n).into_iter().rev().collect();
    let (mut power, mut traces, mut descending) = (ring.one(), Vec::new(), vec![Rationals.one()]);
    for k in 1..=n {
        budget.check()?;
        power = ring.remainder(&ring.mul(&power, element), f)?;
        traces.insert(0, Rationals.dot(power.coefficients(), &traces_of_x));
        descending.push(Rationals.mul(&Rationals.dot(&descending, &traces), &Rationals.small(-(k as i64)).recip()));
    }
    descending.reverse();
    Ok(ring.trimmed(descending))
}
