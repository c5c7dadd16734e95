//! Completing the square: the one that agrees with `f` in the upper half of its coefficients, or in the lower.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::algebra::{Budget, Result, Ring};
use crate::positive::terms::{Square, fraction_length, ring};
use crate::rings::{RationalPolynomial, Rationals};

/// Each square with the rest that it leaves, unless it would be longer than `longest`.
pub fn candidates(
    f: &RationalPolynomial,
    longest: usize,
    budget: &Budget,
) -> Result<Vec<(Square, RationalPolynomial)>> {
    let (ring, half, mut found) = (ring(), f.deg() / 2, Vec::new());
    for is_from_top in [true, false].into_iter().filter(|&is_from_top| !is_from_top || f.deg().is_multiple_of(2)) {
        let mut series = f.coefficients().to_vec();
        if is_from_top {
            series.reverse();
        }
        // From the bottom, the top coefficient is left for the rest to be positive with.
        let count = if is_from_top { half + 1 } else { f.deg().div_ceil(2) };
        let Some(mut root) = square_root(&series, count, longest, budget)? else { continue };
        if is_from_top {
            root.reverse();
        }
        let (weight, root) = (series.swap_remove(0), ring.trimmed(root));
        let rest = ring.sub(f, &ring.scale(&weight, &ring.square(&root)));
        found.push((Square::constant(weight).times_square(&root, 1), rest));
    }
    Ok(found)
}

/// The first `count` terms of the root of a power series over its positive constant term.
fn square_root(
    series: &[BigRational],
    count: usize,
    longest: usize,
    budget: &Budget,
) -> Result<Option<Vec<BigRational>>> {
    if !series[0].is_positive() {
        return Ok(None);
    }
    let (scale, half) = (series[0].recip(), Rationals.small(2).recip());
    let (mut root, mut support, mut length) = (vec![BigRational::one()], Vec::new(), 0);
    for (k, c) in series.iter().enumerate().take(count).skip(1) {
        budget.check()?;
        let crossed = support
            .iter()
            .fold(BigRational::zero(), |sum, &i: &usize| Rationals.add(&sum, &Rationals.mul(&root[i], &root[k - i])));
        let next = Rationals.mul(&Rationals.sub(&Rationals.mul(c, &scale), &crossed), &half);
        if !next.is_zero() {
            support.push(k);
            length += fraction_length(&next);
        }
        if length > longest {
            return Ok(None);
        }
        root.push(next);
    }
    Ok(Some(root))
}
