//! Integer factoring that hands out each prime as it appears, so that a caller can stop early.

use std::collections::VecDeque;
use std::sync::OnceLock;

use num_bigint::{BigInt, BigUint};

use super::primality::{is_prime_word, is_probable_prime};
use super::sieve::{SmallPrimes, primes_in};
use super::{ecm, pollard, quadratic};
use crate::algebra::cutoffs::PARALLEL_SMOOTHNESS;
use crate::algebra::{Budget, Error, Result, parallel};
use crate::arith::gcd::gcd;
use crate::arith::modular::remove_factor;
use crate::arith::montgomery::loose::LOOSE_BITS;
use crate::arith::montgomery::with_montgomery;
use crate::arith::word::WordModulus;

/// Trial division takes out the primes of up to this many bits, and more from a long number.
const TRIAL_BITS: u32 = 12;
/// Up to so many bits, a number gets one level of curves before the quadratic sieve, then two, and so on. That keeps
/// them to about a tenth of the sieve's time.
const BITS_BY_LEVELS: [u64; 5] = [120, 140, 170, 212, 255];
const RHO_STEPS: usize = 1 << 11;
/// Smoothness bounds and their numbers of curves. From the fourth on they suit factors of 15, 20, 25, … digits.
const ECM_LEVELS: [(u64, usize); 9] = [
    (300, 2),
    (600, 4),
    (1200, 6),
    (2500, 40),
    (11_000, 100),
    (50_000, 330),
    (250_000, 800),
    (1_000_000, 2000),
    (3_000_000, usize::MAX),
];
/// The work allowed when there is no time limit, in the units of [`Factoring::spend`].
const DEFAULT_EFFORT: u64 = 30_000_000_000;

/// `base^exponent`, coprime to the other parts of its number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Power {
    pub base: BigUint,
    pub exponent: u64,
}

/// A factorisation in progress.
pub struct Factoring<'a> {
    primes: Vec<Power>,
    untested: Vec<Power>,
    composites: Vec<Power>,
    /// Work is counted, not timed, so that giving up is reproducible.
    effort_left: u64,
    budget: &'a Budget,
}

/// The primes of `n > 0` in increasing order.
pub fn factor(n: &BigUint, hints: &[BigInt], budget: &Budget) -> Result<Vec<Power>> {
    let mut factoring = Factoring::new(n, hints, budget)?;
    let mut primes = std::iter::from_fn(|| factoring.next_prime(|_| true).transpose()).collect::<Result<Vec<_>>>()?;
    primes.sort_by(|a, b| a.base.cmp(&b.base));
    Ok(primes)
}

impl<'a> Factoring<'a> {
    /// Starts on `n > 0` with trial division. A hint is any number that may share a factor with `n`.
    pub fn new(n: &BigUint, hints: &[BigInt], budget: &'a Budget) -> Result<Self> {
        let effort_left = if budget.has_time_limit() { u64::MAX } else { DEFAULT_EFFORT };
        let mut this = Self { primes: Vec::new(), untested: Vec::new(), composites: Vec::new(), effort_left, budget };
        let twos = n.trailing_zeros().unwrap_or(0);
        this.primes.extend((twos > 0).then(|| Power { base: 2u32.into(), exponent: twos }));
        let mut rest = n >> twos;
        // Dividing by the primes up to 64 times the length costs less than one test of primality.
        let further_bits = |n: &BigUint| (n.bits() > 1024).then(|| (n.bits().ilog2() + 6).min(SmallPrimes::MOST_BITS));
        this.divide_out(&mut rest, TRIAL_BITS)?;
        if let Some(bits) = further_bits(&rest) {
            this.divide_out(&mut rest, bits)?;
        }
        this.primes.reverse();
        this.untested.extend((rest != BigUint::ONE).then_some(Power { base: rest, exponent: 1 }));
        for hint in hints.iter().map(BigInt::magnitude).filter(|hint| hint.bits() > TRIAL_BITS.into() && *hint != n) {
            budget.check()?;
            this.untested = std::mem::take(&mut this.untested).into_iter().flat_map(|part| split(part, hint)).collect();
        }
        Ok(this)
    }

    fn divide_out(&mut self, rest: &mut BigUint, bits: u32) -> Result<()> {
        let whole = rest.clone();
        for (count, (prime, remainder)) in SmallPrimes::below_bits(bits).remainders(&whole).enumerate() {
            if remainder == 0 || count % 1024 == 0 {
                self.budget.check()?;
            }
            if remainder == 0 {
                let base = BigUint::from(prime.value());
                self.primes.push(Power { exponent: remove_factor(rest, &base), base });
                if *rest == BigUint::ONE {
                    break;
                }
            }
        }
        Ok(())
    }

