//! The self-initialising quadratic sieve with one large prime (Pomerance; Alford and Pomerance; Contini).
//!
//! Each `(2ax + b)² − kn = 4a·g(x)` is a square modulo `n`. Those `g(x)` that factor over small primes are found by
//! sieving, and some of them multiply to a square over Z as well. Two different roots of one square split `n`.

mod base;
mod family;
mod relations;
mod sieve;

use num_bigint::BigUint;

use self::base::FactorBase;
use self::family::LeadingCoefficients;
use self::relations::Relations;
use crate::algebra::{Budget, Result, parallel};

/// Below, elliptic curves are as quick. Above, the dense matrix would pass a gigabyte.
pub const BITS: std::ops::RangeInclusive<u64> = 76..=290;
/// From here on, a family of polynomials is worth a thread.
const PARALLEL_BITS: u64 = 140;
/// Enough to even out their times, and few enough that little is sieved past the last relation.
const FAMILIES_PER_THREAD: usize = 4;

/// The relations to find beyond the number of primes. Each gives a square, and each square an even chance. A small
/// base takes fewer: there they are a good part of the work, and elliptic curves soon make up for bad luck.
fn surplus(primes: usize) -> usize {
    // All of k squares fail with the chance 2^−k.
    const RANGE: [usize; 2] = [8, 24];
    const PRIMES_PER_SPARE_RELATION: usize = 16;
    (primes / PRIMES_PER_SPARE_RELATION).clamp(RANGE[0], RANGE[1])
}

/// About the nanoseconds that it takes, by a line through measured times.
pub fn cost(n: &BigUint) -> u64 {
    const NANOSECONDS_AT_200_BITS: f64 = 2e9;
    const BITS_PER_DOUBLING: f64 = 10.0;
    (NANOSECONDS_AT_200_BITS * ((n.bits() as f64 - 200.0) / BITS_PER_DOUBLING).exp2()) as u64
}

/// A proper factor of an odd `n` that is no prime power. With very bad luck there is none.
pub fn find_factor(n: &BigUint, budget: &Budget) -> Result<Option<BigUint>> {
    let base = match FactorBase::new(n, budget)? {
        Ok(base) => base,
        Err(divisor) => return Ok(Some(divisor.into())),
    };
    let (mut leading_coefficients, mut relations) = (LeadingCoefficients::new(&base, budget.rng()), Relations::new(n));
    let wanted = base.primes.len() + surplus(base.primes.len());
    let at_once =
        if parallel::is_worthwhile(n.bits() >= PARALLEL_BITS) { FAMILIES_PER_THREAD * parallel::threads() } else { 1 };
    while relations.len() < wanted {
        budget.report("sieving for relations", relations.len(), Some(wanted))?;
        let batch: Vec<_> = leading_coefficients.by_ref().take(at_once).collect();
        if batch.is_empty() {
            return Ok(None);
        }
        for found in parallel::map(true, batch.len(), &|index| sieve::family(&base, &batch[index], budget)) {
            // Stopping where one thread would keeps the result the same.
            found?.into_iter().for_each(|relation| relations.add(relation, wanted));
        }
    }
    relations.split(&base, budget)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primes::primality::primes_from;

    #[test]
    fn splits_products_of_two_or_three_primes() {
        let mut rng = fastrand::Rng::with_seed(8);
        for sizes in [&[38, 39][..], &[40, 40], &[25, 60], &[45, 46], &[50, 50], &[36, 37, 38], &[62, 63], &[9, 40, 40]]
        {
            for _ in 0..3 {
                let prime = |bits: &u32| primes_from(rng.u64(1 << (bits - 1)..1 << bits)).next().map(BigUint::from);
                let n: BigUint = sizes.iter().filter_map(prime).product();
                let factor = find_factor(&n, &Budget::default()).unwrap().unwrap();
                assert!(factor > BigUint::ONE && factor < n && &n % factor == BigUint::ZERO, "{n}");
            }
        }
    }
}
