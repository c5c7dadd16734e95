//! What a report needs of a ring.

use num_traits::Zero;

use crate::{
    BigInt, BigPrimeField, BigRational, Extension, FiniteField, Hurwitz, Integers, Notation, NumberField, Polynomial,
    PolynomialRing, PrimeField, QuadraticInteger, QuadraticOrder, Quaternion, Rationals, Ring, Style,
};

pub type Coordinates = Vec<BigRational>;

/// A ring whose elements can stand in a report.
pub trait Reportable: Notation {
    fn coefficients(&self, a: &Self::Element) -> Vec<Coordinates>;

    /// The usual associate of `a`: monic, positive, or in an order 1 for a unit.
    fn normalised(&self, a: &Self::Element) -> Self::Element {
        if self.inverse(a).is_some() { self.one() } else { a.clone() }
    }

    /// The variable and each coefficient, written.
    fn pieces(&self, a: &Self::Element, style: Style) -> (String, Vec<String>) {
        (String::new(), vec![self.format(a, style)])
    }

    fn variable_name(&self) -> Option<&str> {
        None
    }

    fn length(_a: &Self::Element) -> usize {
        1
    }
}

impl<R: Reportable> Reportable for PolynomialRing<R> {
    fn coefficients(&self, f: &Polynomial<R::Element>) -> Vec<Coordinates> {
        f.coefficients().iter().flat_map(|c| self.base().coefficients(c)).collect()
    }

    fn normalised(&self, f: &Polynomial<R::Element>) -> Polynomial<R::Element> {
        let scale = f.leading().and_then(|lead| self.base().inverse(lead));
        scale.map_or_else(|| f.clone(), |scale| self.mul(&self.constant(scale), f))
    }

    fn pieces(&self, f: &Polynomial<R::Element>, style: Style) -> (String, Vec<String>) {
        let x = self.polynomial(vec![self.base().zero(), self.base().one()]);
        (self.format(&x, style), f.coefficients().iter().map(|c| self.base().format(c, style)).collect())
    }

    fn variable_name(&self) -> Option<&str> {
        Some(self.variable())
    }

    fn length(f: &Polynomial<R::Element>) -> usize {
        f.coefficients().len()
    }
}

impl Reportable for Integers {
    fn coefficients(&self, n: &BigInt) -> Vec<Coordinates> {
        vec![vec![n.clone().into()]]
    }

    fn normalised(&self, n: &BigInt) -> BigInt {
        n.magnitude().clone().into()
    }
}

impl Reportable for Rationals {
    fn coefficients(&self, c: &BigRational) -> Vec<Coordinates> {
        vec![vec![c.clone()]]
    }
}

impl Reportable for NumberField {
    fn coefficients(&self, a: &Polynomial<BigRational>) -> Vec<Coordinates> {
        let mut coordinates = a.coefficients().to_vec();
        coordinates.resize(self.extension().modulus().degree().unwrap_or(1), BigRational::zero());
        vec![coordinates]
    }
}

impl Reportable for QuadraticOrder {
    fn coefficients(&self, z: &QuadraticInteger) -> Vec<Coordinates> {
        vec![vec![z.a.clone().into(), z.b.clone().into()]]
    }
}

impl Reportable for Hurwitz {
    fn coefficients(&self, q: &Quaternion) -> Vec<Coordinates> {
        vec![q.halves().iter().map(|half| BigRational::new(half.clone(), 2.into())).collect()]
    }
}

macro_rules! reportable_finite_fields {
    ($([$($generics:tt)*] $field:ty),*) => {$(
        impl<$($generics)*> Reportable for $field {
            fn coefficients(&self, a: &Self::Element) -> Vec<Coordinates> {
                vec![self.coordinates(a).into_iter().map(|c| BigInt::from(c).into()).collect()]
            }
        }
    )*};
}

reportable_finite_fields!(
    [] PrimeField,
    [] BigPrimeField,
    [F: FiniteField + Notation] Extension<F>
);
