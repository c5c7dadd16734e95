//! Rationals from their images modulo many primes.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::fractions::reduced;
use super::lehmer;
use super::word::WordModulus;

/// A fraction must be this much shorter than the modulus allows, so that chance seldom produces one.
const MARGIN_BITS: u64 = 8;

/// A vector known modulo a growing product of primes.
pub struct Remainders {
    values: Vec<BigUint>,
    modulus: BigUint,
}

impl Remainders {
    pub fn new(length: usize) -> Self {
        Self { values: vec![BigUint::ZERO; length], modulus: BigUint::ONE }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// The size up to which numerators and a common denominator are sure to be found.
    pub fn reach_in_bits(&self) -> u64 {
        (self.modulus.bits() / 2).saturating_sub(MARGIN_BITS)
    }

    /// Takes in the image modulo one more prime.
    pub fn include(&mut self, prime: &WordModulus, image: &[u64]) {
        let Some(scale) = prime.inverse(prime.reduce_natural(&self.modulus)) else { return };
        for (value, &residue) in self.values.iter_mut().zip(image) {
            *value += &self.modulus * prime.mul(prime.sub(residue, prime.reduce_natural(value)), scale);
        }
        self.modulus *= prime.value();
    }

    /// The short fractions with these remainders. Most share a denominator, and then need no Euclid of their own.
    pub fn fractions(&self) -> Option<Vec<BigRational>> {
        let bound = BigUint::ONE << self.reach_in_bits();
        let mut denominator = BigUint::ONE;
        let fraction = |value: &BigUint| {
            let scaled = value * &denominator % &self.modulus;
            let (numerator, cofactor) = lehmer::first_remainder_within(&self.modulus, &scaled, &bound);
            denominator *= cofactor.magnitude();
            (denominator <= bound).then(|| (BigInt::from_biguint(cofactor.sign(), numerator), denominator.clone()))
        };
        let unreduced: Vec<_> = self.values.iter().map(fraction).collect::<Option<_>>()?;
        Some(unreduced.into_iter().map(|(numerator, denominator)| reduced(numerator, denominator.into())).collect())
    }
}

/// The `(residue, modulus)` that agrees with both, whose moduli are coprime.
pub fn combine((a, m): &(BigUint, BigUint), (b, n): &(BigUint, BigUint)) -> (BigUint, BigUint) {
    let scale = lehmer::inverse(&(m % n), n).unwrap_or_default();
    (a + m * ((b + n - a % n) * scale % n), m * n)
}
