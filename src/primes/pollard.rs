//! Pollard's rho method with Brent's cycle finding, for factors of up to some thirty bits.

use num_bigint::BigUint;

use crate::algebra::{Budget, Result};
use crate::arith::montgomery::{Limbs, Montgomery};

/// The differences multiplied together before each gcd.
const BATCH: usize = 256;

/// A proper factor of the modulus, if `x ↦ x² + increment` meets a cycle within about `steps` steps.
pub fn find_factor<L: Limbs>(
    ring: &Montgomery<L>,
    increment: u64,
    steps: usize,
    budget: &Budget,
) -> Result<Option<BigUint>> {
    let increment = ring.residue(&increment.into());
    let advance = |x: &L| ring.add(&ring.square(x), &increment);
    let mut hare = advance(ring.one());
    let mut cycle_bound = 32;
    while cycle_bound < steps {
        let tortoise = hare.clone();
        for _ in 0..cycle_bound.div_ceil(BATCH) {
            let (mut replay, mut product) = (hare.clone(), ring.one().clone());
            for _ in 0..cycle_bound.min(BATCH) {
                ring.pace(budget)?;
                hare = advance(&hare);
                product = ring.mul(&product, &ring.sub(&hare, &tortoise));
            }
            if ring.common_factor(&product) == BigUint::ONE {
                continue;
            }
            // The batch may have caught every prime at once, so take it again one step at a time.
            loop {
                replay = advance(&replay);
                let factor = ring.common_factor(&ring.sub(&replay, &tortoise));
                if factor != BigUint::ONE {
                    return Ok((factor != *ring.modulus()).then_some(factor));
                }
            }
        }
        cycle_bound *= 2;
    }
    Ok(None)
}
