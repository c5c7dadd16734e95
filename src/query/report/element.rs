//! A number or a polynomial in a report, whatever its ring.

use std::fmt;
use std::sync::Arc;

use num_traits::{One, Zero};

use super::products;
use super::rings::{Coordinates, Reportable};
use crate::{
    BigInt, BigRational, CompactPolynomial, Integers, Notation, Polynomial, PolynomialRing, Rationals, Ring, Style,
};

/// A number or a polynomial, kept as it was computed. It is cheap to clone, and displays as on paper.
#[derive(Clone)]
pub struct Element(Arc<dyn Stored>);

impl Element {
    /// The element in `style`.
    pub fn format(&self, style: Style) -> String {
        self.0.format(style)
    }

    /// The name of the variable, unless the element is a constant.
    pub fn variable(&self) -> Option<&str> {
        self.0.variable().filter(|_| self.length() > 1)
    }

    /// The coefficients in ascending powers. A constant has one, and 0 has none.
    ///
    /// Each is a list of coordinates: one over Z, Q and a prime field, where it is from 0 to `p − 1`; those of
    /// `1, a, a², …` over an extension or an order with the generator `a`; and those of `1, i, j, k` for a quaternion.
    pub fn coefficients(&self) -> Vec<Vec<BigRational>> {
        let mut coefficients = self.0.coefficients();
        coefficients.pop_if(|top| top.iter().all(Zero::is_zero));
        coefficients
    }

    /// The value of a constant that involves no generator.
    pub fn to_rational(&self) -> Option<BigRational> {
        let constant = self.variable().is_none().then(|| self.coefficients().pop().unwrap_or_default())?;
        constant.iter().skip(1).all(Zero::is_zero).then(|| constant.into_iter().next().unwrap_or_default())
    }

    /// The factors with their exponents, where the element is a product as in the terms of a certificate. There are
    /// none for 1, and any other element is its own only factor.
    pub fn factors(&self) -> Vec<(Self, usize)> {
        self.0.factors().unwrap_or_else(|| vec![(self.clone(), 1)])
    }

    pub(crate) fn product(ring: &PolynomialRing<Rationals>, powers: Vec<(Polynomial<BigRational>, usize)>) -> Self {
        Self(Arc::new(Product { ring: ring.clone(), powers }))
    }

    /// The form of this degree that is the element at `y = 1`. Its coefficients are still those of the element.
    pub(crate) fn as_form(&self, y: &Self, degree: usize) -> Self {
        let factors = self.0.factors().map(|factors| {
            let forms = factors.into_iter().map(|(f, exponent)| (f.as_plain_form(y, f.length() - 1), exponent));
            forms.chain((degree >= self.length()).then(|| (y.clone(), degree + 1 - self.length()))).collect()
        });
        Self(Arc::new(Form { in_x: self.clone(), y: y.clone(), degree, factors }))
    }

    fn as_plain_form(&self, y: &Self, degree: usize) -> Self {
        Self(Arc::new(Form { in_x: self.clone(), y: y.clone(), degree, factors: None }))
    }

    pub(crate) fn new<R: Reportable>(ring: &R, value: R::Element) -> Self {
        Self(Arc::new(InRing { ring: ring.clone(), value }))
    }

    pub(crate) fn list<R: Reportable>(ring: &R, values: impl IntoIterator<Item = R::Element>) -> Vec<Self> {
        values.into_iter().map(|value| Self::new(ring, value)).collect()
    }

    /// An element that the computation goes on using, which spares a copy.
    pub(crate) fn shared<R: Reportable>(ring: &R, value: R::Element) -> (Self, Arc<InRing<R>>) {
        let stored = Arc::new(InRing { ring: ring.clone(), value });
        (Self(stored.clone()), stored)
    }

    pub(crate) fn integer(n: impl Into<BigInt>) -> Self {
        Self::new(&Integers, n.into())
    }

    pub(crate) fn rational(c: BigRational) -> Self {
        let ring = PolynomialRing::new(Rationals);
        Self::new(&ring, ring.constant(c))
    }

    pub(crate) fn compact(f: CompactPolynomial) -> Self {
        Self(Arc::new(f))
    }

    /// The factors with their exponents, if it is written as a product.
    pub(crate) fn as_product(&self) -> Option<Vec<(Self, usize)>> {
        self.0.factors()
    }

    /// The number of coefficients, or 1 for a number.
    pub(crate) fn length(&self) -> usize {
        self.0.length()
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Style::Text))
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Style::Code))
    }
}

