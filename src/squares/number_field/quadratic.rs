//! `c = x² + h·y²` over `Q(√d)`, by conics over Q.
//!
//! If `γ` in `Q(√−h)` has the same norm as `c`, then `c + γ` has the norm `c·r` down to `Q(√d)`, with the rational
//! `r = Tr c + Tr γ`. And `r` is represented if some `k = s² + hd·t²` has `k·r = u² + h·v²`.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::constant::{Element, over};
use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::modular::{is_locally_a_norm, unit_classes};
use crate::primes::factoring::factor;
use crate::primes::primality::primes_from;
use crate::rings::{NumberField, Rationals};
use crate::squares::Answer;
use crate::squares::form::NormForm;
use crate::squares::rational::represent_number;

const LOST: Error = Error::Internal("a constant that is locally represented was lost");

/// For a `c` that is represented everywhere locally.
pub fn represent(form: &NormForm<NumberField>, c: &Element, h: &BigRational, budget: &Budget) -> Result<[Element; 2]> {
    let (field, ring) = (&form.ring, form.ring.extension.polynomial_ring());
    let over_q = |value: &BigRational, weight: &BigRational| match represent_number(value, weight, &[], budget)? {
        Answer::Yes(pair) => Ok(pair),
        Answer::Unknown { reason, .. } => Err(reason),
        Answer::No { .. } => Err(LOST),
    };
    let [constant_term, linear_term] = [0, 1].map(|k| ring.coefficient(field.extension.modulus(), k));
    let d = &linear_term * &linear_term - constant_term * BigInt::from(4);
    let root_of_d = ring.polynomial(vec![linear_term.clone(), Rationals.small(2)]);

    // c is r times the norm of `pair`.
    let (r, pair) = if let [rational] = c.coefficients() {
        (rational.clone(), form.one())
    } else {
        let trace = ring.coefficient(c, 0) * BigInt::from(2) - ring.coefficient(c, 1) * linear_term;
        let gamma = over_q(&ring.resultant(field.extension.modulus(), c, budget)?, h)?;
        // One of γ, −γ and γ turned by (1 + ω)/(1 − ω) has a trace that does not cancel.
        let turned = [BigRational::one() - h, Rationals.small(2)].map(|part| part / (h + BigInt::ONE));
        let choices =
            [NormForm { ring: Rationals, h: h.clone() }.mul(&gamma, &turned), gamma.clone().map(|part| -part), gamma];
        let with_r = |gamma: [BigRational; 2]| (&trace + &gamma[0] * BigInt::from(2), gamma);
        let (r, [real, imaginary]) = choices.into_iter().rev().map(with_r).find(|(r, _)| !r.is_zero()).ok_or(LOST)?;
        let sum = [field.add(c, &field.rational(real)), field.rational(imaginary)];
        (r.clone(), over(form, sum, &field.rational(r))?)
    };
    let k = BigRational::from(common_value([h, &(h * &d), &r].map(|c| c.numer() * c.denom()), budget)?);
    let ([s, t], of_kr) = (over_q(&k, &(h * &d))?, over_q(&(&k * r), h)?);
    let of_k = [field.rational(s), ring.scale(&t, &root_of_d)];
    over(form, form.product(&[pair, of_k, of_kr.map(|part| field.rational(part))]), &field.rational(k))
}

/// A `k` that both conics take at every place. Its sign and its primes that divide `2·h·d·r` are settled place by
/// place. One more prime gives it the right square classes there, and by the product formula it passes at that one too.
fn common_value([h, hd, r]: [BigInt; 3], budget: &Budget) -> Result<BigInt> {
    let powers = factor((&h * &hd * &r * 2u32).magnitude(), &[h.clone(), r.clone()], budget)?;
    let passes = |k: &BigInt, p: &BigUint| is_locally_a_norm(&-&hd, k, p) && is_locally_a_norm(&-&h, &(k * &r), p);
    let has_unit = |p: &&BigUint| unit_classes(p).iter().any(|unit| passes(unit, p));
    let primes = || powers.iter().map(|power| &power.base);
    let size = BigInt::from(primes().filter(|p| !has_unit(p)).product::<BigUint>());
    let start = if h.is_positive() && r.is_negative() { -size } else { size };
    for extra in [1].into_iter().chain(primes_from(3)).filter(|&q| primes().all(|p| *p != q.into())) {
        budget.check()?;
        let k = &start * extra;
        if primes().all(|p| passes(&k, p)) {
            return Ok(k);
        }
    }
    Err(LOST)
}
