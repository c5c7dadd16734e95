//! The syntax tree of a claim. Its sides are the nodes of expressions.

use std::cmp::Ordering;
use std::ops::Range;

use crate::statements::Relation;
use crate::text::read::syntax::Node;

/// A whole text. One that only names a set has no conclusion.
#[derive(Clone, Debug, Default)]
pub struct Sentence {
    pub conditions: Vec<Clause>,
    pub conclusion: Option<Clause>,
    /// Whether an `=` in it was taken as giving a name.
    pub has_name: bool,
}

/// Something that is true or false, with its place in the plain text.
#[derive(Clone, Debug)]
pub struct Clause {
    pub span: Range<usize>,
    pub logic: Logic,
}

#[derive(Clone, Debug)]
pub enum Logic {
    /// An expression alone. As a whole conclusion it is claimed not to be negative.
    Bare(Node),
    /// Sides, and the relations between them.
    Chain(Vec<Side>, Vec<Relation>),
    /// Each subject is in the set. With none, each variable is.
    In(Vec<Node>, Set),
    Not(Box<Clause>),
    And(Vec<Clause>),
    Or(Vec<Clause>),
    Implies(Box<[Clause; 2]>),
    Iff(Box<[Clause; 2]>),
}

#[derive(Clone, Debug)]
pub enum Side {
    Finite(Node),
    /// With its sign.
    Infinite(Ordering),
}

#[derive(Clone, Debug)]
pub enum Set {
    Reals,
    Integers,
    /// The numbers with this relation to 0.
    Signed(Relation),
    /// The ends, and whether each belongs to it.
    Interval([Side; 2], [bool; 2]),
    Points(Vec<Node>),
    Union(Vec<Set>),
    Intersection(Vec<Set>),
    Complement(Box<Set>),
}
