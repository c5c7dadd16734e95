//! Rings as values: the ring does the arithmetic, and its elements are plain data.

use std::fmt::Debug;

use num_bigint::{BigInt, BigUint, Sign};

use super::cutoffs::Cutoffs;
use super::hooks::{Convolver, Expansion, ModularDivision, ResidueKernel};
use super::{Budget, Result};

/// A ring with 1, not necessarily commutative.
///
/// Each element has one representation, so `==` is equality in the ring. An element must only be
/// handed to the ring that made it. So make residues and fractions with [`integer`](Self::integer) and the
/// arithmetic, or pass them through [`PolynomialRing::polynomial`](crate::PolynomialRing::polynomial).
///
/// ```
/// use continuant::{PrimeField, Ring};
///
/// let field = PrimeField::new(7)?;
/// assert_eq!(field.mul(&field.small(3), &field.small(5)), field.one());
/// # Ok::<(), continuant::Error>(())
/// ```
pub trait Ring: Clone + Debug + Send + Sync + 'static {
    /// The data of one element.
    type Element: Clone + Debug + PartialEq + Send + Sync + 'static;

    /// The additive identity.
    fn zero(&self) -> Self::Element;

    /// The multiplicative identity.
    fn one(&self) -> Self::Element;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `−a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a·b`, in that order.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `1/a`, or `None` when `a` is not a unit.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// `a − b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `a²`.
    fn square(&self, a: &Self::Element) -> Self::Element {
        self.mul(a, a)
    }

    /// `base` to the power `exponent`, in O(log exponent) products.
    fn pow(&self, base: &Self::Element, exponent: &BigUint) -> Self::Element {
        (0..exponent.bits()).rev().fold(self.one(), |power, bit| {
            let squared = self.square(&power);
            if exponent.bit(bit) { self.mul(&squared, base) } else { squared }
        })
    }

    /// [`pow`](Self::pow) with a machine integer as the exponent.
    fn power(&self, base: &Self::Element, exponent: u64) -> Self::Element {
        self.pow(base, &exponent.into())
    }

    /// Whether `a` is 0.
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// Whether `a` is 1.
    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    /// The image of the integer `n`.
    fn integer(&self, n: &BigInt) -> Self::Element {
        let magnitude = (0..n.bits()).rev().fold(self.zero(), |sum, bit| {
            let doubled = self.add(&sum, &sum);
            if n.magnitude().bit(bit) { self.add(&doubled, &self.one()) } else { doubled }
        });
        if n.sign() == Sign::Minus { self.neg(&magnitude) } else { magnitude }
    }

    /// The image of the machine integer `n`.
    fn small(&self, n: i64) -> Self::Element {
        self.integer(&n.into())
    }

    // The rest are hooks through which the crate's own rings speed up the generic algorithms.

    /// `a == b`. A ring that holds fractions must not leave this to num-rational, whose `==` recurses once for each
    /// term that the two continued fractions share.
    #[doc(hidden)]
    fn equals(&self, a: &Self::Element, b: &Self::Element) -> bool {
        a == b
    }

    /// The same for two lists.
    #[doc(hidden)]
    fn all_equal(&self, a: &[Self::Element], b: &[Self::Element]) -> bool {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| self.equals(a, b))
    }

    /// Whether the elements of another value of this type mean the same there. A type with no data is one ring.
    #[doc(hidden)]
    fn is_same_ring(&self, other: &Self) -> bool {
        size_of::<Self>() == 0 || std::ptr::eq(self, other)
    }

    /// Reduces data that a caller wrote down, where the type of an element has room for more than the elements.
    #[doc(hidden)]
    fn canonicalise(&self, _elements: &mut [Self::Element]) {}

    /// The length of `a`, in a ring whose elements can grow.
    #[doc(hidden)]
    fn bits(&self, _a: &Self::Element) -> u64 {
        0
    }

    /// Whether an element of the ring goes by this name.
    #[doc(hidden)]
    fn has_generator(&self, _name: &str) -> bool {
        false
    }

    /// Keeps the name of a generator apart from that of the `variable` of the polynomials over this ring.
    #[doc(hidden)]
    fn make_way_for(&mut self, _variable: &str) {}

    /// `target[k] += scalar·source[k]`, as far as both reach.
    #[doc(hidden)]
    fn add_scaled(&self, target: &mut [Self::Element], scalar: &Self::Element, source: &[Self::Element]) {
        for (sum, term) in target.iter_mut().zip(source).filter(|(_, term)| !self.is_zero(term)) {
            *sum = self.add(sum, &self.mul(scalar, term));
        }
    }

    /// `Σ a[k]·b[k]`, as far as both reach.
    #[doc(hidden)]
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// The matrix product `left·right` with `width` columns. Short rows end in zeros.
    #[doc(hidden)]
    fn matrix_product(
        &self,
        left: &[&[Self::Element]],
        right: &[&[Self::Element]],
        width: usize,
    ) -> Vec<Vec<Self::Element>> {
        let combine = |weights: &&[Self::Element]| {
            let mut sum = vec![self.zero(); width];
            weights.iter().zip(right).for_each(|(weight, row)| self.add_scaled(&mut sum, weight, row));
            sum
        };
        left.iter().map(combine).collect()
    }

    /// A transform for sums of up to `terms` products modulo `X^length − 1`, the length being 2^k or 3·2^k.
    #[doc(hidden)]
    fn convolver(&self, _length: usize, _terms: usize) -> Option<Box<dyn Convolver<Self::Element>>> {
        None
    }

    /// One long product, for rings whose transform depends on the size of the coefficients.
    #[doc(hidden)]
    fn convolve(&self, _a: &[Self::Element], _b: &[Self::Element]) -> Option<Vec<Self::Element>> {
        None
    }

    /// Where polynomial arithmetic over this ring changes algorithm.
    #[doc(hidden)]
    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::GENERIC
    }
}

