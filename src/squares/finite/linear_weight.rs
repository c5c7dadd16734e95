//! A weight `h` of degree 1. Then `F[X][√−h]` is the polynomial ring `F[S]`, with `S² = −h`.

use crate::algebra::{Budget, FiniteField, Result, Ring};
use crate::factor::Factors;
use crate::factor::finite::distinct_degree::Class;
use crate::factor::finite::equal_degree::one_factor;
use crate::factor::finite::frobenius::frobenius;
use crate::poly::{Modulus, Poly};
use crate::squares::form::{PolyForm, PolyPair};
use crate::squares::weighted::GlobalRing;

/// In `F[S]` a factor that splits is `g(S)·g(−S)`, two irreducible polynomials of its own degree.
pub fn represent<F: FiniteField>(form: &PolyForm<F>, part: &Poly<F>, budget: &Budget) -> Result<Option<PolyPair<F>>> {
    let (ring, mut pairs) = (&form.ring, Vec::new());
    for factor in F::irreducible_factors(ring, part, budget)? {
        if !ring.is_residue(&ring.neg(&form.h), &factor, budget)? {
            return Ok(None);
        }
        let product = ring.monic(&form.in_root_of_weight(&factor, budget)?)?;
        let g = if product == ring.monomial(2) {
            ring.monomial(1)
        } else {
            let frobenius = frobenius(&Modulus::new(ring, &product)?, budget)?;
            one_factor(ring, &Class { product, degree: factor.deg() }, &frobenius, budget)?
        };
        pairs.push(form.even_and_odd(&g, budget)?);
    }
    Ok(Some(form.product(&pairs)))
}
