//! Integer factoring that hands out each prime as it appears, so that a caller can stop early.

use num_bigint::{BigInt, BigUint};

use super::powers::{Power, perfect_power, split};
use super::primality::is_probable_prime;
use super::search::{DEFAULT_EFFORT, Search};
use super::sieve::SmallPrimes;
use crate::algebra::{Budget, Error, Result};
use crate::arith::modular::remove_factor;

/// Trial division takes out the primes of up to this many bits, and more from a long number.
const TRIAL_BITS: u32 = 12;

/// A factorisation in progress.
pub struct Factoring<'a> {
    primes: Vec<Power>,
    untested: Vec<Power>,
    composites: Vec<Power>,
    search: Search<'a>,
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
        let search = Search::new(budget);
        let mut this = Self { primes: Vec::new(), untested: Vec::new(), composites: Vec::new(), search, budget };
        let twos = n.trailing_zeros().unwrap_or(0);
        this.primes.extend((twos > 0).then(|| Power { base: 2u32.into(), exponent: twos }));
        let mut rest = n >> twos;
        // Dividing by the primes up to 64 times the length costs less than one test of primality.
        let further_bits = |n: &BigUint| (n.bits() > 1024).then(|| (n.bits().ilog2() + 6).min(SmallPrimes::MAX_BITS));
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
                let divisor = self.budget.with_threads(|| self.search.find_divisor(&n)).map_err(name_cofactor)?;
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
    pub fn limit_to_a_second(&mut self) {
        self.limit_effort(DEFAULT_EFFORT / 30);
    }

    /// Allows about so many nanoseconds more.
    pub fn limit_effort(&mut self, effort: u64) {
        self.search.effort_left = self.search.effort_left.min(effort);
    }

    fn classify(&mut self, index: usize) -> Result<()> {
        let n = &self.untested[index].base.clone();
        // After trial division, a base has more than `TRIAL_BITS` bits.
        if let Some((base, exponent)) = perfect_power(n, n.bits() / u64::from(TRIAL_BITS), self.budget)? {
            self.untested[index] = Power { base, exponent: exponent * self.untested[index].exponent };
            return Ok(());
        }
        self.search.spend(n.bits(), n)?;
        let list = if is_probable_prime(n, self.budget)? { &mut self.primes } else { &mut self.composites };
        list.push(self.untested.remove(index));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primes::primality::primes_from;
    use crate::primes::sieve::primes_in;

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
        factoring.limit_effort(1_000_000);
        assert_eq!(factoring.next_prime(|_| true), Ok(Some(Power { base: 5u32.into(), exponent: 1 })));
        assert_eq!(factoring.next_prime(|_| true), Err(Error::Unfactored(hard)));
    }
}
