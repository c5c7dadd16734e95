//! The transform primes and their tables of roots of unity.

use std::borrow::Cow;
use std::sync::{LazyLock, OnceLock};

use crate::arith::simd::{Isa, LaneModulus, Lanes, WIDEST, vectorised};
use crate::arith::word::WordModulus;

/// Primes just below 2^49 that are 1 modulo 3·2^32, and a primitive root of each.
pub const PRIME_VALUES: [u64; MAX_PRIMES] =
    [562_941_363_486_721, 562_477_507_018_753, 562_451_737_214_977, 562_361_542_901_761];
const GENERATORS: [u64; MAX_PRIMES] = [13, 10, 5, 38];

pub const MAX_PRIMES: usize = 4;

/// `27·2^20 + 1`, for results so short that a product of residues can be one double. Its primitive root is 5.
pub const SMALL_PRIME: u64 = 28_311_553;
/// Results of so many bits are below `0.3·SMALL_PRIME`.
pub const SMALL_RESULT_BITS: u32 = 23;
pub const LONGEST_SMALL: usize = 1 << 20;

/// Tables up to this length are kept for good: 8 bytes a place and two megabytes a prime in all. A longer one costs
/// less than one of the transforms that it serves, and goes with their plan.
const LONGEST_KEPT: usize = 1 << 17;

pub struct Prime {
    pub modulus: WordModulus,
    generator: u64,
    /// Garner's constants: with `P_i` the product of the first `i` primes, `P_i / P_j` modulo this `j`-th prime.
    pub garner: [u64; MAX_PRIMES],
    tables: [OnceLock<Twiddles>; LONGEST_KEPT.ilog2() as usize + 1],
}

/// The roots for transforms of one power-of-two length and of three times that length.
#[derive(Clone)]
pub struct Twiddles {
    pub p: u64,
    pub forward: Roots,
    pub backward: Roots,
}

#[derive(Clone)]
pub struct Roots {
    /// Block `b` of any level is split as `(X^k − tree[b])·(X^k + tree[b])`.
    pub tree: Vec<f64>,
    /// `ω^k` and `ω^(2k)` for a cube root of unity ω, long enough to load a vector at any phase.
    pub cube: [[f64; 10]; 2],
}

pub static PRIMES: LazyLock<[Prime; MAX_PRIMES]> = LazyLock::new(|| {
    std::array::from_fn(|index| Prime::new(PRIME_VALUES[index], GENERATORS[index], &PRIME_VALUES[..index]))
});
pub static SMALL: LazyLock<Prime> = LazyLock::new(|| Prime::new(SMALL_PRIME, 5, &[]));

impl Prime {
    fn new(p: u64, generator: u64, earlier: &[u64]) -> Self {
        let modulus = WordModulus::new(p);
        let product = |count: usize| earlier.iter().take(count).fold(1, |all, q| modulus.mul(all, q % p));
        let scale = modulus.pow(product(earlier.len()), p - 2);
        let garner = std::array::from_fn(|count| modulus.mul(product(count), scale));
        Self { modulus, generator, garner, tables: [const { OnceLock::new() }; _] }
    }

    /// The residue of least magnitude, which keeps the error of a floating-point product small.
    pub fn centred(&self, residue: u64) -> f64 {
        self.modulus.centred(residue) as f64
    }

    pub fn twiddles(&self, length: usize) -> Cow<'_, Twiddles> {
        let build = || {
            let forward = self.roots(length);
            Twiddles { p: self.modulus.value(), backward: forward.inverses(), forward }
        };
        match self.tables.get(length.ilog2() as usize) {
            Some(kept) => Cow::Borrowed(kept.get_or_init(build)),
            None => Cow::Owned(build()),
        }
    }

    /// The tree holds the powers of one root with their exponents in bit-reversed order. So its second half is its
    /// first half times a root of the highest order.
    fn roots(&self, length: usize) -> Roots {
        let modulus = &self.modulus;
        let of_order = |order: usize| modulus.pow(self.generator, (modulus.value() - 1) / order as u64);
        let mut tree = vec![1.0; length / 2];
        for known in (0..tree.len().ilog2()).map(|level| 1 << level) {
            let (first, second) = tree[..2 * known].split_at_mut(known);
            let isa = if known < WIDEST { Isa::SINGLE } else { Isa::chosen() };
            scale(isa, second, first, self.centred(of_order(4 * known)), modulus.value());
        }
        let omega = of_order(3);
        let powers = [1, omega, modulus.mul(omega, omega)].map(|power| self.centred(power));
        Roots { tree, cube: [1, 2].map(|step| std::array::from_fn(|k| powers[step * k % 3])) }
    }
}

vectorised!(fn scale = scale_in(products: &mut [f64], residues: &[f64], factor: f64, p: u64));

/// The residues of least magnitude of some whole vectors times one factor.
#[inline(always)]
fn scale_in<V: Lanes>(products: &mut [f64], residues: &[f64], factor: f64, p: u64) {
    let (p, factor) = (LaneModulus::<V>::new(p), V::splat(factor));
    for (products, residues) in products.chunks_exact_mut(V::WIDTH).zip(residues.chunks_exact(V::WIDTH)) {
        p.reduce(p.mul(V::load(residues), factor)).store(products);
    }
}

impl Roots {
    /// The roots of one order stand together, from one power of two to the next. Two that mirror each other there
    /// have exponents that add up to half that order, so their product is −1.
    fn inverses(&self) -> Self {
        let mut tree = Vec::with_capacity(self.tree.len());
        tree.push(1.0);
        while tree.len() < self.tree.len() {
            tree.extend(self.tree[tree.len()..2 * tree.len()].iter().rev().map(|root| -root));
        }
        Self { tree, cube: [self.cube[1], self.cube[0]] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::word::vectors::NARROW_BITS;
    use crate::primes::primality::is_prime_word;

    #[test]
    fn the_primes_are_prime_and_have_the_roots() {
        for prime in PRIMES.iter() {
            let p = prime.modulus.value();
            assert!(is_prime_word(p) && p % (3 << 32) == 1 && p.ilog2() + 1 == NARROW_BITS);
        }
    }

    #[test]
    fn the_small_prime_has_the_roots_and_the_room() {
        assert!(is_prime_word(SMALL_PRIME) && SMALL_PRIME % (3 * LONGEST_SMALL as u64) == 1);
        assert!([2, 3].iter().all(|q| SMALL.modulus.pow(SMALL.generator, (SMALL_PRIME - 1) / q) != 1));
        assert!(11 * SMALL.modulus.value().pow(2) < 1 << 53 && 10 << SMALL_RESULT_BITS < 3 * SMALL.modulus.value());
    }

    #[test]
    fn the_primes_together_are_as_large_as_the_plan_assumes() {
        let share = |prime: &Prime| prime.modulus.value() as f64 / (1u64 << NARROW_BITS) as f64;
        assert!(PRIMES.iter().map(share).product::<f64>() > 0.99);
    }
}
