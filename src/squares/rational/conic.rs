//! Legendre's conic `x² − a·y² = b·z²`, by Lagrange's descent on a reduced lattice.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};

use super::super::{Answer, Place, Witness};
use crate::algebra::{Budget, Error, Result};
use crate::arith::crt::combine;
use crate::arith::modular::{is_locally_a_norm, sqrt_mod_prime};
use crate::primes::factoring::Factoring;
use crate::rings::integers::nearest_quotient;

/// `n = value·root²`, where `value` is plus or minus the product of the primes.
struct SquareFree {
    value: BigInt,
    primes: Vec<BigUint>,
    root: BigInt,
}

impl SquareFree {
    /// Stops at the first prime of the value that `is_fine` turns down.
    fn of(
        n: &BigInt,
        hints: &[BigInt],
        is_fine: impl Fn(&BigUint) -> bool,
        budget: &Budget,
    ) -> Result<Result<Self, BigUint>> {
        let mut factoring = Factoring::new(n.magnitude(), hints, budget)?;
        let mut primes = Vec::new();
        while let Some(power) = factoring.next_prime(|part| part.exponent % 2 == 1)? {
            match power.exponent % 2 {
                0 => {}
                _ if is_fine(&power.base) => primes.push(power.base),
                _ => return Ok(Err(power.base)),
            }
        }
        let value = BigInt::from_biguint(n.sign(), primes.iter().product());
        Ok(Ok(Self { root: (n / &value).sqrt(), value, primes }))
    }
}

/// `[x, y, z]` with `z ≠ 0`, or the place where there is none. Neither `a` nor `b` is zero.
pub fn solve(a: &BigInt, b: &BigInt, hints: &[BigInt], budget: &Budget) -> Result<Answer<BigInt, [BigInt; 3]>> {
    let no = |place| Ok(Answer::no(Witness::at(place)));
    if a.is_negative() && b.is_negative() {
        return no(Place::Real);
    }
    // By the product formula, the place 2 cannot fail alone. It is only a cheap way out.
    let is_fine = |p: &BigUint| is_locally_a_norm(a, b, p);
    if !is_fine(&2u32.into()) {
        return no(Place::Prime(2u32.into()));
    }
    let mut parts = Vec::new();
    for n in [b, a] {
        match SquareFree::of(n, hints, is_fine, budget)? {
            Ok(part) => parts.push(part),
            Err(p) => return no(Place::Prime(p)),
        }
    }
    let (b, a) = (&parts[0], &parts[1]);
    let [x, y, z] = descend(a, b, budget)?;
    Ok(Answer::Yes([x * &a.root * &b.root, y * &b.root, z * &a.root]))
}

fn descend(a: &SquareFree, b: &SquareFree, budget: &Budget) -> Result<[BigInt; 3]> {
    if b.value.is_one() {
        return Ok([1, 0, 1].map(BigInt::from));
    }
    if a.value.is_one() {
        return Ok([&b.value + 1, &b.value - 1, 2.into()]);
    }
    if a.value.magnitude() > b.value.magnitude() {
        return descend(b, a, budget).map(|[x, y, z]| [x, z, y]);
    }
    let mut root = (BigUint::ZERO, BigUint::ONE);
    for p in &b.primes {
        let local = sqrt_mod_prime(&a.value, p, budget)?.ok_or(Error::Internal("a conic has no point"))?;
        root = combine(&root, &(local, p.clone()));
    }
    // The shortest vector with x ≡ root·y has x² − a·y² = b·k for some |k| < |b|.
    let [x, y] = shortest([root.1.into(), BigInt::ZERO], [root.0.into(), BigInt::ONE], &a.value.abs(), budget)?;
    let k = (&x * &x - &a.value * &y * &y) / &b.value;
    let k = SquareFree::of(&k, &[], |_| true, budget)?.ok().filter(|k| k.value.magnitude() < b.value.magnitude());
    let k = k.ok_or(Error::Internal("a conic has no point"))?;
    let [u, v, w] = descend(a, &k, budget)?;
    Ok([&x * &u + &a.value * &y * &v, x * v + y * u, w * k.value * k.root])
}

/// Lagrange's reduction, for the length `x² + weight·y²`.
pub fn shortest(
    mut long: [BigInt; 2],
    mut short: [BigInt; 2],
    weight: &BigInt,
    budget: &Budget,
) -> Result<[BigInt; 2]> {
    let dot = |u: &[BigInt; 2], v: &[BigInt; 2]| &u[0] * &v[0] + weight * &u[1] * &v[1];
    loop {
        budget.check()?;
        let length = dot(&short, &short);
        let quotient = nearest_quotient(&dot(&long, &short), &length);
        let next = [0, 1].map(|index| &long[index] - &quotient * &short[index]);
        if dot(&next, &next) >= length {
            return Ok(short);
        }
        (long, short) = (short, next);
    }
}
