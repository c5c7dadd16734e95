//! A statement, from its texts to its proof.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::parts::{Parts, Reading, premises};
use super::variables::{Variables, needs_declaration};
use crate::algebra::{Budget, Error, Result, Warning};
use crate::real::{Interval, RealRoot};
use crate::rings::rationals::polynomials;
use crate::statements::decide::truth_at;
use crate::statements::evaluate::Truth;
use crate::statements::proof::check::proves;
use crate::statements::{Case, Claim, Expr, Relation};
use crate::text::evaluate::warnings::of_variable;
use crate::text::print::statement::Writer;
use crate::text::read::claim::lookahead::has_inequality_sign;
use crate::text::read::claim::sentence::{Role, parse};
use crate::text::read::claim::syntax::{Logic, Side};
use crate::text::read::depth::with_room;
use crate::text::read::syntax::{Kind, Node, Tree};
use crate::text::{Expression, Style};

/// Undefined places beyond so many are counted and not named.
const MAX_NAMED_PLACES: usize = 6;

/// An algebraic statement about one real or integer variable, or a homogeneous one about two.
///
/// It may have division, roots, `abs`, `min` and `max`, any relations and logic, and a condition. It is made wherever
/// its condition holds and every part of it is defined. It displays as a text that reads back.
///
/// ```
/// use continuant::{Budget, Statement};
///
/// let statement: Statement = "x + 1/x >= 2 for x > 0".parse()?;
/// let proof = statement.prove(&Budget::default())?;
/// assert_eq!(proof.to_string(), "For x > 0: x + 1/x - 2 = (x - 1)^2/x >= 0");
/// assert!(statement.check(proof.cases(), &Budget::default())?);
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Statement {
    pub(super) claim: Arc<Claim>,
    variables: Variables,
    pub(super) parts: Parts,
}

impl Statement {
    pub(super) fn new(parts: Parts, budget: &Budget) -> Result<Self> {
        let (claim, variables) = parts.meaning(budget)?;
        Ok(Self { claim: Arc::new(claim), variables, parts })
    }

    /// Reads a statement. A bare expression is claimed not to be negative.
    ///
    /// # Errors
    /// [`Error::Parse`] with the place, also for what is out of scope. [`Error::Limit`] and [`Error::OutOfTime`].
    pub fn parse(text: &str, budget: &Budget) -> Result<Self> {
        let (sentence, mut tree, domain) = parse(text, Role::Claim)?;
        let conclusion = sentence.conclusion.as_ref().map(|conclusion| &premises(conclusion).1.logic);
        if let (true, Some(Logic::Bare(node))) = (sentence.has_name, conclusion) {
            let claimed = tree.plain.text[node.range()].trim();
            let message =
                format!("`=` is read as giving a name, so the claim is `{claimed} >= 0`; for an equation write `==`");
            tree.warnings.push(Warning::new("name", message));
        }
        let zero = Node { span: 0..0, kind: Kind::Number(Box::default()) };
        let inequality = match conclusion {
            Some(Logic::Bare(node)) => Some(([node, &zero], false)),
            Some(Logic::Chain(sides, relations)) => match (&sides[..], &relations[..]) {
                (
                    [Side::Finite(larger), Side::Finite(smaller)],
                    [relation @ (Relation::AtLeast | Relation::Greater)],
                )
                | ([Side::Finite(smaller), Side::Finite(larger)], [relation @ (Relation::AtMost | Relation::Less)]) => {
                    Some(([larger, smaller], matches!(relation, Relation::Greater | Relation::Less)))
                }
                _ => None,
            },
            _ => None,
        };
        // The names are judged as those of the statement, and not again for each side.
        let side = |node: &Node| Expression {
            tree: Tree { root: node.clone(), is_built: true, ..tree.clone() },
            domain: domain.clone(),
        };
        let is_strict = inequality.is_some_and(|(_, is_strict)| is_strict);
        let sides = with_room(tree.is_deep, || inequality.map(|(nodes, _)| Arc::new(nodes.map(side))));
        Self::new(Parts { texts: vec![Arc::new((sentence, tree))], sides, is_strict, reading: Reading::Claim }, budget)
    }

