//! Residue symbols, square roots and valuations of big integers.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::lehmer;
use super::montgomery::{Limbs, Montgomery, with_montgomery};
use crate::algebra::{Budget, Result};

/// Half of all tries succeed modulo a prime, so this many failures mean that the modulus is none.
const MAX_TRIES: u32 = 4096;

/// `n` modulo 8.
pub fn low_bits(n: &BigUint) -> u64 {
    n.iter_u64_digits().next().unwrap_or(0) % 8
}

/// The residue of `a` from 0 to `n − 1`.
pub fn residue(a: &BigInt, n: &BigUint) -> BigUint {
    a.mod_floor(&n.clone().into()).into_parts().1
}

/// The root of a perfect square.
pub fn exact_sqrt(n: &BigInt) -> Option<BigInt> {
    let root = BigInt::from(n.magnitude().sqrt());
    (&root * &root == *n).then_some(root)
}

/// Divides `p > 1` out of `n ≠ 0` as often as it goes, in a logarithmic number of divisions, and returns how often.
pub fn remove_factor(n: &mut BigUint, p: &BigUint) -> u64 {
    let divide = |n: &mut BigUint| {
        let (quotient, rest) = n.div_rem(p);
        rest.is_zero().then(|| *n = quotient).is_some()
    };
    if !divide(n) {
        return 0;
    }
    1 + 2 * remove_factor(n, &(p * p)) + u64::from(divide(n))
}

/// The Jacobi symbol `(a/n)` for an odd `n`.
pub fn jacobi(a: &BigUint, n: &BigUint) -> i32 {
    let (mut a, mut n, mut symbol) = (a % n, n.clone(), 1);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        if (twos % 2 == 1 && matches!(low_bits(&n), 3 | 5)) != (low_bits(&a) % 4 == 3 && low_bits(&n) % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n % &a, a);
    }
    if n == BigUint::ONE { symbol } else { 0 }
}

/// One unit of `Z_p` from each square class.
pub fn unit_classes(p: &BigUint) -> Vec<BigInt> {
    if !p.bit(0) {
        return [1, 3, 5, 7].map(BigInt::from).into();
    }
    [1].into_iter().chain((2..u64::MAX).find(|&u| jacobi(&u.into(), p) == -1)).map(BigInt::from).collect()
}

/// Whether `b` is `x² − a·y²` over the p-adic numbers: whether the Hilbert symbol `(a, b)` is 1. Neither is zero.
pub fn is_locally_a_norm(a: &BigInt, b: &BigInt, p: &BigUint) -> bool {
    let modulus = if p.bit(0) { p.clone() } else { 8u32.into() };
    let [(alpha, u), (beta, v)] = [a, b].map(|n| {
        let mut unit = n.magnitude().clone();
        let is_odd = remove_factor(&mut unit, p) % 2 == 1;
        (is_odd, residue(&BigInt::from_biguint(n.sign(), unit), &modulus))
    });
    let is_three_mod_four = |n: &BigUint| low_bits(n) % 4 == 3;
    let is_non_residue = |n: &BigUint| if p.bit(0) { jacobi(n, p) == -1 } else { matches!(low_bits(n), 3 | 5) };
    let sign =
        if p.bit(0) { alpha && beta && is_three_mod_four(p) } else { is_three_mod_four(&u) && is_three_mod_four(&v) };
    sign == ((alpha && is_non_residue(&v)) != (beta && is_non_residue(&u)))
}

/// A square root of `a` modulo the prime `p`. For a composite `p` the result is a true root or `None`.
pub fn sqrt_mod_prime(a: &BigInt, p: &BigUint, budget: &Budget) -> Result<Option<BigUint>> {
    let a = residue(a, p);
    if a <= BigUint::ONE {
        return Ok(Some(a));
    }
    let candidate = with_montgomery!(p, |ring| sqrt_candidate(ring, &a, budget))?;
    Ok(candidate.filter(|root| root * root % p == a))
}

fn sqrt_candidate<L: Limbs>(ring: &Montgomery<L>, a: &BigUint, budget: &Budget) -> Result<Option<BigUint>> {
    let p = ring.modulus();
    let power = |base: &BigUint, exponent| Ok(Some(ring.value(&ring.pow(&ring.residue(base), &exponent, budget)?)));
    let mut tries = (1..MAX_TRIES).map(BigUint::from);
    if low_bits(p) % 4 == 3 {
        return power(a, (p + 1u32) >> 2);
    }
    if a + 1u32 == *p {
        return tries.find(|c| jacobi(c, p) == -1).map_or(Ok(None), |c| power(&c, p >> 2));
    }
    // Müller's method, which unlike Tonelli's does not slow down when p − 1 has a large power of two.
    let Some(t) = tries.find(|t| jacobi(&(a * t * t + p - 4u32), p) == -1) else { return Ok(None) };
    let (v, _) = ring.lucas(&ring.residue(&(a * &t * &t + p - 2u32)), &(p >> 2), budget)?;
    Ok(ring.inverse(&ring.residue(&t)).map(|inverse| ring.value(&ring.mul(&v, &inverse))))
}

/// Every square root of `a` modulo `p^exponent`, where the prime `p` does not divide `a`, or `exponent` is 1.
pub fn sqrts_mod_prime_power(a: &BigInt, p: &BigUint, exponent: u64, budget: &Budget) -> Result<Vec<BigUint>> {
    let modulus = num_traits::pow(p.clone(), exponent as usize);
    let (target, is_two) = (residue(a, &modulus), !p.bit(0));
    let Some(mut root) = sqrt_mod_prime(a, p, budget)? else { return Ok(Vec::new()) };
    if is_two && low_bits(&target) != 1 && exponent > 1 {
        return Ok(Vec::new());
    }
    // Newton's iteration r ← (r² + a)/2r. Modulo 2^k it loses a bit to the halving, and still converges from k = 3.
    while &root * &root % &modulus != target {
        budget.check()?;
        let sum = &root * &root + &target;
        let half = if sum.bit(0) { sum + &modulus } else { sum } >> 1;
        let Some(inverse) = lehmer::inverse(&root, &modulus) else { return Ok(Vec::new()) };
        root = half * inverse % &modulus;
    }
    let mut roots = vec![(&modulus - &root) % &modulus, root];
    if is_two && exponent > 2 {
        roots.extend(roots.clone().into_iter().map(|root| (root + (&modulus >> 1)) % &modulus));
    }
    roots.sort();
    roots.dedup();
    Ok(roots)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn square_roots_agree_with_brute_force() {
        for (p, max_exponent) in [(2u64, 8), (3, 4), (5, 3), (7, 2), (17, 2), (97, 1), (257, 1)] {
            for exponent in 1..=max_exponent {
                let modulus = p.pow(exponent);
                for a in (0..modulus).filter(|a| exponent == 1 || a % p != 0) {
                    let expected: Vec<_> = (0..modulus).filter(|x| x * x % modulus == a).map(BigUint::from).collect();
                    let found = sqrts_mod_prime_power(&a.into(), &p.into(), exponent.into(), &Budget::default());
                    assert_eq!(found.unwrap(), expected, "{a} modulo {modulus}");
                    if p > 2 {
                        assert_eq!(jacobi(&a.into(), &p.into()), expected.len() as i32 - 1);
                    }
                }
            }
        }
    }
}
