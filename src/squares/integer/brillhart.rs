//! Brillhart's early stop: the first half of Smith's palindrome is all that two squares need.

use num_bigint::{BigInt, BigUint};

use crate::arith::lehmer;

/// Euclid on `(n, z)`, stopped at the first remainder up to `√n`. That `x` and its cofactor have `x ≡ z·y`, and
/// `x² + y² = n` if `z² ≡ −1`. For `z² ≡ −h` this is Cornacchia's algorithm, and the sum must be tested.
pub fn brillhart(n: &BigUint, z: &BigUint) -> [BigInt; 2] {
    if *n == BigUint::ONE {
        return [BigInt::ONE, BigInt::ZERO];
    }
    let (x, y) = lehmer::first_remainder_within(n, &(z % n), &n.sqrt());
    [x.into(), y]
}
