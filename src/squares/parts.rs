//! The coprime parts of a polynomial that are known without factoring it.

use super::TwoSquares;
use crate::algebra::Result;
use crate::factor::{Factors, square_free_parts};
use crate::poly::{Poly, PolynomialRing};

/// So many hints are each tried against every part. A longer product is left to the factoring.
const MAX_HINTS: usize = 200;

pub type Question<'a, F> = TwoSquares<'a, PolynomialRing<F>>;

/// The square-free parts of `m`, cut further by the hints. Those that can refute, and the cheap ones, come first.
pub fn parts<F: Factors>(question: &Question<F>) -> Result<Vec<(Poly<F>, usize)>> {
    let (ring, budget) = (&question.form.ring, &question.budget);
    let mut parts = square_free_parts(ring, question.m, budget)?;
    let hints: Vec<_> = question.hints.iter().filter(|hint| !hint.is_constant()).collect();
    for hint in hints.iter().filter(|_| hints.len() <= MAX_HINTS) {
        for index in 0..parts.len() {
            let (part, multiplicity) = parts[index].clone();
            let common = F::normalise(ring, &ring.gcd(&part, hint, budget)?)?;
            if (1..part.deg()).contains(&common.deg()) {
                parts[index].0 = ring.cofactor(&part, &common, budget)?;
                parts.push((common, multiplicity));
            }
        }
    }
    parts.sort_by_cached_key(|(part, multiplicity)| (multiplicity % 2 == 0, part.deg()));
    Ok(parts)
}
