//! A condition on one variable, and the set on which it holds.

use std::fmt;
use std::ops::Bound;
use std::str::FromStr;
use std::sync::Arc;

use super::Statement;
use super::parts::{Parts, Reading};
use crate::algebra::{Budget, Error, Result, Warning};
use crate::real::RealRoot;
use crate::statements::decide::Span;
use crate::text::Style;
use crate::text::print::real::Numerals;
use crate::text::read::claim::sentence::{Role, parse};
use crate::text::read::claim::syntax::Logic;

/// An equation, an inequality or any other algebraic condition on one real or integer variable.
///
/// It may have all that a [`Statement`] may. It displays as a text that reads back.
///
/// ```
/// use continuant::{Budget, Condition};
///
/// let set = "x^3 > 2x".parse::<Condition>()?.solve(&Budget::default())?;
/// assert_eq!(set.to_string(), "-sqrt(2) < x < 0 or x > sqrt(2)");
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Condition(Statement);

/// The values of the variable at which a [`Condition`] is defined and true. It displays as inequalities.
#[derive(Clone, Debug)]
#[must_use]
pub struct SolutionSet {
    condition: Condition,
    pieces: Vec<[Bound<RealRoot>; 2]>,
}

impl Condition {
    /// Reads a condition. Whatever follows a `for` or a comma must hold too, and a bare expression must be 0.
    ///
    /// # Errors
    /// [`Error::Parse`] with the place, also for what is out of scope. [`Error::Limit`] and [`Error::OutOfTime`].
    pub fn parse(text: &str, budget: &Budget) -> Result<Self> {
        let (sentence, mut tree, _) = parse(text, Role::Claim)?;
        if let Some(Logic::Bare(node)) = sentence.conclusion.as_ref().map(|clause| &clause.logic) {
            let message = format!("this is read as the equation `{} = 0`", tree.plain.text[node.range()].trim());
            tree.warnings.push(Warning::new("equation", message));
        }
        let parts = Parts { texts: vec![Arc::new((sentence, tree))], reading: Reading::Condition, ..Parts::default() };
        Statement::new(parts, budget).map(Self)
    }

    /// Adds another condition, or a set for the variable, as [`Statement::on`] does.
    ///
    /// # Errors
    /// As [`parse`](Self::parse), with places in the `condition`.
    pub fn on(self, condition: &str, budget: &Budget) -> Result<Self> {
        self.0.on(condition, budget).map(Self)
    }

    /// The name of the variable, which is `x` if it has none.
    pub fn variable(&self) -> &str {
        self.0.first_variable()
    }

    /// Whether its variable is an integer.
    pub fn is_about_integers(&self) -> bool {
        self.0.is_about_integers()
    }

    /// The doubts about how it was read.
    pub fn warnings(&self) -> Vec<Warning> {
        self.0.doubts()
    }

    /// The condition in `style`.
    pub fn format(&self, style: Style) -> String {
        self.0.format(style)
    }

    /// As [`Statement::sample`].
    #[doc(hidden)]
    pub fn sample(&self, points: &[f64]) -> Vec<(String, Vec<f64>)> {
        self.0.sample(points)
    }

    /// Finds where it holds, exactly. The cost is that of the [real roots](crate::PolynomialRing::real_roots) of the
    /// polynomials in it, and each square root may double their degree.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for a higher root of what is not linear, [`Error::Limit`] and [`Error::OutOfTime`].
    pub fn solve(&self, budget: &Budget) -> Result<SolutionSet> {
        let spans = self.0.with_room(|| budget.with_threads(|| self.0.claim.solutions(budget)))?;
        Ok(SolutionSet { condition: self.clone(), pieces: spans.into_iter().map(|Span(ends)| ends).collect() })
    }
}

impl SolutionSet {
    /// The lower and the upper end of each maximal piece, rising. A point is both its ends. For an integer variable the
    /// ends are integers, and the piece is the integers from one to the other.
    pub fn pieces(&self) -> &[[Bound<RealRoot>; 2]] {
        &self.pieces
    }

    /// The set in `style`. Each end that is written as a decimal has its polynomial on a further line, save in code.
    pub fn format(&self, style: Style) -> String {
        let (statement, writer) = (&self.condition.0, self.condition.0.writer(style));
        let ends = self.pieces.iter().flatten().filter_map(|end| match end {
            Bound::Included(end) | Bound::Excluded(end) => Some(end),
            Bound::Unbounded => None,
        });
        let (numerals, x) = (Numerals::new(ends, style), &writer.names[0]);
        let piece = |ends: &[Bound<RealRoot>; 2]| {
            writer.between(x, ends.each_ref().map(|end| end.as_ref().map(|end| numerals.of(end))))
        };
        let [empty, reals, integers] = match style {
            Style::Latex => ["\\in \\emptyset", "\\in \\mathbb{R}", "\\in \\mathbb{Z}"],
            _ => ["in {}", "in R", "in Z"],
        };
        let set = match self.pieces.iter().map(piece).collect::<Option<Vec<_>>>() {
            None => format!("{x} {}", if statement.is_about_integers() { integers } else { reals }),
            Some(pieces) if pieces.is_empty() => format!("{x} {empty}"),
            Some(pieces) if statement.is_about_integers() => {
                format!("{}{}{x} {integers}", pieces.join(writer.or()), writer.word_for())
            }
            Some(pieces) => pieces.join(writer.or()),
        };
        [vec![writer.math(set)], numerals.footnotes(&writer)].concat().join("\n")
    }
}

impl FromStr for Condition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Budget::default())
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for SolutionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Style::Text))
    }
}
