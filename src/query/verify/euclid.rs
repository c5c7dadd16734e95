//! The results of the commands that every Euclidean ring has.

use super::arithmetic::{Checked, Poly, continuants};
use super::audit::{Audit, Finding, Saved, need};
use super::quotients::{Method, by_continuants, by_monic_replay, by_replay};
use super::steps;
use crate::query::question::base::{Base, Integrality, Scalars, over_finite, over_ring};
use crate::query::report::rings::Reportable;
use crate::{Integers, Involution, Polynomial, PolynomialRing, Rationals};

/// Over Z these commands work in Q[X], and the formulas must have integer coefficients.
fn read_integral(audit: &mut Audit, formulas: &[String]) -> Finding<Vec<Poly<Rationals>>> {
    let values = audit.read_all(&PolynomialRing::new(Rationals), formulas)?;
    audit.require("the domain", values.iter().all(Polynomial::is_integral))?;
    Ok(values)
}

pub fn expand(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let input = [need!(saved.input)?];
    match base.scalars {
        Scalars::Rational(Integrality::Integers) => read_integral(audit, &input).map(drop),
        _ => over_ring!(base, audit, |ring| audit.read_all(ring, &input).map(drop)),
    }
}

pub fn eval(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let (operands, value) = (need!(saved.operands)?, need!(saved.value)?);
    if let Scalars::Rational(Integrality::Integers) = base.scalars {
        let quotients = read_integral(audit, &operands)?;
        return is_continuant(audit, &PolynomialRing::new(Rationals), &quotients, &value);
    }
    over_ring!(base, audit, |ring| {
        let quotients = audit.read_all(ring, &operands)?;
        is_continuant(audit, ring, &quotients, &value)
    })
}

fn is_continuant<R: Checked>(audit: &mut Audit, ring: &R, quotients: &[R::Element], value: &str) -> Finding {
    let [[continuant, _], _] = continuants(ring, quotients);
    let holds = audit.reads_as(ring, value, &continuant)?;
    audit.claim("the continuant", holds)
}

/// Calls `$check` with the ring of the domain, and the method that suits it.
macro_rules! with_method {
    ($check:ident($audit:ident, $saved:ident, $base:ident)) => {
        match &$base.scalars {
            Scalars::Rational(Integrality::Integers) => $check($audit, $saved, &Integers, by_replay),
            Scalars::Order(order) => $check($audit, $saved, order, by_replay),
            Scalars::Quaternions(ring) => $check($audit, $saved, ring, by_replay),
            Scalars::Rational(_) => $check($audit, $saved, &PolynomialRing::new(Rationals), by_monic_replay),
            Scalars::NumberField(field) => $check($audit, $saved, &$audit.polynomials(field)?, by_monic_replay),
            Scalars::Finite(finite) => {
                over_finite!(finite, |field| $check($audit, $saved, &$audit.polynomials(field)?, by_continuants))
            }
        }
    };
}

pub fn euclid(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    with_method!(bezout(audit, saved, base))
}

pub fn root(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    with_method!(multiple(audit, saved, base))
}

/// Checks the quotients and any working, and returns the two operands and the last divisor.
fn run<R: Checked>(audit: &mut Audit, saved: &mut Saved, ring: &R, method: Method<R>) -> Finding<[R::Element; 3]> {
    let pair = audit.read_pair(ring, &need!(saved.operands)?)?;
    let quotients = audit.read_all(ring, &need!(saved.quotients)?)?;
    let last = method(ring, pair.clone(), &quotients);
    audit.claim("the sequence of quotients", last.is_some())?;
    if let Some(steps) = &mut saved.steps {
        let (shown, _) = steps::divisions(audit, ring, pair.clone(), need!(steps.divisions)?)?;
        audit.require("the working", ring.all_equal(&shown, &quotients))?;
    }
    let [a, b] = pair;
    Ok([a, b, last.unwrap_or_else(|| ring.zero())])
}

fn bezout<R: Checked + Reportable>(audit: &mut Audit, saved: &mut Saved, ring: &R, method: Method<R>) -> Finding {
    let [a, b, gcd] = run(audit, saved, ring, method)?;
    let is_last_divisor = audit.reads_as(ring, &need!(saved.gcd)?, &gcd)?;
    audit.claim("the gcd", is_last_divisor)?;
    if let Some(normalised) = saved.normalised_gcd.take() {
        let is_usual_associate = audit.reads_as(ring, &normalised, &ring.normalised(&gcd))?;
        audit.claim("the gcd", is_usual_associate)?;
    }
    // Over Q the three share a very long factor.
    let normaliser = ring.normaliser(&gcd);
    let shortened = |c: R::Element| ring.mul(&normaliser, &c);
    let [s, t] = audit.read_pair(ring, &need!(saved.bezout)?)?.map(shortened);
    let combination = ring.add(&ring.mul(&s, &a), &ring.mul(&t, &b));
    audit.claim("Bezout's identity", ring.equals(&combination, &shortened(gcd.clone())))
}

/// `m = x·x̄ + y·ȳ` and `z·z̄ + 1 = m·cofactor`.
fn multiple<R: Checked + Involution>(audit: &mut Audit, saved: &mut Saved, ring: &R, method: Method<R>) -> Finding {
    let [x, y, gcd] = run(audit, saved, ring, method)?;
    audit.require("the coprimality", ring.inverse(&gcd).is_some())?;
    let m = audit.read(ring, &need!(saved.m)?)?;
    let [z, cofactor] = audit.read_pair(ring, &[need!(saved.z)?, need!(saved.cofactor)?])?;
    let is_multiple = ring.equals(&ring.add(&ring.norm(&z), &ring.one()), &ring.mul(&m, &cofactor));
    audit.claim("the identity", ring.equals(&m, &ring.add(&ring.norm(&x), &ring.norm(&y))) && is_multiple)
}
