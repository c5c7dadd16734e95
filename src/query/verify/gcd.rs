//! The results of `gcd`.

use num_traits::Signed;

use super::arithmetic::{Checked, divides};
use super::audit::{Audit, Finding, Saved, need};
use crate::query::question::base::{Base, Integrality, Scalars, over_field};
use crate::{Budget, Polynomial, PolynomialRing, RationalPolynomial, Rationals, Result, Ring, euclid};

/// By Gauss's lemma, the gcd of the contents times the primitive gcd over Q.
pub fn gcd_over_integers([a, b]: &[RationalPolynomial; 2], budget: &Budget) -> Result<RationalPolynomial> {
    let ring = PolynomialRing::new(Rationals);
    let common_content = ring.content(&ring.polynomial(vec![ring.content(a), ring.content(b)])).abs();
    Ok(ring.mul(&ring.constant(common_content), &ring.primitive_part(&ring.gcd(a, b, budget)?)))
}

pub fn gcd(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let (operands, gcd, budget) = (need!(saved.operands)?, need!(saved.gcd)?, audit.budget);
    let is_right = match &base.scalars {
        Scalars::Rational(Integrality::Integers) => {
            let ring = PolynomialRing::new(Rationals);
            let pair = audit.read_pair(&ring, &operands)?;
            audit.require("the domain", pair.iter().all(Polynomial::is_integral))?;
            audit.reads_as(&ring, &gcd, &gcd_over_integers(&pair, budget)?)?
        }
        Scalars::Order(order) => {
            let [a, b] = audit.read_pair(order, &operands)?;
            are_associates(order, &audit.read(order, &gcd)?, &euclid(order, &a, &b, budget)?.gcd)
        }
        _ => over_field!(base, |field| {
            let ring = audit.polynomials(field)?;
            let [a, b] = audit.read_pair(&ring, &operands)?;
            audit.reads_as(&ring, &gcd, &ring.gcd(&a, &b, budget)?)?
        }, else return audit.wrong_domain()),
    };
    audit.recomputed("the gcd", is_right)
}

fn are_associates<R: Checked>(ring: &R, a: &R::Element, b: &R::Element) -> bool {
    ring.equals(a, b) || (divides(ring, a, b) && divides(ring, b, a))
}
