//! The simplest point at which a false claim fails.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::search::{Search, cleared};
use super::terms::ring;
use crate::algebra::{Error, Result};
use crate::factor::square_free_parts;
use crate::poly::Polynomial;
use crate::real::{RealRoot, sign_at, simplest_in_gap, simplicity};
use crate::rings::RationalPolynomial;
use crate::rings::rationals::to_primitive;

/// The integers up to this size are tried before any root is isolated.
const SMALL_INTEGERS: i32 = 8;

/// Why an [`Inequality`](super::Inequality) is false.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Counterexample {
    /// It fails at a fraction.
    #[non_exhaustive]
    Point {
        /// Of those in the interval, one with the least denominator, and then the nearest to 0.
        point: BigRational,
        /// The value there.
        value: BigRational,
    },
    /// A strict claim fails at irrational points only.
    #[non_exhaustive]
    Zero {
        /// A divisor of the polynomial.
        factor: Polynomial<BigRational>,
        /// Two points of the interval at which the divisor has opposite signs.
        between: [BigRational; 2],
    },
}

/// For a claim that is false.
pub fn find(f: &RationalPolynomial, Search { on, is_strict, budget }: Search) -> Result<Counterexample> {
    let (ring, integral) = (ring(), cleared(f));
    let least = if is_strict { Ordering::Greater } else { Ordering::Equal };
    let fails = |point: &BigRational| on.contains(point) && sign_at(&integral, point) < least;
    let at = |point: BigRational| Counterexample::Point { value: ring.evaluate(f, &point), point };
    let mut small = (0..=SMALL_INTEGERS).flat_map(|n| [n, -n]).map(|n| BigRational::from_integer(n.into()));
    if let Some(point) = small.find(fails) {
        return Ok(at(point));
    }

    // The sign is the same all through each region between two roots.
    let parts: Vec<_> = square_free_parts(&ring, f, budget)?.into_iter().map(|(part, _)| part).collect();
    let radical = to_primitive(&ring.product(&parts));
    let mut roots = RealRoot::isolate(radical.clone(), on, budget)?;
    let [start, end] = on.ends().map(|end| end.cloned().map(RealRoot::from));
    let bounds: Vec<_> = [start.as_ref()].into_iter().chain(roots.iter().map(Some)).chain([end.as_ref()]).collect();
    let samples = bounds.array_windows().map(|&gap| simplest_in_gap(gap, budget)).collect::<Result<Vec<_>>>()?;
    let mut best = samples
        .iter()
        .chain(on.closed_ends())
        .filter(|point| fails(point))
        .min_by_key(|point| simplicity(point))
        .cloned();
    for root in roots.iter_mut().filter(|_| is_strict) {
        // The denominator of a rational root divides the leading coefficient.
        let max_denominator: &BigInt =
            best.as_ref().map(BigRational::denom).or(radical.leading()).unwrap_or(&BigInt::ZERO);
        let root = root.recognise(max_denominator, budget)?.cloned();
        best = best.into_iter().chain(root).min_by_key(simplicity);
    }
    if let Some(point) = best {
        return Ok(at(point));
    }
    let lost = || Error::Internal("a false claim has no counterexample");
    let between: &[BigRational; 2] = samples.first_chunk().filter(|_| is_strict).ok_or_else(lost)?;
    let changes_sign =
        |part: &RationalPolynomial| sign_at(&cleared(part), &between[0]) != sign_at(&cleared(part), &between[1]);
    Ok(Counterexample::Zero {
        factor: parts.into_iter().find(changes_sign).ok_or_else(lost)?,
        between: between.clone(),
    })
}
