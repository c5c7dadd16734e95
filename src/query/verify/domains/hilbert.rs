//! The Hilbert symbol of a constant and a value of a polynomial, without computing a long value in full.

use num_integer::Integer;
use num_traits::{One, Signed};

use crate::{BigInt, BigRational, RationalPolynomial};

/// A value that a prime divides more often than this is taken for zero.
const MAX_PRECISION_BITS: u64 = 1 << 24;

/// Whether `(a, m(point))` is −1 at the prime `p`, or with no prime over the reals. Neither `a` nor `m` is zero.
pub fn is_minus_one(a: &BigRational, m: &RationalPolynomial, point: &BigRational, p: Option<&BigInt>) -> bool {
    // A fraction is its numerator times its denominator, up to a square.
    let a = a.numer() * a.denom();
    match p {
        None => a.is_negative() && scaled_value(m, point, None).is_negative(),
        Some(p) => local_value(m, point, p).is_some_and(|value| is_minus_one_at(&a, &value, p)),
    }
}

/// `m(point)` times a square that makes it whole, reduced by `modulus` if there is one.
fn scaled_value(m: &RationalPolynomial, point: &BigRational, modulus: Option<&BigInt>) -> BigInt {
    let reduce = |n: BigInt| modulus.map_or(n.clone(), |modulus| n.mod_floor(modulus));
    let common =
        m.coefficients().iter().filter(|c| !c.is_integer()).fold(BigInt::ONE, |common, c| common.lcm(c.denom()));
    let (mut value, mut scale) = (BigInt::ZERO, common.clone());
    for c in m.coefficients().iter().rev() {
        value = reduce(value * point.numer() + &common / c.denom() * c.numer() * &scale);
        scale = reduce(scale * point.denom());
    }
    reduce(if m.coefficients().len().is_multiple_of(2) { value * point.denom() } else { value })
}

/// A number with the valuation of `m(point)` at `p` and the same unit part modulo `p³`, up to squares.
///
/// If the value is not 0 modulo `p^k`, then modulo `p^(k+3)` three digits of its unit part show, and even at 2 those
/// settle its square class. `k` is doubled until that is so.
fn local_value(m: &RationalPolynomial, point: &BigRational, p: &BigInt) -> Option<BigInt> {
    let powers = std::iter::successors(Some(p * p), |power| {
        (power.bits() < MAX_PRECISION_BITS / m.coefficients().len() as u64).then(|| power * power)
    });
    powers
        .map(|power| (scaled_value(m, point, Some(&(&power * p.pow(3)))), power))
        .find(|(value, power)| !value.is_multiple_of(power))
        .map(|found| found.0)
}

/// Serre's formulas, for `a = p^α·u` and `b = p^β·v`. At an odd prime the symbol is `(−1/p)^αβ·(v/p)^α·(u/p)^β`. At 2
/// it is `(−1)^(ε(u)ε(v) + α·ω(v) + β·ω(u))`, where ε is 1 at 3 and 7 modulo 8, and ω is 1 at 3 and 5.
fn is_minus_one_at(a: &BigInt, b: &BigInt, p: &BigInt) -> bool {
    let [(alpha, u), (beta, v)] = [a, b].map(|n| split_off(n.clone(), p));
    let is_among = |n: &BigInt, classes: [u32; 2]| classes.map(BigInt::from).contains(&n.mod_floor(&8.into()));
    if *p == 2.into() {
        return (is_among(&u, [3, 7]) && is_among(&v, [3, 7]))
            ^ (alpha && is_among(&v, [3, 5]))
            ^ (beta && is_among(&u, [3, 5]));
    }
    let is_non_residue = |n: &BigInt| !n.mod_floor(p).modpow(&(p >> 1), p).is_one();
    (alpha && beta && is_among(p, [3, 7])) ^ (alpha && is_non_residue(&v)) ^ (beta && is_non_residue(&u))
}

/// Whether `p` divides `n ≠ 0` to an odd power, and the rest of `n`.
fn split_off(n: BigInt, p: &BigInt) -> (bool, BigInt) {
    if !n.is_multiple_of(p) {
        return (false, n);
    }
    let (_, rest) = split_off(n, &(p * p));
    if rest.is_multiple_of(p) { (true, rest / p) } else { (false, rest) }
}
