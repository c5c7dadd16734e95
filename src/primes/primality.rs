//! Primality: proven for one word, and by the Baillie–PSW test beyond.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::algebra::{Budget, Result};
use crate::arith::modular::jacobi;
use crate::arith::montgomery::{Limbs, Montgomery, with_montgomery};
use crate::arith::word::WordModulus;

/// No composite below 2^64 is a strong pseudoprime to all of these (Jiang and Deng).
const WORD_BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

pub fn is_prime_word(n: u64) -> bool {
    if n < 2 || WORD_BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return WORD_BASES.contains(&n);
    }
    let (modulus, twos) = (WordModulus::new(n), (n - 1).trailing_zeros());
    let passes = |&base: &u64| {
        let start = modulus.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(start), |&x| Some(modulus.mul(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    };
    n < 41 * 41 || WORD_BASES[..bases_needed(n)].iter().all(passes)
}

/// The least strong pseudoprimes to the first two, four and nine bases (Jaeschke; Jiang and Deng).
fn bases_needed(n: u64) -> usize {
    match n {
        ..1_373_653 => 2,
        1_373_653..3_215_031_751 => 4,
        3_215_031_751..3_825_123_056_546_413_051 => 9,
        _ => WORD_BASES.len(),
    }
}

/// The primes from `start` upwards.
pub fn primes_from(start: u64) -> impl Iterator<Item = u64> {
    (start..=u64::MAX).filter(|&n| is_prime_word(n))
}

/// Whether `n` is prime: exactly below 2^64, and above by the Baillie–PSW test, which no composite is known to pass.
///
/// # Errors
/// [`Error::OutOfTime`](crate::Error::OutOfTime).
///
/// ```
/// assert!(continuant::is_probable_prime(&431u32.into(), &Default::default())?);
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn is_probable_prime(n: &BigUint, budget: &Budget) -> Result<bool> {
    if let Some(word) = n.to_u64() {
        return Ok(is_prime_word(word));
    }
    Ok(n.bit(0) && with_montgomery!(n, |ring| passes_base_two(ring, budget)? && passes_lucas(ring, budget)?))
}

/// The first half of Baillie–PSW alone, for an odd `n > 1` whose use is checked afterwards.
pub fn is_strong_probable_prime(n: &BigUint, budget: &Budget) -> Result<bool> {
    with_montgomery!(n, |ring| passes_base_two(ring, budget))
}

fn odd_part(even: BigUint) -> (BigUint, u64) {
    let twos = even.trailing_zeros().unwrap_or(0);
    (even >> twos, twos)
}

fn passes_base_two<L: Limbs>(ring: &Montgomery<L>, budget: &Budget) -> Result<bool> {
    let (odd, twos) = odd_part(ring.modulus() - 1u32);
    let minus_one = ring.neg(ring.one());
    let mut power = ring.pow(&ring.add(ring.one(), ring.one()), &odd, budget)?;
    if power == *ring.one() {
        return Ok(true);
    }
    for _ in 0..twos {
        if power == minus_one {
            return Ok(true);
        }
        ring.pace(budget)?;
        power = ring.square(&power);
    }
    Ok(false)
}

/// The extra strong Lucas test, with the least `P ≥ 3` for which `P² − 4` is a non-residue.
fn passes_lucas<L: Limbs>(ring: &Montgomery<L>, budget: &Budget) -> Result<bool> {
    let n = ring.modulus();
    let mut parameter = 3u64;
    while jacobi(&(parameter * parameter - 4).into(), n) != -1 {
        // A square has no non-residue, so the search would never end.
        if parameter == 20 && n.sqrt().pow(2) == *n {
            return Ok(false);
        }
        parameter += 1;
    }
    let (p, two) = (ring.residue(&parameter.into()), ring.add(ring.one(), ring.one()));
    let (odd, twos) = odd_part(n + 1u32);
    let (mut v, next) = ring.lucas(&p, &odd, budget)?;
    let u_is_zero = ring.mul(&p, &v) == ring.add(&next, &next);
    if u_is_zero && (v == two || v == ring.neg(&two)) {
        return Ok(true);
    }
    for _ in 1..twos {
        if v == ring.zero() {
            return Ok(true);
        }
        ring.pace(budget)?;
        v = ring.sub(&ring.square(&v), &two);
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primes::sieve::primes_in;

    #[test]
    fn both_tests_agree_with_the_sieve() {
        let budget = Budget::default();
        let both = |n: u64| {
            let ring = Montgomery::<[u64; 2]>::new(&n.into());
            passes_base_two(&ring, &budget).unwrap() && passes_lucas(&ring, &budget).unwrap()
        };
        assert_eq!(primes_from(0).take_while(|&p| p < 60_000).collect::<Vec<_>>(), primes_in(0..60_000));
        assert_eq!((41..60_000).step_by(2).filter(|&n| both(n)).collect::<Vec<_>>(), primes_in(41..60_000));
        assert!(!both(1093 * 1093));
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        let is_prime = |n: BigUint| is_probable_prime(&n, &Budget::default()).unwrap();
        for n in
            [1_373_653, 3_215_031_751, 3_825_123_056_546_413_051, 318_665_857_834_031_151_167_461u128, (1 << 64) + 1]
        {
            assert!(!is_prime(n.into()), "{n}");
        }
        // Every composite 2^p − 1 passes the base 2.
        let mersenne: Vec<u64> =
            primes_in(60..610).into_iter().filter(|&p| is_prime((BigUint::ONE << p) - 1u32)).collect();
        assert_eq!(mersenne, [61, 89, 107, 127, 521, 607]);
    }
}
