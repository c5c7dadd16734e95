//! Small primes, and remainders by many of them at once.

use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::BigUint;

use crate::arith::word::WordModulus;

/// The primes in `range`, by a sieve of Eratosthenes on its odd numbers.
pub fn primes_in(range: Range<u64>) -> Vec<u64> {
    let first = range.start.max(3) | 1;
    let mut is_composite = vec![false; (range.end.saturating_sub(first)).div_ceil(2) as usize];
    let sievers = if range.end > 9 { primes_in(3..range.end.isqrt() + 1) } else { Vec::new() };
    for p in sievers {
        let multiple = (first.div_ceil(p) | 1).max(p) * p;
        let multiples = is_composite.iter_mut().skip(((multiple - first) / 2) as usize).step_by(p as usize);
        multiples.for_each(|mark| *mark = true);
    }
    let odd = (first..).step_by(2).zip(is_composite).filter(|&(_, composite)| !composite).map(|(p, _)| p);
    range.contains(&2).then_some(2).into_iter().chain(odd).collect()
}

/// The distinct prime factors of a word that is small enough for trial division.
pub fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut divisor = 2;
    while n > 1 {
        if divisor > n / divisor {
            divisor = n;
        }
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
        }
        while n.is_multiple_of(divisor) {
            n /= divisor;
        }
        divisor += 1;
    }
    primes
}

/// The odd primes below a power of two, in groups whose product fits a word.
pub struct SmallPrimes {
    groups: Vec<(WordModulus, Vec<WordModulus>)>,
}

impl SmallPrimes {
    pub const MAX_BITS: u32 = 22;

    pub fn below_bits(bits: u32) -> &'static Self {
        static TABLES: [OnceLock<SmallPrimes>; SmallPrimes::MAX_BITS as usize + 1] = [const { OnceLock::new() }; _];
        TABLES[bits as usize].get_or_init(|| {
            let primes = primes_in(3..1 << bits);
            let group = |primes: &[u64]| {
                (WordModulus::new(primes.iter().product()), primes.iter().map(|&p| WordModulus::new(p)).collect())
            };
            Self { groups: primes.chunks((u64::BITS / bits) as usize).map(group).collect() }
        })
    }

    /// Each prime in turn, with `n` modulo it.
    pub fn remainders<'a>(&'a self, n: &'a BigUint) -> impl Iterator<Item = (&'a WordModulus, u64)> {
        self.groups.iter().flat_map(|(product, primes)| {
            let rest = product.reduce_natural(n);
            primes.iter().map(move |prime| (prime, prime.reduce(rest)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sieve_agrees_with_trial_division() {
        for range in [0..0, 0..3, 2..10, 3..26, 0..1000, 961..1370] {
            let expected: Vec<u64> = range.clone().filter(|&n| prime_divisors(n) == [n]).collect();
            assert_eq!(primes_in(range), expected);
        }
    }
}
