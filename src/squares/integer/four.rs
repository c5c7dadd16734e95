//! An integer as `f(x, y) + f(z, u)`: subtract the largest value of `f`, and step down until a prime is left.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::super::{Answer, Place, Witness};
use super::Form;
use super::prime_search::Candidates;
use crate::algebra::{Budget, Error, Result, limits};
use crate::rings::{QuadraticInteger, QuadraticOrder};

/// `[x, y, z, u]` with `n = f(x, y) + f(z, u)`. Only a negative `n` and a definite form make a "no".
///
/// Nothing is factored. The cost is that of finding one prime of a quarter of the bits of `n`.
///
/// # Errors
/// [`Error::Limit`].
///
/// ```
/// use continuant::{BigInt, Budget, Form, four_squares};
///
/// let values = four_squares(&431.into(), Form::Squares, &Budget::default())?.yes().unwrap();
/// assert_eq!(values.iter().map(|value| value * value).sum::<BigInt>(), 431.into());
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn four_squares(n: &BigInt, form: Form, budget: &Budget) -> Result<Answer<BigInt, [BigInt; 4]>> {
    if !form.takes_sign_of(n) {
        return Ok(Answer::no(Witness::at(Place::Real)));
    }
    if n.is_zero() {
        return Ok(Answer::Yes([BigInt::ZERO; 4]));
    }
    let (core, scale) = form.strip(n);
    limits::PRIME_SEARCH_BITS.check(core.bits())?;
    Answer::settle(search(form.order(), &core.into(), budget).and_then(|pair| {
        let mut values = form.values(n, &pair, &scale)?;
        if form == Form::Squares {
            values.sort_by(|a, b| b.cmp(a));
        }
        Ok(Answer::Yes(values))
    }))
}

/// Takes away the norm `a² − d·b²`. With `a` near `√n` and `b` near `√|n − a²|`, about `n^(1/4)` is left.
fn search(order: QuadraticOrder, n: &BigInt, budget: &Budget) -> Result<[QuadraticInteger; 2]> {
    let d = order.radicand();
    // Both move in the direction that makes what is left grow.
    let (direction, past) = (d.signum(), i32::from(d > 0));
    let mut a = n.sqrt() + past;
    while !a.is_negative() {
        let rest = n - &a * &a;
        let b = (rest.abs() / d.abs()).sqrt() + past;
        // Some quadratics take no prime at all, so each gets only a fair trial.
        let count = 64 + 4 * n.bits();
        let count = if d > 0 { count } else { u64::try_from(&b + 1).map_or(count, |all| all.min(count)) };
        let candidates = Candidates { constant: rest + &b * &b * d, linear: &b * (2 * d.abs()), quadratic: d, count };
        if let Some((j, element)) = candidates.first_norm(order, budget)? {
            return Ok([order.with_radical(a, b + BigInt::from(direction) * j), element]);
        }
        a += direction;
    }
    // The primes run out for a few small numbers.
    let reach = i32::try_from(n.sqrt()).map_err(|_| Error::Undecided("no prime was found to split"))? * 2;
    let elements = || (0..=reach).flat_map(move |b| (-reach..=reach).rev().map(move |a| QuadraticInteger::new(a, b)));
    let completion = |first: QuadraticInteger| {
        let rest = n - order.norm_form(&first);
        elements()
            .take_while(|_| !rest.is_negative())
            .find(|second| order.norm_form(second) == rest)
            .map(|second| [first, second])
    };
    elements().find_map(completion).ok_or(Error::Internal("a universal form missed a number"))
}
