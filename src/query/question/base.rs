//! The ring that a domain names, and the way from a choice at run time to code that is generic in the ring.

use super::refusal::Outcome;
use crate::query::report::domain::DomainName;
use crate::{
    BigPrimeField, Error, Extension, Hurwitz, NumberField, PrimeField, QuadraticOrder, RationalPolynomial, Warning,
};

/// A domain that has been set up.
#[derive(Debug)]
pub struct Base {
    pub name: DomainName,
    pub scalars: Scalars,
    /// What to say of the modulus when the generator is used, if none was given.
    pub assumption: Option<Warning>,
}

impl Base {
    pub fn new(name: DomainName, scalars: Scalars) -> Self {
        Self { name, scalars, assumption: None }
    }
}

#[derive(Debug)]
pub enum Scalars {
    /// Everything is read over Q, and then may have to be whole.
    Rational(Integrality),
    NumberField(NumberField),
    Finite(Finite),
    /// These have no polynomials.
    Order(QuadraticOrder),
    Quaternions(Hurwitz),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Integrality {
    Integers,
    Rationals,
    /// Z for integer coefficients, and else Q.
    Either,
}

impl Integrality {
    /// Z or Q, for an input with these values.
    pub fn domain_of<'a>(self, values: impl IntoIterator<Item = &'a RationalPolynomial>) -> Outcome<DomainName> {
        match (self, values.into_iter().all(RationalPolynomial::is_integral)) {
            (Self::Integers, false) => Err(Error::NotIntegral("over ZZ the input").into()),
            (Self::Integers | Self::Either, true) => Ok(DomainName::Integers),
            _ => Ok(DomainName::Rationals),
        }
    }
}

#[derive(Debug)]
pub enum Finite {
    Word(PrimeField),
    Big(BigPrimeField),
    OverWord(Extension<PrimeField>),
    OverBig(Extension<BigPrimeField>),
}

/// Evaluates the body with `field` as the finite field, of whichever type.
macro_rules! over_finite {
    ($finite:expr, |$field:ident| $body:expr) => {{
        use $crate::query::question::base::Finite;
        match $finite {
            Finite::Word($field) => $body,
            Finite::Big($field) => $body,
            Finite::OverWord($field) => $body,
            Finite::OverBig($field) => $body,
        }
    }};
}

/// The same with any field, Q included. An order gets the last expression instead.
macro_rules! over_field {
    ($base:expr, |$field:ident| $body:expr, else $otherwise:expr) => {{
        use $crate::query::question::base::Scalars;
        match &$base.scalars {
            Scalars::Rational(_) => {
                let $field = &$crate::Rationals;
                $body
            }
            Scalars::NumberField($field) => $body,
            Scalars::Finite(finite) => $crate::query::question::base::over_finite!(finite, |$field| $body),
            Scalars::Order(_) | Scalars::Quaternions(_) => $otherwise,
        }
    }};
}

/// The same with any Euclidean ring: an order, or the polynomials that `$maker.polynomials(field)?` gives.
macro_rules! over_ring {
    ($base:expr, $maker:expr, |$ring:ident| $body:expr) => {{
        use $crate::query::question::base::Scalars;
        match &$base.scalars {
            Scalars::Order($ring) => $body,
            Scalars::Quaternions($ring) => $body,
            _ => $crate::query::question::base::over_field!($base, |field| {
                let $ring = &$maker.polynomials(field)?;
                $body
            }, else unreachable!("the orders were matched first")),
        }
    }};
}

pub(crate) use {over_field, over_finite, over_ring};
