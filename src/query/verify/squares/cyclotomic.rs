//! That a saved polynomial is `Φ_N = ±Π (1 − X^d)^μ(N/d)`: dividing the factors out as power series must leave ±1.

use super::equation::Rules;
use crate::query::verify::arithmetic::Poly;
use crate::query::verify::audit::{Audit, Finding, Saved, need};
use crate::{Notation, PolynomialRing, Ring, SquaresField, limits};

/// A factor `1 − X^d`, above or below the line.
#[derive(Clone, Copy)]
struct Binomial {
    d: usize,
    is_above: bool,
}

/// Reads `phi`, and checks it with `order` and `degree`.
pub fn phi<F: SquaresField + Notation>(
    audit: &mut Audit,
    saved: &mut Saved,
    ring: &PolynomialRing<F>,
    rules: &dyn Rules<F>,
) -> Finding<Poly<F>> {
    let (phi, order, field) = (audit.read(ring, &need!(saved.phi)?)?, need!(saved.order)?, ring.base());
    // N/φ(N) is the product of p/(p − 1) over the primes of N. A word has at most 15, and the first 15 give 7.3.
    let degree = phi.degree().filter(|&degree| order > 0 && order / 8 <= degree as u64);
    audit.require("the cyclotomic polynomial", degree.is_some())?;
    limits::CYCLOTOMIC_DEGREE.check(order / 8)?;
    let binomials = binomials(order as usize);
    let degree_of = |side: bool| binomials.iter().filter(|f| f.is_above == side).map(|f| f.d as u64).sum::<u64>();
    audit.require("the cyclotomic polynomial", degree.map(|n| n as u64) == Some(degree_of(true) - degree_of(false)))?;
    audit.require("the degree", saved.degree.take().is_none_or(|saved| Some(saved) == degree))?;

    let sign = if order == 1 { -1 } else { 1 };
    let in_words = rules
        .as_words(&phi)
        .and_then(|words| divide_out(words, &binomials, |a, b| a.checked_add(*b), |a, b| a.checked_sub(*b)));
    let is_unit = match in_words {
        Some(series) => series[0] == sign.into() && series[1..].iter().all(|&c| c == 0),
        None => divide_out(
            phi.coefficients().to_vec(),
            &binomials,
            |a, b| Some(field.add(a, b)),
            |a, b| Some(field.sub(a, b)),
        )
        .is_some_and(|series| ring.polynomial(series) == ring.small(sign)),
    };
    audit.claim("the cyclotomic polynomial", is_unit)?;
    Ok(phi)
}

/// One for each square-free divisor of the order. Those for each prime follow the ones before, so that from the
/// back, the partial products are quotients of cyclotomic polynomials and stay small.
fn binomials(order: usize) -> Vec<Binomial> {
    let (mut binomials, mut rest, mut candidate) = (vec![Binomial { d: order, is_above: true }], order, 2);
    while rest > 1 {
        let p = if candidate * candidate > rest { rest } else { candidate };
        if rest.is_multiple_of(p) {
            let shorter = binomials.clone().into_iter().map(|f| Binomial { d: f.d / p, is_above: !f.is_above });
            binomials.extend(shorter);
        }
        while rest.is_multiple_of(p) {
            rest /= p;
        }
        candidate += 1;
    }
    binomials
}

/// `None` if the arithmetic overflows.
fn divide_out<T>(
    mut series: Vec<T>,
    binomials: &[Binomial],
    add: impl Fn(&T, &T) -> Option<T>,
    sub: impl Fn(&T, &T) -> Option<T>,
) -> Option<Vec<T>> {
    for &Binomial { d, is_above } in binomials.iter().rev() {
        if is_above {
            for k in d..series.len() {
                series[k] = add(&series[k], &series[k - d])?;
            }
        } else {
            for k in (d..series.len()).rev() {
                series[k] = sub(&series[k], &series[k - d])?;
            }
        }
    }
    Some(series)
}
