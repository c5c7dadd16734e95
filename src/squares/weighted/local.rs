//! Whether `m = x² + h·y²` can be solved in the completion at an odd prime.

use super::GlobalRing;
use crate::algebra::{Budget, Result};
use crate::squares::Witness;
use crate::squares::form::NormForm;

/// `(v, u)` with `a = prime^v·u`, for `a ≠ 0`, in a logarithmic number of divisions.
pub fn valuation<R: GlobalRing>(ring: &R, a: &R::Element, prime: &R::Element) -> Result<(usize, R::Element)> {
    let Some(rest) = ring.try_divide(a, prime)? else { return Ok((0, a.clone())) };
    let (squares, rest) = valuation(ring, &rest, &ring.square(prime))?;
    Ok(ring.try_divide(&rest, prime)?.map_or((2 * squares + 1, rest), |rest| (2 * squares + 2, rest)))
}

/// A power of `prime` modulo which there is no solution, if there is one.
///
/// Let `m = p^a·u` and `h = p^b·w`. If `b` is odd or above `a`, the valuations of `x²` and `h·y²` keep them from
/// cancelling, and `m` is one of the two up to a square. Otherwise `p^(b/2)` divides `x`, and what is left is the
/// unramified case. Any `m·(1 + p·t)` is `m` times a square, so the question is settled modulo `p^(a+1)`.
pub fn obstruction<R: GlobalRing>(
    NormForm { ring, h }: &NormForm<R>,
    m: &R::Element,
    prime: &R::Element,
    budget: &Budget,
) -> Result<Option<Witness<R::Element>>> {
    let ((a, u), (b, w)) = (valuation(ring, m, prime)?, valuation(ring, h, prime)?);
    let is_residue = |c: &R::Element| ring.is_residue(c, prime, budget);
    let is_solvable = if b % 2 == 0 && b <= a {
        a % 2 == 0 || is_residue(&ring.neg(&w))?
    } else if a % 2 == 0 {
        is_residue(&u)?
    } else {
        b <= a && is_residue(&ring.mul(&u, &w))?
    };
    Ok((!is_solvable).then(|| Witness::Congruence { prime: prime.clone(), exponent: a + 1 }))
}
