//! The question `c = x² + h·y²` about a constant, put in integers.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::fractions::clear_denominators;
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::number_field::IntegralModel;
use crate::rings::{Integers, NumberField};
use crate::squares::form::NormForm;

pub type Element = Polynomial<BigRational>;

pub struct Constant<'a> {
    pub model: IntegralModel,
    /// The given constant times a square, in `Z[b]`.
    pub c: Polynomial<BigInt>,
    /// The given weight times a square.
    pub h: BigInt,
    pub budget: &'a Budget,
}

impl<'a> Constant<'a> {
    pub fn new(field: &NumberField, c: &Element, h: &BigRational, budget: &'a Budget) -> Self {
        let model = IntegralModel::of(field);
        let (numerators, denominator) = clear_denominators(model.in_b(c).coefficients());
        let c = PolynomialRing::new(Integers).scale(&denominator, &Polynomial { coefficients: numerators });
        Self { model, c, h: h.numer() * h.denom(), budget }
    }
}

/// The pair divided by an element.
pub fn over(form: &NormForm<NumberField>, pair: [Element; 2], divisor: &Element) -> Result<[Element; 2]> {
    let inverse = form.ring.inverse(divisor).ok_or(Error::DivisionByZero)?;
    Ok(pair.map(|part| form.ring.mul(&part, &inverse)))
}
