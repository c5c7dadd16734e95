//! The shortest certificate so far.

use super::substitution::Substitution;
use super::terms::{Certificate, Square};
use crate::algebra::{Budget, Result};
use crate::real::Interval;

pub struct Best<'a> {
    on: &'a Interval,
    is_strict: bool,
    budget: &'a Budget,
    pub certificate: Option<Certificate>,
    /// Those that lead from `x` to the variable in which terms are offered.
    pub substitutions: Vec<Substitution>,
}

impl<'a> Best<'a> {
    pub fn new(on: &'a Interval, is_strict: bool, budget: &'a Budget) -> Self {
        Self { on, is_strict, budget, certificate: None, substitutions: Vec::new() }
    }

    pub fn length(&self) -> usize {
        self.certificate.as_ref().map_or(usize::MAX, |certificate| certificate.length)
    }

    /// The terms as they would be printed.
    pub fn restored(&self, squares: Vec<Square>) -> Result<Certificate> {
        let restore =
            |square| self.substitutions.iter().rev().try_fold(square, |square, own| own.restore(square, self.budget));
        Ok(Certificate::new(squares.into_iter().map(restore).collect::<Result<Vec<_>>>()?, self.on))
    }

    pub fn offer(&mut self, squares: Vec<Square>) -> Result<()> {
        self.offer_after(&Certificate::new([], self.on), squares)
    }

    /// The same after some terms that have been restored already.
    pub fn offer_after(&mut self, start: &Certificate, squares: Vec<Square>) -> Result<()> {
        let mut offered = self.restored(squares)?;
        if start.length + offered.length >= self.length() {
            return Ok(());
        }
        if !start.squares.is_empty() {
            offered = Certificate::new(start.squares.iter().cloned().chain(offered.squares), self.on);
        }
        if !self.is_strict || offered.is_strict(self.on) {
            self.certificate = Some(offered);
        }
        Ok(())
    }
}
