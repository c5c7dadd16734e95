//! `R[X]` as a ring, and the operations on it that take linear time.

use std::sync::Arc;

use num_bigint::BigInt;

use super::{Poly, Polynomial};
use crate::algebra::cutoffs::Cutoffs;
use crate::algebra::{Error, Involution, Result, Ring, canonical};

/// The ring `R[X]`. Over a field it is Euclidean.
///
/// Over the crate's own rings, a product of degree `n` takes O(n log n) operations.
///
/// ```
/// use continuant::{PolynomialRing, PrimeField, Ring};
///
/// let ring = PolynomialRing::new(PrimeField::new(3)?).with_variable("t");
/// let f = ring.polynomial(vec![1, 1]);
/// assert_eq!(ring.square(&f), ring.polynomial(vec![1, 2, 1]));
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolynomialRing<R> {
    pub(crate) base: R,
    variable: Arc<str>,
    pub(crate) cutoffs: Cutoffs,
}

impl<R: Ring> PolynomialRing<R> {
    /// The polynomials over `base`, printed in `X`.
    ///
    /// One name never means two things. If the generator of `base` has the name of the variable, then in this ring
    /// it is read and printed as `a`, or as the next letter that is free.
    pub fn new(mut base: R) -> Self {
        base.make_way_for("X");
        Self { cutoffs: base.cutoffs(), base, variable: "X".into() }
    }

    /// The same ring, printed in another variable.
    #[must_use]
    pub fn with_variable(mut self, name: &str) -> Self {
        self.base.make_way_for(name);
        self.rename(name);
        self
    }

    pub(crate) fn rename(&mut self, variable: &str) {
        self.variable = variable.into();
    }

    #[cfg(test)]
    pub(crate) fn with_cutoffs(self, cutoffs: Cutoffs) -> Self {
        Self { cutoffs, ..self }
    }

    /// The ring of coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The name that the variable is printed with.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// The polynomial with these coefficients, in ascending powers. Residues and fractions need not be reduced.
    pub fn polynomial(&self, mut coefficients: Vec<R::Element>) -> Polynomial<R::Element> {
        self.base.canonicalise(&mut coefficients);
        self.trimmed(coefficients)
    }

    /// The same for coefficients that the ring has computed, which are reduced already.
    pub(crate) fn trimmed(&self, mut coefficients: Vec<R::Element>) -> Poly<R> {
        self.trim(&mut coefficients);
        Polynomial { coefficients }
    }

    /// The constant polynomial `c`.
    pub fn constant(&self, c: R::Element) -> Polynomial<R::Element> {
        self.polynomial(vec![c])
    }

    /// The polynomial `X`.
    pub fn generator(&self) -> Polynomial<R::Element> {
        self.monomial(1)
    }

    /// `f(point)`, by Horner's rule.
    pub fn evaluate(&self, f: &Polynomial<R::Element>, point: &R::Element) -> R::Element {
        let (base, point) = (&self.base, &canonical(&self.base, std::slice::from_ref(point))[0]);
        f.coefficients.iter().rev().fold(base.zero(), |value, c| base.add(&base.mul(&value, point), c))
    }

    pub(crate) fn trim(&self, coefficients: &mut Vec<R::Element>) {
        while coefficients.pop_if(|c| self.base.is_zero(c)).is_some() {}
    }

    /// `X^degree`.
    pub(crate) fn monomial(&self, degree: usize) -> Poly<R> {
        let mut coefficients = vec![self.base.zero(); degree + 1];
        coefficients[degree] = self.base.one();
        Polynomial { coefficients }
    }

    /// The polynomial whose coefficients are the images of those of `f`.
    pub(crate) fn map<E>(&self, f: &Polynomial<E>, image: impl FnMut(&E) -> R::Element) -> Poly<R> {
        self.trimmed(f.coefficients.iter().map(image).collect())
    }

    pub(crate) fn coefficient(&self, f: &Poly<R>, power: usize) -> R::Element {
        f.coefficients.get(power).cloned().unwrap_or_else(|| self.base.zero())
    }

    /// The leading coefficient, and 0 for 0.
    pub(crate) fn lead(&self, f: &Poly<R>) -> R::Element {
        self.coefficient(f, f.deg())
    }

    /// The first `count` coefficients, with zeros where `f` has run out.
    pub(crate) fn padded(&self, f: &Poly<R>, count: usize) -> Vec<R::Element> {
        (0..count).map(|power| self.coefficient(f, power)).collect()
    }

    pub(crate) fn scale(&self, c: &R::Element, f: &Poly<R>) -> Poly<R> {
        if self.base.is_one(c) { f.clone() } else { self.map(f, |coefficient| self.base.mul(c, coefficient)) }
    }

    pub(crate) fn inverse_of_lead(&self, f: &Poly<R>) -> Result<R::Element> {
        match f.leading() {
            Some(lead) if self.base.is_one(lead) => Ok(lead.clone()),
            lead => lead.and_then(|lead| self.base.inverse(lead)).ok_or(Error::DivisionByZero),
        }
    }

