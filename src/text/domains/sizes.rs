//! What the names of domains are made of: sizes, and arguments in brackets.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::algebra::{Budget, Error, Result, limits};
use crate::poly::Polynomial;
use crate::primes::powers::perfect_power;

/// Reads a size or a modulus, which may be any expression.
pub type Reader<'a> = &'a dyn Fn(&str) -> Result<Polynomial<BigRational>>;

pub fn integer(text: &str, read: Reader) -> Result<BigInt> {
    let value = Some(read(text)?).filter(|value| value.is_constant() && value.is_integral());
    let value = value.ok_or(Error::Unsupported("expected an integer in the name of the domain"))?;
    Ok(value.leading().map(BigRational::to_integer).unwrap_or_default())
}

/// The prime of `Z/nZ`, which unlike `GF(n)` must not be a higher power.
pub fn residues(n: &BigInt) -> Result<BigUint> {
    match prime_power(n)? {
        (p, 1) => Ok(p),
        _ => Err(Error::Unsupported("the integers modulo a power are not a field: Z/9Z, say, is not GF(9)")),
    }
}

pub fn prime_power(q: &BigInt) -> Result<(BigUint, usize)> {
    let (mut p, mut degree) = (q.magnitude().clone(), 1);
    if *q < BigInt::from(2) {
        return Err(Error::Unsupported("the size of a field must be a prime or a power of one"));
    }
    limits::CHARACTERISTIC_BITS.check(p.bits() / 16)?;
    while let Some((base, exponent)) = perfect_power(&p, p.bits(), &Budget::default())? {
        (p, degree) = (base, degree * exponent as usize);
    }
    limits::EXTENSION_DEGREE.check(degree).map(|()| (p, degree))
}

/// The pieces between the `separator`s that stand outside all brackets. `None` if the brackets do not pair up.
pub fn split_outside_brackets(text: &str, separator: char) -> Option<Vec<&str>> {
    let (mut depth, mut is_paired) = (0, true);
    let separates = |c: char| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        is_paired &= depth >= 0;
        depth == 0 && c == separator
    };
    let pieces = text.split(separates).map(str::trim).collect();
    (is_paired && depth == 0).then_some(pieces)
}

/// The arguments inside one pair of brackets that encloses all of `text`.
pub fn arguments(text: &str) -> Option<Vec<&str>> {
    let inside = |pair: &&str| text.trim().strip_prefix(&pair[..1])?.strip_suffix(&pair[1..]);
    split_outside_brackets(["()", "[]", "{}", "<>"].iter().find_map(inside)?, ',')
}
