//! Logic with a third value, for what the known signs leave open.

use super::line::Line;
use super::steps::{Purpose, Step};
use super::values::{Evaluation, Oracle, Value};
use crate::algebra::{Budget, Result};
use crate::statements::{Expr, Proposition, Relation};

/// What holds at every point with the oracle's signs at which the proposition is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    True,
    False,
    /// There is no such point.
    Undefined,
    /// The signs do not tell.
    Open,
}

impl Truth {
    pub fn is_never_false(self) -> bool {
        matches!(self, Self::True | Self::Undefined)
    }
}

type Side<'a> = (&'a Expr, Value);

pub fn truth(proposition: &Proposition, line: &Line, oracle: Oracle, budget: &Budget) -> Result<Truth> {
    Evaluation::new(line, &mut |f| oracle(f), budget).decide(proposition)
}

/// The same with its steps. Of the comparisons, only those are kept that the answer rests on.
pub fn working(proposition: &Proposition, line: &Line, oracle: Oracle, budget: &Budget) -> Result<(Truth, Vec<Step>)> {
    let oracle = &mut |f: &_| oracle(f);
    let mut evaluation = Evaluation::new(line, oracle, budget);
    evaluation.steps = Some(Vec::new());
    Ok((evaluation.decide(proposition)?, evaluation.steps.unwrap_or_default()))
}

impl Evaluation<'_> {
    fn decide(&mut self, proposition: &Proposition) -> Result<Truth> {
        self.enter_line()?;
        let evaluated = proposition.map(&mut |side| Ok((side, self.value(side)?)))?;
        if self.is_undefined {
            return Ok(Truth::Undefined);
        }
        Ok(self.holds(&evaluated)?.map_or(Truth::Open, |holds| if holds { Truth::True } else { Truth::False }))
    }

    fn holds(&mut self, proposition: &Proposition<Side>) -> Result<Option<bool>> {
        match proposition {
            Proposition::Chain(sides, relations) => self
                .first_to_be(false, relations.len(), &|this, k| this.compare(&sides[k], relations[k], &sides[k + 1])),
            Proposition::Not(inner) => Ok(self.holds(inner)?.map(|holds| !holds)),
            Proposition::And(parts) => self.first_to_be(false, parts.len(), &|this, k| this.holds(&parts[k])),
            Proposition::Or(parts) => self.first_to_be(true, parts.len(), &|this, k| this.holds(&parts[k])),
            Proposition::Implies(pair) => {
                self.first_to_be(true, 2, &|this, k| Ok(this.holds(&pair[k])?.map(|holds| holds == (k == 1))))
            }
            Proposition::Iff(pair) => Ok(self.holds(&pair[0])?.zip(self.holds(&pair[1])?).map(|(a, b)| a == b)),
        }
    }

    /// One part with the `decisive` value settles a conjunction or a disjunction, and the steps of the others go.
    fn first_to_be(
        &mut self,
        decisive: bool,
        count: usize,
        part: &dyn Fn(&mut Self, usize) -> Result<Option<bool>>,
    ) -> Result<Option<bool>> {
        let length = |this: &Self| this.steps.as_ref().map_or(0, Vec::len);
        let (start, mut otherwise) = (length(self), Some(!decisive));
        for k in 0..count {
            let own_start = length(self);
            match part(self, k)? {
                Some(value) if value == decisive => {
                    self.steps.iter_mut().for_each(|steps| drop(steps.drain(start..own_start)));
                    return Ok(Some(decisive));
                }
                value => otherwise = otherwise.and(value),
            }
        }
        Ok(otherwise)
    }

    fn compare(&mut self, (left, a): &Side, relation: Relation, (right, b): &Side) -> Result<Option<bool>> {
        let (Some(a), Some(b)) = (a, b) else { return Ok(None) };
        let (_, signs) = self.signed(Purpose::Comparison(relation), || left.minus(right), self.minus(a, b)?)?;
        Ok(relation.truth(signs))
    }
}
