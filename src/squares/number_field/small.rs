//! `c = a² + h·b²` with a small `b`, which reads better than what the other methods give.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::constant::Element;
use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::combinations;
use crate::factor::number_field::ideals::PrimeIdeal;
use crate::factor::square_root;
use crate::rings::NumberField;
use crate::rings::reconstruct::GlobalField;

const MAX_CANDIDATES: usize = 20_000;
/// How many prime ideals a candidate must be a square modulo before its root is looked for.
const FILTER_PRIMES: usize = 24;

/// Tries `a = 0`, and then each `b` with small coordinates over a denominator up to 3.
pub fn represent(field: &NumberField, c: &Element, h: &Element, budget: &Budget) -> Result<Option<[Element; 2]>> {
    let quotient = field.mul(c, &field.inverse(h).ok_or(Error::DivisionByZero)?);
    let ideals = PrimeIdeal::all(field, |_| true, budget).take(FILTER_PRIMES).collect::<Result<Vec<_>>>()?;
    let root_of = |value: &Element| {
        let rules_out = |ideal: &PrimeIdeal| ideal.image(value).is_some_and(|image| ideal.is_non_residue(image));
        if ideals.iter().any(rules_out) { Ok(None) } else { square_root(field, value, budget) }
    };
    if let Some(b) = root_of(&quotient)? {
        return Ok(Some([field.zero(), b]));
    }
    for b in small_elements(field).take(MAX_CANDIDATES) {
        budget.check()?;
        if let Some(a) = root_of(&field.sub(c, &field.mul(h, &field.square(&b))))? {
            return Ok(Some([a, b]));
        }
    }
    Ok(None)
}

/// By increasing height of the numerators.
fn small_elements(field: &NumberField) -> impl Iterator<Item = Element> {
    // The digits 0, 1, 2, 3, … stand for 0, 1, −1, 2, ….
    let signed = |digit: usize| BigInt::from(digit.div_ceil(2)) * if digit % 2 == 1 { 1 } else { -1 };
    let of_height = |height: usize| {
        let boxed = combinations(vec![2 * height + 1; field.dimension()]);
        boxed.filter(move |digits| digits.iter().any(|digit| digit.div_ceil(2) == height))
    };
    let over = move |digits: &[usize], denominator: u32| {
        let coordinates = digits.iter().map(|&digit| BigRational::new(signed(digit), denominator.into()));
        field.assemble(&coordinates.collect::<Vec<_>>())
    };
    (0..).flat_map(of_height).flat_map(move |digits| [1, 2, 3].map(|denominator| over(&digits, denominator)))
}
