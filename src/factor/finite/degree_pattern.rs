//! How a polynomial factors modulo one prime, as far as the degrees.

use super::distinct_degree::{Class, DistinctDegree};
use super::equal_degree;
use crate::algebra::{Budget, Result};
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::PrimeField;

/// Large enough to seldom divide a discriminant, and small enough for transforms modulo a single prime.
pub const FIRST_PRIME: u64 = 1 << 13;

pub struct Pattern {
    pub ring: PolynomialRing<PrimeField>,
    frobenius: Polynomial<u64>,
    classes: Vec<Class<PrimeField>>,
}

impl Pattern {
    /// `None` if the image has a repeated factor.
    pub fn of(ring: PolynomialRing<PrimeField>, image: &Polynomial<u64>, budget: &Budget) -> Result<Option<Self>> {
        if !ring.gcd(image, &ring.derivative(image), budget)?.is_constant() {
            return Ok(None);
        }
        let mut search = DistinctDegree::new(&ring, &ring.monic(image)?, 1, budget)?;
        let classes = std::iter::from_fn(|| search.next_class().transpose()).collect::<Result<Vec<_>>>()?;
        Ok(Some(Self { frobenius: search.frobenius().clone(), classes, ring: ring.clone() }))
    }

    /// The degree of each factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.classes.iter().flat_map(|class| std::iter::repeat_n(class.degree, class.product.deg() / class.degree))
    }

    pub fn count(&self) -> usize {
        self.degrees().count()
    }

    /// For each degree, whether some factors make it up.
    pub fn divisor_degrees(&self) -> Vec<bool> {
        let mut is_reached = vec![true];
        for degree in self.degrees() {
            is_reached.resize(is_reached.len() + degree, false);
            (degree..is_reached.len()).rev().for_each(|sum| is_reached[sum] |= is_reached[sum - degree]);
        }
        is_reached
    }

    pub fn factors(&self, budget: &Budget) -> Result<Vec<Polynomial<u64>>> {
        let of_class = |class| equal_degree::all_factors(&self.ring, class, &self.frobenius, budget);
        Ok(self.classes.iter().map(of_class).collect::<Result<Vec<_>>>()?.concat())
    }
}
