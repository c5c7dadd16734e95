//! Statements in one real or integer variable, with division, roots, absolute values and logic.
//!
//! `evaluate` gives a statement its truth value from the signs of some polynomials, which it asks for one by one. All
//! else differs only in who answers. `decide` knows the real roots, and sweeps the line with them. The checker in
//! `proof` knows only what the identities of one case show, and the search there finds cases that satisfy it.

mod approximate;
pub mod decide;
pub mod evaluate;
mod expression;
pub mod proof;
mod proposition;
mod signs;

pub use expression::Expr;
pub use proof::case::{Case, Identity, Piece};
pub use proposition::{Claim, Proposition, Relation};
pub use signs::Signs;
