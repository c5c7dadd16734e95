//! From a text to its syntax tree.

pub mod claim;
pub mod depth;
pub mod drawings;
pub mod expression;
pub mod normalise;
pub mod syntax;
pub mod tokens;