trait Stored: Send + Sync {
    fn format(&self, style: Style) -> String;
    fn variable(&self) -> Option<&str>;
    fn coefficients(&self) -> Vec<Coordinates>;
    fn length(&self) -> usize;

    fn factors(&self) -> Option<Vec<(Element, usize)>> {
        None
    }

    /// The variable and each coefficient, written.
    fn pieces(&self, style: Style) -> (String, Vec<String>) {
        (String::new(), vec![self.format(style)])
    }
}

/// A homogeneous polynomial in two variables.
struct Form {
    in_x: Element,
    y: Element,
    degree: usize,
    factors: Option<Vec<(Element, usize)>>,
}

impl Stored for Form {
    fn format(&self, style: Style) -> String {
        match &self.factors {
            Some(factors) => products::product(factors.iter().map(|(f, exponent)| (f.format(style), *exponent)), style),
            None => {
                let (x, coefficients) = self.in_x.0.pieces(style);
                products::form(&coefficients, [&x, &self.y.format(style)], self.degree, style)
            }
        }
    }

    fn variable(&self) -> Option<&str> {
        self.in_x.0.variable()
    }

    fn coefficients(&self) -> Vec<Coordinates> {
        self.in_x.0.coefficients()
    }

    fn length(&self) -> usize {
        self.degree + 1
    }

    fn factors(&self) -> Option<Vec<(Element, usize)>> {
        self.factors.clone()
    }
}

/// A product of powers that is written as such.
struct Product {
    ring: PolynomialRing<Rationals>,
    powers: Vec<(Polynomial<BigRational>, usize)>,
}

impl Product {
    fn value(&self) -> Polynomial<BigRational> {
        let powers = self.powers.iter().map(|(f, exponent)| self.ring.pow(f, &(*exponent).into()));
        powers.fold(self.ring.one(), |product, power| self.ring.mul(&product, &power))
    }
}

impl Stored for Product {
    fn format(&self, style: Style) -> String {
        let power = |(f, exponent): &(Polynomial<BigRational>, usize)| {
            let written = match f.coefficients() {
                // The distance from an upper end reads better as b − x.
                [b, linear] if !b.is_zero() && *linear == -BigRational::one() => {
                    let x = self.ring.polynomial(vec![BigRational::zero(), BigRational::one()]);
                    format!("{} - {}", Rationals.format(b, style), self.ring.format(&x, style))
                }
                _ => self.ring.format(f, style),
            };
            (written, *exponent)
        };
        products::product(self.powers.iter().map(power), style)
    }

    fn pieces(&self, style: Style) -> (String, Vec<String>) {
        self.ring.pieces(&self.value(), style)
    }

    fn variable(&self) -> Option<&str> {
        Some(self.ring.variable())
    }

    fn coefficients(&self) -> Vec<Coordinates> {
        self.ring.coefficients(&self.value())
    }

    fn length(&self) -> usize {
        1 + self.powers.iter().map(|(f, exponent)| f.degree().unwrap_or(0) * exponent).sum::<usize>()
    }

    fn factors(&self) -> Option<Vec<(Element, usize)>> {
        let alone = |f: &Polynomial<BigRational>| Element::product(&self.ring, vec![(f.clone(), 1)]);
        Some(self.powers.iter().map(|(f, exponent)| (alone(f), *exponent)).collect())
    }
}

pub struct InRing<R: Reportable> {
    ring: R,
    pub value: R::Element,
}

impl<R: Reportable> Stored for InRing<R> {
    fn format(&self, style: Style) -> String {
        self.ring.format(&self.value, style)
    }

    fn pieces(&self, style: Style) -> (String, Vec<String>) {
        self.ring.pieces(&self.value, style)
    }

    fn variable(&self) -> Option<&str> {
        self.ring.variable_name()
    }

    fn coefficients(&self) -> Vec<Coordinates> {
        self.ring.coefficients(&self.value)
    }

    fn length(&self) -> usize {
        R::length(&self.value)
    }
}

impl Stored for CompactPolynomial {
    fn format(&self, style: Style) -> String {
        self.format(style)
    }

    fn variable(&self) -> Option<&str> {
        Some("X")
    }

    fn coefficients(&self) -> Vec<Coordinates> {
        let ring = PolynomialRing::new(Rationals);
        ring.coefficients(&self.to_polynomial(&ring))
    }

    fn length(&self) -> usize {
        self.degree() + 1
    }
}
