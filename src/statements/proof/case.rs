//! The parts of a proof.

use std::ops::Bound::{self, Included};
use std::ops::RangeBounds;

use num_rational::BigRational;

use crate::algebra::{Budget, Result, Ring};
use crate::real::Interval;
use crate::rings::rationals::polynomials;
use crate::rings::{RationalPolynomial, Rationals};
use crate::statements::evaluate::check_size;

/// One case in the [`Proof`](crate::Proof) of a statement.
///
/// On its piece the sign of a linear polynomial is plain to see, and so is any sign at a single point. Each identity
/// gives the sign of one more polynomial, from the signs of its terms. Those signs settle the statement, whichever
/// sign the `split` has.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Case {
    /// In two variables, the value of the second: 1, −1 or 0.
    pub second_value: Option<i64>,
    /// The variable as a polynomial in a new one, which is a root in the statement. All else is then in the new one.
    pub substitution: Option<RationalPolynomial>,
    /// The part of the line that it is about.
    pub on: Piece,
    /// A polynomial that is taken as negative, as 0 and as positive in turn.
    pub split: Option<RationalPolynomial>,
    /// Each may use those before it.
    pub identities: Vec<Identity>,
}

/// A part of the line with rational ends. The default is the whole line.
#[derive(Clone, Debug)]
pub enum Piece {
    /// An interval.
    Interval(Interval),
    /// One point.
    Point(BigRational),
}

/// A polynomial as a sum of products.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Identity {
    /// The sum.
    pub polynomial: RationalPolynomial,
    /// Each term as a constant, and its other factors with their exponents.
    pub terms: Vec<(BigRational, Vec<(RationalPolynomial, usize)>)>,
}

pub type Product = (BigRational, Vec<(RationalPolynomial, usize)>);

impl Identity {
    /// The claim that the terms add up to the polynomial. Whether they do is for [`Statement::check`](crate::Statement::check).
    pub fn new(polynomial: RationalPolynomial, terms: Vec<(BigRational, Vec<(RationalPolynomial, usize)>)>) -> Self {
        Self { polynomial, terms }
    }

    pub(crate) fn holds(&self, budget: &Budget) -> Result<bool> {
        let (ring, mut sum) = (polynomials(), polynomials().zero());
        for (weight, factors) in &self.terms {
            budget.check()?;
            check_size(factors.iter().map(|(f, exponent)| (f, *exponent)))?;
            let powers: Vec<_> = factors.iter().map(|(f, exponent)| ring.pow(f, &(*exponent).into())).collect();
            sum = ring.add(&sum, &ring.scale(weight, &ring.product(&powers)));
        }
        Ok(ring.equals(&sum, &self.polynomial))
    }

    /// Whether its terms are just those of the polynomial, so that a reader need not be shown it.
    pub(crate) fn is_termwise(&self) -> bool {
        let (ring, factors) = (polynomials(), self.terms.iter().flat_map(|(_, factors)| factors));
        factors.into_iter().all(|(f, _)| ring.equals(f, &ring.monomial(1)))
    }
}

impl Default for Piece {
    fn default() -> Self {
        Self::Interval(Interval::default())
    }
}

impl Piece {
    /// The piece with these ends, unless it would be empty.
    pub(crate) fn between([lower, upper]: [Bound<BigRational>; 2]) -> Option<Self> {
        match (lower, upper) {
            (Included(a), Included(b)) if Rationals.equals(&a, &b) => Some(Self::Point(a)),
            ends => Interval::new(ends).ok().map(Self::Interval),
        }
    }

    pub(crate) fn bounds(&self) -> [Bound<BigRational>; 2] {
        match self {
            Self::Interval(interval) => [interval.start_bound().cloned(), interval.end_bound().cloned()],
            Self::Point(point) => [Included(point.clone()), Included(point.clone())],
        }
    }

    /// From its start to the end of a piece that is not before it.
    pub(crate) fn through(&self, last: &Self) -> Self {
        let ([lower, _], [_, upper]) = (self.bounds(), last.bounds());
        Self::between([lower, upper]).unwrap_or_else(|| self.clone())
    }
}
