//! Continuants in any ring.

use crate::algebra::cutoffs::CONTINUANT_LEAF;
use crate::algebra::{Involution, Ring, canonical};

/// The continuant `[q1, …, qn] = [q1, …, qn-1]·qn + [q1, …, qn-2]`, with `[] = 1`.
///
/// A long sequence goes through a product tree of 2×2 matrices, so that the cost is that of O(log n) products
/// of the final size.
///
/// ```
/// use continuant::{BigInt, Integers, continuant};
///
/// assert_eq!(continuant(&Integers, &[1, 2, 3].map(BigInt::from)), 10.into());
/// ```
pub fn continuant<R: Ring>(ring: &R, quotients: &[R::Element]) -> R::Element {
    let [[whole, _], _] = continuant_matrix(ring, &canonical(ring, quotients));
    whole
}

/// The sequence `q1, …, qs, q̄s, …, q̄1`, whose continuant is `x·x̄ + y·ȳ` for `x = [q1, …, qs]` and
/// `y = [q1, …, qs-1]`.
///
/// ```
/// use continuant::{BigInt, Integers, continuant, quasi_palindrome};
///
/// let whole = quasi_palindrome(&Integers, &[2, 1].map(BigInt::from));
/// assert_eq!(continuant(&Integers, &whole), BigInt::from(3 * 3 + 2 * 2));
/// ```
pub fn quasi_palindrome<R: Involution>(ring: &R, half: &[R::Element]) -> Vec<R::Element> {
    let half = canonical(ring, half);
    half.iter().cloned().chain(half.iter().rev().map(|q| ring.conjugate(q))).collect()
}

/// `[[q1..qn], [q1..qn-1]], [[q2..qn], [q2..qn-1]]`: the product of the matrices `[[q, 1], [1, 0]]`.
pub fn continuant_matrix<R: Ring>(ring: &R, quotients: &[R::Element]) -> [[R::Element; 2]; 2] {
    if quotients.len() <= CONTINUANT_LEAF {
        let extend = |[last, before]: [R::Element; 2], q| [ring.add(&ring.mul(&last, q), &before), last];
        return [[ring.one(), ring.zero()], [ring.zero(), ring.one()]].map(|row| quotients.iter().fold(row, extend));
    }
    let (left, right) = quotients.split_at(quotients.len() / 2);
    let (left, [top, bottom]) = (continuant_matrix(ring, left), continuant_matrix(ring, right));
    left.map(|[a, b]| [0, 1].map(|column| ring.add(&ring.mul(&a, &top[column]), &ring.mul(&b, &bottom[column]))))
}
