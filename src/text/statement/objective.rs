//! A rational function on a set, and its least and greatest values.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::str::FromStr;
use std::sync::Arc;

use super::Statement;
use super::parts::{Parts, Reading, premises};
use crate::algebra::{Budget, Error, Result, Warning};
use crate::real::RealRoot;
use crate::rings::RationalPolynomial;
use crate::statements::decide::{Candidate, Range, RationalFunction};
use crate::statements::{Expr, Relation};
use crate::text::Style;
use crate::text::print::real::{Numerals, listed};
use crate::text::print::statement::Writer;
use crate::text::read::claim::sentence::{Role, parse};
use crate::text::read::claim::syntax::Logic;

/// A rational function of one real or integer variable, with any condition that a [`Statement`] may have.
///
/// It displays as a text that reads back.
///
/// ```
/// use continuant::{Budget, Objective};
///
/// let least = "x + 1/x for x > 0".parse::<Objective>()?.minimum(&Budget::default())?;
/// assert_eq!(least.to_string(), "The minimum of x + 1/x for x > 0 is 2, at x = 1.");
/// assert!(least.bound().expect("2 is a fraction").prove(&Budget::default())?.holds());
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Objective(Statement);

/// The infimum or the supremum of an [`Objective`]. It displays as a sentence, and if it is irrational with the reason.
#[derive(Clone, Debug)]
#[must_use]
pub struct Extremum {
    objective: Objective,
    /// The order of the extremum to the other values.
    sense: Ordering,
    range: Range,
    derivative_numerator: RationalPolynomial,
    bound: Option<Statement>,
}

impl Objective {
    /// Reads a function, and any condition before or after it.
    ///
    /// # Errors
    /// [`Error::Parse`] with the place, also for what is out of scope. [`Error::Limit`] and [`Error::OutOfTime`].
    pub fn parse(text: &str, budget: &Budget) -> Result<Self> {
        let (sentence, tree, _) = parse(text, Role::Claim)?;
        let function = sentence.conclusion.as_ref().map(|conclusion| premises(conclusion).1);
        if let Some(clause) = function.filter(|clause| !matches!(clause.logic, Logic::Bare(_))) {
            let help = "write the likes of x + 1/x for x > 0".to_owned();
            return Err(tree.error(clause.span.clone(), "expected a function, not a relation", Some(help)));
        }
        let texts = vec![Arc::new((sentence, tree))];
        Statement::new(Parts { texts, reading: Reading::Function(None), ..Parts::default() }, budget).map(Self)
    }

    /// Adds a condition, or a set for the variable, as [`Statement::on`] does.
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

    /// The function and its condition in `style`.
    pub fn format(&self, style: Style) -> String {
        self.0.format(style)
    }

    /// As [`Statement::sample`].
    #[doc(hidden)]
    pub fn sample(&self, points: &[f64]) -> Vec<(String, Vec<f64>)> {
        self.0.sample(points)
    }

    /// Its infimum over the points where it is defined and its condition holds.
    ///
    /// The cost is that of the [real roots](crate::PolynomialRing::real_roots) of the derivative, and of the minimal
    /// polynomial of the value at each local minimum.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for a function that is not rational, is constant, or is defined nowhere in its set.
    /// [`Error::Limit`] and [`Error::OutOfTime`].
    pub fn minimum(&self, budget: &Budget) -> Result<Extremum> {
        self.extremum(Ordering::Less, budget)
    }

    /// Its supremum, in the same way as the [`minimum`](Self::minimum).
    ///
    /// # Errors
    /// The same.
    pub fn maximum(&self, budget: &Budget) -> Result<Extremum> {
        self.extremum(Ordering::Greater, budget)
    }

    fn extremum(&self, sense: Ordering, budget: &Budget) -> Result<Extremum> {
        let claim = &self.0.claim;
        let function = self.0.with_room(|| RationalFunction::of(claim, budget))?;
        let range = self.0.with_room(|| budget.with_threads(|| function.range(claim, sense, budget)))?;
        let derivative_numerator = function.derivative_numerator();
        let mut found = Extremum { objective: self.clone(), sense, range, derivative_numerator, bound: None };
        if let Some(fraction) = found.value().and_then(RealRoot::to_rational) {
            let relation = if sense.is_lt() { Relation::AtLeast } else { Relation::AtMost };
            let reading = Reading::Function(Some((relation, fraction.clone())));
            found.bound = Some(Statement::new(Parts { reading, ..self.0.parts.clone() }, budget)?);
        }
        Ok(found)
    }
}

