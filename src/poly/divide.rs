//! Division with remainder: long division, and Newton's iteration on the reversed polynomials.
//!
//! A divisor whose leading coefficient has no inverse is a division by zero.

use super::{Cyclic, Poly, Polynomial, PolynomialRing};
use crate::algebra::limits::{self, Limit};
use crate::algebra::{Budget, Error, Field, Result};

impl<F: Field> PolynomialRing<F> {
    /// `(q, r)` with `a = q·b + r` and `deg r < deg b`.
    pub(crate) fn divide(&self, a: &Poly<F>, b: &Poly<F>) -> Result<(Poly<F>, Poly<F>)> {
        let mut rest = a.clone();
        let quotient = self.reduce_in_place(&mut rest, b)?;
        Ok((quotient, rest))
    }

    pub(crate) fn remainder(&self, a: &Poly<F>, b: &Poly<F>) -> Result<Poly<F>> {
        Ok(self.divide(a, b)?.1)
    }

    /// Replaces `a` by its remainder, and returns the quotient.
    pub(crate) fn reduce_in_place(&self, a: &mut Poly<F>, b: &Poly<F>) -> Result<Poly<F>> {
        self.reduce_within(a, b, Some(limits::QUOTIENT_BITS))
    }

    /// The same with any `limit` on the size of the quotient, or with none for a caller that cannot refuse.
    pub(crate) fn reduce_within(&self, a: &mut Poly<F>, b: &Poly<F>, limit: Option<Limit>) -> Result<Poly<F>> {
        let inverse = self.inverse_of_lead(b)?;
        let count = (a.len() + 1).saturating_sub(b.len());
        let coefficients = if count.min(b.len()) < self.cutoffs.newton {
            self.long_division(&mut a.coefficients, &b.coefficients, &inverse, limit)?
        } else {
            self.newton_division(&mut a.coefficients, &b.coefficients, &inverse)
        };
        self.trim(&mut a.coefficients);
        Ok(Polynomial { coefficients })
    }

    /// `a/b`, or `None` when there is a remainder.
    pub(crate) fn exact_quotient(&self, a: &Poly<F>, b: &Poly<F>, budget: &Budget) -> Result<Option<Poly<F>>> {
        if b.is_constant() {
            return Ok(Some(self.scale(&self.inverse_of_lead(b)?, a)));
        }
        if let Some(modular) = self.base().modular_division().filter(|_| !a.is_zero()) {
            return Ok(modular.quotient(&a.coefficients, &b.coefficients, budget)?.map(|q| self.trimmed(q)));
        }
        let (quotient, rest) = self.divide(a, b)?;
        Ok(rest.is_zero().then_some(quotient))
    }

    /// `a/b`, where `b` is known to divide `a`.
    pub(crate) fn cofactor(&self, a: &Poly<F>, b: &Poly<F>, budget: &Budget) -> Result<Poly<F>> {
        self.exact_quotient(a, b, budget)?.ok_or(Error::Internal("a factor does not divide"))
    }

    fn long_division(
        &self,
        a: &mut Vec<F::Element>,
        b: &[F::Element],
        inverse: &F::Element,
        limit: Option<Limit>,
    ) -> Result<Vec<F::Element>> {
        let (field, degree) = (self.base(), b.len() - 1);
        let mut quotient = vec![field.zero(); a.len().saturating_sub(degree)];
        let (count, mut bits) = (quotient.len() as u64, 0);
        for (power, c) in quotient.iter_mut().enumerate().rev() {
            if !field.is_zero(&a[power + degree]) {
                *c = field.mul(&a[power + degree], inverse);
                field.add_scaled(&mut a[power..power + degree], &field.neg(c), &b[..degree]);
                bits += field.bits(c);
                // Once a fair sample is in, the rest is taken to be no shorter, so that a refusal comes early.
                if let Some(limit) = limit.filter(|limit| bits > limit.maximum / 16) {
                    limit.check((bits / (count - power as u64)).saturating_mul(count))?;
                }
            }
        }
        a.truncate(degree);
        Ok(quotient)
    }

    fn newton_division(&self, a: &mut Vec<F::Element>, b: &[F::Element], inverse: &F::Element) -> Vec<F::Element> {
        let degree = b.len() - 1;
        let count = a.len() - degree;
        let mut quotient = self.multiply(&a[degree..], &self.reciprocal(b, inverse, count));
        quotient.drain(..count - 1);
        // The remainder is short, so the product that gives it may wrap round.
        let cyclic = Cyclic::new(self, degree, 1);
        let product = cyclic.backward(&[(&cyclic.forward(&quotient), &cyclic.forward(b))], 0..degree);
        *a = cyclic.fold(a)[..degree].to_vec();
        self.sub_from(a, &product);
        quotient
    }

    /// `⌊X^(deg b + count − 1) / b⌋`, which has `count` coefficients. `inverse` is that of the leading coefficient.
    pub(super) fn reciprocal(&self, b: &[F::Element], inverse: &F::Element, count: usize) -> Vec<F::Element> {
        let reversed: Vec<_> = b.iter().rev().take(count).cloned().collect();
        let mut series = self.series_inverse(&reversed, inverse, count);
        series.reverse();
        series
    }

    /// `1/f` modulo `X^count`, where `inverse` is `1/f(0)`.
    pub(crate) fn series_inverse(&self, f: &[F::Element], inverse: &F::Element, count: usize) -> Vec<F::Element> {
        if count <= 1 {
            return vec![inverse.clone(); count];
        }
        let known = count.div_ceil(2);
        let mut series = self.series_inverse(f, inverse, known);
        // What wraps round lands on the low half of f·series, which is known to be 1.
        let cyclic = Cyclic::new(self, count, 1);
        let spectrum = cyclic.forward(&series);
        let error = cyclic.backward(&[(&cyclic.forward(&f[..count.min(f.len())]), &spectrum)], known..count);
        let correction = cyclic.backward(&[(&cyclic.forward(&error), &spectrum)], 0..count - known);
        series.extend(correction.iter().map(|c| self.base().neg(c)));
        series
    }
}
