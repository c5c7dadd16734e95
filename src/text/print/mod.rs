//! From an element to its text.

mod decision;
pub mod names;
pub mod notation;
pub mod products;
pub mod real;
pub mod statement;
pub mod sum;
