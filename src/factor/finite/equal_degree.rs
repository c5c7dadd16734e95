//! Equal-degree splitting (Cantor and Zassenhaus, with the trace of von zur Gathen and Shoup).
//!
//! The trace of a random residue is a random constant modulo each factor. In odd characteristic half of all constants
//! are squares, and in characteristic 2 half have the trace 0 over F_2. So a gcd takes about half of the factors.

use super::distinct_degree::Class;
use super::frobenius::{frobenius, orbit_sum, random_residue};
use crate::algebra::{Budget, FiniteField, Result, Ring};
use crate::poly::{Modulus, Poly, PolynomialRing};
use crate::rings::random_element;

/// The irreducible factors of a class. `frobenius` is `X^q` modulo any multiple of it.
pub fn all_factors<F: FiniteField>(
    ring: &PolynomialRing<F>,
    class: &Class<F>,
    frobenius: &Poly<F>,
    budget: &Budget,
) -> Result<Vec<Poly<F>>> {
    let (mut rng, mut factors) = (budget.rng(), Vec::new());
    let mut pending = vec![(class.product.clone(), frobenius.clone())];
    while let Some((product, frobenius)) = pending.pop() {
        if product.deg() == class.degree {
            factors.push(product);
            continue;
        }
        let frobenius = ring.remainder(&frobenius, &product)?;
        let halves = halve(&Modulus::new(ring, &product)?, class.degree, &frobenius, &mut rng, budget)?;
        pending.extend(halves.map(|half| (half, frobenius.clone())));
    }
    Ok(factors)
}

/// One irreducible factor of a class.
pub fn one_factor<F: FiniteField>(
    ring: &PolynomialRing<F>,
    class: &Class<F>,
    frobenius: &Poly<F>,
    budget: &Budget,
) -> Result<Poly<F>> {
    let (mut rng, mut product, mut frobenius) = (budget.rng(), class.product.clone(), frobenius.clone());
    while product.deg() > class.degree {
        frobenius = ring.remainder(&frobenius, &product)?;
        let [first, second] = halve(&Modulus::new(ring, &product)?, class.degree, &frobenius, &mut rng, budget)?;
        product = std::cmp::min_by_key(first, second, Poly::<F>::deg);
    }
    Ok(product)
}

/// The distinct roots of a polynomial that is not constant.
pub fn roots<F: FiniteField>(ring: &PolynomialRing<F>, f: &Poly<F>, budget: &Budget) -> Result<Vec<F::Element>> {
    let x = ring.monomial(1);
    let power = match usize::try_from(ring.base().order()) {
        Ok(q) if q < f.deg() => ring.monomial(q),
        _ => frobenius(&Modulus::new(ring, f)?, budget)?,
    };
    let class = Class { product: ring.gcd(f, &ring.sub(&power, &x), budget)?, degree: 1 };
    let factors = if class.product.is_constant() { Vec::new() } else { all_factors(ring, &class, &x, budget)? };
    Ok(factors.iter().map(|factor| ring.base().neg(&ring.coefficient(factor, 0))).collect())
}

fn halve<F: FiniteField>(
    modulus: &Modulus<F>,
    degree: usize,
    frobenius: &Poly<F>,
    rng: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<[Poly<F>; 2]> {
    let trace = budget.retry(|| {
        let trace = orbit_sum(modulus, (frobenius, 1), &random_residue(modulus, rng), degree, budget)?;
        Ok((!trace.is_constant()).then_some(trace))
    })?;
    separate_values(modulus, &trace, rng, budget)
}

/// Splits the modulus, given a residue that is a constant modulo each factor, and not the same for all.
pub fn separate_values<F: FiniteField>(
    modulus: &Modulus<F>,
    values: &Poly<F>,
    rng: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<[Poly<F>; 2]> {
    let (ring, field) = (modulus.ring, modulus.ring.base());
    let q = field.order();
    let divisor = budget.retry(|| {
        let random = random_element(field, rng);
        // This is zero modulo about half of the factors.
        let indicator = if q.bit(0) {
            ring.sub(&modulus.pow(&ring.add(values, &ring.constant(random)), &(&q >> 1), budget)?, &ring.one())
        } else {
            let scaled = ring.scale(&random, values);
            (1..field.degree())
                .try_fold(scaled.clone(), |trace, _| modulus.mul(&trace, &trace).map(|t| ring.add(&t, &scaled)))?
        };
        let common = ring.gcd(&modulus.f, &indicator, budget)?;
        Ok((1..modulus.degree()).contains(&common.deg()).then_some(common))
    })?;
    Ok([ring.cofactor(&modulus.f, &divisor, budget)?, divisor])
}
