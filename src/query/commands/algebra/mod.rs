//! The commands of plain algebra.

pub mod divisions;
pub mod euclid;
pub mod eval;
pub mod expand;
pub mod factor;
pub mod gcd;
pub mod root;
pub mod roots;
