//! Reading and writing: the parser of expressions and domains, and the printers.
//!
//! Text goes through `read` (Unicode and LaTeX to plain ASCII, then a syntax tree), and then `evaluate` (a value in some
//! ring) or `statement` (a claim about real numbers). The EBNF is in the crate's `grammar` folder.

mod domains;
mod evaluate;
mod expression;
mod formula;
mod print;
mod read;
mod statement;

pub use domains::domain::Domain;
pub use expression::{Expression, Readable};
pub use formula::Formula;
pub use print::notation::Notation;
pub use print::sum::Style;
pub use statement::{Condition, Extremum, Objective, Proof, SolutionSet, Statement};
