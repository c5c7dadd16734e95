//! Changes of the variable that may make a claim simpler, and the way back for its terms.

use std::ops::{Bound, RangeBounds};

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::terms::{Square, ring};
use crate::algebra::{Budget, Result, Ring};
use crate::real::Interval;
use crate::rings::{RationalPolynomial, Rationals};

#[derive(Clone)]
pub enum Substitution {
    /// `t = x − origin`, or `origin − x`.
    Affine { origin: BigRational, is_reflected: bool },
    /// `t = x²`, for an even polynomial on the line or between `−b` and `b`.
    Square,
}

fn term_count(f: &RationalPolynomial) -> usize {
    f.coefficients().iter().filter(|c| !c.is_zero()).count()
}

impl Substitution {
    pub fn square(f: &RationalPolynomial, on: &Interval) -> Option<Self> {
        let is_symmetric = match on.ends() {
            [Some(a), Some(b)] => Rationals.add(a, b).is_zero() && on.contains(a) == on.contains(b),
            [a, b] => a.is_none() && b.is_none(),
        };
        (is_symmetric && f.deg() > 2 && ring().period(f).is_multiple_of(2)).then_some(Self::Square)
    }

    /// The origin at an end, with the interval to its right, or at the mean of the roots if that drops several terms.
    pub fn origins(f: &RationalPolynomial, on: &Interval, budget: &Budget) -> Result<Vec<Self>> {
        let (ring, n) = (ring(), f.deg());
        let at = |origin: &BigRational, is_reflected| Self::Affine { origin: origin.clone(), is_reflected };
        let mut found = match on.ends() {
            [Some(a), None] if !a.is_zero() => vec![at(a, false)],
            [None, Some(b)] => vec![at(b, true)],
            [Some(a), Some(b)] if !b.is_positive() || a.is_positive() => {
                vec![if a.is_positive() { at(a, false) } else { at(b, true) }]
            }
            _ => Vec::new(),
        };
        let sum_of_roots = -Rationals.mul(&ring.coefficient(f, n - 1), &ring.lead(f).recip());
        let mean = at(&Rationals.mul(&sum_of_roots, &Rationals.small(n as i64).recip()), false);
        if !sum_of_roots.is_zero() && term_count(&mean.image(f, budget)?) + 1 < term_count(f) {
            found.push(mean);
        }
        Ok(found)
    }

    pub fn image(&self, f: &RationalPolynomial, budget: &Budget) -> Result<RationalPolynomial> {
        match self {
            Self::Affine { origin, is_reflected } => {
                let step = Rationals.small(if *is_reflected { -1 } else { 1 });
                ring().compose(f, &ring().trimmed(vec![origin.clone(), step]), budget)
            }
            Self::Square => Ok(ring().deflate(f, 0, 2)),
        }
    }

    pub fn interval(&self, on: &Interval) -> Result<Interval> {
        let [lower, upper] = [on.start_bound(), on.end_bound()];
        let [lower, upper] = match self {
            Self::Affine { origin, is_reflected: false } => {
                [lower, upper].map(|end| end.map(|end| Rationals.sub(end, origin)))
            }
            Self::Affine { origin, .. } => [upper, lower].map(|end| end.map(|end| Rationals.sub(origin, end))),
            Self::Square => [Bound::Included(BigRational::zero()), upper.map(|end| Rationals.square(end))],
        };
        Interval::new((lower, upper))
    }

    /// A term in `t` as one in `x`.
    pub fn restore(
        &self,
        Square { weight, ends: [lower, upper], shift, factors }: Square,
        budget: &Budget,
    ) -> Result<Square> {
        let ring = ring();
        let (t, start) = match self {
            Self::Affine { origin, is_reflected } => {
                let t = ring.trimmed(vec![-origin, Rationals.one()]);
                let (t, ends) = if *is_reflected { (ring.neg(&t), [upper, lower]) } else { (t, [lower, upper]) };
                (t, Square { ends, ..Square::constant(weight) })
            }
            // Here b² − t is the product of the distances to both ends.
            Self::Square => (ring.monomial(2), Square { ends: [upper; 2], ..Square::monomial(weight, lower) }),
        };
        let start = if shift > 0 { start.times_square(&t, shift) } else { start };
        factors
            .iter()
            .try_fold(start, |square, (f, exponent)| Ok(square.times_square(&ring.compose(f, &t, budget)?, *exponent)))
    }
}
