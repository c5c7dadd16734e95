//! A weight `h` of degree 1. Then `F[X][√−h]` is the polynomial ring `F[S]`, with `S² = −h`.

use super::super::form::{PolyForm, PolyPair};
use crate::algebra::{Budget, FiniteField, Result, Ring};
use crate::factor::Factors;
use crate::factor::finite::distinct_degree::Class;
use crate::factor::finite::equal_degree::one_factor;
use crate::factor::finite::frobenius::frobenius;
use crate::poly::{Modulus, Poly};
use crate::rings::is_square;

/// `X` as a polynomial in `U = −h`.
fn variable_in_weight<F: FiniteField>(form: &PolyForm<F>) -> Result<Poly<F>> {
    let ring = &form.ring;
    let shifted = ring.polynomial(vec![ring.coefficient(&form.h, 0), ring.base().one()]);
    Ok(ring.neg(&ring.scale(&ring.inverse_of_lead(&form.h)?, &shifted)))
}

/// Whether `−h` is a square modulo a monic irreducible `factor`, as it is when its norm to the field is.
pub fn splits<F: FiniteField>(form: &PolyForm<F>, factor: &Poly<F>) -> Result<bool> {
    let (ring, field) = (&form.ring, form.ring.base());
    let at_root = ring.evaluate(factor, &ring.coefficient(&variable_in_weight(form)?, 0));
    Ok(is_square(field, &field.mul(&field.pow(&ring.lead(&form.h), &factor.deg().into()), &at_root)))
}

/// In `F[S]` a factor that splits is `g(S)·g(−S)`, and the even and odd parts of `g` are `x` and `S·y`.
pub fn represent<F: FiniteField>(form: &PolyForm<F>, part: &Poly<F>, budget: &Budget) -> Result<Option<PolyPair<F>>> {
    let ring = &form.ring;
    let variable = ring.inflate(&variable_in_weight(form)?, 2);
    let mut pairs = Vec::new();
    for factor in F::irreducible_factors(ring, part, budget)? {
        if !splits(form, &factor)? {
            return Ok(None);
        }
        let product = ring.monic(&ring.compose(&factor, &variable, budget)?)?;
        let g = if product == ring.monomial(2) {
            ring.monomial(1)
        } else {
            let frobenius = frobenius(&Modulus::new(ring, &product)?, budget)?;
            one_factor(ring, &Class { product, degree: factor.deg() }, &frobenius, budget)?
        };
        let [x, y] = [0, 1].map(|parity| ring.compose(&ring.deflate(&g, parity, 2), &ring.neg(&form.h), budget));
        pairs.push([x?, y?]);
    }
    Ok(Some(form.product(&pairs)))
}
