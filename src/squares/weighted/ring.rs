//! What differs between Z and `F_q[X]`.

use std::cmp::Ordering;

use crate::algebra::{Budget, EuclideanRing, Result, Ring};
use crate::squares::form::{NormForm, Pair};

/// A prime and its exponent.
pub type PrimePower<R> = (<R as Ring>::Element, usize);

/// Where `√D` lies.
pub enum Shape<E> {
    /// Not in the completion at infinity, so that `x²` and `h·y²` cannot cancel.
    Definite,
    /// In that completion but not in the ring. This is its integer or polynomial part.
    Indefinite(E),
    /// In the ring, so that the form is `(x + ky)(x − ky)`.
    Split(E),
}

/// Z, or the polynomials over a finite field of odd characteristic.
pub trait GlobalRing: EuclideanRing {
    fn shape(&self, d: &Self::Element, budget: &Budget) -> Result<Shape<Self::Element>>;

    /// Whether `a` is a square modulo an odd prime. Over Z the prime must not divide it.
    fn is_residue(&self, a: &Self::Element, prime: &Self::Element, budget: &Budget) -> Result<bool>;

    /// Every root of `d` modulo a prime, or modulo a power of a prime that does not divide `d`.
    fn square_roots(&self, d: &Self::Element, power: &PrimePower<Self>, budget: &Budget) -> Result<Vec<Self::Element>>;

    /// There is none unless `a` and `n` are coprime.
    fn modular_inverse(&self, a: &Self::Element, n: &Self::Element, budget: &Budget) -> Result<Option<Self::Element>>;

    /// The pairs of constants with this norm, up to signs and as they are needed. There are none unless it is a unit.
    fn constant_pairs(
        form: &NormForm<Self>,
        norm: &Self::Element,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<Pair<Self>>>;

    /// Cornacchia's candidate: the first remainder of Euclid on `(n, z)` that is at most `√n`, and its cofactor.
    fn cornacchia(&self, n: &Self::Element, z: &Self::Element, budget: &Budget) -> Result<Pair<Self>>;

    /// Two neighbouring convergents of `(z + √D)/n`, the later one first, with no solution before them.
    fn basis(form: &NormForm<Self>, n: &Self::Element, z: &Self::Element, _budget: &Budget) -> Result<[Pair<Self>; 2]> {
        Ok(first_basis(&form.ring, n, z))
    }

    /// `⌊(P + √D)/Q⌋`, from `P + ⌊√D⌋` and `Q`.
    fn floor(&self, numerator: &Self::Element, q: &Self::Element) -> Result<Self::Element>;

    /// Whether `(P + √D)/Q` is large and its conjugate small, and over Z of the other sign. Exactly those have a purely
    /// periodic continued fraction.
    fn is_reduced(&self, p: &Self::Element, q: &Self::Element, floor_of_root: &Self::Element) -> bool;

    /// The positive or monic associate of `a ≠ 0`.
    fn normalised(&self, a: &Self::Element) -> Result<Self::Element>;

    /// A unit. If `u·a = b` for a unit `u` that is a square, it is that one.
    fn unit_ratio(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The order in which solutions are listed.
    fn compare(&self, a: &Self::Element, b: &Self::Element) -> Ordering;

    /// The number of bits, or of coefficients.
    fn length(&self, a: &Self::Element) -> u64;

    /// The cost of one division step on numbers as long as `a`, where one on machine words costs 2.
    fn cost(&self, a: &Self::Element) -> u64;

    /// Equal for equal elements, and seldom for others.
    fn fingerprint(&self, a: &Self::Element) -> u64;

    /// `a/b`, if `b` divides `a`.
    fn try_divide(&self, a: &Self::Element, b: &Self::Element) -> Result<Option<Self::Element>> {
        let (quotient, rest) = self.div_rem(a, b)?;
        Ok(self.is_zero(&rest).then_some(quotient))
    }

    fn are_coprime(&self, a: &Self::Element, b: &Self::Element, budget: &Budget) -> Result<bool> {
        if self.is_zero(b) {
            return Ok(self.inverse(a).is_some());
        }
        Ok(self.inverse(b).is_some() || self.modular_inverse(a, b, budget)?.is_some())
    }
}

/// What the convergents of `(z + √D)/n` start from.
pub fn first_basis<R: Ring>(ring: &R, n: &R::Element, z: &R::Element) -> [Pair<R>; 2] {
    [[n.clone(), ring.zero()], [ring.neg(z), ring.one()]]
}
