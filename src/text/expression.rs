//! A parsed text, before any ring has been chosen for it.

use std::str::FromStr;

use num_bigint::BigInt;

use super::evaluate::meanings::meanings;
use super::evaluate::polynomial::Evaluator;
use super::evaluate::warnings;
use super::print::names::is_anonymous;
use super::read::depth::{parse_at_any_depth, with_room};
use super::read::expression::wrappers;
use super::read::syntax::{Kind, Node, Tree};
use super::{Domain, Notation};
use crate::algebra::{Budget, Error, Field, Result, Ring, RingElement, Warning};
use crate::poly::{Poly, Polynomial, PolynomialRing};
use crate::rings::{Integers, Rationals};

/// The syntax of a number, a polynomial or a list of them, as people and other systems write these.
///
/// Parsing takes time linear in the text. [`PolynomialRing::parse`] parses and evaluates in one step.
///
/// ```
/// use continuant::{BigInt, Budget, Expression, Integers};
///
/// let expression = Expression::parse("2⁵·(3 + 4)")?;
/// assert_eq!(expression.evaluate(&Integers, &Budget::default())?, BigInt::from(224));
/// assert_eq!(expression.factors(&Integers, &Budget::default()), [2, 7].map(BigInt::from));
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expression {
    pub(super) tree: Tree,
    pub(super) domain: Option<Domain>,
}

/// A ring that an [`Expression`] can be evaluated in: the polynomials over Z or any field with a [`Notation`],
/// [`Integers`], a [`QuadraticOrder`](crate::QuadraticOrder) and [`Hurwitz`](crate::Hurwitz). It cannot be
/// implemented directly.
pub trait Readable: Reads {}

impl<R: Reads> Readable for R {}

pub trait Reads: Ring {
    fn read(&self, tree: &Tree, node: &Node, budget: &Budget) -> Result<Self::Element>;
}

impl Expression {
    /// Reads the syntax.
    ///
    /// # Errors
    /// [`Error::Parse`] with the place and often the fix, and [`Error::Limit`].
    pub fn parse(text: &str) -> Result<Self> {
        let (tree, domain) = parse_at_any_depth(|depth| wrappers::parse(text, depth))?;
        Ok(Self { tree, domain })
    }

    /// The domain that the text itself names, as `Mod(1, 7)` and `Poly(x, x, domain='QQ')` do.
    pub fn domain(&self) -> Option<&Domain> {
        self.domain.as_ref()
    }

    /// The names that occur, variables and generators alike.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.tree.names()
    }

    /// The one name that is not a generator of `field`, if there is one that can be printed.
    ///
    /// # Errors
    /// [`Error::Parse`] for two variables, or for one that looks like a mistake.
    pub fn variable<F: Notation>(&self, field: &F) -> Result<Option<&str>> {
        Ok(meanings(&self.tree, field, None)?.1.filter(|name| !is_anonymous(name)))
    }

    /// The doubts about reading this over `field`: a number that looks rounded, a word as the variable, and the like.
    pub fn warnings<F: Notation>(&self, field: &F) -> Vec<Warning> {
        [self.tree.warnings.clone(), with_room(self.tree.is_deep, || warnings::in_field(&self.tree, field))].concat()
    }

    /// The value in `ring`. A polynomial may be in any one variable.
    ///
    /// # Errors
    /// [`Error::Parse`] for what has no value there, [`Error::Limit`] and [`Error::OutOfTime`].
    pub fn evaluate<R: Readable>(&self, ring: &R, budget: &Budget) -> Result<R::Element> {
        self.read(ring, &self.tree.root, budget)
    }

    /// The values of a list such as `[X, X + 1]`.
    ///
    /// # Errors
    /// As [`evaluate`](Self::evaluate), and [`Error::Parse`] for what is not a list.
    pub fn evaluate_list<R: Readable>(&self, ring: &R, budget: &Budget) -> Result<Vec<R::Element>> {
        match &self.tree.root.kind {
            Kind::List(items) => items.iter().map(|item| self.read(ring, item, budget)).collect(),
            _ => Err(self.tree.error(self.tree.root.range(), "expected a list", Some("write [q1, q2, q3]".to_owned()))),
        }
    }

    /// The factors that the text was typed with, as hints for [`TwoSquares`](crate::TwoSquares). There are none
    /// unless it is a product or a power.
    pub fn factors<R: Readable>(&self, ring: &R, budget: &Budget) -> Vec<R::Element> {
        let mut nodes = Vec::new();
        self.tree.root.collect_factors(&mut nodes);
        let is_product = nodes.len() > 1 || matches!(self.tree.root.kind, Kind::Power(_));
        nodes.into_iter().filter(|_| is_product).filter_map(|node| self.read(ring, node, budget).ok()).collect()
    }

    fn read<R: Readable>(&self, ring: &R, node: &Node, budget: &Budget) -> Result<R::Element> {
        with_room(self.tree.is_deep, || ring.read(&self.tree, node, budget))
    }
}

impl FromStr for Domain {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_at_any_depth(|depth| wrappers::domain(text, depth))
    }
}

impl<F: Field + Notation> Reads for PolynomialRing<F> {
    fn read(&self, tree: &Tree, node: &Node, budget: &Budget) -> Result<Poly<F>> {
        budget.with_threads(|| Evaluator::new(self, tree, budget)?.polynomial(node))
    }
}

impl Reads for Integers {
    fn read(&self, tree: &Tree, node: &Node, budget: &Budget) -> Result<BigInt> {
        super::evaluate::polynomial::integer(tree, node, "expected an integer", budget)
    }
}

impl Reads for PolynomialRing<Integers> {
    fn read(&self, tree: &Tree, node: &Node, budget: &Budget) -> Result<Polynomial<BigInt>> {
        let f = PolynomialRing::new(Rationals).with_variable(self.variable()).read(tree, node, budget)?;
        if !f.is_integral() {
            return Err(tree.error(node.range(), "expected integer coefficients", None));
        }
        Ok(self.map(&f, |c| c.numer().clone()))
    }
}

impl<R: Ring> PolynomialRing<R>
where
    Self: Readable<Element = Polynomial<R::Element>>,
{
    /// Reads a polynomial in any one variable, over the integers or a field with a [`Notation`].
    ///
    /// # Errors
    /// [`Error::Parse`] and [`Error::Limit`].
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::Rationals);
    /// assert_eq!(ring.parse("x(x − 1/2)")?, ring.parse(r"X^{2} - \frac{X}{2}")?);
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn parse(&self, text: &str) -> Result<Polynomial<R::Element>> {
        Expression::parse(text)?.evaluate(self, &Budget::default())
    }
}

impl<'r, R: Readable> RingElement<'r, R> {
    /// Reads an element of `ring`.
    ///
    /// # Errors
    /// [`Error::Parse`] and [`Error::Limit`].
    pub fn parse(ring: &'r R, text: &str) -> Result<Self> {
        Ok(Self::new(ring, Expression::parse(text)?.evaluate(ring, &Budget::default())?))
    }
}