    /// The next prime with its full exponent. Parts that are not `wanted` are left in [`Self::rest`] untouched.
    pub fn next_prime(&mut self, wanted: impl Fn(&Power) -> bool) -> Result<Option<Power>> {
        let smallest_wanted = |parts: &[Power]| {
            (0..parts.len()).filter(|&index| wanted(&parts[index])).min_by_key(|&index| parts[index].base.bits())
        };
        loop {
            if let Some(prime) = self.primes.pop() {
                return Ok(Some(prime));
            } else if let Some(index) = smallest_wanted(&self.untested) {
                self.classify(index)?;
            } else if let Some(index) = smallest_wanted(&self.composites) {
                let n = self.composites[index].base.clone();
                let name_cofactor =
                    |error| if error == Error::Cancelled { error } else { Error::Unfactored(n.clone()) };
                let divisor = self.budget.with_threads(|| self.find_divisor(&n)).map_err(name_cofactor)?;
                self.untested.extend(split(self.composites.remove(index), &divisor));
            } else {
                return Ok(None);
            }
        }
    }

    /// Takes out the untested parts that `settle` can deal with as they are, prime or not.
    pub fn settle_untested<T>(&mut self, settle: impl Fn(&Power) -> Result<Option<T>>) -> Result<Vec<T>> {
        let mut settled = Vec::new();
        for part in std::mem::take(&mut self.untested) {
            match settle(&part)? {
                Some(result) => settled.push(result),
                None => self.untested.push(part),
            }
        }
        Ok(settled)
    }

    /// The primes that are waiting to be handed out, the smallest first.
    pub fn known_primes(&self) -> impl Iterator<Item = &Power> {
        self.primes.iter().rev()
    }

    /// The parts that have not been handed out.
    pub fn rest(&self) -> impl Iterator<Item = &Power> {
        self.primes.iter().chain(&self.untested).chain(&self.composites)
    }

    /// Allows about a second more.
    pub fn hurry(&mut self) {
        self.limit_effort(DEFAULT_EFFORT / 30);
    }

    /// Allows about so many nanoseconds more.
    pub fn limit_effort(&mut self, effort: u64) {
        self.effort_left = self.effort_left.min(effort);
    }

    /// Pays for modular products, at roughly their cost in nanoseconds.
    fn spend(&mut self, products: u64, n: &BigUint) -> Result<()> {
        let limbs = n.bits().div_ceil(64);
        let cost = products.saturating_mul(2 * limbs + 2 * limbs * limbs);
        self.effort_left = self.effort_left.checked_sub(cost).ok_or_else(|| Error::Unfactored(n.clone()))?;
        Ok(())
    }

    fn classify(&mut self, index: usize) -> Result<()> {
        let n = &self.untested[index].base.clone();
        if let Some((base, exponent)) = perfect_power(n, n.bits() / u64::from(TRIAL_BITS), self.budget)? {
            self.untested[index] = Power { base, exponent: exponent * self.untested[index].exponent };
            return Ok(());
        }
        self.spend(n.bits(), n)?;
        let list = if is_probable_prime(n, self.budget)? { &mut self.primes } else { &mut self.composites };
        list.push(self.untested.remove(index));
        Ok(())
    }

    fn find_divisor(&mut self, n: &BigUint) -> Result<BigUint> {
        let mut rng = self.budget.rng();
        // Rho is sure to split a small number, where a curve would catch all the primes at once.
        let (tries, steps) = if n.bits() <= 56 { (100, 1 << 17) } else { (1, RHO_STEPS) };
        for increment in std::iter::repeat_with(|| rng.u64(1..)).take(tries) {
            self.spend(2 * RHO_STEPS as u64, n)?;
            if let Some(divisor) =
                with_montgomery!(n, |ring| pollard::find_factor(ring, increment, steps, self.budget))?
            {
                return Ok(divisor);
            }
        }
        let first_sigma = rng.u64(6..1 << 60);
        let levels_before_sieve = 1 + BITS_BY_LEVELS.partition_point(|&most| most < n.bits());
        for level in 0..ECM_LEVELS.len() {
            if level == levels_before_sieve
                && let Some(divisor) = self.try_sieve(n)?
            {
                return Ok(divisor);
            }
            if let Some(divisor) = self.try_curves(n, level, first_sigma + ((level as u64) << 40))? {
                return Ok(divisor);
            }
        }
        Err(Error::Unfactored(n.clone()))
    }

