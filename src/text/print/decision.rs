//! Writing the decision of an inequality.

use std::fmt;

use super::statement::Writer;
use super::sum::Style;
use crate::positive::{Counterexample, Decision, Term};
use crate::statements::Expr;

/// The sum of the terms, or the counterexample. The variable is `X`.
impl fmt::Display for Decision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let writer = Writer::new(Style::Text, &["X".to_owned()]);
        let product = |term: &Term| {
            let powers = term.clone().powers().into_iter();
            let factors = powers.map(|(base, exponent)| Expr::Polynomial(base).raised(exponent as i64));
            (false, Expr::fraction(&term.weight, factors.collect(), Vec::new()))
        };
        match self {
            Self::True(terms) => {
                write!(f, "true: it is {}", writer.expr(&Expr::sum(terms.iter().map(product).collect())))
            }
            Self::False(Counterexample::Point { point, value }) => write!(f, "false: it is {value} at {point}"),
            Self::False(Counterexample::Zero { factor, between: [low, high] }) => {
                let factor = writer.expr(&Expr::Polynomial(factor.clone()));
                write!(f, "false: its factor {factor} is 0 between {low} and {high}")
            }
        }
    }
}
