//! Factorials and binomial coefficients, as products by halves.

use std::ops::Range;

use num_bigint::BigUint;

use crate::algebra::{Budget, Result, limits};

pub fn factorial(n: &BigUint, budget: &Budget) -> Result<BigUint> {
    falling_factorial(n, n, budget)
}

pub fn binomial(n: &BigUint, k: &BigUint, budget: &Budget) -> Result<BigUint> {
    if k > n {
        return Ok(BigUint::ZERO);
    }
    let shorter = (n - k).min(k.clone());
    Ok(falling_factorial(n, &shorter, budget)? / factorial(&shorter, budget)?)
}

/// `n·(n − 1)⋯(n − k + 1)` for `k ≤ n`, which has at most `k` times the bits of `n`.
fn falling_factorial(n: &BigUint, k: &BigUint, budget: &Budget) -> Result<BigUint> {
    fn product(n: &BigUint, steps: Range<u64>, budget: &Budget) -> Result<BigUint> {
        if steps.end - steps.start <= 16 {
            return Ok(steps.map(|step| n - step).product());
        }
        budget.check()?;
        let middle = steps.start.midpoint(steps.end);
        Ok(product(n, steps.start..middle, budget)? * product(n, middle..steps.end, budget)?)
    }
    limits::COEFFICIENT_BITS.check(k * n.bits())?;
    product(n, 0..u64::try_from(k).unwrap_or(0), budget)
}
