//! Reading and writing: the parser of expressions and domains, and the printers.
//!
//! Text goes through `normalise` (Unicode and LaTeX to plain ASCII), then `statement` and `grammar` (a syntax
//! tree), then `evaluate` (a value in some ring). The EBNF is in the crate's `grammar` folder.

mod depth;
mod domain;
mod evaluate;
mod expansion;
mod expression;
mod field_names;
mod form_names;
mod formula;
mod functions;
mod gap;
mod grammar;
mod homogeneous;
mod juxtaposition;
mod layout;
mod lists;
mod meanings;
mod names;
mod normalise;
mod notation;
mod orders;
mod print;
mod radicals;
mod shapes;
mod sizes;
mod spellings;
mod statement;
mod syntax;
mod terms;
mod tokens;
mod warnings;

pub use domain::Domain;
pub use expression::{Expression, Readable};
pub use formula::Formula;
pub use notation::Notation;
pub use print::Style;
