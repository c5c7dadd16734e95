//! Taking the constant factor out of `x + y·√−h`, so that only the content of `m` is left to represent.
//!
//! The coefficients generate an ideal `I` of `Z[√−h]`, which need not be principal. But its shortest element `β` has a
//! norm within about `√|h|` of that of `I`, and `I·β̄` is an integer times an ideal of so small a norm.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::super::form::{NormForm, PolyForm, PolyPair};
use super::conic::shortest;
use super::scalars::integer_weight;
use crate::algebra::{Budget, Result};
use crate::arith::fractions::{clear_denominators, gcd};
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::integers::content;
use crate::rings::rationals::from_integers;
use crate::rings::{Integers, Rationals};

/// An integral multiple of a pair that is not zero, whose norm has a small content.
pub fn nearly_primitive(
    form: &PolyForm<Rationals>,
    [x, y]: &PolyPair<Rationals>,
    budget: &Budget,
) -> Result<PolyPair<Rationals>> {
    let (integers, h) = (PolynomialRing::new(Integers), form.ring.lead(&form.h));
    let (weight, y_unit) = (integer_weight(&h), num_rational::BigRational::from(h.denom().clone()));
    let y = form.ring.scale(&y_unit.recip(), y);
    let mut numerators = clear_denominators(&[x.coefficients(), y.coefficients()].concat()).0;
    let pair = [integers.trimmed(numerators.drain(..x.len()).collect()), integers.trimmed(numerators)];
    let integral = NormForm { ring: integers.clone(), h: integers.constant(weight.clone()) };

    // The ideal has the basis (a, 0), (b, d).
    let mut a = BigInt::from(content(integral.norm(pair.each_ref()).coefficients()));
    let [mut b, mut d] = [BigInt::ZERO, a.clone()];
    for k in 0..pair[0].len().max(pair[1].len()) {
        budget.check()?;
        let [u, v] = pair.each_ref().map(|part| integers.coefficient(part, k) % &a);
        for [u, v] in [[-&weight * &v, u.clone()], [u, v]] {
            let bezout = if (&v % &d).is_zero() { d.extended_gcd(&BigInt::ZERO) } else { d.extended_gcd(&v) };
            a = gcd(&a, &((&v * &b - &d * &u) / &bezout.gcd));
            (b, d) = ((bezout.x * b + bezout.y * u) % &a, bezout.gcd);
        }
    }
    let beta = shortest([b, d], [a, BigInt::ZERO], &weight.abs(), budget)?.map(|part| integers.constant(part));
    let product = integral.mul(&pair, &integral.conjugate(&beta));
    let common = BigInt::from(content(product.iter().flat_map(Polynomial::coefficients)));
    let [x, y] = product.map(|part| from_integers(&integers.map(&part, |c| c / &common)));
    Ok([x, form.ring.scale(&y_unit, &y)])
}
