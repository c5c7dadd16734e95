//! The multiplier, the primes that can divide a value, and the sizes that suit `n`.

use num_bigint::{BigInt, BigUint};

use crate::algebra::{Budget, Result};
use crate::arith::modular::low_bits;
use crate::arith::word::{WordModulus, word_inverse};
use crate::primes::sieve::{prime_divisors, primes_in};

/// For so many bits of `n`: the number of primes, and the largest prime that is too slow to sieve with.
const SIZES: [(u64, usize, u32); 11] = [
    (70, 70, 13),
    (100, 125, 41),
    (120, 280, 70),
    (140, 600, 100),
    (160, 1200, 120),
    (180, 2300, 140),
    (200, 4400, 160),
    (220, 9000, 200),
    (240, 17_000, 250),
    (260, 30_000, 250),
    (300, 64_000, 250),
];
/// The sieve fits the first cache of any processor.
const MAX_WIDTH: u32 = 1 << 15;
/// A new polynomial costs a few operations for each prime, which this many cells outweigh.
const CELLS_PER_PRIME: u32 = 32;
/// A larger multiplier adds over three bits to each value, which its primes seldom win back.
const MAX_MULTIPLIER: u64 = 120;

/// The odd primes modulo which `kn` is a square. Each table has one entry for each.
pub struct FactorBase {
    /// It is 1 modulo 4.
    pub kn: BigInt,
    pub primes: Vec<u32>,
    pub moduli: Vec<WordModulus>,
    /// A square root of `kn`.
    pub roots: Vec<u32>,
    pub logarithms: Vec<u8>,
    /// `p` divides a 32-bit `m` exactly when `m·inverse` is at most `limit`, modulo 2^32.
    pub inverses: Vec<u32>,
    pub limits: Vec<u32>,
    /// The index of the first prime that is sieved with.
    pub first_sieved: usize,
    /// How many `x` each polynomial is tried at, half of them negative.
    pub width: u32,
}

impl FactorBase {
    /// The base, unless one of its primes divides `n`.
    pub fn new(n: &BigUint, budget: &Budget) -> Result<Result<Self, u64>> {
        let above = SIZES.partition_point(|size| size.0 < n.bits()).clamp(1, SIZES.len() - 1);
        let [(low_bits, low_count, _), (high_bits, high_count, unsieved)] = [SIZES[above - 1], SIZES[above]];
        let count =
            low_count + (high_count - low_count) * (n.bits() - low_bits) as usize / (high_bits - low_bits) as usize;
        let k = multiplier(n);
        let (mut moduli, mut roots) = (Vec::new(), Vec::new());
        // Half of all primes serve, and the m-th prime is below m·log₂(m).
        for p in primes_in(3..3 * count as u64 * u64::from(count.ilog2() + 2)) {
            budget.check()?;
            let modulus = WordModulus::new(p);
            let rest = modulus.reduce_natural(n);
            if rest == 0 {
                return Ok(Err(p));
            }
            if let Some(root) = modulus.square_root(modulus.mul(rest, k % p)) {
                moduli.push(modulus);
                roots.push(root as u32);
            }
            if moduli.len() == count {
                break;
            }
        }
        let primes: Vec<u32> = moduli.iter().map(|modulus| modulus.value() as u32).collect();
        Ok(Ok(Self {
            kn: (n * k).into(),
            logarithms: primes.iter().map(|&p| f64::from(p).log2().round() as u8).collect(),
            inverses: primes.iter().map(|&p| word_inverse(p.into()) as u32).collect(),
            limits: primes.iter().map(|p| u32::MAX / p).collect(),
            first_sieved: primes.partition_point(|&p| p <= unsieved),
            width: (CELLS_PER_PRIME * count as u32).next_power_of_two().min(MAX_WIDTH),
            primes,
            moduli,
            roots,
        }))
    }
}

/// The `k` for which small primes add the most to the logarithm of a value, less its own cost (Knuth and Schroeppel).
fn multiplier(n: &BigUint) -> u64 {
    let symbol = |modulus: &WordModulus, a: u64| modulus.pow(a, modulus.value() / 2);
    let small: Vec<_> = primes_in(3..n.bits()).into_iter().map(WordModulus::new).collect();
    let symbols_of_n: Vec<u64> = small.iter().map(|modulus| symbol(modulus, modulus.reduce_natural(n))).collect();
    let modulo_8 = |k: u64| k * (low_bits(n) % 8) % 8;
    let score = |k: u64| {
        let share = |(modulus, &of_n): (&WordModulus, &u64)| {
            let p = modulus.value() as f64;
            match symbol(modulus, modulus.reduce(k)) {
                0 => p.log2() / p,
                of_k if of_k == of_n => 2.0 * p.log2() / (p - 1.0),
                _ => 0.0,
            }
        };
        // Where kn is 1 modulo 8, 2 divides g(x) twice on average. Elsewhere it never does.
        let of_two = if modulo_8(k) == 1 { 2.0 } else { 0.0 };
        of_two + small.iter().zip(&symbols_of_n).map(share).sum::<f64>() - (k as f64).log2() / 2.0
    };
    let suits = |&k: &u64| modulo_8(k) % 4 == 1 && prime_divisors(k).iter().product::<u64>() == k;
    (1..MAX_MULTIPLIER).filter(suits).map(|k| (score(k), k)).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(1, |best| best.1)
}
