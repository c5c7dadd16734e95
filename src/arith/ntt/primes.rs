//! The transform primes and their tables of roots of unity.

use std::borrow::Cow;
use std::sync::{LazyLock, OnceLock};

use crate::arith::word::WordModulus;

/// Primes just below 2^49 that are 1 modulo 3·2^32, each with a primitive root.
const PRIMES_AND_GENERATORS: [(u64, u64); MOST_PRIMES] =
    [(562_941_363_486_721, 13), (562_477_507_018_753, 10), (562_451_737_214_977, 5), (562_361_542_901_761, 38)];

pub const MOST_PRIMES: usize = 4;

/// Tables up to this length are kept for good: 8 bytes a place and two megabytes a prime in all. A longer one costs
/// less than one of the transforms that it serves, and goes with their plan.
const LONGEST_KEPT: usize = 1 << 17;

pub struct Prime {
    pub modulus: WordModulus,
    generator: u64,
    /// Garner's constants: with `P_i` the product of the first `i` primes, `P_i / P_j` modulo this `j`-th prime.
    pub garner: [u64; MOST_PRIMES],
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

pub static PRIMES: LazyLock<[Prime; MOST_PRIMES]> = LazyLock::new(|| std::array::from_fn(Prime::new));

impl Prime {
    fn new(index: usize) -> Self {
        let (p, generator) = PRIMES_AND_GENERATORS[index];
        let modulus = WordModulus::new(p);
        let product =
            |count: usize| PRIMES_AND_GENERATORS[..count].iter().fold(1, |all, &(q, _)| modulus.mul(all, q % p));
        let scale = modulus.pow(product(index), p - 2);
        let garner = std::array::from_fn(|count| modulus.mul(product(count), scale));
        Self { modulus, generator, garner, tables: [const { OnceLock::new() }; _] }
    }

    /// The residue of least magnitude, which keeps the error of a floating-point product small.
    pub fn centred(&self, residue: u64) -> f64 {
        let p = self.modulus.value();
        (residue as i64 - if residue > p / 2 { p as i64 } else { 0 }) as f64
    }

    pub fn twiddles(&self, length: usize) -> Cow<'_, Twiddles> {
        let build = || {
            let p = self.modulus.value();
            let inverse = self.modulus.pow(self.generator, p - 2);
            Twiddles { p, forward: self.roots(self.generator, length), backward: self.roots(inverse, length) }
        };
        match self.tables.get(length.ilog2() as usize) {
            Some(kept) => Cow::Borrowed(kept.get_or_init(build)),
            None => Cow::Owned(build()),
        }
    }

    fn roots(&self, generator: u64, length: usize) -> Roots {
        let modulus = &self.modulus;
        let of_order = |order: usize| modulus.pow(generator, (modulus.value() - 1) / order as u64);
        let mut tree = Vec::with_capacity(length / 2);
        tree.push(1);
        while tree.len() < length / 2 {
            let root = of_order(4 * tree.len());
            (0..tree.len()).for_each(|block| tree.push(modulus.mul(tree[block], root)));
        }
        let omega = of_order(3);
        let cube = [1, 2].map(|step| std::array::from_fn(|k| self.centred(modulus.pow(omega, step * k as u64 % 3))));
        Roots { tree: tree.into_iter().map(|root| self.centred(root)).collect(), cube }
    }
}
