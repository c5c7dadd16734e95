//! Seeded random values for the unit tests.

use num_bigint::{BigInt, BigUint};

use crate::algebra::FiniteField;
use crate::poly::{Poly, Polynomial, PolynomialRing};
use crate::rings::{Integers, random_element};

pub fn random_natural(rng: &mut fastrand::Rng, bits: u64) -> BigUint {
    let digits = bits.div_ceil(32);
    BigUint::new((0..digits).map(|_| rng.u32(..)).collect()) >> (32 * digits - bits)
}

pub fn random_integral(rng: &mut fastrand::Rng, length: usize, bits: u64) -> Polynomial<BigInt> {
    let coefficient = |_| BigInt::from(random_natural(rng, bits)) * if rng.bool() { 1 } else { -1 };
    PolynomialRing::new(Integers).polynomial((0..length).map(coefficient).collect())
}

/// Of degree below `max_length`. One in three is sparse, so that quotients and remainders skip degrees.
pub fn random_polynomial<F: FiniteField>(
    ring: &PolynomialRing<F>,
    rng: &mut fastrand::Rng,
    max_length: usize,
) -> Poly<F> {
    let (length, gaps) = (rng.usize(..=max_length), if rng.u8(..3) == 0 { 8 } else { 1 });
    let coefficient = |_| if rng.u8(..gaps) == 0 { random_element(ring.base(), rng) } else { ring.base().zero() };
    ring.polynomial((0..length).map(coefficient).collect())
}

/// Calls a function that is generic over a finite field on one of each kind.
macro_rules! for_each_kind_of_field {
    ($test:ident) => {{
        use crate::{ArkField, BigPrimeField, BigUint, Budget, Extension, PrimeField};
        for p in [2, 3, 65_537, (1 << 31) - 1, (1 << 60) - 93, u64::MAX - 58] {
            $test(PrimeField::new(p).unwrap());
        }
        for (p, k) in [(2, 3), (2, 67), (3, 5)] {
            $test(Extension::standard(PrimeField::new(p).unwrap(), k, &Budget::default()).unwrap());
        }
        for bits in [127, 521] {
            $test(BigPrimeField::new(&((BigUint::ONE << bits) - 1u32)).unwrap());
        }
        $test(ArkField::<ark_bn254::Fr>::new());
        $test(ArkField::<ark_bn254::Fq2>::new());
    }};
}
pub(crate) use for_each_kind_of_field;
