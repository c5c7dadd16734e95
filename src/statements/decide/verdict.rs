//! What the sweeps say of a claim: where it is made, and where it fails.

use std::ops::Bound;

use num_rational::BigRational;

use super::{Span, spans_where};
use crate::algebra::{Budget, Error, Result};
use crate::real::{Interval, RealRoot, simplicity};
use crate::statements::evaluate::Truth;
use crate::statements::{Claim, Proposition};

/// A value for each variable.
#[derive(Clone, Debug)]
pub struct Point {
    pub first: RealRoot,
    pub second: Option<i64>,
}

impl Point {
    /// The simplest point of these spans. An irrational one is taken only where there is no other.
    pub fn simplest(spans: &[Span], second: Option<i64>, budget: &Budget) -> Result<Option<Self>> {
        let fractions =
            spans.iter().filter_map(|span| span.simplest(budget).transpose()).collect::<Result<Vec<_>>>()?;
        let zero = RealRoot::from(BigRational::default());
        let points = || spans.iter().filter_map(Span::as_point);
        let irrational =
            || points().find(|point| **point > zero).or_else(|| points().next_back()).cloned().map(RealRoot::tidied);
        let first = fractions.into_iter().min_by_key(simplicity).map(RealRoot::from).or_else(irrational);
        Ok(first.map(|first| Self { first, second }))
    }
}

impl Claim {
    fn spans_where(
        &self,
        proposition: &Proposition,
        wanted: Truth,
        second: Option<i64>,
        budget: &Budget,
    ) -> Result<Vec<Span>> {
        spans_where(proposition, wanted, (second, self.is_integer), budget)
    }

    /// For each value of the second variable, the points that the condition allows and the conclusion is not defined at.
    ///
    /// # Errors
    /// A claim that is made nowhere.
    pub fn left_out(&self, budget: &Budget) -> Result<Vec<(Option<i64>, Span)>> {
        let (definedness, mut left_out) = (self.conclusion.definedness(), Vec::new());
        let (mut is_satisfiable, mut is_made) = (false, false);
        for &second in self.second_values() {
            let allowed = self.spans_where(&self.condition, Truth::True, second, budget)?;
            let within = |wanted: Truth| -> Result<Vec<Span>> {
                let own = self.spans_where(&definedness, wanted, second, budget)?;
                Ok(own.iter().flat_map(|span| allowed.iter().filter_map(|other| span.intersection(other))).collect())
            };
            is_satisfiable |= !allowed.is_empty();
            is_made |= !within(Truth::True)?.is_empty();
            left_out.extend(within(Truth::Undefined)?.into_iter().map(|span| (second, span)));
        }
        match (is_satisfiable, is_made) {
            (false, _) if self.is_integer => {
                Err(Error::Unsupported("the condition never holds for an integer: its set is empty"))
            }
            (false, _) => Err(Error::Unsupported("the condition never holds: its set is empty")),
            (true, false) => Err(Error::Unsupported("the claim is not defined anywhere in its set")),
            (true, true) => Ok(left_out),
        }
    }

    /// The maximal spans on which the conclusion holds. For an integer variable, no two of them touch.
    pub fn solutions(&self, budget: &Budget) -> Result<Vec<Span>> {
        let mut spans = self.spans_where(&self.conclusion, Truth::True, None, budget)?;
        spans.dedup_by(|next, last| {
            let ends = last.ends()[1].zip(next.ends()[0]);
            let touches = self.is_integer && ends.is_some_and(|(end, start)| end.floor() + 1 == start.floor());
            if touches {
                last.0[1] = next.0[1].clone();
            }
            touches
        });
        Ok(spans.into_iter().map(|Span(ends)| Span(ends.map(|end| end.map(RealRoot::tidied)))).collect())
    }

    /// The set of the condition, if that is one interval with rational ends for a real variable.
    pub fn interval(&self, budget: &Budget) -> Result<Option<Interval>> {
        if self.condition.is_trivial() || self.is_integer || self.has_two_variables {
            return Ok((self.condition.is_trivial() && !self.is_integer).then(Interval::default));
        }
        let [Span(ends)] = &self.spans_where(&self.condition, Truth::True, None, budget)?[..] else { return Ok(None) };
        let rational = |end: &Bound<RealRoot>| match end {
            Bound::Included(end) => end.to_rational().cloned().map(Bound::Included),
            Bound::Excluded(end) => end.to_rational().cloned().map(Bound::Excluded),
            Bound::Unbounded => Some(Bound::Unbounded),
        };
        Ok(rational(&ends[0]).zip(rational(&ends[1])).and_then(|ends| Interval::new(ends).ok()))
    }
}
