//! Fractions in lowest terms, and over one denominator.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::lehmer;

pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    lehmer::gcd(a.magnitude(), b.magnitude()).into()
}

/// `numerator/denominator` for a denominator that is not 0, by a faster gcd than num-rational's.
pub fn reduced(numerator: BigInt, denominator: BigInt) -> BigRational {
    if numerator.is_zero() {
        return BigRational::zero();
    }
    let common = BigInt::from_biguint(denominator.sign(), lehmer::gcd(numerator.magnitude(), denominator.magnitude()));
    if common == BigInt::ONE {
        return BigRational::new_raw(numerator, denominator);
    }
    BigRational::new_raw(numerator / &common, denominator / &common)
}

/// The numerators over the least common denominator, and that denominator.
pub fn clear_denominators(fractions: &[BigRational]) -> (Vec<BigInt>, BigInt) {
    let denominators = fractions.iter().filter(|c| !c.is_integer()).map(BigRational::denom);
    let common = denominators.fold(BigInt::ONE, |common, d| d / gcd(&common, d) * common);
    let numerator = |c: &BigRational| if common.is_one() { c.numer().clone() } else { &common / c.denom() * c.numer() };
    (fractions.iter().map(numerator).collect(), common)
}
