//! As few squares as can be found, with a proven bound on how few can do.

mod cyclotomic;
mod embedding;
mod finite;
mod gram;
mod lower_bounds;
mod numbers;
mod quaternions;
mod rational;
mod result;
mod two_adic;

use self::result::Found;
pub use self::result::Squares;
use super::polynomial::Norms;
use super::{Answer, TwoSquares};
use crate::algebra::{Budget, Error, FiniteField, Result, Ring};
use crate::factor::{square_free_parts, square_root};
use crate::poly::{Poly, Polynomial, PolynomialRing};
use crate::rings::Rationals;

/// A field over which [`fewest_squares`] works: any [`FiniteField`], and [`Rationals`]. It cannot be implemented
/// directly.
pub trait FewestField: SeveralSquares {}

impl<F: SeveralSquares> FewestField for F {}

pub trait SeveralSquares: Norms {
    /// For an `m` that is no square.
    fn several_squares(question: &TwoSquares<PolynomialRing<Self>>) -> Found<Self>;
}

impl<F: FiniteField> SeveralSquares for F {
    fn several_squares(question: &TwoSquares<PolynomialRing<F>>) -> Found<F> {
        finite::several_squares(question)
    }
}

impl SeveralSquares for Rationals {
    fn several_squares(question: &TwoSquares<PolynomialRing<Self>>) -> Found<Self> {
        if question.m.is_constant() { numbers::several_squares(question) } else { rational::several_squares(question) }
    }
}

/// Writes `m` as few squares, or proves that it is no sum of squares. `hints` may give known factors.
///
/// The count is the least possible over a finite field, for a number that can be factored, and in degree 2. Elsewhere
/// over Q it may be above [`at_least`](Squares::at_least). An integer gets integers.
///
/// # Errors
/// [`Error::Limit`]. Running out of time is [`Answer::Unknown`].
///
/// ```
/// use continuant::{PolynomialRing, Rationals, fewest_squares};
///
/// let ring = PolynomialRing::new(Rationals);
/// let found = fewest_squares(&ring, &ring.parse("X^2 + 7")?, &[], &Default::default())?.yes().unwrap();
/// assert_eq!((found.values.len(), found.at_least), (5, 5));
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn fewest_squares<F: FewestField>(
    ring: &PolynomialRing<F>,
    m: &Polynomial<F::Element>,
    hints: &[Polynomial<F::Element>],
    budget: &Budget,
) -> Result<Answer<Poly<F>, Squares<Poly<F>>>> {
    let search = || match root_of(ring, m, budget)? {
        Some(root) => Ok(Answer::Yes(Squares::new(vec![root], 1, None))),
        None => F::several_squares(&TwoSquares::new(ring, m).hints(hints).budget(budget)),
    };
    let confirm = |found: Squares<Poly<F>>| {
        let sum = found.values.iter().fold(ring.zero(), |sum, value| ring.add(&sum, &ring.square(value)));
        let holds = !found.terms.is_empty() || (sum == *m && found.values.len() >= found.at_least);
        if holds { Ok(Answer::Yes(found)) } else { Err(Error::Internal("an identity failed its check")) }
    };
    Answer::settle(budget.with_threads(search).and_then(|answer| answer.and_then(confirm)))
}

fn root_of<F: Norms>(ring: &PolynomialRing<F>, m: &Poly<F>, budget: &Budget) -> Result<Option<Poly<F>>> {
    let parts = square_free_parts(ring, m, budget)?;
    if parts.iter().any(|(_, multiplicity)| multiplicity % 2 == 1) {
        return Ok(None);
    }
    let halves: Vec<_> = parts.iter().map(|(part, multiplicity)| ring.pow(part, &(multiplicity / 2).into())).collect();
    let monic = ring.monic(&ring.product(&halves))?;
    Ok(square_root(ring.base(), &ring.lead(m), budget)?.map(|lead| ring.scale(&lead, &monic)))
}
