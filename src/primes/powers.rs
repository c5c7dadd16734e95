//! Taking a number apart with gcds and roots alone.

use num_bigint::BigUint;

use super::primality::is_prime_word;
use super::sieve::primes_in;
use crate::algebra::{Budget, Result};
use crate::arith::gcd::gcd;
use crate::arith::modular::remove_factor;
use crate::arith::word::WordModulus;

/// `base^exponent`, coprime to the other parts of its number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Power {
    pub base: BigUint,
    pub exponent: u64,
}

/// `part` as coprime powers, separated as far as its common factor with `other` allows.
pub fn split(part: Power, other: &BigUint) -> Vec<Power> {
    let common = gcd(&part.base, other);
    if common == BigUint::ONE || common == part.base {
        return vec![part];
    }
    let mut pending = vec![Power { base: common.clone(), exponent: 0 }, part];
    let mut coprime: Vec<Power> = Vec::new();
    while let Some(mut next) = pending.pop() {
        let mut commons = coprime.iter().map(|settled| gcd(&settled.base, &next.base)).enumerate();
        match commons.find(|(_, common)| *common != BigUint::ONE) {
            None if next.base == BigUint::ONE => {}
            None => coprime.push(next),
            Some((index, common)) => {
                let mut settled = coprime.swap_remove(index);
                let exponent =
                    [&mut settled, &mut next].map(|part| remove_factor(&mut part.base, &common) * part.exponent);
                pending.extend([settled, next, Power { base: common, exponent: exponent.iter().sum() }]);
            }
        }
    }
    coprime
}

/// `n` as `base^k` for a prime `k ≤ max_exponent`.
pub fn perfect_power(n: &BigUint, max_exponent: u64, budget: &Budget) -> Result<Option<(BigUint, u64)>> {
    for k in primes_in(2..max_exponent + 1) {
        budget.check()?;
        // Modulo a prime that is 1 mod k, only one residue in k is a k-th power.
        let is_residue = |p: u64| {
            let modulus = WordModulus::new(p);
            modulus.pow(modulus.reduce_natural(n), (p - 1) / k) <= 1
        };
        if (2 * k + 1..).step_by(2 * k as usize).filter(|&p| is_prime_word(p)).take(6).all(is_residue) {
            let root = n.nth_root(k as u32);
            if root.pow(k as u32) == *n {
                return Ok(Some((root, k)));
            }
        }
    }
    Ok(None)
}
