//! All the complex roots at once, by Aberth's iteration: Newton's step on `f` over the factors of the other roots.
//!
//! Nothing here is proven. Whoever uses the roots checks the result exactly.

use std::f64::consts::TAU;

use num_complex::Complex64;
use num_rational::BigRational;

use super::floats::{Doubles, Precision, Wide};
use super::polygon;
use crate::algebra::{Budget, Result};
use crate::poly::Polynomial;

/// Sweeps from a cold start. Two roots that are close gain about a bit a sweep, so each bit of precision adds one.
const MAX_SWEEPS: u64 = 100;

/// The roots of an `f` with `f(0) ≠ 0`, as well as doubles will give them.
pub fn rough_roots(f: &Polynomial<BigRational>, budget: &Budget) -> Result<Vec<Complex64>> {
    let coefficients: Vec<_> = f.coefficients().iter().map(|c| Doubles.of_fraction(c)).collect();
    let mut roots = first_guesses(&coefficients);
    refine(&Doubles, &coefficients, &mut roots, budget)?;
    Ok(roots.into_iter().map(Wide::to_complex).collect())
}

/// A circle for each edge of the Newton polygon, with as many points as the edge is long (Bini). They are turned
/// off the real axis, which the iteration could not leave.
pub fn first_guesses(coefficients: &[Wide]) -> Vec<Wide> {
    let circle = |edge: &[(usize, f64)]| {
        let [(start, low), (end, high)] = [edge[0], edge[1]];
        let count = (end - start) as f64;
        // The golden angle keeps small circles of nearly one radius from lining up.
        let turn = 0.7 + 2.399_963 * start as f64;
        (0..end - start).map(move |k| Wide::from_polar((low - high) / count, turn + TAU * k as f64 / count))
    };
    polygon::corners(coefficients).windows(2).flat_map(circle).collect()
}

pub fn evaluate<P: Precision>(precision: &P, coefficients: &[P::Number], z: &P::Number) -> P::Number {
    let zero = precision.of_wide(Wide::ZERO);
    coefficients.iter().rev().fold(zero, |value, c| precision.add(&precision.mul(&value, z), c))
}

/// Moves each root until the value there is lost in the rounding errors.
pub fn refine<P: Precision>(
    precision: &P,
    coefficients: &[P::Number],
    roots: &mut [P::Number],
    budget: &Budget,
) -> Result<()> {
    let sizes: Vec<Wide> = coefficients.iter().map(|c| precision.to_wide(c).modulus()).collect();
    let noise_bits = (roots.len() as f64).log2() / 2.0 + 3.0 - precision.bits() as f64;
    let mut moving: Vec<usize> = (0..roots.len()).collect();
    for _ in 0..MAX_SWEEPS + precision.bits() {
        for index in std::mem::take(&mut moving) {
            budget.check()?;
            let (z, zero) = (&roots[index], precision.of_wide(Wide::ZERO));
            let horner = |(value, derivative): (P::Number, P::Number), c| {
                (precision.add(&precision.mul(&value, z), c), precision.add(&precision.mul(&derivative, z), &value))
            };
            let (value, derivative) = coefficients.iter().rev().fold((zero.clone(), zero), horner);
            let noise = evaluate(&Doubles, &sizes, &precision.to_wide(z).modulus()).log2() + noise_bits;
            if precision.to_wide(&value).log2() <= noise {
                continue;
            }
            // An error in the pull of the other roots is multiplied by the square of the step, so doubles will do.
            let pulls = roots.iter().map(|other| Doubles.reciprocal(&precision.to_wide(&precision.sub(z, other))));
            let pull = precision.of_wide(pulls.fold(Wide::ZERO, |sum, pull| Doubles.add(&sum, &pull)));
            let corrected_derivative = precision.sub(&derivative, &precision.mul(&value, &pull));
            roots[index] = precision.sub(z, &precision.mul(&value, &precision.reciprocal(&corrected_derivative)));
            moving.push(index);
        }
        budget.report("finding complex roots", roots.len() - moving.len(), Some(roots.len()))?;
        if moving.is_empty() {
            break;
        }
    }
    Ok(())
}
