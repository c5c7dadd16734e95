//! Factoring over a number field: the degrees modulo prime ideals first, then Belabas's method, then Trager's.

pub mod belabas;
pub mod ideal_power;
pub mod ideals;
pub mod trager;
pub mod zassenhaus;

use std::cmp::Ordering;

use super::finite::degree_pattern::Pattern;
use super::{Factors, compare_polynomials};
use crate::algebra::{Budget, Error, Result};
use crate::poly::{Poly, PolynomialRing};
use crate::rings::reconstruct::GlobalField;
use crate::rings::{NumberField, Rationals};
use belabas::{Attempt, Search};
use ideals::PrimeIdeal;

/// Up to this degree of the field, the norm is not much longer than the polynomial.
const MAX_TRAGER_DIMENSION: usize = 3;

impl Factors for NumberField {
    fn compare(&self, a: &Self::Element, b: &Self::Element) -> Ordering {
        compare_polynomials(&Rationals, a, b)
    }

    fn irreducible_factors(ring: &PolynomialRing<Self>, f: &Poly<Self>, budget: &Budget) -> Result<Vec<Poly<Self>>> {
        if f.deg() <= 1 {
            return Ok(Vec::from_iter((f.deg() == 1).then(|| f.clone())));
        }
        if ring.base().dimension() <= MAX_TRAGER_DIMENSION {
            return trager::irreducible_factors(ring, f, budget);
        }
        let Some((ideal, pattern, degrees)) = survey(ring.base(), f, budget)? else { return Ok(vec![f.clone()]) };
        let search = Search::new(ring, f, ideal, &pattern, degrees, budget)?;
        for attempt in [Attempt::Quick, Attempt::Certain] {
            if let Some((mut factors, rest)) = search.run(attempt)? {
                factors.extend(Self::irreducible_factors(ring, &rest, budget)?);
                return Ok(factors);
            }
        }
        trager::irreducible_factors(ring, f, budget)
    }
}

/// The ideal with the fewest factors, and which degrees a divisor can have. `None` if they show `f` irreducible.
fn survey(
    field: &NumberField,
    f: &Poly<NumberField>,
    budget: &Budget,
) -> Result<Option<(PrimeIdeal, Pattern, Vec<bool>)>> {
    // The larger the field, the dearer the lattice, and the longer a way round it is looked for.
    let max_fruitless_primes = 4 + field.dimension() / 8;
    let (mut degrees, mut tries_left) = (vec![true; f.len()], max_fruitless_primes);
    let mut best: Option<(PrimeIdeal, Pattern)> = None;
    for ideal in PrimeIdeal::all(field, |_| true, budget) {
        let ideal = ideal?;
        let Some(pattern) = ideal.pattern(f, budget)? else { continue };
        let fewer: Vec<bool> =
            pattern.divisor_degrees().into_iter().zip(&degrees).map(|(own, all)| own && *all).collect();
        tries_left = if fewer == degrees { tries_left - 1 } else { max_fruitless_primes };
        degrees = fewer;
        if !degrees[1..f.deg()].contains(&true) {
            return Ok(None);
        }
        best = best.into_iter().chain([(ideal, pattern)]).min_by_key(|(_, pattern)| pattern.count());
        if tries_left == 0 {
            break;
        }
    }
    best.map(|(ideal, pattern)| Some((ideal, pattern, degrees))).ok_or(Error::Internal("no prime ideal suits"))
}
