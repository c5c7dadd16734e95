//! Whether cases prove a claim. This multiplies out and combines signs, and finds no roots.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

use num_rational::BigRational;
use num_traits::Signed;

use super::case::{Case, Identity, Piece, Product};
use crate::algebra::{Budget, Result, Ring, limits};
use crate::arith::fractions::compare;
use crate::real::sign_at;
use crate::rings::integers::IntegerPolynomial;
use crate::rings::rationals::{polynomials, to_primitive};
use crate::rings::{RationalPolynomial, Rationals};
use crate::statements::evaluate::{Line, line_for, truth};
use crate::statements::{Claim, Signs};

/// The signs that are established on a piece.
#[derive(Clone)]
pub struct Knowledge<'a> {
    pub on: &'a Piece,
    /// By the primitive multiple with a positive lead.
    learnt: HashMap<IntegerPolynomial, Signs>,
}

fn sign_of(c: &BigRational) -> Signs {
    c.numer().cmp(&0.into()).into()
}

impl<'a> Knowledge<'a> {
    pub fn new(on: &'a Piece) -> Self {
        Self { on, learnt: HashMap::new() }
    }

    /// One for each sign that the split may have.
    pub fn branches(on: &'a Piece, split: Option<&RationalPolynomial>) -> Vec<Self> {
        let plain = Self::new(on);
        let Some(split) = split else { return vec![plain] };
        let branch = |sign: Ordering| {
            let mut branch = plain.clone();
            branch.learn(split, sign.into());
            branch
        };
        plain.signs(split).iter().map(branch).collect()
    }

    /// Those of a case, with all that its identities give.
    pub fn of(case: &'a Case) -> Vec<Self> {
        let mut branches = Self::branches(&case.on, case.split.as_ref());
        for branch in &mut branches {
            case.identities.iter().for_each(|identity| branch.read(identity));
        }
        branches
    }

    pub fn signs(&self, f: &RationalPolynomial) -> Signs {
        let of_lead = f.leading().map_or(Signs::ZERO, sign_of);
        if f.is_constant() {
            return of_lead;
        }
        let primitive = to_primitive(f);
        of_lead * self.learnt.get(&primitive).copied().unwrap_or_else(|| self.plain_signs(&primitive))
    }

    /// For a positive lead.
    fn plain_signs(&self, f: &IntegerPolynomial) -> Signs {
        let interval = match self.on {
            Piece::Point(point) => return sign_at(f, point).into(),
            Piece::Interval(interval) if f.deg() == 1 => interval,
            Piece::Interval(_) => return Signs::ANY,
        };
        let root = BigRational::new_raw(-&f.coefficients()[0], f.coefficients()[1].clone());
        let [low, high] = interval.ends();
        let possible = [
            (low.is_none_or(|low| compare(low, &root).is_lt()), Signs::NEGATIVE),
            (interval.contains(&root), Signs::ZERO),
            (high.is_none_or(|high| compare(high, &root).is_gt()), Signs::POSITIVE),
        ];
        possible.into_iter().filter_map(|(is_possible, sign)| is_possible.then_some(sign)).collect()
    }

    /// What contradicts the signs so far is passed over, which can only lose a proof.
    pub fn learn(&mut self, f: &RationalPolynomial, signs: Signs) {
        let both = self.signs(f) & signs;
        if both != Signs::NONE && !f.is_constant() {
            self.learnt.insert(to_primitive(f), if polynomials().lead(f).is_negative() { -both } else { both });
        }
    }

    pub fn signs_of_product(&self, (weight, factors): &Product) -> Signs {
        factors.iter().fold(sign_of(weight), |all, (f, exponent)| all * self.signs(f).pow(*exponent))
    }

    pub fn signs_of_sum(&self, terms: &[Product]) -> Signs {
        terms.iter().fold(Signs::ZERO, |sum, term| sum + self.signs_of_product(term))
    }

    pub fn read(&mut self, identity: &Identity) {
        self.learn(&identity.polynomial, self.signs_of_sum(&identity.terms));
    }
}

/// Whether the line has an integer between two values of its parameter, the first of which is not above the second.
pub fn has_integer(ends: [Bound<BigRational>; 2], line: &Line) -> bool {
    let mut ends = ends.map(|end| end.map(|t| line.at(&t)));
    if line.is_reversed() {
        ends.reverse();
    }
    let least = match &ends[0] {
        Included(low) => low.ceil(),
        Excluded(low) => low.floor() + Rationals.one(),
        Unbounded => return true,
    };
    match &ends[1] {
        Included(high) => compare(&least, high).is_le(),
        Excluded(high) => compare(&least, high).is_lt(),
        Unbounded => true,
    }
}

/// Whether the pieces follow one another from −∞ to ∞, with no value of the variable between two of them.
fn covers(cases: &[&Case], line: &Line, is_integer: bool) -> bool {
    let outside = |end: Bound<BigRational>| match end {
        Included(end) => Some(Excluded(end)),
        Excluded(end) => Some(Included(end)),
        Unbounded => None,
    };
    let meet = |[first, second]: &[&Case; 2]| {
        let ([_, end], [start, _]) = (first.on.bounds(), second.on.bounds());
        match outside(end).zip(outside(start)) {
            Some((Included(a), Excluded(b)) | (Excluded(a), Included(b))) if Rationals.equals(&a, &b) => true,
            Some(gap) => is_integer && Piece::between(gap.into()).is_some_and(|gap| !has_integer(gap.bounds(), line)),
            None => false,
        }
    };
    let is_open =
        |case: Option<&&Case>, side: usize| case.is_some_and(|case| matches!(case.on.bounds()[side], Unbounded));
    is_open(cases.first(), 0) && is_open(cases.last(), 1) && cases.array_windows().all(meet)
}

pub fn proves(cases: &[Case], claim: &Claim, budget: &Budget) -> Result<bool> {
    let (proposition, ring) = (claim.proposition(), polynomials());
    for &second_value in claim.second_values() {
        let line = line_for(&proposition, second_value, claim.is_integer, budget)?;
        let substitution = line.radical.as_ref().map(|_| line.variable());
        let own: Vec<&Case> = cases.iter().filter(|case| case.second_value == second_value).collect();
        let is_on_line = |case: &&Case| match (&case.substitution, &substitution) {
            (Some(given), Some(due)) => ring.equals(given, due),
            (given, due) => given.is_none() && due.is_none(),
        };
        if !own.iter().all(is_on_line) || !covers(&own, &line, claim.is_integer) {
            return Ok(false);
        }
        for case in own {
            for identity in &case.identities {
                if !identity.holds(budget)? {
                    return Ok(false);
                }
            }
            // A value at a point is as long as the point times the degree.
            let point_bits = if let Piece::Point(point) = &case.on { Rationals.bits(point) as usize } else { 0 };
            for branch in Knowledge::of(case) {
                let oracle = &mut |f: &RationalPolynomial| {
                    limits::EXPANDED_BITS.check(point_bits.saturating_mul(f.deg())).map(|()| branch.signs(f))
                };
                if !truth(&proposition, &line, oracle, budget)?.is_never_false() {
                    return Ok(false);
                }
            }
        }
    }
    Ok(cases.iter().all(|case| claim.second_values().contains(&case.second_value)))
}
