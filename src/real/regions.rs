//! An interval cut at the roots of a polynomial, and the simplest fraction in each piece.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Signed;

use super::Interval;
use super::descartes::{Bracket, isolate, sign_at};
use super::interval::simplest_within;
use crate::algebra::{Budget, Result, Ring};
use crate::arith::fractions::compare;
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::{Integers, Rationals};

/// Orders fractions by their denominators, then by their size, the positive one first.
pub fn simplicity(c: &BigRational) -> (BigInt, BigUint, bool) {
    (c.denom().clone(), c.numer().magnitude().clone(), c.is_negative())
}

/// Root number `k` lies between the regions `k` and `k + 1`.
pub struct Regions<'a> {
    f: &'a Polynomial<BigInt>,
    on: &'a Interval,
    roots: Vec<Root>,
    budget: &'a Budget,
}

struct Root {
    bracket: Bracket,
    /// The sign of `f` just before it.
    sign_before: Ordering,
}

impl Root {
    fn is_exact(&self) -> bool {
        Rationals.equals(&self.bracket[0], &self.bracket[1])
    }

    /// Keeps the side of `point` that the root is on.
    fn narrow(&mut self, f: &Polynomial<BigInt>, point: &BigRational) {
        if compare(&self.bracket[0], point).is_lt() && compare(point, &self.bracket[1]).is_lt() {
            match sign_at(f, point) {
                Ordering::Equal => self.bracket = [point.clone(), point.clone()],
                sign => self.bracket[usize::from(sign != self.sign_before)] = point.clone(),
            }
        }
    }

    /// Narrows by the candidate, and then by half, since candidates alone can creep up on a root.
    fn close_in(&mut self, f: &Polynomial<BigInt>, candidate: &BigRational) {
        self.narrow(f, candidate);
        let [low, high] = &self.bracket;
        if !self.is_exact() {
            let third = (high - low) / BigInt::from(3);
            self.narrow(f, &simplest_within([Some(&(low + &third)), Some(&(high - third))]));
        }
    }
}

impl<'a> Regions<'a> {
    /// For a square-free `f`.
    pub fn new(f: &'a Polynomial<BigInt>, on: &'a Interval, budget: &'a Budget) -> Result<Self> {
        let derivative = PolynomialRing::new(Integers).derivative(f);
        // A bracket may start at another root, after which `f` has the sign of its derivative.
        let root = |bracket: Bracket| Root {
            sign_before: sign_at(f, &bracket[0]).then_with(|| sign_at(&derivative, &bracket[0])),
            bracket,
        };
        Ok(Self { f, on, roots: isolate(f, on, budget)?.into_iter().map(root).collect(), budget })
    }

    pub fn root_count(&self) -> usize {
        self.roots.len()
    }

    /// The simplest fraction in a region. The brackets on both sides shrink until the simplest one from the outer
    /// end of the first to that of the second is in neither.
    pub fn simplest_in(&mut self, region: usize) -> Result<BigRational> {
        loop {
            self.budget.check()?;
            let (left, right) = self.roots.split_at_mut(region);
            let (left, right, [start, end]) = (left.last_mut(), right.first_mut(), self.on.ends());
            let outer = [
                left.as_ref().map(|root| &root.bracket[0]).or(start),
                right.as_ref().map(|root| &root.bracket[1]).or(end),
            ];
            let candidate = simplest_within(outer);
            let left = left.filter(|root| compare(&candidate, &root.bracket[1]).is_lt());
            match (left, right.filter(|root| compare(&candidate, &root.bracket[0]).is_gt())) {
                (Some(root), _) | (_, Some(root)) => root.close_in(self.f, &candidate),
                (None, None) => return Ok(candidate),
            }
        }
    }

    /// A root, if it is a fraction with a denominator up to `max_denominator`.
    pub fn rational_root(&mut self, index: usize, max_denominator: &BigInt) -> Result<Option<BigRational>> {
        let root = &mut self.roots[index];
        while !root.is_exact() {
            self.budget.check()?;
            let candidate = simplest_within(root.bracket.each_ref().map(Some));
            if candidate.denom() > max_denominator {
                return Ok(None);
            }
            root.close_in(self.f, &candidate);
        }
        Ok(Some(root.bracket[0].clone()))
    }
}
