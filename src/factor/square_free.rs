//! Square-free decomposition, by Yun's algorithm and p-th roots.
//!
//! For `f = Π P^e`, the fraction `f'/f` is `Σ e·P'/P`. Taking away `Σ P'/P` lowers each `e` by one, and the `P` whose
//! `e` has come to 0 are those that then cancel from the denominator.

use super::Factors;
use crate::algebra::{Budget, Result, Ring};
use crate::poly::{Poly, PolynomialRing};

/// Normalised, square-free and coprime polynomials, each with its multiplicity.
pub type Parts<F> = Vec<(Poly<F>, usize)>;

/// The parts of `f ≠ 0`, one for each multiplicity that occurs.
pub fn square_free_parts<F: Factors>(ring: &PolynomialRing<F>, f: &Poly<F>, budget: &Budget) -> Result<Parts<F>> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    if F::is_plainly_square_free(f, budget)? {
        return Ok(vec![(F::normalise(ring, f)?, 1)]);
    }
    let mut parts = separable_parts(ring, f, budget)?;
    let explained: usize = parts.iter().map(|(part, multiplicity)| part.deg() * multiplicity).sum();
    let Some(p) = ring.base().characteristic_within(f.deg() - explained) else { return Ok(parts) };

    // Yun's algorithm sees multiplicities modulo p only. What it leaves is a p-th power.
    let powers: Vec<_> = parts.iter().map(|(part, multiplicity)| ring.pow(part, &(*multiplicity).into())).collect();
    let rest = ring.cofactor(f, &ring.product(&powers), budget)?;
    let root = ring.map(&ring.deflate(&rest, 0, p), |c| ring.base().characteristic_root(c));
    let mut merged = Vec::new();
    for (mut deep, times) in square_free_parts(ring, &root, budget)? {
        for (part, multiplicity) in &mut parts {
            let common = ring.gcd(part, &deep, budget)?;
            (*part, deep) = (ring.cofactor(part, &common, budget)?, ring.cofactor(&deep, &common, budget)?);
            merged.push((common, *multiplicity + p * times));
        }
        merged.push((deep, p * times));
    }
    parts.extend(merged);
    parts.retain(|(part, _)| !part.is_constant());
    Ok(parts)
}

/// The factors whose multiplicity the characteristic does not divide, grouped by its remainder.
fn separable_parts<F: Factors>(ring: &PolynomialRing<F>, f: &Poly<F>, budget: &Budget) -> Result<Parts<F>> {
    // `weighted/radical` is Σ e·P'/P over the factors P still to be found, e being what is left of a multiplicity.
    let [mut radical, mut weighted] = ring.lowest_terms(f, &ring.derivative(f), budget)?;
    let (mut parts, mut multiplicity, mut degree_left) = (Vec::new(), 0, f.deg());
    while !radical.is_constant() {
        budget.check()?;
        let derivative = ring.derivative(&radical);
        // If all that is left has one multiplicity, the degree tells which, and there is no need to count up to it.
        let even_share = degree_left / radical.deg();
        let is_last = ring.base().characteristic_within(even_share).is_none()
            && ring.equals(&weighted, &ring.scale(&ring.base().small((even_share - multiplicity) as i64), &derivative));
        if is_last {
            parts.push((F::normalise(ring, &radical)?, even_share));
            break;
        }
        multiplicity += 1;
        weighted = ring.sub(&weighted, &derivative);
        let part = ring.gcd(&radical, &weighted, budget)?;
        if !part.is_constant() {
            (radical, weighted) = (ring.cofactor(&radical, &part, budget)?, ring.cofactor(&weighted, &part, budget)?);
            degree_left -= part.deg() * multiplicity;
            parts.push((F::normalise(ring, &part)?, multiplicity));
        }
    }
    Ok(parts)
}
