//! The proof of a statement, or of its failure.

use std::fmt;

use super::prose::Prose;
use super::{Statement, coq};
use crate::algebra::{Budget, Result};
use crate::real::RealRoot;
use crate::statements::Case;
use crate::statements::proof::{Outcome, prove};
use crate::text::Style;

/// Why a [`Statement`] is true or false: cases that cover its variable, or a counterexample.
///
/// It displays as a person would write it, with the cases left out in which the statement plainly says nothing.
///
/// ```
/// use continuant::{Budget, Statement};
///
/// let proof = "x + 1/x >= 2".parse::<Statement>()?.prove(&Budget::default())?;
/// assert!(!proof.holds());
/// assert_eq!(proof.counterexample().map(ToString::to_string).as_deref(), Some("-1"));
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Proof {
    statement: Statement,
    outcome: Outcome,
}

impl Statement {
    /// Decides it. The cases have passed [`check`](Self::check) before they are returned.
    ///
    /// The cost is that of the real roots of the polynomials in it, and of a certificate for some of them. Each square
    /// root may double their degree.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) if it is made nowhere, or has a higher root of what is not
    /// linear. [`Error::Limit`](crate::Error::Limit) and [`Error::OutOfTime`](crate::Error::OutOfTime).
    pub fn prove(&self, budget: &Budget) -> Result<Proof> {
        let outcome = self.with_room(|| {
            budget.with_threads(|| self.claim.left_out(budget).and_then(|_| prove(&self.claim, budget)))
        })?;
        Ok(Proof { statement: self.clone(), outcome })
    }
}

impl Proof {
    /// Whether the statement is true.
    pub fn holds(&self) -> bool {
        matches!(self.outcome, Outcome::True(_))
    }

    /// The cases of a true statement, in the order of the line.
    pub fn cases(&self) -> &[Case] {
        if let Outcome::True(cases) = &self.outcome { cases } else { &[] }
    }

    /// The point with the least denominator at which it fails, and of those the nearest to 0. It is irrational only
    /// where no fraction will do.
    pub fn counterexample(&self) -> Option<&RealRoot> {
        if let Outcome::False(point) = &self.outcome { Some(&point.first) } else { None }
    }

    /// The value of the second variable at the counterexample: 1, −1 or 0.
    pub fn second_value(&self) -> Option<i64> {
        if let Outcome::False(point) = &self.outcome { point.second } else { None }
    }

    /// The proof in `style`, on as many lines as it needs. As code it is the bare identities.
    pub fn format(&self, style: Style) -> String {
        self.written(style, false)
    }

    /// The whole argument, with every case and every sign that is used.
    pub fn steps(&self, style: Style) -> String {
        self.written(style, true)
    }

    fn written(&self, style: Style, is_whole: bool) -> String {
        let statement = &self.statement;
        let prose = Prose {
            claim: &statement.claim,
            stated: statement.format(style),
            writer: statement.writer(style),
            is_whole,
        };
        // The search has evaluated all of this within the limits, and here there is no budget to run out.
        statement
            .with_room(|| prose.lines(&self.outcome))
            .map_or_else(|error| error.to_string(), |lines| lines.join("\n"))
    }

    /// A Coq lemma of this name that states the claim, or that it fails somewhere. It needs `Reals` and `Lra` imported
    /// and `R_scope` open. There is none for a statement with a root in it.
    pub fn to_coq(&self, name: &str) -> Option<String> {
        let claim = &self.statement.claim;
        self.statement
            .with_room(|| (!claim.proposition().has_root()).then(|| coq::lemma(claim, &self.outcome, name).ok())?)
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Style::Text))
    }
}
