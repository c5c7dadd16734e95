//! The paper's descent, the same in every order: `p·p' = z·z̄ + 1`, reduce `z` modulo `p'`, and go on with `p'`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::super::{Answer, Place, Witness};
use super::Form;
use super::prime_search::{Candidates, MAX_CANDIDATES};
use crate::algebra::{Budget, Error, Involution, Result, Ring, limits};
use crate::euclid::{continuant_matrix, quasi_palindrome};
use crate::rings::{QuadraticInteger, QuadraticOrder};

/// A descent from `n` to a quasi-palindromic continuant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Descent {
    /// The chain. It starts from `|n|`, or from what is left of that when no root was given and some factors had to
    /// be taken out to get one.
    pub steps: Vec<DescentStep>,
    /// `q1, q̄2, q3, …` and then its conjugate mirror.
    pub continuant: Vec<QuadraticInteger>,
    /// The value of that continuant, `x·x̄ + y·ȳ`. The product formula takes it to `n`.
    pub value: BigInt,
    /// `[x, y]`: the continuants of the first half, and of the first half but its last.
    pub halves: [QuadraticInteger; 2],
    /// `[x, y, z, u]` with `n = f(x, y) + f(z, u)`.
    pub values: [BigInt; 4],
}

/// `modulus·next = root·root̄ + 1`, and `root = quotient·next + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DescentStep {
    /// The paper's `p_i`.
    pub modulus: BigInt,
    /// Its `p_(i+1)`.
    pub next: BigInt,
    /// Its `z_i`.
    pub root: QuadraticInteger,
    /// Its `q_(i+1)`.
    pub quotient: QuadraticInteger,
    /// Its `z_(i+1)`.
    pub remainder: QuadraticInteger,
}

/// Writes `n` as `f(x, y) + f(z, u)` by the paper's descent from a `root` with `n` dividing `root·root̄ + 1`.
///
/// `n` may be composite. With no root, one is made from a prime `kn − 1`, which is far slower than
/// [`four_squares`](crate::four_squares). The descent itself takes about one step for each bit of `n`.
///
/// # Errors
/// [`Error::NotARoot`] and [`Error::Limit`].
///
/// ```
/// use continuant::{BigInt, Budget, Form, QuadraticInteger, descent};
///
/// let root = QuadraticInteger::new(54, 10);
/// let found = descent(&431.into(), Form::Squares, Some(&root), &Budget::default())?.yes().unwrap();
/// assert_eq!(found.values, [17, 5, 6, 9].map(BigInt::from));
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn descent(
    n: &BigInt,
    form: Form,
    root: Option<&QuadraticInteger>,
    budget: &Budget,
) -> Result<Answer<BigInt, Descent>> {
    let order = form.order();
    limits::DESCENT_BITS.check(n.bits())?;
    if root.is_some_and(|z| n.is_zero() || !(order.norm_form(z) + 1u32).is_multiple_of(n)) {
        return Err(Error::NotARoot);
    }
    if !form.takes_sign_of(n) {
        return Ok(Answer::no(Witness::at(Place::Real)));
    }
    let run = || {
        let (core, scale) = match root {
            Some(_) => (n.magnitude().clone(), order.one()),
            None if n.is_zero() => (1u32.into(), order.zero()),
            None => form.strip(n),
        };
        let core = BigInt::from(core);
        let root = root.map_or_else(|| seed(order, &core, budget), |z| Ok(z.clone()))?;
        let steps = chain(order, core, root, budget)?;
        let turn = |(index, step): (usize, &DescentStep)| {
            if index % 2 == 1 { order.conjugate(&step.quotient) } else { step.quotient.clone() }
        };
        let half: Vec<_> = steps.iter().enumerate().map(turn).collect();
        let [halves, _] = continuant_matrix(&order, &half);
        let (value, values) =
            (order.norm_form(&halves[0]) + order.norm_form(&halves[1]), form.values(n, &halves, &scale)?);
        Ok(Answer::Yes(Descent { steps, continuant: quasi_palindrome(&order, &half), value, halves, values }))
    };
    Answer::settle(run())
}

/// An element whose norm is a prime `kn − 1`.
fn seed(order: QuadraticOrder, n: &BigInt, budget: &Budget) -> Result<QuadraticInteger> {
    let candidates = Candidates { constant: n - 1, linear: n.clone(), quadratic: 0, count: MAX_CANDIDATES };
    Ok(candidates.first_norm(order, budget)?.ok_or(Error::Undecided("no seed was found for the descent"))?.1)
}

/// Of the four quotients around `z/p`, the one that makes the next modulus least. Rounding alone can stall at 2.
fn chain(
    order: QuadraticOrder,
    mut modulus: BigInt,
    mut root: QuadraticInteger,
    budget: &Budget,
) -> Result<Vec<DescentStep>> {
    let multiple = |z: &QuadraticInteger| order.norm_form(z) + 1u32;
    let divide = |z: &QuadraticInteger, p: &BigInt| order.best_quotient(z, p, |rest| multiple(rest).abs());
    if multiple(&root).abs() >= &modulus * &modulus {
        root = divide(&root, &modulus).1;
    }
    let mut steps = Vec::new();
    while !modulus.magnitude().is_one() {
        budget.check()?;
        let next = multiple(&root) / &modulus;
        if next.is_zero() || next.magnitude() >= modulus.magnitude() {
            return Err(Error::Internal("the descent stalled"));
        }
        let (quotient, remainder) = divide(&root, &next);
        steps.push(DescentStep { modulus, next: next.clone(), root, quotient, remainder: remainder.clone() });
        (modulus, root) = (next, remainder);
    }
    Ok(steps)
}