    /// `f` over its leading coefficient, in linear time.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for 0, and for a leading coefficient that is no unit.
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::Rationals);
    /// assert_eq!(ring.monic(&ring.parse("2X + 1")?)?, ring.parse("X + 1/2")?);
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn monic(&self, f: &Polynomial<R::Element>) -> Result<Polynomial<R::Element>> {
        Ok(self.scale(&self.inverse_of_lead(f)?, f))
    }

    /// `c^n·f(X/c)`.
    pub(crate) fn with_roots_times(&self, f: &Poly<R>, c: &R::Element) -> Poly<R> {
        let (mut coefficients, mut power) = (f.coefficients().to_vec(), self.base.one());
        for coefficient in coefficients.iter_mut().rev().skip(1).filter(|_| !self.base.is_one(c)) {
            power = self.base.mul(&power, c);
            *coefficient = self.base.mul(coefficient, &power);
        }
        self.trimmed(coefficients)
    }

    /// `f' = Σ k·c_k·X^(k−1)`, in linear time.
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::PrimeField::new(3)?);
    /// assert_eq!(ring.derivative(&ring.parse("X^3 + X^2")?), ring.parse("2X")?);
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn derivative(&self, f: &Polynomial<R::Element>) -> Polynomial<R::Element> {
        let terms = f.coefficients.iter().zip(0..).skip(1);
        self.trimmed(terms.map(|(c, power)| self.base.mul(&self.base.small(power), c)).collect())
    }

    /// The largest `k` for which `f` is a polynomial in `X^k`, and 0 for a constant.
    pub(crate) fn period(&self, f: &Poly<R>) -> usize {
        (1..f.len()).filter(|&power| !self.base.is_zero(&f.coefficients[power])).fold(0, num_integer::gcd)
    }

    /// The polynomial made of every `k`-th coefficient, starting with that of `X^first`.
    pub(crate) fn deflate(&self, f: &Poly<R>, first: usize, k: usize) -> Poly<R> {
        self.trimmed(f.coefficients.iter().skip(first).step_by(k).cloned().collect())
    }

    /// `f(X^k)`.
    pub(crate) fn inflate(&self, f: &Poly<R>, k: usize) -> Poly<R> {
        let mut coefficients = vec![self.base.zero(); f.deg() * k + 1];
        coefficients.iter_mut().step_by(k).zip(&f.coefficients).for_each(|(place, c)| place.clone_from(c));
        self.trimmed(coefficients)
    }

    /// `target += source`, as far as both reach.
    pub(crate) fn add_into(&self, target: &mut [R::Element], source: &[R::Element]) {
        target.iter_mut().zip(source).for_each(|(sum, term)| *sum = self.base.add(sum, term));
    }

    /// `target −= source`, as far as both reach.
    pub(crate) fn sub_from(&self, target: &mut [R::Element], source: &[R::Element]) {
        target.iter_mut().zip(source).for_each(|(rest, term)| *rest = self.base.sub(rest, term));
    }

    /// A copy of `a` that is at least as long as `b`.
    fn widened(&self, a: &Poly<R>, b: &Poly<R>) -> Vec<R::Element> {
        let mut copy = Vec::with_capacity(a.len().max(b.len()));
        copy.extend_from_slice(&a.coefficients);
        copy.resize(a.len().max(b.len()), self.base.zero());
        copy
    }
}

impl<R: Ring> Ring for PolynomialRing<R> {
    type Element = Polynomial<R::Element>;

    fn zero(&self) -> Poly<R> {
        Polynomial::ZERO
    }

    fn equals(&self, f: &Poly<R>, g: &Poly<R>) -> bool {
        self.base.all_equal(f.coefficients(), g.coefficients())
    }

    fn one(&self) -> Poly<R> {
        self.constant(self.base.one())
    }

    fn add(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        let mut sum = self.widened(a, b);
        self.add_into(&mut sum, &b.coefficients);
        self.trimmed(sum)
    }

    fn sub(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        let mut difference = self.widened(a, b);
        self.sub_from(&mut difference, &b.coefficients);
        self.trimmed(difference)
    }

    fn neg(&self, a: &Poly<R>) -> Poly<R> {
        self.map(a, |c| self.base.neg(c))
    }

    fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        self.trimmed(self.multiply(&a.coefficients, &b.coefficients))
    }

    /// Only constants count as units, as is right over any ring with no nilpotents.
    fn inverse(&self, a: &Poly<R>) -> Option<Poly<R>> {
        self.inverse_of_lead(a).ok().filter(|_| a.is_constant()).map(|inverse| self.trimmed(vec![inverse]))
    }

    fn integer(&self, n: &BigInt) -> Poly<R> {
        self.constant(self.base.integer(n))
    }

    fn is_same_ring(&self, other: &Self) -> bool {
        self.variable == other.variable && self.base.is_same_ring(&other.base)
    }

    fn bits(&self, a: &Poly<R>) -> u64 {
        a.coefficients.iter().map(|c| self.base.bits(c)).sum()
    }
}

impl<R: Involution> Involution for PolynomialRing<R> {
    fn conjugate(&self, a: &Poly<R>) -> Poly<R> {
        self.map(a, |c| self.base.conjugate(c))
    }
}
