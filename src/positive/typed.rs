//! Certificates that follow the way a polynomial was typed. A sum or a product of positive parts is positive.

use num_rational::BigRational;
use num_traits::One;

use super::terms::{Certificate, Square, ring};
use crate::algebra::{Result, Ring};
use crate::real::Interval;
use crate::rings::RationalPolynomial;

/// A product is not multiplied out beyond so many terms.
const MAX_TERMS: usize = 256;

/// A polynomial as it was typed.
#[derive(Clone, Debug)]
pub enum Shape {
    Plain(RationalPolynomial),
    Sum(Vec<Shape>),
    /// Each factor with its exponent.
    Product(Vec<(Shape, usize)>),
}

/// Finds a certificate for an expanded polynomial, if it has one.
pub type Finder<'a> = &'a dyn Fn(&RationalPolynomial) -> Result<Option<Certificate>>;

impl Shape {
    pub fn negated(self) -> Self {
        match self {
            Self::Plain(f) => Self::Plain(ring().neg(&f)),
            Self::Sum(terms) => Self::Sum(terms.into_iter().map(Self::negated).collect()),
            Self::Product(factors) => Self::Product([factors, vec![(Self::Plain(ring().small(-1)), 1)]].concat()),
        }
    }

    /// Whether there is more to it than its coefficients.
    pub fn has_structure(&self) -> bool {
        match self {
            Self::Plain(_) => false,
            Self::Sum(terms) => terms.iter().any(Self::has_structure),
            Self::Product(_) => true,
        }
    }

    fn value(&self) -> RationalPolynomial {
        let ring = ring();
        match self {
            Self::Plain(f) => f.clone(),
            Self::Sum(terms) => terms.iter().fold(ring.zero(), |sum, term| ring.add(&sum, &term.value())),
            Self::Product(factors) => ring.product(&Vec::from_iter(
                factors.iter().map(|(factor, exponent)| ring.pow(&factor.value(), &(*exponent).into())),
            )),
        }
    }

    pub fn certificate(&self, on: &Interval, find: Finder) -> Result<Option<Certificate>> {
        match self {
            Self::Product(factors) => of_product(factors, on, find),
            Self::Sum(terms) if self.has_structure() => of_sum(terms, on, find),
            _ => find(&self.value()),
        }
    }
}

/// The terms that are not positive by their own structure are taken together.
fn of_sum(terms: &[Shape], on: &Interval, find: Finder) -> Result<Option<Certificate>> {
    let (mut squares, mut rest) = (Vec::new(), ring().zero());
    for term in terms {
        match if term.has_structure() { term.certificate(on, find)? } else { None } {
            Some(certificate) => squares.extend(certificate.squares),
            None => rest = ring().add(&rest, &term.value()),
        }
    }
    if squares.is_empty() {
        return Ok(None);
    }
    Ok(find(&rest)?.map(|last| Certificate::new([squares, last.squares].concat(), on)))
}

/// Each factor of odd exponent must keep one sign, and an even number of them be negative.
fn of_product(factors: &[(Shape, usize)], on: &Interval, find: Finder) -> Result<Option<Certificate>> {
    let mut square = Square::constant(BigRational::one());
    let (mut product, mut is_negative) = (Certificate::new([square.clone()], on), false);
    for (factor, exponent) in factors {
        if *exponent > 1 {
            square = square.times_square(&factor.value(), exponent / 2);
        }
        if exponent % 2 == 0 {
            continue;
        }
        let mut own = factor.certificate(on, find)?;
        if own.is_none() {
            (own, is_negative) = (factor.clone().negated().certificate(on, find)?, !is_negative);
        }
        match own.filter(|own| own.squares.len() * product.squares.len() <= MAX_TERMS) {
            Some(own) => product = product.times(&own.squares, on),
            None => return Ok(None),
        }
    }
    Ok((!is_negative).then(|| product.times(&[square], on)))
}
