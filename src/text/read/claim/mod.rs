//! The grammar of claims, conditions and sets, on top of that of expressions.

mod atoms;
mod logic;
pub mod lookahead;
mod operands;
pub mod sentence;
mod sets;
pub mod symbols;
pub mod syntax;