    /// The sieve gives nothing until its end, so it starts only if it can be paid for in full.
    fn try_sieve(&mut self, n: &BigUint) -> Result<Option<BigUint>> {
        if !quadratic::BITS.contains(&n.bits()) || quadratic::cost(n) > self.effort_left {
            return Ok(None);
        }
        self.effort_left -= quadratic::cost(n);
        quadratic::find_factor(n, self.budget)
    }

    /// The curves run side by side, but are paid for and looked at in order, as one thread would.
    fn try_curves(&mut self, n: &BigUint, level: usize, first_sigma: u64) -> Result<Option<BigUint>> {
        static STAGES: [OnceLock<ecm::Stages>; ECM_LEVELS.len()] = [const { OnceLock::new() }; _];
        let ((bound, curves), budget) = (ECM_LEVELS[level], self.budget);
        let threads = if bound > PARALLEL_SMOOTHNESS { parallel::threads() } else { 1 };
        let mut outcomes = VecDeque::new();
        for done in 0..curves {
            budget.report("trying elliptic curves", done, (curves < usize::MAX).then_some(curves))?;
            self.spend(ecm::Stages::products(bound), n)?;
            if outcomes.is_empty() {
                let stages = match STAGES[level].get() {
                    Some(stages) => stages,
                    None => ecm::Stages::new(bound, budget).map(|fresh| STAGES[level].get_or_init(|| fresh))?,
                };
                let attempt = |index: usize| {
                    let sigma = first_sigma + (done + index) as u64;
                    with_montgomery!(n, spare_bits: LOOSE_BITS, |ring| ecm::find_factor(ring, sigma, stages, budget))
                };
                outcomes = parallel::map(threads > 1, threads, &attempt).into();
            }
            if let Some(divisor) = outcomes.pop_front().transpose()?.flatten() {
                return Ok(Some(divisor));
            }
        }
        Ok(None)
    }
}

/// `part` as coprime powers, separated as far as its common factor with `other` allows.
fn split(part: Power, other: &BigUint) -> Vec<Power> {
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

/// `n` as `base^k` for a prime `k ≤ most`.
pub fn perfect_power(n: &BigUint, most: u64, budget: &Budget) -> Result<Option<(BigUint, u64)>> {
    for k in primes_in(2..most + 1) {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primes::primality::primes_from;

    fn product(powers: &[Power]) -> BigUint {
        powers.iter().map(|power| power.base.pow(power.exponent as u32)).product()
    }

    #[test]
    fn finds_the_primes_that_were_multiplied() {
        let mut rng = fastrand::Rng::with_seed(6);
        for round in 0..120 {
            let starts = (0..rng.usize(0..5)).map(|_| rng.u64(..) >> rng.u32(if round < 6 { 14 } else { 30 }..64));
            let mut primes: Vec<u64> = starts.flat_map(|start| primes_from(start).next()).collect();
            primes.sort_unstable();
            primes.dedup();
            let powers: Vec<_> = primes.iter().map(|&p| Power { base: p.into(), exponent: rng.u64(1..4) }).collect();
            assert_eq!(factor(&product(&powers), &[], &Budget::default().seed(round)).unwrap(), powers);
        }
    }

    #[test]
    fn many_small_primes_need_no_search() {
        let powers: Vec<_> = primes_in(2..30_000).into_iter().map(|p| Power { base: p.into(), exponent: 1 }).collect();
        let budget = Budget::default();
        assert!(Factoring::new(&product(&powers), &[], &budget).unwrap().known_primes().eq(&powers));
    }

    #[test]
    fn hints_split_what_no_search_could() {
        let [p, q, r] = [89, 107, 127].map(|bits| (BigUint::ONE << bits) - 1u32);
        let hints = [&p * &q * 6u32, &q * &r].map(BigInt::from);
        let powers = [(p, 3), (q, 1), (r, 2)].map(|(base, exponent)| Power { base, exponent });
        assert_eq!(factor(&product(&powers), &hints, &Budget::default()).unwrap(), powers);
    }

    #[test]
    fn gives_up_with_the_cofactor() {
        let hard = ((BigUint::ONE << 127) - 1u32) * ((BigUint::ONE << 107) - 1u32);
        let budget = Budget::default();
        let mut factoring = Factoring::new(&(&hard * 5u32), &[], &budget).unwrap();
        factoring.effort_left = 1_000_000;
        assert_eq!(factoring.next_prime(|_| true), Ok(Some(Power { base: 5u32.into(), exponent: 1 })));
        assert_eq!(factoring.next_prime(|_| true), Err(Error::Unfactored(hard)));
    }
}
