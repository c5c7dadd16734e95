//! That `x² + h·y² ≡ m` has no solution modulo a power of a prime, over Z or `F_q[X]`.

use num_integer::Integer;

use crate::query::verify::audit::{Audit, Finding};
use crate::{BigInt, EuclideanRing};

/// How often `prime` divides `a ≠ 0`, and the rest of `a`.
fn split_off<R: EuclideanRing>(
    ring: &R,
    a: &R::Element,
    prime: &R::Element,
    audit: &Audit,
) -> Finding<(usize, R::Element)> {
    audit.budget.check()?;
    if !ring.is_zero(&ring.div_rem(a, prime)?.1) {
        return Ok((0, a.clone()));
    }
    let (squares, rest) = split_off(ring, a, &ring.square(prime), audit)?;
    let (quotient, remainder) = ring.div_rem(&rest, prime)?;
    Ok(if ring.is_zero(&remainder) { (2 * squares + 1, quotient) } else { (2 * squares, rest) })
}

/// For an odd prime, whose power must be one more than that in `m`.
///
/// With `m = p^a·u` and `h = p^b·w`, a solution has a first term of the valuation `a` and a second of a higher one, or
/// the other way round, or two terms of one valuation. Those may cancel only if `−w` is a square.
pub fn is_unsolvable<R: EuclideanRing>(
    ring: &R,
    [m, h]: [&R::Element; 2],
    (prime, power): (&R::Element, usize),
    is_non_residue: &dyn Fn(&R::Element) -> Finding<bool>,
    audit: &Audit,
) -> Finding<bool> {
    if ring.is_zero(m) {
        return Ok(false);
    }
    let ((a, u), (b, w)) = (split_off(ring, m, prime, audit)?, split_off(ring, h, prime, audit)?);
    let by_first = a % 2 == 0 && !is_non_residue(&u)?;
    let by_second = a >= b && (a - b) % 2 == 0 && !is_non_residue(&ring.mul(&u, &w))?;
    let by_both = a >= b && b % 2 == 0 && (a % 2 == 0 || !is_non_residue(&ring.neg(&w))?);
    Ok(power == a + 1 && !(by_first || by_second || by_both))
}

/// Modulo `2^power`. A power of 4 that divides `m` and `h` divides `x²`, and without it that is the modulus 8.
pub fn is_unsolvable_at_two([m, h]: [&BigInt; 2], power: usize) -> bool {
    let Some(shared) = power.checked_sub(3).filter(|shared| shared % 2 == 0) else { return false };
    let is_shared = [m, h].iter().all(|a| a.trailing_zeros().is_some_and(|zeros| zeros >= shared as u64));
    let [m, h] = [m, h].map(|a| (a >> shared).mod_floor(&8.into()));
    is_shared && (0..8).all(|x: u32| (0..8).all(|y: u32| (x * x + &h * y * y) % 8 != m))
}
