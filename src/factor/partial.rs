//! The questions that need less than all the factors: square-free parts, irreducibility and roots.

use super::field::FactorField;
use super::square_free::square_free_parts;
use crate::algebra::cutoffs::PARALLEL_DEGREE;
use crate::algebra::{Budget, Error, Result, limits, parallel};
use crate::poly::{Polynomial, PolynomialRing};

pub const ROOTS_OF_ZERO: Error = Error::Unsupported("every number is a root of the zero polynomial");

impl<F: FactorField> PolynomialRing<F> {
    /// The square-free and coprime `g` with `f = c·Π g^e`, each with its `e`. Those rise, and no `g` is constant.
    ///
    /// The `g` are normalised as in a [`Factorisation`](crate::Factorisation). Yun's algorithm finds them for about
    /// the cost of two gcds.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for 0, and [`Error::OutOfTime`].
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::Rationals);
    /// let parts = ring.square_free_decomposition(&ring.parse("X^5 - X^3")?, &Default::default())?;
    /// assert_eq!(parts, [(ring.parse("X^2 - 1")?, 1), (ring.generator(), 3)]);
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn square_free_decomposition(
        &self,
        f: &Polynomial<F::Element>,
        budget: &Budget,
    ) -> Result<Vec<(Polynomial<F::Element>, usize)>> {
        if f.is_zero() {
            return Err(Error::Unsupported("zero has no factorisation"));
        }
        let mut parts = square_free_parts(self, f, budget)?;
        parts.sort_by_key(|(_, multiplicity)| *multiplicity);
        Ok(parts)
    }

    /// Whether `f` is not constant and is no product of two polynomials of lower degree.
    ///
    /// Over a finite field it stops at the least degree of a factor, so most reducible polynomials are quick. Over
    /// other fields it costs as much as [`factor`](crate::factor).
    ///
    /// # Errors
    /// [`Error::Limit`] and [`Error::OutOfTime`].
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::PrimeField::new(2)?);
    /// assert!(ring.is_irreducible(&ring.parse("X^127 + X + 1")?, &Default::default())?);
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn is_irreducible(&self, f: &Polynomial<F::Element>, budget: &Budget) -> Result<bool> {
        limits::FACTOR_DEGREE.check(f.deg())?;
        if f.is_constant() || !self.gcd(f, &self.derivative(f), budget)?.is_constant() {
            return Ok(false);
        }
        let f = F::normalise(self, f)?;
        budget
            .with_threads(|| parallel::with_helper(f.deg() >= PARALLEL_DEGREE, || F::is_irreducible(self, &f, budget)))
    }

    /// The roots of `f` in the field, with their multiplicities. Residues rise, and fractions go by their size.
    ///
    /// Over `F_q` it splits `gcd(f, X^q − X)` and never factors the rest, so it takes O(log q·log n) products. Over
    /// other fields it costs as much as [`factor`](crate::factor).
    ///
    /// # Errors
    /// [`Error::Unsupported`] for 0, [`Error::Limit`] and [`Error::OutOfTime`].
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::PrimeField::new(7)?);
    /// let roots = ring.roots(&ring.parse("(X^2 - 2)(X - 1)^2")?, &Default::default())?;
    /// assert_eq!(roots, [(1, 2), (3, 1), (4, 1)]);
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn roots(&self, f: &Polynomial<F::Element>, budget: &Budget) -> Result<Vec<(F::Element, usize)>> {
        if f.is_zero() {
            return Err(ROOTS_OF_ZERO);
        }
        let mut roots = Vec::new();
        for (part, multiplicity) in square_free_parts(self, f, budget)? {
            let own = budget.with_threads(|| F::roots(self, &part, budget))?;
            roots.extend(own.into_iter().map(|root| (root, multiplicity)));
        }
        roots.sort_by(|(a, _), (b, _)| self.base().compare(a, b));
        Ok(roots)
    }
}
