//! An element together with its ring, so that the operators can be written.

use std::fmt;
use std::ops::{Add, AddAssign, Deref, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{EuclideanRing, Result, Ring};

/// An element that carries its ring, and so has `+`, `-`, `*`, `==` and `Display`.
///
/// The operators take values, references and `i64` on either side. It dereferences to the plain element, so it can be
/// given to any function that takes one.
///
/// ```
/// use continuant::{PolynomialRing, Rationals, RingElement, two_squares};
///
/// let ring = PolynomialRing::new(Rationals);
/// let t = &RingElement::new(&ring, ring.generator());
/// let m = 2 * t.pow(4) - 2 * t.pow(3) + 3 * t * t - 2 * t + 1;
///
/// let found = two_squares(&ring, &m)?.yes().expect("it is a sum of two squares");
/// let [x, y] = &[found.x, found.y].map(|part| RingElement::new(&ring, part));
/// assert!(x*x + y*y == m);
/// assert_eq!(x.to_string(), "X^2 - X + 1");
/// # Ok::<(), continuant::Error>(())
/// ```
///
/// # Panics
/// Mixing two rings is a mistake in the program, like an index out of bounds. Rings of different types do not compile
/// together. With two of one type, such as `F_5` and `F_7`, an operator panics with a message that says so, and
/// [`has_ring_of`](Self::has_ring_of) tells beforehand.
#[derive(Clone)]
pub struct RingElement<'r, R: Ring> {
    ring: &'r R,
    value: R::Element,
}

impl<'r, R: Ring> RingElement<'r, R> {
    /// The element `value` of `ring`. A residue or a fraction need not be reduced.
    pub fn new(ring: &'r R, mut value: R::Element) -> Self {
        ring.canonicalise(std::slice::from_mut(&mut value));
        Self { ring, value }
    }

    /// Its ring.
    pub fn ring(&self) -> &'r R {
        self.ring
    }

    /// The plain element.
    pub fn into_inner(self) -> R::Element {
        self.value
    }

    /// Whether the two can be combined: their rings have the same modulus and the same variable. Two values of a
    /// [`Ring`] from outside this crate count as one ring only if that type holds no data.
    pub fn has_ring_of(&self, other: &RingElement<R>) -> bool {
        std::ptr::eq(self.ring, other.ring) || self.ring.is_same_ring(other.ring)
    }

    /// Its power, in O(log exponent) products.
    #[must_use]
    pub fn pow(&self, exponent: u64) -> Self {
        self.with(self.ring.power(&self.value, exponent))
    }

    /// `1/self`, or `None` when it is not a unit.
    pub fn inverse(&self) -> Option<Self> {
        self.ring.inverse(&self.value).map(|inverse| self.with(inverse))
    }

    /// The quotient and the remainder. A division can fail, so there is no `/` or `%`.
    ///
    /// # Errors
    /// As [`EuclideanRing::div_rem`].
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)>
    where
        R: EuclideanRing,
    {
        let (quotient, rest) = self.ring.div_rem(&self.value, self.operand(divisor))?;
        Ok((self.with(quotient), self.with(rest)))
    }

    fn with(&self, value: R::Element) -> Self {
        Self { ring: self.ring, value }
    }

    #[track_caller]
    fn operand<'a>(&self, other: &'a Self) -> &'a R::Element {
        assert!(self.has_ring_of(other), "the operands are in different rings:\n  {:?}\n  {:?}", self.ring, other.ring);
        &other.value
    }
}

impl<R: Ring> Deref for RingElement<'_, R> {
    type Target = R::Element;

    fn deref(&self) -> &R::Element {
        &self.value
    }
}

impl<R: Ring> fmt::Debug for RingElement<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

/// One operator, for each way that its two sides can be given.
macro_rules! operator {
    ($trait:ident::$name:ident, $assign_trait:ident::$assign:ident) => {
        operator!(@left $trait::$name for RingElement<'r, R>);
        operator!(@left $trait::$name for &RingElement<'r, R>);
        operator!(@assign $assign_trait::$assign by $trait::$name: RingElement<'r, R>, &RingElement<'r, R>, i64);
    };
    (@assign $assign_trait:ident::$assign:ident by $trait:ident::$name:ident: $($other:ty),*) => {$(
        impl<'r, R: Ring> $assign_trait<$other> for RingElement<'r, R> {
            #[track_caller]
            fn $assign(&mut self, other: $other) {
                *self = $trait::$name(&*self, other);
            }
        }
    )*};
    (@left $trait:ident::$name:ident for $own:ty) => {
        operator!(@one $trait::$name(a: $own, b: RingElement<'r, R>) a.with(a.ring.$name(&a.value, a.operand(&b))));
        operator!(@one $trait::$name(a: $own, b: &RingElement<'r, R>) a.with(a.ring.$name(&a.value, a.operand(b))));
        operator!(@one $trait::$name(a: $own, n: i64) a.with(a.ring.$name(&a.value, &a.ring.small(n))));
        operator!(@one $trait::$name(n: i64, b: $own) b.with(b.ring.$name(&b.ring.small(n), &b.value)));
    };
    (@one $trait:ident::$name:ident($left:ident: $left_type:ty, $right:ident: $right_type:ty) $value:expr) => {
        impl<'r, R: Ring> $trait<$right_type> for $left_type {
            type Output = RingElement<'r, R>;

            #[track_caller]
            fn $name(self, $right: $right_type) -> RingElement<'r, R> {
                let $left = self;
                $value
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign);
operator!(Sub::sub, SubAssign::sub_assign);
operator!(Mul::mul, MulAssign::mul_assign);

impl<'r, R: Ring> Neg for &RingElement<'r, R> {
    type Output = RingElement<'r, R>;

    fn neg(self) -> Self::Output {
        self.with(self.ring.neg(&self.value))
    }
}

impl<R: Ring> Neg for RingElement<'_, R> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl<R: Ring> PartialEq for RingElement<'_, R> {
    #[track_caller]
    fn eq(&self, other: &Self) -> bool {
        self.ring.equals(&self.value, self.operand(other))
    }
}

impl<R: Ring> PartialEq<&Self> for RingElement<'_, R> {
    #[track_caller]
    fn eq(&self, other: &&Self) -> bool {
        self == *other
    }
}

impl<'r, R: Ring> PartialEq<RingElement<'r, R>> for &RingElement<'r, R> {
    #[track_caller]
    fn eq(&self, other: &RingElement<'r, R>) -> bool {
        *self == other
    }
}

impl<R: Ring> PartialEq<i64> for RingElement<'_, R> {
    fn eq(&self, n: &i64) -> bool {
        self.ring.equals(&self.value, &self.ring.small(*n))
    }
}
