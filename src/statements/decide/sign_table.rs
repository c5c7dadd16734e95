//! The sign of a polynomial anywhere, read off its real roots, which are found once.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::ops::Bound;

use num_traits::Signed;

use crate::algebra::{Budget, Result};
use crate::real::{Irreducible, RealRoot, real_factors};
use crate::rings::RationalPolynomial;
use crate::rings::integers::IntegerPolynomial;
use crate::rings::rationals::to_primitive;
use crate::statements::{Piece, Signs};

pub struct SignTable<'a> {
    /// Each polynomial's place in `entries`, up to a constant.
    places: HashMap<IntegerPolynomial, usize>,
    entries: Vec<Entry>,
    budget: &'a Budget,
}

struct Entry {
    factors: Vec<Irreducible>,
    /// Rising, each with whether the sign changes there.
    roots: Vec<(RealRoot, bool)>,
}

impl Entry {
    /// How many roots are not above the point. With no point, that is −∞.
    fn count_up_to(&self, point: Option<&RealRoot>) -> usize {
        point.map_or(0, |point| self.roots.partition_point(|(root, _)| root <= point))
    }

    /// The sign of `f` after its first `count` roots. After the last, it is that of the lead.
    fn sign_after(&self, f: &RationalPolynomial, count: usize) -> Ordering {
        let changes = self.roots[count..].iter().filter(|(_, changes)| *changes).count();
        if f.leading().is_some_and(Signed::is_negative) == (changes % 2 == 0) {
            Ordering::Less
        } else {
            Ordering::Greater
        }
    }
}

/// No polynomial that it is asked about is 0.
impl<'a> SignTable<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { places: HashMap::new(), entries: Vec::new(), budget }
    }

    fn entry(&mut self, f: &RationalPolynomial) -> Result<&Entry> {
        let key = to_primitive(f);
        if let Some(&place) = self.places.get(&key) {
            return Ok(&self.entries[place]);
        }
        let factors = real_factors(f, self.budget)?;
        let with_parity = |found: &Irreducible| {
            Vec::from_iter(found.roots.iter().map(|root| (root.clone(), found.multiplicity % 2 == 1)))
        };
        let mut roots: Vec<_> = factors.iter().flat_map(with_parity).collect();
        roots.sort();
        self.places.insert(key, self.entries.len());
        Ok(self.entries.push_mut(Entry { factors, roots }))
    }

    pub fn factors(&mut self, f: &RationalPolynomial) -> Result<&[Irreducible]> {
        Ok(&self.entry(f)?.factors)
    }

    /// The roots of every polynomial so far, rising.
    pub fn roots(&self) -> Vec<RealRoot> {
        let mut roots: Vec<_> =
            self.entries.iter().flat_map(|entry| &entry.roots).map(|(root, _)| root.clone()).collect();
        roots.sort();
        roots.dedup();
        roots
    }

    pub fn sign_at(&mut self, f: &RationalPolynomial, point: &RealRoot) -> Result<Ordering> {
        let entry = self.entry(f)?;
        let count = entry.count_up_to(Some(point));
        let is_root = entry.roots[..count].last().is_some_and(|(root, _)| root == point);
        Ok(if is_root { Ordering::Equal } else { entry.sign_after(f, count) })
    }

    /// The sign just after a point or after −∞, and the next root.
    pub fn sign_after(
        &mut self,
        f: &RationalPolynomial,
        point: Option<&RealRoot>,
    ) -> Result<(Ordering, Option<&RealRoot>)> {
        let entry = self.entry(f)?;
        let count = entry.count_up_to(point);
        Ok((entry.sign_after(f, count), entry.roots.get(count).map(|(root, _)| root)))
    }

    /// Every sign that `f` takes on a piece.
    pub fn signs_on(&mut self, f: &RationalPolynomial, on: &Piece) -> Result<Signs> {
        let mut signs = Signs::NONE;
        for end in on.bounds() {
            if let Bound::Included(end) = end {
                signs = signs | self.sign_at(f, &end.into())?.into();
            }
        }
        let Piece::Interval(interval) = on else { return Ok(signs) };
        let ([low, high], entry) = (interval.ends().map(|end| end.cloned().map(RealRoot::from)), self.entry(f)?);
        let first = entry.count_up_to(low.as_ref());
        let inside = entry.roots[first..].iter().take_while(|(root, _)| high.as_ref().is_none_or(|high| root < high));
        let at_roots: Signs = inside.map(|(_, changes)| if *changes { Signs::ANY } else { Signs::ZERO }).collect();
        Ok(signs | at_roots | entry.sign_after(f, first).into())
    }
}
