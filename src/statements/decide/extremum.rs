//! The least or the greatest value of a rational function on a set.
//!
//! The function is monotonic from one zero of its derivative to the next. So on each span of the set, the candidates are
//! the places where it turns, and the ends that it runs towards. An integer variable has the integers beside those.

use std::cmp::Ordering;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

use num_rational::BigRational;

use super::{SignTable, Span, spans_where};
use crate::algebra::{Budget, Error, Result, Ring};
use crate::real::RealRoot;
use crate::rings::RationalPolynomial;
use crate::rings::rationals::polynomials;
use crate::statements::evaluate::{Truth, as_quotient};
use crate::statements::{Claim, Proposition};

/// A place, and the value there. At an excluded place or at infinity, that is a limit.
pub type Candidate = (Bound<RealRoot>, RealRoot);

/// A place, and 0 if it is the lower end of its span or else 1.
type Place = (Bound<RealRoot>, usize);

#[derive(Clone, Debug)]
pub enum Range {
    /// The candidates in the order of the line, and the best value among them.
    Bounded(Vec<Candidate>, RealRoot),
    /// It tends to infinity at this end of a span. `side` is 0 for a lower end, and 1 for an upper.
    Unbounded { end: Option<RealRoot>, side: usize },
}

/// A quotient in lowest terms.
pub struct RationalFunction([RationalPolynomial; 2]);

impl RationalFunction {
    /// The first side of the claim's conclusion.
    pub fn of(claim: &Claim, budget: &Budget) -> Result<Self> {
        let quotient = claim.conclusion.sides().next().map(|side| as_quotient(side, budget)).transpose()?.flatten();
        let parts = quotient.ok_or(Error::Unsupported(
            "only a polynomial or a quotient of two can be minimised or maximised; `prove` takes a bound on any function",
        ))?;
        let (ring, [above, below]) = (polynomials(), &parts);
        let common = ring.gcd(above, below, budget)?;
        Ok(Self([ring.cofactor(above, &common, budget)?, ring.cofactor(below, &common, budget)?]))
    }

    /// The derivative times the square of the denominator.
    pub fn derivative_numerator(&self) -> RationalPolynomial {
        let (ring, [above, below]) = (polynomials(), &self.0);
        ring.sub(&ring.mul(&ring.derivative(above), below), &ring.mul(above, &ring.derivative(below)))
    }

    /// The limit at a point or at infinity, if that is finite.
    fn limit(&self, point: Option<&RealRoot>, budget: &Budget) -> Result<Option<RealRoot>> {
        let (ring, [above, below]) = (polynomials(), &self.0);
        match point {
            Some(point) if point.sign_of(below).is_eq() => Ok(None),
            Some(point) => point.image([above, below], budget).map(|value| Some(value.tidied())),
            None => {
                Ok((above.deg() <= below.deg())
                    .then(|| (ring.coefficient(above, below.deg()) / ring.lead(below)).into()))
            }
        }
    }

    /// `sense` is the order of the extremum to the other values: `Less` for the minimum.
    pub fn range(&self, claim: &Claim, sense: Ordering, budget: &Budget) -> Result<Range> {
        let domain = Proposition::And(vec![claim.condition.clone(), claim.conclusion.definedness()]);
        let (derivative, mut table) = (self.derivative_numerator(), SignTable::new(budget));
        let mut candidates: Vec<Candidate> = Vec::new();
        for span in spans_where(&domain, Truth::True, (None, claim.is_integer), budget)? {
            let mut places = local_extrema(&span, &derivative, sense, &mut table)?;
            if claim.is_integer {
                places = integers_beside(places);
            }
            for (place, side) in places {
                let Some(value) = self.limit(point_of(&place), budget)? else {
                    return Ok(Range::Unbounded { end: point_of(&place).cloned(), side });
                };
                candidates.push((place.map(RealRoot::tidied), value));
            }
        }
        candidates.dedup();
        let values = candidates.iter().map(|(_, value)| value);
        let best = if sense.is_lt() { values.min() } else { values.max() }.cloned();
        Ok(Range::Bounded(
            candidates,
            best.ok_or(Error::Unsupported("the function is not defined anywhere in its set"))?,
        ))
    }
}

fn point_of(place: &Bound<RealRoot>) -> Option<&RealRoot> {
    if let Included(point) | Excluded(point) = place { Some(point) } else { None }
}

/// Rising.
fn local_extrema(
    span: &Span,
    derivative: &RationalPolynomial,
    sense: Ordering,
    table: &mut SignTable,
) -> Result<Vec<Place>> {
    if let Some(point) = span.as_point() {
        return Ok(vec![(Included(point.clone()), 0)]);
    }
    if derivative.is_zero() {
        return Err(Error::Unsupported("the function is constant, so its extremum is reached everywhere"));
    }
    let [low, high] = span.ends();
    // It is as if the function had been improving up to the lower end, and got worse after the upper.
    let (mut position, mut was_improving, mut places) = (span.0[0].clone(), true, Vec::new());
    loop {
        let (sign, next) = table.sign_after(derivative, point_of(&position))?;
        let (improves, next) = (sign == sense, next.filter(|next| high.is_none_or(|high| *next < high)).cloned());
        if was_improving && !improves {
            let side = usize::from(point_of(&position) != low);
            places.push((position, side));
        }
        let Some(next) = next else {
            places.extend(improves.then(|| (span.0[1].clone(), 1)));
            return Ok(places);
        };
        (position, was_improving) = (Included(next), improves);
    }
}

/// The integers on both sides of each place, rising and each once. An integer and infinity stay as they are.
fn integers_beside(places: Vec<Place>) -> Vec<Place> {
    let mut integers: Vec<Place> = Vec::new();
    for (place, side) in places {
        let Some(point) = point_of(&place) else {
            integers.push((Unbounded, side));
            continue;
        };
        let is_integer = point.to_rational().is_some_and(BigRational::is_integer);
        for step in 0..=u32::from(!is_integer) {
            let n = RealRoot::from(BigRational::from(point.floor() + step));
            if integers.last().and_then(|(last, _)| point_of(last)) < Some(&n) {
                integers.push((Included(n), side));
            }
        }
    }
    integers
}
