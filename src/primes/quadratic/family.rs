//! The polynomials `g = ax² + bx + c` with one `a`.
//!
//! If `a` has `s` primes, `kn` has `2^s` roots `b = ±B_1 ± … ± B_s` modulo it. In the order of a Gray code one sign
//! changes at a time, and the roots of `g` modulo each prime move by a stored step.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::base::FactorBase;
use crate::arith::random_index;

/// Smaller primes in `a` give more polynomials to a family, and are missed more in the sieve.
const PREFERRED_PRIME_BITS: f64 = 9.5;
/// In a short base the primes of `a` are taken from round the first fifth, which leaves a wide choice above.
const SMALL_PART: usize = 5;
/// So many draws in a row without a new `a` mean that they have run out.
const MAX_REPEATS: usize = 1000;

/// The indices of the primes of one `a` after another, never the same twice.
pub struct LeadingCoefficients<'a> {
    base: &'a FactorBase,
    /// The logarithm of `√(kn)/(√2·M)`, for which `|g|` is least on `[−M, M]`.
    target: f64,
    count: usize,
    seen: HashSet<Vec<usize>>,
    rng: fastrand::Rng,
}

impl<'a> LeadingCoefficients<'a> {
    pub fn new(base: &'a FactorBase, rng: fastrand::Rng) -> Self {
        let target = base.kn.to_f64().unwrap_or(0.0).log2() / 2.0 + 0.5 - f64::from(base.width).log2();
        let prime_bits = f64::from(base.primes[base.primes.len() / SMALL_PART]).log2().min(PREFERRED_PRIME_BITS);
        Self { base, target, count: (target / prime_bits).round().max(2.0) as usize, seen: HashSet::new(), rng }
    }

    /// All but the last are drawn from round the right size, and the last makes up the product.
    fn draw(&mut self) -> Option<Vec<usize>> {
        let FactorBase { primes, roots, .. } = self.base;
        let index_near = |bits: f64| primes.partition_point(|&p| f64::from(p) < bits.exp2()).min(primes.len() - 1);
        let centre = index_near(self.target / self.count as f64);
        let window = centre / 2..(2 * centre + self.count).min(primes.len());
        let mut chosen: Vec<usize> = (1..self.count).map(|_| random_index(&mut self.rng, window.clone())).collect();
        chosen.push(index_near(self.target - chosen.iter().map(|&index| f64::from(primes[index]).log2()).sum::<f64>()));
        chosen.sort_unstable();
        let is_fit = chosen.is_sorted_by(|a, b| a < b) && chosen.iter().all(|&index| roots[index] != 0);
        (is_fit && self.seen.insert(chosen.clone())).then_some(chosen)
    }
}

impl Iterator for LeadingCoefficients<'_> {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        (0..MAX_REPEATS).find_map(|_| self.draw())
    }
}

pub struct Family<'a> {
    base: &'a FactorBase,
    pub a: BigInt,
    /// It is odd, so that `4a` divides `b² − kn`.
    pub b: BigInt,
    terms: Vec<BigInt>,
    /// `B_l/a` modulo each prime.
    steps: Vec<Vec<u32>>,
    /// The two roots of `g` modulo each prime, as places in the sieve. They mean nothing for the primes of `a`.
    pub places: [Vec<u32>; 2],
    /// How many polynomials have gone before.
    number: usize,
}

impl<'a> Family<'a> {
    pub fn new(base: &'a FactorBase, primes_of_a: &[usize]) -> Self {
        let a: BigInt = primes_of_a.iter().map(|&index| base.primes[index]).product();
        let term = |&index: &usize| {
            let (modulus, others) = (&base.moduli[index], &a / base.primes[index]);
            let inverse = modulus.inverse(modulus.reduce_integer(&others)).unwrap_or(0);
            others * modulus.mul(inverse, base.roots[index].into())
        };
        let terms: Vec<BigInt> = primes_of_a.iter().map(term).collect();
        let sum: BigInt = terms.iter().sum();
        let b = if sum.is_odd() { sum } else { sum - &a };

        let table = || Vec::with_capacity(base.primes.len());
        let (mut steps, mut places) = (terms[1..].iter().map(|_| table()).collect::<Vec<_>>(), [table(), table()]);
        for (modulus, &root) in base.moduli.iter().zip(&base.roots) {
            let inverse = modulus.inverse(modulus.reduce_integer(&a)).unwrap_or(0);
            for (steps, term) in steps.iter_mut().zip(&terms) {
                steps.push(modulus.mul(modulus.reduce_integer(term), inverse) as u32);
            }
            let half_inverse = modulus.mul(inverse, modulus.value().div_ceil(2));
            let (b, middle) = (modulus.reduce_integer(&b), modulus.reduce((base.width / 2).into()));
            for (places, root) in places.iter_mut().zip([root.into(), modulus.neg(root.into())]) {
                places.push(modulus.add(modulus.mul(modulus.sub(root, b), half_inverse), middle) as u32);
            }
        }
        Self { base, a, b, terms, steps, places, number: 0 }
    }

    /// Moves to the next polynomial, if there is one. The last sign stays, since `−b` would give the same values.
    pub fn advance(&mut self) -> bool {
        self.number += 1;
        let changed = self.number.trailing_zeros() as usize;
        let Some(steps) = self.steps.get(changed) else { return false };
        let turns_negative = self.number >> (changed + 1) & 1 == 0;
        self.b += &self.terms[changed] * if turns_negative { -2 } else { 2 };
        for places in &mut self.places {
            for ((place, &step), &p) in places.iter_mut().zip(steps).zip(&self.base.primes) {
                // In signed words, which every instruction set can compare several at a time.
                let moved = *place as i32 - if turns_negative { p - step } else { step } as i32;
                *place = (moved + (moved >> 31 & p as i32)) as u32;
            }
        }
        true
    }
}