impl Extremum {
    /// The infimum or the supremum, unless the function is unbounded.
    pub fn value(&self) -> Option<&RealRoot> {
        if let Range::Bounded(_, value) = &self.range { Some(value) } else { None }
    }

    /// All the places where that is reached, rising. There are none if it is only a limit.
    pub fn places(&self) -> Vec<&RealRoot> {
        self.best().filter_map(|(place, _)| if let Included(point) = place { Some(point) } else { None }).collect()
    }

    /// Each local extremum of this kind with its value, in the order of the line. The best of them is the extremum.
    ///
    /// At an excluded place, and at infinity, the value is a limit. For an integer variable, they are the integers
    /// beside the real ones. An unbounded function has none.
    pub fn candidates(&self) -> &[(Bound<RealRoot>, RealRoot)] {
        if let Range::Bounded(candidates, _) = &self.range { candidates } else { &[] }
    }

    /// The statement that the function never passes its extremum, if that is a fraction.
    pub fn bound(&self) -> Option<&Statement> {
        self.bound.as_ref()
    }

    fn best(&self) -> impl Iterator<Item = &Candidate> {
        self.candidates().iter().filter(|(_, value)| Some(value) == self.value())
    }

    /// The extremum in `style`, on as many lines as it needs. As code it is the bare value.
    pub fn format(&self, style: Style) -> String {
        let (writer, is_least) = (self.objective.0.writer(style), self.sense.is_lt());
        let function = writer.math(self.objective.format(style));
        let [extremum, bound] = if is_least { ["minimum", "infimum"] } else { ["maximum", "supremum"] };
        let value = match &self.range {
            Range::Bounded(_, value) if style == Style::Code => return value.format(style),
            Range::Bounded(_, value) => value,
            Range::Unbounded { .. } if style == Style::Code => return writer.infinity(self.sense),
            Range::Unbounded { end, side } => {
                let (limit, numerals) = (writer.math(writer.infinity(self.sense)), Numerals::new(end, style));
                let (towards, from) = [(Ordering::Less, " from above"), (Ordering::Greater, " from below")][*side];
                let place = match end {
                    Some(end) => tends(&writer, &numerals.of(end)) + from,
                    None => tends(&writer, &writer.infinity(towards)),
                };
                let sentence = format!("There is no {extremum} of {function}: it tends to {limit} as {place}.");
                return [vec![sentence], numerals.footnotes(&writer)].concat().join("\n");
            }
        };

        let shown: Vec<_> = self.candidates().iter().filter(|(_, own)| self.bound.is_none() || own == value).collect();
        let points = shown
            .iter()
            .filter_map(|(place, _)| if let Included(point) | Excluded(point) = place { Some(point) } else { None });
        let numerals = Numerals::new(shown.iter().map(|(_, value)| value).chain(points), style);
        let place = |(place, _): &Candidate| match place {
            Included(point) => format!("at {}", writer.math(format!("{} = {}", writer.names[0], numerals.of(point)))),
            Excluded(point) => format!("as {}", tends(&writer, &numerals.of(point))),
            Unbounded => "at infinity".to_owned(),
        };
        let (is_reached, written) = (!self.places().is_empty(), writer.math(numerals.of(value)));
        let places = listed(self.best().filter(|(own, _)| !is_reached || matches!(own, Included(_))).map(place));
        let mut lines = vec![match is_reached {
            true => format!("The {extremum} of {function} is {written}, {places}."),
            false => format!("The {bound} of {function} is {written}, its limit {places}. It is never reached."),
        }];
        if self.bound.is_none() {
            let derivative = writer.math(writer.expr(&Expr::Polynomial(self.derivative_numerator.clone())));
            let others = shown.iter().filter(|(_, own)| own != value);
            let others = listed(others.map(|own| format!("{} {}", writer.math(numerals.of(&own.1)), place(own))));
            let others = if others.is_empty() { others } else { format!(" but {others}") };
            lines.push(format!(
                "The derivative has the sign of {derivative}, so there is no other local {extremum}{others}."
            ));
        }
        [lines, numerals.footnotes(&writer)].concat().join("\n")
    }
}

/// "x -> 0".
fn tends(writer: &Writer, limit: &str) -> String {
    writer.math(format!("{} {} {limit}", writer.names[0], if writer.is_latex() { "\\to" } else { "->" }))
}

impl FromStr for Objective {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Budget::default())
    }
}

impl fmt::Display for Objective {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Extremum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Style::Text))
    }
}
