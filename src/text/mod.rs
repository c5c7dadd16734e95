//! Reading and writing: the parser of expressions and domains, and the printers.
//!
//! Text goes through `normalise` (Unicode and LaTeX to plain ASCII), then `statement` and `grammar` (a syntax
//! tree), then `evaluate` (a value in some ring). The EBNF is in the crate's `grammar` folder.

mod domains;
mod evaluate;
mod expression;
mod formula;
mod print;
mod read;

pub use domains::domain::Domain;
pub use expression::{Expression, Readable};
pub use formula::Formula;
pub use print::notation::Notation;
pub use print::sum::Style;
