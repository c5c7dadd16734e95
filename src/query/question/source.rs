//! Texts that remember where they came from, so that a fault in one can be underlined.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::refusal::{Outcome, Refusal};
use crate::{BigInt, Budget, Expression, Integers, Readable};

#[derive(Clone, Debug)]
pub struct Source {
    pub origin: String,
    pub text: String,
    /// It stands for the text, if a program built it.
    pub built: Option<Arc<Expression>>,
}

/// A source that has been parsed, and not yet evaluated.
#[derive(Clone)]
pub struct Operand<'a> {
    pub source: &'a Source,
    pub expression: Arc<Expression>,
}

impl Source {
    pub fn new(origin: &str, text: impl Into<String>) -> Self {
        Self { origin: origin.to_owned(), text: text.into(), built: None }
    }

    pub fn blame<T>(&self, result: crate::Result<T>) -> Outcome<T> {
        result.map_err(|error| {
            if self.built.is_some() { error.into() } else { Refusal::within(error, &self.origin, &self.text) }
        })
    }

    pub fn parse(&self) -> Outcome<Operand<'_>> {
        let expression =
            self.built.clone().map_or_else(|| self.blame(Expression::parse(&self.text)).map(Arc::new), Ok)?;
        Ok(Operand { source: self, expression })
    }

    /// A whole number that fits a word. Any larger one comes out as the largest, for a limit to refuse.
    pub fn natural(&self, budget: &Budget) -> Outcome<u64> {
        let n = self.parse()?.evaluate(&Integers, budget)?;
        if n < BigInt::ZERO {
            return Err(Refusal::new(format!("{} must be positive or zero", self.origin)));
        }
        Ok(n.try_into().unwrap_or(u64::MAX))
    }

    /// `N` or `A..B`, both ends included.
    pub fn range(&self, budget: &Budget) -> Outcome<RangeInclusive<u64>> {
        let (first, last) = self.text.split_once("..").unwrap_or((&self.text, &self.text));
        let end = |text: &str| Self::new(&self.origin, text).natural(budget);
        let range = end(first)?..=end(last.trim_start_matches(['=', '.']))?;
        if range.is_empty() {
            return Err(Refusal::new(format!("the range {} is empty: its start is past its end", self.text)));
        }
        Ok(range)
    }

    /// The two operands that a comma or semicolon outside all brackets separates.
    pub fn split_pair(&self) -> Outcome<[Self; 2]> {
        let mut depth = 0;
        let separates = |c: char| {
            depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
            depth == 0 && ",;".contains(c)
        };
        let (first, second) = self
            .text
            .split_once(separates)
            .ok_or_else(|| Refusal::new("expected two operands with a comma between"))?;
        Ok([first, second].map(|text| Self::new(&self.origin, text)))
    }
}

impl Operand<'_> {
    pub fn evaluate<R: Readable>(&self, ring: &R, budget: &Budget) -> Outcome<R::Element> {
        self.source.blame(self.expression.evaluate(ring, budget))
    }
}
