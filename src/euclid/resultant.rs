//! Resultants and discriminants, from Euclid's remainders.

use crate::algebra::cutoffs::MODULAR_RESULTANT;
use crate::algebra::{Budget, Error, Field, Result};
use crate::poly::{Polynomial, PolynomialRing};

impl<F: Field> PolynomialRing<F> {
    /// `Res(a, b) = lead(a)^(deg b)·Π b(α)`, over the roots `α` of `a`. It is 0 if either of them is 0.
    ///
    /// It takes O(deg a·deg b) operations in the field. Over Q those are done modulo primes.
    ///
    /// # Errors
    /// [`Error::Limit`] and [`Error::OutOfTime`].
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::Rationals);
    /// let norm = ring.resultant(&ring.parse("X^2 + 1")?, &ring.parse("2X + 3")?, &Default::default())?;
    /// assert_eq!(norm.to_string(), "13");
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn resultant(
        &self,
        a: &Polynomial<F::Element>,
        b: &Polynomial<F::Element>,
        budget: &Budget,
    ) -> Result<F::Element> {
        let field = self.base();
        if let Some(modular) = field.modular_division().filter(|_| a.len().min(b.len()) >= MODULAR_RESULTANT)
            && let Some(resultant) = modular.resultant(a.coefficients(), b.coefficients(), budget)?
        {
            return Ok(resultant);
        }
        if a.is_zero() || b.is_zero() {
            return Ok(field.zero());
        }
        // What is still to be found is the product of `b` over the roots of the monic `a`.
        let (mut product, mut a, mut b) = (field.power(&self.lead(a), b.deg() as u64), self.monic(a)?, b.clone());
        while !a.is_constant() {
            budget.check()?;
            self.reduce_in_place(&mut b, &a)?;
            if b.is_zero() {
                return Ok(field.zero());
            }
            // Both ways round it is a product of differences of roots, and each of those changes its sign.
            let sign = field.small(if a.deg() % 2 == 1 && b.deg() % 2 == 1 { -1 } else { 1 });
            product = field.mul(&field.mul(&product, &sign), &field.power(&self.lead(&b), a.deg() as u64));
            (a, b) = (self.monic(&b)?, a);
        }
        Ok(product)
    }

    /// `lead^(2n−2)·Π (α − β)²`, over the pairs of roots of an `f` of degree `n`. It is 0 just for a repeated root.
    ///
    /// It costs one [`resultant`](Self::resultant), that of `f` and its derivative.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for a constant, [`Error::Limit`] and [`Error::OutOfTime`].
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::Rationals);
    /// assert_eq!(ring.discriminant(&ring.parse("X^3 - X - 1")?, &Default::default())?.to_string(), "-23");
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn discriminant(&self, f: &Polynomial<F::Element>, budget: &Budget) -> Result<F::Element> {
        if f.is_constant() {
            return Err(Error::Unsupported("a constant has no discriminant"));
        }
        let (field, n, derivative) = (self.base(), f.deg(), self.derivative(f));
        // Where the characteristic divides n, the derivative falls short of the degree n − 1 that the formula counts on.
        let missing = field.power(&self.lead(f), (n - 1 - derivative.deg()) as u64);
        let resultant = field.mul(&missing, &self.resultant(f, &derivative, budget)?);
        // The sign is (−1)^(n(n−1)/2), one for each pair of roots.
        let signed = if n % 4 < 2 { resultant } else { field.neg(&resultant) };
        Ok(field.mul(&signed, &self.inverse_of_lead(f)?))
    }
}
