//! From the texts of a claim and its options to a statement.

use super::options::Options;
use super::refusal::{Outcome, Refusal};
use super::source::{Operand, Source};
use crate::{Budget, Expression, Interval, Statement};

/// Whether a text has a sign of inequality in it, and so is a claim for `prove`.
pub fn is_inequality(text: &str) -> bool {
    Statement::is_signalled_in(text)
}

pub struct Claim {
    pub statement: Statement,
    /// Where it is one polynomial inequality on an interval. Its sides are then the operands of the request.
    pub inequality: Option<Plain>,
}

pub struct Plain {
    pub is_strict: bool,
    pub on: Interval,
}

impl Claim {
    /// From one text, or from the larger and the smaller side. Those sides come back too, if the claim is plain.
    pub fn read<'a>(sources: &'a [Source], options: &Options, budget: &Budget) -> Outcome<(Self, Vec<Operand<'a>>)> {
        let mut statement = match sources {
            [larger, smaller] => Statement::between(&larger.parse()?.expression, &smaller.parse()?.expression, budget)?,
            [text] if text.built.is_none() => text.blame(Statement::parse(&text.text, budget))?,
            _ => return Err(Refusal::new("a claim is one text, or its two sides")),
        };
        if let Some(set) = &options.on {
            if statement.has_condition() {
                return Err(Refusal::new("the set is given twice: in the claim, and with --on"));
            }
            statement = set.blame(statement.on(&set.text, budget))?;
        }
        if options.strict {
            statement = statement.strict(budget)?;
        }
        let (mut operands, mut inequality) = (Vec::new(), None);
        // The sum of squares for a form has no steps, and a proof by cases has.
        let needs_cases = options.steps && statement.variables().len() == 2;
        if let Some((sides, is_strict, on)) = statement.as_inequality(budget)?.filter(|_| !needs_cases) {
            let operand = |(side, source): (&Expression, _)| Operand { source, expression: side.clone().into() };
            operands = sides.iter().zip(sources.iter().cycle()).map(operand).collect();
            inequality = Some(Plain { is_strict, on });
        }
        Ok((Self { statement, inequality }, operands))
    }
}
