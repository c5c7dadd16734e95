//! The simplest fraction between two real numbers.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Signed;

use super::RealRoot;
use super::interval::simplest_within;
use crate::algebra::{Budget, Result};
use crate::arith::fractions::compare;

/// Orders fractions by their denominators, then by their size, the positive one first.
pub fn simplicity(c: &BigRational) -> (BigInt, BigUint, bool) {
    (c.denom().clone(), c.numer().magnitude().clone(), c.is_negative())
}

/// The simplest fraction strictly between two ends, which may be infinite.
///
/// The brackets shrink until the simplest one from the outer end of the first to that of the second is in neither.
pub fn simplest_in_gap([left, right]: [Option<&RealRoot>; 2], budget: &Budget) -> Result<BigRational> {
    let (mut left, mut right) = (left.cloned(), right.cloned());
    loop {
        budget.check()?;
        let candidate = simplest_within([
            left.as_ref().map(|root| &root.bracket()[0]),
            right.as_ref().map(|root| &root.bracket()[1]),
        ]);
        let left = left.as_mut().filter(|root| compare(&candidate, &root.bracket()[1]).is_lt());
        match (left, right.as_mut().filter(|root| compare(&candidate, &root.bracket()[0]).is_gt())) {
            (Some(root), _) | (_, Some(root)) => root.close_in(&candidate),
            (None, None) => return Ok(candidate),
        }
    }
}
