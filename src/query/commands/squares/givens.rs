//! The weight, the root and the hints that go with `m` in a question about two squares.

use crate::query::Element;
use crate::query::commands::answers::as_integer;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::report::record::Record;
use crate::query::report::rings::Reportable;
use crate::{BigInt, Integers, PolynomialRing, Rationals, Readable, SquaresRing, TwoSquares};

pub struct Givens<R: SquaresRing> {
    pub weight: Option<R::Element>,
    root: Option<R::Element>,
    pub hints: Vec<R::Element>,
}

impl<R: SquaresRing + Readable + Reportable> Givens<R> {
    pub fn read(ring: &R, request: &Request) -> Outcome<(R::Element, Self)> {
        let (m, root) = request.input_and_root(ring)?;
        Ok((m, Self { weight: request.optional(&request.weight, ring)?, root, hints: request.hints(ring) }))
    }

    pub fn question<'a>(&'a self, ring: &R, m: &'a R::Element, request: &Request) -> TwoSquares<'a, R> {
        let mut question = TwoSquares::new(ring, m).hints(&self.hints).budget(request.budget);
        if let Some(weight) = &self.weight {
            question = question.weight(weight);
        }
        if let Some(root) = &self.root {
            question = question.root(root);
        }
        if request.options.proper { question.proper() } else { question }
    }

    /// Adds the keys that restate the question.
    pub fn restated(&self, ring: &R, input: Element, request: &Request, record: Record) -> Record {
        let weight = self.weight.clone().filter(|weight| !ring.is_one(weight)).map(|weight| Element::new(ring, weight));
        Record { input: Some(input), weight, proper: request.options.proper.then_some(true), ..record }
    }
}

impl Givens<PolynomialRing<Rationals>> {
    /// The same as integers, if that is a question that they can be asked.
    pub fn as_integers(&self) -> Option<Givens<Integers>> {
        let optional = |f: &Option<_>| f.as_ref().map_or(Some(None), |f| as_integer(f).map(Some));
        // A split form is asked in Z[X], where a "no" comes with a solution in fractions.
        let is_split = |h: &BigInt| *h <= BigInt::ZERO && (-h).sqrt().pow(2) == -h;
        let weight = optional(&self.weight).filter(|weight| !weight.as_ref().is_some_and(is_split))?;
        Some(Givens { weight, root: optional(&self.root)?, hints: self.hints.iter().filter_map(as_integer).collect() })
    }
}
