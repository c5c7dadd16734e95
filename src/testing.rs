//! Seeded random values for the unit tests.

use num_bigint::BigUint;

pub fn random_natural(rng: &mut fastrand::Rng, bits: u64) -> BigUint {
    let digits = bits.div_ceil(32);
    BigUint::new((0..digits).map(|_| rng.u32(..)).collect()) >> (32 * digits - bits)
}