/// A ring with an anti-automorphism `a ↦ ā` of order at most two, for which `a·ā = ā·a` is central.
pub trait Involution: Ring {
    /// `ā`. The default, the identity, suits any commutative ring.
    fn conjugate(&self, a: &Self::Element) -> Self::Element {
        a.clone()
    }

    /// `a·ā`.
    fn norm(&self, a: &Self::Element) -> Self::Element {
        self.mul(a, &self.conjugate(a))
    }
}

/// A ring with no zero divisors and a division that leaves a smaller remainder.
pub trait EuclideanRing: Ring {
    /// `(q, r)` with `a = q·b + r` and `r` smaller than `b`.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero) when `b` is 0, and
    /// [`Error::Limit`](crate::Error::Limit) for a quotient that would be too large.
    fn div_rem(&self, a: &Self::Element, b: &Self::Element) -> Result<(Self::Element, Self::Element)>;

    /// Euclid's whole run on `(a, b)`, where a commutative ring knows better than one division at a time.
    #[doc(hidden)]
    fn expand(
        &self,
        _a: &Self::Element,
        _b: &Self::Element,
        _budget: &Budget,
    ) -> Result<Option<Expansion<Self::Element>>> {
        Ok(None)
    }
}

/// A commutative ring in which every element but 0 has an inverse.
pub trait Field: Ring {
    /// Present where Euclid's remainders swell, so that divisions are better done modulo primes.
    #[doc(hidden)]
    fn modular_division(&self) -> Option<&dyn ModularDivision<Self::Element>> {
        None
    }

    /// A kernel for the residues modulo `f`, which is not constant, where the field has one for that degree.
    #[doc(hidden)]
    fn residue_kernel(&self, _f: &[Self::Element]) -> Option<Box<dyn ResidueKernel<Self::Element>>> {
        None
    }

    /// The rows `[s, t]` of cofactors after every division of Euclid whose divisor has at least the degree `floor`,
    /// where the field has a kernel for short runs. The first division is one of those.
    #[doc(hidden)]
    fn short_euclid(&self, _pair: [&[Self::Element]; 2], _floor: usize) -> Option<[[Vec<Self::Element>; 2]; 2]> {
        None
    }
}

/// A field with `q = p^k` elements, seen as a vector space over `F_p`.
pub trait FiniteField: Field {
    /// The prime `p`.
    fn characteristic(&self) -> BigUint;

    /// The dimension `k`.
    fn degree(&self) -> usize;

    /// The `k` coordinates of `a`, each from 0 to `p − 1`, in a basis that starts with 1.
    fn coordinates(&self, a: &Self::Element) -> Vec<BigUint>;

    /// The element with these coordinates. They are reduced modulo `p`, and missing ones are 0.
    fn element(&self, coordinates: &[BigUint]) -> Self::Element;

    /// The number `q` of elements.
    fn order(&self) -> BigUint {
        num_traits::pow(self.characteristic(), self.degree())
    }
}

/// The elements that a caller's data stand for.
pub fn canonical<R: Ring>(ring: &R, data: &[R::Element]) -> Vec<R::Element> {
    let mut elements = data.to_vec();
    ring.canonicalise(&mut elements);
    elements
}
