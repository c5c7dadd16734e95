//! From an element to its text.

pub mod names;
pub mod notation;
pub mod sum;
