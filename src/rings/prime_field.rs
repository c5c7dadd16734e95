//! F_p for a prime of one word.

use num_bigint::{BigInt, BigUint};

use crate::algebra::cutoffs::Cutoffs;
use crate::algebra::hooks::{Convolver, ResidueKernel};
use crate::algebra::{Error, Field, FiniteField, Involution, Result, Ring};
use crate::arith::binary::{self, BinaryConvolver, BinaryModulus, Carryless};
use crate::arith::ntt::WordConvolver;
use crate::arith::simd::Isa;
use crate::arith::word::residues::ShortModulus;
use crate::arith::word::{WordModulus, euclid, matrix, vectors};
use crate::primes::primality::{is_prime_word, primes_from};

/// The field `F_p` for a prime below 2^64. Its elements are the words from 0 to `p − 1`.
///
/// [`BigPrimeField`](crate::BigPrimeField) takes the larger primes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    pub(crate) modulus: WordModulus,
}

impl PrimeField {
    /// The field with `p` elements.
    ///
    /// # Errors
    /// [`Error::NotPrime`].
    pub fn new(p: u64) -> Result<Self> {
        if is_prime_word(p) { Ok(Self { modulus: WordModulus::new(p) }) } else { Err(Error::NotPrime(p.into())) }
    }

    /// The integers modulo any `n > 1`. Hensel lifting uses this for `p^k`, where it only divides by units.
    pub(crate) fn modulo(n: u64) -> Self {
        Self { modulus: WordModulus::new(n) }
    }

    /// The field of each prime from `start` upwards.
    pub(crate) fn all_from(start: u64) -> impl Iterator<Item = Self> {
        primes_from(start).map(|p| Self { modulus: WordModulus::new(p) })
    }

    pub(crate) fn p(&self) -> u64 {
        self.modulus.value()
    }

    /// The packed product, if this is GF(2) and that suits factors of this length.
    fn carryless(&self, length: usize) -> Option<Carryless> {
        (self.p() == 2).then(|| Carryless::new(Isa::chosen())).filter(|carryless| carryless.suits(length))
    }
}

impl Ring for PrimeField {
    type Element = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.sub(*a, *b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.modulus.neg(*a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.mul(*a, *b)
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        self.modulus.inverse(*a)
    }

    fn integer(&self, n: &BigInt) -> u64 {
        self.modulus.reduce_integer(n)
    }

    #[inline]
    fn small(&self, n: i64) -> u64 {
        let magnitude = self.modulus.reduce(n.unsigned_abs());
        if n < 0 { self.modulus.neg(magnitude) } else { magnitude }
    }

    #[inline]
    fn canonicalise(&self, elements: &mut [u64]) {
        elements.iter_mut().filter(|element| **element >= self.p()).for_each(|element| *element %= self.p());
    }

    #[inline]
    fn add_scaled(&self, target: &mut [u64], scalar: &u64, source: &[u64]) {
        vectors::add_scaled(Isa::chosen(), &self.modulus, target, *scalar, source);
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        vectors::dot(&self.modulus, a, b)
    }

    fn matrix_product(&self, left: &[&[u64]], right: &[&[u64]], width: usize) -> Vec<Vec<u64>> {
        matrix::matrix_product(Isa::chosen(), &self.modulus, left, right, width)
    }

    fn convolver(&self, length: usize, terms: usize) -> Option<Box<dyn Convolver<u64>>> {
        Some(match self.carryless(length) {
            Some(carryless) => Box::new(BinaryConvolver { carryless, length }),
            None => Box::new(WordConvolver::new(Isa::chosen(), self.modulus, length, terms)),
        })
    }

    fn convolve(&self, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        Some(self.carryless(a.len().min(b.len()))?.product(a, b).unpack(a.len() + b.len() - 1))
    }

    fn is_same_ring(&self, other: &Self) -> bool {
        self == other
    }

    fn cutoffs(&self) -> Cutoffs {
        match self.modulus.bits() {
            1 => Cutoffs::BINARY,
            bits if bits <= vectors::NARROW_BITS => Cutoffs::NARROW_PRIME,
            _ => Cutoffs::WIDE_PRIME,
        }
    }
}

impl Involution for PrimeField {}

impl Field for PrimeField {
    fn short_euclid(&self, pair: [&[u64]; 2], floor: usize) -> Option<euclid::Cofactors> {
        match self.p() {
            2 => Some(binary::cofactors(pair, floor)),
            _ => euclid::cofactors(Isa::chosen(), &self.modulus, pair, floor),
        }
    }

    fn residue_kernel(&self, f: &[u64]) -> Option<Box<dyn ResidueKernel<u64>>> {
        Some(match self.carryless(f.len()) {
            Some(carryless) => Box::new(BinaryModulus::new(carryless, f)),
            None => Box::new(ShortModulus::new(self.modulus, f)?),
        })
    }
}

impl FiniteField for PrimeField {
    fn characteristic(&self) -> BigUint {
        self.p().into()
    }

    fn degree(&self) -> usize {
        1
    }

    fn coordinates(&self, a: &u64) -> Vec<BigUint> {
        vec![BigUint::from(*a)]
    }

    fn element(&self, coordinates: &[BigUint]) -> u64 {
        coordinates.first().map_or(0, |n| self.modulus.reduce_natural(n))
    }
}