    /// The statement `larger ≥ smaller`.
    ///
    /// # Errors
    /// As [`parse`](Self::parse).
    pub fn between(larger: &Expression, smaller: &Expression, budget: &Budget) -> Result<Self> {
        Self::new(Parts { sides: Some(Arc::new([larger.clone(), smaller.clone()])), ..Parts::default() }, budget)
    }

    /// The same with `>` for `≥`.
    ///
    /// # Errors
    /// [`Error::Unsupported`] unless its conclusion is one inequality.
    pub fn strict(self, budget: &Budget) -> Result<Self> {
        if self.parts.sides.is_none() {
            return Err(Error::Unsupported("only one inequality can be made strict"));
        }
        Self::new(Parts { is_strict: true, ..self.parts }, budget)
    }

    /// Adds a condition, or a set for the variable, such as `x^2 <= 2` or `[0, 1) U (2, oo)`.
    ///
    /// # Errors
    /// As [`parse`](Self::parse), with places in the `condition`.
    pub fn on(mut self, condition: &str, budget: &Budget) -> Result<Self> {
        let (sentence, tree, _) = parse(condition, Role::Condition)?;
        self.parts.texts.push(Arc::new((sentence, tree)));
        Self::new(self.parts, budget)
    }

    /// The names of the variables, in order. A statement about constants has none.
    pub fn variables(&self) -> &[String] {
        &self.variables.names
    }

    pub(super) fn first_variable(&self) -> &str {
        self.variables().first().map_or("x", String::as_str)
    }

    /// Whether it has a condition that says more than that the variable is real.
    pub fn has_condition(&self) -> bool {
        !self.claim.condition.is_trivial() || self.claim.is_integer
    }

    /// Whether its variable is an integer.
    pub fn is_about_integers(&self) -> bool {
        self.claim.is_integer
    }

    pub(super) fn with_room<T: Send>(&self, work: impl Fn() -> T + Sync) -> T {
        with_room(self.parts.is_deep(), work)
    }

    pub(super) fn writer(&self, style: Style) -> Writer {
        Writer::new(style, self.variables())
    }

    /// The statement in `style`.
    pub fn format(&self, style: Style) -> String {
        // A second variable that stands nowhere else would be lost.
        let used = self.with_room(|| self.claim.proposition().variables());
        let is_declared = |(place, name): &(usize, &String)| {
            (style != Style::Latex && needs_declaration(name))
                || (self.claim.has_two_variables && !used.contains(place))
        };
        let declared: Vec<_> =
            self.variables().iter().enumerate().filter(is_declared).map(|(_, name)| name.as_str()).collect();
        self.with_room(|| self.writer(style).claim(&self.claim, &declared))
    }

    /// The doubts about how it was read.
    pub(super) fn doubts(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for tree in self.parts.trees() {
            let names = self.variables().iter().filter(|_| !tree.is_built);
            let of_names = names.filter_map(|name| of_variable(tree, name, self.claim.has_two_variables));
            warnings.extend(
                tree.warnings.iter().cloned().chain(of_names).filter(|new| !warnings.contains(new)).collect::<Vec<_>>(),
            );
        }
        warnings
    }

    /// The doubts about how it was read, and the points of its set at which it is not defined.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if it is made nowhere. [`Error::Limit`] and [`Error::OutOfTime`].
    pub fn warnings(&self, budget: &Budget) -> Result<Vec<Warning>> {
        let mut warnings = self.doubts();
        let (left_out, writer) = (self.with_room(|| self.claim.left_out(budget))?, self.writer(Style::Text));
        let mut places: Vec<_> =
            left_out.iter().take(MAX_NAMED_PLACES).map(|(second, span)| writer.place(span, *second)).collect();
        places.extend(
            (left_out.len() > places.len()).then(|| format!("in {} more places", left_out.len() - places.len())),
        );
        if !places.is_empty() {
            warnings.push(Warning::new(
                "undefined",
                format!("the claim is not defined {}, and is not made there", places.join(" or ")),
            ));
        }
        Ok(warnings)
    }

