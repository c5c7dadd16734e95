//! A weight `h` of degree 1 over Q. In `Q[S]`, with `S² = −h`, a norm is a product `g(S)·g(−S)`.

use crate::algebra::{Budget, Result, Ring};
use crate::factor::Factors;
use crate::rings::{RationalPolynomial, Rationals};
use crate::squares::algorithm_2::check_root;
use crate::squares::form::{PolyForm, PolyPair};

/// A pair whose norm is a constant times `part`, or else an irreducible factor that stays so in `Q[S]`.
pub fn represent(
    form: &PolyForm<Rationals>,
    part: &RationalPolynomial,
    budget: &Budget,
) -> Result<Result<PolyPair<Rationals>, RationalPolynomial>> {
    let (ring, mut pairs) = (&form.ring, Vec::new());
    for factor in Rationals::irreducible_factors(ring, part, budget)? {
        let product = Rationals::normalise(ring, &form.in_root_of_weight(&factor, budget)?)?;
        let is_the_weight = ring.equals(&product, &ring.monomial(2));
        let g = if is_the_weight {
            ring.monomial(1)
        } else {
            Rationals::irreducible_factors(ring, &product, budget)?.swap_remove(0)
        };
        if g.deg() == product.deg() {
            return Ok(Err(factor));
        }
        pairs.push(form.even_and_odd(&g, budget)?);
    }
    Ok(Ok(form.product(&pairs)))
}

/// `m` divides `(z − S)(z + S)`, and those share at most `S`. So each has one half of it.
pub fn represent_by_root(
    form: &PolyForm<Rationals>,
    m: &RationalPolynomial,
    z: &RationalPolynomial,
    budget: &Budget,
) -> Result<PolyPair<Rationals>> {
    check_root(form, m, z, budget)?;
    let (ring, [m, z]) = (&form.ring, [m, z].map(|f| form.in_root_of_weight(f, budget)));
    form.even_and_odd(&ring.gcd(&m?, &ring.sub(&z?, &ring.monomial(1)), budget)?, budget)
}
