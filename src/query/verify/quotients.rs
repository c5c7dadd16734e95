//! Three ways to check the quotients of Euclid's algorithm, one for each kind of ring.
//!
//! Each returns the last divisor if the quotients are right.

use super::arithmetic::{Checked, Poly, continuants, monic_or_zero};
use crate::{EuclideanRing, Field, Polynomial, PolynomialRing, Ring};

pub type Method<R> = fn(&R, [<R as Ring>::Element; 2], &[<R as Ring>::Element]) -> Option<<R as Ring>::Element>;

/// For numbers: one division at a time.
pub fn by_replay<R: Checked>(ring: &R, pair: [R::Element; 2], quotients: &[R::Element]) -> Option<R::Element> {
    let divide = |[dividend, divisor]: [R::Element; 2], quotient| {
        let rest = ring.sub(&dividend, &ring.mul(quotient, &divisor));
        ring.is_remainder(&rest, &divisor).then_some([divisor, rest])
    };
    let [last, rest] = quotients.iter().try_fold(pair, divide)?;
    ring.is_zero(&rest).then_some(last)
}

/// Over a finite field, where a replay would be quadratic. The remainders are the continuants of the tails times the
/// last divisor, and their degrees fall exactly when no quotient after the first is constant.
pub fn by_continuants<F: Field>(
    ring: &PolynomialRing<F>,
    [a, b]: [Poly<F>; 2],
    quotients: &[Poly<F>],
) -> Option<Poly<F>> {
    let Some((_, later)) = quotients.split_first() else { return b.is_zero().then_some(a) };
    let total_degree: usize = later.iter().filter_map(Polynomial::degree).sum();
    if later.iter().any(Polynomial::is_constant) || Some(total_degree) > b.degree() {
        return None;
    }
    let [[whole, _], [tail, _]] = continuants(ring, quotients);
    let (last, rest) = ring.div_rem(&b, &tail).ok()?;
    (rest.is_zero() && ring.equals(&ring.mul(&whole, &last), &a)).then_some(last)
}

/// Over Q and number fields. Each remainder is a very long constant times a monic polynomial of moderate size, so the
/// two are kept apart.
pub fn by_monic_replay<F: Field>(
    ring: &PolynomialRing<F>,
    pair: [Poly<F>; 2],
    quotients: &[Poly<F>],
) -> Option<Poly<F>> {
    let lead = |f: &Poly<F>| f.leading().map_or_else(|| ring.one(), |c| ring.constant(c.clone()));
    let [mut upper_scale, mut lower_scale] = pair.each_ref().map(lead);
    let [mut upper, mut lower] = pair.each_ref().map(|f| monic_or_zero(ring, f));
    let mut ratio = ring.mul(&upper_scale, &ring.inverse(&lower_scale)?);
    for claimed in quotients {
        let (quotient, rest) = ring.div_rem(&upper, &lower).ok()?;
        if !ring.equals(&ring.mul(&ratio, &quotient), claimed) {
            return None;
        }
        ratio = ring.inverse(&ring.mul(&ratio, &lead(&rest)))?;
        (upper_scale, lower_scale) = (lower_scale, ring.mul(&upper_scale, &lead(&rest)));
        (upper, lower) = (lower, monic_or_zero(ring, &rest));
    }
    lower.is_zero().then(|| ring.mul(&upper_scale, &upper))
}