    /// Whether these cases prove it. That takes ring arithmetic only, and no roots are found.
    ///
    /// # Errors
    /// [`Error::Limit`], [`Error::OutOfTime`], and [`Error::Unsupported`] as for [`prove`](Self::prove).
    pub fn check(&self, cases: &[Case], budget: &Budget) -> Result<bool> {
        self.with_room(|| proves(cases, &self.claim, budget))
    }

    /// Whether the point is a counterexample: the condition holds there, all is defined, and the conclusion is false.
    /// In two variables, `second_value` is that of the second.
    ///
    /// # Errors
    /// As [`check`](Self::check).
    pub fn fails_at(&self, point: &RealRoot, second_value: Option<i64>, budget: &Budget) -> Result<bool> {
        let is_a_value = second_value.is_some() == self.claim.has_two_variables
            && (!self.claim.is_integer || point.to_rational().is_some_and(|point| point.is_integer()));
        Ok(is_a_value
            && self.with_room(|| truth_at(&self.claim.proposition(), point, second_value, budget))? == Truth::False)
    }

    /// The larger side, the smaller, the strictness and the set, if it is one polynomial inequality on an interval.
    #[doc(hidden)]
    pub fn as_inequality(&self, budget: &Budget) -> Result<Option<(&[Expression; 2], bool, Interval)>> {
        let Some(sides) = self.parts.sides.as_deref() else { return Ok(None) };
        let is_polynomial = |side: &Expression| match self.variables() {
            [x, y] => [[x.as_str(), y], [y, x]].into_iter().all(|order| {
                side.dehomogenised(order, 1, budget)
                    .is_some_and(|(side, _)| side.evaluate(&polynomials(), budget).is_ok())
            }),
            _ => side.evaluate(&polynomials(), budget).is_ok(),
        };
        // A quotient may come out exact, and a root whole.
        let is_plain = || self.claim.conclusion.sides().all(Expr::is_polynomial);
        if !self.with_room(is_plain) && !sides.iter().all(is_polynomial) {
            return Ok(None);
        }
        Ok(self.with_room(|| self.claim.interval(budget))?.map(|on| (sides, self.parts.is_strict, on)))
    }

    /// Each side of the conclusion in LaTeX, with its values at these points in doubles. Those are not finite where it
    /// is not defined or the condition fails. In two variables there are none.
    #[doc(hidden)]
    pub fn sample(&self, points: &[f64]) -> Vec<(String, Vec<f64>)> {
        let (claim, writer) = (&self.claim, self.writer(Style::Latex));
        let value = |side: &Expr, x: f64| if claim.condition.seems_to_hold(x) { side.approximate(x) } else { f64::NAN };
        let curve = |side: &Expr| (writer.expr(side), points.iter().map(|&x| value(side, x)).collect());
        self.with_room(|| claim.conclusion.sides().filter(|_| !claim.has_two_variables).map(curve).collect())
    }

    /// Whether a text has a sign of inequality, whatever else it has.
    #[doc(hidden)]
    pub fn is_signalled_in(text: &str) -> bool {
        has_inequality_sign(text)
    }
}

impl FromStr for Statement {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Budget::default())
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Style::Text))
    }
}

impl FromStr for Interval {
    type Err = Error;

    /// Reads what an interval displays as, or any condition that comes to one.
    fn from_str(text: &str) -> Result<Self> {
        let (budget, (sentence, tree, _)) = (Budget::default(), parse(text, Role::Condition)?);
        let set = Statement::new(Parts { texts: vec![Arc::new((sentence, tree))], ..Parts::default() }, &budget)?;
        set.with_room(|| set.claim.interval(&budget))?
            .ok_or(Error::Unsupported("this set is not one interval with rational ends"))
    }
}
