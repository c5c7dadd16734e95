//! The working of an evaluation, which a printed proof and a Coq script follow.

use crate::statements::{Expr, Relation, Signs};

#[derive(Clone, Debug)]
pub enum Step {
    /// `expr = numerator/denominator`, and so it has these signs.
    Sign {
        purpose: Purpose,
        expr: Expr,
        numerator: Expr,
        /// Each factor with its exponent and its signs, of which 0 is none.
        denominator: Vec<(Expr, usize, Signs)>,
        signs: Signs,
    },
    /// An absolute value, a minimum or a maximum, and what it is equal to.
    Choice([Expr; 2]),
}

/// Why a sign was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Divisor,
    Radicand,
    /// For a [`Step::Choice`].
    Branch,
    /// The expression is a difference of two squares, which compares two terms with a root in them.
    Squaring,
    /// The expression is the left side less the right, and the truth of the statement rests on it.
    Comparison(Relation),
}
