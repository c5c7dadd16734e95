//! Two squares over a number field `K` in which `−h` is not a square.
//!
//! An irreducible factor `P` splits over `K(√−h)` when `√−h` lies in `K[X]/(P)`. That field is `Q[Y]/(N)` for the
//! norm `N`, so it is enough to split `N` over Q.

mod constant;
mod leading;
mod places;
mod quadratic;
mod relations;
mod small;

use num_rational::BigRational;

use self::constant::Element;
use super::algorithm_2::{from_global_root, halfway_modulo_primes};
use super::form::{PolyForm, PolyPair};
use super::parts::Question;
use super::polynomial::{self, Norms};
use super::{Answer, Classes, Witness, rational};
use crate::algebra::{Budget, Error, Result};
use crate::arith::modular::{jacobi, residue};
use crate::factor::Factors;
use crate::factor::number_field::ideals::PrimeIdeal;
use crate::factor::number_field::trager::Norm;
use crate::poly::{Modulus, Poly, PolynomialRing};
use crate::rings::NumberField;

/// So many inert primes are asked about a factor before its norm is.
const QUICK_PRIMES: usize = 16;

fn rational_weight(form: &PolyForm<NumberField>) -> Result<BigRational> {
    match form.ring.lead(&form.h).coefficients() {
        [h] => Ok(h.clone()),
        _ => Err(Error::Unsupported("over a number field the weight must be rational")),
    }
}

/// `Y` as a polynomial in `X`, and a pair over Q whose norm is a constant times the norm of the factor.
fn split_norm(
    form: &PolyForm<NumberField>,
    factor: &Poly<NumberField>,
    budget: &Budget,
) -> Result<Option<(Poly<NumberField>, [Element; 2])>> {
    let h = rational_weight(form)?;
    if factor.deg() % 2 == 1 {
        return Ok(None);
    }
    // Where −h is no square, the conjugate halves are conjugate over the residue field, and every degree is even.
    let minus_h = -h.numer() * h.denom();
    let is_inert = |p: u64| jacobi(&residue(&minus_h, &p.into()), &p.into()) == -1;
    for ideal in PrimeIdeal::all(form.ring.base(), is_inert, budget).take(QUICK_PRIMES) {
        if ideal?.pattern(factor, budget)?.is_some_and(|pattern| pattern.degrees().any(|degree| degree % 2 == 1)) {
            return Ok(None);
        }
    }
    let norm = Norm::of(&form.ring, factor, budget)?;
    Ok(rational::split(&norm.polynomial, &h, budget)?
        .and_then(|mut pairs| Some((norm.primitive_element, pairs.pop()?))))
}

impl Norms for NumberField {
    const IS_FINITE: bool = false;
    const TAKES_LINEAR_WEIGHT: bool = false;

    fn represent(form: &PolyForm<Self>, part: &Poly<Self>, budget: &Budget) -> Result<Option<PolyPair<Self>>> {
        let (ring, mut pairs) = (&form.ring, Vec::new());
        for factor in Self::irreducible_factors(ring, part, budget)? {
            let Some((element, below)) = split_norm(form, &factor, budget)? else { return Ok(None) };
            let [x, y] = below.map(|f| ring.map(&f, |c| ring.base().rational(c.clone())));
            // At Y, x² + h·y² is zero, so z = x/y.
            let root = |ring: &PolynomialRing<_>, m: &_, images: &[_]| {
                let modulus = Modulus::new(ring, m)?;
                let inverse = ring.inverse_mod(&modulus.substitute(&images[1], &images[2])?, m, budget)?;
                modulus.mul(&modulus.substitute(&images[0], &images[2])?, &inverse.ok_or(Error::DivisionByZero)?)
            };
            pairs.push(halfway_modulo_primes(form, &factor, &[&x, &y, &element], root, budget)?);
        }
        Ok(Some(form.product(&pairs)))
    }

    fn represent_by_root(
        form: &PolyForm<Self>,
        m: &Poly<Self>,
        z: &Poly<Self>,
        budget: &Budget,
    ) -> Result<PolyPair<Self>> {
        from_global_root(form, m, z, budget)
    }

    fn represent_constant(question: &Question<Self>, c: &Element) -> Result<Answer<Poly<Self>, [Element; 2]>> {
        leading::represent(question, c, &rational_weight(&question.form)?)
    }

    fn solve(question: &Question<Self>) -> Result<Answer<Poly<Self>, PolyPair<Self>>> {
        polynomial::solve(question)
    }

    fn all(question: &Question<Self>) -> Result<Answer<Poly<Self>, Classes<Poly<Self>>>> {
        polynomial::all(question)
    }

    fn refute(question: &Question<Self>, part: &Poly<Self>, multiplicity: usize) -> Result<Witness<Poly<Self>>> {
        for factor in Self::irreducible_factors(question.ring(), part, &question.budget)? {
            if split_norm(&question.form, &factor, &question.budget)?.is_none() {
                return Ok(Witness::Divisor { factor, multiplicity });
            }
        }
        Err(Error::Internal("an obstructing factor was lost"))
    }
}
