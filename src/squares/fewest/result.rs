//! What a search for few squares comes to.

use super::super::{Answer, Witness};
use crate::algebra::Result;
use crate::poly::Poly;
use crate::positive::Term;

pub type Found<F> = Result<Answer<Poly<F>, Squares<Poly<F>>>>;

/// A sum of squares, and how short one can be.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Squares<E> {
    /// Their squares add up to the input. There are none if there are `terms`.
    pub values: Vec<E>,
    /// Over Q, where no five plain squares were found: weighted squares that add up to the input.
    pub terms: Vec<Term>,
    /// No fewer squares can do. Zero counts as one square.
    pub at_least: usize,
    /// Why not, where there is a short reason.
    ///
    /// For three it is the witness of [`TwoSquares`](crate::TwoSquares). For four it is a point where the value is
    /// `4^a·(8b + 7)`. For five it is a factor of odd degree over `Q_2` of the factors of odd multiplicity (Pourchet).
    pub witness: Option<Witness<E>>,
}

impl<E> Squares<E> {
    pub(super) fn new(values: Vec<E>, at_least: usize, witness: Option<Witness<E>>) -> Self {
        Self { values, terms: Vec::new(), at_least, witness }
    }
}
