//! The content and the primitive part, in `Z[X]` and `Q[X]`.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::integers::primitive_part;
use super::rationals::{from_integers, to_primitive};
use super::{Integers, Rationals};
use crate::algebra::Ring;
use crate::poly::{Polynomial, PolynomialRing};

impl PolynomialRing<Integers> {
    /// The gcd of the coefficients, with the sign of the leading one, so that `f = content·primitive_part`.
    /// It takes one gcd for each coefficient.
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::Integers);
    /// let f = ring.parse("6 - 4X")?;
    /// assert_eq!((ring.content(&f), ring.primitive_part(&f)), ((-2).into(), ring.parse("2X - 3")?));
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn content(&self, f: &Polynomial<BigInt>) -> BigInt {
        BigInt::from_biguint(self.lead(f).sign(), super::integers::content(f.coefficients()))
    }

    /// `f` over its [`content`](Self::content), and 0 for 0. Its leading coefficient is positive.
    pub fn primitive_part(&self, f: &Polynomial<BigInt>) -> Polynomial<BigInt> {
        primitive_part(f)
    }
}

impl PolynomialRing<Rationals> {
    /// The fraction with `f = content·primitive_part`, and 0 for 0. It takes a few gcds for each coefficient.
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::Rationals);
    /// let f = ring.parse("4X/3 + 2")?;
    /// assert_eq!((ring.content(&f).to_string(), ring.primitive_part(&f)), ("2/3".into(), ring.parse("2X + 3")?));
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn content(&self, f: &Polynomial<BigRational>) -> BigRational {
        let inverse = self.inverse_of_lead(&self.primitive_part(f)).unwrap_or_default();
        Rationals.mul(&self.lead(f), &inverse)
    }

    /// The multiple of `f` with coprime integer coefficients and a positive leading one, and 0 for 0.
    pub fn primitive_part(&self, f: &Polynomial<BigRational>) -> Polynomial<BigRational> {
        from_integers(&to_primitive(f))
    }
}
