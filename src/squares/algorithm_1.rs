//! The paper's Algorithm 1, from `x·x̄ + y·ȳ` to `z·z̄ + 1`, and its product formula.

use crate::algebra::{Budget, Error, EuclideanRing, Involution, Result};
use crate::euclid::expand;

/// `z·z̄ + 1 = m·cofactor`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Root<E> {
    /// `x·x̄ + y·ȳ`.
    pub m: E,
    /// The continuant `[q̄s, …, q̄1, q1, …, qs-1]`.
    pub z: E,
    /// `(z·z̄ + 1)/m`.
    pub cofactor: E,
    /// The quotients `q1, …, qs` of Euclid's algorithm on `x` and `y`.
    pub quotients: Vec<E>,
}

/// Algorithm 1: from coprime `x` and `y`, a `z` such that `x·x̄ + y·ȳ` divides `z·z̄ + 1`.
///
/// The ring need not be commutative. The cost is that of [`euclid`](crate::euclid).
///
/// # Errors
/// [`Error::NotCoprime`], [`Error::Limit`] and [`Error::OutOfTime`].
///
/// ```
/// use continuant::{Budget, Integers, root};
///
/// let found = root(&Integers, &3.into(), &2.into(), &Budget::default())?;
/// assert_eq!((found.m, found.z, found.cofactor), (13.into(), 5.into(), 2.into()));
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn root<R>(ring: &R, x: &R::Element, y: &R::Element, budget: &Budget) -> Result<Root<R::Element>>
where
    R: EuclideanRing + Involution,
{
    let run = expand(ring, x, y, budget)?;
    let scale = ring.inverse(&ring.norm(&run.gcd)).ok_or(Error::NotCoprime)?;
    // Property P–3 cuts each long continuant in the middle.
    let [[whole, short], [tail, inner]] = &run.continuants;
    let z = ring.add(&ring.mul(&ring.conjugate(whole), short), &ring.mul(&ring.conjugate(tail), inner));
    let cofactor = ring.mul(&scale, &ring.add(&ring.norm(short), &ring.norm(inner)));
    let m = ring.add(&ring.norm(x), &ring.norm(y));
    if ring.add(&ring.norm(&z), &ring.one()) != ring.mul(&m, &cofactor) {
        return Err(Error::Internal("a root failed its check"));
    }
    Ok(Root { m, z, cofactor, quotients: run.quotients })
}

/// `[x·z − y·ū, x·u + y·z̄]`, whose sum of norms is the product of those of the pairs `[x, y]` and `[z, u]`.
///
/// The ring must be commutative.
///
/// ```
/// use continuant::{BigInt, Integers, product_formula};
///
/// let [five, thirteen] = [[2, 1], [3, 2]].map(|pair| pair.map(BigInt::from));
/// assert_eq!(product_formula(&Integers, &five, &thirteen), [4, 7].map(BigInt::from));
/// ```
pub fn product_formula<R: Involution>(ring: &R, first: &[R::Element; 2], second: &[R::Element; 2]) -> [R::Element; 2] {
    let mut pairs = [first.clone(), second.clone()];
    ring.canonicalise(pairs.as_flattened_mut());
    let [[x, y], [z, u]] = &pairs;
    [
        ring.sub(&ring.mul(x, z), &ring.mul(y, &ring.conjugate(u))),
        ring.add(&ring.mul(x, u), &ring.mul(y, &ring.conjugate(z))),
    ]
}
