//! All the complex roots at once, by Aberth's iteration: Newton's step on `f` over the factors of the other roots.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::ToPrimitive;

use crate::algebra::{Budget, Result};
use crate::poly::Polynomial;

const MOST_SWEEPS: usize = 500;

/// The roots of a square-free `f` with `f(0) ≠ 0`, as well as doubles will give them.
pub fn rough_roots(f: &Polynomial<BigInt>, budget: &Budget) -> Result<Vec<Complex64>> {
    let (n, c): (_, Vec<f64>) = (f.deg(), f.coefficients().iter().map(|c| c.to_f64().unwrap_or(f64::NAN)).collect());
    let radius = (c[0] / c[n]).abs().powf(1.0 / n as f64);
    let mut roots: Vec<_> = (0..n).map(|k| Complex64::from_polar(radius, TAU * (k as f64 + 0.3) / n as f64)).collect();
    for _ in 0..MOST_SWEEPS {
        budget.check()?;
        let mut has_moved = false;
        for k in 0..n {
            let z = roots[k];
            let horner = |(value, slope): (Complex64, Complex64), c: &f64| (value * z + c, slope * z + value);
            let (value, slope) = c.iter().rev().fold((Complex64::ZERO, Complex64::ZERO), horner);
            let repulsion: Complex64 = roots.iter().filter(|&&other| other != z).map(|other| (z - other).inv()).sum();
            let step = value / (slope - value * repulsion);
            has_moved |= step.norm() > 1e-12 * z.norm();
            roots[k] -= step;
        }
        if !has_moved {
            break;
        }
    }
    Ok(roots)
}
