//! Fractions in lowest terms, and over one denominator.
//!
//! num-rational compares and hashes by recursion on the continued fraction, so fractions of a thousand digits can
//! overflow the stack. Unless one side is a small constant, use [`compare`], [`hash_key`] and `Ring::equals`.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::big::{exact_quotient, product};
use super::modular::exact_sqrt;

pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    super::gcd::gcd(a.magnitude(), b.magnitude()).into()
}

/// `numerator/denominator` for a denominator that is not 0, by a faster gcd than num-rational's.
pub fn reduced(numerator: BigInt, denominator: BigInt) -> BigRational {
    if numerator.is_zero() {
        return BigRational::zero();
    }
    let common = BigInt::from_biguint(denominator.sign(), gcd(&numerator, &denominator).into_parts().1);
    if common == BigInt::ONE {
        return BigRational::new_raw(numerator, denominator);
    }
    BigRational::new_raw(exact_quotient(&numerator, &common), exact_quotient(&denominator, &common))
}

/// The root that is not negative, if `c` is a square.
pub fn square_root(c: &BigRational) -> Option<BigRational> {
    Some(BigRational::new_raw(exact_sqrt(c.numer())?, exact_sqrt(c.denom())?))
}

/// The order of two fractions with positive denominators.
pub fn compare(a: &BigRational, b: &BigRational) -> Ordering {
    let by_sign = a.numer().sign().cmp(&b.numer().sign());
    by_sign.then_with(|| product(a.numer(), b.denom()).cmp(&product(b.numer(), a.denom())))
}

/// What stands for a list of reduced fractions in a hash table.
pub fn hash_key(fractions: &[BigRational]) -> Vec<(BigInt, BigInt)> {
    fractions.iter().cloned().map(BigRational::into_raw).collect()
}

/// The numerators over the least common denominator, and that denominator.
pub fn clear_denominators(fractions: &[BigRational]) -> (Vec<BigInt>, BigInt) {
    let denominators = fractions.iter().filter(|c| !c.is_integer()).map(BigRational::denom);
    let common = denominators.fold(BigInt::ONE, |common, d| product(&exact_quotient(d, &gcd(&common, d)), &common));
    let numerator = |c: &BigRational| match common.is_one() {
        true => c.numer().clone(),
        false => product(&exact_quotient(&common, c.denom()), c.numer()),
    };
    (fractions.iter().map(numerator).collect(), common)
}

/// The fraction with the least denominator strictly between `low < high`, and of those the nearest to 0.
///
/// The continued fractions of the ends agree for a while. The answer follows them, and ends with the least term that
/// falls between where they part.
pub fn simplest_between(low: &BigRational, high: &BigRational) -> BigRational {
    if low.is_negative() {
        return if high.is_positive() { BigRational::zero() } else { -simplest_between(&-high, &-low) };
    }
    let [mut low, mut high] = [low, high].map(|end| [end.numer().clone(), end.denom().clone()]);
    let (mut convergent, mut previous) = ([BigInt::ONE, BigInt::ZERO], [BigInt::ZERO, BigInt::ONE]);
    loop {
        let floor = &low[0] / &low[1];
        let is_last = (&floor + 1) * &high[1] < high[0];
        let term = floor + u32::from(is_last);
        let next = [0, 1].map(|index| &term * &convergent[index] + &previous[index]);
        if is_last {
            let [numerator, denominator] = next;
            return BigRational::new_raw(numerator, denominator);
        }
        // Taking reciprocals swaps the ends. A denominator of 0 stands for infinity.
        let reciprocal_of_rest = |[above, below]: [BigInt; 2]| [below.clone(), above - &term * below];
        (low, high) = (reciprocal_of_rest(high), reciprocal_of_rest(low));
        previous = std::mem::replace(&mut convergent, next);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_simplest_fraction_agrees_with_a_search() {
        let fraction = |above: i32, below: i32| BigRational::new(above.into(), below.into());
        let ends: Vec<_> = (-9..=9).flat_map(|above| (1..=5).map(move |below| fraction(above, below))).collect();
        for (low, high) in ends.iter().flat_map(|low| ends.iter().map(move |high| (low, high))).filter(|(a, b)| a < b) {
            let mut by_size =
                (1..).flat_map(|below| (0..10 * below).flat_map(move |k| [fraction(k, below), fraction(-k, below)]));
            assert!(compare(low, high).is_lt() && compare(high, low).is_gt() && compare(low, low).is_eq());
            assert_eq!(Some(simplest_between(low, high)), by_size.find(|c| low < c && c < high));
        }
    }
}
