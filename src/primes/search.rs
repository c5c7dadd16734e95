//! The search for one divisor: rho, then elliptic curves of rising bounds, with the quadratic sieve between.

use std::collections::VecDeque;
use std::sync::OnceLock;

use num_bigint::BigUint;

use super::{ecm, pollard, quadratic};
use crate::algebra::cutoffs::PARALLEL_SMOOTHNESS;
use crate::algebra::{Budget, Error, Result, parallel};
use crate::arith::montgomery::loose::LOOSE_BITS;
use crate::arith::montgomery::with_montgomery;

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
/// The work allowed when there is no time limit, in about nanoseconds.
pub const DEFAULT_EFFORT: u64 = 30_000_000_000;

pub struct Search<'a> {
    /// Work is counted, not timed, so that giving up is reproducible.
    pub effort_left: u64,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { effort_left: if budget.has_time_limit() { u64::MAX } else { DEFAULT_EFFORT }, budget }
    }

    /// Pays for modular products, at roughly their cost in nanoseconds.
    pub fn spend(&mut self, products: u64, n: &BigUint) -> Result<()> {
        let limbs = n.bits().div_ceil(64);
        let cost = products.saturating_mul(2 * limbs + 2 * limbs * limbs);
        self.effort_left = self.effort_left.checked_sub(cost).ok_or_else(|| Error::Unfactored(n.clone()))?;
        Ok(())
    }

    /// A proper divisor of an odd `n` that is no prime power.
    pub fn find_divisor(&mut self, n: &BigUint) -> Result<BigUint> {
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
        let levels_before_sieve = 1 + BITS_BY_LEVELS.partition_point(|&max_bits| max_bits < n.bits());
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
