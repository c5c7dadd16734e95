//! An integer as three squares: subtract a square until a prime, or twice one, is left.

use num_bigint::BigInt;
use num_traits::Signed;

use super::super::{Answer, Place, Witness};
use super::prime_search::Candidates;
use crate::algebra::{Budget, Error, Result, limits};
use crate::arith::modular::{exact_sqrt, low_bits};
use crate::rings::{QuadraticInteger, QuadraticOrder};

/// `[x, y, z]` in descending order with `n = x² + y² + z²`, or Legendre's witness that `n` is `4^a·(8b + 7)`.
///
/// Nothing is factored. The cost is that of finding one prime of half the bits of `n`.
///
/// # Errors
/// [`Error::Limit`].
///
/// ```
/// use continuant::{BigInt, Budget, three_squares};
///
/// assert_eq!(three_squares(&14.into(), &Budget::default())?.yes(), Some([3, 2, 1].map(BigInt::from)));
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn three_squares(n: &BigInt, budget: &Budget) -> Result<Answer<BigInt, [BigInt; 3]>> {
    let fours = n.trailing_zeros().unwrap_or(0) / 2;
    let core = n >> (2 * fours);
    if n.is_negative() {
        return Ok(Answer::no(Witness::at(Place::Real)));
    }
    if low_bits(core.magnitude()) == 7 {
        return Ok(Answer::no(Witness::at(Place::Prime(2u32.into()))));
    }
    limits::PRIME_SEARCH_BITS.check(core.bits())?;
    Answer::settle(search(&core, budget).and_then(|values| {
        let mut values = values.map(|value| value.abs() << fours);
        values.sort_by(|a, b| b.cmp(a));
        let holds = values.iter().map(|value| value * value).sum::<BigInt>() == *n;
        if holds { Ok(Answer::Yes(values)) } else { Err(Error::Internal("an identity failed its check")) }
    }))
}

fn search(n: &BigInt, budget: &Budget) -> Result<[BigInt; 3]> {
    let root = n.sqrt();
    if &root * &root == *n {
        return Ok([root, BigInt::ZERO, BigInt::ZERO]);
    }
    // With x of this parity, n − x² is 1 modulo 4, or else twice such a number.
    let residue = low_bits(n.magnitude()) % 4;
    let first = if root.bit(0) == (residue != 1) { root.clone() } else { &root - 1 };
    let divisor = if residue == 3 { 2 } else { 1 };
    let count = u64::try_from(&first / 2 + 1).unwrap_or(u64::MAX);
    let candidates = Candidates {
        constant: (n - &first * &first) / divisor,
        linear: &first * 4 / divisor,
        quadratic: -4 / divisor,
        count,
    };
    if let Some((j, QuadraticInteger { a, b })) = candidates.first_norm(QuadraticOrder::GAUSSIAN, budget)? {
        return Ok(if residue == 3 { [first - 2 * j, &a + &b, a - b] } else { [first - 2 * j, a, b] });
    }
    // The primes run out for a few small numbers, the last known being 9634.
    let reach = u32::try_from(root).map_err(|_| Error::Undecided("no prime was found to split"))?;
    let pairs = (0..=reach).rev().flat_map(|x| (0..=x).map(move |y| [x, y].map(BigInt::from)));
    let mut triples = pairs.filter_map(|[x, y]| exact_sqrt(&(n - &x * &x - &y * &y)).map(|z| [x, y, z]));
    triples.next().ok_or(Error::Internal("Legendre's theorem failed"))
}
