//! The census for a definite weight of degree 2 or more, by listing the values of the form.
//!
//! The top terms of `x²` and `h·y²` do not cancel, so neither has a higher degree than their sum.

use std::collections::{HashMap, HashSet};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::algebra::{Budget, Error, FiniteField, Result, Ring, limits};
use crate::arith::combinations;
use crate::poly::{Poly, PolynomialRing};
use crate::rings::elements;
use crate::squares::weighted::{GlobalRing, Shape};

/// Coordinates over the prime field. The limit keeps them small.
type Digits = Vec<u32>;

/// For each degree up to `last`, how many monic polynomials are `x² + h·y²`.
pub fn census<F: FiniteField>(
    ring: &PolynomialRing<F>,
    h: &Poly<F>,
    last: usize,
    budget: &Budget,
) -> Result<Vec<BigUint>> {
    if !matches!(ring.shape(&ring.neg(h), budget)?, Shape::Definite) {
        return Err(Error::Unsupported(
            "for a weight of degree 2 or more the census needs a definite form: -H must have odd degree, or a leading \
             coefficient that is no square",
        ));
    }
    let q = ring.base().order();
    if last >= h.deg() {
        limits::CENSUS_POLYNOMIALS.check(num_traits::pow(q.clone(), last.min(u64::BITS as usize) + 1))?;
    }
    let count = |degree: usize| match degree {
        // Below the degree of the weight there are only the squares.
        _ if degree >= h.deg() => count_values(ring, h, degree, budget).map(BigUint::from),
        _ if degree.is_multiple_of(2) => Ok(num_traits::pow(q.clone(), degree / 2)),
        _ => Ok(BigUint::ZERO),
    };
    (0..=last).map(count).collect()
}

fn count_values<F: FiniteField>(ring: &PolynomialRing<F>, h: &Poly<F>, degree: usize, budget: &Budget) -> Result<u64> {
    let field = ring.base();
    let p = field.characteristic().to_u32().unwrap_or(u32::MAX);
    // The two must have the same top coefficient, so that the sum of x² and h·y² is monic.
    let squares = by_top_coefficient(ring, degree, degree / 2, |x| ring.square(x));
    let complement = |y: &Poly<F>| ring.sub(&ring.monomial(degree), &ring.mul(h, &ring.square(y)));
    let complements = by_top_coefficient(ring, degree, (degree - h.deg()) / 2, complement);

    let mut is_taken = vec![0u64; (p as usize).pow((field.degree() * degree) as u32).div_ceil(64)];
    for (top, squares) in &squares {
        for complement in complements.get(top).into_iter().flatten() {
            budget.report("counting", degree, None)?;
            for square in squares {
                let digits = square.iter().zip(complement).map(|(a, b)| if a < b { a + p - b } else { a - b });
                let index = digits.fold(0, |index, digit| index * p + digit);
                is_taken[index as usize / 64] |= 1 << (index % 64);
            }
        }
    }
    Ok(is_taken.iter().map(|word| u64::from(word.count_ones())).sum())
}

/// The values of `map` at the polynomials up to `max_degree`: the coefficients below `top`, by the one at `top`.
fn by_top_coefficient<F: FiniteField>(
    ring: &PolynomialRing<F>,
    top: usize,
    max_degree: usize,
    map: impl Fn(&Poly<F>) -> Poly<F>,
) -> HashMap<Digits, HashSet<Digits>> {
    let (field, mut groups) = (ring.base(), HashMap::<_, HashSet<_>>::new());
    let elements: Vec<_> = elements(field).collect();
    for indices in combinations(vec![elements.len(); max_degree + 1]) {
        let value = map(&ring.trimmed(indices.iter().map(|&index| elements[index].clone()).collect()));
        let coordinates = ring.padded(&value, top + 1).into_iter().flat_map(|c| field.coordinates(&c));
        let mut digits: Digits = coordinates.map(|digit| digit.to_u32().unwrap_or(0)).collect();
        groups.entry(digits.split_off(top * field.degree())).or_default().insert(digits);
    }
    groups
}
