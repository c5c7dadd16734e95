//! The syntax tree.

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::normalise::Plain;
use crate::algebra::{Error, Warning};

/// A whole text, parsed.
#[derive(Clone, Debug)]
pub struct Tree {
    pub plain: Plain,
    pub names: Vec<Name>,
    pub root: Node,
    /// Whether a walk over it needs a large stack.
    pub is_deep: bool,
    /// Whether a program built it, so that no name can be a slip of the pen.
    pub is_built: bool,
    pub has_radical: bool,
    pub warnings: Vec<Warning>,
    /// The second variable of a form, and the number that it is read as.
    pub fixed: Option<(String, i64)>,
}

impl Tree {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|name| name.text.as_str())
    }

    pub fn error(&self, span: Range<usize>, message: impl Into<String>, help: Option<String>) -> Error {
        self.plain.error(span, message, help)
    }
}

/// A piece of an expression, with its place in the plain text.
#[derive(Clone, Debug)]
pub struct Node {
    pub span: Range<u32>,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// `coefficient·name^exponent`, which needs no allocation.
    Term {
        coefficient: u64,
        name: u8,
        exponent: u32,
    },
    /// A sum of such terms in one name, packed. Most of a long polynomial is this.
    Terms {
        name: u8,
        terms: Box<[Monomial]>,
    },
    Number(Box<BigRational>),
    /// An index into the names of the expression.
    Name(u8),
    /// Each term with whether it is subtracted.
    Sum(Box<[(bool, Node)]>),
    /// Each factor with whether it divides.
    Product(Box<[(bool, Node)]>),
    Power(Box<[Node; 2]>),
    Sqrt(Box<Node>),
    /// Only a claim has these.
    Call(Function, Box<[Node]>),
    /// `n`, and for a binomial coefficient `k`.
    Factorial(Box<[Node]>),
    /// The order, and the argument if there is one.
    Cyclotomic(Box<[Node]>),
    /// A value, and something that must be zero in the ring.
    Modulo(Box<[Node; 2]>),
    List(Box<[Node]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Abs,
    Min,
    Max,
}

/// `±coefficient·name^exponent`.
#[derive(Clone, Copy, Debug)]
pub struct Monomial {
    pub is_negative: bool,
    pub coefficient: u64,
    pub exponent: u32,
}

impl Monomial {
    /// The term without its sign.
    pub fn unsigned(self, name: u8) -> Kind {
        Kind::Term { coefficient: self.coefficient, name, exponent: self.exponent }
    }
}

impl Node {
    pub fn range(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }

    /// The largest integer that is written as a coefficient, and not as an exponent, an order or a modulus.
    pub fn largest_coefficient(&self) -> Option<BigInt> {
        match &self.kind {
            Kind::Term { coefficient, .. } => Some((*coefficient).into()),
            Kind::Terms { terms, .. } => terms.iter().map(|term| term.coefficient).max().map(Into::into),
            Kind::Number(value) => Some(value.numer().magnitude().clone().into()),
            Kind::Sum(parts) | Kind::Product(parts) => {
                parts.iter().filter_map(|(_, part)| part.largest_coefficient()).max()
            }
            Kind::Power(pair) | Kind::Modulo(pair) => pair[0].largest_coefficient(),
            Kind::List(items) => items.iter().filter_map(Self::largest_coefficient).max(),
            Kind::Name(_) | Kind::Sqrt(_) | Kind::Call(..) | Kind::Factorial(_) | Kind::Cyclotomic(_) => None,
        }
    }

    /// Collects the bases of the powers that this is the product of.
    pub fn collect_factors<'a>(&'a self, factors: &mut Vec<&'a Self>) {
        match &self.kind {
            Kind::Product(parts) => parts.iter().for_each(|(_, part)| part.collect_factors(factors)),
            Kind::Sum(terms) if terms.len() == 1 => terms[0].1.collect_factors(factors),
            Kind::Power(pair) | Kind::Modulo(pair) => pair[0].collect_factors(factors),
            _ => factors.push(self),
        }
    }
}

/// A name with the place of its first use.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Range<usize>,
    /// Whether it stands before a bracket as a function would.
    pub is_applied: bool,
}
